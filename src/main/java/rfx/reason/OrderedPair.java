package rfx.reason;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.model.Precedence;
import rfx.program.Span;

/**
 * Two accesses of a run that would race, or could miss each other, but for the hb edge between
 * them, with no other event than that needs.
 */
public record OrderedPair(Slice slice, Edge order) {
  private static final int LARGEST_RUN = 300;

  /**
   * The most telling pair of those whose places pass a test in either order: one that atomics or a
   * mutex order, then one that hands a value over, then the shortest.
   */
  public static Optional<OrderedPair> in(
      Run run, MemoryModel model, BiPredicate<Span, Span> wanted) {
    Execution execution = run.execution();
    Precedence hb =
        execution.size() > LARGEST_RUN ? null : NearestPath.hbOf(execution, model).orElse(null);
    if (hb == null) {
      return Optional.empty();
    }
    List<Edge> orders = new ArrayList<>();
    for (int from = 0; from < execution.size(); from++) {
      for (int to = 0; to < execution.size(); to++) {
        Span first = run.events().get(from).span();
        Span second = run.events().get(to).span();
        if (conflict(execution, from, to)
            && !run.events().get(from).folded()
            && !run.events().get(to).folded()
            && (wanted.test(first, second) || wanted.test(second, first))
            && hb.ordered(from, to)) {
          orders.add(hb.edge(from, to));
        }
      }
    }
    return orders.stream()
        .min(
            Comparator.comparing((Edge edge) -> !synchronises(edge))
                .thenComparing(edge -> execution.writerOf(edge.to()) != edge.from())
                .thenComparingInt(edge -> edge.support().size()))
        .flatMap(edge -> cut(Slice.of(run), edge, model));
  }

  /** Whether the order needs more than spawns and joins. */
  public static boolean synchronises(Edge edge) {
    return edge.relation() == Relation.SW
        || edge.relation() == Relation.RF
        || edge.support().stream().anyMatch(OrderedPair::synchronises);
  }

  private static boolean conflict(Execution execution, int first, int second) {
    return execution.threadOf(first) != execution.threadOf(second)
        && execution.sameLocation(first, second)
        && (execution.writes(first) || execution.writes(second))
        && execution.role(second) != Role.FREE
        && (execution.mode(first) == Mode.NA
            || execution.mode(second) == Mode.NA
            || isRelaxedHandOver(execution, first, second));
  }

  private static boolean isRelaxedHandOver(Execution execution, int write, int read) {
    return execution.writerOf(read) == write
        && execution.mode(write) == Mode.RLX
        && execution.mode(read) == Mode.RLX
        && execution.op(read) == Op.R;
  }

  private static Optional<OrderedPair> cut(Slice whole, Edge edge, MemoryModel model) {
    Slice slice =
        whole.shrunk(smaller -> orderIn(smaller, edge.from(), edge.to(), model).isPresent());
    return orderIn(slice, edge.from(), edge.to(), model)
        .map(order -> new OrderedPair(slice, order));
  }

  /**
   * The hb edge from one event to another, given by their origins, if a slice has both and that
   * edge.
   */
  public static Optional<Edge> orderIn(
      Slice slice, int fromOrigin, int toOrigin, MemoryModel model) {
    int from = slice.find(fromOrigin);
    int to = slice.find(toOrigin);
    return from == Execution.NONE || to == Execution.NONE
        ? Optional.empty()
        : NearestPath.hbOf(slice.execution(), model)
            .filter(hb -> hb.ordered(from, to))
            .map(hb -> hb.edge(from, to));
  }
}
