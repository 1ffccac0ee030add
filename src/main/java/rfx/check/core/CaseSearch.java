package rfx.check.core;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.graph.Pair;
import rfx.model.Edge;

/** Splits on the order of two events until each case is decided. */
public final class CaseSearch {
  /** What is known under some assumptions. */
  public sealed interface Attempt {}

  public record Decided(Verdict verdict) implements Attempt {}

  /** The answer turns on the order of two events; this order is the one to try first. */
  public record TurnsOn(Pair order) implements Attempt {}

  private final Cases<Pair, Refutation> cases = new Cases<>(CaseSearch::split);

  /** The assumptions in force; after a consistent verdict, those that gave it. */
  public List<Pair> assumed() {
    return List.copyOf(cases.assumed());
  }

  public Verdict run(Function<List<Pair>, Attempt> attempt) {
    while (true) {
      Attempt next = attempt.apply(assumed());
      if (next instanceof TurnsOn open) {
        cases.split(List.of(open.order(), open.order().reversed()));
      } else if (((Decided) next).verdict() instanceof Verdict.Inconsistent failed) {
        Optional<Refutation> whole =
            cases.fail(failed.reason(), needed(failed.reason(), assumed()));
        if (whole.isPresent()) {
          return new Verdict.Inconsistent(whole.get());
        }
      } else {
        return ((Decided) next).verdict();
      }
    }
  }

  private static Refutation split(Refutation reversed, Pair order, Refutation inOrder) {
    return order.from() < order.to()
        ? new Refutation.Split(order, inOrder, reversed)
        : new Refutation.Split(order.reversed(), reversed, inOrder);
  }

  /** Those of the assumed edges that a refutation uses; all, if it ends in a search. */
  public static List<Pair> needed(Refutation refutation, List<Pair> assumed) {
    Set<Pair> used = new HashSet<>();
    for (Refutation.Case each : refutation.cases()) {
      if (!(each.end() instanceof Refutation.Cycle cycle)) {
        return assumed;
      }
      for (Edge edge : cycle.allEdges()) {
        if (edge.basis() == Edge.Basis.ASSUMED) {
          used.add(new Pair(edge.from(), edge.to()));
        }
      }
    }
    return assumed.stream().filter(used::contains).toList();
  }
}
