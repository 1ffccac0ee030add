package rfx.check.cpp;

import rfx.check.order.LayeredOrder;
import rfx.check.order.Walk;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;

/**
 * RC11's order of the seq_cst events.
 *
 * <pre>
 * scb = po ∪ po≠loc ; hb ; po≠loc ∪ hb|loc ∪ mo ∪ fr
 * psc = ([sc] ∪ [Fsc] ; hb?) ; scb ; ([sc] ∪ hb? ; [Fsc])  ∪  [Fsc] ; (hb ∪ hb ; eco ; hb) ; [Fsc]
 * </pre>
 */
enum Psc implements LayeredOrder {
  REPAIRED,

  /** As the C++20 standard words it: scb also has rf, and all of po ; hb ; po. */
  AS_WORDED;

  private static final int SC = 0;
  private static final int BEFORE_FENCE = 1;
  private static final int IN_PO = 2;
  private static final int HB_END = 3;
  private static final int IN_HB = 4;
  private static final int SAME_LOCATION = 5;
  private static final int IN_MO = 6;
  private static final int IN_ECO = 7;
  private static final int SCB_START = 8;
  private static final int AFTER_FENCE = 9;

  @Override
  public int layers() {
    return AFTER_FENCE + 1;
  }

  @Override
  public boolean ordersOnlySeqCst() {
    return true;
  }

  @Override
  public void arcsInto(int layer, Op op, Mode mode, Role role, Walk walk) {
    boolean isScFence = op == Op.F && mode == Mode.SC;
    switch (layer) {
      case SC -> {
        if (isScFence) {
          walk.fromItself(BEFORE_FENCE);
        } else if (mode == Mode.SC) {
          endScb(op, walk);
        }
      }
      case BEFORE_FENCE -> {
        endScb(op, walk);
        walk.fromHb(BEFORE_FENCE);
        walk.fromRf(IN_ECO); // The part of hb ; eco ; hb that scb lacks ends in rf.
      }
      case IN_PO -> {
        walk.fromPrevious(IN_PO);
        walk.fromItself(SCB_START);
      }
      case HB_END -> walk.fromHb(IN_HB);
      case IN_HB -> {
        walk.fromHb(IN_HB);
        fromElsewhere(IN_PO, walk);
      }
      case SAME_LOCATION -> {
        walk.fromPreviousHere(SAME_LOCATION);
        walk.fromItself(SCB_START);
      }
      case IN_MO -> {
        if (op.writes()) {
          walk.fromMo(IN_MO);
          walk.fromMo(SCB_START);
          walk.fromFr(SCB_START);
        }
        if (this == AS_WORDED && mode != Mode.NA) {
          walk.fromRf(IN_MO);
          walk.fromRf(SCB_START);
        }
      }
      case IN_ECO -> {
        if (op.writes()) {
          walk.fromMo(IN_ECO);
          walk.fromFr(AFTER_FENCE);
          walk.fromItself(AFTER_FENCE);
        }
      }
      case SCB_START -> {
        if (walk.hasScFences()) {
          walk.fromItself(AFTER_FENCE);
        }
        if (mode == Mode.SC) {
          walk.fromItself(SC);
        }
      }
      default -> {
        walk.fromHb(AFTER_FENCE);
        if (isScFence) {
          walk.fromItself(SC);
        }
      }
    }
  }

  private void endScb(Op op, Walk walk) {
    fromElsewhere(HB_END, walk);
    walk.fromSeenHere(SAME_LOCATION);
    if (op.writes() || this == AS_WORDED) {
      walk.fromItself(IN_MO);
    }
    walk.fromPrevious(IN_PO);
  }

  /** hb includes po, so the nearest event of another location stands for all further ones. */
  private void fromElsewhere(int layer, Walk walk) {
    if (this == AS_WORDED) {
      walk.fromPrevious(layer);
    } else {
      walk.fromPreviousElsewhere(layer);
    }
  }
}
