package rfx.lang.minic.lower;

import java.util.function.Supplier;
import rfx.graph.Op;
import rfx.lang.minic.lower.Term.Local;
import rfx.lang.minic.lower.Term.Place;
import rfx.lang.minic.lower.Term.Value;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Cast;
import rfx.lang.minic.syntax.Expression.Index;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Text;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.lang.minic.syntax.Operation;
import rfx.lang.minic.syntax.Operation.Kind;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.AtomicOperation.Orders;
import rfx.program.build.FunctionBuilder;

/** Lowers one call of an atomic operation, a mutex or an assertion, argument by argument. */
final class CallLowering {
  private final ExpressionLowering thread;
  private final FunctionBuilder code;
  private final Accesses accesses;
  private final Arithmetic arithmetic;
  private final Call call;
  private final String name;
  private final Operation operation;
  private int next;

  CallLowering(ExpressionLowering thread, Call call) {
    this.thread = thread;
    this.call = call;
    code = thread.code;
    accesses = thread.accesses;
    arithmetic = thread.arithmetic;
    name = call.name().text();
    operation =
        Operation.of(call, thread.unit.dialect)
            .orElseThrow(() -> call.name().error(unknown().formatted(name)));
  }

  private String unknown() {
    if (thread.unit.kernel.isPresent()) {
      return "the Linux kernel's memory model does not define %s; it has READ_ONCE, WRITE_ONCE, the smp_ barriers, atomics, spinlocks, RCU and SRCU";
    } else if (call.method()) {
      return "there is no method %s; rfx knows load, store, exchange, fetch_add and its like, and compare_exchange_strong and _weak";
    }
    return thread.unit.dialect == Dialect.LITMUS
        ? "there is no function %s; rfx knows atomic_load, _store, _exchange, _fetch_add (sub, and, or, xor), _compare_exchange_strong and _weak, each also _explicit, and atomic_thread_fence"
        : "rfx does not know what %s does; define it, write out its accesses, or delete the call";
  }

  Value lower() {
    if (thread.unit.kernel.isPresent() && operation.kind().compareTo(Kind.UNLOCK) <= 0) {
      throw call.name()
          .error(
              name
                  + " is no primitive of the Linux kernel, whose model cannot judge C11's atomics beside its own");
    }
    Value result =
        switch (operation.kind()) {
          case LOAD -> load(place());
          case STORE, CLEAR -> store(place());
          case FETCH_UPDATE, UPDATE_FETCH, TEST_AND_SET -> update(place());
          case EXCHANGE, EITHER_EXCHANGE -> compareExchange(place(), expectedVariable());
          case SWAP_IF, SWAP_IF_FETCH, SWAP_IF_THEN_FETCH ->
              compareExchange(place(), value("the expected value"));
          case FENCE -> perform(new Instruction.Fence(order(Op.F, "fence")));
          case LOCK -> perform(new Instruction.Lock(mutex()));
          case UNLOCK -> perform(new Instruction.Unlock(mutex()));
          case TRY_LOCK -> tryLock();
          case TRY_LOCK_STATUS -> arithmetic.not(tryLock());
          case ASSERT -> check(take("a condition"));
          case ASSUME -> assume(value("a condition"));
          case READS_VALUE -> readsValue(value("a read"), value("the value that it reads"));
          case PRINT, NOTHING -> evaluateAll();
        };
    if (hasMore()) {
      boolean twin = operation.orders() == Orders.IMPLICIT;
      throw take("")
          .error(
              name
                  + " takes no more arguments"
                  + (twin ? "; for a memory order, write " + name + "_explicit" : ""));
    }
    return result;
  }

  private boolean hasMore() {
    return next < call.arguments().size();
  }

  private Expression take(String what) {
    if (!hasMore()) {
      throw call.close().error("expected " + what + " in " + name + ", but found ')'");
    }
    return call.arguments().get(next++);
  }

  private Value value(String what) {
    return thread.value(take(what));
  }

