package rfx.ui.reduce;

import javafx.fxml.FXML;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.Pane;
import rfx.reduction.Preset;
import rfx.ui.canvas.Gestures;
import rfx.ui.core.Controls;
import rfx.ui.core.EventGestures;
import rfx.ui.core.Page;
import rfx.ui.core.Page.Area;
import rfx.ui.parts.CodeEditor;

/** The page of the triangle gadget. */
public final class TrianglePage extends Page {
  @FXML private Pane presets;
  @FXML private CheckBox helpers;
  @FXML private CheckBox slice;

  private final TriangleWorkspace workspace;

  public TrianglePage(TriangleWorkspace workspace) {
    super(workspace, "Text", 220);
    this.workspace = workspace;
    side.set(workspace.error.get().isPresent() ? Side.TEXT : Side.HIDDEN);
    put(Area.TOOLS, Controls.load("triangle-tools", this));
    put(Area.EDITOR, new CodeEditor(workspace));
    for (Preset preset : Preset.values()) {
      presets
          .getChildren()
          .add(Controls.button(preset.label(), () -> workspace.replaceWith(preset), "small"));
    }
    helpers.selectedProperty().bindBidirectional(workspace.helpers);
    slice.selectedProperty().bindBidirectional(workspace.slice);

    binder.follow(
        () -> slice.setVisible(hasTriangle() || slice.isSelected()),
        workspace.gadget,
        workspace.viewProperty());
  }

  private boolean hasTriangle() {
    return workspace
        .gadget
        .get()
        .flatMap(built -> built.triangleOf(workspace.view().story().script().last().marks().lit()))
        .isPresent();
  }

  @Override
  public Gestures gestures(int panel) {
    return panel == 0 ? new VertexGestures(workspace) : new EventGestures(workspace);
  }

  @Override
  public boolean followsLegend() {
    return false;
  }
}
