package rfx.lang.paste.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Undoes what web pages and word processors do to code. Each character becomes one other, so an
 * offset in the result is one in the user's text.
 */
public final class Pasted {
  private static final String FANCY = "“”„‘’−–‑∗；（）＝，：？₀₁₂₃₄₅₆₇₈₉";
  private static final String PLAIN = "\"\"\"''---*;()=,:?0123456789";
  private static final Pattern STRING_OR_ODDITY =
      Pattern.compile(
          "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|&amp;&amp;|&(?:lt|gt|amp|nbsp);|[^\\x00-\\x7F]");
  private static final Pattern COMMENT_STRING_OR_ODDITY =
      Pattern.compile("//.*+|/\\*(?:[^*]++|\\*(?!/))*+|'[^'\\n]'|" + STRING_OR_ODDITY.pattern());
  private static final Map<String, String> ENTITIES =
      Map.of("&amp;&amp;", "&&", "&lt;", "<", "&gt;", ">", "&amp;", "&", "&nbsp;", "");
  private static final Pattern FENCE =
      Pattern.compile("(?m)^[ \\t]*+(?:```++|~~~++)[ \\t]*+[\\w+#,]*+[ \\t]*+$");
  private static final Pattern CODE_BEFORE = Pattern.compile("(?m)/\\*|[;{][ \\t]*+$|^#include");
  private static final Pattern QUOTATION =
      Pattern.compile("(?m)^[ \\t]*+(?:(?:>[ \\t]?)++|\\*(?!\\S))");

  private static final Pattern PROMPT =
      Pattern.compile("(?m)^[ \\t]*+(?:[\\w.-]++@\\S*)?[$❯] ([\\w./+-]++)(?: .*+)?$");

