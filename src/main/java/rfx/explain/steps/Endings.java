package rfx.explain.steps;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explain.cat.CatVerdict;
import rfx.explain.steps.Frame.Kind;
import rfx.explain.text.Marks;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reasons;
import rfx.explain.verdict.Reordering;
import rfx.explain.verdict.Verdicts;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.MemoryModel;

/** The frames that end a run: a witness, a cycle, or the cases of a split. */
public final class Endings {
  private static final int MOST_CASES = 200;
  private static final int MOST_WITNESS_EDGES = 100_000;

  private final Wording words;
  private final Execution execution;
  private final MemoryModel model;
  private final Verdicts verdicts;
  private final Reasons reasons;

  public Endings(Wording words, MemoryModel model) {
    this.words = words;
    execution = words.execution();
    this.model = model;
    verdicts = new Verdicts(words, model);
    reasons = new Reasons(words);
  }

  void add(Script script, Verdict verdict, UnaryOperator<Frame> finish) {
    if (verdict instanceof Verdict.Inconsistent failed
        && failed.reason() instanceof Refutation.Split) {
      for (Refutation.Case each : failed.reason().cases().stream().limit(MOST_CASES).toList()) {
        script.openCase(
            each.assumed().stream()
                .map(order -> words.say("If {1} comes before {2}", order.from(), order.to()).text())
                .toList());
        script.add(Kind.CASE, () -> finish.apply(ofCase(each)));
      }
      script.heading(0, "So every case fails");
    }
    script.add(Kind.VERDICT, () -> finish.apply(of(verdict, script.derived())));
  }

  /** The last frame, given the edges that were inferred on the way. */
  public Frame of(Verdict verdict, List<Link> inferred) {
    return Frame.of(Kind.VERDICT, verdicts.headline(verdict), marksOf(verdict, inferred))
        .withDetails(verdicts.evidence(verdict))
        .withAxioms(Verdicts.axiomsOf(verdict))
        .withFacts(Map.of("verdict", verdict.id()));
  }

  /** A frame that has a cycle to show, if the verdict has any. */
  public Frame ofFirstCase(Verdict verdict) {
    return verdict instanceof Verdict.Inconsistent failed
            && failed.reason() instanceof Refutation.Split
        ? ofCase(failed.reason().cases().get(0))
        : of(verdict, List.of());
  }

  public Frame ofCase(Refutation.Case each) {
    Marks marks = Marks.NONE.withChosen(verdicts.assumptions(each));
    if (!(each.end() instanceof Refutation.Cycle cycle)) {
      return Frame.of(Kind.CASE, verdicts.caseText(each), marks);
    }
    return Frame.of(Kind.CASE, verdicts.caseText(each), ofCycle(cycle, marks))
        .withDetails(reasons.lines(cycle.edges()))
        .withAxioms(List.of(cycle.axiom()));
  }

  private Marks marksOf(Verdict verdict, List<Link> inferred) {
    Optional<CatVerdict> ofCat = CatVerdict.of(words, model, verdict);
    if (ofCat.isPresent()) {
      return ofCat.get().marks();
    }
    if (verdict instanceof Verdict.Consistent consistent) {
      List<Link> witness = witnessLinks(consistent);
      Set<Link> forced = new HashSet<>(inferred);
      return Marks.NONE
          .withInferred(witness.stream().filter(forced::contains).toList())
          .withChosen(witness.stream().filter(link -> !forced.contains(link)).toList())
          .withTags(Reordering.of(execution, model, verdict).map(Reordering::tags).orElse(Map.of()))
          .withRaces(
              consistent.races().stream()
                  .map(race -> new Pair(race.first(), race.second()))
                  .toList());
    }
    if (!(verdict instanceof Verdict.Inconsistent failed)) {
      return Marks.NONE.withInferred(inferred);
    }
    if (failed.reason() instanceof Refutation.Custom custom && !custom.edges().isEmpty()) {
      return Marks.NONE.lighting(custom.edges().stream().map(Edge::link).toList(), List.of());
    }
    if (failed.reason() instanceof Refutation.Split split) {
      return Marks.NONE
          .withInferred(inferred)
          .withEvents(List.of(split.order().from(), split.order().to()));
    }
    return failed.reason() instanceof Refutation.Cycle cycle
        ? ofCycle(cycle, Marks.NONE)
        : Marks.NONE.withInferred(inferred);
  }

  private Marks ofCycle(Refutation.Cycle cycle, Marks marks) {
    return marks.lighting(
        cycle.edges().stream().map(Edge::link).toList(),
        cycle.edges().stream().flatMap(edge -> reasons.groundsOf(edge).stream()).toList());
  }

  private List<Link> witnessLinks(Verdict.Consistent verdict) {
    List<Link> links = new ArrayList<>();
    verdict.witness().stream()
        .flatMap(mo -> mo.neighbours().stream())
        .limit(MOST_WITNESS_EDGES)
        .forEach(pair -> links.add(new Link(Relation.MO, pair.from(), pair.to())));
    List<Integer> fences = verdict.fenceOrder();
    for (int i = 1; i < fences.size(); i++) {
      links.add(new Link(Relation.SW, fences.get(i - 1), fences.get(i)));
    }
    return links;
  }
}
