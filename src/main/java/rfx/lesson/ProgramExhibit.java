package rfx.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import rfx.answer.Answer;
import rfx.answer.Answerer;
import rfx.answer.Question;
import rfx.answer.Ruling;
import rfx.explain.outline.Step;
import rfx.explain.program.Explanation;
import rfx.explain.program.Phrases;
import rfx.explore.Limits;
import rfx.explore.Progress;
import rfx.figure.layout.Legend;
import rfx.figure.panel.OutlinePanel;
import rfx.figure.panel.SourcePanel;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Machine;
import rfx.model.MemoryModel;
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
  public List<Ruling> rulings(MemoryModel model) {
    if (outcome.isEmpty()) {
      return List.of(Ruling.SAFE, Ruling.FAILS);
    }
    return model.reportsRaces() && program.hasPlainAccess()
        ? List.of(Ruling.ALLOWED, Ruling.RACE, Ruling.FORBIDDEN)
        : List.of(Ruling.ALLOWED, Ruling.FORBIDDEN);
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
      outline.add(Step.remark(0, answer.headline(), explanation.summary()));
    }
    int opening = explanation.pictures().stream().findFirst().map(outline::indexOf).orElse(0);
    // A lesson opens a proof at its first cycle, so that step must say what it supposes.
    outline.set(opening, outline.get(opening).standingAlone());
    return account(answer.question().text(program, "it"), outline, opening, model, legend);
  }

  Account account(String title, List<Step> outline, int opening, MemoryModel model, Legend legend) {
    return new Account(
        OutlinePanel.story(
                title,
                outline,
                model,
                model.allowsPoRfCycles() ? legend : withoutDependencies(legend))
            .withSource(SourcePanel.of(program, outline)),
        opening,
        step -> OutlinePanel.sceneAt(outline, step).map(Account.Events::of));
  }

  /** They bear on no verdict of a model that forbids all cycles of po and rf. */
  private static Legend withoutDependencies(Legend legend) {
    return new Legend(
        legend.relations().stream()
            .filter(each -> !each.isDependency())
            .collect(Collectors.toSet()),
        legend.implied());
  }
}