  /** Markdown's quotations and escapes, and the mark before a barrier's name. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?m)^[ \\t]*+(?:>++(?!\\S)[ \\t]?)++|(?<!/)\\\\(?=[?!().*_])|#(?=(?:Load|Store){2}\\b)");

  /** The marks round a formula in a line of text. In assembly, a $ comes before a number. */
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?<![\\w$])\\$(\\p{L}[^$\\n]*+)(?<!\\s)\\$(?!\\w)|\\\\[(\\[](?= )|(?<= )\\\\[)\\];,]");

  private static final String LATEX =
      "\\\\(?:begin|end)\\{.*+|\\\\(gets|leftarrow)\\b|\\\\(?:text..|math..)\\{([^{}&\\n]*+)}|\\\\(?:hline|\\w+rule|\\\\)|\\$|(?<=\\s)&(?=\\s)";

  private static final Pattern LINE = Pattern.compile("(?m)^[ \\t]*+(?:(\\d++)(?!\\S))?.*+");
  private static final int SHORTEST_LISTING = 3;

  private Pasted() {}

  /** The text of a fragment. The prose round its code fences stays. */
  public static String fragment(String text) {
    String marked =
        replaced(
            FORMULA,
            plain(text.replace('\u00A0', ' '), STRING_OR_ODDITY),
            match -> match.group(1) == null ? "" : " " + match.group(1));
    String plain = blanked(FENCE, blanked(MARKUP, marked)).replace('`', ' ');
    return plain.contains("\\begin{tabular}") || plain.contains("\\begin{array}")
        ? replaced(Pattern.compile(LATEX), plain, Pasted::withoutLatex)
        : CriticalSections.asStatements(plain);
  }

  private static String withoutLatex(MatchResult match) {
    String content = match.group(1) != null ? ":=" : Objects.toString(match.group(2), "");
    return match.group().equals("&") ? "|" : content;
  }

  /** The text without the marks of the comments that have lines to themselves. */
  public static String uncommented(String text) {
    Pattern block = Pattern.compile("(?m)^[ \\t]*+/\\*(?:[^*]++|\\*(?!/))*+\\*/");
    Pattern blockMarks = Pattern.compile("(?m)/\\*++|\\*++/|^[ \\t]*+\\*++(?=\\s)");
    Pattern lineMark = Pattern.compile("(?m)^[ \\t]*+//[/!]?");
    return blanked(lineMark, replaced(block, text, match -> blanked(blockMarks, match.group())));
  }

  /** The text of a whole program: if it has code fences, only the code inside them. */
  public static String program(String text) {
    String plain = plain(text, COMMENT_STRING_OR_ODDITY);
    List<MatchResult> fences = FENCE.matcher(plain).results().toList();
    if (fences.isEmpty()) {
      return plain;
    }
    if (CODE_BEFORE.matcher(plain).region(0, fences.get(0).start()).find()) {
      boolean stray = fences.size() == 1 && plain.substring(fences.get(0).end()).isBlank();
      return stray ? blanked(FENCE, plain) : plain;
    }
    StringBuilder code = new StringBuilder(blank(plain));
    for (int i = 0; i < fences.size(); i += 2) {
      int start = fences.get(i).end();
      int end = i + 1 < fences.size() ? fences.get(i + 1).start() : plain.length();
      String block = plain.substring(start, end);
      // A block with neither shows the program's output, or how to compile it.
      if (block.contains(";") || block.contains("{")) {
        code.replace(start, end, block);
      }
    }
    return code.toString();
  }

  private static String plain(String text, Pattern oddities) {
    String result = replaced(oddities, text, match -> plainly(match.group(), text));
    boolean quoted =
        result
            .lines()
            .allMatch(
                line -> line.isBlank() || isFence(line) || QUOTATION.matcher(line).lookingAt());
    return withoutLineNumbers(withoutCommands(quoted ? blanked(QUOTATION, result) : result));
  }

  /** Of a terminal's log, only what cat prints is code. */
  private static String withoutCommands(String text) {
    StringBuilder result = new StringBuilder(text);
    List<MatchResult> prompts = PROMPT.matcher(text).results().toList();
    for (int i = 0; i < prompts.size(); i++) {
      MatchResult prompt = prompts.get(i);
      int next = i + 1 < prompts.size() ? prompts.get(i + 1).start() : text.length();
      Matcher fence = FENCE.matcher(text).region(prompt.end(), next);
      boolean showsCode =
          prompt.group(1).equals("cat") || text.lastIndexOf(';', prompt.start()) < 0;
      int end = showsCode ? prompt.end() : fence.find() ? fence.start() : next;
      result.replace(prompt.start(), end, blank(text.substring(prompt.start(), end)));
    }
    return result.toString();
  }

  /** Whether a line opens or closes a block of code. */
  public static boolean isFence(String line) {
    return FENCE.matcher(line).matches();
  }

  /** Blanks the numbers of a listing, which count from 1 on lines that follow one another. */
  private static String withoutLineNumbers(String text) {
    List<MatchResult> run = new ArrayList<>();
    for (MatchResult line : LINE.matcher(text).results().toList()) {
      if (String.valueOf(run.size() + 1).equals(line.group(1))) {
        run.add(line);
      } else if (run.size() >= SHORTEST_LISTING) {
        break;
      } else {
        run.clear();
      }
    }
    StringBuilder result = new StringBuilder(text);
    if (run.size() >= SHORTEST_LISTING) {
      run.forEach(line -> result.replace(line.start(1), line.end(1), blank(line.group(1))));
    }
    return result.toString();
  }

  private static String plainly(String found, String text) {
    char c = found.charAt(0);
    if (ENTITIES.containsKey(found)) {
      // In C, &lt; is the address of a variable named lt, so this needs a second sign of HTML.
      boolean html = text.contains("&lt;") && text.contains("&gt;");
      return html || found.length() > 5 ? ENTITIES.getOrDefault(found, found) : found;
    }
    if (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B') {
      return " ";
    }
    return FANCY.indexOf(c) < 0 ? found : String.valueOf(PLAIN.charAt(FANCY.indexOf(c)));
  }

  /** Replaces each match by a text that is no longer, and blanks the rest of it. */
  public static String replaced(Pattern pattern, String text, Function<MatchResult, String> by) {
    StringBuilder result = new StringBuilder(text);
    for (Matcher match = pattern.matcher(text); match.find(); ) {
      String start = by.apply(match);
      result.replace(
          match.start(), match.end(), start + blank(match.group().substring(start.length())));
    }
    return result.toString();
  }

  public static String blanked(Pattern pattern, String text) {
    return replaced(pattern, text, match -> "");
  }

  /** As many spaces, on the same lines. */
  public static String blank(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = chars[i] == '\n' || chars[i] == '\t' ? chars[i] : ' ';
    }
    return new String(chars);
  }
}
