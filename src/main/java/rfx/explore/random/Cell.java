package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.explore.trace.Footprint;

/**
 * A shared location: its latest writes in mo, and the accesses that a later one could race with.
 */
final class Cell {
  /** No read misses more writes than this, or one that is more events old than that. */
  static final int MOST_WRITES = 64;

  static final int LONGEST_DELAY = 1 << 16;

  private static final int WRITES = 1;
  private static final int PLAIN = 2;
  private static final int KIND_BITS = 2;

  /** A thread's latest release here, which its later writes continue under some models. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Release(Observer by, int[] clock) {}

  final SharedObject object;

  /** That of the first access. */
  final Footprint footprint;

  Write last;
  private Write oldest;
  private int writes = 1;

  /** When a processor last let some thread read the last write. */
  long readUntil;

  /** Pairs of a thread with the kind of its access, and that event's number. */
  private int[] accesses = new int[2];

  private int used;
  private @Nullable Map<Integer, Release> releases;

  Cell(SharedObject object, Footprint footprint, Write initial) {
    this.object = object;
    this.footprint = footprint;
    last = initial;
    oldest = initial;
  }

  void insertAfter(Write earlier, Write write) {
    write.earlier = earlier;
    write.later = earlier.later;
    if (earlier.later == null) {
      last = write;
    } else {
      earlier.later.earlier = write;
    }
    earlier.later = write;
    writes++;
    while (oldest.later != null
        && (writes > MOST_WRITES || oldest.later.number < write.number - LONGEST_DELAY)) {
      Write next = oldest.later;
      oldest.later = null;
      next.earlier = null;
      oldest = next;
      writes--;
    }
  }

  /** For a write that every later access must happen after. */
  void replaceAll(Write write) {
    last = write;
    oldest = write;
    writes = 1;
  }

  /**
   * Notes the access that a thread has just made, and gives the number of an earlier one that races
   * with it, or NONE. It takes the place of those that happen before it, unless they can race with
   * more than it can.
   */
  int access(Observer by, boolean writing, boolean plain) {
    int kind = (writing ? WRITES : 0) | (plain ? PLAIN : 0);
    int kept = 0;
    int rival = NONE;
    for (int at = 0; at < used; at += 2) {
      int other = accesses[at] & (WRITES | PLAIN);
      if (!Clocks.happensBefore(by.clock, accesses[at] >> KIND_BITS, accesses[at + 1])) {
        rival = (other | kind) == (WRITES | PLAIN) ? Math.max(rival, accesses[at + 1]) : rival;
      } else if ((other | kind) == kind) {
        continue;
      }
      accesses[kept++] = accesses[at];
      accesses[kept++] = accesses[at + 1];
    }
    accesses = kept == accesses.length ? Arrays.copyOf(accesses, 2 * kept) : accesses;
    accesses[kept] = by.thread << KIND_BITS | kind;
    accesses[kept + 1] = by.event;
    used = kept + 2;
    return rival;
  }

  int[] releaseOf(Observer thread) {
    Release release = releases == null ? null : releases.get(thread.thread);
    return release != null && release.by() == thread ? release.clock() : Clocks.ZERO;
  }

  void noteRelease(Observer thread, int[] clock) {
    releases = releases == null ? new HashMap<>(4) : releases;
    releases.put(thread.thread, new Release(thread, clock));
  }
}
