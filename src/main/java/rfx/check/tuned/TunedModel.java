package rfx.check.tuned;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rfx.check.Algorithm;
import rfx.check.CheckOptions;
import rfx.check.Operational;
import rfx.check.Step;
import rfx.check.Verdict;
import rfx.check.cat.BuiltInModel;
import rfx.check.core.Budget;
import rfx.check.core.Races;
import rfx.check.core.Run;
import rfx.check.core.ThinAir;
import rfx.check.linear.Rc20Checker;
import rfx.check.linear.RelaxedChecker;
import rfx.check.linear.WraChecker;
import rfx.check.online.Pruning;
import rfx.check.search.FenceSearch;
import rfx.check.search.Interleavings;
import rfx.check.search.SraChecker;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.model.Axiom;
import rfx.model.CausalOrder;
import rfx.model.Edge;
import rfx.model.HappensBefore;
import rfx.model.Model;
import rfx.model.RfChains;
import rfx.model.Sync;

/**
 * A built-in model with an algorithm of its own. This class does what all of them start with: it
 * looks for cycles of po and rf and for RMWs that share a writer, orders the sc fences, and
 * computes happens-before.
 */
public abstract class TunedModel extends BuiltInModel {
  protected static final List<Axiom> COHERENT_AND_ACYCLIC =
      List.of(Axiom.PO_RF, Axiom.WRITE_COHERENCE, Axiom.READ_COHERENCE, Axiom.ATOMICITY);

  /** Up to this size, a reason that needs no dependency is looked for before one that does. */
  private static final int LARGEST_EXPLAINED = 1000;

  private final List<Axiom> axioms;
  private final Algorithm algorithm;
  private final Pruning pruning;
  private final @Nullable Operational operational;

  /** Its checker's happens-before is that of the pruning given here. */
  protected TunedModel(
      Model registered,
      String fullName,
      String summary,
      List<Axiom> axioms,
      Algorithm algorithm,
      Pruning pruning,
      @Nullable Operational operational) {
    super(registered, fullName, summary);
    this.axioms = axioms;
    this.algorithm = algorithm;
    this.pruning = pruning;
    this.operational = operational;
  }

  @Override
  public final List<Axiom> axioms() {
    return axioms;
  }

  @Override
  public final Algorithm algorithm() {
    return algorithm;
  }

  @Override
  public Pruning pruning() {
    return pruning;
  }

  @Override
  public final Optional<Operational> operational() {
    return Optional.ofNullable(operational);
  }

  @Override
  public final Optional<Sync> sync() {
    return Optional.of(pruning.sync());
  }

  @Override
  public boolean readsModes() {
    return pruning.sync().readsModes();
  }

  @Override
  public final boolean reportsRaces() {
    return pruning.sync().readsModes();
  }

  @Override
  public final boolean readsFences() {
    return readsModes() || ordersScFences();
  }

  @Override
  public final Parts parts() {
    return Parts.WITH_HALF_RMWS;
  }

  @Override
  public String condition() {
    return "the writes to each location fit an order, mo, that satisfies the axioms";
  }

  @Override
  public final boolean ordersScFences() {
    return pruning.exactness() == Pruning.Exactness.UP_TO_ONE_SC_FENCE;
  }

  @Override
  public final Verdict check(Execution execution, CheckOptions options) {
    CausalOrder causal = new CausalOrder(execution, List.of());
    boolean cyclic = !causal.cycle().isEmpty();
    Optional<Axiom> againstCycles = stated(Axiom.PO_RF, Axiom.SEQUENTIAL_CONSISTENCY);
    if (cyclic && againstCycles.isPresent()) {
      return Verdict.Inconsistent.by(againstCycles.get(), causal.cycle());
    }
    Run run = Run.of(execution, this, options);
    Pair rmws = run.chains().rivals().orElse(null);
    if (rmws != null) {
      return Verdict.Inconsistent.by(
          stated(Axiom.WEAK_ATOMICITY, Axiom.SEQUENTIAL_CONSISTENCY).orElse(Axiom.ATOMICITY),
          List.of(rival(execution, rmws), rival(execution, rmws.reversed())));
    }
    if (cyclic) {
      run.tell(new Step.Cyclic(causal.cycle()));
      return checkCyclic(run);
    }
    run.tell(new Step.Prechecked(run.chains()));
    return ordersScFences() && FenceSearch.isNeeded(execution)
        ? new FenceSearch(run, causal, this::checkAlong).decide()
        : checkAlong(run, causal);
  }

