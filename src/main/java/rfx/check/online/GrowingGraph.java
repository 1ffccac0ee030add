package rfx.check.online;

import static rfx.check.online.Event.NOTHING;
import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import rfx.check.core.Budget;
import rfx.check.order.CausalityOrder;
import rfx.check.order.LayeredOrder;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;

/**
 * A consistent graph that grows and shrinks at its end: Algorithm 5, carried over to modes, fences
 * and the models that need more than coherence. A read is offered only the writes that coherence
 * allows, in O(k) and their number. An axiom across locations is checked only when a read is not of
 * the witness's last write, since only then can the new event close a cycle.
 *
 * <p>It allows all that its model does. Where it is not {@link #isExact}, it allows more.
 */
public final class GrowingGraph {
  public final Coherence coherence;
  private final @Nullable Acyclicity axiom;
  private final boolean ordersOnlySeqCst;
  private final Acyclicity interleaving = new Acyclicity(this, CausalityOrder.WITH_FR);
  private final Pruning.Exactness exactness;
  private final Rows rows;
  private final Timestamps timestamps;
  private final ChainOrder order;
  private Event[] events = {};
  private int size;
  private final Event[][] threads;
  private final int[] lengths;
  private @Nullable Location[] locations = {};
  private int scEvents;
  private int scFences;

  /**
   * The open reads, and those that were and whose writer the clocks and chains do not fully show.
   */
  private int loose;

  /** The id of the event since which the graph is not known to be an interleaving. */
  private int firstWeak = Integer.MAX_VALUE;

  private boolean tookStaleWrite;

  /** The open reads that have taken a write, the latest first. */
  private final Deque<Binding> bindings = new ArrayDeque<>();

  /** By event id, how far the logs had got before it was added. */
  private Mark[] marks = {};

  private int unchanged;

  /**
   * @param isExact whether the clocks and chains show all that the read learns from its writer
   */
  private record Binding(Event marker, Event read, boolean isExact) {}

  private static final class Mark {
    int rows;
    int edges;
    int ranks;
  }

  /** A graph of at most this many threads. */
  public GrowingGraph(Pruning pruning, int width) {
    rows = new Rows(width);
    order = new ChainOrder(rows);
    threads = new Event[width][8];
    lengths = new int[width];
    timestamps = new Timestamps(rows, pruning.sync());
    coherence = new Coherence(pruning.coherence(), order, width);
    exactness = pruning.exactness();
    axiom = pruning.order().map(each -> new Acyclicity(this, each)).orElse(null);
    ordersOnlySeqCst = pruning.order().filter(LayeredOrder::ordersOnlySeqCst).isPresent();
  }

  /** Whether the graph as it stands is known to be consistent, and its hb to be the model's. */
  public boolean isExact() {
    return loose == 0
        && switch (exactness) {
          case NEVER, ON_INTERLEAVINGS -> false;
          case UP_TO_ONE_SC_FENCE -> scFences <= 1;
          case ALWAYS -> true;
        };
  }

  /**
   * Whether the model is known to allow the graph as it stands, and to find no race that its hb
   * does not.
   */
  public boolean isAllowed() {
    return isExact()
        || (loose == 0 && exactness == Pruning.Exactness.ON_INTERLEAVINGS && size <= firstWeak);
  }

  /** Whether the read that was added or bound last can be what makes the model forbid the graph. */
  public boolean isInDoubt() {
    return loose > 0 || (tookStaleWrite && !isAllowed());
  }

  /** Whether some read is open, or has a writer that was added after it. */
  public boolean hasLateReads() {
    return loose > 0 || !bindings.isEmpty();
  }

  /** How many of the first events have stayed since this was last asked. */
  public int takeUnchanged() {
    int count = unchanged;
    unchanged = size;
    return count;
  }

  boolean hasScFences() {
    return scFences > 0;
  }

  /** Counts the initial writes too. */
  public int size() {
    return size;
  }

  public Event event(int id) {
    return events[id];
  }

  public int lengthOf(int thread) {
    return lengths[thread];
  }

  public Event eventOf(int thread, int index) {
    return threads[thread][index];
  }

  public Event lastOf(int thread) {
    return lengths[thread] == 0 ? NOTHING : threads[thread][lengths[thread] - 1];
  }

  public Location location(int number) {
    if (number >= locations.length) {
      locations = Arrays.copyOf(locations, 2 * number + 8);
    }
    Location location = locations[number];
    if (location == null) {
      location = new Location(number, rows.width);
      locations[number] = location;
    }
    return location;
  }

