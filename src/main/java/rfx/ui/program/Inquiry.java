package rfx.ui.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import rfx.answer.Answer;
import rfx.answer.Answerer;
import rfx.answer.OutcomeTable;
import rfx.answer.Question;
import rfx.answer.Ruling;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.program.Advice;
import rfx.explain.run.Executions;
import rfx.explain.run.OtherWriters;
import rfx.explain.run.Replay;
import rfx.explain.run.Stepping;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Run;
import rfx.figure.layout.Legend;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.reason.proof.Claim;
import rfx.ui.core.Job;
import rfx.ui.core.Workspace;

/** The explanation of one cell of the table, the way in which it is shown, and advice. */
final class Inquiry {
  /** What the picture and the stepper show. */
  enum Lens {
    WHY,
    REPLAY,
    EXECUTIONS
  }

  /** Advice, with the program that it changes. */
  record Counsel(Program program, List<Advice> advice) {}

  private record Asked(
      Program program, MemoryModel model, Limits limits, Question question, Ruling ruling) {}

  /** What a lens shows. */
  private record Shown(
      String headline, String summary, List<Step> steps, Optional<Stepping> stepping) {
    Shown(String headline, String summary, List<Step> steps) {
      this(headline, summary, steps, Optional.empty());
    }
  }

  /** An answer, as the first lens shows it. */
  private record Reply(Shown shown, Ruling ruling, List<String> notices) {}

  final ObjectProperty<Lens> lens = new SimpleObjectProperty<>(Lens.WHY);
  final BooleanProperty showsEverything = new SimpleBooleanProperty();
  final BooleanProperty canFold = new SimpleBooleanProperty();
  final ObjectProperty<Optional<Counsel>> counsel = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<List<Claim.Race>> conflicts = new SimpleObjectProperty<>(List.of());

  final ObjectProperty<Optional<Stepping>> stepping = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Optional<OtherWriters>> otherWriters =
      new SimpleObjectProperty<>(Optional.empty());

  private final ProgramWorkspace workspace;
  private final Job asking;
  private final Job drawing;
  private final Job sampling;
  private final PauseTransition patience = new PauseTransition(Duration.millis(400));
  private @Nullable Asked asked;
  private @Nullable Reply reply;
  private Optional<Run> replayed = Optional.empty();

  Inquiry(ProgramWorkspace workspace) {
    this.workspace = workspace;
    asking = workspace.newJob();
    drawing = workspace.newJob();
    sampling = workspace.newJob();
    asking.onAbandon(this::abandon);
    patience.setOnFinished(event -> showWaiting());
    showsEverything.addListener(
        (property, old, now) -> {
          OptionalInt event =
              stepping
                  .get()
                  .map(steps -> steps.eventAt(workspace.view().step()))
                  .orElse(OptionalInt.empty());
          draw(
              steps -> event.isPresent() ? steps.stepOf(event.getAsInt()) : failureIn(steps),
              workspace.view().step());
        });
  }

  void clear() {
    asked = null;
    reply = null;
    asking.stop();
    drawing.stop();
    sampling.stop();
    otherWriters.set(Optional.empty());
    patience.stop();
    counsel.set(Optional.empty());
  }

  /** What is on show is out of date. It stays for a moment, so that nothing flickers. */
  void expire() {
    clear();
    patience.playFromStart();
  }

  /** The verdict need not wait for its reasons. */
  private void showWaiting() {
    workspace.say(asked == null ? "Working it out…" : "Working out why…");
    if (asked != null && asked.question().places().isEmpty()) {
      workspace.lead.set(
          Optional.of(
              new Workspace.Lead(
                  asked.ruling().word() + " under " + asked.model().label(), "", asked.ruling())));
    }
  }

  private void abandon() {
    if (reply == null) {
      clear();
      workspace.say("Cancelled. Click a cell to have it explained.");
    }
  }

  void ask(OutcomeTable table, OutcomeTable.Row row, MemoryModel model, Limits limits) {
    Program program = table.program();
    Asked now = new Asked(program, model, limits, row.question(), row.under(model));
    if (now.equals(asked)) {
      return;
    }
    expire();
    asked = now;
    replayed = Optional.empty();
    lens.set(Lens.WHY);
    asking.start(
        "Explaining",
        publisher -> {
          try {
            Answerer answerer = table.answerer(model, limits);
            Answer answer = table.answer(row, model, limits);
            Reply found = new Reply(shown(answer, answerer), answer.ruling(), answer.notices());
            publisher.later(
                () -> {
                  reply = found;
                  draw(0);
                  asking.activity.set("Trying other memory orders");
                });
            Counsel given = new Counsel(program, answer.advice());
            publisher.later(() -> counsel.set(Optional.of(given)));
            List<Claim.Race> pairs =
                table.rowOf(new Question.Failure(Finding.Kind.RACE)).under(model) == Ruling.SAFE
                    ? answerer.conflicts()
                    : List.of();
            publisher.later(() -> conflicts.set(pairs));
          } catch (ProgramError refusal) {
            publisher.later(() -> refuse(refusal));
          }
        });
  }

  /** Explains the failure of a random run, which no cell of the table stands for. */
  void adopt(Answer answer, String whichRun, List<String> notices) {
    expire();
    asked =
        new Asked(
            answer.program(), answer.model(), Limits.DEFAULT, answer.question(), answer.ruling());
    replayed = Optional.empty();
    lens.set(Lens.WHY);
    asking.start(
        "Explaining",
        publisher -> {
          Shown shown =
              new Shown(
                  answer.headline(),
                  (whichRun + " " + answer.explanation().summary()).strip(),
                  answer.explanation().steps());
          publisher.later(
              () -> {
                reply = new Reply(shown, answer.ruling(), notices);
                draw(0);
                asking.activity.set("Testing other memory orders");
              });
          Counsel given = new Counsel(answer.program(), answer.advice());
          publisher.later(() -> counsel.set(Optional.of(given)));
        });
  }

