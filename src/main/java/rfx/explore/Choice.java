package rfx.explore;

import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.Deque;
import rfx.explore.trace.Fork;

/** A point where the search branches, and how far it has got there. */
final class Choice {
  final Fork fork = new Fork();

  /** The options given to other workers, latest first, and then waiting. */
  final Deque<Share> given = new ArrayDeque<>(1);

  /** The option being explored. The one after the last is to wait. */
  int taken;

  /** How many of the options this worker has not given away. */
  int kept;

  boolean waits;
  boolean waitIsSettled;

  /** Whether this or an earlier one picks the order of some unsequenced accesses. */
  boolean afterOrderChoice;

  void start(boolean afterAnother) {
    afterOrderChoice = afterAnother || fork.picksAnOrder();
    kept = fork.count();
    taken = NONE;
    waits = fork.mustWait();
    waitIsSettled = false;
  }

  boolean hasOptionLeft() {
    return taken + 1 < kept;
  }

  boolean hasWaitLeft() {
    return waits && !waitIsSettled;
  }

  boolean branches() {
    return fork.count() > 1 || waits;
  }

  /** Gives up its last option, to be explored at the end of a path whose last entry it sets. */
  Share giveAway(int[] path) {
    Share gift = new Share(path);
    if (hasWaitLeft()) {
      path[path.length - 1] = fork.count();
      waitIsSettled = true;
      given.addLast(gift);
    } else {
      path[path.length - 1] = --kept;
      given.addFirst(gift);
    }
    return gift;
  }
}
