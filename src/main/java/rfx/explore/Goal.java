package rfx.explore;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.program.Observable;
import rfx.program.Proposition;
import rfx.program.Question;

/**
 * What an exploration is for.
 *
 * @param observed what each final state holds, besides what the filter names
 * @param condition the executions that satisfy it are counted apart
 * @param keptRuns how many of those to keep; once it has that many, it stops
 * @param stopsAt the kinds of finding that end it
 * @param printing whether to collect outputs
 * @param soughtOutput if given, no execution is kept before one has printed this
 * @param wanted if given, only executions that pass this are kept. Any of the workers may call it
 */
record Goal(
    List<Observable> observed,
    Proposition filter,
    Proposition condition,
    int keptRuns,
    Set<Finding.Kind> stopsAt,
    boolean printing,
    @Nullable String soughtOutput,
    @Nullable Predicate<Run> wanted) {
  /** Every final state, with the executions that satisfy a condition counted apart. */
  static Goal states(Question question, List<Observable> shown, Proposition condition) {
    return new Goal(shown, question.filter(), condition, 0, Set.of(), false, null, null);
  }

  /** The first executions that have an outcome. */
  static Goal runs(
      Question question, Proposition outcome, int most, @Nullable Predicate<Run> test) {
    // Registers cost nothing to show; a location's final value would split executions.
    Stream<Observable> registers = question.shown().stream().filter(each -> !each.isMemory());
    List<Observable> shown = Stream.concat(outcome.observables(), registers).distinct().toList();
    return new Goal(shown, question.filter(), outcome, most, Set.of(), false, null, test);
  }

  static Goal findings(Question question, Set<Finding.Kind> stopsAt, boolean printing) {
    return new Goal(
        List.of(), question.filter(), Proposition.always(), 0, stopsAt, printing, null, null);
  }

  /** The first execution that prints a text. */
  static Goal output(Question question, String text) {
    return new Goal(
        List.of(), question.filter(), Proposition.always(), 1, Set.of(), true, text, null);
  }

  /** The observed first, then the rest of what the propositions name. */
  List<Observable> observables() {
    return Stream.concat(observed.stream(), filter.and(condition).observables())
        .distinct()
        .toList();
  }
}
