package rfx.check;

import static rfx.graph.Execution.NONE;

import java.util.List;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.model.HappensBefore;

/** Algorithm 3, for RC20 and RA: infer a minimally coherent mo and look for a cycle. O(nk). */
final class Rc20Checker implements Checker {
  @Override
  public Verdict check(Run run, HappensBefore hb) {
    return infer(run, hb, List.of()).decide();
  }

  static PartialMo infer(Run run, HappensBefore hb, List<Pair> assumed) {
    run.tell(new Step.Timestamped(hb));
    Execution execution = run.execution();
    PartialMo order = new PartialMo(run, hb, assumed);
    AccessLists writes = AccessLists.ofWrites(execution);
    AccessLists reads = AccessLists.ofReads(execution);
    for (int event = 0; event < execution.size(); event++) {
      int location = execution.locationOf(event);
      if (location == NONE) {
        continue;
      }
      boolean isRead = execution.reads(event);
      if (isRead && run.steps().listening()) {
        run.tell(new Step.Visit(event, writes.allSeenBy(event, hb), reads.allSeenBy(event, hb)));
      }
      int thread = execution.threadOf(event);
      // A write skips what an earlier access of its thread saw: that access passes the order on.
      for (int list = writes.first(location); list < writes.end(location); list++) {
        int seen = writes.lastSeenBy(list, event, hb);
        if (seen != NONE && isRead) {
          order.orderBeforeSource(seen, event);
        } else if (seen != NONE && (writes.moved() || writes.threadOf(list) == thread)) {
          order.orderBeforeWrite(seen, event);
        }
      }
      for (int list = reads.first(location); list < reads.end(location); list++) {
        int read = reads.lastSeenBy(list, event, hb);
        if (read == NONE || execution.op(read) == Op.RMW) {
          continue; // An RMW was met as a write, which covers its writer.
        }
        if (isRead) {
          order.orderBeforeSource(execution.writerOf(read), event);
        } else if (reads.moved() || reads.threadOf(list) == thread) {
          order.orderBeforeWrite(execution.writerOf(read), event);
        }
      }
    }
    return order;
  }
}
