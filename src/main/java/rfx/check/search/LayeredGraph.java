package rfx.check.search;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import rfx.check.core.AccessLists;
import rfx.check.core.Digraph;
import rfx.check.order.LayeredOrder;
import rfx.check.order.Walk;
import rfx.graph.Execution;
import rfx.graph.Groups;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.HappensBefore;

/** The arcs of a {@link LayeredOrder} on a whole graph: O(nk) of them. */
public final class LayeredGraph implements Walk {
  /** Tags: what an arc says of its two events. */
  private static final int SAME = 0;

  private static final int HB = 1;
  private static final int MO = 2;
  private static final int FR = 3;
  private static final int RF = 4;

  private final Execution execution;
  private final HappensBefore hb;
  private final int layers;
  private final Digraph graph;
  private final AccessLists accesses;
  private final Groups readers;
  private final List<Pair> mo;
  private final Groups moInto;
  private final boolean hasScFences;

  /** Where the walk stands. */
  private int event;

  private int node;
  private int elsewhere = NONE;

  /** The mo is the transitive closure of the given pairs. */
  public LayeredGraph(LayeredOrder order, HappensBefore hb, List<Pair> mo) {
    this.hb = hb;
    this.mo = mo;
    execution = hb.execution();
    layers = order.layers();
    graph = new Digraph(Math.multiplyExact(execution.size(), layers));
    accesses = AccessLists.ofAll(execution);
    readers = execution.readers();
    moInto = new Groups(mo.size(), execution.sizeWithInits(), i -> mo.get(i).to());
    hasScFences = IntStream.range(0, execution.size()).anyMatch(execution::isScFence);
    for (event = 0; event < execution.size(); event++) {
      if (previous() == NONE || !execution.sameLocation(previous(), event)) {
        elsewhere = previous();
      }
      for (int layer = 0; layer < layers; layer++) {
        node = event * layers + layer;
        order.arcsInto(
            layer, execution.op(event), execution.mode(event), execution.role(event), this);
      }
    }
  }

  /** A cycle of hb, rf, mo and fr edges, still without their reasons; empty if there is none. */
  public List<Edge> cycle(boolean shortest) {
    if (graph.sort(execution.size(), each -> each * layers).isPresent()) {
      return List.of();
    }
    List<Digraph.Arc> arcs = new ArrayList<>(graph.cycle(tag -> tag == SAME, shortest));
    while (arcs.get(0).source() % layers != 0) {
      Collections.rotate(arcs, 1);
    }
    List<Edge> links = new ArrayList<>();
    int previous = SAME;
    for (Digraph.Arc arc : arcs) {
      int to = arc.target() / layers;
      if ((arc.tag() == MO && (previous == MO || previous == FR))
          || (arc.tag() == HB && previous == HB)) {
        Edge last = links.remove(links.size() - 1);
        links.add(Edge.given(last.relation(), last.from(), to));
      } else if (arc.tag() != SAME) {
        links.add(Edge.given(relationOf(arc.tag()), arc.source() / layers, to));
      }
      previous = arc.tag();
    }
    return links;
  }

  private static Relation relationOf(int tag) {
    return switch (tag) {
      case HB -> Relation.HB;
      case MO -> Relation.MO;
      case FR -> Relation.FR;
      default -> Relation.RF;
    };
  }

  private int previous() {
    return execution.indexInThread(event) == 0 ? NONE : event - 1;
  }

  private void arc(int layer, int from, int tag) {
    if (from != NONE && !execution.isInit(from)) {
      graph.add(from * layers + layer, node, tag);
    }
  }

  @Override
  public boolean hasScFences() {
    return hasScFences;
  }

  @Override
  public void fromItself(int layer) {
    arc(layer, event, SAME);
  }

  @Override
  public void fromPrevious(int layer) {
    arc(layer, previous(), HB);
  }

  @Override
  public void fromPreviousHere(int layer) {
    fromSeenHere(layer, true);
  }

  @Override
  public void fromPreviousElsewhere(int layer) {
    arc(layer, elsewhere, HB);
  }

  @Override
  public void fromSpawnOrEnd(int layer) {
    execution.threadOrderInto(event).forEach(from -> arc(layer, from, HB));
  }

  @Override
  public void fromHb(int layer) {
    int previous = previous();
    arc(layer, previous, HB);
    for (int thread = 0; thread < execution.threadCount(); thread++) {
      int known = previous == NONE ? 0 : hb.clock(previous, thread);
      if (thread != execution.threadOf(event) && hb.clock(event, thread) > known) {
        arc(layer, hb.frontier(event, thread) - 1, HB);
      }
    }
  }

  @Override
  public void fromSeenHere(int layer) {
    fromSeenHere(layer, false);
  }

  private void fromSeenHere(int layer, boolean onlyOwn) {
    int location = execution.locationOf(event);
    if (location == NONE) {
      return;
    }
    for (int list = accesses.first(location); list < accesses.end(location); list++) {
      if (!onlyOwn || accesses.threadOf(list) == execution.threadOf(event)) {
        arc(layer, accesses.lastSeenBy(list, event, hb), HB);
      }
    }
  }

  @Override
  public void fromRf(int layer) {
    arc(layer, execution.writerOf(event), RF);
  }

  @Override
  public void fromRfe(int layer) {
    int writer = execution.writerOf(event);
    if (writer != NONE && !execution.isPoBefore(writer, event)) {
      fromRf(layer);
    }
  }

  @Override
  public void fromMo(int layer) {
    for (int i = moInto.start(event); i < moInto.end(event); i++) {
      arc(layer, mo.get(moInto.at(i)).from(), MO);
    }
  }

  @Override
  public void fromFr(int layer) {
    for (int i = moInto.start(event); i < moInto.end(event); i++) {
      int earlier = mo.get(moInto.at(i)).from();
      for (int j = readers.start(earlier); j < readers.end(earlier); j++) {
        if (execution.op(readers.at(j)) == Op.R) {
          arc(layer, readers.at(j), FR);
        }
      }
    }
  }
}
