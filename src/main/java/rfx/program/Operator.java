package rfx.program;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The binary operators. Arithmetic wraps round, and a comparison gives 0 or 1. */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  AND("&"),
  OR("|"),
  XOR("^"),
  NAND,
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  MIN,
  MAX,
  /** The right operand, which makes an update an exchange. */
  REPLACE,
  EQUAL("=="),
  UNEQUAL("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  /** Whether the true result does not fit the type. */
  ADD_OVERFLOWS,
  SUBTRACT_OVERFLOWS,
  MULTIPLY_OVERFLOWS;

  private final @Nullable String sign;

  Operator() {
    this(null);
  }

  Operator(@Nullable String sign) {
    this.sign = sign;
  }

  /** The operator that C and Rust both write with this sign. */
  public static Optional<Operator> of(String sign) {
    for (Operator each : values()) {
      if (sign.equals(each.sign)) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }

  /** Whether it gives a truth value for truth values, and cannot fail. */
  public boolean decides() {
    return this == AND || this == OR || this == XOR || compares();
  }

  public boolean compares() {
    return compareTo(EQUAL) >= 0 && compareTo(AT_LEAST) <= 0;
  }

  public boolean divides() {
    return this == DIVIDE || this == REMAINDER;
  }

  /** Whether Rust checks it, and panics if it goes wrong. */
  public boolean isChecked() {
    return this == SHIFT_LEFT || this == SHIFT_RIGHT || compareTo(ADD_OVERFLOWS) >= 0;
  }

  /**
   * The result for operands that are first converted to the type; a shift's count is not.
   *
   * @throws ArithmeticException where C leaves it undefined; the message completes "this …"
   */
  public long apply(Scalar type, long left, long right) {
    if (type.isFloat()) {
      return applyToFloats(type, Double.longBitsToDouble(left), Double.longBitsToDouble(right));
    }
    long a = type.wrap(left);
    long b = type.wrap(right);
    boolean signed = type.isSigned();
    int order = signed ? Long.compare(a, b) : Long.compareUnsigned(a, b);
    return type.wrap(
        switch (this) {
          case ADD -> type == Scalar.POINTER ? Address.moved(a, b) : a + b;
          case SUBTRACT -> type == Scalar.POINTER ? Address.moved(a, -b) : a - b;
          case MULTIPLY -> a * b;
          case DIVIDE -> signed ? a / divisor(b) : Long.divideUnsigned(a, divisor(b));
          case REMAINDER -> signed ? a % divisor(b) : Long.remainderUnsigned(a, divisor(b));
          case AND -> a & b;
          case OR -> a | b;
          case XOR -> a ^ b;
          case NAND -> type == Scalar.BOOL ? 1 - (a & b) : ~(a & b);
          case SHIFT_LEFT -> a << count(type, right);
          case SHIFT_RIGHT -> signed ? a >> count(type, right) : a >>> count(type, right);
          case MIN -> order <= 0 ? a : b;
          case MAX -> order >= 0 ? a : b;
          case REPLACE -> b;
          case EQUAL -> truth(order == 0);
          case UNEQUAL -> truth(order != 0);
          case LESS -> truth(order < 0);
          case AT_MOST -> truth(order <= 0);
          case GREATER -> truth(order > 0);
          case AT_LEAST -> truth(order >= 0);
          case ADD_OVERFLOWS -> truth(ADD.overflows(type, a, b));
          case SUBTRACT_OVERFLOWS -> truth(SUBTRACT.overflows(type, a, b));
          case MULTIPLY_OVERFLOWS -> truth(MULTIPLY.overflows(type, a, b));
        });
  }

  /** Whether the true result does not fit an integer type. */
  public boolean overflows(Scalar type, long left, long right) {
    long a = type.wrap(left);
    long b = type.wrap(right);
    if (type.size() == Long.BYTES && !type.isSigned()) {
      return switch (this) {
        case ADD -> Long.compareUnsigned(a + b, a) < 0;
        case SUBTRACT -> Long.compareUnsigned(a, b) < 0;
        case MULTIPLY -> a != 0 && Long.divideUnsigned(a * b, a) != b;
        default -> false;
      };
    }
    try {
      long result =
          switch (this) {
            case ADD -> Math.addExact(a, b);
            case SUBTRACT -> Math.subtractExact(a, b);
            case MULTIPLY -> Math.multiplyExact(a, b);
            case DIVIDE, REMAINDER -> b == -1 ? Math.negateExact(a) : 0;
            default -> 0;
          };
      return type.wrap(result) != result;
    } catch (ArithmeticException beyondLong) {
      return true;
    }
  }

  private long applyToFloats(Scalar type, double a, double b) {
    return switch (this) {
      case ADD -> real(type, a + b);
      case SUBTRACT -> real(type, a - b);
      case MULTIPLY -> real(type, a * b);
      case DIVIDE -> real(type, a / b);
      case REMAINDER -> real(type, a % b);
      case MIN -> real(type, Math.min(a, b));
      case MAX -> real(type, Math.max(a, b));
      case REPLACE -> real(type, b);
      case EQUAL -> truth(a == b);
      case UNEQUAL -> truth(a != b);
      case LESS -> truth(a < b);
      case AT_MOST -> truth(a <= b);
      case GREATER -> truth(a > b);
      case AT_LEAST -> truth(a >= b);
      default -> throw new ArithmeticException("treats a floating-point number as an integer");
    };
  }

  private static long real(Scalar type, double value) {
    return type.wrap(Double.doubleToRawLongBits(value));
  }

  private static long truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private static long divisor(long value) {
    if (value == 0) {
      throw new ArithmeticException("divides by zero");
    }
    return value;
  }

  private static int count(Scalar type, long value) {
    if (value < 0 || value >= Math.max(32, 8 * type.size())) {
      throw new ArithmeticException("shifts by " + value + ", which C leaves undefined");
    }
    return (int) value;
  }
}
