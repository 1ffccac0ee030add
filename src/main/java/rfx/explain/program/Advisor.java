package rfx.explain.program;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import rfx.check.Definition;
import rfx.explore.random.Plan;
import rfx.explore.random.Testing;
import rfx.graph.Mode;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.reason.Searches;
import rfx.reason.fix.Aim;
import rfx.reason.fix.Fix;
import rfx.reason.fix.Strengthening;
import rfx.reason.fix.Weakening;

/** Words the fixes and weakenings of a program. Each call explores it several times. */
public record Advisor(Searches searches) {
  private static final long SIDE_SEARCH = 200_000;

  /** How long a fix is tested, for a failure that only random runs show. */
  private static final int TIMES_AS_LONG = 10;

  private static final long RUNS_TO_PASS = 10_000;
  private static final double SECONDS_TO_PASS = 3;

  /**
   * What would forbid an allowed outcome; or what a forbidden one rests on, and what it does not.
   */
  public List<Advice> onOutcome(Proposition outcome, boolean allowed) {
    Aim aim = Aim.forbid(outcome);
    boolean racy = isRacy(searches.program());
    return allowed
        ? fixes(
            aim, "forbid it", fix -> racy && isRacy(fix.applied()) ? " (a data race remains)" : "")
        : weakenings(aim, racy ? aim : aim.and(Aim.noRace()), "allow it", false);
  }

  public List<Advice> onRace() {
    return fixes(Aim.noRace(), "remove every race", fix -> "");
  }

  /** What the absence of races rests on. */
  public List<Advice> onNoRace() {
    return weakenings(Aim.noRace(), Aim.noRace(), "give a race", false);
  }

  /** What would make a program that can fail safe. */
  public List<Advice> onFailure() {
    return fixes(Aim.safe(), "make it safe", fix -> "");
  }

  /** What a safe program rests on, and which of its orders are stronger than it needs. */
  public List<Advice> onSafety() {
    return weakenings(Aim.safe(), Aim.safe(), "let it fail", true);
  }

  /**
   * What would let a program pass random runs: many times as many as it took to see it fail.
   *
   * @param interleaves whether it is known to fail without weak memory
   */
  public List<Advice> onRandomFailure(Plan plan, Testing failed, boolean interleaves) {
    if (interleaves) {
      return List.of(Advice.noFix(needsNoWeakMemory("make it pass")));
    }
    Map<Program, Testing> passed = new HashMap<>();
    long runs = Math.max(TIMES_AS_LONG * failed.runs(), RUNS_TO_PASS);
    Plan longer = plan.withRuns(runs).withSeconds(SECONDS_TO_PASS);
    return fixes(
        Aim.passing(longer, TIMES_AS_LONG * failed.events() / 2, passed::put),
        "make it pass",
        fix -> " (passed " + Extent.runs(Objects.requireNonNull(passed.get(fix.applied()))) + ")");
  }

  private boolean isRacy(Program changed) {
    return searches.model().reportsRaces()
        && changed.mentions(Mode.NA)
        && Aim.noRace()
            .attempt(searches.of(changed).aside(SIDE_SEARCH))
            .flatMap(Aim.Trial::found)
            .isPresent();
  }

  private List<Advice> fixes(Aim aim, String effect, Function<Fix, String> remark) {
    Strengthening.Result result = Strengthening.of(searches, aim);
    List<Advice.Offer> offers =
        result.fixes().stream().map(fix -> offer(fix, remark.apply(fix))).toList();
    return List.of(
        offers.isEmpty() ? Advice.noFix(whyNot(result, effect)) : Advice.mending(offers, effect));
  }

  private static String needsNoWeakMemory(String effect) {
    return "No memory order or fence can " + effect + ", since this needs no weak memory.";
  }

  private String whyNot(Strengthening.Result result, String effect) {
    if (result.end() == Strengthening.End.INTERLEAVING) {
      return needsNoWeakMemory(effect);
    }
    if (result.end() == Strengthening.End.GAVE_UP) {
      return "The search for orders that would " + effect + " gave up.";
    }
    if (!searches.model().readsModes()) {
      return searches.model().label()
          + " ignores the orders of accesses, and no fence would "
          + effect
          + ".";
    }
    if (!result.untried().isEmpty()) {
      return "No fence or order that rfx can write would %s. A stronger order on %s might, but rfx cannot change that."
          .formatted(effect, Phrases.places(result.untried()));
    }
    return ("No memory order or fence would "
            + effect
            + ", not even seq_cst on every atomic access.")
        + (isRacy(searches.program())
            ? " A variable that races must itself become atomic, or be used only under one mutex."
            : "");
  }

  private List<Advice> weakenings(Aim aim, Aim kept, String effect, boolean wantsSpare) {
    MemoryModel model = searches.model();
    Weakening weakening = new Weakening(searches);
    if (!weakening.isPossible() || !Definition.of(model).readsFences()) {
      return List.of();
    }
    boolean needless = weakening.needsNoOrder(aim);
    if (needless && !model.readsModes()) {
      return List.of();
    }
    if (needless && !wantsSpare) {
      return List.of(
          restsOnNone(
              weakening,
              "It rests on no memory order: the answer would be the same if every one were relaxed."));
    }
    List<Fix> breaking = needless ? List.of() : weakening.breaking(aim);
    Advice rests =
        breaking.isEmpty()
            ? restsOnNone(
                weakening,
                "It rests on no single memory order: weakening any one would not " + effect + ".")
            : Advice.breaking(breaking.stream().map(fix -> offer(fix, "")).toList(), effect);
    // What one processor can do without is no advice for portable code.
    Fix spare = model.reportsRaces() ? weakening.spare(kept) : Fix.none(searches.program());
    if (spare.modes().isEmpty()) {
      return List.of(rests);
    }
    String heading =
        wantsSpare && searches.program().prints()
            ? "Some orders are stronger than safety needs. It stays safe with all of these changes, but may then print something else:"
            : "Some orders are stronger than this answer needs. It stays the same with all of these changes:";
    return List.of(rests, new Advice(heading, List.of(offer(spare, "")), false));
  }

  /** The claim is made only if every order has been tried. */
  private static Advice restsOnNone(Weakening weakening, String claim) {
    if (!weakening.isComplete()) {
      return new Advice("The program is too large to try weaker orders on.", List.of(), false);
    }
    List<Span> untried = weakening.untried();
    String limit =
        "It may rest on the orders on %s, which rfx cannot change. Weakening any other one makes no difference.";
    return new Advice(
        untried.isEmpty() ? claim : limit.formatted(Phrases.places(untried)), List.of(), false);
  }

  private static Advice.Offer offer(Fix fix, String remark) {
    List<Span> spans = fix.changes().stream().map(change -> change.knob().span()).toList();
    String text = new Phrases(fix.program()).fix(fix) + remark;
    return new Advice.Offer(text, fix.source(), fix.files(), spans);
  }
}
