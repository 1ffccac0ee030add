package rfx.lesson.handout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rfx.export.Tables;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lesson.AnswerKey;
import rfx.lesson.Entry;
import rfx.lesson.Exercise;
import rfx.lesson.Lesson;
import rfx.program.ProgramError;

/**
 * The marks of a class, as the checkers give them. Any right answer counts, not only the author's.
 */
public final class MarkSheet {
  private final Lesson lesson;
  private final List<List<String>> rows = new ArrayList<>();
  private final Map<String, String> fileByName = new HashMap<>();

  /** By heading and answer, since a class gives few different ones. Empty for no answer at all. */
  private final Map<List<String>, Optional<Boolean>> judged = new HashMap<>();

  /** It is a mistake if the lesson has no question, or one without a right answer. */
  public MarkSheet(Lesson lesson) throws InputException {
    this.lesson = lesson;
    if (AnswerKey.of(lesson).isEmpty()) {
      throw new InputException(lesson.source().name(), "this lesson has no question to mark");
    }
    List<String> header = new ArrayList<>(List.of("name"));
    header.addAll(lesson.questions());
    header.add("total");
    rows.add(header);
  }

  /** Adds a hand-in's row, and gives what the marker should know. A damaged one gets no row. */
  public List<String> add(Source source) throws InputException {
    HandIn handIn = HandIn.read(source, lesson);
    List<String> notices = new ArrayList<>();
    List<String> row = new ArrayList<>(List.of(handIn.name()));
    int total = 0;
    for (Lesson.Step step : lesson.steps()) {
      if (step.question().isPresent()) {
        Entry answer = handIn.answers().get(step.heading());
        Optional<Boolean> right =
            answer == null || HandIn.bare(answer).isEmpty()
                ? Optional.of(false)
                : judge(step, answer);
        if (answer != null && right.isEmpty()) {
          notices.add(
              "%s:%d:%d: notice: this is none of the question's choices, so it is marked 0."
                  .formatted(source.name(), answer.line(), answer.column()));
        }
        row.add(right.orElse(false) ? "1" : "0");
        total += right.orElse(false) ? 1 : 0;
      }
    }
    row.add(Integer.toString(total));
    rows.add(row);
    String other = fileByName.putIfAbsent(handIn.name(), source.name());
    if (other != null) {
      notices.add(source.name() + ": notice: " + other + " has the same name; each gets a row.");
    }
    return notices;
  }

  private Optional<Boolean> judge(Lesson.Step step, Entry answer) throws InputException {
    Exercise question = step.question().orElseThrow();
    try {
      return judged.computeIfAbsent(
          List.of(step.heading(), answer.text()),
          key ->
              question
                  .judge(answer.text())
                  .or(() -> question.judge(HandIn.bare(answer)))
                  .map(Exercise.Judgement::right));
    } catch (ProgramError refusal) {
      throw answer.error("rfx cannot run the program with this: " + refusal.getMessage());
    }
  }

  /** How many hand-ins have a row. */
  public int size() {
    return rows.size() - 1;
  }

  public String csv() {
    return new Tables(lesson.title(), rows, List.of()).as("csv", false).text();
  }
}
