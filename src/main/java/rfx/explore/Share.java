package rfx.explore;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One worker's part of a search: the subtree that a sequence of options leads to. */
final class Share {
  final int[] path;

  /** The levels of the path at which waiting has turned out to be worth trying. */
  final BitSet contested = new BitSet();

  volatile boolean cancelled;

  /** Null until it has been explored. {@link Workers} guards it. */
  @Nullable Tally result;

  Share(int... path) {
    this.path = path;
  }
}
