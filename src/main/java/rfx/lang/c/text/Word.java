package rfx.lang.c.text;

import java.util.Set;
import java.util.regex.Pattern;
import rfx.program.ProgramError;
import rfx.program.Span;

/**
 * A token.
 *
 * @param site where the user sees it: its own place, or the use of the macro that it came from
 * @param written its own place, which may be in a macro's definition
 * @param spaced whether blanks come before it
 * @param spent whether it names a macro inside that macro's own expansion, and so stays as it is
 */
record Word(String text, Span site, Span written, boolean spaced, boolean spent) {
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  Word as(String other) {
    return new Word(other, site, Span.LIBRARY, spaced, false);
  }

  Word seenAt(Span use) {
    return new Word(text, use, written, spaced, spent);
  }

  Word spacedLike(Word other) {
    return new Word(text, site, written, other.spaced, spent);
  }

  Word spend() {
    return new Word(text, site, written, spaced, true);
  }

  boolean is(String... others) {
    for (String other : others) {
      if (text.equals(other)) {
        return true;
      }
    }
    return false;
  }

  /** What it adds to the depth of round brackets. */
  int nesting() {
    return text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
  }

  boolean isName() {
    return !text.isEmpty()
        && Character.isJavaIdentifierStart(text.charAt(0))
        && text.indexOf('"') < 0
        && text.indexOf('\'') < 0;
  }

  ProgramError error(String problem) {
    return new ProgramError(site, problem);
  }

  /** From the first of two places to the last, unless they are in different files. */
  static Span covering(Span one, Span other) {
    return one.file() != other.file()
        ? one
        : one.file().span(Math.min(one.start(), other.start()), Math.max(one.end(), other.end()));
  }

  /** A set of the words in a text. */
  static Set<String> setOf(String words) {
    return Set.of(BLANKS.split(words));
  }
}
