package rfx.check.cat.term;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.syntax.CatError;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.term.Term.Kind;

/** Makes the terms of one stage of a model. Those of earlier stages count as settled. */
public final class Terms {
  private static final int DEEPEST = 600;
  private static final int MOST_ORDERS = Long.SIZE;

  private final int first;
  private final List<Order> orders = new ArrayList<>();
  private int next;
  private int nesting;

  /** Numbers terms from {@code first} on. */
  public Terms(int first) {
    this.first = first;
    next = first;
  }

  /** The id that the next term gets. */
  public int end() {
    return next;
  }

  public List<Order> orders() {
    return List.copyOf(orders);
  }

  /** Whether a term hangs on an order that this stage has yet to choose. */
  public boolean isUnchosen(Term term) {
    return term.id() >= first && term.orders != 0;
  }

  public Term given(Given given, Place place) {
    return make(Kind.GIVEN, given.isSet(), List.of(), place, given);
  }

  public Term constant(Bits bits, boolean set, Place place) {
    return make(Kind.CONSTANT, set, List.of(), place, bits);
  }

  public Term order(String name, Term members, boolean byLocation, boolean isMo, Place place) {
    if (orders.size() == MOST_ORDERS) {
      throw CatError.refusal(place, "a model may choose at most " + MOST_ORDERS + " orders");
    }
    Order order = new Order(orders.size(), name, members, byLocation, isMo);
    orders.add(order);
    return make(Kind.ORDER, false, List.of(), place, order);
  }

  public Term named(String name, Place definition, Term value) {
    return make(Kind.NAMED, value.isSet(), List.of(value), definition, name);
  }

  /** An operator on operands of the right types. */
  public Term of(Kind kind, Place place, Term... operands) {
    boolean set =
        switch (kind) {
          case DOMAIN, RANGE -> true;
          case PRODUCT, IDENTITY -> false;
          default -> operands[0].isSet();
        };
    return make(kind, set, List.of(operands), place, null);
  }

  /**
   * Ties the knot of a {@code let rec}.
   *
   * @param sets which of its names are sets
   * @param define gives the bodies for given variables
   */
  public List<Term> fixpoint(Place place, List<Boolean> sets, UnaryOperator<List<Term>> define) {
    if (nesting == Long.SIZE) {
      throw CatError.refusal(place, "this let rec lies inside too many others");
    }
    long bit = 1L << nesting++;
    try {
      List<Term> variables =
          sets.stream().map(set -> make(Kind.VARIABLE, set, List.of(), place, bit)).toList();
      List<Term> bodies = define.apply(variables);
      Set<Term> seen = new HashSet<>();
      boolean monotone = bodies.stream().allMatch(body -> growsWith(bit, body, seen));
      Fixpoint fixpoint = new Fixpoint(place, variables, bodies, next, monotone);
      return IntStream.range(0, sets.size())
          .mapToObj(
              i -> make(Kind.FIXPOINT, sets.get(i), bodies, place, new Term.Member(fixpoint, i)))
          .toList();
    } finally {
      nesting--;
    }
  }

  private static boolean growsWith(long variables, Term term, Set<Term> seen) {
    if ((term.variables & variables) == 0 || !seen.add(term)) {
      return true;
    }
    boolean shrinks =
        switch (term.kind()) {
          case COMPLEMENT -> true;
          case DIFFERENCE -> (term.right().variables & variables) != 0;
          case FIXPOINT -> !term.fixpoint().monotone();
          default -> false;
        };
    return !shrinks && term.operands().stream().allMatch(each -> growsWith(variables, each, seen));
  }

  private Term make(
      Kind kind, boolean set, List<Term> operands, Place place, @Nullable Object detail) {
    Term term = new Term(next++, first, kind, set, operands, place, detail);
    if (term.depth() > DEEPEST) {
      throw CatError.refusal(
          place, "this rests on a chain of more than " + DEEPEST + " operators and names");
    }
    return term;
  }
}
