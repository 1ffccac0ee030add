package rfx.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable execution graph: events, po, rf, and any drawn mo edges, dependencies, spawns and
 * joins. That of a processor or the kernel also has tags and named relations.
 *
 * <p>Events are ints. {@code 0..size()-1} are the threads' events, thread after thread in program
 * order. Each location's initial write follows, up to {@link #sizeWithInits()}.
 */
@SuppressWarnings("EnumOrdinal") // The arrays hold ordinals to stay one byte an event.
public final class Execution {
  /** No event, thread or location. */
  public static final int NONE = -1;

  private static final Op[] OPS = Op.values();
  private static final Mode[] MODES = Mode.values();

  /** Bit sets of ordinals, since the checkers ask millions of times. */
  private static final int WRITING_OPS = 1 << Op.W.ordinal() | 1 << Op.RMW.ordinal();

  private static final int READING_OPS = 1 << Op.R.ordinal() | 1 << Op.RMW.ordinal();

  private final Columns columns;

  // The columns that the checkers read in their inner loops.
  private final int[] threadStarts;
  private final int[] threads;
  private final byte[] ops;
  private final byte[] modes;
  private final int[] locations;

  private final int[] writers;
  private final List<Pair> drawnMo;
  private final Origins origins;

  /** Gives the values of the threads' events in place of their column. */
  private final @Nullable IntFunction<String> valueOf;

  private final int size;
  private final int[] opCounts = new int[OPS.length];
  private final int[] modeCounts = new int[MODES.length];
  private final int firstOpenRead;

  Execution(
      Columns columns,
      int[] writers,
      List<Pair> drawnMo,
      Origins origins,
      @Nullable IntFunction<String> valueOf) {
    this.columns = columns;
    threadStarts = columns.threadStarts();
    threads = columns.threads();
    ops = columns.ops();
    modes = columns.modes();
    locations = columns.locations();
    this.writers = writers;
    this.drawnMo = List.copyOf(drawnMo);
    this.origins = origins;
    this.valueOf = valueOf;
    size = threadStarts[threadCount()];
    int open = NONE;
    for (int event = size - 1; event >= 0; event--) {
      opCounts[ops[event]]++;
      modeCounts[modes[event]]++;
      open = writers[event] == NONE && reads(event) ? event : open;
    }
    firstOpenRead = open;
  }

  /** The same graph with these drawn mo edges instead of its own. */
  public Execution withDrawnMo(List<Pair> edges) {
    for (Pair edge : edges) {
      if (!writes(edge.from()) || !writes(edge.to()) || !sameLocation(edge.from(), edge.to())) {
        throw new IllegalArgumentException("mo orders two writes to one location: " + edge);
      }
    }
    return new Execution(columns, writers, edges, origins, valueOf);
  }

  /** The same events with another rf: for each, a write to its location, or NONE. */
  public Execution withWriters(int[] writerOfEach) {
    int[] chosen = Arrays.copyOf(writerOfEach, ops.length);
    Arrays.fill(chosen, size, ops.length, NONE);
    for (int event = 0; event < size; event++) {
      int writer = chosen[event];
      if (writer != NONE && !(reads(event) && writes(writer) && sameLocation(event, writer))) {
        throw new IllegalArgumentException("event " + event + " cannot read from " + writer);
      }
    }
    return new Execution(columns, chosen, drawnMo, origins, valueOf);
  }

  /** The same graph with other values beside the threads' events, worked out when asked for. */
  public Execution withValues(IntFunction<String> valueOf) {
    return new Execution(columns, writers, drawnMo, origins, valueOf);
  }

  /** The same graph after a compiler has removed every dependency. */
  public Execution withoutDependencies() {
    return new Execution(columns, writers, drawnMo, origins.withoutDependencies(), valueOf);
  }

  /** The number of events, initial writes aside. */
  public int size() {
    return size;
  }

  public int sizeWithInits() {
    return ops.length;
  }

  public int threadCount() {
    return columns.threadNames().size();
  }

  public String threadName(int thread) {
    return columns.threadNames().get(thread);
  }

  /** The thread's first event. */
  public int threadStart(int thread) {
    return threadStarts[thread];
  }

  /** One past the thread's last event. */
  public int threadEnd(int thread) {
    return threadStarts[thread + 1];
  }

  public int threadSize(int thread) {
    return threadEnd(thread) - threadStart(thread);
  }

  /** The event's thread, or NONE for an initial write. */
  public int threadOf(int event) {
    return threads[event];
  }

  /** How many events of its thread come before this one. */
  public int indexInThread(int event) {
    return event - threadStarts[threads[event]];
  }

  public boolean isPoBefore(int first, int second) {
    return first < second && !isInit(second) && threads[first] == threads[second];
  }

  public int locationCount() {
    return columns.locationNames().size();
  }

  public String locationName(int location) {
    return columns.locationNames().get(location);
  }

  /** The event's location, or NONE for a fence. */
  public int locationOf(int event) {
    return locations[event];
  }

