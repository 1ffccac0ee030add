package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.List;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.IllFormed;
import rfx.lang.c.types.Names;
import rfx.lang.c.types.Scope;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;

/** Finds the parts of an object. */
record Members(Body body) {

  /** What stands before the dot or the arrow. */
  Value objectOf(Node access) {
    Value object = body.operand(access, "argument");
    if (!access.has("->")) {
      return object;
    }
    for (int depth = 0; object.ownClass() != null && depth < 10; depth++) {
      object = body.invocation.method(object, "operator->");
    }
    return body.operators.dereference(object);
  }

  Symbol find(Value object, Node name) {
    ClassType owner = object.ownClass();
    if (owner == null || object.type().isAtomic()) {
      throw owner == null
          ? new IllFormed(name.span(), object.type() + " has no members")
          : name.error("rfx cannot reach into an atomic struct; load it into a variable first");
    }
    Scope home =
        name.is("qualified_identifier") ? Names.qualifier(name, body.scope) : owner.scope();
    Symbol found = home == null ? null : home.find(Names.last(name));
    if (found == null) {
      throw Names.noMember(name, owner, Names.last(name));
    }
    return found;
  }

  Value field(Node access) {
    if (access.has(".*")) {
      throw access.error("rfx has pointers only to member functions; use a lambda");
    }
    Value object = objectOf(access);
    Symbol member = find(object, access.get("field"));
    Value value = of(object, member, access.get("field"));
    if (member instanceof Symbol.Field field
        && hasNeighbour(field.owner(), field.name())
        && isPointedTo(access, value.type())) {
      body.unit.unchecked().pointsInto(value.type(), access.span());
    }
    return value;
  }

  /** Whether another member lies behind one. */
  static boolean hasNeighbour(ClassType owner, String member) {
    List<Member> all = owner.members();
    return !owner.isUnion() && !all.get(all.size() - 1).name().equals(member);
  }

  /** Whether an expression stands for its address, or for that of an element. */
  static boolean isPointedTo(Node expression, CType type) {
    Node use = requireNonNull(expression.parent());
    if (use.is("parenthesized_expression", "comma_expression")) {
      return isPointedTo(use, type);
    }
    if (type.plain() instanceof CType.Array array) {
      return use.is("subscript_expression")
          ? isPointedTo(use, array.element())
          : !use.is("sizeof_expression", "for_range_loop");
    }
    return use.is("pointer_expression") && use.has("&");
  }

  Value of(Value object, Symbol member, Node name) {
    return member instanceof Symbol.Field field
        ? body.out.parts.field(object, field)
        : new Expressions(body).of(member, name.text());
  }
}
