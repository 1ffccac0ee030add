package rfx.check.cpp;

import java.util.List;
import rfx.check.Algorithm;
import rfx.check.Operational;
import rfx.check.Verdict;
import rfx.check.core.Run;
import rfx.check.online.Pruning;
import rfx.check.tuned.TunedModel;
import rfx.graph.Execution;
import rfx.model.Axiom;
import rfx.model.HappensBefore;
import rfx.model.Model;
import rfx.model.Sync;

/** RC11 (Lahav et al., PLDI 2017). */
final class Rc11 extends TunedModel {
  Rc11(Model registered) {
    super(
        registered,
        "Repaired C++11, with seq_cst",
        "It forbids every cycle of po and rf.",
        List.of(
            Axiom.PO_RF, Axiom.WRITE_COHERENCE, Axiom.READ_COHERENCE, Axiom.ATOMICITY, Axiom.PSC),
        Algorithm.PSC_SEARCH,
        Pruning.coherent(Sync.THREAD_SEQUENCES).with(Psc.REPAIRED),
        Operational.VIEWS);
  }

  @Override
  protected Verdict decide(Run run, HappensBefore hb) {
    return new PscSearch(Psc.REPAIRED, run, hb).check();
  }

  @Override
  public List<String> notices(Execution execution) {
    return ReleaseSequences.notices(execution);
  }
}
