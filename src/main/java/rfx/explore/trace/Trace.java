package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.check.Algorithm;
import rfx.check.Definition;
import rfx.check.online.Event;
import rfx.check.online.GrowingGraph;
import rfx.check.online.Location;
import rfx.check.online.Pruning;
import rfx.graph.Role;
import rfx.model.MemoryModel;
import rfx.program.Span;
import rfx.program.TooLarge;
import rfx.program.run.Action;

/**
 * An execution so far: where each thread is, and the graph. Every change is a step that can be
 * undone.
 */
public final class Trace {
  private static final int MOST_EVENTS = 200_000;

  /** What {@link #await} takes for a read that turns down the writes to come as well. */
  static final int FOR_EVER = Integer.MAX_VALUE;

  /** Hears how a trace grows. */
  interface Listener {
    default void added(Event event, Node node) {}

    /** Comes after that for an access, once its values are noted. */
    default void accessed(Event event) {}

    /** What a write stores has become known. */
    default void revalued(Event write) {}
  }

  /** What a step changed. */
  static final class Step {
    int thread;
    @Nullable Node node;
    int offered;
    int faults;
    int events;
    int threads;
    int changes;
    int freed;
    int idle;
    boolean troubled;

    /** Where the thread went, or null if it stayed. */
    @Nullable Node next;
  }

  public final GrowingGraph graph;
  final Behaviours behaviours;
  final MemoryModel model;
  final Pruning pruning;
  final Heap heap = new Heap(this);

  final OpenReads openReads;

  final boolean reportsRaces;

  /** Whether the model is a cat file, or another of which the graph knows only a part. */
  final boolean hasOwnChecks;

  private Listener listener = new Listener() {};
  private int threads;

  /** How many threads have gone round a wait, or failed an assumption. */
  private int idle;

  private int faultCount;

  private final Node[] at;

  /** For a waiting read, the id of the first write that it has not turned down. */
  private final int[] offered;

  private final @Nullable Fault[] faults;

  /** The first event of each of a thread's actions, by the thread's own count. */
  private final Event[][] byPosition;

  private Note[] notes = {};
  private Step[] steps = {};
  private int stepCount;

  /** The first two accesses that may race, or of which one may come after the other, a free. */
  private Event suspect = NOTHING;

  private Event rival = NOTHING;

  public Trace(Behaviours behaviours, MemoryModel model, int width) {
    this.behaviours = behaviours;
    this.model = model;

    reportsRaces = model.reportsRaces();
    hasOwnChecks = Definition.of(model).algorithm() == Algorithm.OWN_CHECKS;
    pruning = Definition.of(model).pruning();
    graph = new GrowingGraph(pruning, width);
    threads = behaviours.roots().size();
    at = new Node[width];
    Arrays.setAll(at, thread -> behaviours.roots().get(Math.min(thread, threads - 1)));
    offered = new int[width];

    openReads = new OpenReads(this, pruning.cycles() == Pruning.Cycles.LOAD_BUFFERING);
    faults = new Fault[width];

    byPosition = new Event[width][8];
  }

  void listen(Listener newListener) {
    listener = newListener;
  }

  boolean hasRoomForAThread() {
    return threads < at.length;
  }

  boolean hasIdleThread() {
    return idle > 0;
  }

  int offeredTo(int thread) {
    return offered[thread];
  }

  /** Has a thread's read turn down the writes before an id. */
  void await(int thread, int from) {
    begin(thread);
    offered[thread] = from;
  }

  /** Adds a thread, in the step that was begun last. */
  void start(int thread, Node first) {
    at[thread] = first;
    threads++;
  }

  /** Puts a thread where it gets to with the values that are known now. */
  void replace(int thread, Node node) {
    at[thread] = node;
  }

  Step step(int index) {
    return steps[index];
  }

  public int threads() {
    return threads;
  }

  public Node at(int thread) {
    return at[thread];
  }

  public @Nullable Fault faultOf(int thread) {
    return faultCount == 0 ? null : faults[thread];
  }

  public boolean hasFault() {
    return faultCount > 0;
  }

  public Event suspect() {
    return suspect;
  }

  public Event rival() {
    return rival;
  }

  /** The bits that a write stores. */
  public long written(Event write) {
    return note(write).written;
  }

  public long read(Event read) {
    return note(read).read;
  }

  Cell cellOf(Event access) {
    return note(access.location().init()).node().cell;
  }

  public long addressOf(Event access) {
    return cellOf(access).address;
  }

  Footprint footprintOf(Location location) {
    Note init = note(location.init());
    return Footprint.of((Action.Access) init.node().action, init.block());
  }

  public Span spanOf(Event event) {
    return note(event).node().action.span();
  }

