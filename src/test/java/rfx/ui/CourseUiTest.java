package rfx.ui;

import static java.util.stream.Collectors.joining;
import static javafx.scene.input.KeyCode.ESCAPE;
import static javafx.scene.input.KeyCode.F3;
import static javafx.scene.input.KeyCode.F5;
import static javafx.scene.input.KeyCode.O;
import static javafx.scene.input.KeyCode.PAGE_DOWN;
import static javafx.scene.input.KeyCode.RIGHT;
import static javafx.scene.input.KeyCode.SPACE;
import static javafx.scene.input.KeyCode.TAB;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import rfx.figure.Shape;
import rfx.figure.Tone;
import rfx.graph.Mode;
import rfx.graph.Relation;

class CourseUiTest extends WindowFixture {
  private String said(String query) {
    return onFx(() -> node(query).getAccessibleText());
  }

  private void choose(String box, String item) {
    click(box);
    clickItem(item);
  }

  private List<Relation> litEdges(int canvas) {
    return onFx(
        () ->
            canvas(canvas)
                .figure()
                .all(Shape.Arrow.class)
                .filter(edge -> edge.tone() == Tone.LIT && edge.link() != null)
                .map(edge -> edge.link().relation())
                .toList());
  }

  private String definition() {
    return onFx(
        () ->
            Window.getWindows().stream()
                .filter(Tooltip.class::isInstance)
                .map(tip -> ((Tooltip) tip).getText())
                .collect(joining()));
  }

  @Test
  void aLessonIsCompletedWithWrongAndThenRightAnswersAndStaysSo() throws Exception {
    start();
    click("2. Reads-from and modification order");
    assertThat(said("#model-sc")).isEqualTo("SC has a hidden verdict");
    click("#answer-forbidden");
    assertThat(said("#remark")).isEqualTo("Not yet. SC allows it.");
    click("#answer-allowed");
    assertThat(said("#remark")).startsWith("Right.");
    click("#next-step");

    click(event("a"));
    click("#check-answer");
    assertThat(said("#remark")).isEqualTo("Not yet. e cannot read from a. The picture shows why.");
    assertThat(litEdges(0)).containsExactlyInAnyOrder(Relation.PO, Relation.MO);
    click(event("a"));
    click(event("b"));
    click("#check-answer");
    assertThat(said("#remark")).startsWith("Not yet. e can read from f too");
    click("#answer-f");
    click("#check-answer");
    assertThat(said("#remark")).startsWith("Right.");
    click("#heading");
    type(PAGE_DOWN);

    drag(event("c"), event("a"));
    assertThat(said("#remark")).startsWith("An mo edge leads from a write");
    drag(event("a"), event("d"));
    assertThat(said("#remark")).startsWith("Not yet. a need not come before d");
    drag(event("b"), event("a"));
    assertThat(said("#remark")).startsWith("Right.");
    assertThat(said("#reasons")).startsWith("SC allows this execution");
    click("#dot-2");
    assertThat(said("#remark")).as("on a second visit").startsWith("Right. e can read from f");
    closeWindows();

    start();
    assertThat(robot.lookup("Start the course").tryQuery())
        .as("the offer, a second time")
        .isEmpty();
    assertThat(robot.lookup("0/4").tryQuery()).isPresent();
    click("2. Reads-from and modification order");
    assertThat(label("#heading")).isEqualTo("The write that a read missed");
    click("#answer-b");
    click("#answer-d");
    click("#check-answer");
    assertThat(said("#dot-4")).endsWith("right at the first try");
    assertThat(said("#dot-2")).endsWith("right at a later try");
    click("#dot-2");
    assertThat(said("#reasons")).as("on another day").startsWith("SC allows this execution");
    assertThat(window.settings.score("2. Reads-from and modification order").answers())
        .containsEntry("Choose a writer", "a");
    click("#dot-4");
    assertThat(label("#tally")).isEqualTo("You had 1 of 4 right at the first try.");
    click("#start-again");
    assertThat(isShown("#remark")).isFalse();
    type(F3);
    assertThat(robot.lookup("#gallery").lookup("1/4").tryQuery()).isEmpty();
  }

  @Test
  void aProgramIsMendedWithNoMoreThanItNeeds() throws Exception {
    start("samples/lessons/release-acquire.lesson");
    type(PAGE_DOWN);
    choose("#answer-line-3", "seq_cst");
    click("#check-answer");
    assertThat(said("#remark")).contains("still allows it");
    assertThat(onFx(() -> workspace().drawing().orElseThrow().execution().count(Mode.SC)))
        .isEqualTo(1);
    choose("#answer-line-6", "acquire");
    click("#check-answer");
    assertThat(said("#remark")).endsWith("could be release.");
    choose("#answer-line-3", "release");
    assertThat(said("#listing")).contains("flag.store(1, release)");
    click("#check-answer");
    assertThat(said("#remark")).startsWith("Right.");
  }

