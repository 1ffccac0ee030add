package rfx.explore;

import static rfx.check.online.Event.NOTHING;
import static rfx.graph.Execution.NONE;

import java.nio.LongBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.check.online.Event;
import rfx.check.online.GrowingGraph;
import rfx.explore.trace.FinalValue;
import rfx.explore.trace.Judge;
import rfx.explore.trace.Trace;
import rfx.graph.Op;
import rfx.program.Observable;
import rfx.program.Span;
import rfx.program.run.Hashes;

/**
 * The final states of a complete execution that pass the filter. Only the last write of each
 * observed location is chosen, never a whole mo.
 */
final class FinalStates {
  private static final int MOST_REMEMBERED = 100_000;

  /** Hears of a state, and whether the condition holds of it. Gives false to stop. */
  interface Listener {
    boolean hear(List<Long> state, boolean holds);
  }

  private record Judged(List<Long> shown, boolean passes, boolean holds) {}

  private final Goal goal;
  private final Trace trace;
  private final Judge judge;
  private final Listener listener;
  private final List<Observable> observables;

  /** Null for a local. */
  private final @Nullable FinalValue[] globals;

  private final long[] values;
  private final Map<LongBuffer, Judged> judged = new HashMap<>();
  private final LongBuffer key;

  FinalStates(Goal goal, Trace trace, Judge judge, Listener listener) {
    this.goal = goal;
    this.trace = trace;
    this.judge = judge;
    this.listener = listener;
    observables = goal.observables();
    globals = new FinalValue[observables.size()];
    values = new long[observables.size()];
    key = LongBuffer.wrap(values);
    for (int i = 0; i < values.length; i++) {
      Observable each = observables.get(i);
      globals[i] = each.isMemory() ? new FinalValue(trace, judge, each) : null;
    }
  }

  void forEach() {
    for (int i = 0; i < values.length; i++) {
      values[i] = globals[i] == null ? valueOfLocal(observables.get(i)) : 0;
    }
    chooseFrom(0);
  }

  private long valueOfLocal(Observable local) {
    for (int thread = trace.threads() - 1; thread >= 0; thread--) {
      // A litmus test's register names its thread, which spares looking at the others.
      Long value =
          trace
              .at(
                  local.thread() == NONE || local.thread() >= trace.threads()
                      ? thread
                      : (local.thread() + thread + 1) % trace.threads())
              .observed()
              .get(local);
      if (value != null) {
        return value;
      }
    }
    return 0;
  }

  private boolean chooseFrom(int first) {
    for (int i = first; i < values.length; i++) {
      FinalValue global = globals[i];
      if (global != null) {
        int index = i;
        return global.forEach(
            value -> {
              values[index] = value;
              return chooseFrom(index + 1);
            });
      }
    }
    Judged state = judged.get(key);
    if (state == null) {
      Map<Observable, Long> current = current();
      state =
          new Judged(
              goal.observed().stream().map(current::get).toList(),
              goal.filter().holds(current),
              goal.condition().holds(current));
      if (judged.size() < MOST_REMEMBERED) {
        judged.put(LongBuffer.wrap(values.clone()), state);
      }
    }
    return !state.passes()
        || !judge.allowsLastWrites()
        || listener.hear(state.shown(), state.holds());
  }

  Map<Observable, Long> current() {
    Map<Observable, Long> state = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      state.put(observables.get(i), values[i]);
    }
    return state;
  }

  /** A hash of rf and the state that does not depend on the order of unsequenced accesses. */
  long signature() {
    GrowingGraph graph = trace.graph;
    long[] names = new long[graph.size()];
    Map<Long, Integer> occurrences = new HashMap<>();
    for (int id = 0; id < names.length; id++) {
      Event event = graph.event(id);
      if (!event.isInit() && event.op() != Op.F) {
        Span span = trace.spanOf(event);
        long site =
            Hashes.mix(
                    Hashes.mix(trace.addressOf(event) + event.thread())
                        + ((long) span.start() << 32)
                        + span.end())
                + (event.op().writes() ? 1 : 0);
        names[id] = Hashes.mix(Hashes.mix(site) + occurrences.merge(site, 1, Integer::sum));
      }
    }
    long signature = 0;
    for (long value : values) {
      signature = Hashes.mix(signature + value);
    }
    for (int id = 0; id < names.length; id++) {
      Event source = graph.event(id).source();
      signature += source == NOTHING ? 0 : Hashes.mix(names[id] + 3 * names[source.id()]);
    }
    return signature;
  }
}
