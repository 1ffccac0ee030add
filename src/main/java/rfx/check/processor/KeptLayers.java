package rfx.check.processor;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.check.order.LayeredOrder;
import rfx.check.order.Walk;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.model.KeptRule;

/**
 * A processor's rules as an order for the explorer, with a layer for each lane that they use. It
 * takes an RMW for one step, and so suits only a processor that orders its halves alike.
 */
public final class KeptLayers implements LayeredOrder {
  private static final int MODES = Mode.values().length;
  private static final int ROLES = Role.values().length;

  private final List<Part> lanes = new ArrayList<>();

  /** For each kind of event, a bit for the layer of each lane. */
  private final int[] awaited = new int[Op.values().length * MODES * ROLES];

  private final int[] entered = new int[awaited.length];

  public KeptLayers(ProcessorModel model) {
    for (Op op : Op.values()) {
      for (Mode mode : Mode.values()) {
        for (Role role : Role.values()) {
          model.rules(op, mode, role, new Masks(kindOf(op, mode, role)));
        }
      }
    }
  }

  private final class Masks implements Lanes {
    private final int kind;

    Masks(int kind) {
      this.kind = kind;
    }

    @Override
    public void awaits(Part part, Part lane, @Nullable KeptRule rule) {
      awaited[kind] |= bitOf(lane);
    }

    @Override
    public void precedes(Part part, Part lane, KeptRule rule) {
      entered[kind] |= bitOf(lane);
    }

    private int bitOf(Part lane) {
      if (!lanes.contains(lane)) {
        lanes.add(lane);
      }
      return 2 << lanes.indexOf(lane);
    }
  }

  @SuppressWarnings("EnumOrdinal") // The tables are arrays.
  private static int kindOf(Op op, Mode mode, Role role) {
    return (op.ordinal() * MODES + mode.ordinal()) * ROLES + role.ordinal();
  }

  /** A bit for each lane that an event waits for. */
  public int awaitedBy(Op op, Mode mode, Role role) {
    return awaited[kindOf(op, mode, role)];
  }

  /** A bit for each lane that waits for it. */
  public int enteredBy(Op op, Mode mode, Role role) {
    return entered[kindOf(op, mode, role)];
  }

  @Override
  public int layers() {
    return 1 + lanes.size();
  }

  @Override
  public void arcsInto(int layer, Op op, Mode mode, Role role, Walk walk) {
    int kind = kindOf(op, mode, role);
    if (layer > 0) {
      walk.fromPrevious(layer);
      if ((entered[kind] >> layer & 1) != 0) {
        walk.fromItself(0);
      }
      return;
    }
    for (int left = awaited[kind]; left != 0; left &= left - 1) {
      walk.fromPrevious(Integer.numberOfTrailingZeros(left));
    }
    walk.fromSpawnOrEnd(0);
    walk.fromRfe(0);
    if (op.writes()) {
      walk.fromMo(0);
      walk.fromFr(0);
    }
  }
}
