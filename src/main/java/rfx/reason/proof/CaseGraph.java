package rfx.reason.proof;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.reason.Site;
import rfx.reason.Slice;
import rfx.reason.paths.Locations;
import rfx.reason.paths.ThreadEvent;
import rfx.reason.paths.ThreadPath;
import rfx.reason.paths.ThreadPaths;
import rfx.reason.paths.Value;

/** Draws what is known in a case. */
final class CaseGraph {
  private final Case known;
  private final ThreadPaths paths;
  private final ExecutionBuilder builder = new ExecutionBuilder();
  private final Map<Integer, Integer> ids = new LinkedHashMap<>();
  private final Set<Integer> sourced = new HashSet<>();
  private final boolean labelled;

  private CaseGraph(Case known, boolean labelled) {
    this.known = known;
    this.labelled = labelled;
    paths = known.paths;
  }

  /**
   * The graph that every execution of the case holds. A read whose writer is not known is left out,
   * and such an RMW only writes, unless it may be left open.
   *
   * @param labelled whether it needs names and values, which a mere check does not
   */
  static Slice certain(Case known, boolean labelled, IntPredicate open) {
    List<Integer> events = new ArrayList<>();
    for (int thread = 0; thread < known.paths.threadCount(); thread++) {
      List<Integer> own = certainOf(known, thread);
      for (Topic.Order clash; (clash = disorder(known, thread, own)) != null; ) {
        own.remove(Integer.valueOf(clash.second()));
      }
      events.addAll(own);
    }
    return new CaseGraph(known, labelled).build(events, open);
  }

  /**
   * The events that the facts speak of, and some more, with reads left open where no writer is
   * known.
   */
  static Slice sketch(Case known, Collection<Integer> more) {
    Set<Integer> wanted = new HashSet<>(more);
    known.facts.stream()
        .filter(fact -> !(fact instanceof Fact.Runs runs) || runs.happens())
        .forEach(fact -> wanted.addAll(fact.events()));
    return new CaseGraph(known, true)
        .build(known.paths.events().stream().filter(wanted::contains).toList(), event -> true)
        .withoutDependencies();
  }

  private static List<Integer> certainOf(Case known, int thread) {
    List<Integer> events = new ArrayList<>(known.pathsOf(thread).get(0).moves().keySet());
    events.removeIf(event -> !known.isCertain(event));
    return events;
  }

  /** Two events that are sure to happen, though not in one order. */
  static Topic.@Nullable Order disorder(Case known, int thread) {
    return disorder(known, thread, certainOf(known, thread));
  }

  private static Topic.@Nullable Order disorder(Case known, int thread, List<Integer> events) {
    Set<Integer> wanted = new HashSet<>(events);
    for (ThreadPath path : known.pathsOf(thread)) {
      int at = 0;
      for (int event : path.moves().keySet()) {
        if (wanted.contains(event) && events.get(at++) != event) {
          return new Topic.Order(events.get(at - 1), event);
        }
      }
    }
    return null;
  }

  private Slice build(List<Integer> events, IntPredicate open) {
    int thread = Execution.NONE;
    for (int event : events) {
      ThreadEvent point = paths.point(event);
      int writer = known.writerOf(event);
      if (writer == Fact.INIT || events.contains(writer)) {
        sourced.add(event);
      }
      boolean reads = open.test(event) || sourced.contains(event);
      if (point.op() != Op.R || reads) {
        if (point.thread() != thread) {
          thread = point.thread();
          builder.thread(paths.threadName(thread));
        }
        add(event, point.op() == Op.RMW && !reads ? Op.W : point.op());
      }
    }
    List<Site> sites = new ArrayList<>();
    for (int event : ids.keySet()) {
      sites.add(paths.site(event));
      if (sourced.contains(event)) {
        builder.readsFrom(idOf(event), idOf(known.writerOf(event)));
      }
      addLinks(event);
      addDependencies(event);
    }
    return new Slice(builder.build(), sites, List.copyOf(ids.keySet()));
  }

  private int idOf(int event) {
    return ids.getOrDefault(event, ExecutionBuilder.INIT);
  }

  private void add(int event, Op op) {
    ThreadEvent point = paths.point(event);
    Locations locations = paths.locations();
    int id =
        op == Op.F
            ? builder.fence(point.mode())
            : builder.add(op, locations.nameOf(point.address()), op.fit(point.mode()));
    ids.put(event, id);
    if (point.role().fits(op)) {
      builder.role(id, point.role());
    }
    if (labelled) {
      builder.name(id, paths.label(event));
    }
    if (labelled && op != Op.F) {
      long address = point.address();
      Set<Value> values =
          op == Op.R ? known.valuesRead(event) : known.valuesWritten(event, address);
      if (values.size() == 1) {
        builder.value(id, locations.show(address, values.iterator().next()));
      }
      builder.initialValue(
          locations.nameOf(address), locations.show(address, locations.initialOf(address)));
    }
  }

  private void addLinks(int event) {
    ThreadEvent point = paths.point(event);
    if (point.role() == Role.SPAWN && ids.containsKey(paths.bracket(point.other(), Role.START))) {
      builder.threadOrder(idOf(event), idOf(paths.bracket(point.other(), Role.START)));
    } else if (point.role() == Role.JOIN
        && ids.containsKey(paths.bracket(point.other(), Role.END))) {
      builder.threadOrder(idOf(paths.bracket(point.other(), Role.END)), idOf(event));
    } else if (point.op().writes() && known.isCertain(event)) {
      int last = known.lastAt(point.address());
      if (last != event && ids.containsKey(last)) {
        builder.mo(idOf(event), idOf(last));
      }
    }
  }

  private void addDependencies(int event) {
    if (!known.isCertain(event)) {
      return;
    }
    List<ThreadPath> own = known.pathsOf(known.threadOf(event));
    for (Link link : own.get(0).move(event).dependencies()) {
      // A sketch may draw two events in the order of another path.
      if (sourced.contains(link.from())
          && idOf(link.from()) < idOf(event)
          && own.stream().allMatch(path -> path.move(event).dependencies().contains(link))) {
        builder.dependency(link.relation(), idOf(link.from()), idOf(event));
      }
    }
  }
}
