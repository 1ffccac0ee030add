package rfx.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.model.Edge;
import rfx.model.Model;

/** Holds a verdict's evidence against the axioms: each witness, and each step of each proof. */
public final class EvidenceCheck {
  private final Axioms axioms;
  private final Execution graph;
  private final List<Pair> assumed;
  private final Bits hb;

  private EvidenceCheck(Axioms axioms, List<Pair> assumed) {
    this.axioms = axioms;
    this.assumed = assumed;
    graph = axioms.graph;
    hb = axioms.hb(axioms.where((a, b) -> graph.isScFence(a) && assumed.contains(new Pair(a, b))));
  }

  public static void validate(Axioms axioms, Verdict verdict) {
    if (verdict instanceof Verdict.Consistent consistent) {
      validateWitness(axioms, consistent);
      return;
    }
    for (Refutation.Case each : ((Verdict.Inconsistent) verdict).reason().cases()) {
      for (Pair pair : each.assumed()) {
        boolean fences = axioms.orderedFences().containsAll(List.of(pair.from(), pair.to()));
        assertThat(fences || areWrites(axioms.graph, pair.from(), pair.to())).isTrue();
        assertThat(pair.from()).isNotEqualTo(pair.to());
      }
      new EvidenceCheck(axioms, each.assumed()).validateCycle((Refutation.Cycle) each.end());
    }
  }

  private static boolean areWrites(Execution graph, int a, int b) {
    return graph.writes(a) && graph.writes(b) && graph.sameLocation(a, b);
  }

  private static void validateWitness(Axioms axioms, Verdict.Consistent verdict) {
    Execution graph = axioms.graph;
    List<List<Integer>> orders = new ArrayList<>();
    for (int x = 0; x < graph.locationCount() && axioms.model != Model.WRA; x++) {
      int init = graph.initOf(x);
      List<Integer> order = Arrays.stream(verdict.witness().orElseThrow().of(x)).boxed().toList();
      assertThat(order.get(0)).isEqualTo(init);
      assertThat(order.subList(1, order.size()))
          .containsExactlyInAnyOrderElementsOf(axioms.events(e -> areWrites(graph, e, init)));
      orders.add(order);
    }
    List<Integer> fences =
        verdict.fenceOrder().isEmpty() ? axioms.orderedFences() : verdict.fenceOrder();
    assertThat(fences).containsExactlyInAnyOrderElementsOf(axioms.orderedFences());
    Bits fenceOrder = axioms.total(List.of(fences));
    Bits hb = axioms.hb(fenceOrder);
    assertThat(axioms.isCausal(fenceOrder)).isTrue();
    assertThat(axioms.holds(hb, axioms.total(orders))).as("the witness holds").isTrue();
    verdict
        .races()
        .forEach(race -> assertThat(axioms.races(hb).has(race.first(), race.second())).isTrue());
  }

  private void validateCycle(Refutation.Cycle cycle) {
    List<Edge> edges = cycle.edges();
    int start = edges.get(0).from();
    validatePath(edges, start, start);
    String shape = shape(edges);
    switch (cycle.axiom()) {
      case PO_RF -> assertThat(shape).matches("((po|rf|sw) )+");
      case SEQUENTIAL_CONSISTENCY -> assertThat(shape).matches("((po|rf|mo|fr) )+");
      case STRONG_WRITE_COHERENCE -> assertThat(shape).matches("((po|rf|sw|hb|mo) )+");
      case READ_COHERENCE -> assertThat(shape).matches("(rf )?(po|hb) fr ");
      case WEAK_READ_COHERENCE -> {
        assertThat(shape).matches("(po|hb) fr ");
        assertThat(shape(edges.get(1).support())).matches("(po|hb) ");
      }
      case WEAK_ATOMICITY -> assertThat(shape).isEqualTo("fr fr ");
      case WRITE_COHERENCE, ATOMICITY, FINAL_WRITE ->
          assertThat(edges).allMatch(edge -> graph.sameLocation(edge.from(), start));
      case CAUSALITY -> assertThat(shape).matches("((po|sw) )+|(po|hb) rf ");
      case NO_THIN_AIR -> assertThat(shape).matches("((data|addr|ctrl|rf) )+");
      case TSO_ORDER, ARM_ORDER ->
          assertThat(new ProcessorAxioms(graph, axioms.model).closes(edges))
              .as("%s closes", edges)
              .isTrue();
      case CUSTOM -> throw new AssertionError("a built-in model has no custom check");
      case PSC -> {
        Bits mo = relation(edges, Relation.MO);
        assertThat(axioms.psc(hb, mo, relation(edges, Relation.FR)).acyclic()).isFalse();
      }
    }
  }

  private Bits relation(List<Edge> edges, Relation relation) {
    return axioms.where(
        (a, b) ->
            edges.stream().anyMatch(e -> e.relation() == relation && e.from() == a && e.to() == b));
  }

  private static String shape(List<Edge> edges) {
    return edges.stream().map(edge -> edge.relation().id() + " ").collect(Collectors.joining());
  }

  private void validatePath(List<Edge> path, int from, int to) {
    assertThat(path).isNotEmpty();
    int at = from;
    for (Edge edge : path) {
      assertThat(edge.from()).as("%s is connected", path).isEqualTo(at);
      validateEdge(edge);
      at = edge.to();
    }
    assertThat(at).as("the end of %s", path).isEqualTo(to);
  }

