package rfx.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.GraphMetrics;
import org.jgrapht.generate.GnmRandomGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;
import rfx.Graphs;
import rfx.check.Axioms;
import rfx.check.Checkers;
import rfx.check.RandomGraphs;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.graph.Drawing;
import rfx.graph.Pair;
import rfx.model.Edge;
import rfx.model.Model;
import rfx.reduction.SimpleGraph.Join;

class ReductionsTest {
  @Property(tries = 150, seed = "4")
  void theGadgetIsInconsistentExactlyIfThereIsATriangle(@ForAll long seed) {
    Random random = new Random(seed);
    int vertices = 4 + random.nextInt(9);
    holdAgainstTriangleCount(
        vertices, 2 + random.nextInt(vertices), seed, Model.WRA, Model.RA, Model.SRA);
  }

  @Test
  void aThousandEdgesCanBeChecked() {
    holdAgainstTriangleCount(100, 1000, 1, Model.RA);
  }

  private static void holdAgainstTriangleCount(
      int vertices, int edges, long seed, Model... models) {
    AtomicInteger names = new AtomicInteger();
    Graph<String, DefaultEdge> graph =
        new org.jgrapht.graph.SimpleGraph<>(
            () -> "v " + names.incrementAndGet(), DefaultEdge::new, false);
    new GnmRandomGraphGenerator<String, DefaultEdge>(vertices, edges, seed).generateGraph(graph);
    SimpleGraph input =
        SimpleGraph.of(
            graph.vertexSet(),
            graph.edgeSet().stream()
                .map(e -> new Join(graph.getEdgeSource(e), graph.getEdgeTarget(e)))
                .toList());
    TriangleGadget gadget = new TriangleGadget(input);
    assertThat(gadget.execution().size()).isEqualTo(3 * vertices + 13 * edges);
    for (Model model : models) {
      Verdict verdict = Checkers.check(gadget.execution(), model);
      assertThat(verdict.id())
          .isEqualTo(GraphMetrics.getNumberOfTriangles(graph) > 0 ? "inconsistent" : "consistent");
      if (verdict instanceof Verdict.Inconsistent failed) {
        TriangleGadget.Triangle found =
            gadget
                .triangleOf(
                    ((Refutation.Cycle) failed.reason()).edges().stream().map(Edge::link).toList())
                .orElseThrow();
        assertThat(input.edges())
            .contains(
                new Pair(found.alpha(), found.beta()),
                new Pair(found.beta(), found.gamma()),
                new Pair(found.alpha(), found.gamma()));
      }
    }
  }

  @Test
  void sraOnRmwsAgreesWithScOnReads() {
    List<Drawing> inputs =
        LongStream.range(0, 3000)
            .mapToObj(RandomGraphs::small)
            .filter(graph -> ScToSra.objection(graph).isEmpty())
            .map(Drawing::of)
            .toList();
    int onlyScForbids = 0;
    for (Drawing input : inputs) {
      boolean sc = new Axioms(input.execution(), Model.SC).consistent();
      assertThat(
              Checkers.check(ScToSra.reduce(input).execution(), Model.SRA)
                  instanceof Verdict.Consistent)
          .isEqualTo(sc);
      onlyScForbids += !sc && new Axioms(input.execution(), Model.SRA).consistent() ? 1 : 0;
    }
    assertThat(onlyScForbids).as("inputs on which the reduction matters").isPositive();
  }

  @Test
  void aWriteThatIsReadTwiceIsNamed() {
    assertThat(
            ScToSra.objection(
                    Graphs.execution("thread t|twice: W(x)|a: R(x) <- twice|b: R(x) <- twice"))
                .orElseThrow()
                .reason())
        .contains("the write twice", "both a and b");
  }
}
