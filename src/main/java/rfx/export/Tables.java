package rfx.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import rfx.answer.OutcomeTable;
import rfx.export.Export.Document;

/** A table of text, whose first row is its header, as LaTeX, Markdown or CSV. */
public record Tables(String title, List<List<String>> rows, List<String> footnotes) {

  private static final String ARTICLE =
      """
      \\documentclass{article}
      \\usepackage{amssymb,longtable}
      \\usepackage[landscape,margin=2cm]{geometry}
      \\begin{document}
      \\section*{%s}
      %s\\end{document}
      """;

  public static Tables of(OutcomeTable table) {
    return new Tables(table.program().name(), table.text(), table.flags());
  }

  /** In the format with an extension: tex, md or csv. */
  public Document as(String extension, boolean snippet) {
    return extension.equals("tex") ? latex(snippet) : extension.equals("md") ? markdown() : csv();
  }

  private Document latex(boolean snippet) {
    Latex latex = new Latex();
    List<String> lines = new ArrayList<>();
    rows.forEach(row -> lines.add(line(row, latex::text, " & ") + " \\\\"));
    lines.add(1, "\\hline");
    String table =
        "\\begin{%1$s}{l%2$s}\n\\hline\n%3$s\n\\hline\n\\end{%1$s}\n"
                .formatted(
                    snippet ? "tabular" : "longtable",
                    "c".repeat(rows.get(0).size() - 1),
                    String.join("\n", lines))
            + footnotes.stream()
                .map(note -> "\n" + latex.text(note) + "\n")
                .collect(Collectors.joining());
    return new Document(
        snippet ? table : ARTICLE.formatted(latex.text(title), table), latex.notices());
  }

  private Document markdown() {
    List<String> lines = new ArrayList<>();
    rows.forEach(row -> lines.add("| " + line(row, Tables::markdownText, " | ") + " |"));
    lines.add(1, "|---" + "|:-:".repeat(rows.get(0).size() - 1) + "|");
    footnotes.forEach(note -> lines.add("\n" + markdownText(note)));
    return new Document(String.join("\n", lines) + "\n");
  }

  /** RFC 4180. The footnotes would break the table's shape, so they are notices instead. */
  private Document csv() {
    return new Document(
        rows.stream()
            .map(row -> line(row, Tables::csvText, ",") + "\r\n")
            .collect(Collectors.joining()),
        footnotes);
  }

  private static String line(List<String> row, UnaryOperator<String> escape, String separator) {
    return row.stream().map(escape).collect(Collectors.joining(separator));
  }

  private static String markdownText(String text) {
    return text.replaceAll("[\\\\`*_{}\\[\\]<>|&~$#]", "\\\\$0");
  }

  /** A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text. */
  private static String csvText(String text) {
    String inert = text.matches("(?s)[=+\\-@\t\r].*") ? "'" + text : text;
    return inert.matches("(?s).*[\",;\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
