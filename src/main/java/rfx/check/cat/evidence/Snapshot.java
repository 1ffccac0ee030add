package rfx.check.cat.evidence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import rfx.check.cat.search.Stage;
import rfx.check.cat.syntax.CatError;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Choices;
import rfx.check.cat.term.Order;
import rfx.check.cat.term.Term;
import rfx.graph.Pair;

/**
 * A model's relations on one graph, under a witness or as far as a failed case has decided them.
 */
public final class Snapshot {
  private final Deriver deriver;
  private final Stage stage;

  Snapshot(Deriver deriver, Stage stage) {
    this.deriver = deriver;
    this.stage = stage;
  }

  /** The relations that the author names or shows, in the order of their definitions. */
  public List<String> names() {
    return stage.plan().relations().entrySet().stream()
        .filter(
            each -> !each.getValue().place().file().builtIn() || shown().contains(each.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Whether a relation has this name, a built-in one such as {@code fre} too. */
  public boolean defines(String name) {
    return stage.plan().relations().containsKey(name);
  }

  /** Those that the model asks to {@code show}. */
  public Set<String> shown() {
    return stage.plan().shown();
  }

  public String coName() {
    return stage.plan().coName();
  }

  /** The pairs that a named relation surely holds; none if it cannot be computed. */
  public Bits pairsOf(String name) {
    return deriver.origins.of(held(name));
  }

  private Bits held(String name) {
    try {
      return deriver.now(() -> stage.values().surely(termOf(name)));
    } catch (CatError e) { // A let rec that never settles, and on which no check rests.
      return Bits.emptyRelation(stage.graph().sizeWithInits());
    }
  }

  /** How one of {@link #pairsOf} a relation gets there. */
  public List<Hop> derive(String name, Pair pair) {
    SourceEvents origins = deriver.origins;
    Pair own =
        held(name).pairs().filter(each -> origins.of(each).equals(pair)).findFirst().orElseThrow();
    return origins.of(
        deriver.now(() -> deriver.routesOf(stage).of(termOf(name), own.from(), own.to())).hops());
  }

  private Term termOf(String name) {
    return Objects.requireNonNull(stage.plan().relations().get(name));
  }

  /**
   * The edges of orders that the checks force before anything is supposed, less those that others
   * imply.
   */
  public List<Hop> forced() {
    return deriver.now(this::findForced);
  }

  private List<Hop> findForced() {
    Stage first = stage.first();
    Deque<Choices> steps = new ArrayDeque<>();
    for (Optional<Choices> step = Optional.of(first.choices());
        step.isPresent();
        step = step.get().previous()) {
      steps.push(step.get());
    }
    List<Hop> hops = new ArrayList<>();
    steps.pop();
    while (!steps.isEmpty() && steps.element().step() == Choices.Step.FORCED) {
      Choices step = steps.pop();
      for (Order order : first.plan().orders()) {
        Bits decided = step.decided(order);
        step.added(order)
            .minus(decided.then(decided))
            .pairs()
            .forEach(pair -> hops.add(deriver.orderHop(first, order, pair)));
      }
    }
    return deriver.origins.of(hops);
  }
}
