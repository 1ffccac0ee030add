package rfx.lang.c.lower;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.EnumType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Names;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.value.Overloads;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;

/** Operators, which are the user's own where an operand is of a class. */
record Operators(Body body) {

  static String signOf(Node node) {
    return node.get("operator").text().strip();
  }

  Value binary(Node node) {
    String sign = signOf(node);
    if (sign.equals("&&") || sign.equals("||")) {
      return new Conditionals(body).logical(node);
    }
    Arguments operands =
        body.out
            .evaluate(List.of(body.item(node.get("left")), body.item(node.get("right"))))
            .ofOperator();
    return binary(
        sign,
        body.out.cpp && (sign.equals("<<") || sign.equals(">>")) ? operands.sequenced() : operands);
  }

  Value binary(String sign, Arguments operands) {
    Value own = overloaded(sign, operands);
    if (own == null && (sign.equals("==") || sign.equals("!="))) {
      own = rewritten(sign, operands);
    }
    if (own != null) {
      return own;
    }
    Value left = operands.scalar(0);
    Value right = operands.scalar(1);
    operands.finish();
    return body.arithmetic.binary(sign, left, right);
  }

  /** C++20 takes {@code ==} for {@code !=} too, and either way round. */
  private @Nullable Value rewritten(String sign, Arguments operands) {
    Value equal = sign.equals("!=") ? overloaded("==", operands) : null;
    if (equal == null) {
      equal = overloaded("==", body.out.given(List.of(operands.get(1), operands.get(0))));
    }
    return equal == null || sign.equals("==") ? equal : not(equal);
  }

  private Value not(Value value) {
    return Value.of(
        body.arithmetic.truthType(),
        body.code.calculate(
            Operator.EQUAL, Scalar.BOOL, body.conversions.truth(value), Operand.of(0)));
  }

  /** Calls an operator function, if one suits. */
  @Nullable Value overloaded(String sign, Arguments operands) {
    List<Value> values = operands.values();
    boolean hasClass =
        values.stream().anyMatch(each -> each.ownClass() != null && !each.type().isAtomic());
    if (!body.out.cpp
        || !(hasClass
            || values.stream().anyMatch(each -> each.type().plain() instanceof EnumType))) {
      return null;
    }
    Instance chosen = Overloads.operator("operator" + sign, body.scope, values, hasClass);
    return chosen == null ? null : body.invocation.invokeOperator(chosen, operands);
  }

  Value unary(Node node) {
    String sign = signOf(node);
    Node argument = node.get("argument");
    if (sign.equals("&")
        && argument.is("qualified_identifier")
        && Names.find(argument, body.scope) instanceof Symbol.Field) {
      throw node.error("rfx has pointers only to member functions; use a lambda");
    }
    Value operand = body.expressions.value(argument);
    body.out.at(node.span());
    return unary(sign, operand);
  }

  Value unary(String sign, Value operand) {
    Value own = overloaded(sign, body.out.given(List.of(operand)));
    if (own != null) {
      return own;
    }
    return switch (sign) {
      case "!" -> not(operand);
      case "*" -> dereference(operand);
      case "&" -> {
        if (!operand.isInMemory()) {
          throw body.out.error("rfx cannot take the address of this; copy it to a variable");
        }
        yield Value.of(new CType.Pointer(operand.type()), operand.operand());
      }
      default -> body.arithmetic.unary(sign, body.conversions.scalar(operand));
    };
  }

  Value dereference(Value pointer) {
    Value address = body.conversions.scalar(pointer);
    if (!(address.type() instanceof CType.Pointer type)) {
      throw body.out.illFormed(address.type() + " is no pointer");
    }
    return Value.at(type.to(), address.operand());
  }

  Value subscript(Node node) {
    if (node.get("indices").children().size() != 1) {
      throw node.error("rfx takes one index in square brackets; put round brackets around a comma");
    }
    Arguments operands =
        body.out
            .evaluate(
                List.of(body.item(node.get("argument")), body.item(node.get("indices").child(0))))
            .ofOperator();
    Value own = overloaded("[]", body.out.cpp ? operands.sequenced() : operands);
    if (own != null) {
      return own;
    }
    Value array = operands.get(0);
    Value start = operands.scalar(0);
    Value index = operands.scalar(1);
    operands.finish();
    if (!(array.type().withoutConst() instanceof CType.Array type)) {
      return dereference(body.arithmetic.binary("+", start, index));
    }
    checkIndex(index, type, node);
    return body.parts
        .element(array, body.conversions.operand(index, CType.Basic.LONG))
        .within(array.temporary());
  }

  /**
   * The interpreter knows only whole objects, and would let an index stray into the next member.
   */
  private void checkIndex(Value index, CType.Array type, Node node) {
    Node parent = node.parent();
    while (parent != null && parent.is("parenthesized_expression", "comma_expression")) {
      parent = parent.parent();
    }
    boolean onlyAddress = parent != null && parent.is("pointer_expression") && parent.has("&");
    if ((type.length() > 1 || (type.length() == 1 && !isLastMember(node.get("argument"))))
        && index.type().isArithmetic()) {
      Operand outside =
          body.code.calculate(
              onlyAddress ? Operator.GREATER : Operator.AT_LEAST,
              Scalar.U64,
              body.conversions.operand(index, CType.Basic.LONG),
              Operand.of(type.length()));
      body.out.failIf(outside, "this index is out of the bounds of an array of " + type.length());
    }
  }

  /** Old code ends a struct with an array of one, and allocates room for more. */
  private boolean isLastMember(Node array) {
    if (!array.is("field_expression")) {
      return false;
    }
    CType object = body.typeOf(array.get("argument")).decayed();
    if (!((object instanceof CType.Pointer pointer ? pointer.to().plain() : object)
        instanceof ClassType owner)) {
      return true;
    }
    List<ClassType.Member> members = owner.members();
    return owner.isUnion()
        || members.get(members.size() - 1).name().equals(array.get("field").text());
  }

  Value fold(Node node) {
    String sign = signOf(node);
    List<Item> items = new ArrayList<>();
    boolean fromLeft = node.get("left").is("...");
    for (Node side : List.of(node.get("left"), node.get("right"))) {
      if (side.contains(
          each ->
              each.children().isEmpty()
                  && body.scope.lookUp(each.text()) instanceof Symbol.Several)) {
        Names.expand(side, body.scope).forEach(scope -> items.add(new Item(side, scope)));
      } else if (!side.is("...")) {
        fromLeft = side.role().equals("left");
        items.add(new Item(side, body.scope));
      }
    }
    if (sign.equals("&&") || sign.equals("||")) {
      return new Conditionals(body).logical(sign.equals("&&"), items);
    }
    Arguments operands = body.out.evaluate(items).ofOperator();
    if (sign.matches("[-+*/%&|^]|[<>]=?|[=!]=")) {
      operands.finish();
    }
    List<Value> values = new ArrayList<>(operands.values());
    while (values.size() > 1 && !sign.equals(",")) {
      int at = fromLeft ? 0 : values.size() - 2;
      Value right = values.remove(at + 1);
      values.set(at, binary(sign, body.out.given(List.of(values.get(at), right))));
    }
    return values.isEmpty() ? Value.VOID : values.get(values.size() - 1);
  }
}
