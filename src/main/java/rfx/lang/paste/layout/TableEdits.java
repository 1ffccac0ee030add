package rfx.lang.paste.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.paste.text.Pasted;
import rfx.lang.paste.text.Stretch;
import rfx.program.Knob.Splice;
import rfx.program.Span;
import rfx.program.build.FixEditor;

/** Keeps the code of a paste's tables in its columns when a fix edits it. */
public final class TableEdits implements Idiom.Rows {
  /** A cell, with all those of its row. */
  private record Place(Table table, List<Stretch> row, Stretch cell) {}

  private final List<Table> tables;

  TableEdits(List<Table> tables) {
    this.tables = tables;
  }

  /** Whether neither headings nor bars show where the columns are. */
  boolean restOnSpacesAlone() {
    return tables.stream().anyMatch(table -> !table.unheadedColumns().isEmpty());
  }

  private Optional<Place> placeOf(Span code) {
    for (Table table : tables) {
      for (List<Stretch> row : table.rows()) {
        for (Stretch cell : row) {
          if (cell.start() <= code.start() && code.start() < cell.end()) {
            return Optional.of(new Place(table, row, cell));
          }
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public Splice insert(Span next, String statement) {
    Optional<Place> place = placeOf(next);
    if (place.isEmpty()) {
      return FixEditor.insert(next, statement);
    }
    Stretch cell = place.get().cell;
    String ended = statement.endsWith(";") ? statement : statement + ";";
    if (cell.start() != next.start()) {
      return new Splice(next.start(), next.start(), ended + " ");
    }
    // In a squeezed table only their number tells whose the statements of a row are.
    String row =
        place.get().table.isSqueezed()
            ? String.join(
                " ",
                place.get().row.stream().map(each -> each.equals(cell) ? ended : "skip;").toList())
            : rowWithOnly(statement, place.get());
    return new Splice(cell.lineStart(), cell.lineStart(), row + "\n");
  }

  /** A new row, which keeps the bars and has nothing in the other cells. */
  private static String rowWithOnly(String statement, Place place) {
    int start = place.cell.lineStart();
    StringBuilder line = new StringBuilder(place.cell.source().line(place.cell.span().line()));
    for (Stretch each : place.row) {
      line.replace(each.start() - start, each.end() - start, Pasted.blank(each.text()));
    }
    int at = place.cell.start() - start;
    int room = (int) line.substring(at).chars().takeWhile(c -> c == ' ').count();
    line.replace(at, at + Math.min(statement.length(), Math.max(0, room - 1)), statement);
    return line.toString().stripTrailing();
  }

  /**
   * In a row with an empty cell only their places tell whose the later cells are, so those move
   * down a line.
   */
  @Override
  public List<Splice> resizing(Span code, List<Splice> edits) {
    List<Splice> all = new ArrayList<>(edits);
    for (Place place : placeOf(code).stream().toList()) {
      if (restOnSpacesAlone()) {
        all.add(headings(place.table));
      }
      Stretch cell = place.cell;
      List<Stretch> filled = Cells.filled(place.row);
      int next = filled.indexOf(cell) + 1;
      if (next < filled.size() && filled.size() < place.row.size()) {
        int at = filled.get(next).start();
        if (cell.whole().substring(cell.end(), at).isBlank()) {
          all.add(new Splice(at, at, "\n" + indentUpTo(cell, at)));
        }
      }
    }
    return all;
  }

  /** A line of headings, which keeps the columns where they are when a cell grows. */
  private static Splice headings(Table table) {
    List<Stretch> columns = table.unheadedColumns();
    Stretch last = columns.get(columns.size() - 1);
    StringBuilder line = new StringBuilder(indentUpTo(last, last.end()) + "  ");
    for (int i = 0; i < columns.size(); i++) {
      int at = columns.get(i).start() - last.lineStart();
      String name = "T" + (i + 1);
      line.replace(at, at + name.length(), name);
    }
    String text = line.toString().stripTrailing();
    int firstRow = table.rows().get(0).get(0).lineStart();
    return firstRow == 0
        ? new Splice(0, 0, text + "\n")
        : new Splice(firstRow - 1, firstRow - 1, "\n" + text);
  }

  private static String indentUpTo(Stretch cell, int offset) {
    return Pasted.blank(cell.whole().substring(cell.lineStart(), offset));
  }
}
