package rfx.figure.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.figure.Curve;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Route;
import rfx.figure.Text;

/**
 * Finds room for edges and small labels among what is there already. Each takes the cheapest of a
 * few candidates: crossing a label costs most, then running along another edge, then bending.
 */
final class Router {
  private static final double CELL = 24;
  private static final double SPACING = 4;
  private static final double TOO_CLOSE = 8;
  private static final double THROUGH_LABEL = 400;

  /** What it costs an edge to run beside another for so long that they look like one. */
  private static final double ALONGSIDE = 120;

  private static final int LONGEST_ALONGSIDE = 14;
  private static final List<Integer> SLIGHT = List.of(7, -7, 4, -4);
  private static final List<Integer> BENDS =
      List.of(0, 12, -12, 22, -22, 33, -33, 45, -45, 60, -60, 75, -75, 90, -90);
  private static final List<Integer> STEEP = List.of(80, -80, 90, -90);
  private static final double[] LABEL_POSITIONS = {0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.14, 0.86};

  /** A family of curves. Each is tried only if all before it cost more than it can bear. */
  private record Pass(boolean even, double looseness, List<Integer> bends, double bearable) {}

  private static final List<Pass> PASSES =
      List.of(
          new Pass(true, 1, BENDS, 0),
          new Pass(true, 1, SLIGHT, ALONGSIDE),
          new Pass(false, 1, BENDS, ALONGSIDE),
          new Pass(true, 1.5, STEEP, THROUGH_LABEL),
          new Pass(true, 2.2, STEEP, THROUGH_LABEL),
          new Pass(true, 3.2, STEEP, THROUGH_LABEL),
          new Pass(false, 1.6, BENDS, THROUGH_LABEL));

  private final @Nullable Router below;
  private final Map<Long, List<Rect>> boxes = new HashMap<>();
  private final Map<Long, List<Point>> lines = new HashMap<>();

  private final List<Rect> quiet;
  private double left = Double.MAX_VALUE;
  private double right = -Double.MAX_VALUE;

  Router() {
    below = null;
    quiet = new ArrayList<>();
  }

  /** A router that sees all that another holds, and adds nothing to it. */
  Router(Router below) {
    this.below = below;
    quiet = below.quiet;
    left = below.left;
    right = below.right;
  }

  void occupy(Rect box) {
    left = Math.min(left, box.left());
    right = Math.max(right, box.right());
    for (long cell : cellsOf(box)) {
      boxes.computeIfAbsent(cell, key -> new ArrayList<>()).add(box);
    }
  }

  /** Edges may cross such an area, but their labels keep out of it if they can. */
  void keepQuiet(Rect area) {
    quiet.add(area);
  }

  Route occupy(Route route) {
    for (Point point : route.curve().samples(SPACING)) {
      lines.computeIfAbsent(cellOf(point), key -> new ArrayList<>()).add(point);
    }
    return route;
  }

  /** Routes an edge between two occupied boxes. */
  Route route(Rect source, Rect target) {
    return occupy(best(source, target));
  }

  /**
   * Routes an edge that another will join between the same boxes. If it would be straight, it bows
   * a little, since there may be no room for the other to go round it.
   */
  Route routeFirstOfTwo(Rect source, Rect target) {
    Route best = best(source, target);
    for (int bend : best.leaving() == 0 && best.arriving() == 0 ? SLIGHT : List.<Integer>of()) {
      Route bowed = Route.between(source, target, bend, bend);
      if (cost(bowed, source, target, ALONGSIDE) < ALONGSIDE) {
        return occupy(bowed);
      }
    }
    return occupy(best);
  }

  private Route best(Rect source, Rect target) {
    Route best = Route.between(source, target, 0, 0);
    double bestCost = Double.MAX_VALUE;
    int side = firstSide(source.centre(), target.centre());
    for (int pass = 0; pass < PASSES.size() && bestCost >= PASSES.get(pass).bearable(); pass++) {
      Pass kind = PASSES.get(pass);
      for (int leaving : kind.bends()) {
        for (int arriving : kind.even() ? List.of(leaving) : kind.bends()) {
          double cost = (Math.abs(leaving) + Math.abs(arriving)) * 0.12;
          if (cost < bestCost) {
            Route route =
                Route.between(source, target, side * leaving, side * arriving, kind.looseness());
            cost += cost(route, source, target, bestCost - cost);
            best = cost < bestCost ? route : best;
            bestCost = Math.min(cost, bestCost);
          }
        }
      }
    }
    return best;
  }

  /** Within a column, an edge bows away from the middle of the picture, where later ones crowd. */
  private int firstSide(Point from, Point to) {
    boolean oneColumn = Math.abs(from.x() - to.x()) < 1;
    return oneColumn && (from.y() < to.y()) == (2 * from.x() < left + right) ? -1 : 1;
  }

  private double cost(Route route, Rect source, Rect target, double enough) {
    double cost = 0;
    int alongside = 0;
    List<Point> points = route.curve().samples(SPACING);
    for (int i = 0; i < points.size() && cost < enough; i++) {
      Point point = points.get(i);
      for (Router layer = this; layer != null; layer = layer.below) {
        for (Rect box : layer.boxes.getOrDefault(cellOf(point), List.of())) {
          cost +=
              box.contains(point) && !box.equals(source) && !box.equals(target) ? THROUGH_LABEL : 0;
        }
      }
      boolean atEnd = i == 0 || i == points.size() - 1;
      boolean close = hasLineIn(Rect.around(point, 1.5 * TOO_CLOSE, 1.5 * TOO_CLOSE));
      alongside = close ? alongside + 1 : 0;
      cost += close ? (atEnd ? 3 : 1.2) : 0;
      cost += alongside == Math.max(LONGEST_ALONGSIDE, points.size() / 3) ? ALONGSIDE : 0;
    }
    return cost;
  }

