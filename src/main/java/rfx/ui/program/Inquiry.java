package rfx.ui.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
import rfx.ui.core.Workspace.Lead;
import rfx.ui.program.Showing.Content;

/** The explanation of one cell of the table, the way in which it is shown, and advice. */
final class Inquiry {
  /** What the picture and the stepper show. */
  enum Lens {
    WHY,
    REPLAY,
    EXECUTIONS
  }

  private record Asked(
      Program program, MemoryModel model, Limits limits, Question question, Ruling ruling) {}

  final ObjectProperty<Lens> lens = new SimpleObjectProperty<>(Lens.WHY);
  final BooleanProperty showsEverything = new SimpleBooleanProperty();
  final ObjectProperty<List<Advice>> advice = new SimpleObjectProperty<>(List.of());
  final ObjectProperty<List<Claim.Race>> conflicts = new SimpleObjectProperty<>(List.of());
  final ObjectProperty<Optional<OtherWriters>> otherWriters =
      new SimpleObjectProperty<>(Optional.empty());

  private final ProgramWorkspace workspace;
  private final Job asking;
  private final Job drawing;
  private final Job sampling;
  private final PauseTransition patience = new PauseTransition(Duration.millis(400));
  private @Nullable Asked asked;

  /** The answer, as the first lens shows it. */
  private @Nullable Content reasons;

  private List<String> notices = List.of();
  private Optional<Run> replayed = Optional.empty();

  Inquiry(ProgramWorkspace workspace) {
    this.workspace = workspace;
    asking = workspace.newJob();
    drawing = workspace.newJob();
    sampling = workspace.newJob();
    asking.onAbandon(this::abandon);
    asking.on(ProgramError.class, this::refuse);
    drawing.on(ProgramError.class, workspace::refuse);
    sampling.on(ProgramError.class, refusal -> remark("Other executions cannot be run", refusal));
    patience.setOnFinished(event -> showWaiting());
    showsEverything.subscribe((old, now) -> refold());
  }

