package rfx.program.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Branch;
import rfx.program.Instruction.Compute;
import rfx.program.Operand;
import rfx.program.Operator;

/**
 * A count of spins that only its check for overflow looks at is left out of a wait, as if it never
 * overflowed. This refuses one that is too near its end for that.
 */
final class SpinCounters {
  private static final int LARGEST_STEP = 16;
  private static final long ROOM = 1_000_000;
  private static final Instruction TOO_NEAR =
      new Instruction.Refuse(
          "rfx does not count the rounds of a wait, and this counter is close to overflowing; start it lower, or use wrapping_add");

  private SpinCounters() {}

  /** Whether a branch checks a small step of a counter of 32 bits or more for overflow. */
  static boolean isCheck(List<Instruction> code, int index) {
    return index > 0
        && code.get(index) instanceof Branch branch
        && code.get(index - 1) instanceof Compute check
        && check.to().equals(branch.condition())
        && check.operator() == Operator.ADD_OVERFLOWS
        && check.type().size() >= Integer.BYTES
        && check.right() instanceof Operand.Constant step
        && (code.get(branch.yes()).equals(TOO_NEAR)
            || (code.get(branch.yes()) instanceof Instruction.Fail
                && step.value() >= 0
                && step.value() <= LARGEST_STEP));
  }

  static Function guarded(Function function) {
    List<Instruction> code = function.code();
    List<Instruction> changed = new ArrayList<>(code);
    int[] checks = IntStream.range(0, code.size()).filter(index -> isCheck(code, index)).toArray();
    List<LoopShape> loops = checks.length == 0 ? List.of() : new Loops(function).uncounted();
    for (int index : checks) {
      Compute check = (Compute) code.get(index - 1);
      Compute wider =
          new Compute(check.to(), check.operator(), check.type(), check.left(), Operand.of(ROOM));
      if (isOnlyUse(code, loops, index, wider)) {
        changed.set(index - 1, wider);
        changed.set(((Branch) code.get(index)).yes(), TOO_NEAR);
      }
    }
    return function.withCode(changed);
  }

  /** Whether a loop would have more to tell its rounds apart by, if a check counted. */
  private static boolean isOnlyUse(
      List<Instruction> code, List<LoopShape> loops, int branch, Compute counting) {
    List<Instruction> strict = new ArrayList<>(code);
    strict.set(branch - 1, counting);
    return loops.stream()
        .filter(loop -> loop.body().get(branch))
        .anyMatch(loop -> !Arrays.equals(liveAt(code, loop), liveAt(strict, loop)));
  }

  private static int[] liveAt(List<Instruction> code, LoopShape loop) {
    return new Liveness(new Flow(code)).at(loop.head());
  }
}
