package rfx.explore;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rfx.explore.trace.Fork;
import rfx.program.Span;
import rfx.program.TooLarge;

/**
 * Tells a program, such as a stress loop, that has more executions than could ever be tried. After
 * seconds of work the search has then come back to only a few of its choices.
 */
final class SizeForecast {
  /** Reports, each weighted by the size of the trace. It comes to a second or two. */
  private static final long EFFORT_BETWEEN_CHECKS = 100_000;

  private static final int FEWEST_ROUNDS = 32;
  private static final int LONG_EXECUTION = 2_000;
  private static final long NANOS_BETWEEN_CHECKS = 2_000_000_000L;
  private static final int MOST_LEFT_FOR_EACH_DONE = 8;

  /** Executions in all, if each choice that is left multiplies them as those so far have. */
  private static final double HOPELESS = 1e13;

  private static final long FEWEST_LEAVES = 200_000;

  /** Seconds have gone by over a few long executions, and each choice that is left doubles that. */
  private static final int MOST_OVERDUE = 3;

  private static final int FEW_LEAVES = 1000;
  private static final int FEW_CHOICES = 10;
  private static final String REMEDY = "two or three threads with a round or two each are enough";

  private final boolean watching;
  private long effort;
  private long lastCheck = System.nanoTime();
  private int overdue;
  private int reached;

  /** A user who has raised the limit is willing to wait. */
  SizeForecast(long executions) {
    watching = executions <= Limits.DEFAULT_EXECUTIONS;
  }

  boolean isDueAt(int events) {
    effort += 16 + events / 16;
    if (effort < EFFORT_BETWEEN_CHECKS) {
      return false;
    }
    effort = 0;
    return watching;
  }

  /**
   * A step of a long execution can take a time in proportion to its length, so the clock must tell.
   */
  boolean isOverdueAt(int events) {
    if (events < LONG_EXECUTION || System.nanoTime() - lastCheck < NANOS_BETWEEN_CHECKS) {
      return false;
    }
    lastCheck = System.nanoTime();
    overdue++;
    return watching;
  }

  /** The search has come back to one more choice. */
  void reached(boolean branches) {
    reached += branches ? 1 : 0;
  }

  void refuseIfHopeless(List<Fork> untouched, long leaves) {
    Map<Span, Integer> counts = new LinkedHashMap<>();
    // A choice among many counts as several between two.
    untouched.forEach(
        fork ->
            counts.merge(
                fork.span(),
                Math.max(1, Integer.SIZE - 2 - Integer.numberOfLeadingZeros(fork.count())),
                Integer::sum));
    Span commonest =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(Span.LIBRARY);

    if (counts.getOrDefault(commonest, 0)
        >= Math.max(FEWEST_ROUNDS, MOST_LEFT_FOR_EACH_DONE * reached)) {
      throw new TooLarge(
          commonest,
          "this line runs so often that the threads can interleave in too many ways to try",
          REMEDY);
    }
    if (overdue >= MOST_OVERDUE && leaves < FEW_LEAVES && untouched.size() >= FEW_CHOICES) {
      throw new TooLarge(
          commonest, "the executions that pass here are too long to try them all", REMEDY);
    }
    if (leaves >= FEWEST_LEAVES
        && reached > 0
        && Math.pow((double) leaves, 1 + (double) untouched.size() / reached) > HOPELESS) {
      throw new TooLarge(
          commonest,
          "the threads can interleave in so many ways here that trying them all would take days",
          REMEDY + ", or raise --max-executions");
    }
  }
}
