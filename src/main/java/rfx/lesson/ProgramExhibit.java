package rfx.lesson;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import rfx.answer.Answer;
import rfx.answer.Answerer;
import rfx.answer.Question;
import rfx.answer.Ruling;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.program.Explanation;
import rfx.explain.program.Extent;
import rfx.explain.program.Phrases;
import rfx.explain.run.Executions;
import rfx.explain.run.Stepping;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.figure.layout.Legend;
import rfx.figure.panel.OutlinePanel;
import rfx.figure.panel.Story;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Machine;
import rfx.graph.Relation;
import rfx.lesson.Display.View;
import rfx.model.MemoryModel;
import rfx.play.RunStory;
import rfx.program.Program;
import rfx.program.Proposition;

/**
 * A program, with the outcome that is asked about. Without one, the question is whether it can
 * fail.
 *
 * @param asked the outcome as the lesson words it; empty for the program's own
 */
public record ProgramExhibit(Program program, String asked, Optional<Proposition> outcome)
    implements Exhibit {
  /** A class does not wait for more. */
  static final Limits LIMITS = Limits.DEFAULT.withExecutions(200_000).withCores(1);

  static ProgramExhibit of(Program program, String asked) throws InputException {
    return new ProgramExhibit(
        program,
        asked,
        asked.isEmpty()
            ? Optional.of(program.question().outcome())
                .filter(own -> program.question().hasCondition())
            : Optional.of(ProgramFiles.outcome(program, "outcome", asked)));
  }

  /** Whether an outcome can happen or, without one, whether the program can fail. */
  static Question questionOf(Optional<Proposition> outcome) {
    return outcome.isPresent() ? new Question.Outcome(outcome.get()) : new Question.Safety();
  }

  /** The same question about another text. */
  ProgramExhibit rewritten(String text) {
    try {
      return of(ProgramFiles.read(Source.of(program.source().name(), text)), asked);
    } catch (InputException e) {
      throw new IllegalStateException("a change of orders broke the program: " + e.report(), e);
    }
  }

  @Override
  public String name() {
    return program.source().name().replaceFirst(".*[/\\\\]", "");
  }

  @Override
  public String text() {
    return program.source().text();
  }

  @Override
  public Machine machine() {
    return program.style().machine();
  }

  @Override
  public String happening() {
    return outcome.isEmpty() ? "this program fail" : outcomeInWords() + " happen";
  }

  /** The outcome as code: in the lesson's words, or else in those of the program's language. */
  String outcomeInWords() {
    return "`"
        + (asked.isEmpty() ? new Phrases(program).outcome(outcome.orElseThrow()) : asked)
        + "`";
  }

  @Override
  public Ruling ruling(MemoryModel model) {
    Answer answer = answer(model);
    if (outcome.isEmpty()) {
      return answer.ruling();
    }
    boolean racy = answer.question() instanceof Question.Failure && answer.ruling().isWrong();
    return racy ? Ruling.RACE : answer.ruling().asOutcome();
  }

  @Override
  public String caveat(MemoryModel model) {
    Answer answer = answer(model);
    return answer.isBounded() ? " That holds only " + Extent.bound(answer.coverage()) + "." : "";
  }

  /** A race comes before the outcome, which it makes moot. */
  private Answer answer(MemoryModel model) {
    Answerer answerer = new Answerer(program, model, LIMITS, Progress.SILENT);
    if (outcome.isEmpty()) {
      return answerer.ask(new Question.Safety());
    }
    return answerer
        .races()
        .filter(races -> races.ruling() != Ruling.SAFE)
        .orElseGet(() -> answerer.ask(new Question.Outcome(outcome.get())));
  }

  @Override
  public boolean asksAboutFailure() {
    return outcome.isEmpty();
  }

  @Override
  public boolean hasPlainAccess() {
    return program.hasPlainAccess();
  }

  @Override
  public Account still(MemoryModel model, Legend legend) {
    return Account.saying("Answer first. The picture then shows why.");
  }

  @Override
  public Account explained(MemoryModel model, Legend legend) {
    Answer answer = answer(model);
    Explanation explanation = answer.explanation();
    List<Step> outline = new ArrayList<>(explanation.steps());
    if (outline.isEmpty()) {
      outline.add(Step.remark(answer.headline(), explanation.summary()));
    }
    int opening = explanation.pictures().stream().findFirst().map(outline::indexOf).orElse(0);
    // A lesson opens a proof at its first cycle, so that step must say what it supposes.
    outline.set(opening, outline.get(opening).standingAlone());
    return account(answer.question().text(program, "it"), outline, opening, model, legend);
  }

  @Override
  public Account told(Display display, MemoryModel model, Legend legend) {
    if (display.equals(Display.USUAL)) {
      return explained(model, legend);
    }
    if (display.run().isPresent()) {
      return Account.of(new RunStory(display.run().get(), legend));
    }
    List<Step> steps = stepsFor(display, model);
    int opening =
        IntStream.range(0, steps.size())
            .filter(step -> steps.get(step).scene().isPresent())
            .findFirst()
            .orElse(0);
    return account("", steps, opening, model, legend);
  }

  private List<Step> stepsFor(Display display, MemoryModel model) {
    if (display.has(View.EXECUTIONS)) {
      Executions all = Executions.of(program, model, LIMITS, true);
      return all.steps().isEmpty() ? List.of(Step.remark("", all.summary())) : all.steps();
    }
    if (display.isBare()) {
      return List.of(Step.remark("", ""));
    }
    Answerer answerer = new Answerer(program, model, LIMITS, Progress.SILENT);
    Optional<Question> about = display.about().or(() -> outcome.map(Question.Outcome::new));
    Answer answer = answerer.ask(about.orElseGet(answerer::usualQuestion));
    List<Step> steps = display.has(View.REPLAY) ? replayOf(answer) : answer.slides();
    return steps.isEmpty()
        ? List.of(Step.remark("", "There is no execution to step through."))
        : steps;
  }

  /** The answer's own execution; where it has none, as in a proof, the first that there is. */
  private List<Step> replayOf(Answer answer) {
    return answer.explanation().steps().stream()
        .flatMap(step -> step.scene().flatMap(Scene::run).stream())
        .findFirst()
        .or(
            () ->
                Outcomes.find(answer.program(), answer.model(), LIMITS, Proposition.always())
                    .found())
        .map(run -> new Stepping(answer.program(), answer.model(), run, true).steps())
        .orElse(List.of());
  }

  private Account account(
      String title, List<Step> steps, int opening, MemoryModel model, Legend legend) {
    Legend shown = model.allowsPoRfCycles() ? legend : withoutDependencies(legend);
    Story story = OutlinePanel.story(title, program, steps, model, shown);
    return new Account(
        story, opening, step -> OutlinePanel.sceneAt(steps, step).map(Account.Events::of));
  }

  /** They bear on no verdict of a model that forbids all cycles of po and rf. */
  private static Legend withoutDependencies(Legend legend) {
    Set<Relation> kept = new HashSet<>(legend.relations());
    kept.removeIf(Relation::isDependency);
    return new Legend(kept, legend.implied());
  }
}
