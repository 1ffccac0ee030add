package rfx.format.rfx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rfx.format.rfx.RfxLine.Mistake;
import rfx.format.rfx.RfxReferences.Name;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.Cell;
import rfx.graph.Comment;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Link;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.graph.NamePool;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.graph.Role;

/** Reads {@code .rfx} text line by line, keeping no object for an event. */
public final class RfxReader {
  /** The newest version of the format. */
  public static final int VERSION = 3;

  private static final String EVENT_HINT = "an event looks like  b: R(x, acq) = 1 <- a";

  private static final Set<String> KEYWORDS =
      Set.of("rfx", "title", "note", "thread", "mo", "init", "bend", "mark");

  /** Version 1 has no such lines, so there these words may name events. */
  private static final Set<String> LATER_KEYWORDS =
      Set.of("data", "addr", "ctrl", "po", "machine", "edge");

  private final Source source;
  private final ExecutionBuilder builder;
  private final RfxReferences references;
  private final Map<String, Integer> threadLines = new HashMap<>();
  private final Set<String> quotedThreads = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<Integer, Cell> places = new HashMap<>();
  private final Map<Comment.Anchor, Comment> comments = new HashMap<>();
  private final List<String> commentsAbove = new ArrayList<>();
  private final Map<Link, Double> bends = new HashMap<>();
  private final Set<Integer> marked = new HashSet<>();
  private final Map<Link, Comment> linkComments = new LinkedHashMap<>();
  private final List<Deferred> deferred = new ArrayList<>();
  private @Nullable String title;

  /** The work of a line that names events. It waits for the end, since they may stand below. */
  private interface Deferred {
    void run() throws InputException;
  }

  private RfxReader(Source source) {
    this.source = source;
    NamePool names = new NamePool();
    builder = new ExecutionBuilder(names);
    references = new RfxReferences(source, builder, names);
  }

  /** Reads a graph, in which reads may still lack a writer. */
  public static LoadedGraph read(Source source) throws InputException {
    RfxReader reader = new RfxReader(source);
    source.forEachLine(reader::readLine);
    return reader.finish();
  }

  private boolean readLine(int number, String text) throws InputException {
    RfxLine line = new RfxLine(source.name(), number, text);
    try {
      if (!line.atEnd()) {
        readStatement(line);
      } else if (line.comment() != null) {
        commentsAbove.add(line.comment());
      }
    } catch (Mistake mistake) {
      throw line.locate(mistake);
    }
    return true;
  }

  private void readStatement(RfxLine line) throws InputException {
    Name first = name(line, "an event, or one of: thread, mo, title, note");
    char next = line.peek();
    String word = first.text().toLowerCase(Locale.ROOT);
    boolean keyword = KEYWORDS.contains(word) || (next != ':' && LATER_KEYWORDS.contains(word));
    if (next == ':' && (!keyword || line.namesAnEvent())) {
      line.skip(':');
      readEvent(line, first, line.word("W, R, RMW or F"));
    } else if (keyword) {
      line.skip(':');
      readKeywordLine(line, word);
    } else if (next == '(' || word.equals("f")) {
      readEvent(line, null, first.text());
    } else {
      throw new Mistake(
          "cannot read '%s'; expected thread, mo, data, addr, ctrl, title, note, or an event such as  a: W(x, rlx) = 1"
              .formatted(first.text()));
    }
  }

  private void readKeywordLine(RfxLine line, String keyword) {
    switch (keyword) {
      case "rfx" -> readVersion(line);
      case "title" -> {
        if (title != null) {
          throw new Mistake("a graph has one title; use note for more text");
        }
        title = line.rest();
        keepComment(line, Comment.Once.TITLE);
      }
      case "note" -> {
        notes.add(line.rest());
        keepComment(line, new Comment.OfNote(notes.size() - 1));
      }
      case "thread" -> readThread(line);
      case "mo" -> readMo(line);
      case "data", "addr", "ctrl", "po", "edge" -> readLink(line, keyword);
      case "machine" -> readMachine(line);

      case "init" -> readInit(line);
      case "bend" -> readBend(line);
      default -> {
        Name name = name(line, "the name of an event");
        deferred.add(
            () ->
                marked.add(references.ofThread(name, "only the events of a thread can be marked")));
        line.expectEnd("mark one event on each line");
        keepComment(line, Comment.Once.END);
      }
    }
  }

