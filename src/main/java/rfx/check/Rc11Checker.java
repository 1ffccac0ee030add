package rfx.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Axiom;
import rfx.model.Edge;
import rfx.model.HappensBefore;

/**
 * RC11 (Lahav et al., PLDI 2017): Algorithm 3, then a search for an mo with acyclic psc. The search
 * completes the forced edges to an mo; if psc then has a cycle, it splits on a guess in that cycle.
 */
final class Rc11Checker implements Checker {
  /** From this many sc events on, an SC interleaving is a better first guess than splitting. */
  private static final int MANY_SC_EVENTS = 32;

  @Override
  public Verdict check(Run run, HappensBefore hb) {
    Execution execution = run.execution();
    Verdict coherent = new Rc20Checker().check(run, hb);
    if (!(coherent instanceof Verdict.Consistent first)
        || execution.count(Mode.SC) == 0
        || pscCycle(hb, first).isEmpty()) {
      return coherent;
    }
    if (execution.count(Mode.SC) >= MANY_SC_EVENTS) {
      Optional<int[]> interleaving = ScChecker.guess(run, hb.causalOrder());
      if (interleaving.isPresent()) {
        return Verdict.Consistent.by(new ModificationOrder(execution, interleaving.get()));
      }
    }
    CaseSearch search = new CaseSearch();
    Verdict verdict = search.run(assumed -> attempt(run.silent(), hb, assumed));
    search.assumed().forEach(order -> run.tell(new Step.Assume(order)));
    return verdict;
  }

  private static CaseSearch.Attempt attempt(Run run, HappensBefore hb, List<Pair> assumed) {
    run.spendOnPass();
    run.budget().spend(run.execution().size() * 4L); // The psc graphs have many layers.
    PartialMo order = Rc20Checker.infer(run, hb, assumed, true);
    Verdict verdict = order.decide();
    List<Link> guessed =
        verdict instanceof Verdict.Consistent witness ? pscCycle(hb, witness) : List.of();
    if (guessed.isEmpty()) {
      return new CaseSearch.Decided(verdict);
    }
    List<Link> forced = new PscGraph(hb, order.generators()).cycle();
    List<Edge> edges = new ArrayList<>();
    for (Link link : forced.isEmpty() ? guessed : forced) {
      if (link.relation() != Relation.MO && link.relation() != Relation.FR) {
        edges.add(
            link.relation() == Relation.RF
                ? Edge.given(Relation.RF, link.from(), link.to())
                : hb.edge(link.from(), link.to()));
        continue;
      }
      boolean fr = link.relation() == Relation.FR;
      int earlier = fr ? run.execution().writerOf(link.from()) : link.from();
      Optional<List<Edge>> why = order.evidence().order(earlier, link.to());
      if (why.isEmpty()) {
        return new CaseSearch.TurnsOn(new Pair(link.to(), earlier));
      }
      edges.add(
          fr ? Edge.overwritten(link.from(), earlier, link.to(), why.get()) : mo(link, why.get()));
    }
    return new CaseSearch.Decided(Checkers.refuted(Axiom.PSC, shortened(edges, hb)));
  }

  /** Joins runs of hb, but not across sc fences: they are why the cycle counts. */
  private static List<Edge> shortened(List<Edge> edges, HappensBefore hb) {
    List<Edge> cycle = new ArrayList<>();
    List<Edge> stretch = new ArrayList<>();
    for (Edge edge : Paths.endingInCoherence(edges)) {
      stretch.add(edge);
      if (hb.execution().isScFence(edge.to())) {
        cycle.addAll(Paths.joined(stretch, hb));
        stretch.clear();
      }
    }
    cycle.addAll(Paths.joined(stretch, hb));
    return cycle;
  }

  private static Edge mo(Link link, List<Edge> why) {
    return why.size() == 1 && why.get(0).relation() == Relation.MO
        ? why.get(0)
        : Edge.of(Relation.MO, link.from(), link.to(), Edge.Basis.PATH, why);
  }

  private static List<Link> pscCycle(HappensBefore hb, Verdict.Consistent verdict) {
    List<Pair> neighbours = new ArrayList<>();
    for (int location = 0; location < hb.execution().locationCount(); location++) {
      int[] writes = verdict.witness().orElseThrow().of(location);
      for (int i = 1; i < writes.length; i++) {
        neighbours.add(new Pair(writes[i - 1], writes[i]));
      }
    }
    return new PscGraph(hb, neighbours).cycle();
  }
}
