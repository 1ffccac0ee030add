package rfx.check.cat.term;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.syntax.CatError;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.graph.Op;

/** The bounds of one stage's terms on one graph, under orders that may be partly chosen. */
public final class Valuation extends Bounds {
  /** How much of an execution the graph is. */
  public enum Extent {
    WHOLE,
    /** There may be more events, and more writers. */
    PREFIX,
    /** There may also be more dependencies, and more spawns and joins between these events. */
    PART
  }

  /**
   * What every valuation of one stage on one graph shares.
   *
   * @param earlier has the terms with ids below {@code first}
   * @param settled the terms that hang on no order
   */
  private record Shared(
      Execution graph, Extent extent, @Nullable Valuation earlier, int first, Memo settled) {}

  private final Shared shared;
  private final Choices choices;

  private Valuation(Shared shared, Choices choices) {
    super(shared.graph.sizeWithInits(), shared.extent != Extent.WHOLE, shared.first);
    this.shared = shared;
    this.choices = choices;
    exact = !isOfPrefix() && choices.isComplete();
  }

  /**
   * Before any order is chosen, when only terms that hang on none may be asked for. Its bounds hold
   * for the graph's events in every execution that the graph is so much of.
   */
  public static Valuation of(Execution graph, Extent extent) {
    return new Valuation(new Shared(graph, extent, null, 0, new Memo(0)), Choices.NONE);
  }

  /** For the terms from {@code first} on, which take this complete valuation as settled. */
  public Valuation nextStage(int first) {
    return new Valuation(
        new Shared(shared.graph, Extent.WHOLE, this, first, new Memo(first)), Choices.NONE);
  }

  public Valuation under(Choices other) {
    return new Valuation(shared, other);
  }

  public Execution graph() {
    return shared.graph;
  }

  public Choices choices() {
    return choices;
  }

  /** A bit for each of this stage's orders that a term hangs on. */
  public long ordersOf(Term term) {
    return term.id() < shared.first ? 0 : term.orders;
  }

  @Override
  Bits bound(Term term, boolean upper) {
    return term.id() < shared.first
        ? requireNonNull(shared.earlier).surely(term)
        : remembered(isSettled(term) ? shared.settled : own, term, upper && !isExact(term));
  }

  private static boolean isSettled(Term term) {
    return !term.hangsOnAnOrder() && !term.isOpen();
  }

  @Override
  boolean isExact(Term term) {
    return exact
        || switch (shared.extent) {
          case WHOLE -> isSettled(term);
          case PREFIX -> term.local;
          case PART -> term.local && !term.followsProgram;
        };
  }

  @Override
  protected Bits given(Term term, boolean upper) {
    Given given = term.given();
    Execution graph = shared.graph;
    if (given == Given.UNEQUAL && isOfPrefix()) { // Its values may not be worked out yet.
      Bits none = Bits.emptyRelation(graph.sizeWithInits());
      return upper ? none.complement() : none;
    }
    if (given == Given.UNEQUAL && graph.machine() == Machine.C11 && lacksAValue(graph)) {
      throw CatError.refusal(
          term.place(),
          "different-values needs a kernel or assembly test, or a graph with a value on every access");
    }
    if (upper && given.isWithinPo()) {
      return Given.PO.in(graph).or(Given.EXT.in(graph));
    }
    return upper && graph.firstOpenRead() != Execution.NONE
        ? Bits.emptyRelation(graph.sizeWithInits()).complement()
        : given.in(graph);
  }

  private static boolean lacksAValue(Execution graph) {
    return IntStream.range(0, graph.size())
        .anyMatch(event -> graph.op(event) != Op.F && graph.value(event).isEmpty());
  }

  @Override
  protected Bits order(Order order, boolean upper) {
    Bits decided = choices.decided(order);
    if (!upper) {
      return decided;
    }
    return isExact(order.members())
        ? choices.comparable(order).minus(decided.inverse())
        : decided.inverse().reflexive().complement();
  }

  /** The steps by which a fixpoint gets what it surely holds. */
  public List<Round> rounds(Term member) {
    List<Round> rounds = new ArrayList<>();
    copyFor(member).iterate(member.fixpoint(), false, rounds::add);
    return rounds;
  }

  /** This valuation as it was in one of the {@link #rounds}. */
  public Valuation during(Term member, Round round) {
    Valuation inside = copyFor(member);
    inside.own.bind(member.fixpoint(), round.variables());
    return inside;
  }

  private Valuation copyFor(Term member) {
    Valuation copy = under(choices);
    copy.own.copyFrom(own);
    copy.exact = isExact(member);
    return copy;
  }
}
