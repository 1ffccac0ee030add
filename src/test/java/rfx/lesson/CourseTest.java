package rfx.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import rfx.check.Axioms;
import rfx.figure.layout.Legend;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lesson.Exercise.Judgement;
import rfx.model.Model;
import rfx.ui.doc.Settings;

/** The lessons that ship with rfx say what the checkers, and the bare axioms, say. */
class CourseTest {
  static List<String> lessons() throws IOException {
    return Files.readAllLines(Path.of("samples/index.txt")).stream()
        .filter(line -> line.startsWith("lessons/"))
        .toList();
  }

  @Test
  void theGalleryStartsWithEveryLesson() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("samples/lessons"))) {
      assertThat(files.map(file -> "lessons/" + file.getFileName()))
          .containsExactlyInAnyOrderElementsOf(lessons());
    }
    assertThat(Files.readAllLines(Path.of("samples/index.txt")).get(2)).endsWith(".lesson");
  }

  @ParameterizedTest
  @MethodSource("lessons")
  void everyStatedAnswerIsRightAndEveryOtherIsExplained(String path) throws InputException {
    Source source = Source.of(Path.of("samples", path));
    Lesson lesson = LessonReader.read(source, Optional.empty());
    Map<String, String> key = AnswerKey.of(lesson);
    assertThat(key).hasSameSizeAs(lesson.steps());
    for (Lesson.Step step : lesson.steps()) {
      assertThat(step.hint()).as(step.heading()).isNotEmpty();
      assertThat(step.moral()).as(step.heading()).isNotEmpty();
      Exercise question = step.question().orElseThrow();
      List<Judgement> judgements = attemptsAt(question, key.get(step.heading()));
      assertThat(judgements).as(step.heading()).filteredOn(Judgement::right).hasSize(1);
      if (question instanceof Pick || question instanceof Draw) {
        Judgement right = judgements.get(0);
        assertThat(right.evidence().ruling(right.model()).happens())
            .as("the picture after the right answer to " + step.heading())
            .isTrue();
      }
      for (Judgement each : judgements) {
        Account account = each.evidence().explained(each.model(), Legend.DEFAULT);
        assertThat(account.story().script().last().text().text()).isNotBlank();
        if (each.evidence() instanceof GraphExhibit graph && graph.execution().size() <= 10) {
          assertThat(graph.ruling(each.model()).happens())
              .as(step.heading())
              .isEqualTo(new Axioms(graph.execution(), (Model) each.model()).consistent());
        }
      }
    }
  }

  private static List<Lesson> course() throws IOException, InputException {
    List<Lesson> course = new ArrayList<>();
    for (String path : lessons()) {
      course.add(LessonReader.read(Source.of(Path.of("samples", path)), Optional.empty()));
    }
    return course;
  }

  @Test
  void fewQuestionsHaveOnlyTwoOrThreeAnswers() throws IOException, InputException {
    List<Form> forms =
        course().stream()
            .flatMap(lesson -> lesson.steps().stream())
            .map(step -> step.question().orElseThrow().form())
            .toList();
    assertThat(forms)
        .filteredOn(form -> form.style() == Form.Style.ONE)
        .filteredOn(form -> form.fields().get(0).options().size() <= 3)
        .hasSizeLessThan(forms.size() / 8 + 1);
  }

  /** The stored file is that of a student who had finished the first release's course. */
  @Test
  void everyStepThatWasEverSolvedIsStillThere() throws IOException, InputException {
    Settings settings =
        new Settings(Path.of("src/test/resources/stored/settings-finished.properties"));
    int kept = 0;
    for (Lesson lesson : course()) {
      Set<String> solved =
          settings.solved(lesson.title()).map(Settings.Solved::headings).orElse(Set.of());
      kept += (int) solved.stream().filter(lesson.questions()::contains).count();
      assertThat(settings.score(lesson.title()).missed()).isEmpty();
    }
    assertThat(kept).isEqualTo(50);
  }

  /** All answers, or where there are many, a right one and those that differ in one option. */
  private static List<Judgement> attemptsAt(Exercise question, String right) {
    Form form = question.form();
    List<String> lines = new ArrayList<>(List.of(right));
    if (question instanceof Reach && !right.equals(Reach.IMPOSSIBLE)) {
      lines.addAll(List.of(Reach.IMPOSSIBLE, right.substring(0, right.lastIndexOf(' '))));
    }
    List<String> tokens = form.tokensIn(right);
    for (Form.Field field : form.fields()) {
      for (Form.Option option : field.options()) {
        Set<String> other = new HashSet<>(form.style() == Form.Style.ONE ? List.of() : tokens);
        if (!other.remove(option.token()) && form.style() != Form.Style.EACH) {
          other.add(option.token());
        }
        lines.add(form.lineOf(other));
      }
    }
    return lines.stream().distinct().map(line -> question.judge(line).orElseThrow()).toList();
  }
}
