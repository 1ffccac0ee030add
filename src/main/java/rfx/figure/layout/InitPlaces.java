package rfx.figure.layout;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import rfx.graph.Cell;
import rfx.graph.Execution;
import rfx.graph.Groups;

/**
 * Puts the initial writes of a small graph next to their readers, where their rf edges cross least.
 * A cycle through such a read then keeps the middle of the picture to itself.
 */
final class InitPlaces {
  private static final double LABEL_HEIGHT = 0.62;
  private static final double CROSSING = 1.5;
  private static final double THROUGH_LABEL = 6;
  private static final double OVERLAP = 1000;

  /** An initial write comes first, so it reads best above its reader, or else straight below. */
  private static final double BELOW = 0.2;

  private static final double BELOW_ASLANT = 0.9;

  /** Stands for the row above the threads' names, which {@link InitColumns} fills. */
  private static final double TOP = -1.3;

  private final Execution execution;
  private final IntFunction<Cell> cellOf;
  private final IntToDoubleFunction widthOf;
  private final int columns;
  private final List<Rectangle2D> labels = new ArrayList<>();
  private final List<Line2D> edges = new ArrayList<>();
  private double left;
  private double right;
  private double bottom;

  /** The width of an event's label is in columns. */
  InitPlaces(
      Execution execution, int columns, IntFunction<Cell> cellOf, IntToDoubleFunction widthOf) {
    this.execution = execution;
    this.columns = columns;
    this.cellOf = cellOf;
    this.widthOf = widthOf;
    right = columns - 1;
    IntStream.range(0, columns)
        .forEach(column -> labels.add(new Rectangle2D.Double(column - 0.2, -1, 0.4, 0.6)));
    for (int event = 0; event < execution.size(); event++) {
      occupy(event, cellOf.apply(event));
      for (int other = 0; other < execution.size(); other++) {
        if (areJoined(event, other)) {
          edges.add(line(cellOf.apply(event), cellOf.apply(other)));
        }
      }
    }
  }

  /**
   * The cell of each initial write that is better placed near its readers than above the threads.
   */
  Map<Integer, Cell> near(Groups readers) {
    Map<Integer, Cell> near = new HashMap<>();
    for (int init = execution.size(); init < execution.sizeWithInits(); init++) {
      if (readers.of(init).length > 0) {
        Cell best = place(init, readers.of(init));
        if (best.row() > TOP) {
          near.put(init, best);
        }
      }
    }
    return near;
  }

  /** Whether the picture is likely to have a po, rf or fr edge from one event to another. */
  private boolean areJoined(int from, int to) {
    int writer = execution.writerOf(from);
    return (to == from + 1 && execution.isPoBefore(from, to))
        || execution.writerOf(to) == from
        || (writer != Execution.NONE
            && execution.isInit(writer)
            && execution.writes(to)
            && execution.sameLocation(from, to)
            && execution.threadOf(from) != execution.threadOf(to));
  }

  private Cell place(int init, int[] readers) {
    List<Cell> ends = IntStream.of(readers).mapToObj(cellOf).toList();
    Cell best =
        ends.stream()
            .flatMap(reader -> around(reader, widthOf.applyAsDouble(init)).stream())
            .min(Comparator.comparingDouble(cell -> cost(init, cell, ends)))
            .orElseThrow();
    occupy(init, best);
    ends.forEach(reader -> edges.add(line(best, reader)));
    return best;
  }

  private List<Cell> around(Cell reader, double width) {
    double aside = Math.max(0.55, 0.35 + width / 2);
    List<Cell> cells = new ArrayList<>(List.of(new Cell(reader.column(), reader.row() + 1)));
    for (int side : new int[] {-1, 1}) {
      cells.add(new Cell(reader.column() + side * aside, reader.row() - 0.62));
      cells.add(new Cell(reader.column() + side * 0.5, reader.row() + 0.9));
      cells.add(new Cell(reader.column() + side * 0.5, TOP));
    }
    return cells;
  }

  private double cost(int init, Cell cell, List<Cell> readers) {
    Rectangle2D box = boxOf(init, cell);
    double cost = 0;
    if (cell.row() > TOP) {
      cost += OVERLAP * labels.stream().filter(box::intersects).count();
      cost += THROUGH_LABEL * edges.stream().filter(box::intersectsLine).count();
    }
    for (Cell reader : readers) {
      Line2D edge = line(cell, reader);
      double below = cell.column() == reader.column() ? BELOW : BELOW_ASLANT;
      cost += edge.getP1().distance(edge.getP2()) + (cell.row() < reader.row() ? 0 : below);
      cost += CROSSING * edges.stream().filter(other -> cross(edge, other)).count();
      cost += THROUGH_LABEL * labels.stream().filter(label -> crosses(edge, label)).count();
    }
    // Many threads make a picture too wide already, and few leave room at its sides.
    double wider = Math.max(0, Math.max(left - cell.column(), cell.column() - right));
    double taller = cell.row() > TOP ? Math.max(0, cell.row() - bottom) : 0.6;
    return cost + wider * (columns - 1.5) + 0.6 * taller;
  }

  private void occupy(int event, Cell cell) {
    labels.add(boxOf(event, cell));
    left = Math.min(left, cell.column());
    right = Math.max(right, cell.column());
    bottom = Math.max(bottom, cell.row());
  }

  private Rectangle2D boxOf(int event, Cell cell) {
    double width = widthOf.applyAsDouble(event);
    return new Rectangle2D.Double(
        cell.column() - width / 2, cell.row() - LABEL_HEIGHT / 2, width, LABEL_HEIGHT);
  }

  private static boolean cross(Line2D edge, Line2D other) {
    return edge.intersectsLine(other)
        && !edge.getP2().equals(other.getP1())
        && !edge.getP2().equals(other.getP2());
  }

  private static boolean crosses(Line2D edge, Rectangle2D label) {
    return label.intersectsLine(edge) && !label.contains(edge.getP2());
  }

  private static Line2D line(Cell from, Cell to) {
    return new Line2D.Double(from.column(), from.row(), to.column(), to.row());
  }
}
