package rfx.lang.llvm.debug;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.c.value.OrderStyle;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * The calls and statements of a file of C or C++, found from its brackets alone. Debug information
 * gives only the point at which something is, and a sentence or a fix needs its extent.
 */
public final class Text {
  /** A call as it is written. The object is empty unless it calls a method. */
  public record Call(Span whole, Span name, String object, List<Span> arguments) {
    public Span closingBracket() {
      return whole.file().span(whole.end() - 1, whole.end());
    }
  }

  /** A pair of braces, or the file. */
  private static final class Braces {
    final boolean holdsStatements;
    int brackets;
    int start = -1;
    boolean ranOff = true;

    Braces(boolean holdsStatements) {
      this.holdsStatements = holdsStatements;
    }
  }

  private static final Pattern NO_CODE =
      Pattern.compile(
          "(?m)//.*+|/\\*(?:[^*]++|\\*(?!/))*+(?:\\*/)?|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|(?<![\\dA-Fa-f])'(?:[^'\\\\\\n]++|\\\\.)*+'|^[ \\t]*+#(?:[^\\\\\\n]++|\\\\\\r?\\n?)*+");
  private static final Pattern NAME = Pattern.compile("(?:::)?\\w++(?:::\\w++)*+");
  private static final Pattern BEFORE_BLOCK =
      Pattern.compile(
          "(?s)(?!.*\\b(struct|class|union|enum|namespace)\\b[^)]*$).*([)\\]:]|\\b(else|do|try|const|noexcept|override|mutable|[A-Z_]{3,}))");
  private static final Pattern NO_START =
      Pattern.compile("(?s)(else|case|default|catch)\\b.*|\\w+\\s*:[^:].*|while\\s*\\(.*\\)\\s*");
  private static final Pattern LEAVES =
      Pattern.compile("(?s)(return|break|continue|goto|throw)\\b.*");
  private static final int LONGEST_HEAD = 400;

  public final OrderStyle style;
  private final SourceFile file;

  /** The text with comments, literals and directives blanked out. */
  private final String code;

  /** From each place where a fence could go, to the end of the code that runs first after it. */
  private final NavigableMap<Integer, Integer> gaps = new TreeMap<>();

  Text(SourceFile file) {
    this.file = file;
    style = WrittenOrders.styleOf(file);
    code = NO_CODE.matcher(file.text()).replaceAll(found -> blank(found.group()));
    findStatements();
  }

  private static String blank(String text) {
    return ("\"'".indexOf(text.charAt(0)) >= 0 ? "0" : " ").repeat(text.length());
  }

  public SourceFile file() {
    return file;
  }

  /** The call, the name or else the character at an offset. */
  Span around(int offset) {
    Matcher name = NAME.matcher(code).region(offset, code.length());
    int end = name.lookingAt() ? name.end() : Math.min(offset + 1, code.length());
    return callAt(offset).map(Call::whole).orElse(file.span(offset, end));
  }

  /** The call whose function is named at an offset. */
  Optional<Call> callAt(int offset) {
    Matcher name = NAME.matcher(code).region(offset, code.length());
    int open = name.lookingAt() ? skipSpace(name.end()) : code.length();
    if (!code.startsWith("(", open) || name.group().matches("if|while|for|switch|return")) {
      return Optional.empty();
    }
    List<Span> arguments = new ArrayList<>();
    for (int at = open + 1, start = at, depth = 0; at < code.length(); at++) {
      char character = code.charAt(at);
      depth += "([{".indexOf(character) >= 0 ? 1 : ")]}".indexOf(character) >= 0 ? -1 : 0;
      if (depth < 0 || (depth == 0 && character == ',')) {
        if (skipSpace(start) < at) {
          arguments.add(
              file.span(
                  skipSpace(start), start + code.substring(start, at).stripTrailing().length()));
        }
        start = at + 1;
      }
      if (depth < 0) {
        int first = startOfObject(offset);
        String object = code.substring(first, offset).replaceFirst("(\\.|->)$", "");
        return Optional.of(
            new Call(file.span(first, at + 1), file.span(offset, name.end()), object, arguments));
      }
    }
    return Optional.empty();
  }

  /** Goes back over a chain such as {@code nodes[i]->next.}, within the line. */
  private int startOfObject(int method) {
    int line = file.startOf(file.lineAt(method));
    int start = method;
    for (int at = method - 1, depth = 0; at >= line; at--) {
      char character = code.charAt(at);
      depth += ")]".indexOf(character) >= 0 ? 1 : "([".indexOf(character) >= 0 ? -1 : 0;
      boolean joins =
          character == '.' || code.startsWith("->", at) || code.startsWith("->", at - 1);
      boolean continues = Character.isJavaIdentifierPart(character) || "([".indexOf(character) >= 0;
      if (depth < 0 || (at == method - 1 && !joins) || (depth == 0 && !joins && !continues)) {
        break;
      }
      start = depth == 0 ? at : start;
    }
    return start;
  }

  private int skipSpace(int from) {
    int at = from;
    while (at < code.length() && Character.isWhitespace(code.charAt(at))) {
      at++;
    }
    return at;
  }

  /** The statement that an offset is in, or the closing brace at it, if a fence could go before. */
  Optional<Span> gapAround(int offset) {
    Map.Entry<Integer, Integer> gap = gaps.floorEntry(offset);
    return gap == null || offset >= gap.getValue()
        ? Optional.empty()
        : Optional.of(file.span(gap.getKey(), gap.getValue()));
  }

  private void findStatements() {
    Deque<Braces> outer = new ArrayDeque<>();
    Braces open = new Braces(false);
    for (int at = skipSpace(0); at < code.length(); at = skipSpace(at + 1)) {
      char character = code.charAt(at);
      open.start = open.start < 0 ? at : open.start;
      open.brackets += character == '(' ? 1 : character == ')' ? -1 : 0;
      if (character == '{' || (character == ';' && open.brackets == 0)) {
        String head = code.substring(Math.max(open.start, at - LONGEST_HEAD), at).strip();
        boolean followsBlock =
            code.substring(Math.max(0, open.start - LONGEST_HEAD), open.start)
                .stripTrailing()
                .endsWith("}");
        boolean continues =
            NO_START.matcher(head).matches()
                && (!head.startsWith("while") || (followsBlock && character == ';'));
        if (open.holdsStatements && !head.isEmpty() && !continues) {
          gaps.putIfAbsent(open.start, at + 1);
        }
        open.ranOff = !LEAVES.matcher(head).matches();
        if (character == '{') {
          outer.push(open);
          open =
              new Braces(
                  head.isEmpty() ? open.holdsStatements : BEFORE_BLOCK.matcher(head).matches());
        }
        open.start = -1;
      } else if (character == '}' && !outer.isEmpty()) {
        if (open.holdsStatements && open.ranOff && open.start == at) {
          gaps.put(at, at + 1);
        }
        boolean endsStatement = open.holdsStatements || open.start == at;
        open = outer.pop();
        open.start = endsStatement && open.brackets == 0 ? -1 : open.start;
      }
    }
  }
}
