package rfx.check.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a depth-first search by cases stands. A split on which a failure does not rest is dropped
 * with its other cases, so the search neither repeats that failure nor reports it twice.
 *
 * @param <C> what a case assumes
 * @param <F> the evidence that some cases fail
 */
public final class Cases<C, F> {
  /** Puts together the evidence against a split's earlier cases and against its latest. */
  public interface Join<C, F> {
    F of(F earlier, C latest, F againstLatest);
  }

  private final Join<C, F> join;
  private final List<C> assumed = new ArrayList<>();
  private final Deque<Split> splits = new ArrayDeque<>();

  private final class Split {
    final Iterator<C> untried;

    /** The evidence against the cases tried, and the outer assumptions that it needs. */
    @Nullable F failure;

    final Set<C> needs = new HashSet<>();

    Split(List<C> cases) {
      untried = cases.iterator();
    }
  }

  public Cases(Join<C, F> join) {
    this.join = join;
  }

  /** The case in hand and those that it lies in, outermost first. */
  public List<C> assumed() {
    return Collections.unmodifiableList(assumed);
  }

  /** Splits the case in hand into one or more, and enters the first. */
  public void split(List<C> cases) {
    splits.push(new Split(cases));
    assumed.add(splits.element().untried.next());
  }

  /**
   * Leaves the case in hand for the next that its failure does not cover. If there is none, gives
   * the evidence against them all.
   */
  public Optional<F> fail(F failure, Collection<C> assumptionsNeeded) {
    F proof = failure;
    Set<C> needs = new HashSet<>(assumptionsNeeded);
    for (; !splits.isEmpty(); splits.pop()) {
      Split split = splits.element();
      C latest = assumed.remove(assumed.size() - 1);
      if (needs.remove(latest)) {
        proof = split.failure == null ? proof : join.of(split.failure, latest, proof);
        needs.addAll(split.needs);
        if (split.untried.hasNext()) {
          split.failure = proof;
          split.needs.addAll(needs);
          assumed.add(split.untried.next());
          return Optional.empty();
        }
      }
    }
    return Optional.of(proof);
  }
}
