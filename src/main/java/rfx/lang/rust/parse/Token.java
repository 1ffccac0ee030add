package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Grammar;
import rfx.lang.syntax.Node;

/**
 * A token, or a bracket with all that is in it, as macros see them.
 *
 * @param text a bracket's is its opening character
 */
record Token(RustText code, String text, int start, int end, List<Token> inside) {
  private static final Pattern NEXT =
      Pattern.compile(
          "(?<blank>[\\s\\p{Z}]++|//.*+|/\\*)"
              + "|b?r(?<hashes>#*+)\"(?s:.*?)\"\\k<hashes>|b?\"(?:[^\"\\\\]++|\\\\(?s:.))*+\""
              + "|b?'(?:\\\\.[^']*+|[^'\\\\])'|'\\w++"
              + "|\\d[\\d_.]*[eE][-+]\\w++|\\d\\w*+(?:\\.\\d\\w*+)?|(?:r#)?[\\p{L}\\w]++"
              + "|\\.\\.[.=]?|<<=?|>>=?|::|[-=]>|&&|\\|\\||[-+*/%^&|=!<>]=|(?s:.)");

  /** The tokens of a node whose brackets match. */
  static List<Token> of(Node node) {
    RustText code = RustText.around(node);
    return read(code, NEXT.matcher(code.written()), new int[] {node.start()}, node.end(), 0);
  }

  static List<Token> of(RustText whole) {
    return read(whole, NEXT.matcher(whole.written()), new int[] {0}, whole.written().length(), 0);
  }

  /** What stands between commas. */
  static List<List<Token>> split(List<Token> tokens) {
    List<List<Token>> parts = new ArrayList<>();
    for (int start = 0, end = 0; start < tokens.size(); start = ++end) {
      while (end < tokens.size() && !tokens.get(end).is(",")) {
        end++;
      }
      if (end > start) {
        parts.add(tokens.subList(start, end));
      }
    }
    return parts;
  }

  /** Some tokens as they are written, but for the spaces between them. */
  static String spelled(List<Token> tokens) {
    return tokens.stream()
        .map(each -> each.code.written().substring(each.start, each.end))
        .collect(Collectors.joining());
  }

  /** The words among some tokens, and inside their brackets. */
  static Stream<String> words(List<Token> tokens) {
    return tokens.stream()
        .flatMap(each -> each.isWord() ? Stream.of(each.text) : words(each.inside));
  }

  /** The value of a string literal. */
  String string() {
    if (text.indexOf('"') == text.lastIndexOf('"')) {
      throw new Unsupported("a string in quotes is needed here");
    }
    return Literals.contentOf(text);
  }

  private static List<Token> read(RustText code, Matcher matcher, int[] at, int end, int depth) {
    if (depth > Grammar.DEEPEST_TREE) {
      throw new Unsupported("these brackets are nested too deep");
    }
    List<Token> tokens = new ArrayList<>();
    while (at[0] < end && matcher.region(at[0], end).lookingAt()) {
      int start = at[0];
      String text = matcher.group();
      at[0] = text.equals("/*") ? afterComment(code.written(), start, end) : matcher.end();
      if (")]}".contains(text)) {
        break;
      } else if (matcher.group("blank") == null) {
        List<Token> inside =
            "([{".contains(text) ? read(code, matcher, at, end, depth + 1) : List.of();
        tokens.add(new Token(code, text, start, at[0], inside));
      }
    }
    return tokens;
  }

  private static int afterComment(String text, int start, int end) {
    int at = start + 2;
    for (int depth = 1; depth > 0 && at < end; at++) {
      int change = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
      depth += change;
      at += Math.abs(change);
    }
    return at;
  }

  boolean is(String... texts) {
    return Arrays.asList(texts).contains(text);
  }

  boolean isOpaque() {
    return code.isOpaqueAt(start);
  }

  boolean isBracket() {
    return is("(", "[", "{");
  }

  boolean isLiteral() {
    return Character.isDigit(text.charAt(0))
        || is("true", "false")
        || text.contains("\"")
        || (text.length() > 2 && text.endsWith("'"));
  }

  boolean isWord() {
    return Character.isJavaIdentifierStart(text.charAt(0)) && !is("$", "_") && !isLiteral();
  }
}
