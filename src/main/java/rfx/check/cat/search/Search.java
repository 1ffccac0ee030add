package rfx.check.cat.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.compile.Check;
import rfx.check.cat.compile.Plan;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Choices;
import rfx.check.cat.term.Order;
import rfx.check.cat.term.Valuation;
import rfx.check.core.Budget;
import rfx.check.core.Cases;
import rfx.graph.Pair;

/**
 * Looks for orders under which a model's checks pass. Each case adds the pairs that the checks
 * force, tries one completion, and otherwise splits on a pair that took part in its failure.
 */
public final class Search {
  private static final int MOST_KEPT = 64;

  /**
   * What a case supposes: a pair of an order, or, without one, the {@code number}th choice of a
   * {@code with}.
   */
  public record Supposition(String order, Optional<Pair> pair, int number) {}

  /** A case that fails. Without a check, a {@code with} has nothing to choose from. */
  public record DeadEnd(List<Supposition> supposed, Stage stage, Optional<Check> check) {}

  /** The first of the cases that fail, and the number of all. */
  public record DeadEnds(List<DeadEnd> first, long count) {
    public DeadEnds(List<Supposition> supposed, Stage stage, Optional<Check> check) {
      this(List.of(new DeadEnd(supposed, stage, check)), 1);
    }

    private DeadEnds plus(DeadEnds later) {
      return new DeadEnds(
          Stream.concat(first.stream(), later.first.stream()).limit(MOST_KEPT).toList(),
          count + later.count);
    }
  }

  /**
   * @param stage gives the stage with which the case starts
   * @param order the order of the supposed pair; null for a choice of a {@code with}
   * @param supposed null for a way on that has no alternative
   */
  private record Case(
      Supplier<Stage> stage, @Nullable Order order, @Nullable Supposition supposed) {}

  private final Budget budget;
  private final @Nullable Predicate<Check> wanted;
  private final Cases<Case, DeadEnds> cases =
      new Cases<>((earlier, latest, later) -> earlier.plus(later));
  private Optional<DeadEnds> refutation = Optional.empty();

  /** With {@code wanted}, only orders under which such a check also fires will do. */
  public Search(Budget budget, @Nullable Predicate<Check> wanted) {
    this.budget = budget;
    this.wanted = wanted;
  }

  /** Of a search that has found nothing. */
  public DeadEnds deadEnds() {
    return refutation.orElseThrow();
  }

  /** The last stage, with every order complete, if the checks can pass. */
  public Optional<Stage> from(Stage start) {
    Stage root = propagated(start);
    Optional<Stage> found = visit(root, root);
    while (found.isEmpty() && refutation.isEmpty()) {
      Case next = cases.assumed().get(cases.assumed().size() - 1);
      found = visit(propagated(next.stage().get()), root);
    }
    return found;
  }

  /** Adds forced pairs until there are none, or a check fails. */
  public Stage propagated(Stage start) {
    Stage stage = start;
    while (stage.violated().isEmpty() && !stage.choices().isComplete()) {
      List<Bits> forced = Forcing.forcedPairs(stage);
      if (forced.stream().allMatch(Bits::isEmpty)) {
        break;
      }
      pay(stage);
      stage = stage.under(stage.choices().with(Choices.Step.FORCED, forced));
    }
    pay(stage);
    return stage;
  }

  /** Gives orders that will do, or else fails or splits the case in hand. */
  private Optional<Stage> visit(Stage stage, Stage root) {
    if (stage.violated().isPresent()) {
      if (cases.assumed().size() > 1 && wanted == null && root.plan().fork().isEmpty()) {
        failForFewerReasons(root, stage);
      } else {
        fail(stage, cases.assumed());
      }
      return Optional.empty();
    }
    boolean complete = stage.choices().isComplete();
    Optional<Plan.Fork> fork = stage.plan().fork();
    if (fork.isPresent() && complete) {
      fork(stage, fork.get());
      return Optional.empty();
    }
    List<Check> goals =
        wanted == null ? List.of() : stage.plan().checks().stream().filter(wanted).toList();
    if (wanted != null
        && fork.isEmpty()
        && goals.stream().noneMatch(goal -> goal.possiblyFires(stage.values()))) {
      fail(stage, cases.assumed());
      return Optional.empty();
    }
    if (complete) {
      return Optional.of(stage);
    }
    Stage trial = stage.under(Completion.of(stage));
    Optional<Check> failed = trial.violated();
    pay(trial);
    if (failed.isEmpty()
        && fork.isEmpty()
        && (wanted == null || goals.stream().anyMatch(goal -> goal.surelyFires(trial.values())))) {
      return Optional.of(trial);
    }
    split(stage, trial, failed.map(List::of).orElse(goals), failed.isEmpty() && fork.isPresent());
    return Optional.empty();
  }

