package rfx.reason;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A small graph on events, whose arcs have a label and a weight. JGraphT takes longer to load than
 * these searches take.
 */
public final class WeightedGraph<L> {
  /** The labels along a path, with its weight. */
  public record Route<L>(List<L> labels, int weight) {}

  private record Arc<L>(int from, int to, L label, int weight) {}

  /** The last arc of a path, and the path before it. Of two as light, the earlier turn wins. */
  private record Visit<L>(
      @Nullable Visit<L> before, @Nullable L label, int event, int weight, int turn) {
    Visit<L> along(Arc<L> arc, int when) {
      return new Visit<>(this, arc.label, arc.to, weight + arc.weight, when);
    }

    Route<L> route() {
      List<L> labels = new ArrayList<>();
      for (Visit<L> at = this; at != null && at.label != null; at = at.before) {
        labels.add(0, at.label);
      }
      return new Route<>(labels, weight);
    }
  }

  private final Map<Integer, List<Arc<L>>> from = new HashMap<>();
  private final Map<Integer, List<Arc<L>>> into = new TreeMap<>();

  public void add(int source, int target, L label, int weight) {
    Arc<L> arc = new Arc<>(source, target, label, weight);
    from.computeIfAbsent(source, key -> new ArrayList<>()).add(arc);
    into.computeIfAbsent(target, key -> new ArrayList<>()).add(arc);
  }

  /** Empty if there is none. */
  List<L> lightestPath(int source, int target) {
    Visit<L> end = lightestFrom(source).get(target);
    return end == null ? List.of() : end.route().labels();
  }

  /** For each arc, the lightest cycle that it closes, if any. */
  public List<Route<L>> cycles() {
    List<Route<L>> cycles = new ArrayList<>();
    for (List<Arc<L>> arcs : into.values()) {
      Map<Integer, Visit<L>> paths = lightestFrom(arcs.get(0).to);
      for (Arc<L> arc : arcs) {
        Visit<L> path = paths.get(arc.from);
        if (path != null) {
          cycles.add(path.along(arc, 0).route());
        }
      }
    }
    return cycles;
  }

  private Map<Integer, Visit<L>> lightestFrom(int source) {
    Map<Integer, Visit<L>> reached = new HashMap<>();
    Queue<Visit<L>> open =
        new PriorityQueue<>(
            (one, other) ->
                one.weight == other.weight ? one.turn - other.turn : one.weight - other.weight);
    open.add(new Visit<>(null, null, source, 0, 0));
    for (int turn = 1; !open.isEmpty(); ) {
      Visit<L> next = open.remove();
      if (reached.putIfAbsent(next.event, next) == null) {
        for (Arc<L> arc : from.getOrDefault(next.event, List.of())) {
          open.add(next.along(arc, turn++));
        }
      }
    }
    return reached;
  }
}
