package rfx.explore.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Branch;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operands;
import rfx.program.Operator;
import rfx.program.Program;
import rfx.program.Scalar;

/**
 * The constants that a program stores, and those that it compares with. A write that runs only if
 * its own value comes back, as in {@code if (x == 1) y = 1}, is in no execution until that value is
 * guessed.
 */
final class ProgramConstants {
  private ProgramConstants() {}

  static List<Knowledge.Entry> of(Program program) {
    List<Knowledge.Entry> entries = new ArrayList<>();
    boolean computesAfterABranch = false;
    for (Function function : program.functions()) {
      boolean branches = function.code().stream().anyMatch(Branch.class::isInstance);
      boolean afterABranch = false;
      for (Instruction each : branches ? function.code() : List.<Instruction>of()) {
        afterABranch |= each instanceof Branch;
        if (each instanceof Instruction.Store store) {
          boolean known = add(function, store.address(), store.value(), store.type(), entries);
          computesAfterABranch |= afterABranch && !known;
        } else if (each instanceof Instruction.Update update) {
          add(function, update.address(), update.operand(), update.type(), entries);
          computesAfterABranch |= afterABranch;
        } else if (each instanceof Instruction.CompareExchange exchange) {
          add(function, exchange.address(), exchange.desired(), exchange.type(), entries);
        }
      }
    }
    // Only then may a branch decide on a write whose value or address is not among the constants.
    for (Function function : computesAfterABranch ? program.functions() : List.<Function>of()) {
      function.code().forEach(each -> addCompared(each, entries));
    }
    return entries;
  }

  /** Notes the constants that an access may write at constant addresses. False if it has none. */
  private static boolean add(
      Function function, Operand address, Operand value, Scalar type, List<Knowledge.Entry> all) {
    int before = all.size();
    for (long target : constantsIn(function, address, new HashSet<>())) {
      for (long constant : constantsIn(function, value, new HashSet<>())) {
        all.add(new Knowledge.Written(target, type.toBits(constant)));
      }
    }
    return all.size() > before;
  }

  private static void addCompared(Instruction instruction, List<Knowledge.Entry> all) {
    if (instruction instanceof Branch) {
      all.addAll(List.of(new Knowledge.Compared(0), new Knowledge.Compared(1)));
    } else if (instruction instanceof Instruction.Compute test && test.operator().decides()) {
      int reach = test.operator() == Operator.EQUAL || test.operator() == Operator.UNEQUAL ? 0 : 1;
      for (Operand operand : List.of(test.left(), test.right())) {
        for (int step = -reach; step <= reach && operand instanceof Constant constant; step++) {
          all.add(new Knowledge.Compared(test.type().toBits(constant.value() + step)));
        }
      }
    }
  }

  private static List<Long> constantsIn(Function function, Operand operand, Set<Operand> visited) {
    if (operand instanceof Constant constant) {
      return List.of(constant.value());
    }
    List<Long> found = new ArrayList<>();
    for (Instruction each : visited.add(operand) ? function.code() : List.<Instruction>of()) {
      if ((each instanceof Instruction.Move || each instanceof Instruction.Convert)
          && Operands.setBy(each).contains(operand)) {
        found.addAll(constantsIn(function, Operands.readBy(each).get(0), visited));
      }
    }
    return found;
  }
}
