package rfx.lang.minic.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import rfx.lang.minic.syntax.Token.Kind;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/** A parser's place in the tokens. What it looks for may be any {@link Phrase}. */
public final class Tokens {
  /** The deepest nesting of statements, expressions and conditions. */
  static final int DEEPEST = 100;

  private final Words words;
  private final Token end;
  private int next;
  private int depth;

  /** An error in an empty list is put at {@code nowhere}. */
  public Tokens(List<Token> list, Span nowhere) {
    words = new Words(list);
    int last = list.isEmpty() ? nowhere.end() : words.last().end();
    end = new Token(Kind.END, "the end", nowhere.file().span(last, last), true, false);
  }

  public static Tokens of(SourceFile source) {
    return new Lexer(source).from(0);
  }

  public Token peek() {
    return peek(0);
  }

  public Token peek(int ahead) {
    int index = Math.max(0, next + ahead);
    return index < words.size() ? words.get(index) : end;
  }

  public Token previous() {
    return peek(-1);
  }

  public Token take() {
    Token token = peek();
    next += atEnd() ? 0 : 1;
    return token;
  }

  /** Passes over some tokens, or goes back if the count is negative. */
  public void advance(int count) {
    next += count;
  }

  /** Those that have been taken. */
  public Words taken() {
    return words.part(0, next);
  }

  /** Those that are left. */
  public Words ahead() {
    return words.from(next);
  }

  /** Takes the bracket that is next, and all up to the one that closes it. */
  public Words takeBrackets() {
    int open = next;
    next = Math.min(words.closing(open) + 1, words.size());
    return words.part(open, next);
  }

  /** The token after the bracket that closes one which is some way ahead. */
  public Token afterBrackets(int ahead) {
    return peek(words.closing(next + ahead) + 1 - next);
  }

  /** Whether the next token follows the last with no space. */
  public boolean touches() {
    return words.touches(next);
  }

  public boolean atEnd() {
    return next >= words.size();
  }

  public boolean at(String... phrases) {
    return words.is(next, phrases);
  }

  /** As {@link #at}, for keywords which, unlike C's, may have any letter case. */
  public boolean says(String... phrases) {
    return words.says(next, phrases);
  }

  /** Takes one token, if a phrase starts with it. */
  public boolean skip(String... phrases) {
    boolean found = at(phrases);
    next += found ? 1 : 0;
    return found;
  }

  public boolean skipKeyword(String phrase) {
    return says(phrase) && skip("<any>");
  }

  public Token expect(String text, String purpose) {
    if (!at(text)) {
      // A missing ; or ) belongs at the end of what came before, which may be a line earlier.
      int place = text.equals(";") || text.equals(")") ? previous().end() : peek().start();
      throw new ProgramError(
          peek().span().file().span(place, place), complaint(text + " " + purpose));
    }
    return take();
  }

  /** The text says what else could come next. */
  public void expectEnd(String what) {
    if (!atEnd()) {
      throw expected(what);
    }
  }

  public Token word(String what) {
    if (!peek().isWord()) {
      throw expected(what);
    }
    return take();
  }

  public ProgramError expected(String what) {
    return error(complaint(what));
  }

  /** An error at the next token. */
  public ProgramError error(String problem) {
    return peek().error(problem);
  }

  private String complaint(String expected) {
    return "expected "
        + expected
        + ", but found "
        + (atEnd() ? end.text() : "'" + peek().text() + "'");
  }

  /** From the start of a token to the end of the last one taken. */
  public Span since(Token first) {
    return first.through(previous());
  }

  /** The items of a list with commas, which may end in one. The closing bracket is left. */
  public <T> List<T> listUpTo(String close, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (boolean more = !at(close); more; more = skip(",") && !at(close)) {
      items.add(item.get());
    }
    return items;
  }

  /** A number that may have a minus before it. */
  public long signedNumber(String what) {
    return skip("-") ? -number("a number") : number(what);
  }

  /** An integer literal of C or Rust. */
  public long number(String what) {
    if (!peek().isNumber()) {
      throw expected(what);
    }
    Token token = take();
    String text = token.text();
    if (text.startsWith("'")) {
      int escape = text.length() == 4 ? "nt0".indexOf(text.charAt(2)) : -1;
      return escape >= 0 ? "\n\t\0".charAt(escape) : text.codePointBefore(text.length() - 1);
    }
    String digits = token.lowerCase().replace("'", "").replace("_", "");
    digits =
        text.length() == 1 ? text : digits.replaceFirst("([ul]{1,3}|[iu](8|16|32|64|size))$", "");
    int radix =
        digits.startsWith("0x")
            ? 16
            : digits.startsWith("0b") ? 2 : digits.startsWith("0") ? 8 : 10;
    String body = radix == 16 || radix == 2 ? digits.substring(2) : digits;
    try {
      return Long.parseUnsignedLong(body, radix);
    } catch (NumberFormatException bad) {
      boolean integer =
          !body.isEmpty() && body.chars().allMatch(c -> Character.digit(c, radix) >= 0);
      throw token.error(text + (integer ? " is too large" : " is not an integer"));
    }
  }

  /** Parses something one level deeper. */
  public <T> T nested(Supplier<T> parser) {
    if (++depth > DEEPEST) {
      throw error("this is nested more than " + DEEPEST + " levels deep");
    }
    T result = parser.get();
    depth--;
    return result;
  }
}
