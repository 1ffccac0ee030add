package rfx.lang.c.object;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Routine;
import rfx.lang.c.value.Value;
import rfx.program.Operand;

/** Emits calls. A method takes its object first, and a result of a class its place last. */
public record Dispatch(Emitter out, Cleanups cleanups) {

  Value call(Instance instance, @Nullable Value object, List<Operand> operands, boolean direct) {
    Routine routine = instance.routine;
    CType result = instance.settledResult();
    if (routine.isMethod()) {
      if (object == null) {
        throw out.illFormed(routine.title() + " needs an object");
      }
      operands.add(0, new Parts(out).asBase(object, requireNonNull(routine.owner())).operand());
    }
    return emit(
        out.evaluated
            ? out.unit.virtuals().callee(out.code, instance, operands, direct)
            : Operand.of(0),
        operands,
        result);
  }

  Value emit(Operand callee, List<Operand> operands, CType result) {
    if (!(result.withoutConst() instanceof ClassType type)) {
      return Value.ofDeclared(result, out.code.call(callee, operands));
    }
    Value object = cleanups.temporary(type);
    operands.add(object.operand());
    out.code.call(callee, operands);
    return object;
  }
}
