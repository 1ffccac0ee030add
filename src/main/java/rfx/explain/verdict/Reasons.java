package rfx.explain.verdict;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.model.Edge;
import rfx.model.Edge.Basis;
import rfx.model.KeptRule;

/** Says why an edge exists. */
public final class Reasons {
  private static final int DEEPEST = 4;
  private static final int MOST_LINES = 40;

  private final Wording words;
  private final Execution execution;

  public Reasons(Wording words) {
    this.words = words;
    execution = words.execution();
  }

  /** One line for each edge, and below it the reasons for the edges that it rests on. */
  public List<Line> lines(List<Edge> edges) {
    List<Line> lines = new ArrayList<>();
    Set<Link> told = new HashSet<>();
    for (Edge edge : edges) {
      if (lines.size() >= MOST_LINES) {
        lines.add(Line.of(Sentence.of("… and so on round the cycle.")));
        break;
      }
      told.add(edge.link());
      lines.add(lineOf(edge, 0));
      addSupport(edge, 1, told, lines);
    }
    return lines;
  }

  /** The reasons below an edge, without the edge's own line. */
  public List<Line> linesBelow(Edge edge) {
    List<Line> lines = new ArrayList<>();
    addSupport(edge, 0, new HashSet<>(), lines);
    return lines;
  }

  private void addSupport(Edge edge, int depth, Set<Link> told, List<Line> lines) {
    for (Edge premise : edge.support()) {
      boolean obvious = premise.basis() == Basis.GIVEN || premise.basis() == Basis.INIT_FIRST;
      if (!obvious && depth < DEEPEST && lines.size() < MOST_LINES && told.add(premise.link())) {
        lines.add(lineOf(premise, depth));
        addSupport(premise, depth + 1, told, lines);
      }
    }
  }

  private Line lineOf(Edge edge, int depth) {
    List<Link> links = new ArrayList<>(List.of(edge.link()));
    links.addAll(groundsOf(edge));
    return new Line(why(edge), depth, links);
  }

  /** Lights some edges, over their grounds. */
  public Marks lighting(List<Edge> edges) {
    return Marks.NONE.lighting(
        edges.stream().map(Edge::link).toList(),
        edges.stream().flatMap(edge -> groundsOf(edge).stream()).toList());
  }

  /** The edges to show beside this one so that its reason can be followed in the picture. */
  public List<Link> groundsOf(Edge edge) {
    List<Link> links = new ArrayList<>();
    if (edge.basis() == Basis.SEEN) {
      links.add(new Link(Relation.RF, execution.writerOf(edge.via()), edge.via()));
      for (int at = execution.writerOf(edge.via());
          at != edge.to() && links.size() < MOST_LINES;
          at = execution.writerOf(at)) {
        links.add(new Link(Relation.RF, execution.writerOf(at), at));
      }
    } else if (edge.relation() == Relation.FR) {
      links.add(new Link(Relation.RF, edge.via(), edge.from()));
    } else if (edge.rule() != null && !edge.rule().isBarrier()) {
      execution.dependencies().stream()
          .filter(link -> link.from() == edge.from() && link.to() == edge.via())
          .forEach(links::add);
    }
    for (Edge premise : edge.support().subList(0, Math.min(MOST_LINES, edge.support().size()))) {
      if (premise.basis() == Basis.PATH || premise.basis() == Basis.SYNC) {
        links.addAll(groundsOf(premise));
      }
      boolean spelledOut = premise.basis() == Basis.PATH || isPlainSync(premise);
      if (!spelledOut && premise.basis() != Basis.INIT_FIRST) {
        links.add(premise.link());
      }
    }
    return links;
  }

  /** An sw edge that is one rf edge: drawing both would only double the arrow. */
  private static boolean isPlainSync(Edge edge) {
    return edge.basis() == Basis.SYNC && edge.support().size() == 1;
  }

  public Sentence why(Edge edge) {
    int from = edge.from();
    int to = edge.to();
    return switch (edge.basis()) {
      case GIVEN -> edge.relation().isDependency() ? kept(edge) : say(given(edge), edge);
      case KEPT -> kept(edge);
      case DRAWN ->
          words.isOfProgram()
              ? say(
                  "For {2.location} to end as {2.value}, {2} must write it last, after {1}.", edge)
              : words.say("{1} comes before {2} in {3}, as drawn.", from, to, Relation.MO);
      case ASSUMED ->
          edge.relation() == Relation.MO
              ? words.say("In this case {1} comes before {2} in {3}.", from, to, Relation.MO)
              : say("The sc fence {1} comes before {2}, so it synchronises with it.", edge);
      case INIT_FIRST -> say("{1} is an initial write, so it comes before {2}.", edge);
      case SYNC -> synchronises(edge);
      case PATH -> {
        String verb = edge.relation() == Relation.HB ? "happens" : "comes";
        yield words.say("{1} {2} before {3}: {4}.", from, verb, to, words.path(edge.support()));
      }
      case SEEN -> seen(edge);
      case CHAIN -> chain(edge);
      case OVERWRITTEN -> {
        String verb = execution.op(from) == Op.RMW ? "updates" : "reads from";
        yield words.say(
            "{1} {2} {3}, which {4} overwrites{5}.",
            from, verb, edge.via(), to, detour(edge.support()));
      }
      case SHARED_WRITER ->
          words.say(
              "{1} and {2} are both RMWs that read from {3}, so {1} misses what {2} wrote.",
              from, to, edge.via());
    };
  }

