package rfx.figure.layout;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DirectedPseudograph;
import org.jspecify.annotations.Nullable;
import rfx.graph.Execution;
import rfx.graph.Groups;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.model.HappensBefore;

/** Chooses the edges that a legend asks for, leaving out those that others imply. */
public final class VisibleEdges {
  private static final int MOST_READERS = 12;
  private static final int LONGEST_PO_RUN = 60;
  private static final Set<Relation> HB_STEPS = Set.of(Relation.PO, Relation.RF, Relation.SW);

  private final Execution execution;
  private final Groups readers;
  private final Groups dependenciesInto;
  private final Legend legend;
  private final @Nullable HappensBefore hb;

  public VisibleEdges(GraphLayout layout, Legend legend, @Nullable HappensBefore hb) {
    execution = layout.drawing().execution();
    readers = layout.readers();
    List<Link> dependencies = execution.dependencies();
    int events = dependencies.isEmpty() ? 0 : execution.size();
    dependenciesInto = new Groups(dependencies.size(), events, i -> dependencies.get(i).to());
    this.legend = legend;
    this.hb = hb;
  }

  /**
   * The po, dependency, rf, sw and hb edges at an event. Those that leave it matter if their end is
   * unseen.
   */
  public void addAt(int event, boolean leavingToo, Collection<Link> links) {
    if (leavingToo && legend.shows(Relation.RF)) {
      int start = readers.start(event);
      for (int i = start; i < Math.min(readers.end(event), start + MOST_READERS); i++) {
        links.add(new Link(Relation.RF, event, readers.at(i)));
      }
    }
    if (execution.isInit(event)) {
      return;
    }
    if (execution.indexInThread(event) > 0 && showsPoInto(event)) {
      links.add(new Link(Relation.PO, event - 1, event));
    }
    if (leavingToo && execution.isPoBefore(event, event + 1) && showsPoInto(event + 1)) {
      links.add(new Link(Relation.PO, event, event + 1));
    }
    if (legend.shows(Relation.PO)) {
      execution
          .threadOrderInto(event)
          .forEach(from -> links.add(new Link(Relation.PO, from, event)));
    }
    links.addAll(dependenciesInto(event));
    execution.relation("rmw").stream()
        .filter(pair -> pair.to() == event)
        .forEach(pair -> links.add(Link.named("rmw", pair)));
    if (legend.shows(Relation.RF) && execution.writerOf(event) != NONE) {
      links.add(new Link(Relation.RF, execution.writerOf(event), event));
    }
    if (hb != null && legend.shows(Relation.SW)) {
      hb.syncsInto(event).stream()
          .filter(edge -> legend.implied() || !execution.isPoBefore(edge.from(), event))
          .forEach(edge -> links.add(new Link(Relation.SW, edge.from(), event)));
    }
    if (hb != null && legend.shows(Relation.HB)) {
      addHbInto(event, hb, links);
    }
  }

  private List<Link> dependenciesInto(int event) {
    return execution.dependencies().isEmpty()
        ? List.of()
        : IntStream.of(dependenciesInto.of(event))
            .mapToObj(execution.dependencies()::get)
            .filter(link -> legend.shows(link.relation()))
            .toList();
  }

  /**
   * As in the paper, an rf edge or a dependency between neighbours stands for their po edge too.
   */
  private boolean showsPoInto(int event) {
    boolean doubled =
        (legend.shows(Relation.RF) && execution.writerOf(event) == event - 1)
            || dependenciesInto(event).stream().anyMatch(link -> link.from() == event - 1);
    return legend.shows(Relation.PO) && (legend.implied() || !doubled);
  }

  private void addHbInto(int event, HappensBefore order, Collection<Link> links) {
    List<Integer> latest =
        IntStream.range(0, execution.threadCount())
            .filter(thread -> order.frontier(event, thread) > execution.threadStart(thread))
            .mapToObj(thread -> order.frontier(event, thread) - 1)
            .toList();
    for (int source : latest) {
      if (source != event - 1 || execution.indexInThread(event) == 0) {
        if (latest.stream().noneMatch(other -> order.ordered(source, other))) {
          links.add(new Link(Relation.HB, source, event));
        }
      }
    }
  }

