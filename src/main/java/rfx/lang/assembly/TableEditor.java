package rfx.lang.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import rfx.lang.minic.lower.Idiom;
import rfx.program.Edit;
import rfx.program.Knob.Splice;
import rfx.program.Span;
import rfx.program.build.Ladder;
import rfx.program.build.ProgramBuilder;

/**
 * The edits that fixes can make to a test's code, which leave its columns lined up.
 *
 * @param pasted the rows of a paste, which are not herd7's
 */
record TableEditor(InstructionSet set, List<Table.Column> columns, Optional<Idiom.Rows> pasted) {
  private static final Pattern VISIBLE = Pattern.compile("\\S");

  void offerTo(ProgramBuilder program) {
    // A branch by a distance would go elsewhere once an instruction comes or goes.
    boolean movable = Table.tokensIn(columns).noneMatch(token -> token.is("."));
    for (int thread = 0; thread < columns.size(); thread++) {
      List<Table.Cell> cells = columns.get(thread).cells();
      for (int index = 0; index < cells.size(); index++) {
        Table.Cell cell = cells.get(index);
        for (Edit edit : edits(thread, cell, movable && index > 0)) {
          if (movable || !edit.text().isEmpty()) {
            String text = spelled(cell, edit.text());
            program.edit(new Edit(edit.kind(), edit.at(), text, edit.cost(), edit.splices()));
          }
        }
      }
    }
  }

  private List<Edit> edits(int thread, Table.Cell cell, boolean hasGap) {
    List<Edit> edits = new ArrayList<>();
    Span at = cell.span();
    Span mnemonic = cell.words().get(0).span();
    if (hasGap && set.mayAccess(cell.words())) {
      set.barriers
          .from("", Edit.Kind.INSERT_BARRIER, at, text -> insert(thread, cell, text))
          .forEach(edits::add);
    }
    set.barriers
        .from(at.text(), Edit.Kind.CHANGE_BARRIER, at, text -> replace(cell, at, text))
        .forEach(edits::add);
    for (Ladder forms : set.hasOtherForms(cell.words()) ? set.forms : List.<Ladder>of()) {
      forms
          .from(mnemonic.text(), Edit.Kind.CHANGE_ACCESS, at, text -> replace(cell, mnemonic, text))
          .forEach(edits::add);
    }
    return edits;
  }

  /** In the letter case of the test. */
  private static String spelled(Table.Cell cell, String text) {
    return Character.isUpperCase(cell.span().text().charAt(0))
        ? text
        : text.toLowerCase(Locale.ROOT);
  }

  /** Replaces the start of an instruction, and gives or takes the spaces after it. */
  private static List<Splice> replace(Table.Cell cell, Span start, String text) {
    String source = start.file().text();
    int end = cell.span().end();
    String instruction = spelled(cell, text) + source.substring(start.end(), end);
    while (source.startsWith("   ", end)
        || source.startsWith("  |", end)
        || source.startsWith("  ;", end)) {
      end++;
    }
    return List.of(new Splice(start.start(), end, padded(instruction, end - start.start())));
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  /** A new row above the cell's; or, if a label must stay above the barrier, a row below it. */
  private List<Splice> insert(int thread, Table.Cell cell, String barrier) {
    Span row = cell.row();
    if (pasted.isPresent()) {
      return List.of(
          pasted.get().insert(cell.labelled() ? cell.span() : row, spelled(cell, barrier)));
    }
    if (cell.labelled()) {
      Splice below = new Splice(row.end(), row.end(), "\n" + row(thread, cell, cell.span().text()));
      return List.of(replace(cell, cell.span(), barrier).get(0), below);
    }
    int lineStart = row.file().startOf(row.line());
    int at =
        row.file().text().substring(lineStart, row.start()).isBlank() ? lineStart : row.start();
    return List.of(new Splice(at, at, row(thread, cell, spelled(cell, barrier)) + "\n"));
  }

  /** A row as wide as a cell's own, with only one instruction. */
  private String row(int thread, Table.Cell cell, String instruction) {
    String line = cell.span().file().line(cell.span().line());
    String[] old = line.split(";", 2)[0].split("\\|", -1);
    StringJoiner row = new StringJoiner("|", "", ";");
    for (int i = 0; i < columns.size(); i++) {
      // The columns may be set apart by spaces, or not at all.
      String other = old.length == columns.size() ? old[i] : "";
      String indent = other.substring(0, other.length() - other.stripLeading().length());
      row.add(
          i == thread
              ? padded(indent + instruction + " ", other.length())
              : VISIBLE.matcher(other).replaceAll(" "));
    }
    return row.toString();
  }
}
