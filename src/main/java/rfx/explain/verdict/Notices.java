package rfx.explain.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Verdict;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.model.Axiom;
import rfx.model.CausalOrder;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Usual;

/** What a reader should know about how a model treats a graph. */
public final class Notices {
  public static final String COMPILER_MAY_DO_MORE =
      "A processor's model says what it does with the accesses in the order written, and reports"
          + " no race. A compiler may reorder more: cpp20 is what a portable program must satisfy.";

  public static final String RESTS_ON_DEPENDENCY =
      "This answer rests on a dependency. A compiler may remove a false one, as in r - r or a branch"
          + " whose arms do the same.";

  /** A notice may take more checks, which a large graph is spared. */
  private static final int LARGEST_COMPARED = 10_000;

  private Notices() {}

  public static List<String> of(Execution execution, MemoryModel model) {
    Definition definition = Definition.of(model, execution);
    List<String> notices = new ArrayList<>();
    if (!definition.hasMo() && !execution.drawnMo().isEmpty()) {
      String order = model.isBuiltIn() ? "mo" : "coherence order";
      notices.add(model.label() + " has no " + order + ", so it ignores the drawn mo edges.");
    }
    if (definition.weakensSeqCst()
        && execution.count(Mode.SC) > 0
        && IntStream.range(0, execution.size())
            .anyMatch(event -> execution.mode(event) == Mode.SC && execution.op(event) != Op.F)) {
      notices.add(onWeakenedSeqCst(model));
    }
    notices.addAll(onVerdict(execution, model));
    if (definition.axioms().contains(Axiom.PO_RF) && execution.size() <= LARGEST_COMPARED) {
      onLoadBuffering(execution).ifPresent(notices::add);
    }
    if (model.family() == MemoryModel.Family.PROCESSOR && execution.machine() == Machine.C11) {
      notices.add(COMPILER_MAY_DO_MORE);
    }
    return notices;
  }

  public static String onWeakenedSeqCst(MemoryModel model) {
    return model.label()
        + " counts sc accesses as release/acquire. Choose "
        + Usual.FOR_SEQ_CST.id()
        + " to give them their full meaning.";
  }

  /** What the verdict on one graph rests on, which also holds for a program that has the graph. */
  public static List<String> onVerdict(Execution execution, MemoryModel model) {
    if (execution.size() > LARGEST_COMPARED || execution.machine() != Machine.C11) {
      return List.of();
    }
    List<String> notices = new ArrayList<>(Definition.of(model).notices(execution));
    Definition.of(model)
        .fallback()
        .filter(
            fallback ->
                execution.count(Op.RMW) > 0
                    && Checkers.check(execution, model, CheckOptions.QUICK)
                        instanceof Verdict.Inconsistent
                    && Checkers.check(execution, fallback.model(), CheckOptions.QUICK)
                        instanceof Verdict.Consistent)
        .ifPresent(fallback -> notices.add("This answer needs " + fallback.lacks()));
    if (restsOnDependency(execution, model)) {
      notices.add(
          RESTS_ON_DEPENDENCY
              + (model.family() == MemoryModel.Family.LANGUAGE
                  ? " The standard itself only recommends against values out of thin air."
                  : ""));
    }
    return notices;
  }

  private static boolean restsOnDependency(Execution execution, MemoryModel model) {
    return model.isBuiltIn()
        && !execution.dependencies().isEmpty()
        && model.allowsPoRfCycles()
        && Checkers.check(execution, model, CheckOptions.QUICK) instanceof Verdict.Inconsistent
        && Checkers.check(execution.withoutDependencies(), model, CheckOptions.QUICK)
            instanceof Verdict.Consistent;
  }

  /** Tells load buffering from thin air, for the models that forbid both. */
  private static Optional<String> onLoadBuffering(Execution execution) {
    if (new CausalOrder(execution, List.of()).cycle().isEmpty()) {
      return Optional.empty();
    }
    Model standard = Usual.FOR_PROGRAMS;
    Verdict verdict = Checkers.check(execution, standard, CheckOptions.QUICK);
    if (verdict instanceof Verdict.Consistent) {
      return Optional.of(
          "The cycle of po and rf is load buffering, which the C++ standard allows. Choose "
              + standard.id()
              + " to see it allowed.");
    }
    return verdict instanceof Verdict.Inconsistent failed
            && failed.reason().axiom() == Axiom.NO_THIN_AIR
        ? Optional.of(
            "Dependencies run all the way round the cycle of po and rf, so this is a value out of thin air, not load buffering. "
                + standard.id()
                + " forbids it too.")
        : Optional.empty();
  }
}
