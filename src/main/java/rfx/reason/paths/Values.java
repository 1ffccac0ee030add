package rfx.reason.paths;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The values that reads are offered: all that some path writes. A counter would make those endless,
 * but no value is computed through more writes to a location than an execution has.
 */
final class Values {
  /** For each location, the most writes to it on any chain that computes a value. */
  record Depth(Map<Long, Integer> writes) {
    static final Depth CONSTANT = new Depth(Map.of());

    Depth with(Depth other) {
      Map<Long, Integer> both = new HashMap<>(writes);
      other.writes.forEach((address, count) -> both.merge(address, count, Math::max));
      return new Depth(both);
    }

    Depth through(long address) {
      Map<Long, Integer> more = new HashMap<>(writes);
      more.merge(address, 1, Integer::sum);
      return new Depth(more);
    }

    /** A lower bound for a value that can be computed in either way. */
    private Depth orElse(Depth other) {
      Map<Long, Integer> least = new HashMap<>(writes);
      least.keySet().retainAll(other.writes.keySet());
      least.replaceAll((address, count) -> Math.min(count, other.writes.getOrDefault(address, 0)));
      return new Depth(least);
    }
  }

  private record Written(int thread, Value value) {}

  private final Map<Long, Map<Written, Depth>> written = new HashMap<>();
  private final Map<Long, Map<Integer, Integer>> computedWrites = new HashMap<>();
  private final Map<Long, Integer> mostWrites = new HashMap<>();
  private final Map<Integer, Set<Value>> results = new HashMap<>();
  private boolean grown;

  /** Notes a write, which is its path's nth of a computed value to that location. */
  void write(int thread, long address, Value value, Depth depth, int nth) {
    Map<Written, Depth> known = written.computeIfAbsent(address, key -> new LinkedHashMap<>());
    Depth old = known.get(new Written(thread, value));
    grown |= !known.merge(new Written(thread, value), depth, Depth::orElse).equals(old);
    Map<Integer, Integer> counts = computedWrites.computeIfAbsent(address, key -> new HashMap<>());
    if (nth > counts.getOrDefault(thread, 0)) {
      mostWrites.merge(address, nth - counts.getOrDefault(thread, 0), Integer::sum);
      counts.put(thread, nth);
      grown = true;
    }
  }

  /** What threads other than one write to a location; with NONE, what any does. */
  Map<Value, Depth> offeredTo(int thread, long address) {
    Map<Value, Depth> offers = new LinkedHashMap<>();
    for (Map.Entry<Written, Depth> write : written.getOrDefault(address, Map.of()).entrySet()) {
      if (write.getKey().thread != thread && isReachable(write.getValue())) {
        offer(offers, write.getKey().value, write.getValue());
      }
    }
    return offers;
  }

  static void offer(Map<Value, Depth> offers, Value value, Depth depth) {
    offers.merge(value, depth, Depth::orElse);
  }

  boolean isReachable(Depth depth) {
    return depth.writes.entrySet().stream()
        .allMatch(each -> each.getValue() <= mostWrites.getOrDefault(each.getKey(), 0));
  }

  void end(int thread, Value result) {
    grown |= results.computeIfAbsent(thread, key -> new LinkedHashSet<>()).add(result);
  }

  List<Value> resultsOf(int thread) {
    return List.copyOf(results.getOrDefault(thread, Set.of()));
  }

  /** Asks for another pass. */
  void grow() {
    grown = true;
  }

  /** Whether anything has been learnt since this was last asked. */
  boolean hasGrown() {
    boolean answer = grown;
    grown = false;
    return answer;
  }
}
