package rfx.lesson;

import java.util.Optional;
import rfx.answer.Ruling;
import rfx.model.MemoryModel;

/**
 * Something to answer. No answer is stored: each kind asks a checker or the explorer. Every answer
 * is one line of text, as a lesson's file and a hand-in write it.
 */
public sealed interface Exercise permits Predict, Pick, Draw, Mend, Reach {
  /** The answer that picks nothing, or changes nothing. */
  String NOTHING = "none";

  /**
   * A verdict on an answer, and the exhibit whose explanation under a model bears it out.
   *
   * @param reason Markdown for beside the picture, to which it may point
   * @param fact the same for where there is no picture
   */
  record Judgement(boolean right, String reason, String fact, Exhibit evidence, MemoryModel model) {
    Judgement(boolean right, String reason, Exhibit evidence, MemoryModel model) {
      this(right, reason, reason, evidence, model);
    }
  }

  /** What is shown while the question is open. */
  Exhibit exhibit();

  /** The question in the usual words. */
  String prompt();

  /** A right answer; empty if there is none. */
  Optional<String> solution();

  /** Empty if the text is no answer at all. */
  Optional<Judgement> judge(String answer);

  /** As {@link Exhibit#caveat}, for the solution under the step's model. */
  default String caveat(MemoryModel model) {
    return exhibit().caveat(model);
  }

  Form form();

  /** Why {@link #solution} is empty. */
  String flaw();

  /** The flaw of a question whose ruling is a race, or undecided. */
  static String moot(Ruling ruling, MemoryModel model) {
    return ruling == Ruling.RACE
        ? "under " + model.label() + " the program has a data race; mend that"
        : model.label() + " cannot decide this; make it smaller";
  }
}
