package rfx.lang.assembly;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.lang.minic.lower.Idiom;
import rfx.program.Edit;
import rfx.program.Knob.Splice;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * The edits that fixes can make to a test's code, which leave its columns lined up.
 *
 * @param pasted the rows of a paste, which are not herd7's
 */
record TableEditor(InstructionSet set, List<Table.Column> columns, Optional<Idiom.Rows> pasted) {
  List<Edit> edits() {
    // A branch by a distance would go elsewhere once an instruction comes or goes.
    boolean movable =
        columns.stream()
            .flatMap(column -> column.cells().stream())
            .flatMap(cell -> cell.tokens().stream())
            .noneMatch(token -> token.is("."));
    return IntStream.range(0, columns.size())
        .boxed()
        .flatMap(
            thread ->
                columns.get(thread).cells().stream()
                    .flatMap(
                        cell ->
                            Stream.of(insertions(thread, cell), barriers(cell), accesses(cell))
                                .flatMap(each -> each)
                                .map(
                                    edit ->
                                        new Edit(
                                            edit.kind(),
                                            edit.at(),
                                            spelled(cell, edit.text()),
                                            edit.cost(),
                                            edit.splices()))))
        .filter(
            edit -> movable || (edit.kind() != Edit.Kind.INSERT_BARRIER && !edit.text().isEmpty()))
        .toList();
  }

  private Stream<Edit> insertions(int thread, Table.Cell cell) {
    if (cell.equals(columns.get(thread).cells().get(0)) || !set.mayAccess(cell.tokens())) {
      return Stream.empty();
    }
    return set.barriers.from(
        "",
        Edit.Kind.INSERT_BARRIER,
        cell.span(),
        text -> insert(thread, cell, spelled(cell, text)));
  }

  private Stream<Edit> barriers(Table.Cell cell) {
    return set.barriers.from(
        cell.span().text(),
        Edit.Kind.CHANGE_BARRIER,
        cell.span(),
        text -> List.of(replace(cell.span(), cell.span(), spelled(cell, text))));
  }

  private Stream<Edit> accesses(Table.Cell cell) {
    Span mnemonic = cell.tokens().get(0).span();
    return set.forms.stream()
        .filter(ladder -> set.hasOtherForms(cell.tokens()))
        .flatMap(
            ladder ->
                ladder.from(
                    mnemonic.text(),
                    Edit.Kind.CHANGE_ACCESS,
                    cell.span(),
                    text -> List.of(replace(mnemonic, cell.span(), spelled(cell, text)))));
  }

  /** In the letter case of the test. */
  private static String spelled(Table.Cell cell, String text) {
    return Character.isUpperCase(cell.span().text().charAt(0))
        ? text
        : text.toLowerCase(Locale.ROOT);
  }

  /** Replaces the start of an instruction, and gives or takes the spaces after it. */
  private static Splice replace(Span start, Span whole, String text) {
    String source = whole.file().text();
    int end = whole.end();
    while (source.startsWith("   ", end)
        || source.startsWith("  |", end)
        || source.startsWith("  ;", end)) {
      end++;
    }
    return new Splice(
        whole.start(),
        end,
        padded(text + source.substring(start.end(), whole.end()), end - whole.start()));
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  /** A new row above the cell's; or, if a label must stay above the barrier, a row below it. */
  private List<Splice> insert(int thread, Table.Cell cell, String barrier) {
    if (pasted.isPresent()) {
      Span next = cell.labelled() ? cell.span() : cell.row();
      return List.of(pasted.get().insert(next, barrier));
    }
    SourceFile file = cell.span().file();
    if (cell.labelled()) {
      int end = cell.row().end();
      return List.of(
          replace(cell.span(), cell.span(), barrier),
          new Splice(end, end, "\n" + row(thread, cell, cell.span().text())));
    }
    int lineStart = file.startOf(cell.row().line());
    int at =
        file.text().substring(lineStart, cell.row().start()).isBlank()
            ? lineStart
            : cell.row().start();
    return List.of(new Splice(at, at, row(thread, cell, barrier) + "\n"));
  }

  /** A row as wide as a cell's own, with only one instruction. */
  private String row(int thread, Table.Cell cell, String instruction) {
    String line = cell.span().file().line(cell.span().line());
    String[] widths = line.replaceFirst(";.*", "").split("\\|", -1);
    if (widths.length != columns.size()) { // The columns are set apart by spaces, or not at all.
      widths = columns.stream().map(column -> "").toArray(String[]::new);
    }
    for (int i = 0; i < widths.length; i++) {
      String indent = widths[i].replaceFirst("\\S.*", "");
      widths[i] =
          i == thread
              ? padded(indent + instruction + " ", widths[i].length())
              : widths[i].replaceAll("\\S", " ");
    }
    return String.join("|", widths) + ";";
  }
}
