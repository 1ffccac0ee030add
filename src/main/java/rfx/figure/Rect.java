package rfx.figure;

import java.util.stream.Stream;

/** An upright rectangle. */
public record Rect(double left, double top, double right, double bottom) {
  public static final Rect EVERYWHERE = new Rect(-1e12, -1e12, 1e12, 1e12);

  public static Rect around(Point centre, double width, double height) {
    return new Rect(
        centre.x() - width / 2,
        centre.y() - height / 2,
        centre.x() + width / 2,
        centre.y() + height / 2);
  }

  public static Rect spanning(Point a, Point b) {
    return around(a, 0, 0).union(around(b, 0, 0));
  }

  /** Of one rectangle at least. */
  public static Rect enclosing(Stream<Rect> parts) {
    return parts.reduce(Rect::union).orElseThrow();
  }

  public double width() {
    return right - left;
  }

  public double height() {
    return bottom - top;
  }

  public Point centre() {
    return new Point((left + right) / 2, (top + bottom) / 2);
  }

  public Rect grown(double margin) {
    return grown(margin, margin);
  }

  public Rect grown(double sideways, double upAndDown) {
    return new Rect(left - sideways, top - upAndDown, right + sideways, bottom + upAndDown);
  }

  public Rect moved(double dx, double dy) {
    return new Rect(left + dx, top + dy, right + dx, bottom + dy);
  }

  public Rect union(Rect other) {
    return new Rect(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  public boolean contains(Point point) {
    return point.x() >= left && point.x() <= right && point.y() >= top && point.y() <= bottom;
  }

  public boolean contains(Rect other) {
    return other.left >= left && other.right <= right && other.top >= top && other.bottom <= bottom;
  }

  public boolean overlaps(Rect other) {
    return other.left < right && other.right > left && other.top < bottom && other.bottom > top;
  }
}
