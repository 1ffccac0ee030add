package rfx.check.cat.evidence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rfx.check.cat.search.Stage;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Term;
import rfx.graph.Execution;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.HappensBefore;
import rfx.model.Precedence;
import rfx.model.Sync;

/** The relation of a cat model that keeps accesses from racing, on one graph or a part of one. */
public final class RaceOrder implements Precedence {
  private final Stage stage;
  private final Term relation;
  private final Bits pairs;
  private final Deriver deriver;

  /** The relation must be transitive and include po. */
  public RaceOrder(Stage stage, Term relation) {
    this.stage = stage;
    this.relation = relation;
    pairs = stage.values().surely(relation);
    deriver = new Deriver(new SourceEvents(stage.graph()));
  }

  public boolean hasCycle() {
    return !pairs.isIrreflexive();
  }

  /** What the model calls it. */
  public String name() {
    return relation.label();
  }

  /** Its definition, and then those through which it comes to rf. */
  public List<Place> definitions() {
    Set<Place> places = new LinkedHashSet<>();
    Deque<Term> open = new ArrayDeque<>(List.of(relation));
    Set<Term> seen = new HashSet<>();
    while (!open.isEmpty()) {
      Term term = open.remove();
      if (seen.add(term) && term.mentions(Given.RF)) {
        if (term.kind() == Term.Kind.NAMED && !term.place().file().builtIn()) {
          places.add(term.place());
        }
        open.addAll(term.operands());
      }
    }
    return List.copyOf(places);
  }

  /** How an ordered pair gets into it. */
  public List<Hop> derive(int from, int to) {
    return deriver.now(() -> deriver.routesOf(stage).of(relation, from, to).hops());
  }

  @Override
  public Execution execution() {
    return stage.graph();
  }

  @Override
  public boolean ordered(int first, int second) {
    return execution().isInit(first) ? !execution().isInit(second) : pairs.has(first, second);
  }

  @Override
  public Edge edge(int from, int to) {
    Execution graph = execution();
    if (graph.isInit(from)) {
      return Edge.of(Relation.HB, from, to, Edge.Basis.INIT_FIRST);
    }
    if (graph.isPoBefore(from, to)) {
      return Edge.given(Relation.PO, from, to);
    }
    List<Edge> path = new ArrayList<>();
    for (Edge step : Failure.edgesOf(derive(from, to))) {
      // To a cat file, po runs on through spawns and joins.
      boolean crosses = step.relation() == Relation.PO && !graph.isPoBefore(step.from(), step.to());
      path.addAll(
          crosses
              ? HappensBefore.of(graph, Sync.NEVER)
                  .orElseThrow()
                  .edge(step.from(), step.to())
                  .support()
              : List.of(step));
    }
    return Edge.of(Relation.HB, from, to, Edge.Basis.PATH, path);
  }

  @Override
  public List<Edge> syncsInto(int event) {
    Execution graph = execution();
    List<Edge> edges = new ArrayList<>();
    for (int thread = 0; thread < graph.threadCount(); thread++) {
      int last = graph.threadEnd(thread) - 1;
      while (last >= graph.threadStart(thread) && !pairs.has(last, event)) {
        last--;
      }
      boolean isNews =
          last >= graph.threadStart(thread)
              && (graph.indexInThread(event) == 0 || !pairs.has(last, event - 1));
      if (isNews && thread != graph.threadOf(event) && !graph.role(event).ordersThreads()) {
        edges.add(edge(last, event));
      }
    }
    return edges;
  }
}
