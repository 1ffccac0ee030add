package rfx.explore.random;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What some runs have come to. Parts are added up in the order of their seeds. */
final class Counts {
  static final int MOST_KINDS = 1000;

  final Map<String, Long> outputs = new HashMap<>();
  final Map<List<Long>, Long> states = new HashMap<>();
  final Set<Integer> statuses = new TreeSet<>();
  long runs;
  long events;
  long dropped;
  long cut;

  /** The run that failed, or what one threw. Later parts are then void. */
  @Nullable RandomRun failed;

  @Nullable Throwable thrown;

  boolean isFinal() {
    return failed != null || thrown != null;
  }

  static <T> void count(Map<T, Long> counts, T kind, long times) {
    if (counts.size() < MOST_KINDS || counts.containsKey(kind)) {
      counts.merge(kind, times, Long::sum);
    }
  }

  void add(Counts later) {
    later.outputs.forEach((output, times) -> count(outputs, output, times));
    later.states.forEach((state, times) -> count(states, state, times));
    statuses.addAll(later.statuses);
    runs += later.runs;
    events += later.events;
    dropped += later.dropped;
    cut += later.cut;
    failed = later.failed;
    thrown = later.thrown;
  }
}
