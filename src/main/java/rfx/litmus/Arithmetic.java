package rfx.litmus;

import java.util.List;

/** C's binary operators on integers. */
final class Arithmetic {
  /** From the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<", ">", "<=", ">="),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private Arithmetic() {}

  /** How tightly a sign binds, from 0; -1 if it is no binary operator. */
  static int precedence(String sign) {
    for (int level = 0; level < LEVELS.size(); level++) {
      if (LEVELS.get(level).contains(sign)) {
        return level;
      }
    }
    return -1;
  }

  /** The type in which the operator computes. */
  static CType operandType(String sign, CType left, CType right) {
    return left.common(sign.equals("<<") || sign.equals(">>") ? left : right);
  }

  static CType resultType(String sign, CType operands) {
    return precedence(sign) == precedence("==") || precedence(sign) == precedence("<")
        ? CType.INT
        : operands;
  }

  static long apply(String sign, CType type, long left, long right, int offset) {
    boolean shift = sign.equals("<<") || sign.equals(">>");
    long a = type.convert(left);
    long b = shift ? right : type.convert(right);
    if (b == 0 && (sign.equals("/") || sign.equals("%"))) {
      throw new LitmusError(offset, "in some execution this divides by zero");
    }
    if (shift && (b < 0 || b >= Math.max(32, type.bits()))) {
      throw new LitmusError(
          offset, "in some execution this shifts by " + b + ", which C leaves undefined");
    }
    int order = type.signed() ? Long.compare(a, b) : Long.compareUnsigned(a, b);
    return type.convert(
        switch (sign) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "/" -> type.signed() ? a / b : Long.divideUnsigned(a, b);
          case "%" -> type.signed() ? a % b : Long.remainderUnsigned(a, b);
          case "&" -> a & b;
          case "|" -> a | b;
          case "^" -> a ^ b;
          case "<<" -> a << b;
          case ">>" -> type.signed() ? a >> b : a >>> b;
          case "==" -> order == 0 ? 1 : 0;
          case "!=" -> order != 0 ? 1 : 0;
          case "<" -> order < 0 ? 1 : 0;
          case "<=" -> order <= 0 ? 1 : 0;
          case ">" -> order > 0 ? 1 : 0;
          case ">=" -> order >= 0 ? 1 : 0;
          default -> throw new IllegalArgumentException(sign);
        });
  }
}
