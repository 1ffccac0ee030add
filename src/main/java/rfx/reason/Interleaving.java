package rfx.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.ModificationOrder;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.model.Usual;

/** Compares an execution with what taking turns could give. */
public final class Interleaving {
  private static final CheckOptions QUICKLY = Run.OPTIONS.withBudget(200_000);

  private Interleaving() {}

  public static boolean gives(Execution execution) {
    return Checkers.check(execution, Usual.INTERLEAVING, QUICKLY.withoutCaseSplits())
        instanceof Verdict.Consistent;
  }

  /**
   * The cycle that rules it out under interleaving, with the writes ordered as a model has them.
   */
  public static Optional<Refutation.Cycle> obstacle(Execution execution, MemoryModel model) {
    if (!(Checkers.check(execution, Usual.INTERLEAVING, QUICKLY)
        instanceof Verdict.Inconsistent failed)) {
      return Optional.empty();
    }
    Refutation reason = failed.reason();
    Optional<ModificationOrder> witness =
        reason instanceof Refutation.Split ? witnessOf(execution, model) : Optional.empty();
    while (reason instanceof Refutation.Split split) {
      boolean reversed = witness.isPresent() && reverses(witness.get(), execution, split.order());
      reason = reversed ? split.reversed() : split.inOrder();
    }
    return reason instanceof Refutation.Cycle cycle ? Optional.of(cycle) : Optional.empty();
  }

  /**
   * Such a cycle without two events. A racing access may read anything, so a cycle through it does
   * not say how the race came about.
   */
  public static Optional<Refutation.Cycle> obstacleApart(
      Slice slice, int first, int second, MemoryModel model) {
    Slice rest = slice.keeping(event -> event != first && event != second);
    Execution part = rest.execution();
    int[] numbers = new int[part.sizeWithInits()];
    for (int event = 0; event < part.size(); event++) {
      numbers[event] = slice.find(rest.origins().get(event));
      if (part.op(event) != Op.F) {
        numbers[part.initOf(part.locationOf(event))] =
            slice.execution().initOf(slice.execution().locationOf(numbers[event]));
      }
    }
    return obstacle(part, model)
        .map(cycle -> new Refutation.Cycle(cycle.axiom(), renumbered(cycle.edges(), numbers)));
  }

  private static List<Edge> renumbered(List<Edge> edges, int[] numbers) {
    List<Edge> result = new ArrayList<>();
    for (Edge edge : edges) {
      int via = edge.via() == Execution.NONE ? Execution.NONE : numbers[edge.via()];
      List<Edge> support = renumbered(edge.support(), numbers);
      result.add(
          new Edge(
              numbers[edge.from()],
              numbers[edge.to()],
              edge.relation(),
              edge.basis(),
              via,
              support));
    }
    return result;
  }

  /** An obstacle as it is told: with only such edges as the execution has under the model. */
  public static Refutation.Cycle asItHappens(
      Refutation.Cycle obstacle, Execution execution, MemoryModel model) {
    Refutation.Cycle cycle =
        witnessOf(execution, model)
            .map(witness -> TrueCycles.under(witness, execution, obstacle))
            .orElseGet(() -> TrueCycles.withoutInitialWrites(execution, obstacle));
    return TrueCycles.plainest(
        execution, cycle, (first, second) -> isForced(execution, model, first, second));
  }

  /** Whether one write comes before another in every order that the model allows. */
  private static boolean isForced(Execution execution, MemoryModel model, int first, int second) {
    if (first == second || execution.isInit(first)) {
      return first != second;
    }
    List<Pair> reversed = new ArrayList<>(execution.drawnMo());
    reversed.add(new Pair(second, first));
    return Checkers.check(execution.withDrawnMo(reversed), model, QUICKLY)
        instanceof Verdict.Inconsistent;
  }

  private static Optional<ModificationOrder> witnessOf(Execution execution, MemoryModel model) {
    return Checkers.check(execution, model, QUICKLY) instanceof Verdict.Consistent allowed
        ? allowed.witness()
        : Optional.empty();
  }

  private static boolean reverses(ModificationOrder witness, Execution execution, Pair order) {
    return IntStream.of(witness.of(execution.locationOf(order.from())))
            .filter(write -> write == order.from() || write == order.to())
            .findFirst()
            .orElseThrow()
        == order.to();
  }

  /** A cycle with each derived path spelled out as the edges that it is made of. */
  public static List<Edge> unfolded(List<Edge> edges) {
    List<Edge> plain = new ArrayList<>();
    for (Edge edge : edges) {
      boolean path = edge.relation() == Relation.HB || edge.relation() == Relation.SW;
      plain.addAll(path && !edge.support().isEmpty() ? unfolded(edge.support()) : List.of(edge));
    }
    return plain;
  }

  /** The events in an order in which each read sees the last write, if there is such an order. */
  public static Optional<List<Integer>> order(Execution execution) {
    if (!(Checkers.check(execution, Usual.INTERLEAVING, QUICKLY.withoutCaseSplits())
        instanceof Verdict.Consistent allowed)) {
      return Optional.empty();
    }
    List<Pair> edges = new ArrayList<>(allowed.witness().orElseThrow().neighbours());
    Map<Integer, Integer> overwriters =
        edges.stream().collect(Collectors.toMap(Pair::from, Pair::to));
    edges.addAll(execution.threadOrder());
    for (int event = 0; event < execution.size(); event++) {
      if (execution.indexInThread(event) > 0) {
        edges.add(new Pair(event - 1, event));
      }
      if (execution.reads(event)) {
        edges.add(new Pair(execution.writerOf(event), event));
        edges.add(new Pair(event, overwriters.getOrDefault(execution.writerOf(event), event)));
      }
    }
    edges.removeIf(edge -> edge.from() == edge.to() || execution.isInit(edge.from()));
    return Optional.of(sorted(execution.size(), edges));
  }

  /** A topological order, with the lowest event first wherever there is a choice. */
  private static List<Integer> sorted(int size, List<Pair> edges) {
    Map<Integer, List<Pair>> leaving = edges.stream().collect(Collectors.groupingBy(Pair::from));
    int[] waiting = new int[size];
    edges.forEach(edge -> waiting[edge.to()]++);
    Queue<Integer> ready = new PriorityQueue<>();
    IntStream.range(0, size).filter(event -> waiting[event] == 0).forEach(ready::add);
    List<Integer> order = new ArrayList<>();
    while (!ready.isEmpty()) {
      order.add(ready.element());
      for (Pair edge : leaving.getOrDefault(ready.remove(), List.of())) {
        if (--waiting[edge.to()] == 0) {
          ready.add(edge.to());
        }
      }
    }
    return order;
  }
}
