package rfx.check.core;

import rfx.check.Algorithm;
import rfx.check.CheckOptions;
import rfx.check.Definition;
import rfx.check.Step;
import rfx.check.StepListener;
import rfx.graph.Execution;
import rfx.model.RfChains;
import rfx.model.Sync;

/** What every part of one check shares. */
public record Run(
    Execution execution,
    Definition model,
    RfChains chains,
    CheckOptions options,
    StepListener steps,
    Budget budget) {

  public static Run of(Execution execution, Definition model, CheckOptions options) {
    return new Run(
        execution,
        model,
        new RfChains(execution),
        options,
        options.steps(),
        new Budget(options.budget()));
  }

  public Sync sync() {
    return model.sync().orElseThrow();
  }

  /** Whether the order that is searched for has fr edges too. */
  public boolean interleaves() {
    return model.algorithm() == Algorithm.INTERLEAVING_SEARCH;
  }

  public Run silent() {
    return new Run(execution, model, chains, options, StepListener.NONE, budget);
  }

  /** A silent attempt that may be given up, with a budget of its own. */
  public Run aside(Definition under, long states) {
    return new Run(execution, under, chains, options, StepListener.NONE, budget.aside(states));
  }

  /** Reports a step that is cheap to build. */
  public void tell(Step step) {
    if (steps.listening()) {
      steps.heard(step);
    }
  }

  /** Pays for one pass over the whole graph and its clocks. */
  public void spendOnPass() {
    budget.spend(16 + (long) execution.size() * (execution.threadCount() + 8) / 32);
  }
}
