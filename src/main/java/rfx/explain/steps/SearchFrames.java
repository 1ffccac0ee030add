package rfx.explain.steps;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.check.Algorithm;
import rfx.check.Definition;
import rfx.check.search.DownwardGraph;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reasons;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.MemoryModel;

/** Shows one node of a downward graph: the set S, what is executable, and why the rest is not. */
public final class SearchFrames {
  private final Wording words;
  private final Execution execution;
  private final Reasons reasons;

  public SearchFrames(Wording words) {
    this.words = words;
    execution = words.execution();
    reasons = new Reasons(words);
  }

  /** A frame for the end of a view's trail. */
  public Frame at(Frame.Kind kind, Sentence text, SearchView view) {
    DownwardGraph.Node node = view.map().nodeOf(view.trail().events());
    Map<Integer, Marks.Badge> badges = new HashMap<>();
    List<Line> lines = new ArrayList<>();
    for (int thread = 0;
        thread < execution.threadCount() && lines.size() < Table.MOST_ROWS;
        thread++) {
      int next = node.nextOf(thread);
      if (next != NONE) {
        badges.put(next, node.isExecutable(next) ? Marks.Badge.YES : Marks.Badge.NO);
        lines.add(status(node, next, view.map().graph().model()));
      }
    }
    Marks marks =
        Marks.NONE
            .withExecuted(IntStream.of(node.positions()).boxed().toList())
            .withChosen(moAlong(node.path()))
            .withBadges(badges);
    return Frame.of(kind, text, marks).withDetails(lines).withSearch(view);
  }

  /** A frame for a node that the user picked. */
  public Frame visiting(SearchView view) {
    int size = view.trail().place().layer();
    Sentence text =
        words.say(
            "This node is the set S of {1} in the grey region.", Wording.count(size, "event"));
    return at(Frame.Kind.EXECUTE, text, view);
  }

  /** Whether an event outside S is executable, and if not, why. */
  public Line status(DownwardGraph.Node node, int event, MemoryModel model) {
    Optional<DownwardGraph.Obstacle> found = node.obstacle(event);
    if (found.isEmpty()) {
      return words.line("{1} is executable.", event);
    }
    if (found.get() instanceof DownwardGraph.Missing missing) {
      int before = missing.predecessor();
      Relation relation =
          execution.isPoBefore(before, event) || execution.threadOrderInto(event).contains(before)
              ? Relation.PO
              : execution.reads(event) ? Relation.RF : Relation.SW;
      Sentence text =
          words.say("{1} is blocked: {2} happens before it, and is not in S.", event, before);
      return Line.of(text, new Link(relation, before, event));
    }
    if (found.get() instanceof DownwardGraph.Waiting waiting) {
      int read = waiting.read();
      int writer = execution.writerOf(read);
      String by = isOfThePaper(model) ? " by the paper's condition (b)" : "";
      Sentence text =
          words.say(
              "{1} is blocked{2}: {3} is in S, and the {4} {5} is still waiting to read it.",
              event, by, writer, execution.op(read).noun(), read);
      return Line.of(text, new Link(Relation.RF, writer, read));
    }
    return ordered(event, ((DownwardGraph.Ordered) found.get()).edge(), model);
  }

  private Line ordered(int event, Edge edge, MemoryModel model) {
    List<Link> links = new ArrayList<>(List.of(edge.link()));
    links.addAll(reasons.groundsOf(edge));
    Sentence text =
        edge.basis() == Edge.Basis.SEEN && isOfThePaper(model)
            ? words.say(
                "{1} is blocked by the paper's condition (a): {2} reads from it, and {3} happens before {2} but is not in S.",
                event, edge.via(), edge.from())
            : words.say(
                "{1} is blocked, since {2} is not in S. {3}",
                event, edge.from(), reasons.why(edge));
    return new Line(text, 0, links);
  }

  /** The mo that a path stands for: writes in the order of their execution. */
  List<Link> moAlong(int[] path) {
    Map<Integer, Integer> latest = new HashMap<>();
    List<Link> links = new ArrayList<>();
    for (int event : path) {
      Integer earlier =
          execution.writes(event) ? latest.put(execution.locationOf(event), event) : null;
      if (earlier != null) {
        links.add(new Link(Relation.MO, earlier, event));
      }
    }
    return links;
  }

  /** What executing an event means. */
  Sentence joins(int event, SearchView view) {
    List<Link> mo = moAlong(view.trail().events());
    if (execution.op(event) == Op.W && !mo.isEmpty() && mo.get(mo.size() - 1).to() == event) {
      return words.say(
          "{1} joins S, which puts it after {2} in {3}.",
          event, mo.get(mo.size() - 1).from(), Relation.MO);
    }
    return words.say("{1} joins S.", event);
  }

  /** The paper gives conditions (a) and (b) only for the search without fr edges. */
  private static boolean isOfThePaper(MemoryModel model) {
    return Definition.of(model).algorithm() == Algorithm.DOWNWARD_SEARCH;
  }
}
