package rfx.figure;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;

/** A cubic Bézier curve. */
public record Curve(Point start, Point first, Point second, Point end) {
  /** TikZ's distance from an end to its control point, so that bends look as they do there. */
  public static final double LOOSENESS = 0.3915;

  private static final double LONGEST_HANDLE = 220;
  private static final double SHORTEST_HANDLE = 18;
  private static final int MOST_SAMPLES = 400;

  /** A curve that leaves and arrives at these angles, in degrees to the left of the direct line. */
  public static Curve bent(Point from, Point to, double leaving, double arriving) {
    double direction = from.angleTo(to);
    double handle = Math.min(LONGEST_HANDLE, LOOSENESS * from.distanceTo(to));
    if (from.equals(to)) { // A loop above its event.
      return new Curve(from, from.plus(-40, -60), from.plus(40, -60), to);
    }
    handle = leaving == 0 && arriving == 0 ? handle : Math.max(SHORTEST_HANDLE, handle);
    return new Curve(
        from,
        from.along(direction - Math.toRadians(leaving), handle),
        to.along(direction + Math.PI + Math.toRadians(arriving), handle),
        to);
  }

  /** The bend, in degrees, at which a curve between two points passes near a third. */
  public static double bendThrough(Point from, Point to, Point via) {
    double aside = -from.distanceTo(via) * Math.sin(from.angleTo(via) - from.angleTo(to));
    double reach = 0.75 * Math.min(LONGEST_HANDLE, LOOSENESS * from.distanceTo(to));
    return Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, aside / reach))));
  }

  /** The same curve with its control points further out, so that it swings wider. */
  public Curve loosened(double factor) {
    return new Curve(start, start.towards(first, factor), end.towards(second, factor), end);
  }

  public Point at(double t) {
    return blossom(t, t, t);
  }

  /** The direction of travel, in radians. */
  public double angleAt(double t) {
    return blossom(t, t, 0).angleTo(blossom(t, t, 1));
  }

  public Curve between(double from, double to) {
    return new Curve(at(from), blossom(from, from, to), blossom(from, to, to), at(to));
  }

  /** The part outside the boxes at its two ends. */
  public Curve clipped(Rect source, Rect target) {
    double from = exit(source, 0, 0.5);
    double to = exit(target, 1, 0.5);
    return from < to ? between(from, to) : between(0.45, 0.55);
  }

  private double exit(Rect box, double inside, double limit) {
    double in = inside;
    double out = box.contains(at(limit)) ? 1 - inside : limit;
    for (int i = 0; i < 16; i++) {
      double middle = (in + out) / 2;
      if (box.contains(at(middle))) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return out;
  }

  public double roughLength() {
    double hull = start.distanceTo(first) + first.distanceTo(second) + second.distanceTo(end);
    return (hull + start.distanceTo(end)) / 2;
  }

  /** Points along it, about this far apart. */
  public List<Point> samples(double spacing) {
    int count = (int) Math.max(2, Math.min(MOST_SAMPLES, roughLength() / spacing));
    List<Point> points = new ArrayList<>();
    for (int i = 0; i <= count; i++) {
      points.add(at((double) i / count));
    }
    return points;
  }

  public Rect bounds() {
    Rect bounds = Rect.spanning(start, end);
    for (int i = 1; i < 8; i++) {
      bounds = bounds.union(Rect.around(at(i / 8.0), 0, 0));
    }
    return bounds;
  }

  Path2D path() {
    Path2D path = new Path2D.Double();
    path.moveTo(start.x(), start.y());
    path.curveTo(first.x(), first.y(), second.x(), second.y(), end.x(), end.y());
    return path;
  }

  public Curve moved(double dx, double dy) {
    return new Curve(start.plus(dx, dy), first.plus(dx, dy), second.plus(dx, dy), end.plus(dx, dy));
  }

  private Point blossom(double a, double b, double c) {
    Point middle = first.towards(second, a);
    return start
        .towards(first, a)
        .towards(middle, b)
        .towards(middle.towards(second.towards(end, a), b), c);
  }
}
