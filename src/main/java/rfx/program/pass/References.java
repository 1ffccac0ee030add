package rfx.program.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.program.Address;
import rfx.program.Function;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Instruction.Load;
import rfx.program.Instruction.Move;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;
import rfx.program.Program;

/**
 * Sees through the references of {@code std::min(2 * delay, LIMIT)}, which would keep a counter in
 * memory. A pointer that is one of two, and is only read through, becomes a flag that says which;
 * and a load of a constant becomes its value.
 */
final class References {
  private final Function function;
  private final Flow flow;
  private final List<Instruction> code;

  /** By register, the instructions that set it and those that read it. */
  private final Map<Integer, List<Integer>> definitions = new HashMap<>();

  private final Map<Integer, List<Integer>> uses = new HashMap<>();

  private References(Function function) {
    this.function = function;
    code = function.code();
    flow = new Flow(code);
    for (int index = 0; index < code.size(); index++) {
      if (!(code.get(index) instanceof Instruction.Forget)) {
        note(flow.sets[index], index, definitions);
        note(flow.reads[index], index, uses);
      }
    }
  }

  private static void note(int[] registers, int index, Map<Integer, List<Integer>> table) {
    for (int register : registers) {
      table.computeIfAbsent(register, key -> new ArrayList<>()).add(index);
    }
  }

  static Function resolved(Function function, Program program) {
    return new References(function).resolved(program);
  }

  private Function resolved(Program program) {
    BitSet locals = flow.pointersToLocals();
    for (int index = 0; index < code.size(); index++) {
      int[] read = flow.reads[index];
      if (code.get(index).isCopy() && read.length == 1 && locals.get(read[0])) {
        Function flagged = withFlagFor(flow.sets[index][0]);
        if (flagged != null) {
          return resolved(flagged, program);
        }
      }
    }
    List<Instruction> folded = new ArrayList<>();
    for (Instruction each : code) {
      folded.add(each instanceof Load load ? folded(load, program) : each);
    }
    return function.withCode(folded);
  }

  /** The copies that set a register; none if anything else does too. */
  private List<Integer> copiesTo(int register) {
    List<Integer> all = definitions.getOrDefault(register, List.of());
    return register >= function.parameters()
            && all.stream().allMatch(index -> code.get(index).isCopy())
        ? all
        : List.of();
  }

  private @Nullable Function withFlagFor(int pointer) {
    List<Integer> copies = copiesTo(pointer);
    BitSet aliases = new BitSet();
    if (copies.size() != 2 || !isOnlyReadThrough(pointer, aliases) || outlivesARound(aliases)) {
      return null;
    }
    Rewrite rewrite = new Rewrite(function);
    int first = rewrite.addRegisters(2);
    return rewrite.by(
        index -> {
          Instruction each = code.get(index);
          int which = copies.indexOf(index);
          if (which >= 0) {
            rewrite.add(Operands.map(each, in -> in, out -> new Register(first + which), to -> to));
            rewrite.add(new Move(new Register(pointer), Operand.of(which)));
            return true;
          }
          if (!(each instanceof Load load
              && load.address() instanceof Register flag
              && aliases.get(flag.index()))) {
            return false;
          }
          int at = rewrite.size();
          rewrite.add(new Instruction.Branch(flag, at + 3, at + 1));
          rewrite.add(through(new Register(first), load));
          rewrite.add(new Instruction.Jump(at + 4));
          rewrite.add(through(new Register(first + 1), load));
          return true;
        });
  }

  private static Load through(Register address, Load load) {
    return new Load(load.to(), address, load.type(), load.order(), load.copying());
  }

  /** Collects its copies on the way. A variable is left alone, since the debugger shows it. */
  private boolean isOnlyReadThrough(int pointer, BitSet aliases) {
    aliases.set(pointer);
    return function.variables().stream().noneMatch(each -> each.register() == pointer)
        && uses.getOrDefault(pointer, List.of()).stream()
            .allMatch(
                use ->
                    code.get(use) instanceof Load load
                        ? load.order().isPlain()
                        : code.get(use).isCopy()
                            && copiesTo(flow.sets[use][0]).size() == 1
                            && isOnlyReadThrough(flow.sets[use][0], aliases));
  }

  /** Such a pointer might dangle, which a flag cannot. */
  private boolean outlivesARound(BitSet aliases) {
    Liveness liveness = new Liveness(flow);
    return LoopShape.headsIn(code).stream()
        .anyMatch(head -> Arrays.stream(liveness.at(head)).anyMatch(aliases::get));
  }

  private Instruction folded(Load load, Program program) {
    Operand source = load.address();
    // A variable may be read before it is set, which its Use still finds out.
    for (BitSet met = new BitSet();
        source instanceof Register copy
            && !met.get(copy.index())
            && copiesTo(copy.index()).size() == 1; ) {
      met.set(copy.index());
      source = Operands.readBy(code.get(copiesTo(copy.index()).get(0))).get(0);
    }
    long address = source.known().orElse(0);
    Global global = program.globalAt(address);
    if (global == null
        || global.kind() != Global.Kind.CONSTANT
        || Address.offset(address) != 0
        || global.type().size() != load.type().size()
        || load.type().isFloat()
        || !load.order().isPlain()
        || global.initial().stream().anyMatch(Global.Initial::undefined)) {
      return load;
    }
    long bits = global.initialBits(0, load.type().size());
    return new Move(load.to(), Operand.of(load.type().fromBits(bits)));
  }
}
