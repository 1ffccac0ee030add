package rfx.check.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.check.ModificationOrder;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.check.core.CaseSearch;
import rfx.check.core.Run;
import rfx.check.linear.PartialMo;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.HappensBefore;

/**
 * Searches for a coherent mo under which an order across locations has no cycle. It completes the
 * forced edges to an mo; if the order then has a cycle, it splits on a guess in that cycle.
 */
public abstract class MoSearch {
  /** From this many events on, an SC interleaving is a better first guess than splitting. */
  private static final int MANY_EVENTS = 32;

  protected final Run run;
  protected final HappensBefore hb;

  protected MoSearch(Run run, HappensBefore hb) {
    this.run = run;
    this.hb = hb;
  }

  /** The mo edges that coherence forces under some assumed ones. */
  protected abstract PartialMo infer(Run quiet, List<Pair> assumed);

  /** A cycle under the closure of these mo edges, or none. Its mo and fr edges need no reasons. */
  protected abstract List<Edge> cycleUnder(List<Pair> mo, boolean shortest);

  /** A cycle whose mo and fr edges are forced, in the shape that users read. */
  protected abstract Verdict refuted(List<Edge> cycle);

  /** Goes on from a coherent mo, in a graph of which this many events take part in the order. */
  protected final Verdict decide(Verdict.Consistent coherent, int ordered) {
    if (cycleUnder(coherent.witness().orElseThrow().neighbours(), false).isEmpty()) {
      return coherent;
    }
    if (ordered >= MANY_EVENTS && hb.causalOrder().followsRf()) {
      Optional<int[]> interleaving = Interleavings.guess(run, hb.causalOrder());
      if (interleaving.isPresent()) {
        return Verdict.Consistent.by(new ModificationOrder(run.execution(), interleaving.get()));
      }
    }
    CaseSearch search = new CaseSearch();
    Verdict verdict = search.run(this::attempt);
    search.assumed().forEach(order -> run.tell(new Step.Assume(order)));
    return verdict;
  }

  private CaseSearch.Attempt attempt(List<Pair> assumed) {
    run.spendOnPass();
    run.budget().spend(run.execution().size() * 4L); // The graphs of these orders have many layers.
    PartialMo order = infer(run.silent(), assumed);
    Verdict verdict = order.decide();
    if (!(verdict instanceof Verdict.Consistent coherent)) {
      return new CaseSearch.Decided(verdict);
    }
    boolean shortest = run.options().explained();
    List<Edge> cycle = cycleUnder(order.generators(), shortest);
    if (cycle.isEmpty()) {
      cycle =
          cycleUnder(
              coherent.witness().orElseThrow().neighbours(),
              shortest && run.execution().size() < MANY_EVENTS);
    }
    return cycle.isEmpty() ? new CaseSearch.Decided(verdict) : withReasons(cycle, order);
  }

  /**
   * The refutation by a cycle if all its mo and fr edges are forced, or else a guess to reverse.
   */
  private CaseSearch.Attempt withReasons(List<Edge> cycle, PartialMo order) {
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : cycle) {
      boolean fr = edge.relation() == Relation.FR;
      if (!fr && edge.relation() != Relation.MO) {
        edges.add(edge);
        continue;
      }
      int earlier = fr ? run.execution().writerOf(edge.from()) : edge.from();
      Optional<List<Edge>> why = order.evidence().order(earlier, edge.to());
      if (why.isEmpty()) {
        return new CaseSearch.TurnsOn(new Pair(edge.to(), earlier));
      }
      edges.add(
          fr ? Edge.overwritten(edge.from(), earlier, edge.to(), why.get()) : mo(edge, why.get()));
    }
    return new CaseSearch.Decided(refuted(edges));
  }

  private static Edge mo(Edge edge, List<Edge> why) {
    return why.size() == 1 && why.get(0).relation() == Relation.MO
        ? why.get(0)
        : Edge.of(Relation.MO, edge.from(), edge.to(), Edge.Basis.PATH, why);
  }
}
