package rfx.ui.canvas;

import java.util.List;
import java.util.function.Consumer;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;

/** A small map of a picture that is larger than its canvas. A click or a drag moves the view. */
final class Overview {
  private static final double LONGEST_SIDE = 120;
  private static final double SHORTEST_SIDE = 44;
  private static final double INSET = 8;

  private final Canvas dots = new Canvas();
  private final Rectangle seen = new Rectangle();
  private final Pane map = new Pane(seen, dots);
  private final Palette palette;
  private Rect area = new Rect(0, 0, 1, 1);
  private boolean outdated = true;

  Overview(Palette palette, Consumer<Point> lookAt) {
    this.palette = palette;
    seen.getStyleClass().add("seen");
    map.getStyleClass().add("overview");
    map.setAccessibleText("Overview of the whole picture");
    map.setManaged(false);
    map.setVisible(false);
    map.addEventHandler(
        MouseEvent.ANY,
        event -> {
          event.consume();
          if (event.isPrimaryButtonDown()) {
            lookAt.accept(
                new Point(
                    area.left() + event.getX() / map.getWidth() * area.width(),
                    area.top() + event.getY() / map.getHeight() * area.height()));
          }
        });
  }

  Pane node() {
    return map;
  }

  void hide() {
    map.setVisible(false);
  }

  /** Says that the events, the subjects or the inks have changed. */
  void outdate() {
    outdated = true;
  }

  /** Whether the dots are those of an area. A pan keeps them, since they take long to paint. */
  boolean maps(Rect other) {
    return !outdated && area.equals(other);
  }

  /** Paints a dot for each event, and a larger one for each that matters now. */
  void map(Rect other, List<Point> events, List<Point> subjects) {
    area = other;
    outdated = false;
    double scale = LONGEST_SIDE / Math.max(area.width(), area.height());
    dots.setWidth(Math.max(SHORTEST_SIDE, scale * area.width()));
    dots.setHeight(Math.max(SHORTEST_SIDE, scale * area.height()));
    map.resize(dots.getWidth(), dots.getHeight());
    dots.getGraphicsContext2D().clearRect(0, 0, dots.getWidth(), dots.getHeight());
    events.forEach(event -> dot(event, Ink.MUTED, 2.5));
    subjects.forEach(event -> dot(event, Ink.RACE, 5.5));
  }

  /** Stands in the far corner of a canvas, and frames the part in view. */
  void show(Rect view, Point corner) {
    map.relocate(
        Math.rint(corner.x() - map.getWidth() - INSET),
        Math.rint(corner.y() - map.getHeight() - INSET));
    Point from = onMap(new Point(view.left(), view.top()));
    Point to = onMap(new Point(view.right(), view.bottom()));
    seen.setX(from.x());
    seen.setY(from.y());
    seen.setWidth(to.x() - from.x());
    seen.setHeight(to.y() - from.y());
    map.setVisible(true);
  }

  private void dot(Point event, Ink ink, double size) {
    Point at = onMap(event);
    GraphicsContext graphics = dots.getGraphicsContext2D();
    graphics.setFill(palette.of(ink));
    graphics.fillOval(at.x() - size / 2, at.y() - size / 2, size, size);
  }

  /** The place of a point on the map, or the nearest on its edge. */
  private Point onMap(Point point) {
    return new Point(
        share(point.x() - area.left(), area.width()) * dots.getWidth(),
        share(point.y() - area.top(), area.height()) * dots.getHeight());
  }

  private static double share(double part, double whole) {
    return Math.max(0, Math.min(1, part / whole));
  }
}
