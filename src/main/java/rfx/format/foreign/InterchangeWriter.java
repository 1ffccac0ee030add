package rfx.format.foreign;

import static rfx.graph.Execution.NONE;

import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.AttributeType;
import org.jgrapht.nio.BaseExporter;
import org.jgrapht.nio.DefaultAttribute;
import org.jgrapht.nio.GraphExporter;
import org.jgrapht.nio.dot.DOTExporter;
import org.jgrapht.nio.graphml.GraphMLExporter;
import org.jgrapht.nio.graphml.GraphMLExporter.AttributeCategory;
import org.jgrapht.nio.json.JSONExporter;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Role;

/** Writes an execution as DOT, GraphML or JSON in the attribute scheme of docs/formats.md. */
public final class InterchangeWriter {
  private static final List<String> NODE_KEYS =
      List.of("op", "thread", "column", "index", "name", "location", "mode", "value", "role");

  /** A node or an edge. It has identity, since a graph may hold one edge twice. */
  private final class Item {
    final String id;
    final Map<String, Attribute> attributes = new LinkedHashMap<>();

    Item(String id) {
      this.id = id;
    }

    Item set(String key, Object value) {
      String text = value.toString().replaceAll("\\p{Cntrl}", " ");
      if (!text.isEmpty()) {
        attributes.put(key, DefaultAttribute.createAttribute(dot ? Interchange.toDot(text) : text));
      }
      return this;
    }

    /** Sets an attribute for Graphviz only. */
    Item style(String key, Object value) {
      return dot ? set(key, value) : this;
    }

    /** Makes it a node. Graphviz reads \n and \N in a label. */
    Item labelled(String label) {
      graph.addVertex(this);
      return style("label", label.replace("\\", "\\\\")).style("shape", "plaintext");
    }
  }

  private final Execution execution;
  private final boolean dot;
  private final Graph<Item, Item> graph = new DirectedPseudograph<>(null, null, false);
  private final Item[] nodes;

  private InterchangeWriter(Execution execution, boolean dot) {
    this.execution = execution;
    this.dot = dot;
    nodes = new Item[execution.sizeWithInits()];
  }

  public static String text(Drawing drawing, Interchange format) {
    InterchangeWriter writer =
        new InterchangeWriter(drawing.execution(), format == Interchange.DOT);
    writer.build();
    Function<Item, String> id = item -> item.id;
    return switch (format) {
      case JSON -> writer.export(new JSONExporter<>(id)) + "\n";
      case DOT -> {
        DOTExporter<Item, Item> exporter = new DOTExporter<>(id);
        Item layout = writer.new Item("").set("nodesep", 0.9).set("ranksep", 0.45);
        exporter.setGraphAttributeProvider(() -> layout.attributes);
        yield writer.export(exporter);
      }
      case GRAPHML -> {
        GraphMLExporter<Item, Item> exporter = new GraphMLExporter<>(id);
        for (String key : NODE_KEYS) {
          exporter.registerAttribute(key, AttributeCategory.NODE, AttributeType.STRING);
        }
        exporter.registerAttribute("rel", AttributeCategory.EDGE, AttributeType.STRING);
        yield writer.export(exporter);
      }
    };
  }

  /** What these formats have no place for. */
  public static List<String> notices(Drawing drawing) {
    if (drawing.execution().isAnnotated()) {
      return List.of(
          "only the C11 part of the graph is written, so its verdicts may change; .rfx also keeps the machine, tags, further relations, title and notes.");
    }
    boolean bare =
        drawing.title().isEmpty()
            && drawing.notes().isEmpty()
            && drawing.places().isEmpty()
            && drawing.bends().isEmpty()
            && drawing.comments().isEmpty()
            && drawing.marked().isEmpty();
    return bare
        ? List.of()
        : List.of(
            "the title, notes, comments, marks and positions are left out; only .rfx keeps them.");
  }

