package rfx.check;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rfx.graph.IntList;

/**
 * Algorithm 5: keeps an execution RA-consistent while its events arrive one at a time.
 *
 * <p>Threads and locations are numbered from 0. Events are numbered from 0 as they are accepted.
 * Each rf-chain has an HBMO clock that counts, for each thread, the writes to its location that are
 * known to be at or before the chain. Clocks grow along each thread's writes but are not closed
 * transitively; a read closes only what it needs. Not safe for use by several threads at once.
 */
public final class IncrementalChecker {
  /** As a writer, the location's initial write. */
  public static final int INIT = -2;

  /** What appending gives when RA forbids the event. Nothing has changed then. */
  public static final int REFUSED = -1;

  private static final int[] NO_CLOCK = {};

  private final int threads;
  private final int[][] threadClocks;
  private final List<Location> locations = new ArrayList<>();
  private final List<@Nullable Write> events = new ArrayList<>();
  private final int[] closure;
  private final int[] expanded;
  private final List<Chain> grown = new ArrayList<>();

  private static final class Chain {
    final int[] hbmo;
    int topThread = NONE;
    int topCount;
    int length;

    Chain(int[] hbmo) {
      this.hbmo = hbmo;
    }
  }

  private static final class Write {
    final int event;
    final Location location;
    final Chain chain;
    final int position;
    final int[] hb;

    Write(int event, Location location, Chain chain, int[] hb) {
      this.event = event;
      this.location = location;
      this.chain = chain;
      this.hb = hb;
      position = chain.length++;
    }
  }

  /** One thread's writes to one location. */
  private static final class Lane {
    final int thread;
    final List<Write> writes = new ArrayList<>();
    final IntList times = new IntList();

    Lane(int thread) {
      this.thread = thread;
    }
  }

  private final class Location {
    final Write init = new Write(INIT, this, new Chain(new int[threads]), NO_CLOCK);
    final List<Lane> lanes = new ArrayList<>();
    final @Nullable Lane[] laneOf = new Lane[threads];

    /** For each observer, how many writes of each thread happen before its next event. */
    final int[] @Nullable [] cursors = new int[threads][];

    int[] seenBy(int observer) {
      if (cursors[observer] == null) {
        cursors[observer] = new int[threads];
      }
      int[] seen = cursors[observer];
      int[] clock = threadClocks[observer];
      for (Lane lane : lanes) {
        int count = seen[lane.thread];
        while (count < lane.times.size() && lane.times.get(count) <= clock[lane.thread]) {
          count++;
        }
        seen[lane.thread] = count;
      }
      return seen;
    }
  }

  public IncrementalChecker(int threads) {
    this.threads = threads;
    threadClocks = new int[threads][threads];
    closure = new int[threads];
    expanded = new int[threads];
  }

  /** Appends a write, which is always allowed, and gives its number. */
  public int write(int thread, int location) {
    Location place = place(location);
    int[] seen = place.seenBy(thread);
    Chain chain = new Chain(new int[threads]);
    joinPrevious(chain, place, thread);
    for (Lane lane : place.lanes) {
      if (seen[lane.thread] > chain.hbmo[lane.thread]) {
        join(chain.hbmo, lane.writes.get(seen[lane.thread] - 1).chain.hbmo);
      }
    }
    threadClocks[thread][thread]++;
    int event = store(thread, place, chain);
    chain.topThread = thread;
    chain.topCount = chain.hbmo[thread];
    return event;
  }

  /** Appends a read and gives its number, or {@link #REFUSED}. */
  public int read(int thread, int location, int writer) {
    return append(thread, source(location, writer), false);
  }

  /** Appends an RMW and gives its number, or {@link #REFUSED}. */
  public int rmw(int thread, int location, int writer) {
    return append(thread, source(location, writer), true);
  }

  /** The writers that the thread's next read, or RMW, of a location may take, oldest first. */
  public List<Integer> legalWriters(int thread, int location, boolean rmw) {
    Location place = place(location);
    List<Write> writes = new ArrayList<>(List.of(place.init));
    place.lanes.forEach(lane -> writes.addAll(lane.writes));
    return writes.stream()
        .filter(write -> allows(thread, write, rmw))
        .map(write -> write.event)
        .sorted()
        .toList();
  }

  /** The HB timestamp of a thread's latest event. */
  public int[] threadClock(int thread) {
    return threadClocks[thread].clone();
  }

