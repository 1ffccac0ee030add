package rfx.figure.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import rfx.explain.steps.Frame;
import rfx.explain.steps.SearchMap;
import rfx.explain.steps.SearchMap.Place;
import rfx.explain.steps.SearchView;
import rfx.explain.text.Wording;
import rfx.figure.Face;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Pen;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Route;
import rfx.figure.Shape;
import rfx.figure.Shape.Label;
import rfx.figure.Text;
import rfx.figure.Tone;
import rfx.figure.layout.EventLabels;
import rfx.figure.layout.Slack;
import rfx.figure.layout.Spacing;
import rfx.graph.Execution;

/**
 * The downward graph in layers, from the empty set down to all events. A node shows how many events
 * of each thread it holds. A small graph is laid out once, so it grows without moving; of a large
 * one, only the part round the current node is shown.
 */
public final class DownwardPanel implements Panel {
  /** The most nodes that are shown at once. */
  public static final int MOST_NODES = 400;

  private static final int MOST_LAYERS = 24;
  private static final int NEARBY_LAYERS = 4;
  private static final int NEARBY_IN_LAYER = 6;
  private static final int MOST_THREADS = 12;
  private static final double LAYER_HEIGHT = 42;
  private static final double LOWEST_LAYER = 36;
  private static final double SIZE = EventLabels.SMALL;

  private final SearchMap map;
  private final Execution execution;
  private final boolean fixed;
  private final double layerHeight;

  /** A fixed map gets no more nodes, unlike one that the user is still exploring. */
  public DownwardPanel(SearchMap map, boolean fixed) {
    this(map, fixed, LAYER_HEIGHT);
  }

  private DownwardPanel(SearchMap map, boolean fixed, double layerHeight) {
    this.layerHeight = layerHeight;
    this.map = map;
    this.fixed = fixed;
    execution = map.graph().execution();
  }

  @Override
  public Rect bounds() {
    Rect root =
        Rect.around(new Point(0, 0), 2 * nodeWidth(), LAYER_HEIGHT).union(legend(0).bounds());
    List<Place> all = map.placesAt(Integer.MAX_VALUE);
    if (!isSmall(all)) {
      return root;
    }
    int layers = fixed ? all.stream().mapToInt(Place::layer).max().orElse(0) : execution.size();
    Rect depth = root.moved(0, layers * layerHeight + 18);
    return arrange(all).values().stream().map(this::boxAt).reduce(root.union(depth), Rect::union);
  }

  /** With room for the name of an event beside the widest layer. */
  @Override
  public Rect room() {
    return bounds().grown(46, 12);
  }

  /** Only the layers spread, since the nodes of one layer read best side by side. */
  @Override
  public Optional<Slack> slack() {
    Rect layers = new Rect(0, 0, 0, execution.size());
    Slack slack = new Slack(new Spacing(0, layerHeight), new Spacing(0, LOWEST_LAYER), layers);
    return wanders() ? Optional.empty() : Optional.of(slack);
  }

  @Override
  public Panel spaced(Spacing spacing) {
    return new DownwardPanel(map, fixed, Math.min(2 * LAYER_HEIGHT, spacing.down()));
  }

  @Override
  public boolean wanders() {
    return !fixed || !isSmall(map.placesAt(Integer.MAX_VALUE));
  }

  @Override
  public boolean isIdle(Frame frame) {
    return frame.search().isEmpty() || frame.kind() == Frame.Kind.CASE;
  }

  /** What the numbers in a node mean, above the layer at a height. */
  private static Label legend(double top) {
    return Label.note(
        Text.of("events in S, by thread", Face.SANS, SIZE), new Point(0, top - 26), Ink.MUTED);
  }

  private boolean isSmall(List<Place> all) {
    return all.size() <= MOST_NODES && execution.size() <= MOST_LAYERS;
  }

  @Override
  public Figure figure(int step, Frame frame, Rect window) {
    if (frame.search().isEmpty()) {
      Point root = new Point(0, 0);
      return Figure.of(
          List.of(
              legend(0),
              new Shape.Box(boxAt(root), 10, Ink.PAPER, Ink.FAINT, Tone.DIM),
              Label.note(textOf(new int[execution.threadCount()]), root, Ink.TEXT, Tone.DIM)));
    }
    SearchView view = frame.search().get();
    List<Place> all = map.placesAt(Integer.MAX_VALUE);
    int time = view.map() == map ? view.time() : map.now();
    List<Place> trail = map.trailOf(view.trail().events()).places();
    List<Place> found = map.placesAt(time);
    List<Place> shown = isSmall(all) ? found : nearby(found, trail);
    Map<Place, Point> points = arrange(isSmall(all) ? all : shown);
    points.keySet().retainAll(new HashSet<>(shown));

    List<Shape> shapes = new ArrayList<>();
    List<Shape> onTop = new ArrayList<>();
    Pen trailPen = view.isComplete() ? Pen.SOLVED : Pen.TRAIL;
    for (Place place : shown) {
      for (SearchMap.Move move : place.movesAt(time)) {
        if (points.containsKey(move.to())) {
          boolean onTrail = isOn(trail, place) && isOn(trail, move.to());
          boolean again = move.to().wasMetAgainAt(time) && !move.to().cameFrom(place);
          Pen pen = onTrail ? trailPen : again ? Pen.AGAIN : Pen.FAINT;
          addMove(move, pen, points, onTrail ? onTop : shapes);
        }
      }
    }
    shapes.addAll(onTop);
    for (Place place : shown) {
      addNode(
          place, Objects.requireNonNull(points.get(place)), time, trail, trailPen.ink(), shapes);
    }
    shapes.add(legend(points.values().stream().mapToDouble(Point::y).min().orElse(0)));
    Rect area = isSmall(all) ? bounds() : Figure.of(shapes).bounds().grown(0, 16);
    long deadEnds = found.stream().filter(place -> place.isDeadEndAt(time)).count();
    String part = shown.size() < found.size() ? shown.size() + " of " : "";
    String counts =
        part + Wording.count(found.size(), "node") + ", " + Wording.count(deadEnds, "dead end");
    Point below = new Point(0, area.bottom() - 10);
    shapes.add(Label.note(Text.of(counts, Face.SANS, SIZE), below, Ink.MUTED));
    return Figure.of(shapes);
  }

