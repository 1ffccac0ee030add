package rfx.reduction;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jgrapht.Graph;
import org.jgrapht.generate.CompleteBipartiteGraphGenerator;
import org.jgrapht.generate.CompleteGraphGenerator;
import org.jgrapht.generate.GeneralizedPetersenGraphGenerator;
import org.jgrapht.generate.GnmRandomGraphGenerator;
import org.jgrapht.generate.RingGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import rfx.graph.Cell;
import rfx.reduction.SimpleGraph.Join;

/** Well-known inputs for the triangle gadget. */
public enum Preset {
  TRIANGLE("Triangle"),
  FIVE_CYCLE("5-cycle"),
  K4("K4"),
  K33("K3,3"),
  PETERSEN("Petersen"),
  RANDOM("Random");

  private final String label;

  Preset(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Where its vertices stand in the textbooks; empty if that is on a circle. */
  public Map<String, Cell> places() {
    Map<String, Cell> places = new HashMap<>();
    for (int i = 0; this == K33 && i < 6; i++) {
      places.put(Integer.toString(i + 1), new Cell(70 * (i % 3 - 1), i < 3 ? -55 : 55));
    }
    for (int i = 0; this == PETERSEN && i < 10; i++) {
      double angle = 2 * Math.PI * Math.floorDiv(i, 2) / 5;
      double radius = i % 2 == 0 ? 115 : 60;
      places.put(
          Integer.toString(i + 1), new Cell(radius * Math.sin(angle), -radius * Math.cos(angle)));
    }
    return places;
  }

  /** The graph, on vertices from 1. Only {@link #RANDOM} uses the seed. */
  public SimpleGraph graph(long seed) {
    AtomicInteger next = new AtomicInteger();
    Graph<String, DefaultEdge> graph =
        new org.jgrapht.graph.SimpleGraph<>(
            () -> Integer.toString(next.incrementAndGet()), DefaultEdge::new, false);
    switch (this) {
      case TRIANGLE -> new CompleteGraphGenerator<String, DefaultEdge>(3).generateGraph(graph);
      case FIVE_CYCLE -> new RingGraphGenerator<String, DefaultEdge>(5).generateGraph(graph);
      case K4 -> new CompleteGraphGenerator<String, DefaultEdge>(4).generateGraph(graph);
      case K33 ->
          new CompleteBipartiteGraphGenerator<String, DefaultEdge>(3, 3).generateGraph(graph);
      case PETERSEN ->
          new GeneralizedPetersenGraphGenerator<String, DefaultEdge>(5, 2).generateGraph(graph);
      case RANDOM ->
          new GnmRandomGraphGenerator<String, DefaultEdge>(6, 6, seed).generateGraph(graph);
    }
    List<Join> joins =
        graph.edgeSet().stream()
            .map(edge -> new Join(graph.getEdgeSource(edge), graph.getEdgeTarget(edge)))
            .toList();
    return SimpleGraph.of(graph.vertexSet(), joins);
  }
}
