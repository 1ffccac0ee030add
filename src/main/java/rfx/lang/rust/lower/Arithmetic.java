package rfx.lang.rust.lower;

import java.util.List;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.infer.Typed;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Ty;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** The operators on scalars, with the checks of a debug build. */
record Arithmetic(Emitter emitter, FunctionBuilder code) {

  void failIf(Operand condition, String what) {
    code.failIf(condition, what, false);
  }

  Operand unary(String operator, Ty type, Operand operand) {
    Scalar scalar = Layouts.scalarOf(type);
    if (operator.equals("!")) {
      return code.calculate(
          Operator.XOR, scalar, operand, Operand.of(scalar == Scalar.BOOL ? 1 : -1));
    }
    return scalar.isFloat()
        ? code.calculate(
            Operator.MULTIPLY, scalar, operand, Operand.of(Double.doubleToLongBits(-1)))
        : checked(Operator.SUBTRACT, scalar, Operand.of(0), operand);
  }

  Operand binary(Typed.Binary binary) {
    String operator = binary.operator();
    if (operator.equals("&&") || operator.equals("||")) {
      Operand first = emitter.values.condition(binary.left());
      if (first instanceof Operand.Constant known) {
        return (known.value() != 0) == operator.equals("||")
            ? first
            : emitter.values.condition(binary.right());
      }
      Register result = code.copyOf(first);
      Operand goesOn = operator.equals("&&") ? result : unary("!", Ty.of(Primitive.BOOL), result);
      Runnable second = () -> code.move(result, emitter.values.scalar(binary.right()));
      code.when(goesOn, () -> emitter.scopes.sometimes(second));
      return result;
    }
    Ty type = emitter.typeOf(binary.left());
    if (emitter.layouts.cells(type) == 2) {
      return compareWide(
          operator, emitter.values.of(binary.left()), emitter.values.of(binary.right()));
    }
    Operand left = emitter.values.scalar(binary.left());
    return apply(operator, type, left, emitter.values.scalar(binary.right()));
  }

  /** Pointers with a length or a type compare by their addresses, and then by that. */
  private Operand compareWide(String sign, List<Operand> left, List<Operand> right) {
    Operator operator = Operator.of(sign).orElseThrow();
    Register result = code.copyOf(code.compute(operator, Scalar.U64, left.get(0), right.get(0)));
    code.when(
        code.compute(Operator.EQUAL, Scalar.U64, left.get(0), right.get(0)),
        () -> code.move(result, code.compute(operator, Scalar.U64, left.get(1), right.get(1))));
    return result;
  }

  Operand apply(String sign, Ty type, Operand left, Operand right) {
    Scalar scalar = Layouts.scalarOf(type);
    Operator operator = Operator.of(sign).orElseThrow();
    return switch (operator) {
      case ADD, SUBTRACT, MULTIPLY -> checked(operator, scalar, left, right);
      case DIVIDE, REMAINDER -> divide(operator, scalar, left, right);
      case SHIFT_LEFT, SHIFT_RIGHT -> shift(operator, scalar, left, right);
      case AND, OR, XOR -> bitwise(operator, scalar, left, right);
      default -> code.calculate(operator, scalar, left, right);
    };
  }

  private Operand bitwise(Operator operator, Scalar type, Operand left, Operand right) {
    if (type.isFloat()) {
      throw new Unsupported("this operator is for integers; convert with to_bits");
    }
    return code.calculate(operator, type, left, right);
  }

  private Operand checked(Operator operator, Scalar type, Operand left, Operand right) {
    if (!type.isFloat()) {
      Operator overflows = Operator.valueOf(operator + "_OVERFLOWS");
      String noun =
          switch (operator) {
            case ADD -> "an addition";
            case SUBTRACT -> "a subtraction";
            default -> "a multiplication";
          };
      failIf(code.calculate(overflows, type, left, right), noun + " overflows");
    }
    return code.calculate(operator, type, left, right);
  }

  private Operand divide(Operator operator, Scalar type, Operand left, Operand right) {
    if (!type.isFloat()) {
      failIf(code.calculate(Operator.EQUAL, type, right, Operand.of(0)), "this divides by zero");
      Operand negates = code.calculate(Operator.EQUAL, type, right, Operand.of(-1));
      if (type.isSigned() && !negates.equals(Operand.of(0))) {
        Operand least = code.calculate(Operator.SUBTRACT_OVERFLOWS, type, Operand.of(0), left);
        failIf(code.calculate(Operator.AND, Scalar.BOOL, negates, least), "a division overflows");
      }
    }
    return code.calculate(operator, type, left, right);
  }

  private Operand shift(Operator operator, Scalar type, Operand left, Operand right) {
    Operand bits = Operand.of((long) Byte.SIZE * type.size());
    failIf(code.calculate(Operator.AT_LEAST, Scalar.U64, right, bits), "a shift overflows");
    return bitwise(operator, type, left, right);
  }
}
