package rfx.check.linear;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.List;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.check.core.Run;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.model.HappensBefore;

/**
 * Algorithm 4: with hb equal to po, one last write for each thread and location is enough. O(n).
 */
public final class RelaxedChecker {
  private RelaxedChecker() {}

  public static Verdict check(Run run, HappensBefore po) {
    return infer(run, po, List.of()).decide();
  }

  public static PartialMo infer(Run run, HappensBefore po, List<Pair> assumed) {
    Execution execution = run.execution();
    if (!execution.threadOrder().isEmpty()) {
      // Spawns and joins carry order between threads, which takes timestamps.
      return Rc20Checker.infer(run, po, assumed, run.options().explained());
    }
    PartialMo order = new PartialMo(run, po, assumed);
    // Threads take turns, so they share one LW; an entry counts only for the thread that set it.
    int[] lastWrite = new int[execution.locationCount()];
    int[] setBy = new int[execution.locationCount()];
    Arrays.fill(setBy, NONE);
    for (int event = 0; event < execution.size(); event++) {
      int location = execution.locationOf(event);
      if (location == NONE) {
        continue;
      }
      int thread = execution.threadOf(event);
      int seen = setBy[location] == thread ? lastWrite[location] : execution.initOf(location);
      setBy[location] = thread;
      lastWrite[location] = execution.writes(event) ? event : execution.writerOf(event);
      if (run.steps().listening()) {
        run.tell(new Step.Advance(event, seen, lastWrite[location]));
      }
      order.orderBefore(seen, event);
    }
    return order;
  }
}
