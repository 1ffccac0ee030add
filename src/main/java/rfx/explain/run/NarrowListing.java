package rfx.explain.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A listing that leaves a picture room beside it: indented by two, and about 50 letters wide. */
public final class NarrowListing {
  private static final int WIDTH = 46;
  private static final int DEEPEST = 6;
  private static final int MOST_ROWS = 3;
  private static final String CUT = "...";
  private static final Pattern NUMBERED = Pattern.compile("(?s)( *\\d+)(?:  )?( *)(.*)");

  private NarrowListing() {}

  /**
   * A long line that matters wraps into rows, with line ends between them; another is cut short.
   */
  public static List<Listing.Entry> of(List<Listing.Entry> entries, IntPredicate matters) {
    List<Integer> indents =
        entries.stream()
            .map(entry -> NUMBERED.matcher(entry.text()))
            .filter(Matcher::matches)
            .map(parts -> parts.group(2).length())
            .distinct()
            .sorted()
            .toList();
    List<Listing.Entry> narrow = new ArrayList<>();
    for (Listing.Entry entry : entries) {
      Matcher parts = NUMBERED.matcher(entry.text());
      if (parts.matches() && !entry.isRow()) {
        int indent = 2 * Math.min(DEEPEST, indents.indexOf(parts.group(2).length()));
        int most = matters.test(entry.line()) ? MOST_ROWS : 1;
        narrow.add(
            new Listing.Entry(entry.line(), rows(parts.group(1), indent, parts.group(3), most)));
      } else {
        narrow.add(entry);
      }
    }
    return narrow;
  }

  private static String rows(String number, int indent, String code, int most) {
    List<String> rows = new ArrayList<>();
    String rest = code;
    do {
      int from = indent + (rows.isEmpty() ? 0 : 4);
      int end = endOfRow(rest, WIDTH - from);
      rows.add(
          (rows.isEmpty() ? number : " ".repeat(number.length()))
              + " ".repeat(2 + from)
              + rest.substring(0, end).strip());
      rest = rest.substring(end).strip();
    } while (!rest.isEmpty() && rows.size() < most);
    return String.join("\n", rows) + (rest.isEmpty() ? "" : CUT);
  }

  /** At a space or a bracket, if there is one in the second half of the room. */
  private static int endOfRow(String code, int room) {
    if (code.codePointCount(0, code.length()) <= room + CUT.length()) {
      return code.length();
    }
    int limit = code.offsetByCodePoints(0, room);
    for (int end = limit; end > limit / 2; end--) {
      if (code.charAt(end) == ' '
          || code.startsWith(").", end - 1)
          || (code.charAt(end - 1) == '(' && code.charAt(end) != ')')) {
        return end;
      }
    }
    return limit;
  }
}
