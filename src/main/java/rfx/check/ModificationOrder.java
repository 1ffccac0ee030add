package rfx.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rfx.graph.Execution;
import rfx.graph.Groups;
import rfx.graph.Pair;

/** A total order of each location's writes. */
public final class ModificationOrder {
  private final int[][] writes;

  /** Orders the writes as they stand in a sequence of events, after the initial ones. */
  public ModificationOrder(Execution execution, int[] sequence) {
    Groups groups =
        new Groups(
            sequence.length,
            execution.locationCount(),
            i ->
                execution.writes(sequence[i]) && !execution.isInit(sequence[i])
                    ? execution.locationOf(sequence[i])
                    : Execution.NONE);
    writes = new int[execution.locationCount()][];
    for (int location = 0; location < writes.length; location++) {
      int start = groups.start(location);
      int init = execution.initOf(location);
      writes[location] = new int[groups.end(location) - start + 1];
      Arrays.setAll(writes[location], i -> i == 0 ? init : sequence[groups.at(start + i - 1)]);
    }
  }

  /** A location's writes in order, the initial one first. */
  public int[] of(int location) {
    return writes[location].clone();
  }

  /** The write that gives a location its final value. */
  public int last(int location) {
    return writes[location][writes[location].length - 1];
  }

  /** The pairs of writes that follow each other directly. */
  public List<Pair> neighbours() {
    List<Pair> neighbours = new ArrayList<>();
    for (int[] order : writes) {
      for (int i = 1; i < order.length; i++) {
        neighbours.add(new Pair(order[i - 1], order[i]));
      }
    }
    return neighbours;
  }
}
