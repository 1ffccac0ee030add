package rfx.program.build;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.build.Sleepers.Task;

/** What every language's library builds its threads, locks and waits from. */
public interface ThreadPrimitive {
  /** Adds its code, and gives its result, which is undefined if it has none. */
  Operand lower(ProgramBuilder program, FunctionBuilder code, List<Operand> given);

  /** Null if there is none of this name. */
  static @Nullable ThreadPrimitive named(String name) {
    return switch (name) {
      case "join" -> step((result, given) -> new Instruction.Join(result, given.get(0)));
      case "detach" -> step((result, given) -> new Instruction.Detach(given.get(0)));
      case "self", "id" -> step((result, given) -> new Instruction.ThreadId(result));
      case "lock" -> step((result, given) -> new Instruction.Lock(given.get(0)));
      case "try_lock" -> step((result, given) -> new Instruction.TryLock(result, given.get(0)));
      case "unlock" -> step((result, given) -> new Instruction.Unlock(given.get(0)));
      case "holds" -> step((result, given) -> new Instruction.Holds(result, given.get(0)));
      case "wait" -> call(name, ConditionVariables::waitOn);
      case "wait_for" -> call(name, ConditionVariables::waitFor);
      case "notify_one" -> notifying(Task.WAKE_ONE);
      case "notify_all" -> notifying(Task.WAKE_ALL);
      case "enlist" -> call(Task.ENLIST);
      case "sleep" -> call(Task.SLEEP);
      case "wake_one" -> call(Task.WAKE_ONE);
      case "wake_all" -> call(Task.WAKE_ALL);
      case "queue_of" -> (program, code, given) -> Sleepers.queueOf(program, code, given.get(0));
      default -> null;
    };
  }

  private static ThreadPrimitive step(BiFunction<Register, List<Operand>, Instruction> step) {
    return (program, code, given) -> {
      Register result = code.register();
      code.add(step.apply(result, given));
      return result;
    };
  }

  private static ThreadPrimitive call(
      String name, BiConsumer<ProgramBuilder, FunctionBuilder> body) {
    return (program, code, given) ->
        code.call(program.once(name, given.size(), own -> body.accept(program, own)), given);
  }

  private static ThreadPrimitive call(Task task) {
    return (program, code, given) -> Sleepers.call(program, code, task, given);
  }

  /** Only a condition variable's mutex synchronises. */
  private static ThreadPrimitive notifying(Task task) {
    return (program, code, given) ->
        Sleepers.call(program, code, task, List.of(given.get(0), Operand.Order.of(Mode.RLX)));
  }
}
