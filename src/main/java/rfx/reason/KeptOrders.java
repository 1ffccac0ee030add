package rfx.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.model.Edge;
import rfx.model.MemoryModel;

/**
 * The links of a cycle or a path that lie within one thread, and which of them a model keeps in
 * order. That is found by trying, so it holds for any model: a link is kept if seq_cst fences in
 * all the other links are enough to rule the cycle out, or to order the ends of the path.
 */
public final class KeptOrders {
  private static final CheckOptions QUICKLY = Run.OPTIONS.withBudget(50_000).withoutCaseSplits();

  private final Slice whole;
  private final Slice part;
  private final List<Pair> links;
  private final Predicate<Amendment> suffices;

  private KeptOrders(Slice whole, Slice part, List<Edge> edges, Predicate<Amendment> suffices) {
    this.whole = whole;
    this.part = part;
    this.suffices = suffices;
    links = linksOf(whole.execution(), edges);
  }

  public static KeptOrders ofCycle(Slice slice, MemoryModel model, List<Edge> cycle) {
    List<Edge> edges = Interleaving.unfolded(cycle);
    Predicate<Amendment> forbids =
        changed -> Checkers.check(changed.build(), model, QUICKLY) instanceof Verdict.Inconsistent;
    return new KeptOrders(slice, slice.around(edges), edges, forbids);
  }

  public static KeptOrders ofPath(Slice slice, MemoryModel model, List<Edge> path) {
    List<Edge> edges = Interleaving.unfolded(path);
    Slice part = slice.around(edges);
    int first = part.find(slice.origins().get(edges.get(0).from()));
    int last = part.find(slice.origins().get(edges.get(edges.size() - 1).to()));
    Predicate<Amendment> orders =
        changed ->
            NearestPath.hbOf(changed.build(), model)
                .filter(hb -> hb.ordered(changed.idOf(first), changed.idOf(last)))
                .isPresent();
    return new KeptOrders(slice, part, edges, orders);
  }

  /** Joins neighbouring po edges, since what stands between them is part of one link. */
  private static List<Pair> linksOf(Execution execution, List<Edge> edges) {
    List<Pair> links = new ArrayList<>();
    for (Edge edge : edges) {
      if (edge.relation() == Relation.PO && execution.isPoBefore(edge.from(), edge.to())) {
        Pair link = new Pair(edge.from(), edge.to());
        for (Pair other : List.copyOf(links)) {
          if (other.to() == edge.from() || other.from() == edge.to()) {
            links.remove(other);
            link = new Pair(Math.min(other.from(), link.from()), Math.max(other.to(), link.to()));
          }
        }
        links.add(link);
      }
    }
    links.removeIf(
        link ->
            execution.role(link.from()).ordersThreads()
                || execution.role(link.to()).ordersThreads());
    return List.copyOf(links);
  }

  public List<Pair> links() {
    return links;
  }

  /** The fences that the program has between the ends of a link. */
  public List<Integer> fencesIn(Pair link) {
    Execution execution = whole.execution();
    return IntStream.range(link.from() + 1, link.to())
        .filter(event -> execution.op(event) == Op.F && execution.role(event) == Role.PLAIN)
        .filter(event -> !whole.sites().get(event).inside())
        .boxed()
        .toList();
  }

  public boolean isKept(Pair link) {
    return isKept(link, Map.of());
  }

  /** Whether it would be, if some events had other modes. */
  public boolean isKept(Pair link, Map<Integer, Mode> modes) {
    Amendment changed = new Amendment(part.execution());
    for (Map.Entry<Integer, Mode> each : modes.entrySet()) {
      if (inPart(each.getKey()) != Execution.NONE) {
        changed.setMode(inPart(each.getKey()), each.getValue());
      }
    }
    links.stream()
        .filter(other -> !other.equals(link))
        .forEach(other -> changed.addFenceBefore(inPart(other.to()), Mode.SC));
    return suffices.test(changed);
  }

  /** The weakest mode with which one event would keep a link. */
  public Optional<Mode> modeThatKeeps(Pair link, int event) {
    return Stream.of(Mode.ACQ, Mode.REL, Mode.ACQ_REL, Mode.SC)
        .filter(whole.execution().op(event)::allows)
        .filter(mode -> isKept(link, Map.of(event, mode)))
        .findFirst();
  }

  private int inPart(int event) {
    return part.find(whole.origins().get(event));
  }
}
