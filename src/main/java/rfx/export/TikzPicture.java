package rfx.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.figure.Curve;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Route;
import rfx.figure.Shape;
import rfx.figure.Tone;
import rfx.figure.layout.EventLabels;
import rfx.graph.LimitException;

/** One figure as a tikzpicture whose edges and their labels follow a node that is moved. */
final class TikzPicture {
  /** At this scale a label of the figure is as large as 10-point type. */
  static final double CM_PER_UNIT = 0.0185;

  private static final double POINTS_PER_UNIT = CM_PER_UNIT * 28.45;

  /** TeX's largest dimension is 575 cm. */
  private static final double LARGEST_CM = 500;

  private record Node(String name, Rect box) {}

  private final Figure figure;
  private final Latex latex;
  private final Map<String, Node> nodes = new HashMap<>();

  TikzPicture(Figure figure, Latex latex) {
    this.figure = figure;
    this.latex = latex;
    Map<String, Integer> uses = new HashMap<>();
    for (Shape.Label label : figure.all(Shape.Label.class).toList()) {
      if (!label.id().isEmpty()) {
        String stem = stemOf(label.text().plain());
        int use = uses.merge(stem, 1, Integer::sum);
        nodes.put(
            label.id(), new Node(use == 1 ? stem : stem + "-" + use, label.bounds().grown(4)));
      }
    }
  }

  /** "a: w(x)" gives a, "w1(x)" gives w1, and "w(x)=1" gives wx. */
  private static String stemOf(String label) {
    String stem =
        label
            .replaceFirst("(?s)[:=].*", "")
            .replaceFirst("(?<=\\d)\\(.*", "")
            .replaceAll("[^A-Za-z0-9]", "");
    return stem.isEmpty() ? "event" : stem;
  }

  String text(boolean fixedBounds) {
    Rect bounds = figure.bounds();
    if (Math.max(bounds.width(), bounds.height()) * CM_PER_UNIT > LARGEST_CM) {
      throw new LimitException("this figure is larger than TeX can set; export it as PDF or SVG");
    }
    StringBuilder out = new StringBuilder("\\begin{tikzpicture}[figure]\n");
    if (fixedBounds) {
      out.append("  \\useasboundingbox ").append(corners(bounds)).append(";\n");
    }
    List<String> behind = new ArrayList<>();
    List<String> named = new ArrayList<>();
    List<String> rest = new ArrayList<>();
    List<Shape> shapes = figure.shapes();
    for (int i = 0; i < shapes.size(); i++) {
      Shape shape = shapes.get(i);
      if (shape instanceof Shape.Label label) {
        (label.id().isEmpty() ? rest : named).add(node(label));
      } else if (shape instanceof Shape.Arrow arrow) {
        Shape.Label label = i + 1 < shapes.size() ? labelOf(arrow, shapes.get(i + 1)) : null;
        rest.add(arrow(arrow, label == null ? "" : along(arrow.route().curve(), label)));
        i += label == null ? 0 : 1;
      } else if (shape instanceof Shape.Box box) {
        (box.fill() == Ink.YES || box.fill() == Ink.NO ? rest : behind).add(box(box));
      } else if (shape instanceof Shape.Polygon polygon) {
        (polygon.width() > 0 && polygon.ink() != Ink.REGION ? rest : behind).add(polygon(polygon));
      }
    }
    List.of(behind, named, rest)
        .forEach(lines -> lines.forEach(line -> out.append("  ").append(line).append('\n')));
    return out.append("\\end{tikzpicture}\n").toString();
  }

  /** An edge's label comes right after it among the shapes. */
  private static Shape.@Nullable Label labelOf(Shape.Arrow arrow, Shape next) {
    return arrow.link() != null
            && next instanceof Shape.Label label
            && label.id().isEmpty()
            && label.ink() == arrow.pen().ink()
        ? label
        : null;
  }

  private String node(Shape.Label label) {
    Node node = nodes.get(label.id());
    double scale = label.text().size() / EventLabels.SIZE;
    String options =
        options(
            node == null ? "inner sep=0pt" : "event",
            label.ink() == Ink.TEXT ? "" : "text=" + colour(label.ink()),
            scale == 1 ? "" : "scale=" + Numbers.of(scale),
            label.tone() == Tone.DIM ? "dim" : "");
    String name = node == null ? "" : " (" + node.name() + ")";
    return "\\node%s%s at %s %s;".formatted(options, name, at(label.centre()), math(label));
  }

  private String math(Shape.Label label) {
    String math = latex.math(label.text());
    String line = "$" + (label.overlined() ? "\\overline{" + math + "}" : math) + "$";
    return label.caption().runs().isEmpty()
        ? "{" + line + "}"
        : String.format(
            "{\\shortstack{\\footnotesize\\color{%s}$%s$\\\\%s}}",
            colour(Ink.MUTED), latex.math(label.caption()), line);
  }

  private String along(Curve curve, Shape.Label label) {
    double place =
        IntStream.rangeClosed(0, 20)
            .mapToObj(i -> i / 20.0)
            .min(Comparator.comparingDouble(t -> curve.at(t).distanceTo(label.centre())))
            .orElseThrow();
    Point foot = curve.at(place);
    return String.format(
        "node[relation, pos=%s, shift={%s}] %s ",
        Numbers.of(place), at(label.centre().plus(-foot.x(), -foot.y())), math(label));
  }

