package rfx.format.foreign;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.format.foreign.Import.Event;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.model.CausalOrder;
import rfx.model.HappensBefore;
import rfx.model.Sync;

/**
 * Reads the DOT that herd7 prints for C tests. It goes by herd7's lines rather than through a DOT
 * parser, since threads and program order lie only in how the nodes are grouped and listed.
 */
public final class HerdReader {
  private static final Pattern THREAD =
      Pattern.compile("(?:subgraph\\s+cluster_proc|proc)(\\d+)(?:\\s*\\{|_label_node\\s*\\[).*");
  private static final Pattern NODE =
      Pattern.compile("(eiid(?:\\d+|init))\\s*\\[.*?label\\s*=\\s*\"([^\"]*)\".*");
  private static final Pattern EDGE =
      Pattern.compile("(\\w+)\\s*->\\s*(\\w+)\\s*\\[.*?label\\s*=\\s*(\"[^\"]*\"|<<.*>>).*");
  private static final Pattern TITLE = Pattern.compile("label\\s*=\\s*\"(Test .*)\";?");

  private record Arrow(int line, String from, String to, Set<String> relations) {
    boolean isAnyOf(String... names) {
      return Stream.of(names)
          .flatMap(name -> Stream.of(name, name + "e", name + "i"))
          .anyMatch(relations::contains);
    }
  }

  /** An edge such as hb between two events of the threads. */
  record Order(int line, Event from, Event to) {}

  private final Source source;
  private final Import graph;
  private final HerdEvents labels;
  private final List<Arrow> arrows = new ArrayList<>();
  private String thread = "";
  private boolean closed;

  private HerdReader(Source source) {
    this.source = source;
    graph = new Import(source);
    labels = new HerdEvents(source, graph);
  }

  public static List<LoadedGraph> read(Source source) throws InputException {
    List<HerdReader> readers = new ArrayList<>();
    int[] lastLine = {1};
    source.forEachLine(
        (number, text) -> {
          String line = text.replace('\u00A0', ' ').strip();
          if (line.matches("(?i)(strict\\s+)?digraph\\b.*")) {
            readers.add(new HerdReader(source));
          } else if (!readers.isEmpty()) {
            readers.get(readers.size() - 1).readLine(number, line);
          }
          lastLine[0] = number;
          return true;
        });
    List<LoadedGraph> graphs = new ArrayList<>();
    boolean whole = readers.stream().anyMatch(reader -> reader.labels.showsAll);
    for (HerdReader reader : readers) {
      if (!reader.closed || reader.labels.nodes.isEmpty()) {
        String problem =
            reader.closed ? "has no events that rfx knows" : "is cut off before its closing }";
        throw source.error(lastLine[0], "graph " + (graphs.size() + 1) + " " + problem);
      }
      graphs.add(reader.finish(whole));
    }
    if (graphs.isEmpty()) {
      throw source.error(1, "expected a line that starts with digraph");
    }
    return graphs;
  }

  private void readLine(int number, String line) throws InputException {
    Matcher match = THREAD.matcher(line);
    if (line.equals("}")) {
      closed = true;
    } else if (match.matches()) {
      thread = "P" + match.group(1);
      graph.thread(thread);
    } else if (match.usePattern(EDGE).matches()) {
      closed = false;
      Set<String> names =
          new HashSet<>(
              List.of(match.group(3).replaceAll("</?font[^>]*>", ",").split("[^\\w-]+", -1)));
      boolean reversed = line.matches(".*\\bdir\\s*=\\s*\"?back.*");
      arrows.add(
          new Arrow(number, match.group(reversed ? 2 : 1), match.group(reversed ? 1 : 2), names));
    } else if (match.usePattern(NODE).matches()) {
      closed = false;
      labels.readNode(number, match.group(1), match.group(2), thread);
    } else if (match.usePattern(TITLE).matches()) {
      graph.title = match.group(1);
    } else if (line.startsWith("/*")) {
      closed = false;
    } else if (line.startsWith("eiid") && line.contains("label")) {
      throw source.error(number, "cannot read this event or edge; herd7 writes each on one line");
    }
  }

