package rfx.program.pass;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import rfx.graph.IntList;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;

/** A function's code, taken apart once for the passes that go over it again and again. */
final class Flow {
  final List<Instruction> code;

  /** By instruction, the registers that it reads and those that it sets, in their order. */
  final int[][] reads;

  final int[][] sets;
  final BitSet targets = new BitSet();

  Flow(List<Instruction> code) {
    this.code = code;
    reads = new int[code.size()][];
    sets = new int[code.size()][];
    IntList read = new IntList();
    IntList set = new IntList();
    UnaryOperator<Operand> in = each -> noted(each, read);
    UnaryOperator<Register> out = each -> noted(each, set);
    IntUnaryOperator to = this::noteTarget;
    for (int index = 0; index < code.size(); index++) {
      Operands.map(code.get(index), in, out, to);
      reads[index] = take(read);
      sets[index] = take(set);
    }
  }

  private static <T extends Operand> T noted(T operand, IntList registers) {
    if (operand instanceof Register register) {
      registers.add(register.index());
    }
    return operand;
  }

  private int noteTarget(int target) {
    targets.set(target);
    return target;
  }

  private static int[] take(IntList list) {
    int[] all = new int[list.size()];
    while (!list.isEmpty()) {
      all[list.size() - 1] = list.pop();
    }
    return all;
  }

  /** The registers that some of the instructions set. */
  BitSet setBy(BitSet indices) {
    BitSet registers = new BitSet();
    for (int index = indices.nextSetBit(0); index >= 0; index = indices.nextSetBit(index + 1)) {
      for (int register : sets[index]) {
        registers.set(register);
      }
    }
    return registers;
  }

  /** The divisions whose divisor may be 0, and the reads of variables that may not be set yet. */
  BitSet mayFail() {
    BitSet found = new BitSet();
    for (int index = 0; index < code.size(); index++) {
      if (code.get(index) instanceof Instruction.Forget) {
        addReadsBeforeSet(index, found);
      } else if (code.get(index) instanceof Instruction.Compute sum
          && sum.operator().divides()
          && sum.right().known().orElse(0) == 0) {
        found.set(index);
      }
    }
    return found;
  }

  private void addReadsBeforeSet(int forget, BitSet found) {
    int register = sets[forget][0];
    BitSet seen = new BitSet();
    IntList ahead = new IntList();
    ahead.add(forget + 1);
    while (!ahead.isEmpty()) {
      int index = ahead.pop();
      if (index < code.size() && !seen.get(index)) {
        seen.set(index);
        if (code.get(index) instanceof Instruction.Use && contains(reads[index], register)) {
          found.set(index);
        }
        if (!contains(sets[index], register)) {
          for (int next : Operands.successors(code.get(index), index)) {
            ahead.add(next);
          }
        }
      }
    }
  }

  private static boolean contains(int[] registers, int register) {
    for (int each : registers) {
      if (each == register) {
        return true;
      }
    }
    return false;
  }

  /** Whether an instruction makes a local variable. */
  boolean makesALocal(int index) {
    return code.get(index) instanceof Instruction.Allocate made
        && made.storage() == Instruction.Storage.STACK;
  }

  /** The registers that point into the function's locals. */
  BitSet pointersToLocals() {
    BitSet pointers = new BitSet();
    for (int index = 0; index < code.size(); index++) {
      boolean points = makesALocal(index);
      for (int register : reads[index]) {
        points |= pointers.get(register) && code.get(index).isPure();
      }
      if (points) {
        pointers.set(sets[index][0]);
      }
    }
    return pointers;
  }
}
