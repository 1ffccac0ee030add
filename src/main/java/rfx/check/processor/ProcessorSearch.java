package rfx.check.processor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.check.core.Run;
import rfx.check.linear.PartialMo;
import rfx.check.linear.RelaxedChecker;
import rfx.check.search.MoSearch;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.model.Edge;
import rfx.model.HappensBefore;

/**
 * For a processor: Algorithm 4 for coherence, then a search for an mo under which the order that
 * the processor keeps has no cycle with rfe, mo and fr. NP-complete.
 */
final class ProcessorSearch extends MoSearch {
  /** Each pair that is told costs a pass over the graph when it is shown. */
  private static final int MOST_TOLD = 1000;

  private final ProcessorModel model;
  private final Execution execution;

  ProcessorSearch(ProcessorModel model, Run run, HappensBefore po) {
    super(run, po);
    this.model = model;
    execution = run.execution();
  }

  Verdict check() {
    Verdict verdict = RelaxedChecker.check(run, hb);
    if (!(verdict instanceof Verdict.Consistent coherent)) {
      return verdict;
    }
    if (run.steps().listening()) {
      tellNeighbours();
    }
    return decide(coherent, execution.size());
  }

  private void tellNeighbours() {
    int[] accesses =
        IntStream.range(0, Math.min(MOST_TOLD, execution.size()))
            .filter(event -> execution.op(event) != Op.F)
            .toArray();
    for (int i = 1; i < accesses.length; i++) {
      int first = accesses[i - 1];
      int second = accesses[i];
      if (execution.isPoBefore(first, second) && !execution.sameLocation(first, second)) {
        run.tell(new Step.Neighbours(first, second, () -> keptOrder().path(first, second)));
      }
    }
  }

  private ProcessorGraph keptOrder() {
    return new ProcessorGraph(execution, model, false);
  }

  @Override
  protected PartialMo infer(Run quiet, List<Pair> assumed) {
    return RelaxedChecker.infer(quiet, hb, assumed);
  }

  @Override
  protected List<Edge> cycleUnder(List<Pair> mo, boolean shortest) {
    return keptOrder().communicating(mo).cycle(shortest);
  }

  @Override
  protected Verdict refuted(List<Edge> cycle) {
    List<Edge> turned = new ArrayList<>(cycle);
    Collections.rotate(
        turned, -turned.indexOf(Collections.min(turned, Comparator.comparingInt(Edge::from))));
    return Verdict.Inconsistent.by(model.orderAxiom, turned);
  }
}
