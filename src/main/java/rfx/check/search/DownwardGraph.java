package rfx.check.search;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import rfx.check.CheckOptions;
import rfx.check.Definition;
import rfx.check.ModificationOrder;
import rfx.check.core.Digraph;
import rfx.check.core.Run;
import rfx.graph.Execution;
import rfx.graph.Groups;
import rfx.graph.IntList;
import rfx.graph.Op;
import rfx.model.CausalOrder;
import rfx.model.Edge;
import rfx.model.HappensBefore;
import rfx.model.MemoryModel;

/**
 * The downward graph of section 4.2: its nodes are the sets S of executed events, and an edge adds
 * one executable event. Under SRA a write waits for the pending RMWs of its location, and under SC
 * for all its pending reads.
 */
public final class DownwardGraph {
  private final EventOrder order;
  private final Execution execution;
  private final Digraph graph;
  private final boolean sc;
  private final Groups holders;

  /** Why an event is not executable. */
  public sealed interface Obstacle {}

  /** An hb-predecessor is not in S. */
  public record Missing(int predecessor) implements Obstacle {}

  /** An mo or fr edge starts outside S. If a read forces it, this is condition (a). */
  public record Ordered(Edge edge) implements Obstacle {}

  /** Condition (b): {@code read} is outside S, and its writer inside. */
  public record Waiting(int read) implements Obstacle {}

  DownwardGraph(EventOrder order) {
    this.order = order;
    execution = order.run().execution();
    graph = order.graph();
    sc = order.run().interleaves();
    holders =
        new Groups(
            execution.size(),
            execution.sizeWithInits(),
            event -> holds(event) ? execution.writerOf(event) : NONE);
  }

  /**
   * The graph as the paper defines it, without derived edges, for SRA or SC. Empty if there is none
   * to search: po and rf have a cycle, two RMWs share a writer, or a write must precede init.
   */
  public static Optional<DownwardGraph> plain(
      Execution execution, MemoryModel model, List<Integer> fenceOrder) {
    CausalOrder causal = new CausalOrder(execution, FenceSearch.links(execution, fenceOrder));
    if (!causal.cycle().isEmpty()) {
      return Optional.empty();
    }
    Run run = Run.of(execution, Definition.of(model), CheckOptions.DEFAULT);
    EventOrder order = Interleavings.start(run, new HappensBefore(causal, run.sync()), List.of());
    boolean beforeInit = false;
    for (int init = execution.size(); init < execution.sizeWithInits(); init++) {
      beforeInit |= order.graph().firstInto(init) != NONE;
    }
    return beforeInit || run.chains().rivals().isPresent()
        ? Optional.empty()
        : Optional.of(new DownwardGraph(order));
  }

  public Execution execution() {
    return execution;
  }

  public Definition model() {
    return order.run().model();
  }

  /** The empty set. */
  public Node root() {
    return new Node();
  }

  /** The reads that keep other writes to a location out while they wait for this write's value. */
  int[] holdersOf(int write) {
    return holders.of(write);
  }

  boolean hasHolders(int write) {
    return holders.count(write) > 0;
  }

  private boolean holds(int event) {
    return sc ? execution.reads(event) : execution.op(event) == Op.RMW;
  }

  /** A set S, with the path that led to it. It moves along the graph's edges. */
  public final class Node {
    private final int[] next = new int[execution.threadCount()];
    private final int[] pending = new int[execution.locationCount()];
    private final IntList path = new IntList();

    private Node() {
      Arrays.setAll(next, execution::threadStart);
      Arrays.setAll(pending, location -> holders.count(execution.initOf(location)));
    }

    public boolean contains(int event) {
      return execution.isInit(event) || event < next[execution.threadOf(event)];
    }

    public int size() {
      return path.size();
    }

    public boolean isComplete() {
      return size() == execution.size();
    }

    /** The events of S in the order of their execution. */
    public int[] path() {
      return path.toArray();
    }

    /** The mo that the path stands for. It is total once S is complete. */
    public ModificationOrder witness() {
      return new ModificationOrder(execution, path());
    }

    /** How many events of each thread are in S. */
    public int[] positions() {
      int[] positions = new int[next.length];
      Arrays.setAll(positions, thread -> next[thread] - execution.threadStart(thread));
      return positions;
    }

    /** The thread's first event outside S, or NONE. */
    public int nextOf(int thread) {
      return next[thread] < execution.threadEnd(thread) ? next[thread] : NONE;
    }

    public List<Integer> executable() {
      List<Integer> events = new ArrayList<>();
      for (int thread = 0; thread < next.length; thread++) {
        if (nextOf(thread) != NONE && isExecutable(next[thread])) {
          events.add(next[thread]);
        }
      }
      return events;
    }

    public boolean isExecutable(int event) {
      return !contains(event) && missingArc(event) == NONE && !mustWait(event);
    }

    /** Why an event outside S is not executable; empty if it is. */
    public Optional<Obstacle> obstacle(int event) {
      int arc = missingArc(event);
      if (arc != NONE && graph.tag(arc) < 0) {
        return Optional.of(new Missing(graph.source(arc)));
      }
      if (arc != NONE) {
        return Optional.of(new Ordered(new OrderEvidence(order).edge(graph.tag(arc))));
      }
      return mustWait(event) ? Optional.of(new Waiting(holderBefore(event))) : Optional.empty();
    }

    /** Adds an executable event to S. */
    public void execute(int event) {
      next[execution.threadOf(event)]++;
      path.add(event);
      account(event, 1);
    }

    /** Goes back along the path until S has this many events. */
    public void backTo(int size) {
      while (size() > size) {
        int event = path.pop();
        next[execution.threadOf(event)]--;
        account(event, -1);
      }
    }

    boolean isFree(int location) {
      return pending[location] == 0;
    }

    /** Whether only condition (b) keeps the event out. */
    boolean onlyWaits(int event) {
      return missingArc(event) == NONE && mustWait(event);
    }

    /** A read outside S that waits for a write in S to the event's location. */
    int holderBefore(int event) {
      for (int i = size() - 1; ; i--) {
        int write = i >= 0 ? path.get(i) : execution.initOf(execution.locationOf(event));
        if (execution.writes(write) && execution.sameLocation(write, event)) {
          return Arrays.stream(holdersOf(write))
              .filter(read -> read != event && !contains(read))
              .findFirst()
              .orElseThrow();
        }
      }
    }

    private void account(int event, int sign) {
      int location = execution.locationOf(event);
      if (location != NONE) {
        pending[location] += sign * (holders.count(event) - (holds(event) ? 1 : 0));
      }
    }

    private boolean mustWait(int event) {
      return execution.writes(event)
          && pending[execution.locationOf(event)] > (holds(event) ? 1 : 0);
    }

    /** An arc from outside S; a given one if there is one, since that is the plainer reason. */
    private int missingArc(int event) {
      int missing = NONE;
      for (int arc = graph.firstInto(event); arc != NONE; arc = graph.nextArc(arc)) {
        if (!contains(graph.source(arc))) {
          missing = arc;
          if (graph.tag(arc) < 0) {
            break;
          }
        }
      }
      return missing;
    }
  }
}
