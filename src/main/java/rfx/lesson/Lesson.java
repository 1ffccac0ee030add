package rfx.lesson;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rfx.explain.text.Terms;
import rfx.figure.layout.Legend;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Usual;
import rfx.program.ProgramError;
import rfx.program.Span;

/**
 * A lesson, as its file has it. One without questions is a talk.
 *
 * @param folder where the files that it names lie
 * @param isHomework whether answers are only to be recorded, for a hand-in
 */
public record Lesson(
    Source source,
    Optional<Path> folder,
    int version,
    String title,
    boolean isHomework,
    List<Lesson.Step> steps) {
  /**
   * One screen of a lesson. Its prose is {@link Markdown}, whatever the file's version.
   *
   * @param intro the paragraphs before the question
   * @param prompt the question in the author's words, or in the usual ones
   * @param hint empty if there is none
   * @param moral the paragraphs that follow a right answer
   */
  public record Step(
      String heading,
      List<String> intro,
      Model model,
      Exhibit exhibit,
      Optional<Exercise> question,
      String prompt,
      String hint,
      List<String> moral,
      Display display,
      Claim claim) {
    /** What a step without a question shows, opened at the first step that its author chose. */
    public Account told(MemoryModel under, Legend legend) {
      Account account = exhibit.told(display, under, display.edges().orElse(legend));
      return display
          .stepsOf(account)
          .map(chosen -> account.openedAt(chosen.get(0)))
          .orElse(account);
    }

    public Account told() {
      return told(model, Legend.DEFAULT);
    }

    /** The steps of its account that it shows. It is a mistake if the account is too short. */
    public List<Integer> shownOf(Account account) throws InputException {
      String problem =
          "under %s the explanation has steps 1 to %d; show some of those"
              .formatted(model.label(), account.story().script().size());
      return display.stepsOf(account).orElseThrow(() -> claim.error(problem));
    }

    /** Whether it shows a verdict from the start. */
    public boolean tellsVerdict() {
      return question.isEmpty() && !(exhibit instanceof Blank) && !display.isBare();
    }
  }

  /** The answer that the author expects, if any, and the line to blame if the checkers differ. */
  public record Claim(Optional<String> answer, Source source, int line) {
    InputException error(String problem) {
      return source.error(line, 1, problem);
    }

    /** What rfx cannot run in the step's program, as a mistake in the lesson. */
    public InputException locate(ProgramError error) {
      Span span = error.span();
      return error(
          (span.isLibrary() ? "" : "on line " + span.line() + " of the program: ")
              + error.getMessage());
    }
  }

  /** The models that the steps use or speak of, and SC to compare them with. */
  public List<Model> models() {
    Set<String> spokenOf =
        steps.stream()
            .flatMap(step -> Stream.concat(step.intro().stream(), step.moral().stream()))
            .flatMap(text -> Terms.in(text).stream())
            .map(use -> use.term().name())
            .collect(Collectors.toSet());
    return Model.judging(Machine.C11).stream()
        .filter(
            model ->
                model == Usual.INTERLEAVING
                    || spokenOf.contains(model.label())
                    || steps.stream().anyMatch(step -> step.model() == model))
        .toList();
  }

  public Lesson withSteps(List<Step> others) {
    return new Lesson(source, folder, version, title, isHomework, others);
  }

  /** Without what would give answers away: morals, and verdicts on what a question is about. */
  public Lesson asHomework() {
    return new Lesson(
        source, folder, version, title, true, steps.stream().map(this::asHomework).toList());
  }

  private Step asHomework(Step step) {
    boolean givesAway =
        step.tellsVerdict()
            && steps.stream()
                .filter(other -> other.question().isPresent())
                .anyMatch(other -> isSameSubject(other.exhibit(), step.exhibit()));
    return new Step(
        step.heading(),
        step.intro(),
        step.model(),
        step.exhibit(),
        step.question(),
        step.prompt(),
        step.hint(),
        step.question().isPresent() || givesAway ? List.of() : step.moral(),
        givesAway ? Display.BARE : step.display(),
        step.claim());
  }

  /** A question may hide a read's writer, and is still about the same graph. */
  private static boolean isSameSubject(Exhibit asked, Exhibit shown) {
    if (asked instanceof GraphExhibit open && shown instanceof GraphExhibit whole) {
      int read = open.execution().firstOpenRead();
      if (read != Execution.NONE
          && read < whole.execution().size()
          && whole.execution().reads(read)) {
        return whole
            .reading(read, Execution.NONE)
            .text()
            .equals(open.reading(read, Execution.NONE).text());
      }
    }
    return asked.text().equals(shown.text());
  }

  /** A file of version 1 was written for students, even if it asks them nothing. */
  public boolean isTalk() {
    return version > 1 && questions().isEmpty();
  }

  /** The headings of the steps that ask something. */
  public List<String> questions() {
    return steps.stream().filter(step -> step.question().isPresent()).map(Step::heading).toList();
  }
}
