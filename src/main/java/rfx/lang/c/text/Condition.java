package rfx.lang.c.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.program.Operator;
import rfx.program.Scalar;

/** The condition of an {@code #if}, computed in {@code intmax_t} and {@code uintmax_t}. */
final class Condition {
  /** The binary operators, from the loosest to the tightest. */
  private static final List<Set<String>> LEVELS =
      Stream.of("||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %")
          .map(Word::setOf)
          .toList();

  private static final Pattern INTEGER = Pattern.compile("(0x|0b|)(\\p{XDigit}+)([ul]*)");

  private record Integral(long value, boolean unsigned) {
    static Integral of(boolean truth) {
      return new Integral(truth ? 1 : 0, false);
    }
  }

  private final Word directive;
  private final Macros.Reader reader;
  private final Platform platform;
  private @Nullable Word current;

  Condition(Word directive, Macros.Reader reader, Platform platform) {
    this.directive = directive;
    this.reader = reader;
    this.platform = platform;
    current = reader.next();
  }

  boolean holds() {
    long value = choice(true).value();
    if (current != null) {
      throw current.error("expected an operator here, or the end of the line");
    }
    return value != 0;
  }

  private String sign() {
    return current == null ? "" : current.text();
  }

  private boolean accept(String sign) {
    boolean found = sign().equals(sign);
    current = found ? reader.next() : current;
    return found;
  }

  private void expect(String sign) {
    if (!accept(sign)) {
      throw (current == null ? directive : current)
          .error("expected '" + sign + "' in this condition");
    }
  }

  /** An operand that is not {@code live} is skipped by a short circuit, so it cannot go wrong. */
  private Integral choice(boolean live) {
    Integral test = binary(0, live);
    if (!accept("?")) {
      return test;
    }
    Integral yes = choice(live && test.value() != 0);
    expect(":");
    Integral no = choice(live && test.value() == 0);
    return new Integral((test.value() != 0 ? yes : no).value(), yes.unsigned() || no.unsigned());
  }

  private Integral binary(int level, boolean live) {
    if (level == LEVELS.size()) {
      return unary(live);
    }
    Integral left = binary(level + 1, live);
    for (String sign = sign(); LEVELS.get(level).contains(sign); sign = sign()) {
      expect(sign);
      if (sign.equals("&&") || sign.equals("||")) {
        boolean settled = (left.value() != 0) == sign.equals("||");
        Integral right = binary(level + 1, live && !settled);
        left = Integral.of((settled ? left : right).value() != 0);
      } else {
        left = apply(Operator.of(sign).orElseThrow(), left, binary(level + 1, live), live);
      }
    }
    return left;
  }

  private Integral apply(Operator operator, Integral left, Integral right, boolean live) {
    boolean shifts = operator == Operator.SHIFT_LEFT || operator == Operator.SHIFT_RIGHT;
    boolean unsigned = left.unsigned() || (right.unsigned() && !shifts);
    try {
      Scalar type = unsigned ? Scalar.U64 : Scalar.I64;
      long value = live ? operator.apply(type, left.value(), right.value()) : 0;
      return new Integral(value, unsigned && operator.compareTo(Operator.EQUAL) < 0);
    } catch (ArithmeticException undefined) {
      throw directive.error("this condition " + undefined.getMessage());
    }
  }

  private Integral unary(boolean live) {
    if (accept("(")) {
      Integral inner = choice(live);
      expect(")");
      return inner;
    } else if (accept("!")) {
      return Integral.of(unary(live).value() == 0);
    } else if (accept("+")) {
      return unary(live);
    } else if (accept("-")) {
      return apply(Operator.MULTIPLY, unary(live), new Integral(-1, false), live);
    } else if (accept("~")) {
      return apply(Operator.XOR, unary(live), new Integral(-1, false), live);
    } else if (current == null) {
      throw directive.error("this condition lacks a value");
    }
    Integral value =
        current.isName() ? new Integral(named(current, live), false) : literal(current);
    current = reader.next();
    return value;
  }

  private long named(Word name, boolean live) {
    if (name.is("defined")) {
      Word macro = reader.isAhead("(") ? reader.bracketed(name).get(0) : reader.unexpanded();
      if (macro == null || !macro.isName()) {
        throw name.error("expected a macro's name after defined");
      }
      return live && platform.isDefined(macro) ? 1 : 0;
    }
    if (reader.isAhead("(")) {
      List<Word> argument = reader.bracketed(name);
      return live ? platform.answer(name, argument.subList(0, argument.size() - 1)) : 0;
    }
    return live ? platform.valueOf(name) : 0;
  }

  private static Integral literal(Word word) {
    if (word.text().matches("'[ -~]'")) {
      return new Integral(word.text().charAt(1), false);
    }
    Matcher parts = INTEGER.matcher(word.text().toLowerCase(Locale.ROOT).replaceAll("\\b'\\b", ""));
    try {
      if (parts.matches()) {
        int base =
            parts.group(1).equals("0x")
                ? 16
                : parts.group(1).equals("0b") ? 2 : word.text().startsWith("0") ? 8 : 10;
        long value = Long.parseUnsignedLong(parts.group(2), base);
        return new Integral(value, value < 0 || parts.group(3).contains("u"));
      }
    } catch (NumberFormatException tooLong) {
      // It is refused as any other token is.
    }
    throw word.error(
        "rfx cannot read " + word.text() + " in a condition; write an integer of at most 64 bits");
  }
}
