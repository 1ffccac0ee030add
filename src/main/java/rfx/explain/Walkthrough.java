package rfx.explain;

import java.util.List;
import java.util.Optional;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.DownwardGraph;
import rfx.check.DownwardSearch;
import rfx.check.Refutation;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.graph.Execution;
import rfx.graph.LimitException;
import rfx.graph.Op;
import rfx.model.CausalOrder;
import rfx.model.HappensBefore;
import rfx.model.Model;

/**
 * A recorded run of a checker, as a script.
 *
 * @param hb happens-before as the run saw it; empty if po and rf have a cycle
 */
public record Walkthrough(Model model, Verdict verdict, Script script, Optional<HappensBefore> hb) {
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

  public static Walkthrough of(Execution execution, Model model) {
    return of(new Wording(execution), model);
  }

  public static Walkthrough of(Wording words, Model model) {
    return of(words, model, Method.CHECKER, CheckOptions.DEFAULT, DEFAULT_STEPS);
  }

  /** Runs a checker and keeps at most about {@code mostSteps} of its steps. */
  public static Walkthrough of(
      Wording words, Model model, Method method, CheckOptions options, long mostSteps) {
    Execution execution = words.execution();
    Recorder recorder = new Recorder(mostSteps);
    CheckOptions chosen = method == Method.PRUNED_SEARCH ? options.withDownwardSearch() : options;
    Verdict verdict = Checkers.check(execution, model, chosen.withSteps(recorder));
    Optional<HappensBefore> hb = hbOf(recorder.steps(), execution, model);
    if (method == Method.ONLINE) {
      return new Walkthrough(
          model,
          verdict,
          OnlineNarrator.replay(words, OnlineRun.arrivalOrder(execution, List.of()), verdict),
          hb);
    }
    Pseudocode code = codeOf(execution, model, method);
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
      Execution execution, Model model, Verdict verdict) {
    List<Integer> fences =
        verdict instanceof Verdict.Consistent consistent ? consistent.fenceOrder() : List.of();
    boolean blamesFences =
        verdict instanceof Verdict.Inconsistent failed
            && failed.reason() instanceof Refutation.Split split
            && execution.isScFence(split.order().from());
    return blamesFences ? Optional.empty() : DownwardGraph.plain(execution, model, fences);
  }

  private static Optional<HappensBefore> hbOf(List<Step> steps, Execution execution, Model model) {
    for (Step step : steps) {
      if (step instanceof Step.Timestamped timestamped) {
        return Optional.of(timestamped.hb());
      }
    }
    return hbOf(execution, model);
  }

  /** hb without any order of the sc fences, for a graph on which no checker got that far. */
  public static Optional<HappensBefore> hbOf(Execution execution, Model model) {
    CausalOrder causal = new CausalOrder(execution, List.of());
    try {
      return causal.cycle().isEmpty()
          ? Optional.of(new HappensBefore(causal, model))
          : Optional.empty();
    } catch (LimitException e) {
      return Optional.empty(); // The verdict says so already.
    }
  }

  private static Pseudocode codeOf(Execution execution, Model model, Method method) {
    return switch (model) {
      case SC -> Pseudocode.SC_SEARCH;
      case SRA ->
          execution.count(Op.RMW) > 0 || method == Method.PRUNED_SEARCH
              ? Pseudocode.SRA_SEARCH
              : Pseudocode.SRA;
      case RA, RC20 -> Pseudocode.RC20;
      case WRA -> Pseudocode.WRA;
      case RELAXED -> Pseudocode.RELAXED;
      case RC11 -> Pseudocode.RC11;
    };
  }
}
