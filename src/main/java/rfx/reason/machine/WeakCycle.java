package rfx.reason.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import rfx.check.ModificationOrder;
import rfx.check.Verdict;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.reason.WeightedGraph;

/**
 * The cycle of po, rf, co and fr that keeps an allowed execution from being an interleaving, and of
 * which the model keeps the most.
 *
 * @param loose the po edges that it does not keep
 */
public record WeakCycle(List<Link> links, List<Link> loose, LocalOrder order) {
  private static final int COST_OF_A_LOOSE_LINK = 100;

  /**
   * A po edge that is kept, but too weakly to carry the order of a store on to other threads.
   *
   * @param store the one that another thread misses or is overwritten by, where its chain starts
   * @param needsStrength whether it takes a strong barrier, and not just a cumulative one
   */
  public record Weakness(Link link, int store, boolean needsStrength) {}

  /**
   * Why a cycle is allowed although all its edges are kept. The edges of fr and co cut it into
   * chains. One chain must be cumulative, and each of several must have a strong barrier.
   */
  public List<Weakness> weaknesses() {
    List<List<Link>> chains =
        loose.isEmpty() && links.stream().allMatch(link -> link.name().isEmpty())
            ? chains()
            : List.of();
    List<Weakness> weak = new ArrayList<>();
    List<Weakness> notCumulative = new ArrayList<>();
    for (List<Link> chain : chains) {
      int store = chain.get(0).from();
      List<Link> local = chain.stream().filter(link -> link.relation() == Relation.PO).toList();
      if (chains.size() > 1 && !local.isEmpty() && local.stream().allMatch(order::lacksStrength)) {
        weak.add(new Weakness(local.get(local.size() - 1), store, true));
      }
      local.stream()
          .takeWhile(order::lacksStrength)
          .filter(link -> !link.equals(chain.get(chain.size() - 1)))
          .filter(link -> order.lacksCumulativity(store, link.to()))
          .filter(
              link ->
                  order.lacksCumulativity(
                      chain.get(Math.max(0, chain.indexOf(link) - 1)).from(), link.to()))
          .limit(1)
          .forEach(link -> notCumulative.add(new Weakness(link, store, false)));
    }
    return weak.isEmpty() ? notCumulative : weak;
  }

  private List<List<Link>> chains() {
    List<List<Link>> chains = new ArrayList<>();
    for (int cut = 0; cut < links.size(); cut++) {
      if (!isForward(links.get(cut))) {
        List<Link> rotated = new ArrayList<>(links);
        Collections.rotate(rotated, -cut - 1);
        chains.add(rotated.stream().takeWhile(WeakCycle::isForward).toList());
      }
    }
    chains.removeIf(List::isEmpty);
    return chains;
  }

  private static boolean isForward(Link link) {
    return link.relation() == Relation.PO || link.relation() == Relation.RF;
  }

  /** Empty if there is none, or the model is no cat file. */
  public static Optional<WeakCycle> of(Judged allowed) {
    if (!(allowed.verdict() instanceof Verdict.Consistent found) || found.witness().isEmpty()) {
      return Optional.empty();
    }
    return LocalOrder.of(allowed.graph(), found)
        .flatMap(order -> cheapest(allowed.graph(), found.witness().get(), order));
  }

  /**
   * The cycle through some edges between threads. Where it goes back up a thread, as in a critical
   * section that a grace period would wait for, its edge is a {@code section}.
   */
  public static WeakCycle through(List<Link> across, LocalOrder order) {
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < across.size(); i++) {
      int from = across.get((i + across.size() - 1) % across.size()).to();
      int to = across.get(i).from();
      if (from != to) {
        links.add(
            from < to
                ? new Link(Relation.PO, from, to)
                : Link.named("section", new Pair(from, to)));
      }
      links.add(across.get(i));
    }
    return of(links, order);
  }

  /** Of any links, such as those of a chain between two racing accesses. */
  public static WeakCycle of(List<Link> links, LocalOrder order) {
    List<Link> loose =
        links.stream()
            .filter(link -> link.relation() == Relation.PO && !order.keeps(link.from(), link.to()))
            .toList();
    return new WeakCycle(links, loose, order);
  }

  private static Optional<WeakCycle> cheapest(
      Execution graph, ModificationOrder mo, LocalOrder order) {
    // An arc is a step from one thread to another, perhaps after one along po.
    WeightedGraph<List<Link>> steps = new WeightedGraph<>();
    for (Link across : communication(graph, mo)) {
      int last = across.from();
      for (int first = graph.threadStart(graph.threadOf(last)); first < last; first++) {
        if (graph.op(first) != Op.F) {
          int weight = order.keeps(first, last) ? 2 : COST_OF_A_LOOSE_LINK;
          steps.add(
              first, across.to(), List.of(new Link(Relation.PO, first, last), across), weight);
        }
      }
      steps.add(last, across.to(), List.of(across), 1);
    }
    return steps.cycles().stream()
        .min(Comparator.comparingInt(WeightedGraph.Route::weight))
        .map(best -> of(best.labels().stream().flatMap(List::stream).toList(), order));
  }

  /** The edges of rf, co and fr between different threads. */
  private static List<Link> communication(Execution graph, ModificationOrder mo) {
    int[] rank = new int[graph.sizeWithInits()];
    for (Pair next : mo.neighbours()) {
      rank[next.to()] = rank[next.from()] + 1;
    }
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < graph.size(); from++) {
      for (int to = 0; to < graph.size(); to++) {
        if (graph.threadOf(from) == graph.threadOf(to) || !graph.sameLocation(from, to)) {
          continue;
        }
        if (graph.writerOf(to) == from) {
          links.add(new Link(Relation.RF, from, to));
        } else if (graph.writes(to)
            && rank[graph.writes(from) ? from : graph.writerOf(from)] < rank[to]) {
          links.add(new Link(graph.writes(from) ? Relation.MO : Relation.FR, from, to));
        }
      }
    }
    return links;
  }
}
