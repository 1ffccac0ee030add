package rfx.reason;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;

/**
 * Some events of a program as a graph. Whatever holds a slice that a model forbids as a part is
 * forbidden too.
 *
 * @param origins each event's number in the whole that this was cut from
 */
public record Slice(Execution execution, List<Site> sites, List<Integer> origins) {
  /** All of a run. */
  public static Slice of(Run run) {
    Execution whole = run.execution();
    List<Integer> events = IntStream.range(0, whole.size()).boxed().toList();
    return new Slice(
        whole, Site.of(events.stream().map(event -> rawOf(run, event)).toList()), events);
  }

  private static Site.Raw rawOf(Run run, int event) {
    Execution whole = run.execution();
    Run.Event facts = run.events().get(event);
    return new Site.Raw(
        facts.span(),
        whole.threadName(whole.threadOf(event)),
        facts.updates() ? Op.RMW : whole.op(event),
        whole.role(event),
        whole.mode(event),
        whole.op(event) == Op.F ? "" : whole.locationName(whole.locationOf(event)),
        facts.folded());
  }

  /**
   * Only the events of some edges, with their writers and all fences, and with the writes in the
   * order that the edges say.
   */
  public Slice around(List<Edge> edges) {
    BitSet kept = new BitSet();
    List<Pair> order = new ArrayList<>(execution.drawnMo());
    for (Edge edge : edges) {
      for (int end : new int[] {edge.from(), edge.to()}) {
        for (int at = end; at != Execution.NONE && !kept.get(at); at = execution.writerOf(at)) {
          kept.set(at);
        }
      }
      int earlier = edge.relation() == Relation.FR ? execution.writerOf(edge.from()) : edge.from();
      if ((edge.relation() == Relation.FR || edge.relation() == Relation.MO)
          && !execution.isInit(earlier)) {
        order.add(new Pair(earlier, edge.to()));
      }
    }
    return withDrawnMo(order).keeping(event -> kept.get(event) || execution.op(event) == Op.F);
  }

  /** The event with this number in the whole, or NONE. */
  public int find(int origin) {
    return origins.indexOf(origin);
  }

  public Slice withDrawnMo(List<Pair> edges) {
    return new Slice(execution.withDrawnMo(edges), sites, origins);
  }

  public Slice withoutDependencies() {
    return new Slice(execution.withoutDependencies(), sites, origins);
  }

  /**
   * Only some events. A read goes when its writer does, and an RMW without its writer only writes.
   * A read that had no writer stays as it is.
   */
  public Slice keeping(IntPredicate wanted) {
    IntPredicate sourced =
        event -> {
          int writer = execution.writerOf(event);
          return writer == Execution.NONE || execution.isInit(writer) || wanted.test(writer);
        };
    ExecutionBuilder builder = new ExecutionBuilder();
    int[] ids = new int[execution.sizeWithInits()];
    Arrays.setAll(ids, event -> execution.isInit(event) ? ExecutionBuilder.INIT : Execution.NONE);
    List<Integer> kept = new ArrayList<>();
    for (int event = 0; event < execution.size(); event++) {
      if (wanted.test(event) && (execution.op(event) != Op.R || sourced.test(event))) {
        if (kept.isEmpty() || !execution.isPoBefore(kept.get(kept.size() - 1), event)) {
          builder.thread(execution.threadName(execution.threadOf(event)));
        }
        Op op = execution.op(event) == Op.RMW && !sourced.test(event) ? Op.W : execution.op(event);
        ids[event] = copy(event, op, builder);
        kept.add(event);
      }
    }
    kept.stream()
        .filter(event -> sourced.test(event) && execution.writerOf(event) != Execution.NONE)
        .forEach(read -> builder.readsFrom(ids[read], ids[execution.writerOf(read)]));
    builder.copyOrigins(execution, event -> ids[event]);
    execution.drawnMo().stream()
        .filter(edge -> ids[edge.from()] != Execution.NONE && ids[edge.to()] != Execution.NONE)
        .forEach(edge -> builder.mo(ids[edge.from()], ids[edge.to()]));
    return new Slice(
        builder.build(),
        kept.stream().map(sites::get).toList(),
        kept.stream().map(origins::get).toList());
  }

  private int copy(int event, Op op, ExecutionBuilder builder) {
    int id;
    if (op == Op.F) {
      id = builder.fence(execution.mode(event));
    } else {
      int location = execution.locationOf(event);
      String name = execution.locationName(location);
      id = builder.add(op, name, op.fit(execution.mode(event)));
      if (!execution.value(execution.initOf(location)).isEmpty()) {
        builder.initialValue(name, execution.value(execution.initOf(location)));
      }
    }
    if (execution.isNamed(event)) {
      builder.name(id, execution.name(event));
    }
    if (!execution.value(event).isEmpty()) {
      builder.value(id, execution.value(event));
    }
    return id;
  }

  /**
   * Drops the drawn mo, the dependencies, and events one at a time, for as long as something stays
   * true.
   */
  public Slice shrunk(Predicate<Slice> stillTrue) {
    Slice best = this;
    if (!execution.drawnMo().isEmpty() && stillTrue.test(withDrawnMo(List.of()))) {
      best = withDrawnMo(List.of());
    }
    if (!execution.dependencies().isEmpty() && stillTrue.test(best.withoutDependencies())) {
      best = best.withoutDependencies();
    }
    for (int i = origins.size() - 1; i >= 0; i--) {
      int event = best.find(origins.get(i));
      Slice smaller = event == Execution.NONE ? best : best.keeping(other -> other != event);
      if (smaller.origins.size() < best.origins.size() && stillTrue.test(smaller)) {
        best = smaller;
      }
    }
    return best;
  }
}
