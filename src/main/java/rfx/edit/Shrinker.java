package rfx.edit;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.check.core.Budget;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.model.Edge;
import rfx.model.MemoryModel;

/**
 * Cuts an inconsistent graph down until no event can go, with those that read from it, and leave it
 * inconsistent. It starts from the events of the evidence, so a large graph is checked only once.
 */
public final class Shrinker {
  private static final CheckOptions OPTIONS =
      CheckOptions.DEFAULT.withBudget(2_000_000).withoutCaseSplits();

  private final MemoryModel model;

  private Shrinker(MemoryModel model) {
    this.model = model;
  }

  /** The reason why a model forbids a graph, as a graph; empty if it is not known to forbid it. */
  public static Optional<Drawing> shrink(Drawing drawing, MemoryModel model) {
    Execution graph = drawing.execution();
    if (!(Checkers.check(graph, model) instanceof Verdict.Inconsistent failed)) {
      return Optional.empty();
    }
    Shrinker shrinker = new Shrinker(model);
    BitSet named = eventsOf(failed.reason(), graph);
    Execution start =
        List.of(true, false).stream()
            .map(cutChains -> restricted(graph, withWriters(graph, named, cutChains)))
            .filter(shrinker::isForbidden)
            .findFirst()
            .orElse(graph);
    Execution least = shrinker.minimise(start);
    String note =
        String.format(
            "%d of %,d events are left. %s forbids them, and would not without any one of them.",
            least.size(), graph.size(), model.label());
    String title = "The reason" + (drawing.title().isEmpty() ? "" : " in " + drawing.title());
    return Optional.of(Drawing.of(least, title, List.of(note)));
  }

  private static BitSet eventsOf(Refutation reason, Execution graph) {
    BitSet events = new BitSet();
    for (Refutation.Case each : reason.cases()) {
      if (each.end() instanceof Refutation.Cycle cycle) {
        for (Edge edge : cycle.allEdges()) {
          events.set(edge.from());
          events.set(edge.to());
          events.set(edge.via() == NONE ? edge.to() : edge.via());
        }
      } else {
        events.set(0, graph.size());
      }
    }
    return events.get(0, graph.size());
  }

  /** Adds the writers of reads. An RMW whose writer is left out becomes a plain write. */
  private static BitSet withWriters(Execution graph, BitSet events, boolean cutChains) {
    BitSet all = (BitSet) events.clone();
    for (int event : events.stream().toArray()) {
      int at = event;
      while (graph.reads(at) && !(cutChains && graph.op(at) == Op.RMW)) {
        at = graph.writerOf(at);
        if (graph.isInit(at) || all.get(at)) {
          break;
        }
        all.set(at);
      }
    }
    return all;
  }

  private Execution minimise(Execution start) {
    Execution graph = start;
    int chunk = Math.max(1, graph.size() / 2);
    while (chunk > 0) {
      int before = graph.size();
      for (int end = graph.size(); end > 0; end = Math.min(end - chunk, graph.size())) {
        Budget.stopIfCancelled();
        Execution smaller = restricted(graph, without(graph, Math.max(0, end - chunk), end));
        graph = isForbidden(smaller) ? smaller : graph;
      }
      chunk = chunk == 1 && graph.size() < before ? 1 : chunk / 2;
    }
    return graph;
  }

  /** All events but a range and the plain reads of its writes. */
  private static BitSet without(Execution graph, int from, int to) {
    BitSet kept = new BitSet();
    for (int event = 0; event < graph.size(); event++) {
      int writer = graph.op(event) == Op.R ? graph.writerOf(event) : NONE;
      kept.set(event, (event < from || event >= to) && (writer < from || writer >= to));
    }
    return kept;
  }

  private boolean isForbidden(Execution graph) {
    return Checkers.check(graph, model, OPTIONS) instanceof Verdict.Inconsistent;
  }

  /** A part of a graph. Dropping events, or an RMW's read, never makes a graph inconsistent. */
  private static Execution restricted(Execution graph, BitSet kept) {
    ExecutionBuilder builder = new ExecutionBuilder();
    int[] events = kept.stream().toArray();
    for (int i = 0; i < events.length; i++) {
      int event = events[i];
      if (i == 0 || graph.threadOf(events[i - 1]) != graph.threadOf(event)) {
        builder.thread(graph.threadName(graph.threadOf(event)));
      }
      Op op =
          graph.op(event) == Op.RMW && numberOf(graph.writerOf(event), graph, events) == NONE
              ? Op.W
              : graph.op(event);
      String location = op == Op.F ? "" : graph.locationName(graph.locationOf(event));
      builder.addLabelled(op, location, graph.mode(event), graph.name(event), graph.value(event));
    }
    for (int i = 0; i < events.length; i++) {
      if (builder.op(i).reads()) {
        builder.readsFrom(i, numberOf(graph.writerOf(events[i]), graph, events));
      }
    }
    for (Pair edge : graph.drawnMo()) {
      int from = numberOf(edge.from(), graph, events);
      int to = numberOf(edge.to(), graph, events);
      if (from != NONE && to != NONE) {
        builder.mo(from, to);
      }
    }
    builder.copyOrigins(graph, event -> numberOf(event, graph, events));
    return builder.build();
  }

  private static int numberOf(int event, Execution graph, int[] kept) {
    return graph.isInit(event)
        ? ExecutionBuilder.INIT
        : Math.max(NONE, Arrays.binarySearch(kept, event));
  }
}