  @Test
  void theFirstStartOffersTheCourseAndTheKeyboardAloneAnswers() throws Exception {
    start();
    click("Start the course");
    for (int i = 0; i < 30 && !onFx(() -> node("#move-Thread1").isFocused()); i++) {
      type(TAB);
    }
    type(SPACE, TAB, SPACE, SPACE, SPACE);
    assertThat(said("#remark")).startsWith("Right.");
    type(SPACE);
    assertThat(label("#heading")).isEqualTo("Can both miss?");
  }

  @Test
  void aClickerRevealsAndThenTurnsAndNothingCountsAsSolved() throws Exception {
    start("samples/lessons/coherence.lesson");
    type(F5, PAGE_DOWN);
    assertThat(said("#remark")).startsWith("a == 1 && b == 1 can happen");
    type(PAGE_DOWN, ESCAPE);
    assertThat(label("#heading")).isEqualTo("What is left to read");
    assertThat(window.settings.solved("3. Coherence").orElseThrow().headings()).isEmpty();
  }

  @Test
  void aLessonWithAWrongAnswerIsReportedWithItsLine() throws Exception {
    start();
    dialogs.files.add(
        Files.writeString(
            folder.resolve("mine.lesson"),
            "lesson 1\ntitle T\nstep S\ngraph sb.rfx\npredict\nanswer forbidden\n"));
    shortcut(O);
    await(() -> label("#editor-problem").startsWith("Line 6: this answer is wrong"));
    assertThat(text()).endsWith("answer forbidden\n");
  }

  @Test
  void aVerdictThatALaterStepAsksForStaysHidden() throws Exception {
    start("samples/lessons/rmw.lesson");
    click("#dot-4");
    click("#give-up");
    assertThat(said("#model-cpp20")).isEqualTo("C++20 allows this");
    click("#model-rc11");
    assertThat(said("#model-rc11")).isEqualTo("RC11 has a hidden verdict");
    assertThat(said("#reasons")).startsWith("C++20 allows");
  }

  @Test
  void homeworkIsNotedAndKeptButNeverJudged() throws Exception {
    String file =
        Files.writeString(
                folder.resolve("work.lesson"),
                "lesson 2\ntitle T\nhomework\nstep S\ngraph sb.rfx\npredict\nthen Secret.\n")
            .toString();
    start(file);
    click("#answer-allowed");
    click("#answer-forbidden");
    closeWindows();
    start(file);
    assertThat(said("#remark")).startsWith("Your answer is noted: forbidden.");
    assertThat(said("#model-cpp20")).endsWith("has a hidden verdict");
    assertThat(isShown("#give-up")).isFalse();
  }

  @Test
  void aLinkOfTheMapShowsItsExampleUnderBothModels() throws Exception {
    start();
    click("The models by strength");
    click("#link-rc11-cpp20");
    assertThat(litEdges(0))
        .containsExactlyInAnyOrder(Relation.PO, Relation.RF, Relation.PO, Relation.RF);
    assertThat(litEdges(1)).isEmpty();
    assertThat(onFx(() -> canvas(0).getWidth() / canvas(1).getWidth())).isBetween(0.9, 1.1);
    assertThat(said("#strict-reasons")).startsWith("RC11 forbids");
    assertThat(said("#lax-reasons")).startsWith("C++20 allows");
    type(RIGHT);
    assertThat(said("#strict-reasons")).startsWith("ARMv8 forbids");
  }

  @Test
  void aTermExplainsItselfOnHoverAndOnFocus() throws Exception {
    start();
    Node term = robot.lookup("#code").lookup("TC").query();
    robot.moveTo(term);
    await(() -> Window.getWindows().stream().anyMatch(Tooltip.class::isInstance));
    assertThat(definition()).startsWith("Top of chain");
    click(term.localToScreen(-400, -150));
    assertThat(definition()).isEmpty();
    for (int i = 0; i < 40 && !onFx(term::isFocused); i++) {
      push(TAB);
    }
    type(TAB);
    assertThat(definition()).startsWith("Position in chain");
    type(RIGHT, RIGHT, RIGHT);
    Shape.Label timestamp =
        figure()
            .all(Shape.Label.class)
            .filter(label -> label.text().plain().startsWith("["))
            .findFirst()
            .orElseThrow();
    pointAt(onScreen(0, timestamp.centre()));
    settle();
    assertThat(label("#hint")).startsWith("An event's timestamp");
  }

  @Test
  void decliningTheCourseLeavesTheKeysWithThePicture() throws Exception {
    start();
    click("No, thanks");
    type(RIGHT);
    assertThat(onFx(() -> workspace().view().step())).isEqualTo(1);
    assertThat(window.settings.knowsCourse()).isTrue();
  }
}
