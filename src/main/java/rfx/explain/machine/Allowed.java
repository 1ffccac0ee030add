package rfx.explain.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rfx.check.Checkers;
import rfx.check.Race;
import rfx.check.Verdict;
import rfx.check.cat.evidence.CatRefutation;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.program.Explanation;
import rfx.explain.program.Phrases;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Usual;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.reason.machine.Deadlock;
import rfx.reason.machine.Judged;
import rfx.reason.machine.LocalOrder;
import rfx.reason.machine.WeakCycle;

/** Says why a model allows an outcome of a test, or finds a race in it. */
public record Allowed(Judged.Search search) {
  private static final int MOST_COMPARED = 40;

  private record Witness(Judged judged, Optional<WeakCycle> cycle) {}

  private Program program() {
    return search.program();
  }

  /** An execution, with the values that it gives the variables of an outcome. */
  public Step shown(Judged judged, Proposition outcome) {
    Map<Observable, Long> state = judged.candidate().state();
    List<Proposition> values =
        outcome
            .observables()
            .distinct()
            .<Proposition>map(
                each -> Proposition.Comparison.equal(each, state.getOrDefault(each, 0L)))
            .toList();
    String ending =
        values.isEmpty()
            ? "Here is an execution."
            : "This execution ends with "
                + new Phrases(program()).outcome(new Proposition.All(values))
                + ".";
    String failures =
        judged.candidate().failed().stream()
            .map(span -> " " + Scenes.place(program(), span) + " fails, and writes nothing.")
            .collect(Collectors.joining());
    return Scenes.step(
        "The execution",
        Scenes.of(program(), judged, true),
        Sentence.of(ending + failures),
        List.of());
  }

  public Optional<Explanation> of(Proposition outcome, String opening) {
    return tightest(outcome)
        .map(
            best -> {
              List<Step> steps = new ArrayList<>(List.of(shown(best.judged(), outcome)));
              best.cycle().ifPresent(cycle -> steps.add(cycle(best.judged(), cycle)));
              return new Explanation(opening, steps);
            });
  }

  /** Why a line does not prevent the execution that {@link #of} shows. */
  public Optional<String> despite(Span place, Proposition outcome) {
    return tightest(outcome)
        .flatMap(best -> best.cycle().map(effect(best.judged(), place)::onCycle));
  }

  /** Why it does not prevent an interleaving. */
  public String despite(Span place, Judged interleaving) {
    return effect(interleaving, place).onInterleaving();
  }

  /** Why it does not prevent the {@link #race}. */
  public Optional<String> raceDespite(Span place) {
    return search.racy().all().stream()
        .findFirst()
        .flatMap(
            judged ->
                LocalOrder.of(judged.graph(), judged.verdict())
                    .map(order -> effect(judged, place).onRace(chainOf(judged), order)));
  }

  private LineEffect effect(Judged judged, Span place) {
    return new LineEffect(Scenes.of(program(), judged, false), search.model(), place);
  }

  /** Of the executions that give it, the one in which least is left loose. */
  private Optional<Witness> tightest(Proposition outcome) {
    return search.allowed(outcome, MOST_COMPARED).all().stream()
        .map(judged -> new Witness(judged, WeakCycle.of(judged).or(() -> roundGracePeriod(judged))))
        .min(
            Comparator.comparingInt((Witness each) -> each.judged().candidate().failed().size())
                .thenComparingInt(each -> each.cycle().map(cycle -> cycle.loose().size()).orElse(0))
                .thenComparingInt(each -> each.judged().graph().size()));
  }

