package rfx.lang.c.effect;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/** What some code does to memory, as far as its order against other code can matter. */
public final class Footprint {
  /**
   * An object, or with {@code beyond} whatever is reached through the pointers in it.
   *
   * @param root the register of a local or of a parameter, or the address of a global
   */
  record Place(Object root, boolean beyond) {
    static final Place UNKNOWN = new Place("unknown", true);
    static final Place OUTPUT = new Place("output", false);

    Place further() {
      return new Place(root, true);
    }
  }

  final Set<Place> reads = new HashSet<>();
  final Set<Place> writes = new HashSet<>();
  boolean synchronises;
  boolean touchesShared;

  /** For a whole function: whether it may leave an argument where another thread can find it. */
  boolean leaks;

  /** For a whole function: the globals into which its result may point. */
  final Set<Place> results = new HashSet<>();

  /** Whether it has an atomic access, a fence, a lock or a join. */
  public boolean synchronises() {
    return synchronises;
  }

  /** Whether it has a plain access to something that another thread may have too. */
  public boolean touchesShared() {
    return touchesShared;
  }

  /** Whether one of the two may write what the other reads or writes. */
  public boolean conflictsWith(Footprint other) {
    return disturbs(other) || other.disturbs(this);
  }

  private boolean disturbs(Footprint other) {
    return !Collections.disjoint(writes, other.reads)
        || !Collections.disjoint(writes, other.writes)
        || (writes.contains(Place.UNKNOWN) && other.touchesShared);
  }
}
