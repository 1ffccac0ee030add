package rfx.ui.parts;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import rfx.explain.text.Glossary;
import rfx.model.MemoryModel;
import rfx.ui.core.Chip;
import rfx.ui.core.Controls;
import rfx.ui.core.Workspace;

/** The verdicts in groups, by symbol as well as colour. A click picks the model to explain. */
public final class VerdictStrip {
  /** Whether the verdicts are hidden, so that a class can vote. */
  public final BooleanProperty hidden = new SimpleBooleanProperty();

  private final FlowPane row =
      new FlowPane() {
        /** One line if there is room; it wraps only when squeezed. */
        @Override
        protected double computePrefWidth(double height) {
          return getManagedChildren().stream()
              .mapToDouble(cell -> snapSizeX(cell.prefWidth(-1)) + snapSpaceX(getHgap()))
              .sum();
        }
      };
  private final MenuButton chooser = new MenuButton("", new FontIcon(Feather.SLIDERS));
  private final Map<MemoryModel, ToggleButton> buttons = new LinkedHashMap<>();
  private final boolean choosable;
  private final Binder binder = new Binder();

  /** A strip in a presentation is not choosable: it shows what the window's does. */
  public VerdictStrip(boolean choosable) {
    this.choosable = choosable;
    row.getStyleClass().add("strip");
    row.setRowValignment(VPos.BOTTOM);
    chooser.setId("choose-models");
    chooser.getStyleClass().addAll("flat", "small", "no-arrow", "button-icon", "strip-chooser");
    chooser.setTooltip(new Tooltip("Choose the models to show"));
    chooser.setAccessibleText("Choose the models to show");
    chooser.setFocusTraversable(false);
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

              case SAFE -> Feather.SHIELD;
              case RACY, FAILS -> Feather.ALERT_TRIANGLE;
              case FORBIDDEN -> Feather.SLASH;
              case UNDECIDED, HIDDEN -> Feather.HELP_CIRCLE;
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
    binder.follow(
        () -> arrange(workspace), workspace.models, workspace.services.catalog().version());
    binder.follow(() -> update(workspace), workspace.verdicts, workspace.model, hidden);
    binder.follow(() -> Controls.setState(row, "stale", workspace.stale.get()), workspace.stale);
  }

  private void arrange(Workspace workspace) {
    buttons.clear();
    List<Node> cells = new ArrayList<>();
    MemoryModel.Family group = null;
    for (MemoryModel model : workspace.models) {
      Label caption = new Label(model.family() == group ? "" : model.family().label());
      caption.getStyleClass().add("strip-caption");
      VBox cell = new VBox(caption, chipOf(model, workspace));
      if (group != null && model.family() != group) {
        cell.getStyleClass().add("next-group");
      }
      group = model.family();
      cells.add(cell);
    }
    if (choosable) {
      workspace.offered().stream()
          .filter(model -> !model.isBuiltIn() && !workspace.models.contains(model))
          .forEach(model -> cells.add(offerOf(model, workspace)));
      cells.add(chooser);
    }
    row.getChildren().setAll(cells);

    chooser.getItems().setAll(ModelMenus.choices(workspace));
    update(workspace);
  }

  private ToggleButton chipOf(MemoryModel model, Workspace workspace) {
    ToggleButton button = new ToggleButton(model.label());
    button.setId("model-" + model.id());
    button.setMnemonicParsing(false);
    button.setTooltip(Definitions.tooltip(""));
    button.setFocusTraversable(false);
    button.setOnAction(
        event -> {
          workspace.model.set(model);
          update(workspace);
        });
    buttons.put(model, button);
    return button;
  }

  /** A user's model can take minutes on a program, so it waits to be asked. */
  private static Node offerOf(MemoryModel model, Workspace workspace) {
    Button button = new Button(model.label(), new FontIcon(Feather.PLUS));
    button.setId("ask-" + model.id());
    button.getStyleClass().setAll("chip", "offered");
    button.setMnemonicParsing(false);
    button.setFocusTraversable(false);
    button.setTooltip(Definitions.tooltip("Also ask " + model.label()));
    button.setOnAction(event -> workspace.choose(model, true));
    return button;
  }

  public void unbind() {
    binder.clear();
  }

  private void update(Workspace workspace) {
    buttons.forEach(
        (model, button) -> {
          Chip chip =
              hidden.get() ? Chip.HIDDEN : workspace.verdicts.getOrDefault(model, Chip.PENDING);
          String says = model.label() + " " + chip.meaning();
          button.setSelected(workspace.model.get().equals(model));
          if (!says.equals(button.getAccessibleText())) {
            button.getStyleClass().setAll("chip", styleOf(chip));
            button.setText((model.label() + " " + chip.word()).strip());
            button.setGraphic(iconOf(chip));
            button.setAccessibleText(says);
            button.getTooltip().setText(Glossary.meaningOf(model) + "\n" + says + ".");
          }
        });
  }
}
