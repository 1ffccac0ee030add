package rfx.reason.fix;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import rfx.explore.Coverage;
import rfx.explore.Finding;
import rfx.explore.Outcomes;
import rfx.explore.Run;
import rfx.explore.Verification;
import rfx.explore.random.Plan;
import rfx.explore.random.Testing;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.reason.Excerpt;
import rfx.reason.Searches;

/** What must not happen in a program. */
public interface Aim {
  /** An exploration, with an execution in which it does happen if there is one. */
  record Trial(Optional<Counterexample> found, boolean complete, long tried) {
    Trial(Optional<Counterexample> found, Coverage coverage) {
      this(found, coverage.isComplete(), coverage.tried());
    }

    boolean passes() {
      return found.isEmpty() && complete;
    }
  }

  Trial test(Searches searches);

  static Aim forbid(Proposition outcome) {
    return searches -> {
      Outcomes.Search<Run> search = searches.find(outcome);
      return new Trial(
          search.found().map(run -> new Counterexample(run, List.of())), search.coverage());
    };
  }

  static Aim noRace() {
    return searches -> {
      Outcomes.Search<Finding> search = searches.find(Finding.Kind.RACE);
      return new Trial(search.found().map(Counterexample::of), search.coverage());
    };
  }

  /** No finding of any kind. */
  static Aim safe() {
    return searches -> {
      Verification result = searches.verification();
      return new Trial(
          result.findings().stream().findFirst().map(Counterexample::of), result.coverage());
    };
  }

  /**
   * No finding in the random runs of a plan. Its time counts only after some number of events.
   *
   * @param passed hears of each program that has none
   */
  static Aim passing(Plan plan, long fewestEvents, BiConsumer<Program, Testing> passed) {
    Plan endless = plan.withSeconds(Double.POSITIVE_INFINITY);
    return searches -> {
      long start = System.nanoTime();
      Predicate<Testing> goesOn =
          soFar ->
              soFar.events() < fewestEvents || System.nanoTime() - start < plan.seconds() * 1e9;
      Testing result = Testing.of(searches.program(), searches.model(), endless, goesOn);
      if (result.failure().isEmpty()) {
        passed.accept(searches.program(), result);
      }
      Optional<Finding> found = result.failure().map(failure -> Excerpt.of(failure.finding()));
      return new Trial(found.map(Counterexample::of), true, result.runs());
    };
  }

  default Aim and(Aim other) {
    return searches -> {
      Trial first = test(searches);
      return first.passes() ? other.test(searches) : first;
    };
  }

  /** Empty if the program does something that rfx cannot run, as a weakened one may. */
  default Optional<Trial> attempt(Searches searches) {
    try {
      return Optional.of(test(searches));
    } catch (ProgramError refused) {
      return Optional.empty();
    }
  }
}
