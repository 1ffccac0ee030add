package rfx.bench;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rfx.graph.Execution;
import rfx.graph.Groups;
import rfx.graph.Op;
import rfx.model.CausalOrder;

/**
 * The baseline for RA: saturates each location's writes-before order on bit sets, with Warshall's
 * cubic closure.
 */
final class WritesBefore {
  private WritesBefore() {}

  /** If {@code tuned}, hb is closed along a topological order, which is only quadratic. */
  static boolean consistent(Execution graph, boolean tuned) {
    long[][] before = matrix(graph.size());
    CausalOrder order = new CausalOrder(graph, List.of());
    if (!order.cycle().isEmpty()) {
      return false;
    }
    for (int i = 0; i < graph.size(); i++) {
      int event = order.at(i);
      for (int earlier :
          new int[] {graph.indexInThread(event) > 0 ? event - 1 : NONE, graph.writerOf(event)}) {
        if (earlier != NONE && !graph.isInit(earlier)) {
          set(before[event], earlier);
          if (tuned) {
            or(before[event], before[earlier]);
          }
        }
      }
    }
    if (!tuned) {
      close(before);
    }
    Groups accesses = new Groups(graph.size(), graph.locationCount(), graph::locationOf);
    int[] index = new int[graph.sizeWithInits()];
    for (int location = 0; location < graph.locationCount(); location++) {
      if (!isCoherent(graph, accesses.of(location), index, before)) {
        return false;
      }
    }
    return true;
  }

  /** Row 0 is the initial write, and each row holds the writes before its own. */
  private static boolean isCoherent(Execution graph, int[] accesses, int[] index, long[][] hb) {
    int[] writes = Arrays.stream(accesses).filter(graph::writes).toArray();
    for (int i = 0; i < writes.length; i++) {
      index[writes[i]] = i + 1;
    }
    long[][] before = matrix(writes.length + 1);
    for (int write : writes) {
      set(before[index[write]], 0);
      for (int access : accesses) {
        if (get(hb[access], write)) {
          if (graph.writes(access)) {
            set(before[index[access]], index[write]);
          }
          if (graph.reads(access) && graph.writerOf(access) != write) {
            set(before[index[graph.writerOf(access)]], index[write]);
          }
        }
      }
    }
    for (boolean grown = true; grown; ) {
      close(before);
      grown = false;
      for (int rmw : writes) {
        for (int other = 0; graph.op(rmw) == Op.RMW && other < before.length; other++) {
          if (other != index[rmw]
              && get(before[other], index[graph.writerOf(rmw)])
              && !get(before[other], index[rmw])) {
            set(before[other], index[rmw]);
            grown = true;
          }
        }
      }
    }
    return IntStream.range(0, before.length).noneMatch(write -> get(before[write], write));
  }

  private static long[][] matrix(int size) {
    return new long[size][(size + 63) / 64];
  }

  private static void close(long[][] rows) {
    for (int via = 0; via < rows.length; via++) {
      for (long[] row : rows) {
        if (get(row, via)) {
          or(row, rows[via]);
        }
      }
    }
  }

  private static boolean get(long[] row, int bit) {
    return (row[bit >> 6] >> bit & 1) != 0;
  }

  private static void set(long[] row, int bit) {
    row[bit >> 6] |= 1L << bit;
  }

  private static void or(long[] row, long[] other) {
    for (int i = 0; i < row.length; i++) {
      row[i] |= other[i];
    }
  }
}
