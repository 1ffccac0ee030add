package rfx.lang.c.object;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.lang.c.types.Advice;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Signatures;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;

/** The tables of virtual functions. A class extends the table of its first base. */
public final class Virtuals {
  private final ProgramBuilder program;

  private final Map<ClassType, List<Instance>> slots = new HashMap<>();
  private final Map<ClassType, Operand.Constant> tables = new HashMap<>();
  private final Map<Instance, Operand> dispatchers = new HashMap<>();

  Virtuals(ProgramBuilder program) {
    this.program = program;
  }

  /** What a call of a function on an object runs. A call that is direct ignores overriding. */
  Operand callee(FunctionBuilder code, Instance function, List<Operand> operands, boolean direct) {
    Routine routine = function.routine;
    if (!direct && isVirtual(function)) {
      return lookUp(code, operands.get(0), slotOf(function));
    } else if (!routine.isDefined()) {
      throw new ProgramError(code.span(), Advice.noDefinition(routine));
    }
    return function.address();
  }

  boolean isVirtual(Instance function) {
    return slotOf(function) != NONE;
  }

  /** What a pointer to a function or a method points to. */
  public Operand pointerTo(Instance function) {
    return isVirtual(function) ? dispatcher(function) : function.address();
  }

  /** NONE for a function that is not virtual. */
  private int slotOf(Instance instance) {
    ClassType owner = instance.routine.owner();
    return owner == null || !owner.layout().polymorphic() ? NONE : slotsOf(owner).indexOf(instance);
  }

  private List<Instance> slotsOf(ClassType type) {
    List<Instance> known = slots.get(type);
    if (known != null) {
      return known;
    }
    List<Instance> own =
        new ArrayList<>(type.bases().isEmpty() ? List.of() : slotsOf(type.bases().get(0)));
    for (String name : type.methods().stream().map(Routine::name).distinct().toList()) {
      boolean mayOverride = own.stream().anyMatch(each -> each.routine.is(name));
      for (Routine method : Signatures.distinct(type.own(name))) {
        if (!method.isTemplate()
            && method.owner() == type
            && (mayOverride || method.says("virtual"))) {
          place(method.instance(), own);
        }
      }
    }
    slots.put(type, own);
    return own;
  }

  private static void place(Instance method, List<Instance> slots) {
    for (int i = 0; i < slots.size(); i++) {
      Instance other = slots.get(i);
      if (other.routine.is(method.routine.name())
          && other.parameterTypes().equals(method.parameterTypes())
          && other.routine.isConst() == method.routine.isConst()
          && (!method.routine.is(Routine.CONVERSION) || other.result().equals(method.result()))) {
        requireSameAddress(method, other);
        slots.set(i, method);
        return;
      }
    }
    if (method.routine.says("virtual")) {
      slots.add(method);
    }
  }

  private static void requireSameAddress(Instance method, Instance overridden) {
    if (referredBy(method.result()) instanceof ClassType derived
        && referredBy(overridden.result()) instanceof ClassType base
        && derived.offsetOf(base) > 0) {
      throw method
          .routine
          .node()
          .error(
              "rfx cannot narrow this result from "
                  + base
                  + " to "
                  + derived
                  + "; keep the type of the base's function");
    }
  }

  private static CType referredBy(CType result) {
    return result.plain() instanceof CType.Pointer pointer ? pointer.to().plain() : result.plain();
  }

  Operand tableOf(ClassType type) {
    Operand.Constant table = tables.get(type);
    if (table == null) {
      List<Instance> methods = slotsOf(type);
      table =
          program.global(
              "methods of " + type,
              new Type.Array(Scalar.POINTER, methods.size()),
              Global.Kind.CONSTANT);
      tables.put(type, table);
      for (int i = 0; i < methods.size(); i++) {
        program.initialise(
            table.value() + (long) i * Scalar.POINTER.size(),
            Scalar.POINTER,
            methods.get(i).address().value());
      }
    }
    return table;
  }

  private static Operand lookUp(FunctionBuilder code, Operand object, int slot) {
    Operand table = code.load(object, Scalar.POINTER);
    return code.load(code.offset(table, (long) slot * Scalar.POINTER.size()), Scalar.POINTER);
  }

  private Operand dispatcher(Instance method) {
    return dispatchers.computeIfAbsent(
        method,
        key -> {
          int count = method.parameters.size() + 2;
          FunctionBuilder code = new FunctionBuilder(method.routine.title(), count);
          List<Operand> parameters = code.parameters();
          code.add(
              new Instruction.Return(
                  List.of(code.call(lookUp(code, code.parameter(0), slotOf(method)), parameters))));
          return program.add(code.build());
        });
  }
}
