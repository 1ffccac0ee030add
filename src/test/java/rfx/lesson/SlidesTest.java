package rfx.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import rfx.export.deck.Aspect;
import rfx.export.deck.DeckPage;
import rfx.export.deck.Sheet;
import rfx.format.source.InputException;
import rfx.format.source.Source;

class SlidesTest {
  private static Slides play(Source source, Optional<Slides> earlier) throws InputException {
    return Slides.of(LessonReader.read(source), Aspect.WIDE, earlier);
  }

  private static String wordsOf(DeckPage page) {
    return String.join(" ", page.spoken().stream().map(each -> each.sentence().text()).toList());
  }

  @Test
  void theStoredLessonOfVersion2AsksAnswersAndTells() throws InputException {
    Slides slides =
        play(Source.of(Path.of("src/test/resources/stored/version-2.lesson")), Optional.empty());
    assertThat(slides.steps()).containsExactly(0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 8, 8, 9);
    List<String> words = slides.deck().pages().stream().map(SlidesTest::wordsOf).toList();
    assertThat(words.get(0)).contains("May d miss a?").doesNotContain("forbids");
    assertThat(words.get(1)).contains("RC20 forbids", "It may not.");
    assertThat(words.get(11)).contains("P1");
    assertThat(words.get(12)).startsWith("Does line 6 happen before line 11?");
    assertThat(words.get(13)).contains("So w3 must come before w1");
  }

  @Test
  void theExampleInTheManualIsATalk() throws Exception {
    String manual = Files.readString(Path.of("docs/slides.md"));
    int start = manual.indexOf("```\nlesson 2") + 4;
    Source source = Source.of("t", manual.substring(start, manual.indexOf("```", start)));
    assertThat(play(source, Optional.empty()).steps()).containsExactly(0, 1, 2, 2);
  }

  /** The talk names steps by their numbers, which a change to a checker's story would shift. */
  @Test
  void theShippedTalkShowsTheStepsThatItsCaptionsSpeakOf() throws InputException {
    Slides slides = play(Source.of(Path.of("samples/talks/paper.lesson")), Optional.empty());
    List<Lesson.Step> steps = slides.lesson().steps();
    assertThat(slides.deck().sheets()).hasSameSizeAs(steps).allMatch(Sheet::isLegible);
    List<String> numbered =
        slides.steps().stream()
            .filter(step -> steps.get(step).display().show().matches("\\d+"))
            .map(step -> slides.deck().pages().get(step).slide().frame().text().text())
            .toList();
    assertThat(numbered)
        .zipSatisfy(
            List.of(
                "e must come before c",
                "rf-chain",
                "timestamp",
                "w3 must come before w1",
                "rmw1 must come before w2",
                "no cycle",
                "rmw1 must come before w2",
                "The claim",
                "Every other read",
                "each fr edge",
                "NP-complete",
                "joins S",
                "The claim",
                "The edge 1–2",
                "three edges of a triangle"),
            (own, expected) -> assertThat(own).contains(expected));
  }

  @Test
  void anotherCaptionDrawsNoPictureAgainButAnotherModelDoes() throws InputException {
    String talk = "lesson 2\ntitle T\nstep S\ngraph sb.rfx\nmodel sc\nsay One\n";
    Slides first = play(Source.of("t", talk), Optional.empty());
    DeckPage reworded =
        play(Source.of("t", talk + "  more"), Optional.of(first)).deck().pages().get(0);
    assertThat(reworded.slide()).isSameAs(first.deck().pages().get(0).slide());
    assertThat(wordsOf(reworded)).isEqualTo("One more");
    Slides other = play(Source.of("t", talk.replace("sc", "ra")), Optional.of(first));
    assertThat(other.deck().pages().get(0).slide().frame().text().text()).startsWith("RA allows");
  }
}
