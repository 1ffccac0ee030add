package rfx.program.pass;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import rfx.program.Instruction;
import rfx.program.Operands;

/**
 * A loop of a function, whichever way it was spelled.
 *
 * @param head the instruction that each round starts with
 * @param body the instructions from which a round can get back there
 */
public record LoopShape(int head, BitSet body) {
  /** The instructions that some jump goes back to. */
  static BitSet headsIn(List<Instruction> code) {
    BitSet heads = new BitSet();
    for (int index = 0; index < code.size(); index++) {
      for (int target : Operands.successors(code.get(index), index)) {
        if (target <= index) {
          heads.set(target);
        }
      }
    }
    return heads;
  }

  /** A loop for each of those, in order. */
  static List<LoopShape> allIn(List<Instruction> code) {
    int[] heads = headsIn(code).stream().toArray();
    List<List<Integer>> predecessors = heads.length == 0 ? List.of() : predecessorsIn(code);
    List<LoopShape> loops = new ArrayList<>();
    for (int head : heads) {
      BitSet body = new BitSet();
      for (Deque<Integer> open = new ArrayDeque<>(List.of(head)); !open.isEmpty(); ) {
        int index = open.pop();
        for (int before : body.get(index) ? List.<Integer>of() : predecessors.get(index)) {
          if (index != head || before >= head) {
            open.push(before);
          }
        }
        body.set(index);
      }
      loops.add(new LoopShape(head, body));
    }
    return loops;
  }

  private static List<List<Integer>> predecessorsIn(List<Instruction> code) {
    List<List<Integer>> predecessors = new ArrayList<>();
    while (predecessors.size() < code.size()) {
      predecessors.add(new ArrayList<>(1));
    }
    for (int index = 0; index < code.size(); index++) {
      for (int target : Operands.successors(code.get(index), index)) {
        predecessors.get(target).add(index);
      }
    }
    return predecessors;
  }
}
