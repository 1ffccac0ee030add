package rfx.ui.program;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import rfx.answer.Answer;
import rfx.answer.Ruling;
import rfx.answer.TestReport;
import rfx.explain.steps.Script;
import rfx.explore.Limits;
import rfx.explore.random.Plan;
import rfx.figure.panel.HistogramPanel;
import rfx.figure.panel.Story;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.ui.core.Job;
import rfx.ui.core.Workspace;

/** Random runs of a program. While they are on show, they have the picture to themselves. */
final class RandomTests {
  /** How far they have got. */
  enum Stage {
    OFF,
    RUNNING,
    PASSED,
    FAILED
  }

  final ObjectProperty<Stage> stage = new SimpleObjectProperty<>(Stage.OFF);
  private final ProgramWorkspace workspace;
  private final Job job;
  private @Nullable MemoryModel tested;

  RandomTests(ProgramWorkspace workspace) {
    this.workspace = workspace;
    job = workspace.newJob();
    job.keepAnswerSoFar();
    job.onAbandon(() -> stage.set(Stage.PASSED));
    job.on(
        ProgramError.class,
        refusal -> {
          stage.set(Stage.OFF);
          workspace.refuse(refusal);
        });
  }

  boolean areOnShow() {
    return stage.get() != Stage.OFF;
  }

  /** Only a run that has failed can be explained or stepped through. */
  boolean haveFailed() {
    return stage.get() == Stage.FAILED;
  }

  boolean haveFailedUnder(MemoryModel model) {
    return haveFailed() && model.equals(tested);
  }

  /** Starts them under the chosen model. A search that is under way gives them the cores. */
  void start() {
    Program program = workspace.programToRun().orElse(null);
    MemoryModel model = workspace.model.get();
    if (program == null) {
      return;
    }
    tested = model;
    stage.set(Stage.RUNNING);
    workspace.survey.stop();
    workspace.inquiry.clear();
    workspace.say("Starting random runs…");
    job.start(
        "Testing",
        publisher -> {
          TestReport report =
              TestReport.of(
                  program,
                  model,
                  Plan.usual(Limits.DEFAULT.cores()),
                  soFar -> {
                    publisher.later(showing(soFar));
                    return job.isWanted();
                  });
          Runnable show = showing(report);
          publisher.later(() -> finish(report, show));
        });
  }

  /** Lays a report out, and gives what puts it on show. */
  private Runnable showing(TestReport report) {
    boolean counts = !report.histogram().bars().isEmpty();
    Story story =
        new Story(
            report.program().name() + " under " + report.model().label(),
            Script.saying(report.summary()),
            counts ? List.of(new HistogramPanel(report.histogram())) : List.of());
    Workspace.Lead lead = new Workspace.Lead(report.headline(), "", Ruling.SILENT);
    return () -> workspace.display(story, Optional.of(lead), report.notices());
  }

  private void finish(TestReport report, Runnable show) {
    Optional<Answer> failure = report.failure();
    stage.set(failure.isPresent() ? Stage.FAILED : Stage.PASSED);
    if (failure.isPresent()) {
      workspace.verdicts.rulings.put(report.model(), Ruling.FAILS);
      workspace.inquiry.adopt(failure.get(), report.summary(), report.notices());
    } else {
      show.run();
    }
  }

  /** Gives the picture back. */
  void leave() {
    job.stop();
    if (areOnShow()) {
      workspace.inquiry.clear();
    }
    stage.set(Stage.OFF);
  }
}
