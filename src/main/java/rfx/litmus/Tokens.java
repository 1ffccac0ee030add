package rfx.litmus;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import rfx.litmus.Lexer.Kind;
import rfx.litmus.Lexer.Token;

/** A parser's place in the tokens. */
final class Tokens {
  /** The deepest nesting of statements, expressions and conditions. */
  static final int DEEPEST = 100;

  private final List<Token> tokens;
  private int next;
  private int depth;

  Tokens(List<Token> tokens) {
    this.tokens = tokens;
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.max(0, Math.min(tokens.size() - 1, next + ahead)));
  }

  Token previous() {
    return peek(-1);
  }

  Token take() {
    Token token = peek();
    next += atEnd() ? 0 : 1;
    return token;
  }

  boolean atEnd() {
    return peek().kind() == Kind.END;
  }

  boolean at(String... texts) {
    return List.of(texts).contains(peek().text());
  }

  boolean skip(String... texts) {
    boolean found = at(texts);
    next += found ? 1 : 0;
    return found;
  }

  /** Skips a keyword of the litmus format, which unlike C's may have any letter case. */
  boolean skipKeyword(String word) {
    return peek().text().equalsIgnoreCase(word) && skip(peek().text());
  }

  Token expect(String text, String purpose) {
    if (!at(text)) {
      // A missing ; or ) belongs at the end of what came before, which may be a line earlier.
      int place = text.equals(";") || text.equals(")") ? previous().end() : peek().start();
      throw new LitmusError(
          place, "expected " + text + " " + purpose + ", but found " + shown(peek()));
    }
    return take();
  }

  Token word(String what) {
    if (peek().kind() != Kind.WORD) {
      throw expected(what);
    }
    return take();
  }

  LitmusError expected(String what) {
    return new LitmusError(peek().start(), "expected " + what + ", but found " + shown(peek()));
  }

  private static String shown(Token token) {
    return token.kind() == Kind.END ? token.text() : "'" + token.text() + "'";
  }

  /** A C integer literal. */
  long number(String what) {
    if (peek().kind() != Kind.NUMBER) {
      throw expected(what);
    }
    Token token = take();
    if (token.text().startsWith("'")) {
      return token.text().codePointAt(1);
    }
    String digits =
        token.text().toLowerCase(Locale.ROOT).replace("'", "").replaceFirst("[ul]{1,3}$", "");
    int radix =
        digits.startsWith("0x")
            ? 16
            : digits.startsWith("0b") ? 2 : digits.startsWith("0") ? 8 : 10;
    String body = radix == 16 || radix == 2 ? digits.substring(2) : digits;
    if (body.isEmpty()
        || body.length() > 80
        || body.chars().anyMatch(c -> Character.digit(c, radix) < 0)) {
      throw new LitmusError(token.start(), token.text() + " is not an integer");
    }
    BigInteger value = new BigInteger(body, radix);
    if (value.bitLength() > Long.SIZE || Memory.isPointer(value.longValue())) {
      throw new LitmusError(token.start(), token.text() + " is too large");
    }
    return value.longValue();
  }

  /** Parses something one level deeper. */
  <T> T nested(Supplier<T> parser) {
    if (++depth > DEEPEST) {
      throw new LitmusError(peek().start(), "this is nested more than " + DEEPEST + " levels deep");
    }
    T result = parser.get();
    depth--;
    return result;
  }
}
