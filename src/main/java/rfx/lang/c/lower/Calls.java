package rfx.lang.c.lower;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Names;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Signatures;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.Templates;
import rfx.lang.c.types.TypeReader;
import rfx.lang.c.value.Overloads;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;

/** Finds out what a call calls: a function, a method, an object, a type or a builtin. */
record Calls(Body body) {
  Value call(Node call) {
    Node callee = call.get("function");
    while (callee.is("parenthesized_expression") && !callee.child(0).is("compound_statement")) {
      callee = callee.child(0);
    }
    if (callee.is("field_expression")) {
      return onMember(call, callee);
    } else if (callee.is("primitive_type", "sized_type_specifier", "decltype")
        || TypeReader.isSizeWord(callee)) {
      return body.construction.temporary(body.type(callee), body.item(call.get("arguments")));
    }
    return Names.isName(callee)
        ? byName(call, callee)
        : body.invocation.onValue(body.value(callee), argumentsOf(call));
  }

  private Arguments argumentsOf(Node call) {
    body.out.at(call.span());
    return body.arguments(call.get("arguments"));
  }

  private Value byName(Node call, Node name) {
    Symbol found = Names.find(name, body.scope);
    // Old code has its own prototypes of standard functions.
    boolean isPrototype =
        found instanceof Symbol.Functions functions
            && functions.declared().stream()
                .noneMatch(each -> each.isDefined() || each.owner() != null || each.isTemplate());
    Symbol known = isPrototype ? standard(name) : found;
    Value builtin = known == null ? new Builtin(body, Names.last(name), call).lower() : null;
    Symbol symbol = known == null ? found : known;
    if (builtin != null) {
      return builtin;
    } else if (symbol == null || symbol instanceof Symbol.Functions) {
      return overloaded(call, name, Symbol.routines(symbol));
    } else if (symbol.namesType()) {
      Node list = call.get("arguments");
      return body.construction.temporary(
          new Inference(body).completed(body.type(name), list), body.item(list));
    }
    return body.invocation.onValue(body.value(name), argumentsOf(call));
  }

  private @Nullable Symbol standard(Node name) {
    return body.scope.semantics.library.c.find(Names.last(name));
  }

  private Value overloaded(Node call, Node name, List<Routine> declared) {
    Set<Routine> routines = new LinkedHashSet<>(Signatures.inSight(declared, body.scope));
    boolean looksFurther = body.out.cpp && !name.is("qualified_identifier");
    if (routines.isEmpty() && !looksFurther) {
      Names.require(name, body.scope);
    }
    boolean onThis =
        routines.stream().anyMatch(Routine::isMethod) && body.scope.lookUp("this") != null;
    Value object = onThis ? new Expressions(body).self() : null;
    Arguments arguments = body.arguments(call.get("arguments"));
    if (looksFurther
        && name == call.get("function")
        && routines.stream().allMatch(each -> each.owner() == null)) {
      routines.addAll(Overloads.associated(Names.last(name), body.scope, arguments.values()));
    }
    if (Names.templateArguments(name) != null) {
      routines.removeIf(each -> !each.isTemplate() && !each.isSpecialisation());
    }
    if (routines.isEmpty() && !routines.addAll(declared)) {
      throw Names.unknown(name);
    }
    return body.invocation.byName(call, body.item(name), List.copyOf(routines), object, arguments);
  }

  private Value onMember(Node call, Node access) {
    Node name = access.get("field");
    Members members = new Members(body);
    Value object = members.objectOf(access);
    if (access.has("->") && !body.scope.isLibrary() && !access.get("argument").is("this")) {
      body.out.failIf(
          body.code.isZero(object.operand()), "this calls a method through a null pointer");
    }
    if (name.is("destructor_name")) {
      return destroy(object);
    } else if (access.has(".*")) {
      return body.invocation.throughPointer(body.value(name), object, argumentsOf(call));
    }
    Symbol member = members.find(object, name);
    return member instanceof Symbol.Functions methods
        ? body.invocation.byName(
            call, body.item(name), methods.declared(), object, argumentsOf(call))
        : body.invocation.onValue(members.of(object, member, name), argumentsOf(call));
  }

  private Value destroy(Value object) {
    body.out.notice(
        "After the destructor on line %d, rfx finds a read of the object, but not a write or a second destructor that reads nothing.");
    if (object.type().plain() instanceof ClassType owner
        && body.out.destruction.hasVirtualDestructor(owner)) {
      body.out.notice(
          "On line %d rfx ends the life of only the " + owner + " in a derived object.");
    }
    body.out.destruction.destroyWhatever(object);
    body.out.destruction.endLife(object.operand(), object.type());
    return Value.VOID;
  }

  /** A function that is named without being called. */
  Value function(Symbol.Functions functions, Node name) {
    Symbol standard =
        functions.declared().stream().anyMatch(Routine::isDefined) ? null : standard(name);
    List<Routine> routines =
        Signatures.distinct(
            (standard instanceof Symbol.Functions known ? known : functions).declared());
    Instance instance =
        routines.size() == 1
            ? Signatures.deduce(routines.get(0), Templates.arguments(name, body.scope), List.of())
            : null;
    if (instance == null) {
      throw name.error(
          "rfx cannot tell which " + Names.last(name) + " is meant; call it from a lambda");
    }
    instance.settledResult();
    Operand address = body.out.evaluated ? body.unit.virtuals().pointerTo(instance) : Operand.of(0);
    return Value.at(instance.signature(), address);
  }
}