  void clear() {
    asked = null;
    reasons = null;
    List.of(asking, drawing, sampling).forEach(Job::stop);
    patience.stop();
    otherWriters.set(Optional.empty());
    advice.set(List.of());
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
      String headline = asked.ruling().word() + " under " + asked.model().label();
      workspace.lead.set(Optional.of(new Lead(headline, "", asked.ruling())));
    }
  }

  private void abandon() {
    if (reasons == null) {
      clear();
      workspace.say("Cancelled. Click a cell to have it explained.");
    }
  }

  /** A refusal that only the search for advice meets takes nothing from the answer. */
  private void refuse(ProgramError refusal) {
    if (reasons == null) {
      workspace.refuse(refusal);
    } else {
      remark("No advice, since a changed program cannot be run", refusal);
    }
  }

  private void remark(String loss, ProgramError refusal) {
    workspace.services.say(loss + ": " + refusal.getMessage());
  }

  void ask(OutcomeTable table, OutcomeTable.Row row, MemoryModel model, Limits limits) {
    Asked now = new Asked(table.program(), model, limits, row.question(), row.under(model));
    if (now.equals(asked)) {
      return;
    }
    begin(
        now,
        publisher -> {
          Answerer answerer = table.answerer(model, limits);
          Answer answer = table.answer(row, model, limits);
          List<Step> steps = new ArrayList<>(answer.explanation().steps());
          // A safe program whose reasons have no picture gets an execution.
          if (answer.ruling() == Ruling.SAFE
              && steps.stream().allMatch(step -> step.scene().isEmpty())) {
            answerer.example(true).ifPresent(steps::add);
          }
          tell(now, answer, "", steps, answer.notices(), publisher);
          Ruling race = table.rowOf(new Question.Failure(Finding.Kind.RACE)).under(model);
          List<Claim.Race> pairs = race == Ruling.SAFE ? answerer.conflicts() : List.of();
          publisher.later(() -> conflicts.set(pairs));
        });
  }

  /** Explains the failure of a random run, which no cell of the table stands for. */
  void adopt(Answer answer, String whichRun, List<String> remarks) {
    Asked now =
        new Asked(
            answer.program(), answer.model(), Limits.DEFAULT, answer.question(), answer.ruling());
    begin(
        now,
        publisher -> tell(now, answer, whichRun, answer.explanation().steps(), remarks, publisher));
  }

  private void begin(Asked now, Job.Work work) {
    expire();
    asked = now;
    replayed = Optional.empty();
    lens.set(Lens.WHY);
    asking.start("Explaining", work);
  }

  /** Runs in the background: shows the reasons, and then looks for advice. */
  private void tell(
      Asked now,
      Answer answer,
      String preface,
      List<Step> steps,
      List<String> remarks,
      Job.Publisher publisher) {
    String summary = (preface + " " + answer.explanation().summary()).strip();
    Lead lead = new Lead(answer.headline(), summary, answer.ruling());
    publisher.later(
        () -> {
          reasons =
              new Content(
                  now.question().title(now.program()), lead, steps, Optional.empty(), false);
          notices = remarks;
          draw(0);
          asking.activity.set("Trying other memory orders");
        });
    List<Advice> given = answer.advice();
    publisher.later(() -> advice.set(given));
  }

  void look(Lens through) {
    if (through == Lens.REPLAY && lens.get() != Lens.REPLAY) {
      replayed = workspace.scene().flatMap(Scene::run);
    }
    lens.set(through);
    draw(this::failureIn, 0);
  }

  /** Looks for what else each read of the execution that is stepped through could have seen. */
  void findOtherWriters() {
    Asked now = asked;
    List<Run> failing = replayed.stream().toList();
    if (now != null && otherWriters.get().isEmpty()) {
      sampling.start(
          "Looking at other executions",
          () -> Optional.of(OtherWriters.of(now.program(), now.model(), now.limits(), failing)),
          otherWriters::set);
    }
  }

  /** Goes to the same read in another execution. */
  void stepThrough(OtherWriters.Choice choice) {
    replayed = Optional.of(choice.run());
    draw(steps -> steps.stepOf(choice.read()), 0);
  }

  /** Stays at the same event, with more or fewer round it. */
  private void refold() {
    int step = workspace.view().step();
    OptionalInt event =
        workspace.stepping().map(steps -> steps.eventAt(step)).orElse(OptionalInt.empty());
    draw(steps -> event.isPresent() ? steps.stepOf(event.getAsInt()) : failureIn(steps), step);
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
    Asked now = asked;
    Content why = reasons;
    if (now == null || why == null) {
      return;
    }
    Optional<Run> run = replayed.or(() -> runsOf(why.steps()).findFirst());
    boolean folds = !showsEverything.get();
    Supplier<Content> content =
        switch (lens.get()) {
          case WHY -> () -> why;
          case REPLAY -> () -> replay(now, why.title(), run, folds);
          case EXECUTIONS -> () -> executions(now, folds);
        };
    Legend legend = workspace.services.legend().get();
    drawing.start(
        "Drawing",
        () -> new Showing(now.program(), now.model(), legend, content.get()),
        showing -> {
          patience.stop();
          int first =
              showing.content.stepping().map(opening).orElse(OptionalInt.empty()).orElse(step);
          workspace.present(showing, first, notices);
        });
  }

  private static Stream<Run> runsOf(List<Step> steps) {
    return steps.stream().flatMap(step -> step.scene().flatMap(Scene::run).stream());
  }

  /** Where the explanation has no whole execution, as in a proof, the first that there is. */
  private static Content replay(Asked now, String title, Optional<Run> own, boolean folds) {
    Program program = now.program();
    Optional<Run> run =
        own.or(
            () -> Outcomes.find(program, now.model(), now.limits(), Proposition.always()).found());
    Optional<Stepping> stepping = run.map(each -> new Stepping(program, now.model(), each, folds));
    String summary =
        run.isEmpty()
            ? "There is no execution to step through."
            : own.isEmpty() ? "This is the first one. Pick another under Executions." : "";
    return new Content(
        title,
        new Lead("An execution under " + now.model().label(), summary, Ruling.SILENT),
        stepping.map(Stepping::steps).orElse(List.of()),
        stepping,
        run.filter(each -> Stepping.canFold(program, each)).isPresent());
  }

  private static Content executions(Asked now, boolean folds) {
    Executions all = Executions.of(now.program(), now.model(), now.limits(), folds);
    return new Content(
        now.program().name() + " under " + now.model().label(),
        new Lead("Executions under " + now.model().label(), all.summary(), Ruling.SILENT),
        all.steps(),
        Optional.empty(),
        runsOf(all.steps()).anyMatch(Replay::hasLibraryEvents));
  }
}
