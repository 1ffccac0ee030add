package rfx.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.edit.DraftGraph.Column;
import rfx.edit.DraftGraph.Event;
import rfx.graph.Comment;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;

/** The edits that the canvas offers. Each throws a {@link Refusal} if it makes no sense. */
public final class Edits {
  private Edits() {}

  public static Column addThread(DraftGraph draft) {
    Set<String> taken =
        draft.threads.stream().map(thread -> thread.name).collect(Collectors.toSet());
    Column thread = new Column(firstFree(i -> "t" + (draft.threads.size() + 1 + i), taken));
    draft.threads.add(thread);
    return thread;
  }

  public static void renameThread(DraftGraph draft, int index, String name) {
    Column thread = draft.threads.get(index);
    if (name.isBlank()) {
      throw new Refusal("A thread needs a name.");
    }
    if (draft.threads.stream()
        .anyMatch(other -> other != thread && other.name.equals(name.strip()))) {
      throw new Refusal("Another thread is called " + name.strip() + ".");
    }
    thread.name = name.strip();
  }

  public static void moveThread(DraftGraph draft, int from, int to) {
    draft.threads.add(to, draft.threads.remove(from));
    IntStream.rangeClosed(Math.min(from, to), Math.max(from, to))
        .forEach(i -> draft.threads.get(i).events.forEach(event -> event.place = null));
  }

  /** Adds an event with a fresh name, on the location that a litmus test would most likely use. */
  public static Event add(DraftGraph draft, int thread, int index, Op op) {
    Column column = draft.threads.get(thread);
    Event event =
        new Event(op, op == Op.F ? "" : likelyLocation(draft, column, op), op.defaultMode());
    event.name = freshName(namesIn(draft));
    column.events.add(index, event);
    return event;
  }

  /** One that this thread has not used: another thread's latest if there is one, else a new one. */
  private static String likelyLocation(DraftGraph draft, Column thread, Op op) {
    Set<String> own =
        thread.events.stream().map(event -> event.location).collect(Collectors.toSet());
    List<String> others = new ArrayList<>();
    draft.events().stream()
        .filter(event -> event.op != Op.F)
        .forEach(event -> others.add(0, event.location));
    Optional<String> shared =
        others.stream().filter(location -> !own.contains(location)).findFirst();
    Stream<String> usual = Stream.of("x", "y").filter(location -> !own.contains(location));
    return shared.or(usual::findFirst).orElse(op == Op.W || others.isEmpty() ? "x" : others.get(0));
  }

  public static void rename(DraftGraph draft, Event event, String name) {
    if (name.equals("init")) {
      throw new Refusal("init stands for the initial write. Choose another name.");
    }
    if (!name.isEmpty() && !name.equals(event.name) && namesIn(draft).contains(name)) {
      throw new Refusal("Another event is called " + name + ".");
    }
    event.name = name;
  }

  /** Moves events to stand before the one that is now at an index of a thread. */
  public static void move(DraftGraph draft, List<Event> events, int thread, int index) {
    List<Event> target = draft.threads.get(thread).events;
    int staying =
        (int) target.subList(0, index).stream().filter(event -> !events.contains(event)).count();
    draft.threads.forEach(column -> column.events.removeAll(events));
    target.addAll(staying, events);
    target.forEach(event -> event.place = null);
  }

  /** Why an edge cannot be drawn, if it cannot. */
  public static Optional<String> objection(Execution graph, Relation relation, int from, int to) {
    if (from == to) {
      return Optional.of("An edge needs two different events.");
    }
    if (relation.isDependency()) {
      return objectionToDependency(graph, relation, from, to);
    }
    if (!graph.writes(from)) {
      return Optional.of(
          graph.name(from) + " is a " + graph.op(from).noun() + ", but an edge starts at a write.");
    }
    String kind = relation == Relation.RF ? "read" : "write";
    if (relation == Relation.RF ? !graph.reads(to) : !graph.writes(to)) {
      String target = graph.name(to) + " is a " + graph.op(to).noun();
      return Optional.of(target + ", but " + relation.id() + " ends at a " + kind + ".");
    }
    if (!graph.sameLocation(from, to)) {
      String first = graph.name(from) + " writes " + graph.locationName(graph.locationOf(from));
      String second = graph.name(to) + " " + kind + "s " + graph.locationName(graph.locationOf(to));
      return Optional.of("Different locations: " + first + ", but " + second + ".");
    }
    return relation == Relation.MO && graph.isInit(to)
        ? Optional.of("The initial write always comes first.")
        : Optional.empty();
  }

