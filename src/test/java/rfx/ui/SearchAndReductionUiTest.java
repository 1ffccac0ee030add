package rfx.ui;

import static javafx.scene.input.KeyCode.END;
import static javafx.scene.input.KeyCode.O;
import static javafx.scene.input.KeyCode.RIGHT;
import static javafx.scene.input.KeyCode.T;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import javafx.css.PseudoClass;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import rfx.figure.Shape;
import rfx.figure.Tone;
import rfx.graph.Relation;

class SearchAndReductionUiTest extends WindowFixture {
  @Test
  void playingTheSearchGetsStuckBacksUpAndWinsWithAHint() throws Exception {
    start("samples/dead-end.rfx");
    click("#model-sra");
    click("#game");
    click(event("u"));
    assertThat(sentence()).startsWith("u is blocked");
    click(event("a"));
    assertThat(sentence()).contains("stuck");
    click("#back-up");
    click("#ask-hint");
    assertThat(sentence()).isEqualTo("Hint: b still leads to the full set.");
    click(event("b"));
    click("#whole");
    for (String name : List.of("a", "c", "d", "u", "r")) {
      click(event(name));
    }
    assertThat(sentence()).contains("SRA allows this execution");
    assertThat(edges(Relation.MO)).containsExactlyInAnyOrder("b>a", "c>d");
  }

  @Test
  void aClickOnANodeOfTheDownwardGraphShowsItsSet() throws Exception {
    start("samples/fig-6.rfx");
    click("#model-sra");
    click("#plain");
    click("#whole");
    type(RIGHT);
    int node =
        onFx(
            () ->
                canvas(1)
                    .figure()
                    .nodes()
                    .filter(label -> label.text().plain().equals("0 0 1 1 0"))
                    .findFirst()
                    .orElseThrow()
                    .subject());
    click(pointOf(1, node));
    assertThat(onFx(() -> workspace().view().frame().marks().executed()))
        .containsExactly(0, 0, 1, 1, 0);
    pointAt(event("wz"));
    settle();
    assertThat(label("#hint")).contains("condition (b)", "rmw2");
  }

  @Test
  void drawingTheThirdEdgeClosesTheTriangle() throws Exception {
    start();
    shortcut(T);
    assertThat(strip()).matches(".\\+\\+\\+.*");
    drag(pointOf(0, 0), pointOf(0, 2));
    assertThat(strip()).startsWith("----");
    assertThat(sentence()).contains("names the triangle 1, 2, 3.");
    assertThat(figure().all(Shape.Arrow.class).filter(edge -> edge.tone() == Tone.LIT)).hasSize(3);
    click("#slice");
    assertThat(onFx(() -> canvas(1).figure().nodes().count()))
        .as("the events of Fig. 10")
        .isEqualTo(10);
    pointAt(pointOf(0, 1));
    settle();
    assertThat(onFx(() -> workspace().hovered.get()))
        .map(graph()::name)
        .containsExactlyInAnyOrder("w_2", "wJxn_2", "rJxn_2");
    rightClick(pointOf(0, 1));
    clickItem("Delete vertex");
    assertThat(sentence()).contains("has no triangle.");
    assertThat(figure().nodes()).hasSize(2);
    click("Petersen");
    assertThat(sentence()).contains("has no triangle.");
    type(KeyCode.F4);
    shortcut(END);
    write("1 2 3 4");
    settle();
    assertThat(node(".strip").getPseudoClassStates())
        .as("verdicts on an earlier text")
        .contains(PseudoClass.getPseudoClass("stale"));
  }

  @Test
  void scToSraEndsInAgreementOrNamesTheWriteThatIsReadTwice() throws Exception {
    start("samples/single-reader.rfx");
    click("_Tools");
    clickItem("SC to SRA");
    type(END, KeyCode.LEFT);
    assertThat(sentence()).startsWith("On the right, SRA forbids it too");
    assertThat(strip()).startsWith("--");
    dialogs.files.add(
        Files.writeString(
            folder.resolve("twice.rfx"), "thread t\na: W(x)\nb: R(x) <- a\nc: R(x) <- a"));
    shortcut(O);
    click("_Tools");
    clickItem("SC to SRA");
    assertThat(dialogs.said)
        .singleElement()
        .asString()
        .contains("the write a to x is read by both b and c");
  }

  @Test
  void drawingVerticesMovesNothingUnderTheMouse() throws Exception {
    start();
    shortcut(T);
    Point2D first = pointOf(0, 0);
    for (int i = 0; i < 4; i++) {
      int corner = i;
      Point2D near =
          onFx(
              () ->
                  canvas(0)
                      .localToScreen(
                          corner % 2 == 0 ? 24 : canvas(0).getWidth() - 24,
                          corner < 2 ? 24 : canvas(0).getHeight() - 24));
      click(near);
      assertThat(pointOf(0, 3 + i).distance(near)).as("the new vertex").isLessThan(2);
      drag(near, first);
      assertThat(pointOf(0, 0).distance(first)).as("an old vertex").isLessThan(1);
    }
  }
}
