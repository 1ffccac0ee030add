package rfx.lang.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * What stands before a test's initial state, which to herd7 may be any text.
 *
 * @param architecture its first word; empty if the test has lost its first line
 * @param description its quoted texts
 * @param text the whole test, with its comments blanked
 * @param stateStart the offset of the initial state, or of the code if there is none
 * @param variants the features that it turns on in herd7, each with its line
 */
record Preamble(
    String architecture,
    String name,
    List<String> description,
    String text,
    int stateStart,
    Map<String, Span> variants) {
  private static final Pattern COMMENT = Pattern.compile("\\(\\*|\\*\\)|/\\*|//.*+|\"[^\"\\n]*+\"");
  private static final Pattern FIRST_LINE =
      Pattern.compile("[\\s\\p{Z}]*+(?![Pp]0\\b)([A-Za-z]\\w*+)[ \\t\\p{Z}]++([^\\s\\p{Z}{\"=]++)");
  private static final Pattern STATE = Pattern.compile("\\{[^}]*+(?:}\\s*+;?)?");
  private static final Pattern ASSIGNMENT = Pattern.compile("= *+-?\\w++ *+;");
  private static final Pattern PART =
      Pattern.compile(
          "(?m)\"([^\"{]*+|[^\"\\n]*+)\"|^[ \\t]*+([\\w.-]++) *+=(.*+)|(\\{|^[ \\t]*+[Pp]0\\b)");

  /** The first word of a test that starts with an architecture and a name; else nothing. */
  static String architectureOf(String text) {
    Matcher first = FIRST_LINE.matcher(withoutComments(text));
    return first.lookingAt() ? first.group(1) : "";
  }

  static Preamble of(SourceFile source) {
    String text = withoutComments(source.text());
    Matcher first = FIRST_LINE.matcher(text);
    boolean headed = first.lookingAt();
    List<String> description = new ArrayList<>();
    Map<String, Span> variants = new LinkedHashMap<>();
    Matcher part = PART.matcher(text).useAnchoringBounds(false).useTransparentBounds(true);
    part.region(headed ? first.end() : 0, text.length());
    while (part.find()) {
      if (part.group(4) != null) {
        Matcher stray = ASSIGNMENT.matcher(text).region(0, part.start());
        if (!part.group(4).equals("{") && stray.find()) {
          throw new ProgramError(
              source.span(stray.start(), stray.end()),
              "an initial state stands in braces, as in { x=1; }");
        }
        String name =
            (headed ? first.group(2) : source.stem()).replaceFirst("(?<=.)\\.litmus$", "");
        return new Preamble(
            headed ? first.group(1) : "", name, description, text, part.start(), variants);
      }
      if (part.group(1) != null) {
        description.add(part.group(1).replaceAll("\\s+", " "));
      } else if (part.group(2).equalsIgnoreCase("variant")) {
        Span line = source.span(part.start(2), part.end());
        Stream.of(part.group(3).split("\\W+"))
            .filter(name -> !name.isEmpty())
            .forEach(name -> variants.put(Features.ofVariant(name), line));
      }
    }
    throw new ProgramError(
        source.span(text.length(), text.length()),
        "expected an initial state, as in { 0:X1=x; }, and then a column of code for each thread");
  }

  int endOfState() {
    Matcher block = STATE.matcher(text).region(stateStart, text.length());
    return block.lookingAt() ? block.end() : stateStart;
  }

  /** What follows, between double angle brackets, is only for herd7's pictures. */
  int endOfClauses() {
    int pictures = text.indexOf("<<", endOfState());
    return pictures < 0 ? text.length() : pictures;
  }

  /** Comments nest. One that is never closed is left as it is, for herd7 skips it up here. */
  private static String withoutComments(String source) {
    StringBuilder text = new StringBuilder(source);
    List<Integer> open = new ArrayList<>();
    Matcher sign = COMMENT.matcher(source);
    for (int at = 0; sign.find(at); ) {
      int close = sign.group().equals("/*") ? source.indexOf("*/", sign.end()) : -1;
      at = sign.end();
      if (sign.group().equals("(*")) {
        open.add(sign.start());
      } else if (sign.group().equals("*)") && !open.isEmpty()) {
        blank(text, open.remove(open.size() - 1), at);
      } else if (!open.isEmpty()) {
        at = sign.start() + 1;
      } else if (close >= 0 || sign.group().startsWith("//")) {
        at = Math.max(at, close + 2);
        blank(text, sign.start(), at);
      }
    }
    return text.toString();
  }

  private static void blank(StringBuilder text, int start, int end) {
    for (int at = start; at < end; at++) {
      text.setCharAt(at, text.charAt(at) == '\n' ? '\n' : ' ');
    }
  }
}
