package rfx.litmus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import rfx.graph.Mode;
import rfx.model.Model;

/** What an answer rests on: which weakening would allow an outcome, and what would remove one. */
public final class Advice {
  private static final int MOST_TRIALS = 1500;
  private static final int MOST_CHANGES = 4;
  private static final int MOST_OFFERS = 4;
  private static final long EXECUTIONS_PER_TRIAL = 100_000;

  /** The time of a whole search goes mostly into its trials' executions. */
  private static final long EXECUTIONS_IN_ALL = 1_500_000;

  /** A new order for one knob. */
  public record Change(Knob knob, Mode mode) {}

  /** Changes that belong together, and the text that they give. */
  public record Offer(List<Change> changes, String text) {}

  /** Offers; {@code complete} is false if the bounded search gave up. */
  public record Offers(List<Offer> list, boolean complete) {}

  private final LitmusTest test;
  private final Function<LitmusTest, Outcomes.Search> search;
  private int trials;
  private long executions;
  private boolean complete = true;

  private Advice(LitmusTest test, Function<LitmusTest, Outcomes.Search> search) {
    this.test = test;
    this.search = search;
  }

  /** Advice on an outcome. Changing orders leaves registers and locations as they are. */
  public static Advice onOutcome(LitmusTest test, Model model, int unroll, Proposition outcome) {
    return new Advice(
        test,
        changed ->
            Outcomes.find(changed, model, new Limits(unroll, EXECUTIONS_PER_TRIAL), outcome));
  }

  public static Advice onRace(LitmusTest test, Model model, int unroll) {
    return new Advice(
        test,
        changed -> Outcomes.findRace(changed, model, new Limits(unroll, EXECUTIONS_PER_TRIAL)));
  }

  /** For a forbidden outcome: each order whose weakening alone allows it, weakened no further. */
  public Offers weakenings() {
    List<Offer> offers = new ArrayList<>();
    for (Knob knob : test.unit.knobs) {
      List<Mode> weaker = modesBetween(knob, Mode.RLX, knob.mode());
      if (!knob.isGap()
          && knob.mode() != Mode.NA
          && knob.mode() != Mode.RLX
          && shows(List.of(new Change(knob, Mode.RLX)))) {
        Mode mildest =
            weaker.stream()
                .sorted(Comparator.reverseOrder())
                .filter(mode -> mode != knob.mode() && shows(List.of(new Change(knob, mode))))
                .findFirst()
                .orElse(Mode.RLX);
        offers.add(offer(List.of(new Change(knob, mildest))));
      }
    }
    return new Offers(offers, complete);
  }

  /**
   * For an allowed outcome or a race: the fewest changes that remove it, each as weak as can be.
   */
  public Offers strengthenings() {
    List<Change> strongest =
        test.unit.knobs.stream()
            .filter(knob -> knob.mode() != Mode.SC)
            .sorted(
                Comparator.comparing((Knob knob) -> knob.mode() == Mode.NA)
                    .thenComparing(Knob::isGap))
            .map(knob -> new Change(knob, Mode.SC))
            .toList();
    List<List<Change>> found = new ArrayList<>();
    boolean possible = removes(strongest);
    for (int size = 1; possible && size <= MOST_CHANGES && found.isEmpty(); size++) {
      trySubsets(strongest, 0, size, new ArrayList<>(), found);
    }
    complete &= !possible || !found.isEmpty();
    trials = 0;
    executions = 0;
    return new Offers(found.stream().map(this::lowered).map(this::offer).toList(), complete);
  }

  private void trySubsets(
      List<Change> all, int from, int size, List<Change> chosen, List<List<Change>> found) {
    if (chosen.size() == size) {
      if (removes(chosen)) {
        found.add(List.copyOf(chosen));
      }
      return;
    }
    for (int i = from; i < all.size() && found.size() < MOST_OFFERS && !isSpent(); i++) {
      chosen.add(all.get(i));
      trySubsets(all, i + 1, size, chosen, found);
      chosen.remove(chosen.size() - 1);
    }
  }

  private List<Change> lowered(List<Change> changes) {
    List<Change> best = new ArrayList<>(changes);
    for (int i = 0; i < best.size(); i++) {
      Knob knob = best.get(i).knob();
      for (Mode mode : modesBetween(knob, knob.mode(), Mode.SC)) {
        best.set(i, new Change(knob, mode));
        if (mode == Mode.SC || (mode != knob.mode() && removes(best))) {
          break;
        }
      }
    }
    return best;
  }

  /** The modes that a knob allows from one to another, weakest first. */
  private static List<Mode> modesBetween(Knob knob, Mode low, Mode high) {
    return Arrays.stream(Mode.values())
        .filter(mode -> knob.op().allows(mode) && covers(mode, low) && covers(high, mode))
        .toList();
  }

  private static boolean covers(Mode strong, Mode weak) {
    return strong.compareTo(weak) >= 0 && !(strong == Mode.REL && weak == Mode.ACQ);
  }

  private boolean isSpent() {
    return trials > MOST_TRIALS || executions > EXECUTIONS_IN_ALL;
  }

  private boolean shows(List<Change> changes) {
    return trial(changes).flatMap(Outcomes.Search::found).isPresent();
  }

  private boolean removes(List<Change> changes) {
    return trial(changes).filter(Outcomes.Search::provesAbsence).isPresent();
  }

  private Optional<Outcomes.Search> trial(List<Change> changes) {
    trials++;
    if (isSpent()) {
      complete = false;
      return Optional.empty();
    }
    try {
      Outcomes.Search result = search.apply(LitmusTest.parse(textAfter(changes)));
      executions += result.checked();
      complete &= result.complete() || result.found().isPresent();
      return Optional.of(result);
    } catch (LitmusError fault) {
      return Optional.empty(); // The change lets the program do something undefined.
    }
  }

  private String textAfter(List<Change> changes) {
    return Knob.Splice.apply(
        test.text(),
        changes.stream()
            .flatMap(change -> change.knob().rewrite().apply(change.mode()).stream())
            .toList());
  }

  private Offer offer(List<Change> changes) {
    return new Offer(
        changes.stream().sorted(Comparator.comparingInt(change -> change.knob().start())).toList(),
        textAfter(changes));
  }
}
