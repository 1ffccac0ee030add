package rfx.lang.c.object;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.EnumType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.value.Overloads;
import rfx.lang.c.value.Value;
import rfx.lang.c.value.WrittenOrders;
import rfx.lang.syntax.Node;
import rfx.program.Operand;

/** Chooses the function for a call, and passes it its arguments. */
public record Invocation(Emitter out, Dispatch dispatch, Conversions conversions, Binding binding) {

  public Instance choose(
      List<Routine> routines, List<CType> explicit, @Nullable Value object, Arguments arguments) {
    Instance chosen = Overloads.best(routines, explicit, object, arguments.values(), out.evaluated);
    if (chosen == null) {
      Routine first = routines.get(0);
      String types =
          arguments.values().stream()
              .map(each -> each.braces() != null ? "{…}" : each.type().toString())
              .collect(joining(", "));
      String missing = first.title() + " that takes (" + types + ")";
      throw first.isLibrary() && !first.is("operator()")
          ? out.error("rfx knows no " + missing)
          : out.illFormed("there is no " + missing);
    }
    return chosen;
  }

  /** Calls a pointer to a function, or an object's call operator. */
  public Value onValue(Value function, Arguments arguments) {
    ClassType owner = function.ownClass();
    if (owner != null && owner.scope().find("operator()") instanceof Symbol.Functions methods) {
      return best(methods, function, arguments);
    }
    return throughPointer(function, null, arguments);
  }

  /** Calls a pointer to a function, or with an object one to a method. */
  public Value throughPointer(Value function, @Nullable Value object, Arguments arguments) {
    Value pointer = arguments.work(NONE, () -> conversions.scalar(function));
    if (!(pointer.type() instanceof CType.Pointer type
        && type.to() instanceof CType.Signature signature)) {
      throw out.illFormed(function.type() + " cannot be called");
    }
    List<Operand> operands = new ArrayList<>();
    for (int i = 0; i < Math.max(arguments.size(), signature.parameters().size()); i++) {
      operands.add(
          i < signature.parameters().size()
              ? arguments.as(i, signature.parameters().get(i))
              : arguments.scalar(i).operand());
    }
    arguments.finish();
    if (object != null && signature.owner() instanceof ClassType owner) {
      operands.add(0, new Parts(out).asBase(object, owner).operand());
    }
    return dispatch.emit(pointer.operand(), operands, signature.result());
  }

  public Value method(Value object, String name, List<Value> values) {
    ClassType owner = object.ownClass();
    if (owner == null || !(owner.scope().find(name) instanceof Symbol.Functions methods)) {
      throw out.error("rfx finds no " + name + " in " + object.type());
    }
    return best(methods, object, binding.given(values));
  }

  /** Calls one of the library's own functions. */
  public Value library(String name, List<Value> values) {
    return best(
        (Symbol.Functions) requireNonNull(out.semantics.library.std.find(name), name),
        null,
        binding.given(values));
  }

  private Value best(Symbol.Functions functions, @Nullable Value object, Arguments arguments) {
    return invoke(choose(functions.declared(), List.of(), object, arguments), object, arguments);
  }

  public Value invoke(Instance instance, @Nullable Value object, Arguments arguments) {
    return invoke(instance, object, arguments, null, false);
  }

  public Value invokeOperator(Instance instance, Arguments operands) {
    boolean isMethod = instance.routine.isMethod();
    return dispatch.call(
        instance,
        isMethod ? operands.get(0) : null,
        pass(instance, operands, isMethod ? 1 : 0, null, isMethod ? operands.get(0) : null),
        false);
  }

  /** A call that is direct ignores overriding. */
  public Value invoke(
      Instance instance,
      @Nullable Value object,
      Arguments arguments,
      @Nullable Node call,
      boolean direct) {
    return dispatch.call(instance, object, pass(instance, arguments, 0, call, object), direct);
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
      Node fallback = parameter.fallback();
      Operand operand =
          index < arguments.size() || fallback == null
              ? arguments.as(index, parameter.type())
              : arguments.work(
                  index,
                  () ->
                      binding.pass(
                          conversions.valueOf(new Item(fallback, instance.fallbackScope())),
                          parameter.type()));
      boolean isOrder =
          instance.scope.isLibrary()
              && parameter.type().plain() instanceof EnumType type
              && type.isMemoryOrder();
      WrittenOrders orders = out.unit.orders();
      if (isOrder && call != null) {
        operand =
            orders.ofCall(call, arguments.node(index), operand, parameter.name().equals("failure"));
      } else if (isOrder && object != null && index >= arguments.size()) {
        // An atomic's operators have a last parameter for this alone.
        operand = orders.implicit().of(object.span(), instance.routine.is(Routine.CONVERSION));
      }
      operands.add(operand);
    }
    for (int i = skipped + operands.size(); i < arguments.size(); i++) {
      arguments.as(i, arguments.get(i).type().decayed());
    }
    arguments.finish();
    return operands;
  }
}
