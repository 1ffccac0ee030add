package rfx.program;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * A function. Its first registers are its parameters, and it ends in a return.
 *
 * @param spans where each instruction came from
 * @param variables the registers that have a name in the source, to be shown while stepping
 * @param folded whether its events are a library's own business, such as an Arc's counting, which
 *     pictures leave out unless they matter
 */
public record Function(
    String name,
    int parameters,
    int registers,
    List<Instruction> code,
    List<Span> spans,
    List<Variable> variables,
    boolean folded) {
  /** A named register. */
  public record Variable(String name, int register, Scalar type) {}

  /** With some instructions replaced by others. */
  public Function withCode(List<Instruction> changed) {
    return new Function(name, parameters, registers, changed, spans, variables, folded);
  }

  /** Whether all of it is library code. */
  public boolean isLibrary() {
    for (Span span : spans) {
      if (!span.isLibrary()) {
        return false;
      }
    }
    return true;
  }

  /** The indices of some instructions, and of all that can run after them. */
  public BitSet reachableFrom(int... starts) {
    return reachableAvoiding(new BitSet(), starts);
  }

  /** Likewise, on the ways that do not pass some others. */
  public BitSet reachableAvoiding(BitSet avoided, int... starts) {
    BitSet reached = new BitSet();
    for (Deque<int[]> open = new ArrayDeque<>(List.of(starts)); !open.isEmpty(); ) {
      for (int index : open.pop()) {
        if (!avoided.get(index) && !reached.get(index)) {
          reached.set(index);
          open.push(Operands.successors(code.get(index), index));
        }
      }
    }
    return reached;
  }

  /**
   * Where the ways that the next branch parts have met again, since code stands in source order.
   */
  public int joinAfter(int start) {
    int end = start;
    int index = start;
    for (; index < code.size() && (end == start || index < end); index++) {
      if (Operands.jumps(code.get(index))) {
        for (int target : Operands.successors(code.get(index), index)) {
          end = Math.max(end, Math.max(target, index + 1));
        }
      }
    }
    return index;
  }
}