  /** A path between two writes that forces their order in this model. */
  private void validateOrder(List<Edge> path, int from, int to) {
    validatePath(path, from, to);
    assertThat(areWrites(graph, from, to)).isTrue();
    if (axioms.model != Model.SC && axioms.model != Model.SRA) {
      assertThat(path).allMatch(edge -> graph.sameLocation(edge.from(), from));
    }
  }

  private void validateEdge(Edge edge) {
    int from = edge.from();
    int to = edge.to();
    List<Edge> support = edge.support();
    switch (edge.relation()) {
      case PO -> assertThat(axioms.ordered.has(from, to)).isTrue();
      case DATA, ADDR, CTRL ->
          assertThat(axioms.dependencies(edge.relation()::equals).has(from, to)).isTrue();
      case RF -> assertThat(axioms.rf.has(from, to)).isTrue();
      case SW ->
          assertThat(axioms.sw.has(from, to) || assumed.contains(new Pair(from, to))).isTrue();
      case HB -> assertThat(hb.has(from, to)).isTrue();
      case MO -> assertThat(areWrites(graph, from, to)).isTrue();
      case FR -> {
        assertThat(graph.writerOf(from)).isEqualTo(edge.via());
        assertThat(to).isNotEqualTo(from);
      }
    }
    switch (edge.basis()) {
      case GIVEN ->
          assertThat(edge.relation())
              .isIn(Relation.PO, Relation.RF, Relation.DATA, Relation.ADDR, Relation.CTRL);
      case DRAWN -> assertThat(graph.drawnMo()).contains(new Pair(from, to));
      case ASSUMED -> assertThat(assumed).contains(new Pair(from, to));
      case INIT_FIRST -> assertThat(graph.isInit(from) && from != to).isTrue();
      case SYNC -> validatePath(support, from, to);
      case PATH -> {
        validatePath(support, from, to);
        if (edge.relation() == Relation.MO) {
          validateOrder(support, from, to);
        }
      }
      case SEEN -> {
        int writer = graph.writerOf(edge.via());
        validatePath(support, from, edge.via());
        assertThat(axioms.model == Model.SC || shape(support).matches("(rf )?(po|hb) ")).isTrue();
        assertThat(from).isNotEqualTo(writer);
        assertThat(to == writer || (to == top(writer) && !isAbove(from, writer))).isTrue();
      }
      case CHAIN -> {
        int first = support.get(0).from();
        int last = support.get(support.size() - 1).to();
        validateOrder(support, first, last);
        assertThat(List.of(top(from), top(to))).containsExactly(top(first), top(last));
        assertThat(top(from)).isNotEqualTo(top(to));
      }
      case OVERWRITTEN -> validateOrder(support, edge.via(), to);
      case SHARED_WRITER -> {
        assertThat(List.of(graph.op(from), graph.op(to))).containsOnly(Op.RMW);
        assertThat(graph.writerOf(to)).isEqualTo(edge.via());
      }
      default -> assertThat(isKeptAsSaid(edge)).as("%s", edge).isTrue();
    }
  }

  /** Whether the reason that a po edge gives is true of its events. */
  private boolean isKeptAsSaid(Edge edge) {
    int from = edge.from();
    int to = edge.to();
    int via = edge.via();
    boolean dependent =
        graph.dependencies().stream().anyMatch(link -> link.from() == from && link.to() == via);
    boolean fenced = from <= via && via <= to && graph.op(via) == Op.F;
    return switch (edge.rule().toString()) {
      case "LOAD_FIRST" -> graph.op(from) == Op.R;
      case "STORE_FIRST" -> graph.writes(from) && graph.writes(to);
      case "SEQ_CST_STORE" -> graph.op(from) == Op.W && graph.mode(from) == Mode.SC && via == from;
      case "MFENCE" ->
          fenced
              && (graph.role(via).ordersThreads()
                  || (graph.mode(via) == Mode.SC && graph.writes(from)));
      case "DMB_SY" -> fenced && (graph.role(via).ordersThreads() || graph.mode(via).releases());
      case "DMB_LD" -> fenced && graph.mode(via) == Mode.ACQ;
      case "FROM_LOCKED" -> graph.op(from) == Op.RMW;
      case "TO_LOCKED" -> graph.op(to) == Op.RMW || graph.role(to) == Role.FAILED_EXCHANGE;
      case "BOTH_BITS" -> graph.mode(from).acquires() && graph.mode(from).releases();
      case "ACQUIRE" -> graph.mode(from).acquires();
      case "RELEASE" -> graph.mode(to).releases();
      case "RELEASE_ACQUIRE" -> graph.mode(from).releases() && graph.mode(to).acquires();
      case "ADDRESS_FIRST" -> dependent && via < to && graph.writes(to);
      case "FORWARDED" -> graph.writerOf(to) == via && dependent;
      case "FORWARDED_RMW" -> graph.writerOf(to) == from && graph.op(from) == Op.RMW;
      default -> false;
    };
  }

  private int top(int write) {
    return graph.op(write) == Op.RMW ? top(graph.writerOf(write)) : write;
  }

  private boolean isAbove(int first, int second) {
    return first == second
        || (graph.op(second) == Op.RMW && isAbove(first, graph.writerOf(second)));
  }
}
