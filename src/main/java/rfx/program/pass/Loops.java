package rfx.program.pass;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.program.Function;
import rfx.program.Instruction;

/**
 * What the loops of a function mean, whatever its language: which are counted, and which registers
 * tell one round of the others from the next. A counter that only decides how long to pause does
 * not.
 */
public final class Loops {
  private static final int LONGEST_PAUSE = 400;

  private final List<Instruction> code;
  private final List<LoopShape> uncounted = new ArrayList<>();

  /** The heads of the counted loops that do nothing but compute, and those of the others. */
  private final BitSet delays = new BitSet();

  private final BitSet otherHeads = new BitSet();
  private final BitSet mayFail;
  private final Map<Integer, Liveness.Detour> detours = new HashMap<>();
  private @Nullable Flow flow;
  private @Nullable Liveness liveness;

  public Loops(Function function) {
    code = function.code();
    Liveness plain = null;
    for (LoopShape loop : LoopShape.allIn(code)) {
      plain = plain == null ? new Liveness(flow()) : plain;
      boolean counted = Counting.isCounted(flow(), loop, plain);
      boolean delay = counted && loop.body().stream().allMatch(at -> code.get(at).isSilent());
      (delay ? delays : otherHeads).set(loop.head());
      if (!counted) {
        uncounted.add(loop);
      }
    }
    mayFail = uncounted.isEmpty() ? new BitSet() : flow().mayFail();
    for (int index = 0; index < code.size() && !uncounted.isEmpty(); index++) {
      if (Liveness.waysOn(code, index).length == 2) {
        findDetour(index);
      }
    }
  }

  /** Most functions without a loop never need it. */
  private synchronized Flow flow() {
    flow = flow == null ? new Flow(code) : flow;
    return flow;
  }

  /** The loops that may wait, or go on for ever. */
  public List<LoopShape> uncounted() {
    return uncounted;
  }

  /** Which registers can change what the thread does. */
  public synchronized Liveness liveness() {
    liveness = liveness == null ? new Liveness(flow(), detours, null) : liveness;
    return liveness;
  }

  /** Which can change what it does before it leaves a loop. */
  public Liveness livenessWithin(LoopShape loop) {
    return new Liveness(flow(), detours, loop.body());
  }

  /**
   * Follows both ways from a branch, for as long as they only compute and cannot fail, until they
   * meet.
   */
  private void findDetour(int branch) {
    BitSet ahead = new BitSet();
    BitSet passed = new BitSet();
    for (int index = branch, steps = 0; index != NONE && steps < LONGEST_PAUSE; steps++) {
      ahead.clear(index);
      passed.set(index);
      for (int next : Liveness.waysOn(code, index)) {
        if (!passed.get(next) || otherHeads.get(next)) {
          ahead.set(next);
        }
      }
      if (ahead.cardinality() == 1) {
        detours.put(branch, new Liveness.Detour(ahead.nextSetBit(0), flow().setBy(passed)));
        return;
      }
      index = nextToPass(ahead, branch);
    }
  }

  /** A way back comes last, unless into a delay, since the other ways may be going there too. */
  private int nextToPass(BitSet ahead, int branch) {
    int back = NONE;
    for (int index = ahead.nextSetBit(0); index >= 0; index = ahead.nextSetBit(index + 1)) {
      if (code.get(index).isSilent() && !mayFail.get(index) && !otherHeads.get(index)) {
        if (index > branch || delays.get(index)) {
          return index;
        }
        back = back == NONE ? index : back;
      }
    }
    return back;
  }
}
