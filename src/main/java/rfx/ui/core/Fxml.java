package rfx.ui.core;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import javafx.fxml.FXMLLoader;
import javafx.scene.Node;
import javafx.scene.Parent;

/** Loads layouts from {@code fxml/}. */
public final class Fxml {
  private Fxml() {}

  public static Parent load(String name, Object controller) {
    FXMLLoader loader =
        new FXMLLoader(
            Objects.requireNonNull(Fxml.class.getResource("/fxml/" + name + ".fxml"), name));
    loader.setController(controller);
    try {
      return loader.load();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Shows a node, or hides it and frees its room. */
  public static void setShown(Node node, boolean shown) {
    node.setVisible(shown);
    node.setManaged(shown);
  }
}
