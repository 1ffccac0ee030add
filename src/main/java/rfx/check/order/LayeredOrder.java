package rfx.check.order;

import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;

/**
 * An axiom acyclic(r), stated so that r need never be computed. Each event has a copy for each
 * layer, which is a place in the expression for r. Layer 0 is the event itself, so the paths from
 * one such copy to the next are exactly the edges of r. Whatever SC allows satisfies the axiom.
 */
public interface LayeredOrder {
  int layers();

  /** Names the arcs into a layer's copy of the event at which the walk stands, given its kind. */
  void arcsInto(int layer, Op op, Mode mode, Role role, Walk walk);

  /** Whether a cycle needs two seq_cst events. */
  default boolean ordersOnlySeqCst() {
    return false;
  }
}
