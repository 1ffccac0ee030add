package rfx.check.linear;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.List;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.check.core.AccessLists;
import rfx.check.core.Run;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.model.HappensBefore;
import rfx.model.Sync;

/**
 * Algorithm 3, for RC20 and RA: infer a minimally coherent mo and look for a cycle. O(nk).
 *
 * <p>An access need not look again at what an earlier access of its thread has seen, because that
 * access passes the order on. A run that is shown or explained looks anyway: it then has the
 * paper's edges, and the shortest cycles.
 */
public final class Rc20Checker {
  private Rc20Checker() {}

  public static Verdict check(Run run, HappensBefore hb) {
    boolean shown = run.steps().listening();
    Verdict verdict = infer(run, hb, List.of(), shown).decide();
    return verdict instanceof Verdict.Inconsistent && !shown && run.options().explained()
        ? infer(run, hb, List.of(), true).decide()
        : verdict;
  }

  public static PartialMo infer(Run run, HappensBefore hb, List<Pair> assumed, boolean looksAgain) {
    run.tell(new Step.Timestamped(hb));
    Execution execution = run.execution();
    PartialMo order = new PartialMo(run, hb, assumed);
    // Where every rf edge synchronises, whoever sees another thread's read sees its writer too.
    boolean readsTell = looksAgain || run.sync() != Sync.EVERY_RF;
    AccessLists writes = AccessLists.ofWrites(execution);
    AccessLists reads = readsTell ? AccessLists.ofReads(execution) : writes;
    int[] ownRead = new int[execution.locationCount()];
    Arrays.fill(ownRead, NONE);
    int[] seen = new int[execution.threadCount() + 1];
    for (int event = 0; event < execution.size(); event++) {
      int location = execution.locationOf(event);
      if (location == NONE) {
        continue;
      }
      boolean isRead = execution.reads(event);
      if (isRead && run.steps().listening()) {
        run.tell(new Step.Visit(event, writes.allSeenBy(event, hb), reads.allSeenBy(event, hb)));
      }
      int count = writes.collectSeenBy(event, hb, isRead && looksAgain, seen);
      for (int i = 0; i < count; i++) {
        order.orderBefore(seen[i], event);
      }
      if (readsTell) {
        count = reads.collectSeenBy(event, hb, isRead && looksAgain, seen);
      } else {
        seen[0] = ownRead[location];
        count = seen[0] != NONE && execution.isPoBefore(seen[0], event) ? 1 : 0;
        ownRead[location] = isRead ? event : NONE;
      }
      for (int i = 0; i < count; i++) {
        if (execution.op(seen[i])
            != Op.RMW) { // An RMW was met as a write, which covers its writer.
          order.orderBefore(execution.writerOf(seen[i]), event);
        }
      }
    }
    return order;
  }
}
