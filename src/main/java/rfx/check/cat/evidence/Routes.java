package rfx.check.cat.evidence;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.search.Stage;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Bounds;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Term;
import rfx.check.cat.term.Valuation;
import rfx.check.core.Budget;
import rfx.graph.Pair;
import rfx.graph.Relation;

/** Finds, for a pair that a term surely holds, a short path that puts it there. */
final class Routes {
  private static final int MOST_MIDDLES = 8;

  /** After so many pairs, the first path that is found will do. */
  private static final int PATIENCE = 30_000;

  private static final int DEEPEST = 500;
  private static final int LONGEST_PATH = 2_000;

  private record Key(Term term, int from, int to) {}

  /** A {@code let rec} being unfolded, with the paths of each of its rounds. */
  private record Recursion(
      Routes outer, Term member, List<Bounds.Round> rounds, Map<Integer, Routes> inside) {}

  private final Deriver deriver;
  private final Stage stage;
  private final @Nullable Recursion recursion;
  private final Map<Key, Route> known = new HashMap<>();
  private final Map<Term, Recursion> recursions = new HashMap<>();

  Routes(Deriver deriver, Stage stage) {
    this(deriver, stage, null);
  }

  private Routes(Deriver deriver, Stage stage, @Nullable Recursion recursion) {
    this.deriver = deriver;
    this.stage = stage;
    this.recursion = recursion;
  }

  Route of(Term term, int from, int to) {
    if (!stage.ownerOf(term).equals(stage)) {
      return deriver.routesOf(stage.ownerOf(term)).of(term, from, to);
    }
    Key key = new Key(term, from, to);
    Route route = known.get(key);
    if (route == null) {
      Budget.stopIfCancelled();
      deriver.work++;
      deriver.depth++;
      try {
        route = deriver.depth > DEEPEST ? fact(term, from, to) : find(term, from, to);
      } finally {
        deriver.depth--;
      }
      route = route.hops().size() > LONGEST_PATH ? fact(term, from, to) : route;
      known.put(key, route);
    }
    return route;
  }

  /** The path along these events, each pair of which the term holds. */
  Route along(Term term, List<Integer> events) {
    return Route.along(events, (from, to) -> of(term, from, to));
  }

  private Bits held(Term term) {
    return stage.values().surely(term);
  }

  private Route find(Term term, int from, int to) {
    return switch (term.kind()) {
      case GIVEN -> given(term, from, to);
      case ORDER -> Route.of(deriver.orderHop(stage, term.order(), new Pair(from, to)));
      case NAMED -> named(term, new Pair(from, to), of(term.left(), from, to));
      case ALTERNATIVE -> of(term.left(), from, to).through(term.place());
      case UNION ->
          cheapest(
              term.operands().stream().filter(each -> held(each).has(from, to)).toList(),
              each -> of(each, from, to));
      case INTERSECTION -> moreTelling(of(term.left(), from, to), of(term.right(), from, to));
      case DIFFERENCE -> of(term.left(), from, to);
      case SEQUENCE -> sequence(term, from, to);
      case INVERSE -> of(term.left(), to, from).reversed();
      case CLOSURE -> along(term.left(), held(term.left()).shortestPath(from, to));
      case OPTION -> from == to ? Route.EMPTY : of(term.left(), from, to);
      case IDENTITY -> Route.EMPTY;
      case FIXPOINT ->
          firstRound(recursions.computeIfAbsent(term, this::recursionOf), term.index(), from, to);
      case VARIABLE -> variable(term, from, to);
      case CONSTANT, PRODUCT, COMPLEMENT, DOMAIN, RANGE -> fact(term, from, to);
    };
  }

  private static Route given(Term term, int from, int to) {
    Relation relation = term.is(Given.DRAWN) ? Relation.MO : term.given().relation().orElse(null);
    Hop.Basis basis = relation == Relation.MO ? Hop.Basis.DRAWN : Hop.Basis.GIVEN;
    return relation == null
        ? fact(term, from, to)
        : Route.of(new Hop(relation.id(), new Pair(from, to), basis, relation));
  }