  /** An execution with no cycle of its own is still no interleaving if RCU would have waited. */
  private Optional<WeakCycle> roundGracePeriod(Judged judged) {
    Execution graph = judged.graph();
    if (!(Checkers.check(graph, Usual.INTERLEAVING, Run.OPTIONS) instanceof Verdict.Inconsistent no
        && no.reason() instanceof CatRefutation refutation
        && refutation.branches().size() == 1)) {
      return Optional.empty();
    }
    Links told = new Links(Scenes.of(program(), judged, false).words());
    List<Link> across =
        Links.innermost(told.of(refutation.branches().get(0).failure().get().path())).stream()
            .filter(link -> graph.threadOf(link.from()) != graph.threadOf(link.to()))
            .toList();
    return LocalOrder.of(graph, judged.verdict()).map(order -> WeakCycle.through(across, order));
  }

  private Step cycle(Judged judged, WeakCycle cycle) {
    Scene scene = Scenes.of(program(), judged, false);
    int loose = cycle.loose().size();
    String text =
        loose == 0
            ? "Each thread keeps its part of this cycle in order, but "
                + (cycle.weaknesses().isEmpty()
                    ? "no rule forbids the whole."
                    : "a store may reach different threads at different times.")
            : loose == 1
                ? "One link of this cycle is not kept."
                : "In this cycle, " + loose + " links are not kept.";
    return Scenes.step(
        loose == 1 ? "The missing link" : loose == 0 ? "The cycle" : "The missing links",
        scene,
        Sentence.of(text + readers(scene.execution(), cycle.links())),
        lines(scene, judged, cycle.links(), cycle.order(), cycle.weaknesses()));
  }

  private List<Line> lines(
      Scene scene,
      Judged judged,
      List<Link> links,
      LocalOrder order,
      List<WeakCycle.Weakness> weak) {
    Links told = new Links(scene.words());
    List<Line> lines = new ArrayList<>();
    for (Link link : links) {
      if (!link.name().isEmpty()) {
        Sentence text =
            scene
                .words()
                .say(
                    "critical section: {1} lies in one with the earlier {2}.",
                    link.from(), link.to());
        lines.add(new Line(text, 0, List.of(link)));
      } else if (link.relation() != Relation.PO) {
        lines.add(new Line(told.communication(link, ""), 0, List.of(link)));
        IntStream.of(link.from(), link.to())
            .filter(
                event -> link.relation() == Relation.RF && Scenes.isPlain(scene.execution(), event))
            .limit(1)
            .forEach(
                event ->
                    lines.add(
                        Line.of(
                                scene
                                    .words()
                                    .say(
                                        "{1} is a plain access, so this edge orders nothing.",
                                        event))
                            .deeper()));
      } else if (order.keeps(link.from(), link.to())) {
        lines.addAll(told.of(order.why(link.from(), link.to())));
        weak.stream()
            .filter(each -> each.link().equals(link))
            .forEach(each -> lines.add(tooWeak(scene, each)));
      } else {
        lines.addAll(
            new LooseLink(scene, search.model(), order, link.from(), link.to())
                .lines(failedWithin(judged, link)));
      }
    }
    return lines;
  }

  private static Line tooWeak(Scene scene, WeakCycle.Weakness weakness) {
    Link link = weakness.link();
    Sentence text =
        weakness.needsStrength()
            ? scene
                .words()
                .say(
                    "too weak: only a strong barrier would make {1} wait until {2} has reached every thread.",
                    link.to(), weakness.store())
            : scene
                .words()
                .say(
                    "too weak: this order is not cumulative, so {1} may reach another thread before {2} does.",
                    link.to(), weakness.store());
    return new Line(text, 1, List.of(Link.named("too weak", new Pair(link.from(), link.to()))));
  }

  /** The store-conditionals between the ends of a po edge that failed, and so made no event. */
  private List<Span> failedWithin(Judged judged, Link link) {
    List<Span> spans = judged.candidate().spans();
    return judged.candidate().failed().stream()
        .filter(span -> program().threadAt(span) == judged.graph().threadOf(link.from()))
        .filter(span -> spans.get(link.from()).start() < span.start())
        .filter(span -> span.start() < spans.get(link.to()).start() && !spans.contains(span))
        .toList();
  }

