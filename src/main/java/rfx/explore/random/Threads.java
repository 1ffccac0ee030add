package rfx.explore.random;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The threads of a random run: who goes next, and which places in the clocks are free again. */
final class Threads {
  /** Only so many of the latest to come free are tried for a new thread. */
  private static final int MOST_TRIED = 64;

  private static final int REMEMBERED_JOINS = 1 << 14;

  private final Chance chance;
  private final List<Strand> live = new ArrayList<>();
  private final List<@Nullable Strand> byNumber = new ArrayList<>();

  /** Those that have ended, and whose place in the clocks no other has taken yet. */
  private final List<Strand> ended = new ArrayList<>();

  private final Deque<Strand> joined = new ArrayDeque<>();
  private int placesUsed;

  Threads(Chance chance) {
    this.chance = chance;
  }

  int started() {
    return byNumber.size();
  }

  List<Strand> live() {
    return live;
  }

  @Nullable Strand numbered(int number) {
    return number >= 0 && number < byNumber.size() ? byNumber.get(number) : null;
  }

  /**
   * That of a thread whose last event happens before a spawn, so that clocks stay short; or a new
   * one.
   */
  int takePlace(int[] spawn) {
    for (int at = ended.size() - 1; at >= Math.max(0, ended.size() - MOST_TRIED); at--) {
      if (Clocks.happensBefore(
          spawn, ended.get(at).place(), Math.max(0, ended.get(at).lastEvent()))) {
        return ended.remove(at).place();
      }
    }
    return placesUsed++;
  }

  void add(Strand thread) {
    live.add(thread);
    byNumber.add(thread);
  }

  void end(Strand thread) {
    thread.ended = true;
    live.remove(live.lastIndexOf(thread));
    ended.add(thread);
  }

  /** A library may join it again, as for a shared future or at the end of a scope. */
  void join(Strand thread) {
    if (!thread.detached) {
      joined.add(thread);
    }
    if (joined.size() > REMEMBERED_JOINS) {
      byNumber.set(joined.remove().number, null);
    }
  }

  /** It may still be joined. */
  void detach(int number) {
    Strand thread = numbered(number);
    if (thread != null) {
      thread.detached = true;
    }
  }

  /** Any thread that can run, after so many events; null if none can. */
  @Nullable Strand pick(int events) {
    Strand napping = null;
    int count = live.size();
    for (int left = count, at = count > 1 ? chance.below(count) : 0; left > 0; left--) {
      Strand thread = live.get(at);
      if (thread.canRun()) {
        if (thread.napsUntil <= events) {
          return thread;
        }
        napping = napping == null || thread.napsUntil < napping.napsUntil ? thread : napping;
      }
      at = at + 1 == count ? 0 : at + 1;
    }
    return napping;
  }
}
