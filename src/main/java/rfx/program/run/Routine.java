package rfx.program.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Allocate;
import rfx.program.Instruction.Fail;
import rfx.program.Instruction.Forget;
import rfx.program.Instruction.Observe;
import rfx.program.Instruction.Refuse;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operands;
import rfx.program.pass.Liveness;
import rfx.program.pass.LoopShape;
import rfx.program.pass.Loops;

/** A function that is ready to run, with its loops found. */
final class Routine {
  final Function function;

  /** Whether its caller is blamed for what it does. */
  final boolean isWrapper;

  final Instruction[] code;

  /** The loop that starts at each instruction, if one does. */
  final @Nullable Loop[] loops;

  /** The way out of such a loop that each branch has, if it has one. */
  final Loop.@Nullable Exit[] exits;

  /** Whether only arithmetic lies between each instruction and an assumption. */
  final boolean[] feedsAnAssumption;

  final int loopCount;
  private final Loops shapes;
  private final Map<Integer, int[]> liveBefore = new ConcurrentHashMap<>();

  Routine(Function function, boolean isWrapper) {
    this.isWrapper = isWrapper;
    this.function = function;
    code = function.code().toArray(new Instruction[0]);

    feedsAnAssumption = new boolean[code.length];
    for (int index = code.length - 2; index >= 0; index--) {
      feedsAnAssumption[index] =
          code[index + 1] instanceof Instruction.Assume
              || (feedsAnAssumption[index + 1]
                  && code[index + 1].isPure()
                  && !(code[index + 1] instanceof Forget));
    }
    loops = new Loop[code.length];
    exits = new Loop.Exit[code.length];
    shapes = new Loops(function);
    loopCount = shapes.uncounted().size();
    for (int number = 0; number < loopCount; number++) {
      LoopShape shape = shapes.uncounted().get(number);
      Liveness liveness = shapes.liveness();
      loops[shape.head()] =
          new Loop(
              number,
              liveness.at(shape.head()),
              liveness.inside(shape),
              () -> shapes.livenessWithin(shape).inside(shape),
              exitsOf(shape),
              leftBy(shape));
    }
  }

  /** The variables that an outcome names and a round sets, but the last round need not. */
  private List<Observable> leftBy(LoopShape shape) {
    List<Observable> left = new ArrayList<>(0);
    for (int index : shape.body().stream().toArray()) {
      if (code[index] instanceof Observe observe
          && mayEndWithout(observe.observable(), shape.head())) {
        left.add(observe.observable());
      }
    }
    return left;
  }

  private boolean mayEndWithout(Observable variable, int start) {
    BitSet setting = new BitSet();
    for (int index = 0; index < code.length; index++) {
      setting.set(
          index, code[index] instanceof Observe observe && observe.observable().equals(variable));
    }
    return function.reachableAvoiding(setting, start).stream()
        .anyMatch(
            at -> code[at] instanceof Instruction.Return || code[at] instanceof Instruction.Exit);
  }

  private List<Loop.Exit> exitsOf(LoopShape shape) {
    List<Loop.Exit> found = new ArrayList<>();
    for (int index : shape.body().stream().toArray()) {
      for (int target : Liveness.waysOn(function.code(), index)) {
        Instruction end = shape.body().get(target) ? null : endAfter(target);
        if (end != null && !(end instanceof Refuse)) {
          Loop.Exit exit =
              exits[index] == null ? new Loop.Exit(target, end instanceof Fail) : exits[index];
          exits[index] = exit;
          found.add(exit);
        }
      }
    }
    return found;
  }

  /** The first instruction from here on that may not be followed by the next. */
  private Instruction endAfter(int start) {
    int index = start;
    while (!Operands.jumps(code[index]) && Operands.successors(code[index], index).length > 0) {
      index++;
    }
    return code[index];
  }

  /** Whether it has the same code at other places of the source, and makes no object of its own. */
  boolean isACopyOf(Routine other) {
    return function.parameters() == other.function.parameters()
        && Arrays.stream(code).noneMatch(Allocate.class::isInstance)
        && withoutKnobs().equals(other.withoutKnobs());
  }

  private List<Instruction> withoutKnobs() {
    UnaryOperator<Operand> bare =
        operand ->
            operand instanceof Operand.Order order ? Operand.Order.of(order.mode()) : operand;
    return Arrays.stream(code).map(each -> Operands.withReads(each, bare)).toList();
  }

  /** The registers that matter just before an instruction. */
  int[] liveBefore(int index) {
    return liveBefore.computeIfAbsent(index, key -> shapes.liveness().before(key));
  }
}
