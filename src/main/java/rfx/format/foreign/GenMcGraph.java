package rfx.format.foreign;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;
import rfx.format.foreign.Import.Event;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.graph.Role;

/** One graph of a GenMC log. Events are named by GenMC's coordinates, as in {@code 2.1}. */
final class GenMcGraph {
  private static final String MODE = "(na|rlx|acq|rel|ar|sc)";
  private static final Pattern ACCESS =
      Pattern.compile(
          "([A-Z]*)([RW])"
              + MODE
              + "\\s*\\((.*), *([^,()]*)\\)(?:\\s*\\[(INIT|BOTTOM|\\(\\d+, *\\d+\\))])?(?:\\s.*)?");
  private static final Pattern FENCE = Pattern.compile("F" + MODE + "\\b.*");
  private static final Pattern THREAD_EVENT =
      Pattern.compile("(THREAD_CREATE|THREAD_JOIN|TC|TJ)\\s*\\[(?:thread|forks|joins) (\\d+)].*");

  /** Up to version 0.7, U or C stands for both halves of an RMW. Only the read has a writer. */
  private static final Pattern OLD_HALF =
      Pattern.compile("([UC])(" + MODE + "\\s*\\(.*?\\)(\\s*\\[.*)?(?:\\s.*)?)");

  /** The ends of threads, in both dialects, which need no notice. */
  private static final Pattern BOUNDARY = Pattern.compile("THREAD_(START|END)|B|E");

  private static final Pattern INERT =
      Pattern.compile(
          "MALLOC|FREE|M|D|BLOCK|KILL|OPTIONAL|LOOP_BEGIN|SPIN_START|ZNE_SPIN_END|EMPTY|METHOD_BEGIN|METHOD_END|HELPING_CAS|HP_RETIRE|HP_PROTECT\\w*");
  private static final Pattern POSITION = Pattern.compile("\\((\\d+), *(\\d+)\\)");
  private static final Pattern ORDERED =
      Pattern.compile("\\((\\d+), *(\\d+)\\)(?::\\s*\\w+\\s*\\(([^,]*),)?");

  private final Source source;
  private final Import graph;
  private final List<String> complaint;
  private final Map<String, List<Event>> threads = new HashMap<>();
  private final Map<String, Event> byPosition = new HashMap<>();
  private final Map<Event, String> sources = new LinkedHashMap<>();
  private final Map<Event, String> spawns = new LinkedHashMap<>();
  private final Map<Event, String> addresses = new HashMap<>();
  private final Set<Event> accesses = new LinkedHashSet<>();
  private final Set<String> ended = new HashSet<>();
  private final Set<Event> lastWrites = new HashSet<>();
  private final Map<String, Integer> lastIndex = new HashMap<>();
  private final UnionFind<Event> cells = new UnionFind<>(Set.of());
  private final Map<String, Integer> allocations = new HashMap<>();

  GenMcGraph(Source source, List<String> complaint) {
    this.source = source;
    this.complaint = complaint;
    graph = new Import(source);
    complaint.stream().filter(line -> !line.endsWith("in graph:")).forEach(this::note);
  }

  void note(String text) {
    graph.notes.add(text);
  }

  void thread(int line, String number, String function) throws InputException {
    if (threads.put(number, graph.thread((function + " " + number).strip())) != null) {
      throw source.error(line, "thread " + number + " stands twice in this graph");
    }
  }

