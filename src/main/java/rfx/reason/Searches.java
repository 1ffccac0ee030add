package rfx.reason;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Outcomes.Search;
import rfx.explore.Progress;
import rfx.explore.Run;
import rfx.explore.Verification;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;

/**
 * The explorations of one program under one model. What an answer has found is kept for its reasons
 * and its advice. Each search throws a {@link ProgramError} if it reaches something that rfx cannot
 * run.
 */
public final class Searches {
  private final Program program;
  private final MemoryModel model;
  private final Limits limits;
  private final Progress progress;
  private final Map<Proposition, Search<Run>> witnesses =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private @Nullable Verification verification;

  public Searches(Program program, MemoryModel model, Limits limits, Progress progress) {
    this.program = program;
    this.model = model;
    this.limits = limits;
    this.progress = progress;
  }

  /** Searches that start from a verification which has been made already. */
  public Searches(Program program, MemoryModel model, Limits limits, Verification known) {
    this(program, model, limits, Progress.SILENT);
    verification = known;
  }

  public Program program() {
    return program;
  }

  public MemoryModel model() {
    return model;
  }

  public int unroll() {
    return limits.unroll().orElse(Limits.DEFAULT_UNROLL);
  }

  /** Whether the program is a kernel or assembly test. */
  public boolean isOfAMachine() {
    return program.style().machine() != Machine.C11;
  }

  public Searches of(Program changed) {
    return new Searches(changed, model, limits, progress);
  }

  public Searches under(MemoryModel other) {
    return new Searches(program, other, limits, progress);
  }

  /** Those that only make an explanation better. They are short, and report no progress. */
  public Searches aside(long executions) {
    Limits fewer = limits.withExecutions(Math.min(limits.executions(), executions));
    return new Searches(program, model, fewer, Progress.SILENT);
  }

  /** The search for any failure, which runs at most once. */
  public synchronized Verification verification() {
    if (verification == null) {
      verification = Verification.of(program, model, limits, progress);
    }
    return verification;
  }

  public Verification pastFailures() {
    return Verification.pastFailures(program, model, limits, progress);
  }

  public Outcomes outcomes() {
    return Outcomes.of(program, model, limits, progress);
  }

  public Search<Run> find(Proposition outcome) {
    Search<Run> search = witnesses.get(outcome);
    if (search == null || search.found().isEmpty()) {
      search = Outcomes.list(program, model, limits, outcome, 1, progress);
      witnesses.put(outcome, search);
    }
    return search;
  }

  public Search<Run> find(Proposition outcome, Predicate<Run> test) {
    return Outcomes.first(program, model, limits, outcome, test, progress);
  }

  public Search<Finding> find(Finding.Kind kind) {
    return Outcomes.find(program, model, limits, kind, progress);
  }

  public Outcomes.Search<Run> printing(String output) {
    return Verification.printing(program, model, limits, output);
  }

  public Outcomes.Sample sample(int most) {
    return Outcomes.sample(program, model, limits, most);
  }

  /** Whether the model allows an execution that was found under another. */
  public boolean allows(Execution execution) {
    return Checkers.check(execution, model, Run.OPTIONS) instanceof Verdict.Consistent;
  }
}