  /** Adds a location's initial write, which must come before any access to it. */
  public Event open(Location location) {
    Event init = begin(NONE, Op.W, Mode.NA, Role.PLAIN, location, NOTHING, NOTHING);
    order.startChain(init);
    return init;
  }

  /** Adds a fence. With a link, it follows that event of another thread under every model. */
  public Event fence(int thread, Mode mode, Role role, Event link) {
    return begin(thread, Op.F, mode, role, Location.NOWHERE, NOTHING, link);
  }

  public Event write(int thread, Location location, Mode mode, Role role) {
    return leaveOpen(thread, location, Op.W, mode, role);
  }

  /** Adds a write, or a read or RMW whose writer is yet to come. Such a read constrains nothing. */
  public Event leaveOpen(int thread, Location location, Op op, Mode mode, Role role) {
    coherence.gatherSeen(lastOf(thread), location);
    Event event = begin(thread, op, mode, role, location, NOTHING, NOTHING);
    if (event.op.writes()) {
      order.startChain(event);
      coherence.orderSeenBefore(event);
    }
    return event;
  }

  /**
   * Adds a read or an RMW of a write that was {@link Coherence#offer}ed. Gives NOTHING, and changes
   * nothing, if an axiom across locations forbids it.
   */
  public Event read(int thread, Location location, Op op, Mode mode, Role role, Event source) {
    boolean stale = source != ChainOrder.lastOf(location);
    coherence.gatherSeen(lastOf(thread), location);
    Event event = begin(thread, op, mode, role, location, source, NOTHING);
    if (!event.op.writes()) {
      event.nextReader = source.firstReader;
      source.firstReader = event;
    } else if (coherence.strength == Coherence.Strength.UNKNOWN) {
      order.startChain(event);
    } else {
      ChainOrder.extendChain(event);
    }
    coherence.orderSeenBefore(source);
    tookStaleWrite = stale;
    return !stale || satisfiesAxiom(event) ? event : refuse(event);
  }

  /**
   * Gives an open read a write that it {@link Coherence#mayLaterRead}, until the graph is truncated
   * to its size now. False if the model forbids it. The clocks stay as they are.
   */
  public boolean bind(Event read, Event write) {
    Event marker = marker();
    read.source = write;
    boolean isExact = !read.op.writes() && !timestamps.wouldLearn(read, lastOf(read.thread));
    bindings.push(new Binding(marker, read, isExact));
    loose -= isExact ? 1 : 0;
    if (!read.op.writes()) {
      read.nextReader = write.firstReader;
      write.firstReader = read;
    } else if (coherence.strength == Coherence.Strength.FULL) {
      write.successor = read;
      order.order(write, read);
    }
    if (coherence.strength == Coherence.Strength.FULL && !coherence.fitsAround(read, write, true)) {
      return false;
    }
    tookStaleWrite = true;
    return satisfiesAxiom(marker, 0);
  }

  private void unbind(Binding binding) {
    Event read = binding.read();
    if (read.op.writes()) {
      read.source.successor = NOTHING;
    } else {
      read.source.firstReader = read.nextReader;
    }
    read.source = NOTHING;
    loose += binding.isExact() ? 1 : 0;
  }

  /** Whether an RMW may read a write: no other does. */
  public boolean isUnclaimed(Event write) {
    return write.successor == NOTHING;
  }

  /** Makes a write the last in mo, if it can be, until the graph is truncated to its size now. */
  public boolean assumeLast(Event write) {
    if (!coherence.mayBeLast(write)) {
      return false;
    }
    Event marker = marker();
    for (int user = 0;
        coherence.strength == Coherence.Strength.FULL && user < write.location.userCount;
        user++) {
      Event other = write.location.lastWriteOfUser(user);
      if (other != NOTHING) {
        order.order(other, write);
      }
    }
    return keptWitness(marker) || satisfiesAxiom(marker) || refuse(marker) != NOTHING;
  }

  /** An access that would race with one of this kind, made after an event; or NOTHING. */
  public static Event rivalOf(
      Event after, int thread, Location location, boolean writes, Mode mode) {
    for (int user = 0;
        user < location.userCount && (mode == Mode.NA || location.plainAccesses > 0);
        user++) {
      Event other = writes ? location.lastAccessOfUser(user) : location.lastWriteOfUser(user);
      for (;
          other.thread != thread && !after.hasSeen(other);
          other = writes ? other.previousHere : other.previousWriteHere) {
        if (mode == Mode.NA || other.mode == Mode.NA) {
          return other;
        }
      }
    }
    return NOTHING;
  }

