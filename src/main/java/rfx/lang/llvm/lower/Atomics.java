package rfx.lang.llvm.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.graph.Mode;
import rfx.lang.llvm.debug.Text;
import rfx.lang.llvm.debug.WrittenOrders;
import rfx.lang.llvm.ir.IrType;
import rfx.lang.llvm.ir.Statement;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.AtomicOperation;
import rfx.program.build.FunctionBuilder;

/** Atomic accesses and fences. */
final class Atomics {
  private static final Map<String, Mode> MODES =
      Map.of(
          "unordered", Mode.RLX,
          "monotonic", Mode.RLX,
          "acquire", Mode.ACQ,
          "release", Mode.REL,
          "acq_rel", Mode.ACQ_REL,
          "seq_cst", Mode.SC);
  private static final Pattern STRONGEST = Pattern.compile("seqcst(_fail)?\\d*");
  private static final int WIDE = 16;

  private final Body body;
  private final FunctionBuilder code;

  /** The orders that the switches just passed were on: that of success, and that of failure. */
  private final Map<Integer, Operand> switched = new HashMap<>();

  Atomics(Body body) {
    this.body = body;
    code = body.code;
  }

  /**
   * For an order that is no constant, clang switches to a copy of the access for each. Only the
   * last copy is lowered, with the variable as its order, so that a fix can trace that back.
   */
  static Optional<String> strongestCase(Statement terminator) {
    return terminator.labels().stream()
        .filter(label -> terminator.is("switch") && STRONGEST.matcher(label).matches())
        .findFirst();
  }

  void noteOrder(Statement choice) {
    switched.put(
        strongestCase(choice).orElseThrow().contains("fail") ? 1 : 0,
        body.value(choice.operand(0)));
  }

  boolean isAtomic(Statement statement) {
    return !statement.is("load", "store")
        || statement.says("atomic")
        || (body.linker.volatileIsRelaxed
            && statement.says("volatile")
            && body.count(typeOf(statement)) == 1);
  }

  private static IrType typeOf(Statement statement) {
    return statement.is("load")
        ? statement.type()
        : statement.operand(statement.is("store") ? 0 : 1).type();
  }

  List<Operand> lower(Statement statement) {
    List<Operand> orders = ordersOf(statement);
    if (statement.is("fence")) {
      // A fence with a scope is one for signals, which orders nothing between threads.
      if (!statement.says("syncscope")) {
        code.add(new Instruction.Fence(orders.get(0)));
      }
      return List.of();
    }
    boolean isFullBarrier = isFullBarrier(statement);
    if (isFullBarrier) {
      code.add(new Instruction.Fence(Order.of(Mode.SC)));
    }
    Operand address = body.value(statement.address());
    List<Operand> results =
        typeOf(statement).size() == WIDE
            ? wide(statement, address, orders)
            : narrow(statement, address, orders);
    if (isFullBarrier) {
      code.add(new Instruction.Fence(Order.of(Mode.SC)));
    }
    return results;
  }

  /** clang compiles gcc's __sync updates to seq_cst ones, and only the source tells them apart. */
  private boolean isFullBarrier(Statement statement) {
    return body.callAt(statement)
        .flatMap(call -> AtomicOperation.ofFunction(call.name().text()))
        .filter(each -> each.orders() == AtomicOperation.Orders.NEVER && each.fixed() == Mode.SC)
        .isPresent();
  }

  private List<Operand> ordersOf(Statement statement) {
    List<Mode> modes =
        statement.words().stream().flatMap(word -> Stream.ofNullable(MODES.get(word))).toList();
    List<Operand> orders = new ArrayList<>();
    for (int i = 0; i < (statement.is("cmpxchg") ? 2 : 1); i++) {
      Operand variable = switched.remove(i);
      orders.add(
          variable != null
              ? variable
              : i < modes.size()
                  ? order(body, statement, modes.get(i), i, modes.size())
                  : Order.of(Mode.RLX));
    }
    return orders;
  }

