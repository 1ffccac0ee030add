package rfx.format.foreign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import rfx.format.foreign.Import.Event;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.graph.Role;

/** Reads an execution from DOT, GraphML or JSON in the attribute scheme of docs/formats.md. */
public final class InterchangeReader {
  private static final Pattern FIRST_MENTION =
      Pattern.compile("(?:^\\s*\"?|\\bid\"?\\s*[:=]\\s*\"?)([^\\s\"\\[;,<{]+)");

  private record Column(int number, String thread) {}

  private record Seat(String thread, int index, Event event) {}

  private final Source source;
  private final Interchange.Parsed parsed;
  private final Import graph;
  private final Map<String, Integer> lines = new HashMap<>();
  private final Map<String, Event> events = new HashMap<>();
  private final List<Column> columns = new ArrayList<>();
  private final List<Seat> seats = new ArrayList<>();

  private InterchangeReader(Source source, Interchange.Parsed parsed) {
    this.source = source;
    this.parsed = parsed;
    graph = new Import(source);
  }

  public static LoadedGraph read(Source source, Interchange format) throws InputException {
    return new InterchangeReader(source, format.parse(source)).read();
  }

  private LoadedGraph read() throws InputException {
    source.forEachLine(this::noteMentions);
    for (String id : parsed.nodes().keySet()) {
      readNode(id);
    }
    if (columns.isEmpty()) {
      throw source.error(
          1, "this graph has no events; each node needs the attributes op, thread and location");
    }
    columns.sort(Comparator.comparingInt(Column::number));
    columns.forEach(column -> graph.thread(column.thread));
    seats.sort(Comparator.comparingInt(Seat::index));
    seats.forEach(seat -> graph.thread(seat.thread).add(seat.event));
    for (Interchange.Arc arc : parsed.arcs()) {
      readEdge(arc);
    }
    return graph.finish();
  }

  /** The importers give no positions, so errors point at where a node's id first stands. */
  private boolean noteMentions(int number, String line) {
    FIRST_MENTION.matcher(line).results().forEach(id -> lines.putIfAbsent(id.group(1), number));
    return true;
  }

  private void readNode(String id) throws InputException {
    String op = required(id, "op").strip();
    if (op.equalsIgnoreCase("init")) {
      graph.inits.add(named(id, Event.init(lineOf(id), required(id, "location"))));
      return;
    }
    Event event = op.equalsIgnoreCase("thread") ? null : named(id, eventOf(id, op));
    columns.add(new Column(number(id, "column", 0), required(id, "thread")));
    if (event != null) {
      seats.add(new Seat(required(id, "thread"), number(id, "index", columns.size() - 1), event));
      if (attribute(id, "index", "").isEmpty()) {
        graph.notices.add(
            "events have no index, so program order is taken from their order in the file.");
      }
    }
  }

  private Event named(String id, Event event) {
    event.value = attribute(id, "value", "");
    events.put(id, event);
    return event;
  }

  private Event eventOf(String id, String opName) throws InputException {
    if (!opName.matches("(?i)W|R|RMW|F")) {
      throw error(id, "has op '" + opName + "'; expected W, R, RMW, F or init");
    }
    Op op = Op.valueOf(opName.toUpperCase(Locale.ROOT));
    String modeName = attribute(id, "mode", op.defaultMode().id());
    Mode mode = Mode.parse(modeName).filter(op::allows).orElseThrow(() -> unfit(id, "mode", op));
    String location = op == Op.F ? "" : required(id, "location");
    Optional<Role> role = Role.parse(attribute(id, "role", "")).filter(each -> each.fits(op));
    return new Event(lineOf(id), attribute(id, "name", id), op, location, mode)
        .as(role.orElseThrow(() -> unfit(id, "role", op)));
  }

  private InputException unfit(String id, String key, Op op) {
    return error(
        id, "has %s '%s', which no %s can have".formatted(key, attribute(id, key, ""), op.noun()));
  }

  private void readEdge(Interchange.Arc arc) throws InputException {
    String label = arc.attributes().getOrDefault("label", "");
    String name = arc.attributes().getOrDefault("rel", label).toLowerCase(Locale.ROOT);
    Relation relation =
        switch (name) {
          case "rf", "mo", "data", "addr", "ctrl" ->
              Relation.valueOf(name.toUpperCase(Locale.ROOT));
          case "co" -> Relation.MO;
          case "spawn", "join" -> Relation.PO;
          default -> null;
        };
    if (relation != null) {
      graph.link(lineOf(arc.to()), relation, eventAt(arc.from()), eventAt(arc.to()));
    } else if (!name.equals("po") && !name.equals("layout")) {
      String which = name.isEmpty() ? "without a rel" : "with rel " + name;
      graph.notices.add(
          "dropped the edges "
              + which
              + "; only rf, mo, data, addr, ctrl, spawn and join are read.");
    }
  }

  private Event eventAt(String id) throws InputException {
    Event event = events.get(id);
    if (event == null) {
      throw error(id, "is the end of an edge, but no event");
    }
    return event;
  }

  private String attribute(String id, String key, String otherwise) {
    return parsed.nodes().getOrDefault(id, Map.of()).getOrDefault(key, otherwise);
  }

  private String required(String id, String key) throws InputException {
    String value = attribute(id, key, "");
    if (value.isBlank()) {
      throw error(id, "has no attribute " + key + "; an event needs op, thread and location");
    }
    return value;
  }

  private int number(String id, String key, int otherwise) throws InputException {
    String value = attribute(id, key, Integer.toString(otherwise));
    if (!value.strip().matches("\\d{1,9}")) {
      throw error(id, "has " + key + " '" + value + "'; expected a whole number");
    }
    return Integer.parseInt(value.strip());
  }

  private int lineOf(String id) {
    return lines.getOrDefault(id, 1);
  }

  private InputException error(String id, String problem) {
    return source.error(lineOf(id), "node " + id + " " + problem);
  }
}
