package rfx.export;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;

/** Numbers as text formats want them: short, with a point, in any locale. */
final class Numbers {
  private Numbers() {}

  static String of(double value) {
    return BigDecimal.valueOf(value)
        .setScale(2, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Fills in a pattern, with each double written so. */
  static String format(String pattern, Object... values) {
    return pattern.formatted(
        Arrays.stream(values)
            .map(value -> value instanceof Double number ? of(number) : value)
            .toArray());
  }
}
