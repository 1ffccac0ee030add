package rfx.check;

import java.util.EnumSet;

/** How to run a check. Immutable; start from {@link #DEFAULT}. */
public final class CheckOptions {
  public static final long DEFAULT_BUDGET = 20_000_000;
  public static final CheckOptions DEFAULT =
      new CheckOptions(DEFAULT_BUDGET, StepListener.NONE, EnumSet.noneOf(Flag.class));

  /** For a check on the side, such as one behind a notice, which may as well stay undecided. */
  public static final CheckOptions QUICK = DEFAULT.withBudget(100_000);

  private enum Flag {
    FINAL_WRITES,
    UNEXPLAINED,
    ALWAYS_SEARCH,
    AS_WORDED,
    OF_PART
  }

  private final long budget;
  private final StepListener steps;
  private final EnumSet<Flag> flags;

  private CheckOptions(long budget, StepListener steps, EnumSet<Flag> flags) {
    this.budget = budget;
    this.steps = steps;
    this.flags = flags;
  }

  /** How many states the searches may visit before the answer is "undecided". */
  public CheckOptions withBudget(long states) {
    return new CheckOptions(states, steps, flags);
  }

  public CheckOptions withSteps(StepListener listener) {
    return new CheckOptions(budget, listener, flags);
  }

  /**
   * Says that the drawn mo edges point at the writes that give final values. WRA, which otherwise
   * ignores drawn edges, then requires that no edge's target happens before its source.
   */
  public CheckOptions withFinalWrites() {
    return with(Flag.FINAL_WRITES);
  }

  /**
   * Spares a failed downward search the work of finding its case split, and takes any cycle instead
   * of a shortest.
   */
  public CheckOptions withoutCaseSplits() {
    return with(Flag.UNEXPLAINED);
  }

  /** Makes SRA search the downward graph even without RMWs, where Algorithm 2 would do. */
  public CheckOptions withDownwardSearch() {
    return with(Flag.ALWAYS_SEARCH);
  }

  /**
   * Says that the graph is only part of an execution. It is then inconsistent only if every whole
   * is.
   */
  public CheckOptions ofPart() {
    return with(Flag.OF_PART);
  }

  /** Makes cpp20 order seq_cst operations as the standard's wording does, instead of by psc. */
  public CheckOptions withStandardWording() {
    return with(Flag.AS_WORDED);
  }

  public boolean asWorded() {
    return flags.contains(Flag.AS_WORDED);
  }

  public boolean isOfPart() {
    return flags.contains(Flag.OF_PART);
  }

  public long budget() {
    return budget;
  }

  public StepListener steps() {
    return steps;
  }

  public boolean drawnMoIsFinal() {
    return flags.contains(Flag.FINAL_WRITES);
  }

  public boolean explained() {
    return !flags.contains(Flag.UNEXPLAINED);
  }

  public boolean alwaysSearch() {
    return flags.contains(Flag.ALWAYS_SEARCH);
  }

  private CheckOptions with(Flag flag) {
    EnumSet<Flag> more = flags.clone();
    more.add(flag);
    return new CheckOptions(budget, steps, more);
  }
}
