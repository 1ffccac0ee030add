package rfx.program.run;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a value besides its bits: which of its thread's reads it depends on, whether it
 * is undefined, and for a memory order its knob. The reads are a list, latest first, whose tail is
 * shared, so that a long run of dependent reads takes linear space. Immutable.
 */
public final class Taint {
  public static final Taint CLEAN = new Taint(NONE, null, NONE);
  static final Taint UNDEFINED = new Taint(NONE, null, NONE);

  /** From this position on, a thread in a long run keeps only the latest read of each taint. */
  public static final int EXACT_IN_A_LONG_RUN = 500;

  private final int latest;
  private final Taint earlier;
  final int knob;

  /** The bytes of a copied value that are undefined though others are not, as a mask. */
  private final int holes;

  /** Whether it stands for any earlier read too. */
  private final boolean coarse;

  private Taint(int latest, @Nullable Taint earlier, int knob) {
    this(latest, earlier, knob, 0, false);
  }

  private Taint(int latest, @Nullable Taint earlier, int knob, int holes, boolean coarse) {
    this.coarse = coarse;
    this.holes = holes;
    this.latest = latest;
    this.earlier = earlier == null ? this : earlier;
    this.knob = knob;
  }

  static Taint ofRead(int event) {
    return new Taint(event, CLEAN, NONE);
  }

  static Taint ofReadInALongRun(int event) {
    return new Taint(event, CLEAN, NONE, 0, event >= EXACT_IN_A_LONG_RUN);
  }

  static Taint ofKnob(int knob) {
    return new Taint(NONE, null, knob);
  }

  Taint withHoles(int mask) {
    if (mask == holes) {
      return this;
    }
    return mask == 0 && isEmpty()
        ? CLEAN
        : new Taint(latest, isEmpty() ? null : earlier, NONE, mask, coarse);
  }

  /** The taint of some of a value's bytes, counted from its lowest. */
  Taint ofBytes(int first, int count) {
    if (holes == 0) {
      return this;
    }
    int mask = holes >> first & Pieces.mask(count);
    return mask == Pieces.mask(count) ? UNDEFINED : withHoles(mask);
  }

  /** The taint of a value computed from two. */
  Taint and(Taint other) {
    if (this == other || other == CLEAN || this == UNDEFINED) {
      return this;
    }
    if (this == CLEAN || other == UNDEFINED) {
      return other;
    }
    if (coarse || other.coarse) {
      return latest >= other.latest ? this : other;
    }
    return includes(other) ? this : other.includes(this) ? other : merge(this, other);
  }

  private boolean includes(Taint other) {
    Taint mine = this;
    for (Taint theirs = other; theirs != mine && !theirs.isEmpty(); theirs = theirs.earlier) {
      mine = mine.upTo(theirs.latest);
      if (mine.latest != theirs.latest) {
        return false;
      }
      mine = mine.earlier;
    }
    return true;
  }

  private static Taint merge(Taint first, Taint second) {
    int[] reads = new int[4];
    int count = 0;
    while (first != second && !first.isEmpty() && !second.isEmpty()) {
      int read = Math.max(first.latest, second.latest);
      reads = count == reads.length ? Arrays.copyOf(reads, 2 * count) : reads;
      reads[count++] = read;
      first = first.upTo(read - 1);
      second = second.upTo(read - 1);
    }
    Taint merged = first.isEmpty() ? second : first;
    while (count > 0) {
      merged = new Taint(reads[--count], merged, NONE);
    }
    return merged;
  }

  private Taint upTo(int position) {
    Taint rest = this;
    while (rest.latest > position) {
      rest = rest.earlier;
    }
    return rest;
  }

  /** The same in another thread, whose reads are not these. */
  Taint abroad() {
    return isEmpty() ? this : CLEAN;
  }

  public boolean isEmpty() {
    return latest == NONE;
  }

  /** The position in the thread of the latest read, or NONE. */
  public int latest() {
    return latest;
  }

  /** All but the latest read. */
  public Taint earlier() {
    return earlier;
  }

  public boolean dependsOn(int read) {
    return upTo(read).latest == read;
  }

  /** The positions of the reads that another taint lacks, in order. */
  public List<Integer> without(Taint known) {
    List<Integer> reads = new ArrayList<>();
    Taint theirs = known;
    for (Taint mine = this; mine != theirs && !mine.isEmpty(); mine = mine.earlier) {
      theirs = theirs.upTo(mine.latest);
      if (theirs.latest == mine.latest) {
        theirs = theirs.earlier;
      } else {
        reads.add(mine.latest);
      }
    }
    Collections.reverse(reads);
    return reads;
  }
}
