package rfx.explore.trace;

import static rfx.graph.Execution.NONE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Liberty;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Moment;
import rfx.program.run.ThreadState;

/** An execution, or a part of one, in the program's own terms, whichever search has made it. */
public final class Transcript {
  /**
   * An event.
   *
   * @param number what its search calls it; later ones have higher numbers
   * @param position how many actions its thread had done
   * @param location null for a fence
   * @param bits what it writes, or else reads
   * @param source the number of the write that it reads, or of the spawn or the end that it
   *     follows; else NONE
   */
  public record Entry(
      int number,
      int position,
      Op op,
      Mode mode,
      Role role,
      @Nullable Footprint location,
      long bits,
      int source,
      Moment moment) {}

  /**
   * A thread, as far as it has got.
   *
   * @param next what it would do next, or what it has come to
   * @param awaited the location that it waits at
   */
  public record Actor(
      String name,
      List<Entry> entries,
      ThreadState state,
      Action next,
      @Nullable Footprint awaited,
      String printed) {}

  /** A liberty that the library took in a thread's call. */
  public record Taken(Liberty liberty, int thread, Span span) {}

  public final Names names;
  public final List<Actor> threads;
  public final List<Taken> liberties;

  /** By their ids in the graph. */
  public final List<Entry> events;

  /** The graph with values, and with events named after their lines: L9, then L9b and so on. */
  public final Execution execution;

  private final NavigableMap<Integer, Integer> ids = new TreeMap<>();

  /** The writes with the given numbers are drawn as the last of their locations. */
  public Transcript(
      Names names, List<Actor> threads, List<Taken> liberties, Set<Integer> lastWrites) {
    this.names = names;
    this.threads = threads;
    this.liberties = liberties;
    events = threads.stream().flatMap(thread -> thread.entries.stream()).toList();
    events.forEach(entry -> ids.put(entry.number, ids.size()));
    for (int id : ids.values()) {
      if (events.get(id).moment.action() instanceof Action.Access access) {
        names.noteAccess(access);
      }
    }
    for (Actor thread : threads) {
      if (thread.awaited != null && thread.next instanceof Action.Access access) {
        names.noteAccess(access);
      }
    }
    ExecutionBuilder builder = new ExecutionBuilder();
    threads.forEach(thread -> add(thread, builder));
    ids.values().forEach(id -> link(id, builder));
    Map<Integer, Integer> onLine = new HashMap<>();
    for (int id = 0; id < events.size(); id++) {
      int line = events.get(id).moment.action().span().line();
      builder.name(id, Execution.nameOnLine(line, onLine.merge(line, 1, Integer::sum)));
      addValue(id, builder);
      if (lastWrites.contains(events.get(id).number)) {
        drawLast(id, builder);
      }
    }
    execution = builder.build();
  }

  /** The id in the graph of the event with a number, or NONE. */
  public int idOf(int number) {
    return ids.getOrDefault(number, NONE);
  }

  /** By id, how many of the events were made before it. */
  public int[] turns() {
    int[] turns = new int[events.size()];
    int turn = 0;
    for (int id : ids.values()) {
      turns[id] = turn++;
    }
    return turns;
  }

  private void add(Actor thread, ExecutionBuilder builder) {
    builder.thread(thread.name);
    Map<Integer, Integer> reads = new HashMap<>();
    Dependencies dependencies = new Dependencies(builder, at -> reads.getOrDefault(at, NONE));
    for (Entry entry : thread.entries) {
      int id =
          entry.location == null
              ? builder.fence(entry.mode)
              : builder.add(entry.op, names.ofLocation(entry.location), entry.mode);
      builder.role(id, entry.role);
      dependencies.add(id, entry.role, entry.moment.action());
      if (entry.op.reads()) {
        reads.put(entry.position, id);
      }
    }
  }

  private void link(int id, ExecutionBuilder builder) {
    Entry entry = events.get(id);
    int source = idOf(entry.source);
    if (entry.op.reads()) {
      builder.readsFrom(id, source == NONE ? ExecutionBuilder.INIT : source);
    } else if (source != NONE) {
      builder.threadOrder(source, id);
    }
  }

  private void addValue(int id, ExecutionBuilder builder) {
    Entry entry = events.get(id);
    int source = idOf(entry.source);
    Footprint location = entry.location;
    if (location != null && entry.role != Role.FREE) {
      Entry write = entry.op.writes() ? entry : source == NONE ? null : events.get(source);
      builder.value(id, write == null ? initialValueOf(location) : valueOf(write, location));
      builder.initialValue(names.ofLocation(location), initialValueOf(location));
    }
  }

  private String valueOf(Entry write, Footprint location) {
    return write.moment.action() instanceof Action.Access access
            && !(access instanceof Action.Write store && store.undefined())
        ? names.ofBits(location, write.bits, access.target().type())
        : "?";
  }

  private String initialValueOf(Footprint at) {
    return at.block().startsUndefined(at.address())
        ? "?"
        : names.ofBits(at, at.block().initialBits(at.address(), at.size()), at.type());
  }

  private void drawLast(int last, ExecutionBuilder builder) {
    for (int id = 0; id < events.size(); id++) {
      if (id != last
          && builder.op(id).writes()
          && builder.locationOf(id) == builder.locationOf(last)) {
        builder.mo(id, last);
      }
    }
  }
}
