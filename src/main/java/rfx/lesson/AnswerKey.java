package rfx.lesson;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import rfx.format.source.InputException;
import rfx.program.ProgramError;

/** The answers to a lesson, as the checkers and the explorer give them. */
public final class AnswerKey {
  private AnswerKey() {}

  /**
   * A right answer for each question, by its step's heading. It is a mistake if a question has
   * none, or if the one that the lesson states is wrong.
   */
  public static Map<String, String> of(Lesson lesson) throws InputException {

    Map<String, String> key = new LinkedHashMap<>();
    for (Lesson.Step step : lesson.steps()) {
      try {
        if (step.question().isPresent()) {
          key.put(step.heading(), answerOf(step.question().get(), step.claim()));
        } else if (!step.display().show().isEmpty() || step.display().about().isPresent()) {
          step.shownOf(step.told());
        } else {
          step.exhibit().ruling(step.model()); // What rfx cannot run shows only when it runs.
        }
      } catch (ProgramError error) {
        throw step.claim().locate(error);
      }
    }
    return key;
  }

  static String answerOf(Exercise question, Lesson.Claim claim) throws InputException {
    String solution = question.solution().orElseThrow(() -> claim.error(question.flaw()));
    String stated = claim.answer().orElse(solution);
    Optional<Exercise.Judgement> judged = question.judge(stated);
    if (judged.filter(Exercise.Judgement::right).isEmpty()) {
      String problem =
          judged
              .map(wrong -> "this answer is wrong. " + Markdown.plain(wrong.fact()))
              .orElse("this is no answer to the step's question.");
      int column = Math.max(0, claim.source().lineAt(claim.line()).lastIndexOf(stated)) + 1;
      throw claim.source().error(claim.line(), column, problem + " A right one is: " + solution);
    }
    return stated;
  }
}
