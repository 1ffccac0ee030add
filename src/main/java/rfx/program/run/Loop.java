package rfx.program.run;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.program.Observable;

/** A loop that is not counted. It tells a wait from a round that counts against the bound. */
public final class Loop {
  /** A branch's way out of a loop. Two are the same only if they are one object. */
  public static final class Exit {
    final int target;
    private final boolean fails;

    Exit(int target, boolean fails) {
      this.target = target;
      this.fails = fails;
    }

    /** Whether it is that of an assertion, which a correct program never takes. */
    public boolean fails() {
      return fails;
    }
  }

  /**
   * What a thread was like when a round began.
   *
   * @param state a hash of all that can matter from here on
   * @param course one of what can matter until the loop is left, once the loop has a bound
   * @param written one of what the round before wrote
   * @param counted how many rounds have counted against the bound
   * @param idle whether the round before left the state as it was
   */
  record Round(
      long state, long course, long written, History.Counts counts, int counted, boolean idle) {}

  final int number;
  private final int[] live;
  private final int[] liveInside;
  private final Supplier<int[]> findSteering;
  private volatile int @Nullable [] steering;
  private final List<Exit> exits;

  /** The variables whose final values a round may give. */
  private final List<Observable> left;

  Loop(
      int number,
      int[] live,
      int[] liveInside,
      Supplier<int[]> steering,
      List<Exit> exits,
      List<Observable> left) {
    this.number = number;
    this.live = live;
    this.liveInside = liveInside;
    findSteering = steering;
    this.exits = exits;
    this.left = left;
  }

  public List<Exit> exits() {
    return exits;
  }

  /** Notes that a thread is at the loop's head. Gives the action that stops it there, if any. */
  Action.@Nullable Looping arrive(ThreadState thread, boolean again) {
    Rules rules = thread.rules;
    History.Counts now = thread.history.counts();
    long own = thread.memory.hash() + thread.history.hashOfHeld();
    long state = thread.frame.hash(own, liveInside);
    for (int i = 0; i < left.size(); i++) {
      state = Hashes.mix(state) + thread.history.finalValueOf(left.get(i));
    }
    long course = rules.hasBound(this) ? thread.frame.hash(own, steering()) : 0;
    Round last = again ? thread.frame.rounds[number] : null;
    if (last == null) {
      thread.frame.rounds[number] = new Round(state, course, 0, now, 0, false);
      return null;
    }
    History.Counts then = last.counts();
    boolean unchanged = now.changes() == then.changes();
    boolean rewrote = now.rewrites() != then.rewrites();
    boolean excused = now.excuses() != then.excuses();
    boolean idle = unchanged && state == last.state() && !(rewrote && rules.isSeen(this));
    // A round that starts under a mutex and takes it again ends a critical section that began
    // before the loop. Only the second such round has one of its own that can be left out.
    if (idle
        && (last.idle()
            || thread.isInALongRun()
            || thread.history.heldSince(then.events()).isEmpty())) {
      return new Action.Wait(thread.span(), this, then.events(), excused, rewrote);
    }
    long written = now.written() - then.written();
    int counted = last.counted() + (!idle && (excused || now.reads() != then.reads()) ? 1 : 0);
    if (counted > rules.boundOf(this) && !thread.isInALongRun()) {
      boolean same = course == last.course();
      return new Action.Cut(
          thread.span(),
          this,
          same && unchanged && !excused && rules.hasBound(this) ? then.events() : NONE,
          !same || written != last.written());
    }
    thread.frame.rounds[number] = new Round(state, course, written, now, counted, idle);
    return null;
  }

  /** The registers that can matter before the loop is left. Few loops ever need them. */
  private int[] steering() {
    int[] known = steering;
    if (known == null) {
      known = findSteering.get();
      steering = known;
    }
    return known;
  }

  /** A hash of all that matters at the loop's head, and of which registers depend on a read. */
  long stateOf(ThreadState thread, int read) {
    long state = thread.frame.hash(thread.memory.hash() + thread.history.hashOfChanges(), live);
    for (int register : live) {
      state = Hashes.mix(state) + (thread.frame.taints[register].dependsOn(read) ? 1 : 0);
    }
    return state;
  }
}