  private <X extends BaseExporter<Item, Item> & GraphExporter<Item, Item>> String export(
      X exporter) {
    exporter.setVertexAttributeProvider(item -> item.attributes);
    exporter.setEdgeAttributeProvider(item -> item.attributes);
    StringWriter out = new StringWriter();
    exporter.exportGraph(graph, out);
    return out.toString();
  }

  private void build() {
    for (int thread = 0; thread < execution.threadCount(); thread++) {
      addThread(thread);
    }
    for (int event = 0; event < execution.sizeWithInits(); event++) {
      if (execution.isInit(event) && !execution.value(event).isEmpty()) {
        addNode(event);
      }
      if (execution.writerOf(event) != NONE && !sharesArrow(event)) {
        addRf(event);
      }
    }
    for (Pair edge : execution.drawnMo()) {
      addEdge(edge.from(), edge.to(), "mo", "#CC0000", "dotted,bold");
    }
    for (Link edge : execution.dependencies()) {
      addEdge(edge.from(), edge.to(), edge.relation().id(), "#7030A0", "solid");
    }
    for (Pair edge : execution.threadOrder()) {
      String name = execution.role(edge.to()) == Role.JOIN ? "join" : "spawn";
      addEdge(edge.from(), edge.to(), name, "#333333", "solid");
    }
  }

  private void addThread(int thread) {
    String name = execution.threadName(thread);
    Item previous = new Item("t" + thread).set("op", "thread").set("thread", name);
    previous
        .set("column", thread)
        .labelled(name)
        .style("group", thread)
        .style("fontcolor", "#666666");
    for (int event = execution.threadStart(thread); event < execution.threadEnd(thread); event++) {
      Item node = addNode(event).set("thread", name).set("column", thread);
      node.set("index", execution.indexInThread(event)).style("group", thread);
      if (sharesArrow(event)) {
        addRf(event).style("constraint", true).style("weight", 100);
      } else if (event > execution.threadStart(thread)) {
        edge(previous, node, "po").style("color", "#333333").style("weight", 100);
      } else if (dot) {
        edge(previous, node, "layout").style("style", "invis").style("weight", 100);
      }
      previous = node;
    }
  }

  private Item addRf(int read) {
    return addEdge(execution.writerOf(read), read, "rf", "#0000FF", "dashed");
  }

  private Item addNode(int event) {
    if (nodes[event] == null) {
      boolean init = execution.isInit(event);
      String op = init ? "init" : execution.op(event).name();
      String location =
          execution.op(event) == Op.F ? "" : execution.locationName(execution.locationOf(event));
      String mode = init ? "" : execution.mode(event).id();
      String name = execution.isNamed(event) ? execution.name(event) : "";
      String value = execution.value(event);
      String role = execution.role(event).id();
      String operands = location.isEmpty() || init ? location + mode : location + ", " + mode;
      String label =
          (name.isEmpty() ? "" : name + ": ")
              + (op.toLowerCase(Locale.ROOT) + "(" + operands + ")")
              + (value.isEmpty() ? "" : " = " + value)
              + (role.isEmpty() ? "" : " as " + role);
      Item node = new Item("e" + event).set("op", op).set("location", location).set("mode", mode);
      node.set("value", value).set("name", init ? "" : execution.name(event)).set("role", role);
      nodes[event] = node.labelled(label);
    }
    return nodes[event];
  }

  /** Whether one arrow serves for po and rf, as in the paper. */
  private boolean sharesArrow(int event) {
    return dot && execution.indexInThread(event) > 0 && execution.writerOf(event) == event - 1;
  }

  private Item addEdge(int from, int to, String relation, String colour, String style) {
    Item edge = edge(addNode(from), addNode(to), relation).style("xlabel", relation);
    edge.style("color", colour).style("fontcolor", colour);
    return edge.style("style", style).style("constraint", false);
  }

  private Item edge(Item from, Item to, String relation) {
    Item edge = new Item("").set("rel", relation);
    graph.addEdge(from, to, edge);
    return edge.style("arrowhead", "vee").style("arrowsize", 0.6);
  }
}
