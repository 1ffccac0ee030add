package rfx.ui.present;

import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.StackPane;
import javafx.stage.Window;
import rfx.export.deck.Sheet;
import rfx.ui.canvas.PictureView;
import rfx.ui.core.Workspace;
import rfx.ui.parts.FullScreen;

/** A talk on the full screen. It paints the very pages that its PDF has. */
public final class SlideShow {
  private final FullScreen screen;
  private final PictureView view = new PictureView();
  private final Workspace workspace;

  /** Each step of the workspace has a sheet. */
  public SlideShow(Window owner, Workspace workspace, Supplier<Optional<Sheet>> sheet) {
    this.workspace = workspace;
    StackPane root = new StackPane(view);
    root.getStyleClass().add("slide-show");
    view.setId("shown-slide");
    root.setOnMouseClicked(
        click -> workspace.step(click.getButton() == MouseButton.PRIMARY ? 1 : -1));
    screen = new FullScreen(owner, root, this::pressed);
    screen.binder.follow(() -> sheet.get().ifPresent(view::show), workspace.viewProperty());
  }

  public void show() {
    screen.show();
  }

  private void pressed(KeyEvent key) {
    key.consume();
    switch (key.getCode()) {
      case RIGHT, DOWN, SPACE, PAGE_DOWN, ENTER -> workspace.step(1);
      case LEFT, UP, PAGE_UP, BACK_SPACE -> workspace.step(-1);
      case HOME -> workspace.goTo(0);
      case END -> workspace.goTo(Integer.MAX_VALUE);
      case PERIOD, B ->
          view.setVisible(!view.isVisible()); // A clicker's third button sends . or B.
      default -> {}
    }
  }
}
