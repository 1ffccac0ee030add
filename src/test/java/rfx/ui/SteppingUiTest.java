package rfx.ui;

import static javafx.scene.input.KeyCode.C;
import static javafx.scene.input.KeyCode.D;
import static javafx.scene.input.KeyCode.DIGIT1;
import static javafx.scene.input.KeyCode.END;
import static javafx.scene.input.KeyCode.ESCAPE;
import static javafx.scene.input.KeyCode.F;
import static javafx.scene.input.KeyCode.F1;
import static javafx.scene.input.KeyCode.F5;
import static javafx.scene.input.KeyCode.HOME;
import static javafx.scene.input.KeyCode.K;
import static javafx.scene.input.KeyCode.LEFT;
import static javafx.scene.input.KeyCode.N;
import static javafx.scene.input.KeyCode.PAGE_DOWN;
import static javafx.scene.input.KeyCode.R;
import static javafx.scene.input.KeyCode.RIGHT;
import static javafx.scene.input.KeyCode.SHIFT;
import static javafx.scene.input.KeyCode.SPACE;
import static javafx.scene.input.KeyCode.V;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import rfx.bench.Schedule;
import rfx.figure.Ink;
import rfx.figure.Shape;
import rfx.format.rfx.RfxWriter;
import rfx.graph.Drawing;
import rfx.graph.Relation;
import rfx.model.Model;
import rfx.ui.doc.Settings;

class SteppingUiTest extends WindowFixture {
  @Test
  void theRightArrowMakesFig9sThreeEdgesAppearOneAtATime() throws Exception {
    start();
    assertThat(strip()).isEqualTo("+++++++");
    List<String> reasons = new ArrayList<>();
    while (!sentence().startsWith("Every read has had its turn")) {
      type(RIGHT);
      if (edges(Relation.MO).size() > reasons.size()) {
        reasons.add(sentence());
        assertThat(edges(Relation.MO)).hasSameSizeAs(reasons);
        assertThat(onFx(() -> node("#current-line").getAccessibleText()))
            .contains("add w′ → TC[w]");
      }
    }
    assertThat(edges(Relation.MO)).containsExactlyInAnyOrder("w3>w1", "rmw1>w2", "w3>w2");
    assertThat(reasons.get(0))
        .isEqualTo(
            "r2 reads from rmw1, and w3 happens before r2. So w3 must come before w1, the top of rmw1's chain.");
    type(HOME, N, N, LEFT);
    assertThat(edges(Relation.MO)).containsExactly("w3>w1");
    type(END);
    assertThat(sentence()).startsWith("RC20 allows");
  }

  @Test
  void theGalleryTheStripAndTheLegendAnswerClicks() throws Exception {
    start();
    openSample("Message passing");
    assertThat(strip()).isEqualTo("-----+-");
    click("#legend-more");
    clickItem("sw");
    assertThat(edges(Relation.SW)).containsExactly("b>c");
    click("#model-sc");
    click("#last");
    assertThat(sentence()).startsWith("SC forbids");
    assertThat(edges(Relation.FR)).containsExactly("d>a");
    click("#model-relaxed");
    assertThat(sentence()).startsWith("Relaxed allows");
  }

  @Test
  void playingRunsToTheVerdict() throws Exception {
    start("samples/coww.rfx");
    assertThat(onFx(() -> canvas(0).isFocused())).isTrue();
    click("#speed");
    click("10×");
    type(SPACE);
    await(() -> workspace().view().isAtEnd());
    assertThat(sentence()).contains("write coherence");
  }

  @Test
  void aSelectedReadShowsItsWritersAndAnIllegalOnePreviewsItsCycle() throws Exception {
    start("samples/mp.rfx");
    click(event("d"));
    assertThat(figure().all(Shape.Box.class).map(Shape.Box::fill))
        .containsExactlyInAnyOrder(Ink.YES, Ink.NO);
    assertThat(onFx(() -> workspace().card.get().lines().get(0).sentence().text()))
        .contains("[2, 2]");
    pointAt(event("init x"));
    settle();
    assertThat(edges(Relation.FR)).containsExactly("d>a");
    assertThat(label("#hint")).contains("read coherence");
  }

