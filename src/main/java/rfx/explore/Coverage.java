package rfx.explore;

import java.util.List;
import rfx.program.Span;

/**
 * How much of a program an answer holds for.
 *
 * @param unroll the loop bound that was used
 * @param cutLoops where executions were dropped at that bound
 * @param tried executions, complete or not
 * @param doubt why the model's checker was undecided on some graph; empty if it never was
 * @param dependencies the loads whose load buffering only a dependency rules out
 * @param guesses the loads whose values were guessed under a model that may let a value justify
 *     itself
 */
public record Coverage(
    End end,
    int unroll,
    List<Span> cutLoops,
    long tried,
    String doubt,
    List<Span> dependencies,
    List<Span> guesses) {
  public Coverage(End end, int unroll, List<Span> cutLoops, long tried) {
    this(end, unroll, cutLoops, tried, "", List.of(), List.of());
  }

  /** Why the exploration ended. */
  public enum End {
    /** It saw every execution within the loop bound, or found what it was looking for. */
    FINISHED,
    /** It reached {@link Limits#executions}. */
    TOO_MANY,
    /** {@link Progress} asked it to. */
    STOPPED,
    /** The loop bound cut every execution. */
    ALL_CUT,
    /** However far the bound was raised, it kept an exit of a loop from being taken. */
    EXIT_NOT_TAKEN,
    /** The bound cut some execution, and the limits ask for an {@link Limits#exact} answer. */
    BOUNDED,
    /** The model's checker ran out of its budget on some graph. */
    CHECKER_GAVE_UP
  }

  /** False if finding nothing proves nothing. */
  public boolean isComplete() {
    return end == End.FINISHED;
  }

  public boolean isBounded() {
    return !cutLoops.isEmpty();
  }
}
