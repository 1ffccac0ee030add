package rfx.explain.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.check.Definition;
import rfx.check.Verdict;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Frame.Kind;
import rfx.explain.steps.Script;
import rfx.explain.steps.Walkthrough;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Sync;
import rfx.reduction.TriangleGadget;
import rfx.reduction.TriangleGadget.Bridge;
import rfx.reduction.TriangleGadget.Part;
import rfx.reduction.TriangleGadget.Triangle;

/** Builds the triangle gadget a vertex and an edge at a time, then runs a checker on it. */
public final class GadgetScript {
  private static final int BRIDGES_PER_EDGE = 5;

  /** Beyond this many events, only a checker's key steps are told. */
  private static final int MOST_TOLD_IN_FULL = 500;

  private static final Sentence LOWER_BOUND =
      Sentence.of(
          "Hence the lower bound: under the BMM hypothesis, no combinatorial checker for WRA, RA or SRA"
              + " is polynomially faster than n√n on n events.");

  private final TriangleGadget gadget;
  private final Wording words;
  private final List<String> vertices;
  private final int[] builtAt;

  private GadgetScript(TriangleGadget gadget) {
    this.gadget = gadget;
    words = Wording.of(gadget);
    vertices = gadget.graph().vertices();
    builtAt = new int[gadget.execution().sizeWithInits()];
  }

  public static Script of(TriangleGadget gadget, Walkthrough run) {
    return new GadgetScript(gadget).tell(run);
  }

  /** How small the execution is, on which the lower bound rests. */
  public static String sizes(TriangleGadget gadget) {
    Execution execution = gadget.execution();
    return String.format(
        "|V| = %,d and |E| = %,d give n = 3|V| + 13|E| = %,d events in k = %,d threads. So a checker"
            + " that is linear in n would find triangles in linear time, which nobody knows how to do.",
        gadget.graph().vertices().size(),
        gadget.graph().edges().size(),
        execution.size(),
        execution.threadCount());
  }

  private Script tell(Walkthrough run) {
    Script script = new Script(run.script().code());
    Sentence opening =
        Sentence.of(
            "The claim: checking WRA, RA or SRA is as hard as finding a triangle. Any graph becomes an"
                + " execution of about its size, which is inconsistent exactly if the graph has one.");
    script.add(Frame.of(Kind.START, opening, Marks.NONE));
    for (int vertex = 0; vertex < vertices.size(); vertex++) {
      addVertex(script, vertex);
      if (vertex == 0 || vertex == vertices.size() - 1) {
        script.stress();
      }
    }
    List<Pair> edges = gadget.graph().edges();
    Optional<Triangle> found = gadget.triangleOf(run.script().last().marks().lit());
    List<Integer> corners =
        found.map(each -> List.of(each.alpha(), each.beta(), each.gamma())).orElse(List.of());
    for (int i = 0; i < edges.size(); i++) {
      addEdge(script, i);
      if (i == 0
          || i == edges.size() - 1
          || corners.containsAll(List.of(edges.get(i).from(), edges.get(i).to()))) {
        script.stress();
      }
    }
    Script checker = run.script();
    boolean inFull = gadget.execution().size() <= MOST_TOLD_IN_FULL;
    for (int i = 1; i < checker.size() - 1; i++) {
      int step = i;
      Kind kind = checker.kind(step);
      boolean aboutReads = kind == Kind.VISIT || kind == Kind.SKIP;
      boolean told =
          kind == Kind.INFER
              || kind == Kind.FORCE
              || kind == Kind.ACYCLIC
              || (inFull && aboutReads && !mentionsHelpers(checker.frame(step)));
      if (told) {
        script.add(kind, () -> checker.frame(step).withDetails(List.of()));
      }
    }
    found.ifPresent(triangle -> script.add(Kind.CASE, () -> overwriting(triangle)));
    script.add(Kind.VERDICT, () -> ending(run));
    return script;
  }

  private boolean mentionsHelpers(Frame frame) {
    return frame.marks().events().stream().anyMatch(event -> gadget.partOf(event).isEmpty());
  }

  private void addVertex(Script script, int vertex) {
    List<Integer> events = eventsOf(TriangleGadget.partsOf(vertex));
    Marks marks = built(events, script.size());
    addBuilding(
        script,
        marks,
        "Vertex {1} gets a location {2.location}, a write {2} to it, and the junctions {3} and {4}.",
        vertices.get(vertex),
        events.get(0),
        events.get(1),
        events.get(2));
  }

  private void addEdge(Script script, int index) {
    Pair edge = gadget.graph().edges().get(index);
    List<Bridge> bridges =
        gadget.bridges().subList(index * BRIDGES_PER_EDGE, (index + 1) * BRIDGES_PER_EDGE);
    List<Integer> path = eventsOf(TriangleGadget.pathOf(edge));
    int read = path.get(path.size() - 1);
    List<Link> links = new ArrayList<>(bridges.stream().map(Bridge::link).toList());
    int writer = gadget.execution().writerOf(read);
    links.add(new Link(Relation.RF, writer, read));
    for (Bridge bridge : bridges) {
      builtAt[bridge.write()] = script.size();
      builtAt[bridge.read()] = script.size();
    }
    Marks marks = built(eventsOf(TriangleGadget.partsOf(edge)), script.size()).lighting(links);
    String name = vertices.get(edge.from()) + "–" + vertices.get(edge.to());
    String pattern =
        "The edge {1} adds a write {2} that overwrites {3}, a read {4} of {5}, and a path of {6} through {7}.";
    addBuilding(
        script,
        marks,
        pattern,
        name,
        path.get(1),
        path.get(0),
        read,
        writer,
        Relation.HB,
        path.get(3));
  }

