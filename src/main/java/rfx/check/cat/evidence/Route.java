package rfx.check.cat.evidence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import rfx.check.cat.syntax.Place;
import rfx.graph.Pair;
import rfx.graph.Relation;

/**
 * A path that puts a pair into a term.
 *
 * @param alternatives those of unions that it takes, leaving out the ones inside its hops
 */
record Route(List<Hop> hops, List<Place> alternatives, double cost, boolean restsOnFact) {
  static final Route EMPTY = new Route(List.of(), List.of(), 0, false);

  static Route of(Hop hop) {
    return new Route(List.of(hop), List.of(), hop.cost(), hop.restsOnFact());
  }

  /** The routes from each of these events to the next, in turn. */
  static Route along(List<Integer> events, BiFunction<Integer, Integer, Route> step) {
    Route route = EMPTY;
    for (int i = 1; i < events.size(); i++) {
      route = route.then(step.apply(events.get(i - 1), events.get(i)));
    }
    return route;
  }

  Route then(Route next) {
    return new Route(
        Stream.concat(hops.stream(), next.hops.stream()).toList(),
        Stream.concat(alternatives.stream(), next.alternatives.stream()).distinct().toList(),
        cost + next.cost,
        restsOnFact || next.restsOnFact);
  }

  /** As {@link #then}, but a step back along rf and one on along co make one fr edge. */
  Route thenFusing(Route next) {
    if (hops.isEmpty() || next.hops.isEmpty()) {
      return then(next);
    }
    Hop back = hops.get(hops.size() - 1).core();
    Hop on = next.hops.get(0).core();
    if (!is(back, Relation.RF)
        || !back.isBackwards()
        || !is(on, Relation.MO)
        || on.isBackwards()
        || back.start() == on.end()) {
      return then(next);
    }

    List<Hop> fused = new ArrayList<>(hops.subList(0, hops.size() - 1));
    fused.add(
        new Hop(
            "fr",
            new Pair(back.start(), on.end()),
            Hop.Basis.OVERWRITTEN,
            Relation.FR,
            of(back).then(of(on))));
    fused.addAll(next.hops.subList(1, next.hops.size()));
    return then(next).withHops(fused);
  }

  private static boolean is(Hop hop, Relation relation) {
    return hop.relation().equals(Optional.of(relation));
  }

  Route through(Place alternative) {
    return new Route(List.of(), List.of(alternative), 0, false).then(this);
  }

  Route reversed() {
    List<Hop> back = new ArrayList<>(hops.stream().map(Hop::reversed).toList());
    Collections.reverse(back);
    return withHops(back);
  }

  Route withHops(List<Hop> others) {
    return new Route(List.copyOf(others), alternatives, cost, restsOnFact);
  }
}
