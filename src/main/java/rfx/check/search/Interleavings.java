package rfx.check.search;

import java.util.List;
import java.util.Optional;
import rfx.check.CheckOptions;
import rfx.check.Definition;
import rfx.check.ModificationOrder;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.check.core.Budget;
import rfx.check.core.CaseSearch;
import rfx.check.core.Run;
import rfx.graph.Pair;
import rfx.model.CausalOrder;
import rfx.model.HappensBefore;
import rfx.model.Usual;

/**
 * Decides SC, and SRA with RMWs: saturates, searches the downward graph, and explains a failed
 * search. NP-complete.
 */
public final class Interleavings {
  /** States that finding a readable case split may take once the verdict is known. */
  private static final long EXPLAINING_BUDGET = 200_000;

  private Interleavings() {}

  public static Verdict decide(Run run, HappensBefore hb) {
    EventOrder order = start(run, hb, List.of());
    Saturation forced = new Saturation(order);
    if (!forced.close()) {
      return new OrderEvidence(order).refutation();
    }
    DownwardSearch search = searchOf(order, forced);
    Optional<int[]> path = search.run();
    return path.isPresent()
        ? Verdict.Consistent.by(new ModificationOrder(run.execution(), path.get()))
        : explain(run, hb, search.nodes());
  }

  /**
   * An interleaving, if one turns up quickly. Every model allows what SC allows, so other searches
   * use this as a first guess on large graphs.
   */
  static Optional<int[]> guess(Run other, CausalOrder causal) {
    Run run = other.aside(Definition.of(Usual.INTERLEAVING), CheckOptions.DEFAULT_BUDGET / 10);
    try {
      EventOrder order = start(run, new HappensBefore(causal, run.sync()), List.of());
      Saturation forced = new Saturation(order);
      return forced.close() ? searchOf(order, forced).run() : Optional.empty();
    } catch (Budget.Spent e) {
      return Optional.empty();
    }
  }

  /** The order that a search starts from, under some assumed mo edges. */
  static EventOrder start(Run run, HappensBefore hb, List<Pair> assumed) {
    EventOrder order = new EventOrder(run, hb, assumed);
    if (!run.interleaves()) {
      SraChecker.orderSeenWrites(order);
    }
    return order;
  }

  private static DownwardSearch searchOf(EventOrder order, Saturation forced) {
    Run run = order.run();
    return new DownwardSearch(new DownwardGraph(order), forced, run.budget(), run.steps());
  }

  private static Verdict explain(Run run, HappensBefore hb, long nodes) {
    Verdict exhausted =
        new Verdict.Inconsistent(new Refutation.Exhausted(OrderEvidence.axiomOf(run), nodes));
    if (!run.options().explained()) {
      return exhausted;
    }
    Run quiet = run.aside(run.model(), EXPLAINING_BUDGET);
    try {
      return new CaseSearch().run(assumed -> attempt(start(quiet, hb, assumed)));
    } catch (Budget.Spent e) {
      return exhausted;
    }
  }

  private static CaseSearch.Attempt attempt(EventOrder order) {
    Saturation forced = new Saturation(order);
    if (!forced.close()) {
      return new CaseSearch.Decided(new OrderEvidence(order).refutation());
    }
    // A dead end is a cycle of waits. The forced edges hold none, so one wait was a choice.
    return new CaseSearch.TurnsOn(searchOf(order, forced).firstConflict());
  }
}
