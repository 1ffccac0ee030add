package rfx.reason.fix;

import java.util.List;
import java.util.stream.Stream;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Race;
import rfx.check.Verdict;
import rfx.explore.Finding;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Role;
import rfx.model.MemoryModel;
import rfx.reason.Amendment;
import rfx.reason.Interleaving;
import rfx.reason.NearestPath;

/**
 * An execution that a fix must deal with.
 *
 * @param unordered the two events that race, if putting them in order is enough; else empty
 */
public record Counterexample(Run run, List<Integer> unordered) {
  private static final CheckOptions QUICKLY = Run.OPTIONS.withBudget(50_000).withoutCaseSplits();

  static Counterexample of(Finding finding) {
    boolean pair =
        (finding.kind() == Finding.Kind.RACE || finding.kind() == Finding.Kind.MEMORY)
            && finding.events().size() == 2
            && finding.events().stream().allMatch(event -> event >= 0);
    return new Counterexample(finding.run(), pair ? finding.events() : List.of());
  }

  /** Whether no order could rule it out, since the threads only take turns in it. */
  boolean isAnInterleaving() {
    return unordered.isEmpty() && run.omitted() == 0 && Interleaving.gives(run.execution());
  }

  /** The knobs that this execution passes. No other can make a difference to it. */
  Stream<Integer> knobs() {
    return Stream.of(
            run.events().stream().map(Run.Event::knob),
            run.events().stream().flatMap(event -> event.gaps().stream()),
            run.endings().stream().flatMap(ending -> ending.gaps().stream()))
        .flatMap(each -> each)
        .filter(knob -> knob != Execution.NONE);
  }

  /**
   * Whether a fix closes a cycle in the graph, or orders its racing pair. This takes one check and
   * no exploration.
   */
  boolean isMendedBy(Fix fix, MemoryModel model) {
    Amendment amendment = changedBy(fix);
    Execution changed = amendment.build();
    Verdict verdict = Checkers.check(changed, model, QUICKLY);
    if (unordered.isEmpty() || !(verdict instanceof Verdict.Consistent allowed)) {
      return verdict instanceof Verdict.Inconsistent;
    }
    int first = amendment.idOf(unordered.get(0));
    int second = amendment.idOf(unordered.get(1));
    if (changed.role(second) != Role.FREE && model.reportsRaces()) {
      return !allowed.races().contains(new Race(first, second))
          && !allowed.races().contains(new Race(second, first));
    }
    return NearestPath.hbOf(changed, model).filter(hb -> hb.ordered(first, second)).isPresent();
  }

  private Amendment changedBy(Fix fix) {
    Amendment changed = new Amendment(run.execution());
    for (int event = 0; event < run.events().size(); event++) {
      Run.Event origin = run.events().get(event);
      for (int gap : origin.gaps()) {
        changed.addFenceBefore(event, fix.modeOf(gap));
      }
      if (origin.knob() != Execution.NONE) {
        changed.setMode(event, fix.modeOf(origin.knob()));
      }
    }
    for (int thread = 0; thread < run.endings().size(); thread++) {
      for (int gap : run.endings().get(thread).gaps()) {
        changed.addFenceAtEnd(thread, fix.modeOf(gap));
      }
    }
    return changed;
  }
}
