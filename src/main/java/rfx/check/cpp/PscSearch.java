package rfx.check.cpp;

import java.util.ArrayList;
import java.util.List;
import rfx.check.Verdict;
import rfx.check.core.Paths;
import rfx.check.core.Run;
import rfx.check.linear.PartialMo;
import rfx.check.linear.Rc20Checker;
import rfx.check.search.LayeredGraph;
import rfx.check.search.MoSearch;
import rfx.graph.Mode;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Axiom;
import rfx.model.Edge;
import rfx.model.HappensBefore;

/**
 * RC11 (Lahav et al., PLDI 2017) and C++20: Algorithm 3, then a search for an mo with acyclic psc.
 */
final class PscSearch extends MoSearch {
  private final Psc psc;

  PscSearch(Psc psc, Run run, HappensBefore hb) {
    super(run, hb);
    this.psc = psc;
  }

  Verdict check() {
    Verdict verdict = Rc20Checker.check(run, hb);
    int scEvents = run.execution().count(Mode.SC);
    return verdict instanceof Verdict.Consistent coherent && scEvents > 0
        ? decide(coherent, scEvents)
        : verdict;
  }

  @Override
  protected PartialMo infer(Run quiet, List<Pair> assumed) {
    return Rc20Checker.infer(quiet, hb, assumed, true);
  }

  @Override
  protected List<Edge> cycleUnder(List<Pair> mo, boolean shortest) {
    return new LayeredGraph(psc, hb, mo).cycle(shortest);
  }

  /** Joins runs of hb, but not across sc fences: they are why the cycle counts. */
  @Override
  protected Verdict refuted(List<Edge> edges) {
    List<Edge> cycle = new ArrayList<>();
    List<Edge> stretch = new ArrayList<>();
    for (Edge edge : Paths.endingInCoherence(edges)) {
      stretch.add(edge.relation() == Relation.HB ? hb.edge(edge.from(), edge.to()) : edge);
      if (hb.execution().isScFence(edge.to())) {
        cycle.addAll(Paths.joined(stretch, hb));
        stretch.clear();
      }
    }
    cycle.addAll(Paths.joined(stretch, hb));
    return Verdict.Inconsistent.by(Axiom.PSC, cycle);
  }
}
