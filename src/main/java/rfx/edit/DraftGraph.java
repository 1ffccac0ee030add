package rfx.edit;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.graph.Cell;
import rfx.graph.Comment;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.graph.Role;

/**
 * A drawing taken apart into objects, which keep their identity while others come and go. Edges
 * that a change makes impossible are dropped when it is put together again; comments never are.
 */
public final class DraftGraph {
  /** An event, or a location's initial write. */
  public static final class Event {
    public String name = "";
    public Op op;
    public String location;
    public Mode mode;
    public String value = "";
    public @Nullable Event writer;
    public @Nullable Cell place;
    Role role = Role.PLAIN;
    boolean marked;
    boolean initial;
    Comment comment = Comment.NONE;
    private int id = NONE;

    Event(Op op, String location, Mode mode) {
      this.op = op;
      this.location = location;
      this.mode = mode;
    }

    /** Its number in the drawing that was made last, or NONE if that did not have it. */
    public int id() {
      return id;
    }

    /** Changes the mode as far as the operation allows. A spawn or join keeps its own. */
    public void changeMode(Mode wanted) {
      mode = role.ordersThreads() && op == Op.F ? mode : op.fit(wanted);
    }

    public boolean isInitial() {
      return initial;
    }
  }

  /** A thread. */
  public static final class Column {
    public String name;
    public final List<Event> events = new ArrayList<>();
    Comment comment = Comment.NONE;

    Column(String name) {
      this.name = name;
    }
  }

  /** An edge. Only one of a named relation has a name. */
  record Tie(Relation relation, Event from, Event to, String name) {
    Link link() {
      return new Link(relation, from.id, to.id, name);
    }
  }

  final List<Column> threads = new ArrayList<>();

  /** The edges that have lines of their own: mo, named ones, dependencies, spawns and joins. */
  final Map<Tie, Comment> ties = new LinkedHashMap<>();

  final Map<Tie, Double> bends = new HashMap<>();
  private final Map<String, Event> inits = new LinkedHashMap<>();
  private final List<Event> originals = new ArrayList<>();
  private final Drawing source;
  private Comment orphaned = Comment.NONE;

  public DraftGraph(Drawing drawing) {
    source = drawing;
    Execution execution = drawing.execution();
    for (int thread = 0; thread < execution.threadCount(); thread++) {
      threads.add(new Column(execution.threadName(thread)));
      threads.get(thread).comment = commentAt(new Comment.OfThread(thread));
    }
    for (int id = 0; id < execution.sizeWithInits(); id++) {
      int location = execution.locationOf(id);
      String place = location == NONE ? "" : execution.locationName(location);
      Event event =
          execution.isInit(id)
              ? init(place)
              : new Event(execution.op(id), place, execution.mode(id));
      event.name = execution.isNamed(id) ? execution.name(id) : "";
      event.value = execution.value(id);
      event.role = execution.role(id);
      event.place = drawing.places().get(id);
      event.marked = drawing.marked().contains(id);
      event.comment = commentAt(new Comment.OfEvent(id));
      originals.add(event);
      if (!event.initial) {
        threads.get(execution.threadOf(id)).events.add(event);
      }
    }
    for (int id = 0; id < execution.size(); id++) {
      event(id).writer = execution.writerOf(id) == NONE ? null : event(execution.writerOf(id));
    }
    for (Pair edge : execution.drawnMo()) {
      Link link = new Link(Relation.MO, edge.from(), edge.to());
      ties.put(tie(link), commentAt(new Comment.OfMo(edge)));
    }
    for (String name : execution.relationNames()) {
      for (Pair edge : execution.relation(name)) {
        Link link = Link.named(name, edge);
        Tie tie = new Tie(link.relation(), event(edge.from()), event(edge.to()), name);
        ties.put(tie, commentAt(new Comment.OfLink(link)));
      }
    }
    for (Link link : execution.programLinks()) {
      ties.put(tie(link), commentAt(new Comment.OfLink(link)));
    }
    drawing.bends().forEach((link, degrees) -> bends.put(tie(link), degrees));
  }

  /** The event that had this number in the drawing that the draft began from. */
  public Event event(int id) {
    return originals.get(id);
  }

  public Event init(String location) {
    Event init = inits.computeIfAbsent(location, name -> new Event(Op.W, name, Mode.NA));
    init.initial = true;
    return init;
  }

  public List<Column> threads() {
    return threads;
  }

  public List<Event> events() {
    return threads.stream().flatMap(thread -> thread.events.stream()).toList();
  }

  Tie tie(Link link) {
    return new Tie(link.relation(), event(link.from()), event(link.to()), "");
  }

  public void remove(Collection<Event> events) {
    Set<Event> gone = new HashSet<>(events);
    events().stream().filter(gone::contains).forEach(event -> keep(event.comment));
    threads.forEach(thread -> passControlOn(thread.events, gone));
    threads.forEach(thread -> thread.events.removeAll(gone));
  }

  /** A ctrl edge holds for everything after its target too, so it outlives that. */
  private void passControlOn(List<Event> thread, Set<Event> gone) {
    for (Tie tie : List.copyOf(ties.keySet())) {
      if (tie.relation() == Relation.CTRL && tie.name.isEmpty() && gone.contains(tie.to())) {
        thread.stream()
            .dropWhile(event -> event != tie.to())
            .filter(event -> !gone.contains(event))
            .findFirst()
            .map(next -> new Tie(Relation.CTRL, tie.from(), next, ""))
            .ifPresent(passed -> ties.putIfAbsent(passed, Comment.NONE));
      }
    }
  }

