package rfx.reason.proof;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rfx.check.core.Budget;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.reason.Slice;
import rfx.reason.paths.ThreadPaths;

/** Lists whole graphs and pairs of accesses, where a proof would only argue about them. */
public final class Candidates {
  private Candidates() {}

  /** The first choices of paths, writers and final writes that would give an outcome. */
  public static List<Slice> of(ThreadPaths paths, Proposition outcome, int most) {
    List<Slice> found = new ArrayList<>();
    Deque<Case> open = new ArrayDeque<>(List.of(Case.of(paths, new Claim.Outcome(outcome))));
    while (!open.isEmpty() && found.size() < most) {
      Budget.stopIfCancelled();
      Case known = open.pop();
      if (!known.isPossible()) {
        continue;
      }
      List<Topic> topics = Choices.next(known, false);
      if (topics.isEmpty()) {
        found.add(CaseGraph.certain(known, true, event -> false));
      } else {
        List<Fact> ways = new ArrayList<>(Choices.waysOf(known, topics.get(0)));
        Collections.reverse(ways);
        ways.forEach(fact -> open.push(known.with(fact)));
      }
    }
    return found;
  }

  /** The places whose accesses would race if nothing ordered them, in the order of the source. */
  public static List<Claim.Race> races(ThreadPaths paths) {
    List<Integer> events = new ArrayList<>(paths.events());
    events.sort(Comparator.comparingInt(event -> paths.point(event).span().start()));
    Set<Claim.Race> pairs = new LinkedHashSet<>();
    for (Fact.Races pair : Choices.conflicts(paths, events)) {
      Span one = paths.point(pair.first()).span();
      Span other = paths.point(pair.second()).span();
      if (!pairs.contains(new Claim.Race(other, one))) {
        pairs.add(new Claim.Race(one, other));
      }
    }
    return List.copyOf(pairs);
  }
}
