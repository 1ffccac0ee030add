package rfx.lang.c.object;

import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.value.Value;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;

/** The built-in operators on scalars, folded where their operands are constants. */
public record Arithmetic(Emitter out) {

  public Operator operator(String sign) {
    return Operator.of(sign)
        .orElseThrow(() -> out.error("rfx cannot run " + sign + "; use the other operators"));
  }

  /** The usual arithmetic out.conversions. */
  public static Basic common(CType left, CType right) {
    Basic a = left.promoted();
    Basic b = right.promoted();
    Basic higher = a.compareTo(b) > 0 ? a : b;
    return higher == Basic.LONG_LONG && (a == Basic.UNSIGNED_LONG || b == Basic.UNSIGNED_LONG)
        ? Basic.UNSIGNED_LONG_LONG
        : higher;
  }

  /** For two scalar prvalues. */
  public Value binary(String sign, Value left, Value right) {
    Operator operator = operator(sign);
    boolean compares = operator.compareTo(Operator.EQUAL) >= 0;
    if (left.type().isPointer() || right.type().isPointer()) {
      return compares ? comparePointers(operator, left, right) : onPointers(operator, left, right);
    }
    boolean shifts = operator == Operator.SHIFT_LEFT || operator == Operator.SHIFT_RIGHT;
    Basic type = shifts ? left.type().promoted() : common(left.type(), right.type());
    Operand second = out.conversions.operand(right, shifts ? Basic.LONG : type);
    Operand first = out.conversions.operand(left, type);
    Scalar scalar = type.scalar();
    boolean mayOverflow =
        operator.compareTo(Operator.REMAINDER) <= 0
            && scalar.isSigned()
            && !scalar.isFloat()
            && !out.unit.expansion().wraps();
    if (mayOverflow
        && (first.known().isEmpty()
            || second.known().isEmpty()
            || operator.overflows(scalar, first.known().getAsLong(), second.known().getAsLong()))) {
      Operand.Register result = out.code.register();
      out.code.add(new Instruction.Compute(result, operator, scalar, first, second, true));
      return Value.of(type, result);
    }
    return Value.of(
        compares ? truthType() : type, out.code.calculate(operator, scalar, first, second));
  }

  public CType truthType() {
    return out.cpp ? Basic.BOOL : Basic.INT;
  }

  private Value comparePointers(Operator operator, Value left, Value right) {
    CType type = left.type() instanceof CType.Pointer ? left.type() : right.type();
    Operand first = out.conversions.operand(left, type);
    Operand second = out.conversions.operand(right, type);
    return Value.of(truthType(), out.code.calculate(operator, Scalar.U64, first, second));
  }

  private Value onPointers(Operator operator, Value left, Value right) {
    if (operator == Operator.ADD && !left.type().isPointer()) {
      return onPointers(operator, right, left);
    }
    if (!(left.type() instanceof CType.Pointer pointer)
        || (operator != Operator.ADD && operator != Operator.SUBTRACT)) {
      throw out.illFormed("this operator takes no pointer; cast it to uintptr_t");
    }
    out.unit.unchecked().moves(pointer.to(), out.code.span());
    if (!right.type().isPointer()) {
      Operand bytes = scaled(right, pointer.to());
      return Value.of(pointer, out.code.calculate(operator, Scalar.POINTER, left.operand(), bytes));
    }
    Operand step = Operand.of(pointer.to().size());
    Operand bytes =
        out.code.calculate(Operator.SUBTRACT, Scalar.I64, left.operand(), right.operand());
    return Value.of(Basic.LONG, out.code.calculate(Operator.DIVIDE, Scalar.I64, bytes, step));
  }

  /** A count of elements in bytes. */
  public Operand scaled(Value count, CType element) {
    Operand number = out.conversions.operand(count, Basic.LONG);
    return out.code.calculate(Operator.MULTIPLY, Scalar.I64, number, Operand.of(element.size()));
  }

  /** What is added to an object of a type for a value, which for a pointer counts elements. */
  public Operand step(Value count, CType type) {
    return type instanceof CType.Pointer pointer
        ? scaled(count, pointer.to())
        : out.conversions.operand(count, type);
  }

  public Value unary(String sign, Value operand) {
    if (operand.type().isPointer()) {
      return operand;
    }
    Basic type = operand.type().promoted();
    Value value = out.conversions.to(operand, type);
    Value minusOne = out.conversions.to(Value.constant(Basic.INT, -1), type);
    return sign.equals("+") ? value : binary(sign.equals("-") ? "*" : "^", value, minusOne);
  }
}
