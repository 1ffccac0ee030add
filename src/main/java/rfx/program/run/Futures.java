package rfx.program.run;

import java.util.List;
import java.util.Map;
import rfx.program.Observable;

/** Hashes that are equal for two states of a thread which go on alike. */
public final class Futures {
  private Futures() {}

  /** The same whenever the thread is at the same place with the same values, and has only read. */
  static long fingerprint(ThreadState thread) {
    return withFrames(thread, thread.memory.hash() + thread.history.hashOfChanges());
  }

  /** Likewise, if it has also made as many objects, and given the same final values. */
  public static Object of(ThreadState thread) {
    return List.of(fingerprint(thread), thread.history.objects, thread.observed());
  }

  /** The same for two states that go on alike, whatever they have done to shared memory so far. */
  public static long prospects(ThreadState thread) {
    long state = Hashes.mix(thread.memory.hash() + thread.thread) + thread.history.hashOfHeld();
    state = Hashes.mix(state) + thread.detached().hashCode();
    for (ThreadState.Printed each : History.Chain.inOrder(thread.history.printed)) {
      state = each.text().chars().asLongStream().reduce(state, (sum, c) -> Hashes.mix(sum) + c);
    }
    for (Map.Entry<Observable, Long> each : History.Chain.inOrder(thread.history.observed)) {
      state = Hashes.mix(state + each.getKey().hashCode()) + each.getValue();
    }
    return withFrames(thread, Hashes.mix(state));
  }

  private static long withFrames(ThreadState thread, long seed) {
    long state = seed;
    for (Frame each = thread.frame; each != null; each = each.caller) {
      state = Hashes.mix(state + each.routine.hashCode()) + each.next;
      state = each.hash(state, each.routine.liveBefore(each.next));
    }
    return state;
  }
}
