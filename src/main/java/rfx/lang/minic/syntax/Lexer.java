package rfx.lang.minic.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.program.ProgramError;
import rfx.program.SourceFile;

/** Splits stretches of a text into tokens. It skips comments and expands macros. */
public final class Lexer {
  /** The most characters in a text. */
  public static final int LONGEST_TEXT = 1 << 20;

  private static final int LONGEST_COMMENT_IN_CODE = 4000;
  private static final Pattern TOKEN =
      Pattern.compile(
          "([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+|(?<![\\w)\\] ])%[a-zA-Z]\\w*+)"
              + "|([0-9](?:['_]?[0-9A-Za-z])*+|'[^'\\\\]'|'\\\\[nt0\\\\']')"
              + "|(\"(?:[^\"\\\\\\n]|\\\\.)*+\")"
              + "|\\|\\|\\||<<=|>>=|/\\\\|\\\\/|::|:=|->|=>|<>|\\.\\.=?|\\+\\+|--|<<|>>|&&|\\|\\|"
              + "|[-+*/%&|^<>=!]=|[-+*/%&|^~!<>=?:;,.(){}\\[\\]@$∧∨¬≠≤≥←≔…]");
  private static final Map<String, String> PLAIN_SIGNS =
      Map.of("≠", "!=", "≤", "<=", "≥", ">=", "←", ":=", "≔", ":=", "…", "..");
  private static final Pattern PROSE = Pattern.compile("\\(\\*+\\s*+\\p{L}++[ ,:]++\\p{L}");

  private final SourceFile source;
  private final String text;
  private final Macros macros = new Macros();
  private int at;
  private int limit;
  private int braces;
  private boolean startsLine;
  private boolean prose = true;

  public Lexer(SourceFile source) {
    this(source, source.text());
  }

  /** Reads a text that is the source's with some characters replaced, one for one. */
  public Lexer(SourceFile source, String text) {
    if (text.length() > LONGEST_TEXT) {
      throw new ProgramError(
          source.span(0, 0), String.format("this text may have %,d characters", LONGEST_TEXT));
    }
    this.source = source;
    this.text = text;
    limit = text.length();
  }

  /** From now on only a closed {@code (* *)} is a comment, since the text has no prose. */
  Lexer withoutProse() {
    prose = false;
    return this;
  }

  /** The tokens from an offset on. */
  public Tokens from(int start) {
    return new Tokens(tokens(start, text.length()), source.span(text.length(), text.length()));
  }

  /** The tokens between two offsets. */
  public List<Token> tokens(int start, int end) {
    List<Token> tokens = new ArrayList<>();
    List<Token> pending = new ArrayList<>();
    at = start;
    limit = end;
    startsLine = true;
    for (skipBlank(); at < limit; skipBlank()) {
      if (text.charAt(at) == '#') {
        tokens.addAll(macros.expand(new Words(pending)));
        pending.clear();
        directive();
      } else {
        pending.add(token());
      }
    }
    tokens.addAll(macros.expand(new Words(pending)));
    return tokens;
  }

  /** The offset of the first thing from an offset on that is no space, comment or directive. */
  public int skip(int start) {
    at = start;
    limit = text.length();
    for (skipBlank(); at < limit && text.charAt(at) == '#'; skipBlank()) {
      directive();
    }
    return at;
  }

  private Token token() {
    Matcher matcher = TOKEN.matcher(text).useTransparentBounds(true).region(at, limit);
    if (!matcher.lookingAt()) {
      throw new ProgramError(
          source.span(at, at + 1),
          "unexpected character '" + Character.toString(text.codePointAt(at)) + "'");
    }
    String written = matcher.group();
    Token token = Token.of(source, 0, matcher, startsLine);
    braces += written.equals("{") ? 1 : written.equals("}") ? -1 : 0;
    at = matcher.end();
    startsLine = false;
    return token.as(token.kind(), PLAIN_SIGNS.getOrDefault(written, written));
  }

  /** A line that starts with # and is no directive is a comment. */
  private void directive() {
    int start = at;
    int end = endOfLine(at);
    while (end < limit && text.charAt(end - 1) == '\\') {
      end = endOfLine(end + 1);
    }
    String line = text.substring(start, end);
    if (line.matches("(?s)#\\s*(define|undef)\\s.*")) {
      int outerLimit = limit;
      int outerBraces = braces;
      limit = end;
      braces = 1;
      at++;
      List<Token> words = new ArrayList<>();
      for (skipBlank(); at < limit; skipBlank()) {
        words.add(token());
      }
      macros.declare(new Words(words));
      limit = outerLimit;
      braces = outerBraces;
    } else if (line.matches("(?s)#(if|else|elif|endif|error)\\b.*|#\\s*(ifn?def|endif)\\b.*")) {
      throw new ProgramError(
          source.span(start, end),
          "of the preprocessor, rfx reads only #define and #undef here; keep the lines that apply");
    } else if (line.matches("(?s)#\\s*pragma\\s++(?!once|(GCC|clang) diagnostic|(end)?region).*")) {
      throw new ProgramError(
          source.span(start, end),
          "rfx does not read this pragma; write what it does as code, or delete it");
    }
    at = end;
  }

  private void skipBlank() {
    while (at < limit) {
      char c = text.charAt(at);
      if (c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B') {
        startsLine |= c == '\n';
        at++;
      } else if (text.startsWith("\\\n", at)) {
        at += 2;
      } else if (text.startsWith("//", at)) {
        at = endOfLine(at);
      } else if (text.startsWith("/*", at)) {
        skipComment("/*", "*/", false);
      } else if (text.startsWith("(*", at) && opensComment()) {
        skipComment("(*", "*)", true);
      } else {
        return;
      }
    }
  }

  private int endOfLine(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? limit : Math.min(end, limit);
  }

  /** {@code (* x)} is code. A comment's own bracket closes after a star, or it holds prose. */
  private boolean opensComment() {
    int depth = 1;
    int end = at + 2;
    for (; depth > 0 && end < Math.min(limit, at + LONGEST_COMMENT_IN_CODE); end++) {
      depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
    }
    boolean spaced = at + 2 < limit && !Character.isLetter(text.charAt(at + 2));
    boolean call = at > 0 && Character.isJavaIdentifierPart(text.charAt(at - 1)) && !spaced;
    return (depth == 0 && end > at + 3 && text.charAt(end - 2) == '*')
        || (prose && braces <= 0 && spaced && text.charAt(at + 2) != '(')
        || (prose
            && !call
            && PROSE.matcher(text).region(at, limit).lookingAt()
            && !text.substring(at, end).matches("(?s)[^ ]*, .*"));
  }

  private void skipComment(String open, String close, boolean nests) {
    int start = at;
    int depth = 1;
    for (at += 2; depth > 0; ) {
      if (at >= limit) {
        throw new ProgramError(
            source.span(start, start + 2), "this comment is never closed with " + close);
      }
      boolean opens = nests && text.startsWith(open + " ", at) && opensInnerComment();
      boolean closes = text.startsWith(close, at);
      depth += opens ? 1 : closes ? -1 : 0;
      at += opens || closes ? 2 : 1;
    }
  }

  private boolean opensInnerComment() {
    int close = text.indexOf(')', at);
    return close > 0 && text.charAt(close - 1) == '*';
  }
}
