package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.program.run.Action;
import rfx.program.run.ThreadState;

/** A thread of a random run. */
final class Strand {
  /** How many threads were started before it. */
  final int number;

  final String name;
  final ThreadState state;
  final Observer observer;
  final Rounds rounds = new Rounds();

  /** What it has printed since its last event, and no step has put out yet. */
  final Deque<String> lines = new ArrayDeque<>(0);

  /** The event that its joins follow, once it has been joined. */
  int endEvent = NONE;

  boolean ended;
  boolean detached;

  /** It does not run before this many events, unless nothing else can. */
  int napsUntil;

  /** While it waits for another thread to end. */
  @Nullable Strand joins;

  /** While it waits for one of some values to change. */
  @Nullable List<Rounds.Met> watched;

  /** The last round that changed nothing, while the thread may be repeating it. */
  Action.@Nullable Wait wait;

  /** That round's accesses, if the thread is to sleep once it has given back the round's mutex. */
  @Nullable List<Rounds.Met> drowsy;

  /** Whether it waits because it would fail an assumption, or has failed one. */
  boolean assuming;

  Strand(int number, String name, ThreadState state, Observer observer) {
    this.number = number;

    this.name = name;
    this.state = state;
    this.observer = observer;
  }

  /** In the clocks. */
  int place() {
    return observer.thread;
  }

  /** The number of its latest event, or NONE. */
  int lastEvent() {
    return observer.event;
  }

  boolean canBeJoined() {
    return ended && !((Action.End) state.next()).wholeProcess();
  }

  boolean canRun() {
    if (joins != null) {
      return joins.canBeJoined();
    }
    for (int at = 0; watched != null && at < watched.size(); at++) {
      if (!watched.get(at).stillHolds()) {
        return true;
      }
    }
    return watched == null;
  }
}
