package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;
import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.check.online.Event;
import rfx.explore.trace.Transcript.Actor;
import rfx.explore.trace.Transcript.Entry;
import rfx.explore.trace.Transcript.Taken;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Address;
import rfx.program.Program;
import rfx.program.run.Action;
import rfx.program.run.Block;
import rfx.program.run.Code;
import rfx.program.run.Moment;
import rfx.program.run.ThreadState;

/** Runs the threads of a trace again, in detail, for what a search skips. */
final class DetailedTrace {
  private final Trace trace;
  private final Code code;
  private final List<ThreadState> states = new ArrayList<>();
  private final List<String> threadNames = new ArrayList<>();
  private final List<Taken> liberties = new ArrayList<>();

  /** By event. */
  private final Moment[] moments;

  DetailedTrace(Trace trace) {
    this.trace = trace;
    code = trace.behaviours.code;
    moments = new Moment[trace.graph.size()];
    for (Program.Start start : code.program().threads()) {
      states.add(code.start(states.size(), trace.behaviours.rules.inDetail()));
      threadNames.add(start.name());
    }
    for (int i = 0; i < trace.mark(); i++) {
      replay(trace.step(i), i + 1 < trace.mark() ? trace.step(i + 1).events : moments.length);
    }
  }

  /** The step made the events up to an id. */
  private void replay(Trace.Step step, int end) {
    ThreadState state = states.get(step.thread);
    Moment moment = end > step.events ? Moment.of(state) : null;
    for (int id = step.events; id < end && moment != null; id++) {
      Event event = trace.graph.event(id);
      moments[id] =
          event.role() == Role.END
              ? Moment.of(states.get(event.thread()))
              : event.role() == Role.START ? Moment.of(moment.action()) : moment;
    }
    if (step.next == null) {
      return;
    }
    if (state.next() instanceof Action.Spawn spawn) {
      states.add(state.child(states.size()));
      threadNames.add(spawn.name());
    } else if (state.next() instanceof Action.Choose choose
        && choose.liberty() != null
        && trace.answerOf(step) != 0) {
      liberties.add(new Taken(choose.liberty(), step.thread, choose.span()));
    }
    state.advance(trace.answerOf(step), step.next.undefined, step.next.replaced);
  }

  Transcript transcript(List<Event> lastWrites) {
    return new Transcript(
        new Names(code.program(), this::blockAt),
        IntStream.range(0, states.size()).mapToObj(this::actorOf).toList(),
        liberties,
        lastWrites.stream().map(Event::id).collect(Collectors.toSet()));
  }

  private @Nullable Block blockAt(long address) {
    return Address.isGlobal(address)
        ? code.globalAt(address, trace.behaviours.rules)
        : trace.heap.madeByThread(address);
  }

  private Actor actorOf(int thread) {
    ThreadState state = states.get(thread);
    Node node = trace.at(thread);
    Fault fault = trace.faultOf(thread);
    String name = threadNames.get(thread);
    return new Actor(
        Collections.frequency(threadNames, name) > 1
            ? name + "#" + Collections.frequency(threadNames.subList(0, thread + 1), name)
            : name,
        IntStream.range(0, trace.graph.lengthOf(thread))
            .mapToObj(index -> entryOf(trace.graph.eventOf(thread, index)))
            .toList(),
        state,
        fault == null ? state.next() : fault.failure(),
        node.reads && fault == null ? trace.footprintOf(trace.locationOf(node)) : null,
        state.output());
  }

  private Entry entryOf(Event event) {
    Event source = event.op().reads() ? event.source() : event.link();
    return new Entry(
        event.id(),
        trace.note(event).node().position,
        event.op(),
        event.mode(),
        event.role(),
        event.op() == Op.F ? null : trace.footprintOf(event.location()),
        trace.written(event.op() == Op.R ? source : event),
        source == NOTHING || source.isInit() ? NONE : source.id(),
        moments[event.id()]);
  }
}
