package rfx.ui.parts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import rfx.answer.Ruling;
import rfx.explain.text.Glossary;
import rfx.model.MemoryModel;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.core.Verdicts;
import rfx.ui.core.Workspace;

/** The verdicts in groups, by symbol as well as colour. A click picks the model to explain. */
public final class VerdictStrip extends FlowPane {
  /** Whether the verdicts are hidden, so that a class can vote. */
  public final BooleanProperty hidden = new SimpleBooleanProperty();

  private final Map<MemoryModel, ToggleButton> buttons = new LinkedHashMap<>();
  private final @Nullable MenuButton chooser;
  private final Binder binder = new Binder();

  /** A strip in a presentation has no menu to choose its models: it shows the window's. */
  public VerdictStrip(@Nullable MenuButton chooser) {
    this.chooser = chooser;
    getStyleClass().add("strip");
    setRowValignment(VPos.BOTTOM);
  }

  /** One line if there is room; it wraps only when squeezed. */
  @Override
  protected double computePrefWidth(double height) {
    return getManagedChildren().stream()
        .mapToDouble(cell -> snapSizeX(cell.prefWidth(-1)) + snapSpaceX(getHgap()))
        .sum();
  }

  /** The symbol for a ruling. Only a race or a failure warns: a forbidden outcome is no bug. */
  public static FontIcon iconOf(Ruling ruling) {
    return new FontIcon(
        switch (ruling) {
          case ALLOWED -> Feather.CHECK;
          case SAFE -> Feather.SHIELD;
          case RACE, FAILS -> Feather.ALERT_TRIANGLE;
          case FORBIDDEN -> Feather.SLASH;
          case UNDECIDED -> Feather.HELP_CIRCLE;
          case PENDING -> Feather.MORE_HORIZONTAL;
          case SILENT, MASKED, ALWAYS, SOMETIMES, NEVER -> Feather.MINUS;
        });
  }

  /** What a ruling says, after its model's name. */
  public static String meaningOf(Ruling ruling) {
    return switch (ruling) {
      case ALLOWED -> "allows this";
      case SAFE -> "finds it safe";
      case RACE -> "allows this, but there is a data race";
      case FAILS -> "finds that it can fail";
      case FORBIDDEN -> "forbids this";
      case UNDECIDED -> "is undecided";
      case PENDING -> "is being checked";
      case SILENT, MASKED, ALWAYS, SOMETIMES, NEVER -> "has nothing to decide yet";
    };
  }

  public void bind(Workspace workspace) {
    unbind();
    Verdicts verdicts = workspace.verdicts;
    binder.follow(
        () -> arrange(workspace), verdicts.models, workspace.services.catalog().version());
    binder.follow(
        () -> update(workspace), verdicts.rulings, verdicts.withheld, workspace.model, hidden);
    binder.follow(() -> Controls.setState(this, "stale", workspace.stale.get()), workspace.stale);
  }

  public void unbind() {
    binder.clear();
  }

  private void arrange(Workspace workspace) {
    Verdicts verdicts = workspace.verdicts;
    buttons.clear();
    List<Node> cells = new ArrayList<>();
    MemoryModel.Family group = null;
    for (MemoryModel model : verdicts.models) {
      ToggleButton button = Controls.chip(new ToggleButton(), () -> workspace.model.set(model));
      button.setTooltip(Definitions.tooltip(""));
      buttons.put(model, Controls.named("model-" + model.id(), button));
      Label caption = new Label(model.family() == group ? "" : model.family().label());
      VBox cell = new VBox(Controls.styled(caption, "strip-caption"), button);
      if (group != null && model.family() != group) {
        cell.getStyleClass().add("next-group");
      }
      group = model.family();
      cells.add(cell);
    }
    if (chooser != null) {
      verdicts.offered().stream()
          .filter(model -> !model.isBuiltIn() && !verdicts.models.contains(model))
          .forEach(model -> cells.add(offerOf(model, verdicts)));
      chooser.getItems().setAll(ModelMenus.choices(verdicts));
      cells.add(chooser);
    }
    getChildren().setAll(cells);
    update(workspace);
  }

  /** A user's model can take minutes on a program, so it waits to be asked. */
  private static Node offerOf(MemoryModel model, Verdicts verdicts) {
    Button button = new Button(model.label(), new FontIcon(Feather.PLUS));
    button.setId("ask-" + model.id());
    button.setTooltip(Definitions.tooltip("Also ask " + model.label()));
    return Controls.chip(button, () -> verdicts.toggle(model), "chip", "offered");
  }

  private void update(Workspace workspace) {
    Verdicts verdicts = workspace.verdicts;
    buttons.forEach(
        (model, button) -> {
          boolean secret = hidden.get() || verdicts.withheld.get().test(model);
          Ruling ruling =
              secret ? Ruling.UNDECIDED : verdicts.rulings.getOrDefault(model, Ruling.PENDING);
          String says = model.label() + " " + (secret ? "has a hidden verdict" : meaningOf(ruling));
          // These two get a word, since their symbols could be read either way.
          boolean worded = ruling == Ruling.SAFE || ruling == Ruling.FAILS;
          button.setSelected(workspace.model.get().equals(model));
          if (!says.equals(button.getAccessibleText())) {
            button.getStyleClass().setAll("chip", ruling.id());
            button.setText(model.label() + (worded ? " " + ruling.label() : ""));
            button.setGraphic(iconOf(ruling));
            button.setAccessibleText(says);
            button.getTooltip().setText(Glossary.meaningOf(model) + "\n" + says + ".");
          }
        });
  }
}
