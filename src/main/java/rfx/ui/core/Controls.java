package rfx.ui.core;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.css.PseudoClass;
import javafx.fxml.FXMLLoader;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Pane;

/** Loads layouts from {@code fxml/}, and makes the controls whose number the data decides. */
public final class Controls {
  private Controls() {}

  /** A controller that is a node is also the root of its layout. */
  public static Parent load(String name, Object controller) {
    FXMLLoader loader =
        new FXMLLoader(
            Objects.requireNonNull(Controls.class.getResource("/fxml/" + name + ".fxml"), name));
    loader.setController(controller);
    if (controller instanceof Node) {
      loader.setRoot(controller);
    }
    try {
      return loader.load();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The buttons at or below a node, by the commands that they name in FXML. */
  public static Map<Command, ButtonBase> commandsIn(Node node) {
    Map<Command, ButtonBase> buttons = new EnumMap<>(Command.class);
    if (node instanceof ButtonBase button && button.getUserData() instanceof String name) {
      buttons.put(Command.valueOf(name), button);
    } else if (node instanceof Parent parent) {
      parent.getChildrenUnmodifiable().forEach(child -> buttons.putAll(commandsIn(child)));
    }
    return buttons;
  }

  /** Shows a node, or hides it and frees its room. */
  public static void setShown(Node node, boolean shown) {
    node.setVisible(shown);
    node.setManaged(shown);
  }

  /** Gives a label its text, and hides it if that is empty. */
  public static void fill(Label label, String text) {
    label.setText(text);
    setShown(label, !text.isEmpty());
  }

  /** Gives a box its children, and hides it if there are none. */
  public static void fill(Pane box, List<? extends Node> nodes) {
    box.getChildren().setAll(nodes);
    setShown(box, !nodes.isEmpty());
  }

  /** Turns a pseudo-class of the style sheet on or off. */
  public static void setState(Node node, String pseudoClass, boolean on) {
    node.pseudoClassStateChanged(PseudoClass.getPseudoClass(pseudoClass), on);
  }

  public static <N extends Node> N styled(N node, String... styleClasses) {
    node.getStyleClass().addAll(styleClasses);
    return node;
  }

  public static <N extends Node> N named(String id, N node) {
    node.setId(id);
    return node;
  }

  /** A label that wraps. */
  public static Label label(String text, String... styleClasses) {
    Label label = styled(new Label(text), styleClasses);
    label.setWrapText(true);
    label.setMinHeight(Label.USE_PREF_SIZE);
    label.setMaxWidth(Double.MAX_VALUE);
    return label;
  }

  /**
   * Gives a button its action, and shows its underscores as they are. A toggle only shows a state:
   * whether a click changes that is up to the action.
   */
  public static <B extends ButtonBase> B wired(B button, Runnable action) {
    button.setMnemonicParsing(false);
    button.setOnAction(
        event -> {
          if (button instanceof ToggleButton toggle) {
            toggle.setSelected(!toggle.isSelected());
          }
          action.run();
        });
    return button;
  }

  public static Button button(String text, Runnable action, String... styleClasses) {
    return styled(wired(new Button(text), action), styleClasses);
  }

  /** Takes the theme's look from a button, for one of rfx's own, and keeps the Tab key off it. */
  public static <B extends ButtonBase> B chip(B button, Runnable action, String... styleClasses) {
    button.getStyleClass().setAll(styleClasses);
    button.setFocusTraversable(false);
    return wired(button, action);
  }

  public static MenuItem item(String text, Runnable action) {
    return wired(new MenuItem(text), action);
  }

  /** An item with a tick, whose action is to bring about the opposite. */
  public static MenuItem item(String text, boolean ticked, Runnable action) {
    CheckMenuItem item = new CheckMenuItem(text);
    item.setSelected(ticked);
    return wired(item, action);
  }

  private static MenuItem wired(MenuItem item, Runnable action) {
    item.setMnemonicParsing(false);
    item.setOnAction(event -> action.run());
    return item;
  }
}
