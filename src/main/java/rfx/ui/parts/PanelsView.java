package rfx.ui.parts;

import java.util.List;
import java.util.function.IntFunction;
import javafx.scene.control.SplitPane;
import org.jspecify.annotations.Nullable;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.figure.panel.Panel;
import rfx.figure.panel.Story;
import rfx.ui.canvas.FigureCanvas;
import rfx.ui.canvas.Gestures;
import rfx.ui.core.Binder;
import rfx.ui.core.Workspace;

/** A canvas for each panel of a workspace's story. */
public final class PanelsView extends SplitPane {
  private static final double SMALLEST_SHARE = 0.2;

  private final List<FigureCanvas> canvases;
  private final Binder binder = new Binder();
  private Workspace.@Nullable View shown;

  public PanelsView(double largestFit) {
    canvases = List.of(new FigureCanvas(largestFit), new FigureCanvas(largestFit));
    canvases.get(0).setId("canvas");
    canvases.get(1).setId("second-canvas");
    getStyleClass().add("panels");
    getItems().add(canvases.get(0));
  }

  public FigureCanvas first() {
    return canvases.get(0);
  }

  public List<FigureCanvas> canvases() {
    return canvases.subList(0, getItems().size());
  }

  public void bind(Workspace workspace, IntFunction<Gestures> gestures) {
    unbind();
    for (int i = 0; i < canvases.size(); i++) {
      canvases.get(i).setGestures(gestures.apply(i));
    }
    binder.follow(
        () -> show(workspace), workspace.viewProperty(), workspace.preview, workspace.card);
    binder.follow(
        () -> canvases.forEach(FigureCanvas::repaint),
        workspace.hovered,
        workspace.selection,
        workspace.feedback);
    binder.follow(() -> workspace.selected().ifPresent(first()::reveal), workspace.selection);
  }

  public void unbind() {
    binder.clear();
    shown = null;
    canvases.forEach(FigureCanvas::clear);
  }

  private void show(Workspace workspace) {
    Workspace.View view = workspace.view();
    Workspace.View before = shown;
    List<Panel> panels = view.story().panels();
    // An invisible canvas would lose the focus while a story is still on its way.
    setOpacity(panels.isEmpty() ? 0 : 1);
    setMouseTransparent(panels.isEmpty());
    boolean steady =
        before != null && workspace.steady.get() && before.story().panels().size() == panels.size();
    if (!steady && (before == null || !before.story().panels().equals(panels))) {
      divide(panels);
    }
    shown = view;
    Marks marks = workspace.preview.get().orElse(view.frame().marks());
    Frame frame =
        view.frame()
            .withMarks(
                marks.badges().isEmpty() ? marks.withBadges(workspace.card.get().badges()) : marks);
    boolean forward =
        before != null && before.story().equals(view.story()) && view.step() == before.step() + 1;
    for (int i = 0; i < panels.size(); i++) {
      canvases
          .get(i)
          .show(new FigureCanvas.Shot(view.story(), i, view.step(), frame), steady, forward);
    }
  }

  private void divide(List<Panel> panels) {
    if (getItems().size() != Math.max(1, panels.size())) {
      getItems().setAll(canvases.subList(0, Math.max(1, panels.size())));
    }
    if (panels.size() == 2) {
      double share = Story.shares(panels).get(0);
      setDividerPositions(0); // A new divider ignores being put where it believes it is.
      setDividerPositions(Math.max(SMALLEST_SHARE, Math.min(1 - SMALLEST_SHARE, share)));
    }
  }
}
