package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;
import static rfx.graph.Execution.NONE;

import java.util.OptionalLong;
import rfx.graph.Mode;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.object.AtomicObjects;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.value.Value;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operator;
import rfx.program.build.AtomicOperation;
import rfx.program.build.AtomicOperation.Kind;
import rfx.program.build.AtomicOperation.Orders;

/** The operations of stdatomic.h, and gcc's __atomic and __sync builtins. */
final class AtomicCalls {

  private final Call call;
  private final Body body;
  private final AtomicOperation operation;
  private final Kind kind;
  private final boolean isGnu;

  /** gcc's forms without {@code _n} take and give their values through pointers. */
  private final boolean byPointer;

  private final Arguments arguments;

  AtomicCalls(Call call, AtomicOperation operation) {
    this.call = call;
    body = call.body();
    this.operation = operation;
    kind = operation.kind();
    isGnu = call.name().matches("__(atomic|sync)_.*");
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
      case LOAD -> load(place);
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
    return arguments.work(
        index,
        () ->
            body.atomics.toWord(
                byPointer ? body.operators.dereference(arguments.get(index)) : arguments.get(index),
                place.type()));
  }

  private Operand order(int index, boolean onFailure) {
    return switch (operation.orders()) {
      case NEVER -> Order.of(operation.fixed());
      case IMPLICIT -> body.unit.orders().ofCall(call.node(), null, Order.of(Mode.SC), false);
      default ->
          body.unit
              .orders()
              .ofCall(
                  call.node(), arguments.node(index), arguments.scalar(index).operand(), onFailure);
    };
  }

  private Value load(Value place) {
    Operand order = order(byPointer ? 2 : 1, false);
    arguments.finish();
    return deliver(body.atomics.load(place, order), 1);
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
    Operand order = order(orderIndex, false);
    arguments.finish();
    body.atomics.store(place, word, order);
    return Value.VOID;
  }

  private Value exchange(Value place, Operand word, int orderIndex) {
    Operand order = order(orderIndex, false);
    arguments.finish();
    return body.atomics.fromWord(
        body.code.update(
            place.operand(), Operator.REPLACE, word, AtomicObjects.wordOf(place.type()), order),
        place.type());
  }

  private Value update(Value place) {
    CType type = place.type().plain();
    if (!type.isScalar()) {
      throw call.node().error(type + " has no arithmetic");
    }
    Operator operator = operation.operator();
    // gcc's builtins count bytes, and the standard's count elements.
    Operand operand =
        arguments.work(
            1,
            () ->
                type instanceof CType.Pointer pointer && !isGnu
                    ? body.arithmetic.scaled(arguments.get(1), pointer.to())
                    : body.conversions.operand(arguments.get(1), type));
    Operand order = order(2, false);
    arguments.finish();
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
    boolean weak =
        saysWeak
            ? arguments
                    .scalar(3)
                    .number()
                    .orElseThrow(
                        () -> call.node().error("rfx needs true or false for whether this is weak"))
                != 0
            : operation.weak();
    Operand success = order(saysWeak ? 4 : 3, false);
    Operand failure =
        operation.orders() == Orders.REQUIRED ? order(saysWeak ? 5 : 4, true) : success;
    arguments.finish();
    fenceIfFullBarrier();
    CType type = place.type().plain();
    Operand expected = byValue ? first : body.atomics.toWord(Value.at(type, first), type);
    Operand.Register seen = body.code.register();
    Value replaced =
        call.emit(
            Basic.BOOL,
            result ->
                new Instruction.CompareExchange(
                    seen,
                    result,
                    place.operand(),
                    expected,
                    desired,
                    AtomicObjects.wordOf(type),
                    success,
                    failure,
                    weak));
    if (!byValue) {
      body.code.unless(replaced.operand(), () -> body.atomics.unpack(seen, type, first));
    }
    return kind == Kind.SWAP_IF_FETCH ? Value.of(type, seen) : replaced;
  }
}
