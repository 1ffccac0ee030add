package rfx.program.pass;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Operands;
import rfx.program.Span;

/** A function being written out again, an instruction at a time, with its jumps kept in step. */
public final class Rewrite {
  private final Function old;
  private final List<Instruction> code = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>();
  private final List<Function.Variable> variables;
  private int registers;
  private int current;

  public Rewrite(Function old) {
    this.old = old;
    variables = new ArrayList<>(old.variables());
    registers = old.registers();
  }

  /**
   * Offers each instruction, by index, to a rule that says whether it put something in its place.
   */
  public Function by(IntPredicate rule) {
    int[] newIndex = new int[old.code().size()];
    BitSet jumps = new BitSet();
    for (current = 0; current < newIndex.length; current++) {
      newIndex[current] = code.size();
      if (!rule.test(current)) {
        jumps.set(code.size(), Operands.jumps(old.code().get(current)));
        add(old.code().get(current));
      }
    }
    for (int at = jumps.nextSetBit(0); at >= 0; at = jumps.nextSetBit(at + 1)) {
      code.set(at, Operands.withTargets(code.get(at), target -> newIndex[target]));
    }
    return new Function(
        old.name(), old.parameters(), registers, code, spans, variables, old.folded());
  }

  /** Adds an instruction whose targets, if any, are indices of the new code. */
  public void add(Instruction instruction) {
    add(instruction, Span.LIBRARY);
  }

  /** The same for one that keeps its own span, unless that is the library's. */
  void add(Instruction instruction, Span span) {
    code.add(instruction);
    spans.add(span.isLibrary() ? old.spans().get(current) : span);
  }

  int size() {
    return code.size();
  }

  /** The first of some new registers. */
  public int addRegisters(int count) {
    registers += count;
    return registers - count;
  }

  void name(Function.Variable variable) {
    variables.add(variable);
  }
}