  /** Splits on an open pair, at best one that the trial's failure is to blame on. */
  private void split(Stage stage, Stage trial, List<Check> checks, boolean trialFirst) {
    List<Bits> blamed = Forcing.bannedPairs(trial, checks);
    long relevant =
        checks.stream()
            .mapToLong(check -> stage.values().ordersOf(check.subject()))
            .reduce(0, (a, b) -> a | b);
    for (int fallback = 0; fallback < 3; fallback++) {
      for (Order order : stage.plan().orders()) {
        Bits pairs = stage.choices().open(order).and(trial.choices().decided(order));
        Optional<Pair> pair =
            (fallback == 0 ? pairs.and(blamed.get(order.index())) : pairs).firstPair();
        if (pair.isPresent() && (fallback != 1 || (relevant >>> order.index() & 1) != 0)) {
          Pair first = trialFirst ? pair.get() : pair.get().reversed();
          cases.split(
              List.of(ordering(stage, order, first), ordering(stage, order, first.reversed())));
          return;
        }
      }
    }
    throw new IllegalStateException("incomplete orders have an open pair");
  }

  private static Case ordering(Stage stage, Order order, Pair pair) {
    return new Case(
        () -> stage.under(stage.choices().assuming(order, pair)),
        order,
        new Supposition(stage.plan().nameOf(order), Optional.of(pair), 0));
  }

  private void fork(Stage stage, Plan.Fork fork) {
    String with = fork.ways().size() > 1 ? fork.place().brief(40) : null;
    List<Case> ways = new ArrayList<>();
    for (Plan.Way way : fork.ways()) {
      ways.add(
          new Case(
              () -> resume(stage, way),
              null,
              with == null ? null : new Supposition(with, Optional.empty(), ways.size() + 1)));
    }
    if (ways.isEmpty()) {
      fail(stage, cases.assumed());
    } else {
      cases.split(ways);
    }
  }

  private Stage resume(Stage stage, Plan.Way way) {
    Valuation values = stage.values().nextStage(stage.plan().end());
    Plan plan = way.resume(values);
    budget.spend(16 + 4L * (plan.end() - stage.plan().end()));
    return Stage.start(plan, values, stage);
  }

  private void fail(Stage stage, Collection<Case> reasons) {
    List<Supposition> supposed =
        reasons.stream().map(Case::supposed).filter(Objects::nonNull).toList();
    refutation = cases.fail(new DeadEnds(supposed, stage, stage.violated()), reasons);
  }

  /** Keeps of a failed case only the suppositions that it needs, each found by bisection. */
  private void failForFewerReasons(Stage root, Stage stage) {
    List<Case> path = cases.assumed();
    int enough = path.size() - 1;
    Deque<Case> needed = new ArrayDeque<>(List.of(path.get(enough)));
    Stage narrow = supposing(root, List.of(), needed);
    while (enough > 0 && narrow.violated().isEmpty()) {
      int tooFew = 0;
      while (enough - tooFew > 1) {
        int middle = (enough + tooFew) / 2;
        if (supposing(root, path.subList(0, middle), needed).violated().isPresent()) {
          enough = middle;
        } else {
          tooFew = middle;
        }
      }
      needed.push(path.get(--enough));
      narrow = supposing(root, List.of(), needed);
    }
    boolean suffice = narrow.violated().isPresent();
    fail(suffice ? narrow : stage, suffice ? needed : path);
  }

  private Stage supposing(Stage root, List<Case> outer, Deque<Case> inner) {
    Choices choices = root.choices();
    for (Case each : Stream.concat(outer.stream(), inner.stream()).toList()) {
      Pair pair = requireNonNull(each.supposed()).pair().orElseThrow();
      choices = choices.assuming(requireNonNull(each.order()), pair);
    }
    return propagated(root.under(choices));
  }

  /** An operator costs up to the cube of the size, in words. */
  private void pay(Stage stage) {
    long size = stage.graph().sizeWithInits();
    budget.spend(
        (8 + stage.values().operations()) * (1 + size * (size + 16) * (size / 64 + 1) / 4000));
  }
}
