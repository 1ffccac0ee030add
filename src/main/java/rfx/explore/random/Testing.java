package rfx.explore.random;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import rfx.explore.Finding;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.ProgramError;

/**
 * What random runs of a program have shown. They stop at the first that fails.
 *
 * @param dropped the runs that an assumption or the filter ruled out
 * @param cut the runs that had not ended after {@link #LONGEST_RUN} events
 * @param outputs how many of the complete runs printed each text, for the first thousand texts
 * @param states likewise for the final values of what the program's question shows
 * @param statuses their exit statuses other than 0, in order
 */
public record Testing(
    Optional<Failure> failure,
    long runs,
    long events,
    long dropped,
    long cut,
    Map<String, Long> outputs,
    Map<List<Long>, Long> states,
    List<Integer> statuses) {
  public static final int LONGEST_RUN = Tester.MOST_EVENTS;

  /**
   * The seed and the length of a failing run, and its finding, shown by as short a run as was
   * found.
   */
  public record Failure(Finding finding, long seed, long events) {}

  /**
   * Throws a {@link ProgramError} if a run reaches something that rfx cannot run.
   *
   * @param listener hears the result so far, several times a second, and gives false to stop
   */
  public static Testing of(
      Program program, MemoryModel model, Plan plan, Predicate<Testing> listener) {
    Tester tester = new Tester(program, model);
    Counts counts = new Batches(tester, plan).run(listener);
    if (counts.thrown instanceof RuntimeException refusal) {
      throw refusal;
    }
    if (counts.thrown instanceof Error error) {
      throw error;
    }
    return of(
        counts,
        counts.events,
        Optional.ofNullable(counts.failed)
            .map(failed -> new Failure(tester.findingOf(failed), failed.seed, failed.events())));
  }

  static Testing of(Counts counts, long events, Optional<Failure> failure) {
    return new Testing(
        failure,
        counts.runs,
        events,
        counts.dropped,
        counts.cut,
        Map.copyOf(counts.outputs),
        Map.copyOf(counts.states),
        List.copyOf(counts.statuses));
  }

  /** The runs that came to their end. */
  public long complete() {
    return runs - dropped - cut - (failure.isPresent() ? 1 : 0);
  }
}
