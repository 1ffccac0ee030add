package rfx.check.processor;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import rfx.check.Algorithm;
import rfx.check.ModificationOrder;
import rfx.check.Operational;
import rfx.check.Processor;
import rfx.check.Verdict;
import rfx.check.core.Run;
import rfx.check.online.Pruning;
import rfx.check.tuned.TunedModel;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.model.Axiom;
import rfx.model.Edge;
import rfx.model.HappensBefore;
import rfx.model.Model;
import rfx.model.Sync;

/**
 * A processor's model with a tuned checker for compiled C11. Its cat file defines it, and judges
 * its own instructions. Coherence on a processor goes by program order alone.
 */
public abstract class ProcessorModel extends TunedModel implements Processor {

  /** The axiom that the kept order has no cycle with rfe, mo and fr. */
  final Axiom orderAxiom;

  protected ProcessorModel(
      Model registered,
      String fullName,
      String summary,
      Axiom orderAxiom,
      @Nullable Operational operational) {
    super(
        registered,
        fullName,
        summary,
        List.of(Axiom.WRITE_COHERENCE, Axiom.READ_COHERENCE, Axiom.ATOMICITY, orderAxiom),
        Algorithm.KEPT_ORDER_SEARCH,
        Pruning.coherent(Sync.NEVER),
        operational);
    this.orderAxiom = orderAxiom;
  }

  /**
   * The program order that it keeps for an event's kind. Accesses to one location need no rule:
   * coherence puts mo or fr between them wherever a processor orders them.
   */
  protected abstract void rules(Op op, Mode mode, Role role, Lanes lanes);

  /** Adds, for each event in turn, the order that comes with the values which it uses. */
  protected IntConsumer dataFlow(Execution execution, ProcessorGraph graph) {
    return event -> {};
  }

  /** Whether an event is compiled to an atomic instruction, which may then fail to write. */
  public static boolean isAtomicUpdate(Op op, Role role) {
    return op == Op.RMW || role == Role.FAILED_EXCHANGE;
  }

  @Override
  public final Optional<Processor> processor() {
    return Optional.of(this);
  }

  @Override
  public final List<Pair> reordered(Execution execution, ModificationOrder mo) {
    return new ProcessorGraph(execution, this, true)
        .communicating(mo.neighbours()).tightestCycle().stream()
            .filter(edge -> edge.relation() == Relation.PO && edge.basis() == Edge.Basis.GIVEN)
            .filter(edge -> execution.isPoBefore(edge.from(), edge.to()))
            .map(edge -> new Pair(edge.from(), edge.to()))
            .sorted(Comparator.comparingInt(Pair::from))
            .toList();
  }

  @Override
  protected final Verdict decide(Run run, HappensBefore po) {
    return new ProcessorSearch(this, run, po).check();
  }

  @Override
  public final boolean readsModes() {
    return true;
  }
}
