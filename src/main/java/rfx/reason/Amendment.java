package rfx.reason;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Mode;
import rfx.graph.Op;

/**
 * An execution as it would be with other modes and more fences, of which the relaxed ones are left
 * out. It keeps no names or values.
 */
public final class Amendment {
  private final Execution old;
  private final Map<Integer, Mode> modes = new HashMap<>();
  private final Map<Integer, List<Mode>> fencesBefore = new HashMap<>();
  private final Map<Integer, List<Mode>> fencesAtEnd = new HashMap<>();
  private final int[] ids;

  public Amendment(Execution old) {
    this.old = old;
    ids = new int[old.sizeWithInits()];
  }

  public void setMode(int event, Mode mode) {
    modes.put(event, old.op(event).fit(mode));
  }

  public void addFenceBefore(int event, Mode mode) {
    fencesBefore.computeIfAbsent(event, key -> new ArrayList<>()).add(mode);
  }

  public void addFenceAtEnd(int thread, Mode mode) {
    fencesAtEnd.computeIfAbsent(thread, key -> new ArrayList<>()).add(mode);
  }

  /** An old event's number in what {@link #build} has given. */
  public int idOf(int event) {
    return ids[event];
  }

  public Execution build() {
    ExecutionBuilder builder = new ExecutionBuilder();
    Arrays.fill(ids, ExecutionBuilder.INIT);
    for (int thread = 0; thread < old.threadCount(); thread++) {
      builder.thread(old.threadName(thread));
      for (int event = old.threadStart(thread); event < old.threadEnd(thread); event++) {
        addFences(fencesBefore.getOrDefault(event, List.of()), builder);
        Mode mode = modes.getOrDefault(event, old.mode(event));
        ids[event] =
            old.op(event) == Op.F
                ? builder.fence(mode)
                : builder.add(old.op(event), old.locationName(old.locationOf(event)), mode);
      }
      addFences(fencesAtEnd.getOrDefault(thread, List.of()), builder);
    }
    for (int event = 0; event < old.size(); event++) {
      if (old.reads(event)) {
        builder.readsFrom(ids[event], ids[old.writerOf(event)]);
      }
    }
    builder.copyOrigins(old, event -> ids[event]);
    old.drawnMo().forEach(edge -> builder.mo(ids[edge.from()], ids[edge.to()]));
    return builder.build();
  }

  private static void addFences(List<Mode> fences, ExecutionBuilder builder) {
    for (Mode mode : fences) {
      if (mode != Mode.RLX) {
        builder.fence(mode);
      }
    }
  }
}
