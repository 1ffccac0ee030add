package rfx.explain.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explain.cat.CatVerdict;
import rfx.explain.steps.Frame.Kind;
import rfx.explain.text.Marks;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reasons;
import rfx.explain.verdict.Reordering;
import rfx.explain.verdict.Verdicts;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.MemoryModel;

/** The frames that end a run: a witness, a cycle, or the cases of a split. */
public record Endings(Wording words, MemoryModel model) {
  private static final int MOST_CASES = 200;
  private static final int MOST_WITNESS_EDGES = 100_000;

  void add(Script script, Verdict verdict, UnaryOperator<Frame> finish) {
    if (reasonOf(verdict) instanceof Refutation.Split split) {
      for (Refutation.Case each : split.cases().stream().limit(MOST_CASES).toList()) {
        script.openCase(
            each.assumed().stream()
                .map(order -> "If " + words.assumed(List.of(order)).text())
                .toList());
        script.add(Kind.CASE, () -> finish.apply(ofCase(each)));
      }
      script.heading(0, "So every case fails");
    }
    script.add(Kind.VERDICT, () -> finish.apply(of(verdict, script.derived())));
  }

  private static @Nullable Refutation reasonOf(Verdict verdict) {
    return verdict instanceof Verdict.Inconsistent failed ? failed.reason() : null;
  }

  /** The last frame, given the edges that were inferred on the way. */
  public Frame of(Verdict verdict, List<Link> inferred) {
    Verdicts verdicts = new Verdicts(words, model);
    Marks marks =
        CatVerdict.of(words, model, verdict)
            .map(CatVerdict::marks)
            .orElseGet(() -> marksOf(verdict, inferred));
    return Frame.of(Kind.VERDICT, verdicts.headline(verdict), marks)
        .withDetails(verdicts.evidence(verdict))
        .withAxioms(Verdicts.axiomsOf(verdict))
        .with("verdict", verdict.id());
  }

  /** A frame that has a cycle to show, if the verdict has any. */
  public Frame ofFirstCase(Verdict verdict) {
    return reasonOf(verdict) instanceof Refutation.Split split
        ? ofCase(split.cases().get(0))
        : of(verdict, List.of());
  }

  public Frame ofCase(Refutation.Case each) {
    Verdicts verdicts = new Verdicts(words, model);
    Reasons reasons = new Reasons(words);
    List<Edge> cycle = each.end().edges();
    Marks marks = cycle.isEmpty() ? Marks.NONE : reasons.lighting(cycle);
    return Frame.of(
            Kind.CASE, verdicts.caseText(each), marks.withChosen(verdicts.assumptions(each)))
        .withDetails(reasons.lines(cycle))
        .withAxioms(cycle.isEmpty() ? List.of() : List.of(each.end().axiom()));
  }

  private Marks marksOf(Verdict verdict, List<Link> inferred) {
    if (verdict instanceof Verdict.Consistent allowed) {
      List<Link> witness = new ArrayList<>();
      allowed.witness().stream()
          .flatMap(mo -> mo.neighbours().stream())
          .limit(MOST_WITNESS_EDGES)
          .forEach(pair -> witness.add(new Link(Relation.MO, pair.from(), pair.to())));
      witness.addAll(linksOf(allowed.fenceOrder()));
      Optional<Reordering> reordering = Reordering.of(words.execution(), model, verdict);
      return Marks.ofWitness(witness, inferred, allowed.races())
          .withTags(reordering.map(Reordering::tags).orElse(Map.of()));
    }
    if (reasonOf(verdict) instanceof Refutation.Cycle cycle) {
      return new Reasons(words).lighting(cycle.edges());
    }
    Marks marks = Marks.NONE.withInferred(inferred);
    return reasonOf(verdict) instanceof Refutation.Split split
        ? marks.withEvents(List.of(split.order().from(), split.order().to()))
        : marks;
  }

  /** The sw edges of an order of the sc fences. */
  static List<Link> linksOf(List<Integer> fences) {
    return IntStream.range(1, fences.size())
        .mapToObj(i -> new Link(Relation.SW, fences.get(i - 1), fences.get(i)))
        .toList();
  }
}
