package rfx.program.pass;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Call;
import rfx.program.Instruction.Forget;
import rfx.program.Instruction.Jump;
import rfx.program.Instruction.Move;
import rfx.program.Instruction.Return;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;

/** Replaces calls of small functions by their code, so that what they are lent can be promoted. */
final class Inlining {
  private static final int LARGEST_CALLEE = 120;
  private static final int LARGEST_CALLER = 50_000;

  private Inlining() {}

  /** Gives the code to put in place of a call, or null. */
  interface Callees {
    @Nullable Function of(Call call);
  }

  static Function of(Function caller, Callees callees) {
    Rewrite rewrite = new Rewrite(caller);
    return rewrite.by(
        index -> {
          if (!(caller.code().get(index) instanceof Call call)) {
            return false;
          }
          Function callee = callees.of(call);
          if (callee == null
              || callee.code().size() > LARGEST_CALLEE
              || (callee.folded() && !caller.folded())
              || rewrite.size() > LARGEST_CALLER) {
            return false;
          }
          expand(call, callee, rewrite);
          return true;
        });
  }

  private static void expand(Call call, Function callee, Rewrite rewrite) {
    int first = rewrite.addRegisters(callee.registers());
    UnaryOperator<Register> own = register -> new Register(first + register.index());
    UnaryOperator<Operand> operand =
        each -> each instanceof Register register ? own.apply(register) : each;
    for (int i = 0; i < callee.parameters(); i++) {
      rewrite.add(pass(call.arguments(), i, new Register(first + i)));
    }

    List<Instruction> body = callee.code();
    BitSet reached = callee.reachableFrom(0);
    int last = reached.length() - 1;
    int[] starts = new int[last + 2];
    starts[0] = rewrite.size();
    for (int i = 0; i <= last; i++) {
      int length = body.get(i) instanceof Return ? call.results().size() + (i == last ? 0 : 1) : 1;
      starts[i + 1] = starts[i] + (reached.get(i) ? length : 0);
    }
    IntUnaryOperator target = old -> starts[old];
    for (int i = 0; i >= 0; i = reached.nextSetBit(i + 1)) {
      Instruction moved = Operands.map(body.get(i), operand, own, target);
      if (!(moved instanceof Return leaving)) {
        rewrite.add(moved, callee.spans().get(i));
        continue;
      }
      for (int result = 0; result < call.results().size(); result++) {
        rewrite.add(pass(leaving.values(), result, call.results().get(result)));
      }
      if (i != last) {
        rewrite.add(new Jump(starts[last + 1]));
      }
    }
  }

  private static Instruction pass(List<Operand> values, int index, Register to) {
    return index < values.size() ? new Move(to, values.get(index)) : new Forget(to);
  }
}
