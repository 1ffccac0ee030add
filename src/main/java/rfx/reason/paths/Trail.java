package rfx.reason.paths;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.program.run.Action;
import rfx.program.run.Taint;
import rfx.reason.paths.Values.Depth;

/** The events of the path that is being walked, and what they may read and write. */
final class Trail {
  /** A value, and how it was computed. */
  record Datum(Value value, Depth depth) {
    static Datum constant(Value value) {
      return new Datum(value, Depth.CONSTANT);
    }
  }

  /** A move, and its position as its thread counts. */
  private record Taken(Move move, ThreadEvent event, int position, Depth read, Depth written) {}

  /** Every event that has been met, by its number. */
  final List<ThreadEvent> events = new ArrayList<>();

  private final Values values;
  private final ThreadPaths.Options options;
  private final Map<ThreadEvent, Integer> ids = new HashMap<>();
  private final List<Taken> taken = new ArrayList<>();

  /**
   * A library's counters, such as an Arc's. Their events are left off the paths, which keeps those
   * few. A proof then does without them, or fails.
   */
  private final Set<Long> hidden = new HashSet<>();

  Trail(Values values, ThreadPaths.Options options) {
    this.values = values;
    this.options = options;
  }

  int length() {
    return taken.size();
  }

  Stream<ThreadEvent> passed() {
    return taken.stream().map(Taken::event);
  }

  /** Adds an event. With no origin it has no dependencies, which spares working them out. */
  void push(
      ThreadEvent event, int position, Datum read, Datum written, Action.@Nullable Origin origin) {
    int id = idOf(event);
    Set<Link> links = new LinkedHashSet<>();
    if (origin != null) {
      BiConsumer<Relation, Taint> depend =
          (relation, taint) ->
              sourcesOf(taint)
                  .forEach(each -> links.add(new Link(relation, each.move.event(), id)));
      depend.accept(Relation.DATA, event.op().writes() ? origin.data() : Taint.CLEAN);
      depend.accept(Relation.ADDR, origin.address());
      depend.accept(Relation.CTRL, origin.control());
    }
    Move move = new Move(id, read.value, written.value, links);
    taken.add(new Taken(move, event, position, read.depth, written.depth));
  }

  void pop() {
    taken.remove(taken.size() - 1);
  }

  private int idOf(ThreadEvent event) {
    int round = 0;
    for (Taken each : taken) {
      round += each.event.address() == event.address() && each.event.equals(event) ? 1 : 0;
    }
    ThreadEvent key = event.inRound(round);
    int id = ids.computeIfAbsent(key, unused -> events.size());
    if (id == events.size()) {
      events.add(key);
    }
    return id;
  }

  Map<Integer, Move> moves() {
    Map<Integer, Move> moves = new LinkedHashMap<>();
    taken.stream()
        .filter(each -> !hidden.contains(each.event.address()))
        .forEach(each -> moves.put(each.move.event(), each.move));
    return moves;
  }

  void hide(long address) {
    if (hidden.add(address)) {
      values.grow();
    }
  }

  /** The thread's own last write or else the initial value, and whatever the others write. */
  List<Datum> offers(int thread, long address, Value initial) {
    Map<Value, Depth> offers = new LinkedHashMap<>();
    Optional<Taken> own =
        writesTo(address).filter(each -> options.coherent()).reduce((earlier, later) -> later);
    offers.put(
        own.map(each -> each.move.written()).orElse(initial),
        own.map(Taken::written).orElse(Depth.CONSTANT));
    values
        .offeredTo(
            options.coherent() && !hidden.contains(address) ? thread : Execution.NONE, address)
        .forEach((value, depth) -> Values.offer(offers, value, depth));
    options.guesses().forEach(bits -> Values.offer(offers, new Value(bits, false), Depth.CONSTANT));
    return offers.entrySet().stream()
        .map(each -> new Datum(each.getKey(), each.getValue()))
        .toList();
  }

  /**
   * Offers a value to the other threads. Empty if it takes more writes than an execution has.
   *
   * @param updated what an RMW has read, if it computes the value from that
   */
  Optional<Datum> write(int thread, Action.Access access, Value value, @Nullable Datum updated) {
    long address = access.target().address();
    Taint data = access.origin().data();
    Depth depth = Depth.CONSTANT;
    int nth = 0;
    if (updated != null || !data.isEmpty()) {
      depth =
          sourcesOf(data)
              .map(Taken::read)
              .reduce(updated == null ? Depth.CONSTANT : updated.depth, Depth::with)
              .through(address);
      nth =
          1 + (int) writesTo(address).filter(each -> !each.written.equals(Depth.CONSTANT)).count();
    }
    values.write(thread, address, value, depth, nth);
    return values.isReachable(depth) ? Optional.of(new Datum(value, depth)) : Optional.empty();
  }

  private Stream<Taken> writesTo(long address) {
    return taken.stream().filter(each -> each.event.writes(address));
  }

  private Stream<Taken> sourcesOf(Taint taint) {
    return taint.isEmpty()
        ? Stream.empty()
        : taken.stream().filter(each -> each.event.op().reads() && taint.dependsOn(each.position));
  }
}
