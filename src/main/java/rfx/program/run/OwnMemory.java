package rfx.program.run;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.program.Address;
import rfx.program.Global;
import rfx.program.Scalar;
import rfx.program.Span;

/**
 * The objects that one thread has made. Copies share an object's bytes until one of them writes.
 */
final class OwnMemory {
  /** An object with its bytes; a shared one has none here, since its accesses are events. */
  static final class Held {
    final Block block;
    private final byte[] bytes;
    private final Taint[] taints;
    private final Object writer;
    private long hash;

    private Held(Block block, byte[] bytes, Taint[] taints, Object writer, long hash) {
      this.block = block;
      this.bytes = bytes;
      this.taints = taints;
      this.writer = writer;
      this.hash = hash;
    }

    static Held fresh(Block block, Object writer) {
      int size = block.shared() ? 0 : block.size();
      Held held =
          new Held(block, new byte[size], new Taint[size], writer, Hashes.mix(block.address()));
      Arrays.fill(held.taints, block.zeroed() ? Taint.CLEAN : Taint.UNDEFINED);
      Global template = block.template();
      if (template != null && !block.shared()) {
        for (Global.Initial each : template.initial()) {
          Scalar type = each.type();
          Taint taint = each.undefined() ? Taint.UNDEFINED : Taint.CLEAN;
          held.put(block.address() + each.offset(), type.size(), type.toBits(each.value()), taint);
        }
      }
      return held;
    }

    long bits(long address, int size) {
      long bits = 0;
      for (int i = size - 1; i >= 0; i--) {
        bits = bits << 8 | (bytes[Address.offset(address) + i] & 0xFF);
      }
      return bits;
    }

    Taint taint(long address, int size) {
      Taint all = Taint.CLEAN;
      for (int i = 0; i < size; i++) {
        all = all.and(taints[Address.offset(address) + i]);
      }
      return all;
    }

    private void put(long address, int size, long bits, Taint taint) {
      for (int i = 0, at = Address.offset(address); i < size; i++, at++) {
        int before = contentAt(at);
        bytes[at] = (byte) (bits >>> (8 * i));
        taints[at] = taint.ofBytes(i, 1);
        if (contentAt(at) != before) {
          hash += (contentAt(at) - before) * Hashes.mix(~(address + i));
        }
      }
    }

    /** An undefined byte differs from every other. */
    private int contentAt(int offset) {
      return taints[offset] == Taint.UNDEFINED ? Byte.MAX_VALUE + 1 : bytes[offset];
    }
  }

  /** An object whose life has ended, and those before it. */
  record Dead(Block block, Span where, @Nullable Dead earlier) {}

  private static final int REMEMBERED_DEAD = 1024;

  /** Sorted by address. */
  private Held[] live = new Held[4];

  private int count;
  private int deaths;
  private @Nullable Dead dead;
  private Object identity = new Object();
  private boolean tableIsOwn = true;
  private long hash;
  private long bytes;

  /** The bytes of the objects that this and its forerunners have had to duplicate. */
  private long duplicated;

  /** Neither this nor the copy may change what they now share. */
  OwnMemory copy() {
    OwnMemory copy = new OwnMemory();
    copy.live = live;
    copy.count = count;
    copy.dead = dead;
    copy.hash = hash;
    copy.bytes = bytes;
    copy.duplicated = duplicated;
    copy.tableIsOwn = false;
    tableIsOwn = false;
    identity = new Object();
    return copy;
  }

  /** The same for two memories with the same objects and bytes. */
  long hash() {
    return hash;
  }

  long bytes() {
    return bytes;
  }

  long duplicated() {
    return duplicated;
  }

  /** Roughly how many bytes this has allocated since it was copied. */
  long weight() {
    long weight = 64;
    for (int i = 0; tableIsOwn && i < count; i++) {
      weight += 4 + (live[i].writer == identity ? 96 + 5L * live[i].bytes.length : 0);
    }
    return weight;
  }

  List<Held> objects() {
    return Arrays.asList(live).subList(0, count);
  }

  @Nullable Held find(long address) {
    int index = indexOf(Address.base(address));
    return index < 0 ? null : live[index];
  }

  /** The thread's copy of a global, wherever it lies. */
  @Nullable Held findCopyOf(Object site) {
    for (int i = 0; i < count; i++) {
      if (live[i].block.site() == site) {
        return live[i];
      }
    }
    return null;
  }

  @Nullable Dead findDead(long address) {
    Dead each = dead;
    while (each != null && each.block().address() != Address.base(address)) {
      each = each.earlier();
    }
    return each;
  }

  Held add(Block block) {
    Held held = Held.fresh(block, identity);
    int index = -indexOf(block.address()) - 1;
    ownTable();
    System.arraycopy(live, index, live, index + 1, count++ - index);
    live[index] = held;
    hash += held.hash;
    bytes += held.bytes.length;
    return held;
  }

  void remove(Held held, Span where) {
    int index = indexOf(held.block.address());
    ownTable();
    System.arraycopy(live, index + 1, live, index, --count - index);
    hash -= held.hash;
    bytes -= held.bytes.length;
    dead = new Dead(held.block, where, dead);
  }

  /** Keeps the dead objects few, and among them the latest. */
  void forgetOldDead() {
    if (++deaths % (2 * REMEMBERED_DEAD) != 0) {
      return;
    }
    Deque<Dead> latest = new ArrayDeque<>();
    for (Dead each = dead; each != null && latest.size() < REMEMBERED_DEAD; each = each.earlier()) {
      latest.push(each);
    }
    dead = null;
    latest.forEach(each -> dead = new Dead(each.block(), each.where(), dead));
  }

  void write(Held found, long address, int size, long bits, Taint taint) {
    Held held = found;
    if (held.writer != identity) {
      duplicated += held.bytes.length;
      held = new Held(held.block, held.bytes.clone(), held.taints.clone(), identity, held.hash);
      ownTable();
      live[indexOf(held.block.address())] = held;
    }
    hash -= held.hash;
    held.put(address, size, bits, taint);
    hash += held.hash;
  }

  private void ownTable() {
    if (!tableIsOwn || count == live.length) {
      duplicated += tableIsOwn ? 0 : count;
      live = Arrays.copyOf(live, count + 4 + count / 4);
      tableIsOwn = true;
    }
  }

  private int indexOf(long base) {
    int low = 0;
    int high = count - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      long at = live[middle].block.address();
      if (at == base) {
        return middle;
      }
      if (at < base) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -low - 1;
  }
}
