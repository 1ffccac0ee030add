package rfx.check.paper;

import rfx.check.Algorithm;
import rfx.check.Operational;
import rfx.check.online.Pruning;
import rfx.check.tuned.TunedModel;
import rfx.model.Model;
import rfx.model.Sync;

/** C11 with every access relaxed. */
final class Relaxed extends TunedModel {
  Relaxed(Model registered) {
    super(
        registered,
        "Every access relaxed",
        "Each location is coherent, and nothing synchronises.",
        COHERENT_AND_ACYCLIC,
        Algorithm.LAST_WRITES,
        Pruning.coherent(Sync.NEVER),
        Operational.VIEWS);
  }
}
