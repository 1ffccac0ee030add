package rfx.explore;

import static rfx.check.online.Event.NOTHING;
import static rfx.graph.Execution.NONE;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.online.Event;
import rfx.explore.trace.EveryExecution;
import rfx.explore.trace.Fault;
import rfx.explore.trace.Hangs;
import rfx.explore.trace.Judge;
import rfx.explore.trace.Node;
import rfx.explore.trace.Trace;
import rfx.graph.Role;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.run.Action;

/** Enters in a tally what each trace amounts to once no thread can move. */
final class Leaves {
  private final Judge judge;
  private final Hangs hangs;
  private final Program program;
  private final Goal goal;
  private final Trace trace;
  private final Tally tally;
  private final EveryExecution strategy;
  private final FinalStates finals;
  private final @Nullable FinalStates asserted;
  private final Outputs outputs;
  private final boolean unfiltered;
  private final boolean bounding;

  private long completed;

  /** What the threads of the current leaf have come to. */
  private boolean ended;

  private boolean quiet;
  private boolean failed;
  private boolean cut;
  private boolean moving;
  private boolean dropped;
  private boolean excused;
  private boolean spun;
  private boolean exited;
  private boolean reordered;

  Leaves(Pass pass, Trace trace, Judge judge, EveryExecution strategy, Tally tally) {
    this.judge = judge;
    this.strategy = strategy;
    this.trace = trace;
    this.tally = tally;
    program = pass.of().program();
    goal = pass.of().goal();

    hangs = new Hangs(trace);
    finals = new FinalStates(goal, trace, judge, this::onState);
    Question question = program.question();
    asserted =
        question.assertion().isEmpty() || !goal.stopsAt().contains(Finding.Kind.ASSERTION)
            ? null
            : new FinalStates(
                Goal.states(question, List.of(), question.outcome()),
                trace,
                judge,
                this::onAssertedState);
    outputs = new Outputs(trace, tally);
    bounding = !pass.rules().endless().isEmpty();
    unfiltered = goal.filter().isAlways();
  }

  long takeCompleted() {
    long count = completed;
    completed = 0;
    return count;
  }

  void finish() {
    tally.undecided |= judge.wasUndecided();
    tally.doubt = tally.doubt.isEmpty() ? judge.doubt() : tally.doubt;

    tally.waits.addAll(trace.waits());
  }

  /** The flag says whether the order of some unsequenced accesses was chosen on the way here. */
  void visit(boolean afterOrderChoice) {
    reordered = afterOrderChoice;
    ended = true;
    failed = trace.hasFault();
    cut = false;
    moving = false;
    dropped = false;
    excused = false;
    spun = false;
    exited = false;
    quiet = true;
    for (int thread = 0; thread < trace.threads(); thread++) {
      if (!trace.at(thread).endsQuietly) {
        classify(trace.at(thread));
      }
    }
    exited = exited || (!ended && leavesOnlyDetachedThreads());
    if ((ended || failed || cut || trace.suspect() != NOTHING || mayHang())
        && judge.isConsistent()) {
      onExecution();
    }
  }

  /** Whether main has returned, and nobody cares about the threads that have not. */
  private boolean leavesOnlyDetachedThreads() {
    if (!(trace.at(0).action instanceof Action.End end) || end.way() != Action.End.Way.RETURN) {
      return false;
    }
    for (int thread = 1; thread < trace.threads(); thread++) {
      if (trace.at(thread).kind != Node.Kind.END && !isDetached(thread)) {
        return false;
      }
    }
    return true;
  }

  private boolean isDetached(int thread) {
    for (int other = 0; other < trace.threads(); other++) {
      if (trace.at(other).detached().contains(thread)) {
        return true;
      }
    }
    return false;
  }

  private void classify(Node node) {
    quiet = false;
    ended &= node.kind == Node.Kind.END;
    switch (node.kind) {
      case END -> exited |= ((Action.End) node.action).wholeProcess();
      case WAIT -> {
        spun = true;
        excused |= ((Action.Wait) node.action).excused();
      }
      case CUT -> {
        cut = true;
        moving |= ((Action.Cut) node.action).since() == NONE;
      }
      case DROPPED -> dropped = true;
      case FAILURE, REFUSAL -> failed = true;
      default -> {}
    }
  }

  private boolean mayHang() {
    return !ended
        && !failed
        && !moving
        && !dropped
        && !excused
        && (exited || wants(Finding.Kind.HANG))
        && hangs.arePossible();
  }

  private boolean wants(Finding.Kind kind) {
    return !tally.findings.containsKey(kind);
  }

