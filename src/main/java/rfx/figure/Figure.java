package rfx.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.graph.Execution;
import rfx.graph.Link;

/** Shapes in the order of their painting. The canvas and every export paint the same ones. */
public record Figure(List<Shape> shapes, Rect bounds) implements Picture {
  public static final Figure EMPTY = new Figure(List.of(), new Rect(0, 0, 1, 1));

  private static final double MARGIN = 6;

  /** A figure cropped to its shapes. */
  public static Figure of(List<Shape> shapes) {
    return shapes.stream()
        .map(Shape::bounds)
        .reduce(Rect::union)
        .map(bounds -> new Figure(List.copyOf(shapes), bounds.grown(MARGIN)))
        .orElse(EMPTY);
  }

  /** Figures side by side, with their middles level. */
  public static Figure row(List<Figure> figures, double gap) {
    if (figures.size() == 1) {
      return figures.get(0);
    }
    List<Shape> shapes = new ArrayList<>();
    double height = figures.stream().mapToDouble(figure -> figure.bounds.height()).max().orElse(1);
    double left = 0;
    for (int i = 0; i < figures.size(); i++) {
      Rect bounds = figures.get(i).bounds;
      String prefix = i == 0 ? "" : "p" + i;
      for (Shape shape : figures.get(i).shapes) {
        shapes.add(shape.moved(left - bounds.left(), height / 2 - bounds.centre().y(), prefix));
      }
      left += bounds.width() + gap;
    }
    return new Figure(shapes, new Rect(0, 0, left - gap, height));
  }

  /** A copy with its centre at the origin. */
  public Figure centred() {
    Point centre = bounds.centre();
    List<Shape> moved =
        shapes.stream().map(shape -> shape.moved(-centre.x(), -centre.y(), "")).toList();
    return new Figure(moved, Rect.around(new Point(0, 0), bounds.width(), bounds.height()));
  }

  public Figure withBounds(Rect other) {
    return new Figure(shapes, other);
  }

  @Override
  public void paint(Surface surface) {
    shapes.forEach(shape -> shape.paint(surface));
  }

  public <T extends Shape> Stream<T> all(Class<T> kind) {
    return shapes.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** The labels that stand for events, or for the nodes of another graph. */
  public Stream<Shape.Label> nodes() {
    return all(Shape.Label.class).filter(label -> label.subject() != Execution.NONE);
  }

  /** The edges that its arrows stand for. */
  public Stream<Link> links() {
    return all(Shape.Arrow.class).map(Shape.Arrow::link).filter(Objects::nonNull);
  }

  public Optional<Shape.Label> nodeOf(int subject) {
    return nodes().filter(label -> label.subject() == subject).findFirst();
  }

  public Optional<Shape.Label> nodeAt(Point point) {
    return nodes().filter(label -> label.bounds().grown(9, 7).contains(point)).findFirst();
  }

  /** The nearest edge within reach of a point. */
  public Optional<Shape.Arrow> arrowAt(Point point, double reach) {
    return all(Shape.Arrow.class)
        .filter(arrow -> arrow.link() != null && arrow.bounds().grown(reach).contains(point))
        .filter(arrow -> distance(arrow, point) <= reach)
        .min(Comparator.comparingDouble(arrow -> distance(arrow, point)));
  }

  private static double distance(Shape.Arrow arrow, Point point) {
    return arrow.route().curve().samples(3).stream()
        .mapToDouble(point::distanceTo)
        .min()
        .orElseThrow();
  }
}
