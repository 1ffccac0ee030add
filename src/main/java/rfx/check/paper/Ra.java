package rfx.check.paper;

import rfx.check.Algorithm;
import rfx.check.Operational;
import rfx.check.online.Pruning;
import rfx.check.tuned.TunedModel;
import rfx.model.Model;
import rfx.model.Sync;

/** C11 with every write a release and every read an acquire. */
final class Ra extends TunedModel {
  Ra(Model registered) {
    super(
        registered,
        "Release-acquire",
        "Every rf edge synchronises, and each location is coherent.",
        COHERENT_AND_ACYCLIC,
        Algorithm.INFERRED_MO,
        Pruning.withScFences(Sync.EVERY_RF),
        Operational.VIEWS);
  }
}
