package rfx.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import rfx.check.Axioms;
import rfx.check.RandomGraphs;
import rfx.graph.Execution;
import rfx.model.Model;

/** A baseline that is wrong could be fast, or slow, for the wrong reason. */
class WritesBeforeTest {
  @Property(tries = 800, seed = "5")
  void decidesRa(@ForAll long seed) {
    Execution graph = RandomGraphs.small(seed).withDrawnMo(List.of());
    if (IntStream.range(0, graph.size()).filter(graph::isScFence).count() < 2) {
      boolean expected = new Axioms(graph, Model.RA).consistent();
      assertThat(WritesBefore.consistent(graph, true)).isEqualTo(expected);
      assertThat(WritesBefore.consistent(graph, false)).isEqualTo(expected);
    }
  }
}
