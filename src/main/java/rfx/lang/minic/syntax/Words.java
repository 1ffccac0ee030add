package rfx.lang.minic.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.program.ProgramError;
import rfx.program.Span;

/**
 * Some tokens, which can be searched for a {@link Phrase}. There is an empty one before the first
 * and after the last, so that looking round needs no checks.
 */
public record Words(List<Token> list) {
  private static final Token NOTHING = new Token(Token.Kind.END, "", Span.LIBRARY, true, false);
  public static final Words NONE = new Words(List.of());

  public static Words joined(Stream<Words> parts) {
    return new Words(parts.flatMap(Words::stream).toList());
  }

  public int size() {
    return list.size();
  }

  public boolean isEmpty() {
    return list.isEmpty();
  }

  public Token get(int index) {
    return index >= 0 && index < size() ? list.get(index) : NOTHING;
  }

  public Token last() {
    return get(size() - 1);
  }

  public String text(int index) {
    return get(index).text();
  }

  /** Whether one of some phrases starts at an index. */
  public boolean is(int index, String... phrases) {
    return reads(index, phrases, false);
  }

  /** As {@link #is}, for phrases in lower case and words in any. */
  public boolean says(int index, String... phrases) {
    return reads(index, phrases, true);
  }

  private boolean reads(int index, String[] phrases, boolean anyCase) {
    for (String phrase : phrases) {
      if (Phrase.isAt(this, index, phrase, anyCase)) {
        return true;
      }
    }
    return false;
  }

  public boolean has(String... phrases) {
    return any(at -> is(at, phrases));
  }

  public boolean mentions(String... phrases) {
    return any(at -> says(at, phrases));
  }

  /** The indices at which one of some phrases starts. */
  public IntStream where(String... phrases) {
    return indices().filter(at -> is(at, phrases));
  }

  /** The indices at which a word stands elsewhere. */
  public IntStream others(Token word) {
    return where(word.text()).filter(at -> get(at).start() != word.start());
  }

  public boolean any(IntPredicate test) {
    for (int at = 0; at < size(); at++) {
      if (test.test(at)) {
        return true;
      }
    }
    return false;
  }

  public boolean all(IntPredicate test) {
    return !any(test.negate());
  }

  public IntStream indices() {
    return IntStream.range(0, size());
  }

  public boolean isName(int index) {
    return get(index).isWord();
  }

  public boolean isNameOnSameLine(int index) {
    return isName(index) && !startsLine(index);
  }

  public boolean startsLine(int index) {
    return get(index).startsLine();
  }

  /** Whether a token follows the one before it with no space. */
  public boolean touches(int index) {
    return index > 0 && index < size() && get(index).start() == get(index - 1).end();
  }

  /** Whether a statement can start at a token, with or without semicolons between statements. */
  public boolean startsStatement(int index) {
    return index == 0
        || is(index - 1, ";|{|}")
        || startsBody(index)
        || (startsLine(index) && canEndStatement(index - 1));
  }

  /** Whether a token is the first of what an if, a loop or a label governs without braces. */
  public boolean startsBody(int index) {
    return is(index - 1, "else|do|then")
        || (is(index - 1, ":") && (startsLine(index) || startsLine(index - 2)))
        || (is(index - 1, ")") && is(opening(index - 1) - 1, "if|while|for"));
  }

  public boolean canEndStatement(int index) {
    return get(index).kind() != Token.Kind.SIGN || is(index, ")|]|++|--") || isDots(index);
  }

  public boolean isDots(int index) {
    return is(index, "...*|…|⋮");
  }

  /** The first index from one on at which a phrase starts outside brackets; else the size. */
  public int find(int from, String... phrases) {
    int at = from;
    while (at < size() && !is(at, phrases)) {
      at = closing(at) + 1;
    }
    return Math.min(at, size());
  }

  /** The index of the bracket that closes one, or else the size. Any other token closes itself. */
  public int closing(int open) {
    int at = open;
    for (int depth = depthChange(at); depth > 0 && at < size(); depth += depthChange(at)) {
      at++;
    }
    return at;
  }

  /** The index of the bracket that one closes, or else -1. */
  public int opening(int close) {
    int at = close;
    for (int depth = depthChange(at); depth < 0 && at >= 0; depth += depthChange(at)) {
      at--;
    }
    return at;
  }

  private int depthChange(int index) {
    return get(index).is("(", "[", "{") ? 1 : get(index).is(")", "]", "}") ? -1 : 0;
  }

  /** Whether the first token is one of some brackets, and the last closes it. */
  public boolean isEnclosedBy(String open) {
    return is(0, open) && closing(0) == size() - 1;
  }

  /** What stands between a bracket and the one that closes it. */
  public Words inside(int open) {
    return part(open + 1, closing(open));
  }

  /** The parts between the commas that stand outside brackets. */
  public List<Words> items() {
    List<Words> parts = new ArrayList<>();
    for (int start = 0; start < size(); start = find(start, ",") + 1) {
      parts.add(part(start, find(start, ",")));
    }
    return parts;
  }

  public Words part(int from, int to) {
    int end = Math.max(0, Math.min(to, size()));
    return new Words(list.subList(Math.max(0, Math.min(from, end)), end));
  }

  public Words from(int index) {
    return part(index, size());
  }

  /** The words before the first place outside brackets at which a phrase starts. */
  public Words before(String phrase) {
    return part(0, find(0, phrase));
  }

  public Stream<Token> stream() {
    return list.stream();
  }

  /** From the first token to the last, of which there must be one. */
  public Span span() {
    return list.get(0).through(last());
  }

  public int start() {
    return list.get(0).start();
  }

  public ProgramError error(String problem) {
    return new ProgramError(span(), problem);
  }

  /** The tokens of each line. */
  public List<Words> lines() {
    List<Words> lines = new ArrayList<>();
    for (int start = 0, at = 1; at <= size(); at++) {
      if (startsLine(at)) {
        lines.add(part(start, at));
        start = at;
      }
    }
    return lines;
  }

  /** The tokens with a space between each two. */
  @Override
  public String toString() {
    return stream().map(Token::text).collect(Collectors.joining(" "));
  }
}
