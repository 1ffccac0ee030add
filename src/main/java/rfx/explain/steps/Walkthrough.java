package rfx.explain.steps;

import java.util.List;
import java.util.Optional;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Refutation;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.check.search.DownwardGraph;
import rfx.check.search.DownwardSearch;
import rfx.explain.cat.CatVerdict;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.LimitException;
import rfx.graph.Op;
import rfx.model.HappensBefore;
import rfx.model.MemoryModel;

/**
 * A recorded run of a checker, as a script.
 *
 * @param hb happens-before as the run saw it; empty if it has a cycle, or the model is a user's
 */
public record Walkthrough(
    MemoryModel model, Verdict verdict, Script script, Optional<HappensBefore> hb) {
  public static final int DEFAULT_STEPS = Recorder.DEFAULT_CAPACITY;

  /** The ways to decide a model. */
  public enum Method {
    /** Whatever gives the model's verdicts. */
    CHECKER,
    /** SRA's pruned search, even without RMWs. */
    PRUNED_SEARCH,
    /** The paper's search, for SRA and SC. */
    PLAIN_SEARCH,
    /** Algorithm 5, for RA. */
    ONLINE
  }

  public static Walkthrough of(Execution execution, MemoryModel model) {
    return of(new Wording(execution), model);
  }

  public static Walkthrough of(Wording words, MemoryModel model) {
    return of(words, model, Method.CHECKER, CheckOptions.DEFAULT, DEFAULT_STEPS);
  }

  /** Runs a checker and keeps at most about {@code mostSteps} of its steps. */
  public static Walkthrough of(
      Wording words, MemoryModel model, Method method, CheckOptions options, long mostSteps) {
    Execution execution = words.execution();
    Recorder recorder = new Recorder(mostSteps);
    CheckOptions chosen = method == Method.PRUNED_SEARCH ? options.withDownwardSearch() : options;
    Verdict verdict = Checkers.check(execution, model, chosen.withSteps(recorder));
    Optional<HappensBefore> hb = hbOf(recorder.steps(), execution, model);
    Optional<CatVerdict> ofCat = CatVerdict.of(words, model, verdict);
    if (ofCat.isPresent()) {
      Frame last = new Endings(words, model).of(verdict, List.of());
      return new Walkthrough(
          model, verdict, CatNarrator.tell(words, model, ofCat.get(), last, mostSteps), hb);
    }
    if (method == Method.ONLINE) {
      int[] order = OnlineRun.arrivalOrder(execution, List.of());
      return new Walkthrough(model, verdict, OnlineNarrator.replay(words, order, verdict), hb);
    }
    Pseudocode code = codeOf(execution, Definition.of(model, execution), method);
    Optional<DownwardGraph> plain =
        method == Method.PLAIN_SEARCH ? plainGraph(execution, model, verdict) : Optional.empty();
    if (plain.isPresent()) {
      recorder = new Recorder(mostSteps);
      DownwardSearch.plain(plain.get(), new int[0], mostSteps, recorder);
      code = Pseudocode.PLAIN_SEARCH;
    }
    Script script = new Narrator(words, model, code).tell(recorder, verdict);
    return new Walkthrough(model, verdict, script, hb);
  }

  /** This run replayed by Algorithm 5, with the events arriving in a given order. */
  public Walkthrough online(Wording words, int[] order) {
    return new Walkthrough(model, verdict, OnlineNarrator.replay(words, order, verdict), hb);
  }

  /** The paper's downward graph, under the order of the sc fences that the verdict found. */
  public static Optional<DownwardGraph> plainGraph(
      Execution execution, MemoryModel model, Verdict verdict) {
    List<Integer> fences =
        verdict instanceof Verdict.Consistent consistent ? consistent.fenceOrder() : List.of();
    boolean blamesFences =
        verdict instanceof Verdict.Inconsistent failed
            && failed.reason() instanceof Refutation.Split split
            && execution.isScFence(split.order().from());
    return !blamesFences && Definition.of(model).algorithm().searchesDownward()
        ? DownwardGraph.plain(execution, model, fences)
        : Optional.empty();
  }

  private static Optional<HappensBefore> hbOf(
      List<Step> steps, Execution execution, MemoryModel model) {
    for (Step step : steps) {
      if (step instanceof Step.Timestamped timestamped) {
        return Optional.of(timestamped.hb());
      }
    }
    return hbOf(execution, model);
  }

  /** hb without any order of the sc fences, for a graph on which no checker got that far. */
  public static Optional<HappensBefore> hbOf(Execution execution, MemoryModel model) {
    try {
      return Definition.of(model, execution).happensBefore(execution);
    } catch (LimitException e) {
      return Optional.empty(); // The verdict says so already.
    }
  }

  private static Pseudocode codeOf(Execution execution, Definition model, Method method) {
    return switch (model.algorithm()) {
      case INTERLEAVING_SEARCH -> Pseudocode.SC_SEARCH;
      case DOWNWARD_SEARCH ->
          execution.count(Op.RMW) > 0 || method == Method.PRUNED_SEARCH
              ? Pseudocode.SRA_SEARCH
              : Pseudocode.SRA;
      case INFERRED_MO -> Pseudocode.RC20;
      case NO_MO -> Pseudocode.WRA;
      case LAST_WRITES -> execution.threadOrder().isEmpty() ? Pseudocode.RELAXED : Pseudocode.RC20;
      case PSC_SEARCH -> model.allowsPoRfCycles() ? Pseudocode.CPP20 : Pseudocode.RC11;
      case KEPT_ORDER_SEARCH -> Pseudocode.PROCESSOR;
      case OWN_CHECKS -> Pseudocode.NONE;
    };
  }
}
