package rfx.check.core;

import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import rfx.graph.IntList;

/**
 * Tagged arcs on primitive arrays, listed by target, with a sort and shortest paths.
 *
 * <p>An arc's source may stand for another node, which is how rf-chains are contracted without
 * losing which member an arc leaves from.
 */
public final class Digraph {
  /** Arcs that the search for a shorter cycle may scan, beyond its first start. */
  private static final long SHORTENING_WORK = 2_000_000;

  private static final int PAGE_BITS = 16;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
  private static final byte OPEN = 1;
  private static final byte DONE = 2;

  public record Arc(int source, int target, int tag) {}

  private final int[] newest;
  private final IntUnaryOperator nodeOf;

  /** Source, next arc and tag, in pages, so that growing never copies millions of arcs. */
  private int[][] pages = {new int[3 * 32]};

  private int arcs;
  private int[] onCycle = {};
  private long scanned;

  public Digraph(int nodes) {
    this(nodes, source -> source);
  }

  public Digraph(int nodes, IntUnaryOperator nodeOf) {
    this.nodeOf = nodeOf;
    newest = new int[nodes];
    Arrays.fill(newest, NONE);
  }

  public void add(int source, int target, int tag) {
    int page = arcs >> PAGE_BITS;
    int at = 3 * (arcs & PAGE_MASK);
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, page + 1);
      pages[page] = new int[3 << PAGE_BITS];
    } else if (at == pages[page].length) {
      pages[page] = Arrays.copyOf(pages[page], 2 * at);
    }
    pages[page][at] = source;
    pages[page][at + 1] = newest[target];
    pages[page][at + 2] = tag;
    newest[target] = arcs++;
  }

  /** Arcs are numbered from 0 in the order of their adding. */
  public int arcCount() {
    return arcs;
  }

  /** The newest arc into a node, or NONE. */
  public int firstInto(int target) {
    return newest[target];
  }

  /** The next older arc into the same node, or NONE. */
  public int nextArc(int arc) {
    return field(arc, 1);
  }

  public int source(int arc) {
    return field(arc, 0);
  }

  public int tag(int arc) {
    return field(arc, 2);
  }

  private int field(int arc, int offset) {
    return pages[arc >> PAGE_BITS][3 * (arc & PAGE_MASK) + offset];
  }

  /** All nodes, each after the sources of its arcs; empty if there is a cycle. */
  public Optional<int[]> sort() {
    return sort(newest.length, node -> node);
  }

  /** As {@link #sort()}, for the given roots and what leads to them, in that order if possible. */
  public Optional<int[]> sort(int roots, IntUnaryOperator rootAt) {
    IntList order = new IntList();
    byte[] state = new byte[newest.length];
    IntList path = new IntList();
    IntList nextArcs = new IntList();
    for (int i = 0; i < roots; i++) {
      int entered = rootAt.applyAsInt(i);
      while (entered != NONE || !path.isEmpty()) {
        if (entered != NONE && state[entered] == OPEN) {
          int[] nodes = path.toArray();
          int from = nodes.length - 1;
          while (nodes[from] != entered) {
            from--;
          }
          onCycle = Arrays.copyOfRange(nodes, from, nodes.length);
          return Optional.empty();
        }
        if (entered != NONE && state[entered] != DONE) {
          state[entered] = OPEN;
          path.add(entered);
          nextArcs.add(newest[entered]);
        }
        entered = NONE;
        if (!path.isEmpty()) {
          int arc = nextArcs.pop();
          if (arc == NONE) {
            state[path.last()] = DONE;
            order.add(path.pop());
          } else {
            nextArcs.add(nextArc(arc));
            entered = nodeOf.applyAsInt(source(arc));
          }
        }
      }
    }
    return Optional.of(order.toArray());
  }

  /**
   * A cycle with few arcs, not counting those whose tag is free. It has the fewest unless the graph
   * is large.
   */
  private List<Arc> shortCycle(IntPredicate free) {
    Paths paths = new Paths(free);
    List<Arc> best = List.of();
    long bestCost = Long.MAX_VALUE;
    scanned = 0;
    for (int i = 0; i < onCycle.length + newest.length && scanned < SHORTENING_WORK; i++) {
      int node = i < onCycle.length ? onCycle[i] : i - onCycle.length;
      List<Arc> cycle = paths.between(node, node, arcs);
      long paid = cycle.stream().filter(arc -> !free.test(arc.tag())).count();
      long cost = (paid << Integer.SIZE) + cycle.size();
      if (!cycle.isEmpty() && cost < bestCost) {
        best = cycle;
        bestCost = cost;
      }
    }
    return best;
  }

  /** After a failed sort, a shortest cycle, or else the first that comes to hand. */
  public List<Arc> cycle(IntPredicate free, boolean shortest) {
    return shortest ? shortCycle(free) : new Paths(free).between(onCycle[0], onCycle[0], arcs);
  }

  public Paths paths(IntPredicate free) {
    return new Paths(free);
  }

  /** Shortest paths, found backwards by a breadth-first search in which some arcs are free. */
  public final class Paths {
    private final IntPredicate free;
    private final int[] distance = new int[newest.length];
    private final int[] arcOut = new int[newest.length];
    private final int[] successor = new int[newest.length];
    private final IntList touched = new IntList();

    private Paths(IntPredicate free) {
      this.free = free;
      Arrays.fill(distance, Integer.MAX_VALUE);
    }

    /** A path of at least one arc, all numbered below a horizon; empty if there is none. */
    public List<Arc> between(int from, int to, int horizon) {
      Deque<Integer> queue = new ArrayDeque<>();
      relaxArcsInto(to, 0, horizon, queue);
      while (!queue.isEmpty() && queue.peekFirst() != from) {
        int node = queue.pollFirst();
        if (node != to) {
          relaxArcsInto(node, distance[node], horizon, queue);
        }
      }
      List<Arc> path = new ArrayList<>();
      if (!queue.isEmpty()) {
        int node = from;
        do {
          path.add(new Arc(source(arcOut[node]), successor[node], tag(arcOut[node])));
          node = successor[node];
        } while (node != to);
      }
      while (!touched.isEmpty()) {
        distance[touched.pop()] = Integer.MAX_VALUE;
      }
      return path;
    }

    private void relaxArcsInto(int node, int soFar, int horizon, Deque<Integer> queue) {
      for (int arc = newest[node]; arc != NONE; arc = nextArc(arc)) {
        scanned++;
        int earlier = nodeOf.applyAsInt(source(arc));
        boolean isFree = free.test(tag(arc));
        int through = isFree ? soFar : soFar + 1;
        if (arc < horizon && through < distance[earlier]) {
          distance[earlier] = through;
          arcOut[earlier] = arc;
          successor[earlier] = node;
          touched.add(earlier);
          if (isFree) {
            queue.addFirst(earlier);
          } else {
            queue.addLast(earlier);
          }
        }
      }
    }
  }
}
