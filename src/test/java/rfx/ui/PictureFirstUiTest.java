package rfx.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import rfx.figure.Figure;
import rfx.figure.Figures;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.ui.canvas.FigureCanvas;

/** The picture is the largest thing in the window, and all of it can be read. */
class PictureFirstUiTest extends WindowFixture {
  private static final double BODY_TEXT = 12;

  /** Its search has too many nodes to read at once. */
  private static final List<String> TOO_LARGE = List.of("every-path-dies.rfx");

  @Test
  void everySampleHasALargeLegiblePictureOnBothProjectors() throws Exception {
    start();
    click("No, thanks");
    List<String> faults = new ArrayList<>();
    for (Samples.Sample sample : Samples.all()) {
      act(() -> window.openSample(sample, false));
      for (int[] size : new int[][] {{1024, 768}, {1280, 720}}) {
        resize(size[0], size[1]);
        for (int step : new int[] {0, Integer.MAX_VALUE}) {
          act(() -> workspace().goTo(step));
          settle();
          String where =
              sample.path() + " at " + size[0] + (step == 0 ? ", first step: " : ", last step: ");
          onFx(() -> faults(TOO_LARGE.contains(sample.path())))
              .forEach(fault -> faults.add(where + fault));
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  private List<String> faults(boolean tooLarge) {
    List<String> faults = new ArrayList<>();
    if (workspace().view().story().panels().isEmpty()) {
      return faults;
    }
    Bounds frame = boundsOf(node("#frame"));
    Bounds canvases = boundsOf(window.panes.panels);
    // In a lesson, the program above the graph is part of the picture.
    double listing =
        robot.lookup("#listing").tryQuery().filter(Node::isVisible).isPresent()
            ? boundsOf(node("#listing")).getHeight()
            : 0;
    double share =
        canvases.getWidth()
            * (canvases.getHeight() + listing)
            / (frame.getWidth() * frame.getHeight());
    if (share < 0.4) {
      faults.add(String.format("the canvas has %.0f%% of the window", 100 * share));
    }
    for (FigureCanvas canvas : window.panes.panels.canvases()) {
      Figure figure = canvas.figure();
      faults.addAll(Figures.faultsOf(figure));
      double smallest =
          figure.all(Shape.Label.class).mapToDouble(label -> label.text().size()).min().orElse(99)
              * canvas.viewport().scale();
      if (smallest < BODY_TEXT) {
        faults.add(String.format("a label is %.1f pixels high", smallest));
      }
      Rect view =
          Rect.spanning(
              canvas.viewport().corner(),
              canvas.viewport().toFigure(canvas.getWidth(), canvas.getHeight()));
      if (!figure.shapes().stream().map(Shape::bounds).allMatch(view.grown(3)::contains)
          && !(tooLarge && canvas.lookup(".overview").isVisible())) {
        faults.add("the picture leaves the canvas");
      }
    }
    return faults;
  }

  @Test
  void aGraphTooLargeToReadOpensOnItsSubjectWithAnOverviewToMoveBy() throws Exception {
    String text = "thread t1\n" + "W(y)\n".repeat(30) + "a: W(x)\nb: R(x) <- init\n";
    start(java.nio.file.Files.writeString(folder.resolve("tall.rfx"), text).toString());
    type(KeyCode.END);
    assertThat(onFx(() -> canvas(0).viewport().scale())).isGreaterThanOrEqualTo(0.75);
    assertThat(isInView(graph().find("b"))).isTrue();
    assertThat(isInView(0)).isFalse();

    click(onFx(() -> node(".overview").localToScreen(20, 2)));
    assertThat(isInView(0)).isTrue();

    click("#fit");
    assertThat(isInView(0) && isInView(graph().find("b"))).isTrue();
    assertThat(onFx(() -> canvas(0).lookup(".overview").isVisible())).isFalse();
  }

  private boolean isInView(int event) {
    return onFx(
        () -> {
          Point at =
              canvas(0)
                  .viewport()
                  .toScreen(canvas(0).figure().nodeOf(event).orElseThrow().centre());
          return canvas(0).getLayoutBounds().contains(at.x(), at.y());
        });
  }

  @Test
  void controlsAppearOnlyWhenTheyCanBeUsed() throws Exception {
    start("samples/mp.rfx");
    assertThat(isShown("#add-write")).isFalse();
    assertThat(isShown("#legend-fr")).isFalse();
    type(KeyCode.END);
    assertThat(isShown("#legend-fr")).isTrue();

    click("#draw");
    assertThat(isShown("#add-write")).isTrue();
    assertThat(isShown(".mode-bar")).isFalse();
    double before = onFx(() -> boundsOf(node("#model-rc11")).getMinX());
    click(pointOf(0, 0));
    click("#mode-sc");
    assertThat(text()).contains("sc)");
    assertThat(onFx(() -> boundsOf(node("#model-rc11")).getMinX())).isEqualTo(before);

    shortcut(KeyCode.N);
    assertThat(isShown(".stepper")).isFalse();
    assertThat(isShown("#add-write")).isTrue();
  }
}
