package rfx.explore;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rfx.model.MemoryModel;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Question;
import rfx.program.Span;

/**
 * The final states that a model allows a program. Each method throws a {@link ProgramError} if an
 * execution reaches something that rfx cannot run.
 *
 * @param states each one's values, in the order of {@link Question#shown}
 * @param positive how many executions, with their final writes, satisfy the question's condition
 * @param findings the first of each kind. A race does not keep an execution from counting
 * @param flags those that a cat model raises on some execution
 */
public record Outcomes(
    NavigableSet<List<Long>> states,
    long positive,
    long negative,
    List<Finding> findings,
    Coverage coverage,
    List<String> flags) {
  /** Orders states by their values, as herd7 does. */
  public static final Comparator<List<Long>> STATE_ORDER =
      (first, second) -> {
        int order = 0;
        for (int i = 0; order == 0 && i < Math.min(first.size(), second.size()); i++) {
          order = first.get(i).compareTo(second.get(i));
        }
        return order != 0 ? order : Integer.compare(first.size(), second.size());
      };

  /** The result of looking for executions, or for a finding. */
  public record Search<T>(List<T> all, Coverage coverage) {
    public Optional<T> found() {
      return all.stream().findFirst();
    }

    public boolean provesAbsence() {
      return all.isEmpty() && coverage.isComplete();
    }
  }

  public static Outcomes of(Program program, MemoryModel model, Limits limits, Progress progress) {
    Question question = program.question();
    Goal goal = Goal.states(question, question.shown(), question.condition());
    Tally tally = new Exploration(program, model, limits, goal, progress).run();
    NavigableSet<List<Long>> states = new TreeSet<>(STATE_ORDER);
    states.addAll(tally.states);
    return new Outcomes(
        states,
        tally.count(true),
        tally.count(false),
        List.copyOf(tally.findings.values()),
        tally.coverage(),
        List.copyOf(tally.flags));
  }

  /** Looks for an execution with an outcome. */
  public static Search<Run> find(
      Program program, MemoryModel model, Limits limits, Proposition outcome) {
    return list(program, model, limits, outcome, 1, Progress.SILENT);
  }

  /**
   * The first executions, up to a number, that have an outcome; {@link Proposition#always} gives
   * any.
   */
  public static Search<Run> list(
      Program program,
      MemoryModel model,
      Limits limits,
      Proposition outcome,
      int most,
      Progress progress) {
    Goal goal = Goal.runs(program.question(), outcome, most, null);
    Tally tally = new Exploration(program, model, limits, goal, progress).run();
    return new Search<>(List.copyOf(tally.runs), tally.coverage());
  }

  /** Looks for a complete execution that has an outcome and passes a test. */
  public static Search<Run> first(
      Program program,
      MemoryModel model,
      Limits limits,
      Proposition outcome,
      Predicate<Run> test,
      Progress progress) {
    Goal goal = Goal.runs(program.question(), outcome, 1, test);
    Tally tally = new Exploration(program, model, limits, goal, progress).run();
    return new Search<>(List.copyOf(tally.runs), tally.coverage());
  }

  /**
   * A program's first complete executions.
   *
   * @param all whether it has no others
   * @param waits the reads at which a thread may have to wait, which the executions do not show
   */
  public record Sample(List<Run> runs, boolean all, Set<Span> waits) {}

  public static Sample sample(Program program, MemoryModel model, Limits limits, int most) {
    Goal goal = Goal.runs(program.question(), Proposition.always(), most, null);
    Tally tally = new Exploration(program, model, limits.withCores(1), goal, Progress.SILENT).run();
    boolean all = tally.runs.size() < most && tally.isComplete();
    return new Sample(List.copyOf(tally.runs), all, Set.copyOf(tally.waits));
  }

  /** Looks for a finding of one kind, such as a race, past any others. */
  public static Search<Finding> find(
      Program program, MemoryModel model, Limits limits, Finding.Kind kind, Progress progress) {
    Goal goal = Goal.findings(program.question(), Set.of(kind), false);
    Tally tally = new Exploration(program, model, limits, goal, progress).run();
    return new Search<>(Stream.ofNullable(tally.findings.get(kind)).toList(), tally.coverage());
  }

  public Optional<Finding> finding(Finding.Kind kind) {
    return findings.stream().filter(each -> each.kind() == kind).findFirst();
  }

  public boolean isRacy() {
    return finding(Finding.Kind.RACE).isPresent();
  }

  /** A state as a map, in the order of the question's observables. */
  public static Map<Observable, Long> stateOf(Program program, List<Long> values) {
    Map<Observable, Long> state = new LinkedHashMap<>();
    program.question().shown().forEach(each -> state.put(each, values.get(state.size())));
    return state;
  }
}
