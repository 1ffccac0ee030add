package rfx.ui.canvas;

import java.util.List;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.jspecify.annotations.Nullable;

/** Tells clicks from drags on a canvas. A drag that no gesture wants pans the view. */
final class MouseControl {
  private static final double DRAG_DISTANCE = 5;
  private static final double ZOOM_PER_PIXEL = 1.003;

  private final FigureCanvas canvas;
  private final ContextMenu menu = new ContextMenu();
  private @Nullable Pointer down;
  private Gestures.@Nullable Drag drag;
  private boolean moved;
  private double lastX;
  private double lastY;

  MouseControl(FigureCanvas canvas) {
    this.canvas = canvas;
  }

  void install() {
    canvas.setOnMouseMoved(event -> canvas.gestures().hover(pointer(event)));
    canvas.setOnMouseExited(event -> canvas.gestures().leave());
    canvas.setOnMousePressed(this::pressed);
    canvas.setOnMouseDragged(this::dragged);
    canvas.setOnMouseReleased(this::released);
    canvas.setOnScroll(this::scrolled);
    canvas.setOnZoom(event -> canvas.zoom(event.getZoomFactor(), event.getX(), event.getY()));
    canvas.setOnKeyReleased(
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            end();
          }
        });
  }

  private Pointer pointer(MouseEvent event) {
    return new Pointer(
        canvas, canvas.figure(), canvas.viewport().toFigure(event.getX(), event.getY()), event);
  }

  private void pressed(MouseEvent event) {
    canvas.requestFocus();
    menu.hide();
    down = pointer(event);
    moved = false;
    lastX = event.getX();
    lastY = event.getY();
  }

  private void dragged(MouseEvent event) {
    if (down == null
        || (!moved && Math.hypot(event.getX() - lastX, event.getY() - lastY) < DRAG_DISTANCE)) {
      return;
    }
    if (!moved && event.getButton() == MouseButton.PRIMARY) {
      drag = canvas.gestures().drag(down).orElse(null);
    }
    moved = true;
    if (drag == null) {
      canvas.pan(event.getX() - lastX, event.getY() - lastY);
    } else {
      canvas.setFeedback(drag.follow(pointer(event)));
    }
    lastX = event.getX();
    lastY = event.getY();
  }

  private void released(MouseEvent event) {
    Gestures.Drag finished = drag;
    boolean click = down != null && !moved;
    boolean wantsMenu =
        event.isPopupTrigger()
            || (down != null && down.event().isPopupTrigger())
            || event.getButton() == MouseButton.SECONDARY;
    end();
    if (finished != null) {
      finished.drop(pointer(event));
    } else if (click && wantsMenu) {
      List<MenuItem> items = canvas.gestures().menu(pointer(event));
      menu.getItems().setAll(items);
      menu.show(canvas, event.getScreenX(), event.getScreenY());
    } else if (click) {
      canvas.gestures().click(pointer(event));
    }
  }

  private void end() {
    if (drag != null) {
      canvas.gestures().leave();
    }
    down = null;
    drag = null;
    canvas.setFeedback(List.of());
  }

  private void scrolled(ScrollEvent event) {
    if (event.isShortcutDown()) {
      canvas.zoom(Math.pow(ZOOM_PER_PIXEL, event.getDeltaY()), event.getX(), event.getY());
    } else {
      canvas.pan(event.getDeltaX(), event.getDeltaY());
    }
  }
}
