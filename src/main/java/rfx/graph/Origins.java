package rfx.graph;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a graph keeps of the program it came from: roles, dependencies, spawns and joins. */
final class Origins {
  private final @Nullable Role[] roles;
  private final Map<Integer, List<Integer>> orderedBefore = new HashMap<>();
  final List<Link> dependencies;
  final List<Pair> threadOrder;

  /** The roles are by event: null where it is plain, and none at all if every event is. */
  Origins(@Nullable Role[] roles, List<Link> dependencies, List<Pair> threadOrder) {
    this.roles = roles;
    this.dependencies = dependencies.isEmpty() ? List.of() : withoutRepeats(dependencies);
    this.threadOrder = List.copyOf(new LinkedHashSet<>(threadOrder));
    for (Pair edge : this.threadOrder) {
      orderedBefore.computeIfAbsent(edge.to(), event -> new ArrayList<>(1)).add(edge.from());
    }
    orderedBefore.replaceAll((event, sources) -> List.copyOf(sources));
  }

  /** A read's first ctrl edge stands for its later ones. */
  private static List<Link> withoutRepeats(List<Link> dependencies) {
    Link[] sorted = dependencies.toArray(new Link[0]);
    Arrays.sort(
        sorted,
        Comparator.comparingInt(Link::from)
            .thenComparingInt(Link::to)
            .thenComparing(Link::relation));
    List<Link> kept = new ArrayList<>(sorted.length);
    int controls = NONE;
    for (int i = 0; i < sorted.length; i++) {
      Link link = sorted[i];
      boolean ctrl = link.relation() == Relation.CTRL;
      if (ctrl ? link.from() != controls : i == 0 || !link.equals(sorted[i - 1])) {
        kept.add(link);
      }
      controls = ctrl ? link.from() : controls;
    }
    return Collections.unmodifiableList(kept);
  }

  Origins withoutDependencies() {
    return new Origins(roles, List.of(), threadOrder);
  }

  Role role(int event) {
    Role role = event < roles.length ? roles[event] : null;
    return role == null ? Role.PLAIN : role;
  }

  List<Integer> orderedBefore(int event) {
    return threadOrder.isEmpty() ? List.of() : orderedBefore.getOrDefault(event, List.of());
  }

  boolean isEmpty() {
    return roles.length == 0 && dependencies.isEmpty() && threadOrder.isEmpty();
  }
}