  public void removeThread(int index) {
    keep(threads.get(index).comment);
    remove(threads.get(index).events);
    threads.remove(index);
  }

  /** Forgets every position and bend. */
  public void straighten() {
    originals.forEach(event -> event.place = null);
    bends.clear();
  }

  /** Keeps the comment of a line that is going away, at the end of the file. */
  void keep(Comment comment) {
    orphaned = orphaned.plus(comment);
  }

  public Drawing toDrawing() {
    ExecutionBuilder builder = new ExecutionBuilder();
    originals.forEach(event -> event.id = NONE);
    Map<Comment.Anchor, Comment> comments = new HashMap<>(source.comments());
    comments
        .keySet()
        .removeIf(anchor -> !(anchor instanceof Comment.Once || anchor instanceof Comment.OfNote));
    for (int i = 0; i < threads.size(); i++) {
      builder.thread(threads.get(i).name);
      comments.put(new Comment.OfThread(i), threads.get(i).comment);
      for (Event event : threads.get(i).events) {
        event.id =
            builder.addLabelled(event.op, event.location, event.mode, event.name, event.value);
        builder.role(event.id, event.role.fits(event.op) ? event.role : Role.PLAIN);
      }
    }
    List<Event> all = new ArrayList<>(events());
    Set<String> used =
        new HashSet<>(all.stream().map(event -> event.op == Op.F ? "" : event.location).toList());
    for (Event init : inits.values()) {
      if (used.contains(init.location) || !init.value.isEmpty() || !init.comment.isEmpty()) {
        builder.initialValue(init.location, init.value);
        init.id = builder.size() + builder.location(init.location);
        all.add(init);
      }
    }
    annotate(builder);
    Execution execution = connected(builder, comments);
    Map<Integer, Cell> places = new HashMap<>();
    Set<Integer> marked = new HashSet<>();
    for (Event event : all) {
      comments.put(new Comment.OfEvent(event.id), event.comment);
      if (event.place != null) {
        places.put(event.id, event.place);
      }
      if (event.marked) {
        marked.add(event.id);
      }
    }
    comments.merge(Comment.Once.END, orphaned, Comment::plus);
    comments.values().removeIf(Comment::isEmpty);
    return new Drawing(
        execution,
        source.title(),
        source.notes(),
        places,
        survivingBends(execution),
        marked,
        comments);
  }

  /** Tags and instructions stay with an event for as long as it does what it did. */
  private void annotate(ExecutionBuilder builder) {
    Execution before = source.execution();
    builder.machine(before.machine());
    for (int id = 0; id < before.size(); id++) {
      if (event(id).id != NONE && event(id).op == before.op(id)) {
        builder.annotate(event(id).id, before.tags(id), before.instruction(id));
      }
    }
  }

  private Execution connected(ExecutionBuilder builder, Map<Comment.Anchor, Comment> comments) {
    for (Event event : events()) {
      if (event.op.reads() && event.writer != null && isWriteTo(event.writer, event.location)) {
        builder.readsFrom(event.id, numberOf(event.writer));
      }
    }
    Map<Tie, Comment.Anchor> anchors = new HashMap<>();
    for (Tie tie : ties.keySet()) {
      Event from = tie.from;
      Event to = tie.to;
      if (!tie.name.isEmpty()) {
        if (from.id != NONE && to.id != NONE) {
          builder.relate(tie.name, from.id, to.id);
          anchors.put(tie, new Comment.OfLink(tie.link()));
        }
      } else if (tie.relation != Relation.MO) {
        if (builder.canLink(tie.link())) {
          builder.link(tie.link());
        }
      } else if (isWriteTo(from, to.location) && isWriteTo(to, from.location)) {
        builder.mo(numberOf(from), numberOf(to));
        anchors.put(tie, new Comment.OfMo(new Pair(from.id, to.id)));
      }
    }
    Execution execution = builder.build();
    Set<Link> stored = new HashSet<>(execution.programLinks());
    ties.forEach(
        (tie, comment) -> {
          Comment.Anchor anchor =
              stored.contains(tie.link())
                  ? new Comment.OfLink(tie.link())
                  : anchors.getOrDefault(tie, Comment.Once.END);
          comments.merge(anchor, comment, Comment::plus);
        });
    return execution;
  }

  private Map<Link, Double> survivingBends(Execution execution) {
    Map<Link, Double> kept = new HashMap<>();
    bends.forEach(
        (tie, degrees) -> {
          Event from = tie.from();
          Event to = tie.to();
          boolean nameable =
              !(from.initial || to.initial)
                  || (from.location.equals(to.location) && from.op != Op.F && to.op != Op.F);
          if (from.id != NONE
              && to.id != NONE
              && nameable
              && (!tie.relation().isDependency() || execution.dependencies().contains(tie.link()))
              && (tie.relation() != Relation.RF || to.writer == from)) {
            kept.put(tie.link(), degrees);
          }
        });
    return kept;
  }

  private static boolean isWriteTo(Event event, String location) {
    return event.id != NONE && event.op.writes() && event.location.equals(location);
  }

  private static int numberOf(Event write) {
    return write.initial ? ExecutionBuilder.INIT : write.id;
  }

  private Comment commentAt(Comment.Anchor anchor) {
    return Objects.requireNonNullElse(source.comments().get(anchor), Comment.NONE);
  }
}
