package rfx.explore;

import java.util.List;
import java.util.stream.Stream;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Race;
import rfx.check.Verdict;
import rfx.explore.candidates.Candidate;
import rfx.explore.candidates.Candidates;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.program.run.Action;

/** Explores a kernel or assembly test, by having the model judge each of its candidates. */
final class CandidateExplorer implements Candidates.Visitor {
  private static final int BETWEEN_REPORTS = 1024;

  private final Exploration exploration;
  private final Program program;
  private final MemoryModel model;
  private final Goal goal;
  private final boolean asserts;
  private final Tally tally = new Tally();
  private Coverage.End end = Coverage.End.FINISHED;
  private long tried;

  CandidateExplorer(Exploration exploration) {
    this.exploration = exploration;
    program = exploration.program();
    model = exploration.model();
    goal = exploration.goal();
    asserts =
        program.question().assertion().isPresent()
            && goal.stopsAt().contains(Finding.Kind.ASSERTION);
  }

  Tally explore() {
    boolean seeksRuns = goal.keptRuns() > 0;
    Proposition wanted = seeksRuns ? goal.filter().and(goal.condition()) : goal.filter();
    Proposition failing = asserts ? program.question().outcome() : Proposition.always();
    List<Observable> observed =
        Stream.concat(goal.observables().stream(), failing.observables()).distinct().toList();
    new Candidates(program, exploration.unroll())
        .forEach(new Candidates.Request(observed, wanted, List.of()), this);
    tally.anyEnded |= seeksRuns; // Those without the outcome were never listed.
    return tally.conclude(end, exploration.unroll(), tried);
  }

  @Override
  public boolean wantsCut(Span loop) {
    return !tally.cutLoops.contains(loop);
  }

  /** A user's cat file need not ask for it. */
  @Override
  public boolean needsCoherence() {
    return model.isBuiltIn();
  }

  @Override
  public boolean rulesOut(Execution partial) {
    return Definition.of(model, partial).rulesOutExtensions(partial);
  }

  @Override
  public boolean visit(Candidate candidate) {
    if (candidate.cut().filter(tally.cutLoops::contains).isPresent()) {
      return true;
    }
    Verdict verdict = Checkers.check(candidate.graph(), model, Run.OPTIONS);
    if (verdict instanceof Verdict.Consistent allowed) {
      enter(candidate, allowed);
    } else if (verdict instanceof Verdict.Undecided undecided) {
      tally.undecided = true;
      tally.doubt = undecided.reason();
    }
    if (++tried >= exploration.limits().executions()) {
      end = Coverage.End.TOO_MANY;
    } else if (tried % BETWEEN_REPORTS == 0 && !exploration.progress().keepGoing(tried)) {
      end = Coverage.End.STOPPED;
    }
    return !tally.done && end == Coverage.End.FINISHED;
  }

  private void enter(Candidate candidate, Verdict.Consistent verdict) {
    candidate.cut().ifPresent(tally.cutLoops::add);
    Candidate.Fault fault = candidate.fault().orElse(null);
    if (fault != null && fault.flaw() == Candidate.Flaw.MIXED_SIZE) {
      throw Candidates.mixedSize(candidate.spans().get(fault.event()));
    } else if (fault != null) {
      String what = "this uses an address that is no location's";
      report(Finding.Kind.MEMORY, what, candidate, List.of(fault.event()));
    }
    if (!candidate.isComplete()) {
      return;
    }
    tally.anyEnded = true;
    tally.states.add(goal.observed().stream().map(candidate.state()::get).toList());
    tally.flags.addAll(verdict.flags());
    for (Race race : verdict.races()) {
      report(Finding.Kind.RACE, "", candidate, List.of(race.first(), race.second()));
    }
    if (asserts && program.question().outcome().holds(candidate.state())) {
      Action.Failure failure = Findings.ofTheFinalState(program.question());
      report(
          new Finding(
              Finding.Kind.ASSERTION,
              failure.what(),
              List.of(failure.span()),
              List.of(),
              List.of(),
              Run.of(program, candidate)));
    }
    if (!goal.condition().holds(candidate.state())) {
      tally.negative++;
      return;
    }
    tally.positive++;
    if (goal.keptRuns() > 0) {
      tally.runs.add(Run.of(program, candidate));
      tally.done |= tally.runs.size() == goal.keptRuns();
    }
  }

  private void report(Finding.Kind kind, String what, Candidate candidate, List<Integer> events) {
    if (!tally.findings.containsKey(kind)) {
      List<Span> spans = events.stream().map(candidate.spans()::get).toList();
      List<Integer> threads = events.stream().map(candidate.graph()::threadOf).toList();
      report(new Finding(kind, what, spans, threads, events, Run.of(program, candidate)));
    }
  }

  private void report(Finding finding) {
    tally.findings.putIfAbsent(finding.kind(), finding);
    tally.done |= goal.stopsAt().contains(finding.kind());
  }
}
