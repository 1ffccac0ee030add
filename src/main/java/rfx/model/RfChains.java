package rfx.model;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;

/**
 * The rf-chains of section 3: a write, the RMW that reads it, the RMW that reads that, and so on.
 * O(n). The graph must have no po-rf cycle.
 */
public final class RfChains {
  private static final int LONGEST_SPELLED_OUT = 4;

  private final int[] top;
  private final int[] position;
  private final int[] next;
  private final int[] last;
  private @Nullable Pair rivals;

  public RfChains(Execution execution) {
    int all = execution.sizeWithInits();
    top = new int[all];
    position = new int[all];
    next = new int[all];
    last = new int[all];
    Arrays.fill(next, NONE);
    for (int event = 0; event < all; event++) {
      top[event] = event;
      int writer = execution.writerOf(event);
      if (execution.op(event) == Op.RMW && writer != NONE) {
        if (next[writer] == NONE) {
          next[writer] = event;
        } else if (rivals == null) {
          rivals = new Pair(next[writer], event);
        }
      }
    }
    for (int head = 0; head < all; head++) {
      if (execution.op(head) == Op.W) {
        int member = head;
        while (next[member] != NONE) {
          position[next[member]] = position[member] + 1;
          member = next[member];
          top[member] = head;
        }
        last[head] = member;
      }
    }
  }

  /** Two RMWs with one writer, if there are any. The chains then mean nothing. */
  public Optional<Pair> rivals() {
    return Optional.ofNullable(rivals);
  }

  /** The paper's TC. For an event that does not write, the event itself. */
  public int top(int write) {
    return top[write];
  }

  /** The paper's PC. */
  public int position(int write) {
    return position[write];
  }

  /** The RMW that reads from a write, or NONE. */
  public int next(int write) {
    return next[write];
  }

  public int last(int write) {
    return last[top[write]];
  }

  /** Whether both are in one chain, the first no later than the second. */
  public boolean isAtOrBefore(int first, int second) {
    return top[first] == top[second] && position[first] <= position[second];
  }

  /** The rf edges down a chain, or one mo edge for a long stretch; none if the ends are equal. */
  public List<Edge> path(int from, int to) {
    List<Edge> edges = new ArrayList<>();
    for (int member = from; member != to; member = next[member]) {
      edges.add(Edge.given(Relation.RF, member, next[member]));
    }
    return edges.size() <= LONGEST_SPELLED_OUT
        ? edges
        : List.of(Edge.of(Relation.MO, from, to, Edge.Basis.PATH, edges));
  }
}
