package rfx.graph;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a graph has beyond C11: its machine, its events' tags and instructions, and relations. */
record Annotations(
    Machine machine,
    Map<Integer, List<String>> tags,
    Map<Integer, String> instructions,
    Map<String, List<Pair>> relations) {

  /** Copies what it is given, and sorts the relations by name and their edges by their ends. */
  Annotations {
    tags = Map.copyOf(tags);
    instructions = Map.copyOf(instructions);
    Map<String, List<Pair>> sorted = new TreeMap<>();
    for (Map.Entry<String, List<Pair>> each : relations.entrySet()) {
      Comparator<Pair> byEnds = Comparator.comparingInt(Pair::from).thenComparingInt(Pair::to);
      sorted.put(each.getKey(), each.getValue().stream().distinct().sorted(byEnds).toList());
    }
    relations = Collections.unmodifiableMap(sorted);
  }

  boolean isEmpty() {
    return machine == Machine.C11
        && tags.isEmpty()
        && instructions.isEmpty()
        && relations.isEmpty();
  }
}
