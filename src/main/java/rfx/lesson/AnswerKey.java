package rfx.lesson;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rfx.figure.layout.Legend;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.program.ProgramError;

/** The answers to a lesson, as the checkers and the explorer give them. */
public final class AnswerKey {
  private AnswerKey() {}

  /**
   * A right answer for each question, by its step's heading. It is a mistake if a question has
   * none, or if the one that the lesson states is wrong.
   */
  public static Map<String, String> of(Lesson lesson) throws InputException {
    Source source = lesson.source();
    Map<String, String> key = new LinkedHashMap<>();
    for (Lesson.Step step : lesson.steps()) {
      try {
        if (step.question().isPresent()) {
          key.put(step.heading(), answerOf(step.question().get(), step.claim(), source));
        } else if (!step.display().show().isEmpty()) {
          stepsOf(step, step.told(step.model(), Legend.DEFAULT), source);
        } else {
          step.exhibit().ruling(step.model()); // What rfx cannot run shows only when it runs.
        }
      } catch (ProgramError error) {
        throw locate(error, step, source);
      }
    }
    return key;
  }

  /** What rfx cannot run in a step's program, as a mistake in the lesson. */
  public static InputException locate(ProgramError error, Lesson.Step step, Source source) {
    return source.error(
        step.claim().line(),
        1,
        "on line " + error.span().line() + " of the program: " + error.getMessage());
  }

  /** The steps of its account that a step shows. It is a mistake if the account is too short. */
  public static List<Integer> stepsOf(Lesson.Step step, Account account, Source source)
      throws InputException {
    return step.display()
        .stepsOf(account)
        .orElseThrow(
            () ->
                source.error(
                    step.claim().line(),
                    1,
                    "under %s the explanation has steps 1 to %d; show some of those"
                        .formatted(step.model().label(), account.story().script().size())));
  }

  static String answerOf(Exercise question, Lesson.Claim claim, Source source)
      throws InputException {
    String solution =
        question.solution().orElseThrow(() -> source.error(claim.line(), 1, question.flaw()));
    String stated = claim.answer().orElse(solution);
    Optional<Exercise.Judgement> judged = question.judge(stated);
    if (judged.filter(Exercise.Judgement::right).isEmpty()) {
      String problem =
          judged
              .map(wrong -> "this answer is wrong. " + Markdown.plain(wrong.fact()))
              .orElse("this is no answer to the step's question.");
      throw source.error(
          claim.line(),
          Math.max(0, source.lineAt(claim.line()).lastIndexOf(stated)) + 1,
          problem + " A right one is: " + solution);
    }
    return stated;
  }
}
