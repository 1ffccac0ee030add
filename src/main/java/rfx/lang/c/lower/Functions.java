package rfx.lang.c.lower;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Routine;
import rfx.lang.syntax.Budget;
import rfx.lang.syntax.Node;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.ProgramError;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/** Lowers each function once, when something first needs its address or its result's type. */
final class Functions {

  private static final int DEEPEST_USES = 300;
  private static final String TOO_DEEP =
      "rfx follows functions that use others "
          + DEEPEST_USES
          + " deep; does this template's recursion end?";

  private final Lowering lowering;

  private final Map<Instance, Constant> addresses = new HashMap<>();
  private final Map<Operand, Function> finished = new HashMap<>();

  private final Set<Operand> onlyAtRunTime = new HashSet<>();
  private final Budget budget = new Budget();
  private int depth;

  Functions(Lowering lowering) {
    this.lowering = lowering;
  }

  @Nullable Function at(Operand address) {
    return finished.get(address);
  }

  /** Null for a function of the user's that a compiler would leave until the program runs. */
  @Nullable Function constexprAt(Operand address) {
    return onlyAtRunTime.contains(address) ? null : at(address);
  }

  CType resultOf(Instance instance) {
    Function lowered = instance.result().isDependent() ? at(addressOf(instance)) : null;
    if (instance.result().isDependent()) {
      throw requireNonNullElse(
          firstRefusal(lowered),
          instance
              .routine
              .node()
              .error("rfx needs the result's type before this calls itself; write it out"));
    }
    return instance.result();
  }

  private static @Nullable ProgramError firstRefusal(@Nullable Function function) {
    for (int i = 0; function != null && i < function.code().size(); i++) {
      if (function.code().get(i) instanceof Instruction.Refuse refusal) {
        return new ProgramError(function.spans().get(i), refusal.problem());
      }
    }
    return null;
  }

  Constant addressOf(Instance instance) {
    Constant address = addresses.get(instance);
    if (address == null) {
      address = lowering.unit.program().declare();
      addresses.put(instance, address);
      lower(instance, instance.routine, address);
    }
    return address;
  }

  private void lower(Instance instance, Routine routine, Constant address) {
    if (!routine.isLibrary()
        && !routine.isDefaulted()
        && !routine.says("constexpr")
        && !routine.node().is("lambda_expression")) {
      onlyAtRunTime.add(address);
    }
    // The last is the place for the result, which only a result of a class needs.
    int parameters = (routine.isMethod() ? 1 : 0) + instance.parameters.size() + 1;
    FunctionBuilder code = new FunctionBuilder(routine.title(), parameters);
    Body body = new Body(lowering, instance.scope.inner(), instance, code, true);
    Span place = routine.isDefaulted() ? Span.LIBRARY : routine.declaration().span();
    if (++depth > DEEPEST_USES) {
      code.at(place).add(new Instruction.Refuse(TOO_DEEP));
    } else {
      body.guarded(place, new Definition(body, instance, routine)::lower);
    }
    depth--;
    define(address, body);
    if (instance.result().isDependent()
        && (givesNothing(routine.body()) || firstRefusal(at(address)) == null)) {
      instance.settleResult(Basic.VOID);
    }
  }

  private static boolean givesNothing(@Nullable Node block) {
    return block != null
        && !block.contains(node -> node.is("return_statement") && !node.children().isEmpty());
  }

  Constant add(Body body) {
    Constant address = lowering.unit.program().declare();
    define(address, body);
    return address;
  }

  void define(Constant address, Body body) {
    Function function = body.code.build();
    lowering.unit.program().define(address, function);
    finished.put(address, function);
    lowering.unit.callees().add(address, function);
    budget.spend(function, body.code.span());
  }
}
