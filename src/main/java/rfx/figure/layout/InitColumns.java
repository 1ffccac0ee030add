package rfx.figure.layout;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import rfx.graph.Execution;
import rfx.graph.Groups;

/**
 * The columns of the initial writes that stand above the threads. One that is read goes above its
 * readers. The others appear only when a step speaks of them, and wait in the free places.
 */
final class InitColumns {
  private static final int MOST_PLACES = 40;

  private final IntToDoubleFunction widthOf;
  private final double[] columns;
  private final boolean[] touched;

  /**
   * @param elsewhere the initial writes that have a place already
   * @param widthOf the width of a location's label, in columns
   */
  InitColumns(
      Execution execution,
      int threads,
      Groups readers,
      Set<Integer> elsewhere,
      IntToDoubleFunction columnOfEvent,
      IntToDoubleFunction widthOf) {
    this.widthOf = widthOf;
    columns = new double[execution.locationCount()];
    touched = new boolean[columns.length];
    for (int event = execution.firstOpenRead();
        event != NONE && event < execution.size();
        event++) {
      if (execution.reads(event) && execution.writerOf(event) == NONE) {
        touched[execution.locationOf(event)] = true;
        columns[execution.locationOf(event)] = columnOfEvent.applyAsDouble(event);
      }
    }
    execution.drawnMo().stream()
        .filter(edge -> execution.isInit(edge.to()))
        .forEach(edge -> touched[execution.locationOf(edge.to())] = true);
    double middle = (threads - 1) / 2.0;
    for (int location = 0; location < columns.length; location++) {
      int[] itsReaders = readers.of(execution.initOf(location));
      touched[location] |= itsReaders.length > 0;
      double mean =
          Arrays.stream(itsReaders).mapToDouble(columnOfEvent).average().orElse(columns[location]);
      double aside = mean % 1 == 0 ? 0.5 : 0;
      columns[location] = mean + (mean >= middle ? -aside : aside);
    }
    List<Integer> shown =
        IntStream.range(0, columns.length)
            .filter(
                location -> touched[location] && !elsewhere.contains(execution.initOf(location)))
            .boxed()
            .sorted(Comparator.comparingDouble(location -> columns[location]))
            .toList();
    placeOthers(shown, Math.max(spread(shown), 2 * middle + 0.5), threads);
  }

  double of(int location) {
    return columns[location];
  }

  boolean isTouched(int location) {
    return touched[location];
  }

  /** Pushes initial writes apart, keeping their middle. Gives the column at which they end. */
  private double spread(List<Integer> locations) {
    double end = -Double.MAX_VALUE;
    double pushed = 0;
    for (int location : locations) {
      double column = Math.max(columns[location], end + widthOf.applyAsDouble(location) / 2);
      pushed += column - columns[location];
      columns[location] = column;
      end = column + widthOf.applyAsDouble(location) / 2;
    }
    double back = locations.isEmpty() ? 0 : pushed / locations.size();
    locations.forEach(location -> columns[location] -= back);
    return locations.isEmpty() ? 0 : end - back;
  }

  /** Between the columns while there is room, and then in a row from a column on. */
  private void placeOthers(List<Integer> shown, double from, int threads) {
    List<Integer> placed = new ArrayList<>(shown);
    int gaps = columns.length > MOST_PLACES ? 0 : Math.min(MOST_PLACES, threads - 1);
    double end = from;
    for (int location = 0; location < columns.length; location++) {
      if (!touched[location]) {
        double width = widthOf.applyAsDouble(location);
        columns[location] =
            IntStream.range(0, gaps)
                .mapToDouble(gap -> gap + 0.5)
                .filter(column -> placed.stream().noneMatch(other -> touches(other, column, width)))
                .findFirst()
                .orElse(end + width / 2);
        end = Math.max(end, columns[location] + width / 2);
        placed.add(location);
      }
    }
  }

  private boolean touches(int location, double column, double width) {
    return 2 * Math.abs(columns[location] - column) < width + widthOf.applyAsDouble(location);
  }
}
