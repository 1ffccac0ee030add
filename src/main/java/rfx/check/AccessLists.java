package rfx.check;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import rfx.graph.Execution;
import rfx.graph.Groups;
import rfx.graph.IntList;
import rfx.model.HappensBefore;

/**
 * The lists of section 3: for each location and thread, its writes (or reads) in program order.
 *
 * <p>Each observer thread walks each list forwards once, so all calls of {@link #lastBefore} cost
 * O(nk). Observers take turns, which lets them share one cursor a list. Only lists that are not
 * empty exist; a location's are numbered from {@link #first} up to {@link #end}.
 */
final class AccessLists {
  private final Execution execution;
  private final Groups accesses;
  private final int[] firstList;
  private final int[] starts;
  private final int[] threads;
  private final int[] cursors;
  private final int[] observers;
  private boolean moved;

  private AccessLists(Execution execution, IntPredicate listed) {
    this.execution = execution;
    int locations = execution.locationCount();
    accesses =
        new Groups(
            execution.size(),
            locations,
            event -> listed.test(event) ? execution.locationOf(event) : NONE);
    firstList = new int[locations + 1];
    IntList listStarts = new IntList();
    IntList listThreads = new IntList();
    for (int location = 0; location < locations; location++) {
      int threadEnd = 0;
      for (int i = accesses.start(location); i < accesses.end(location); i++) {
        if (accesses.at(i) >= threadEnd) {
          listStarts.add(i);
          listThreads.add(execution.threadOf(accesses.at(i)));
          threadEnd = execution.threadEnd(listThreads.last());
        }
      }
      firstList[location + 1] = listStarts.size();
    }
    listStarts.add(accesses.start(locations));
    starts = listStarts.toArray();
    threads = listThreads.toArray();
    cursors = new int[threads.length];
    observers = new int[threads.length];
    rewind();
  }

  static AccessLists ofWrites(Execution execution) {
    return new AccessLists(execution, execution::writes);
  }

  static AccessLists ofReads(Execution execution) {
    return new AccessLists(execution, execution::reads);
  }

  static AccessLists ofAll(Execution execution) {
    return new AccessLists(execution, event -> true);
  }

  int first(int location) {
    return firstList[location];
  }

  int end(int location) {
    return firstList[location + 1];
  }

  int threadOf(int list) {
    return threads[list];
  }

  /** Prepares another pass over the threads. */
  void rewind() {
    Arrays.fill(observers, NONE);
  }

  /** The list's last event below a bound, or NONE. An observer's bounds must never fall. */
  int lastBefore(int list, int observer, int bound) {
    if (observers[list] != observer) {
      observers[list] = observer;
      cursors[list] = starts[list];
    }
    int cursor = cursors[list];
    int end = starts[list + 1];
    while (cursor < end && accesses.at(cursor) < bound) {
      cursor++;
    }
    moved = cursor != cursors[list];
    cursors[list] = cursor;
    return cursor == starts[list] ? NONE : accesses.at(cursor - 1);
  }

  /** The list's last event that happens strictly before an event, or NONE. */
  int lastSeenBy(int list, int event, HappensBefore hb) {
    return lastBefore(list, execution.threadOf(event), hb.frontier(event, threads[list]));
  }

  /** Whether the latest look-up gave an event that its observer had not been given before. */
  boolean moved() {
    return moved;
  }

  /** What {@link #lastSeenBy} gives in each thread that has an answer. */
  List<Integer> allSeenBy(int event, HappensBefore hb) {
    List<Integer> seen = new ArrayList<>();
    int location = execution.locationOf(event);
    for (int list = first(location); list < end(location); list++) {
      int last = lastSeenBy(list, event, hb);
      if (last != NONE) {
        seen.add(last);
      }
    }
    return List.copyOf(seen);
  }

  /** The list's first event at or above a bound, or NONE; by bisection, without the cursor. */
  int firstFrom(int list, int bound) {
    int low = starts[list];
    int high = starts[list + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (accesses.at(middle) < bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == starts[list + 1] ? NONE : accesses.at(low);
  }
}
