package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;
import static rfx.graph.Execution.NONE;

import java.util.OptionalLong;
import java.util.function.Supplier;
import rfx.graph.Mode;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.object.AtomicObjects;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.value.Value;
import rfx.lang.c.value.WrittenOrders;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.AtomicOperation;
import rfx.program.build.AtomicOperation.Kind;
import rfx.program.build.AtomicOperation.Orders;

/** The operations of stdatomic.h, and gcc's __atomic and __sync builtins. */
final class AtomicCalls {

  private final Builtin call;
  private final Body body;
  private final AtomicOperation operation;
  private final Kind kind;

  /** gcc's forms without {@code _n} take and give their values through pointers. */
  private final boolean byPointer;

  private final Arguments arguments;

  AtomicCalls(Builtin call, AtomicOperation operation) {
    this.call = call;
    body = call.body();
    this.operation = operation;
    kind = operation.kind();
    byPointer = call.name().matches("__atomic_(load|store|exchange|compare_exchange)");
    arguments = call.arguments();
  }

  Value lower() {
    if (kind == Kind.FENCE) {
      Operand order = order(0, false);
      return order.known().equals(OptionalLong.of(0))
              && !(order instanceof Order written && written.knob() != NONE)
          ? Value.VOID
          : call.emit(new Instruction.Fence(order));
    }
    Value place = arguments.work(0, this::place);
    Value result = access(place);
    fenceIfFullBarrier();
    return result;
  }

  /** gcc promises that no access passes a __sync update, which a seq_cst RMW alone does not. */
  private void fenceIfFullBarrier() {
    if (operation.orders() == Orders.NEVER && operation.fixed() == Mode.SC) {
      body.code.add(new Instruction.Fence(Order.of(Mode.SC)));
    }
  }

  private Value access(Value place) {
    return switch (kind) {
      case LOAD -> deliver(body.out.atomics.load(place, lastOrder(byPointer ? 2 : 1)), 1);
      case STORE -> store(place, operand(1, place), 2);
      case CLEAR -> store(place, Operand.of(0), 1);
      case TEST_AND_SET -> body.conversions.to(exchange(place, Operand.of(1), 1), Basic.BOOL);
      case FETCH_UPDATE, UPDATE_FETCH ->
          operation.operator() == Operator.REPLACE
              ? deliver(exchange(place, operand(1, place), byPointer ? 3 : 2), 2)
              : update(place);
      default -> compareExchange(place);
    };
  }

  /**
   * The object that the first argument points to, without the class that the library wraps it in.
   */
  private Value place() {
    Value object = body.operators.dereference(arguments.get(0));
    CType type = object.type().isVoid() ? Basic.BOOL : object.type();
    while (type.withoutConst() instanceof ClassType wrapper
        && wrapper.isLibrary()
        && wrapper.name().startsWith("atomic")) {
      if (wrapper.name().equals("atomic_ref")) {
        throw call.node().error("rfx needs the method of atomic_ref here");
      }
      type = requireNonNull(wrapper.field("__value")).type();
    }
    if (type.plain() instanceof CType.Array || type.isClass()) {
      throw call.node().error("rfx cannot use a plain " + type + " atomically; declare it atomic");
    }
    return Value.at(type, object.operand());
  }

  private Operand operand(int index, Value place) {
    Supplier<Value> value =
        () -> byPointer ? body.operators.dereference(arguments.get(index)) : arguments.get(index);
    return arguments.work(index, () -> body.out.atomics.toWord(value.get(), place.type()));
  }

  private Operand order(int index, boolean onFailure) {
    WrittenOrders orders = body.unit.orders();
    return switch (operation.orders()) {
      case NEVER -> Order.of(operation.fixed());
      case IMPLICIT -> orders.ofCall(call.node(), null, Order.of(Mode.SC), false);
      default ->
          orders.ofCall(
              call.node(), arguments.node(index), arguments.scalar(index).operand(), onFailure);
    };
  }

  /** The order of an operation that has only one, which is its last argument. */
  private Operand lastOrder(int index) {
    Operand order = order(index, false);
    arguments.finish();
    return order;
  }

  private Value deliver(Value result, int pointer) {
    if (!byPointer) {
      return result;
    }
    body.construction.from(
        body.conversions.scalar(arguments.get(pointer)).operand(), result.type(), result, false);
    return Value.VOID;
  }

  private Value store(Value place, Operand word, int orderIndex) {
    body.out.atomics.store(place, word, lastOrder(orderIndex));
    return Value.VOID;
  }

  private Value exchange(Value place, Operand word, int orderIndex) {
    Scalar type = AtomicObjects.wordOf(place.type());
    Operand old =
        body.code.update(place.operand(), Operator.REPLACE, word, type, lastOrder(orderIndex));
    return body.out.atomics.fromWord(old, place.type());
  }

  private Value update(Value place) {
    CType type = place.type().plain();
    if (!type.isScalar()) {
      throw call.node().error(type + " has no arithmetic");
    }
    Operator operator = operation.operator();
    // gcc's builtins count bytes, and the standard's count elements.
    boolean isGnu = call.name().startsWith("__atomic_") || call.name().startsWith("__sync_");
    Value given = arguments.get(1);
    Supplier<Operand> step =
        () -> isGnu ? body.conversions.operand(given, type) : body.out.arithmetic.step(given, type);
    Operand operand = arguments.work(1, step);
    Operand order = lastOrder(2);
    fenceIfFullBarrier();
    Operand old = body.code.update(place.operand(), operator, operand, type.scalar(), order);
    return Value.of(
        type,
        kind == Kind.FETCH_UPDATE ? old : body.code.compute(operator, type.scalar(), old, operand));
  }

  private Value compareExchange(Value place) {
    boolean byValue = kind == Kind.SWAP_IF || kind == Kind.SWAP_IF_FETCH;
    boolean saysWeak = kind == Kind.EITHER_EXCHANGE;
    Operand first = byValue ? operand(1, place) : arguments.scalar(1).operand();
    Operand desired = operand(2, place);
    OptionalLong flag = saysWeak ? arguments.scalar(3).number() : OptionalLong.of(0);
    if (flag.isEmpty()) {
      throw call.node().error("rfx needs true or false for whether this is weak");
    }
    boolean weak = operation.weak() || flag.getAsLong() != 0;
    Operand success = order(saysWeak ? 4 : 3, false);
    Operand failure =
        operation.orders() == Orders.REQUIRED ? order(saysWeak ? 5 : 4, true) : success;
    arguments.finish();
    fenceIfFullBarrier();
    CType type = place.type().plain();
    Operand expected = byValue ? first : body.out.atomics.toWord(Value.at(type, first), type);
    Register seen = body.code.register();
    Register replaced = body.code.register();
    Scalar word = AtomicObjects.wordOf(type);
    body.code.add(
        new Instruction.CompareExchange(
            seen, replaced, place.operand(), expected, desired, word, success, failure, weak));
    if (!byValue) {
      body.code.unless(replaced, () -> body.out.atomics.unpack(seen, type, first));
    }
    return kind == Kind.SWAP_IF_FETCH ? Value.of(type, seen) : Value.of(Basic.BOOL, replaced);
  }
}
