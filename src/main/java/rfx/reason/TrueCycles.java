package rfx.reason;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.check.ModificationOrder;
import rfx.check.Refutation;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;

/**
 * A checker argues by contradiction, so its cycle may hold an mo edge that no execution has, such
 * as one into an initial write. This finds a cycle among the same events whose edges all exist.
 */
public final class TrueCycles {
  private static final int MOST_EVENTS = 200;
  private static final int MOST_EVENTS_TO_SIMPLIFY = 24;

  /** An edge of po, of rf, and of coherence. Few of the last make the plainest story. */
  private static final int PO = 1;

  private static final int RF = 10;
  private static final int COHERENCE = 1000;

  private final Execution execution;
  private final BiPredicate<Integer, Integer> mo;
  private final WeightedGraph<Edge> graph = new WeightedGraph<>();
  private final List<Edge> given = new ArrayList<>();

  private TrueCycles(Execution execution, BiPredicate<Integer, Integer> mo) {
    this.execution = execution;
    this.mo = mo;
  }

  /** With the writes in an order that the model allows. */
  static Refutation.Cycle under(
      ModificationOrder witness, Execution execution, Refutation.Cycle cycle) {
    int[] rank = new int[execution.sizeWithInits()];
    for (Pair next : witness.neighbours()) {
      rank[next.to()] = rank[next.from()] + 1;
    }
    TrueCycles cycles = new TrueCycles(execution, (first, second) -> rank[first] < rank[second]);
    return Interleaving.unfolded(cycle.edges()).stream().allMatch(cycles::exists)
        ? cycle
        : cycles.shortestAmong(cycle);
  }

  /**
   * One with fewer edges of coherence, if the model forces those. Such a cycle needs less to be
   * ruled out, so it is the one to blame.
   */
  static Refutation.Cycle plainest(
      Execution execution, Refutation.Cycle cycle, BiPredicate<Integer, Integer> forced) {
    if (coherenceIn(cycle) < 2 || execution.size() > MOST_EVENTS_TO_SIMPLIFY) {
      return cycle;
    }
    Refutation.Cycle other =
        new TrueCycles(execution, forced)
            .shortestAmong(IntStream.range(0, execution.size()).boxed().toList(), cycle);
    return coherenceIn(other) < coherenceIn(cycle) ? other : cycle;
  }

  private static long coherenceIn(Refutation.Cycle cycle) {
    return Interleaving.unfolded(cycle.edges()).stream().filter(TrueCycles::isCoherence).count();
  }

  static boolean isCoherence(Edge edge) {
    return edge.relation() == Relation.MO || edge.relation() == Relation.FR;
  }

  /** Without a witness, all that is sure is that an initial write and its updates come first. */
  public static Refutation.Cycle withoutInitialWrites(Execution execution, Refutation.Cycle cycle) {
    if (cycle.edges().stream().noneMatch(edge -> execution.isInit(edge.to()))) {
      return cycle;
    }
    TrueCycles cycles =
        new TrueCycles(
            execution,
            (one, other) -> updatesSinceInit(execution, one) < updatesSinceInit(execution, other));
    // The new cycle may use the edges that the old one rests on, with their reasons.
    for (Edge edge : cycle.allEdges()) {
      if (isCoherence(edge) && !execution.isInit(edge.from()) && !execution.isInit(edge.to())) {
        cycles.given.add(edge);
      }
    }
    return cycles.shortestAmong(cycle);
  }

  /** The greatest int for a write that no chain of updates links to the initial one. */
  private static int updatesSinceInit(Execution execution, int write) {
    int count = 0;
    for (int at = write; at != Execution.NONE && count <= execution.size(); count++) {
      if (execution.isInit(at)) {
        return count;
      }
      at = execution.writerOf(at);
    }
    return Integer.MAX_VALUE;
  }

  private boolean exists(Edge edge) {
    return switch (edge.relation()) {
      case MO -> mo.test(edge.from(), edge.to());
      case FR -> mo.test(execution.writerOf(edge.from()), edge.to());
      default -> true;
    };
  }

  private Refutation.Cycle shortestAmong(Refutation.Cycle cycle) {
    List<Integer> events =
        cycle.allEdges().stream()
            .flatMap(edge -> Stream.of(edge.from(), edge.to(), edge.via()))
            .filter(event -> event != Execution.NONE && !execution.isInit(event))
            .distinct()
            .sorted()
            .toList();
    return events.size() > MOST_EVENTS ? cycle : shortestAmong(events, cycle);
  }

  /** The given cycle if there is no other. */
  private Refutation.Cycle shortestAmong(List<Integer> events, Refutation.Cycle cycle) {
    events.forEach(from -> events.forEach(to -> link(from, to)));
    given.forEach(edge -> add(edge, COHERENCE + 1));
    return graph.cycles().stream()
        .filter(route -> closing(route) != Relation.PO)
        .min(
            Comparator.comparingInt(WeightedGraph.Route<Edge>::weight)
                .thenComparing(route -> closing(route) == Relation.RF))
        .map(route -> new Refutation.Cycle(cycle.axiom(), route.labels()))
        .orElse(cycle);
  }

  private static Relation closing(WeightedGraph.Route<Edge> cycle) {
    return cycle.labels().get(cycle.labels().size() - 1).relation();
  }

  private void link(int from, int to) {
    int writer = execution.writerOf(from);
    boolean overwrites = from != to && execution.writes(to) && execution.sameLocation(from, to);
    if (execution.isPoBefore(from, to) || execution.threadOrderInto(to).contains(from)) {
      add(Edge.given(Relation.PO, from, to), PO);
    } else if (execution.writerOf(to) == from) {
      add(Edge.given(Relation.RF, from, to), RF);
    } else if (overwrites && writer != Execution.NONE && mo.test(writer, to)) {
      add(Edge.overwritten(from, writer, to, List.of()), COHERENCE);
    } else if (overwrites && execution.writes(from) && mo.test(from, to)) {
      boolean drawn = execution.drawnMo().contains(new Pair(from, to));
      add(Edge.of(Relation.MO, from, to, drawn ? Edge.Basis.DRAWN : Edge.Basis.ASSUMED), COHERENCE);
    }
  }

  private void add(Edge edge, int weight) {
    graph.add(edge.from(), edge.to(), edge, weight);
  }
}
