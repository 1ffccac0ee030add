package rfx.export;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as text formats want them: short, with a point, in any locale. */
final class Numbers {
  private Numbers() {}

  static String of(double value) {
    return BigDecimal.valueOf(value)
        .setScale(2, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