  private static Route fact(Term term, int from, int to) {
    return from == to
        ? Route.EMPTY
        : Route.of(new Hop(term.label(), new Pair(from, to), Hop.Basis.FACT, null));
  }

  private Route named(Term term, Pair ends, Route inside) {
    if (inside.hops().isEmpty()) {
      return Route.EMPTY;
    }
    Hop first = inside.hops().get(0);
    boolean single = inside.hops().size() == 1;
    boolean builtIn = term.place().file().builtIn();
    boolean isChosen =
        stage.plan().fork().filter(fork -> fork.place().equals(term.place())).isPresent();
    if (single && first.basis() == Hop.Basis.FACT && isChosen) {
      Relation relation = stage.plan().co().filter(term::equals).isPresent() ? Relation.MO : null;
      return Route.of(new Hop(term.name(), ends, Hop.Basis.ASSUMED, relation).definedBy(term));
    }
    if (single && builtIn) { // Everyone knows rfe and po-loc, so they count as base edges.
      return Route.of(
          first.isBackwards() || first.relation().isEmpty() ? first : first.named(term.name()));
    }
    if (single && !first.isBackwards() && first.name().equals(term.name())) {
      return Route.of(first.definition().isPresent() ? first : first.definedBy(term));
    }
    return Route.of(new Hop(term.name(), ends, Hop.Basis.DEFINED, null, inside).definedBy(term));
  }

  /**
   * Of {@code hb & loc}, hb says how the events are connected; of {@code rmw & (fr; co)}, the
   * longer side does.
   */
  private static Route moreTelling(Route left, Route right) {
    if (left.restsOnFact() != right.restsOnFact()) {
      return left.restsOnFact() ? right : left;
    }
    return right.cost() > left.cost() ? right : left;
  }

  private Route sequence(Term term, int from, int to) {
    Bits second = held(term.right());
    List<Integer> middles =
        held(term.left())
            .successors(from)
            .filter(middle -> second.has(middle, to))
            .limit(MOST_MIDDLES)
            .boxed()
            .toList();
    return cheapest(
        middles, middle -> of(term.left(), from, middle).thenFusing(of(term.right(), middle, to)));
  }

  <T> Route cheapest(List<T> ways, Function<T, Route> routeOf) {
    Route best = routeOf.apply(ways.get(0));
    for (int i = 1; i < ways.size() && deriver.work < PATIENCE; i++) {
      Route other = routeOf.apply(ways.get(i));
      best = other.cost() < best.cost() ? other : best;
    }
    return best;
  }

  private Recursion recursionOf(Term member) {
    return new Recursion(this, member, stage.values().rounds(member), new HashMap<>());
  }

  private Route variable(Term term, int from, int to) {
    Recursion owner = Objects.requireNonNull(recursion);
    int index = owner.member().fixpoint().variables().indexOf(term);
    return index < 0 ? owner.outer().variable(term, from, to) : firstRound(owner, index, from, to);
  }

  /** The round that first has a pair derives it from earlier ones, so unfolding ends. */
  private Route firstRound(Recursion owner, int index, int from, int to) {
    int number = 0;
    while (owner.rounds().get(number).index() != index
        || !owner.rounds().get(number).result().has(from, to)) {
      number++;
    }
    Routes inside =
        owner
            .inside()
            .computeIfAbsent(
                number,
                round -> {
                  Valuation then =
                      owner
                          .outer()
                          .stage
                          .values()
                          .during(owner.member(), owner.rounds().get(round));
                  return new Routes(deriver, new Stage(stage.plan(), then, stage.earlier()), owner);
                });
    return inside.of(owner.member().fixpoint().bodies().get(index), from, to);
  }
}
