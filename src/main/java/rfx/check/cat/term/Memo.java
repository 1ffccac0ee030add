package rfx.check.cat.term;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two bounds of each term from some id on, as far as they are worked out. */
final class Memo {
  private final int first;
  private @Nullable Bits[] slots = {};

  Memo(int first) {
    this.first = first;
  }

  @Nullable Bits get(Term term, boolean upper) {
    int slot = slotOf(term.id(), upper);
    return slot < slots.length ? slots[slot] : null;
  }

  void put(Term term, boolean upper, Bits value) {
    int slot = slotOf(term.id(), upper);
    if (slot >= slots.length) {
      slots = Arrays.copyOf(slots, Math.max(512, slot * 2));
    }
    slots[slot] = value;
  }

  /** Gives the names of a {@code let rec} values, and forgets what rested on their old ones. */
  void bind(Fixpoint fixpoint, List<Bits> values) {
    int from = Math.min(slotOf(fixpoint.variables().get(0).id(), false), slots.length);
    Arrays.fill(slots, from, Math.min(slotOf(fixpoint.end(), false), slots.length), null);
    for (int i = 0; i < values.size(); i++) {
      put(fixpoint.variables().get(i), false, values.get(i));
      put(fixpoint.variables().get(i), true, values.get(i));
    }
  }

  void copyFrom(Memo other) {
    slots = other.slots.clone();
  }

  private int slotOf(int id, boolean upper) {
    return (id - first) * 2 + (upper ? 1 : 0);
  }
}