  public boolean sameLocation(int first, int second) {
    return locations[first] != NONE && locations[first] == locations[second];
  }

  public int initOf(int location) {
    return size + location;
  }

  public boolean isInit(int event) {
    return event >= size;
  }

  public Op op(int event) {
    return OPS[ops[event]];
  }

  public Mode mode(int event) {
    return MODES[modes[event]];
  }

  public boolean writes(int event) {
    return (WRITING_OPS >> ops[event] & 1) != 0;
  }

  public boolean reads(int event) {
    return (READING_OPS >> ops[event] & 1) != 0;
  }

  public boolean isScFence(int event) {
    return op(event) == Op.F && mode(event) == Mode.SC;
  }

  /** The write that an event reads from; NONE if it reads nothing or is an open read. */
  public int writerOf(int event) {
    return writers[event];
  }

  /** The first read that has no writer yet, or NONE if the graph is finished. */
  public int firstOpenRead() {
    return firstOpenRead;
  }

  public int count(Op op) {
    return opCounts[op.ordinal()];
  }

  public int count(Mode mode) {
    return modeCounts[mode.ordinal()];
  }

  /** Whether an access has another mode than release and acquire, which the paper leaves out. */
  public boolean hasWrittenModes() {
    return IntStream.range(0, size)
        .anyMatch(event -> op(event) != Op.F && mode(event) != op(event).defaultMode());
  }

  public List<Pair> drawnMo() {
    return drawnMo;
  }

  /**
   * The data, addr and ctrl edges, by source and then by target. A ctrl edge holds for its target
   * and everything after it in the thread, so a read has at most one.
   */
  public List<Link> dependencies() {
    return origins.dependencies;
  }

  /** The edges of spawns and joins, which count as program order under every model. */
  public List<Pair> threadOrder() {
    return origins.threadOrder;
  }

  /** The dependencies, and then the spawns and joins as po edges. */
  public List<Link> programLinks() {
    return Stream.concat(
            dependencies().stream(),
            threadOrder().stream().map(edge -> new Link(Relation.PO, edge.from(), edge.to())))
        .toList();
  }

  /** The sources of the {@link #threadOrder} edges into an event. */
  public List<Integer> threadOrderInto(int event) {
    return origins.orderedBefore(event);
  }

  public Role role(int event) {
    return origins.role(event);
  }

  /** Whether the graph has no dependency, spawn, join or role, and is not annotated. */
  public boolean isPlain() {
    return origins.isEmpty() && !isAnnotated();
  }

  /** Whether it has a machine other than C11, a tag, an instruction or a named relation. */
  public boolean isAnnotated() {
    return !columns.annotations().isEmpty();
  }

  public Machine machine() {
    return columns.annotations().machine();
  }

  /** The sets that an event is in besides those of its operation and mode, such as DMB.SY. */
  public List<String> tags(int event) {
    return columns.annotations().tags().getOrDefault(event, List.of());
  }

  /** The instruction that made an event, as its author wrote it; else the empty string. */
  public String instruction(int event) {
    return columns.annotations().instructions().getOrDefault(event, "");
  }

  /** The names of the further relations that have an edge, in alphabetical order. */
  public Set<String> relationNames() {
    return columns.annotations().relations().keySet();
  }

  /**
   * The edges of a further relation, such as rmw, which joins the read and the write of an RMW.
   * Those under the name of a relation that every graph has, such as ctrl, are added to it.
   */
  public List<Pair> relation(String name) {
    return columns.annotations().relations().getOrDefault(name, List.of());
  }

  public boolean isNamed(int event) {
    return columns.names()[event] != NONE;
  }

  /** The given name; else {@code init}, or the thread and position, as in {@code t1.2}. */
  public String name(int event) {
    if (isNamed(event)) {
      return columns.labels().get(columns.names()[event]);
    }
    return isInit(event) ? "init" : threadName(threads[event]) + "." + (indexInThread(event) + 1);
  }

  /** The name of a program's nth event on a line, from 1: L9, then L9b and so on. */
  public static String nameOnLine(int line, int nth) {
    return "L" + line + (nth == 1 ? "" : nth <= 26 ? Character.toString('a' + nth - 1) : "_" + nth);
  }

  /** The event with this {@link #name}, or NONE. Takes linear time. */
  public int find(String name) {
    int number = columns.labels().find(name);
    for (int event = 0; event < size; event++) {
      if (isNamed(event) ? columns.names()[event] == number : name(event).equals(name)) {
        return event;
      }
    }
    return NONE;
  }

  /** The value shown beside the event, or the empty string. It is a label only. */
  public String value(int event) {
    if (valueOf != null && !isInit(event)) {
      return valueOf.apply(event);
    }
    int value = columns.values()[event];
    return value == NONE ? "" : columns.labels().get(value);
  }

  /** For each write, the events that read from it. Takes linear time. */
  public Groups readers() {
    return new Groups(size, sizeWithInits(), this::writerOf);
  }
}
