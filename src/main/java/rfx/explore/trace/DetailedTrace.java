package rfx.explore.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import rfx.check.online.Event;
import rfx.check.online.Location;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Address;
import rfx.program.Liberty;
import rfx.program.Program;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Block;
import rfx.program.run.Moment;
import rfx.program.run.ThreadState;

/**
 * A trace in the program's own terms. It runs the threads again, in detail, for what a search
 * skips.
 */
public final class DetailedTrace {
  /** A liberty that the library took in a thread's call. */
  public record Taken(Liberty liberty, int thread, Span span) {}

  private final Trace trace;
  private final Program program;
  private final TraceGraph traceGraph;
  private final Map<Integer, Moment> moments = new HashMap<>();
  private final List<String> threadNames = new ArrayList<>();
  private final List<Moment> endings = new ArrayList<>();
  private final List<String> printed = new ArrayList<>();
  private final List<Taken> liberties = new ArrayList<>();
  public final Names names;

  public DetailedTrace(Trace trace, Judge judge) {
    this.trace = trace;
    program = trace.behaviours.code.program();
    traceGraph = new TraceGraph(trace, judge);
    replay();
    names =
        new Names(
            program,
            address ->
                Address.isGlobal(address)
                    ? trace.behaviours.code.globalAt(address, trace.behaviours.rules)
                    : trace.heap.madeByThread(address));
    for (int id = 0; id < trace.graph.size(); id++) {
      Event event = trace.graph.event(id);
      Node node = event.op() == Op.F ? null : trace.note(event).node; // A marker has no note.
      if (node != null && node.action instanceof Action.Access) {
        names.noteAccess(node.cell.address, node.cell.size, node.action.span());
      }
    }
  }

  private void replay() {
    List<ThreadState> states = new ArrayList<>();
    for (Program.Start start : program.threads()) {
      states.add(trace.behaviours.code.start(states.size(), trace.behaviours.rules.inDetail()));
      threadNames.add(start.name());
    }
    for (int i = 0; i < trace.mark(); i++) {
      Trace.Step step = trace.step(i);
      ThreadState state = states.get(step.thread);
      int end = i + 1 < trace.mark() ? trace.step(i + 1).events : trace.graph.size();
      Moment moment = end > step.events ? Moment.of(state) : null;
      for (int id = step.events; id < end && moment != null; id++) {
        Event event = trace.graph.event(id);
        moments.put(
            id,
            event.role() == Role.END
                ? Moment.of(states.get(event.thread()))
                : event.role() == Role.START ? Moment.of(moment.action()) : moment);
      }
      if (step.next != null) {
        if (state.next() instanceof Action.Spawn spawn) {
          states.add(state.child(states.size()));
          threadNames.add(spawn.name());
        }
        if (state.next() instanceof Action.Choose choose
            && choose.liberty() != null
            && trace.answerOf(step) != 0) {
          liberties.add(new Taken(choose.liberty(), step.thread, choose.span()));
        }
        state.advance(trace.answerOf(step), step.next.undefined, step.next.replaced);
      }
    }
    for (ThreadState state : states) {
      endings.add(Moment.of(state));
      printed.add(state.output());
    }
    List<String> given = List.copyOf(threadNames);
    for (int thread = 0; thread < given.size(); thread++) {
      String name = given.get(thread);
      if (Collections.frequency(given, name) > 1) {
        threadNames.set(
            thread, name + "#" + Collections.frequency(given.subList(0, thread + 1), name));
      }
    }
  }

  public int size() {
    return traceGraph.size();
  }

  public int idOf(Event event) {
    return traceGraph.idOf(event);
  }

  public Event eventOf(int id) {
    return traceGraph.eventOf(id);
  }

  public Moment momentOf(Event event) {
    return Objects.requireNonNull(moments.get(event.id()));
  }

  public List<Taken> liberties() {
    return List.copyOf(liberties);
  }

  /** Where a thread has got to. */
  public Moment endingOf(int thread) {
    return endings.get(thread);
  }

  /** The graph with values, and with events named after their lines: L9, then L9b and so on. */
  public Execution execution() {
    ExecutionBuilder builder =
        traceGraph.builder(threadNames::get, this::nameOf, event -> momentOf(event).action());
    Map<Integer, Integer> onLine = new HashMap<>();
    for (int id = 0; id < size(); id++) {
      Event event = eventOf(id);
      builder.name(id, Names.ofEvent(momentOf(event).action().span(), onLine));
      if (event.op() != Op.F && event.role() != Role.FREE) {
        Event init = event.location().init();
        builder.value(id, event.op().writes() ? valueOf(event) : valueOf(event.source()));
        builder.initialValue(nameOf(event.location()), valueOf(init));
      }
    }
    return builder.build().withDrawnMo(traceGraph.finalOrder());
  }

  /** Whether an event is a weak compare-exchange that fails although it reads what it expects. */
  public boolean failsSpuriously(Event event) {
    return !event.op().writes()
        && momentOf(event).action() instanceof Action.Exchange exchange
        && exchange.manner() == Action.Exchange.Manner.WEAK
        && trace.written(event.source()) == exchange.expected();
  }

  private String valueOf(Event write) {
    Note init = trace.note(write.location().init());
    return trace.note(write).undefined
        ? "?"
        : names.ofBits(init.block(), init.node().cell.address, trace.written(write), typeOf(write));
  }

  private Scalar typeOf(Event access) {
    return ((Action.Access) trace.note(access).node().action).target().type();
  }

  /** The location that a thread's next access is to. */
  public String targetOf(int thread) {
    return nameOf(trace.locationOf(trace.at(thread)));
  }

  public String nameOf(Location location) {
    Note init = trace.note(location.init());
    Cell cell = init.node().cell;
    return names.ofLocation(init.block(), cell.address, cell.size);
  }

  /** The object that a location lies in. */
  public Block blockOf(Location location) {
    return trace.note(location.init()).block();
  }

  public String printedBy(int thread) {
    return printed.get(thread);
  }
}
