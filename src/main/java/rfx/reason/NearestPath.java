package rfx.reason;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.check.Definition;
import rfx.graph.Execution;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.model.Precedence;
import rfx.model.Usual;

/**
 * The nearest thing to a happens-before path between two events: one of po and rf with as few edges
 * as can be that do not synchronise.
 *
 * @param breaks those edges
 */
public record NearestPath(List<Edge> edges, List<Edge> breaks) {
  private static final int BREAK = 1000;

  /** In either direction. Empty if nothing but plain accesses links the two. */
  public static Optional<NearestPath> between(
      Execution execution, MemoryModel model, int first, int second) {
    return hbOf(execution, model).stream()
        .flatMap(hb -> Stream.of(search(hb, first, second), search(hb, second, first)))
        .flatMap(Optional::stream)
        .min(
            Comparator.comparingInt((NearestPath path) -> path.breaks.size())
                .thenComparingInt(path -> path.edges.size()));
  }

  /** The same in one direction. */
  public static Optional<NearestPath> from(
      Execution execution, MemoryModel model, int first, int second) {
    return hbOf(execution, model).flatMap(hb -> search(hb, first, second));
  }

  /** The model whose happens-before serves for another: C++ for one that has none. */
  public static MemoryModel modelOfHb(MemoryModel model) {
    Definition definition = Definition.of(model);
    boolean own =
        definition.hasRaceOrder()
            || (model.family() != MemoryModel.Family.PROCESSOR && definition.sync().isPresent());
    return own ? model : Usual.FOR_PROGRAMS;
  }

  /** Empty if it has a cycle. */
  public static Optional<Precedence> hbOf(Execution execution, MemoryModel model) {
    return Definition.of(modelOfHb(model)).raceOrder(execution);
  }

  private static Optional<NearestPath> search(Precedence hb, int from, int to) {
    Execution execution = hb.execution();
    WeightedGraph<Edge> graph = new WeightedGraph<>();
    for (int event = 0; event < execution.size(); event++) {
      if (execution.indexInThread(event) > 0) {
        add(graph, Edge.given(Relation.PO, event - 1, event), 1);
      }
      for (int before : execution.threadOrderInto(event)) {
        add(graph, Edge.given(Relation.PO, before, event), 1);
      }
      for (Edge sync : hb.syncsInto(event)) {
        add(graph, sync, 2);
      }
      for (Edge rf : ReadChains.sourcesOf(execution, event)) {
        // Of two links that fail, the one that lacks only half is the likelier intention.
        int missing =
            (execution.mode(rf.from()).releases() ? 0 : 20)
                + (execution.mode(event).acquires() ? 0 : 20);
        add(graph, rf, BREAK + missing);
      }
    }
    List<Edge> edges = joined(execution, graph.lightestPath(from, to));
    List<Edge> breaks = edges.stream().filter(edge -> edge.relation() == Relation.RF).toList();
    return edges.isEmpty() ? Optional.empty() : Optional.of(new NearestPath(edges, breaks));
  }

  private static void add(WeightedGraph<Edge> graph, Edge edge, int weight) {
    graph.add(edge.from(), edge.to(), edge, weight);
  }

  /** Makes one edge of each run of po within a thread. */
  private static List<Edge> joined(Execution execution, List<Edge> edges) {
    List<Edge> joined = new ArrayList<>();
    for (Edge edge : edges) {
      Edge last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null
          && last.relation() == Relation.PO
          && edge.relation() == Relation.PO
          && execution.isPoBefore(last.from(), last.to())
          && execution.isPoBefore(edge.from(), edge.to())) {
        joined.set(joined.size() - 1, Edge.given(Relation.PO, last.from(), edge.to()));
      } else {
        joined.add(edge);
      }
    }
    return joined;
  }
}
