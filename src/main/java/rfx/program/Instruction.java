package rfx.program;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.program.Operand.Register;

/**
 * One step of a function. A target is the index of an instruction of the same function, and each
 * jump backwards ends a round of a loop.
 *
 * <p>An access takes its order as an operand, and drops the half that means nothing for it: a
 * release load is relaxed. A plain access may cover several that others make; an atomic one must be
 * the smallest at its address.
 */
public sealed interface Instruction {
  /** Whether it gives a register the value of its one operand. */
  default boolean isCopy() {
    return this instanceof Move || this instanceof Use;
  }

  /** Whether it only sets a register from registers and constants. */
  default boolean isPure() {
    return isCopy() || this instanceof Compute || this instanceof Convert || this instanceof Forget;
  }

  /** Whether it only computes or jumps. A relaxed fence does nothing at all. */
  default boolean isSilent() {
    return isPure()
        || Operands.jumps(this)
        || (this instanceof Fence fence && fence.order().is(Mode.RLX));
  }

  /** Copies a value, even an undefined one. */
  record Move(Register to, Operand from) implements Instruction {}

  /** As Move, but an undefined value is a read of the uninitialised variable with this name. */
  record Use(Register to, Operand from, String name) implements Instruction {}

  /** As Move, but what is undefined becomes 0, as the neighbours of a bit-field must. */
  record Freeze(Register to, Operand from) implements Instruction {}

  /** Makes a register undefined again. */
  record Forget(Register register) implements Instruction {}

  /** With {@code exact}, a result that does not fit its signed type is undefined, as in C. */
  record Compute(
      Register to, Operator operator, Scalar type, Operand left, Operand right, boolean exact)
      implements Instruction {
    public Compute(Register to, Operator operator, Scalar type, Operand left, Operand right) {
      this(to, operator, type, left, right, false);
    }

    /** Throws an ArithmeticException where the result is undefined. */
    public long of(long a, long b) {
      if (exact && operator.overflows(type, a, b)) {
        throw new ArithmeticException(
            "overflows a signed integer, which C leaves undefined; use an unsigned one");
      }
      return operator.apply(type, a, b);
    }
  }

  record Convert(Register to, Scalar type, Operand from, Scalar fromType) implements Instruction {}

  record Jump(int target) implements Instruction {}

  /** Goes to {@code yes} if the condition is not 0. */
  record Branch(Operand condition, int yes, int no) implements Instruction {}

  /** Calls the function at an address. Missing arguments and results are undefined. */
  record Call(List<Register> results, Operand callee, List<Operand> arguments)
      implements Instruction {}

  /** Frees nothing. It ends the thread if this is its first function. */
  record Return(List<Operand> values) implements Instruction {}

  /** Where an object lives. On the heap, C++ frees only with the partner of what allocated. */
  enum Storage {
    STACK,
    HEAP,
    NEW,
    NEW_ARRAY
  }

  /**
   * Makes an object. A local variable may simply be one: those whose address goes nowhere become
   * registers.
   *
   * @param type the object's, or each element's if the size is a multiple of it
   * @param name a local's name, empty for a temporary; on the heap a noun, as in {@code node#2}
   */
  record Allocate(
      Register to, Operand bytes, Type type, String name, Storage storage, boolean zeroed)
      implements Instruction {}

  /**
   * Ends an object's life. Freeing null on the heap does nothing.
   *
   * @param type what the object must be, where its destructor was chosen by that; else null
   */
  record Free(Operand address, Storage storage, Type.@Nullable Struct type) implements Instruction {
    public Free(Operand address, Storage storage) {
      this(address, storage, null);
    }
  }

  /** The address of this thread's copy of a global. */
  record OwnCopy(Register to, int global) implements Instruction {}

  /**
   * A read.
   *
   * @param copying whether uninitialised memory gives an undefined value, which can be stored
   *     again, instead of a finding
   */
  record Load(Register to, Operand address, Scalar type, Operand order, boolean copying)
      implements Instruction {}

  record Store(Operand address, Operand value, Scalar type, Operand order) implements Instruction {}

  /** An RMW that gives the old value. */
  record Update(
      Register old, Operand address, Operator operator, Operand operand, Scalar type, Operand order)
      implements Instruction {}

