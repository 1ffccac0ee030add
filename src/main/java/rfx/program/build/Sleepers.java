package rfx.program.build;

import java.util.List;
import java.util.function.Consumer;
import rfx.graph.Mode;
import rfx.program.Instruction.Assume;
import rfx.program.Instruction.Choose;
import rfx.program.Instruction.Refuse;
import rfx.program.Instruction.Return;
import rfx.program.Instruction.ThreadId;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Type;

/**
 * Threads that sleep until another wakes them, as on a condition variable or at a barrier. A queue
 * is a U64 that starts at 0, with a bit for each of its sleepers. A sleeper watches a bed of its
 * own instead of the queue, which may therefore be destroyed as soon as it is empty.
 *
 * <p>The functions order nothing but what their last argument, an order, says.
 */
final class Sleepers {
  private static final Order RELAXED = Order.of(Mode.RLX);
  private static final Operand ZERO = Operand.of(0);
  private static final Scalar WORD = Scalar.U64;
  private static final int QUEUE_BITS = 16;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** The functions, each of which is written by the method of its name. */
  enum Task {
    ENLIST,
    DIFFER,
    SLEEP,
    ASSUME_WOKEN,
    WAKE_ALL,
    WAKE_ONE
  }

  private final ProgramBuilder program;
  private final FunctionBuilder code;

  private Sleepers(ProgramBuilder program, FunctionBuilder code) {
    this.program = program;
    this.code = code;
  }

  static Register call(
      ProgramBuilder program, FunctionBuilder caller, Task task, List<Operand> arguments) {
    Operand function =
        program.once(
            task.name(), arguments.size(), code -> new Sleepers(program, code).write(task));
    return caller.call(function, arguments);
  }

  private void write(Task task) {
    code.fold();
    List<Operand> given = code.parameters();
    switch (task) {
      case ENLIST -> enlist(given.get(0), given.get(1), given.get(2));
      case DIFFER -> differ(given.get(0), given.get(1));
      case SLEEP -> sleep(given.get(0));
      case ASSUME_WOKEN -> code.add(new Assume(code.isZero(code.load(bed(self()), WORD, RELAXED))));
      case WAKE_ALL -> wakeAll(given.get(0), given.get(1));
      case WAKE_ONE -> wakeOne(given.get(0), given.get(1));
    }
  }

  /** Adds this thread to a queue, with a key that is not 0. Returns the earlier sleepers. */
  private void enlist(Operand queue, Operand key, Operand order) {
    Register thread = self();
    code.when(
        code.compute(Operator.GREATER, WORD, thread, Operand.of(Long.SIZE - 1)),
        () -> code.add(new Refuse("only the first 63 threads can wait to be woken")));
    // With the assumption in rouse, this keeps a model from swapping the two updates.
    code.add(
        new Assume(code.isZero(code.update(bed(thread), Operator.REPLACE, key, WORD, RELAXED))));
    code.add(new Return(List.of(code.update(queue, Operator.OR, bitOf(thread), WORD, order))));
  }

  /** Returns whether the first of some sleepers sleeps with another key. */
  private void differ(Operand sleepers, Operand key) {
    Register differs = code.copyOf(ZERO);
    forEach(
        lowestOf(sleepers),
        thread -> {
          Register other = code.load(bed(thread), WORD, RELAXED);
          code.when(
              other, () -> code.move(differs, code.compute(Operator.UNEQUAL, WORD, other, key)));
        });
    code.add(new Return(List.of(differs)));
  }

  /** Returns once this thread has been woken. */
  private void sleep(Operand order) {
    Operand bed = bed(self());
    int asleep = code.here();
    code.when(code.load(bed, WORD, order), () -> code.jump(asleep));
  }

  private void wakeAll(Operand queue, Operand order) {
    rouse(code.update(queue, Operator.REPLACE, ZERO, WORD, order), order);
  }

  /** Wakes each of the sleepers in some execution. */
  private void wakeOne(Operand queue, Operand order) {
    Register sleepers = code.update(queue, Operator.OR, ZERO, WORD, order);
    code.unless(sleepers, () -> code.add(new Return(List.of(ZERO))));
    Register chosen = anyBitOf(sleepers);
    Register before = code.update(queue, Operator.XOR, chosen, WORD, RELAXED);
    // The two updates are one step, so nothing may come between them.
    code.add(new Assume(code.compute(Operator.EQUAL, WORD, before, sleepers)));
    rouse(chosen, order);
  }

  /** Wakes some sleepers, and returns the key of one, or else 0. */
  private void rouse(Operand sleepers, Operand order) {
    Register key = code.copyOf(ZERO);
    forEach(
        sleepers,
        thread -> {
          code.move(key, code.update(bed(thread), Operator.REPLACE, ZERO, WORD, order));
          code.add(new Assume(key));
        });
    code.add(new Return(List.of(key)));
  }

  /**
   * The queue for an object that has no room for one, such as an atomic. Two objects may share it,
   * though hardly ever, so its users must compare keys.
   */
  static Operand queueOf(ProgramBuilder program, FunctionBuilder code, Operand object) {
    Register mixed = code.compute(Operator.MULTIPLY, WORD, object, Operand.of(GOLDEN_RATIO));
    return code.element(
        program.sharedOnce("sleepers", new Type.Array(WORD, 1 << QUEUE_BITS)),
        code.compute(Operator.SHIFT_RIGHT, WORD, mixed, Operand.of(Long.SIZE - QUEUE_BITS)),
        WORD.size());
  }

  /** It holds the key of the thread while that sleeps, and else 0. */
  private Operand bed(Operand thread) {
    return code.element(
        program.sharedOnce("asleep", new Type.Array(WORD, Long.SIZE)), thread, WORD.size());
  }

  private Register self() {
    Register thread = code.register();
    code.add(new ThreadId(thread, true));
    return thread;
  }

  private void forEach(Operand sleepers, Consumer<Register> body) {
    Consumer<Register> ifAsleep =
        thread ->
            code.when(
                code.compute(Operator.AND, WORD, sleepers, bitOf(thread)),
                () -> body.accept(thread));
    code.when(sleepers, () -> code.repeat(Operand.of(Long.SIZE), ifAsleep));
  }

  private Register anyBitOf(Register bits) {
    Register rest = code.copyOf(bits);
    Register chosen = code.copyOf(ZERO);
    Runnable takeOrPass =
        () -> {
          Register lowest = lowestOf(rest);
          Register passes = code.copyOf(ZERO);
          code.move(rest, code.compute(Operator.XOR, WORD, rest, lowest));
          code.when(rest, () -> code.add(new Choose(passes, 2, false)));
          code.unless(passes, () -> code.move(chosen, lowest));
        };
    code.repeat(Operand.of(Long.SIZE), round -> code.unless(chosen, takeOrPass));
    return chosen;
  }

  private Register bitOf(Operand thread) {
    return code.compute(Operator.SHIFT_LEFT, WORD, Operand.of(1), thread);
  }

  private Register lowestOf(Operand bits) {
    return code.compute(
        Operator.AND, WORD, bits, code.compute(Operator.SUBTRACT, WORD, ZERO, bits));
  }
}
