package rfx.explore;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import rfx.check.CheckOptions;
import rfx.explore.candidates.Candidate;
import rfx.explore.trace.DetailedTrace;
import rfx.explore.trace.Fault;
import rfx.explore.trace.Names;
import rfx.explore.trace.Trace;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.program.CallSite;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Moment;

/**
 * An execution of a program. Its drawn mo edges say which writes give the final values.
 *
 * @param events what each event of the graph stands for
 * @param endings where each thread has got to
 * @param state the final values that were asked for, if it is complete
 * @param liberties what its library calls did for no reason
 * @param omitted how many events are left out, if it is an excerpt of a long run
 */
public record Run(
    Drawing drawing,
    List<Run.Event> events,
    List<Ending> endings,
    Map<Observable, Long> state,
    List<DetailedTrace.Taken> liberties,
    long omitted) {
  /** How such graphs are checked. */
  public static final CheckOptions OPTIONS = CheckOptions.DEFAULT.withFinalWrites();

  /** A variable of the source, with its value as text. Its call is a place in the stack. */
  public record Local(int call, String name, String value) {}

  /**
   * An event in the program's terms.
   *
   * @param knob the index of the knob that gives its mode, or NONE
   * @param gaps the knobs of the gaps that its thread has passed since its last event
   * @param folded whether it is a library's own business
   * @param locals those of the calls under way, just before it
   * @param stack the calls that led to it, the innermost first
   * @param turn its place in an order that agrees with po, and with rf unless they form a cycle
   * @param spurious whether it is a weak compare-exchange that fails for no reason
   * @param updates whether the source has a read-modify-write, even if that fails before it writes
   */
  public record Event(
      Span span,
      int knob,
      List<Integer> gaps,
      boolean folded,
      List<Local> locals,
      List<CallSite> stack,
      int turn,
      boolean spurious,
      boolean updates) {
    public static Event of(Moment moment, Op op, int turn, boolean spurious, Names names) {
      Action action = moment.action();
      return new Event(
          action.span(),
          knobOf(action, op),
          moment.gaps(),
          action instanceof Action.Event event && event.origin().folded(),
          localsOf(moment, names),
          moment.stack(),
          turn,
          spurious,
          action instanceof Action.Update || action instanceof Action.Exchange);
    }
  }

  /**
   * A thread's last state.
   *
   * @param next what it would do next; an {@link Action.End} if it has ended
   * @param target the location that it waits at, if it does; else empty
   */
  public record Ending(
      Action next,
      String target,
      List<Integer> gaps,
      List<Local> locals,
      List<CallSite> stack,
      String printed) {
    public static Ending of(
        Moment moment, Action next, String target, String printed, Names names) {
      return new Ending(
          next, target, moment.gaps(), localsOf(moment, names), moment.stack(), printed);
    }
  }

  public Execution execution() {
    return drawing.execution();
  }

  static Run of(Program program, Trace trace, DetailedTrace detailed, Map<Observable, Long> state) {
    Execution execution = detailed.execution();
    List<Event> events = new ArrayList<>();
    for (int id = 0; id < detailed.size(); id++) {
      events.add(
          Event.of(
              detailed.momentOf(detailed.eventOf(id)),
              execution.op(id),
              detailed.eventOf(id).id(),
              detailed.failsSpuriously(detailed.eventOf(id)),
              detailed.names));
    }
    List<Ending> endings = new ArrayList<>();
    for (int thread = 0; thread < trace.threads(); thread++) {
      Moment moment = detailed.endingOf(thread);
      Fault fault = trace.faultOf(thread);
      String target = trace.at(thread).reads && fault == null ? detailed.targetOf(thread) : "";
      endings.add(
          Ending.of(
              moment,
              fault == null ? moment.action() : fault.failure(),
              target,
              detailed.printedBy(thread),
              detailed.names));
    }
    return new Run(
        Drawing.of(execution, program.name(), List.of()),
        events,
        endings,
        state,
        detailed.liberties(),
        0);
  }

  /** Of a kernel or assembly test, whose threads have all ended. */
  public static Run of(Program program, Candidate candidate) {
    Execution graph = candidate.graph();
    List<Event> events = new ArrayList<>();
    for (Span span : candidate.spans()) {
      events.add(
          new Event(
              span,
              NONE,
              List.of(),
              false,
              List.of(),
              List.of(),
              events.size(),
              false,
              graph.op(events.size()) == Op.RMW));
    }
    Ending ended =
        new Ending(
            new Action.End(Span.LIBRARY, 0, false, Action.End.Way.RETURN),
            "",
            List.of(),
            List.of(),
            List.of(),
            "");
    return new Run(
        Drawing.of(graph, program.name(), List.of()),
        events,
        Collections.nCopies(graph.threadCount(), ended),
        candidate.state(),
        List.of(),
        0);
  }

  private static int knobOf(Action action, Op op) {
    if (action instanceof Action.Exchange exchange && op == Op.R) {
      return exchange.onFailure().knob();
    }
    return action instanceof Action.Access access
        ? access.ordering().knob()
        : action instanceof Action.Fence fence ? fence.ordering().knob() : NONE;
  }

  private static List<Local> localsOf(Moment moment, Names names) {
    return moment.locals().stream()
        .map(each -> new Local(each.call(), each.name(), names.ofValue(each.value(), each.type())))
        .toList();
  }
}
