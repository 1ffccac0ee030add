package rfx.lang.rust.parse;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;

/** Reads numbers, characters and strings. */
final class Literals {
  private static final Pattern NUMBER =
      Pattern.compile("(0x\\p{XDigit}+|0[ob]\\d+|[-+.\\deE]+)(\\w*)");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|u\\{([\\p{XDigit}_]{1,6})}|(\\s+)|(.))");

  private Literals() {}

  static Expr.Form read(Node node) {
    String text = RustText.written(node);
    return switch (node.kind()) {
      case "boolean_literal" -> new Expr.Literal("bool", text.equals("true") ? 1 : 0);
      case "integer_literal", "float_literal" ->
          number(text.replace("_", ""), node.is("float_literal"));
      case "char_literal" -> {
        String value = unescaped(text.substring(text.indexOf('\'') + 1, text.length() - 1));
        yield new Expr.Literal(
            text.startsWith("b") ? "u8" : "char",
            value.codePoints().findFirst().orElseThrow(() -> Reader.unknown(node)));
      }
      default -> string(node, text);
    };
  }

  private static Expr.Form number(String text, boolean isFloat) {
    Matcher parts = NUMBER.matcher(text);
    String suffix = parts.matches() ? parts.group(2) : "?";
    try {
      if (!suffix.matches("|[iu](8|16|32|64|128|size)|f32|f64")) {
        throw new NumberFormatException();
      }
      String digits = parts.group(1);
      if (isFloat || suffix.startsWith("f")) {
        return new Expr.Literal(
            suffix.isEmpty() ? Expr.Literal.FLOAT : suffix,
            Double.doubleToLongBits(Double.parseDouble(digits)));
      }
      int radix =
          digits.startsWith("0x")
              ? 16
              : digits.startsWith("0o") ? 8 : digits.startsWith("0b") ? 2 : 10;
      return new Expr.Literal(
          suffix.isEmpty() ? Expr.Literal.INTEGER : suffix,
          Long.parseUnsignedLong(radix == 10 ? digits : digits.substring(2), radix));
    } catch (NumberFormatException unreadable) {
      throw new Unsupported("rfx cannot read this number; integers may have 64 bits");
    }
  }

  private static Expr.Form string(Node node, String text) {
    int open = text.indexOf('"');
    String prefix = text.substring(0, Math.max(0, open));
    if (prefix.startsWith("c") || open == text.lastIndexOf('"')) {
      throw new Unsupported("rfx cannot run C strings; use a str");
    }
    String value = contentOf(text);
    if (!prefix.startsWith("b")) {
      return new Expr.Text(value);
    }
    List<Expr> bytes =
        value
            .chars()
            .mapToObj(each -> new Expr(node.span(), new Expr.Literal("u8", each)))
            .toList();
    return new Expr.Borrow(false, false, new Expr(node.span(), new Expr.Array(bytes)));
  }

  /** What a string literal of any kind stands for. */
  static String contentOf(String literal) {
    int open = literal.indexOf('"');
    String content = literal.substring(open + 1, literal.lastIndexOf('"')).replace("\r\n", "\n");
    return literal.lastIndexOf('r', open) >= 0 ? content : unescaped(content);
  }

  private static String unescaped(String text) {
    return text.indexOf('\\') < 0
        ? text
        : ESCAPE.matcher(text).replaceAll(found -> Matcher.quoteReplacement(meaning(found)));
  }

  private static String meaning(java.util.regex.MatchResult escape) {
    String digits = escape.group(1) != null ? escape.group(1) : escape.group(2);
    if (digits != null) {
      int code = Integer.parseInt("0" + digits.replace("_", ""), 16);
      return Character.toString(Character.isValidCodePoint(code) ? code : '?');
    }
    String letter = Objects.requireNonNullElse(escape.group(4), "");
    int known = letter.isEmpty() ? -1 : "nrt0".indexOf(letter);
    return known < 0 ? letter : "\n\r\t\0".substring(known, known + 1);
  }
}