  private void onExecution() {
    boolean whole = program.style().form() == Program.Form.PROGRAM;
    if (unfiltered && !ended && (whole || (!dropped && (spun || cut || failed)))) {
      reportConflict();
    }
    for (int thread = 0; failed && !tally.done && thread < trace.threads(); thread++) {
      reportFailure(thread);
    }
    for (int thread = 0; (failed || cut) && !tally.done && thread < trace.threads(); thread++) {
      if (trace.at(thread).action instanceof Action.Refusal refusal) {
        throw refusal.error();
      }
      if (trace.at(thread).action instanceof Action.Cut stop) {
        tally.cutLoops.add(stop.span());
        tally.cuts.add(stop);
      }
    }
    for (int thread = 0; bounding && thread < trace.threads(); thread++) {
      tally.cuts.taken(trace.at(thread).exits);
    }
    if (ended) {
      complete();
    } else if (!tally.done && mayHang()) {
      hangs.ifAny(judge, exited ? this::complete : this::reportHang);
    }
  }

  private void complete() {
    tally.anyEnded = true;
    completed++;
    if (goal.printing() && !quiet) {
      noteStatuses();
    }
    finals.forEach();
    if (asserted != null && !tally.done) {
      asserted.forEach();
    }
  }

  private void noteStatuses() {
    for (int thread = 0; thread < trace.threads(); thread++) {
      if (trace.at(thread).action instanceof Action.End end
          && (byte) end.result() != 0
          && (end.wholeProcess()
              || (thread == 0
                  && end.way() == Action.End.Way.RETURN
                  && program.style().form() == Program.Form.PROGRAM))) {
        tally.statuses.add((int) end.result() & 0xFF);
      }
    }
  }

  private boolean onAssertedState(List<Long> state, boolean fails) {
    if (fails) {
      report(
          findings().failure(Findings.ofTheFinalState(program.question()), List.of(), List.of()));
    }
    return !fails;
  }

  private boolean onState(List<Long> state, boolean holds) {
    reportConflict();
    if (tally.done) {
      return false;
    }
    tally.states.add(state);
    if (!judge.flags().isEmpty()) {
      tally.flags.addAll(judge.flags());
    }
    boolean fresh = true;
    if (reordered) {
      fresh = tally.reordered.put(finals.signature(), holds) == null;
    } else if (holds) {
      tally.positive = Tally.sum(tally.positive, strategy.familySize());
    } else {
      tally.negative++;
    }
    if (goal.printing()) {
      outputs.collect(quiet);
    }
    if (holds
        && fresh
        && goal.keptRuns() > 0
        && (goal.soughtOutput() == null || tally.outputs.contains(goal.soughtOutput()))) {
      Run run = Run.of(program, judge.transcript(), finals.current(), 0);
      if (goal.wanted() == null || goal.wanted().test(run)) {
        tally.runs.add(run);
      }
      tally.done = tally.runs.size() == goal.keptRuns();
    }
    return !tally.done;
  }

  private void reportConflict() {
    List<Event> pair = judge.conflict();
    if (pair.isEmpty()) {
      return;
    }
    int frees = pair.get(0).role() == Role.FREE ? 0 : pair.get(1).role() == Role.FREE ? 1 : NONE;
    Finding.Kind kind = frees == NONE ? Finding.Kind.RACE : Finding.Kind.MEMORY;
    if (wants(kind) && (frees == NONE || !failed)) {
      List<Event> events = frees == 0 ? List.of(pair.get(1), pair.get(0)) : pair;
      report(findings().conflict(kind, events.stream().map(Event::id).toList()));
    }
  }

  private void reportFailure(int thread) {
    Fault fault = trace.faultOf(thread);
    if (!((fault == null ? trace.at(thread).action : fault.failure())
        instanceof Action.Failure failure)) {
      return;
    }
    if (failure.memory() && program.style().form() == Program.Form.LITMUS) {
      throw new ProgramError(failure.span(), "in some execution " + failure.what());
    }
    tally.anyEnded = true;
    if (wants(Findings.kindOf(failure))) {
      Event last = trace.graph.lastOf(thread);
      List<Integer> events =
          fault != null
              ? fault.events()
              : trace.at(thread).readUndefined() && last.op().reads()
                  ? List.of(last.id())
                  : List.of();
      report(findings().failure(failure, List.of(thread), events));
    }
  }

  private void reportHang() {
    List<Integer> waiting =
        IntStream.range(0, trace.threads())
            .filter(thread -> trace.at(thread).kind != Node.Kind.END)
            .boxed()
            .sorted(Comparator.comparing(thread -> trace.at(thread).kind == Node.Kind.JOIN))
            .toList();
    Stream<Event> reads = waiting.stream().flatMap(thread -> hangs.roundOf(thread).stream());
    report(findings().hang(waiting, reads.map(Event::id).toList()));
  }

  private Findings findings() {
    return new Findings(program, judge.transcript(), 0);
  }

  private void report(Finding finding) {
    tally.findings.put(finding.kind(), finding);
    tally.done |= goal.stopsAt().contains(finding.kind());
  }
}
