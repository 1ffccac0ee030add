package rfx.check.cpp;

import java.util.List;
import rfx.check.Algorithm;
import rfx.check.Operational;
import rfx.check.online.Pruning;
import rfx.check.tuned.TunedModel;
import rfx.graph.Execution;
import rfx.model.Model;
import rfx.model.Sync;

/** RC20 (Margalit and Lahav, POPL 2021). */
final class Rc20 extends TunedModel {
  Rc20(Model registered) {
    super(
        registered,
        "Repaired C++20, without seq_cst accesses",
        "Releases and acquires synchronise as their modes say.",
        COHERENT_AND_ACYCLIC,
        Algorithm.INFERRED_MO,
        Pruning.withScFences(Sync.RMW_SEQUENCES),
        Operational.VIEWS);
  }

  @Override
  public boolean weakensSeqCst() {
    return true;
  }

  @Override
  public List<String> notices(Execution execution) {
    return ReleaseSequences.notices(execution);
  }
}
