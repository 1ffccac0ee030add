package rfx.reason;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;

class WeightedGraphTest {
  private static final int SIZE = 7;

  private record Arc(int number, int from, int to, int weight) {}

  @Test
  void eachArcClosesTheCycleThatJGraphTFindsLightest() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      WeightedGraph<Arc> graph = new WeightedGraph<>();
      var peer = new DirectedWeightedPseudograph<Integer, Arc>(Arc.class);
      IntStream.range(0, SIZE).forEach(peer::addVertex);
      for (int number = 0; number < 12; number++) {
        Arc arc =
            new Arc(number, random.nextInt(SIZE), random.nextInt(SIZE), 1 + random.nextInt(9));
        graph.add(arc.from, arc.to, arc, arc.weight);
        peer.addEdge(arc.from, arc.to, arc);
        peer.setEdgeWeight(arc, arc.weight);
      }
      var paths = new FloydWarshallShortestPaths<>(peer);
      Map<Arc, Double> expected = new HashMap<>();
      peer.edgeSet()
          .forEach(arc -> expected.put(arc, arc.weight + paths.getPathWeight(arc.to, arc.from)));
      expected.values().removeIf(weight -> weight.isInfinite());
      Map<Arc, Double> found = new HashMap<>();
      for (WeightedGraph.Route<Arc> cycle : graph.cycles()) {
        Arc last = cycle.labels().get(cycle.labels().size() - 1);
        found.put(last, (double) cycle.weight());
        assertThat(cycle.labels().stream().mapToInt(Arc::weight).sum()).isEqualTo(cycle.weight());
        for (Arc arc : cycle.labels()) {
          assertThat(arc.from).isEqualTo(last.to);
          last = arc;
        }
      }
      assertThat(found).isEqualTo(expected);
    }
  }
}
