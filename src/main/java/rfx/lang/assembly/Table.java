package rfx.lang.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.lang.minic.lower.TranslationUnit;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.Words;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/** A test's code: a column for each thread, split by bars, in rows that end with a semicolon. */
final class Table {

  private static final Pattern TOKEN =
      Pattern.compile("(\\.?[A-Za-z_%][\\w.%]*+)|(\\d\\w*+)|[^\\s\\p{Z}]");
  private static final String CLAUSE =
      "~|(|locations|filter|exists|forall|final|observed|not|scopes|regions";

  /**
   * An instruction.
   *
   * @param row the whole of its row
   * @param labelled whether a label stands before it in its cell
   */
  record Cell(Words words, Span row, boolean labelled) {
    Span span() {
      return words.span();
    }
  }

  /** A thread. Each label stands for the index of a cell, or for the end. */
  record Column(String name, Span heading, List<Cell> cells, Map<String, Integer> labels) {
    Column(String name, Span heading) {
      this(name, heading, new ArrayList<>(), new HashMap<>());
    }

    /** Adds the labels and the instruction of a cell. */
    void add(Words cell, Span row) {
      Words rest = cell;
      for (; rest.is(1, ":"); rest = rest.from(2)) {
        if (labels.put(rest.text(0), cells.size()) != null) {
          throw rest.get(0).error("this thread has the label " + rest.text(0) + " already");
        }
      }
      if (!rest.isEmpty()) {
        cells.add(new Cell(rest, row, rest.size() < cell.size()));
      }
    }
  }

  final List<Column> columns = new ArrayList<>();
  private final Tokens tokens;

  /** Reads from an offset of a text that is the source's with its comments blanked. */
  Table(SourceFile source, String text, int start) {
    tokens =
        new Tokens(wordsOf(source, text, start, text.length()).list(), source.span(start, start));
    for (Words heading : row()) {
      String name = "P" + columns.size();
      if (!heading.toString().equalsIgnoreCase(name)
          || columns.size() == TranslationUnit.MOST_THREADS) {
        throw new ProgramError(
            heading.isEmpty() ? source.span(end(), end()) : heading.last().span(),
            "expected just " + name + " here; the code starts with a row such as: P0 | P1 ;");
      }
      columns.add(new Column(heading.text(0), heading.span()));
    }
    while (!tokens.atEnd() && !tokens.says(CLAUSE, "< <")) {
      addRow();
    }
  }

  /** The offset of what follows the code that has been read. */
  int end() {
    return tokens.previous().end();
  }

  static Stream<Token> tokensIn(List<Column> columns) {
    return columns.stream()
        .flatMap(column -> column.cells().stream())
        .flatMap(cell -> cell.words().stream());
  }

  static Words wordsOf(SourceFile source, String text, int start, int end) {
    Stream<MatchResult> matches = TOKEN.matcher(text).region(start, end).results();
    return new Words(matches.map(match -> Token.of(source, 0, match, false)).toList());
  }

  /** The cells of the next row. The end of a line may stand for its semicolon. */
  private List<Words> row() {
    List<List<Token>> cells = new ArrayList<>(List.of(new ArrayList<>()));
    for (boolean first = true; !tokens.atEnd() && !tokens.skip(";"); first = false) {
      if (!first
          && cells.size() >= columns.size()
          && tokens.peek().span().line() > tokens.previous().span().line()) {
        break;
      } else if (tokens.skip("|")) {
        cells.add(new ArrayList<>());
      } else {
        cells.get(cells.size() - 1).add(tokens.take());
      }
    }
    return cells.stream().map(Words::new).toList();
  }

  private void addRow() {
    Token first = tokens.peek();
    List<Words> cells = row();
    Span row = tokens.since(first);
    if (cells.size() != columns.size() && !cells.stream().allMatch(Words::isEmpty)) {
      throw new ProgramError(
          row,
          "this row has %d cells, but the test has %d threads; write a | between each two"
              .formatted(cells.size(), columns.size()));
    }
    for (int thread = 0; thread < Math.min(cells.size(), columns.size()); thread++) {
      columns.get(thread).add(cells.get(thread), row);
    }
  }
}