  private void readVersion(RfxLine line) {
    double version = line.number("the format's version, as in: rfx 1");
    if (version > VERSION) {
      throw new Mistake(
          "this file is in a newer version of the format than "
              + VERSION
              + "; update rfx to open it");
    }
    if (version < 1 || version != Math.rint(version)) {
      throw new Mistake("there is no such version of the format; write: rfx 1");
    }
    line.expectEnd("write: rfx 1");
    keepComment(line, Comment.Once.VERSION);
  }

  private void readThread(RfxLine line) {
    boolean quoted = line.peek() == '"';
    String name = line.restOrQuoted();
    // The first release kept the quotes, so its files may tell two threads apart by them alone.
    if (threadLines.containsKey(name) && quoted != quotedThreads.contains(name)) {
      name = '"' + name + '"';
    } else if (quoted) {
      quotedThreads.add(name);
    }
    if (name.isEmpty()) {
      throw new Mistake("a thread needs a name, as in: thread t1");
    }
    Integer earlier = threadLines.putIfAbsent(name, line.number());
    if (earlier != null) {
      throw new Mistake(
          "thread " + name + " began on line " + earlier + "; give this one another name");
    }
    builder.thread(name);
    keepComment(line, new Comment.OfThread(threadLines.size() - 1));
  }

  private void readEvent(RfxLine line, @Nullable Name name, String opName) throws InputException {
    Op op = opNamed(opName);
    if (threadLines.isEmpty()) {
      throw new Mistake("this event is in no thread; write  thread t1  above it");
    }
    int event = op == Op.F ? readFence(line) : readAccess(line, op);
    references.declare(event, name, line.number());
    boolean hasValue = false;
    boolean hasWriter = false;
    boolean hasRole = false;
    List<String> tags = List.of();
    String instruction = "";
    while (!line.atEnd()) {
      if (!hasValue && line.skip('=')) {
        if (op == Op.F) {
          throw new Mistake("a fence has no value");
        }
        hasValue = true;
        builder.value(event, line.word("a value after ="));
      } else if (!hasWriter && line.skipArrow()) {
        if (!op.reads()) {
          throw new Mistake("a " + op.noun() + " has no writer; only R and RMW take <-");
        }
        hasWriter = true;
        references.readsFrom(event, line.word("the writer's name, or init, after <-"));
      } else if (line.skip('@')) {
        places.put(event, readCell(line));
      } else if (!hasRole && line.skipWord("as")) {
        hasRole = true;
        builder.role(event, readRole(line, op));
      } else if (tags.isEmpty() && line.skipWord("tags")) {
        tags = readTags(line);
      } else if (instruction.isEmpty() && line.skipWord("code")) {
        instruction = line.word("an instruction in quotes after code");
      } else {
        line.expectEnd(EVENT_HINT);
      }
    }
    builder.annotate(event, tags, instruction);
    if (!commentsAbove.isEmpty() || line.comment() != null) {
      keepComment(line, new Comment.OfEvent(event));
    }
  }

  private static Op opNamed(String name) {
    return switch (name) {
      case "W", "w" -> Op.W;
      case "R", "r" -> Op.R;
      case "F", "f" -> Op.F;
      default -> {
        if (!name.equalsIgnoreCase("rmw")) {
          throw new Mistake("there is no operation '" + name + "'; expected W, R, RMW or F");
        }
        yield Op.RMW;
      }
    };
  }

