package rfx.figure;

import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.graph.Execution;
import rfx.graph.Link;

/** One element of a figure. */
public sealed interface Shape {
  Rect bounds();

  void paint(Surface surface);

  /** A copy elsewhere, whose ids start with a prefix so that two figures can be joined. */
  Shape moved(double dx, double dy, String prefix);

  /**
   * A text centred on a point.
   *
   * @param id what arrows call it; empty if none ends here
   * @param subject the event, or the node of another kind of graph, that it stands for
   * @param caption a smaller line above the text, or an empty one
   */
  record Label(
      String id,
      int subject,
      Text text,
      Text caption,
      Point centre,
      Ink ink,
      Tone tone,
      boolean overlined)
      implements Shape {
    public Label(
        String id, int subject, Text text, Point centre, Ink ink, Tone tone, boolean overlined) {
      this(id, subject, text, Text.NONE, centre, ink, tone, overlined);
    }

    public static Label note(Text text, Point centre, Ink ink) {
      return note(text, centre, ink, Tone.NORMAL);
    }

    /** A note that starts at a point, rather than having its centre there. */
    public static Label startingAt(Text text, double left, double y, Ink ink) {
      return note(text, new Point(left + text.width() / 2, y), ink);
    }

    /** A label that stands for nothing. */
    public static Label note(Text text, Point centre, Ink ink, Tone tone) {
      return new Label("", Execution.NONE, text, centre, ink, tone, false);
    }

    /** A dim copy that stands for nothing. */
    public Label faint() {
      return new Label("", Execution.NONE, text, caption, centre, ink, Tone.DIM, overlined);
    }

    @Override
    public Rect bounds() {
      return Rect.around(
          centre, Math.max(text.width(), caption.width()), text.size() * 1.1 + caption.size());
    }

    @Override
    public void paint(Surface surface) {
      double width = text.width();
      Point origin = centre.plus(-width / 2, text.size() * 0.27 + caption.size() / 2);
      surface.line(text, origin, ink, tone.opacity());
      if (!caption.runs().isEmpty()) {
        Point above = new Point(centre.x() - caption.width() / 2, origin.y() - text.size() * 1.02);
        surface.line(caption, above, Ink.MUTED, tone.opacity());
      }
      if (overlined) {
        Point left = origin.plus(0, -text.size() * 0.64);
        Path2D line = polyline(List.of(left, left.plus(width, 0)));
        surface.stroke(line, Surface.Stroke.solid(ink, 0.9), tone.opacity());
      }
    }

    @Override
    public Shape moved(double dx, double dy, String prefix) {
      String named = id.isEmpty() ? id : prefix + id;
      return new Label(named, subject, text, caption, centre.plus(dx, dy), ink, tone, overlined);
    }
  }

  /**
   * A line between two labels.
   *
   * @param link the edge that it stands for, if any
   */
  record Arrow(
      @Nullable Link link,
      String fromId,
      String toId,
      Route route,
      Pen pen,
      Tone tone,
      boolean headed)
      implements Shape {
    /** A line that joins no labels. */
    public Arrow(Route route, Pen pen, Tone tone, boolean headed) {
      this(null, "", "", route, pen, tone, headed);
    }

    @Override
    public Rect bounds() {
      return route.curve().bounds().grown(5);
    }

    @Override
    public void paint(Surface surface) {
      paint(surface, 1);
    }

    /** Paints the first share of its length, for an edge that draws itself in. */
    public void paint(Surface surface, double share) {
      Curve curve = share < 1 ? route.curve().between(0, Math.max(0.02, share)) : route.curve();
      double width = pen.width() * tone.weight();
      double head = headed ? 5.2 + 1.9 * width : 0;
      Curve shaft = curve.between(0, Math.max(0.1, 1 - 0.6 * head / curve.roughLength()));
      double dash = pen.dash() * (pen == Pen.MO ? tone.weight() : 1);
      surface.stroke(
          shaft.path(), new Surface.Stroke(pen.ink(), width, dash, pen.gap()), tone.opacity());
      if (headed) {
        Point tip = curve.end();
        double back = tip.angleTo(shaft.end());
        Point notch = tip.along(back, 0.62 * head);
        Path2D stealth =
            polyline(
                List.of(tip, tip.along(back - 0.42, head), notch, tip.along(back + 0.42, head)));
        stealth.closePath();
        surface.fill(stealth, pen.ink(), tone.opacity());
      }
    }

    @Override
    public Shape moved(double dx, double dy, String prefix) {
      Route there = new Route(route.curve().moved(dx, dy), route.leaving(), route.arriving());
      return new Arrow(link, prefix + fromId, prefix + toId, there, pen, tone, headed);
    }
  }

  /** A rectangle with round corners; a disc if they are round enough. */
  record Box(Rect bounds, double radius, @Nullable Ink fill, @Nullable Ink outline, Tone tone)
      implements Shape {
    public Box(Rect bounds, double radius, @Nullable Ink fill, @Nullable Ink outline) {
      this(bounds, radius, fill, outline, Tone.NORMAL);
    }

    public static Box filled(Rect bounds, Ink fill) {
      return new Box(bounds, 6, fill, null);
    }

    @Override
    public void paint(Surface surface) {
      RoundRectangle2D area =
          new RoundRectangle2D.Double(
              bounds.left(), bounds.top(), bounds.width(), bounds.height(), 2 * radius, 2 * radius);
      Path2D path = new Path2D.Double(area);
      if (fill != null) {
        surface.fill(path, fill, fill == Ink.PAPER ? 1 : tone.opacity());
      }
      if (outline != null) {
        surface.stroke(path, Surface.Stroke.solid(outline, 1.2 * tone.weight()), tone.opacity());
      }
    }

    @Override
    public Shape moved(double dx, double dy, String prefix) {
      return new Box(bounds.moved(dx, dy), radius, fill, outline, tone);
    }
  }

  /** Straight lines through some points: filled, or stroked if it has a width. */
  record Polygon(List<Point> points, Ink ink, double width) implements Shape {
    public static Polygon line(Point from, Point to, Ink ink, double width) {
      return new Polygon(List.of(from, to), ink, width);
    }

    @Override
    public Rect bounds() {
      return Rect.enclosing(points.stream().map(point -> Rect.around(point, 0, 0)));
    }

    @Override
    public void paint(Surface surface) {
      Path2D path = polyline(points);
      if (width > 0) {
        surface.stroke(path, Surface.Stroke.solid(ink, width), 1);
      } else {
        path.closePath();
        surface.fill(path, ink, 1);
      }
    }

    @Override
    public Shape moved(double dx, double dy, String prefix) {
      return new Polygon(points.stream().map(point -> point.plus(dx, dy)).toList(), ink, width);
    }
  }

  private static Path2D polyline(List<Point> points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points.get(0).x(), points.get(0).y());
    points.subList(1, points.size()).forEach(point -> path.lineTo(point.x(), point.y()));
    return path;
  }
}
