package rfx.play;

import static java.util.stream.Collectors.joining;
import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Address;
import rfx.program.Observable;
import rfx.program.Proposition;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Block;

/**
 * A machine between two moves.
 *
 * @param events in the order of their turns
 * @param freed where each shared object that is gone was freed, by its address
 * @param hidden the locations that only a library has touched, each with its present value as its
 *     first
 */
public record State(
    Simulator simulator,
    List<ThreadRun> threads,
    List<Event> events,
    Memory memory,
    Map<Long, Span> freed,
    Map<Long, Location> hidden) {

  public int threadCount() {
    return threads.size();
  }

  /** What a thread does next. */
  Action nextOf(int thread) {
    return threads.get(thread).next();
  }

  /** Threads that run one function are numbered from the second on. */
  public String threadName(int thread) {
    String name = threads.get(thread).name();
    long earlier = threads.stream().limit(thread).filter(each -> each.name().equals(name)).count();
    return earlier == 0 ? name : name + "#" + (earlier + 1);
  }

  /** Why a thread without a move has none: "done", or "waits to lock m". */
  public String idlenessOf(int thread) {
    Action next = nextOf(thread);
    return (next instanceof Action.Stop ? "" : "waits to ") + Narrator.plan(this, next);
  }

  /** The legal moves, thread by thread. There are none once a thread has failed. */
  public List<Move> moves() {
    return candidates().stream().filter(move -> simulator.permits(move.after())).toList();
  }

  /** The moves that the memory would allow, some of which the order of seq_cst may rule out. */
  List<Move> candidates() {
    List<Move> moves = new ArrayList<>();
    int movers = failure().isPresent() || isFull() ? 0 : threadCount();
    for (int thread = 0; thread < movers; thread++) {
      moves.addAll(new Turns(this, thread).all());
    }
    return moves;
  }

  /** The place in the source where each thread that has not ended stands. */
  public List<Span> positions() {
    return threads.stream()
        .filter(each -> !each.hasEnded())
        .map(each -> each.next().span())
        .toList();
  }

  /** Whether all stores have reached memory, and all threads have ended or wait behind an exit. */
  public boolean isFinished() {
    return IntStream.range(0, threads.size())
        .allMatch(thread -> isOver(thread) && memory.buffered(thread).isEmpty());
  }

  private boolean isOver(int thread) {
    return threads.get(thread).hasEnded()
        || (nextOf(thread) instanceof Action.Join
            && threads.stream()
                .anyMatch(each -> each.next() instanceof Action.End end && end.wholeProcess()));
  }

  boolean isFull() {
    return events.size() >= Simulator.MOST_EVENTS;
  }

  /** Whether it is what the run was to reach: the outcome or, if there is none, a failure. */
  public boolean isGoal() {
    Proposition outcome = simulator.outcome().orElse(null);
    return outcome == null
        ? failure().isPresent()
        : isFinished() && outcome.and(simulator.program().question().filter()).holds(values());
  }

  Optional<Action.Failure> failure() {
    return stop(Action.Failure.class);
  }

  <A extends Action> Optional<A> stop(Class<A> kind) {
    return threads.stream()
        .map(ThreadRun::next)
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst();
  }

  /** The value of each observed variable, once the run is finished. */
  Map<Observable, Long> values() {
    Map<Observable, Long> registers = new HashMap<>();
    threads.forEach(running -> registers.putAll(running.state().observed()));
    Map<Observable, Long> values = new LinkedHashMap<>();
    for (Observable each : simulator.observed) {
      values.put(each, each.isMemory() ? valueInMemory(each) : registers.getOrDefault(each, 0L));
    }
    return values;
  }

  private long valueInMemory(Observable variable) {
    long bits =
        locationAt(variable.address())
            .map(each -> memory.lines().last(each).written())
            .orElseGet(() -> simulator.initialBits(variable));
    return variable.type().fromBits(bits);
  }

  /** Those that have events, in the order of their first. */
  Stream<Location> locations() {
    return events.stream().map(Event::location).filter(Objects::nonNull).distinct();
  }

  /** Equal for two states that differ only in the order of the turns that led to them. */
  String key() {
    return threads.stream().map(each -> each.name() + each.trail()).collect(joining(";"))
        + memory.key();
  }

  /** The number that a thread's next event gets. */
  int positionOf(int thread) {
    return (int) events.stream().filter(event -> event.thread() == thread).count();
  }

  /**
   * A thread's next event, where that has no location: a fence, or the handing over between
   * threads.
   */
  Event fence(int thread, Role role, Mode mode, @Nullable Event source, Span span) {
    return new Event(
        thread, positionOf(thread), Op.F, role, mode, null, 0, false, source, span, false);
  }

  /** With a thread replaced or, by the next number, added. */
  State with(int thread, ThreadRun running) {
    List<ThreadRun> all = new ArrayList<>(threads);
    if (thread == all.size()) {
      all.add(running);
    } else {
      all.set(thread, running);
    }
    return new State(simulator, all, events, memory, freed, hidden);
  }

  State with(Memory other) {
    return new State(simulator, threads, events, other, freed, hidden);
  }

  State plus(Event event, Memory after) {
    List<Event> more = new ArrayList<>(events);
    more.add(event);
    return new State(simulator, threads, more, after, freed, hidden);
  }

  State plus(Event event) {
    return plus(event, memory.after(event));
  }

  State hiding(Location location) {
    Map<Long, Location> more = new HashMap<>(hidden);
    more.put(location.address(), location);
    return new State(simulator, threads, events, memory, freed, more);
  }

  /** The location at an address, if anything has touched it. */
  Optional<Location> locationAt(long address) {
    return locations()
        .filter(each -> each.address() == address)
        .findFirst()
        .or(() -> Optional.ofNullable(hidden.get(address)));
  }

  /** The location of an access in which no fault was found. */
  Location locationOf(Action.Target target) {
    return locationAt(target.address()).orElseGet(() -> untouched(target));
  }

  private Location untouched(Action.Target target) {
    long address = target.address();
    int size = target.type().size();
    Block block = Objects.requireNonNull(blockAt(address, target.block()));
    String name = simulator.nameOf(block) + block.pathTo(address, size);
    long initial = block.initialBits(address, size);
    return new Location(address, target.type(), name, initial, block.startsUndefined(address));
  }

  @Nullable Block blockAt(long address, @Nullable Block known) {
    int maker = Address.thread(address);
    return known != null || maker == NONE || maker >= threadCount()
        ? known
        : threads.get(maker).state().blockAt(address);
  }

  /** The value of a write; a pointer by the name of what it points to. */
  String valueOf(Event write) {
    Scalar type = write.target().type();
    long value = type.fromBits(write.written());
    Block pointee = type.size() == 8 ? blockAt(value, null) : null;
    if (pointee != null) {
      long offset = Address.offset(value);
      return "&" + simulator.nameOf(pointee) + (offset == 0 ? "" : "+" + offset);
    }
    return write.undefined() ? "?" : simulator.program().show(value, type);
  }

  /** "x = 1". */
  String stored(Event write) {
    return write.target().name() + " = " + valueOf(write);
  }

  State freeing(long address, Span where) {
    Map<Long, Span> more = new HashMap<>(freed);
    more.put(address, where);
    return new State(simulator, threads, events, memory, more, hidden);
  }
}
