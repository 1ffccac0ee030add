package rfx.format.foreign;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.format.foreign.Interchange.Arc;
import rfx.format.foreign.Interchange.Parsed;
import rfx.format.source.InputException;
import rfx.format.source.Source;

/** Reads the files of networkx that jgrapht-io does not: its JSON, adjacency lists and Pajek. */
public final class NetworkX {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\([^()]*+\\)|\\S++");

  private final Source source;
  private final Parsed graph = new Parsed(new LinkedHashMap<>(), new ArrayList<>());

  private NetworkX(Source source) {
    this.source = source;
  }

  /** Whether a text starts as the output of {@code write_adjlist} or its multiline twin. */
  public static boolean isAdjacencyList(String name, String text) {
    return name.endsWith("adjlist") || Pattern.compile("\\A#.*+\\n# GMT ").matcher(text).find();
  }

  /** Each line is a vertex and its neighbours; or a vertex and its degree, above its neighbours. */
  public static Parsed adjacencyList(Source source) throws InputException {
    NetworkX reader = new NetworkX(source);
    List<String> lines =
        source.text().lines().map(line -> line.replaceFirst("#.*", "").strip()).toList();
    boolean multiline = lines.stream().anyMatch(line -> line.endsWith("}"));
    String from = null;
    for (int i = 0; i < lines.size(); i++) {
      List<String> words = words(lines.get(i).replaceFirst("\\s\\{.*}$", ""));
      if (words.isEmpty()) {
        continue;
      }
      boolean isNeighbour = lines.get(i).endsWith("}");
      if (multiline && words.size() != (isNeighbour ? 1 : 2)) {
        throw source.error(
            i + 1,
            "expected a vertex and its degree, or a neighbour and its attributes; no name may hold a space");
      } else if (!isNeighbour) {
        from = reader.vertex(words.get(0));
        for (String to : words.subList(multiline ? words.size() : 1, words.size())) {
          reader.edge(from, to);
        }
      } else if (from == null) {
        throw source.error(i + 1, "expected a vertex and its degree above this neighbour");
      } else {
        reader.edge(from, words.get(0));
      }
    }
    return reader.graph;
  }

  /** Numbered vertices under {@code *vertices}, then pairs of numbers under {@code *edges}. */
  public static Parsed pajek(Source source) throws InputException {
    NetworkX reader = new NetworkX(source);
    Map<String, String> labels = new HashMap<>();
    List<String> lines = source.text().lines().toList();
    String section = "";
    for (int i = 0; i < lines.size(); i++) {
      List<String> words = words(lines.get(i));
      if (words.isEmpty() || words.get(0).startsWith("%")) {
        continue;
      }
      if (words.get(0).startsWith("*")) {
        section = words.get(0).toLowerCase(Locale.ROOT);
      } else if (section.equals("*vertices")) {
        String label = words.get(Math.min(1, words.size() - 1));
        boolean taken = reader.graph.nodes().containsKey(label);
        labels.put(words.get(0), reader.vertex(taken ? label + " " + words.get(0) : label));
      } else if (section.matches("\\*(edges|arcs)") && words.size() > 1) {
        reader.edge(
            labels.getOrDefault(words.get(0), words.get(0)),
            labels.getOrDefault(words.get(1), words.get(1)));
      } else {
        throw source.error(
            i + 1, "of Pajek rfx reads *vertices, and pairs of vertices under *edges or *arcs");
      }
    }
    return reader.graph;
  }

  /** The node-link, adjacency and Cytoscape layouts. */
  public static Parsed json(Source source) throws InputException {
    NetworkX reader = new NetworkX(source);
    JsonMapper mapper =
        JsonMapper.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try {
      JsonNode root = mapper.readTree(source.text());
      reader.readJson(root.has("elements") ? root.get("elements") : root);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw source.error(
          at == null ? 1 : Math.max(1, at.getLineNr()),
          at == null ? 1 : Math.max(1, at.getColumnNr()),
          "this is not JSON: " + e.getOriginalMessage());
    }
    return reader.graph;
  }

  private void readJson(JsonNode root) throws InputException {
    List<String> vertices = new ArrayList<>();
    for (JsonNode node : root.path("nodes")) {
      vertices.add(vertex(required(node, node.path("data").has("value") ? "value" : "id")));
    }
    if (Stream.of("links", "edges", "adjacency").noneMatch(root::has)) {
      throw source.error(
          1, "expected a list of links or edges, as networkx's node_link_data writes");
    }
    for (JsonNode link : root.path(root.has("links") ? "links" : "edges")) {
      edge(listed(required(link, "source")), listed(required(link, "target")));
    }
    JsonNode adjacency = root.path("adjacency");
    for (int i = 0; i < adjacency.size(); i++) {
      if (i == vertices.size() || !adjacency.path(i).isArray()) {
        throw source.error(1, "adjacency needs one list for each of the nodes");
      }
      for (JsonNode neighbour : adjacency.get(i)) {
        edge(vertices.get(i), listed(required(neighbour, "id")));
      }
    }
  }

  /** Cytoscape keeps each element's fields under {@code data}. */
  private String required(JsonNode element, String key) throws InputException {
    JsonNode value = (element.has(key) ? element : element.path("data")).get(key);
    if (value == null) {
      throw source.error(
          1, "a node needs an id, and a link a source and a target; one has no " + key);
    }
    return nameOf(value);
  }

  private static String nameOf(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(NetworkX::nameOf).collect(joining(", ", "(", ")"));
    }
    return value.isObject() ? value.toString() : value.asText();
  }

  private String listed(String vertex) throws InputException {
    if (!graph.nodes().containsKey(vertex)) {
      throw source.error(1, "a link ends at " + vertex + ", which is not among the nodes");
    }
    return vertex;
  }

  private static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(word.group(1) == null ? 0 : 1))
        .toList();
  }

  private String vertex(String name) {
    graph.nodes().putIfAbsent(name, Map.of());
    return name;
  }

  private void edge(String from, String to) {
    graph.arcs().add(new Arc(vertex(from), vertex(to), Map.of()));
  }
}
