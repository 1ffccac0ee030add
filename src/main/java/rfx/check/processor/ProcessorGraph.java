package rfx.check.processor;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import rfx.check.core.Digraph;
import rfx.graph.Execution;
import rfx.graph.Groups;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.KeptRule;

/** The order in which a processor's accesses take effect, with O(n) arcs between {@link Part}s. */
public final class ProcessorGraph implements Lanes {
  private static final Part[] PARTS = Part.values();
  private static final int MOST_LABELS = 32;

  /** What an arc does in a path. */
  private enum Kind {
    /** It starts an edge. */
    EDGE,
    /** It starts one that nothing keeps. */
    LOOSE,
    /** It carries on the edge that has begun. */
    CARRIED
  }

  private record Label(Kind kind, Relation relation, @Nullable KeptRule rule) {
    boolean says(Kind otherKind, Relation otherRelation, @Nullable KeptRule otherRule) {
      return kind == otherKind && relation == otherRelation && Objects.equals(rule, otherRule);
    }
  }

  private final Execution execution;
  private final Digraph graph;
  private final List<Label> labels = new ArrayList<>();
  private final int carried = tag(Kind.CARRIED, Relation.PO, null, NONE);

  /** For each lane, the first event of the current thread that it reaches. */
  private final int[] opensAt = new int[PARTS.length];

  private int current;

  /** The order within threads, and that of spawns and joins; if loose, the rest of po too. */
  ProcessorGraph(Execution execution, ProcessorModel model, boolean loose) {
    this.execution = execution;
    graph = new Digraph(Math.multiplyExact(execution.size(), PARTS.length));
    Arrays.fill(opensAt, NONE);
    IntConsumer dataFlow = model.dataFlow(execution, this);
    for (int event = 0; event < execution.size(); event++) {
      advanceTo(event);
      Op op = execution.op(event);
      dataFlow.accept(event);
      model.rules(op, execution.mode(event), execution.role(event), this);
      if (op == Op.RMW) {
        graph.add(node(Part.READ, event), node(Part.WRITE, event), carried);
      } else if (op == Op.F) {
        for (int earlier : execution.threadOrderInto(event)) {
          order(Part.READ, earlier, Part.READ, event, Relation.PO);
        }
      }
      if (loose && op != Op.F) {
        awaits(Part.start(op), Part.LOOSE);
        enter(Part.end(op), event, Part.LOOSE, event + 1, tag(Kind.LOOSE, Relation.PO, null, NONE));
      }
    }
  }

  private void advanceTo(int event) {
    current = event;
    int first = execution.threadStart(execution.threadOf(event));
    for (Part lane : PARTS) {
      int opens = opensAt[lane.index()];
      if (opens < first) {
        opensAt[lane.index()] = NONE;
      } else if (opens < event) {
        graph.add(node(lane, event - 1), node(lane, event), carried);
      }
    }
  }

  @Override
  public void awaits(Part part, Part lane, @Nullable KeptRule rule) {
    if (opensAt[lane.index()] != NONE) {
      graph.add(
          node(lane, current),
          node(part, current),
          rule == null ? carried : tag(Kind.CARRIED, Relation.PO, rule, NONE));
    }
  }

  @Override
  public void precedes(Part part, Part lane, KeptRule rule) {
    if (execution.count(Op.F) > 0
        || (lane != Part.TO_FULL_BARRIERS && lane != Part.TO_LOAD_BARRIERS)) {
      enter(part, current, lane, current + 1, tag(Kind.EDGE, Relation.PO, rule, NONE));
    }
  }

  /** Orders a read before the writes from the current event on, by a ctrl edge. */
  public void controls(int read) {
    enter(Part.READ, read, Part.TO_WRITES, current, tag(Kind.EDGE, Relation.CTRL, null, NONE));
  }

  /** Orders a read before the writes after the current event, by way of that event. */
  public void precedesLaterWrites(int read, KeptRule rule) {
    enter(Part.READ, read, Part.TO_WRITES, current + 1, tag(Kind.EDGE, Relation.PO, rule, current));
  }

  /** Orders two reads by way of a write. */
  public void orderReads(int first, int second, KeptRule rule, int write) {
    graph.add(
        node(Part.READ, first), node(Part.READ, second), tag(Kind.EDGE, Relation.PO, rule, write));
  }

  public void order(Part fromPart, int from, Part toPart, int to, Relation relation) {
    graph.add(node(fromPart, from), node(toPart, to), tag(Kind.EDGE, relation, null, NONE));
  }

  private void enter(Part part, int event, Part lane, int at, int tag) {
    if (execution.isPoBefore(event, at)) {
      graph.add(node(part, event), node(lane, at), tag);
      int opens = opensAt[lane.index()];
      opensAt[lane.index()] = opens == NONE ? at : Math.min(at, opens);
    }
  }

