package rfx.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import rfx.answer.Histogram.Interleaved;
import rfx.explain.program.Extent;
import rfx.explain.verdict.Notices;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.explore.Verification;
import rfx.explore.random.Plan;
import rfx.explore.random.Testing;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.reason.Searches;

/**
 * What random runs say of a program. It is never that the program is safe.
 *
 * @param failure the answer that explains the failing run, if there is one
 */
public record TestReport(
    Program program,
    MemoryModel model,
    Testing testing,
    Histogram histogram,
    Optional<Answer> failure) {
  /** How far the side searches among interleavings go. */
  private static final long EXECUTIONS_ASIDE = 20_000;

  private static final long EVENTS_ASIDE = 3_000_000;
  private static final long FEWEST_RUNS_ASIDE = 30;
  private static final double SECONDS_ASIDE = 2;

  /** Random interleavings say something of the others only if their endings repeat this often. */
  private static final int REPEATS = 3;

  /**
   * Throws a {@link ProgramError} if a run reaches something that rfx cannot run.
   *
   * @param listener hears the report so far, several times a second, and gives false to stop
   */
  public static TestReport of(
      Program program, MemoryModel model, Plan plan, Predicate<TestReport> listener) {
    Supplier<Optional<Interleaved>> explored = new Lazy<>(() -> everyInterleaving(program));
    Predicate<Testing> compares =
        runs -> model != Usual.INTERLEAVING && Histogram.hasBars(program, runs);
    Predicate<Testing> goesOn =
        soFar -> {
          Histogram bars =
              Histogram.of(
                  program, soFar, compares.test(soFar) ? explored.get() : Optional.empty());
          return listener.test(new TestReport(program, model, soFar, bars, Optional.empty()));
        };
    Testing testing = Testing.of(program, model, plan, goesOn);
    Optional<Interleaved> known =
        testing.failure().isEmpty() && compares.test(testing)
            ? explored.get().or(() -> someInterleavings(program, plan, testing))
            : Optional.empty();
    Optional<Answer> failure =
        testing.failure().map(found -> explain(program, model, plan, testing, found));
    return new TestReport(program, model, testing, Histogram.of(program, testing, known), failure);
  }

  private static Optional<Interleaved> everyInterleaving(Program program) {
    Limits limits = Limits.DEFAULT.withExecutions(EXECUTIONS_ASIDE).withCores(1).exactly();
    try {
      if (program.question().shown().isEmpty()) {
        Verification all =
            Verification.pastFailures(program, Usual.INTERLEAVING, limits, Progress.SILENT);
        return Optional.of(new Interleaved(Set.copyOf(all.outputs()), Set.of(), true))
            .filter(known -> all.coverage().isComplete() && all.allOutputs());
      }
      Outcomes all = Outcomes.of(program, Usual.INTERLEAVING, limits, Progress.SILENT);
      return Optional.of(new Interleaved(Set.of(), all.states(), true))
          .filter(known -> all.coverage().isComplete());
    } catch (ProgramError tooLarge) {
      return Optional.empty();
    }
  }

  private static Optional<Interleaved> someInterleavings(Program program, Plan plan, Testing weak) {
    return interleaved(program, plan, weak)
        .filter(tried -> tried.failure().isEmpty() && tried.complete() > 0)
        .filter(tried -> repeat(tried.outputs(), tried) && repeat(tried.states(), tried))
        .map(tried -> new Interleaved(tried.outputs().keySet(), tried.states().keySet(), false));
  }

  /** A result that came only once is a sign that others did not come at all. */
  private static boolean repeat(Map<?, Long> counts, Testing tried) {
    return tried.complete() >= (long) REPEATS * counts.size() && !counts.containsValue(1L);
  }

  /** A short test with no weak memory. */
  private static Optional<Testing> interleaved(Program program, Plan plan, Testing weak) {
    long length = Math.max(1, weak.events() / Math.max(1, weak.runs()));
    long runs = Math.min(EVENTS_ASIDE / length, Math.max(FEWEST_RUNS_ASIDE, 10 * weak.runs()));
    Plan brief = plan.withRuns(Math.max(REPEATS, runs)).withSeconds(SECONDS_ASIDE);
    try {
      return Optional.of(Testing.of(program, Usual.INTERLEAVING, brief, soFar -> true));
    } catch (ProgramError refused) {
      return Optional.empty();
    }
  }

  /** Nearly every run has stale reads. They are not blamed if an interleaving fails likewise. */
  private static Answer explain(
      Program program, MemoryModel model, Plan plan, Testing testing, Testing.Failure failure) {
    Finding found = failure.finding();
    Supplier<Optional<Finding>> plain =
        () ->
            model == Usual.INTERLEAVING
                ? Optional.of(found)
                : interleaved(program, plan, testing)
                    .flatMap(Testing::failure)
                    .map(Testing.Failure::finding)
                    .filter(found::isLike);
    Searches searches =
        new Searches(program, model, Limits.DEFAULT.withCores(plan.cores()), Progress.SILENT);
    return new FailureAnswers(searches)
        .ofRandomRun(
            found,
            found.kind() == Finding.Kind.RACE ? Optional::empty : new Lazy<>(plain),
            plan.withSeed(failure.seed()),
            testing);
  }

  /** "Passed 12 random runs under C++20". */
  public String headline() {
    return failure
        .map(Answer::headline)
        .orElse("Passed " + Extent.runs(testing) + " under " + model.label());
  }

  /** How far that goes; or for a failure, which run it is. */
  public String summary() {
    if (failure.isPresent() || histogram.ofOutputs() || !Histogram.showsWhatIsAsked(program)) {
      return Extent.tested(testing, model);
    }
    long count =
        histogram.bars().stream()
            .filter(Histogram.Bar::asked)
            .mapToLong(Histogram.Bar::count)
            .sum();
    return (count == 0
            ? "The outcome that it asks about never came. "
            : String.format("The outcome that it asks about came in %,d of them. ", count))
        + Extent.tested(testing, model);
  }

  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (failure.isEmpty() && model.allowsPoRfCycles()) {
      notices.add(
          "Random runs never show load buffering, which %s allows: no read takes a write that comes later in the run."
              .formatted(model.label()));
    }
    if (model.family() == MemoryModel.Family.PROCESSOR) {
      notices.add(Notices.COMPILER_MAY_DO_MORE);
    }
    return notices;
  }
}