  /** The first event that a thread made after this many of its actions, or NOTHING. */
  public Event eventAt(int thread, int position) {
    if (position < at[thread].position) {
      return byPosition[thread][position];
    }
    return graph.lastOf(thread).role() == Role.END ? graph.lastOf(thread) : NOTHING;
  }

  /** A thread's events from a position on. */
  List<Event> eventsSince(int thread, int position) {
    return IntStream.range(position, at[thread].position)
        .mapToObj(each -> eventAt(thread, each))
        .toList();
  }

  public int mark() {
    return stepCount;
  }

  public void undo(int mark) {
    if (stepCount == mark) {
      return;
    }
    while (stepCount > mark) {
      Step step = steps[--stepCount];
      at[step.thread] = Objects.requireNonNull(step.node);
      offered[step.thread] = step.offered;
      if (faultCount > step.faults) {
        faults[step.thread] = null;
        faultCount--;
      }
    }
    Step first = steps[mark];
    graph.truncate(first.events);
    threads = first.threads;
    idle = first.idle;
    openReads.undo(first.changes);
    heap.truncate(first.freed);
    if (!first.troubled) {
      suspect = NOTHING;
      rival = NOTHING;
    }
  }

  /** Stops a thread for a misuse of memory. */
  void fail(int thread, String what, Span related, List<Integer> events) {
    begin(thread);
    faultCount += faults[thread] == null ? 1 : 0;
    faults[thread] =
        new Fault(new Action.Failure(at[thread].action.span(), true, what, related), events);
  }

  /** Notes the state before a change to a thread. */
  void begin(int thread) {
    if (stepCount == steps.length) {
      steps = Arrays.copyOf(steps, 2 * stepCount + 32);
      Arrays.setAll(steps, index -> index < stepCount ? steps[index] : new Step());
    }
    Step step = steps[stepCount++];
    step.thread = thread;
    step.node = at[thread];
    step.next = null;
    step.offered = offered[thread];
    step.faults = faultCount;
    step.events = graph.size();
    step.threads = threads;
    step.idle = idle;
    step.changes = openReads.mark();
    step.freed = heap.size();
    step.troubled = suspect != NOTHING;
  }

  /** Ends the step that was begun last. */
  void move(int thread, Node next) {
    steps[stepCount - 1].next = next;
    at[thread] = next;
    offered[thread] = 0;
    idle += next.idles ? 1 : 0;
  }

  /** What a thread was told in a step that moved it, with a read's value as it is known now. */
  long answerOf(Step step) {
    return Objects.requireNonNull(step.node).reads
        ? notes[step.events].read
        : Objects.requireNonNull(step.next).answer;
  }

  Location locationOf(Node node) {
    return graph.location(node.cell.number);
  }

  Note note(Event event) {
    return notes[event.id()];
  }

  /** Notes the event that stands for an action of its thread. */
  Note added(Event event, Node node) {
    stand(event.thread(), node, event);
    return noted(event, node);
  }

  void stand(int thread, Node node, Event event) {
    if (node.position >= byPosition[thread].length) {
      byPosition[thread] = Arrays.copyOf(byPosition[thread], 2 * node.position);
    }
    byPosition[thread][node.position] = event;
  }

  Note noted(Event event, Node node) {
    reserve(event.id(), node);
    Note note = notes[event.id()];
    note.node = node;

    note.undefined = false;
    note.readIsUnknown = false;
    note.writtenIsUnknown = false;
    note.guess = Note.Guess.NONE;
    listener.added(event, node);
    return note;
  }

  void reserve(int id, Node node) {
    if (id < notes.length) {
      return;
    }
    if (id >= MOST_EVENTS) {
      throw new TooLarge(
          node.span,
          String.format("an execution has more than %,d events", MOST_EVENTS),
          "a round or two of this loop is enough");
    }
    int known = notes.length;
    notes = Arrays.copyOf(notes, Math.min(MOST_EVENTS, 2 * id + 32));
    Arrays.setAll(notes, index -> index < known ? notes[index] : new Note());
  }

  /** Looks at what a new access means for the earlier ones. */
  void accessed(Event event) {
    boolean writes = event.op().writes();
    Location location = event.location();
    if (suspect == NOTHING && (reportsRaces || event.role() == Role.FREE)) {
      boolean withReads = writes && (reportsRaces || model.allowsPoRfCycles());
      rival = GrowingGraph.rivalOf(event, event.thread(), location, withReads, event.mode());
      suspect = rival == NOTHING ? NOTHING : event;
    }
    listener.accessed(event);
  }

  void revalued(Event write) {
    listener.revalued(write);
  }

  /** The last read of each waiting round that has been met. */
  public Set<Span> waits() {
    return behaviours.waits;
  }
}
