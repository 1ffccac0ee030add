package rfx.program.build;

import java.util.List;
import rfx.graph.Mode;
import rfx.program.Instruction.Choose;
import rfx.program.Instruction.Lock;
import rfx.program.Instruction.Return;
import rfx.program.Instruction.Unlock;
import rfx.program.Liberty;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.Sleepers.Task;

/**
 * The waits on a condition variable, for every language. One is a queue of {@link Sleepers}, whose
 * key is their mutex. Its accesses are relaxed: only the mutex synchronises.
 *
 * <p>A wait may wake spuriously. Nothing relies on that, so a lost wake-up is a hang.
 */
final class ConditionVariables {
  private static final Order RELAXED = Order.of(Mode.RLX);

  private ConditionVariables() {}

  /** Writes a function of the variable's address and the mutex's. */
  static void waitOn(ProgramBuilder program, FunctionBuilder code) {
    Operand sleeps = code.isZero(liberty(code, Liberty.WAKE_UP));
    await(program, code, sleeps, Task.SLEEP, List.of(RELAXED));
  }

  /**
   * As {@link #waitOn}, and says whether the time ran out. That may happen at any moment, even once
   * the thread has used up a notification.
   */
  static void waitFor(ProgramBuilder program, FunctionBuilder code) {
    Register notified = code.copyOf(Operand.of(0));
    Register timedOut = code.copyOf(Operand.of(1));
    code.when(
        liberty(code, Liberty.EARLY_END),
        () -> {
          code.add(new Choose(notified, 3, false));
          code.move(timedOut, code.compute(Operator.EQUAL, Scalar.I64, notified, Operand.of(2)));
        });
    await(program, code, notified, Task.ASSUME_WOKEN, List.of());
    code.add(new Return(List.of(timedOut)));
  }

  private static Register liberty(FunctionBuilder code, Liberty liberty) {
    Register taken = code.register();
    code.add(Choose.liberty(taken, liberty));
    return taken;
  }

  /** Gives the mutex back and takes it again. If it sleeps, it does a task between the two. */
  private static void await(
      ProgramBuilder program,
      FunctionBuilder code,
      Operand sleeps,
      Task task,
      List<Operand> given) {
    Operand mutex = code.parameter(1);
    code.when(
        sleeps,
        () -> {
          Register earlier =
              Sleepers.call(program, code, Task.ENLIST, List.of(code.parameter(0), mutex, RELAXED));
          code.failIf(
              Sleepers.call(program, code, Task.DIFFER, List.of(earlier, mutex)),
              "this waits on a condition variable on which a thread waits with another mutex",
              true);
        });
    code.add(new Unlock(mutex));
    code.when(sleeps, () -> Sleepers.call(program, code, task, given));
    code.add(new Lock(mutex));
  }
}
