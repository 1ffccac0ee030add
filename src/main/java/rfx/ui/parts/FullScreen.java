package rfx.ui.parts;

import javafx.event.EventHandler;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import javafx.stage.Window;
import rfx.ui.core.Binder;
import rfx.ui.core.Theme;

/** The owner's whole screen, which Escape leaves: for a presentation, a lecture or a talk. */
public final class FullScreen {
  /** For listeners that last until the screen is left. */
  public final Binder binder = new Binder();

  private final Stage stage = new Stage();
  private final Scene scene;

  public FullScreen(Window owner, Parent root, EventHandler<KeyEvent> keys) {
    scene = Theme.dress(new Scene(root, owner.getWidth(), owner.getHeight()));
    scene.addEventFilter(KeyEvent.KEY_PRESSED, keys);
    // On release, since JavaFX fails on a key event for a full screen that has closed.
    scene.addEventFilter(
        KeyEvent.KEY_RELEASED,
        key -> {
          if (key.getCode() == KeyCode.ESCAPE) {
            stage.close();
          }
        });
    stage.setScene(scene);
    stage.setX(owner.getX());
    stage.setY(owner.getY());
    stage.setTitle("rfx presentation");
    stage.setFullScreenExitKeyCombination(KeyCombination.NO_MATCH);
    stage.setFullScreenExitHint("");
    stage.setFullScreen(true);
    stage.setOnHidden(
        event -> {
          binder.clear();
          owner.requestFocus();
        });
  }

  public Scene scene() {
    return scene;
  }

  public void show() {
    stage.show();
  }

  /** Keeps the font at the largest size that gives the scene this many ems each way. */
  public void scaleType(double across, double down) {
    binder.follow(
        () -> {
          long size = Math.round(Math.min(scene.getWidth() / across, scene.getHeight() / down));
          scene.getRoot().setStyle("-fx-font-size: " + size + "px");
        },
        scene.widthProperty(),
        scene.heightProperty());
  }
}
