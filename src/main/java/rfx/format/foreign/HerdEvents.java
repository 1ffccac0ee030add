package rfx.format.foreign;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.format.foreign.Import.Event;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;

/** Reads the labels of the nodes in one of herd7's graphs. */
final class HerdEvents {
  private static final Pattern PROC = Pattern.compile("proc:\\s*P?(\\d+)");

  private static final Pattern ACTION =
      Pattern.compile(
          "(?:(?<name>[^:\\s]+):(?<gap>\\s*))?(?<op>RMW|R|W|F)(?<star>\\*)?(?:\\((?<mode>\\w+)\\))?(?<late>\\*)?"
              + "(?:\\[(?<cell>(?:[^\\[\\]]|\\[\\d+])++)]|(?<bare>[A-Za-z_]\\w*))?(?:=(?<value>\\S+)|\\(\\S+>(?<new>\\S+)\\))?");

  private static final Pattern LOCKING =
      Pattern.compile("(?:([^:\\s]+):\\s*)?(LS|U)\\[([^\\[\\]]+)]");

  private static final Pattern GROUPED_INIT = Pattern.compile("W\\[([^\\]]+)]=([^\\s,\\\\]+)");

  /** What no model looks at: registers, branches, and the mark of a loop that was cut. */
  private static final Pattern INERT =
      Pattern.compile("[RW]\\d+:.*|(?:Branching|Commit|CutOff|TooFar|Empty)\\b.*|");

  final Map<String, Event> nodes = new HashMap<>();

  private final Set<Event> halves = new HashSet<>();

  /** Whether it has an event that {@code -showevents memory} would hide. */
  boolean showsAll;

  private final Source source;
  private final Import graph;

  HerdEvents(Source source, Import graph) {
    this.source = source;
    this.graph = graph;
  }

  void readNode(int number, String id, String label, String thread) throws InputException {
    String text = label.split("\\\\[ln]", -1)[0].strip();
    Matcher proc = PROC.matcher(label);
    String owner = proc.find() ? "P" + proc.group(1) : thread;
    Matcher locking = LOCKING.matcher(text);
    if (id.equals("eiidinit")) {
      readGroupedInit(number, label);
    } else if (locking.matches()) {

      String name = Objects.requireNonNullElse(locking.group(1), id);
      String mutex = locking.group(3);
      Event event =
          locking.group(2).equals("LS")
              ? new Event(number, name, Op.RMW, mutex, Mode.ACQ).as(Role.LOCK)
              : new Event(number, name, Op.W, mutex, Mode.REL).as(Role.UNLOCK);
      showsAll = true;
      add(id, owner, event);
    } else {
      readAction(number, id, owner, text, label.contains("Init"));
    }
  }

  /** With {@code -graph columns}, one node stands for all the initial writes. */
  private void readGroupedInit(int number, String label) {
    for (Matcher write = GROUPED_INIT.matcher(label); write.find(); ) {
      Event init = Event.init(number, write.group(1));
      init.value = write.group(2);
      graph.inits.add(init);
    }
  }

  private void add(String id, String owner, Event event) throws InputException {
    if (!event.initial && owner.isEmpty()) {
      throw source.error(
          event.line,
          "this event is in no thread; run herd7 with -graph cluster or -graph columns");
    }
    (event.initial ? graph.inits : graph.thread(owner)).add(event);
    nodes.put(id, event);
  }

  private void readAction(int number, String id, String owner, String text, boolean saysInit)
      throws InputException {
    Matcher action = ACTION.matcher(text);
    Op op = action.matches() ? Op.valueOf(action.group("op")) : null;
    if (op == null
        || (op == Op.F ? firstOf(action, "mode") : firstOf(action, "cell", "bare")).isEmpty()) {
      skip(number, text.replaceFirst("^[a-z]\\w*:\\s*", ""));
      return;
    }
    String location = firstOf(action, "cell", "bare");
    String name = Objects.requireNonNullElse(action.group("name"), id);
    String mode = firstOf(action, "mode");
    showsAll |= op == Op.F;
    boolean namedInit = name.equals("i" + location) && firstOf(action, "gap").isEmpty();
    Event event =
        op == Op.W && mode.isEmpty() && (owner.isEmpty() || saysInit || namedInit)
            ? Event.init(number, location)
            : new Event(number, name, op, location, modeOf(number, mode));
    event.value = firstOf(action, "value", "new");
    if (!firstOf(action, "star", "late").isEmpty()) {
      halves.add(event);
    }
    add(id, owner, event);
  }

  /** The text of the first of some groups that took part in a match; else nothing. */
  private static String firstOf(Matcher match, String... groups) {
    return Stream.of(groups).map(match::group).filter(Objects::nonNull).findFirst().orElse("");
  }

  private void skip(int number, String what) throws InputException {
    if (!INERT.matcher(what).matches()) {
      throw source.error(
          number,
          "rfx does not know the event '%s', which could change the verdict; it imports herd7's graphs of C11 tests only"
              .formatted(what));
    }
    graph.dropped.add(
        what.matches("[RW]\\d.*") ? "register accesses" : what.replaceFirst("\\W.*", ""));
    showsAll = true;
  }

  private Mode modeOf(int number, String word) throws InputException {
    String name = word.isEmpty() ? "na" : word.toLowerCase(Locale.ROOT);
    if (name.equals("con")) {
      graph.notices.add("consume counts as acquire.");
      return Mode.ACQ;
    }
    String problem =
        "there is no C mode '" + word + "'; rfx imports herd7's graphs of C tests only";
    return Mode.parse(name.matches("ar|acqrel") ? "acq_rel" : name)
        .orElseThrow(() -> source.error(number, problem));
  }

  /** herd7 may show an RMW as a starred read and a starred write. */
  void pairHalves() {
    for (List<Event> events : graph.threads.values()) {
      for (int i = 0; i + 1 < events.size(); i++) {
        Event read = events.get(i);
        Event write = events.get(i + 1);
        if (read.op == Op.R
            && write.op == Op.W
            && halves.containsAll(List.of(read, write))
            && read.location.equals(write.location)) {
          Import.fuse(read, events.remove(i + 1));
          nodes.replaceAll((id, event) -> event == write ? read : event);
        }
      }
    }
  }
}
