package rfx.play;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.explain.outline.Scene;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.reason.Site;
import rfx.reason.Slice;

/** The execution graph of a run so far, with the order of its writes drawn. */
final class RunGraph {
  private final State state;
  private final List<Event> events;
  private final Execution execution;

  RunGraph(State state) {
    this.state = state;
    events = state.events().stream().sorted(Comparator.comparingInt(Event::thread)).toList();
    execution = build();
  }

  Execution execution() {
    return execution;
  }

  int numberOf(Event event) {
    return event.isInit() ? ExecutionBuilder.INIT : events.indexOf(event);
  }

  private Execution build() {
    ExecutionBuilder builder = new ExecutionBuilder();
    Map<Integer, Integer> onLine = new HashMap<>();
    for (int thread = 0; thread < state.threadCount(); thread++) {
      builder.thread(state.threadName(thread));
      while (builder.size() < events.size() && events.get(builder.size()).thread() == thread) {
        Event event = events.get(builder.size());
        int line = event.span().line();
        add(event, Execution.nameOnLine(line, onLine.merge(line, 1, Integer::sum)), builder);
      }
    }
    for (Event event : events) {
      if (event.op().reads()) {
        builder.readsFrom(numberOf(event), numberOf(event.writer()));
      } else if (event.source() != null) {
        builder.threadOrder(numberOf(event.writer()), numberOf(event));
      }
    }
    for (Location location : state.locations().toList()) {
      builder.initialValue(location.name(), state.valueOf(location.init()));
      List<Event> line = state.memory().lines().of(location);
      for (int place = 2; place < line.size(); place++) {
        builder.mo(numberOf(line.get(place - 1)), numberOf(line.get(place)));
      }
    }
    return builder.build();
  }

  private void add(Event event, String name, ExecutionBuilder builder) {
    String value =
        event.op() == Op.F ? "" : state.valueOf(event.op().writes() ? event : event.writer());
    builder.role(
        builder.addLabelled(event.op(), locationOf(event), event.mode(), name, value),
        event.role());
  }

  private static String locationOf(Event event) {
    return event.op() == Op.F ? "" : event.target().name();
  }

  Scene scene() {
    return sceneOf(execution);
  }

  /** The events without their values, which another run may not have. */
  Scene outline() {
    return sceneOf(execution.withValues(event -> ""));
  }

  private Scene sceneOf(Execution graph) {
    List<Site> sites = Site.of(events.stream().map(this::siteOf).toList());
    Slice whole = new Slice(graph, sites, IntStream.range(0, events.size()).boxed().toList());
    return Scene.of(state.simulator().program().name(), whole, Optional.empty());
  }

  private Site.Raw siteOf(Event event) {
    Op op = event.role() == Role.FAILED_EXCHANGE ? Op.RMW : event.op();
    String thread = state.threadName(event.thread());
    return new Site.Raw(
        event.span(), thread, op, event.role(), event.mode(), locationOf(event), event.folded());
  }
}
