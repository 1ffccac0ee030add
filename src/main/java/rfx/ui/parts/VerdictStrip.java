package rfx.ui.parts;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import rfx.model.Model;
import rfx.ui.core.Chip;
import rfx.ui.core.Workspace;

/** All seven verdicts, by symbol as well as colour. A click picks the model to explain. */
public final class VerdictStrip {
  /** Whether the verdicts are hidden, so that a class can vote. */
  public final BooleanProperty hidden = new SimpleBooleanProperty();

  private final HBox row = new HBox();
  private final Map<Model, ToggleButton> buttons = new EnumMap<>(Model.class);
  private final Binder binder = new Binder();

  public VerdictStrip() {
    row.getStyleClass().add("strip");
    for (Model model : Model.values()) {
      ToggleButton button = new ToggleButton(model.label());
      button.setId("model-" + model.id());
      button.setTooltip(new Tooltip());
      button.setFocusTraversable(false);
      button.setMinWidth(ToggleButton.USE_PREF_SIZE);
      buttons.put(model, button);
      row.getChildren().add(button);
    }
  }

  public Node node() {
    return row;
  }

  /** The symbol for a verdict. */
  public static FontIcon iconOf(Chip chip) {
    FontIcon icon =
        new FontIcon(
            switch (chip) {
              case ALLOWED -> Feather.CHECK;
              case RACY -> Feather.ALERT_TRIANGLE;
              case FORBIDDEN -> Feather.X;
              case UNDECIDED -> Feather.HELP_CIRCLE;
              case PENDING -> Feather.MORE_HORIZONTAL;
              case NONE -> Feather.MINUS;
            });
    icon.getStyleClass().add(styleOf(chip));
    return icon;
  }

  public static String styleOf(Chip chip) {
    return chip.name().toLowerCase(Locale.ROOT);
  }

  public void bind(Workspace workspace) {
    unbind();
    buttons.forEach(
        (model, button) ->
            button.setOnAction(
                event -> {
                  workspace.model.set(model);
                  update(workspace);
                }));
    binder.follow(() -> update(workspace), workspace.verdicts, workspace.model, hidden);
  }

  public void unbind() {
    binder.clear();
  }

  private void update(Workspace workspace) {
    buttons.forEach(
        (model, button) -> {
          Chip chip =
              hidden.get() ? Chip.UNDECIDED : workspace.verdicts.getOrDefault(model, Chip.PENDING);
          String says =
              model.label() + " " + (hidden.get() ? "has a hidden verdict" : chip.meaning());
          button.setSelected(workspace.model.get() == model);
          if (!says.equals(button.getAccessibleText())) {
            button.getStyleClass().setAll("chip", styleOf(chip));
            button.setGraphic(iconOf(chip));
            button.setAccessibleText(says);
            button.getTooltip().setText(model.fullName() + "\n" + says + ".");
          }
        });
  }
}