  @Test
  void aPresentationHidesTheVerdictUntilAsked() throws Exception {
    start("samples/sb.rfx");
    push(SHIFT, F5);
    settle();
    robot.targetWindow(node("#caption").getScene().getWindow());
    type(DIGIT1, PAGE_DOWN, SPACE, RIGHT, RIGHT, RIGHT, RIGHT, RIGHT);
    assertThat(onFx(() -> workspace().model.get())).isEqualTo(Model.SC);
    assertThat(onFx(() -> node("#caption").getAccessibleText())).doesNotContain("forbids");
    assertThat(onFx(() -> node("#caption").getScene().lookup("#model-sc").getAccessibleText()))
        .contains("hidden");
    type(V, RIGHT);
    assertThat(onFx(() -> node("#caption").getAccessibleText())).startsWith("SC forbids");
    type(ESCAPE);
    assertThat(robot.lookup("#caption").queryAll()).isEmpty();
  }

  @Test
  void anImportGetsAPager() throws Exception {
    start("src/test/resources/imports/herd.dot");
    click("#next-graph");
    assertThat(label("#page")).isEqualTo("graph 2 of 2");
    assertThat(edges(Relation.RF)).contains("a>c");
    type(KeyCode.F, PAGE_DOWN);
    assertThat(label("#page")).isEqualTo("graph 1 of 2");
    assertThat(onFx(() -> window.tabs.documents().size()))
        .as("an edited graph keeps its tab")
        .isEqualTo(2);
  }

  @Test
  void aLargeGraphIsSearchedJumpedThroughAndShrunk() throws Exception {
    Path file = folder.resolve("large.rfx");
    Files.writeString(
        file, RfxWriter.text(Drawing.of(Schedule.random(30_000, 4, 0.2, 1).spoiled().execution())));
    start(file.toString());
    assertThat(strip()).isEqualTo("-------");
    dialogs.answers.add("t2.3000");
    shortcut(F);
    assertThat(figure().nodeOf(graph().find("t2.3000"))).isPresent();
    assertThat(figure().nodes().count()).isLessThan(500);
    type(C);
    assertThat(figure().nodeOf(graph().threadEnd(0) - 1)).isPresent();
    shortcut(K);
    assertThat(graph().size()).isEqualTo(3);
  }

  @Test
  void exportWritesWhatIsShown() throws Exception {
    start();
    type(N);
    Path file = folder.resolve("step.svg");
    dialogs.files.add(file);
    click("#export");
    click("Export…");
    await(() -> Files.exists(file));
    assertThat(Files.readString(file)).containsOnlyOnce(">mo</tspan>");
  }

  @Test
  void helpListsShortcutsAndTheThemeIsRemembered() throws Exception {
    start();
    shortcut(SHIFT, D);
    assertThat(new Settings(folder.resolve("home/settings.properties")).isDark()).isTrue();
    type(F1);
    assertThat(robot.lookup("Next mo edge").queryAll()).isNotEmpty();
    assertThat(onFx(() -> node("#shortcuts").getScene().getRoot().prefWidth(-1)))
        .as("the width that it is held at")
        .isLessThan(window.stage.getWidth());
  }

  @Test
  void aBadFileIsReportedAndTheOthersOpen() throws Exception {
    start(
        Files.writeString(folder.resolve("bad.dot"), "digraph { a -> }").toString(),
        "samples/sb.rfx");
    assertThat(dialogs.said).singleElement().asString().contains("bad.dot:1:");
    assertThat(strip()).isEqualTo("-++++++");
  }

  @Test
  void aPresentedSearchKeepsItsTitleWholeAndGivesReasons() throws Exception {
    start("samples/fig-6.rfx");
    click("#model-sra");
    type(F5, N, N, N);
    assertThat(onFx(() -> node("#caption").getAccessibleText())).startsWith("The search starts");
    assertThat(robot.lookup(".reason").queryAll()).hasSize(3);
    type(R);
    assertThat(robot.lookup(".reason").queryAll()).isEmpty();
    Stage screen = onFx(() -> (Stage) node("#caption").getScene().getWindow());
    onFx(
        () -> {
          screen.setFullScreen(false);
          screen.setWidth(700);
          return true;
        });
    settle();
    Label title = (Label) node(".presentation-title");
    assertThat(onFx(title::getWidth)).isGreaterThanOrEqualTo(onFx(() -> title.prefWidth(-1)));
  }
}
