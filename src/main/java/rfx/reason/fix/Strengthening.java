package rfx.reason.fix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.check.core.Budget;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.program.Knob;
import rfx.program.Program;
import rfx.program.Span;
import rfx.reason.Searches;

/**
 * Finds cheap fixes. A fix must close a cycle in, or order the racing pair of, each bad execution
 * that is known. The weakest that does is tried by exploring, and an execution that gets past it
 * joins the known ones. So a handful of explorations does, however many changes it takes.
 */
public final class Strengthening {
  private static final int MOST_ROUNDS = 24;
  private static final int MOST_BLIND_TRIALS = 60;
  private static final long EXECUTIONS_PER_TRIAL = 3_000_000;

  /** How a search ended. */
  public enum End {
    FOUND,
    /** Some bad execution is left with every order seq_cst and a fence in every gap. */
    IMPOSSIBLE,
    /** An interleaving is bad already. */
    INTERLEAVING,
    GAVE_UP
  }

  /**
   * The fixes, cheapest first.
   *
   * @param untried if there is none, the orders of the last bad execution that no fix can raise
   */
  public record Result(List<Fix> fixes, End end, List<Span> untried) {}

  private final Program program;
  private final Searches searches;
  private final Aim aim;
  private final List<Counterexample> known = new ArrayList<>();
  private final List<Fix> confirmed = new ArrayList<>();
  private Set<Integer> tier = Set.of();
  private boolean gaveUp;
  private boolean exploring;
  private int blindTrials;

  private Strengthening(Searches searches, Aim aim) {
    this.searches = searches;
    this.aim = aim;
    program = searches.program();
  }

  /** Stronger orders only remove executions and add to happens-before, so no fix adds a race. */
  public static Result of(Searches searches, Aim aim) {
    return new Strengthening(searches, aim).search();
  }

  private Result search() {
    if (tryOut(Fix.none(program)) || known.isEmpty()) {
      return new Result(List.of(), End.GAVE_UP, List.of());
    }
    for (Set<Integer> knobs : Tiers.of(program, known.get(0).run())) {
      if (confirmed.isEmpty()) {
        tier = knobs;
        gaveUp = false;
        searchByGraphs();
      }
    }
    if (confirmed.isEmpty()) {
      searchByExploring();
    }
    if (!confirmed.isEmpty()) {
      return new Result(
          confirmed.stream().sorted(Comparator.comparingInt(Fix::cost)).toList(),
          End.FOUND,
          List.of());
    }
    boolean interleaves = known.stream().anyMatch(Counterexample::isAnInterleaving);
    End end = interleaves ? End.INTERLEAVING : gaveUp ? End.GAVE_UP : End.IMPOSSIBLE;
    return new Result(List.of(), end, Fix.beyondReach(known.get(0).run(), Mode.RLX, Mode.ACQ_REL));
  }

  private void searchByGraphs() {
    Predicate<Knob> atomic = knob -> knob.mode() != Mode.NA;
    searchAmong(atomic.and(knob -> !knob.isGap()));
    searchAmong(knob -> knob.op() == Op.F);
    if (confirmed.isEmpty()) {
      searchAmong(atomic);
    }
    if (confirmed.isEmpty()) {
      searchAmong(knob -> true);
    }
  }

