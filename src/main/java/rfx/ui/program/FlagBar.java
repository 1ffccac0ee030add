package rfx.ui.program;

import java.nio.file.Path;
import javafx.beans.property.StringProperty;
import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import rfx.format.ReadFlags;
import rfx.format.source.InputException;
import rfx.ui.core.Controls;

/** Where a program's flags are typed. It stays hidden until there are some, or they are wanted. */
final class FlagBar extends VBox {
  @FXML private TextField typed;
  @FXML private MenuButton known;
  @FXML private Label problem;

  private final StringProperty flags;

  FlagBar(StringProperty flags) {
    this.flags = flags;
    Controls.load("flags", this);
    typed.setText(flags.get());
    typed.focusedProperty().addListener((property, old, now) -> apply());
    Controls.setShown(this, !flags.get().isEmpty());
  }

  void offer() {
    Controls.setShown(this, true);
  }

  void edit() {
    offer();
    typed.requestFocus();
    typed.end();
  }

  @FXML
  void apply() {
    Controls.fill(problem, "");
    try {
      ReadFlags.parse(typed.getText(), Path.of(""));
      flags.set(typed.getText().strip());
    } catch (InputException mistake) {
      Controls.fill(problem, mistake.problem());
    }
  }

  @FXML
  void listFlags() {
    known.getItems().clear();
    ReadFlags.described()
        .forEach(
            (flag, meaning) ->
                known.getItems().add(Controls.item(flag + "     " + meaning, () -> add(flag))));
  }

  /** Its value is left selected, to be typed over. */
  private void add(String flag) {
    typed.requestFocus();
    typed.setText((typed.getText() + " " + flag).strip());
    int value = flag.contains(" ") ? flag.length() - flag.indexOf(' ') - 1 : 0;
    typed.selectRange(typed.getLength() - value, typed.getLength());
  }
}
