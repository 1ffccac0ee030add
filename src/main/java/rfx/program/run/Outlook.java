package rfx.program.run;

import static rfx.graph.Execution.NONE;

import java.util.HashSet;
import java.util.Set;
import rfx.graph.Mode;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operands;

/** The addresses to which a thread may yet write, as far as its code tells. */
public final class Outlook {
  private final Set<Long> addresses = new HashSet<>();
  private final Set<Integer> called = new HashSet<>();
  private final Code code;
  private final boolean withPlain;
  private boolean anywhere;

  /** After the instruction that it is at. Plain stores are left out on request. */
  public Outlook(ThreadState thread, boolean withPlain) {
    this.withPlain = withPlain;
    code = thread.code;
    for (Frame frame = thread.frame; frame != null; frame = frame.caller) {
      follow(frame.routine, Operands.successors(frame.instruction(), frame.next));
    }
  }

  private void follow(Routine routine, int... starts) {
    for (int index : routine.function.reachableFrom(starts).stream().toArray()) {
      if (!anywhere) {
        note(routine.code[index]);
      }
    }
  }

  private void note(Instruction instruction) {
    int callee = code.program().calleeOf(instruction);
    if (instruction instanceof Instruction.Store store) {
      if (withPlain || !store.order().is(Mode.NA)) {
        note(store.address());
      }
    } else if (instruction instanceof Instruction.Update update) {
      note(update.address());
    } else if (instruction instanceof Instruction.CompareExchange exchange) {
      note(exchange.address());
    } else if (callee != NONE) {
      if (called.add(callee)) {
        follow(code.routine(callee), 0);
      }
    } else {
      anywhere |=
          instruction instanceof Instruction.Call
              || instruction instanceof Instruction.Spawn
              || instruction instanceof Instruction.Lock
              || instruction instanceof Instruction.TryLock
              || instruction instanceof Instruction.Unlock;
    }
  }

  private void note(Operand address) {
    if (address instanceof Operand.Constant constant) {
      addresses.add(constant.value());
    } else {
      anywhere = true;
    }
  }

  public boolean mayWrite(long address) {
    return anywhere || addresses.contains(address);
  }
}
