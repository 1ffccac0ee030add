package rfx.explore;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import rfx.check.Definition;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.ProgramError;

/**
 * Whether a program can fail under a model. The search stops at the first execution that does.
 *
 * @param findings with a race first, since whatever else fails may only follow from it
 * @param executions the complete ones so far, up to reads-from
 * @param outputs each distinct standard output of those, sorted
 * @param allOutputs false if there were too many to list
 * @param statuses their exit statuses other than 0, in order
 */
public record Verification(
    List<Finding> findings,
    long executions,
    List<String> outputs,
    boolean allOutputs,
    List<Integer> statuses,
    Coverage coverage) {
  /** Its lower-case name is the {@code verdict} field in JSON. */
  public enum Verdict {
    SAFE,
    UNSAFE,
    UNDECIDED
  }

  /** Throws a {@link ProgramError} if an execution reaches something that rfx cannot run. */
  public static Verification of(
      Program program, MemoryModel model, Limits limits, Progress progress) {
    Set<Finding.Kind> any = EnumSet.allOf(Finding.Kind.class);
    Verification first = of(program, model, limits, progress, any);
    if (first.findings.stream().allMatch(finding -> finding.run().liberties().isEmpty())) {
      return first;
    }
    // A finding blames the library's liberties only if the program cannot fail without them.
    try {
      Verification plain = of(program.withoutLiberties(), model, limits, progress, any);
      return plain.findings.isEmpty() ? first : plain;
    } catch (ProgramError refused) {
      return first;
    }
  }

  /** Goes on past failures, for the first finding of each kind and for every output. */
  public static Verification pastFailures(
      Program program, MemoryModel model, Limits limits, Progress progress) {
    return of(program, model, limits, progress, Set.of());
  }

  /** An execution that prints a text. The search cannot rule that out if there are too many. */
  public static Outcomes.Search<Run> printing(
      Program program, MemoryModel model, Limits limits, String output) {
    Goal goal = Goal.output(program.question(), output);
    Tally tally = new Exploration(program, model, limits, goal, Progress.SILENT).run();
    if (tally.runs.isEmpty() && !tally.hasEveryOutput()) {
      tally.end = Coverage.End.TOO_MANY;
    }
    return new Outcomes.Search<>(List.copyOf(tally.runs), tally.coverage());
  }

  private static Verification of(
      Program program,
      MemoryModel model,
      Limits limits,
      Progress progress,
      Set<Finding.Kind> stopsAt) {
    Goal goal = Goal.findings(program.question(), stopsAt, true);
    Tally tally =
        new Exploration(program, Definition.of(model).withoutFlags(), limits, goal, progress).run();
    return new Verification(
        tally.findings.values().stream()
            .sorted(Comparator.comparing(each -> each.kind() != Finding.Kind.RACE))
            .toList(),
        tally.count(true),
        tally.outputs.stream().limit(Tally.MOST_OUTPUTS).sorted().toList(),
        tally.hasEveryOutput(),
        List.copyOf(tally.statuses),
        tally.coverage());
  }

  public Verdict verdict() {
    return !findings.isEmpty()
        ? Verdict.UNSAFE
        : coverage.isComplete() ? Verdict.SAFE : Verdict.UNDECIDED;
  }
}