  private int readFence(RfxLine line) {
    Mode mode = Op.F.defaultMode();
    if (line.skip('(') && !line.skip(')')) {
      mode = readMode(line, Op.F);
      line.expect(')', "expected ); a fence looks like F(acq)");
    }
    return builder.fence(mode);
  }

  private int readAccess(RfxLine line, Op op) {
    line.expect('(', "expected (; " + EVENT_HINT);
    String location = line.word("a location, such as x");
    Mode mode = line.skip(',') ? readMode(line, op) : op.defaultMode();
    line.expect(')', "expected ), or a comma and a mode; " + EVENT_HINT);
    return builder.add(op, location, mode);
  }

  private static Mode readMode(RfxLine line, Op op) {
    String word = line.word("a mode, such as rlx");
    while (line.skip(':')) { // std::memory_order::relaxed
      line.expect(':', "expected a mode, such as rlx");
      word = line.word("a mode, such as rlx");
    }
    Mode mode = Mode.parse(word).orElse(null);
    if (mode == null || !op.allows(mode)) {
      String allowed = listed(Mode.values(), op::allows, Mode::id);
      String problem =
          mode == null
              ? "there is no mode '" + word + "'"
              : "a " + op.noun() + " cannot be " + word;
      throw new Mistake(problem + "; use one of " + allowed);
    }
    return mode;
  }

  private static Role readRole(RfxLine line, Op op) {
    String word = line.word("a role after as, such as lock");
    Role role = Role.parse(word).orElse(null);
    if (role == null || !role.fits(op)) {
      String fitting = listed(Role.values(), each -> each != Role.PLAIN && each.fits(op), Role::id);
      throw new Mistake(
          "this " + op.noun() + " cannot have the role '" + word + "'; use one of " + fitting);
    }
    return role;
  }

  private static <T> String listed(T[] all, Predicate<T> fits, Function<T, String> id) {
    return Arrays.stream(all).filter(fits).map(id).collect(Collectors.joining(", "));
  }

  /** Reads a dependency, a spawn or a join, or after {@code edge} one of a named relation. */
  private void readLink(RfxLine line, String keyword) {
    boolean named = keyword.equals("edge");
    String hint = "this line looks like  " + keyword + (named ? " rmw a < b" : " a < b");
    String relation =
        named ? line.word("a relation's name; " + hint) : keyword.toUpperCase(Locale.ROOT);
    Name from = name(line, "an event's name; " + hint);
    line.expect('<', "expected <; " + hint);
    Name to = name(line, "an event's name after <");
    line.expectEnd(hint);
    Comment comment = takeComment(line);
    deferred.add(
        () -> {
          Link link =
              named
                  ? references.edge(relation, from, to)
                  : references.link(Relation.valueOf(relation), from, to);
          linkComments.merge(link, comment, Comment::plus);
        });
  }

  private static List<String> readTags(RfxLine line) {
    String hint = "tags look like  tags(A, X)";
    line.expect('(', "expected (; " + hint);
    List<String> tags = new ArrayList<>();
    do {
      tags.add(line.word("a tag; " + hint));
    } while (line.skip(','));
    line.expect(')', "expected ), or a comma and a tag; " + hint);
    return tags;
  }

  private void readMachine(RfxLine line) {
    String known = listed(Machine.values(), any -> true, Machine::id);
    String word = line.word("one of " + known);
    String problem = "there is no machine '" + word + "'; use one of " + known;
    builder.machine(Machine.parse(word).orElseThrow(() -> new Mistake(problem)));
    line.expectEnd("this line looks like  machine AArch64");
    keepComment(line, Comment.Once.MACHINE);
  }

  private static Cell readCell(RfxLine line) {
    double column = line.number("a column");
    line.expect(',', "a position looks like @ 1, 2.5");
    return new Cell(column, line.number("a row"));
  }