  void event(int line, String thread, String index, String written) throws InputException {
    List<Event> events = threads.get(thread);
    if (events == null) {
      throw source.error(line, "thread " + thread + " has not begun in this graph");
    }
    String name = thread + "." + index;
    int position = Integer.parseInt(index);
    Integer before = lastIndex.put(thread, position);
    if (before == null ? position > 1 : position != before + 1) {
      throw source.error(line, "an event before this one is missing; " + GenMcReader.WHOLE_LOG);
    }
    Matcher half = OLD_HALF.matcher(written);
    String text =
        half.matches()
            ? half.group(1) + (half.group(4) == null ? "W" : "R") + half.group(2)
            : written;
    Matcher match = ACCESS.matcher(text);
    Event event;
    if (match.matches()) {
      event = access(line, name, match, events);
    } else if (match.usePattern(FENCE).matches()) {
      event = new Event(line, name, Op.F, "", modeOf(match.group(1)));
      events.add(event);
    } else if (match.usePattern(THREAD_EVENT).matches()) {
      event = boundary(line, name, match.group(1).contains("J") ? Role.JOIN : Role.SPAWN);
      events.add(event);
      spawns.put(event, match.group(2));
    } else if (text.matches("[A-Z]*[RW]" + MODE + "\\b.*")) {
      throw source.error(
          line, "cannot read this access; expected a form such as Racq (x, 1) [(1, 2)]");
    } else {
      String[] words = text.split("[\\s(\\[]+", -1);
      if (words[0].equals("MALLOC") && words.length > 1) {
        allocations.merge(words[1], 1, Integer::sum);
      }
      if (INERT.matcher(words[0]).matches()) {
        graph.dropped.add(words[0]);
      } else if (!BOUNDARY.matcher(words[0]).matches()) {
        throw source.error(
            line,
            words[0].matches("T[CJ]|THREAD_(CREATE|JOIN)")
                ? "this older version of GenMC does not say which thread it means here; print the graph with GenMC 0.9 or later"
                : "rfx does not know the event %s, which could change the verdict; it reads GenMC's graphs of C11 accesses, fences and threads"
                    .formatted(words[0]));
      }
      if (words[0].matches("THREAD_END|E|KILL")) {
        ended.add(thread);
      }
      return;
    }
    byPosition.put(name, event);
  }

  private Event access(int line, String name, Matcher match, List<Event> events) {
    Op op = Op.valueOf(match.group(2));
    Event event = new Event(line, name, op, match.group(4).strip(), modeOf(match.group(3)));
    event.value = match.group(5).strip();
    Event previous = events.isEmpty() ? event : events.get(events.size() - 1);
    if (event.op == Op.W
        && !match.group(1).isEmpty()
        && previous.op == Op.R
        && previous.location.equals(event.location)) {
      Import.fuse(previous, event);
      previous.role = match.group(1).equals("C") ? Role.COMPARE_EXCHANGE : Role.PLAIN;
      return previous;
    }
    if (event.op == Op.R) {
      event.role = match.group(1).equals("C") ? Role.FAILED_EXCHANGE : Role.PLAIN;
      sources.put(event, match.group(6) == null ? "BOTTOM" : match.group(6));
    }
    events.add(event);
    accesses.add(event);
    cells.addElement(event);
    return event;
  }

  private static Mode modeOf(String word) {
    return word.equals("ar") ? Mode.ACQ_REL : Mode.parse(word).orElseThrow();
  }

  void coherence(int line, String writes) throws InputException {
    Event previous = null;
    for (Matcher match = ORDERED.matcher(writes); match.find(); ) {
      Event write = accessAt(line, match.group(1) + "." + match.group(2));
      if (match.group(3) != null) {
        addresses.put(write, match.group(3).strip());
      }
      if (previous != null) {
        cells.union(previous, write);
        graph.link(line, Relation.MO, previous, write);
      }
      previous = write;
    }
    if (previous != null) {
      lastWrites.add(previous);
    }
  }

  private Event accessAt(int line, String position) throws InputException {
    Event event = byPosition.get(position);
    if (event == null || !accesses.contains(event)) {
      throw source.error(line, "this graph has no access at (" + position.replace(".", ", ") + ")");
    }
    return event;
  }

  LoadedGraph finish(String title) throws InputException {
    graph.title = title;
    for (Map.Entry<Event, String> entry : sources.entrySet()) {
      Event read = entry.getKey();
      Matcher position = POSITION.matcher(entry.getValue());
      if (position.matches()) {
        read.writer = accessAt(read.line, position.group(1) + "." + position.group(2));
        cells.union(read, read.writer);
      }
    }
    List<Event> racing = racing();
    if (racing.size() == 2) {
      cells.union(racing.get(0), racing.get(1));
    }
    nameLocations();
    sources.forEach(
        (read, from) -> {
          if (from.equals("INIT")) {
            read.writer = Event.init(read.line, read.location);
          } else if (from.equals("BOTTOM")) {
            complete(read, racing.contains(read));
          }
        });
    linkThreads();
    for (String line : complaint) {
      for (Matcher named = POSITION.matcher(line); named.find(); ) {
        Event event = byPosition.get(named.group(1) + "." + named.group(2));
        if (event == null) {
          graph.notices.add(
              "GenMC's error is about %s, which this graph leaves out, so the verdict says nothing of it."
                  .formatted(named.group()));
        } else {
          event.marked = true;
        }
      }
    }
    return graph.finish();
  }

