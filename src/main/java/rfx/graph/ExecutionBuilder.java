package rfx.graph;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Builds an {@link Execution} thread after thread. The ints that {@link #add} returns are the
 * finished graph's events.
 */
public final class ExecutionBuilder {
  /** Stands for the initial write of whichever location is meant. */
  public static final int INIT = -2;

  private static final int MODE_BITS = 3;
  private static final Op[] OPS = Op.values();

  private final List<String> threadNames = new ArrayList<>();
  private final IntList threadStarts = new IntList();
  private final NamePool locationNames = new NamePool();
  private final IntList initialValues = new IntList();
  private final NamePool labels;
  private final IntList kinds = new IntList();
  private final IntList locations = new IntList();
  private final IntList writers = new IntList();
  private final IntList names = new IntList();
  private final IntList values = new IntList();
  private final List<Pair> drawnMo = new ArrayList<>();
  private final Map<Integer, Role> roles = new HashMap<>();
  private final List<Link> dependencies = new ArrayList<>();
  private final List<Pair> threadOrder = new ArrayList<>();

  private Machine machine = Machine.C11;
  private final Map<Integer, List<String>> tags = new HashMap<>();
  private final Map<Integer, String> instructions = new HashMap<>();
  private final Map<String, List<Pair>> relations = new HashMap<>();

  public ExecutionBuilder() {
    this(new NamePool());
  }

  /** Keeps names in a pool that the caller also uses, so that a large file's are stored once. */
  public ExecutionBuilder(NamePool labels) {
    this.labels = labels;
  }

  /** Starts a thread; the events added next belong to it. */
  public void thread(String name) {
    threadNames.add(name);
    threadStarts.add(size());
  }

  /** Adds a write, read or RMW to the current thread. */
  public int add(Op op, String location, Mode mode) {
    if (op == Op.F) {
      throw new IllegalArgumentException("a fence has no location");
    }
    return append(op, location(location), mode);
  }

  /**
   * Adds any event with its labels, of which an empty one is left out. A mode that the operation
   * cannot have is fitted to it, and a fence has no location or value.
   */
  public int addLabelled(Op op, String location, Mode mode, String name, String value) {
    int event = op == Op.F ? fence(op.fit(mode)) : add(op, location, op.fit(mode));
    value(event, op == Op.F ? "" : value);
    if (!name.isEmpty()) {
      name(event, name);
    }
    return event;
  }

  public int fence(Mode mode) {
    return append(Op.F, NONE, mode);
  }

  /** The number of a location, which exists from now on even if no event touches it. */
  public int location(String name) {
    int location = locationNames.intern(name);
    if (location == initialValues.size()) {
      initialValues.add(NONE);
    }
    return location;
  }

  /** Names an event, and gives the name's number in the pool. */
  public int name(int event, String name) {
    names.set(event, labels.intern(name));
    return names.get(event);
  }

  /** Labels an event with a value; the empty string is no value. */
  public void value(int event, String value) {
    values.set(event, value.isEmpty() ? NONE : labels.intern(value));
  }

  public void initialValue(String location, String value) {
    initialValues.set(location(location), value.isEmpty() ? NONE : labels.intern(value));
  }

  /** Sets a read's writer: {@link #INIT}, or a write to its location that was already added. */
  public void readsFrom(int read, int writer) {
    if (!op(read).reads()) {
      throw new IllegalArgumentException("event " + read + " does not read");
    }
    requireWrite(writer, locationOf(read));
    writers.set(read, writer);
  }

  /** Draws an mo edge. One end may be {@link #INIT}. */
  public void mo(int from, int to) {
    if (from == INIT && to == INIT) {
      throw new IllegalArgumentException("an mo edge needs one end that is not init");
    }
    int location = locationOf(from == INIT ? to : from);
    requireWrite(from, location);
    requireWrite(to, location);
    drawnMo.add(new Pair(from, to));
  }

  /**
   * Says that an event depends on an earlier read or RMW of its thread. A ctrl edge holds for its
   * target and everything after it in the thread, so only a read's first one is kept.
   */
  public void dependency(Relation relation, int from, int to) {
    if (!relation.isDependency()) {
      throw new IllegalArgumentException(relation.id() + " is no dependency");
    }
    if (!canLink(new Link(relation, from, to))) {
      throw new IllegalArgumentException(
          "a dependency leads from a read to a later event of its thread, not from "
              + from
              + " to "
              + to);
    }
    dependencies.add(new Link(relation, from, to));
  }

  /**
   * Orders two relaxed fences of different threads as program order does: a spawn before a start,
   * or an end before a join. Ends without a role become a spawn and a start.
   */
  public void threadOrder(int from, int to) {
    if (!canLink(new Link(Relation.PO, from, to))) {
      throw new IllegalArgumentException(
          "a spawn or join links relaxed fences of two threads, not " + from + " and " + to);
    }
    roles.putIfAbsent(from, Role.SPAWN);
    roles.putIfAbsent(to, Role.START);
    threadOrder.add(new Pair(from, to));
  }

  public void role(int event, Role role) {
    if (event < 0 || event >= size() || !role.fits(op(event))) {
      throw new IllegalArgumentException("event " + event + " cannot have the role " + role);
    }
    if (role != Role.PLAIN) {
      roles.put(event, role);
    }
  }

  public void machine(Machine machine) {
    this.machine = machine;
  }

  /** Gives an event its {@link Execution#tags} and its {@link Execution#instruction}. */
  public void annotate(int event, List<String> tags, String instruction) {
    Objects.checkIndex(event, size());
    if (!tags.isEmpty()) {
      this.tags.put(event, List.copyOf(tags));
    }
    if (!instruction.isEmpty()) {
      instructions.put(event, instruction);
    }
  }

  /** Adds an edge between two of the threads' events to a named {@link Execution#relation}. */
  public void relate(String name, int from, int to) {
    Pair edge = new Pair(Objects.checkIndex(from, size()), Objects.checkIndex(to, size()));
    relations.computeIfAbsent(name, key -> new ArrayList<>()).add(edge);
  }

  /** Whether its ends can have a dependency, or, if its relation is po, a spawn or join. */
  public boolean canLink(Link link) {
    int from = link.from();
    int to = link.to();
    return link.relation() == Relation.PO
        ? isRelaxedFence(from) && isRelaxedFence(to) && !sameThread(from, to)
        : from >= 0 && from < to && to < size() && op(from).reads() && sameThread(from, to);
  }

  /** Adds one of the {@link Execution#programLinks}. */
  public void link(Link link) {
    if (link.relation() == Relation.PO) {
      threadOrder(link.from(), link.to());
    } else {
      dependency(link.relation(), link.from(), link.to());
    }
  }

  /**
   * Takes over another graph's roles, dependencies, spawns, joins and annotations, as far as they
   * still fit.
   *
   * @param numberOf each of its events' number here, or NONE if it was left out
   */
  public void copyOrigins(Execution graph, IntUnaryOperator numberOf) {
    for (int event = 0; event < graph.size() && !graph.isPlain(); event++) {
      int copy = numberOf.applyAsInt(event);
      if (copy != NONE && graph.role(event).fits(op(copy))) {
        role(copy, graph.role(event));
      }
    }
    copyAnnotations(graph, numberOf);
    for (Link link : graph.programLinks()) {
      int to = link.to();
      // A ctrl edge holds for whatever is left after its target.
      while (link.relation() == Relation.CTRL
          && numberOf.applyAsInt(to) == NONE
          && graph.isPoBefore(to, to + 1)) {
        to++;
      }
      Link copy =
          new Link(link.relation(), numberOf.applyAsInt(link.from()), numberOf.applyAsInt(to));
      if (canLink(copy)) {
        link(copy);
      }
    }
  }

  /** The part of {@link #copyOrigins} that is the machine, tags, instructions and relations. */
  public void copyAnnotations(Execution graph, IntUnaryOperator numberOf) {
    machine(graph.machine());
    for (int event = 0; graph.isAnnotated() && event < graph.size(); event++) {
      if (numberOf.applyAsInt(event) != NONE) {
        annotate(numberOf.applyAsInt(event), graph.tags(event), graph.instruction(event));
      }
    }
    for (String name : graph.relationNames()) {
      for (Pair edge : graph.relation(name)) {
        int from = numberOf.applyAsInt(edge.from());
        int to = numberOf.applyAsInt(edge.to());
        if (from != NONE && to != NONE) {
          relate(name, from, to);
        }
      }
    }
  }

  private boolean sameThread(int first, int second) {
    return threadOf(first) == threadOf(second);
  }

  private int threadOf(int event) {
    int low = 0;
    int high = threadStarts.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (threadStarts.get(middle) <= event) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private boolean isRelaxedFence(int event) {
    return event >= 0 && event < size() && kinds.get(event) == kind(Op.F, Mode.RLX);
  }

  public int size() {
    return kinds.size();
  }

  public Op op(int event) {
    return OPS[kinds.get(event) >> MODE_BITS];
  }

  public int locationOf(int event) {
    return locations.get(event);
  }

  public String locationName(int location) {
    return locationNames.get(location);
  }

  /** The graph so far. Reads without a writer stay open. */
  public Execution build() {
    int[] sources = new int[size() + locationNames.size()];
    for (int event = 0; event < sources.length; event++) {
      sources[event] = event < size() ? resolve(writers.get(event), event) : NONE;
    }
    List<Pair> edges = new ArrayList<>();
    for (Pair edge : drawnMo) {
      edges.add(new Pair(resolve(edge.from(), edge.to()), resolve(edge.to(), edge.from())));
    }
    Role[] roleOfEach = new Role[roles.isEmpty() ? 0 : size()];
    for (Map.Entry<Integer, Role> each : roles.entrySet()) {
      roleOfEach[each.getKey()] = each.getValue();
    }
    return new Execution(
        columns(), sources, edges, new Origins(roleOfEach, dependencies, threadOrder), null);
  }

  private Columns columns() {
    int size = size();
    int all = size + locationNames.size();
    int[] starts = Arrays.copyOf(threadStarts.toArray(), threadNames.size() + 1);
    starts[threadNames.size()] = size;
    Columns columns =
        new Columns(
            List.copyOf(threadNames),
            IntStream.range(0, all - size).mapToObj(locationNames::get).toList(),
            starts,
            new byte[all],
            new byte[all],
            new int[all],
            new int[all],
            labels,
            new int[all],
            new int[all],
            new Annotations(machine, tags, instructions, relations));
    for (int thread = 0; thread < threadNames.size(); thread++) {
      Arrays.fill(columns.threads(), starts[thread], starts[thread + 1], thread);
    }
    Arrays.fill(columns.threads(), size, all, NONE);
    for (int event = 0; event < all; event++) {
      boolean init = event >= size;
      int kind = init ? kind(Op.W, Mode.NA) : kinds.get(event);
      columns.ops()[event] = (byte) (kind >> MODE_BITS);
      columns.modes()[event] = (byte) (kind & ((1 << MODE_BITS) - 1));
      columns.locations()[event] = init ? event - size : locationOf(event);
      columns.names()[event] = init ? NONE : names.get(event);
      columns.values()[event] = init ? initialValues.get(event - size) : values.get(event);
    }
    return columns;
  }

  private int resolve(int write, int neighbour) {
    return write == INIT ? size() + locationOf(neighbour) : write;
  }

  private void requireWrite(int event, int location) {
    if (event != INIT && (!op(event).writes() || locationOf(event) != location)) {
      throw new IllegalArgumentException("event " + event + " is no write to that location");
    }
  }

  @SuppressWarnings("EnumOrdinal") // Packed, to keep large graphs small.
  private static int kind(Op op, Mode mode) {
    return op.ordinal() << MODE_BITS | mode.ordinal();
  }

  private int append(Op op, int location, Mode mode) {
    if (threadNames.isEmpty()) {
      throw new IllegalStateException("start a thread first");
    }
    if (!op.allows(mode)) {
      throw new IllegalArgumentException("a " + op.noun() + " cannot be " + mode.id());
    }
    kinds.add(kind(op, mode));
    locations.add(location);
    writers.add(NONE);
    names.add(NONE);
    values.add(NONE);
    return size() - 1;
  }
}
