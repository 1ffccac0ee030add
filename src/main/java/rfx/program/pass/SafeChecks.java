package rfx.program.pass;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Branch;
import rfx.program.Instruction.Compute;
import rfx.program.Instruction.Convert;
import rfx.program.Instruction.Fail;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;
import rfx.program.Operator;

/**
 * Removes the checks in loops that can never fail, such as Rust's on {@code 1 << step} where the
 * step stops at 6. They would make a counter matter that only decides how long to pause. It finds a
 * range for each register that is computed from constants alone, so no dependency on a read is
 * lost.
 */
final class SafeChecks {
  /** A value between two jumps. Its copies share it, so a test of one tells of them all. */
  private static final class Value {
    final Range range;
    final @Nullable Comparison comparison;

    Value(Range range, @Nullable Comparison comparison) {
      this.range = range;
      this.comparison = comparison;
    }

    Range where(Value condition, boolean outcome) {
      Comparison test = condition.comparison;
      return test == null || (this != test.left && this != test.right)
          ? range
          : Objects.requireNonNullElse(
              this == test.left
                  ? range.where(test.operator, test.right.range, outcome)
                  : range.where(mirrored(test.operator), test.left.range, outcome),
              range);
    }
  }

  private record Comparison(Operator operator, Value left, Value right) {}

  private final Flow flow;
  private final List<Instruction> code;
  private final Liveness liveness;
  private final Map<Integer, Map<Integer, Range>> atTargets = new HashMap<>();
  private final BitSet open = new BitSet();

  /** The branches whose condition may hold. */
  private final BitSet taken = new BitSet();

  private SafeChecks(List<Instruction> code) {
    this.code = code;
    flow = new Flow(code);
    liveness = new Liveness(flow);
    atTargets.put(0, new HashMap<>());
    for (int start = 0; start >= 0; start = open.nextSetBit(0)) {
      open.clear(start);
      follow(start);
    }
  }

  static Function without(Function function) {
    List<Instruction> code = function.code();
    BitSet checks = new BitSet();
    for (int at = 0; at < code.size(); at++) {
      checks.set(at, code.get(at) instanceof Branch check && code.get(check.yes()) instanceof Fail);
    }
    BitSet inLoops = new BitSet();
    for (LoopShape loop :
        checks.isEmpty() ? List.<LoopShape>of() : new Loops(function).uncounted()) {
      inLoops.or(loop.body());
    }
    checks.and(inLoops);
    if (checks.isEmpty()) {
      return function;
    }
    checks.andNot(new SafeChecks(code).taken);
    List<Instruction> changed = new ArrayList<>(code);
    for (int index : checks.stream().toArray()) {
      changed.set(index, new Instruction.Jump(((Branch) code.get(index)).no()));
    }
    return function.withCode(changed);
  }

  /** Runs up to the next jump. */
  private void follow(int start) {
    Map<Integer, Value> values = new HashMap<>();
    Objects.requireNonNull(atTargets.get(start))
        .forEach((register, range) -> values.put(register, new Value(range, null)));
    int index = start;
    for (; !Operands.jumps(code.get(index)) && Liveness.waysOn(code, index).length > 0; index++) {
      Value result = resultOf(code.get(index), values);
      for (int register : flow.sets[index]) {
        values.compute(register, (key, old) -> result);
      }
    }
    int[] ways = Operands.successors(code.get(index), index);
    Value condition =
        code.get(index) instanceof Branch branch ? valueOf(branch.condition(), values) : null;
    for (int way = 0; way < ways.length; way++) {
      boolean holds = way == 0;
      if (condition == null
          || (holds ? condition.range.mayBeTrue() : condition.range.mayBeFalse())) {
        Map<Integer, Range> ranges = new HashMap<>();
        for (int register : liveness.at(ways[way])) {
          Value value = values.get(register);
          if (value != null) {
            ranges.put(register, condition == null ? value.range : value.where(condition, holds));
          }
        }
        taken.set(index, holds || taken.get(index));
        arrive(ways[way], ranges, ways[way] <= index);
      }
    }
  }

  private void arrive(int target, Map<Integer, Range> ranges, boolean again) {
    Map<Integer, Range> known = atTargets.get(target);
    if (known != null) {
      ranges.keySet().retainAll(known.keySet());
      ranges.replaceAll(
          (register, range) -> {
            Range old = Objects.requireNonNull(known.get(register));
            return again ? old.widenedTo(range) : old.or(range);
          });
    }
    if (!ranges.equals(known)) {
      atTargets.put(target, ranges);
      open.set(target);
    }
  }

  private static @Nullable Value resultOf(Instruction instruction, Map<Integer, Value> values) {
    List<Operand> read = instruction.isPure() ? Operands.readBy(instruction) : List.of();
    Value first = read.isEmpty() ? null : valueOf(read.get(0), values);
    if (first != null && instruction instanceof Compute compute) {
      Value second = valueOf(compute.right(), values);
      return second == null || compute.type().isFloat()
          ? null
          : new Value(
              Range.of(compute.operator(), compute.type(), first.range, second.range),
              first.range.fits(compute.type()) && second.range.fits(compute.type())
                  ? new Comparison(compute.operator(), first, second)
                  : null);
    }
    if (first != null && instruction instanceof Convert convert) {
      return convert.type().isFloat() || convert.fromType().isFloat()
          ? null
          : first.range.fits(convert.type())
              ? first
              : new Value(first.range.as(convert.type()), null);
    }
    return first;
  }

  private static @Nullable Value valueOf(Operand operand, Map<Integer, Value> values) {
    return operand instanceof Operand.Constant constant
        ? new Value(Range.of(constant.value()), null)
        : operand instanceof Register register ? values.get(register.index()) : null;
  }

  private static Operator mirrored(Operator comparison) {
    return switch (comparison) {
      case LESS -> Operator.GREATER;
      case GREATER -> Operator.LESS;
      case AT_MOST -> Operator.AT_LEAST;
      case AT_LEAST -> Operator.AT_MOST;
      default -> comparison;
    };
  }
}
