package rfx.lang.paste.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.lang.paste.text.Stretch;

/** Threads side by side: it gives each part of each row to its column. */
final class Table {
  private static final int USUAL_TAB = 8;
  private static final int SHORT_TAB = 4;
  private static final Pattern BREAK = Pattern.compile("(?i)<br ?/?>");
  private static final Pattern TAB = Pattern.compile("\t");

  private final Section section;
  private final Stretch top;
  private final List<Stretch> heads;
  private final List<Stretch> lines;

  /** The one between its columns; empty if spaces are. */
  private final String bar;

  private final boolean framed;
  private final boolean squeezed;
  private final Map<Integer, int[]> edgesByTab = new HashMap<>();
  private final List<List<Stretch>> rows = new ArrayList<>();
  private final List<Stretch> below = new ArrayList<>();

  Table(Section section) {
    this.section = section;
    top = section.top();
    heads = section.heads();
    lines = section.lines();
    List<MatchResult> bars = Cells.bars(top);
    framed = !bars.isEmpty() && bars.get(0).start() == 0 && !heads.get(0).isEmpty();
    bar = bars.isEmpty() ? commonBar() : bars.get(bars.size() / 2).group();
    squeezed =
        Stream.concat(Stream.of(top), lines.stream()).allMatch(row -> Cells.pieces(row).size() == 1)
            && lines.stream().allMatch(row -> Cells.statements(row).size() == heads.size());
    for (Stretch line : lines) {
      if (framed && Cells.bars(line, bar).isEmpty()) {
        below.add(line);
      } else {
        List<Stretch> row = new ArrayList<>(bar.isEmpty() ? bySpaces(line) : byBars(line));
        row.addAll(Collections.nCopies(heads.size(), line.part(0, 0)));
        rows.add(row.subList(0, heads.size()));
      }
    }
  }

  /** The bar that at least half of the rows have; empty if there is none. */
  private String commonBar() {
    List<String> bars =
        lines.stream()
            .flatMap(row -> Cells.bars(row).stream().map(MatchResult::group).distinct())
            .toList();
    String most = bars.isEmpty() ? "" : commonest(bars);
    return 2 * Collections.frequency(bars, most) >= lines.size() ? most : "";
  }

  /** The least of those that occur most often. */
  static <T extends Comparable<T>> T commonest(List<T> some) {
    return Collections.max(
        new TreeSet<>(some), Comparator.comparingInt(each -> Collections.frequency(some, each)));
  }

  /** The cells of each row, with empty ones for the threads that it passes over. */
  List<List<Stretch>> rows() {
    return rows;
  }

  /** The lines that are no rows, although they come straight after the table. */
  List<Stretch> below() {
    return below;
  }

  /** Whether the spaces that lined it up are lost, and each row has a statement for each thread. */
  boolean isSqueezed() {
    return squeezed;
  }

  /** The cells that show where the columns are, if neither headings nor bars do. */
  List<Stretch> unheadedColumns() {
    return lines.contains(top) && Cells.bars(top).isEmpty() ? heads : List.of();
  }

  /** Its threads. A column with no name may only hold the rows' labels. */
  List<Layout.Part> columns() {
    List<Layout.Part> columns = new ArrayList<>();
    for (int index = 0; index < heads.size(); index++) {
      List<Stretch> code = new ArrayList<>();
      for (List<Stretch> row : rows) {
        code.addAll(Cells.filled(row.get(index).split(BREAK)));
      }
      Heading heading = section.headings().get(index);
      for (Stretch cell : code) {
        if (heading.name().isEmpty() && !cell.text().matches("[\\w.:()]{0,4}")) {
          throw cell.error(
              "this column could be a thread, or remarks; give it a heading such as Thread 3, or delete it");
        }
      }
      if (!heading.name().isEmpty()) {
        columns.add(new Layout.Part(heading, code));
      }
    }
    return columns;
  }

  private List<Stretch> byBars(Stretch row) {
    List<MatchResult> single = Cells.separators(row, Cells.SINGLE_BAR);
    boolean tight =
        bar.equals("|")
            && single.size() == Cells.separators(top, Cells.SINGLE_BAR).size()
            && !row.text().contains(" || ");
    List<MatchResult> bars = tight ? single : Cells.bars(row, bar);
    List<Stretch> cells = cellsAt(row, bars);
    if (cells.size() > heads.size()) {
      Set<Integer> usual =
          Stream.concat(Stream.of(top), lines.stream())
              .filter(other -> Cells.bars(other, bar).size() < bars.size())
              .flatMap(other -> Cells.bars(other, bar).stream().map(each -> columnOf(other, each)))
              .collect(Collectors.toSet());
      cells =
          cellsAt(row, bars.stream().filter(each -> usual.contains(columnOf(row, each))).toList());
      if (cells.size() != heads.size()) {
        throw row.error(
            "a %s in this row could divide two threads, or be the operator; put brackets round the operator's expression"
                .formatted(bar));
      }
    }
    return cells.size() == heads.size() || framed
        ? cells
        : placed(row, Cells.filled(cells), USUAL_TAB);
  }

