package rfx.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The ints below a bound, grouped by a key in linear time. Each group is ascending. */
public final class Groups {
  private final int[] starts;
  private final int[] members;

  /** Groups {@code 0..count-1} by keys below {@code keys}; a negative key leaves the int out. */
  public Groups(int count, int keys, IntUnaryOperator keyOf) {
    starts = new int[keys + 2];
    for (int i = 0; i < count; i++) {
      int key = keyOf.applyAsInt(i);
      if (key >= 0) {
        starts[key + 2]++;
      }
    }
    for (int key = 2; key < starts.length; key++) {
      starts[key] += starts[key - 1];
    }
    members = new int[starts[keys + 1]];
    for (int i = 0; i < count; i++) {
      int key = keyOf.applyAsInt(i);
      if (key >= 0) {
        members[starts[key + 1]++] = i;
      }
    }
  }

  public int start(int key) {
    return starts[key];
  }

  public int end(int key) {
    return starts[key + 1];
  }

  /** The member at an index from {@link #start} up to {@link #end}. */
  public int at(int index) {
    return members[index];
  }

  public int[] of(int key) {
    return Arrays.copyOfRange(members, start(key), end(key));
  }
}
