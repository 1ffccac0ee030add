package rfx.model;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.graph.Execution;
import rfx.graph.IntList;
import rfx.graph.Pair;
import rfx.graph.Relation;

/** Sorts events along po, rf and an order of sc fences, or finds a cycle in them. O(n + k). */
public final class CausalOrder {
  private final Execution execution;
  private final Map<Integer, List<Integer>> earlierFences = new HashMap<>();
  private final int[] order;
  private final int[] next;
  private int sorted;
  private List<Edge> cycle = List.of();

  public CausalOrder(Execution execution, List<Pair> fenceOrder) {
    this.execution = execution;
    for (Pair pair : fenceOrder) {
      earlierFences.computeIfAbsent(pair.to(), fence -> new ArrayList<>()).add(pair.from());
    }
    order = new int[execution.size()];
    next = new int[execution.threadCount()];
    for (int thread = 0; thread < next.length; thread++) {
      next[thread] = execution.threadStart(thread);
    }
    sort();
  }

  public Execution execution() {
    return execution;
  }

  /** A cycle, or the empty list if there is none. */
  public List<Edge> cycle() {
    return cycle;
  }

  /** The event at a position of the sorted order. Meaningful only without a cycle. */
  public int at(int position) {
    return order[position];
  }

  /** The fences that were ordered directly before this one. */
  public List<Integer> fencesBefore(int fence) {
    return earlierFences.isEmpty() ? List.of() : earlierFences.getOrDefault(fence, List.of());
  }

  /** Runs each thread up to a goal; an event that must wait makes what it waits for the goal. */
  private void sort() {
    boolean[] waiting = new boolean[next.length];
    IntList goals = new IntList();
    for (int root = 0; root < next.length; root++) {
      if (next[root] < execution.threadEnd(root)) {
        goals.add(execution.threadEnd(root) - 1);
      }
      while (!goals.isEmpty()) {
        int goal = goals.last();
        int thread = execution.threadOf(goal);
        int missing = NONE;
        while (next[thread] <= goal && (missing = missingBefore(next[thread])) == NONE) {
          order[sorted++] = next[thread]++;
        }
        waiting[thread] = missing != NONE;
        if (missing == NONE) {
          goals.pop();
        } else if (waiting[execution.threadOf(missing)]) {
          cycle = cycleThrough(missing, goals);
          return;
        } else {
          goals.add(missing);
        }
      }
    }
  }

  private int missingBefore(int event) {
    int writer = execution.writerOf(event);
    if (writer != NONE) {
      return execution.isInit(writer) || isSorted(writer) ? NONE : writer;
    }
    if (!earlierFences.isEmpty()) {
      for (int fence : fencesBefore(event)) {
        if (!isSorted(fence)) {
          return fence;
        }
      }
    }
    return NONE;
  }

  private boolean isSorted(int event) {
    return event < next[execution.threadOf(event)];
  }

  private List<Edge> cycleThrough(int missing, IntList goals) {
    List<Edge> edges = new ArrayList<>();
    int source = missing;
    int thread;
    do {
      int goal = goals.pop();
      thread = execution.threadOf(goal);
      int blocked = next[thread];
      edges.add(
          execution.reads(blocked)
              ? Edge.given(Relation.RF, source, blocked)
              : Edge.of(Relation.SW, source, blocked, Edge.Basis.ASSUMED));
      source = thread == execution.threadOf(missing) ? missing : goal;
      if (source != blocked) {
        edges.add(Edge.given(Relation.PO, blocked, source));
      }
    } while (thread != execution.threadOf(missing));
    Collections.rotate(
        edges, -edges.indexOf(Collections.min(edges, Comparator.comparingInt(Edge::from))));
    return edges;
  }
}