  /** The variable that an argument names: by a pointer to it, or as C++ does, by itself. */
  private Term variable(String what) {
    boolean receiver = call.method() && next == 0;
    Expression argument = take(what);
    Expression bare = argument.bare();
    if (!(bare instanceof Name
        || bare instanceof Unary
        || bare instanceof Index
        || bare instanceof Cast)) {
      return thread.placeAt(thread.value(argument), call);
    }
    int start = code.size();
    Term term = thread.term(argument);
    if (term instanceof Term.LocalAddress address) {
      return address.local();
    }
    if (term instanceof Local
        ? call.method() && !receiver
        : term instanceof Place
            && (!term.type().isPointer() || (receiver && !(bare instanceof Unary)))) {
      return term;
    }
    boolean untouched = term instanceof Place && code.size() == start;
    return thread.placeAt(untouched ? thread.value(argument) : accesses.read(term, argument), call);
  }

  private Place place() {
    if (variable("a location") instanceof Place place) {
      return place;
    }
    throw call.arguments()
        .get(0)
        .error(name + " needs a shared location, and this variable is the thread's own");
  }

  /** The next argument as a memory order, or the order that the call has without one. */
  private Order order(Op op, String what) {
    Orders orders = operation.orders();
    if (orders == Orders.REQUIRED || (orders == Orders.OPTIONAL && hasMore())) {
      return thread.orders.written(take("a memory order"), op, what);
    }
    return orders == Orders.NEVER
        ? Order.of(operation.fixed())
        : thread.orders.omitted(call, orders == Orders.IMPLICIT, op, what);
  }

  /** Whether it is one of gcc's generic forms, which pass their values by address. */
  static boolean byAddress(Call call) {
    return call.name()
        .is("__atomic_load", "__atomic_store", "__atomic_exchange", "__atomic_compare_exchange");
  }

  /** The value to be written. */
  private Value operand(String what) {
    return byAddress(call) ? accesses.read(variable(what), call) : value(what);
  }

  /** The result of an access, which a generic form puts where its next argument points. */
  private Value delivered(Supplier<Value> access) {
    return byAddress(call)
        ? put(variable("an address for the result"), access.get())
        : access.get();
  }

  private Value put(Term variable, Value value) {
    return variable instanceof Local local
        ? accesses.set(local, value)
        : accesses.store((Place) variable, value, Order.PLAIN, call.span());
  }

  private Value load(Place place) {
    return delivered(
        () -> accesses.load(place, order(Op.R, "load" + place.naming("of")), call.span()));
  }

  private Value store(Place place) {
    Value value = operation.kind() == Kind.CLEAR ? Value.ZERO : operand("a value");
    return accesses.store(place, value, order(Op.W, "store" + place.naming("to")), call.span());
  }

  private Value update(Place place) {
    Value operand = operation.kind() == Kind.TEST_AND_SET ? Value.of(1) : operand("a value");
    String what =
        name.replaceAll("^_*(c11_)?atomic_(flag_)?|_(explicit|n)$", "") + place.naming("on");
    boolean givesOld = operation.kind() != Kind.UPDATE_FETCH;
    return delivered(
        () ->
            accesses.update(
                place, operation.operator(), operand, order(Op.RMW, what), givesOld, call.span()));
  }

