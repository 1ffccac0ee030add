package rfx.lang.minic.lower;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import rfx.lang.minic.lower.Term.Value;
import rfx.lang.minic.syntax.Expression;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/**
 * Tries each order of the accesses that C leaves unsequenced in one expression. It lowers the
 * expression once to find them, and if they have several orders, again for each.
 */
final class Sequencing {
  private static final int MOST_ORDERS = 720;
  static final int LONGEST_THREAD = 400_000;

  /** An access, which must follow those of its operands: from {@code firstOperand} up to itself. */
  private record Step(Expression expression, Supplier<Value> lowering, int firstOperand) {}

  private final FunctionBuilder code;
  private final Function<Expression, Value> lowering;
  private List<Step> steps = new ArrayList<>();
  private IdentityHashMap<Expression, Value> done = new IdentityHashMap<>();
  private int accesses;
  private int accessesOfSteps;

  Sequencing(FunctionBuilder code, Function<Expression, Value> lowering) {
    this.code = code;
    this.lowering = lowering;
  }

  boolean hasAccessed() {
    return accesses > 0;
  }

  void noteAccess() {
    accesses++;
  }

  /** The value of an operand. */
  Value operand(Expression expression) {
    return step(expression, () -> lowering.apply(expression));
  }

  /** The value of an operand that is lowered in its own way, perhaps more than once. */
  Value step(Expression expression, Supplier<Value> lower) {
    Value known = done.get(expression);
    if (known != null) {
      return known;
    }
    int firstOperand = steps.size();
    int pending = accesses - accessesOfSteps;
    Value value = lower.get();
    if (accesses - accessesOfSteps > pending) {
      steps.add(new Step(expression, lower, firstOperand));
      accessesOfSteps = accesses - pending;
    }
    return value;
  }

  /** The value of an expression that has a sequence point before it and after it. */
  Value full(Expression expression) {
    List<Step> outerSteps = steps;
    IdentityHashMap<Expression, Value> outerDone = done;
    int outerAccesses = accessesOfSteps;
    steps = new ArrayList<>();
    done = new IdentityHashMap<>();
    int start = code.size();
    Value value = operand(expression);
    List<List<Step>> orders = new ArrayList<>();
    addOrders(List.copyOf(steps), new ArrayList<>(), new BitSet(), orders);
    if (orders.size() > MOST_ORDERS || code.size() > LONGEST_THREAD) {
      throw expression.error(
          "C leaves the order of the accesses in this expression open, and there are too many to try; read them into variables first");
    }
    if (orders.size() > 1) {
      code.truncate(start);
      value = Value.of(choose(expression, orders), value.type());
    }
    steps = outerSteps;
    done = outerDone;
    accessesOfSteps = outerAccesses;
    return value;
  }

  private static void addOrders(
      List<Step> steps, List<Step> prefix, BitSet taken, List<List<Step>> orders) {
    if (prefix.size() == steps.size()) {
      orders.add(List.copyOf(prefix));
    }
    for (int i = 0; i < steps.size() && orders.size() <= MOST_ORDERS; i++) {
      if (taken.nextClearBit(steps.get(i).firstOperand()) == i) {
        taken.set(i);
        prefix.add(steps.get(i));
        addOrders(steps, prefix, taken, orders);
        prefix.remove(prefix.size() - 1);
        taken.clear(i);
      }
    }
  }

  private Register choose(Expression expression, List<List<Step>> orders) {
    Register choice = code.register();
    Register result = code.register();
    int end = code.label();
    code.at(expression.span()).add(new Instruction.Choose(choice, orders.size(), true));
    for (int i = 0; i < orders.size(); i++) {
      List<Step> order = orders.get(i);
      Runnable lower =
          () -> {
            done = new IdentityHashMap<>();
            order.forEach(each -> done.put(each.expression(), each.lowering().get()));
            code.move(result, operand(expression).operand());
            code.jump(end);
          };
      if (i == orders.size() - 1) {
        lower.run();
      } else {
        code.when(code.compute(Operator.EQUAL, Scalar.I32, choice, Operand.of(i)), lower);
      }
    }
    code.place(end);
    return result;
  }
}