  /** Takes back all but the first events. */
  public void truncate(int newSize) {
    firstWeak = newSize <= firstWeak ? Integer.MAX_VALUE : firstWeak;
    unchanged = Math.min(unchanged, newSize);
    while (size > newSize) {
      Event event = events[--size];
      Mark mark = marks[size];
      order.undoRanks(mark.ranks);
      order.undoEdges(mark.edges);
      rows.used = mark.rows;
      if (event.op.writes()) {
        ChainOrder.remove(event);
      } else if (event.source != NOTHING) {
        event.source.firstReader = event.nextReader;
      } else if (event.isInit() && !bindings.isEmpty() && bindings.peek().marker() == event) {
        unbind(bindings.pop());
      }
      if (event.op != Op.F) {
        event.location.remove(event);
      }
      count(event, -1);
    }
  }

  /** Stands among the events for an assumption, which is taken back with it. */
  private Event marker() {
    return begin(NONE, Op.F, Mode.RLX, Role.PLAIN, Location.NOWHERE, NOTHING, NOTHING);
  }

  private boolean keptWitness(Event latest) {
    return order.ranks == marks[latest.id].ranks;
  }

  private Event refuse(Event event) {
    truncate(event.id);
    return NOTHING;
  }

  private Event begin(
      int thread, Op op, Mode mode, Role role, Location location, Event source, Event link) {
    if (size == events.length) {
      grow();
    }
    Mark mark = marks[size];
    mark.rows = rows.used;
    mark.edges = order.edges;
    mark.ranks = order.ranks;
    Event event = events[size++];
    event.thread = thread;
    event.op = op;
    event.mode = mode;
    event.role = role;

    event.location = location;
    event.source = source;
    event.link = link;
    event.successor = NOTHING;

    event.previousHere = NOTHING;
    event.firstReader = NOTHING;
    event.index = thread == NONE ? NONE : lengths[thread];
    if (op != Op.F) {
      location.add(event);
    }
    if (thread != NONE) {
      event.previous = lastOf(thread);
      if (event.index == threads[thread].length) {
        threads[thread] = Arrays.copyOf(threads[thread], 2 * event.index);
      }
      threads[thread][event.index] = event;
      timestamps.stamp(event);
    }
    if (event.op.writes()) {
      location.lineUp(event, coherence.strength == Coherence.Strength.FULL);
    }
    count(event, 1);
    return event;
  }

  private void grow() {
    events = Arrays.copyOf(events, 2 * size + 32);
    marks = Arrays.copyOf(marks, events.length);
    timestamps.reserve(events.length);
    for (int id = size; id < events.length; id++) {
      events[id] = new Event(id);
      marks[id] = new Mark();
    }
  }

  private void count(Event event, int change) {
    if (event.thread != NONE) {
      lengths[event.thread] += change;
    }
    if (event.mode == Mode.SC) {
      scEvents += change;
      scFences += event.op == Op.F ? change : 0;
    }
    loose += event.op.reads() && event.source == NOTHING ? change : 0;
  }

  /** If the witness is as it was, a new cycle must pass through the new event. */
  private boolean satisfiesAxiom(Event latest) {
    return satisfiesAxiom(latest, keptWitness(latest) ? latest.id : 0);
  }

  private boolean satisfiesAxiom(Event latest, int from) {
    if (axiom != null) {
      return findWitness(axiom, from);
    }
    if (exactness == Pruning.Exactness.ON_INTERLEAVINGS
        && latest.id < firstWeak
        && !findWitness(interleaving, from)) {
      firstWeak = latest.id;
    }
    return true;
  }

  /** Splits on a guess of the witness that lies on a cycle, and keeps the witness that works. */
  private boolean findWitness(Acyclicity acyclic, int from) {
    // A cycle of any order is one of SC's too, which has fewer layers to search.
    if ((ordersOnlySeqCst && (scEvents < 2 || !interleaving.hasCycle(from)))
        || !acyclic.hasCycle(from)) {
      return true;
    }
    Budget.stopIfCancelled();
    Event first = acyclic.guessedFirst;
    Event second = acyclic.guessedSecond;
    return first != NOTHING
        && (worksWith(acyclic, second, first) || worksWith(acyclic, first, second));
  }

  private boolean worksWith(Acyclicity acyclic, Event earlier, Event later) {
    int edges = order.edges;
    int ranks = order.ranks;
    int used = rows.used;
    order.order(earlier, later);
    boolean works = findWitness(acyclic, 0);
    order.undoEdges(edges);
    order.undoRanks(works ? order.ranks : ranks);
    rows.used = used;
    return works;
  }
}