  private void readMo(RfxLine line) {
    List<Name> chain = new ArrayList<>(List.of(name(line, "a write's name")));
    do {
      line.expect('<', "expected <; an order looks like  mo a < b < c");
      chain.add(name(line, "a write's name after <"));
    } while (line.peek() == '<');
    line.expectEnd("an order looks like  mo a < b < c");
    for (int i = 1; i < chain.size(); i++) {
      Name from = chain.get(i - 1);
      Name to = chain.get(i);
      Comment comment = i == 1 ? takeComment(line) : Comment.NONE;
      deferred.add(() -> keep(new Comment.OfMo(references.mo(from, to)), comment));
    }
  }

  private void readInit(RfxLine line) {
    String location = line.word("a location, as in: init x = 0");
    if (line.skip('=')) {
      builder.initialValue(location, line.word("a value after ="));
    }
    Cell place = line.skip('@') ? readCell(line) : null;
    line.expectEnd("this line looks like  init x = 0");
    int number = builder.location(location);
    Comment comment = takeComment(line);
    deferred.add(() -> keep(new Comment.OfEvent(builder.size() + number), comment));
    if (place != null) {
      deferred.add(() -> places.put(builder.size() + number, place));
    }
  }

  private void readBend(RfxLine line) {
    String word = line.word("a relation, as in: bend rf a b 30");
    Relation relation =
        Arrays.stream(Relation.values())
            .filter(each -> each.id().equalsIgnoreCase(word))
            .findFirst()
            .orElseThrow(
                () ->
                    new Mistake(
                        "expected po, rf, mo, hb, sw, fr, data, addr or ctrl, not '" + word + "'"));
    Name from = name(line, "the name of the edge's source");
    Name to = name(line, "the name of the edge's target");
    double degrees = line.number("an angle in degrees");
    if (Math.abs(degrees) > 180) {
      throw new Mistake("an edge bends by at most 180 degrees");
    }
    line.expectEnd("this line looks like  bend rf a b 30");
    deferred.add(
        () -> {
          Pair ends = references.ends(from, to);
          bends.put(new Link(relation, ends.from(), ends.to()), degrees);
        });
    keepComment(line, Comment.Once.END);
  }

  private static Name name(RfxLine line, String expected) {
    String text = line.word(expected);
    return new Name(text, line.number(), line.column());
  }

  private Comment takeComment(RfxLine line) {
    String beside = line.comment();
    Comment comment =
        new Comment(List.copyOf(commentsAbove), beside == null ? List.of() : List.of(beside));
    commentsAbove.clear();
    return comment;
  }

  private void keepComment(RfxLine line, Comment.Anchor anchor) {
    keep(anchor, takeComment(line));
  }

  private void keep(Comment.Anchor anchor, Comment comment) {
    if (!comment.isEmpty()) {
      comments.merge(anchor, comment, Comment::plus);
    }
  }

  private LoadedGraph finish() throws InputException {
    keep(Comment.Once.END, new Comment(List.copyOf(commentsAbove), List.of()));
    references.connectReads();
    for (Deferred line : deferred) {
      line.run();
    }
    Execution execution = builder.build();
    // Of a read's ctrl edges, the graph has only the first.
    Set<Link> stored = new HashSet<>(execution.programLinks());
    linkComments.forEach(
        (link, comment) ->
            keep(
                stored.contains(link) || !link.name().isEmpty()
                    ? new Comment.OfLink(link)
                    : Comment.Once.END,
                comment));
    Drawing drawing =
        new Drawing(
            execution,
            title == null ? "" : title,
            List.copyOf(notes),
            Map.copyOf(places),
            Map.copyOf(bends),
            Set.copyOf(marked),
            Map.copyOf(comments));
    List<String> notices = execution.size() == 0 ? List.of("the graph has no events.") : List.of();
    return new LoadedGraph(source, drawing, references.lines(), notices);
  }
}
