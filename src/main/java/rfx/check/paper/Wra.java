package rfx.check.paper;

import java.util.List;
import rfx.check.Algorithm;
import rfx.check.online.Coherence;
import rfx.check.online.Pruning;
import rfx.check.tuned.TunedModel;
import rfx.model.Axiom;
import rfx.model.Model;
import rfx.model.Sync;

/** Weak release-acquire (Lahav and Boker, TOPLAS 2022). */
final class Wra extends TunedModel {
  Wra(Model registered) {
    super(
        registered,
        "Weak release-acquire",
        "Every rf edge synchronises, but writes have no order.",
        List.of(Axiom.PO_RF, Axiom.WEAK_READ_COHERENCE, Axiom.WEAK_ATOMICITY),
        Algorithm.NO_MO,
        Pruning.withScFences(Sync.EVERY_RF).with(Coherence.Strength.WEAK),
        null);
  }

  @Override
  public boolean hasMo() {
    return false;
  }

  @Override
  public String condition() {
    return "no write happens between a read and its writer";
  }
}
