package rfx.reason.machine;

import rfx.check.Verdict;
import rfx.explore.candidates.Candidate;
import rfx.graph.Execution;

/** A candidate execution of a kernel or assembly test, with a model's verdict. */
public record Judged(Candidate candidate, Verdict verdict) {
  public Execution graph() {
    return candidate.graph();
  }

  public boolean isAllowed() {
    return verdict instanceof Verdict.Consistent;
  }
}
