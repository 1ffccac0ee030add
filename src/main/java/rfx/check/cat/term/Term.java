package rfx.check.cat.term;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.syntax.Place;

/** A set or relation of a model, with its functions and procedures expanded. Immutable. */
public final class Term {
  /** What a term is made of. */
  public enum Kind {
    GIVEN,
    /** Bits that the model has computed for one graph. */
    CONSTANT,
    ORDER,
    /** A name of a {@code let rec}, inside its definitions. */
    VARIABLE,
    /** A name of a {@code let rec}, outside them. Its operands are all their bodies. */
    FIXPOINT,
    /** Its operand under a name of the author's. */
    NAMED,
    /** Its operand as one alternative of a union, which keeps the place where that is written. */
    ALTERNATIVE,
    UNION,
    INTERSECTION,
    DIFFERENCE,
    SEQUENCE,
    PRODUCT,
    COMPLEMENT,
    INVERSE,
    CLOSURE,
    OPTION,
    IDENTITY,
    DOMAIN,
    RANGE
  }

  /** Which of a fixpoint's names a term is. */
  record Member(Fixpoint fixpoint, int index) {}

  private final int id;
  private final Kind kind;
  private final boolean set;
  private final List<Term> operands;
  private final Place place;
  private final @Nullable Object detail;
  private final int depth;

  /** A bit for each order of its own stage that it hangs on. */
  final long orders;

  /** A bit for each enclosing {@code let rec} whose names it mentions, by its depth. */
  final long variables;

  /** Whether more events, and more writers, leave its value on the old events as it is. */
  final boolean local;

  /** Whether it mentions po or a dependency, of which a part of a graph may lack edges. */
  final boolean followsProgram;

  /**
   * @param first the id of its stage's first term
   * @param detail its {@link Given}, {@link Bits}, {@link Order}, name or {@link Member}; for a
   *     variable, its bit
   */
  Term(
      int id,
      int first,
      Kind kind,
      boolean set,
      List<Term> operands,
      Place place,
      @Nullable Object detail) {
    this.id = id;
    this.kind = kind;
    this.set = set;
    this.operands = operands;
    this.place = place;
    this.detail = detail;
    long chosen = detail instanceof Order order ? 1L << order.index() : 0;
    long open = detail instanceof Long bit ? bit : 0;
    boolean stays =
        detail instanceof Given given
            ? !given.changesWithRf()
            : !operands.isEmpty() && !reachesNewEvents();
    boolean follows = detail instanceof Given given && given.isWithinPo();
    int deepest = 0;
    for (Term operand : operands) {
      chosen |= operand.id >= first ? operand.orders : 0;
      open |= operand.variables;
      stays &= operand.local;
      follows |= operand.followsProgram;
      deepest = Math.max(deepest, operand.depth + 1);
    }
    orders = chosen;
    variables = kind == Kind.FIXPOINT ? open & ~fixpoint().variables().get(0).variables : open;
    local = stays;
    followsProgram = follows;
    depth = deepest;
  }

  /** A term's operands have smaller ids than it has. */
  public int id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isSet() {
    return set;
  }

  public List<Term> operands() {
    return operands;
  }

  public Term left() {
    return operands.get(0);
  }

  public Term right() {
    return operands.get(1);
  }

  /** Where it is written; for a name, its whole definition. */
  public Place place() {
    return place;
  }

  public int depth() {
    return depth;
  }

  /** Whether it lies inside a {@code let rec} and mentions one of its names. */
  public boolean isOpen() {
    return variables != 0;
  }

  public boolean is(Given given) {
    return detail == given;
  }

  public Given given() {
    return (Given) requireNonNull(detail);
  }

  public Order order() {
    return (Order) requireNonNull(detail);
  }

  public String name() {
    return (String) requireNonNull(detail);
  }

  public Fixpoint fixpoint() {
    return ((Member) requireNonNull(detail)).fixpoint();
  }

  /** Its place among the names of its {@link #fixpoint}. */
  public int index() {
    return ((Member) requireNonNull(detail)).index();
  }

  Bits constant() {
    return (Bits) requireNonNull(detail);
  }

  /** The term behind any names. */
  public Term bare() {
    Term term = this;
    while (term.kind == Kind.NAMED || term.kind == Kind.ALTERNATIVE) {
      term = term.left();
    }
    return term;
  }

  /** Its name, or else its text. */
  public String label() {
    return switch (kind) {
      case NAMED -> name();
      case GIVEN -> given().id();
      case ALTERNATIVE -> left().label();
      default -> place.brief(40);
    };
  }

  /** Of a term of the first stage: whether its value hangs on the graph's own mo. */
  public boolean hangsOnMo() {
    return (orders & 1) != 0;
  }

  /** Whether it is transitive by its form: r+, or a let rec such as x = r | x; r. */
  public boolean isTransitive() {
    if (kind != Kind.FIXPOINT || set || !fixpoint().monotone()) {
      return kind == Kind.CLOSURE;
    }
    Term self = fixpoint().variables().get(index());
    List<Term> alternatives = fixpoint().bodies().get(index()).bareAlternatives();
    for (Term each : alternatives) {
      if (each.kind == Kind.SEQUENCE) {
        List<Term> others = new ArrayList<>(List.of(each.left().bare(), each.right().bare()));
        if (others.remove(self)
            && (others.contains(self)
                || alternatives.stream()
                    .allMatch(
                        other ->
                            other.equals(each)
                                || others.get(0).bareAlternatives().contains(other)))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The terms of which it is the union, through any names, from left to right. */
  public List<Term> alternatives() {
    Set<Term> seen = new HashSet<>();
    List<Term> found = new ArrayList<>();
    Deque<Term> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      Term next = open.pop();
      if (!seen.add(next.bare())) {
        continue;
      }
      if (next.bare().kind == Kind.UNION) {
        open.push(next.bare().right());
        open.push(next.bare().left());
      } else {
        found.add(next);
      }
    }
    return found;
  }

  private List<Term> bareAlternatives() {
    return alternatives().stream().map(Term::bare).toList();
  }

  public boolean mentions(Given given) {
    return parts().anyMatch(part -> part.is(given));
  }

  /** Itself and every term that it is made of, each once. */
  public Stream<Term> parts() {
    Set<Term> parts = new LinkedHashSet<>();
    addPartsTo(parts);
    return parts.stream();
  }

  private void addPartsTo(Set<Term> parts) {
    if (parts.add(this)) {
      operands.forEach(each -> each.addPartsTo(parts));
    }
  }

  /** Whether an event that is added later can put old events into its operator's result. */
  boolean reachesNewEvents() {
    return switch (kind) {
      case CLOSURE, DOMAIN, RANGE, FIXPOINT -> true;
      case SEQUENCE -> left().bare().kind != Kind.IDENTITY && right().bare().kind != Kind.IDENTITY;
      default -> false;
    };
  }

  /** Whether its operator takes away a relation that more events, writers or orders may add to. */
  public boolean mayLosePairs() {
    return (kind == Kind.DIFFERENCE || kind == Kind.COMPLEMENT)
        && !operands.get(operands.size() - 1).local;
  }

  /** Of a term of the first stage: whether its value hangs on an order that is left to choice. */
  public boolean hangsOnAnOrder() {
    return orders != 0;
  }
}
