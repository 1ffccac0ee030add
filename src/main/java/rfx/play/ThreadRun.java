package rfx.play;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import rfx.program.run.Action;
import rfx.program.run.ThreadState;

/**
 * A thread of a machine. The interpreter's states in it are never changed.
 *
 * @param pauses where it has been paused so far; the last is where it is
 * @param next what it does next, which is a stop if the machine has found fault with that
 * @param trail the answers that it has been given
 * @param idled how often it has gone round a loop for nothing
 */
record ThreadRun(String name, List<ThreadState> pauses, Action next, String trail, int idled) {
  ThreadRun(String name, ThreadState first) {
    this(name, List.of(first), first.next(), "", 0);
  }

  ThreadState state() {
    return pauses.get(pauses.size() - 1);
  }

  boolean hasEnded() {
    return next instanceof Action.End;
  }

  /** Its trail grows, or a search would take a free that fails for a move that changes nothing. */
  ThreadRun stopped(Action.Stop why) {
    return new ThreadRun(name, pauses, why, trail + "!", idled);
  }

  /** After an action that needs no answer. */
  ThreadRun advanced() {
    return advanced(0, false, false, "");
  }

  /** After an action that makes no event, but gives an answer. */
  ThreadRun answered(long answer, boolean undefined) {
    return advanced(answer, undefined, false, Long.toString(answer));
  }

  /**
   * Does the next action. The interpreter stops a thread that would only repeat a round of a loop;
   * here it goes back to the start of that round, so that it can look again.
   */
  ThreadRun advanced(long answer, boolean undefined, boolean replaced, String told) {
    ThreadState after = state().copy();
    after.advance(answer, undefined, replaced);
    String longer = trail + told + ",";
    int round =
        after.next() instanceof Action.Wait wait && !wait.rewrites() ? pauseAt(wait.since()) : NONE;
    if (round != NONE) {
      return new ThreadRun(
          name, pauses.subList(0, round + 1), pauses.get(round).next(), longer, idled + 1);
    }
    List<ThreadState> more = new ArrayList<>(pauses);
    more.add(after);
    return new ThreadRun(name, more, after.next(), longer, idled);
  }

  private int pauseAt(int events) {
    return pauses.stream().map(ThreadState::events).toList().indexOf(events);
  }
}
