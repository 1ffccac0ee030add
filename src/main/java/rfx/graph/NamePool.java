package rfx.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Numbers strings from 0, stored as bytes: ten million String objects would not fit the heap. */
public final class NamePool {
  private byte[] bytes = new byte[64];
  private final IntList ends = new IntList();

  /** The hash above and the number plus one below, so that most probes touch nothing else. */
  private long[] slots = new long[16];

  /** The number of a name, which is added if it is new. */
  public int intern(String name) {
    byte[] key = name.getBytes(UTF_8);
    int hash = hash(name);
    int slot = slotOf(key, hash);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    int start = start(size());
    if (start + key.length > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.addExact(start + key.length, start >> 1));
    }
    System.arraycopy(key, 0, bytes, start, key.length);
    ends.add(start + key.length);
    slots[slot] = (long) hash << 32 | size();
    if (size() > slots.length / 4 * 3) {
      grow();
    }
    return size() - 1;
  }

  /** The number of a name, or -1. */
  public int find(String name) {
    return (int) slots[slotOf(name.getBytes(UTF_8), hash(name))] - 1;
  }

  public String get(int number) {
    return new String(bytes, start(number), ends.get(number) - start(number), UTF_8);
  }

  public int size() {
    return ends.size();
  }

  private int start(int number) {
    return number == 0 ? 0 : ends.get(number - 1);
  }

  private static int hash(String name) {
    int mixed = name.hashCode() * 0x9E3779B9;
    return mixed ^ mixed >>> 15;
  }

  private int slotOf(byte[] key, int hash) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      int number = (int) slots[slot] - 1;
      if (number < 0
          || ((int) (slots[slot] >>> 32) == hash
              && Arrays.equals(bytes, start(number), ends.get(number), key, 0, key.length))) {
        return slot;
      }
    }
  }

  private void grow() {
    long[] old = slots;
    slots = new long[old.length * 2];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }
}