  /** The accesses that GenMC says race, which are on one location whatever their names. */
  private List<Event> racing() {
    String error =
        String.join(" ", complaint.subList(Math.max(0, complaint.size() - 2), complaint.size()));
    return !error.matches("(?i).*(race|unordered writes).*")
        ? List.of()
        : POSITION
            .matcher(error)
            .results()
            .flatMap(at -> Stream.ofNullable(byPosition.get(at.group(1) + "." + at.group(2))))
            .filter(accesses::contains)
            .toList();
  }

  /**
   * GenMC stops at a racing read before it picks a writer. The last write is always a legal one.
   */
  private void complete(Event read, boolean races) {
    List<Event> writes =
        accesses.stream()
            .filter(each -> each.op.writes() && each.location.equals(read.location))
            .toList();
    List<Event> last =
        writes.size() == 1 ? writes : writes.stream().filter(lastWrites::contains).toList();
    List<Event> thread =
        threads.values().stream().filter(each -> each.contains(read)).findFirst().orElseThrow();
    if ((races || read.mode == Mode.NA) && last.size() == 1) {
      read.writer = last.get(0);
      read.value = last.get(0).value;
      graph.notices.add(
          "GenMC gives the read %s no writer, so it is taken to read the last write, %s."
              .formatted(read.name, last.get(0).name));
    } else if (!races && thread.indexOf(read) == thread.size() - 1) {
      thread.remove(read);
      byPosition.remove(read.name);
      graph.notices.add(
          "GenMC has not carried out the read %s, with which its thread stops, so the graph ends before it."
              .formatted(read.name));
    } else {
      graph.notices.add("GenMC gives the read " + read.name + " no writer, so it is left open.");
    }
  }

  /** A name is one location, unless it is missing, allocated twice, or has two addresses. */
  private void nameLocations() {
    Map<Event, String> addressOf = new HashMap<>();
    Map<String, Set<String>> addressesOfName = new HashMap<>();
    addresses.forEach(
        (write, address) -> {
          addressOf.put(cells.find(write), address);
          addressesOfName.computeIfAbsent(write.location, name -> new HashSet<>()).add(address);
        });
    Map<Event, String> names = new HashMap<>();
    int unknown = 0;
    for (Event access : accesses) {
      Event cell = cells.find(access);
      String name = access.location;
      boolean ambiguous =
          name.isEmpty()
              || allocations.getOrDefault(name.split("[\\[.\\-]", -1)[0], 0) > 1
              || addressesOfName.getOrDefault(name, Set.of()).size() > 1;
      if (ambiguous && !names.containsKey(cell)) {
        String address = addressOf.get(cell);
        names.put(
            cell,
            (name.isEmpty() ? "" : name + "@") + (address != null ? address : "?" + ++unknown));
      }
      access.location = names.computeIfAbsent(cell, key -> name);
    }
    if (unknown > 0) {
      graph.notices.add(
          "some accesses have neither a unique name nor an address under Coherence. They share a location"
              + " (?1, ?2, …) only where rf joins them, so a race among them can be missed.");
    }
  }

  private static Event boundary(int line, String name, Role role) {
    return new Event(line, name, Op.F, "", Mode.RLX).as(role);
  }

  private void linkThreads() throws InputException {
    Map<String, Event> ends = new HashMap<>();
    for (Map.Entry<Event, String> entry : spawns.entrySet()) {
      Event event = entry.getKey();
      String number = entry.getValue();
      List<Event> child = threads.get(number);
      if (child == null) {
        throw source.error(
            event.line, "this graph has no thread " + number + "; " + GenMcReader.WHOLE_LOG);
      }
      if (event.role == Role.SPAWN) {
        child.add(0, boundary(event.line, number + ".start", Role.START));
        graph.link(event.line, Relation.PO, event, child.get(0));
      } else if (ended.contains(number)) {
        Event end =
            ends.computeIfAbsent(number, key -> boundary(event.line, number + ".end", Role.END));
        if (!child.contains(end)) {
          child.add(end);
        }
        graph.link(event.line, Relation.PO, end, event);
      } else {
        // The join still waits, so it orders nothing.
        threads.values().forEach(events -> events.remove(event));
      }
    }
  }
}
