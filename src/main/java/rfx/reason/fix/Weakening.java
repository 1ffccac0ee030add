package rfx.reason.fix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rfx.explore.Run;
import rfx.graph.Mode;
import rfx.program.Knob;
import rfx.program.Span;
import rfx.reason.Searches;

/** For a program that meets its aim: which orders that rests on, and which it could do without. */
public final class Weakening {
  /** Shared by all the trials of one search, so that a large program is not explored for ever. */
  private static final long EXECUTIONS_IN_ALL = 400_000;

  /** Starting an exploration costs about as much as this many executions. */
  private static final long COST_OF_A_TRIAL = 2000;

  private static final int SAMPLE = 20;

  private final Searches searches;
  private final Fix none;
  private final List<Integer> ordered = new ArrayList<>();

  /** For a knob, a mode that is known to be too weak. */
  private final Map<Integer, Mode> tooWeak = new HashMap<>();

  private long left = EXECUTIONS_IN_ALL;
  private boolean complete = true;

  public Weakening(Searches searches) {
    this.searches = searches;
    none = Fix.none(searches.program());
    for (int knob = 0; knob < searches.program().knobs().size(); knob++) {
      if (none.modeOf(knob).compareTo(Mode.RLX) > 0) {
        ordered.add(knob);
      }
    }
  }

  /** Whether the program has any order that is stronger than relaxed. */
  public boolean isPossible() {
    return !ordered.isEmpty();
  }

  /** Each order whose weakening alone breaks the aim, weakened no further than that takes. */
  public List<Fix> breaking(Aim aim) {
    List<Fix> found = new ArrayList<>();
    for (int knob : ordered) {
      List<Fix> weaker = weaker(none, knob);
      if (!weaker.isEmpty() && breaks(weaker.get(0), aim)) {
        int mildest = weaker.size() - 1;
        while (mildest > 0 && !breaks(weaker.get(mildest), aim)) {
          mildest--;
        }
        found.add(weaker.get(mildest));
        tooWeak.put(knob, weaker.get(mildest).modeOf(knob));
      }
    }
    return found;
  }

  /**
   * Weakenings that keep the aim, all of them together. It has no changes if there are none. What
   * {@link #breaking} has ruled out is not tried again.
   */
  public Fix spare(Aim aim) {
    Fix spare = none;
    for (int knob : ordered) {
      for (Fix fix : weaker(spare, knob)) {
        if (!Fix.covers(tooWeak.getOrDefault(knob, Mode.NA), fix.modeOf(knob)) && keeps(fix, aim)) {
          spare = fix;
          break;
        }
      }
    }
    return spare;
  }

  /** Whether the aim is met even with every order relaxed. */
  public boolean needsNoOrder(Aim aim) {
    return keeps(Fix.relaxing(searches.program(), ordered), aim);
  }

  /** Where the user's code has an order that no trial has weakened, such as one from a macro. */
  public List<Span> untried() {
    List<Span> places = new ArrayList<>();
    for (Run run : searches.aside(COST_OF_A_TRIAL).sample(SAMPLE).runs()) {
      places.addAll(Fix.beyondReach(run, Mode.ACQ, Mode.SC));
    }
    ordered.stream()
        .filter(knob -> weaker(none, knob).isEmpty())
        .forEach(knob -> places.add(searches.program().knobs().get(knob).span()));
    return places;
  }

  /** False if some trial was too large to finish. */
  public boolean isComplete() {
    return complete;
  }

  private List<Fix> weaker(Fix fix, int index) {
    Knob knob = searches.program().knobs().get(index);
    return Fix.modesBetween(knob, Mode.RLX, knob.mode()).stream()
        .filter(mode -> mode != knob.mode())
        .map(mode -> fix.with(index, mode))
        .filter(Fix::canBeWritten)
        .toList();
  }

  private boolean keeps(Fix fix, Aim aim) {
    return trial(fix, aim).filter(Aim.Trial::passes).isPresent();
  }

  private boolean breaks(Fix fix, Aim aim) {
    return trial(fix, aim).flatMap(Aim.Trial::found).isPresent();
  }

  private Optional<Aim.Trial> trial(Fix fix, Aim aim) {
    if (left <= 0) {
      complete = false;
      return Optional.empty();
    }
    Optional<Aim.Trial> trial = aim.attempt(searches.of(fix.applied()).aside(left));
    left -= COST_OF_A_TRIAL + trial.map(Aim.Trial::tried).orElse(0L);
    complete &= trial.map(Aim.Trial::complete).orElse(true);
    return trial;
  }
}
