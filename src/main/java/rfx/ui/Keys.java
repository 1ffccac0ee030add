package rfx.ui;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Control;
import javafx.scene.control.ListView;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.GenericStyledArea;
import org.jspecify.annotations.Nullable;
import rfx.ui.core.Command;
import rfx.ui.core.Controls;

/**
 * Ties menu items, buttons and keys to the commands that they name in FXML. Keys work wherever the
 * focus is, except those that the focused control needs for itself.
 */
final class Keys {
  private static final Set<KeyCode> USED_BY_CONTROLS =
      Set.of(
          KeyCode.UP,
          KeyCode.DOWN,
          KeyCode.ENTER,
          KeyCode.SPACE,
          KeyCode.PAGE_UP,
          KeyCode.PAGE_DOWN);
  private static final Set<Command> USED_BY_TEXT =
      Set.of(Command.CUT, Command.COPY, Command.PASTE, Command.SELECT_ALL);

  private final Map<Command, MenuItem> items = new EnumMap<>(Command.class);
  private final Map<Command, KeyCombination> shortcuts = new EnumMap<>(Command.class);
  private final MenuBar menus;
  private final Consumer<Command> run;
  private boolean keyIsTaken;

  Keys(MenuBar menus, Consumer<Command> run) {
    this.menus = menus;
    this.run = run;
    List<MenuItem> all = new ArrayList<>(menus.getMenus());
    for (int i = 0; i < all.size(); i++) {
      MenuItem item = all.get(i);
      if (item instanceof Menu menu) {
        all.addAll(menu.getItems());
      } else if (item.getUserData() instanceof String name) {
        items.put(Command.valueOf(name), item);
        if (item.getAccelerator() != null) {
          shortcuts.put(Command.valueOf(name), item.getAccelerator());
        }
        item.setOnAction(event -> runFromMenu(Command.valueOf(name)));
      }
    }
  }

  /** The menu items in the order of their commands. */
  Map<Command, MenuItem> items() {
    return items;
  }

  Optional<KeyCombination> shortcutOf(Command command) {
    return Optional.ofNullable(shortcuts.get(command));
  }

  /**
   * Moves the menus to the top of the screen, as on macOS. The system would take a menu's key from
   * any text field, so keys that typing needs stay with this class alone.
   */
  void useSystemMenuBar() {
    items.forEach(
        (command, item) -> {
          if (item.getAccelerator() instanceof KeyCodeCombination key
              && !key.getCode().isFunctionKey()
              && (key.getShortcut() != KeyCombination.ModifierValue.DOWN
                  || key.getCode().isNavigationKey())) {
            item.setAccelerator(null);
            item.setText(item.getText() + "  (" + key.getDisplayText() + ")");
          }
        });
    menus.setUseSystemMenuBar(true);
  }

  void enable(Predicate<Command> available) {
    items.forEach((command, item) -> item.setDisable(!available.test(command)));
  }

  /** Ties the buttons below a node. */
  void tie(Node node) {
    Controls.commandsIn(node)
        .forEach(
            (command, button) ->
                Controls.wired(button, () -> run.accept(command)).setFocusTraversable(false));
  }

  /** A menu also fires for its shortcut, even one that the focused control has just used. */
  private void runFromMenu(Command command) {
    if (!keyIsTaken) {
      run.accept(command);
    }
  }

  void install(Scene scene) {
    scene.addEventFilter(KeyEvent.KEY_PRESSED, key -> pressed(key, scene.getFocusOwner()));
  }

  private void pressed(KeyEvent key, Node focused) {
    Command command = commandOf(key);
    if (command == null) {
      return;
    }
    if (!belongsTo(focused, key, command)) {
      key.consume();
      run.accept(command);
    }
    // The system's menu bar fires even for a key that is consumed.
    keyIsTaken = true;
    Platform.runLater(() -> keyIsTaken = false);
  }

  private @Nullable Command commandOf(KeyEvent key) {
    for (Map.Entry<Command, KeyCombination> entry : shortcuts.entrySet()) {
      if (entry.getValue().match(key)) {
        return entry.getKey();
      }
    }
    return switch (key.getCode()) {
      case BACK_SPACE -> Command.DELETE;
      case F2 -> Command.EDIT_EVENT;
      case Y -> key.isShortcutDown() ? Command.REDO : null;
      case PLUS, ADD -> key.isShortcutDown() ? Command.ZOOM_IN : null;
      default -> null;
    };
  }

  private static boolean belongsTo(@Nullable Node focused, KeyEvent key, Command command) {
    KeyCode code = key.getCode();
    if (focused instanceof TextInputControl || focused instanceof GenericStyledArea<?, ?, ?>) {
      boolean ownUndo =
          focused instanceof TextInputControl
              && (command == Command.UNDO || command == Command.REDO);
      boolean leavesEditor = code == KeyCode.ESCAPE && !(focused instanceof TextInputControl);
      boolean editingKey =
          !key.isShortcutDown()
              || code.isNavigationKey()
              || code == KeyCode.BACK_SPACE
              || code == KeyCode.DELETE;
      return !leavesEditor
          && !code.isFunctionKey()
          && (editingKey || key.isAltDown() || ownUndo || USED_BY_TEXT.contains(command));
    }
    if (focused != null && isWithin(focused, "event-form")) {
      return !key.isShortcutDown();
    }
    boolean turnsPage = code == KeyCode.PAGE_UP || code == KeyCode.PAGE_DOWN;
    if ((focused instanceof ListView<?> && code == KeyCode.SPACE)
        || (turnsPage && focused != null && isWithin(focused, "lesson"))) {
      return false;
    }
    return focused instanceof Control
        && (USED_BY_CONTROLS.contains(code)
            || (focused instanceof TableView<?> && code.isArrowKey()));
  }

  private static boolean isWithin(Node node, String styleClass) {
    return node.getStyleClass().contains(styleClass)
        || (node.getParent() != null && isWithin(node.getParent(), styleClass));
  }
}
