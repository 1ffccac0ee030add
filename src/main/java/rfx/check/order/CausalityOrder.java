package rfx.check.order;

import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;

/** acyclic(po ∪ rf ∪ mo), with or without fr. */
public enum CausalityOrder implements LayeredOrder {
  WITH_FR,
  WITHOUT_FR;

  @Override
  public int layers() {
    return 1;
  }

  @Override
  public void arcsInto(int layer, Op op, Mode mode, Role role, Walk walk) {
    walk.fromPrevious(0);
    walk.fromSpawnOrEnd(0);
    walk.fromRf(0);
    if (op.writes()) {
      walk.fromMo(0);
      if (this == WITH_FR) {
        walk.fromFr(0);
      }
    }
  }
}
