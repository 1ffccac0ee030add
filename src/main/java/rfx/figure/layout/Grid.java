package rfx.figure.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;
import rfx.explain.outline.Scene;
import rfx.graph.Cell;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.model.MemoryModel;

/**
 * Columns and rows for the events of several pictures of one program, so that an event stays where
 * it is from one case of a proof to the next. Events and threads are known by their names.
 */
public final class Grid {
  /**
   * A shared grid may have this many rows and columns, or else little more than one picture has.
   */
  private static final int FREE_ROWS = 6;

  private static final int FREE_COLUMNS = 4;
  private static final double WIDTH_FOR_A_ROW = 24;

  /** Names that end in numbers, as lines and threads do, go in the order of those. */
  private static final Comparator<String> NATURALLY =
      Comparator.comparing((String name) -> name.replaceAll("\\D", "").length())
          .thenComparing(Comparator.naturalOrder());

  private record Key(String thread, String event) {}

  private final List<String> threads;
  private final Map<Key, Integer> rows;

  private Grid(List<String> threads, Map<Key, Integer> rows) {
    this.threads = threads;
    this.rows = rows;
  }

  /** Empty if the pictures disagree on an order, or would leave the grid mostly empty. */
  public static Optional<Grid> of(List<Execution> pictures) {
    Graph<String, DefaultEdge> across = new DefaultDirectedGraph<>(DefaultEdge.class);
    Graph<Key, DefaultEdge> down = new DefaultDirectedGraph<>(DefaultEdge.class);
    int tallest = 0;
    int widest = 0;
    for (Execution picture : pictures) {
      if (picture.size() > GraphLayout.MOST_SMALL
          || !IntStream.range(0, picture.size()).allMatch(picture::isNamed)) {
        return Optional.empty();
      }
      add(picture, across, down);
      widest = Math.max(widest, picture.threadCount());
      tallest =
          Math.max(
              tallest,
              IntStream.range(0, picture.threadCount()).map(picture::threadSize).max().orElse(0));
    }
    if (new CycleDetector<>(across).detectCycles() || new CycleDetector<>(down).detectCycles()) {
      return Optional.empty();
    }
    List<String> threads = new ArrayList<>();
    new TopologicalOrderIterator<>(across, NATURALLY).forEachRemaining(threads::add);
    Map<Key, Integer> rows = rowsOf(down);
    int height = rows.values().stream().mapToInt(row -> row + 1).max().orElse(0);
    return height <= Math.max(FREE_ROWS, tallest + 1)
            && threads.size() <= Math.max(FREE_COLUMNS, widest)
        ? Optional.of(new Grid(threads, rows))
        : Optional.empty();
  }

  private static void add(
      Execution picture, Graph<String, DefaultEdge> across, Graph<Key, DefaultEdge> down) {
    for (int thread = 0; thread < picture.threadCount(); thread++) {
      across.addVertex(picture.threadName(thread));
      if (thread > 0) {
        across.addEdge(picture.threadName(thread - 1), picture.threadName(thread));
      }
    }
    for (int event = 0; event < picture.size(); event++) {
      down.addVertex(keyOf(picture, event));
      if (picture.indexInThread(event) > 0) {
        down.addEdge(keyOf(picture, event - 1), keyOf(picture, event));
      }
    }
    if (GraphLayout.isRelay(picture)) {
      for (int read = 0; read < picture.size(); read++) {
        int writer = picture.writerOf(read);
        if (writer != Execution.NONE
            && !picture.isInit(writer)
            && picture.threadOf(writer) < picture.threadOf(read)) {
          down.addEdge(keyOf(picture, writer), keyOf(picture, read));
        }
      }
    }
    picture
        .threadOrder()
        .forEach(edge -> down.addEdge(keyOf(picture, edge.from()), keyOf(picture, edge.to())));
  }

  /**
   * Each event takes its thread's next row, and goes no higher than what spawns or ends before it.
   */
  private static Map<Key, Integer> rowsOf(Graph<Key, DefaultEdge> down) {
    Map<Key, Integer> rows = new HashMap<>();
    Map<String, Integer> next = new HashMap<>();
    Iterator<Key> order =
        new TopologicalOrderIterator<>(down, Comparator.comparing(Key::event, NATURALLY));
    while (order.hasNext()) {
      Key key = order.next();
      int row = next.getOrDefault(key.thread(), 0);
      for (Key before : Graphs.predecessorListOf(down, key)) {
        row = Math.max(row, rows.getOrDefault(before, 0));
      }
      rows.put(key, row);
      next.put(key.thread(), row + 1);
    }
    return rows;
  }

  private static Key keyOf(Execution picture, int event) {
    return new Key(picture.threadName(picture.threadOf(event)), picture.name(event));
  }

  /** Layouts of the pictures that this grid was made of, with equal spacing and labels. */
  public List<GraphLayout> layouts(List<Scene> scenes, MemoryModel model, ShortNames locations) {
    EventLabels.Style style =
        scenes.stream()
            .map(scene -> EventLabels.Style.of(scene.execution(), model))
            .max(Comparator.comparing(EventLabels.Style::showsModes))
            .orElseThrow();
    List<GraphLayout> layouts = new ArrayList<>();
    for (Scene scene : scenes) {
      EventLabels labels = new EventLabels(scene.execution(), style, locations, scene.captions());
      layouts.add(new GraphLayout(placed(scene.drawing()), labels, threads));
    }
    Spacing widest =
        layouts.stream().map(layout -> layout.slack().now()).reduce(Spacing::atLeast).orElseThrow();
    // The edges of a tall grid are steep, and need a wider gap to pass the labels.
    int height = rows.values().stream().max(Integer::compare).orElse(0);
    double wider = threads.size() == 2 ? Math.min(3, Math.max(0, height - 2)) * WIDTH_FOR_A_ROW : 0;
    Spacing shared = new Spacing(widest.across() + wider, widest.down());
    return layouts.stream().map(layout -> layout.spaced(shared)).toList();
  }

  private Drawing placed(Drawing drawing) {
    Map<Integer, Cell> places = new HashMap<>();
    for (int event = 0; event < drawing.execution().size(); event++) {
      Key key = keyOf(drawing.execution(), event);
      places.put(event, new Cell(threads.indexOf(key.thread()), requireNonNull(rows.get(key))));
    }
    return drawing.withPlaces(places);
  }
}
