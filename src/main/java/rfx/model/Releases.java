package rfx.model;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;

/** Which events release and acquire under a model. */
final class Releases {
  private final Execution execution;
  private final Model.Sync sync;
  private final boolean asWritten;
  private final int[] heads;

  Releases(Execution execution, Model model) {
    this.execution = execution;
    sync = model.sync();
    asWritten = model.readsModes();
    heads = new int[asWritten ? execution.size() : 0];
    if (asWritten) {
      findHeads();
    }
  }

  /** The latest release, in the write's own thread, that a reader of the write learns of. */
  int headOf(int write) {
    if (execution.isInit(write) || sync == Model.Sync.NEVER) {
      return NONE;
    }
    return asWritten ? heads[write] : write;
  }

  /** Whether an rf edge into this event can carry a release. */
  boolean receives(int event) {
    return execution.writerOf(event) != NONE && (!asWritten || execution.mode(event) != Mode.NA);
  }

  boolean acquires(int event) {
    return asWritten ? execution.mode(event).acquires() : execution.reads(event);
  }

  private void findHeads() {
    int[] lastReleaseWrite = new int[execution.locationCount()];
    Arrays.fill(lastReleaseWrite, NONE);
    int lastFence = NONE;
    for (int event = 0; event < execution.size(); event++) {
      Mode mode = execution.mode(event);
      int head = NONE;
      if (execution.op(event) == Op.F) {
        lastFence = mode.releases() ? event : lastFence;
      } else if (execution.writes(event) && mode.releases()) {
        head = event;
        lastReleaseWrite[execution.locationOf(event)] = event;
      } else if (execution.writes(event) && mode != Mode.NA) {
        int earlier = lastReleaseWrite[execution.locationOf(event)];
        head = Math.max(lastFence, sync == Model.Sync.CPP11 ? earlier : NONE);
      }
      heads[event] = head >= execution.threadStart(execution.threadOf(event)) ? head : NONE;
    }
  }
}