  /** A free place for a label beside an edge, if there is one. */
  Optional<Point> beside(Route route, Text text) {
    List<Point> candidates = new ArrayList<>();
    double width = text.width() + 4;
    double height = text.size() + 2;
    Curve curve = route.curve();
    for (double t : LABEL_POSITIONS) {
      double normal = curve.angleAt(t) - Math.PI / 2;
      double distance =
          (Math.abs(Math.cos(normal)) * width + Math.abs(Math.sin(normal)) * height) / 2 + 2.5;
      boolean leftFirst = route.leaving() == 0 ? Math.sin(normal) <= 0 : route.leaving() > 0;
      candidates.add(curve.at(t).along(normal, leftFirst ? distance : -distance));
      candidates.add(curve.at(t).along(normal, leftFirst ? -distance : distance));
    }
    // A label that another edge passes closely could be taken for that edge's.
    return firstFree(candidates, width, height, route, 17)
        .or(() -> firstFree(candidates, width, height, route, 7))
        .or(() -> firstFree(candidates, width, height, route, 0));
  }

  /** A free place for a note near a box, if there is one. */
  Optional<Point> near(Rect box, double width, double height) {
    Point centre = box.centre();
    double aside = (box.width() + width) / 2 + 1;
    double away = (box.height() + height) / 2 + 0.5;
    List<Point> candidates =
        new ArrayList<>(List.of(centre.plus(-aside, 0), centre.plus(aside, 0)));
    for (double shift : new double[] {width / 2 + 6, 0, aside - 8, aside + 6}) {
      for (double dy : new double[] {-away, away}) {
        candidates.add(centre.plus(-shift, dy));
        candidates.add(centre.plus(shift, dy));
      }
    }
    return firstFree(candidates, width, height, null, 0);
  }

  /**
   * A place on a corner of a box, so that it is plain whose it is: one without edges if possible.
   */
  Point atCorner(Rect box, double size) {
    Rect rim = box.grown(1, 0.5);
    List<Point> corners =
        List.of(
            new Point(rim.left(), rim.top()),
            new Point(rim.right(), rim.top()),
            new Point(rim.left(), rim.bottom()),
            new Point(rim.right(), rim.bottom()));
    Point corner =
        Collections.min(
            corners, Comparator.comparingInt(each -> crowding(Rect.around(each, size, size), box)));
    occupy(Rect.around(corner, size, size));
    return corner;
  }

  private int crowding(Rect area, Rect own) {
    return (hasBoxIn(area, own) ? 2 : 0) + (hasLineIn(area) ? 1 : 0);
  }

  private Optional<Point> firstFree(
      List<Point> candidates, double width, double height, @Nullable Route own, double clearance) {
    Set<Point> ownLine =
        own == null || clearance == 0 ? Set.of() : new HashSet<>(own.curve().samples(SPACING));
    for (Point centre : candidates) {
      Rect box = Rect.around(centre, width, height);
      if (!hasBoxIn(box, Rect.EVERYWHERE)
          && !hasLineIn(box)
          && (clearance == 0
              || (quiet.stream().noneMatch(box::overlaps)
                  && ownLine.containsAll(linesIn(box.grown(clearance)))))) {
        occupy(box);
        return Optional.of(centre);
      }
    }
    return Optional.empty();
  }

  /** Whether an edge that this router added, not one below it, runs through an area. */
  boolean addedLineIn(Rect area) {
    return around(area, lines).anyMatch(area::contains);
  }

  private static <T> Stream<T> around(Rect area, Map<Long, List<T>> byCell) {
    return cellsOf(area).stream().flatMap(cell -> byCell.getOrDefault(cell, List.of()).stream());
  }

  private boolean hasLineIn(Rect area) {
    return !linesIn(area).isEmpty();
  }

  private List<Point> linesIn(Rect area) {
    List<Point> found = new ArrayList<>();
    for (long cell : cellsOf(area)) {
      for (Router layer = this; layer != null; layer = layer.below) {
        for (Point point : layer.lines.getOrDefault(cell, List.of())) {
          if (area.contains(point)) {
            found.add(point);
          }
        }
      }
    }
    return found;
  }

  private boolean hasBoxIn(Rect area, Rect ignored) {
    return around(area, boxes).anyMatch(box -> area.overlaps(box) && !box.equals(ignored))
        || (below != null && below.hasBoxIn(area, ignored));
  }

  private static List<Long> cellsOf(Rect area) {
    List<Long> cells = new ArrayList<>(4);
    for (long x = index(area.left()); x <= index(area.right()); x++) {
      for (long y = index(area.top()); y <= index(area.bottom()); y++) {
        cells.add(key(x, y));
      }
    }
    return cells;
  }

  private static long cellOf(Point point) {
    return key(index(point.x()), index(point.y()));
  }

  private static long index(double coordinate) {
    return (long) Math.floor(coordinate / CELL);
  }

  private static long key(long x, long y) {
    return x * 1_000_003 + y;
  }
}
