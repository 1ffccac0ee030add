package rfx.check.online;

import java.util.Optional;
import rfx.check.order.LayeredOrder;
import rfx.model.Sync;

/**
 * What holds of every execution that a model allows, so that an explorer need not try the others.
 *
 * @param sync the least that synchronises, in the hb that coherence and races go by
 * @param order an axiom across locations
 */
public record Pruning(
    Coherence.Strength coherence,
    Sync sync,
    Optional<LayeredOrder> order,
    Exactness exactness,
    Cycles cycles) {

  public static final Pruning NOTHING_KNOWN =
      new Pruning(
          Coherence.Strength.UNKNOWN, Sync.NEVER, Optional.empty(), Exactness.NEVER, Cycles.ANY);

  /** When the model is sure to allow a graph that passes the rest, and to have that hb. */
  public enum Exactness {
    NEVER,
    /** Only if SC allows it too, and then with an hb that may be larger. Any order must be SC's. */
    ON_INTERLEAVINGS,
    UP_TO_ONE_SC_FENCE,
    ALWAYS
  }

  /** Which cycles of po and rf the model may allow. */
  public enum Cycles {
    NONE,
    /** Load buffering: no read depends on itself, or happens before its writer. */
    LOAD_BUFFERING,
    /** Likewise, but a swap may hand what it writes to its own thread before it has read. */
    WITH_FORWARDED_SWAPS,
    /** Any in which no read depends on itself. */
    WITHOUT_THIN_AIR,
    ANY;

    public boolean areLoadBuffering() {
      return this == LOAD_BUFFERING || this == WITH_FORWARDED_SWAPS;
    }
  }

  /** That of a model which asks only for coherence, atomicity and acyclic(po ∪ rf). */
  public static Pruning coherent(Sync sync) {
    return new Pruning(
        Coherence.Strength.FULL, sync, Optional.empty(), Exactness.ALWAYS, Cycles.NONE);
  }

  /**
   * The same, where the sc fences also synchronise in some order, which an explorer leaves open.
   */
  public static Pruning withScFences(Sync sync) {
    return coherent(sync).with(Exactness.UP_TO_ONE_SC_FENCE);
  }

  public Pruning with(Coherence.Strength other) {
    return new Pruning(other, sync, order, exactness, cycles);
  }

  public Pruning with(LayeredOrder other) {
    return new Pruning(coherence, sync, Optional.of(other), exactness, cycles);
  }

  public Pruning with(Sync other) {
    return new Pruning(coherence, other, order, exactness, cycles);
  }

  public Pruning with(Exactness other) {
    return new Pruning(coherence, sync, order, other, cycles);
  }

  public Pruning with(Cycles other) {
    return new Pruning(coherence, sync, order, exactness, other);
  }

  /** Whether a thread sees the writes to each location in one order, and each RMW is atomic. */
  public boolean isCoherent() {
    return coherence != Coherence.Strength.UNKNOWN;
  }
}