  /** The expected value may be in a variable, which is then given the value that was seen. */
  private Value compareExchange(Place place, Term cell) {
    Value desired = operand("the desired value");
    boolean weak = operation.kind() == Kind.EITHER_EXCHANGE ? isWeak() : operation.weak();
    String what = "compare-exchange" + place.naming("on");
    Order success = order(Op.RMW, what);
    // An access drops the half of an order that means nothing for it, as C++ does with one order.
    Order failure =
        operation.orders() == Orders.REQUIRED || hasMore()
            ? order(Op.R, "failing " + what)
            : success;
    Value expected =
        cell instanceof Place memory
            ? accesses.load(memory, Order.PLAIN, call.span())
            : accesses.read(cell, call);
    Register old = code.register();
    Register replaced = code.register();
    code.at(call.span());
    perform(
        new Instruction.CompareExchange(
            old,
            replaced,
            place.address(),
            arithmetic.convert(expected, place.type()).operand(),
            arithmetic.convert(desired, place.type()).operand(),
            thread.unit.scalar(place.type()),
            success,
            failure,
            weak));
    Value seen = Value.of(old, place.type());
    Value wrote = Value.of(replaced, CType.BOOL);
    if (cell instanceof Local) {
      put(cell, seen);
    } else if (cell instanceof Place) {
      code.when(
          code.compute(Operator.EQUAL, Scalar.I32, replaced, Operand.of(0)), () -> put(cell, seen));
    }
    if (operation.kind() != Kind.SWAP_IF_THEN_FETCH) {
      return operation.kind() == Kind.SWAP_IF_FETCH ? seen : wrote;
    }
    if (!accesses.isUnused(call)) {
      thread.unit.notice(
          call.span(),
          "as in CppMem, this gives the value that it leaves in the location, not whether it wrote.");
    }
    return arithmetic.apply(
        "+", seen, arithmetic.apply("*", wrote, arithmetic.apply("-", desired, seen)));
  }

  private Term expectedVariable() {
    Expression written = hasMore() ? call.arguments().get(next).bare() : call;
    if (written instanceof Literal) {
      throw written.error(
          "compare-exchange takes the address of the expected value, as in &expected");
    }
    if (!call.method()
        && written instanceof Name
        && thread.term(written) instanceof Local local
        && !local.type().isPointer()) {
      throw written.error(
          "compare-exchange takes the address of the expected value; write & before it");
    }
    return variable("the expected value's address");
  }

  private boolean isWeak() {
    Expression written = take("whether it is weak");
    if (written.bare() instanceof Literal literal) {
      return literal.value() != 0;
    }
    throw written.error("expected true for a weak compare-exchange, or false");
  }

  private Value perform(Instruction instruction) {
    thread.sequencing.noteAccess();
    code.at(call.span()).add(instruction);
    return Value.ZERO;
  }

  private Operand mutex() {
    Place place = place();
    if (thread.unit.scalar(place.type()) != Scalar.I32) {
      throw call.name().error("this is no mutex; declare it as mtx_t");
    }
    return place.address();
  }

  private Value tryLock() {
    Register locked = code.register();
    perform(new Instruction.TryLock(locked, mutex()));
    return Value.of(locked, CType.INT);
  }

  private Value check(Expression claim) {
    boolean written = !name.equals(Operation.ALONE);
    Value holds = accesses.full(claim, written);
    String failure =
        written
            ? "the assertion " + claim.span().text().replaceAll("\\s+", " ") + " fails"
            : "the critical section is entered while another thread is in its own";
    code.at(call.span())
        .when(
            arithmetic.not(holds).operand(),
            () -> code.add(new Instruction.Fail(failure, false, true)));
    if (thread.unit.dialect != Dialect.LITMUS) {
      next = call.arguments().size(); // The others are its message.
    }
    return Value.ZERO;
  }

  private Value assume(Value condition) {
    code.at(call.span()).add(new Instruction.Assume(condition.operand()));
    return Value.ZERO;
  }

  private Value readsValue(Value read, Value wanted) {
    code.at(call.span());
    assume(arithmetic.apply("==", read, wanted));
    return read;
  }

  /** What is printed is read. Of other arguments, which may be anything, only effects count. */
  private Value evaluateAll() {
    while (hasMore()) {
      Expression argument = take("");
      boolean acts =
          argument.hasCall() || argument.parts().stream().anyMatch(Assign.class::isInstance);
      if (argument instanceof Text || (operation.kind() == Kind.NOTHING && !acts)) {
        continue;
      }
      if (name.equals("cout")) {
        thread.sequencing.full(argument);
      } else {
        thread.value(argument);
      }
    }
    return Value.ZERO;
  }
}
