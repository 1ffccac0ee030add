package rfx.lang.c.object;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Signatures;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;

/** The tables of virtual functions. A class extends the table of its first base. */
public final class Virtuals {
  private final ProgramBuilder program;
  private final Map<ClassType, List<Instance>> slots = new HashMap<>();
  private final Map<ClassType, Constant> tables = new HashMap<>();
  private final Map<Instance, Operand> dispatchers = new HashMap<>();

  Virtuals(ProgramBuilder program) {
    this.program = program;
  }

  boolean isVirtual(Instance function) {
    return slotOf(function) != NONE;
  }

  /** What a pointer to a function or a method points to. */
  public Operand pointerTo(Instance function) {
    return isVirtual(function)
        ? dispatchers.computeIfAbsent(function, this::dispatcher)
        : function.address();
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
          && other.routine.referenceQualifier().equals(method.routine.referenceQualifier())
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
    if (method.result().pointee().plain() instanceof ClassType derived
        && overridden.result().pointee().plain() instanceof ClassType base
        && derived.offsetOf(base) > 0) {
      throw method
          .routine
          .node()
          .error(
              "rfx cannot narrow this result from %s to %s; keep the type of the base's function"
                  .formatted(base, derived));
    }
  }

  Operand tableOf(ClassType type) {
    Constant table = tables.get(type);
    if (table == null) {
      List<Instance> methods = slotsOf(type);
      Type shape = new Type.Array(Scalar.POINTER, methods.size());
      table = program.global("methods of " + type, shape, Global.Kind.CONSTANT);
      tables.put(type, table);
      for (int i = 0; i < methods.size(); i++) {
        long slot = table.value() + (long) i * Long.BYTES;
        program.initialise(slot, Scalar.POINTER, methods.get(i).address().value());
      }
    }
    return table;
  }

  /** What a call of a virtual function on an object runs. */
  Operand lookUp(FunctionBuilder code, Operand object, Instance method) {
    Operand table = code.load(object, Scalar.POINTER);
    return code.load(code.offset(table, (long) slotOf(method) * Long.BYTES), Scalar.POINTER);
  }

  private Operand dispatcher(Instance method) {
    FunctionBuilder code =
        new FunctionBuilder(method.routine.title(), method.parameters.size() + 2);
    Operand result = code.call(lookUp(code, code.parameter(0), method), code.parameters());
    code.add(new Instruction.Return(List.of(result)));
    return program.add(code.build());
  }
}
