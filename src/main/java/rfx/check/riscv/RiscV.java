package rfx.check.riscv;

import java.util.List;
import rfx.check.compiled.CompiledModel;
import rfx.check.compiled.Opcode;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.model.Model;

/** RVWMO, on C11 as compiled by the table in the appendix of the RISC-V manual. */
final class RiscV extends CompiledModel {
  private static final Opcode FULL = fence("rw", "rw");
  private static final Opcode ACQUIRE = fence("r", "rw");
  private static final Opcode RELEASE = fence("rw", "w");
  private static final Opcode TSO = Opcode.of("fence.tso", Op.F, "Fence.tso");
  private static final Opcode LOAD = Opcode.of("lw", Op.R);
  private static final Opcode STORE = Opcode.of("sw", Op.W);

  RiscV(Model registered) {
    super(
        registered,
        "Weak memory ordering (RVWMO), on the program as compiled",
        "Accesses keep their order only through a fence, a dependency or an atomic with .aq or .rl.");
  }

  @Override
  protected List<Opcode> compile(Op op, Mode mode, Role role) {
    if (compares(role)) {
      Opcode reserve = atomic("lr", Op.R, mode.acquires(), mode == Mode.SC);
      return op == Op.R
          ? List.of(reserve)
          : List.of(reserve, atomic("sc", Op.W, false, mode.releases()));
    }
    return switch (op) {
      case R ->
          mode == Mode.SC
              ? List.of(FULL, LOAD, ACQUIRE)
              : mode.acquires() ? List.of(LOAD, ACQUIRE) : List.of(LOAD);
      case W -> mode.releases() ? List.of(RELEASE, STORE) : List.of(STORE);
      case RMW ->
          List.of(
              atomic(
                  role == Role.SWAP ? "amoswap" : role == Role.FETCH_ADD ? "amoadd" : "amo",
                  Op.RMW,
                  mode.acquires(),
                  mode.releases()));
      case F ->
          switch (role.ordersThreads() ? Mode.SC : mode) {
            case SC -> List.of(FULL);
            case ACQ_REL -> List.of(TSO);
            case ACQ -> List.of(ACQUIRE);
            case REL -> List.of(RELEASE);
            case NA, RLX -> List.of();
          };
    };
  }

  private static Opcode fence(String before, String after) {
    return Opcode.of("fence " + before + "," + after, Op.F, "Fence." + before + "." + after);
  }

  private static Opcode atomic(String name, Op op, boolean acquires, boolean releases) {
    String bits = (acquires ? "Acq" : "") + (releases ? "Rel" : "");
    return bits.isEmpty()
        ? Opcode.of(name, op, "X")
        : Opcode.of(name + "." + (acquires ? "aq" : "") + (releases ? "rl" : ""), op, "X", bits);
  }
}
