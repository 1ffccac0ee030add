package rfx.lesson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rfx.format.FileKind;
import rfx.format.source.InputException;
import rfx.format.source.Source;

class LessonReaderTest {
  private static final String HEAD = "lesson 1\ntitle T\nstep One\n";
  private static final String MP =
      """
      begin program
        // Thread 1
        x.store(1, relaxed);
        y.store(1, relaxed);

        // Thread 2
        a = y.load(relaxed);
        b = x.load(relaxed);
      end
      outcome a == 1 && b == 0
      """;

  @TempDir Path folder;

  private Lesson read(Source source) throws InputException {
    Lesson lesson = LessonReader.read(source, Optional.of(folder));
    AnswerKey.of(lesson);
    return lesson;
  }

  private Lesson read(String text) throws InputException {
    return read(Source.of("my.lesson", text));
  }

  @Test
  void theStoredLessonOfVersion1Opens() throws InputException {
    Source source = Source.of(Path.of("src/test/resources/stored/version-1.lesson"));
    Lesson lesson = read(source);
    assertThat(lesson.steps().get(0).intro())
        .containsExactly("One paragraph on two lines.", "Another, with #1.");
    assertThat(lesson.steps().get(1).exhibit().name()).as("the step before's").isEqualTo("mp.rfx");
    assertThat(AnswerKey.of(lesson).values())
        .containsExactly("forbidden", "a", "b -> a", "3 release, 6 acquire", "forbidden");
  }

  @Test
  void theExampleInTheManualIsALesson() throws Exception {
    String manual = Files.readString(Path.of("docs/lessons.md"));
    int start = manual.indexOf("```\nlesson 1") + 4;
    assertThat(read(manual.substring(start, manual.indexOf("```", start))).questions()).hasSize(3);
  }

  @Test
  void itTakesWhatWindowsAndWordProcessorsMakeOfIt() throws InputException {
    String text =
        "\uFEFF"
            + (HEAD + "Say: Hello\n\u00a0\u00a0again\nGRAPH\u00a0sb.rfx\nModel SC\npredict\n")
                .replace("\n", " \r\n");
    Source source = Source.of("handout.txt", text.getBytes(StandardCharsets.UTF_16LE));
    assertThat(FileKind.of(source)).isEqualTo(FileKind.LESSON);
    assertThat(read(source).steps().get(0).intro()).containsExactly("Hello again");
  }

  @Test
  void aFileBesideTheLessonWinsOverASample() throws Exception {
    Files.writeString(folder.resolve("sb.rfx"), "thread t\n W(x)\n");
    assertThat(
            ((GraphExhibit) read(HEAD + "graph sb.rfx").steps().get(0).exhibit())
                .execution()
                .size())
        .isEqualTo(1);
    Files.writeString(folder.resolve("sb.rfx"), "thread t\n Q(x)\n");
    assertThatThrownBy(() -> read(HEAD + "graph sb.rfx")).hasMessageContaining("sb.rfx:2:2: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          graph sb.rfx/sya hello                  | 5:1: expected step, say
          graph sb.rfx/model alpha                | 5:7: expected a model: sc, sra
          graph sb.rfx/graph mp.rfx               | 5:1: this step has its graph or program already, on line 4
          graph nowhere.rfx                       | 4:7: there is no nowhere.rfx
          graph ..\\secret.rfx                    | 4:7: name a file in the lesson's folder
          predict                                 | 3:1: the first step needs something to show
          graph sb.rfx/step One                   | 5:6: each step needs a heading of its own
          graph sb.rfx/pick a                     | 5:6: expected the name of a read: b, d
          graph sb.rfx/mend orders                | 5:1: mend needs a program
          graph sb.rfx/draw mo                    | 5:1: under C++20, some mo edge must close a cycle
          graph sb.rfx/show 1                     | 5:1: version 1 has no such line
          graph sb.rfx/show first                 | 5:6: expected picture, key
          graph sb.rfx/view slice                 | 5:6: expected search
          graph sb.rfx/light a -hb-> z            | 5:7: expected edges between
          graph sb.rfx/predict/show 1             | 6:1: this line is for a step with a picture and no
          statement/predict                       | 5:1: a statement has nothing to ask about
          graph sb.rfx/answer allowed             | 5:1: this step has no question
          graph sb.rfx/predict/answer forbidden   | 6:8: this answer is wrong. C++20 allows it. A right one is: allowed
          graph sb.rfx/predict/answer maybe       | 6:8: this is no answer
          begin graph/  thread t/    Q(x)/end     | 6:5:
          begin graph/  thread t/    R(x)/end     | 3:1: the read t.1 has no writer
          begin graph/  thread t/step Two         | 4:1: this block is never closed
          """)
  void aMistakeIsPlacedAndSaysWhatWouldBeRight(String lines, String message) {
    assertThatThrownBy(() -> read(HEAD + lines.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("my.lesson:" + message);
  }

  @Test
  void aLaterVersionIsRefused() {
    assertThatThrownBy(() -> read("lesson 3\nanything"))
        .hasMessageContaining("1:8: this lesson is in version 3");
  }

  @Test
  void aMendMustWorkAndHaveNothingToSpare() throws InputException {
    Exercise orders = read(HEAD + MP + "mend orders").steps().get(0).question().orElseThrow();
    assertThat(orders.judge("3 release").orElseThrow().reason()).contains("still allows");
    assertThat(orders.judge("3 seq_cst, 6 acquire").orElseThrow().reason())
        .endsWith("on line 3 could be release.");
    Exercise fences = read(HEAD + MP + "mend fences").steps().get(0).question().orElseThrow();
    assertThat(fences.solution()).contains("3 release, 7 acquire");
    assertThatThrownBy(() -> read(HEAD + MP + "model sc\nmend orders"))
        .hasMessageEndingWith("needs no mending");
    assertThatThrownBy(() -> read(HEAD + MP + "model relaxed\nmend orders"))
        .hasMessageContaining("no choice of orders");
  }

  @Test
  void accessesOnOneLineAreToldApart() throws InputException {
    Exercise question =
        read(HEAD + MP.replace("relaxed);\n  y.store", "relaxed); y.store") + "mend orders")
            .steps()
            .get(0)
            .question()
            .orElseThrow();
    assertThat(question.solution()).contains("2.2 release, 5 acquire");
    assertThat(question.judge("2.1 release, 5 acquire").orElseThrow().right()).isFalse();
  }
}
