package rfx.lang.c.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.EnumSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.Names;
import rfx.lang.syntax.Node;

/** Numbers, characters and strings. */
public final class Literals {
  private static final Pattern INTEGER =
      Pattern.compile("(-?)\\+?(0x[0-9a-f]+|0b[01]+|\\d+)([ulz]*)");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(x0*\\p{XDigit}{1,2}|[0-7]{1,3}|u\\p{XDigit}{4}|U\\p{XDigit}{8}|(?s:.))");

  private Literals() {}

  public static Value number(Node literal) {
    String text = literal.text().toLowerCase(Locale.ROOT).replace("'", "");
    Matcher integer = INTEGER.matcher(text);
    try {
      if (integer.matches()) {
        return integer(integer);
      }
      boolean isFloat = text.endsWith("f");
      double real = isFloat ? Float.parseFloat(text) : Double.parseDouble(text);
      return Value.constant(isFloat ? Basic.FLOAT : Basic.DOUBLE, Double.doubleToRawLongBits(real));
    } catch (NumberFormatException e) {
      throw literal.error(
          "rfx cannot read the number %s; write an integer of at most 64 bits, a float or a double"
              .formatted(literal.text()));
    }
  }

  private static Value integer(Matcher literal) {
    String digits = literal.group(2);
    String suffix = literal.group(3).replace("z", "l");
    int base =
        digits.startsWith("0x")
            ? 16
            : digits.startsWith("0b") ? 2 : digits.startsWith("0") ? 8 : 10;
    long value =
        Long.parseUnsignedLong(base == 16 || base == 2 ? digits.substring(2) : digits, base);
    Basic least =
        suffix.contains("ll") ? Basic.LONG_LONG : suffix.contains("l") ? Basic.LONG : Basic.INT;
    Basic type =
        EnumSet.range(least, Basic.UNSIGNED_LONG_LONG).stream()
            .filter(
                each ->
                    each.scalar().isSigned()
                        ? !suffix.contains("u") && value >= 0
                        : suffix.contains("u") || base != 10)
            .filter(each -> each.scalar().wrap(value) == value)
            .findFirst()
            .orElse(Basic.UNSIGNED_LONG);
    return Value.constant(type, type.scalar().wrap(literal.group(1).isEmpty() ? value : -value));
  }

  public static Value character(Node literal, boolean cpp) {
    byte[] bytes = bytes(literal);
    if (bytes.length != 1) {
      throw literal.error("rfx takes a character to be one byte; use a string");
    }
    return Value.constant(cpp ? Basic.CHAR : Basic.INT, bytes[0]);
  }

  public static boolean isString(Node node) {
    return node.is("string_literal", "raw_string_literal", "concatenated_string");
  }

  /** A literal's bytes in UTF-8, without the final zero. */
  public static byte[] bytes(Node literal) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String text = literal.text();
    if (literal.is("concatenated_string")) {
      literal.children().forEach(part -> bytes.writeBytes(bytes(part)));
    } else if (literal.is("raw_string_literal")) {
      bytes.writeBytes(
          text.substring(text.indexOf('(') + 1, text.lastIndexOf(')')).getBytes(UTF_8));
    } else if (literal.is("identifier")) {
      throw Names.unknown(literal);
    } else if (!text.matches("(?s)(u8)?[\"'].+")) {
      throw literal.error("rfx has no wide characters; take the prefix off");
    } else {
      String content = text.substring(text.startsWith("u8") ? 3 : 1, text.length() - 1);
      int at = 0;
      for (Matcher escape = ESCAPE.matcher(content); escape.find(); at = escape.end()) {
        bytes.writeBytes(content.substring(at, escape.start()).getBytes(UTF_8));
        bytes.writeBytes(unescape(escape.group(1)));
      }
      bytes.writeBytes(content.substring(at).getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] unescape(String code) {
    char first = code.charAt(0);
    if (first >= '0' && first <= '7') {
      return new byte[] {(byte) Integer.parseInt(code, 8)};
    }
    if (code.length() > 1) {
      int number = Integer.parseUnsignedInt(code.substring(1), 16);
      return first == 'x'
          ? new byte[] {(byte) number}
          : Character.toString(Character.isValidCodePoint(number) ? number : '?').getBytes(UTF_8);
    }
    int named = "abefnrtv".indexOf(first);
    return named >= 0
        ? new byte[] {(byte) "\7\b\33\f\n\r\t\13".charAt(named)}
        : code.replace("\n", "").getBytes(UTF_8);
  }
}
