package rfx.lang.c.lower;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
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
    Arguments operands = body.operands(node.get("left"), node.get("right"));
    boolean shifts = sign.equals("<<") || sign.equals(">>");
    return binary(sign, body.out.cpp && shifts ? operands.sequenced() : operands);
  }

  Value binary(String sign, Value left, Value right) {
    return binary(sign, body.out.given(List.of(left, right)));
  }

  /** Whether a comparison holds, as a full expression. */
  Operand holds(String sign, Value left, Value right) {
    return body.cleanups.full(() -> body.conversions.truth(binary(sign, left, right)));
  }

  private Value binary(String sign, Arguments operands) {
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
    return body.out.arithmetic.binary(sign, left, right);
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
    Operand truth = body.conversions.truth(value);
    Operand opposite = body.code.calculate(Operator.EQUAL, Scalar.BOOL, truth, Operand.of(0));
    return Value.of(body.out.arithmetic.truthType(), opposite);
  }

  /** Calls an operator function, if one suits. */
  @Nullable Value overloaded(String sign, Arguments operands) {
    List<Value> values = operands.values();
    boolean hasClass =
        values.stream().anyMatch(each -> each.ownClass() != null && !each.type().isAtomic());
    boolean hasEnum = values.stream().anyMatch(each -> each.type().plain() instanceof EnumType);
    if (!body.out.cpp || !(hasClass || hasEnum)) {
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
    return unary(sign, body.operand(node, "argument"));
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
        yield operand.address();
      }
      default -> body.out.arithmetic.unary(sign, body.conversions.scalar(operand));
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
    Arguments operands = body.operands(node.get("argument"), node.get("indices").child(0));
    Value own = overloaded("[]", body.out.cpp ? operands.sequenced() : operands);
    if (own != null) {
      return own;
    }
    Value array = operands.get(0);
    Value start = operands.scalar(0);
    Value index = operands.scalar(1);
    operands.finish();
    if (!(array.type().withoutConst() instanceof CType.Array type)) {
      return dereference(body.out.arithmetic.binary("+", start, index));
    }
    Operand position = body.conversions.operand(index, Basic.LONG);
    if (type.length() > 1 || (type.length() == 1 && !isLastMember(node.get("argument")))) {
      checkIndex(position, type, node);
    }
    return body.out.parts.element(array, position);
  }

  /**
   * The interpreter knows only whole objects, and would let an index stray into the next member.
   */
  private void checkIndex(Operand index, CType.Array type, Node node) {
    // The address just past the end may be taken.
    Operator beyond = Members.isPointedTo(node, Basic.VOID) ? Operator.GREATER : Operator.AT_LEAST;
    Operand outside = body.code.calculate(beyond, Scalar.U64, index, Operand.of(type.length()));
    body.out.failIf(outside, "this index is out of the bounds of an array of " + type.length());
  }

  /** Old code ends a struct with an array of one, and allocates room for more. */
  private boolean isLastMember(Node array) {
    return array.is("field_expression")
        && !(body.scope.typeOf(array.get("argument")).pointee().plain() instanceof ClassType owner
            && Members.hasNeighbour(owner, array.get("field").text()));
  }

  Value fold(Node node) {
    String sign = signOf(node);
    List<Item> items = new ArrayList<>();
    boolean fromLeft = node.get("left").is("...");
    for (Node side : List.of(node.get("left"), node.get("right"))) {
      if (side.contains(this::isPack)) {
        items.addAll(body.item(side).expanded());
      } else if (!side.is("...")) {
        fromLeft = side.role().equals("left");
        items.add(body.item(side));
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
      values.set(at, binary(sign, values.get(at), right));
    }
    return values.isEmpty() ? Value.VOID : values.get(values.size() - 1);
  }

  private boolean isPack(Node node) {
    return node.children().isEmpty() && body.scope.lookUp(node.text()) instanceof Symbol.Several;
  }
}
