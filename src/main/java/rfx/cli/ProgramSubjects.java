package rfx.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.answer.Answer;
import rfx.answer.Answerer;
import rfx.answer.Question;
import rfx.answer.Ruling;
import rfx.cli.SubjectOptions.Subject;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.program.Explanation;
import rfx.explain.run.Executions;
import rfx.explain.steps.Walkthrough;
import rfx.explore.Run;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Legend;
import rfx.figure.panel.OutlinePanel;
import rfx.figure.panel.Story;
import rfx.format.source.InputException;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.reason.Slice;

/** What an export of a program shows: an explanation, one of its pictures, or every execution. */
record ProgramSubjects(
    FileCommand command,
    ProgramOptions options,
    Program program,
    MemoryModel model,
    Legend legend) {
  /** One page for each execution, or for each that has the outcome. */
  Subject executions(Optional<Proposition> asked) throws InputException {
    Proposition wanted = asked.orElse(Proposition.always());
    Executions all =
        Executions.of(program, model, options.limits(), true, wanted, options.deadline());
    Status status = options.report(all.coverage());
    List<Step> pages = all.steps();
    if (pages.isEmpty()) {
      throw command.refusal("there is no complete execution to draw");
    }
    if (pages.size() == Executions.MOST) {
      command.notice("stopping at " + Executions.MOST + " executions; --outcome picks some.");
    }
    return subject(pages, pages.get(0)).with(status);
  }

  /**
   * The whole explanation if its steps are wanted and no picture is picked; else one picture. For a
   * litmus test's forbidden outcome, the number picks a candidate as {@code why --all} lists them.
   */
  Subject explanation(Optional<Proposition> asked, int number, boolean steps)
      throws InputException {
    Answerer answerer = new Answerer(program, model, options.limits(), options.deadline());
    Answer answer =
        answerer.ask(asked.<Question>map(Question.Outcome::new).orElseGet(answerer::usualQuestion));
    answer.hardwareNotices().forEach(command::notice);
    Subject subject = pictureOf(answerer, answer, number, steps);
    boolean certain = answer.ruling().happens() && !answer.isBounded();
    return certain ? subject : subject.with(options.report(answer.coverage()));
  }

  private Subject pictureOf(Answerer answerer, Answer answer, int number, boolean steps)
      throws InputException {
    Explanation explanation = answer.explanation();
    boolean hasCandidates =
        program.style().form() == Program.Form.LITMUS && answer.ruling() == Ruling.FORBIDDEN;
    if (hasCandidates && number != 0 && answer.question() instanceof Question.Outcome outcome) {
      List<Slice> all = answerer.candidateGraphs(answer, outcome.proposition());
      if (all.isEmpty()) {
        throw command.refusal("there is no candidate to draw. " + explanation.gist());
      }
      Slice picked = all.get(command.indexOf(number, all.size()));
      return checked(Scene.of(program.name(), picked, Optional.empty()));
    }
    List<Step> pictures = explanation.pictures();
    List<Step> slides = answer.slides();
    boolean provesOnly = !steps && !answer.ruling().happens();
    if (!(answer.question() instanceof Question.Outcome) && (provesOnly || pictures.isEmpty())) {
      // Nothing goes wrong, so any execution is as good a picture as another.
      pictures = answerer.example(false).map(List::of).orElse(pictures);
      slides = Stream.concat(slides.stream(), pictures.stream()).toList();
    }
    if (pictures.isEmpty()) {
      throw command.refusal("there is no execution to draw. " + explanation.gist());
    }
    if (steps && number == 0) {
      return subject(slides, pictures.get(0));
    }
    if (hasCandidates && pictures.size() > 1) {
      command.notice(
          "taking the proof's first case; --step N picks a step, and --graph N a candidate.");
    }
    Step picture = pictures.get(hasCandidates ? 0 : command.indexOf(number, pictures.size()));
    Scene scene = picture.scene().orElseThrow();
    // A case of a proof may leave reads open, and no checker takes such a graph.
    return steps && scene.drawing().execution().firstOpenRead() == Execution.NONE
        ? checked(scene)
        : subject(List.of(picture), picture);
  }

  /** The checker's steps on one graph. */
  private Subject checked(Scene scene) {
    return new Subject(
        scene.drawing(), () -> Story.of(new GraphLayout(scene.drawing()), legend, runOn(scene)));
  }

  private Walkthrough runOn(Scene scene) {
    return Walkthrough.of(
        scene.words(), model, Walkthrough.Method.CHECKER, Run.OPTIONS, Walkthrough.DEFAULT_STEPS);
  }

  private Subject subject(List<Step> steps, Step first) {
    String title = program.description().stream().findFirst().orElse(program.name());
    return new Subject(
        first.scene().orElseThrow().drawing(),
        () -> OutlinePanel.story(title, program, steps, model, legend));
  }
}
