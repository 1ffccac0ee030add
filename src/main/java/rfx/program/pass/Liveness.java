package rfx.program.pass;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rfx.program.Instruction;
import rfx.program.Instruction.Branch;
import rfx.program.Instruction.Compute;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;

/**
 * Which registers matter at each jump target. One that only feeds itself, such as a count of spins
 * that nothing looks at, does not.
 */
public final class Liveness {
  /**
   * The two ways from a branch, which only compute until they meet again. The branch matters only
   * if a register that they assign does.
   */
  record Detour(int end, BitSet assigned) {}

  private final Map<Integer, BitSet> atTargets = new HashMap<>();
  private final Flow flow;
  private final List<Instruction> code;
  private final Map<Integer, Detour> detours;
  private final BitSet within;

  /** With every branch taken to matter. */
  Liveness(Flow flow) {
    this(flow, Map.of(), null);
  }

  /** Nothing matters outside the instructions that are given, if any are. */
  Liveness(Flow flow, Map<Integer, Detour> detours, @Nullable BitSet within) {
    this.flow = flow;
    this.detours = detours;
    this.within = within == null ? new BitSet() : within;
    code = flow.code;
    if (within == null) {
      this.within.set(0, code.size());
    }
    for (int target : flow.targets.stream().toArray()) {
      atTargets.put(target, new BitSet());
    }
    for (boolean grew = true; grew; ) {
      grew = sweep();
    }
  }

  /**
   * The instructions that can run next. A counter of 32 bits or more that takes small steps is
   * taken never to overflow, as far as {@link SpinCounters} allows.
   */
  public static int[] waysOn(List<Instruction> code, int index) {
    if (code.get(index) instanceof Branch branch) {
      if (branch.condition() instanceof Operand.Constant constant) {
        return new int[] {constant.value() != 0 ? branch.yes() : branch.no()};
      }
      if (SpinCounters.isCheck(code, index)) {
        return new int[] {branch.no()};
      }
    }
    return Operands.successors(code.get(index), index);
  }

  /** The registers whose values, on arriving at a jump target, can change what the thread does. */
  public int[] at(int target) {
    return liveAt(target).stream().toArray();
  }

  boolean matters(int register, int target) {
    return liveAt(target).get(register);
  }

  private BitSet liveAt(int target) {
    return Objects.requireNonNull(atTargets.get(target));
  }

  /**
   * Those that matter at the head of a loop, given that its test leads into the body. If the test
   * reads nothing but registers, it does so again whenever these are as they were.
   */
  public int[] inside(LoopShape loop) {
    int test = loop.head();
    while (code.get(test).isPure()) {
      test++;
    }
    if (!(code.get(test) instanceof Branch branch)
        || loop.body().get(branch.yes()) == loop.body().get(branch.no())) {
      return at(loop.head());
    }
    BitSet live =
        (BitSet) liveAt(loop.body().get(branch.yes()) ? branch.yes() : branch.no()).clone();
    for (int index = test; index >= loop.head(); index--) {
      passBack(index, live);
    }
    return live.stream().toArray();
  }

  /** Those that matter just before any instruction. */
  public int[] before(int index) {
    int end = index;
    while (Operands.successors(code.get(end), end).length == 1 && !Operands.jumps(code.get(end))) {
      end++;
    }
    BitSet live = new BitSet();
    for (int at = end; at >= index; at--) {
      stepBack(at, live);
    }
    return live.stream().toArray();
  }

  private boolean sweep() {
    boolean grew = false;
    BitSet live = new BitSet();
    for (int index = within.length() - 1; index >= 0; index = within.previousSetBit(index - 1)) {
      stepBack(index, live);
      BitSet known = atTargets.get(index);
      if (known != null && !known.equals(live)) {
        known.or(live);
        grew = true;
      }
    }
    return grew;
  }

  private void stepBack(int index, BitSet live) {
    Instruction instruction = code.get(index);
    int[] next = waysOn(code, index);
    if (next.length != 1 || Operands.jumps(instruction)) {
      live.clear();
      for (int target : next) {
        live.or(liveAt(target));
      }
    }
    if (!Operands.jumps(instruction) || (next.length == 2 && decidesSomething(index, next))) {
      passBack(index, live);
    }
  }

  private boolean decidesSomething(int branch, int[] ways) {
    Detour detour = detours.get(branch);
    BitSet after = detour == null ? null : atTargets.get(detour.end());
    return detour == null
        || after == null
        || after.intersects(detour.assigned())
        || !within.get(ways[0])
        || !within.get(ways[1]);
  }

  private void passBack(int index, BitSet live) {
    boolean matters = !code.get(index).isPure();
    for (int register : flow.sets[index]) {
      matters |= live.get(register);
      live.clear(register);
    }
    if (matters) {
      for (int register : flow.reads[index]) {
        live.set(register);
      }
    } else if (code.get(index) instanceof Compute sum
        && sum.operator().divides()
        && sum.right() instanceof Register divisor) {
      live.set(divisor.index()); // It matters even if the result does not, since it may be 0.
    }
  }
}
