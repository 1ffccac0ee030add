package rfx.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The ints below a bound, grouped by a key in linear time. Each group is ascending. */
public final class Groups {
  private final int[] starts;
  private final int[] members;

  /** Groups {@code 0..count-1} by keys below {@code keys}; the key -1 leaves the int out. */
  public Groups(int count, int keys, IntUnaryOperator keyOf) {
    this(keysOf(count, keyOf), keys);
  }

  /** Groups the indices of an array by its values. */
  public Groups(int[] keyOf, int keys) {
    // Shifted so that the key NONE has a counter too, which spares the first pass a branch.
    starts = new int[keys + 2];
    for (int key : keyOf) {
      starts[key + 2]++;
    }
    starts[1] = 0;
    for (int key = 2; key < starts.length; key++) {
      starts[key] += starts[key - 1];
    }
    members = new int[starts[keys + 1]];
    for (int i = 0; i < keyOf.length; i++) {
      if (keyOf[i] >= 0) {
        members[starts[keyOf[i] + 1]++] = i;
      }
    }
  }

  private static int[] keysOf(int count, IntUnaryOperator keyOf) {
    int[] keys = new int[count];
    Arrays.setAll(keys, keyOf);
    return keys;
  }

  public int start(int key) {
    return starts[key];
  }

  public int end(int key) {
    return starts[key + 1];
  }

  public int count(int key) {
    return end(key) - start(key);
  }

  /** The member at an index from {@link #start} up to {@link #end}. */
  public int at(int index) {
    return members[index];
  }

  public int[] of(int key) {
    return Arrays.copyOfRange(members, start(key), end(key));
  }
}
