package rfx.answer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rfx.explore.Coverage;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.explore.Verification;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.reason.Searches;

/**
 * What is known of a program under one model.
 *
 * @param verification it has the first finding of each kind. It has all outputs only if the search
 *     has seen everything within the loop bound, and then it has all the states too
 * @param states the final states, in the order of the question's observables
 * @param answers whether an execution has each of the outcomes that were asked about
 */
public record Column(
    Verification verification, Set<List<Long>> states, Map<Proposition, Ruling> answers) {
  /** Past its first failure, a program is explored only this far. */
  private static final long EXECUTIONS_PAST_A_FAILURE = 20_000;

  /**
   * Explores a test or a fragment for its outcomes, and a whole program up to its first failure.
   */
  public static Column of(Program program, MemoryModel model, Limits limits, Progress progress) {
    if (program.style().form() == Program.Form.PROGRAM) {
      Verification found = Verification.of(program, model, limits, progress);
      return new Column(
          with(found, found.findings(), Possibilities.hasEveryOutput(found), found.coverage()),
          Set.of(),
          Map.of());
    }
    Outcomes found = Outcomes.of(program, model, limits, progress);
    Proposition outcome = program.question().outcome();
    long count =
        outcome.equals(program.question().condition()) ? found.positive() : found.negative();
    long executions = found.positive() + found.negative();
    boolean complete = found.coverage().isComplete();
    return new Column(
        new Verification(
            found.findings(), executions, List.of(), complete, List.of(), found.coverage()),
        found.states(),
        Map.of(outcome, Ruling.ofOutcome(count > 0, complete)));
  }

  private static Verification with(
      Verification found, List<Finding> findings, boolean exhaustive, Coverage coverage) {
    return new Verification(
        findings, found.executions(), found.outputs(), exhaustive, found.statuses(), coverage);
  }

  public List<Finding> findings() {
    return verification.findings();
  }

  public Coverage coverage() {
    return verification.coverage();
  }

  /** Whether the lists have everything, within the loop bound. */
  public boolean exhaustive() {
    return verification.allOutputs();
  }

  /** Whether the search ended at a failure, so that {@link #pastFailures} may add to the lists. */
  public boolean endedAtFailure() {
    return !exhaustive() && !findings().isEmpty() && coverage().isComplete();
  }

  /** This with the other kinds of finding and the other outputs, as far as a short search goes. */
  public Column pastFailures(Program program, MemoryModel model, Limits limits, Progress progress) {
    Limits fewer = limits.withExecutions(Math.min(limits.executions(), EXECUTIONS_PAST_A_FAILURE));
    try {
      Verification more = Verification.pastFailures(program, model, fewer, progress);
      // What was found first stays first, since it is on show.
      List<Finding> all = new ArrayList<>(findings());
      more.findings().stream().filter(each -> finding(each.kind()).isEmpty()).forEach(all::add);
      boolean exhaustive = more.coverage().isComplete() && more.allOutputs();
      return new Column(with(more, all, exhaustive, coverage()), states, answers);
    } catch (ProgramError beyondTheFailure) {
      return this; // The failure stands, and the lists stay marked as incomplete.
    }
  }

  /** This with the answer about one more outcome. */
  public Column asking(
      Proposition outcome, Program program, MemoryModel model, Limits limits, Progress progress) {
    Map<Proposition, Ruling> more = new HashMap<>(answers);
    more.put(outcome, Ruling.of(new Searches(program, model, limits, progress).find(outcome)));
    return new Column(verification, states, Map.copyOf(more));
  }

  public Optional<Finding> finding(Finding.Kind kind) {
    return findings().stream().filter(each -> each.kind() == kind).findFirst();
  }

  /** Whether the program can fail in any way. */
  public Ruling safety() {
    return Ruling.ofFailure(!findings().isEmpty(), coverage().isComplete());
  }

  /** Whether an execution has an outcome; empty if that takes another search. */
  public Optional<Ruling> answer(Program program, Proposition outcome) {
    if (answers.containsKey(outcome)
        || program.style().form() == Program.Form.PROGRAM
        || !outcome.observables().allMatch(program.question().shown()::contains)) {
      return Optional.ofNullable(answers.get(outcome));
    }
    boolean found =
        states.stream().anyMatch(state -> outcome.holds(Outcomes.stateOf(program, state)));
    return Optional.of(Ruling.ofOutcome(found, exhaustive()));
  }

  /** The kind of the first finding. */
  public Optional<Finding.Kind> first() {
    return findings().stream().findFirst().map(Finding::kind);
  }
}
