package rfx.lang.c.lower;

import java.util.List;
import java.util.function.Predicate;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;

/** Assignments, increments and decrements. On an atomic of C each is one seq_cst access. */
record Assignments(Body body) {

  Value assign(Node node) {
    String sign = Operators.signOf(node);
    if (!body.out.cpp) {
      Arguments sides = body.operands(node.get("right"), node.get("left"));
      Value source = sides.work(0, () -> body.conversions.load(sides.get(0)));
      String target = node.get("left").text();
      Predicate<Node> writes = part -> part.is("update_expression", "assignment_expression");
      if (node.get("right").contains(writes.and(part -> part.child(0).text().equals(target)))) {
        body.out.notice(
            "Line %d writes twice to one object, which C leaves undefined unless something orders the two. rfx writes the left side last.");
      }
      sides.finish();
      return assign(sign, sides.get(1), source);
    }
    // C++17 evaluates the right side first.
    Value right = body.value(node.get("right"));
    boolean early = right.type().isScalar() && body.scope.typeOf(node.get("left")).isScalar();
    Value source = early ? body.conversions.load(right) : right;
    return assign(sign, body.operand(node, "left"), source);
  }

  Value assign(String sign, Value target, Value source) {
    if (!target.isInMemory()) {
      throw body.out.illFormed("this cannot be assigned to");
    }
    ClassType owner = target.ownClass();
    if (sign.equals("=")
        && owner != null
        && !target.type().isAtomic()
        && source.ownClass() == owner
        && Triviality.copies(owner)) {
      body.construction.copy(target.operand(), body.conversions.load(source).operand(), owner);
      return target;
    }
    Value own = body.operators.overloaded(sign, body.out.given(List.of(target, source)));
    if (own != null) {
      return own;
    }
    if (!sign.equals("=")) {
      return update(
          sign.substring(0, sign.length() - 1), target, body.conversions.scalar(source), false);
    }
    if (target.type().isAtomic()) {
      Value stored =
          owner != null
              ? body.conversions.load(source)
              : body.conversions.to(source, target.type());
      body.out.atomics.store(
          target, body.out.atomics.toWord(stored, target.type()), orderOf(target));
      return stored;
    }
    return store(target, source);
  }

  private Value store(Value target, Value source) {
    Value stored = body.conversions.to(source, target.type());
    body.code.store(target.operand(), stored.operand(), target.type().scalar());
    // Using the result reads nothing again.
    return body.out.cpp ? target.knownAs(stored.operand()) : stored;
  }

  Value step(Node node) {
    return step(
        Operators.signOf(node), body.operand(node, "argument"), node.all().get(0).isNamed());
  }

  Value step(String sign, Value target, boolean postfix) {
    Value one = Value.constant(CType.Basic.INT, 1);
    Value own =
        body.operators.overloaded(
            sign, body.out.given(postfix ? List.of(target, one) : List.of(target)));
    return own != null ? own : update(sign.substring(1), target, one, postfix);
  }

  private Value update(String sign, Value target, Value operand, boolean givesOld) {
    if (!target.isInMemory() || target.ownClass() != null) {
      throw body.out.error("rfx knows no " + sign + "= for " + target.type());
    }
    if (target.type().isAtomic()) {
      return updateAtomic(sign, target, operand, givesOld);
    }
    Value old = body.conversions.load(target);
    Value stored = store(target, body.out.arithmetic.binary(sign, old, operand));
    return givesOld ? old : stored;
  }

  private Value updateAtomic(String sign, Value target, Value operand, boolean givesOld) {
    CType type = target.type().plain();
    if (!"+-&|^".contains(sign) || operand.type().scalar().isFloat() != type.scalar().isFloat()) {
      throw body.out.error(
          "rfx cannot run " + sign + "= on an atomic; write the compare-exchange loop out");
    }
    Operator operator = body.out.arithmetic.operator(sign);
    if (type == Basic.BOOL && operator != Operator.OR) {
      Operand number = body.conversions.operand(operand, Basic.LONG);
      Operand beyond = body.code.calculate(Operator.GREATER, Scalar.U64, number, Operand.of(1));
      if (!beyond.equals(Operand.of(0))) {
        body.code.when(
            beyond,
            () ->
                body.code.add(
                    new Instruction.Refuse(
                        "rfx updates an atomic bool only with 0 or 1; write a store")));
      }
    }
    Operand step = body.out.arithmetic.step(operand, type);
    Operand old =
        body.code.update(target.operand(), operator, step, type.scalar(), orderOf(target));
    // An atomic wraps round, even if it is signed.
    Operand updated = body.code.compute(operator, type.scalar(), old, step);
    return Value.of(type, givesOld ? old : updated);
  }

  private Operand orderOf(Value atomic) {
    return body.unit.orders().implicit.of(atomic, false);
  }
}