  /** Gives the value that it saw, and whether it replaced it. */
  record CompareExchange(
      Register seen,
      Register replaced,
      Operand address,
      Operand expected,
      Operand desired,
      Scalar type,
      Operand success,
      Operand failure,
      boolean weak)
      implements Instruction {}

  /** A fence. A relaxed one whose knob is a gap only marks where a fix could put one. */
  record Fence(Operand order) implements Instruction {}

  /**
   * An event of a processor or of the kernel, which has tags where C11 has an order.
   *
   * @param result what it reads, or else a 0 that depends on it
   * @param address for a fence, 0 unless it names a location
   * @param operator what an RMW of one event applies to the old value and {@code value}
   * @param partner for the write of an RMW of two events, the result of its read; else a constant
   */
  record Tagged(
      Register result,
      Op op,
      Operand address,
      Operator operator,
      Operand value,
      Scalar type,
      List<String> tags,
      Operand partner)
      implements Instruction {}

  /** Copies a value that another has picked, which is Arm's weaker kind of dependency. */
  record Pick(Register to, Operand from, Operand by) implements Instruction {}

  /** Waits for a mutex, which is an I32 that is 0 when free. */
  record Lock(Operand address) implements Instruction {}

  /** Takes a mutex if it is free, and says whether it did. */
  record TryLock(Register locked, Operand address) implements Instruction {}

  record Unlock(Operand address) implements Instruction {}

  /** Says whether this thread holds a mutex, or for null any mutex. It makes no event. */
  record Holds(Register to, Operand address) implements Instruction {}

  /** Starts a thread, and gives its {@link ThreadId}. An empty name means the function's. */
  record Spawn(Register thread, Operand callee, List<Operand> arguments, String name)
      implements Instruction {}

  /** Waits for a thread, and gives the first value that it returned. */
  record Join(Register result, Operand thread) implements Instruction {}

  /** Says that nobody will join a thread, which may then stay blocked once main has returned. */
  record Detach(Operand thread) implements Instruction {}

  /**
   * This thread's number, from 1.
   *
   * @param reusable whether it may be that of a thread which ended before this one started
   */
  record ThreadId(Register to, boolean reusable) implements Instruction {
    public ThreadId(Register to) {
      this(to, false);
    }
  }

  /**
   * Ends the thread at once. After a whole process's exit the others run on, but cannot hang, and
   * no join of this one returns.
   */
  record Exit(Operand result, boolean wholeProcess) implements Instruction {}

  /**
   * Gives each number below a count in some execution.
   *
   * @param ordersOnly whether it only picks the order of unsequenced accesses, so that executions
   *     which differ in nothing else count once
   * @param liberty what the answer 1 stands for, if 0 is the usual course. Nothing relies on it to
   *     end a wait, and a thread does not take it twice in the same state
   */
  record Choose(Register to, int count, boolean ordersOnly, @Nullable Liberty liberty)
      implements Instruction {
    public Choose(Register to, int count, boolean ordersOnly) {
      this(to, count, ordersOnly, null);
    }

    public static Choose liberty(Register taken, Liberty liberty) {
      return new Choose(taken, 2, false, liberty);
    }
  }

  /** Drops the execution if the condition is 0. */
  record Assume(Operand condition) implements Instruction {}

  /**
   * A failed assertion, a panic or an abort; or, with {@code memory}, a misuse of memory.
   *
   * @param what a clause for the finding, such as "the assertion r == 1 fails"
   * @param asserted whether it is an assertion, which a proof then sets out to show
   */
  record Fail(String what, boolean memory, boolean asserted) implements Instruction {
    public Fail(String what, boolean memory) {
      this(what, memory, false);
    }
  }

  /**
   * Stands for code that rfx cannot run. It is an error only if an execution gets here.
   *
   * @param isGuard whether it only guards code that does run, and is not expected to be reached
   */
  record Refuse(String problem, boolean isGuard) implements Instruction {
    public Refuse(String problem) {
      this(problem, false);
    }
  }

  /**
   * Appends to standard output. The format is printf's, without length modifiers and with {@code
   * %b} for binary and {@code %r} for a float's shortest form; values are 64 bits wide. It has no
   * {@code %s}: print a string's bytes with {@code %c}.
   */
  record Print(String format, List<Operand> values) implements Instruction {}

  /** Gives an observable its final value, unless this thread does so again later. */
  record Observe(Observable observable, Operand value) implements Instruction {}
}
