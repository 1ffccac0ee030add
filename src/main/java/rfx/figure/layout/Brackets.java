package rfx.figure.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.graph.Execution;
import rfx.graph.Pair;

/** A bracket beside each critical section, and a pair round each grace period. */
public final class Brackets {
  private static final double GAP = 7;
  private static final double SERIF = 7;
  private static final double WEIGHT = 2;
  private static final Set<String> GRACE_PERIODS = Set.of("Sync-rcu", "Sync-srcu");

  private final GraphLayout layout;
  private final Execution execution;

  public Brackets(GraphLayout layout) {
    this.layout = layout;
    execution = layout.drawing().execution();
  }

  /** The brackets whose ends are among some events. */
  public List<Shape> among(Set<Integer> events) {
    List<Shape> shapes = new ArrayList<>();
    List<Pair> sections = execution.relation("section");
    for (Pair section : sections) {
      if (events.contains(section.from())
          && events.contains(section.to())
          && execution.isPoBefore(section.from(), section.to())) {
        long inner =
            sections.stream()
                .filter(other -> other.from() > section.from() && other.to() < section.to())
                .count();
        // On the side that faces away from the middle, where no edges are.
        boolean left = 2 * execution.threadOf(section.from()) < execution.threadCount();
        shapes.add(bracket(extentOf(section).grown(GAP * (double) (inner + 1), 0), left));
      }
    }
    for (int event : events) {
      if (!execution.isInit(event)
          && execution.tags(event).stream().anyMatch(GRACE_PERIODS::contains)) {
        shapes.add(bracket(layout.boxOf(event), true));
        shapes.add(bracket(layout.boxOf(event), false));
      }
    }
    return shapes;
  }

  private Rect extentOf(Pair section) {
    return Rect.enclosing(
        IntStream.rangeClosed(section.from(), section.to()).mapToObj(layout::boxOf));
  }

  private static Shape bracket(Rect round, boolean left) {
    double x = left ? round.left() : round.right();
    double serif = left ? SERIF : -SERIF;
    Point top = new Point(x, round.top());
    Point bottom = new Point(x, round.bottom());
    List<Point> points = List.of(top.plus(serif, 0), top, bottom, bottom.plus(serif, 0));
    return new Shape.Polygon(points, Ink.ROLE, WEIGHT);
  }
}
