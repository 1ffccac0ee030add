package rfx.figure.layout;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import rfx.explain.outline.Scene;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.Text;
import rfx.graph.Cell;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Groups;
import rfx.model.CausalOrder;
import rfx.model.MemoryModel;
import rfx.model.Sync;

/**
 * Where a drawing's events stand: threads as columns. It depends on the drawing and the spacing
 * alone, so nothing moves between steps, nor between models that label events alike.
 */
public final class GraphLayout implements Nodes {
  /** The most events for which edges are routed round labels, and all are drawn at once. */
  public static final int MOST_SMALL = 160;

  private static final double ROW_HEIGHT = 72;
  private static final double LOWEST_ROW = 50;
  private static final double HEADER_ABOVE = 50;
  private static final double INITS_ABOVE = 92;
  private static final double NARROWEST_COLUMN = 124;
  private static final double COLUMN_GAP = 58;
  private static final double NARROWEST_GAP = 38;
  private static final double SPARE_WIDTH = 80;
  private static final int MOST_COMPACT = 12;
  private static final int LABELS_MEASURED = 500;

  private final Drawing drawing;
  private final Execution execution;
  private final EventLabels labels;
  private final Groups readers;
  private final List<String> columns;
  private final int[] rows;
  private final Spacing tightest;
  private final Spacing spacing;
  private final Map<Integer, Cell> initsNearReaders;
  private final InitColumns initColumns;

  public GraphLayout(Drawing drawing) {
    this(drawing, EventLabels.Style.of(drawing.execution()));
  }

  private GraphLayout(Drawing drawing, EventLabels.Style style) {
    this(drawing, new EventLabels(drawing.execution(), style), threadsOf(drawing.execution()));
  }

  /** For a picture of a program, which nobody edits. */
  public static GraphLayout ofProgram(Scene scene, MemoryModel model, ShortNames locations) {
    Execution execution = scene.execution();
    EventLabels.Style style = EventLabels.Style.of(execution, model);
    EventLabels labels = new EventLabels(execution, style, locations, scene.captions());
    return new GraphLayout(scene.drawing(), labels, threadsOf(execution));
  }

  private static List<String> threadsOf(Execution execution) {
    return IntStream.range(0, execution.threadCount()).mapToObj(execution::threadName).toList();
  }

  /** With other columns than its own threads, a drawing must give each event a place. */
  GraphLayout(Drawing drawing, EventLabels labels, List<String> columns) {
    this.columns = columns;
    this.drawing = drawing;
    this.labels = labels;
    execution = drawing.execution();
    readers = execution.readers();
    rows = new int[execution.size()];
    assignRows();
    double widest = widestNeighbours();
    // Few threads leave room to spare, and all their edges share one or two gaps.
    double spare = SPARE_WIDTH / Math.pow(Math.max(1, columns.size() - 1), 1.5);
    // Edges must slant past wide labels, which needs a wider gap.
    double gap = Math.max(COLUMN_GAP, Math.min(1.5 * COLUMN_GAP, 0.65 * widest));
    spacing =
        new Spacing(Math.max(NARROWEST_COLUMN, widest + gap) + spare, ROW_HEIGHT + captionHeight());
    Spacing least = new Spacing(widest + NARROWEST_GAP, LOWEST_ROW + captionHeight());
    tightest = hasEventsBetweenCells() ? new Spacing(least.across(), spacing.down()) : least;
    IntToDoubleFunction widthOf = event -> (labels.widthOf(event) + 16) / tightest.across();
    initsNearReaders =
        isLarge()
            ? Map.of()
            : new InitPlaces(execution, columns.size(), this::cellOf, widthOf).near(readers);
    initColumns =
        new InitColumns(
            execution,
            columns.size(),
            readers,
            initsNearReaders.keySet(),
            event -> cellOf(event).column(),
            location ->
                location > LABELS_MEASURED ? 1 : widthOf.applyAsDouble(execution.initOf(location)));
  }

  private GraphLayout(GraphLayout other, Spacing spacing) {
    this.spacing = spacing.atLeast(other.tightest);
    drawing = other.drawing;
    execution = other.execution;
    labels = other.labels;
    readers = other.readers;
    columns = other.columns;
    rows = other.rows;
    tightest = other.tightest;
    initsNearReaders = other.initsNearReaders;
    initColumns = other.initColumns;
  }

