package rfx.figure.panel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Walkthrough;
import rfx.explain.text.Marks;
import rfx.figure.Face;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.Text;
import rfx.figure.Tone;
import rfx.figure.layout.Brackets;
import rfx.figure.layout.Composer;
import rfx.figure.layout.EventLabels;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Legend;
import rfx.figure.layout.Slack;
import rfx.figure.layout.Spacing;
import rfx.figure.layout.VisibleEdges;
import rfx.graph.Cell;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.model.HappensBefore;
import rfx.model.MemoryModel;

/** The picture of an execution graph. */
public final class GraphPanel implements Panel {
  /** The most events in one figure. */
  public static final int MOST_EVENTS = 5000;

  private static final int MOST_RESERVED = 60;

  private final GraphLayout layout;
  private final Execution execution;
  private final Legend legend;
  private final @Nullable HappensBefore hb;
  private final List<Link> toCome;
  private final VisibleEdges edges;
  private final Brackets brackets;
  private final Set<Link> drawn;
  private final Set<Link> standing = new LinkedHashSet<>();
  private final Composer composer;
  private final Rect bounds;

  /** Reserves room for the edges that a run is going to derive. */
  public GraphPanel(
      GraphLayout layout, Legend legend, @Nullable HappensBefore hb, List<Link> toCome) {
    this.layout = layout;
    this.legend = legend;
    this.hb = hb;
    this.toCome = toCome;
    execution = layout.drawing().execution();
    edges = new VisibleEdges(layout, legend, hb);
    brackets = new Brackets(layout);
    drawn = edges.drawnMo().collect(Collectors.toCollection(LinkedHashSet::new));
    if (layout.isLarge()) {
      composer = new Composer(layout, layout.drawing().bends());
      bounds = layout.bounds();
      return;
    }
    IntStream.range(0, execution.size()).forEach(event -> edges.addAt(event, false, standing));
    drawn.stream().filter(edges::shows).forEach(standing::add);
    List<Link> lasting = new ArrayList<>(standing);
    toCome.stream().filter(edges::shows).limit(MOST_RESERVED).forEach(lasting::add);
    List<Rect> obstacles = new ArrayList<>();
    alwaysShown().forEach(event -> obstacles.add(layout.boxOf(event)));
    alwaysShown().stream()
        .filter(this::isOpen)
        .forEach(read -> obstacles.add(questionMarkOf(read).bounds().grown(2)));
    Rect area = obstacles.stream().reduce(layout.bounds(), Rect::union);
    List<Rect> names = headers(Rect.EVERYWHERE).stream().map(Shape::bounds).toList();
    composer = new Composer(layout, obstacles, names, lasting, layout.drawing().bends());
    bounds =
        brackets.among(alwaysShown()).stream()
            .map(Shape::bounds)
            .reduce(composer.cover(area), Rect::union);
  }

  public static GraphPanel of(GraphLayout layout, Legend legend, Walkthrough run) {
    return new GraphPanel(layout, legend, run.hb().orElse(null), run.script().derived());
  }

  /** Without a run. Happens-before is worked out only if the legend shows it. */
  static GraphPanel of(GraphLayout layout, Legend legend, MemoryModel model) {
    boolean needsHb = legend.shows(Relation.HB) || legend.shows(Relation.SW);
    HappensBefore hb =
        needsHb ? Walkthrough.hbOf(layout.drawing().execution(), model).orElse(null) : null;
    return new GraphPanel(layout, legend, hb, List.of());
  }

  public GraphLayout layout() {
    return layout;
  }

  @Override
  public Rect bounds() {
    return bounds;
  }

  /**
   * At least two threads of two events, so that a new drawing has somewhere to grow, and the
   * initial writes that wait between the threads.
   */
  @Override
  public Rect room() {
    Rect least =
        Rect.spanning(
            layout.pointOf(new Cell(0, 0)),
            layout.pointOf(new Cell(execution.size() < 2 ? 1 : 0, 1)));
    return IntStream.range(0, isLarge() ? 0 : execution.size())
        .filter(execution::reads)
        .mapToObj(read -> layout.boxOf(execution.initOf(execution.locationOf(read))).grown(10))
        .filter(init -> init.right() < bounds.right())
        .reduce(bounds.union(least).grown(24, 26), Rect::union);
  }

  @Override
  public Optional<Slack> slack() {
    return isLarge() ? Optional.empty() : Optional.of(layout.slack());
  }

  @Override
  public GraphPanel spaced(Spacing spacing) {
    return new GraphPanel(layout.spaced(spacing), legend, hb, toCome);
  }

  @Override
  public boolean isLarge() {
    return layout.isLarge();
  }

  @Override
  public List<Shape.Label> headers(Rect window) {
    return layout.threadsIn(window).mapToObj(layout::header).toList();
  }

  @Override
  public int eventCount() {
    return execution.size();
  }

  @Override
  public @Nullable Point locate(int event) {
    return event < execution.sizeWithInits() ? layout.centreOf(event) : null;
  }

  @Override
  public Figure figure(int step, Frame frame, Rect window) {
    return figure(frame.marks(), window);
  }

