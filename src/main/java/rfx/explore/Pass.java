package rfx.explore;

import rfx.explore.trace.Knowledge;
import rfx.explore.trace.Restart;
import rfx.program.run.Code;
import rfx.program.run.Rules;

/**
 * One run through a program's executions, under what has been learnt of it so far: which objects
 * are shared, which loops are endless, and which values are worth guessing.
 *
 * @param width how many threads it has room for
 * @param executions how many it may try
 */
record Pass(
    Exploration of, Code code, Rules rules, Knowledge knowledge, int width, long executions) {
  /** A pass that needed no restart, with what it has found. */
  record Result(Pass pass, Tally tally) {}

  /** Makes this pass, and others at the same loop bound until one learns nothing new. */
  Result explore() {
    for (Pass pass = this; ; ) {
      Workers workers = new Workers(pass);
      Tally tally = workers.explore();
      boolean stopped = workers.end() != Coverage.End.FINISHED;
      Knowledge more = pass.knowledge.with(tally.proposals);
      if (tally.thrown instanceof Error error) {
        throw error;
      } else if (tally.thrown instanceof RuntimeException failure
          && !(failure instanceof Restart)) {
        throw failure;
      } else if (!stopped && tally.thrown instanceof Restart restart) {
        int room = pass.width + (restart.needsRoom ? Math.max(4, pass.width / 2) : 0);
        pass = new Pass(of, code, restart.change.apply(pass.rules), more, room, executions);
      } else if (!stopped && !tally.done && more != pass.knowledge) {
        pass = new Pass(of, code, pass.rules, more, pass.width, executions);
      } else {
        Coverage.End end =
            tally.done && tally.thrown == null ? Coverage.End.FINISHED : workers.end();
        return new Result(pass, tally.conclude(end, rules.unroll(), workers.tried()));
      }
    }
  }

  /** Another that knows what this one does, and tries no more than so many executions. */
  Pass under(Rules other, long most) {
    return new Pass(of, code, other, knowledge, width, Math.min(of.limits().executions(), most));
  }
}
