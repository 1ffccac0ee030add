package rfx.explain.cat;

import java.util.List;
import java.util.Optional;
import rfx.check.Algorithm;
import rfx.check.Definition;
import rfx.check.cat.evidence.RaceOrder;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.model.Edge;
import rfx.model.MemoryModel;

/** Why a cat model orders two accesses, so that they do not race, or why it does not. */
public record CatOrder(Wording words, MemoryModel model, RaceOrder order) {
  private static final int MOST_NAMED = 3;

  /** Empty unless a relation of the model's own file tells its races. */
  public static Optional<CatOrder> of(Wording words, MemoryModel model) {
    Definition definition = Definition.of(model);
    return definition.algorithm() == Algorithm.OWN_CHECKS
            && definition.raceOrder(words.execution()).orElse(null) instanceof RaceOrder order
        ? Optional.of(new CatOrder(words, model, order))
        : Optional.empty();
  }

  public List<Line> why(Edge ordered) {
    return Unfolding.of(hops(), order.derive(ordered.from(), ordered.to()));
  }

  /** For the rf edges on the nearest thing to a path between the two. */
  public Sentence whyNot(List<Edge> breaks) {
    List<Sentence> readings =
        breaks.stream()
            .limit(MOST_NAMED)
            .map(rf -> words.say("{1} reads {1.location} from {2}", rf.to(), rf.from()))
            .toList();
    return words.say(
        "{1}, but under {2} that does not order the two accesses in {3}.",
        Sentence.listing(readings), model.label(), order.name());
  }

  /** What it would take, in the file's words. */
  public List<Line> definitions() {
    return order.definitions().stream()
        .limit(MOST_NAMED)
        .flatMap(place -> hops().cite(place).stream())
        .toList();
  }

  private Hops hops() {
    return new Hops(words, "co", !model.isBuiltIn());
  }
}
