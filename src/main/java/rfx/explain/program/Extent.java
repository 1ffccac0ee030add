package rfx.explain.program;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import rfx.explain.text.Wording;
import rfx.explore.Coverage;
import rfx.explore.Verification;
import rfx.explore.random.Testing;
import rfx.graph.Machine;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Span;

/** Says how much of a program an exploration has seen. */
public final class Extent {
  private Extent() {}

  /** What a safe verification has shown. */
  public static String safe(Program program, Verification verification, MemoryModel model) {
    long count = verification.executions();
    if (count == 0) {
      return "Nothing fails, since nothing runs to its end.";
    }
    String faults =
        program.style().machine() == Machine.C11
            ? (model.reportsRaces() ? ", races" : "") + ", hangs or misuses memory."
            : (model.reportsRaces() ? ", races" : "")
                + " or misuses memory. rfx does not look for hangs in a kernel or assembly test.";
    return noneOf(count)
        + " fails an assertion"
        + faults
        + statuses(verification.statuses())
        + dependencies(verification.coverage(), model);
  }

  private static String noneOf(long count) {
    if (count <= 2) {
      return count == 1 ? "It has one execution, which never" : "Neither of its 2 executions";
    }
    return count == Long.MAX_VALUE
        ? "None of its executions, which are too many to count,"
        : "None of its " + Wording.count(count, "execution");
  }

  private static String statuses(List<Integer> statuses) {
    return statuses.isEmpty()
        ? ""
        : " But it can exit with status "
            + statuses.stream().map(String::valueOf).collect(Collectors.joining(" or "))
            + ".";
  }

  private static String dependencies(Coverage coverage, MemoryModel model) {
    List<Span> loads = coverage.dependencies();
    return loads.isEmpty() || model.family() == MemoryModel.Family.PROCESSOR
        ? ""
        : " Only a dependency keeps a load on "
            + Phrases.places(loads)
            + " from reading a later store. The standard allows that, and a compiler may remove a dependency that is not real.";
  }

  /** The notice, if any, that a cat file may allow executions which were not tried. */
  public static Optional<String> guesses(Coverage coverage) {
    return coverage.guesses().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "This model may let the value of a load on "
                + Phrases.places(coverage.guesses())
                + " justify itself. rfx tried only the values that the program stores or compares with, so it may have missed executions.");
  }

  /** "up to 2 rounds of the loop on line 4". */
  public static String bound(Coverage coverage) {
    return "up to " + Wording.count(coverage.unroll(), "round") + " of " + loops(coverage);
  }

  private static String loops(Coverage coverage) {
    List<Span> loops = coverage.cutLoops().stream().filter(loop -> !loop.isLibrary()).toList();
    return loops.isEmpty()
        ? "a loop"
        : (loops.stream().map(Span::where).distinct().count() == 1
                ? "the loop on "
                : "the loops on ")
            + Phrases.places(loops);
  }

  /** Why a verification is undecided, and what it has seen. */
  public static String soFar(Verification verification) {
    if (verification.coverage().isComplete()) {
      return "The search ended before it could tell.";
    }
    boolean seen = verification.executions() > 0 && verification.findings().isEmpty();
    return limit(verification.coverage())
        + (seen
            ? String.format(" None of the %,d executions so far fails.", verification.executions())
            : "");
  }

  /** Why an exploration did not finish. */
  public static String limit(Coverage coverage) {
    return switch (coverage.end()) {
      case STOPPED -> "The search was stopped before it had found anything.";
      case ALL_CUT ->
          "Every execution goes round %s more than %s. If that loop is endless, make it stop after a round or two; otherwise raise the loop bound."
              .formatted(loops(coverage), Wording.count(coverage.unroll(), "time"));
      case EXIT_NOT_TAKEN ->
          "There is a way out of %s that no execution takes within %s, and a later round might. Make the loop shorter, or set the loop bound yourself."
              .formatted(loops(coverage), Wording.count(coverage.unroll(), "round"));
      case BOUNDED ->
          "Nothing was found %s, but some executions are longer, and an exact answer was asked for."
              .formatted(bound(coverage));
      case CHECKER_GAVE_UP ->
          coverage.doubt().isEmpty()
              ? "The model's checker ran out of its budget on some execution."
              : "The model cannot judge some execution: " + coverage.doubt() + ".";
      default -> String.format("The search gave up after %,d executions.", coverage.tried());
    };
  }

  /** "12 random runs". */
  public static String runs(Testing testing) {
    return testing.runs() == 0
        ? String.format("the first %,d events of random runs", testing.events())
        : Wording.count(testing.runs(), "random run");
  }

  /** What random runs have shown, or which of them failed. */
  public static String tested(Testing testing, MemoryModel model) {
    if (testing.failure().isPresent()) {
      Testing.Failure failure = testing.failure().get();
      return String.format(
          "Random run %,d, with seed %d, fails after %,d events.",
          testing.runs(), failure.seed(), failure.events());
    }
    return String.format(
            "In %,d events, no assertion failed, and nothing %shung or misused memory. A run that was not tried may still fail.",
            testing.events(), model.reportsRaces() ? "raced, " : "")
        + (testing.runs() == 0 ? " No run had ended yet." : "")
        + (testing.cut() == 0
            ? ""
            : String.format(
                " %,d of the runs were cut after %,d events.", testing.cut(), Testing.LONGEST_RUN))
        + (testing.dropped() == 0
            ? ""
            : String.format(
                " An assumption ruled out %,d of the runs before their end.", testing.dropped()))
        + statuses(testing.statuses());
  }
}
