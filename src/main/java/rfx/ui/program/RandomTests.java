package rfx.ui.program;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import rfx.answer.Answer;
import rfx.answer.Ruling;
import rfx.answer.TestReport;
import rfx.explain.steps.Script;
import rfx.explore.Limits;
import rfx.explore.random.Plan;
import rfx.figure.panel.HistogramPanel;
import rfx.figure.panel.Panel;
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
    /** Not on show, but the way forward, since the program is too large to verify. */
    OFFERED,
    RUNNING,
    PASSED,
    FAILED
  }

  final ObjectProperty<Stage> stage = new SimpleObjectProperty<>(Stage.OFF);
  private final ProgramWorkspace workspace;
  private final Job job;
  private AtomicBoolean stopping = new AtomicBoolean();

  RandomTests(ProgramWorkspace workspace) {
    this.workspace = workspace;
    job = workspace.newJob();
    job.onAbandon(() -> stage.set(Stage.PASSED));
  }

  boolean areOnShow() {
    return stage.get() != Stage.OFF && stage.get() != Stage.OFFERED;
  }

  boolean areRunBy(Job other) {
    return job == other;
  }

  void offer(boolean tooLarge) {
    stage.set(tooLarge ? Stage.OFFERED : Stage.OFF);
  }

  void start(Program program, MemoryModel model) {
    AtomicBoolean stop = new AtomicBoolean();
    stopping = stop;
    stage.set(Stage.RUNNING);
    workspace.inquiry.clear();
    workspace.say("Starting random runs…");
    job.start(
        "Testing",
        publisher -> {
          try {
            TestReport report =
                TestReport.of(
                    program,
                    model,
                    Plan.usual(Limits.DEFAULT.cores()),
                    soFar -> {
                      Story story = storyOf(soFar);
                      publisher.later(() -> show(soFar, story));
                      return !stop.get();
                    });
            Story story = storyOf(report);
            publisher.later(() -> finish(report, story));
          } catch (ProgramError refusal) {
            publisher.later(
                () -> {
                  stage.set(Stage.OFF);
                  workspace.refuse(refusal);
                });
          }
        });
  }

  private static Story storyOf(TestReport report) {
    List<Panel> panels =
        report.histogram().bars().isEmpty()
            ? List.of()
            : List.of(new HistogramPanel(report.histogram()));
    return new Story(
        report.program().name() + " under " + report.model().label(),
        Script.saying(report.summary()),
        panels);
  }

  private void show(TestReport report, Story story) {
    workspace.display(
        story, new Workspace.Lead(report.headline(), "", Ruling.SILENT), report.notices());
  }

  private void finish(TestReport report, Story story) {
    Optional<Answer> failure = report.failure();
    stage.set(failure.isPresent() ? Stage.FAILED : Stage.PASSED);
    if (failure.isPresent()) {
      workspace.verdicts.rulings.put(report.model(), Ruling.FAILS);
      workspace.inquiry.adopt(failure.get(), report.summary(), report.notices());
    } else {
      show(report, story);
    }
  }

  /** Ends them with the answer so far. */
  void stop() {
    stopping.set(true);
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
