package rfx.ui.canvas;

import rfx.figure.Point;
import rfx.figure.Rect;

/** Which part of a figure is on screen: the point in the top left corner, and the scale. */
public record Viewport(Point corner, double scale) {
  public Point toFigure(double x, double y) {
    return corner.plus(x / scale, y / scale);
  }

  public Point toScreen(Point point) {
    return new Point((point.x() - corner.x()) * scale, (point.y() - corner.y()) * scale);
  }

  Rect visible(double width, double height) {
    return Rect.spanning(corner, toFigure(width, height));
  }

  Viewport panned(double dx, double dy) {
    return new Viewport(corner.plus(-dx / scale, -dy / scale), scale);
  }

  /** Another scale, with the same point of the figure under a point of the screen. */
  Viewport zoomed(double other, double x, double y) {
    return new Viewport(toFigure(x, y).plus(-x / other, -y / other), other);
  }

  static Viewport centred(Point centre, double scale, double width, double height) {
    return new Viewport(centre.plus(-width / 2 / scale, -height / 2 / scale), scale);
  }
}
