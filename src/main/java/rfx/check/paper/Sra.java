package rfx.check.paper;

import java.util.List;
import rfx.check.Algorithm;
import rfx.check.Operational;
import rfx.check.online.Pruning;
import rfx.check.order.CausalityOrder;
import rfx.check.tuned.TunedModel;
import rfx.model.Axiom;
import rfx.model.Model;
import rfx.model.Sync;

/** Strong release-acquire (Lahav et al., POPL 2016). */
final class Sra extends TunedModel {
  Sra(Model registered) {
    super(
        registered,
        "Strong release-acquire",
        "As RA, and hb forms no cycle with the mo of all locations together.",
        List.of(Axiom.PO_RF, Axiom.STRONG_WRITE_COHERENCE, Axiom.READ_COHERENCE, Axiom.ATOMICITY),
        Algorithm.DOWNWARD_SEARCH,
        Pruning.withScFences(Sync.EVERY_RF).with(CausalityOrder.WITHOUT_FR),
        Operational.VIEWS_IN_ORDER);
  }
}
