package rfx.ui;

import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import rfx.ui.core.Controls;

/**
 * Offers above the panes. Each takes room of its own, and so covers nothing.
 *
 * @param home takes the focus once a choice is made
 */
record Banner(Pane box, Node home) {
  /** A button that ends an offer. */
  record Choice(String label, Runnable action) {}

  /** Shows an offer until a choice is made or the result is run. */
  Runnable offer(String style, String text, Choice... choices) {
    Label label = Controls.label(text, "banner-text");
    HBox.setHgrow(label, Priority.ALWAYS);
    HBox row = Controls.styled(new HBox(label), "banner", style);
    Runnable withdraw = () -> box.getChildren().remove(row);
    for (Choice choice : choices) {
      Button button = Controls.button(choice.label(), () -> choose(choice, withdraw), "small");
      button.setMinWidth(Button.USE_PREF_SIZE);
      row.getChildren().add(button);
    }
    box.getChildren().add(row);
    return withdraw;
  }

  private void choose(Choice choice, Runnable withdraw) {
    home.requestFocus();
    withdraw.run();
    choice.action().run();
  }
}
