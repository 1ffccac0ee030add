package rfx.check.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import rfx.check.Verdict;
import rfx.check.core.Digraph;
import rfx.check.core.Digraph.Arc;
import rfx.check.core.Paths;
import rfx.check.core.Run;
import rfx.check.search.EventOrder.Derived;
import rfx.graph.Execution;
import rfx.graph.IntList;
import rfx.graph.Relation;
import rfx.model.Axiom;
import rfx.model.Edge;
import rfx.model.Edge.Basis;

/** Turns the arcs of an {@link EventOrder} into edges, each with its reason. */
final class OrderEvidence {
  private final EventOrder order;
  private final Execution execution;
  private final boolean sc;
  private final Digraph.Paths paths;
  private final Map<Integer, Edge> explained = new HashMap<>();

  OrderEvidence(EventOrder order) {
    this.order = order;
    execution = order.run().execution();
    sc = order.run().interleaves();
    paths = order.graph().paths(this::isFree);
  }

  static Axiom axiomOf(Run run) {
    return run.interleaves() ? Axiom.SEQUENTIAL_CONSISTENCY : Axiom.STRONG_WRITE_COHERENCE;
  }

  /** The cycle that made the sort fail. */
  Verdict refutation() {
    List<Arc> arcs = order.graph().cycle(this::isFree, true);
    arcs.stream().filter(arc -> arc.tag() >= 0).forEach(arc -> edge(arc.tag()));
    List<Edge> edges = shortened(Paths.endingInCoherence(edgesOf(arcs)));
    return Verdict.Inconsistent.by(axiomOf(order.run()), edges);
  }

  /** A derived edge. Premises are older than their conclusions, so they are built oldest first. */
  Edge edge(int tag) {
    TreeMap<Integer, List<Arc>> premises = new TreeMap<>();
    IntList open = new IntList();
    open.add(tag);
    while (!open.isEmpty()) {
      int next = open.pop();
      if (next >= 0 && !explained.containsKey(next) && !premises.containsKey(next)) {
        Derived edge = order.derived(next);
        List<Arc> path =
            edge.horizon() == EventOrder.IN_HB || execution.isInit(edge.premise().from())
                ? List.of()
                : paths.between(edge.premise().from(), edge.premise().to(), edge.horizon());
        premises.put(next, path);
        path.forEach(arc -> open.add(arc.tag()));
      }
    }
    premises.forEach((next, path) -> explained.put(next, build(order.derived(next), path)));
    return Objects.requireNonNull(explained.get(tag));
  }

  private boolean isFree(int tag) {
    return sc ? tag == EventOrder.PO : tag < 0;
  }

  private Edge build(Derived edge, List<Arc> path) {
    int first = edge.premise().from();
    int second = edge.premise().to();
    Basis basis = edge.basis();
    if (basis == Basis.DRAWN || basis == Basis.ASSUMED || basis == Basis.INIT_FIRST) {
      return Edge.of(Relation.MO, edge.from(), edge.to(), basis);
    }
    List<Edge> support;
    if (execution.isInit(first)) {
      support = List.of(Edge.of(Relation.MO, first, second, Basis.INIT_FIRST));
    } else {
      support = path.isEmpty() ? List.of(order.hb().edge(first, second)) : shortened(edgesOf(path));
    }
    return switch (basis) {
      case SEEN -> new Edge(edge.from(), edge.to(), Relation.MO, basis, second, support);
      case OVERWRITTEN -> Edge.overwritten(edge.from(), first, edge.to(), support);
      default -> Edge.of(Relation.MO, edge.from(), edge.to(), basis, support);
    };
  }

  private List<Edge> edgesOf(List<Arc> arcs) {
    List<Edge> edges = new ArrayList<>();
    for (Arc arc : arcs) {
      edges.add(
          switch (arc.tag()) {
            case EventOrder.PO -> Edge.given(Relation.PO, arc.source(), arc.target());
            case EventOrder.RF -> Edge.given(Relation.RF, arc.source(), arc.target());
            case EventOrder.FENCE ->
                Edge.of(Relation.SW, arc.source(), arc.target(), Basis.ASSUMED);
            default -> Objects.requireNonNull(explained.get(arc.tag()));
          });
    }
    return edges;
  }

  /** SC's axiom speaks of po and rf, and SRA's of hb. */
  private List<Edge> shortened(List<Edge> path) {
    return Paths.joined(
        path,
        edge ->
            sc
                ? edge.relation() == Relation.PO && execution.isPoBefore(edge.from(), edge.to())
                : edge.relation() != Relation.MO,
        (first, last) -> order.hb().edge(first.from(), last.to()));
  }
}
