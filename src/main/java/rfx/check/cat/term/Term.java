package rfx.check.cat.term;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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

  /**
   * What a term's value hangs on.
   *
   * @param orders a bit for each order of the term's own stage
   * @param variables a bit for each enclosing {@code let rec}, by its depth
   * @param local whether more events leave its value on the old ones as it is
   * @param followsProgram whether it mentions po or a dependency, of which a part may lack edges
   * @param depth how deep its operands nest
   */
  record Inputs(long orders, long variables, boolean local, boolean followsProgram, int depth) {}

  final int id;
  final Inputs inputs;
  private final Kind kind;
  private final boolean set;
  private final List<Term> operands;
  private final Place place;
  private final @Nullable Object detail;

  Term(
      int id,
      Kind kind,
      boolean set,
      List<Term> operands,
      Place place,
      @Nullable Object detail,
      Inputs inputs) {
    this.id = id;
    this.kind = kind;
    this.set = set;
    this.operands = operands;
    this.place = place;
    this.detail = detail;
    this.inputs = inputs;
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
    return inputs.depth();
  }

  /** Whether it lies inside a {@code let rec} and mentions one of its names. */
  public boolean isOpen() {
    return inputs.variables() != 0;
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
    return (inputs.orders() & 1) != 0;
  }

  /** Whether it is transitive by its form: r+, or a let rec such as x = r | x; r. */
  public boolean isTransitive() {
    if (kind != Kind.FIXPOINT || set || !fixpoint().monotone()) {
      return kind == Kind.CLOSURE;
    }
    Term self = fixpoint().variables().get(index());
    List<Term> alternatives = fixpoint().bodies().get(index()).alternatives();
    for (Term each : alternatives) {
      if (each.kind == Kind.SEQUENCE) {
        List<Term> others = new ArrayList<>(List.of(each.left().bare(), each.right().bare()));
        if (others.remove(self)
            && (others.contains(self)
                || alternatives.stream()
                    .allMatch(
                        other ->
                            other.equals(each) || others.get(0).alternatives().contains(other)))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The bare terms of which it is the union. */
  private List<Term> alternatives() {
    Set<Term> seen = new HashSet<>();
    List<Term> found = new ArrayList<>();
    Deque<Term> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      Term next = open.pop().bare();
      if (seen.add(next)) {
        if (next.kind == Kind.UNION) {
          open.addAll(next.operands);
        } else {
          found.add(next);
        }
      }
    }
    return found;
  }

  public boolean mentions(Given given) {
    return hasPart(part -> part.is(given));
  }

  /** Whether it, or any term that it is made of, passes a test. */
  public boolean hasPart(Predicate<Term> test) {
    return hasPart(test, new HashSet<>());
  }

  private boolean hasPart(Predicate<Term> test, Set<Term> seen) {
    return seen.add(this)
        && (test.test(this) || operands.stream().anyMatch(each -> each.hasPart(test, seen)));
  }

  /** Whether an event that is added later can put old events into its operator's result. */
  boolean reachesNewEvents() {
    return Terms.reachesNewEvents(kind, operands);
  }

  /** Whether its operator takes away a relation that more events, writers or orders may add to. */
  public boolean mayLosePairs() {
    return (kind == Kind.DIFFERENCE || kind == Kind.COMPLEMENT)
        && !operands.get(operands.size() - 1).inputs.local();
  }

  /** Of a term of the first stage: whether its value hangs on an order that is left to choice. */
  public boolean hangsOnAnOrder() {
    return inputs.orders() != 0;
  }
}