  /** What the labels of two neighbouring columns need between their middles, at most. */
  private double widestNeighbours() {
    double[] widths = new double[Math.min(LABELS_MEASURED, columns.size()) + 1];
    for (int column = 0; column < widths.length - 1; column++) {
      widths[column] = headerOf(column).width() - NARROWEST_GAP / 2;
    }
    int stride = Math.max(1, execution.size() / LABELS_MEASURED);
    for (int event = execution.size() - 1; event >= 0; event -= stride) {
      int column =
          (int) Math.max(0, Math.min(widths.length - 1, Math.rint(cellOf(event).column())));
      widths[column] = Math.max(widths[column], labels.widthOf(event));
    }
    return isLarge() || columns.size() < 2
        ? Arrays.stream(widths).max().orElseThrow()
        : IntStream.range(1, widths.length)
            .mapToDouble(i -> (widths[i - 1] + widths[i]) / 2)
            .max()
            .orElseThrow();
  }

  private boolean hasEventsBetweenCells() {
    return drawing.places().values().stream().anyMatch(cell -> cell.row() % 1 != 0);
  }

  private double captionHeight() {
    return labels.hasCaptions() ? EventLabels.SMALL : 0;
  }

  /** The same cells, further apart or closer together. */
  public GraphLayout spaced(Spacing other) {
    return new GraphLayout(this, other);
  }

  public Slack slack() {
    Rect cells =
        IntStream.range(0, isLarge() ? 0 : execution.sizeWithInits())
            .filter(event -> !execution.isInit(event) || isTouched(event))
            .mapToObj(this::cellOf)
            .map(cell -> Rect.around(new Point(cell.column(), Math.max(0, cell.row())), 0, 0))
            .reduce(new Rect(0, 0, Math.max(0, columns.size() - 1), 0), Rect::union);
    return new Slack(spacing, tightest, cells);
  }

  /**
   * This layout, or one that labels the events as a model sees them: a processor, by instruction.
   */
  public GraphLayout under(MemoryModel model) {
    return suits(model) ? this : new GraphLayout(drawing, EventLabels.Style.of(execution, model));
  }

  /** Whether the labels are those for a model. */
  public boolean suits(MemoryModel model) {
    return labels.style().equals(EventLabels.Style.of(execution, model));
  }

  public Drawing drawing() {
    return drawing;
  }

  public boolean isLarge() {
    return execution.size() > MOST_SMALL;
  }

  public double columnWidth() {
    return spacing.across();
  }

  Groups readers() {
    return readers;
  }

  /**
   * Small graphs are compact, as in the paper. In large ones, relays and long runs, a read goes no
   * higher than its writer. A start goes no higher than its spawn, and a join than its end.
   */
  private void assignRows() {
    Arrays.setAll(rows, execution::indexInThread);
    boolean inTime =
        isLarge() || (execution.size() > MOST_COMPACT ? labels.hasCaptions() : isRelay(execution));
    CausalOrder order =
        inTime
            ? new CausalOrder(execution, List.of())
            : execution.threadOrder().isEmpty() ? null : CausalOrder.ofHb(execution, Sync.NEVER);
    for (int i = 0; order != null && order.cycle().isEmpty() && i < rows.length; i++) {
      int event = order.at(i);
      int writer = execution.writerOf(event);
      int afterPo = execution.indexInThread(event) == 0 ? 0 : rows[event - 1] + 1;
      for (int earlier : execution.threadOrderInto(event)) {
        afterPo = Math.max(afterPo, rows[earlier]);
      }
      rows[event] =
          writer == NONE || execution.isInit(writer) || !inTime
              ? afterPo
              : Math.max(afterPo, rows[writer] + (isLarge() ? 1 : 0));
    }
  }

  /**
   * Whether a message is handed on through a middle thread, each time to an earlier row. Drawn
   * compactly, the edge that closes such a cycle would cross all the others.
   */
  static boolean isRelay(Execution execution) {
    IntPredicate climbs =
        read -> {
          int writer = execution.writerOf(read);
          return writer != NONE
              && !execution.isInit(writer)
              && execution.threadOf(writer) == execution.threadOf(read) - 1
              && execution.indexInThread(writer) > execution.indexInThread(read);
        };
    return IntStream.range(0, execution.size())
            .filter(climbs)
            .map(execution::threadOf)
            .distinct()
            .count()
        > 1;
  }

