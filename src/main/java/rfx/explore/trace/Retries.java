package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;

import rfx.check.online.Event;
import rfx.graph.Op;
import rfx.program.run.Action;

/**
 * Loops that load a value and then try to replace it. Unless that value is written twice, the
 * compare-exchange must take the very write that was loaded, so only the load need ever wait. The
 * exploration starts again on that assumption, and once more without it if a value does come back.
 */
final class Retries {
  private final Trace trace;
  private final Discoveries discoveries;

  Retries(Trace trace, Discoveries discoveries) {
    this.discoveries = discoveries;
    this.trace = trace;
  }

  /**
   * The load that a thread's compare-exchange must agree with, or NOTHING if it is free. No read
   * may lie between the two: it could see what another thread writes or frees after winning.
   */
  Event loadConfirmedBy(int thread, Node node) {
    if (node.kind != Node.Kind.EXCHANGE
        || node.cell.watch == Cell.Watch.REPEATS
        || !trace.pruning.isCoherent()
        || trace.openReads.count() > 0) {
      return NOTHING;
    }
    Event load = trace.graph.lastOf(thread);
    if (load.op() != Op.R
        || load.location().number() != node.cell.number
        || trace.read(load) != ((Action.Exchange) node.action).expected()
        || !(node.failsToNoEffect(trace.note(load).node()) || refreshes(thread, node))) {
      return NOTHING;
    }
    if (node.cell.watch == Cell.Watch.NONE) {
      discoveries.suggest(new Knowledge.Retried(node.cell.address));
      return NOTHING;
    }
    return load;
  }

  /**
   * Whether a failure of a thread's compare-exchange counts as a wait, since the load before it
   * could as well have read what it sees.
   */
  boolean refreshes(int thread, Node node) {
    Event load = trace.graph.lastOf(thread);
    return node.kind == Node.Kind.EXCHANGE
        && load.op() == Op.R
        && load.location().number() == node.cell.number
        && trace.pruning.isCoherent()
        && trace.note(load).node().kind == Node.Kind.READ
        && trace.openReads.unknownIn(thread, null) == NOTHING
        && node.refreshes(trace.note(load).node());
  }

  /** What is written before a second thread starts is over by the time of any such loop. */
  void afterWrite(Event write) {
    Note note = trace.note(write);
    Cell cell = note.node().cell;
    if (cell.watch != Cell.Watch.UNIQUE || trace.threads() == 1 || note.undefined) {
      return;
    }
    for (Event other = write.location().latestWrite();
        other != NOTHING;
        other = other.latestWriteBefore()) {
      if (other != write && trace.written(other) == note.written && !trace.note(other).undefined) {
        discoveries.need(new Knowledge.Repeats(cell.address));
      }
    }
  }
}
