package rfx.check.arm;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Mnemonic;
import rfx.check.Verdict;
import rfx.check.online.Pruning;
import rfx.check.processor.Lanes;
import rfx.check.processor.Part;
import rfx.check.processor.ProcessorGraph;
import rfx.check.processor.ProcessorModel;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.model.Axiom;
import rfx.model.Model;
import rfx.model.Phrase;
import rfx.model.Usual;

/** ARMv8 (Alglave et al., TOPLAS 2021). */
final class Armv8 extends ProcessorModel {
  /** Whether an RMW is one LSE instruction, and not a loop of two exclusive ones. */
  private final boolean lse;

  Armv8(Model registered) {
    this(registered, true);
  }

  private Armv8(Model registered, boolean lse) {
    super(
        registered,
        "64-bit ARM, on the program as compiled",
        "Accesses to different locations keep their order only if something holds them.",
        Axiom.ARM_ORDER,
        null);
    this.lse = lse;
  }

  @Override
  protected void rules(Op op, Mode mode, Role role, Lanes lanes) {
    if (op == Op.F) {
      barrierRules(mode, role, lanes);
      return;
    }
    boolean acquires = op.reads() && mode.acquires();
    lanes.awaits(Part.start(op), Part.TO_ALL);
    if (op.writes()) {
      lanes.awaits(Part.WRITE, Part.TO_WRITES);
    }
    lanes.precedes(Part.end(op), Part.TO_FULL_BARRIERS, ArmRule.DMB_SY);
    if (ArmInstructions.hasAcquireBit(op, mode, role)) {
      lanes.awaits(Part.READ, Part.TO_STRONG_READS);
    }
    if (op.writes() && mode.releases()) {
      lanes.awaits(Part.WRITE, Part.TO_RELEASES);
      if (acquires && lse) {
        lanes.precedes(Part.WRITE, Part.TO_ALL, ArmRule.BOTH_BITS);
      } else {
        lanes.precedes(Part.WRITE, Part.TO_STRONG_READS, ArmRule.RELEASE_ACQUIRE);
      }
    }
    lanes.precedes(Part.end(op), Part.TO_RELEASES, ArmRule.RELEASE);
    if (acquires) {
      lanes.precedes(Part.READ, Part.TO_ALL, ArmRule.ACQUIRE);
    } else if (op.reads()) {
      lanes.precedes(Part.READ, Part.TO_LOAD_BARRIERS, ArmRule.DMB_LD);
    }
  }

  private static void barrierRules(Mode mode, Role role, Lanes lanes) {
    boolean full = ArmInstructions.isFullBarrier(mode, role);
    if (full || mode.acquires()) {
      lanes.awaits(Part.READ, full ? Part.TO_FULL_BARRIERS : Part.TO_LOAD_BARRIERS);
      lanes.precedes(Part.READ, Part.TO_ALL, full ? ArmRule.DMB_SY : ArmRule.DMB_LD);
    }
    if (role.ordersThreads()) {
      lanes.precedes(Part.READ, Part.TO_FULL_BARRIERS, ArmRule.DMB_SY);
    }
  }

  @Override
  protected IntConsumer dataFlow(Execution execution, ProcessorGraph graph) {
    return new DataFlow(execution, graph)::addInto;
  }

  @Override
  public Optional<Fallback> fallback() {
    return !lse
        ? Optional.empty()
        : Optional.of(
            new Fallback(
                new Armv8(Model.ARMV8, false),
                EnumSet.of(Mode.ACQ_REL, Mode.SC),
                "the LSE instructions of ARMv8.1. For plain ARMv8.0 a compiler makes each RMW a pair of"
                    + " LDAXR and STLXR, whose store a later access may pass. Compile with -march=armv8.1-a, or add a seq_cst fence after the RMW."));
  }

  @Override
  public Optional<Mnemonic> mnemonic(Execution execution, int event, String value) {
    return Optional.of(Mnemonic.of(ArmInstructions.nameOf(execution, event), value, ""));
  }

  @Override
  public Phrase lag(Pair accesses) {
    return Phrase.of("{1} can take effect after {2}", accesses.from(), accesses.to());
  }

  /** It names what seems to order them and does not. */
  @Override
  public String gap(Execution execution, Pair accesses) {
    int first = accesses.from();
    int second = accesses.to();
    if (execution.dependencies().stream()
        .anyMatch(
            link ->
                link.relation() == Relation.CTRL && link.from() == first && link.to() <= second)) {
      return "ARM may guess a branch, which holds back only stores";
    }
    boolean weakAcquire =
        execution.reads(second)
            && execution.mode(second).acquires()
            && !ArmInstructions.hasAcquireBit(
                execution.op(second), execution.mode(second), execution.role(second));
    if (execution.writes(first) && execution.mode(first).releases() && weakAcquire) {
      return "LDAPR, unlike LDAR, may overtake a release";
    }
    return "no barrier or dependency keeps them in order";
  }

  @Override
  public Phrase whyNotKept(Execution execution, Pair accesses) {
    return Phrase.of(
        "{1} ({2}) can take effect after {3} ({4}), since {5}.",
        accesses.from(),
        ArmInstructions.nameOf(execution, accesses.from()),
        accesses.to(),
        ArmInstructions.nameOf(execution, accesses.to()),
        gap(execution, accesses));
  }

  @Override
  public String lateTag() {
    return "can be late";
  }

  @Override
  public String culprit() {
    return "";
  }

  /** It is within C++20, whose hb prunes more than coherence alone. */
  @Override
  public Pruning pruning() {
    return Definition.of(Usual.FOR_PROGRAMS)
        .pruning()
        .with(Pruning.Exactness.NEVER)
        .with(Pruning.Cycles.WITH_FORWARDED_SWAPS);
  }

  @Override
  public String condition() {
    return "the accesses can take effect in one order that respects the barriers and dependencies";
  }

  @Override
  public List<String> notices(Execution execution) {
    return !execution.dependencies().isEmpty()
            && Checkers.check(execution, this, CheckOptions.QUICK)
                instanceof Verdict.Inconsistent failed
            && failed.reason().axiom() == Axiom.NO_THIN_AIR
        ? List.of(
            "ARMv8 itself orders the read and the write of an RMW apart, so it may allow this. rfx follows"
                + " a dependency through the RMW as a whole, as cpp20 does.")
        : List.of();
  }
}