  public Figure figure(Marks given, Rect window) {
    Marks marks = given.dimsRest() ? alongDrawnEdges(given) : given;
    Set<Integer> events = isLarge() ? layout.eventsIn(window, MOST_EVENTS) : alwaysShown();
    Set<Link> links = linksOf(marks, events);
    links.removeIf(link -> !marks.isPresent(link.from()) || !marks.isPresent(link.to()));
    Stream<Integer> ends = links.stream().flatMap(link -> Stream.of(link.from(), link.to()));
    Stream<Integer> marked =
        Stream.concat(marks.events().stream(), marks.badges().keySet().stream());
    Stream.concat(ends, marked).filter(execution::isInit).forEach(events::add);
    events.removeIf(event -> !marks.isPresent(event));

    List<Shape> shapes = new ArrayList<>();
    Rect columns = isLarge() ? window : Rect.EVERYWHERE;
    if (!marks.executed().isEmpty()) {
      shapes.add(region(marks.executed(), columns));
    }
    events.stream().filter(this::hangsLow).forEach(event -> shapes.add(guideTo(event)));
    events.forEach(event -> addFrame(event, marks, shapes));
    shapes.addAll(brackets.among(events));
    Set<Link> chosen = new HashSet<>(marks.chosen().size() > MOST_EVENTS ? links : marks.chosen());
    Predicate<Link> inferred =
        link ->
            link.relation() == Relation.MO
                && !drawn.contains(link)
                && !chosen.contains(link)
                && !execution.isInit(link.from());
    shapes.addAll(composer.compose(events, links, marks, inferred));
    shapes.addAll(headers(columns));
    return Figure.of(shapes);
  }

  private Marks alongDrawnEdges(Marks marks) {
    List<Link> lit = edges.throughThreads(marks.lit(), marks.grounds());
    List<Link> grounds = new ArrayList<>(marks.grounds());
    grounds.addAll(legend.namedLinks(marks));
    return marks.lighting(edges.alongColumns(lit), edges.alongColumns(grounds));
  }

  private Set<Integer> alwaysShown() {
    return IntStream.range(0, execution.sizeWithInits())
        .filter(event -> !execution.isInit(event) || legend.implied() || layout.isTouched(event))
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private Set<Link> linksOf(Marks marks, Set<Integer> events) {
    Set<Link> links = new LinkedHashSet<>(standing);
    Stream<Link> derived = Stream.concat(marks.inferred().stream(), marks.chosen().stream());
    if (isLarge()) {
      events.forEach(event -> edges.addAt(event, true, links));
      Stream.concat(drawn.stream(), derived)
          .filter(link -> events.contains(link.to()) || events.contains(link.from()))
          .filter(edges::shows)
          .forEach(links::add);
    } else {
      List<Link> known = derived.toList();
      known.stream().filter(edges::shows).forEach(links::add);
      links.addAll(edges.fr(Stream.concat(known.stream(), drawn.stream()).toList()));
    }
    links.addAll(marks.dimsRest() ? List.of() : legend.namedLinks(marks));
    links.addAll(marks.lit());
    links.addAll(marks.grounds());
    return links;
  }

  /** Whether an event is the first of its thread, and stands rows below the thread's name. */
  private boolean hangsLow(int event) {
    return !isLarge()
        && !execution.isInit(event)
        && execution.indexInThread(event) == 0
        && layout.cellOf(event).row() >= 1
        && layout.cellOf(event).column() % 1 == 0;
  }

  private Shape guideTo(int event) {
    Rect box = layout.boxOf(event);
    double x = box.centre().x();
    Point top = new Point(x, layout.header(0).bounds().bottom() + 6);
    return Shape.Polygon.line(top, new Point(x, box.top() - 2), Ink.REGION, 1.5);
  }

  /** Frames a marked event, and flags a read that has no writer yet, nor one from this step. */
  private void addFrame(int event, Marks marks, List<Shape> shapes) {
    if (layout.drawing().marked().contains(event)) {
      shapes.add(new Shape.Box(layout.boxOf(event), 6, null, Ink.NO, Tone.LIT));
    } else if (isOpen(event)
        && marks.lit().stream()
                .filter(link -> link.relation() == Relation.RF && link.to() == event)
                .count()
            != 1) {
      shapes.add(new Shape.Box(layout.boxOf(event), 6, null, Ink.RACE));
      shapes.add(questionMarkOf(event));
    }
  }

  private boolean isOpen(int event) {
    return execution.reads(event) && execution.writerOf(event) == Execution.NONE;
  }

  private Shape questionMarkOf(int read) {
    Rect box = layout.boxOf(read);
    Point beside = new Point(box.right() + 8, box.centre().y());
    return Shape.Label.note(Text.of("?", Face.SANS, EventLabels.SIZE), beside, Ink.RACE);
  }

  /** The set S: a staircase over the columns. */
  private Shape region(List<Integer> executed, Rect window) {
    double top = layout.bounds().top() - 5;
    double half = layout.columnWidth() / 2;
    List<Point> outline = new ArrayList<>();
    for (int thread : layout.threadsIn(window).toArray()) {
      int count = executed.get(thread);
      double x = layout.pointOf(new Cell(thread, 0)).x();
      double bottom =
          count == 0
              ? layout.header(thread).bounds().bottom() + 6
              : layout.boxOf(execution.threadStart(thread) + count - 1).bottom() + 9;
      outline.add(new Point(x - half, bottom));
      outline.add(new Point(x + half, bottom));
    }
    double left = outline.isEmpty() ? 0 : outline.get(0).x();
    outline.add(new Point(outline.isEmpty() ? 0 : outline.get(outline.size() - 1).x(), top));
    outline.add(new Point(left, top));
    return new Shape.Polygon(outline, Ink.REGION, 0);
  }
}