  /** The HBMO clock of the chain that a write or RMW belongs to. */
  public int[] hbmoClock(int write) {
    return written(write).chain.hbmo.clone();
  }

  private int append(int thread, Write source, boolean rmw) {
    if (!allows(thread, source, rmw)) {
      return REFUSED;
    }
    Chain chain = source.chain;
    boolean changed = join(chain.hbmo, closure);
    threadClocks[thread][thread]++;
    join(threadClocks[thread], source.hb);
    if (rmw) {
      joinPrevious(chain, source.location, thread);
      store(thread, source.location, chain);
    } else {
      events.add(null);
    }
    if (changed || rmw) {
      propagate(chain, source.location);
    }
    return events.size() - 1;
  }

  /** Whether a read may take a source. If so, {@code closure} holds what must precede its chain. */
  private boolean allows(int thread, Write source, boolean rmw) {
    Chain chain = source.chain;
    if (rmw && source.position != chain.length - 1) {
      return false;
    }
    Location place = source.location;
    int[] seen = place.seenBy(thread);
    Arrays.fill(closure, 0);
    boolean anythingNew = false;
    for (Lane lane : place.lanes) {
      int count = seen[lane.thread];
      if (count == 0 || (count < chain.hbmo[lane.thread] && chain.length == 1)) {
        continue;
      }
      Write last = lane.writes.get(count - 1);
      if (last.chain == chain) {
        if (last.position > source.position) {
          return false;
        }
      } else if (count > chain.hbmo[lane.thread]) {
        join(closure, last.chain.hbmo);
        anythingNew = true;
      }
    }
    return !anythingNew || (chain != place.init.chain && closesWithout(chain, place));
  }

  /** Closes {@code closure} transitively, and says whether it stays clear of the chain. */
  private boolean closesWithout(Chain chain, Location place) {
    System.arraycopy(chain.hbmo, 0, expanded, 0, threads);
    for (boolean changed = true; changed && closure[chain.topThread] < chain.topCount; ) {
      changed = false;
      for (Lane lane : place.lanes) {
        int count = closure[lane.thread];
        if (count > expanded[lane.thread]) {
          expanded[lane.thread] = count;
          changed |= join(closure, lane.writes.get(count - 1).chain.hbmo);
        }
      }
    }
    return closure[chain.topThread] < chain.topCount;
  }

  /** Passes a clock that grew on to the writes that follow its chain's members in po. */
  private void propagate(Chain start, Location place) {
    grown.add(start);
    while (!grown.isEmpty()) {
      Chain chain = grown.remove(grown.size() - 1);
      for (Lane lane : place.lanes) {
        int count = chain.hbmo[lane.thread];
        if (count > 0 && count < lane.writes.size() && lane.writes.get(count - 1).chain == chain) {
          Chain next = lane.writes.get(count).chain;
          if (join(next.hbmo, chain.hbmo)) {
            grown.add(next);
          }
        }
      }
    }
  }

  private static void joinPrevious(Chain chain, Location place, int thread) {
    Lane own = place.laneOf[thread];
    if (own != null) {
      join(chain.hbmo, own.writes.get(own.writes.size() - 1).chain.hbmo);
    }
  }

  private int store(int thread, Location place, Chain chain) {
    Lane lane = place.laneOf[thread];
    if (lane == null) {
      lane = new Lane(thread);
      place.laneOf[thread] = lane;
      place.lanes.add(lane);
    }
    Write write = new Write(events.size(), place, chain, threadClocks[thread].clone());
    lane.writes.add(write);
    lane.times.add(threadClocks[thread][thread]);
    chain.hbmo[thread] = lane.writes.size();
    events.add(write);
    return write.event;
  }

  private Location place(int location) {
    while (locations.size() <= location) {
      locations.add(new Location());
    }
    return locations.get(location);
  }

  private Write source(int location, int writer) {
    Write source = writer == INIT ? place(location).init : written(writer);
    if (source.location != place(location)) {
      throw new IllegalArgumentException("event " + writer + " writes another location");
    }
    return source;
  }

  private Write written(int event) {
    Write write = events.get(Objects.checkIndex(event, events.size()));
    if (write == null) {
      throw new IllegalArgumentException("event " + event + " is a read");
    }
    return write;
  }

  private static boolean join(int[] clock, int[] other) {
    boolean changed = false;
    for (int i = 0; i < other.length; i++) {
      if (other[i] > clock[i]) {
        clock[i] = other[i];
        changed = true;
      }
    }
    return changed;
  }
}
