package rfx.explain.steps;

import java.util.Arrays;
import java.util.List;
import rfx.check.StepListener;
import rfx.check.search.DownwardGraph;
import rfx.check.search.DownwardSearch;
import rfx.explain.steps.Frame.Kind;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;

/** The downward search played by the user: pick events, get stuck, back up, ask for a hint. */
public final class SearchGame {
  private static final long HINT_BUDGET = 200_000;

  private final Wording words;
  private final DownwardGraph graph;
  private final SearchMap map;
  private final SearchFrames frames;
  private SearchMap.Trail trail;

  public SearchGame(Wording words, DownwardGraph graph) {
    this.words = words;
    this.graph = graph;
    map = new SearchMap(graph);
    frames = new SearchFrames(words);
    trail = map.trailOf(new int[0]);
  }

  public Frame start() {
    return frame(
        Kind.SEARCH,
        "Your turn: click an executable event to add it to S, until S holds them all.");
  }

  /** The position as it is. */
  public Frame now() {
    return trail.before() == null ? start() : frames.visiting(view());
  }

  /** Executes an event, or says why it cannot be. */
  public Frame pick(int event) {
    DownwardGraph.Node node = map.nodeOf(trail.events());
    if (node.contains(event)) {
      return frame(Kind.SKIP, "{1} is in S already.", event);
    }
    if (!node.isExecutable(event)) {
      Line why = frames.status(node, event, graph.model());
      Frame frame = frame(Kind.REFUSE, why.sentence());
      return frame.withMarks(frame.marks().lighting(why.links()).withEvents(List.of(event)));
    }
    node.execute(event);
    trail = map.extend(trail, event);
    Sentence joins = frames.joins(event, view());
    if (node.isComplete()) {
      return frame(
              Kind.VERDICT,
              "S holds every event, so {1} allows this execution. Your path is the witness mo.",
              graph.model().label())
          .with("verdict", "consistent");
    }
    if (node.executable().isEmpty()) {
      map.noteDeadEnd(trail.place());
      return frame(
          Kind.STUCK, joins.then("Now you are stuck: every next event is blocked. Back up."));
    }
    return frame(Kind.EXECUTE, joins);
  }

  public Frame back() {
    if (trail.before() == null) {
      return start();
    }
    int event = trail.event();
    trail = trail.before();
    return frame(Kind.BACKTRACK, "{1} leaves S again.", event);
  }

  /** Continues from a node that was met before. */
  public Frame jumpTo(SearchMap.Place place) {
    trail = map.trailOf(place.path());
    return frames.visiting(view());
  }

  public Frame hint() {
    int[] path = trail.events();
    DownwardGraph.Node node = map.nodeOf(path);
    if (node.isComplete()) {
      return frame(Kind.SKIP, "You are done: S holds every event.");
    }
    for (int event : node.executable()) {
      int[] longer = Arrays.copyOf(path, path.length + 1);
      longer[path.length] = event;
      DownwardSearch.End end =
          DownwardSearch.plain(graph, longer, HINT_BUDGET, StepListener.NONE).end();
      if (end == DownwardSearch.End.OUT_OF_BUDGET) {
        return frame(Kind.SKIP, "No hint: the rest of this graph is too large to search.");
      }
      if (end == DownwardSearch.End.REACHED) {
        Frame frame = frame(Kind.SKIP, "Hint: {1} still leads to the full set.", event);
        return frame.withMarks(frame.marks().withEvents(List.of(event)));
      }
    }
    String pattern =
        path.length == 0
            ? "Hint: every path dies, so {1} forbids this execution."
            : "Hint: no path leads on from here. Take {2} back.";
    return frame(Kind.STUCK, pattern, graph.model().label(), trail.event());
  }

  private SearchView view() {
    return new SearchView(map, map.now(), trail);
  }

  private Frame frame(Kind kind, Sentence text) {
    return frames.at(kind, text, view());
  }

  private Frame frame(Kind kind, String pattern, Object... values) {
    return frame(kind, words.say(pattern, values));
  }
}
