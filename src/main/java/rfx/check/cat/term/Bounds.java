package rfx.check.cat.term;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import rfx.check.cat.syntax.CatError;
import rfx.check.core.Budget;

/**
 * The pairs that terms surely have, and those that they may have, where the given relations and the
 * orders are known only in part. Worked out on demand, by one thread at a time.
 */
public abstract class Bounds {
  /** One step towards a fixpoint: under these values, the body with this index gave the result. */
  public record Round(int index, List<Bits> variables, Bits result) {}

  private final int size;
  private final boolean isOfPrefix;
  final Memo own;

  /** Whether each term's two bounds are one, if only for the {@code let rec} being solved. */
  boolean exact;

  private long operations;

  /** For the terms with ids from {@code first} on. */
  protected Bounds(int size, boolean isOfPrefix, int first) {
    this.size = size;
    this.isOfPrefix = isOfPrefix;
    own = new Memo(first);
  }

  protected abstract Bits given(Term term, boolean upper);

  protected abstract Bits order(Order order, boolean upper);

  /** Whether there may be more to the execution than these events. */
  public final boolean isOfPrefix() {
    return isOfPrefix;
  }

  /** How many operators it has applied. */
  public final long operations() {
    return operations;
  }

  /** What a term holds however the orders are completed. */
  public final Bits surely(Term term) {
    return bound(term, false);
  }

  /** All that a term holds under some completion of the orders, and perhaps more. */
  public final Bits possibly(Term term) {
    return bound(term, true);
  }

  boolean isExact(Term term) {
    return exact;
  }

  Bits bound(Term term, boolean upper) {
    return remembered(own, term, upper);
  }

  final Bits remembered(Memo memo, Term term, boolean upper) {
    Bits value = memo.get(term, upper);
    if (value == null) {
      operations++;
      value = compute(term, upper);
      memo.put(term, upper, value);
    }
    return value;
  }

  protected Bits compute(Term term, boolean upper) {
    if (upper && isOfPrefix && term.reachesNewEvents()) {
      return nothing(term).complement();
    }
    return switch (term.kind()) {
      case GIVEN -> given(term, upper);
      case CONSTANT -> term.constant();
      case ORDER -> order(term.order(), upper);
      case VARIABLE -> throw new IllegalStateException("a variable outside its let rec");
      case FIXPOINT -> fixpoint(term, upper);
      case NAMED, ALTERNATIVE -> bound(term.left(), upper);
      case UNION -> bound(term.left(), upper).or(bound(term.right(), upper));
      case INTERSECTION, DIFFERENCE, SEQUENCE -> narrowing(term, upper);
      case PRODUCT -> bound(term.left(), upper).times(bound(term.right(), upper));
      case COMPLEMENT -> bound(term.left(), !upper).complement();
      case INVERSE -> bound(term.left(), upper).inverse();
      case CLOSURE -> bound(term.left(), upper).closure();
      case OPTION -> bound(term.left(), upper).reflexive();
      case IDENTITY -> bound(term.left(), upper).identity();
      case DOMAIN -> bound(term.left(), upper).domain();
      case RANGE -> bound(term.left(), upper).range();
    };
  }

  /** The right operand is spared where the left is empty, as psc's is without sc events. */
  private Bits narrowing(Term term, boolean upper) {
    Bits left = bound(term.left(), upper);
    if (left.isEmpty()) {
      return left;
    }
    return switch (term.kind()) {
      case INTERSECTION -> left.and(bound(term.right(), upper));
      case DIFFERENCE -> left.minus(bound(term.right(), !upper));
      default -> left.then(bound(term.right(), upper));
    };
  }

  private Bits nothing(Term term) {
    return term.isSet() ? Bits.emptySet(size) : Bits.emptyRelation(size);
  }

  private Bits fixpoint(Term term, boolean upper) {
    if (!term.fixpoint().monotone() && !isExact(term)) {
      return upper ? nothing(term).complement() : nothing(term);
    }
    boolean wasExact = exact;
    exact = isExact(term);
    Bits value = iterate(term.fixpoint(), upper, round -> {}).get(term.index());
    exact = wasExact;
    return value;
  }

  /** As herd7 does it: each body in turn, from nothing, until a pass adds nothing. */
  final List<Bits> iterate(Fixpoint fixpoint, boolean upper, Consumer<Round> listener) {
    List<Bits> values = new ArrayList<>(fixpoint.variables().stream().map(this::nothing).toList());
    Set<List<Bits>> met = new HashSet<>();
    for (boolean grew = true; grew; ) {
      Budget.stopIfCancelled();
      if (!fixpoint.monotone() && (!met.add(List.copyOf(values)) || met.size() > 10_000)) {
        throw CatError.refusal(
            fixpoint.place(),
            "this let rec never settles; keep its names out of ~ and off the right of \\");
      }
      grew = false;
      for (int i = 0; i < values.size(); i++) {
        own.bind(fixpoint, values);
        Bits result = bound(fixpoint.bodies().get(i), upper);
        listener.accept(new Round(i, List.copyOf(values), result));
        grew |= !result.minus(values.set(i, result)).isEmpty();
      }
    }
    return values;
  }
}
