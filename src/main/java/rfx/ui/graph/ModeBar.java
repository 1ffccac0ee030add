package rfx.ui.graph;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.ui.core.Binder;

/** Shows the modes that the selected events can have, and sets one with a click. */
final class ModeBar {
  private final HBox bar = new HBox();
  private final Map<Mode, ToggleButton> buttons = new EnumMap<>(Mode.class);
  private final GraphWorkspace workspace;
  private final GraphEditor editor;

  ModeBar(GraphWorkspace workspace, GraphEditor editor) {
    this.workspace = workspace;
    this.editor = editor;
    bar.getStyleClass().add("mode-bar");

    for (Mode mode : Mode.values()) {
      String key = Integer.toString(buttons.size() + 1);
      Label hint = new Label(key);
      hint.getStyleClass().add("key-hint");
      ToggleButton button = new ToggleButton(mode.id(), hint);
      button.setId("mode-" + mode.id());
      button.getStyleClass().setAll("mode-toggle");
      button.setMnemonicParsing(false);
      button.setFocusTraversable(false);
      button.setTooltip(new Tooltip("Make it " + mode.longName() + " (" + key + ")"));
      button.setOnAction(
          event -> {
            editor.setMode(mode);
            update();
          });
      buttons.put(mode, button);
      bar.getChildren().add(button);
    }
    new Binder()
        .follow(this::update, workspace.selection, workspace.viewProperty(), workspace.editing);
  }

  Node node() {
    return bar;
  }

  private void update() {
    Execution graph = workspace.execution();
    List<Integer> events =
        editor.selected().stream().filter(event -> !graph.role(event).ordersThreads()).toList();
    // It keeps its place with nothing selected, so that the picture does not move.
    bar.setManaged(workspace.editing.get());
    bar.setVisible(workspace.editing.get() && !events.isEmpty());
    buttons.forEach(
        (mode, button) -> {
          button.setDisable(events.stream().noneMatch(event -> graph.op(event).allows(mode)));
          button.setSelected(events.stream().anyMatch(event -> graph.mode(event) == mode));
        });
  }
}