  @Override
  public Text captionOf(int event) {
    return labels.captionOf(event);
  }

  @Override
  public Text labelOf(int event) {
    return labels.of(event);
  }

  @Override
  public Point centreOf(int event) {
    return pointOf(cellOf(event));
  }

  public Cell cellOf(int event) {
    Cell placed = drawing.places().isEmpty() ? null : drawing.places().get(event);
    if (placed != null) {
      return placed;
    }
    if (!execution.isInit(event)) {
      return new Cell(execution.threadOf(event), rows[event]);
    }
    Cell near = initsNearReaders.get(event);
    return near != null
        ? near
        : new Cell(initColumns.of(execution.locationOf(event)), rowAbove(INITS_ABOVE));
  }

  /** What stands above the first row keeps its distance, however far apart the rows are. */
  private double rowAbove(double distance) {
    return -(distance + captionHeight() / 2) / spacing.down();
  }

  public Point pointOf(Cell cell) {
    return new Point(cell.column() * spacing.across(), cell.row() * spacing.down());
  }

  public Cell cellAt(Point point) {
    return new Cell(point.x() / spacing.across(), point.y() / spacing.down());
  }

  Text headerOf(int thread) {
    return Text.empty(EventLabels.SIZE).plusName(EventLabels.shortened(columns.get(thread)));
  }

  /** The thread's name, at the top of its column. */
  public Shape.Label header(int thread) {
    return Shape.Label.note(
        headerOf(thread), pointOf(new Cell(thread, rowAbove(HEADER_ABOVE))), Ink.MUTED);
  }

  /** Whether an initial write is shown even when no step speaks of it. */
  public boolean isTouched(int init) {
    return initColumns.isTouched(execution.locationOf(init));
  }

  /** The threads whose columns lie in a window. */
  public IntStream threadsIn(Rect window) {
    int first = (int) Math.max(0, Math.ceil(window.left() / spacing.across() - 0.5));
    int last =
        (int) Math.min(columns.size() - 1, Math.floor(window.right() / spacing.across() + 0.5));
    return IntStream.rangeClosed(first, last);
  }

  /** The events in a window, found without looking at the others; at most about {@code most}. */
  public Set<Integer> eventsIn(Rect window, int most) {
    Set<Integer> events = new LinkedHashSet<>();
    for (int thread : threadsIn(window).toArray()) {
      int end = execution.threadEnd(thread);
      int top = (int) Math.floor(window.top() / spacing.down());
      int found = Arrays.binarySearch(rows, execution.threadStart(thread), end, top);
      int event = found < 0 ? -found - 1 : found;
      while (event < end
          && rows[event] * spacing.down() <= window.bottom()
          && events.size() < most) {
        events.add(event++);
      }
    }
    drawing.places().keySet().stream()
        .filter(event -> !execution.isInit(event) && window.contains(centreOf(event)))
        .sorted()
        .limit(most)
        .forEach(events::add);
    for (int init = execution.size();
        window.top() < 0 && init < execution.sizeWithInits();
        init++) {
      if (isTouched(init) && window.grown(spacing.across()).contains(centreOf(init))) {
        events.add(init);
      }
    }
    return events;
  }

  /** The area of the headers and of the events that are always shown. */
  public Rect bounds() {
    List<Rect> boxes = new ArrayList<>();
    threadsIn(Rect.EVERYWHERE).forEach(column -> boxes.add(header(column).bounds()));
    for (int thread = 0; thread < execution.threadCount(); thread++) {
      int end = execution.threadEnd(thread);
      int first = Math.max(execution.threadStart(thread), isLarge() ? end - 1 : 0);
      IntStream.range(first, end).forEach(event -> boxes.add(boxOf(event)));
    }
    IntStream.range(execution.size(), execution.sizeWithInits())
        .filter(this::isTouched)
        .limit(LABELS_MEASURED)
        .forEach(init -> boxes.add(boxOf(init)));
    return boxes.stream().reduce(Rect::union).orElse(new Rect(0, 0, 1, 1));
  }
}
