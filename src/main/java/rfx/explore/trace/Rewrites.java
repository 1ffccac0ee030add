package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;

import rfx.check.online.Event;
import rfx.check.online.Location;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.run.Action;

/**
 * Waits that take a lock or repeat a store. Such a round is a wait only until another thread turns
 * out to try the lock or to overwrite the store. The exploration then starts again, and runs the
 * loop's rounds.
 */
final class Rewrites {
  private final Trace trace;

  private final Discoveries discoveries;
  private final Hangs hangs;

  Rewrites(Trace trace, Discoveries discoveries) {
    this.trace = trace;
    this.discoveries = discoveries;
    hangs = new Hangs(trace);
  }

  /** A plain read races with a waiting RMW, though that only replaces a value by itself. */
  void afterPlainRead(Event read) {
    Cell cell = trace.note(read).node().cell;
    for (int thread = 0; trace.reportsRaces && thread < trace.threads(); thread++) {
      Node node = trace.at(thread);
      if (node.cell == cell
          && node.kind != Node.Kind.READ
          && trace.offeredTo(thread) > 0
          && hangs.maySpin(thread)) {
        discoveries.need(new Knowledge.Noticed(cell.address));
      }
    }
  }

  /**
   * Whether the others might notice the round that takes a thread to a node. They must then be run
   * on, even if that leads to no complete execution.
   */
  boolean mayBeSeen(int thread, Node node) {
    return node.action instanceof Action.Wait wait
        && wait.rewrites()
        && trace.eventsSince(thread, wait.since()).stream().anyMatch(this::isWatched);
  }

  /** Where races are findings, overwriting a plain store needs no watching: it is a race. */
  private boolean isWatched(Event event) {
    return event.role() == Role.LOCK
        ? trace.behaviours.code.triesLocks()
        : event.op() == Op.W
            && event.role() != Role.UNLOCK
            && !(event.mode() == Mode.NA && trace.reportsRaces);
  }

  /** Throws a {@link Restart} if some thread's wait has been noticed. */
  void requireUnseen() {
    for (int thread = 0; trace.hasIdleThread() && thread < trace.threads(); thread++) {
      if (trace.at(thread).action instanceof Action.Wait wait
          && wait.rewrites()
          && trace.eventsSince(thread, wait.since()).stream()
              .anyMatch(event -> isWatched(event) && isSeen(event))) {
        throw new Restart(rules -> rules.seeing(wait.loop()), false);
      }
    }
  }

  private boolean isSeen(Event rewrite) {
    Location location = rewrite.location();
    for (int user = 0; user < location.userCount(); user++) {
      for (Event other = location.lastAccessOfUser(user);
          other != NOTHING && other.thread() != rewrite.thread();
          other = other.previousHere()) {
        if (rewrite.role() == Role.LOCK
            ? other.source() == rewrite && !isInAWait(other)
            : other.op().writes() && !firstOf(rewrite).hasSeen(other)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The store that this one repeats. */
  private static Event firstOf(Event rewrite) {
    return rewrite.previousWriteHere();
  }

  private boolean isInAWait(Event event) {
    return trace.at(event.thread()).action instanceof Action.Wait wait
        && trace.note(event).node().position >= wait.since();
  }
}
