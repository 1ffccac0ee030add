package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;
import static rfx.graph.Execution.NONE;

import rfx.check.online.Event;
import rfx.check.online.GrowingGraph;
import rfx.check.online.Location;
import rfx.check.online.Pruning;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.run.Action;

/** What the reads of a trace can do: take a write, or wait for a later one. */
final class Reads {

  private final Trace trace;
  private final GrowingGraph graph;
  private final Runner runner;
  private final Learning learning;

  Reads(Trace trace, Runner runner, Learning learning) {
    this.runner = runner;
    this.learning = learning;
    this.trace = trace;
    graph = trace.graph;
  }

  /** Whether a thread is at a read, and there is a write that it has not turned down. */
  boolean hasOffer(int thread) {
    Node node = trace.at(thread);
    return node.reads
        && trace.faultOf(thread) == null
        && trace.locationOf(node).latestWrite().id() >= trace.offeredTo(thread)
        && !trace.openReads.blocks(thread);
  }

  /**
   * Lists the new writes that a thread's read can take. Those that only make it wait are left out.
   */
  void listWrites(int thread, Options options) {
    Node node = trace.at(thread);
    Location location = trace.locationOf(node);
    int since = trace.offeredTo(thread);
    options.clear();
    options.mustWait =
        (node.reordered && alwaysWaits(thread, node, location, since))
            || (since > 0 && mayEndWithOldWrite(location, since));
    trace.reserve(graph.size(), node);
    if (node.kind != Node.Kind.READ) {
      contestClaims(thread, node, location, since);
    }
    int count = graph.coherence.offer(graph.lastOf(thread), location, since);
    boolean unsure = trace.openReads.unknownIn(thread, null) != NOTHING;
    for (int i = 0; i < count; i++) {
      Event write = graph.coherence.offered(i);
      Note note = trace.note(write);
      if (note.undefined) {
        consider(thread, write, 0, false, options);
      } else if (unsure || note.writtenIsUnknown) {
        considerBlindly(thread, write, options);
      } else {
        learning.takeBacks.beforeRead(thread, node, note.written);
        boolean replaces = node.replaces(note.written);
        if (replaces && graph.isUnclaimed(write)) {
          consider(thread, write, note.written, true, options);
        }
        if (node.passes(note.written)) {
          consider(thread, write, note.written, false, options);
        } else if (!replaces) {
          options.mustWait |= graph.coherence.mayBeLast(write);
        }
      }
    }
    if (node.kind == Node.Kind.EXCHANGE
        && since == 0
        && trace.suspect() == NOTHING
        && !mayGoWrong(thread, node, true)) {
      options.confirmed = learning.retries.loadConfirmedBy(thread, node);
      options.mustWait &= options.confirmed == NOTHING;
    }
  }

  /**
   * A read that a thread may run past cannot always learn from its options whether waiting is worth
   * it. What it takes may rule out the very write that it would have waited for, and under a model
   * of which nothing is known, that write may exist only because the read takes it.
   */
  private boolean alwaysWaits(int thread, Node node, Location location, int since) {
    Knowledge knowledge = trace.behaviours.knowledge;
    if (knowledge.reordersEveryRead) {
      // An atomic that no execution writes may yet be written on a cycle.
      return knowledge.valuesOf(node.cell.address).length > 0
          || (node.mode != Mode.NA
              && trace.pruning.cycles() == Pruning.Cycles.ANY
              && knowledge.mayLackValues());
    }
    return node.mode.acquires()
        || (node.kind == Node.Kind.READ
            ? since > 0
            : !location.hasOneChainFor(graph.lastOf(thread)));
  }

  /** With stand-ins about, what follows is not known, and perhaps not even whether it replaces. */
  private void considerBlindly(int thread, Event write, Options options) {
    Node node = trace.at(thread);
    Note note = trace.note(write);
    boolean refreshes = learning.retries.refreshes(thread, node);
    boolean blind = note.writtenIsUnknown || trace.openReads.hasUnknownData(thread, node);
    if (node.kind != Node.Kind.READ
        && (blind || node.replaces(note.written))
        && graph.isUnclaimed(write)) {
      options.add(write, note.written, true);
    }
    if (node.kind != Node.Kind.UPDATE
        && !node.locks()
        && !refreshes
        && (blind || node.passes(note.written))) {
      options.add(write, note.written, false);
    }
    options.mustWait |= node.locks() || refreshes;
  }

