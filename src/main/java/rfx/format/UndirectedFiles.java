package rfx.format;

import static rfx.format.FileKind.has;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jgrapht.nio.dimacs.DIMACSEventDrivenImporter;
import org.jgrapht.nio.gexf.SimpleGEXFEventDrivenImporter;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;
import org.jgrapht.nio.graph6.Graph6Sparse6EventDrivenImporter;
import rfx.format.foreign.EdgeList;
import rfx.format.foreign.Interchange;
import rfx.format.foreign.Interchange.Arc;
import rfx.format.foreign.Interchange.Parsed;
import rfx.format.foreign.NetworkX;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.LimitException;
import rfx.reduction.SimpleGraph;
import rfx.reduction.SimpleGraph.Join;

/**
 * Reads the triangle gadget's input: an edge list, DOT, DIMACS, or any of the files of networkx.
 */
public final class UndirectedFiles {
  /** The most vertices and edges together. */
  public static final int MOST_ELEMENTS = 200_000;

  private UndirectedFiles() {}

  public static EdgeList read(Source source) throws InputException {
    String text = source.text();
    Parsed parsed;
    List<String> notices = new ArrayList<>();
    if (NetworkX.isAdjacencyList(source.name(), text)) {
      parsed = NetworkX.adjacencyList(source);
    } else if (has(text, "\\A\\s*\\{\\s*\"")) {
      parsed = NetworkX.json(source);
    } else if (has(text, "(?i)\\A\\s*(%.*\\s*)?\\*(vertices|network)\\s")) {
      parsed = NetworkX.pajek(source);
    } else if (has(text, "\\A\\s*(Creator .*\\s*)?graph\\s*\\[")) {
      Interchange.refuseDeepNesting(source, text);
      parsed = labelled(Interchange.run(new GmlEventDrivenImporter(), source, text));
    } else if (has(text, "<gexf\\b")) {
      Interchange.refuseDoctype(source, text);
      SimpleGEXFEventDrivenImporter importer = new SimpleGEXFEventDrivenImporter();
      importer.setSchemaValidation(false);
      parsed = Interchange.run(importer, source, text.stripLeading());
    } else if (has(text, "(?im)^\\s*(strict\\s+)?(di)?graph\\b[^;]*?\\{")) {
      parsed = Interchange.DOT.parse(source);
    } else if (has(text, "<graphml\\b")) {
      parsed = Interchange.GRAPHML.parse(source);
    } else if (has(text, "(?im)^\\s*p\\s+[a-z]+\\s+\\d+\\s+\\d+")) {
      if (has(text, "(?im)^\\s*p\\s+[a-z]+\\s+\\d{7}")) {
        throw tooLarge();
      }
      String tidy = text.toLowerCase(Locale.ROOT).replaceAll("(?m)^\\h+", "");
      parsed =
          Interchange.run(new DIMACSEventDrivenImporter().zeroBasedNumbering(false), source, tidy);
    } else if (isGraph6(source, text)) {
      List<String> graphs =
          text.strip().lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
      if (graphs.get(0).matches("(>>\\w+<<)?:?~~.*")) {
        throw tooLarge();
      }
      if (graphs.size() > 1) {
        notices.add(
            "this file holds %s graphs, one a line, and only the first graph is read."
                .formatted(graphs.size()));
      }
      parsed = Interchange.run(new Graph6Sparse6EventDrivenImporter(), source, graphs.get(0));
    } else {
      return bounded(EdgeList.read(source));
    }
    List<Join> joins = new ArrayList<>();
    for (Arc arc : parsed.arcs()) {
      if (arc.from().equals(arc.to())) {
        String twice = "(.*\\b" + Pattern.quote(arc.from()) + "\\b){2}.*";
        long above = text.lines().takeWhile(line -> !line.matches(twice)).count();
        throw source.error(
            above < text.lines().count() ? (int) above + 1 : 1, EdgeList.selfLoop(arc.from()));
      }
      joins.add(new Join(arc.from(), arc.to()));
    }
    return bounded(
        new EdgeList(SimpleGraph.of(parsed.nodes().keySet(), joins), Map.of(), List.of(), notices));
  }

  /** Several lines need the extension or the header, since a list of words looks the same. */
  private static boolean isGraph6(Source source, String text) {
    boolean said = source.name().matches("(?i).*\\.(g|s|graph|sparse)6") || text.startsWith(">>");
    return !source.name().endsWith(".edges")
        && !text.isBlank()
        && (said || text.strip().lines().count() == 1)
        && text.lines().allMatch(line -> line.strip().matches("(>>(graph|sparse)6<<)?:?[?-~]*"));
  }

  /** GML numbers its vertices, and keeps their names as labels. */
  private static Parsed labelled(Parsed numbered) {
    UnaryOperator<String> name =
        id -> numbered.nodes().getOrDefault(id, Map.of()).getOrDefault("label", id);
    Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
    numbered.nodes().forEach((id, attributes) -> nodes.put(name.apply(id), attributes));
    if (nodes.size() < numbered.nodes().size()) {
      return numbered;
    }
    numbered
        .arcs()
        .replaceAll(arc -> new Arc(name.apply(arc.from()), name.apply(arc.to()), Map.of()));
    return new Parsed(nodes, numbered.arcs());
  }

  private static EdgeList bounded(EdgeList list) {
    if (list.graph().vertices().size() + list.graph().edges().size() > MOST_ELEMENTS) {
      throw tooLarge();
    }
    return list;
  }

  private static LimitException tooLarge() {
    return new LimitException(
        String.format("the gadget takes at most %,d vertices and edges", MOST_ELEMENTS));
  }
}
