package rfx.reason.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Verdict;
import rfx.check.cat.CatModel;
import rfx.explore.Run;
import rfx.explore.candidates.Candidate;
import rfx.explore.candidates.Candidates;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.program.Proposition;
import rfx.reason.Searches;

/** The candidates of a test under a model. Each search stops at a number of them. */
public record JudgedSearch(Searches searches) {
  private static final int MOST_TRIED = 20_000;

  /** What every model of a machine asks, and what is seldom the reason that a reader is after. */
  private static final CatModel COHERENCE =
      CatModel.of(
          "coherence.cat",
          "include \"cos.cat\" acyclic po-loc | rf | co | fr empty rmw & (fre; coe)");

  /** Some candidates, and whether there are no others of their kind. */
  public record Found(List<Judged> all, boolean complete) {
    public boolean provesAbsence() {
      return all.isEmpty() && complete;
    }
  }

  /** Those with an outcome that the model allows. */
  public Found allowed(Proposition outcome, int most) {
    return list(outcome, List.of(), searches.model(), most, Judged::isAllowed);
  }

  /** The first that the model allows, and in which it finds a race. */
  public Optional<Judged> racy() {
    Predicate<Judged> races =
        each -> each.verdict() instanceof Verdict.Consistent found && !found.races().isEmpty();
    return list(Proposition.always(), List.of(), searches.model(), 1, races).all().stream()
        .findFirst();
  }

  /** Those with an outcome that keep each location coherent and each RMW atomic. */
  public Found coherent(Proposition outcome, int most) {
    return list(outcome, List.of(), COHERENCE, most, JudgedSearch::isCoherent);
  }

  /** The same, where a value may justify itself by being one that the outcome names. */
  public Found fromThinAir(Proposition outcome, int most) {
    List<Long> guesses =
        outcome.comparisons().map(Proposition.Comparison::value).distinct().limit(4).toList();
    return list(outcome, guesses, COHERENCE, most, JudgedSearch::isCoherent);
  }

  /** All with an outcome. */
  public Found any(Proposition outcome, int most) {
    return list(outcome, List.of(), null, most, each -> true);
  }

  private Found list(
      Proposition outcome,
      List<Long> guesses,
      @Nullable MemoryModel pruning,
      int most,
      Predicate<Judged> kept) {
    Proposition wanted = outcome.and(searches.program().question().filter());
    List<Judged> found = new ArrayList<>();
    var visitor =
        new Candidates.Visitor() {
          private int tried;

          @Override
          public boolean visit(Candidate candidate) {
            Verdict verdict = Checkers.check(candidate.graph(), searches.model(), Run.OPTIONS);
            Judged judged = new Judged(candidate, verdict);
            if (candidate.isComplete() && kept.test(judged)) {
              found.add(judged);
            }
            return found.size() < most && ++tried < MOST_TRIED;
          }

          @Override
          public boolean needsCoherence() {
            return pruning != null && (pruning.equals(COHERENCE) || pruning.isBuiltIn());
          }

          @Override
          public boolean rulesOut(Execution partial) {
            return pruning != null && Definition.of(pruning, partial).rulesOutExtensions(partial);
          }
        };
    var request = new Candidates.Request(wanted.observables().distinct().toList(), wanted, guesses);
    boolean complete =
        new Candidates(searches.program(), searches.unroll()).forEach(request, visitor);
    return new Found(found, complete);
  }

  private static boolean isCoherent(Judged judged) {
    return Checkers.check(judged.graph(), COHERENCE, Run.OPTIONS) instanceof Verdict.Consistent;
  }
}
