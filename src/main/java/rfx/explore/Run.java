package rfx.explore;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import rfx.check.CheckOptions;
import rfx.explore.candidates.Candidate;
import rfx.explore.trace.Names;
import rfx.explore.trace.Transcript;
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
    List<Transcript.Taken> liberties,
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
      boolean updates) {}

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
      String printed) {}

  public Execution execution() {
    return drawing.execution();
  }

  /** So many events of the whole execution are omitted from the transcript. */
  public static Run of(
      Program program, Transcript transcript, Map<Observable, Long> state, long omitted) {
    Names names = transcript.names;
    int[] turns = transcript.turns();
    List<Event> events = new ArrayList<>();
    for (Transcript.Entry entry : transcript.events) {
      events.add(eventOf(entry, turns[events.size()], names));
    }
    List<Ending> endings = new ArrayList<>();
    for (Transcript.Actor thread : transcript.threads) {
      Moment last = Moment.of(thread.state());
      endings.add(
          new Ending(
              thread.next(),
              thread.awaited() == null ? "" : names.ofLocation(thread.awaited()),
              last.gaps(),
              localsOf(last, names),
              last.stack(),
              thread.printed()));
    }
    Drawing drawing = Drawing.of(transcript.execution, program.name(), List.of());
    return new Run(drawing, events, endings, state, transcript.liberties, omitted);
  }

  private static Event eventOf(Transcript.Entry entry, int turn, Names names) {
    Action action = entry.moment().action();
    return new Event(
        action.span(),
        knobOf(action, entry.op()),
        entry.moment().gaps(),
        action instanceof Action.Event event && event.origin().folded(),
        localsOf(entry.moment(), names),
        entry.moment().stack(),
        turn,
        entry.op() == Op.R
            && action instanceof Action.Exchange exchange
            && exchange.manner() == Action.Exchange.Manner.WEAK
            && exchange.expected() == entry.bits(),
        action instanceof Action.Update || action instanceof Action.Exchange);
  }

  /** Of a kernel or assembly test, whose threads have all ended. */
  public static Run of(Program program, Candidate candidate) {
    Execution graph = candidate.graph();
    List<Event> events = new ArrayList<>();
    for (Span span : candidate.spans()) {
      int id = events.size();
      boolean updates = graph.op(id) == Op.RMW;
      events.add(new Event(span, NONE, List.of(), false, List.of(), List.of(), id, false, updates));
    }
    Action end = new Action.End(Span.LIBRARY, 0, false, Action.End.Way.RETURN);
    Ending ended = new Ending(end, "", List.of(), List.of(), List.of(), "");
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