  /**
   * The writes that a read could wait for show themselves in the executions where it takes the last
   * write. If it has turned that one down, or would only spin on it, they may not.
   */
  boolean mayEndWithOldWrite(Location location, int since) {
    for (int user = 0; user < location.userCount(); user++) {
      Event write = location.lastWriteOfUser(user);
      if (write != NOTHING && write.id() < since && graph.coherence.mayBeLast(write)) {
        return true;
      }
    }
    return false;
  }

  /** An RMW that has taken a write which this one could replace might have waited for this one. */
  private void contestClaims(int thread, Node node, Location location, int since) {
    Event now = graph.lastOf(thread);
    Event shown = location.lastAccessOf(thread).written();
    for (int user = 0; user < location.userCount(); user++) {
      for (Event other = location.lastWriteOfUser(user);
          !now.hasSeen(other) && !shown.descendsFrom(other);
          other = other.previousWriteHere()) {
        Note note = trace.note(other);
        if (other.op() == Op.RMW
            && other.source().id() >= since
            && (trace.openReads.count() > 0 || node.replaces(note.read))) {
          if (now.follows(other)) {
            learning.reorderings.beforeClaim(thread, node, other);
          } else {
            learning.contests.add(other);
          }
        }
      }
    }
  }

  private void consider(int thread, Event write, long bits, boolean replaces, Options options) {
    Node node = trace.at(thread);
    if (!replaces
        && !trace.note(write).undefined
        && learning.retries.refreshes(thread, node)
        && !mayGoWrong(thread, node, false)) {
      options.mustWait |= !node.replaces(bits) && graph.coherence.mayBeLast(write);
      return;
    }
    if (replaces && node.failsOn(bits) && !mayGoWrong(thread, node, true)) {
      trace.behaviours.waits.add(node.span);
      options.mustWait |= graph.coherence.mayBeLast(write);
      return;
    }
    Node next = trace.behaviours.after(node, bits, trace.note(write).undefined, replaces);
    learning.takeBacks.afterRead(node, bits, next);
    if (!next.idles
        || (replaces && next.kind == Node.Kind.DROPPED)
        || mayGoWrong(thread, node, replaces)
        || (replaces && trace.behaviours.knowledge.isNoticed(node.cell.address))
        || learning.rewrites.mayBeSeen(thread, next)) {
      options.add(write, bits, replaces);
    }
    if (next.idles && !(next.action instanceof Action.Wait wait && wait.excused())) {
      options.mustWait |= graph.coherence.mayBeLast(write);
    }
  }

  /** A round that only waits is still run if it could be a finding. */
  private boolean mayGoWrong(int thread, Node node, boolean writes) {
    return trace.heap.isFreed(node.cell)
        || (trace.reportsRaces
            && GrowingGraph.rivalOf(
                    graph.lastOf(thread), thread, trace.locationOf(node), writes, node.mode)
                != NOTHING);
  }

  /** Takes an option. False if the model forbids it; the step must then be undone. */
  boolean take(int thread, Options options, int option) {
    int id = graph.size();
    learning.contests.reset(id);
    if (!runner.read(
        thread, options.source(option), options.bits(option), options.replaces(option))) {
      return false;
    }
    if (options.confirmed != NOTHING) {
      learning.contests.answerFor(graph.event(id), options.confirmed);
    }
    return true;
  }

  /**
   * Whether some thread has stopped only because it read too early, or failed spuriously. No
   * complete execution follows, and all else that does is also found where that read takes a later
   * write.
   */
  boolean isFutile() {
    if (!trace.hasIdleThread() || trace.suspect() != NOTHING || !trace.openReads.areResolved()) {
      return false;
    }
    for (int thread = 0; thread < trace.threads(); thread++) {
      if (trace.at(thread).idles
          && hasReadInVain(thread)
          && !learning.rewrites.mayBeSeen(thread, trace.at(thread))) {
        return true;
      }
    }
    return false;
  }

  private boolean hasReadInVain(int thread) {
    int since = trace.at(thread).action instanceof Action.Wait wait ? wait.since() : NONE;
    for (Event event = graph.lastOf(thread);
        event != NOTHING && event.role() != Role.START;
        event = event.previous()) {
      Note note = trace.note(event);
      if (since == NONE
          ? event.op().writes() || event.role().ordersThreads()
          : note.node().position < since) {
        return false;
      }
      if (event.op() == Op.R
          && (!graph.coherence.mayBeLast(event.source()) || note.node().replaces(note.read))) {
        return true;
      }
      if (since != NONE && event.op() != Op.F && event.role() != Role.UNLOCK) {
        return false; // If an earlier read took a later write, this access might not be made.
      }
    }
    return false;
  }
}
