package rfx.format.foreign;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.alg.util.Triple;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.AttributeType;
import org.jgrapht.nio.BaseEventDrivenImporter;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;
import org.jgrapht.nio.json.JSONEventDrivenImporter;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXParseException;
import rfx.format.source.InputException;
import rfx.format.source.Source;

/** The general graph formats that jgrapht-io reads and writes. */
public enum Interchange {
  DOT,
  GRAPHML,
  JSON;

  private static final int DEEPEST = 100;
  private static final Pattern BRACKET =
      Pattern.compile(
          "\"(?:[^\"\\\\]++|\\\\.)*+\"|//.*+|/\\*(?:[^*]++|\\*(?!/))*+|(?m:^#.*+)|([{\\[])|([}\\]])");
  private static final Pattern PLACE =
      Pattern.compile("line (\\d{1,9}):(\\d{1,9}) (.*)", Pattern.DOTALL);

  /** An edge with its attributes. */
  public record Arc(String from, String to, Map<String, String> attributes) {}

  /** A file's nodes and edges, with their attributes as text. */
  public record Parsed(Map<String, Map<String, String>> nodes, List<Arc> arcs) {}

  public static Optional<Interchange> of(String extension) {
    String name = extension.equalsIgnoreCase("gv") ? "dot" : extension;
    return Arrays.stream(values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst();
  }

  public Parsed parse(Source source) throws InputException {
    String text = source.text();
    if (this == GRAPHML) {
      refuseDoctype(source, text);
    } else {
      refuseDeepNesting(source, text);
    }
    return switch (this) {
      case DOT -> {
        Parsed parsed = run(new DOTEventDrivenImporter(), source, text);
        parsed.nodes().values().forEach(node -> node.replaceAll((key, value) -> fromDot(value)));
        yield parsed;
      }
      case JSON -> run(new JSONEventDrivenImporter(), source, text);
      case GRAPHML -> {
        GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
        importer.setSchemaValidation(false);
        yield run(importer, source, text.stripLeading());
      }
    };
  }

  /** Without a DOCTYPE there are no entities, external or otherwise. */
  public static void refuseDoctype(Source source, String text) throws InputException {
    int doctype = text.indexOf("<!DOCTYPE");
    if (doctype >= 0) {
      throw source.error(
          lineAt(text, doctype), "a DOCTYPE is not allowed in a graph's XML; remove it");
    }
  }

  /** The importers' parsers take memory that grows faster than the depth. */
  public static void refuseDeepNesting(Source source, String text) throws InputException {
    int depth = 0;
    for (Matcher bracket = BRACKET.matcher(text); bracket.find(); ) {
      depth = Math.max(0, depth + (bracket.start(1) >= 0 ? 1 : bracket.start(2) >= 0 ? -1 : 0));
      if (depth > DEEPEST) {
        throw source.error(
            lineAt(text, bracket.start()), "this is nested more than " + DEEPEST + " levels deep");
      }
    }
  }

  private static int lineAt(String text, int offset) {
    return (int) text.substring(0, offset + 1).lines().count();
  }

  /**
   * Text as a DOT attribute. Backslashes become entities, which Graphviz reads too, since
   * jgrapht-io cannot read back a string that ends in one.
   */
  static String toDot(String text) {
    return text.replace("&", "&amp;").replace("\\", "&#92;");
  }

  private static String fromDot(String text) {
    return text.replace("\\\\", "\\").replace("&#92;", "\\").replace("&amp;", "&");
  }

  /** Runs any of jgrapht-io's importers, whose edges are all pairs or triples of vertices. */
  public static <V, E, I extends BaseEventDrivenImporter<V, E> & EventDrivenImporter<V, E>>
      Parsed run(I importer, Source source, String text) throws InputException {
    Parsed parsed = new Parsed(new LinkedHashMap<>(), new ArrayList<>());
    Map<E, Arc> latest = new HashMap<>();
    importer.addVertexConsumer(vertex -> attributesOf(parsed, vertex));
    importer.addVertexAttributeConsumer(
        (key, value) -> attributesOf(parsed, key.getFirst()).put(key.getSecond(), textOf(value)));
    importer.addEdgeConsumer(
        edge -> {
          Arc arc = arcOf(edge);
          latest.put(edge, arc);
          parsed.arcs().add(arc);
        });
    importer.addEdgeAttributeConsumer(
        (key, value) ->
            latest
                .getOrDefault(key.getFirst(), arcOf(key.getFirst()))
                .attributes()
                .put(key.getSecond(), textOf(value)));
    try {
      importer.importInput(new StringReader(text));
    } catch (RuntimeException e) {
      throw located(source, e);
    } catch (StackOverflowError e) {
      throw source.error(1, "this is nested too deeply to read");
    }
    return parsed;
  }

  private static String textOf(@Nullable Attribute value) {
    return value == null || value.getType() == AttributeType.NULL ? "" : value.getValue();
  }

  private static Map<String, String> attributesOf(Parsed parsed, Object vertex) {
    return parsed.nodes().computeIfAbsent(vertex.toString(), id -> new HashMap<>());
  }

  private static Arc arcOf(Object edge) {
    Pair<?, ?> ends =
        edge instanceof Triple<?, ?, ?> triple
            ? Pair.of(triple.getFirst(), triple.getSecond())
            : (Pair<?, ?>) edge;
    return new Arc(
        String.valueOf(ends.getFirst()), String.valueOf(ends.getSecond()), new HashMap<>());
  }

  private static InputException located(Source source, RuntimeException failure) {
    Throwable cause = failure;
    while (cause.getCause() != null
        && !(cause instanceof SAXParseException)
        && !PLACE.matcher(String.valueOf(cause.getMessage())).find()) {
      cause = cause.getCause();
    }
    String message =
        cause.getMessage() == null ? "this is not a well-formed graph" : cause.getMessage();
    if (cause instanceof SAXParseException xml) {
      return source.error(Math.max(1, xml.getLineNumber()), xml.getColumnNumber(), message);
    }
    Matcher place = PLACE.matcher(message);
    return place.find()
        ? source.error(
            Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2)) + 1, place.group(3))
        : source.error(1, message);
  }
}
