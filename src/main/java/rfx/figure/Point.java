package rfx.figure;

/** A point of a figure. The y axis points down. */
public record Point(double x, double y) {
  public Point plus(double dx, double dy) {
    return new Point(x + dx, y + dy);
  }

  public double distanceTo(Point other) {
    return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }

  /** The direction of another point, in radians. */
  public double angleTo(Point other) {
    return Math.atan2(other.y - y, other.x - x);
  }

  public Point along(double angle, double distance) {
    return plus(Math.cos(angle) * distance, Math.sin(angle) * distance);
  }

  public Point towards(Point other, double share) {
    return plus((other.x - x) * share, (other.y - y) * share);
  }
}