  public Stream<Link> drawnMo() {
    return execution.drawnMo().stream().map(edge -> new Link(Relation.MO, edge.from(), edge.to()));
  }

  /** Whether to show an edge that a graph draws or a run derives, when no step lights it. */
  public boolean shows(Link link) {
    if (link.relation() == Relation.SW) {
      return !execution.isPoBefore(link.from(), link.to());
    }
    boolean implied =
        execution.isInit(link.from())
            || execution.isPoBefore(link.from(), link.to())
            || execution.writerOf(link.to()) == link.from();
    return link.relation() == Relation.MO
        ? legend.shows(Relation.MO) && (legend.implied() || !implied)
        : legend.shows(link.relation());
  }

  /** The fr edges that some mo edges give; where they say nothing, those that po and init give. */
  public List<Link> fr(List<Link> mo) {
    List<Link> links = new ArrayList<>();
    for (int read = 0; legend.shows(Relation.FR) && read < execution.size(); read++) {
      int writer = execution.writerOf(read);
      List<Integer> later =
          mo.stream()
              .filter(link -> link.relation() == Relation.MO && link.from() == writer)
              .map(Link::to)
              .toList();
      for (int write : later.isEmpty() && writer != NONE ? surelyAfter(writer) : later) {
        if (write != read && (legend.implied() || !execution.isPoBefore(read, write))) {
          links.add(new Link(Relation.FR, read, write));
        }
      }
    }
    return links;
  }

  private List<Integer> surelyAfter(int write) {
    List<Integer> later = new ArrayList<>();
    for (int event = 0; event < execution.size(); event++) {
      boolean follows =
          execution.isInit(write)
              || execution.isPoBefore(write, event)
              || execution.writerOf(event) == write;
      if (follows
          && execution.writes(event)
          && execution.sameLocation(event, write)
          && (later.isEmpty() || !execution.isPoBefore(later.get(later.size() - 1), event))) {
        later.add(event);
      }
    }
    return later;
  }

  /**
   * Replaces an hb edge that is made in a third thread with the path that makes it. The edge would
   * cut across that path, and the path goes round the cycle.
   */
  public List<Link> throughThreads(List<Link> lit, List<Link> grounds) {
    Graph<Integer, Link> paths = new DirectedPseudograph<>(Link.class);
    for (Link link : grounds) {
      if (HB_STEPS.contains(link.relation())) {
        Graphs.addAllVertices(paths, List.of(link.from(), link.to()));
        paths.addEdge(link.from(), link.to(), link);
      }
    }
    List<Link> drawn = new ArrayList<>();
    for (Link link : lit) {
      boolean known = paths.containsVertex(link.from()) && paths.containsVertex(link.to());
      GraphPath<Integer, Link> path =
          link.relation() == Relation.HB && known
              ? BFSShortestPath.findPathBetween(paths, link.from(), link.to())
              : null;
      if (path != null
          && path.getVertexList().stream().map(execution::threadOf).distinct().count() > 2) {
        drawn.addAll(path.getEdgeList());
      } else {
        drawn.add(link);
      }
    }
    return drawn;
  }

  /** Replaces each long po edge with the short ones that the picture has already. */
  public List<Link> alongColumns(List<Link> links) {
    List<Link> drawn = new ArrayList<>();
    for (Link link : links) {
      if (link.relation() == Relation.PO
          && execution.isPoBefore(link.from(), link.to())
          && link.to() - link.from() <= LONGEST_PO_RUN) {
        IntStream.range(link.from(), link.to()).forEach(event -> drawn.add(stepInto(event + 1)));
      } else {
        drawn.add(link);
      }
    }
    return drawn;
  }

  /** The arrow from the event before: po, or the dependency that stands for it. */
  private Link stepInto(int event) {
    return dependenciesInto(event).stream()
        .filter(link -> link.from() == event - 1 && !legend.implied())
        .findFirst()
        .orElse(new Link(Relation.PO, event - 1, event));
  }
}
