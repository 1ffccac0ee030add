package rfx.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.model.CausalOrder;
import rfx.model.Edge;
import rfx.model.HappensBefore;
import rfx.model.Model;

/** What a reader should know about how a model treats a graph. */
public final class Notices {
  public static final String SC_UNDER_RC20 =
      "RC20 counts sc accesses as release/acquire. Choose rc11 to give them their full meaning.";

  /** Comparing RC20 with RC11 takes two more checks, which a large graph is spared. */
  private static final int LARGEST_COMPARED = 10_000;

  private static final long COMPARING_BUDGET = 100_000;

  private Notices() {}

  public static List<String> of(Execution execution, Model model) {
    List<String> notices = new ArrayList<>();
    if (model == Model.WRA && !execution.drawnMo().isEmpty()) {
      notices.add("WRA has no mo, so it ignores the drawn mo edges.");
    }
    if (model == Model.RC20
        && execution.count(Mode.SC) > 0
        && IntStream.range(0, execution.size())
            .anyMatch(event -> execution.mode(event) == Mode.SC && execution.op(event) != Op.F)) {
      notices.add(SC_UNDER_RC20);
    }
    onReleaseSequences(execution, model).ifPresent(notices::add);
    return notices;
  }

  public static Optional<String> onReleaseSequences(Execution execution, Model model) {
    return model.readsModes() && differByReleaseSequence(execution)
        ? Optional.of(
            "RC11 and RC20 differ here because of a release sequence: in C++11 it continues through"
                + " later writes of the same thread, and in C++20 only through RMWs.")
        : Optional.empty();
  }

  private static boolean differByReleaseSequence(Execution execution) {
    CheckOptions options = CheckOptions.DEFAULT.withBudget(COMPARING_BUDGET);
    if (execution.size() > LARGEST_COMPARED
        || execution.count(Mode.RLX) + execution.count(Mode.ACQ) == 0
        || !(Checkers.check(execution, Model.RC20, options) instanceof Verdict.Consistent rc20)) {
      return false;
    }
    Verdict rc11 = Checkers.check(execution, Model.RC11, options);
    if (rc11 instanceof Verdict.Inconsistent refuted) {
      return refuted.reason().cases().stream()
          .map(Refutation.Case::end)
          .anyMatch(
              end ->
                  end instanceof Refutation.Cycle cycle
                      && cycle.allEdges().stream().anyMatch(edge -> isCpp11Only(execution, edge)));
    }
    return rc11 instanceof Verdict.Consistent allowed
        && allowed.races().isEmpty()
        && !rc20.races().isEmpty();
  }

  private static boolean isCpp11Only(Execution execution, Edge edge) {
    if (edge.basis() != Edge.Basis.SYNC
        || !execution.writes(edge.from())
        || edge.support().get(0).relation() != Relation.PO) {
      return false;
    }
    HappensBefore cpp20 = new HappensBefore(new CausalOrder(execution, List.of()), Model.RC20);
    return !cpp20.ordered(edge.from(), edge.to());
  }
}
