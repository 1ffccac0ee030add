package rfx.lang.paste.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.lang.paste.text.Stretch;

/**
 * The lines under one line of headings. With no headings, they are what comes before the threads if
 * this is the first section, and else what comes after them.
 *
 * @param heads the cells of the top line, which show where the columns are
 */
record Section(Stretch top, List<Stretch> heads, List<Heading> headings, List<Stretch> lines) {
  private static final Pattern BEFORE_HEADING =
      Pattern.compile(
          "(?<=[\\w:]) (?=(?://\\s?)?(?:[TP]\\d|(?i:thread|processor|cpu|core) ?\\w\\b))");

  /** Some lines of one thread, or of none. */
  static Section of(Stretch top, List<Heading> heading, List<Stretch> lines) {
    return new Section(top, List.of(top), heading, new ArrayList<>(lines));
  }

  /**
   * The table that a line starts, if it is a row of headings or of titles.
   *
   * @param first whether no heading comes before it
   */
  static Optional<Section> table(Stretch line, boolean first, boolean underlined) {
    List<Stretch> cells =
        Cells.bars(line).isEmpty() ? Cells.pieces(line) : Cells.unframed(Cells.byBars(line));
    List<Stretch> heads = cells.size() == 1 ? line.split(BEFORE_HEADING) : cells;
    if (heads.size() < 2) {
      return Optional.empty();
    }
    List<Heading> named = heads.stream().flatMap(cell -> Heading.of(cell).stream()).toList();
    boolean headed = named.size() == heads.size() && named.stream().allMatch(Heading::sure);
    boolean titled =
        allMatch(heads, "(?!.*\\w\\()[\\p{L}\\d #*():'-]*+")
            && (named.size() > 1 || (first && (underlined || allMatch(heads, "\\w++:"))));
    if (!headed && !titled) {
      return Optional.empty();
    }
    List<Heading> headings = new ArrayList<>();
    for (Stretch cell : heads) {
      String title = named.size() > 1 ? "" : cell.text().replaceAll("[*:]", "").strip();
      headings.add(Heading.of(cell).orElse(Heading.titled(title, cell)));
    }
    return Optional.of(new Section(line, heads, headings, new ArrayList<>()));
  }

  private static boolean allMatch(List<Stretch> cells, String pattern) {
    return cells.stream().allMatch(cell -> cell.text().matches(pattern));
  }

  boolean isTable() {
    return headings.size() > 1;
  }

  List<String> keys() {
    return headings.stream().map(Heading::key).toList();
  }

  /** Its threads, and the first word of its code. */
  String opening() {
    Stream<Stretch> code = Stream.concat(headings.stream().map(Heading::rest), lines.stream());
    return keys() + Stretch.wordsOf(code.toList()).text(0);
  }

  boolean hasSentence() {
    return lines.stream().anyMatch(line -> Shape.of(line) == Shape.SENTENCE);
  }
}
