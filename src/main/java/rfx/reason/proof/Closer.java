package rfx.reason.proof;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explore.Run;
import rfx.graph.Op;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.reason.OrderedPair;
import rfx.reason.Slice;
import rfx.reason.paths.TooLarge;

/** Decides whether a case needs no more splitting, and finds the smallest graph that shows it. */
final class Closer {
  private static final CheckOptions WHOLE = Run.OPTIONS.withBudget(20_000);
  private static final CheckOptions EXPLAINED = WHOLE.ofPart();
  private static final CheckOptions QUICKLY = EXPLAINED.withoutCaseSplits();

  private final MemoryModel model;
  private final Definition.Parts parts;
  private final boolean halvesRmws;

  Closer(MemoryModel model) {
    this.model = model;
    parts = Definition.of(model).parts();
    halvesRmws = parts == Definition.Parts.WITH_HALF_RMWS;
  }

  boolean closes(Case known) {
    List<Integer> racing = racing(known);
    return isForbidden(graphOf(known, false, List.of()), QUICKLY, false)
        || (!racing.isEmpty() && orderOf(racing, graphOf(known, false, racing)).isPresent())
        || (!halvesRmws
            && isWhole(known)
            && refutation(graphOf(known, false, List.of()), WHOLE).isPresent());
  }

  /** The end of a case that closes. */
  Proof end(Case known) {
    Slice whole = graphOf(known, true, List.of());
    if (isForbidden(whole, QUICKLY, false)) {
      boolean oneCycle = isForbidden(whole, EXPLAINED, true);
      CheckOptions options = oneCycle ? EXPLAINED : QUICKLY;
      Slice slice =
          whole.shrunk(part -> mayStandFor(part, whole) && isForbidden(part, options, oneCycle));
      return new Proof.Forbidden(
          slice, refutation(slice, Run.OPTIONS.ofPart()).orElseThrow(TooLarge::new));
    }
    List<Integer> racing = racing(known);
    if (racing.isEmpty()) {
      return new Proof.Forbidden(whole, refutation(whole, WHOLE).orElseThrow());
    }
    Slice both = graphOf(known, true, racing);
    Slice slice = both.shrunk(part -> mayStandFor(part, both) && orderOf(racing, part).isPresent());
    return new Proof.Ordered(slice, orderOf(racing, slice).orElseThrow());
  }

  /** The two events of a race are ordered or not whatever they read, so they need no writer. */
  private Slice graphOf(Case known, boolean labelled, List<Integer> racing) {
    IntPredicate open =
        event -> racing.contains(event) || (!halvesRmws && known.paths.point(event).op() == Op.RMW);
    return CaseGraph.certain(known, labelled, open);
  }

  /** Such a proof starts by choosing them. */
  private static List<Integer> racing(Case known) {
    return !known.facts.isEmpty() && known.facts.get(0) instanceof Fact.Races race
        ? race.events()
        : List.of();
  }

  /** A check that asks for something to be there can fail only where nothing is left open. */
  private static boolean isWhole(Case known) {
    return known.claim instanceof Claim.Outcome && Choices.next(known, false).isEmpty();
  }

  /** False if it has made a write of an RMW, and the model may mind. */
  private boolean mayStandFor(Slice part, Slice whole) {
    IntPredicate same =
        event ->
            part.execution().op(event)
                == whole.execution().op(whole.find(part.origins().get(event)));
    return halvesRmws || IntStream.range(0, part.execution().size()).allMatch(same);
  }

  private Optional<Refutation> refutation(Slice slice, CheckOptions options) {
    return Checkers.check(slice.execution(), model, options) instanceof Verdict.Inconsistent failed
        ? Optional.of(failed.reason())
        : Optional.empty();
  }

  private boolean isForbidden(Slice slice, CheckOptions options, boolean byOneCycle) {
    return parts != Definition.Parts.NOT_JUDGED
        && refutation(slice, options)
            .filter(reason -> !byOneCycle || !reason.edges().isEmpty())
            .isPresent();
  }

  private Optional<Edge> orderOf(List<Integer> racing, Slice slice) {
    return OrderedPair.orderIn(slice, racing.get(0), racing.get(1), model)
        .or(() -> OrderedPair.orderIn(slice, racing.get(1), racing.get(0), model));
  }
}
