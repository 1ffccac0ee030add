package rfx.lang.c.object;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.Advice;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.Templates;
import rfx.lang.c.value.Overloads;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;

/**
 * Chooses the function for a call, and passes it its arguments. A method takes its object first,
 * and a result of a class its place last.
 */
public record Invocation(Emitter out) {
  public Instance choose(
      List<Routine> routines, List<CType> explicit, @Nullable Value object, Arguments arguments) {
    Instance chosen = Overloads.best(routines, explicit, object, arguments.values(), out.evaluated);
    if (chosen != null) {
      return chosen;
    }
    Routine first = routines.get(0);
    Stream<String> types =
        arguments.values().stream()
            .map(each -> each.braces() != null ? "{…}" : each.type().toString());
    String missing = first.title() + " that takes (" + types.collect(joining(", ")) + ")";
    throw first.isLibrary() && !first.is("operator()")
        ? out.error("rfx knows no " + missing)
        : out.illFormed("there is no " + missing);
  }

  /** Calls a pointer to a function, or an object's call operator. */
  public Value onValue(Value function, Arguments arguments) {
    List<Routine> methods = function.methods("operator()");
    return methods.isEmpty()
        ? throughPointer(function, null, arguments)
        : best(methods, function, arguments);
  }

  /** Calls a pointer to a function, or with an object one to a method. */
  public Value throughPointer(Value function, @Nullable Value object, Arguments arguments) {
    Value pointer = arguments.work(NONE, () -> out.conversions.scalar(function));
    if (!(pointer.type().pointee() instanceof CType.Signature signature)) {
      throw out.illFormed(function.type() + " cannot be called");
    }
    List<CType> types = signature.parameters();
    List<Operand> operands = new ArrayList<>();
    for (int i = 0; i < Math.max(arguments.size(), types.size()); i++) {
      operands.add(
          i < types.size() ? arguments.as(i, types.get(i)) : arguments.scalar(i).operand());
    }
    arguments.finish();
    if (object != null && signature.owner() instanceof ClassType owner) {
      operands.add(0, out.parts.asBase(object, owner).operand());
    }
    return emit(pointer.operand(), operands, signature.result());
  }

  public Value method(Value object, String name, Value... values) {
    List<Routine> methods = object.methods(name);
    if (methods.isEmpty()) {
      throw out.error("rfx finds no " + name + " in " + object.type());
    }
    return best(methods, object, out.given(List.of(values)));
  }

  /** Calls one of the library's own functions. */
  public Value library(String name, Value... values) {
    Symbol function = out.unit.semantics().library.std.find(name);
    return best(Symbol.routines(function), null, out.given(List.of(values)));
  }

  private Value best(List<Routine> routines, @Nullable Value object, Arguments arguments) {
    return invoke(choose(routines, List.of(), object, arguments), object, arguments);
  }

  Value invoke(Instance instance, @Nullable Value object, Arguments arguments) {
    return call(instance, object, pass(instance, arguments, 0, null, object), false);
  }

  public Value invokeOperator(Instance instance, Arguments operands) {
    Value object = instance.routine.isMethod() ? operands.get(0) : null;
    return call(
        instance, object, pass(instance, operands, object == null ? 0 : 1, null, object), false);
  }

  /** A call as it is written. One by a qualified name ignores overriding. */
  public Value byName(
      Node call, Item name, List<Routine> routines, @Nullable Value object, Arguments arguments) {
    Instance instance =
        choose(routines, Templates.arguments(name.node(), name.scope()), object, arguments);
    return call(
        instance,
        object,
        pass(instance, arguments, 0, call, object),
        name.node().is("qualified_identifier"));
  }

  private List<Operand> pass(
      Instance instance,
      Arguments arguments,
      int skipped,
      @Nullable Node call,
      @Nullable Value object) {
    if (instance.routine.isDeleted()) {
      throw out.illFormed("this calls a deleted " + instance.routine.title());
    }
    List<Operand> operands = new ArrayList<>();
    for (Instance.Parameter parameter : instance.parameters) {
      int index = skipped + operands.size();
      CType type = parameter.type();
      Node fallback = index < arguments.size() ? null : parameter.fallback();
      Item written = fallback == null ? null : new Item(fallback, instance.fallbackScope());
      Operand operand =
          written == null
              ? arguments.as(index, type)
              : arguments.work(index, () -> out.binding.pass(out.value(written), type));
      boolean isOrder = instance.scope.isLibrary() && type.isMemoryOrder();
      if (isOrder && call != null) {
        boolean onFailure = parameter.name().equals("failure");
        operand = out.unit.orders().ofCall(call, arguments.node(index), operand, onFailure);
      } else if (isOrder && object != null && written != null) {
        // An atomic's operators have a last parameter for this alone.
        operand = out.unit.orders().implicit.of(object, instance.routine.is(Routine.CONVERSION));
      }
      operands.add(operand);
    }
    for (int i = skipped + operands.size(); i < arguments.size(); i++) {
      arguments.as(i, arguments.get(i).type().decayed());
    }
    arguments.finish();
    return operands;
  }

  /** A call that is direct ignores overriding. */
  Value call(Instance instance, @Nullable Value object, List<Operand> operands, boolean direct) {
    Routine routine = instance.routine;
    CType result = instance.settledResult();
    if (routine.isMethod()) {
      if (object == null) {
        throw out.illFormed(routine.title() + " needs an object");
      }
      operands.add(0, out.parts.asBase(object, requireNonNull(routine.owner())).operand());
    }
    return emit(callee(instance, operands, direct), operands, result);
  }

  Operand callee(Instance function, List<Operand> operands, boolean direct) {
    if (!out.evaluated) {
      return Operand.of(0);
    } else if (!direct && out.unit.virtuals().isVirtual(function)) {
      return out.unit.virtuals().lookUp(out.code, operands.get(0), function);
    } else if (!function.routine.isDefined()) {
      throw out.error(Advice.noDefinition(function.routine));
    }
    return function.address();
  }

  private Value emit(Operand callee, List<Operand> operands, CType result) {
    if (!result.isClass()) {
      return Value.ofDeclared(result, out.code.call(callee, operands));
    }
    Value object = out.cleanups.temporary(result.plain());
    operands.add(object.operand());
    out.code.call(callee, operands);
    return object;
  }
}