  private void addBuilding(Script script, Marks marks, String pattern, Object... values) {
    script.add(Kind.BUILD, () -> Frame.of(Kind.BUILD, words.say(pattern, values), marks));
  }

  private List<Integer> eventsOf(List<Part> parts) {
    return parts.stream().map(gadget::eventOf).toList();
  }

  private Marks built(List<Integer> events, int step) {
    events.forEach(event -> builtAt[event] = step);
    return Marks.NONE.withEvents(events).withPresent(event -> builtAt[event] <= step);
  }

  private Frame ending(Walkthrough run) {
    Frame last = run.script().last();
    Frame frame =
        Frame.of(Kind.VERDICT, last.text(), last.marks())
            .withAxioms(last.axioms())
            .withFacts(last.facts());
    Optional<Triangle> found = gadget.triangleOf(last.marks().lit());
    if (found.isPresent()) {
      return frame
          .withText(triangleText(found.get(), run).then(LOWER_BOUND))
          .withDetails(closingLines(last.marks().lit()));
    }
    // A triangle closes a cycle only where rf edges synchronise.
    boolean seesTriangles =
        Definition.of(run.model()).sync().filter(sync -> sync != Sync.NEVER).isPresent();
    if (seesTriangles && run.verdict() instanceof Verdict.Consistent consistent) {
      List<Line> orders = new ArrayList<>();
      for (int vertex = 0;
          vertex < Math.min(vertices.size(), Table.MOST_ROWS) && consistent.witness().isPresent();
          vertex++) {
        int write = gadget.eventOf(TriangleGadget.partsOf(vertex).get(0));
        int[] order = consistent.witness().get().of(gadget.execution().locationOf(write));
        orders.add(words.line("{1} on {2.location}: {3}", Relation.MO, write, words.order(order)));
      }
      return frame
          .withText(
              words
                  .say(
                      "{1} allows the execution, so the graph has no triangle.",
                      run.model().label())
                  .then(LOWER_BOUND))
          .withDetails(orders);
    }
    // The checker's own sentence may name helper events, which the picture hides.
    return frame.withText(
        words.say(
            "Under {1} the execution is {2}, which says nothing about triangles. The reduction is for WRA, RA and SRA.",
            run.model().label(), run.verdict().id()));
  }

  private Sentence triangleText(Triangle triangle, Walkthrough run) {
    return words.say(
        "{1} forbids the execution, and its cycle names the triangle {2}, {3}, {4}.",
        run.model().label(),
        vertices.get(triangle.alpha()),
        vertices.get(triangle.beta()),
        vertices.get(triangle.gamma()));
  }

  /** The edge by which the checker's cycle returns, where the gadget does not have it already. */
  private List<Line> closingLines(List<Link> cycle) {
    String pattern = "The {1} edge from {2} to {3} closes the cycle.";
    return cycle.stream()
        .filter(link -> link.relation() == Relation.FR || link.relation() == Relation.MO)
        .map(link -> Line.of(words.say(pattern, link.relation(), link.from(), link.to()), link))
        .toList();
  }

  private Frame overwriting(Triangle triangle) {
    List<Line> lines = triangleLines(triangle);
    List<Link> links = lines.stream().flatMap(line -> line.links().stream()).toList();
    return Frame.of(
            Kind.CASE,
            Sentence.of("The three edges of a triangle make a read miss a write that it has seen."),
            Marks.NONE.lighting(links))
        .withDetails(lines);
  }

  private List<Line> triangleLines(Triangle triangle) {
    List<Integer> low =
        eventsOf(TriangleGadget.pathOf(new Pair(triangle.alpha(), triangle.beta())));
    List<Integer> high =
        eventsOf(TriangleGadget.pathOf(new Pair(triangle.beta(), triangle.gamma())));
    List<Integer> across =
        eventsOf(TriangleGadget.pathOf(new Pair(triangle.alpha(), triangle.gamma())));
    String alpha = vertices.get(triangle.alpha());
    String beta = vertices.get(triangle.beta());
    String gamma = vertices.get(triangle.gamma());
    int older = high.get(0);
    int newer = high.get(1);
    int read = low.get(5);
    Sentence reads = words.say("Edge {1}–{2}: {3} reads from {4}.", alpha, beta, read, older);
    Sentence overwrites = words.say("Edge {1}–{2}: {3} overwrites {4}.", beta, gamma, newer, older);
    Sentence misses =
        words.say(
            "Edge {1}–{2}: through {3}, {4} happens before {5}, which therefore reads a value that has been overwritten.",
            alpha, gamma, across.get(3), newer, read);
    return List.of(
        Line.of(reads, new Link(Relation.RF, older, read)),
        new Line(overwrites, 0, hb(older, newer)),
        new Line(misses, 0, hb(newer, across.get(2), across.get(3), across.get(4), read)));
  }

  private static List<Link> hb(int... path) {
    return IntStream.range(1, path.length)
        .mapToObj(i -> new Link(Relation.HB, path[i - 1], path[i]))
        .toList();
  }
}
