package rfx.explore;

import org.jspecify.annotations.Nullable;
import rfx.check.Algorithm;
import rfx.check.Definition;
import rfx.explore.Pass.Result;
import rfx.program.ProgramError;
import rfx.program.run.Rules;

/**
 * Raises a default loop bound that may hide something. It must be raised while it cuts every
 * execution, or keeps an exit of a drifting loop from being taken; if that does not end, the answer
 * is undecided. Other doubts get a short search, which is forgotten if it shows nothing new.
 */
final class LoopBound {
  private static final int HIGHEST = 4096;
  private static final long EXECUTIONS_WHEN_RAISED = 200_000;
  private static final int LONGEST_TRIAL = 1024;
  private static final int LONGEST_TRIAL_OF_OWN_CHECKS = 128;
  private static final int HIGHEST_ON_A_DOUBT = 64;
  private static final long EXECUTIONS_ON_A_DOUBT = 20_000;

  private LoopBound() {}

  static Tally settle(Result first) {
    Result result = first;
    if (isOpen(result.tally()) && !result.tally().cuts.drifting().isEmpty()) {
      result = withoutBound(result);
    }
    while (isOpen(result.tally())
        && (!result.tally().anyEnded || result.tally().cuts.keepAnExit())) {
      Pass pass = result.pass();
      Result raised =
          pass.rules().unroll() >= HIGHEST
              ? null
              : pass.under(doubled(pass.rules()), EXECUTIONS_WHEN_RAISED).explore();
      if (raised == null || raised.tally().end == Coverage.End.TOO_MANY) {
        Tally last = result.tally();
        last.end = last.anyEnded ? Coverage.End.EXIT_NOT_TAKEN : last.end;
        return last;
      }
      result = raised;
    }
    return pastOtherExits(result);
  }

  /** Whether the bound has cut something, in a search that is neither over nor given up. */
  private static boolean isOpen(Tally tally) {
    return !tally.done
        && !tally.cutLoops.isEmpty()
        && (tally.isComplete() || tally.end == Coverage.End.ALL_CUT);
  }

  /** Lets the drifting loops run on. That counts if one of them ends, or something is found. */
  private static Result withoutBound(Result bounded) {
    Pass pass = bounded.pass();
    int rounds =
        Definition.of(pass.of().model()).algorithm() == Algorithm.OWN_CHECKS
            ? LONGEST_TRIAL_OF_OWN_CHECKS
            : LONGEST_TRIAL;
    Rules rules = pass.rules();
    Result trial =
        attempt(
            pass,
            rules.sparing(bounded.tally().cuts.drifting()).withBounds(rules.unroll(), rounds));
    return trial != null
            && (trial.tally().done || !trial.pass().rules().endless().containsAll(rules.endless()))
        ? trial
        : bounded;
  }

  /**
   * Raises the bound for exits that it may well have nothing to do with, such as an assertion's.
   */
  private static Tally pastOtherExits(Result bounded) {
    Tally best = bounded.tally();
    Result latest = bounded;
    while (latest != null
        && isOpen(latest.tally())
        && latest.tally().cuts.exitsLeft() > 0
        && latest.tally().unroll < HIGHEST_ON_A_DOUBT) {
      latest = attempt(latest.pass(), doubled(latest.pass().rules()));
      if (latest != null
          && (latest.tally().done || latest.tally().cuts.exitsLeft() < best.cuts.exitsLeft())) {
        best = latest.tally();
      }
    }
    return best;
  }

  /** A short search. Null if it does not finish. */
  private static @Nullable Result attempt(Pass before, Rules rules) {
    try {
      Result result = before.under(rules, EXECUTIONS_ON_A_DOUBT).explore();
      return result.tally().isComplete() ? result : null;
    } catch (ProgramError pastALimit) {
      return null;
    }
  }

  private static Rules doubled(Rules rules) {
    return rules.withBounds(2 * rules.unroll(), Math.max(2 * rules.unroll(), rules.patience()));
  }
}
