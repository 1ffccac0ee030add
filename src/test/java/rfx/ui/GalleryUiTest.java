package rfx.ui;

import static javafx.scene.input.KeyCode.DOWN;
import static javafx.scene.input.KeyCode.ENTER;
import static javafx.scene.input.KeyCode.F;
import static javafx.scene.input.KeyCode.F3;
import static javafx.scene.input.KeyCode.RIGHT;
import static javafx.scene.input.KeyCode.SHIFT;
import static javafx.scene.input.KeyCode.UP;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.control.ListView;
import org.junit.jupiter.api.Test;
import rfx.figure.Rect;
import rfx.figure.Shape;

class GalleryUiTest extends WindowFixture {
  private static final double PROJECTOR_HEIGHT = 695;

  private String name() {
    return onFx(() -> workspace().name.get());
  }

  private int marked() {
    return onFx(() -> ((ListView<?>) node("#gallery")).getSelectionModel().getSelectedIndex());
  }

  @Test
  void theArrowKeysBrowseOnAfterASampleOpens() throws Exception {
    start();
    type(F3, DOWN);
    assertThat(name()).isEqualTo("fig-9b.rfx");
    type(ENTER, RIGHT, DOWN);
    assertThat(name()).isEqualTo("fig-1b.rfx");
    click("Fig. 9: inferring mo");
    type(DOWN, DOWN, UP);
    assertThat(name()).isEqualTo("fig-9b.rfx");
  }

  @Test
  void aSearchLooksThroughTitlesAndText() throws Exception {
    start();
    shortcut(SHIFT, F);
    write("LITMUS dekker");
    type(ENTER);
    assertThat(name()).isEqualTo("dekker.litmus");
    assertThat(onFx(() -> node("#gallery").isFocused())).as("browsing keeps the gallery").isTrue();
    shortcut(SHIFT, F);
    write("Fig. 9");
    type(ENTER);
    assertThat(name()).as("a title counts for more than a mention").isEqualTo("fig-9.rfx");
    shortcut(SHIFT, F);
    write("zzz");
    settle();
    assertThat(robot.lookup("No sample has these words.").tryQuery()).isPresent();
  }

  @Test
  void aFileWithASamplesNameIsNotThatSample() throws Exception {
    start(Files.copy(Path.of("samples/iriw.rfx"), folder.resolve("iriw.rfx")).toString());
    assertThat(marked()).isEqualTo(-1);
  }

  @Test
  void timestampsStayInsideTheCanvasAndTheirPane() throws Exception {
    start();
    resize(1280, PROJECTOR_HEIGHT);
    type(RIGHT, RIGHT, RIGHT);
    assertThat(figure().all(Shape.Label.class)).anyMatch(tag -> tag.text().plain().startsWith("["));
    Rect seen =
        onFx(
            () ->
                Rect.spanning(
                    canvas(0).viewport().corner(),
                    canvas(0).viewport().toFigure(canvas(0).getWidth(), canvas(0).getHeight())));
    assertThat(figure().all(Shape.Label.class)).allMatch(label -> seen.contains(label.bounds()));
    assertThat(onFx(() -> boundsOf(node("#state")).getMaxY()))
        .isLessThanOrEqualTo(onFx(() -> boundsOf(node("#lower")).getMaxY()));
  }

  @Test
  void aCatFileThatIsBrowsedAndThenOpenedHasOneTabAndItsOwnName() throws Exception {
    start();
    shortcut(SHIFT, F);
    write("tso.cat");
    type(ENTER, ENTER);
    assertThat(onFx(() -> window.services.workspaces().open.size())).isEqualTo(1);
    assertThat(onFx(() -> workspace().model.get().label())).isEqualTo("tso.cat");
  }
}
