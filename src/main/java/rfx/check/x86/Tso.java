package rfx.check.x86;

import java.util.Optional;
import rfx.check.Mnemonic;
import rfx.check.Operational;
import rfx.check.online.Pruning;
import rfx.check.processor.KeptLayers;
import rfx.check.processor.Lanes;
import rfx.check.processor.Part;
import rfx.check.processor.ProcessorModel;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Role;
import rfx.model.Axiom;
import rfx.model.Model;
import rfx.model.Phrase;
import rfx.model.Sync;

/** x86-TSO (Owens et al., TPHOLs 2009). */
final class Tso extends ProcessorModel {
  private static final String LAG = "{1} can wait in the store buffer while {2} reads memory";

  private final Pruning pruning = Pruning.coherent(Sync.EVERY_RF).with(new KeptLayers(this));

  Tso(Model registered) {
    super(
        registered,
        "Total store order, on the program as compiled",
        "Only a store can fall behind, and only behind a later load.",
        Axiom.TSO_ORDER,
        Operational.STORE_BUFFERS);
  }

  /**
   * A plain store enters only the lane of what empties the store buffer. All else holds up
   * everything.
   */
  @Override
  protected void rules(Op op, Mode mode, Role role, Lanes lanes) {
    if (op == Op.F) {
      if (isMfence(mode, role)) {
        lanes.awaits(Part.READ, Part.TO_ALL, TsoRule.MFENCE);
        lanes.awaits(Part.READ, Part.TO_WRITES, TsoRule.MFENCE);
        lanes.precedes(Part.READ, Part.TO_ALL, TsoRule.MFENCE);
      }
      return;
    }
    lanes.awaits(Part.start(op), Part.TO_ALL);
    if (op.writes()) {
      lanes.awaits(Part.WRITE, Part.TO_WRITES);
    }
    if (isAtomicUpdate(op, role)) {
      lanes.awaits(Part.READ, Part.TO_WRITES, TsoRule.TO_LOCKED);
    }
    if (op == Op.R) {
      lanes.precedes(Part.READ, Part.TO_ALL, TsoRule.LOAD_FIRST);
    } else if (op == Op.RMW) {
      lanes.precedes(Part.WRITE, Part.TO_ALL, TsoRule.FROM_LOCKED);
    } else {
      if (mode == Mode.SC) {
        lanes.precedes(Part.WRITE, Part.TO_ALL, TsoRule.SEQ_CST_STORE);
      }
      lanes.precedes(Part.WRITE, Part.TO_WRITES, TsoRule.STORE_FIRST);
    }
  }

  private static boolean isMfence(Mode mode, Role role) {
    return mode == Mode.SC || role.ordersThreads();
  }

  /** MOV both loads and stores, so the operands must tell which, in Intel's order. */
  @Override
  public Optional<Mnemonic> mnemonic(Execution execution, int event, String value) {
    Mode mode = execution.mode(event);
    Role role = execution.role(event);
    Op op = execution.op(event);
    String result = value.isEmpty() ? "]" : "]=" + value;
    if (isAtomicUpdate(op, role)) {
      return Optional.of(new Mnemonic(lockedName(role), "[", result, ""));
    }
    return Optional.of(
        switch (op) {
          case F -> Mnemonic.of(isMfence(mode, role) ? "MFENCE" : "", "", "");
          case W ->
              new Mnemonic(
                  "MOV",
                  "[",
                  "], " + (value.isEmpty() ? "r" : value),
                  mode == Mode.SC ? "+MFENCE" : "");
          default -> new Mnemonic("MOV", "r, [", result, "");
        });
  }

  private static String lockedName(Role role) {
    return switch (role) {
      case SWAP -> "XCHG";
      case FETCH_ADD -> "LOCK XADD";
      case COMPARE_EXCHANGE, FAILED_EXCHANGE, LOCK -> "LOCK CMPXCHG";
      default -> "LOCK RMW";
    };
  }

  @Override
  public Phrase lag(Pair accesses) {
    return Phrase.of(LAG, accesses.from(), accesses.to());
  }

  @Override
  public String gap(Execution execution, Pair accesses) {
    return "";
  }

  @Override
  public Phrase whyNotKept(Execution execution, Pair accesses) {
    return Phrase.of(LAG + ".", accesses.from(), accesses.to());
  }

  @Override
  public String lateTag() {
    return "buffered";
  }

  @Override
  public String culprit() {
    return "its store buffer";
  }

  @Override
  public Pruning pruning() {
    return pruning;
  }

  @Override
  public String condition() {
    return "the threads can give it when each one's stores wait in a buffer on their way to memory";
  }
}
