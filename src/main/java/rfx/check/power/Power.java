package rfx.check.power;

import java.util.ArrayList;
import java.util.List;
import rfx.check.compiled.CompiledModel;
import rfx.check.compiled.Opcode;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.model.Model;

/** Power, on C11 as gcc and clang compile it: with the sync before a seq_cst access. */
final class Power extends CompiledModel {
  private static final Opcode SYNC = Opcode.of("sync", Op.F, "SYNC");
  private static final Opcode LWSYNC = Opcode.of("lwsync", Op.F, "LWSYNC");
  private static final Opcode ISYNC = Opcode.of("isync", Op.F, "ISYNC");

  Power(Model registered) {
    super(
        registered,
        "IBM Power, on the program as compiled",
        "Only a barrier or a dependency keeps accesses in order, and even then a store can reach one thread before another.");
  }

  @Override
  protected List<Opcode> compile(Op op, Mode mode, Role role) {
    if (op == Op.F) {
      return mode == Mode.SC || role.ordersThreads()
          ? List.of(SYNC)
          : mode == Mode.RLX ? List.of() : List.of(LWSYNC);
    }
    List<Opcode> code = new ArrayList<>();
    if (mode == Mode.SC || (op.writes() && mode.releases())) {
      code.add(mode == Mode.SC ? SYNC : LWSYNC);
    }
    boolean reserves = op == Op.RMW || compares(role);
    if (op.reads()) {
      code.add(reserves ? Opcode.of("lwarx", Op.R, "X") : Opcode.of("lwz", Op.R));
    }
    if (op.writes()) {
      code.add(reserves ? Opcode.of("stwcx.", Op.W, "X") : Opcode.of("stw", Op.W));
    }
    if (op.reads() && mode.acquires()) {
      code.add(ISYNC);
    }
    return code;
  }

  /** An acquire is a branch on the value, and then isync. */
  @Override
  protected boolean branchesOnValue(Op op, Mode mode, Role role) {
    return compares(role) || mode.acquires();
  }
}
