package rfx.lang.c.lower;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Value;
import rfx.program.Instruction;
import rfx.program.Instruction.Storage;
import rfx.program.Liberty;
import rfx.program.Operand;
import rfx.program.Span;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;
import rfx.program.build.ThreadPrimitive;

/** What the library's threads, mutexes and condition variables are made of. */
record ThreadCalls(Builtin call, Body body) {
  private static final int LARGEST_PASSED = 256;

  @Nullable Value lower() {
    ProgramBuilder program = body.unit.program();
    return switch (call.name()) {
      case "__spawn" -> spawn(call.scalars(2));
      case "__start" -> start();
      case "__invoke" -> invoke(body, call.arguments().values());
      case "__end_thread" -> {
        if (program.language().equals("C++")) {
          program.notice(
              "In rfx, pthread_exit and thrd_exit destroy no local objects. With glibc they do.");
        }
        yield call.exit(body.lowering.statics.threadExit, false);
      }
      case "__liberty" ->
          call.emit(
              Basic.BOOL,
              taken -> Instruction.Choose.liberty(taken, Liberty.valueOf(call.text(0))));
      default -> call.name().startsWith("__") ? primitive(call.name().substring(2)) : null;
    };
  }

  private @Nullable Value primitive(String name) {
    ThreadPrimitive primitive = ThreadPrimitive.named(name);
    if (primitive == null) {
      return null;
    }
    List<Operand> given = call.scalars(name.equals("self") ? 0 : 1);
    return Value.of(Basic.UNSIGNED_LONG, primitive.lower(body.unit.program(), body.code, given));
  }

  private Value spawn(Operand function, List<Operand> arguments, String name) {
    return call.emit(
        Basic.UNSIGNED_LONG, id -> new Instruction.Spawn(id, function, arguments, name));
  }

  /** Starts a thread at a function. It ends by destroying its thread-local objects. */
  private Value spawn(List<Operand> operands) {
    if (!body.lowering.uses("thread_local")) {
      return spawn(operands.get(0), operands.subList(1, operands.size()), "");
    }
    FunctionBuilder code = new FunctionBuilder("thread", operands.size());
    Operand result = code.call(code.parameter(0), code.parameters().subList(1, operands.size()));
    code.call(body.lowering.statics.threadExit, List.of());
    code.add(new Instruction.Return(List.of(result)));
    return spawn(body.unit.program().add(code.build()), operands, "");
  }

  /** As std::invoke: a pointer to a method takes the next value as its object. */
  static Value invoke(Body body, List<Value> values) {
    Value function = unwrapped(body, values.get(0));
    if (!(function.type().plain() instanceof CType.Pointer pointer
        && pointer.to() instanceof CType.Signature method
        && method.owner() instanceof ClassType owner)) {
      return body.invocation.onValue(function, body.out.given(values.subList(1, values.size())));
    }
    if (values.size() < 2) {
      throw body.out.error("a method needs an object");
    }
    Value object = unwrapped(body, values.get(1));
    boolean points =
        !(object.type().plain() instanceof ClassType given && given.derivesFrom(owner));
    return body.invocation.throughPointer(
        function,
        points ? body.operators.unary("*", object) : object,
        body.out.given(values.subList(2, values.size())));
  }

  private static Value unwrapped(Body body, Value value) {
    return value.type().isStandard("reference_wrapper")
        ? body.invocation.method(value, "get")
        : value;
  }

  /**
   * Starts a thread with its own copies of a function and its arguments. They travel in registers
   * where they can, so that handing them over makes no event. Before them comes the id that the
   * thread takes over, or 0.
   */
  private Value start() {
    List<Value> given = call.arguments().values();
    List<Value> values = given.subList(1, given.size());
    List<CType> types = values.stream().map(each -> each.type().decayed()).toList();
    List<Operand> passed = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      send(values.get(i), types.get(i), passed);
    }
    passed.add(body.conversions.scalar(given.get(0)).operand());
    ClassType callable = values.get(0).ownClass();
    Body entry =
        new Body(
            body.lowering, body.scope, null, new FunctionBuilder("thread", passed.size()), true);
    entry.guarded(
        callable == null ? Span.LIBRARY : callable.origin().span(), () -> run(entry, types));
    return spawn(
        body.lowering.functions.add(entry), passed, callable == null ? "" : callable.name());
  }

  private static boolean travels(CType type) {
    return Triviality.relocates(type) && type.size() <= LARGEST_PASSED;
  }

  private void send(Value value, CType type, List<Operand> passed) {
    if (!travels(type)) {
      Operand copy =
          new FreeStore(body).allocate(type, Operand.of(type.size()), false, Storage.HEAP);
      body.construction.from(copy, type, value, true);
      passed.add(copy);
      return;
    }
    Operand copy = body.code.local("", type.shape());
    body.construction.from(copy, type, value, true);
    for (Type.Part part : type.shape().parts().toList()) {
      passed.add(body.code.loadToCopy(body.code.offset(copy, part.offset()), part.type()));
    }
    body.code.release(copy);
  }

  private void run(Body entry, List<CType> types) {
    FunctionBuilder code = entry.code;
    List<Value> copies = new ArrayList<>();
    int next = 0;
    for (CType type : types) {
      Operand address = travels(type) ? code.local("", type.shape()) : code.parameter(next++);
      for (Type.Part part : travels(type) ? type.shape().parts().toList() : List.<Type.Part>of()) {
        code.store(code.offset(address, part.offset()), code.parameter(next++), part.type());
      }
      copies.add(Value.at(type, address).expiringIf(true));
    }
    entry.invocation.library("__adopt_id", Value.of(Basic.UNSIGNED_LONG, code.parameter(next)));
    entry.cleanups.statement(() -> invoke(entry, copies));
    for (int i = copies.size() - 1; i >= 0; i--) {
      Operand copy = copies.get(i).operand();
      entry.out.destruction.destroy(copy, types.get(i));
      code.add(new Instruction.Free(copy, travels(types.get(i)) ? Storage.STACK : Storage.HEAP));
    }
    code.call(body.lowering.statics.threadExit, List.of());
    entry.invocation.library("__check_none_held");
  }
}