  private LoadedGraph finish(boolean whole) throws InputException {
    labels.pairHalves();
    List<Order> orders = new ArrayList<>();
    for (Arrow arrow : arrows) {
      Event from = labels.nodes.get(arrow.from());
      Event to = labels.nodes.get(arrow.to());
      if (to != null && arrow.isAnyOf("rf") && (from != null || arrow.from().contains("init"))) {
        graph.link(
            arrow.line, Relation.RF, from == null ? Event.init(arrow.line, to.location) : from, to);
      }
      if (from != null && to != null && !from.initial) {
        if (arrow.isAnyOf("co", "mo")) {
          graph.link(arrow.line, Relation.MO, from, to);
        }
        if (arrow.isAnyOf("hb", "sw", "lo")) {
          orders.add(new Order(arrow.line, from, to));
        }
      }
    }
    HerdLocks.link(source, graph, orders);
    List<Event> events = graph.events();
    for (Event read : events) {
      if (read.op.reads() && read.writer == null) {
        settle(read, events);
      }
    }
    List<String> written =
        events.stream()
            .filter(e -> e.op.writes() && e.role == Role.PLAIN)
            .map(e -> e.location)
            .toList();
    if (!shows("co", "mo") && written.stream().distinct().count() < written.size()) {
      graph.notices.add(
          "there are no co edges, so mo is left open; herd7 prints them with -doshow co.");
    }
    if (!whole) {
      graph.notices.add(
          "there is no fence or lock here. If the test has one, herd7 has hidden it, as web.cfg does; run it with -showevents noregs.");
    }
    LoadedGraph loaded = graph.finish();
    if (!whole) {
      refuseHiddenSynchronisation(loaded.execution(), orders);
    }
    return loaded;
  }

  /**
   * Under a model of C, an hb edge that the events shown do not give proves that some are hidden.
   */
  private void refuseHiddenSynchronisation(Execution execution, List<Order> orders)
      throws InputException {
    if (!graph.title.matches("(?i).*, .*(C11|RC20|C\\+\\+|cpp).*")
        || execution.firstOpenRead() != Execution.NONE) {
      return;
    }
    CausalOrder causal = CausalOrder.ofHb(execution, Sync.THREAD_SEQUENCES);
    if (!causal.cycle().isEmpty()) {
      return;
    }
    HappensBefore hb = new HappensBefore(causal, Sync.THREAD_SEQUENCES);
    for (Order order : orders) {
      if (order.from != order.to && !order.to.initial && !hb.ordered(order.from.id, order.to.id)) {
        throw source.error(
            order.line,
            "herd7 orders %s before %s through a fence or a lock that it has left out of this graph; run it with -showevents noregs"
                .formatted(order.from.name, order.to.name));
      }
    }
  }

  /** herd7 draws no edge from an initial write that it hides. */
  private void settle(Event read, List<Event> events) {
    boolean couldBeAWrite =
        events.stream()
            .filter(e -> e.op.writes() && e.location.equals(read.location))
            .anyMatch(e -> e.value.equals(read.value));
    if (!graph.inits.isEmpty()
        || (!shows("rf") && couldBeAWrite && read.op == Op.R && !read.value.equals("0"))) {
      graph.notices.add(
          "a read has no rf edge, so it is left without a writer; herd7 prints them with -doshow rf.");
    } else {
      read.writer = Event.init(read.line, read.location);
      graph.notices.add(
          "initial writes are hidden, so each read without an rf edge is taken to read init.");
    }
  }

  private boolean shows(String... relations) {
    return arrows.stream().anyMatch(arrow -> arrow.isAnyOf(relations));
  }
}
