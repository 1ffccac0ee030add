package rfx.lang.paste.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.text.Stretch;

/** Splits a line where the columns of a table could meet. */
final class Cells {
  private static final Pattern BAR = Pattern.compile("\"[^\"]*+\"|[()]|(\\|{1,3}+(?!=)|[│┃║∥‖¦])");

  /** As BAR, but {@code ||} is two, round an empty cell. */
  static final Pattern SINGLE_BAR = Pattern.compile("\"[^\"]*+\"|[()]|(\\|)");

  private static final Pattern GAP = Pattern.compile("\"[^\"]*+\"|([ \\t]{2,}+|\\t)");
  private static final String CONTINUATION =
      "(?s)(?://|/\\*|#|[=:]=?\\s|←|<-|\\(\\w{1,8}\\)$|[{;]$).*";
  private static final String UNFINISHED =
      "(?i).*[=,←]|(lock )?(mov|xchg|xadd|add|inc|ld|st|load|store)[lq]?|int|bool|\\w{1,3}:|\\(\\w\\)|\\d+[.)]?";

  private Cells() {}

  static List<MatchResult> bars(Stretch line) {
    return separators(line, BAR);
  }

  static List<MatchResult> bars(Stretch line, String bar) {
    return bars(line).stream().filter(each -> each.group().equals(bar)).toList();
  }

  /** The matches of a pattern's first group that stand outside the brackets that it matches. */
  static List<MatchResult> separators(Stretch line, Pattern pattern) {
    List<MatchResult> found = new ArrayList<>();
    int depth = 0;
    for (Matcher match = pattern.matcher(line.text()); match.find(); ) {
      switch (match.group()) {
        case "(" -> depth++;
        case ")" -> depth = Math.max(0, depth - 1);
        default -> {
          if (match.group(1) != null && depth == 0) {
            found.add(match.toMatchResult());
          }
        }
      }
    }
    return found;
  }

  /** A line's cells, without the frame round them. */
  static List<Stretch> unframed(List<Stretch> cells) {
    boolean closed = cells.size() > 2 && cells.get(cells.size() - 1).isEmpty();
    return cells.get(0).isEmpty() && cells.size() > 1
        ? cells.subList(1, cells.size() - (closed ? 1 : 0))
        : cells;
  }

  static List<Stretch> filled(List<Stretch> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  static List<Stretch> byBars(Stretch line) {
    return line.between(bars(line));
  }

  /** The statements of a row whose gaps have shrunk to single spaces. */
  static List<Stretch> statements(Stretch line) {
    Words words = line.words();
    List<Stretch> cells = new ArrayList<>();
    int first = 0;
    for (int at = words.closing(0) + 1; at <= words.size(); at = words.closing(at) + 1) {
      if (at == words.size()
          || words.is(at - 1, ";")
          || (at > first + 1
              && words.canEndStatement(at - 1)
              && !words.startsBody(at)
              && words.is(at, "<name> =|:=|.|("))) {
        cells.add(line.from(words.get(first).start()).upTo(words.get(at - 1).end()));
        first = at;
      }
    }
    return cells;
  }

  /** The parts that wide gaps set apart. */
  static List<Stretch> pieces(Stretch line) {
    return line.between(separators(line, GAP));
  }

  /** As {@link #pieces}, but what only continues some code, such as its comment, stays with it. */
  static List<Stretch> chunks(Stretch line) {
    List<Stretch> chunks = new ArrayList<>();
    for (Stretch piece : pieces(line)) {
      int last = chunks.size() - 1;
      if (last >= 0 && continues(chunks.get(last), piece)) {
        chunks.set(last, chunks.get(last).upTo(piece.end()));
      } else {
        chunks.add(piece);
      }
    }
    return chunks;
  }

  private static boolean continues(Stretch last, Stretch piece) {
    return (piece.text().matches(CONTINUATION)
            && last.comment().isEmpty()
            && !last.text().matches("[{;]"))
        || (piece.text().equals("}")
            && last.text().endsWith("{")
            && piece.start() - last.end() == 2)
        || last.code().stripTrailing().matches(UNFINISHED);
  }
}
