package rfx.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.format.source.InputException;
import rfx.format.source.Source;

/**
 * A keyword of a lesson or a hand-in, with what follows it.
 *
 * @param text the rest of its line and the indented lines after it, joined by spaces
 * @param column where that text starts
 * @param last the last line that belongs to it
 * @param block the lines between {@code begin} and {@code end}, or those of prose that has several
 */
public record Entry(
    Source source,
    String keyword,
    String text,
    int line,
    int column,
    int last,
    List<String> block) {
  static final Set<String> PROSE = Set.of("say", "ask", "hint", "then");

  /** The lines that version 1 has. It is closed, so whatever is added needs version 2. */
  private static final Pattern OF_VERSION_1 =
      Pattern.compile(
          "(?is)(lesson|title|step|say|ask|hint|then|answer|graph|program|gadget|begin|model|outcome"
              + "|predict|pick(?! (outcomes|models) )|draw(?= (mo|rf)$)|mend) .*");

  private static final Pattern START = Pattern.compile("([^\\s:]*):?\\s*(.*)", Pattern.DOTALL);
  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Z}\\uFEFF\\u200B]");

  /** The entries of a file. */
  public static List<Entry> of(Source source) throws InputException {
    List<String> lines = source.text().lines().toList();
    List<Entry> entries = new ArrayList<>();
    int margin = 0;
    boolean continues = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = spaced(lines.get(i));
      String bare = line.strip();
      int indent = line.length() - line.stripLeading().length();
      boolean indented = continues && indent > margin;
      if (bare.isEmpty()
          || (bare.startsWith("#") && !(indented && entries.get(entries.size() - 1).isInFence()))) {
        continues &= !bare.isEmpty();
      } else if (indented) {
        entries.add(entries.remove(entries.size() - 1).plus(line.stripTrailing(), i + 1));
      } else {
        Matcher parts = START.matcher(bare);
        parts.matches();
        String keyword = parts.group(1).toLowerCase(Locale.ROOT);
        int end = keyword.equals("begin") ? endOf(source, lines, i) : i;
        int column = indent + parts.start(2) + 1;
        List<String> block = lines.subList(Math.min(i + 1, end), end);
        entries.add(new Entry(source, keyword, parts.group(2), i + 1, column, end + 1, block));
        margin = indent;
        continues = PROSE.contains(keyword);
        i = end;
      }
    }
    return entries;
  }

  /** The version in the first entry, which must have a keyword. The noun names the kind of file. */
  public static int versionOf(
      Source source, List<Entry> entries, String keyword, String noun, int latest)
      throws InputException {
    if (entries.isEmpty() || !entries.get(0).keyword.equals(keyword)) {
      int line = entries.isEmpty() ? 1 : entries.get(0).line;
      throw source.error(line, 1, "a " + noun + " starts with the line: " + keyword + " 1");
    }
    Entry first = entries.get(0);
    String number = first.text.replaceFirst("\\s*#.*", "");
    if (!number.matches("[1-9]\\d*")) {
      throw first.error("expected the version of the format, as in: " + keyword + " 1");
    }
    if (number.length() > 1 || Integer.parseInt(number) > latest) {
      throw first.error(
          "this %s is in version %s, and this rfx reads %sversion %d; update rfx"
              .formatted(noun, number, latest > 1 ? "up to " : "", latest));
    }
    return Integer.parseInt(number);
  }

  private static String spaced(String line) {
    return ODD_SPACE.matcher(line).replaceAll(" ");
  }

  private static int endOf(Source source, List<String> lines, int begin) throws InputException {
    for (int i = begin + 1; i < lines.size(); i++) {
      String bare = spaced(lines.get(i)).strip().toLowerCase(Locale.ROOT);
      if (bare.equals("end")) {
        return i;
      }
      if (bare.matches("begin +(graph|program|gadget)\\b.*")) {
        break;
      }
    }
    throw source.error(
        begin + 1, 1, "this block is never closed; put end on a line of its own after it");
  }

  private Entry plus(String more, int number) {
    String joined = more.strip().startsWith("#") ? text : (text + " " + more.strip()).strip();
    List<String> lines = new ArrayList<>(block.isEmpty() ? List.of(text) : block);
    lines.add(more);
    return new Entry(source, keyword, joined, line, column, number, lines);
  }

  private boolean isInFence() {
    return markdown().lines().filter(each -> each.strip().startsWith("```")).count() % 2 == 1;
  }

  /** Prose as version 2 reads it, with its line ends and the indentation that lists need. */
  String markdown() {
    return block.isEmpty()
        ? text
        : (block.get(0) + "\n" + String.join("\n", block.subList(1, block.size())).stripIndent())
            .strip();
  }

  /** Whether it is prose that Markdown reads otherwise than version 1 does. */
  boolean usesMarkdown() {
    return PROSE.contains(keyword)
        && !Markdown.parse(markdown()).equals(Markdown.parse(Markdown.literal(text)));
  }

  boolean isOfVersion1() {
    return OF_VERSION_1.matcher(keyword + " " + text).matches();
  }

  /** A mistake in the text after the keyword. */
  public InputException error(String problem) {
    return source.error(line, column, problem);
  }

  /** A mistake in the keyword, or in its being here. */
  public InputException misplaced(String problem) {
    String whole = spaced(source.lineAt(line));
    return source.error(line, whole.length() - whole.stripLeading().length() + 1, problem);
  }
}
