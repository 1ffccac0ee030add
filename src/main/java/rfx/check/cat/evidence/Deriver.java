package rfx.check.cat.evidence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import rfx.check.cat.compile.Check;
import rfx.check.cat.search.Stage;
import rfx.check.cat.syntax.Statement.Property;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Choices;
import rfx.check.cat.term.Order;
import rfx.check.cat.term.Term;
import rfx.check.cat.term.Valuation;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.graph.Relation;

/**
 * Explains what a search on one graph found. It works on demand, since an explorer never asks, and
 * under a lock, since the window may ask from any thread.
 */
final class Deriver {
  private static final int MOST_STARTS = 24;

  private record OrderEdge(Choices step, Order order, Pair pair) {}

  private final Map<Valuation, Routes> routes = new HashMap<>();
  private final Map<OrderEdge, Hop> orderHops = new HashMap<>();
  final SourceEvents origins;
  int work;
  int depth;

  Deriver(SourceEvents origins) {
    this.origins = origins;
  }

  Routes routesOf(Stage stage) {
    return routes.computeIfAbsent(stage.values(), values -> new Routes(this, stage));
  }

  synchronized <T> T now(Supplier<T> worker) {
    work = 0;
    return worker.get();
  }

  /** Works a value out once, when it is first asked for. */
  <T> Supplier<T> lazily(Supplier<T> worker) {
    List<T> result = new ArrayList<>(1);
    return () -> {
      synchronized (this) {
        if (result.isEmpty()) {
          result.add(now(worker));
        }
        return result.get(0);
      }
    };
  }

  /** How a check that surely fires does so. */
  Failure failure(Stage stage, Check check) {
    if (!check.firesOnViolation()) {
      return Failure.without(check.name(), check.place(), Failure.Shape.LACK);
    }
    Term subject = check.subject();
    Bits held = stage.values().surely(subject);

    if (subject.isSet()) {
      return failure(check, Failure.Shape.EVENT, List.of(origins.of(held.next(0, 0))), List.of());
    }
    return failure(stage, check, walksAgainst(check.property(), held, stage.graph()));
  }

  /** How it does so on the simplest of some walks through its relation. */
  Failure failure(Stage stage, Check check, List<List<Integer>> walks) {
    Term subject = check.subject();
    Routes paths = routesOf(stage);
    List<Hop> path =
        Hop.withoutLoops(
            origins.of(paths.cheapest(walks, walk -> paths.along(subject, walk)).hops()));
    if (path.isEmpty()) {
      return failure(check, Failure.Shape.EVENT, List.of(origins.of(walks.get(0).get(0))), path);
    }
    List<Integer> ends = List.of(path.get(0).start(), path.get(path.size() - 1).end());
    return failure(
        check,
        ends.get(0).equals(ends.get(1)) ? Failure.Shape.CYCLE : Failure.Shape.PAIR,
        ends,
        path);
  }

  private static Failure failure(
      Check check, Failure.Shape shape, List<Integer> events, List<Hop> path) {
    List<String> missing = new ArrayList<>();
    for (Term term = check.subject().bare();
        check.property() == Property.EMPTY && term.kind() == Term.Kind.DIFFERENCE;
        term = term.left().bare()) {
      missing.add(0, term.right().label());
    }
    return new Failure(check.name(), check.place(), shape, events, path, missing, check.extended());
  }

  /** Some of the shortest cycles, or of the pairs, that break a property. */
  private static List<List<Integer>> walksAgainst(Property property, Bits held, Execution graph) {
    if (property == Property.EMPTY) {
      return held.pairs()
          .sorted(
              Comparator.comparing(pair -> graph.isInit(pair.from()) || graph.isInit(pair.to())))
          .limit(MOST_STARTS)
          .map(pair -> List.of(pair.from(), pair.to()))
          .toList();
    }
    Bits looping = held.isIrreflexive() ? held.closure() : held;
    List<List<Integer>> cycles =
        IntStream.range(0, held.size())
            .filter(event -> looping.has(event, event))
            .mapToObj(event -> held.shortestPath(event, event))
            .toList();
    int shortest = cycles.stream().mapToInt(List::size).min().orElseThrow();
    return cycles.stream().filter(cycle -> cycle.size() == shortest).limit(MOST_STARTS).toList();
  }

  /** A decided edge of an order, with the step that decided it. */
  Hop orderHop(Stage stage, Order order, Pair pair) {
    Choices step = stage.choices();
    while (step.previous()
        .filter(before -> before.decided(order).has(pair.from(), pair.to()))
        .isPresent()) {
      step = step.previous().orElseThrow();
    }
    OrderEdge key = new OrderEdge(step, order, pair);
    Hop hop = orderHops.get(key);
    if (hop == null) {
      hop = decidedBy(stage, step, order, pair);
      orderHops.put(key, hop);
    }
    return hop;
  }

  private Hop decidedBy(Stage stage, Choices step, Order order, Pair pair) {
    String name = stage.plan().nameOf(order);
    Relation relation = stage.plan().isCo(order) ? Relation.MO : null;
    Bits added = step.added(order);
    if (!added.has(pair.from(), pair.to())) {
      List<Integer> events =
          step.previous()
              .map(before -> before.decided(order).or(added))
              .orElse(added)
              .shortestPath(pair.from(), pair.to());
      Route route =
          Route.along(events, (from, to) -> Route.of(orderHop(stage, order, new Pair(from, to))));
      return new Hop(name, pair, Hop.Basis.TRANSITIVE, relation, route);
    }
    if (step.step() == Choices.Step.FORCED) {
      return Hop.forced(
          name, pair, relation, lazily(() -> failureOfReverse(stage, step, order, pair)));
    }
    Hop.Basis given = stage.graph().isInit(pair.from()) ? Hop.Basis.INIT_FIRST : Hop.Basis.DRAWN;
    return new Hop(
        name, pair, step.step() == Choices.Step.GIVEN ? given : Hop.Basis.ASSUMED, relation);
  }

  private Failure failureOfReverse(Stage stage, Choices step, Order order, Pair pair) {
    Stage other = stage.under(step.previous().orElseThrow().assuming(order, pair.reversed()));
    return failure(other, other.violated().orElseThrow());
  }
}