  private void searchAmong(Predicate<Knob> usable) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Optional<Fix> next = cheapest(usable);
      int before = known.size();
      if (next.isEmpty()
          || confirmed.stream().anyMatch(fix -> fix.modes().equals(next.get().modes()))) {
        return;
      }
      if (tryOut(next.get())) {
        confirmed.add(next.get());
        return;
      }
      if (known.size() == before) {
        break;
      }
    }
    gaveUp = true;
  }

  /**
   * For a failure that its graph alone does not show, such as a use of memory before its allocation
   * is visible.
   */
  private void searchByExploring() {
    List<Integer> knobs =
        IntStream.range(0, program.knobs().size())
            .filter(knob -> !knob(knob).isGap() && knob(knob).mode() != Mode.NA)
            .boxed()
            .toList();
    exploring = true;
    Fix strongest = strongest(knobs);
    if (!strongest.modes().isEmpty() && mendsAll(strongest)) {
      Stream.of(lowered(strongest, knobs)).filter(Fix::canBeWritten).forEach(confirmed::add);
    }
  }

  private Fix strongest(List<Integer> knobs) {
    Fix strongest = Fix.none(program);
    for (int knob : knobs) {
      strongest = strongest.with(knob, strongestBelow(knob, Mode.SC));
    }
    return strongest;
  }

  private boolean tryOut(Fix fix) {
    Searches changed =
        fix.modes().isEmpty() ? searches : searches.of(fix.applied()).aside(EXECUTIONS_PER_TRIAL);
    Optional<Aim.Trial> trial = aim.attempt(changed);
    trial
        .flatMap(Aim.Trial::found)
        .filter(found -> !found.isMendedBy(fix, searches.model()))
        .ifPresent(found -> known.add(0, found));
    return trial.filter(Aim.Trial::passes).isPresent();
  }

  /** The best of two greedy descents from the strongest program. */
  private Optional<Fix> cheapest(Predicate<Knob> usable) {
    List<Integer> forwards =
        known.stream()
            .flatMap(Counterexample::knobs)
            .distinct()
            .filter(knob -> tier.contains(knob) && usable.test(knob(knob)))
            .sorted(Comparator.comparingInt((Integer knob) -> knob(knob).span().start()))
            .toList();
    Fix strongest = strongest(forwards);
    if (!mendsAll(strongest)) {
      return Optional.empty();
    }
    List<Integer> backwards = new ArrayList<>(forwards);
    Collections.reverse(backwards);
    return Stream.of(lowered(strongest, forwards), lowered(strongest, backwards))
        .filter(Fix::canBeWritten)
        .min(Comparator.comparingInt(Fix::cost).thenComparingInt(this::distance));
  }

  /** A release fence reads best late, next to its store, and an acquire fence early. */
  private int distance(Fix fix) {
    return fix.changes().stream()
        .filter(change -> change.knob().isGap())
        .mapToInt(change -> change.knob().span().line() * (change.mode() == Mode.ACQ ? 1 : -1))
        .sum();
  }

  private Fix lowered(Fix strongest, List<Integer> knobs) {
    List<Integer> plain = knobs.stream().filter(knob -> knob(knob).mode() == Mode.NA).toList();
    List<Integer> gaps = knobs.stream().filter(knob -> knob(knob).isGap()).toList();
    Fix fix = lower(strongest, plain, knob -> Mode.NA);
    fix = lower(fix, knobs, knob -> strongestBelow(knob, Mode.ACQ_REL));
    fix = lower(fix, gaps, knob -> knob(knob).mode());
    fix = lower(fix, knobs, knob -> knob(knob).mode());
    for (int knob : knobs) {
      for (Mode mode : Fix.modesBetween(knob(knob), knob(knob).mode(), fix.modeOf(knob))) {
        if (mode != knob(knob).mode()
            && mode != fix.modeOf(knob)
            && mendsAll(fix.with(knob, mode))) {
          fix = fix.with(knob, mode);
          break;
        }
      }
    }
    return fix;
  }

  /** Lowers as many knobs as will go. Most do, so it tries them by halves. */
  private Fix lower(Fix fix, List<Integer> knobs, IntFunction<Mode> to) {
    Fix all = fix;
    for (int knob : knobs) {
      all = to.apply(knob).compareTo(fix.modeOf(knob)) < 0 ? all.with(knob, to.apply(knob)) : all;
    }
    if (all.modes().equals(fix.modes()) || mendsAll(all)) {
      return all;
    }
    int half = knobs.size() / 2;
    return half == 0
        ? fix
        : lower(lower(fix, knobs.subList(0, half), to), knobs.subList(half, knobs.size()), to);
  }

  private Mode strongestBelow(int knob, Mode limit) {
    return Fix.modesBetween(knob(knob), knob(knob).mode(), limit).stream()
        .reduce(knob(knob).mode(), (weaker, stronger) -> stronger);
  }

  private boolean mendsAll(Fix fix) {
    Budget.stopIfCancelled();
    if (exploring) {
      return blindTrials++ < MOST_BLIND_TRIALS && tryOut(fix);
    }
    return known.stream().allMatch(each -> each.isMendedBy(fix, searches.model()));
  }

  private Knob knob(int index) {
    return program.knobs().get(index);
  }
}
