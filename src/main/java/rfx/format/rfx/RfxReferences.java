package rfx.format.rfx;

import static rfx.graph.Execution.NONE;
import static rfx.graph.ExecutionBuilder.INIT;

import org.jspecify.annotations.Nullable;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.ExecutionBuilder;
import rfx.graph.IntList;
import rfx.graph.Link;
import rfx.graph.NamePool;
import rfx.graph.Pair;
import rfx.graph.Relation;

/** The names of events in a {@code .rfx} file, and the edges that they stand in. */
final class RfxReferences {
  /** A use of a name, with its place. */
  record Name(String text, int line, int column) {}

  private final Source source;
  private final ExecutionBuilder builder;
  private final NamePool names;
  private final IntList eventOfName = new IntList();
  private final IntList writerNames = new IntList();
  private final IntList lines = new IntList();

  RfxReferences(Source source, ExecutionBuilder builder, NamePool names) {
    this.source = source;
    this.builder = builder;
    this.names = names;
  }

  /** Notes the builder's latest event. */
  void declare(int event, @Nullable Name name, int line) throws InputException {
    lines.add(line);
    writerNames.add(NONE);
    if (name == null) {
      return;
    }
    if (name.text.equals("init")) {
      throw error(name, "init stands for the initial write; give this event another name");
    }
    int number = builder.name(event, name.text);
    if (eventOf(number) != NONE) {
      int earlier = lines.get(eventOf(number));
      throw error(
          name, "the name " + name.text + " is taken on line " + earlier + "; choose another");
    }
    while (eventOfName.size() <= number) {
      eventOfName.add(NONE);
    }
    eventOfName.set(number, event);
  }

  void readsFrom(int read, String writer) {
    writerNames.set(read, names.intern(writer));
  }

  IntList lines() {
    return lines;
  }

  /** Gives the builder its rf edges. This and all below need every event to be declared. */
  void connectReads() throws InputException {
    for (int read = 0; read < writerNames.size(); read++) {
      if (writerNames.get(read) != NONE) {
        builder.readsFrom(read, writerOf(read, writerNames.get(read)));
      }
    }
  }

  private int writerOf(int read, int name) throws InputException {
    int writer = eventOf(name);
    if (writer != NONE
        && builder.op(writer).writes()
        && builder.locationOf(writer) == builder.locationOf(read)) {
      return writer;
    }
    String text = names.get(name);
    if (writer == NONE && text.equalsIgnoreCase("init")) {
      return INIT;
    }
    String line = source.lineAt(lines.get(read));
    int arrow = Math.max(line.indexOf('<'), line.indexOf('←'));
    Name use = new Name(text, lines.get(read), line.indexOf(text, arrow) + 1);
    throw error(
        use,
        "this event reads %s, but %s writes %s; name a write to %1$s, or init"
            .formatted(locationOf(read), text, locationOf(write(use))));
  }

  /** Gives the builder an mo edge, and says which it is in the finished graph. */
  Pair mo(Name first, Name second) throws InputException {
    int from = write(first);
    int to = write(second);
    if (from == to) {
      throw error(second, "mo orders two different writes, but both are " + second.text);
    }
    if (from != INIT && to != INIT && builder.locationOf(from) != builder.locationOf(to)) {
      throw error(
          second,
          "mo orders writes to one location, but %s writes %s and %s writes %s"
              .formatted(first.text, locationOf(from), second.text, locationOf(to)));
    }
    builder.mo(from, to);
    return ends(first, second);
  }

  /** Gives the builder a dependency, or with po a spawn or a join. */
  Link link(Relation relation, Name from, Name to) throws InputException {
    Link link = new Link(relation, event(from), event(to));
    if (builder.canLink(link)) {
      builder.link(link);
      return link;
    } else if (relation == Relation.PO) {
      throw error(
          from, "a po line is a spawn or a join; it links two events F(rlx) of different threads");
    } else if (link.from() == INIT || !builder.op(link.from()).reads()) {
      throw error(from, from.text + " does not read; a dependency starts at a read or an RMW");
    }
    throw error(
        to,
        "%s does not follow %s in its thread; a dependency ends at a later event"
            .formatted(to.text, from.text));
  }

  /** Gives the builder an edge of a named relation. */
  Link edge(String relation, Name from, Name to) throws InputException {
    String rule = "an edge line links two events of the threads, not init";
    Pair ends = new Pair(ofThread(from, rule), ofThread(to, rule));
    builder.relate(relation, ends.from(), ends.to());
    return Link.named(relation, ends);
  }

  /** Two events of the finished graph, where init is the initial write of the other's location. */
  Pair ends(Name first, Name second) throws InputException {
    int from = event(first);
    int to = event(second);
    if (from != INIT && to != INIT) {
      return new Pair(from, to);
    }
    int other = from == INIT ? to : from;
    if (other == INIT || builder.locationOf(other) == NONE) {
      throw error(second, "an edge at init needs an access at its other end");
    }
    int init = builder.size() + builder.locationOf(other);
    return from == INIT ? new Pair(init, to) : new Pair(from, init);
  }

  /** An event that, by some rule, is not init. */
  int ofThread(Name name, String rule) throws InputException {
    if (event(name) == INIT) {
      throw error(name, rule);
    }
    return event(name);
  }

  private int eventOf(int name) {
    return name >= 0 && name < eventOfName.size() ? eventOfName.get(name) : NONE;
  }

  private int event(Name name) throws InputException {
    int event = eventOf(names.find(name.text));
    if (event == NONE && !name.text.equalsIgnoreCase("init")) {
      throw error(
          name,
          "no event is named " + name.text + "; use a name that stands before a colon, or init");
    }
    return event == NONE ? INIT : event;
  }

  private int write(Name name) throws InputException {
    int event = event(name);
    if (event != INIT && !builder.op(event).writes()) {
      throw error(
          name, name.text + " is a " + builder.op(event).noun() + "; name a write or an RMW");
    }
    return event;
  }

  private String locationOf(int event) {
    return builder.locationName(builder.locationOf(event));
  }

  private InputException error(Name name, String problem) {
    return source.error(name.line, name.column, problem);
  }
}