  private Optional<Axiom> stated(Axiom one, Axiom other) {
    return Optional.ofNullable(axioms.contains(one) ? one : axioms.contains(other) ? other : null);
  }

  private static Edge rival(Execution execution, Pair rmws) {
    int writer = execution.writerOf(rmws.from());
    return new Edge(
        rmws.from(), rmws.to(), Relation.FR, Edge.Basis.SHARED_WRITER, writer, List.of());
  }

  /** Runs the checker once the order of the sc fences is settled. */
  private Verdict checkAlong(Run run, CausalOrder causal) {
    return causal.cycle().isEmpty()
        ? checkWithRaces(run, new HappensBefore(causal, run.sync()))
        : Verdict.Inconsistent.by(Axiom.PO_RF, causal.cycle());
  }

  /** For a graph in which po and rf form a cycle, where no axiom forbids that as such. */
  private Verdict checkCyclic(Run run) {
    List<Edge> ring = ringOfRmws(run.execution(), run.chains());
    if (!ring.isEmpty()) {
      return Verdict.Inconsistent.by(Axiom.ATOMICITY, ring);
    }
    boolean explained = run.options().explained();
    List<Edge> thinAir = ThinAir.cycleIn(run.execution(), explained);
    if (thinAir.isEmpty() || (explained && run.execution().size() <= LARGEST_EXPLAINED)) {
      Verdict otherwise = checkCausality(run);
      if (thinAir.isEmpty() || otherwise instanceof Verdict.Inconsistent) {
        return otherwise;
      }
    }
    return Verdict.Inconsistent.by(Axiom.NO_THIN_AIR, thinAir);
  }

  /** RMWs that read from each other. No two share a writer, so a chain without a top is a ring. */
  private static List<Edge> ringOfRmws(Execution execution, RfChains chains) {
    List<Edge> ring = new ArrayList<>();
    for (int rmw = 0; rmw < execution.size() && ring.isEmpty(); rmw++) {
      if (execution.op(chains.top(rmw)) == Op.RMW) {
        int at = rmw;
        do {
          ring.add(Edge.given(Relation.RF, at, chains.next(at)));
          at = chains.next(at);
        } while (at != rmw);
      }
    }
    return ring;
  }

  private Verdict checkCausality(Run run) {
    Execution execution = run.execution();
    CausalOrder causal = CausalOrder.ofHb(execution, run.sync());
    if (!causal.cycle().isEmpty()) {
      return Verdict.Inconsistent.by(Axiom.CAUSALITY, causal.cycle());
    }
    HappensBefore hb = new HappensBefore(causal, run.sync());
    for (int read = 0; read < execution.size(); read++) {
      int writer = execution.writerOf(read);
      if (writer != NONE && hb.ordered(read, writer)) {
        Edge rf = Edge.given(Relation.RF, writer, read);
        return Verdict.Inconsistent.by(Axiom.CAUSALITY, List.of(hb.edge(read, writer), rf));
      }
    }
    run.tell(new Step.Prechecked(run.chains()));
    return checkWithRaces(run, hb);
  }

  private Verdict checkWithRaces(Run run, HappensBefore hb) {
    Budget.stopIfCancelled();
    Verdict verdict = decide(run, hb);
    return verdict instanceof Verdict.Consistent consistent && reportsRaces()
        ? new Verdict.Consistent(consistent.witness(), Races.in(hb), List.of())
        : verdict;
  }

  /** The rest of the check. A model whose algorithm is not the paper's supplies it. */
  protected Verdict decide(Run run, HappensBefore hb) {
    return switch (algorithm) {
      case INFERRED_MO -> Rc20Checker.check(run, hb);
      case LAST_WRITES -> RelaxedChecker.check(run, hb);
      case NO_MO -> WraChecker.check(run, hb);
      case DOWNWARD_SEARCH -> SraChecker.check(run, hb);
      case INTERLEAVING_SEARCH -> Interleavings.decide(run, hb);
      default -> throw new IllegalStateException(id() + " must supply its " + algorithm);
    };
  }
}
