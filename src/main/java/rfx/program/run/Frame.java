package rfx.program.run;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Span;

/** One call. Only a thread's innermost frame changes, so copies of the thread share the others. */
final class Frame {
  private static final Loop.Round[] NO_ROUNDS = {};

  final Routine routine;
  final long[] values;
  final Taint[] taints;

  /** How the latest round of each loop began. */
  final Loop.@Nullable Round[] rounds;

  final @Nullable Frame caller;
  final int depth;
  final boolean folded;

  /** The user's line that led here. */
  final Span calledFrom;

  int next;

  Frame(Routine routine, @Nullable Frame caller, Span calledFrom) {
    this.routine = routine;
    this.caller = caller;
    this.calledFrom = calledFrom;
    values = new long[routine.function.registers()];
    rounds = routine.loopCount == 0 ? NO_ROUNDS : new Loop.Round[routine.loopCount];
    taints = new Taint[routine.function.registers()];
    Arrays.fill(taints, Taint.UNDEFINED);
    depth = caller == null ? 0 : caller.depth + 1;
    folded = routine.function.folded() || (caller != null && caller.folded && caller.isInLibrary());
  }

  Frame(Frame original) {
    routine = original.routine;
    caller = original.caller;
    calledFrom = original.calledFrom;
    values = original.values.clone();
    taints = original.taints.clone();
    rounds = routine.loopCount == 0 ? NO_ROUNDS : original.rounds.clone();
    depth = original.depth;
    folded = original.folded;
    next = original.next;
  }

  Instruction instruction() {
    return routine.code[next];
  }

  boolean isInLibrary() {
    return routine.function.spans().get(next).isLibrary();
  }

  /** Whether what it does now counts as its caller's. */
  boolean isHidden() {
    return isInLibrary() || (routine.isWrapper && !calledFrom.isLibrary());
  }

  Span span() {
    return isHidden() ? calledFrom : routine.function.spans().get(next);
  }

  long value(Operand operand) {
    if (operand instanceof Operand.Register register) {
      return values[register.index()];
    }
    return operand instanceof Operand.Constant constant
        ? constant.value()
        : ((Operand.Order) operand).number();
  }

  void set(Operand.Register register, long value, Taint taint) {
    values[register.index()] = value;
    taints[register.index()] = taint;
  }

  /** A hash of some of its registers, which tells an undefined one from 0. */
  long hash(long seed, int[] registers) {
    long hash = seed;
    for (int register : registers) {
      hash = Hashes.mix(hash + (taints[register] == Taint.UNDEFINED ? 1 : 0)) + values[register];
    }
    return hash;
  }
}