  /**
   * Why a processor keeps two events in order, in its own terms, or how one depends on the other.
   */
  private Sentence kept(Edge edge) {
    KeptRule rule = edge.rule();
    if (rule != null && !(rule.isBarrier() && execution.role(edge.via()).ordersThreads())) {
      return words.say(rule.why(execution, edge));
    }
    String pattern =
        switch (edge.relation()) {
          case DATA -> "The value that {2} writes depends on what {1} reads.";
          case ADDR -> "The address of {2} depends on what {1} reads.";
          default -> "Whether {2} runs depends on what {1} reads.";
        };
    return say(
        rule == null
            ? pattern
            : "Starting or joining a thread is a full barrier, so {1} comes before {2}.",
        edge);
  }

  /** In the pattern, the values 1 and 2 are the edge's ends. */
  private Sentence say(String pattern, Edge edge) {
    return words.say(pattern, edge.from(), edge.to());
  }

  private String given(Edge edge) {
    if (edge.relation() != Relation.PO) {
      return "{2} reads {2.location} from {1}.";
    }
    if (execution.isPoBefore(edge.from(), edge.to())) {
      return "{1} comes before {2} in thread {1.thread}.";
    }
    return execution.role(edge.to()) == Role.JOIN
        ? "Thread {2.thread} waits for thread {1.thread} to end, so {1} comes before {2}."
        : "Thread {1.thread} starts thread {2.thread}, so {1} comes before {2}.";
  }

  private Sentence synchronises(Edge edge) {
    if (isPlainSync(edge)) {
      return execution.role(edge.from()) == Role.UNLOCK
          ? say("{1} synchronises with {2}, which takes the mutex next.", edge)
          : say("{1} synchronises with {2}, because an acquire reads from a release.", edge);
    }
    String on = words.isOfProgram() ? " on" : "";
    String release = execution.op(edge.from()).noun() + on;
    String acquire = execution.op(edge.to()).noun() + on;
    return words.say(
        "The release {1} {2} synchronises with the acquire {3} {4}: {5}.",
        release, edge.from(), acquire, edge.to(), words.path(edge.support()));
  }

  private Sentence seen(Edge edge) {
    int writer = execution.writerOf(edge.via());
    String ending = edge.to() == writer ? "." : ", the top of {2}'s chain.";
    return words.say(
        "{1} reads from {2}, and {3}. So {4} must come before {5}" + ending,
        edge.via(),
        writer,
        sighting(edge.support()),
        edge.from(),
        edge.to());
  }

  /** How the end of a path has seen its start. */
  private Sentence sighting(List<Edge> path) {
    Edge first = path.get(0);
    Edge last = path.get(path.size() - 1);
    if (path.size() == 1
        && execution.isPoBefore(first.from(), first.to())
        && first.relation() == Relation.PO) {
      return words.say("{1} comes before {2} in its thread", first.from(), first.to());
    }
    if (path.size() == 1 && first.relation() == Relation.HB) {
      return words.say("{1} happens before {2}", first.from(), first.to());
    }
    if (path.size() == 2
        && first.relation() == Relation.RF
        && (last.relation() == Relation.PO || last.relation() == Relation.HB)) {
      return words.say("the earlier {1} has already read from {2}", first.to(), first.from());
    }
    return words.say("{1} comes before {2} ({3})", first.from(), last.to(), words.path(path));
  }

  private Sentence chain(Edge edge) {
    List<Edge> support = edge.support();
    int first = support.get(0).from();
    int last = support.get(support.size() - 1).to();
    if (first == edge.from() && last == edge.to()) {
      return words.say(
          "{1} comes before {2} ({3}), so it does in {4} too.",
          first, last, words.path(support), Relation.MO);
    }
    return words.say(
        "{1} comes before {2}{3}, and no write can come inside an rf-chain. So {4} comes before {5}.",
        first, last, detour(support), edge.from(), edge.to());
  }

  private Sentence detour(List<Edge> path) {
    return path.size() == 1 && path.get(0).basis() == Basis.INIT_FIRST
        ? Sentence.EMPTY
        : words.say(" ({1})", words.path(path));
  }
}
