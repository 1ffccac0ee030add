package rfx.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a test into tokens, skipping its three kinds of comment. */
final class Lexer {
  enum Kind {
    WORD,
    NUMBER,
    SIGN,
    END
  }

  record Token(Kind kind, String text, int start, int end) {}

  private static final Pattern TOKEN =
      Pattern.compile(
          "([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+)|([0-9](?:'?[0-9A-Za-z])*+|'[^'\\\\]')"
              + "|(<<=|>>=|/\\\\|\\\\/|::|->|=>|\\+\\+|--|<<|>>|&&|\\|\\||[-+*/%&|^<>=!]=|[-+*/%&|^~!<>=?:;,.(){}\\[\\]∧∨¬])");
  private static final Pattern COMMENT_IN_CODE = Pattern.compile("\\(\\*[\\s*][^()\\n]*?\\*\\)");

  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int braces;

  Lexer(String text) {
    this.text = text;
  }

  int position() {
    return at;
  }

  void moveTo(int position) {
    at = position;
  }

  /** The tokens from here on. */
  List<Token> rest() {
    Matcher matcher = TOKEN.matcher(text);
    for (skipBlank(); at < text.length(); skipBlank()) {
      if (!matcher.region(at, text.length()).lookingAt()) {
        throw new LitmusError(
            at, "unexpected character '" + Character.toString(text.codePointAt(at)) + "'");
      }
      Kind kind =
          matcher.start(1) >= 0 ? Kind.WORD : matcher.start(2) >= 0 ? Kind.NUMBER : Kind.SIGN;
      tokens.add(new Token(kind, matcher.group(), at, matcher.end()));
      braces += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
      at = matcher.end();
    }
    int end = tokens.isEmpty() ? text.length() : tokens.get(tokens.size() - 1).end();
    tokens.add(new Token(Kind.END, "the end", end, end));
    return tokens;
  }

  void skipBlank() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B') {
        at++;
      } else if (text.startsWith("//", at) || text.startsWith("#include", at)) {
        at = endOfLine();
      } else if (text.startsWith("/*", at)) {
        skipComment("/*", "*/", false);
      } else if (text.startsWith("(*", at) && opensComment()) {
        skipComment("(*", "*)", true);
      } else {
        return;
      }
    }
  }

  int endOfLine() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  /** Inside braces, {@code (*x)} is code. A comment has a space after its star. */
  private boolean opensComment() {
    if (braces <= 0) {
      return true;
    }
    boolean startsStatement = ";{}".contains(tokens.get(tokens.size() - 1).text());
    boolean spaced = at + 2 < text.length() && Character.isWhitespace(text.charAt(at + 2));
    int close = text.indexOf(')', at);
    return (startsStatement
            && (spaced || (close > at + 2 && text.charAt(close - 1) == '*'))
            && text.indexOf("*)", at) >= 0)
        || COMMENT_IN_CODE.matcher(text).region(at, text.length()).lookingAt();
  }

  private void skipComment(String open, String close, boolean nests) {
    int start = at;
    int depth = 1;
    for (at += 2; depth > 0; ) {
      if (at >= text.length()) {
        throw new LitmusError(start, "this comment is never closed with " + close);
      }
      boolean opens = nests && text.startsWith(open + " ", at);
      boolean closes = text.startsWith(close, at);
      depth += opens ? 1 : closes ? -1 : 0;
      at += opens || closes ? 2 : 1;
    }
  }
}
