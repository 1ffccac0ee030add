package rfx.check.cat.term;

import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;

/** The kinds of event that a cat file can tell apart. A set of kinds is a bit for each. */
public final class Kinds {
  private static final int MODES = Mode.values().length;
  private static final int OPS = Op.values().length;

  public static final long INITIAL = 1;

  /** The ends of spawns and joins. Like initial writes, they have no mode. */
  private static final long LINKS = 2;

  static final long LOCKS = inAnyMode(Op.RMW, Role.LOCK);
  static final long UNLOCKS = inAnyMode(Op.W, Role.UNLOCK);
  public static final long RMWS = inAnyMode(Op.RMW, Role.PLAIN) | LOCKS;
  public static final long READS = inAnyMode(Op.R, Role.PLAIN) | RMWS;
  public static final long WRITES = inAnyMode(Op.W, Role.PLAIN) | UNLOCKS | RMWS;
  public static final long FENCES = inAnyMode(Op.F, Role.PLAIN);
  public static final long ANY_WRITES = WRITES | INITIAL;
  public static final long ACCESSES = READS | WRITES;
  public static final long ALL = INITIAL | LINKS | ACCESSES | FENCES;
  public static final long ATOMIC = ACCESSES & ~in(Mode.NA);
  public static final long RELEASING = in(Mode.REL) | in(Mode.ACQ_REL) | in(Mode.SC);
  public static final long ACQUIRING = in(Mode.ACQ) | in(Mode.ACQ_REL) | in(Mode.SC);

  private Kinds() {}

  static long of(Execution graph, int event) {
    return graph.isInit(event)
        ? INITIAL
        : of(graph.op(event), graph.mode(event), graph.role(event));
  }

  /** The kind of an event of a thread. */
  @SuppressWarnings("EnumOrdinal") // They number the bits.
  public static long of(Op op, Mode mode, Role role) {
    int group = role == Role.LOCK ? OPS : role == Role.UNLOCK ? OPS + 1 : op.ordinal();
    return role.ordersThreads() ? LINKS : LINKS << (1 + group * MODES + mode.ordinal());
  }

  private static long inAnyMode(Op op, Role role) {
    long kinds = 0;
    for (Mode mode : Mode.values()) {
      kinds |= op.allows(mode) ? of(op, mode, role) : 0;
    }
    return kinds;
  }

  static long in(Mode mode) {
    long kinds = of(Op.RMW, mode, Role.LOCK) | of(Op.W, mode, Role.UNLOCK);
    for (Op op : Op.values()) {
      kinds |= of(op, mode, Role.PLAIN);
    }
    return kinds & ALL;
  }
}
