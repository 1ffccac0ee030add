package rfx.litmus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import rfx.check.Verdict;
import rfx.model.Model;

/** What a model allows a test to do. */
public final class Outcomes {
  /** Orders states by their values, as herd7 does. */
  public static final Comparator<List<Long>> STATE_ORDER =
      (first, second) -> Arrays.compare(first.toArray(Long[]::new), second.toArray(Long[]::new));

  private final NavigableSet<List<Long>> states = new TreeSet<>(STATE_ORDER);
  private long positive;
  private long negative;
  private boolean racy;
  private boolean hitBound;
  private boolean complete;

  /**
   * The result of looking for one execution.
   *
   * @param complete false if a limit ended the search, so that finding none proves nothing
   */
  public record Search(
      Optional<ProgramRun> found, boolean hitBound, boolean complete, long checked) {
    public boolean provesAbsence() {
      return found.isEmpty() && complete;
    }
  }

  private Outcomes() {}

  /**
   * Explores a test, telling a listener of each new state. Throws a {@link LitmusError} on a fault.
   */
  public static Outcomes of(
      LitmusTest test, Model model, Limits limits, Consumer<List<Long>> onState) {
    Outcomes outcomes = new Outcomes();
    Explorer explorer = new Explorer(test, model, limits, test.shown());
    explorer.run(
        (state, verdict, run) -> {
          List<Long> values = test.shown().stream().map(state::get).toList();
          if (outcomes.states.add(values)) {
            onState.accept(values);
          }
          boolean holds = test.condition().holds(state);
          outcomes.positive += holds ? 1 : 0;
          outcomes.negative += holds ? 0 : 1;
          outcomes.racy |= !verdict.races().isEmpty();
          return true;
        });
    outcomes.hitBound = explorer.hitBound();
    outcomes.complete = explorer.isComplete();
    return outcomes;
  }

  /** Looks for an execution with an outcome. */
  public static Search find(LitmusTest test, Model model, Limits limits, Proposition outcome) {
    return find(test, model, limits, outcome, verdict -> true);
  }

  public static Search findRace(LitmusTest test, Model model, Limits limits) {
    return find(test, model, limits, Proposition.always(), verdict -> !verdict.races().isEmpty());
  }

  private static Search find(
      LitmusTest test,
      Model model,
      Limits limits,
      Proposition outcome,
      Predicate<Verdict.Consistent> wanted) {
    List<ProgramRun> found = new ArrayList<>();
    Explorer explorer = new Explorer(test, model, limits, outcome.observables().toList());
    explorer.run(
        (state, verdict, run) ->
            !(outcome.holds(state) && wanted.test(verdict) && found.add(run.get())));
    return new Search(
        found.stream().findFirst(), explorer.hitBound(), explorer.isComplete(), explorer.checked());
  }

  /** Each state's values, in the order of {@link LitmusTest#shown}. */
  public NavigableSet<List<Long>> states() {
    return states;
  }

  /** How many executions, with their final writes, satisfy the test's proposition. */
  public long positive() {
    return positive;
  }

  public long negative() {
    return negative;
  }

  public boolean isRacy() {
    return racy;
  }

  public boolean hitBound() {
    return hitBound;
  }

  public boolean isComplete() {
    return complete;
  }

  /** A state as a map, in the order of the test's observables. */
  public static Map<Observable, Long> stateOf(LitmusTest test, List<Long> values) {
    Map<Observable, Long> state = new LinkedHashMap<>();
    test.shown().forEach(each -> state.put(each, values.get(state.size())));
    return state;
  }
}