  /** Counts RCU's grace periods and critical sections along the threads' parts of a cycle. */
  private static String readers(Execution graph, List<Link> links) {
    List<Pair> parts =
        links.stream()
            .filter(link -> graph.threadOf(link.from()) == graph.threadOf(link.to()))
            .map(
                link ->
                    new Pair(Math.min(link.from(), link.to()), Math.max(link.from(), link.to())))
            .toList();
    List<Integer> periods =
        parts.stream()
            .flatMap(part -> IntStream.range(part.from(), part.to()).boxed())
            .filter(event -> Scenes.isGracePeriod(graph, event))
            .toList();
    List<Pair> sections =
        graph.relation("section").stream()
            .filter(section -> !graph.tags(section.from()).contains("LKW"))
            .filter(
                section ->
                    parts.stream()
                        .anyMatch(part -> section.from() < part.to() && part.from() < section.to()))
            .toList();
    if (sections.isEmpty()) {
      return "";
    }
    String counted =
        " The cycle has %s and %s."
            .formatted(
                Wording.count(periods.size(), "grace period"),
                Wording.count(sections.size(), "critical section"));
    if (periods.size() < sections.size()) {
      return counted + " RCU forbids it only with at least as many grace periods as sections.";
    }
    boolean foreign =
        sections.stream()
            .anyMatch(
                section ->
                    periods.stream()
                        .noneMatch(
                            period -> Deadlock.waitsForReader(graph, period, section.from())));
    return foreign
        ? counted + " A grace period waits only for the sections of its own kind and srcu_struct."
        : "";
  }

  /** Empty if no execution has a race. */
  public Optional<Step> race() {
    return search.racy().all().stream().findFirst().map(this::race);
  }

  private Step race(Judged judged) {
    Scene scene = Scenes.of(program(), judged, true);
    Execution graph = scene.execution();
    Race race = raceIn(judged);
    List<Integer> plain =
        IntStream.of(race.first(), race.second())
            .filter(event -> Scenes.isPlain(graph, event))
            .boxed()
            .toList();
    List<Link> chain = chainOf(judged);
    Sentence text =
        scene
            .words()
            .say(
                "{1} and {2} race on {1.location}: at least one stores, {3}, and {4}.",
                race.first(),
                race.second(),
                plain.size() == 1
                    ? scene.words().say("{1} is plain", plain.get(0))
                    : "both are plain",
                chain.isEmpty()
                    ? "neither thread learns through a marked access that the other is done"
                    : "the chain from one to the other does not hold");
    List<Line> lines =
        LocalOrder.of(graph, judged.verdict())
            .map(order -> lines(scene, judged, chain, order, List.of()))
            .orElse(List.of());
    Step step = Scenes.step("The race", scene, text, lines);
    return new Step(
        0,
        step.title(),
        step.frame()
            .withMarks(
                step.frame().marks().withRaces(List.of(new Pair(race.first(), race.second())))),
        step.scene());
  }

  private static Race raceIn(Judged judged) {
    return ((Verdict.Consistent) judged.verdict()).races().get(0);
  }

  /** What might have ordered the racing accesses; empty if nothing leads from one to the other. */
  private static List<Link> chainOf(Judged judged) {
    Race race = raceIn(judged);
    return between(judged.graph(), race.first(), race.second())
        .or(() -> between(judged.graph(), race.second(), race.first()))
        .orElse(List.of());
  }

  /** A way from one event to another, through a marked store that the other's thread reads. */
  private static Optional<List<Link>> between(Execution graph, int from, int to) {
    return IntStream.range(graph.threadStart(graph.threadOf(to)), to)
        .filter(read -> graph.op(read) == Op.R && !graph.tags(read).isEmpty())
        .filter(read -> graph.isPoBefore(from, graph.writerOf(read)))
        .mapToObj(
            read ->
                List.of(
                    new Link(Relation.PO, from, graph.writerOf(read)),
                    new Link(Relation.RF, graph.writerOf(read), read),
                    new Link(Relation.PO, read, to)))
        .findFirst();
  }
}
