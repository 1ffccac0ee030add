package rfx.check.cpp;

import java.util.ArrayList;
import java.util.List;
import rfx.check.Algorithm;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Operational;
import rfx.check.Verdict;
import rfx.check.core.Run;
import rfx.check.online.Pruning;
import rfx.check.tuned.TunedModel;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.model.Axiom;
import rfx.model.HappensBefore;
import rfx.model.Model;
import rfx.model.Sync;

/** RC11 with the release sequences of C++20, and with load buffering. */
final class Cpp20 extends TunedModel {
  Cpp20(Model registered) {
    super(
        registered,
        "The standard, without values out of thin air",
        "It is what portable C, C++ and Rust may rely on.",
        List.of(
            Axiom.CAUSALITY,
            Axiom.WRITE_COHERENCE,
            Axiom.READ_COHERENCE,
            Axiom.ATOMICITY,
            Axiom.PSC,
            Axiom.NO_THIN_AIR),
        Algorithm.PSC_SEARCH,
        Pruning.coherent(Sync.RMW_SEQUENCES).with(Psc.REPAIRED).with(Pruning.Cycles.LOAD_BUFFERING),
        Operational.VIEWS);
  }

  @Override
  protected Verdict decide(Run run, HappensBefore hb) {
    return new PscSearch(run.options().asWorded() ? Psc.AS_WORDED : Psc.REPAIRED, run, hb).check();
  }

  @Override
  public List<String> notices(Execution execution) {
    List<String> notices = new ArrayList<>(ReleaseSequences.notices(execution));
    if (execution.count(Mode.SC) > 1
        && Checkers.check(execution, this, CheckOptions.QUICK.withStandardWording())
            instanceof Verdict.Inconsistent
        && Checkers.check(execution, this, CheckOptions.QUICK) instanceof Verdict.Consistent) {
      notices.add(
          "The wording of C++20 alone would forbid this: it orders seq_cst operations through any chain"
              + " of coherence, which is more than x86 compilers deliver (LWG issue 3941). cpp20 follows RC11's psc.");
    }
    return notices;
  }
}
