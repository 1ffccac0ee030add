package rfx.export.deck;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import rfx.figure.Face;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Surface;

/** Paints what is meant for one area into another of the same shape. */
record ScaledSurface(Surface below, Rect from, Rect into) implements Surface {
  @Override
  public void fill(Path2D path, Ink ink, double opacity) {
    below.fill(moved(path), ink, opacity);
  }

  @Override
  public void stroke(Path2D path, Stroke stroke, double opacity) {
    double by = scale();
    Stroke scaled =
        new Stroke(stroke.ink(), stroke.width() * by, stroke.dash() * by, stroke.gap() * by);
    below.stroke(moved(path), scaled, opacity);
  }

  @Override
  public void text(String text, Face face, double size, Point origin, Ink ink, double opacity) {
    below.text(text, face, size * scale(), moved(origin), ink, opacity);
  }

  private double scale() {
    return into.width() / from.width();
  }

  private Point moved(Point point) {
    return new Point(
        into.left() + (point.x() - from.left()) * scale(),
        into.top() + (point.y() - from.top()) * scale());
  }

  private Path2D moved(Path2D path) {
    Point origin = moved(new Point(0, 0));
    return new Path2D.Double(
        path, new AffineTransform(scale(), 0, 0, scale(), origin.x(), origin.y()));
  }
}
