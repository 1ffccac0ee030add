package rfx.explain.run;

import java.util.ArrayList;
import java.util.List;
import rfx.explain.outline.Step;
import rfx.explain.text.Wording;
import rfx.explore.Coverage;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.explore.Run;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.reason.Interleaving;

/** The complete executions of a small program, a step each. */
public record Executions(List<Step> steps, String summary, Coverage coverage) {
  public static final int MOST = 200;

  public static Executions of(Program program, MemoryModel model, Limits limits, boolean folds) {
    return of(program, model, limits, folds, Proposition.always(), Progress.SILENT);
  }

  /** Only those that have an outcome. */
  public static Executions of(
      Program program,
      MemoryModel model,
      Limits limits,
      boolean folds,
      Proposition outcome,
      Progress progress) {
    // The condition always holds, and naming the variables makes each run keep their values.
    List<Proposition> any = new ArrayList<>(List.of(Proposition.always()));
    program.question().shown().forEach(each -> any.add(Proposition.Comparison.equal(each, 0)));
    Proposition wanted = new Proposition.Any(any).and(outcome);
    Outcomes.Search<Run> search = Outcomes.list(program, model, limits, wanted, MOST + 1, progress);
    List<Run> runs = search.all().stream().limit(MOST).toList();
    if (runs.isEmpty()) {
      return new Executions(
          List.of(), "No execution was found in which every thread ends.", search.coverage());
    }
    boolean all = search.all().size() <= MOST && search.coverage().isComplete();
    List<Step> steps = new ArrayList<>();
    for (Run run : runs) {
      String number = "Execution " + (steps.size() + 1) + (all ? " of " + runs.size() : "") + ".";
      String remark = Interleaving.gives(run.execution()) ? "" : " No interleaving gives it.";
      steps.add(Replay.whole(program, run, folds, number + remark));
    }
    String count = (all ? "" : "The first ") + Wording.count(runs.size(), "complete execution");
    return new Executions(
        steps, count + ", a step each. Export gives each a page.", search.coverage());
  }
}
