package rfx.lang.minic.syntax;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.MatchResult;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * A word, a number, a string or a sign.
 *
 * @param expanded whether it is part of what a macro stands for, whose use is then its span
 */
public record Token(Kind kind, String text, Span span, boolean startsLine, boolean expanded) {
  /** What a token is made of. The first three are in the order of a pattern's groups. */
  public enum Kind {
    WORD,
    NUMBER,
    STRING,
    SIGN,
    END
  }

  /** A match, at an offset of a text, of a pattern with groups for words, numbers and strings. */
  public static Token of(SourceFile source, int offset, MatchResult match, boolean startsLine) {
    Kind kind = Kind.SIGN;
    for (int group = 1; group <= match.groupCount(); group++) {
      kind = match.start(group) < 0 ? kind : Kind.values()[group - 1];
    }
    Span span = source.span(offset + match.start(), offset + match.end());
    return new Token(kind, match.group(), span, startsLine, false);
  }

  public int start() {
    return span.start();
  }

  public int end() {
    return span.end();
  }

  public boolean isWord() {
    return kind == Kind.WORD;
  }

  public boolean isNumber() {
    return kind == Kind.NUMBER;
  }

  public boolean is(String... texts) {
    return Arrays.asList(texts).contains(text);
  }

  public String lowerCase() {
    return text.toLowerCase(Locale.ROOT);
  }

  /** From its start to the end of a later one. */
  public Span through(Token last) {
    return span.file().span(start(), Math.max(end(), last.end()));
  }

  public Token startingLine(boolean starts) {
    return new Token(kind, text, span, starts, expanded);
  }

  /** A token that stands here for something else. */
  public Token as(Kind other, String meaning) {
    return new Token(other, meaning, span, startsLine, expanded);
  }

  /** A word that the text only implies here, which no fix can edit. */
  public Token implying(String word) {
    return new Token(Kind.WORD, word, span, false, true);
  }

  /** Whether the text holds just this token where it stands. */
  public boolean isAsWritten() {
    return !expanded && span.text().equals(text);
  }

  public ProgramError error(String problem) {
    return new ProgramError(span, problem);
  }
}