  private static boolean isOn(List<Place> trail, Place place) {
    return place.layer() < trail.size() && trail.get(place.layer()) == place;
  }

  private static List<Place> nearby(List<Place> found, List<Place> trail) {
    int layer = trail.size() - 1;
    Set<Place> near =
        new LinkedHashSet<>(trail.subList(Math.max(0, layer - NEARBY_LAYERS), layer + 1));
    Map<Integer, Integer> taken = new HashMap<>();
    for (int i = found.size() - 1; i >= 0; i--) {
      Place place = found.get(i);
      if (Math.abs(place.layer() - layer) <= NEARBY_LAYERS
          && taken.merge(place.layer(), 1, Integer::sum) < NEARBY_IN_LAYER) {
        near.add(place);
      }
    }
    return List.copyOf(near);
  }

  /** Sorting each layer by position keeps neighbours close, so that few edges cross. */
  private Map<Place, Point> arrange(List<Place> places) {
    Map<Place, int[]> positions =
        places.stream().collect(Collectors.toMap(place -> place, this::positionsOf));
    Comparator<Place> order =
        Collections.reverseOrder(Comparator.comparing(positions::get, Arrays::compare));
    Map<Place, Point> points = new HashMap<>();
    double pitch = nodeWidth() + 7;
    Map<Integer, List<Place>> layers =
        places.stream().sorted(order).collect(Collectors.groupingBy(Place::layer));
    for (List<Place> layer : layers.values()) {
      for (int i = 0; i < layer.size(); i++) {
        double x = (i - (layer.size() - 1) / 2.0) * pitch;
        points.put(layer.get(i), new Point(x, layer.get(i).layer() * layerHeight));
      }
    }
    return points;
  }

  private int[] positionsOf(Place place) {
    int[] positions = new int[execution.threadCount()];
    for (int event : place.path()) {
      positions[execution.threadOf(event)]++;
    }
    return positions;
  }

  private Text textOf(int[] positions) {
    String text =
        Arrays.stream(positions)
            .limit(MOST_THREADS)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" "));
    return Text.of(positions.length > MOST_THREADS ? text + " …" : text, Face.ROMAN, SIZE);
  }

  private double nodeWidth() {
    int[] full = new int[execution.threadCount()];
    Arrays.setAll(full, execution::threadSize);
    return Math.max(30, textOf(full).width() + 12);
  }

  private Rect boxAt(Point centre) {
    return Rect.around(centre, nodeWidth(), SIZE + 7);
  }

  private void addMove(SearchMap.Move move, Pen pen, Map<Place, Point> points, List<Shape> shapes) {
    Point from = Objects.requireNonNull(points.get(move.from()));
    Point to = Objects.requireNonNull(points.get(move.to()));
    // From the bottom of one node to the top of the next, so that no edge crosses a neighbour.
    Route line = Route.straight(from.plus(0, SIZE / 2 + 4), to.plus(0, -SIZE / 2 - 4));
    boolean onTrail = pen == Pen.TRAIL || pen == Pen.SOLVED;
    String start = idOf(move.from()) + ".south";
    String end = idOf(move.to()) + ".north";
    shapes.add(new Shape.Arrow(null, start, end, line, pen, Tone.NORMAL, onTrail));
    if (onTrail) {
      DoubleSummaryStatistics layer =
          points.values().stream()
              .filter(point -> point.y() == to.y())
              .mapToDouble(Point::x)
              .summaryStatistics();
      // Beside its node's layer, on the side that is nearer to the node.
      boolean right = to.x() - layer.getMin() > layer.getMax() - to.x();
      Text name =
          Text.of("+ ", Face.ROMAN, SIZE)
              .plusName(EventLabels.shortened(execution.name(move.event())));
      double aside = (nodeWidth() + name.width()) / 2 + 12;
      double x = right ? layer.getMax() + aside : layer.getMin() - aside;
      shapes.add(Label.note(name, new Point(x, to.y()), pen.ink()));
    }
  }

  private void addNode(
      Place place, Point centre, int time, List<Place> trail, Ink trailInk, List<Shape> shapes) {
    boolean current = trail.get(trail.size() - 1) == place;
    boolean dead = place.isDeadEndAt(time);
    Ink outline = dead ? Ink.NO : isOn(trail, place) ? trailInk : Ink.FAINT;
    Ink fill = current ? Ink.HIGHLIGHT : place.wasMetAgainAt(time) ? Ink.REGION : Ink.PAPER;
    Tone tone = current || dead ? Tone.LIT : Tone.NORMAL;
    shapes.add(new Shape.Box(boxAt(centre), dead ? 0 : 10, fill, outline, tone));
    Text text = textOf(positionsOf(place));
    Ink ink = dead ? Ink.NO : Ink.TEXT;
    shapes.add(new Label(idOf(place), place.number(), text, centre, ink, Tone.NORMAL, false));
  }

  private static String idOf(Place place) {
    return "s" + place.number();
  }

  public SearchMap map() {
    return map;
  }
}