  private String arrow(Shape.Arrow arrow, String label) {
    String draw =
        "\\draw" + options(styleOf(arrow.pen()), arrow.headed() ? "->" : "", toneOf(arrow.tone()));
    Curve curve = arrow.route().curve();
    Node from = nodes.get(arrow.fromId().replaceFirst("\\..*", ""));
    Node to = nodes.get(arrow.toId().replaceFirst("\\..*", ""));
    if (from == null || to == null) {
      return draw + " " + at(curve.start()) + controls(curve) + label + at(curve.end()) + ";";
    }
    String path =
        arrow.fromId().equals(arrow.toId())
            ? " to[loop above] "
            : path(arrow.route(), from.box(), to.box());
    String start = arrow.fromId().replaceFirst("[^.]*", from.name());
    String end = arrow.toId().replaceFirst("[^.]*", to.name());
    return "%s (%s)%s%s(%s);".formatted(draw, start, path, label, end);
  }

  /**
   * A line, or the bend with which TikZ passes the same midpoint. It bends between the borders of
   * two nodes, and a figure between their centres, so the angles differ.
   */
  private static String path(Route route, Rect from, Rect to) {
    double angle = route.leaving();
    if (angle != route.arriving()) {
      return controls(route.curve());
    }
    if (angle == 0) {
      return " -- ";
    }
    double wanted =
        route.curve().samples(4).stream()
            .mapToDouble(point -> aside(from, to, point))
            .max()
            .orElseThrow();
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int degrees = 1; degrees <= 90; degrees++) {
      Point middle = tikzMidpoint(from, to, Math.copySign(degrees, angle));
      double error = Math.abs(wanted - aside(from, to, middle));
      best = error < least ? degrees : best;
      least = Math.min(least, error);
    }
    // A wide swing, or one whose angle would change much, keeps its control points.
    return least > 2 || Math.abs(best - Math.abs(angle)) > 15 + best / 3
        ? controls(route.curve())
        : String.format(" to[bend %s=%d] ", angle > 0 ? "left" : "right", best);
  }

  private static Point tikzMidpoint(Rect from, Rect to, double degrees) {
    double direction = from.centre().angleTo(to.centre());
    double leaving = direction - Math.toRadians(degrees);
    double arriving = direction + Math.PI + Math.toRadians(degrees);
    Point start = border(from, leaving);
    Point end = border(to, arriving);
    double handle = Curve.LOOSENESS * start.distanceTo(end);
    return new Curve(start, start.along(leaving, handle), end.along(arriving, handle), end).at(0.5);
  }

  private static Point border(Rect box, double angle) {
    double reach =
        Math.min(box.width() / Math.abs(Math.cos(angle)), box.height() / Math.abs(Math.sin(angle)));
    return box.centre().along(angle, reach / 2);
  }

  /** How far a point is from the line through two nodes. */
  private static double aside(Rect from, Rect to, Point point) {
    Point origin = from.centre();
    return Math.abs(
        origin.distanceTo(point) * Math.sin(origin.angleTo(point) - origin.angleTo(to.centre())));
  }

  private static String controls(Curve curve) {
    return " .. controls %s and %s .. ".formatted(at(curve.first()), at(curve.second()));
  }

  private static String box(Shape.Box box) {
    boolean round = 2 * box.radius() >= box.bounds().width();
    String options =
        options(
            box.fill() == null ? "" : "fill=" + colour(box.fill()),
            box.outline() == null ? "" : "draw=" + colour(box.outline()),
            box.outline() == null ? "" : "line width=" + points(1.2),
            toneOf(box.tone()),
            round || box.radius() == 0 ? "" : "rounded corners=" + points(box.radius()));
    String circle = at(box.bounds().centre()) + " circle (" + points(box.radius()) + ")";
    return "\\path%s %s;".formatted(options, round ? circle : corners(box.bounds()));
  }

  private static String polygon(Shape.Polygon polygon) {
    String path =
        polygon.points().stream().map(TikzPicture::at).collect(Collectors.joining(" -- "));
    return polygon.width() > 0
        ? String.format(
            "\\draw[%s, line width=%s] %s;", colour(polygon.ink()), points(polygon.width()), path)
        : String.format("\\fill[%s] %s -- cycle;", colour(polygon.ink()), path);
  }

  private static String options(String... options) {
    return Stream.of(options)
        .filter(option -> !option.isEmpty())
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private static String toneOf(Tone tone) {
    return tone == Tone.NORMAL ? "" : tone.name().toLowerCase(Locale.ROOT);
  }

  static String styleOf(Pen pen) {
    return pen.name().toLowerCase(Locale.ROOT);
  }

  static String colour(Ink ink) {
    return "rfx" + ink.name().toLowerCase(Locale.ROOT);
  }

  private static String corners(Rect rect) {
    Point corner = new Point(rect.left(), rect.top());
    return at(corner) + " rectangle " + at(new Point(rect.right(), rect.bottom()));
  }

  private static String at(Point point) {
    return Numbers.format("(%s,%s)", point.x() * CM_PER_UNIT, -point.y() * CM_PER_UNIT);
  }

  static String points(double units) {
    return Numbers.of(units * POINTS_PER_UNIT) + "pt";
  }
}
