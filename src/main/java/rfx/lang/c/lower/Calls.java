package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Names;
import rfx.lang.c.types.Routine;
import rfx.lang.c.types.Signatures;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.Templates;
import rfx.lang.c.value.Overloads;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;

/** Finds out what a call calls: a function, a method, an object, a type or a builtin. */
record Calls(Body body) {

  Value call(Node node) {
    Node callee = node.get("function");

    while (callee.is("parenthesized_expression") && !callee.child(0).is("compound_statement")) {
      callee = callee.child(0);
    }
    if (callee.is("field_expression")) {
      return onMember(node, callee);
    }
    if (callee.is("primitive_type", "sized_type_specifier", "decltype")
        || callee.text().matches("unsigned|signed|long|short")) {
      return body.construction.temporary(body.type(callee), body.item(node.get("arguments")));
    }
    if (Names.isName(callee)) {
      return byName(node, callee);
    }
    Value function = body.expressions.value(callee);
    body.out.at(node.span());
    return body.invocation.onValue(function, body.arguments(node.get("arguments")));
  }

  private Value byName(Node call, Node name) {
    Node list = call.get("arguments");
    String key = Names.last(name);
    Symbol symbol = Names.find(name, body.scope);
    if (symbol instanceof Symbol.Functions functions
        && functions.declared().stream()
            .noneMatch(each -> each.isDefined() || each.owner() != null || each.isTemplate())) {
      // A prototype of a standard function, as old code has.
      Symbol standard = body.semantics.library.c.find(key);
      Value builtin = standard == null ? body.lowering.builtins.call(body, key, call) : null;
      if (builtin != null) {
        return builtin;
      }
      symbol = standard == null ? symbol : standard;
    }
    if (symbol != null && symbol.namesType()) {
      return body.construction.temporary(
          new Inference(body).completed(body.type(name), list), body.item(list));
    }
    Value builtin = symbol == null ? body.lowering.builtins.call(body, key, call) : null;
    if (builtin != null) {
      return builtin;
    }
    if (symbol != null && !(symbol instanceof Symbol.Functions)) {
      Value function = body.expressions.value(name);
      body.out.at(call.span());
      return body.invocation.onValue(function, body.arguments(list));
    }
    List<Routine> declared =
        symbol instanceof Symbol.Functions functions ? functions.declared() : List.of();
    Set<Routine> routines = new LinkedHashSet<>(Signatures.inSight(declared, body.scope));
    boolean isMember = routines.stream().anyMatch(each -> each.owner() != null);
    boolean isQualified = name.is("qualified_identifier");
    if (routines.isEmpty() && (isQualified || !body.out.cpp)) {
      Names.require(name, body.scope);
    }
    Value object =
        isMember
                && body.scope.lookUp("this") != null
                && routines.stream().anyMatch(Routine::isMethod)
            ? body.expressions.self()
            : null;
    Arguments arguments = body.arguments(list);
    if (!isMember && !isQualified && body.out.cpp && name == call.get("function")) {
      routines.addAll(Overloads.associated(key, body.scope, arguments.values()));
    }
    if (Names.templateArguments(name) != null) {
      routines.removeIf(each -> !each.isTemplate() && !each.isSpecialisation());
    }
    if (routines.isEmpty() && !routines.addAll(declared)) {
      throw Names.unknown(name);
    }
    return body.invocation.byName(call, body.item(name), List.copyOf(routines), object, arguments);
  }

  List<CType> explicit(Node name) {
    return Templates.arguments(name, body.scope);
  }

  private Value onMember(Node call, Node access) {
    Node name = access.get("field");
    Value object = new Members(body).objectOf(access);
    if (access.has("->") && !body.scope.isLibrary() && !access.get("argument").is("this")) {
      body.out.failIf(
          body.code.isZero(object.operand()), "this calls a method through a null pointer");
    }
    if (name.is("destructor_name")) {
      body.out.notice(
          "After the destructor on line %d, rfx finds a read of the object, but not a write or a second destructor that reads nothing.");
      if (object.type().plain() instanceof ClassType owner
          && body.destruction.hasVirtualDestructor(owner)) {
        body.out.notice(
            "On line %d rfx ends the life of only the " + owner + " in a derived object.");
      }
      body.destruction.destroyWhatever(object);
      body.destruction.endLife(object.operand(), object.type());
      return Value.VOID;
    }
    Symbol member = access.has(".*") ? null : new Members(body).find(object, name);
    Value function =
        member == null
            ? body.expressions.value(name)
            : member instanceof Symbol.Functions
                ? null
                : new Members(body).of(object, member, name);
    body.out.at(call.span());
    Arguments arguments = body.arguments(call.get("arguments"));
    if (member instanceof Symbol.Functions methods) {
      return body.invocation.byName(call, body.item(name), methods.declared(), object, arguments);
    }
    return member == null
        ? body.invocation.throughPointer(requireNonNull(function), object, arguments)
        : body.invocation.onValue(requireNonNull(function), arguments);
  }

  /** A function that is named without being called. */
  Value function(Symbol.Functions functions, Node name) {
    Symbol standard =
        functions.declared().stream().anyMatch(Routine::isDefined)
            ? null
            : body.semantics.library.c.find(Names.last(name));
    List<Routine> routines =
        Signatures.distinct(
            (standard instanceof Symbol.Functions known ? known : functions).declared());
    Instance instance =
        routines.size() == 1 ? Signatures.deduce(routines.get(0), explicit(name), List.of()) : null;
    if (instance == null) {
      throw name.error(
          "rfx cannot tell which " + Names.last(name) + " is meant; call it from a lambda");
    }
    instance.settledResult();
    Operand address = body.out.evaluated ? body.unit.virtuals().pointerTo(instance) : Operand.of(0);
    return Value.at(instance.signature(), address);
  }
}
