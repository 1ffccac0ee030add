package rfx.format.foreign;

import static rfx.graph.ExecutionBuilder.INIT;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.Drawing;
import rfx.graph.ExecutionBuilder;
import rfx.graph.IntList;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.graph.Role;

/** Collects another tool's graph in any order, and checks it as it becomes a drawing. */
final class Import {
  /** An event as the file gives it. */
  static final class Event {
    final int line;
    String name;
    Op op;
    String location;
    Mode mode;
    Role role = Role.PLAIN;
    String value = "";
    @Nullable Event writer;
    boolean initial;
    boolean marked;
    int id = INIT;

    Event(int line, String name, Op op, String location, Mode mode) {
      this.line = line;
      this.name = name;
      this.op = op;
      this.location = location;
      this.mode = mode;
    }

    Event as(Role part) {
      role = part;
      return this;
    }

    static Event init(int line, String location) {
      Event init = new Event(line, "init", Op.W, location, Mode.NA);
      init.initial = true;
      return init;
    }
  }

  private record Tie(int line, Relation relation, Event from, Event to) {}

  final Map<String, List<Event>> threads = new LinkedHashMap<>();
  final List<Event> inits = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final Set<String> notices = new LinkedHashSet<>();
  final Set<String> dropped = new TreeSet<>();
  String title = "";

  private final Source source;
  private final ExecutionBuilder builder = new ExecutionBuilder();
  private final List<Tie> ties = new ArrayList<>();

  Import(Source source) {
    this.source = source;
  }

  /** Makes a read the RMW of which it and a write are the halves. */
  static void fuse(Event read, Event write) {
    boolean acquires = read.mode.acquires() || write.mode.acquires();
    boolean releases = read.mode.releases() || write.mode.releases();
    if (read.mode == Mode.SC || write.mode == Mode.SC) {
      read.mode = Mode.SC;
    } else if (acquires || releases) {
      read.mode = !releases ? Mode.ACQ : acquires ? Mode.ACQ_REL : Mode.REL;
    }
    read.op = Op.RMW;
    read.value = write.value;
  }

  List<Event> thread(String name) {
    return threads.computeIfAbsent(
        name.replaceAll("[\\p{Z}\\p{Cc}\\u200B\\uFEFF]", " ").strip(), key -> new ArrayList<>());
  }

  List<Event> events() {
    return threads.values().stream().flatMap(List::stream).toList();
  }

  /** Adds an rf edge, an mo edge, a dependency, or, with the relation po, a spawn or join. */
  void link(int line, Relation relation, Event from, Event to) throws InputException {
    if (relation != Relation.RF) {
      ties.add(new Tie(line, relation, from, to));
    } else if (!to.op.reads()) {
      throw source.error(line, "an rf edge ends at " + to.name + ", which does not read");
    } else if (to.writer != null && to.writer != from) {
      throw source.error(line, to.name + " has two rf edges; a read has one writer");
    } else {
      to.writer = from;
    }
  }

  LoadedGraph finish() throws InputException {
    IntList lines = new IntList();
    Set<String> names = new HashSet<>(Set.of("init"));
    Set<Integer> marked = new HashSet<>();
    for (Map.Entry<String, List<Event>> thread : threads.entrySet()) {
      builder.thread(thread.getKey());
      for (Event event : thread.getValue()) {
        if (!event.name.isEmpty() && !names.add(event.name)) {
          throw source.error(
              event.line, "the name " + event.name + " is taken; each event needs its own");
        }
        if (event.op != Op.F && event.location.isEmpty()) {
          throw source.error(event.line, "the access " + event.name + " has no location");
        }
        event.id =
            builder.addLabelled(event.op, event.location, event.mode, event.name, event.value);
        builder.role(event.id, event.role);
        lines.add(event.line);
        if (event.marked) {
          marked.add(event.id);
        }
      }
    }
    inits.forEach(init -> builder.initialValue(init.location, init.value));
    for (Event read : events()) {
      if (read.writer != null) {
        builder.readsFrom(read.id, write(read.line, read.writer, read.location));
      }
    }
    for (Tie tie : ties) {
      add(tie.line, tie.relation, tie.from, tie.to);
    }
    if (!dropped.isEmpty()) {
      notices.add(
          "dropped, since they cannot change a verdict: " + String.join(", ", dropped) + ".");
    }
    Drawing drawing = Drawing.of(builder.build(), title, List.copyOf(notes)).withMarked(marked);
    return new LoadedGraph(source, drawing, lines, List.copyOf(notices));
  }

  private void add(int line, Relation relation, Event from, Event to) throws InputException {
    Link link = new Link(relation, from.id, to.id);
    if (relation == Relation.MO) {
      int first = write(line, from, to.location);
      int second = write(line, to, from.location);
      if (first == second) {
        throw source.error(
            line, "an mo edge needs two different writes, but both ends are " + to.name);
      }
      builder.mo(first, second);
    } else if (builder.canLink(link)) {
      builder.link(link);
    } else {
      String rule =
          relation == Relation.PO
              ? "a spawn or join links relaxed fences of two threads"
              : "a dependency leads from a read to a later event of its thread";
      throw source.error(line, rule + ", unlike the edge from " + from.name + " to " + to.name);
    }
  }

  private int write(int line, Event event, String location) throws InputException {
    if (!event.op.writes() || !event.location.equals(location)) {
      throw source.error(
          line, "an edge needs a write to " + location + ", but " + event.name + " is none");
    }
    return event.id;
  }
}
