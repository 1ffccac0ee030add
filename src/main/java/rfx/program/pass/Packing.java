package rfx.program.pass;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import rfx.graph.IntList;
import rfx.program.Function;
import rfx.program.Function.Variable;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;

/**
 * Lets the temporaries of straight-line code share registers, since a thread's state is copied
 * often.
 */
final class Packing {
  private final int[] lastUse;
  private final int[] renamed;
  private final IntList spare = new IntList();
  private int count;

  private Packing(Function function) {
    lastUse = new int[function.registers()];
    renamed = new int[function.registers()];
    Arrays.fill(lastUse, NONE);
    Arrays.fill(renamed, NONE);
    for (; count < function.parameters(); count++) {
      renamed[count] = count;
    }
  }

  static Function of(Function function) {
    return new Packing(function).packed(function);
  }

  private Function packed(Function function) {
    Flow flow = new Flow(function.code());
    findTemporaries(function, flow);
    UnaryOperator<Register> out = this::renamed;
    UnaryOperator<Operand> in = each -> each instanceof Register old ? renamed(old) : each;
    List<Instruction> code = new ArrayList<>();
    for (int index = 0; index < flow.code.size(); index++) {
      code.add(Operands.map(flow.code.get(index), in, out, IntUnaryOperator.identity()));
      release(flow.reads[index], index);
      release(flow.sets[index], index);
    }
    List<Variable> variables = new ArrayList<>();
    for (Variable each : function.variables()) {
      if (renamed[each.register()] != NONE) {
        variables.add(new Variable(each.name(), renamed[each.register()], each.type()));
      }
    }
    return new Function(
        function.name(),
        function.parameters(),
        count,
        code,
        function.spans(),
        variables,
        function.folded());
  }

  /** A temporary is set before it is read, all between two jump targets. It gets a last use. */
  private void findTemporaries(Function function, Flow flow) {
    BitSet lasting = new BitSet();
    lasting.set(0, function.parameters());
    for (Variable each : function.variables()) {
      lasting.set(each.register());
    }
    for (int index = 0, blockStart = 0; index < flow.code.size(); index++) {
      blockStart = flow.targets.get(index) ? index : blockStart;
      for (int register : flow.reads[index]) {
        lasting.set(register, lasting.get(register) || lastUse[register] < blockStart);
        lastUse[register] = lasting.get(register) ? NONE : index;
      }
      for (int register : flow.sets[index]) {
        lastUse[register] = lasting.get(register) ? NONE : index;
      }
    }
  }

  private Register renamed(Register register) {
    int old = register.index();
    if (renamed[old] == NONE) {
      renamed[old] = lastUse[old] == NONE || spare.isEmpty() ? count++ : spare.pop();
    }
    return new Register(renamed[old]);
  }

  private void release(int[] registers, int index) {
    for (int register : registers) {
      if (lastUse[register] == index) {
        lastUse[register] = NONE;
        spare.add(renamed[register]);
      }
    }
  }
}
