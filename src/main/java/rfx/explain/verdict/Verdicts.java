package rfx.explain.verdict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import rfx.check.Definition;
import rfx.check.Race;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explain.cat.CatVerdict;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Axiom;
import rfx.model.CausalOrder;
import rfx.model.Edge;
import rfx.model.MemoryModel;

/** A verdict and its evidence in words. */
public final class Verdicts {
  private static final int MOST_CASES = 16;

  private static final int MOST_RACES = 5;
  private static final int MOST_CONSEQUENCES = 3;
  private static final int MOST_EDGES_TRIED = 500;

  private final Wording words;
  private final Execution execution;
  private final MemoryModel model;
  private final Reasons reasons;

  public Verdicts(Wording words, MemoryModel model) {
    this.words = words;
    this.model = model;
    execution = words.execution();
    reasons = new Reasons(words);
  }

  /** The verdict in one sentence. */
  public Sentence headline(Verdict verdict) {
    Optional<CatVerdict> ofCat = CatVerdict.of(words, model, verdict);
    if (ofCat.isPresent()) {
      return ofCat.get().headline();
    }
    if (verdict instanceof Verdict.Undecided undecided) {
      return words.say("Undecided under {1}: {2}.", model.label(), undecided.reason());
    }
    if (verdict instanceof Verdict.Consistent consistent) {
      return words.say(
          "{1} allows this execution: {2}.{3}",
          model.label(),
          grounds(consistent),
          consistent.races().isEmpty() ? "" : " But it has a data race.");
    }
    Refutation reason = ((Verdict.Inconsistent) verdict).reason();
    if (reason instanceof Refutation.Cycle cycle && words.isOfProgram()) {
      return new ProgramCycles(words, model).tell(cycle);
    }
    if (reason instanceof Refutation.Cycle cycle) {
      return words.say(
          "{1} forbids this execution. {2} Formally, {3}.",
          model.label(), Principle.of(execution, cycle).sentence(), breach(cycle));
    }
    if (reason instanceof Refutation.Exhausted search) {
      return words.say(
          "{1} forbids this execution. In whatever order the events are tried, the search gets stuck: every path through the downward graph dies ({2} visited).",
          model.label(), Wording.count(search.statesVisited(), "node"));
    }
    Pair order = ((Refutation.Split) reason).order();
    return words.say(
        "{1} forbids this execution: {2}{3} and {4} must come in one order or the other, and both fail.",
        model.label(),
        !isFences(order) ? "" : words.isOfProgram() ? "the seq_cst fences on " : "the sc fences ",
        order.from(),
        order.to());
  }

  /** "the cycle ... breaks read coherence". */
  public Sentence breach(Refutation.Cycle cycle) {
    Sentence path = words.path(cycle.edges());
    if (cycle.axiom() == Axiom.NO_THIN_AIR) {
      return words.say("the cycle {1} makes a value depend on itself, out of thin air", path);
    }
    Sentence mechanisms =
        Sentence.listing(
            cycle.edges().stream()
                .filter(Edge::holdsAThread)
                .map(edge -> edge.rule() == null ? "a dependency" : edge.rule().mechanism())
                .distinct()
                .map(Sentence::of)
                .toList());
    return mechanisms.parts().isEmpty()
        ? words.say("the cycle {1} breaks {2}", path, cycle.axiom().label())
        : words.say(
            "the cycle {1}, held by {2}, breaks {3}", path, mechanisms, cycle.axiom().label());
  }

  private Sentence grounds(Verdict.Consistent verdict) {
    Optional<Reordering> reordering = Reordering.of(execution, model, verdict);
    if (reordering.isPresent()) {
      return reordering.get().clause(words);
    }
    Definition definition = Definition.of(model, execution);
    List<Edge> cycle =
        definition.axioms().contains(Axiom.NO_THIN_AIR)
            ? new CausalOrder(execution, List.of()).cycle()
            : List.of();
    if (!cycle.isEmpty()) {
      return words.say(
          "the cycle {1} is load buffering, since no chain of dependencies runs all the way round it",
          words.path(cycle));
    }
    return Sentence.of(
        definition.hasMo()
            ? "the writes can be put in an order, mo, that explains what every read sees"
            : definition.condition());
  }

