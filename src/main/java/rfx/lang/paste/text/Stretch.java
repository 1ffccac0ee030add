package rfx.lang.paste.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * Part of one line of a paste, with no space at its ends.
 *
 * @param whole the source's text, with some characters replaced one for one
 */
public record Stretch(SourceFile source, String whole, int start, int end) {
  private static final Pattern COMMENT =
      Pattern.compile(
          "(\"(?:[^\"\\\\]|\\\\.)*+\")|//.*|/\\*.*?(?:\\*/|$)|(?<=^|\\s)#(?!!?\\[|\\s*(?:define|undef|if(?:n?def)?|else|elif|endif|include|pragma)\\b).*");

  /** Any character makes a token, since the text may be in any language. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+)|([0-9](?:['_]?[0-9A-Za-z])*+)"
              + "|(\"(?:[^\"\\\\]|\\\\.)*+\"|(?<!\\w)'(?:[^'\\\\]|\\\\.)')"
              + "|\\.{3,}+|\\.\\.=?|::|:=|->|=>|<-|\\+\\+|--|<<|&&|\\|\\||/\\\\|\\\\/"
              + "|[-+*/%&|^<>=!]=|\\S");

  public static Stretch of(SourceFile source, String whole, int start, int end) {
    int first = start;
    int last = end;
    while (first < last && whole.charAt(first) <= ' ') {
      first++;
    }
    while (last > first && whole.charAt(last - 1) <= ' ') {
      last--;
    }
    return new Stretch(source, whole, first, last);
  }

  public Span span() {
    return source.span(start, end);
  }

  public ProgramError error(String problem) {
    return new ProgramError(span(), problem);
  }

  public String text() {
    return whole.substring(start, end);
  }

  public boolean isEmpty() {
    return start == end;
  }

  /** The same offsets of a text that has other characters. */
  public Stretch in(String other) {
    return new Stretch(source, other, start, end);
  }

  /** From its start up to another offset of the whole text. */
  public Stretch upTo(int offset) {
    return new Stretch(source, whole, start, offset);
  }

  /** From an offset of the whole text up to its end. */
  public Stretch from(int offset) {
    return of(source, whole, offset, end);
  }

  /** A part, by offsets within this one. */
  public Stretch part(int from, int to) {
    return of(source, whole, start + from, start + to);
  }

  /** The parts between some matches in its text. */
  public List<Stretch> between(List<MatchResult> separators) {
    List<Stretch> parts = new ArrayList<>();
    int next = 0;
    for (MatchResult separator : separators) {
      parts.add(part(next, separator.start()));
      next = separator.end();
    }
    parts.add(from(start + next));
    return parts;
  }

  public List<Stretch> split(Pattern separator) {
    return between(separator.matcher(text()).results().toList());
  }

  /** Its text with spaces for its comments. */
  public String code() {
    return Pasted.replaced(COMMENT, text(), match -> match.group(1) == null ? "" : match.group());
  }

  /** Its last comment, without the marks round it. */
  public Optional<Stretch> comment() {
    Stretch last = null;
    for (Matcher match = COMMENT.matcher(text()); match.find(); ) {
      String found = match.group();
      if (match.group(1) == null) {
        int close = found.length() > 3 && found.endsWith("*/") ? 2 : 0;
        last = part(match.start() + (found.startsWith("#") ? 1 : 2), match.end() - close);
      }
    }
    return Optional.ofNullable(last);
  }

  /** The tokens of its code. */
  public Words words() {
    return scan(code());
  }

  /** The tokens of some lines or cells, each of which starts a line. */
  public static Words wordsOf(List<Stretch> code) {
    return Words.joined(code.stream().map(Stretch::words));
  }

  /** Its tokens as a sentence, in which nothing is a comment or a string. */
  public Words asProse() {
    return scan(text().replace('"', ' ').replace("**", "  "));
  }

  private Words scan(String text) {
    List<Token> tokens = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      tokens.add(Token.of(source, start, token, tokens.isEmpty()));
    }
    return new Words(tokens);
  }

  /** How many more of a bracket its code opens than it closes. */
  public int opened(String open, String close) {
    Words words = words();
    return (int) (words.where(open).count() - words.where(close).count());
  }

  public int lineStart() {
    return whole.lastIndexOf('\n', start - 1) + 1;
  }

  /** The column, from 0, at which an offset of its line is shown. */
  public int columnOf(int offset, int tabWidth) {
    int column = 0;
    for (int at = lineStart(); at < offset; at++) {
      column = whole.charAt(at) == '\t' ? column + tabWidth - column % tabWidth : column + 1;
    }
    return column;
  }
}
