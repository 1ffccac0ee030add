package rfx.program.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.program.Observable;
import rfx.program.Span;

/** What a thread has done to the world, as far as its loops and its results need to know. */
final class History implements Cloneable {
  private static final int MOST_REMEMBERED_STORES = 8;
  private static final long[] NO_STORES = {};

  /** A list that copies can share, latest first. */
  record Chain<T>(T latest, @Nullable Chain<T> earlier) {
    static <T> List<T> inOrder(@Nullable Chain<T> chain) {
      List<T> all = new ArrayList<>();
      for (Chain<T> each = chain; each != null; each = each.earlier) {
        all.add(each.latest);
      }
      Collections.reverse(all);
      return all;
    }
  }

  /**
   * What a round of a loop is measured by.
   *
   * @param changes the steps that another thread or the user can always tell from none
   * @param rewrites the locks, and the stores of what the thread had just stored
   * @param written a sum over all that was written
   */
  record Counts(int events, int reads, int excuses, int changes, int rewrites, long written) {}

  /** A mutex that the thread holds, and how many events it had made before taking it. */
  record Hold(Action.Access lock, int position) {
    long mutex() {
      return lock.target().address();
    }
  }

  int events;
  int reads;
  int steps;

  /** Spurious failures and free choices. A round with one may go otherwise next time. */
  int excuses;

  /** Those of the access that the thread is in the middle of. */
  Pieces pieces = Pieces.NONE;

  int objects;
  int printedLength;
  boolean knowsItsId;
  boolean ordersAddresses;
  Taint control = Taint.CLEAN;
  @Nullable Chain<ThreadState.Printed> printed;
  @Nullable Chain<Map.Entry<Observable, Long>> observed;
  @Nullable Chain<Integer> gaps;
  @Nullable Unsequenced unsequenced;

  /** The threads that this one has detached. */
  @Nullable Chain<Integer> detached;

  /** The ways out of loops that it has taken, once any loop has a bound. */
  List<Loop.Exit> exits = List.of();

  /** The thread's fingerprint each time that it took a liberty. */
  private @Nullable Chain<Long> liberties;

  private int changes;
  private int rewrites;
  private long written;
  private List<Hold> held = List.of();
  private long heldHash;
  private int unjoined;
  private int experiments;
  private Span firstSpawn = Span.LIBRARY;

  /** Addresses and contents of the stores since other threads could last have had a turn. */
  private long[] stores = NO_STORES;

  /** Its fields hold nothing that changes, so copies can share all that they point to. */
  History copy() {
    try {
      return (History) clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  Counts counts() {
    return new Counts(events, reads, excuses, changes, rewrites, written);
  }

  long hashOfHeld() {
    return heldHash;
  }

  /** Stays the same while the thread only reads, or gives a mutex back and takes it again. */
  long hashOfChanges() {
    return Hashes.mix(changes) + heldHash;
  }

  long finalValueOf(Observable variable) {
    for (Chain<Map.Entry<Observable, Long>> each = observed; each != null; each = each.earlier) {
      if (each.latest.getKey().equals(variable)) {
        return each.latest.getValue();
      }
    }
    return 0;
  }

  void takeLiberty(long fingerprint) {
    excuses++;
    liberties = new Chain<>(fingerprint, liberties);
  }

  boolean tookLiberty(ThreadState likeThis) {
    return liberties != null && Chain.inOrder(liberties).contains(Futures.fingerprint(likeThis));
  }

  void change() {
    changes++;
    stores = NO_STORES;
  }

  /** An RMW has changed a value. */
  void replace(long address, long bits) {
    written += Hashes.mix(Hashes.mix(address) + bits);
    change();
  }

  /**
   * Storing the same again changes nothing, unless another thread overwrites it meanwhile. The
   * order must be the same too, since a relaxed store ends a release sequence.
   */
  void store(long address, long bits, Mode mode) {
    long content = Hashes.mix(bits) + mode.hashCode();
    written += Hashes.mix(Hashes.mix(address) + bits);
    int at = 0;
    while (at < stores.length && stores[at] != address) {
      at += 2;
    }
    if (at < stores.length && stores[at + 1] == content) {
      rewrites++;
      return;
    }
    changes++;
    if (mode != Mode.NA) {
      stores = new long[] {address, content};
    } else if (at < 2 * MOST_REMEMBERED_STORES) {
      stores = Arrays.copyOf(stores, Math.max(stores.length, at + 2));
      stores[at] = address;
      stores[at + 1] = content;
    }
  }

  void lock(Action.Access lock) {
    rewrites++;
    held = plus(held, new Hold(lock, events - 1));
    heldHash += Hashes.mix(lock.target().address());
  }

  boolean holds(long mutex) {
    for (Hold hold : held) {
      if (hold.mutex() == mutex) {
        return true;
      }
    }
    return false;
  }

  /** The mutexes that it holds and has taken after so many events. */
  List<Hold> heldSince(int position) {
    return held.isEmpty()
        ? held
        : held.stream().filter(hold -> hold.position() >= position).toList();
  }

  void unlock(long mutex) {
    held =
        held.size() == 1 && holds(mutex)
            ? List.of()
            : held.stream().filter(hold -> hold.mutex() != mutex).toList();
    heldHash -= Hashes.mix(mutex);
    stores = NO_STORES;
  }

  void leave(Loop.Exit exit) {
    exits = exits.contains(exit) ? exits : plus(exits, exit);
  }

  private static <T> List<T> plus(List<T> list, T item) {
    List<T> more = new ArrayList<>(list);
    more.add(item);
    return more;
  }

  /** How often in a row this line has now started threads afresh, after all had been joined. */
  int spawn(Span where) {
    change();
    if (unjoined++ == 0) {
      experiments = where.equals(firstSpawn) ? experiments + 1 : 1;
      firstSpawn = where;
    }
    return experiments;
  }

  void join() {
    change();
    unjoined = Math.max(0, unjoined - 1);
  }
}