  /** The evidence, line by line. */
  public List<Line> evidence(Verdict verdict) {
    Optional<CatVerdict> ofCat = CatVerdict.of(words, model, verdict);
    if (ofCat.isPresent()) {
      return ofCat.get().evidence();
    }
    if (verdict instanceof Verdict.Consistent consistent) {
      return witness(consistent);
    }
    if (!(verdict instanceof Verdict.Inconsistent inconsistent)) {
      return List.of();
    }
    if (inconsistent.reason() instanceof Refutation.Cycle cycle) {
      boolean toldAlready = words.isOfProgram() && !ProgramCycles.isStaleRead(cycle);
      return toldAlready ? List.of() : reasons.lines(cycle.edges());
    }
    List<Line> lines = new ArrayList<>();
    List<Refutation.Case> cases = inconsistent.reason().cases();
    for (Refutation.Case each : cases.subList(0, Math.min(MOST_CASES, cases.size()))) {
      if (!each.assumed().isEmpty()) {
        lines.add(new Line(caseText(each), 0, linksOf(each)));
      }
    }
    lines.addAll(Wording.more(cases.size() - MOST_CASES, "case"));
    return lines;
  }

  /** "If a comes before b, the cycle ... breaks ...". */
  public Sentence caseText(Refutation.Case each) {
    Sentence assumed = words.assumed(each.assumed());
    if (!(each.end() instanceof Refutation.Cycle cycle)) {
      return words.say("If {1}, every path through the downward graph dies.", assumed);
    }
    if (words.isOfProgram()) {
      return words
          .say("Suppose that {1}.", assumed)
          .then(new ProgramCycles(words, model).tell(cycle));
    }
    List<Edge> forced = consequences(cycle);
    return words.say(
        forced.isEmpty() ? "If {1}, {3}." : "If {1}, that forces {2}, and {3}.",
        assumed,
        words.orders(forced, ", then "),
        breach(cycle));
  }

  /** The orders that lead from an assumption to a cycle. Two cases may end in the same cycle. */
  private List<Edge> consequences(Refutation.Cycle cycle) {
    List<Edge> chain = new ArrayList<>();
    if (cycle.edges().stream().noneMatch(edge -> edge.basis() == Edge.Basis.ASSUMED)) {
      leadsToAssumption(cycle.edges(), Collections.newSetFromMap(new IdentityHashMap<>()), chain);
    }
    return chain.stream()
        .filter(edge -> edge.relation() == Relation.MO)
        .limit(MOST_CONSEQUENCES)
        .toList();
  }

  private static boolean leadsToAssumption(List<Edge> edges, Set<Edge> tried, List<Edge> chain) {
    for (Edge edge : edges) {
      if (edge.basis() == Edge.Basis.ASSUMED) {
        return true;
      }
      if (tried.size() < MOST_EDGES_TRIED
          && tried.add(edge)
          && leadsToAssumption(edge.support(), tried, chain)) {
        chain.add(edge);
        return true;
      }
    }
    return false;
  }

  /** The edges that a case assumes. */
  public List<Link> assumptions(Refutation.Case each) {
    return each.assumed().stream()
        .map(
            order ->
                new Link(isFences(order) ? Relation.SW : Relation.MO, order.from(), order.to()))
        .toList();
  }

  private List<Link> linksOf(Refutation.Case each) {
    List<Link> links = new ArrayList<>(assumptions(each));
    each.end().edges().forEach(edge -> links.add(edge.link()));
    return links;
  }

  private boolean isFences(Pair order) {
    return execution.isScFence(order.from());
  }

  /** The axioms that end the cases of a refutation. */
  public static List<Axiom> axiomsOf(Verdict verdict) {
    return verdict instanceof Verdict.Inconsistent inconsistent
        ? inconsistent.reason().cases().stream()
            .map(each -> each.end().axiom())
            .filter(axiom -> axiom != Axiom.CUSTOM)
            .distinct()
            .toList()
        : List.of();
  }

  private List<Line> witness(Verdict.Consistent verdict) {
    List<Line> lines = new ArrayList<>();
    verdict.witness().ifPresent(mo -> lines.addAll(words.orders(mo, Relation.MO.id())));
    if (!verdict.fenceOrder().isEmpty()) {
      int[] fences = verdict.fenceOrder().stream().mapToInt(Integer::intValue).toArray();
      lines.add(words.line("sc fences: {1}", words.order(fences)));
    }
    verdict.races().stream().limit(MOST_RACES).forEach(race -> lines.add(Line.of(race(race))));
    if (verdict.races().size() > MOST_RACES) {
      lines.add(Line.of(Sentence.of("… and more races.")));
    }
    return lines;
  }

  private Sentence race(Race race) {
    boolean firstPlain = execution.mode(race.first()) == Mode.NA;
    boolean secondPlain = execution.mode(race.second()) == Mode.NA;
    return words.say(
        "Race: {1} and {2} both access {1.location}, {3} non-atomic, and neither happens before the other.",
        race.first(),
        race.second(),
        firstPlain && secondPlain
            ? Sentence.of("both are")
            : words.say("{1} is", firstPlain ? race.first() : race.second()));
  }
}
