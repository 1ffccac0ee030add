package rfx.check.search;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Optional;
import rfx.check.ModificationOrder;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.check.core.AccessLists;
import rfx.check.core.Run;
import rfx.check.linear.Rc20Checker;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.HappensBefore;

/** SRA. Without RMWs this is Algorithm 2, O(nk); with them, the downward search of section 4.2. */
public final class SraChecker {
  private SraChecker() {}

  public static Verdict check(Run run, HappensBefore hb) {
    run.tell(new Step.Timestamped(hb));
    Verdict verdict =
        run.execution().count(Op.RMW) == 0 && !run.options().alwaysSearch()
            ? withoutRmws(Interleavings.start(run, hb, List.of()))
            : Interleavings.decide(run, hb);
    if (verdict instanceof Verdict.Inconsistent && run.options().explained()) {
      // A cycle within one location names the weaker axiom that already fails.
      Verdict underRa = Rc20Checker.check(run.silent(), hb);
      return underRa instanceof Verdict.Inconsistent ? underRa : verdict;
    }
    return verdict;
  }

  private static Verdict withoutRmws(EventOrder order) {
    Optional<int[]> sorted = order.sort();
    if (sorted.isEmpty()) {
      return new OrderEvidence(order).refutation();
    }
    order.run().tell(new Step.Acyclic());
    return Verdict.Consistent.by(new ModificationOrder(order.run().execution(), sorted.get()));
  }

  /** A write that happens before a read comes before the read's writer. */
  static void orderSeenWrites(EventOrder order) {
    Run run = order.run();
    HappensBefore hb = order.hb();
    Execution execution = run.execution();
    AccessLists writes = AccessLists.ofWrites(execution);
    for (int read = 0; read < execution.size(); read++) {
      int writer = execution.writerOf(read);
      if (writer == NONE) {
        continue;
      }
      if (run.steps().listening()) {
        run.tell(new Step.Visit(read, writes.allSeenBy(read, hb), List.of()));
      }
      int location = execution.locationOf(read);
      for (int list = writes.first(location); list < writes.end(location); list++) {
        int seen = writes.lastSeenBy(list, read, hb);
        if (seen == NONE || seen == writer) {
          continue;
        }
        if (!hb.ordered(seen, writer)) {
          order.add(
              new EventOrder.Derived(
                  seen, writer, Edge.Basis.SEEN, new Pair(seen, read), EventOrder.IN_HB));
        }
        if (run.steps().listening()) {
          run.tell(inferStep(seen, writer, read, hb));
        }
      }
    }
  }

  private static Step inferStep(int seen, int writer, int read, HappensBefore hb) {
    return new Step.Infer(
        seen,
        writer,
        read,
        () ->
            new Edge(
                seen, writer, Relation.MO, Edge.Basis.SEEN, read, List.of(hb.edge(seen, read))));
  }
}