  /** Adds rf between threads, the closure of some mo edges, and the fr edges that they give. */
  ProcessorGraph communicating(List<Pair> mo) {
    for (int read = 0; read < execution.size(); read++) {
      int writer = execution.writerOf(read);
      if (writer != NONE && !execution.isInit(writer) && !execution.isPoBefore(writer, read)) {
        order(Part.WRITE, writer, Part.READ, read, Relation.RF);
      }
    }
    Groups readers = execution.readers();
    for (Pair pair : mo) {
      if (!execution.isInit(pair.from())) {
        order(Part.WRITE, pair.from(), Part.WRITE, pair.to(), Relation.MO);
      }
      for (int i = readers.start(pair.from()); i < readers.end(pair.from()); i++) {
        if (execution.op(readers.at(i)) == Op.R) { // An RMW's fr edges are mo edges too.
          order(Part.READ, readers.at(i), Part.WRITE, pair.to(), Relation.FR);
        }
      }
    }
    return this;
  }

  /** A cycle, or the empty list. */
  List<Edge> cycle(boolean shortest) {
    return cycle(this::isCarried, shortest);
  }

  /** A cycle with the fewest edges that nothing keeps, or the empty list. */
  List<Edge> tightestCycle() {
    return cycle(tag -> labelOf(tag).kind() != Kind.LOOSE, true);
  }

  private List<Edge> cycle(IntPredicate free, boolean shortest) {
    if (graph
        .sort(execution.size(), event -> node(Part.end(execution.op(event)), event))
        .isPresent()) {
      return List.of();
    }
    List<Digraph.Arc> arcs = new ArrayList<>(graph.cycle(free, shortest));
    // Starting after an edge between threads leaves each barrier's two arcs together.
    int start = 0;
    for (int i = 0; i < arcs.size(); i++) {
      Relation relation = labelOf(arcs.get(i).tag()).relation();
      if (relation == Relation.RF
          || relation == Relation.FR
          || (relation == Relation.MO && start == 0)) {
        start = i;
      }
    }
    Collections.rotate(arcs, -start);
    return edgesOf(arcs);
  }

  /** A path from one access to another, or the empty list. */
  List<Edge> path(int from, int to) {
    return edgesOf(
        graph
            .paths(this::isCarried)
            .between(
                node(Part.start(execution.op(from)), from),
                node(Part.end(execution.op(to)), to),
                graph.arcCount()));
  }

  private List<Edge> edgesOf(List<Digraph.Arc> arcs) {
    List<Edge> edges = new ArrayList<>();
    Digraph.@Nullable Arc open = null;
    for (Digraph.Arc arc : arcs) {
      open = isCarried(arc.tag()) ? open : arc;
      if (open != null && arc.target() % PARTS.length <= Part.WRITE.index()) {
        int tag = labelOf(arc.tag()).rule() == null ? open.tag() : arc.tag();
        append(edges, open.source() / PARTS.length, arc.target() / PARTS.length, tag);
        open = null;
      }
    }
    return edges;
  }

  /** Adds an edge, or lengthens the last one: along mo, or past a barrier. */
  private void append(List<Edge> edges, int from, int to, int tag) {
    Relation relation = labelOf(tag).relation();
    KeptRule rule = labelOf(tag).rule();
    boolean barrier = rule != null && rule.isBarrier();
    int via = !barrier ? tag / MOST_LABELS - 1 : execution.op(to) == Op.F ? to : from;
    Edge last = edges.isEmpty() ? null : edges.get(edges.size() - 1);
    int start = from;
    if (last != null
        && (relation == Relation.MO
            ? last.relation() == Relation.MO || last.relation() == Relation.FR
            : barrier && Objects.equals(last.rule(), rule) && execution.op(from) == Op.F)) {
      edges.remove(edges.size() - 1);
      start = last.from();
      relation = last.relation();
    }
    Edge.Basis basis = rule == null ? Edge.Basis.GIVEN : Edge.Basis.KEPT;
    edges.add(new Edge(start, to, relation, basis, via, List.of(), rule));
  }

  private static int node(Part part, int event) {
    return event * PARTS.length + part.index();
  }

  private int tag(Kind kind, Relation relation, @Nullable KeptRule rule, int via) {
    int index = 0;
    while (index < labels.size() && !labels.get(index).says(kind, relation, rule)) {
      index++;
    }
    if (index == labels.size()) {
      labels.add(new Label(kind, relation, rule));
    }
    return (via + 1) * MOST_LABELS + index;
  }

  private Label labelOf(int tag) {
    return labels.get(tag % MOST_LABELS);
  }

  private boolean isCarried(int tag) {
    return labelOf(tag).kind() == Kind.CARRIED;
  }
}
