package rfx.check.cat.implied;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rfx.check.cat.compile.Check;
import rfx.check.cat.term.Bounds;
import rfx.check.cat.term.Term;

/**
 * Proves a claim of every graph that holds a motif, by cases on the kinds and threads of its
 * events.
 */
final class MotifProver {
  /** In terms worked out. After that every proof fails. */
  private static final int MOST_WORK = 1_000_000;

  private final List<Check> checks;
  private long work;

  MotifProver(List<Check> checks) {
    this.checks = checks;
  }

  boolean always(Motif motif, Predicate<Bounds> claim) {
    if (work > MOST_WORK) {
      return false;
    }
    MotifBounds bounds = new MotifBounds(motif);
    boolean holds = claim.test(bounds);
    work += 1 + bounds.operations();
    return holds
        || (!bounds.cases().isEmpty()
            && bounds.cases().stream().allMatch(each -> always(each, claim)));
  }

  /** Whether the model forbids every graph that holds any of the motifs. */
  boolean forbids(Motif... motifs) {
    return Stream.of(motifs)
        .allMatch(
            motif ->
                always(motif, bounds -> checks.stream().anyMatch(check -> check.forbids(bounds))));
  }

  /**
   * Whether in each motif a relation leads, in one step or more, from the first event to the last.
   */
  boolean spans(Term relation, Motif... motifs) {
    return Stream.of(motifs)
        .allMatch(
            motif ->
                always(
                    motif, bounds -> bounds.surely(relation).closure().has(0, motif.size() - 1)));
  }
}
