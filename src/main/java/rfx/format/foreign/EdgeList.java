package rfx.format.foreign;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.format.foreign.EdgeFields.Header;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Cell;
import rfx.reduction.SimpleGraph;
import rfx.reduction.SimpleGraph.Join;

/**
 * An undirected graph as text: two vertex names a line. A comment {@code # vertex a at 10 20}
 * places a vertex, which then exists even without edges.
 */
public record EdgeList(
    SimpleGraph graph, Map<String, Cell> places, List<String> comments, List<String> notices) {
  private static final int MOST_TITLE_ROWS = 4;
  private static final Pattern PLACE =
      Pattern.compile("#\\s*vertex (.+?)(?: at (-?\\d{1,6}) (-?\\d{1,6}))?");

  private static final String WEIGHT =
      "(?i)[-+]?((\\d+([.,]\\d*)?|\\.\\d+)(e[-+]?\\d+)?|inf(inity)?|nan)";

  private record Row(int number, String text, List<String> fields) {}

  public static String selfLoop(String vertex) {
    return "vertex "
        + vertex
        + " has a self-loop; the gadget needs two different ends for each edge";
  }

  public static EdgeList read(Source source) throws InputException {
    Map<String, Cell> places = new LinkedHashMap<>();
    List<String> comments = new ArrayList<>();
    List<String> lone = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    source.forEachLine(
        (number, text) -> {
          String line =
              Normalizer.normalize(text, Normalizer.Form.NFC)
                  .replaceAll("[\\p{Z}\\uFEFF]", " ")
                  .strip();
          Matcher place = PLACE.matcher(line);
          if (place.matches()) {
            lone.add(place.group(1));
            if (place.group(2) != null) {
              int column = Integer.parseInt(place.group(2));
              places.put(place.group(1), new Cell(column, Integer.parseInt(place.group(3))));
            }
          } else if (line.matches("(#|%|//).*")) {
            comments.add(line);
          } else if (!line.matches("sep=.")) {
            rows.add(
                new Row(number, text.startsWith("\t") ? "\t" + line : line, EdgeFields.of(line)));
          }
          return true;
        });
    rows.removeIf(row -> row.fields().isEmpty());
    Set<String> notices = new LinkedHashSet<>();
    SimpleGraph graph = SimpleGraph.of(lone, joinsOf(source, rows, notices));
    return new EdgeList(graph, places, comments, List.copyOf(notices));
  }

  private static List<Join> joinsOf(Source source, List<Row> rows, Set<String> notices)
      throws InputException {
    Optional<Header> header = Optional.empty();
    int first = 0;
    for (int i = 0; first == 0 && i < Math.min(rows.size(), MOST_TITLE_ROWS + 1); i++) {
      header = headerAt(rows, i);
      if (header.isPresent()) {
        first = i + 1;
        String rest = i == 0 ? "." : ", and the lines above it as a title.";
        notices.add(
            "line " + rows.get(i).number() + " is taken as a header, not as an edge" + rest);
      }
    }
    List<Join> joins = new ArrayList<>();
    for (Row row : rows.subList(first, rows.size())) {
      List<String> names =
          header
              .filter(table -> table.isTable() && row.text().contains(table.separator()))
              .map(table -> table.ends(row.text()))
              .orElse(row.fields());
      joins.add(joinOf(source, row.number(), names));
      if (names.size() == 3) {
        notices.add("the third column is taken as a weight, and ignored.");
      }
    }
    return joins;
  }

  private static Optional<Header> headerAt(List<Row> rows, int index) {
    String text = rows.get(index).text();
    // Below the first row, only a table's "source" is too unlikely to be an edge.
    boolean saysSource = text.matches("(?i).*\\b(source|src)\\b.*");
    return Header.of(text)
        .filter(header -> index == 0 || (saysSource && header.isTable()))
        .filter(header -> !recurs(header.ends(text), rows.subList(index + 1, rows.size())));
  }

  /** Words that later rows use as vertices were no header. */
  private static boolean recurs(List<String> words, List<Row> later) {
    return later.stream().anyMatch(row -> !Collections.disjoint(words, row.fields()));
  }

  private static Join joinOf(Source source, int number, List<String> names) throws InputException {
    boolean weighted = names.size() == 3 && names.get(2).matches(WEIGHT);
    if (names.size() != 2 && !weighted) {
      throw source.error(
          number,
          "expected two vertex names, as in: a b, but found %s; put a name with spaces in quotes"
              .formatted(names.size()));
    }

    if (names.get(0).equals(names.get(1))) {
      throw source.error(number, selfLoop(names.get(0)));
    }
    return new Join(names.get(0), names.get(1));
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    comments.forEach(comment -> text.append(comment).append('\n'));

    Set<String> joined = new HashSet<>();
    for (Join join : graph.joins()) {
      text.append(quoted(join.first()) + " " + quoted(join.second()) + "\n");
      joined.addAll(List.of(join.first(), join.second()));
    }
    for (String vertex : graph.vertices()) {
      Cell place = places.get(vertex);
      if (place != null) {
        String at = Math.round(place.column()) + " " + Math.round(place.row());
        text.append("# vertex " + vertex + " at " + at + "\n");
      } else if (!joined.contains(vertex)) {
        text.append("# vertex " + vertex + "\n");
      }
    }
    return text.toString();
  }

  private static String quoted(String name) {
    return name.matches("[\\p{L}\\p{N}_.]+") ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
