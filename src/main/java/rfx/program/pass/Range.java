package rfx.program.pass;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import rfx.program.Operator;
import rfx.program.Scalar;

/** The integers from one to another. A register holds one of them, modulo 2 to the 64. */
record Range(BigInteger least, BigInteger most) {
  private static final Range FALSE = of(0);
  private static final Range TRUE = of(1);
  private static final Range EITHER = new Range(ZERO, ONE);

  static Range of(long value) {
    return new Range(BigInteger.valueOf(value), BigInteger.valueOf(value));
  }

  private static Range of(Scalar type) {
    BigInteger half = ONE.shiftLeft(Byte.SIZE * type.size() - 1);
    return type == Scalar.BOOL
        ? EITHER
        : type.isSigned()
            ? new Range(half.negate(), half.subtract(ONE))
            : new Range(ZERO, half.shiftLeft(1).subtract(ONE));
  }

  boolean mayBeTrue() {
    return !equals(FALSE);
  }

  boolean mayBeFalse() {
    return least.signum() <= 0 && most.signum() >= 0;
  }

  boolean fits(Scalar type) {
    return of(type).covers(this);
  }

  private boolean covers(Range other) {
    return least.compareTo(other.least) <= 0 && most.compareTo(other.most) >= 0;
  }

  /** After a conversion to an integer type. */
  Range as(Scalar type) {
    if (fits(type)) {
      return this;
    }
    Range wrapped = of(type.wrap(least.longValue()));
    return least.equals(most) && wrapped.fits(type) ? wrapped : of(type);
  }

  Range or(Range other) {
    return new Range(least.min(other.least), most.max(other.most));
  }

  /** Likewise, but an end that moves goes on to a power of two, so that it soon stops moving. */
  Range widenedTo(Range other) {
    Range both = or(other);
    return new Range(
        both.least.equals(least)
            ? least
            : both.least.signum() >= 0 ? ZERO : ONE.shiftLeft(both.least.bitLength()).negate(),
        both.most.equals(most) ? most : ONE.shiftLeft(both.most.bitLength()).subtract(ONE));
  }

  /** What an operator gives for operands of an integer type. */
  static Range of(Operator operator, Scalar type, Range left, Range right) {
    Range a = left.as(type);
    Range b = right.as(type);
    return switch (operator) {
      case EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST ->
          a.where(operator, b, true) == null
              ? FALSE
              : a.where(operator, b, false) == null ? TRUE : EITHER;
      case ADD_OVERFLOWS -> a.plus(b).fits(type) ? FALSE : EITHER;
      case SUBTRACT_OVERFLOWS -> a.minus(b).fits(type) ? FALSE : EITHER;
      case MULTIPLY_OVERFLOWS -> a.times(b).fits(type) ? FALSE : EITHER;
      // A pointer that strays takes a tag.
      case ADD -> type == Scalar.POINTER ? of(type) : a.plus(b).as(type);
      case SUBTRACT -> type == Scalar.POINTER ? of(type) : a.minus(b).as(type);
      case MULTIPLY -> a.times(b).as(type);
      case MIN -> new Range(a.least.min(b.least), a.most.min(b.most));
      case MAX -> new Range(a.least.max(b.least), a.most.max(b.most));
      case SHIFT_LEFT ->
          new Range(ZERO, BigInteger.valueOf(Long.SIZE)).covers(right)
              ? a.times(
                      new Range(
                          ONE.shiftLeft(right.least.intValue()),
                          ONE.shiftLeft(right.most.intValue())))
                  .as(type)
              : of(type);
      default ->
          a.least.signum() < 0 || b.least.signum() < 0 ? of(type) : a.upTo(operator, b, type);
    };
  }

  /** For operands that are not negative. */
  private Range upTo(Operator operator, Range other, Scalar type) {
    return switch (operator) {
      case AND -> new Range(ZERO, most.min(other.most));
      case OR, XOR ->
          new Range(ZERO, ONE.shiftLeft(most.max(other.most).bitLength()).subtract(ONE));
      case DIVIDE, SHIFT_RIGHT -> new Range(ZERO, most);
      case REMAINDER -> new Range(ZERO, most.min(other.most.subtract(ONE).max(ZERO)));
      default -> of(type);
    };
  }

  private Range plus(Range other) {
    return new Range(least.add(other.least), most.add(other.most));
  }

  private Range minus(Range other) {
    return new Range(least.subtract(other.most), most.subtract(other.least));
  }

  private Range times(Range other) {
    return times(other.least).or(times(other.most));
  }

  private Range times(BigInteger factor) {
    BigInteger first = least.multiply(factor);
    BigInteger second = most.multiply(factor);
    return new Range(first.min(second), first.max(second));
  }

  /** The part for which a comparison with one of some others can have an outcome; null if none. */
  @Nullable Range where(Operator comparison, Range other, boolean outcome) {
    return switch (comparison) {
      case EQUAL -> outcome ? within(other.least, other.most) : without(other);
      case UNEQUAL -> where(Operator.EQUAL, other, !outcome);
      case LESS -> outcome ? within(least, other.most.subtract(ONE)) : within(other.least, most);
      case AT_LEAST -> where(Operator.LESS, other, !outcome);
      case GREATER -> outcome ? within(other.least.add(ONE), most) : within(least, other.most);
      case AT_MOST -> where(Operator.GREATER, other, !outcome);
      default -> this;
    };
  }

  private @Nullable Range without(Range other) {
    return other.least.equals(other.most)
        ? within(
            least.equals(other.least) ? least.add(ONE) : least,
            most.equals(other.most) ? most.subtract(ONE) : most)
        : this;
  }

  private @Nullable Range within(BigInteger low, BigInteger high) {
    Range part = new Range(least.max(low), most.min(high));
    return part.least.compareTo(part.most) <= 0 ? part : null;
  }
}
