package rfx.ui.parts;

import javafx.beans.value.ObservableDoubleValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import rfx.explain.steps.Script;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.core.Workspace;

/**
 * The cases of a proof as an outline. It follows the stepper, and a click goes to a case. Its
 * height is fixed, so that the sentence below it stays in view and in place.
 */
final class OutlineView {
  private static final double INDENT = 10;
  private static final int MOST_INDENTS = 6;
  private static final double ROW_HEIGHT = 19;
  private static final int FEWEST_ROWS = 3;
  private static final double SHARE_OF_PANE = 0.24;

  private final VBox rows = new VBox();
  private final ScrollPane root;
  private final ObservableDoubleValue paneHeight;
  private @Nullable Script script;
  private int current = -1;

  OutlineView(ScrollPane root, ObservableDoubleValue paneHeight) {
    this.root = root;
    this.paneHeight = paneHeight;
    root.setContent(rows);
    new Binder().follow(this::arrange, paneHeight);
  }

  void show(Workspace workspace) {
    Script shown = workspace.view().story().script();
    if (shown != script) {
      script = shown;
      rows.getChildren().clear();
      shown.outline().forEach(heading -> rows.getChildren().add(row(workspace, heading)));
      root.setVvalue(0);
    }
    current = shown.headingAt(workspace.view().step());
    for (int i = 0; i < rows.getChildren().size(); i++) {
      Controls.setState(rows.getChildren().get(i), "current", i == current);
    }
    Controls.setShown(root, rows.getChildren().size() > 1);
    arrange();
  }

  /** Scrolls no further than it takes to show the current row and its neighbours. */
  private void arrange() {
    int count = rows.getChildren().size();
    int visible =
        Math.min(
            count, Math.max(FEWEST_ROWS, (int) (SHARE_OF_PANE * paneHeight.get() / ROW_HEIGHT)));
    root.setPrefViewportHeight(visible * ROW_HEIGHT);

    root.setVbarPolicy(
        visible < count ? ScrollPane.ScrollBarPolicy.ALWAYS : ScrollPane.ScrollBarPolicy.NEVER);
    if (visible < count) {
      double first = root.getVvalue() * (count - visible);
      first = Math.max(current + 2 - visible, Math.min(current - 1, first));
      root.setVvalue(Math.max(0, Math.min(1, first / (count - visible))));
    }
  }

  private Node row(Workspace workspace, Script.Heading heading) {
    Button button = new Button(heading.title());
    button.setId("outline-" + rows.getChildren().size());

    button.setTooltip(new Tooltip(heading.title()));
    button.setMinSize(0, ROW_HEIGHT);
    button.setMaxSize(Double.MAX_VALUE, ROW_HEIGHT);

    VBox.setMargin(button, new Insets(0, 0, 0, INDENT * Math.min(MOST_INDENTS, heading.depth())));
    return Controls.chip(button, () -> workspace.goTo(heading.step()), "outline-row");
  }
}