  /** A safe program whose reasons have no picture gets an execution. */
  private static Shown shown(Answer answer, Answerer answerer) {
    List<Step> steps = new ArrayList<>(answer.explanation().steps());
    if (answer.ruling() == Ruling.SAFE && steps.stream().allMatch(step -> step.scene().isEmpty())) {
      answerer.example(true).ifPresent(steps::add);
    }
    return new Shown(answer.headline(), answer.explanation().summary(), steps);
  }

  /** A refusal that only the search for advice meets takes nothing from the answer. */
  private void refuse(ProgramError refusal) {
    if (reply == null) {
      workspace.refuse(refusal);
    } else {
      workspace.services.say(
          "No advice, since a changed program cannot be run: " + refusal.getMessage());
    }
  }

  void look(Lens through) {
    if (through == Lens.REPLAY && lens.get() != Lens.REPLAY) {
      replayed = workspace.scene().flatMap(Scene::run);
    }
    lens.set(through);
    draw(this::failureIn, 0);
    if (through == Lens.REPLAY
        && asked != null
        && otherWriters.get().isEmpty()
        && !workspace.tests.areOnShow()) {
      findOtherWriters(asked);
    }
  }

  private void findOtherWriters(Asked question) {
    List<Run> failing = replayed.stream().toList();
    sampling.start(
        "Looking at other executions",
        publisher -> {
          try {
            OtherWriters found =
                OtherWriters.of(question.program(), question.model(), question.limits(), failing);
            publisher.later(() -> otherWriters.set(Optional.of(found)));
          } catch (ProgramError refusal) {
            publisher.later(
                () ->
                    workspace.services.say(
                        "Other executions cannot be run: " + refusal.getMessage()));
          }
        });
  }

  /** Goes to the same read in another execution. */
  void stepThrough(OtherWriters.Choice choice) {
    replayed = Optional.of(choice.run());
    draw(steps -> steps.stepOf(choice.read()), 0);
  }

  OptionalInt failureIn(Stepping steps) {
    return steps.failure(
        asked != null && asked.question().about().equals(new Question.Failure(Finding.Kind.RACE)));
  }

  /** Shows the answer through the lens, at a step. */
  void draw(int step) {
    draw(steps -> OptionalInt.empty(), step);
  }

  /** Step through opens where a function says, if that has an answer. */
  private void draw(Function<Stepping, OptionalInt> opening, int step) {
    Asked question = asked;
    Reply answer = reply;
    if (question == null || answer == null) {
      return;
    }
    Lens through = lens.get();
    Optional<Run> run = replayed;
    boolean folds = !showsEverything.get();
    Legend legend = workspace.services.legend().get();
    drawing.start(
        "Drawing",
        publisher -> {
          try {
            Shown seen =
                through == Lens.WHY
                    ? answer.shown()
                    : through == Lens.REPLAY
                        ? replay(question, answer.shown(), run, folds)
                        : executions(question, folds);
            List<Step> steps =
                seen.steps().isEmpty() ? List.of(Step.remark("", seen.summary())) : seen.steps();
            String title =
                through == Lens.EXECUTIONS
                    ? question.program().name() + " under " + question.model().label()
                    : question.question().title(question.program());
            Exhibit exhibit =
                new Exhibit(question.program(), title, steps, question.model(), legend);
            boolean library =
                through != Lens.WHY
                    && steps.stream()
                        .flatMap(each -> each.scene().stream())
                        .distinct()
                        .flatMap(scene -> scene.run().stream())
                        .anyMatch(
                            each ->
                                through == Lens.REPLAY
                                    ? Stepping.canFold(question.program(), each)
                                    : Replay.hasLibraryEvents(each));
            String summary = seen.steps().isEmpty() ? "" : seen.summary();
            Ruling ruling = through == Lens.WHY ? answer.ruling() : Ruling.SILENT;
            publisher.later(
                () -> {
                  patience.stop();
                  canFold.set(library);
                  stepping.set(seen.stepping());
                  workspace.present(
                      exhibit,
                      seen.stepping().map(each -> opening.apply(each).orElse(step)).orElse(step),
                      new Workspace.Lead(seen.headline(), summary, ruling),
                      answer.notices());
                });
          } catch (ProgramError refusal) {
            publisher.later(() -> workspace.refuse(refusal));
          }
        });
  }

  /** Where the explanation has no whole execution, as in a proof, the first that there is. */
  private static Shown replay(Asked question, Shown answer, Optional<Run> shown, boolean folds) {
    Program program = question.program();
    Optional<Run> own =
        shown.or(
            () ->
                answer.steps().stream()
                    .flatMap(step -> step.scene().stream())
                    .flatMap(scene -> scene.run().stream())
                    .findFirst());
    String headline = "An execution under " + question.model().label();
    return own.or(
            () ->
                Outcomes.find(program, question.model(), question.limits(), Proposition.always())
                    .found())
        .map(run -> new Stepping(program, question.model(), run, folds))
        .map(
            steps ->
                new Shown(
                    headline,
                    own.isPresent() ? "" : "This is the first one. Pick another under Executions.",
                    steps.steps(),
                    Optional.of(steps)))
        .orElse(new Shown(headline, "There is no execution to step through.", List.of()));
  }

  private static Shown executions(Asked question, boolean folds) {
    Executions all = Executions.of(question.program(), question.model(), question.limits(), folds);
    return new Shown("Executions under " + question.model().label(), all.summary(), all.steps());
  }
}
