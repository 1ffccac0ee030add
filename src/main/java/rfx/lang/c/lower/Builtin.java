package rfx.lang.c.lower;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.Templates;
import rfx.lang.c.value.Literals;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.build.AtomicOperation;

/**
 * A call of a function that no library could define, since it takes any type or stands for one
 * instruction. Those that steer or end an execution are lowered here.
 */
record Builtin(Body body, String name, Node node) {
  private static final int LONGEST_QUOTATION = 80;

  /** Hints and the like, whose arguments are only evaluated. */
  private static final Set<String> IDLE =
      Set.of(
          "__builtin_prefetch",
          "__builtin_ia32_pause",
          "_mm_pause",
          "__yield",
          "YieldProcessor",
          "atomic_signal_fence",
          "__atomic_signal_fence",
          "srand",
          "fflush",
          "setbuf",
          "setvbuf",
          "__VERIFIER_loop_begin",
          "__VERIFIER_spin_start",
          "__VERIFIER_spin_end",
          "__VERIFIER_loop_bound");

  /** Null if there is none of this name. */
  @Nullable Value lower() {
    AtomicOperation atomic = AtomicOperation.ofFunction(name).orElse(null);
    if (atomic != null) {
      return new AtomicCalls(this, atomic).lower();
    } else if (IDLE.contains(name)) {
      scalars(0);
      return Value.VOID;
    }
    return switch (name) {
      case "atomic_is_lock_free",
          "__c11_atomic_is_lock_free",
          "__atomic_is_lock_free",
          "__atomic_always_lock_free" ->
          isLockFree(first());
      case "assert" -> check(written(0));
      case "abort",
          "terminate",
          "__builtin_trap",
          "__builtin_abort",
          "__VERIFIER_error",
          "__assert_fail" ->
          emit(new Instruction.Fail("the program aborts", false));
      case "__builtin_unreachable", "unreachable" ->
          emit(new Instruction.Fail("this is reached, though it is marked unreachable", false));
      case "__fail", "__misuse" -> emit(new Instruction.Fail(text(0), name.equals("__misuse")));
      case "__notice" -> {
        body.unit.program().notice(text(0));
        yield Value.VOID;
      }
      case "__refuse" -> emit(new Instruction.Refuse(text(0)));
      case "exit" -> exit(body.lowering.statics.programExit, true);
      case "_exit", "_Exit", "quick_exit" -> emit(new Instruction.Exit(scalars(1).get(0), true));
      case "__use" -> {
        body.unit.program().initialise(body.lowering.feature(text(0)).value(), Scalar.BOOL, 1);
        yield Value.VOID;
      }
      case "__is_used" ->
          Value.of(Basic.BOOL, body.code.load(body.lowering.feature(text(0)), Scalar.BOOL));
      case "__VERIFIER_assume" -> emit(new Instruction.Assume(body.conversions.truth(first())));
      case "__VERIFIER_nondet_bool" -> emit(Basic.BOOL, to -> new Instruction.Choose(to, 2, false));
      case "__builtin_expect" -> body.conversions.to(first(), Basic.LONG);
      case "static_cast", "const_cast", "reinterpret_cast" -> {
        CType type = type(0);
        yield body.out.binding.cast(first(), type, name.equals("reinterpret_cast"));
      }
      case "__end_life" -> {
        Value object = body.operators.dereference(first());
        body.out.destruction.endLife(object.operand(), object.type());
        yield Value.VOID;
      }
      case "__defined" -> defined(arguments());
      case "__decayed" -> Value.of(type(0).decayed(), body.code.register());
      case "__address" -> first().address();
      case "printf", "fprintf" -> Printing.lower(this);
      default ->
          name.startsWith("__is_") ? Traits.lower(this) : new MemoryCalls(this, body).lower();
    };
  }

  /** Ends the thread or the program, after a function that destroys its objects. */
  Value exit(Operand destructors, boolean wholeProgram) {
    Operand status = scalars(1).get(0);
    body.code.call(destructors, List.of());
    return emit(new Instruction.Exit(status, wholeProgram));
  }

  /** Of an atomic that is given by its address or by its size. */
  private Value isLockFree(Value atomic) {
    long size =
        atomic.type().decayed().isPointer()
            ? atomic.type().pointee().plain().size()
            : atomic.number().orElse(0);
    if (size > Long.BYTES || Long.bitCount(size) != 1) {
      throw node.error(
          "whether an atomic of this size is lock-free depends on the compiler's flags; leave the question out");
    }
    return Value.truth(true);
  }

  /** Reads what may be uninitialised, with an order if it is given one. */
  private Value defined(Arguments arguments) {
    Value object = body.operators.dereference(arguments.get(0));
    Operand order = arguments.size() > 1 ? arguments.scalar(1).operand() : Order.PLAIN;
    Register seen = body.code.register();
    emit(new Instruction.Load(seen, object.operand(), object.type().scalar(), order, true));
    return emit(object.type(), result -> new Instruction.Freeze(result, seen));
  }

  private Value check(Node condition) {
    Operand holds = body.cleanups.full(() -> body.conversions.truth(body.value(condition)));
    body.out.at(node.span());
    Span span = condition.span();
    String text =
        (span.equals(node.span()) ? condition.text() : span.text()).replaceAll("\\s+", " ");
    String quoted = text.length() > LONGEST_QUOTATION || text.isEmpty() ? "" : text + " ";
    int fails = body.code.label();
    int end = body.code.label();
    body.code.branch(holds, end, fails);
    body.code.place(fails);
    body.code.add(new Instruction.Fail("the assertion " + quoted + "fails", false, true));
    body.code.place(end);
    return Value.VOID;
  }

  Node written(int index) {
    return node.get("arguments").child(index);
  }

  Arguments arguments() {
    return body.arguments(node.get("arguments"));
  }

  /** Evaluates the arguments, and gives the first. */
  Value first() {
    return arguments().get(0);
  }

  /** The arguments, each as a scalar. */
  List<Operand> scalars(int least) {
    Arguments arguments = arguments();
    List<Operand> operands = new ArrayList<>();
    while (operands.size() < Math.max(least, arguments.size())) {
      operands.add(arguments.scalar(operands.size()).operand());
    }
    arguments.finish();
    return operands;
  }

  List<CType> types() {
    return Templates.arguments(node.get("function"), body.scope);
  }

  CType type(int index) {
    List<CType> types = types();
    if (index >= types.size()) {
      throw node.error(name + " needs a type in angle brackets");
    }
    return types.get(index);
  }

  String text(int index) {
    return new String(Literals.bytes(written(index)), UTF_8);
  }

  Value emit(Instruction instruction) {
    body.code.add(instruction);
    return Value.VOID;
  }

  /** Adds an instruction that sets a register, and gives that. */
  Value emit(CType type, Function<Register, Instruction> instruction) {
    Register result = body.code.register();
    body.code.add(instruction.apply(result));
    return Value.of(type, result);
  }
}
