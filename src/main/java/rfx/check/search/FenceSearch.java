package rfx.check.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.check.core.CaseSearch;
import rfx.check.core.Run;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.model.CausalOrder;
import rfx.model.HappensBefore;

/**
 * Finds a total order of the sc fences under which a model's checker succeeds. More hb never helps
 * an axiom, so a partial order that fails rules out all its completions.
 */
public final class FenceSearch {
  /** From this many fences on, an SC interleaving is a better first guess than splitting. */
  private static final int MANY_FENCES = 8;

  private final Run run;
  private final Run quiet;
  private final Execution execution;
  private final CausalOrder unordered;
  private List<Integer> found = List.of();

  private final BiFunction<Run, CausalOrder, Verdict> checker;

  /** The checker is the model's own, for one order of the fences. */
  public FenceSearch(
      Run run, CausalOrder unordered, BiFunction<Run, CausalOrder, Verdict> checker) {
    this.checker = checker;
    this.run = run;
    this.unordered = unordered;
    quiet = run.silent();
    execution = run.execution();
  }

  /** Whether two threads have sc fences; otherwise po orders them already. */
  public static boolean isNeeded(Execution execution) {
    return execution.count(Op.F) > 1
        && IntStream.range(0, execution.size())
                .filter(execution::isScFence)
                .map(execution::threadOf)
                .distinct()
                .count()
            > 1;
  }

  /** The edges from each fence to the next, but for those that po gives. */
  static List<Pair> links(Execution execution, List<Integer> fences) {
    List<Pair> links = new ArrayList<>();
    for (int i = 1; i < fences.size(); i++) {
      if (!execution.isPoBefore(fences.get(i - 1), fences.get(i))) {
        links.add(new Pair(fences.get(i - 1), fences.get(i)));
      }
    }
    return links;
  }

  public Verdict decide() {
    Verdict verdict = search();
    if (!(verdict instanceof Verdict.Consistent consistent)) {
      if (run.steps().listening() && check(quiet, List.of()) instanceof Verdict.Inconsistent) {
        return check(run, List.of()); // The fences play no part, so the steps tell the story.
      }
      return verdict;
    }
    boolean mayRace = run.model().readsModes() && execution.count(Mode.NA) > 0;
    if (mayRace && consistent.races().isEmpty()) {
      findRacyOrder();
    }
    run.tell(new Step.FencesOrdered(found));
    Verdict.Consistent shown = (Verdict.Consistent) check(run, links(execution, found));
    return new Verdict.Consistent(shown.witness(), shown.races(), found);
  }

  private Verdict search() {
    if (fencesAlong(unordered).size() >= MANY_FENCES) {
      Optional<int[]> interleaving = Interleavings.guess(run, unordered);
      if (interleaving.isPresent()) {
        found = fencesAmong(IntStream.of(interleaving.get()));
        return check(quiet, links(execution, found));
      }
    }
    return new CaseSearch().run(this::attempt);
  }

  private CaseSearch.Attempt attempt(List<Pair> assumed) {
    CausalOrder partial = new CausalOrder(execution, assumed);
    Verdict soFar = check(quiet, assumed);
    if (!(soFar instanceof Verdict.Consistent)) {
      return new CaseSearch.Decided(soFar);
    }
    found = fencesAlong(partial);
    List<Pair> total = links(execution, found);
    Verdict completed = check(quiet, total);
    if (!(completed instanceof Verdict.Inconsistent failed)) {
      return new CaseSearch.Decided(completed);
    }
    Pair guessed =
        CaseSearch.needed(failed.reason(), total).stream()
            .filter(link -> !assumed.contains(link))
            .findFirst()
            .orElseThrow();
    return new CaseSearch.TurnsOn(guessed.reversed());
  }

  /** A race under any consistent order counts, so this looks for one among the other orders. */
  private void findRacyOrder() {
    List<List<Pair>> open = new ArrayList<>(List.of(List.of()));
    while (!open.isEmpty()) {
      List<Pair> assumed = open.remove(open.size() - 1);
      if (!(check(quiet, assumed) instanceof Verdict.Consistent soFar) || soFar.races().isEmpty()) {
        continue;
      }
      CausalOrder partial = new CausalOrder(execution, assumed);
      HappensBefore hb = new HappensBefore(partial, run.sync());
      List<Integer> fences = fencesAlong(partial);
      Optional<Pair> undecided =
          links(execution, fences).stream()
              .filter(link -> !hb.ordered(link.from(), link.to()))
              .findFirst();
      if (undecided.isEmpty()) {
        found = fences;
        return;
      }
      for (Pair order : List.of(undecided.get(), undecided.get().reversed())) {
        List<Pair> longer = new ArrayList<>(assumed);
        longer.add(order);
        open.add(longer);
      }
    }
  }

  private Verdict check(Run in, List<Pair> order) {
    in.spendOnPass();
    return checker.apply(in, new CausalOrder(execution, order));
  }

  private List<Integer> fencesAlong(CausalOrder order) {
    return fencesAmong(IntStream.range(0, execution.size()).map(order::at));
  }

  private List<Integer> fencesAmong(IntStream events) {
    return events.filter(execution::isScFence).boxed().toList();
  }
}
