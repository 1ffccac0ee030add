package rfx.program.run;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import rfx.graph.Machine;
import rfx.program.Address;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Span;
import rfx.program.pass.Passes;
import rfx.program.pass.Wrappers;

/** A program that is ready to run. Several Java threads may use it at once. */
public final class Code {
  private final Program program;
  private final List<Observable> observed;
  private final Passes passes;
  private final Wrappers wrappers;

  /** A routine has only final fields, so a Java thread that sees one here sees all of it. */
  private final @Nullable Routine[] routines;

  private final Map<Integer, OwnMemory.Held> constants = new ConcurrentHashMap<>();
  private final Taint[] knobs;
  private final Block[] globals;
  private final boolean triesLocks;

  /** Only the observed variables keep their final values. */
  public Code(Program program, Collection<Observable> observed) {
    if (program.style().machine() != Machine.C11) { // Those have no order in which threads can run.
      throw new ProgramError(
          Span.LIBRARY,
          "rfx does not answer this for kernel and assembly tests; ask about an outcome, with rfx why or rfx litmus");
    }
    this.program = program;
    this.observed = List.copyOf(observed);
    passes = new Passes(program, Set.copyOf(observed));
    wrappers = new Wrappers(program, passes);
    routines = new Routine[program.functions().size()];
    knobs = new Taint[program.knobs().size()];
    Arrays.setAll(knobs, Taint::ofKnob);
    boolean concurrent =
        program.style().form() != Program.Form.PROGRAM
            || program.threads().size() > 1
            || observed.stream().anyMatch(Observable::isMemory)
            || program.has(Instruction.Spawn.class::isInstance);
    globals = new Block[program.globals().size()];
    for (int number = 0; number < globals.length; number++) {
      Global global = program.globals().get(number);
      globals[number] =
          blockOf(
              global, Address.ofGlobal(number), concurrent && global.kind() == Global.Kind.SHARED);
    }
    triesLocks = program.has(Instruction.TryLock.class::isInstance);
  }

  /** Whether a thread might find a mutex taken, and go on. */
  public boolean triesLocks() {
    return triesLocks;
  }

  public List<Observable> observed() {
    return observed;
  }

  public Program program() {
    return program;
  }

  /** One of the threads that run from the start, at its first action. */
  public ThreadState start(int thread, Rules rules) {
    return start(thread, rules, null);
  }

  /** Likewise, and with an allocator for a long run. */
  public ThreadState start(int thread, Rules rules, @Nullable Allocator allocator) {
    Frame first = new Frame(routine(program.threads().get(thread).function()), null, Span.LIBRARY);
    return ThreadState.start(this, rules, thread, first, allocator);
  }

  /** The global at an address, or null if there is none. */
  public @Nullable Block globalAt(long address, Rules rules) {
    if (!Address.isGlobal(address) || Address.number(address) >= program.globals().size()) {
      return null;
    }
    Block block = globals[Address.number(address)];
    return block.shared()
            || !rules.shared().contains(block.site())
            || !Objects.requireNonNull(block.template()).kind().canBeShared()
        ? block
        : blockOf(block.template(), block.address(), true);
  }

  static Block blockOf(Global global, long address, boolean shared) {
    return new Block(
        address,
        global.type().size(),
        global.type(),
        global.name(),
        Block.Kind.STATIC,
        true,
        global,
        global,
        shared,
        Span.LIBRARY,
        0);
  }

  OwnMemory.Held constant(Block block) {
    return constants.computeIfAbsent(
        Address.number(block.address()), key -> OwnMemory.Held.fresh(block, this));
  }

  Taint taintOf(Operand.Order order) {
    return order.knob() == NONE ? Taint.CLEAN : knobs[order.knob()];
  }

  Routine routine(int number) {
    Routine known = routines[number];
    return known != null ? known : prepare(number);
  }

  private synchronized Routine prepare(int number) {
    Routine routine = routines[number];
    if (routine == null) {
      routine = new Routine(passes.prepared(number), wrappers.includes(number));
      routines[number] = routine;
    }
    return routine;
  }
}
