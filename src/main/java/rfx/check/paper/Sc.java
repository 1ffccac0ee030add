package rfx.check.paper;

import java.util.List;
import rfx.check.Algorithm;
import rfx.check.Operational;
import rfx.check.online.Pruning;
import rfx.check.order.CausalityOrder;
import rfx.check.tuned.TunedModel;
import rfx.graph.Machine;
import rfx.model.Axiom;
import rfx.model.Model;
import rfx.model.Sync;

/** Lamport's sequential consistency. */
final class Sc extends TunedModel {
  Sc(Model registered) {
    super(
        registered,
        "Sequential consistency",
        "The threads take turns, and a read returns the latest write.",
        List.of(Axiom.SEQUENTIAL_CONSISTENCY),
        Algorithm.INTERLEAVING_SEARCH,
        Pruning.coherent(Sync.EVERY_RF).with(CausalityOrder.WITH_FR),
        Operational.ONE_MEMORY);
  }

  @Override
  public String condition() {
    return "the events fit one interleaving in which each read returns the latest write";
  }

  @Override
  public boolean judges(Machine machine) {
    return true;
  }
}
