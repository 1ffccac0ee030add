package rfx.check.linear;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Optional;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.check.core.AccessLists;
import rfx.check.core.Run;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Axiom;
import rfx.model.Edge;
import rfx.model.HappensBefore;

/** Algorithm 1: no write happens between a read and its writer. O(nk). */
public final class WraChecker {
  private WraChecker() {}

  public static Verdict check(Run run, HappensBefore hb) {
    Execution execution = run.execution();
    run.tell(new Step.Timestamped(hb));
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
        if (hb.ordered(writer, seen)) {
          Edge stale = Edge.overwritten(read, writer, seen, List.of(hb.edge(writer, seen)));
          return Verdict.Inconsistent.by(
              Axiom.WEAK_READ_COHERENCE, List.of(hb.edge(seen, read), stale));
        }
        if (run.steps().listening()) {
          run.tell(new Step.Harmless(seen, read));
        }
      }
    }
    return checkFinalWrites(run, hb);
  }

  private static Verdict checkFinalWrites(Run run, HappensBefore hb) {
    if (run.options().drawnMoIsFinal()) {
      for (Pair edge : run.execution().drawnMo()) {
        if (hb.ordered(edge.to(), edge.from())) {
          Edge drawn = Edge.of(Relation.MO, edge.from(), edge.to(), Edge.Basis.DRAWN);
          return Verdict.Inconsistent.by(
              Axiom.FINAL_WRITE, List.of(hb.edge(edge.to(), edge.from()), drawn));
        }
      }
    }
    return new Verdict.Consistent(Optional.empty(), List.of(), List.of());
  }
}
