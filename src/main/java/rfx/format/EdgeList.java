package rfx.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.graph.Cell;
import rfx.reduction.SimpleGraph;
import rfx.reduction.SimpleGraph.Join;

/**
 * An undirected graph as text: two vertex names a line. A comment {@code # vertex a at 10 20}
 * places a vertex, which then exists even without edges.
 */
public record EdgeList(
    SimpleGraph graph, Map<String, Cell> places, List<String> comments, List<String> notices) {
  private static final String QUOTED = "\"((?:[^\"]++|\"\")*+)\"";
  private static final Pattern PLACE =
      Pattern.compile("#\\s*vertex (.+?)(?: at (-?\\d{1,6}) (-?\\d{1,6}))?");
  private static final Pattern HEADER =
      Pattern.compile(
          "(?i)(source|src|from|start|head)\\W(target|dst|dest|destination|to|end|tail)|(node|vertex|id)[ _]?[1a]\\W(node|vertex|id)[ _]?[2b]");

  static String selfLoop(String vertex) {
    return "vertex "
        + vertex
        + " has a self-loop; the gadget needs two different ends for each edge";
  }

  public static EdgeList read(Source source) throws InputException {
    EdgeList list =
        new EdgeList(
            SimpleGraph.of(List.of(), List.of()),
            new LinkedHashMap<>(),
            new ArrayList<>(),
            new ArrayList<>());
    List<String> lone = new ArrayList<>();
    List<Join> joins = new ArrayList<>();
    source.forEachLine(
        (number, text) -> {
          String line = text.replaceAll("[\\p{Z}\\uFEFF]", " ").strip();
          Matcher place = PLACE.matcher(line);
          if (place.matches()) {
            lone.add(place.group(1));
            if (place.group(2) != null) {
              list.places.put(
                  place.group(1),
                  new Cell(Integer.parseInt(place.group(2)), Integer.parseInt(place.group(3))));
            }
          } else if (line.matches("(#|%|//).*")) {
            list.comments.add(line);
          } else if (!line.matches("sep=.")) {
            list.readEdge(source, number, line, joins);
          }
          return true;
        });
    return new EdgeList(
        SimpleGraph.of(lone, joins),
        list.places,
        list.comments,
        list.notices.stream().distinct().toList());
  }

  private void readEdge(Source source, int number, String line, List<Join> joins)
      throws InputException {
    List<String> names = fields(line);
    if (names.isEmpty()) {
      return;
    }
    if (joins.isEmpty()
        && names.size() > 1
        && HEADER.matcher(names.get(0) + "," + names.get(1)).matches()) {
      notices.add("line " + number + " is taken as a header, not as an edge.");
      return;
    }
    boolean weighted = names.size() == 3 && names.get(2).matches("-?\\d+([.,]\\d+)?|\\{}");
    if (names.size() != 2 && !weighted) {
      throw source.error(
          number,
          1,
          "expected two vertex names, as in: a b, but found "
              + names.size()
              + "; put a name with spaces in quotes");
    }
    if (weighted) {
      notices.add("the third column is taken as a weight, and ignored.");
    }
    if (names.get(0).equals(names.get(1))) {
      throw source.error(number, 1, selfLoop(names.get(0)));
    }
    joins.add(new Join(names.get(0), names.get(1)));
  }

  /** Splits at tabs, semicolons, commas or bars if that gives several fields, else at spaces. */
  private static List<String> fields(String line) {
    List<String> bySpace = split(line, " \t");
    if (bySpace.size() == 3 && bySpace.get(1).matches("--?|<?->")) {
      return List.of(bySpace.get(0), bySpace.get(2).replaceFirst(";$", ""));
    }
    if (bySpace.size() == 2 && bySpace.stream().allMatch(name -> name.matches("\\(.*\\)"))) {
      return bySpace; // Coordinates such as (0,1) are names.
    }
    for (String separator : List.of("\t", ";", ",", "|")) {
      List<String> fields = split(line, separator);
      if (fields.size() > 1 || fields.isEmpty()) {
        return fields;
      }
    }
    return bySpace;
  }

  private static List<String> split(String line, String separators) {
    List<String> fields = new ArrayList<>();
    Matcher field =
        Pattern.compile(" *" + QUOTED + "(?= *(?:[" + separators + "]|$))|[^" + separators + "]+")
            .matcher(line);
    while (field.find()) {
      String text =
          field.group(1) != null
              ? field.group(1).replace("\"\"", "\"").strip()
              : field.group().strip();
      if (field.group(1) == null
          && (text.equals("#") || text.startsWith("# ") || text.contains(" # "))) {
        text = text.substring(0, text.indexOf('#')).strip();
        field.region(line.length(), line.length());
      }
      if (!text.isEmpty()) {
        fields.add(text);
      }
    }
    return fields;
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    comments.forEach(comment -> text.append(comment).append('\n'));
    graph
        .joins()
        .forEach(
            join ->
                text.append(quoted(join.first()))
                    .append(' ')
                    .append(quoted(join.second()))
                    .append('\n'));
    Set<String> joined = new HashSet<>();
    graph.joins().forEach(join -> joined.addAll(List.of(join.first(), join.second())));
    for (String vertex : graph.vertices()) {
      Cell place = places.get(vertex);
      if (place != null || !joined.contains(vertex)) {
        text.append("# vertex ").append(vertex);
        text.append(
                place == null
                    ? ""
                    : " at " + Math.round(place.column()) + " " + Math.round(place.row()))
            .append('\n');
      }
    }
    return text.toString();
  }

  private static String quoted(String name) {
    return name.matches("[\\p{L}\\p{N}_.]+") ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
