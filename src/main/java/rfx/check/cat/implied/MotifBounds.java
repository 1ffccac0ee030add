package rfx.check.cat.implied;

import java.util.List;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Bounds;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Kinds;
import rfx.check.cat.term.Order;
import rfx.check.cat.term.Term;
import rfx.graph.Relation;

/**
 * The bounds of terms on a motif's events, in every graph that holds the motif and under any
 * orders. It remembers something that it would have liked to know.
 */
final class MotifBounds extends Bounds {
  private final Motif motif;
  private final Bits none;
  private List<Motif> cases = List.of();

  MotifBounds(Motif motif) {
    super(motif.size(), true, 0);
    this.motif = motif;
    none = Bits.emptyRelation(motif.size());
  }

  /** Two motifs that cover this one and settle such a question; none if nothing was left open. */
  List<Motif> cases() {
    return cases;
  }

  @Override
  protected Bits compute(Term term, boolean upper) {
    Bits value = super.compute(term, upper);
    return !upper && term.isTransitive() ? value.or(motif.present(term)).closure() : value;
  }

  @Override
  protected Bits order(Order order, boolean upper) {
    return upper ? none.complement() : order.isMo() ? motif.present(Relation.MO).closure() : none;
  }

  @Override
  protected Bits given(Term term, boolean upper) {
    Given given = term.given();
    if (given == Given.NO_PAIRS || given == Given.ID) {
      return given == Given.ID ? none.reflexive() : none;
    }
    return given.isSet() ? members(given.kinds(), upper) : edges(given, upper);
  }

  private Bits members(long inside, boolean upper) {
    Bits members = Bits.emptySet(motif.size());
    for (int event = 0; event < motif.size(); event++) {
      boolean may = (motif.kindsOf(event) & inside) != 0;
      boolean must = (motif.kindsOf(event) & ~inside) == 0;
      if (may && !must && cases.isEmpty()) {
        cases =
            List.of(motif.copy().narrowed(event, ~inside), motif.copy().narrowed(event, inside));
      }
      if (upper ? may : must) {
        members.add(0, event);
      }
    }
    return members;
  }

  private Bits edges(Given relation, boolean upper) {
    Bits present = motif.present(relation);
    Bits possible = motif.absent(relation).complement();
    if ((relation == Given.INT || relation == Given.EXT) && cases.isEmpty()) {
      // Two initial writes would be a third case, but no motif has two.
      possible
          .minus(present.reflexive())
          .firstPair()
          .ifPresent(
              open ->
                  cases =
                      List.of(
                          motif.copy().inOneThread(open.from(), open.to()),
                          motif.copy().inTwoThreads(open.from(), open.to())));
    }
    if (upper) {
      return relation == Given.EXT ? possible.minus(none.reflexive()) : possible;
    }
    return relation == Given.INT
        ? present.or(
            Bits.setOf(motif.size(), event -> (motif.kindsOf(event) & Kinds.INITIAL) == 0)
                .identity())
        : present;
  }
}
