package rfx.explore;

import java.util.ArrayList;
import java.util.List;
import rfx.check.Algorithm;
import rfx.check.Definition;
import rfx.check.online.Pruning;
import rfx.explore.trace.Knowledge;
import rfx.graph.Machine;
import rfx.model.MemoryModel;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.run.Code;
import rfx.program.run.Rules;

/** A search through the executions of a program, in as many passes as it takes. */
record Exploration(
    Program program, MemoryModel model, Limits limits, Goal goal, Progress progress) {
  /** A loop that runs this long in some execution is taken not to end by itself. */
  private static final int PATIENCE = 64;

  /** All that it finds, and how far that holds. */
  Tally run() {
    Tally tally =
        program.style().machine() != Machine.C11
            ? new CandidateExplorer(this).explore()
            : limits.unroll().isPresent()
                ? firstPass().explore().tally()
                : LoopBound.settle(firstPass().explore());
    if (limits.exact() && !tally.done && tally.isComplete() && !tally.cutLoops.isEmpty()) {
      tally.end = Coverage.End.BOUNDED;
    }
    return tally;
  }

  int unroll() {
    return limits.unroll().orElse(Limits.DEFAULT_UNROLL);
  }

  private Pass firstPass() {
    Definition definition = Definition.of(model);
    Pruning.Cycles cycles = definition.pruning().cycles();
    boolean patient = limits.unroll().isEmpty() && program.style().form() != Program.Form.LITMUS;
    Rules rules =
        Rules.bounded(unroll())
            .withBounds(unroll(), patient ? PATIENCE : unroll())
            .withDependencies(
                cycles != Pruning.Cycles.NONE || definition.algorithm() == Algorithm.OWN_CHECKS);
    List<Observable> observed = new ArrayList<>(goal.observables());
    observed.addAll(program.question().asserted().toList());
    // Only a search for failures and outputs can do with one execution of each family.
    boolean twins =
        goal.keptRuns() == 0 && observed.isEmpty() && program.question().assertion().isEmpty();
    int threads = program.threads().size();
    return new Pass(
        this,
        new Code(program, observed),
        rules,
        Knowledge.atFirst(program, cycles, twins),
        threads == 1 ? 4 : threads,
        limits.executions());
  }
}