  /** One of the orders that an instruction or a call has, with its knob if the source has one. */
  static Order order(Body body, Statement statement, Mode mode, int index, int count) {
    Optional<Text.Call> written = body.callAt(statement);
    if (mode == Mode.ACQ && written.filter(WrittenOrders::asksForConsume).isPresent()) {
      body.linker.program.notice(AtomicOperation.ON_CONSUME);
    }
    return written
        .flatMap(call -> WrittenOrders.of(call, mode, index, count))
        .map(body.linker.program::order)
        .orElse(Order.of(mode));
  }

  private List<Operand> narrow(Statement statement, Operand address, List<Operand> orders) {
    String word =
        statement.words().stream().filter(each -> !each.equals("volatile")).findFirst().orElse("");
    Scalar type =
        typeOf(statement) instanceof IrType.Pointer
            ? Scalar.POINTER
            : body.arithmetic.scalarOf(typeOf(statement), !word.matches("um(ax|in)"));
    if (type.size() != typeOf(statement).size() || body.count(typeOf(statement)) != 1) {
      throw body.error("rfx has atomics of 1, 2, 4, 8 and 16 bytes; use one of those sizes");
    }
    Operand order = orders.get(0);
    Halves halves = body.linker.halves;
    if (statement.is("store")) {
      halves.beforeWriteOfWord(body, statement.address(), type.size(), false);
      code.store(address, body.value(statement.operand(0)), type, order);
      return List.of();
    }
    boolean mayBeHalf = halves.mayLieAt(body, statement.address(), type.size());
    if (statement.is("load")) {
      Register seen = code.load(address, type, order);
      if (mayBeHalf) {
        Halves.unpack(body, seen, address, order);
      }
      return List.of(seen);
    }
    Operand given = body.value(statement.operand(1));
    List<Operand> results;
    if (statement.is("atomicrmw")) {
      Operator operator =
          Arithmetic.operatorOf(word)
              .orElseThrow(() -> body.error("rfx does not know the atomic update " + word));
      results = List.of(code.update(address, operator, given, type, order));
    } else {
      Register seen = code.register();
      Register replaced = code.register();
      Operand desired = body.value(statement.operand(2));
      boolean weak = statement.says("weak");
      code.add(
          new Instruction.CompareExchange(
              seen, replaced, address, given, desired, type, order, orders.get(1), weak));
      results = List.of(seen, replaced);
    }
    if (mayBeHalf) {
      Halves.refuseUpdate(body, results.get(0), address);
    }
    return results;
  }

  /** As the calls of libatomic that other processors need, with the values in memory. */
  private List<Operand> wide(Statement statement, Operand address, List<Operand> orders) {
    if (statement.is("atomicrmw") && !statement.says("xchg")) {
      throw body.error("rfx does arithmetic on up to 64 bits; use a compare-exchange");
    }
    boolean reads = !statement.is("store");
    boolean writes = !statement.is("load");
    if (writes) {
      body.linker.halves.beforeWrite(body, statement, address);
    }
    Operand old = body.memory.room(2 * WIDE);
    Operand fresh = code.offset(old, WIDE);
    List<Operand> arguments = new ArrayList<>(List.of(Operand.of(WIDE), address));
    if (writes) {
      body.memory.store(fresh, statement.operand(reads ? statement.operands().size() - 1 : 0));
      arguments.add(fresh);
    }
    boolean compares = statement.is("cmpxchg");
    if (compares) {
      body.memory.store(old, statement.operand(1));
    }
    if (reads) {
      arguments.add(compares ? 2 : arguments.size(), old);
    }
    arguments.addAll(orders);
    String name = compares ? "compare_exchange" : reads && writes ? "exchange" : statement.opcode();
    Operand result = body.runtime("__atomic_" + name + "__any", arguments);
    List<Operand> results = body.memory.load(old, typeOf(statement), true, false);
    if (compares) {
      results.add(result);
    }
    code.release(old);
    return results;
  }
}
