package rfx.reduction;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import rfx.graph.Pair;

/** An undirected graph. Each edge stands once, from its lower vertex to its higher. */
public record SimpleGraph(List<String> vertices, List<Pair> edges) {
  /** An edge between two names. */
  public record Join(String first, String second) {}

  /** Numbers are put in their order, other names stay in theirs. There must be no self-loop. */
  public static SimpleGraph of(Collection<String> lone, Collection<Join> joins) {
    LinkedHashSet<String> names = new LinkedHashSet<>(lone);
    joins.forEach(join -> names.addAll(List.of(join.first(), join.second())));
    boolean numbers = names.stream().allMatch(name -> name.matches("[0-9]+"));
    List<String> vertices =
        numbers
            ? names.stream().sorted(Comparator.comparing(BigInteger::new)).toList()
            : List.copyOf(names);
    Map<String, Integer> index = new HashMap<>();
    vertices.forEach(name -> index.put(name, index.size()));
    LinkedHashSet<Pair> edges = new LinkedHashSet<>();
    for (Join join : joins) {
      int first = Objects.requireNonNull(index.get(join.first()));
      int second = Objects.requireNonNull(index.get(join.second()));
      if (first == second) {
        throw new IllegalArgumentException("a self-loop at " + join.first());
      }
      edges.add(new Pair(Math.min(first, second), Math.max(first, second)));
    }
    return new SimpleGraph(vertices, List.copyOf(edges));
  }

  public List<Join> joins() {
    return edges.stream()
        .map(edge -> new Join(vertices.get(edge.from()), vertices.get(edge.to())))
        .toList();
  }
}
