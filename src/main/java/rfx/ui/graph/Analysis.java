package rfx.ui.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.check.CheckOptions;
import rfx.check.search.DownwardGraph;
import rfx.explain.steps.Facts;
import rfx.explain.steps.Frame;
import rfx.explain.steps.OnlineRun;
import rfx.explain.steps.Script;
import rfx.explain.steps.SearchGame;
import rfx.explain.steps.SearchMap;
import rfx.explain.steps.SearchSizes;
import rfx.explain.steps.Walkthrough;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Notices;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Legend;
import rfx.figure.panel.DownwardPanel;
import rfx.figure.panel.GraphPanel;
import rfx.figure.panel.Story;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.model.MemoryModel;

/**
 * Everything that the window shows of one run on a graph. It is worked out in the background.
 *
 * @param searchSizes how many nodes the plain and the pruned search visit; empty if neither runs
 * @param arrival the order in which the events arrive online
 */
record Analysis(
    Story story,
    Facts facts,
    List<String> notices,
    Optional<SearchGame> game,
    String searchSizes,
    List<Integer> arrival) {
  private static final int LARGEST_COUNTED = 2000;
  private static final String TOO_MANY_NODES =
      "The whole downward graph has more than %d nodes, so only the visited part is shown."
          .formatted(DownwardPanel.MOST_NODES);

  /**
   * What to run. {@code arrivals} gives a thread for each event, in the order of the user's turns.
   */
  record Request(
      Drawing drawing,
      MemoryModel model,
      RunMode mode,
      boolean whole,
      Legend legend,
      List<Integer> arrivals,
      Optional<Position> resumed) {}

  /** A game in progress, with its picture. */
  record Position(SearchGame game, Frame frame) {
    static Position first(Wording words, DownwardGraph graph) {
      SearchGame game = new SearchGame(words, graph);
      return new Position(game, game.start());
    }
  }

  static Analysis of(Request request, GraphLayout layout) {
    Execution graph = request.drawing().execution();
    Wording words = new Wording(graph);
    MemoryModel model = request.model();
    if (graph.size() == 0 || graph.firstOpenRead() != Execution.NONE) {
      Story still = Story.still(layout, request.legend(), model, unfinished(graph));
      Facts facts = new Facts(words, Walkthrough.hbOf(graph, model).orElse(null));
      return new Analysis(still, facts, List.of(), Optional.empty(), "", List.of());
    }
    RunMode mode = request.mode();
    Walkthrough run =
        Walkthrough.of(words, model, mode.method, CheckOptions.DEFAULT, Walkthrough.DEFAULT_STEPS);
    List<Integer> arrival = List.of();
    if (mode == RunMode.ONLINE) {
      int[] order = OnlineRun.arrivalOrder(graph, request.arrivals());
      run = run.online(words, order);
      arrival = IntStream.of(order).boxed().toList();
    }
    List<String> notices = new ArrayList<>(Notices.of(graph, model));
    Story story = Story.of(layout, request.legend(), run);
    boolean counted = graph.size() <= LARGEST_COUNTED;
    Optional<DownwardGraph> plain =
        counted || mode == RunMode.GAME
            ? Walkthrough.plainGraph(graph, model, run.verdict())
            : Optional.empty();
    Optional<SearchGame> game = Optional.empty();
    if (mode == RunMode.GAME && plain.isPresent()) {
      Position position = request.resumed().orElseGet(() -> Position.first(words, plain.get()));
      game = Optional.of(position.game());
      story = playable(position.frame(), layout, request.legend(), run);
    } else if (mode != RunMode.CHECKER && mode != RunMode.ONLINE && !run.script().searches()) {
      notices.add("There is nothing to search here: the verdict follows before the search begins.");
    }
    if (request.whole() && plain.isPresent() && story.panels().size() == 2) {
      Optional<SearchMap> whole = SearchMap.whole(plain.get(), DownwardPanel.MOST_NODES);
      if (whole.isPresent()) {
        story =
            story.withPanels(List.of(story.panels().get(0), new DownwardPanel(whole.get(), true)));
      } else {
        notices.add(TOO_MANY_NODES);
      }
    }
    String sizes = counted ? plain.map(SearchSizes::of).orElse("") : "";
    return new Analysis(
        story, new Facts(words, run.hb().orElse(null)), notices, game, sizes, arrival);
  }

  private static String unfinished(Execution graph) {
    if (graph.size() == 0) {
      return "Click under a thread, then press W for a write or R for a read. Drag from a write to a read to say what it reads.";
    }
    return graph.name(graph.firstOpenRead())
        + " has no writer yet. Drag to it from a write or from init, or select it and press S.";
  }

  private static Story playable(Frame start, GraphLayout layout, Legend legend, Walkthrough run) {
    return new Story(
        layout.drawing().title(),
        Script.of(start),
        List.of(
            new GraphPanel(layout, legend, run.hb().orElse(null), List.of()),
            new DownwardPanel(start.search().orElseThrow().map(), false)));
  }
}
