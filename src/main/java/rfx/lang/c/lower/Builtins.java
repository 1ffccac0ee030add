package rfx.lang.c.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.build.AtomicOperation;

/** Finds a builtin by its name, and lowers those that steer or end an execution. */
final class Builtins {
  private static final int LONGEST_QUOTATION = 80;

  private final Map<String, Operand.Constant> features = new HashMap<>();

  /** Null if there is none of this name. */
  @Nullable Value call(Body body, String name, Node node) {
    Call call = new Call(body, name, node);
    AtomicOperation atomic = AtomicOperation.ofFunction(name).orElse(null);
    if (atomic != null) {
      return new AtomicCalls(call, atomic).lower();
    }
    return switch (name) {
      case "atomic_is_lock_free",
          "__atomic_is_lock_free",
          "__atomic_always_lock_free",
          "__c11_atomic_is_lock_free" -> {
        call.arguments();
        yield Value.truth(true);
      }
      case "assert" -> check(call);
      case "abort",
          "terminate",
          "__builtin_trap",
          "__builtin_abort",
          "__VERIFIER_error",
          "__assert_fail" ->
          call.emit(new Instruction.Fail("the program aborts", false));
      case "__builtin_unreachable", "unreachable" ->
          call.emit(
              new Instruction.Fail("this is reached, though it is marked unreachable", false));
      case "__fail", "__misuse" ->
          call.emit(new Instruction.Fail(call.text(0), name.equals("__misuse")));
      case "__notice" -> {
        body.unit.program().notice(call.text(0));
        yield Value.VOID;
      }
      case "__refuse" -> call.emit(new Instruction.Refuse(call.text(0)));
      case "exit" -> {
        Operand status = call.scalars(1).get(0);
        body.code.call(body.lowering.statics.programExit(), List.of());
        yield call.emit(new Instruction.Exit(status, true));
      }
      case "_exit", "_Exit", "quick_exit" ->
          call.emit(new Instruction.Exit(call.scalars(1).get(0), true));
      case "__use" -> {
        body.unit.program().initialise(feature(call).value(), Scalar.BOOL, 1);
        yield Value.VOID;
      }
      case "__is_used" -> Value.of(Basic.BOOL, body.code.load(feature(call), Scalar.BOOL));
      case "__VERIFIER_assume" ->
          call.emit(new Instruction.Assume(body.conversions.truth(call.arguments().get(0))));
      case "__VERIFIER_nondet_bool" ->
          call.emit(Basic.BOOL, result -> new Instruction.Choose(result, 2, false));
      case "__builtin_expect" -> body.conversions.to(call.arguments().get(0), Basic.LONG);
      case "__builtin_prefetch",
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
          "__VERIFIER_loop_bound" -> {
        call.scalars(0);
        yield Value.VOID;
      }
      case "static_cast", "const_cast", "reinterpret_cast" -> {
        CType type = call.type(0);
        yield body.binding.cast(call.arguments().get(0), type, name.equals("reinterpret_cast"));
      }
      case "__end_life" -> {
        Value object = body.operators.dereference(call.arguments().get(0));
        body.destruction.endLife(object.operand(), object.type());
        yield Value.VOID;
      }
      case "__defined" -> {
        Value object = body.operators.dereference(call.arguments().get(0));
        Operand order =
            call.arguments().size() > 1
                ? call.arguments().scalar(1).operand()
                : Operand.Order.PLAIN;
        Operand.Register seen = body.code.register();
        body.code.add(
            new Instruction.Load(seen, object.operand(), object.type().scalar(), order, true));
        yield call.emit(object.type(), result -> new Instruction.Freeze(result, seen));
      }
      case "__decayed" -> Value.of(call.type(0).decayed(), body.code.register());
      case "__address" -> {
        Value object = call.arguments().get(0);
        yield Value.of(new CType.Pointer(object.type()), object.operand());
      }
      case "printf", "fprintf" -> new Printing(call).lower();

      default -> name.startsWith("__is_") ? Traits.lower(call) : new MemoryCalls(call).lower();
    };
  }

  /**
   * A flag that says whether any function of the program has {@code __use} with this name. With it
   * the library spares a program the events of what it does not use.
   */
  private Operand.Constant feature(Call call) {
    return features.computeIfAbsent(
        call.text(0),
        name -> call.body().unit.program().global(name, Scalar.BOOL, Global.Kind.CONSTANT));
  }

  private static Value check(Call call) {
    Body body = call.body();

    Node condition = call.written(0);
    Operand holds =
        body.cleanups.full(() -> body.conversions.truth(body.expressions.value(condition)));
    body.out.at(call.node().span());
    Span span = condition.span();
    String text =
        (span.equals(call.node().span()) ? condition.text() : span.text()).replaceAll("\\s+", " ");
    Instruction failure =
        new Instruction.Fail(
            text.length() > LONGEST_QUOTATION || text.isEmpty()
                ? "the assertion fails"
                : "the assertion " + text + " fails",
            false,
            true);
    int fails = body.code.label();
    int end = body.code.label();
    body.code.branch(holds, end, fails);
    body.code.place(fails);
    body.code.add(failure);
    body.code.place(end);

    return Value.VOID;
  }
}