  private static Optional<String> objectionToDependency(
      Execution graph, Relation relation, int from, int to) {
    if (!graph.reads(from) || !graph.isPoBefore(from, to)) {
      return Optional.of("A dependency leads from a read to a later event of its thread.");
    }
    if (relation == Relation.DATA && !graph.writes(to)) {
      return Optional.of(graph.name(to) + " writes no value that could depend on a read.");
    }
    if (relation == Relation.ADDR && graph.op(to) == Op.F) {
      return Optional.of(graph.name(to) + " is a fence, which has no address.");
    }
    for (Link other : relation == Relation.CTRL ? graph.dependencies() : List.<Link>of()) {
      if (other.relation() == relation && other.from() == from && other.to() < to) {
        String earlier = graph.name(other.to());
        return Optional.of(
            "The ctrl edge to " + earlier + " holds for " + graph.name(to) + " already.");
      }
    }
    return Optional.empty();
  }

  /** The dependencies that can be drawn from one event to another. */
  public static List<Link> dependenciesBetween(Execution graph, int from, int to) {
    return Stream.of(Relation.DATA, Relation.ADDR, Relation.CTRL)
        .filter(relation -> objection(graph, relation, from, to).isEmpty())
        .map(relation -> new Link(relation, from, to))
        .toList();
  }

  /**
   * Draws an rf edge, an mo edge or a dependency between events of the graph that the draft began
   * from.
   */
  public static void connect(DraftGraph draft, Execution graph, Link link) {
    Optional<String> objection = objection(graph, link.relation(), link.from(), link.to());
    if (objection.isPresent()) {
      throw new Refusal(objection.get());
    }
    Event from = draft.event(link.from());
    Event to = draft.event(link.to());
    if (link.relation() != Relation.RF) {
      draft.ties.putIfAbsent(draft.tie(link), Comment.NONE);
      return;
    }
    // A label that showed the old writer's value would now mislead.
    if (to.op == Op.R && to.writer != null && !to.value.isEmpty()) {
      to.value = from.isInitial() && from.value.isEmpty() ? "0" : from.value;
    }
    to.writer = from;
  }

  public static void disconnect(DraftGraph draft, Link link) {
    Comment drawn = draft.ties.remove(draft.tie(link));
    if (drawn != null) {
      draft.keep(drawn);
    } else if (link.relation() == Relation.RF) {
      draft.event(link.to()).writer = null;
    } else {
      throw new Refusal(
          "This "
              + link.relation().id()
              + " edge follows from the others. Only rf edges, dependencies and drawn mo edges can be changed.");
    }
    draft.bends.remove(draft.tie(link));
  }

  public static void bend(DraftGraph draft, Link link, double degrees) {
    draft.bends.put(draft.tie(link), (double) Math.round(degrees));
  }

  /** Reduces a draft to some events, the threads that hold them, and the edges among them. */
  public static void keepOnly(DraftGraph draft, Collection<Event> events) {
    Set<Event> kept = new HashSet<>(events);
    draft.threads.forEach(thread -> thread.events.retainAll(kept));
    draft.threads.removeIf(thread -> thread.events.isEmpty());
    draft.straighten();
  }

  /** Pastes one thread's events at an index, or several threads' as new threads. */
  public static List<Event> paste(DraftGraph draft, DraftGraph piece, int thread, int index) {
    Set<String> names = namesIn(draft);
    for (Event event : piece.events()) {
      event.name =
          event.name.isEmpty() || names.contains(event.name) ? freshName(names) : event.name;
      names.add(event.name);
      event.place = null;
      if (event.writer != null && event.writer.isInitial()) {
        event.writer = draft.init(event.location);
      }
    }
    List<Event> pasted = piece.events();
    if (piece.threads.size() == 1 && thread < draft.threads.size()) {
      draft.threads.get(thread).events.addAll(index, pasted);
    } else {
      piece.threads.forEach(column -> addThread(draft).events.addAll(column.events));
    }
    draft.ties.putAll(piece.ties);
    return pasted;
  }

  private static Set<String> namesIn(DraftGraph draft) {
    return draft.events().stream()
        .map(event -> event.name)
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** a to q, which no one takes for a location or an operation, then e18 and on. */
  private static String freshName(Set<String> taken) {
    return firstFree(i -> i < 17 ? Character.toString('a' + i) : "e" + (i + 1), taken);
  }

  private static String firstFree(IntFunction<String> candidate, Set<String> taken) {
    return IntStream.iterate(0, i -> i + 1)
        .mapToObj(candidate)
        .filter(name -> !taken.contains(name))
        .findFirst()
        .orElseThrow();
  }
}