  private List<Stretch> cellsAt(Stretch row, List<MatchResult> bars) {
    return framed ? Cells.unframed(row.between(bars)) : row.between(bars);
  }

  private static int columnOf(Stretch row, MatchResult bar) {
    return row.columnOf(row.start() + bar.start(), USUAL_TAB);
  }

  private List<Stretch> bySpaces(Stretch row) {
    if (byTabs(top).size() == heads.size()
        && lines.stream().allMatch(other -> byTabs(other).size() <= heads.size())) {
      return byTabs(row);
    }
    if (squeezed) {
      return Cells.statements(row);
    }
    List<Stretch> chunks = Cells.chunks(row);
    if (isFull(row, chunks)) {
      return chunks;
    }
    List<Stretch> parts = chunks.stream().flatMap(chunk -> atEdges(chunk).stream()).toList();
    List<Stretch> cells = placed(row, parts, USUAL_TAB);
    if (!cells.equals(placed(row, parts, SHORT_TAB))) {
      throw row.error(
          "this row reads one way with tabs of 4 columns, and another with tabs of 8; put | between the threads");
    }
    return cells;
  }

  /** As a spreadsheet copies them. */
  private static List<Stretch> byTabs(Stretch row) {
    return new Stretch(row.source(), row.whole(), row.lineStart(), row.end()).split(TAB);
  }

  /** Whether there is a chunk for each column, and each reaches past the column before its own. */
  private boolean isFull(Stretch row, List<Stretch> chunks) {
    IntPredicate reaches =
        index -> isPastMiddle(right(chunks.get(index), USUAL_TAB), index, USUAL_TAB);
    return chunks.size() == heads.size()
        && (row.text().contains("\t")
            || (left(row, USUAL_TAB) < left(heads.get(1), USUAL_TAB)
                && IntStream.range(1, heads.size()).allMatch(reaches)));
  }

  /** Whether a column of the page is nearer to the start of a heading than to the one before. */
  private boolean isPastMiddle(int column, int index, int tab) {
    return 2 * column > left(heads.get(index - 1), tab) + left(heads.get(index), tab);
  }

  /** Splits a chunk where one space is all that is left of the gap before a column. */
  private List<Stretch> atEdges(Stretch chunk) {
    List<Stretch> parts = new ArrayList<>();
    String text = chunk.text();
    int start = 0;
    for (int edge : edges(USUAL_TAB)) {
      int at = edge - left(chunk, USUAL_TAB);
      if (at > start + 1
          && at < text.length()
          && text.substring(at - 2).matches("(  [^ ]|[;)}\\d] [\\p{L}}]).*")
          && chunk.part(start, at).opened("(", ")") == 0) {
        parts.add(chunk.part(start, at));
        start = at;
      }
    }
    parts.add(chunk.part(start, text.length()));
    return parts;
  }

  /** Gives each chunk to the column in which it starts. */
  private List<Stretch> placed(Stretch row, List<Stretch> chunks, int tab) {
    List<Stretch> cells = new ArrayList<>(Collections.nCopies(heads.size(), row.part(0, 0)));
    for (Stretch chunk : chunks) {
      long passed = IntStream.of(edges(tab)).filter(edge -> edge <= left(chunk, tab) + 1).count();
      int index = Math.max(0, (int) passed - 1);
      Stretch before = cells.get(index);
      if (!bar.isEmpty() && !before.isEmpty()) {
        throw row.error(
            "this row has too few %s to tell whose code this is; give it one between each two threads"
                .formatted(bar));
      }
      cells.set(index, before.isEmpty() ? chunk : before.upTo(chunk.end()));
    }
    return cells;
  }

  private int[] edges(int tab) {
    return edgesByTab.computeIfAbsent(
        tab, key -> IntStream.range(0, heads.size()).map(index -> edge(index, tab)).toArray());
  }

  /**
   * Where a column starts: at its heading, or with code that reaches under that, and is centred
   * there or starts nearer to it.
   */
  private int edge(int index, int tab) {
    Stretch head = heads.get(index);
    int edge = left(head, tab);
    for (Stretch row : index == 0 ? List.<Stretch>of() : lines) {
      for (Stretch chunk : bar.isEmpty() ? Cells.chunks(row) : row.between(Cells.bars(row, bar))) {
        int start = left(chunk, tab);
        int offCentre = start + right(chunk, tab) - left(head, tab) - right(head, tab);
        boolean centred = start > right(heads.get(index - 1), tab) && Math.abs(offCentre) <= 2;
        if (right(chunk, tab) > left(head, tab) && (centred || isPastMiddle(start, index, tab))) {
          edge = Math.min(edge, start);
        }
      }
    }
    return edge;
  }

  private static int left(Stretch cell, int tab) {
    return cell.columnOf(cell.start(), tab);
  }

  private static int right(Stretch cell, int tab) {
    return cell.columnOf(cell.end(), tab);
  }
}
