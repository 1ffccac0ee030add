package rfx.reason.machine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.check.cat.compile.Check;
import rfx.check.cat.evidence.CatWitness;
import rfx.check.cat.evidence.Hop;
import rfx.check.cat.evidence.Snapshot;
import rfx.check.cat.syntax.Statement;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Term;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.model.MemoryModel;

/**
 * The part of program order that a cat model keeps on a graph that it allows: what lies in a
 * relation that must have no cycle.
 */
public final class LocalOrder {
  /** The kernel's plain accesses are in no such relation, but these hold them all the same. */
  private static final List<String> ALSO_KEPT = List.of("fence", "address");

  /** What models call the order of a barrier that waits for stores to reach every thread. */
  private static final List<String> STRONG = List.of("strong-fence", "strong", "sync");

  /** And of one that also holds for the stores that its thread has seen. */
  private static final List<String> CUMULATIVE = List.of("cumul-fence", "cumulative", "propbase");

  /** The tags of an access that is marked, and no more. A processor ignores them. */
  private static final List<String> MARKED = List.of("ONCE", "Once");

  private final Snapshot relations;
  private final Map<String, Bits> direct = new LinkedHashMap<>();

  private LocalOrder(Execution graph, CatWitness witness) {
    relations = witness.relations();
    Bits po = Given.PO.in(graph);
    Stream.concat(
            witness.passed().stream().filter(LocalOrder::forbidsCycles).map(Check::name),
            ALSO_KEPT.stream())
        .filter(relations::defines)
        .forEach(name -> direct.put(name, relations.pairsOf(name).and(po)));
  }

  /** Empty unless it is a cat model that allows the graph. */
  public static Optional<LocalOrder> of(Execution graph, Verdict verdict) {
    return verdict instanceof Verdict.Consistent allowed
            && allowed.remarks().orElse(null) instanceof CatWitness witness
        ? Optional.of(new LocalOrder(graph, witness))
        : Optional.empty();
  }

  private static boolean forbidsCycles(Check check) {
    Term.Kind kind = check.subject().bare().kind();
    return check.property() == Statement.Property.ACYCLIC
        || (check.property() == Statement.Property.IRREFLEXIVE
            && (kind == Term.Kind.CLOSURE || kind == Term.Kind.FIXPOINT));
  }

  public boolean keeps(int first, int second) {
    return direct.values().stream().anyMatch(each -> !each.shortestPath(first, second).isEmpty());
  }

  /** False too if the model has no such notion. */
  boolean lacksStrength(Link link) {
    return lacks(STRONG, link.from(), link.to());
  }

  boolean lacksCumulativity(int store, int later) {
    return lacks(CUMULATIVE, store, later);
  }

  private boolean lacks(List<String> names, int from, int to) {
    return names.stream()
        .filter(relations::defines)
        .findFirst()
        .filter(name -> !relations.pairsOf(name).has(from, to))
        .isPresent();
  }

  /** How the model derives a pair that it {@link #keeps}. */
  public List<Hop> why(int first, int second) {
    for (Map.Entry<String, Bits> each : direct.entrySet()) {
      List<Integer> events = each.getValue().shortestPath(first, second);
      List<Hop> hops = new ArrayList<>();
      for (int i = 1; i < events.size(); i++) {
        relations
            .derive(each.getKey(), new Pair(events.get(i - 1), events.get(i)))
            .forEach(hop -> hops.addAll(isCheck(hop, each.getKey()) ? hop.parts() : List.of(hop)));
      }
      if (!hops.isEmpty()) {
        return hops;
      }
    }
    return List.of();
  }

  private static boolean isCheck(Hop hop, String name) {
    return hop.name().equals(name) && !ALSO_KEPT.contains(name) && !hop.parts().isEmpty();
  }

  /** The order of a thread that has only a copy of some events, between two other accesses. */
  public static Optional<LocalOrder> around(
      MemoryModel model, Execution graph, Op before, List<Integer> events, Op after) {
    ExecutionBuilder builder = new ExecutionBuilder();
    builder.machine(graph.machine());
    builder.thread("t");
    access(builder, before, "x", List.of());
    for (int event : events) {
      if (graph.op(event) == Op.F) {
        builder.annotate(builder.fence(Mode.RLX), graph.tags(event), "");
      } else {
        int copy = access(builder, graph.op(event), "z", graph.tags(event));
        Stream.of("rmw", "amo")
            .filter(name -> events.contains(event - 1))
            .filter(name -> graph.relation(name).contains(new Pair(event - 1, event)))
            .forEach(name -> builder.relate(name, copy - 1, copy));
      }
    }
    access(builder, after, "y", List.of());
    Execution thread = builder.build();
    return of(thread, Checkers.check(thread, model));
  }

  private static int access(ExecutionBuilder builder, Op op, String location, List<String> tags) {
    int event = builder.add(op, location, Mode.NA);
    builder.annotate(event, tags.isEmpty() ? MARKED : tags, "");
    if (op.reads()) {
      builder.readsFrom(event, ExecutionBuilder.INIT);
    }
    return event;
  }
}
