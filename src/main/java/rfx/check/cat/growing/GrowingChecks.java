package rfx.check.cat.growing;

import java.util.List;
import java.util.function.Predicate;
import rfx.check.cat.compile.Check;
import rfx.check.cat.compile.Plan;
import rfx.check.cat.syntax.Statement.Stake;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Term;
import rfx.check.online.Follower;
import rfx.check.online.GrowingGraph;

/**
 * Runs a model's checks under the graph's own witness for mo, which mostly passes. If it does not,
 * they run under the part of mo that is known, which mostly fails. Only what lies between takes a
 * search. The graph must grow by the model's own pruning, so that its knowledge of mo holds.
 */
public final class GrowingChecks implements Follower {
  /**
   * @param failsForGood whether no further event, writer or pair of an order can undo a failure
   */
  private record Watched(Check check, Node subject, boolean failsForGood) {}

  private final GrowingGraph graph;
  private final int mostEvents;
  private final Evaluation values;
  private final List<Watched> required;
  private final List<Watched> remarks;

  public GrowingChecks(Plan plan, GrowingGraph graph, Dependencies dependencies, int mostEvents) {
    this.graph = graph;
    this.mostEvents = mostEvents;
    values = new Evaluation(new BaseRelations(graph, dependencies));
    required = watched(plan, stake -> stake == Stake.REQUIRED);
    remarks = watched(plan, stake -> stake != Stake.REQUIRED);
  }

  /** Whether the model is one stage that needs no values, with only monotone recursion. */
  public static boolean canFollow(Plan plan) {
    return plan.fork().isEmpty()
        && plan.checks().stream()
            .flatMap(check -> check.subject().parts())
            .noneMatch(
                part ->
                    part.is(Given.UNEQUAL)
                        || (part.kind() == Term.Kind.FIXPOINT && !part.fixpoint().monotone()));
  }

  private List<Watched> watched(Plan plan, Predicate<Stake> wanted) {
    return plan.checks().stream()
        .filter(check -> wanted.test(check.stake()))
        .map(
            check ->
                new Watched(
                    check,
                    values.nodeOf(check.subject()),
                    !check.negated() && check.subject().parts().noneMatch(Term::mayLosePairs)))
        .toList();
  }

  @Override
  public Outlook outlook() {
    if (graph.size() > mostEvents) {
      return Outlook.UNKNOWN;
    }
    values.catchUp();
    if (required.stream().noneMatch(this::fires)) {
      return Outlook.PASSES;
    }
    values.dropGuesses();
    return required.stream().anyMatch(each -> each.failsForGood() && fires(each))
        ? Outlook.HOPELESS
        : Outlook.UNKNOWN;
  }

  /** A race or a flag counts under any orders that pass, so the guess cannot rule one out. */
  @Override
  public boolean hasNoRemark() {
    return remarks.stream()
        .noneMatch(each -> values.restsOnAGuess(each.check().subject()) || fires(each));
  }

  private boolean fires(Watched each) {
    return each.check().isViolatedBy(values.valueOf(each.subject()), graph.size())
        == each.check().firesOnViolation();
  }
}
