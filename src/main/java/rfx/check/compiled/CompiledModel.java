package rfx.check.compiled;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Mnemonic;
import rfx.check.StepListener;
import rfx.check.Verdict;
import rfx.check.cat.BuiltInModel;
import rfx.check.cat.CatModel;
import rfx.check.online.Pruning;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.model.Axiom;
import rfx.model.CausalOrder;
import rfx.model.Edge;
import rfx.model.Model;
import rfx.model.Sync;
import rfx.model.Usual;

/**
 * A processor's model that is a cat file, with the instructions that compilers choose for C11. They
 * choose them so that the processor stays within the standard.
 */
public abstract class CompiledModel extends BuiltInModel {

  protected CompiledModel(Model registered, String fullName, String summary) {
    super(registered, fullName, summary);
  }

  /** An event's instructions, in order. A spawn or a join must be one full barrier. */
  protected abstract List<Opcode> compile(Op op, Mode mode, Role role);

  /** Whether the code of an event that reads has a branch on the value. */
  protected boolean branchesOnValue(Op op, Mode mode, Role role) {
    return compares(role);
  }

  /** Whether an event is a compare-exchange, failed or not. */
  protected static boolean compares(Role role) {
    return role == Role.COMPARE_EXCHANGE || role == Role.FAILED_EXCHANGE || role == Role.LOCK;
  }

  @Override
  public final boolean reportsRaces() {
    return false;
  }

  @Override
  public final Parts parts() {
    return Parts.WITH_OPEN_READS;
  }

  /** The standard's, but for the order of seq_cst events, which is left to the cat file. */
  @Override
  public final Pruning pruning() {
    Pruning standard = Definition.of(Usual.FOR_PROGRAMS).pruning();
    return Pruning.coherent(standard.sync())
        .with(standard.cycles())
        .with(Pruning.Exactness.ON_INTERLEAVINGS);
  }

  @Override
  public final Verdict check(Execution execution, CheckOptions options) {
    if (execution.sizeWithInits() > CatModel.MOST_EVENTS) {
      return checkLarge(execution, options);
    }
    List<Edge> circular =
        execution.threadOrder().isEmpty()
            ? List.of()
            : CausalOrder.ofHb(execution, Sync.NEVER).cycle();
    if (!circular.isEmpty()) {
      return Verdict.Inconsistent.by(
          Axiom.CAUSALITY, circular); // Threads start or join each other in a ring.
    }
    Compilation compiled = new Compilation(execution, this);
    return compiled.graph.sizeWithInits() > CatModel.MOST_EVENTS
        ? checkLarge(execution, options)
        : catFile().check(compiled.graph, options, compiled.events);
  }

  /**
   * Too large for the cat file, but the processor allows every interleaving and keeps to the
   * standard.
   */
  private Verdict checkLarge(Execution execution, CheckOptions options) {
    if (!options.isOfPart()) {
      CheckOptions quiet = options.withSteps(StepListener.NONE);
      if (Checkers.check(execution, Usual.INTERLEAVING, quiet.withoutCaseSplits())
          instanceof Verdict.Consistent allowed) {
        return allowed;
      }
      if (Checkers.check(execution, Usual.FOR_PROGRAMS, quiet)
          instanceof Verdict.Inconsistent failed) {
        return failed;
      }
    }
    return new Verdict.Undecided(
        0,
        String.format(
            "its cat file takes up to %,d instructions and locations", CatModel.MOST_EVENTS));
  }

  @Override
  public final boolean rulesOutExtensions(Execution prefix) {
    return catFile().rulesOutExtensions(new Compilation(prefix, this).graph);
  }

  @Override
  public final List<String> compiled(Execution execution, int event) {
    return compile(execution.op(event), execution.mode(event), execution.role(event)).stream()
        .map(Opcode::name)
        .toList();
  }

  @Override
  public final Optional<Mnemonic> mnemonic(Execution execution, int event, String value) {
    Op op = execution.op(event);
    List<Opcode> code = compile(op, execution.mode(event), execution.role(event));
    String name =
        code.stream()
            .filter(each -> op == Op.F || each.op() != Op.F)
            .map(Opcode::name)
            .collect(Collectors.joining("/"));
    String barriers = "";
    if (op != Op.F && code.get(0).op() == Op.F) {
      barriers = code.get(0).name() + "+";
    }
    if (op != Op.F && code.get(code.size() - 1).op() == Op.F) {
      barriers += (barriers.isEmpty() ? "" : " ") + "+" + code.get(code.size() - 1).name();
    }
    return Optional.of(Mnemonic.of(name, value, barriers));
  }
}
