package rfx.program.run;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import rfx.program.Address;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Allocate;
import rfx.program.Instruction.Assume;
import rfx.program.Instruction.Branch;
import rfx.program.Instruction.Call;
import rfx.program.Instruction.Choose;
import rfx.program.Instruction.CompareExchange;
import rfx.program.Instruction.Compute;
import rfx.program.Instruction.Convert;
import rfx.program.Instruction.Detach;
import rfx.program.Instruction.Exit;
import rfx.program.Instruction.Fail;
import rfx.program.Instruction.Fence;
import rfx.program.Instruction.Forget;
import rfx.program.Instruction.Free;
import rfx.program.Instruction.Freeze;
import rfx.program.Instruction.Holds;
import rfx.program.Instruction.Join;
import rfx.program.Instruction.Jump;
import rfx.program.Instruction.Load;
import rfx.program.Instruction.Lock;
import rfx.program.Instruction.Move;
import rfx.program.Instruction.Observe;
import rfx.program.Instruction.OwnCopy;
import rfx.program.Instruction.Print;
import rfx.program.Instruction.Refuse;
import rfx.program.Instruction.Return;
import rfx.program.Instruction.Spawn;
import rfx.program.Instruction.Store;
import rfx.program.Instruction.ThreadId;
import rfx.program.Instruction.TryLock;
import rfx.program.Instruction.Unlock;
import rfx.program.Instruction.Update;
import rfx.program.Instruction.Use;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Program;
import rfx.program.Span;
import rfx.program.run.Action.End.Way;
import rfx.program.run.History.Chain;

/** Runs a thread's instructions until one is an {@link Action}. */
final class Interpreter {
  private static final int MOST_STEPS = 50_000_000;
  private static final int MOST_STEPS_TO_A_LOOP = 1_000;
  private static final int DEEPEST_CALLS = 2_000;
  private static final int LONGEST_OUTPUT = 1 << 20;
  private static final int MOST_EXPERIMENTS = 10;

  private final ThreadState thread;
  private final History history;
  private final Accesses accesses;
  private boolean jumpedBack;

  Interpreter(ThreadState thread) {
    this.thread = thread;
    history = thread.history;
    accesses = new Accesses(thread);
  }

  /** Completes the instruction that is paused at an action, and runs on. */
  Action resume(Action paused, long answer, boolean undefined, boolean replaced) {
    Frame frame = thread.frame;
    Instruction instruction = frame.instruction();
    if (paused instanceof Action.Event) {
      history.events++;
      history.gaps = null;
    }
    try {
      if (instruction instanceof Spawn spawn) {
        frame.set(spawn.thread(), answer + 1, Taint.CLEAN);
        if (history.spawn(thread.span()) > MOST_EXPERIMENTS && !thread.isInALongRun()) {
          throw thread.tooLarge(
              "this loop runs the whole experiment again and again",
              "remove the loop: one round is enough");
        }
      } else if (instruction instanceof Join join) {
        frame.set(join.result(), answer, undefined ? Taint.UNDEFINED : Taint.CLEAN);
        history.join();
      } else if (instruction instanceof Choose choose) {
        if (choose.liberty() != null && answer != 0 && !thread.isInALongRun()) {
          history.takeLiberty(Futures.fingerprint(thread));
        } else if (choose.liberty() == null ? !choose.ordersOnly() : answer != 0) {
          history.excuses++;
        }
        frame.set(choose.to(), answer, Taint.CLEAN);
      } else {
        accesses.complete(paused, answer, undefined, replaced);
      }
    } catch (Halt halt) {
      return halt.action;
    }
    frame.next += instruction instanceof Instruction.Exit || history.pieces.done() > 0 ? 0 : 1;
    return run();
  }

  /** Goes on from the head of a loop, as if it were entered afresh. */
  Action goOn() {
    jumpedBack = false;
    return run();
  }

  Action run() {
    history.steps = thread.isInALongRun() ? 0 : history.steps;
    try {
      while (++history.steps <= MOST_STEPS) {
        if (history.steps % 65_536 == 0 && Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        Frame frame = thread.frame;
        Unsequenced open = history.unsequenced;
        if (open != null
            && (frame.depth < open.depth()
                || (frame.depth == open.depth() && frame.next >= open.end()))) {
          history.unsequenced = null;
        }
        Loop loop = history.pieces.done() > 0 ? null : frame.routine.loops[frame.next];
        Action.Looping stop = loop == null ? null : loop.arrive(thread, jumpedBack);
        jumpedBack = false;
        Action action =
            stop == null ? step(frame) : thread.isInALongRun() ? stop : thread.unlockAndStop(stop);
        if (action != null) {
          return action;
        }
      }
      throw thread.tooLarge(
          String.format(
              "a thread may take %,d steps %s",
              MOST_STEPS, thread.isInALongRun() ? "between two events" : "in one execution"),
          "shorten this loop");
    } catch (Halt halt) {
      return halt.action;
    } catch (ArithmeticException undefined) {
      return new Action.Refusal(thread.span(), "in some execution this " + undefined.getMessage());
    }
  }

  /** Runs on to the start of a loop, if that comes before any action or comparison of a read. */
  Optional<Loop> runToALoop(int read) {
    try {
      for (int steps = 0; steps < MOST_STEPS_TO_A_LOOP; steps++) {
        Loop loop = thread.frame.routine.loops[thread.frame.next];
        if (loop != null || compares(read) || step(thread.frame) != null) {
          return Optional.ofNullable(loop);
        }
      }
      return Optional.empty();
    } catch (Halt | ArithmeticException stopped) {
      return Optional.empty();
    }
  }

  private boolean compares(int read) {
    return thread.frame.instruction() instanceof Compute test
        && test.operator().compares()
        && thread.taint(test.left()).and(thread.taint(test.right())).dependsOn(read);
  }

  /** Runs one instruction, unless it is an action. */
  private @Nullable Action step(Frame frame) {
    Instruction instruction = frame.instruction();
    if (instruction instanceof Move move) {
      frame.set(move.to(), frame.value(move.from()), thread.taint(move.from()));
    } else if (instruction instanceof Compute compute) {
      compute(compute);
    } else if (instruction instanceof Use use) {
      use(use);
    } else if (instruction instanceof Branch branch) {
      branch(branch);
    } else if (instruction instanceof Convert convert) {
      long value = convert.type().convert(frame.value(convert.from()), convert.fromType());
      frame.set(convert.to(), value, thread.taint(convert.from()));
    } else if (instruction instanceof Forget forget) {
      frame.set(forget.register(), 0, Taint.UNDEFINED);
    } else if (instruction instanceof Jump jump) {
      jump(jump.target());
    } else if (instruction instanceof Call call) {
      call(call);
      return null;
    } else {
      Action action = act(instruction);
      thread.frame.next += action == null ? 1 : 0;
      return action;
    }
    frame.next++;
    return null;
  }

  /** The instructions that are, or may be, an action. The commonest come first. */
  private @Nullable Action act(Instruction instruction) {
    if (instruction instanceof Fence fence) {
      return accesses.fence(fence);
    } else if (instruction instanceof Load load) {
      return accesses.load(load);
    } else if (instruction instanceof Store store) {
      return accesses.store(store);
    } else if (instruction instanceof Return leaving) {
      return leave(leaving);
    } else if (instruction instanceof Update update) {
      return accesses.update(update);
    } else if (instruction instanceof CompareExchange exchange) {
      return accesses.exchange(exchange);
    } else if (instruction instanceof Free free) {
      return accesses.free(free);
    } else if (instruction instanceof Lock lock) {
      return accesses.lock(lock.address(), true);
    } else if (instruction instanceof TryLock attempt) {
      return accesses.lock(attempt.address(), false);
    } else if (instruction instanceof Unlock unlock) {
      return accesses.unlock(unlock);
    } else if (instruction instanceof Spawn spawn) {
      return spawn(spawn);
    } else if (instruction instanceof Join join) {
      return join(join);
    } else if (instruction instanceof Exit exit) {
      return exit(exit);
    } else if (instruction instanceof Choose choose) {
      return choose(choose);
    } else if (instruction instanceof Assume assume) {
      return decide(assume.condition()) ? null : new Action.Dropped(thread.span());
    } else if (instruction instanceof Fail fail) {
      return new Action.Failure(thread.span(), fail.memory(), fail.what(), Span.LIBRARY);
    } else if (instruction instanceof Refuse refuse) {
      return new Action.Refusal(thread.span(), refuse.problem());
    }
    runRare(instruction, thread.frame);
    return null;
  }

  private void runRare(Instruction instruction, Frame frame) {
    if (instruction instanceof Allocate allocation) {
      accesses.allocate(allocation);
    } else if (instruction instanceof OwnCopy own) {
      accesses.findOwnCopy(own);
    } else if (instruction instanceof Freeze freeze) {
      Taint taint = thread.taint(freeze.from());
      frame.set(
          freeze.to(),
          definedOrZero(freeze.from()),
          taint == Taint.UNDEFINED ? Taint.CLEAN : taint.withHoles(0));
    } else if (instruction instanceof Holds asked) {
      long mutex = thread.defined(asked.address());
      boolean holds = mutex == 0 ? !history.heldSince(0).isEmpty() : history.holds(mutex);
      frame.set(asked.to(), holds ? 1 : 0, Taint.CLEAN);
    } else if (instruction instanceof Detach detach) {
      history.detached = new Chain<>((int) thread.defined(detach.thread()) - 1, history.detached);
    } else if (instruction instanceof ThreadId id) {
      Allocator places = id.reusable() ? thread.allocator : null;
      history.knowsItsId = true;
      frame.set(id.to(), 1L + (places == null ? thread.thread : places.place()), Taint.CLEAN);
    } else if (instruction instanceof Observe observe) {
      long value = definedOrZero(observe.value());
      history.observed = new Chain<>(Map.entry(observe.observable(), value), history.observed);
    } else {
      print((Print) instruction);
    }
  }

  private long definedOrZero(Operand operand) {
    return thread.taint(operand) == Taint.UNDEFINED ? 0 : thread.frame.value(operand);
  }

  private void use(Use use) {
    Taint taint = thread.taint(use.from());
    if (taint == Taint.UNDEFINED) {
      throw thread.uninitialised("this reads " + use.name() + ", which is uninitialised");
    }
    thread.frame.set(use.to(), thread.frame.value(use.from()), taint);
  }

  private void compute(Compute compute) {
    Frame frame = thread.frame;
    Taint taint = thread.taint(compute.left()).and(thread.taint(compute.right()));
    long left = frame.value(compute.left());
    long right = frame.value(compute.right());
    long value = taint == Taint.UNDEFINED ? 0 : compute.of(left, right);
    if (Address.maker(left) != NONE || Address.maker(right) != NONE) {
      history.ordersAddresses |= looksAtMakers(compute.operator(), left, right, value);
    }
    frame.set(compute.to(), value, taint.knob == NONE ? taint.withHoles(0) : Taint.CLEAN);
  }

  /**
   * False for the arithmetic of pointers and their tags, and for comparisons that any layout
   * answers alike.
   */
  private static boolean looksAtMakers(Operator operator, long left, long right, long result) {
    int first = Address.maker(left);
    int second = Address.maker(right);
    boolean one = first == NONE || second == NONE;
    return switch (operator) {
      case EQUAL, UNEQUAL -> false;
      case ADD, SUBTRACT, AND, OR, XOR ->
          one
              ? Address.maker(result) != Math.max(first, second)
                  && (result & Address.MAKER_BITS) != 0
              : first != second;
      case SHIFT_RIGHT -> right < Address.BITS;
      default -> !operator.decides() || (!one && first != second);
    };
  }

  private void jump(int target) {
    jumpedBack = target <= thread.frame.next;
    thread.frame.next = target - 1;
  }

  private void branch(Branch branch) {
    // A check for undefined behaviour is in no compiled program, so nothing depends on it.
    boolean checks = thread.frame.routine.code[branch.yes()] instanceof Fail fail && fail.memory();
    int target =
        (checks ? thread.defined(branch.condition()) != 0 : decide(branch.condition()))
            ? branch.yes()
            : branch.no();
    Loop.Exit exit = thread.frame.routine.exits[thread.frame.next];
    if (exit != null && exit.target == target && !thread.rules.endless().isEmpty()) {
      history.leave(exit);
    }
    jump(target);
  }

  private boolean decide(Operand operand) {
    long value = thread.defined(operand);
    thread.dependOn(thread.taint(operand));
    return value != 0;
  }

  private Routine routineAt(Operand callee) {
    long address = thread.frame.value(callee);
    if (!decide(callee) || thread.code.program().functionAt(address) == NONE) {
      throw thread.misuse(
          "this calls " + (address == 0 ? "a null pointer" : "something that is no function"));
    }
    return thread.code.routine(Address.number(address));
  }

  private void call(Call call) {
    Frame caller = thread.frame;
    if (caller.depth == DEEPEST_CALLS) {
      throw thread.refusal(
          String.format(
              "calls may be nested %,d deep; write this recursion as a loop", DEEPEST_CALLS));
    }
    Frame callee = new Frame(routineAt(call.callee()), caller, thread.span());
    int given = Math.min(call.arguments().size(), callee.routine.function.parameters());
    for (int i = 0; i < given; i++) {
      callee.values[i] = caller.value(call.arguments().get(i));
      callee.taints[i] = thread.taint(call.arguments().get(i));
    }
    thread.frame = callee;
  }

  private @Nullable Action leave(Return leaving) {
    Frame callee = thread.frame;
    if (callee.caller == null) {
      return end(leaving.values(), Way.RETURN);
    }
    Frame caller = new Frame(callee.caller);
    List<Operand.Register> results = ((Call) caller.instruction()).results();
    for (int i = 0; i < results.size(); i++) {
      boolean given = i < leaving.values().size();
      caller.set(
          results.get(i),
          given ? callee.value(leaving.values().get(i)) : 0,
          given ? thread.taint(leaving.values().get(i)) : Taint.UNDEFINED);
    }
    thread.frame = caller;
    return null;
  }

  /** A thread that ends inside a call first ends the lives of its shared locals, one at a time. */
  private Action exit(Exit exit) {
    for (OwnMemory.Held held : thread.memory.objects()) {
      Block block = held.block;
      if (block.shared() && block.kind() == Block.Kind.STACK && !exit.wholeProcess()) {
        Free how = new Free(Operand.of(block.address()), Instruction.Storage.STACK);
        return new Action.Free(thread.origin(), block.address(), block, how);
      }
    }
    return end(List.of(exit.result()), exit.wholeProcess() ? Way.PROCESS_EXIT : Way.THREAD_EXIT);
  }

  private Action end(List<Operand> results, Way way) {
    boolean undefined = results.isEmpty() || thread.taint(results.get(0)) == Taint.UNDEFINED;
    // Dependencies do not cross threads, so the result counts as deciding the end.
    thread.dependOn(undefined ? Taint.CLEAN : thread.taint(results.get(0)));
    return new Action.End(
        thread.span(), undefined ? 0 : thread.frame.value(results.get(0)), undefined, way);
  }

  private Action spawn(Spawn spawn) {
    String function = nameOfStart(spawn);
    for (Operand argument : spawn.arguments()) {
      thread.dependOn(thread.taint(argument));
    }
    return new Action.Spawn(thread.origin(), spawn.name().isEmpty() ? function : spawn.name());
  }

  /** A library's wrapper that is handed a function is named after that. */
  private String nameOfStart(Spawn spawn) {
    Function start = routineAt(spawn.callee()).function;
    long first = spawn.arguments().isEmpty() ? 0 : thread.frame.value(spawn.arguments().get(0));
    Program program = thread.code.program();
    int handed = start.isLibrary() ? program.functionAt(first) : NONE;
    return (handed == NONE ? start : program.functions().get(handed)).name();
  }

  private Action join(Join join) {
    thread.dependOn(thread.taint(join.thread()));
    long number = thread.defined(join.thread()) - 1;
    if (number < 0 || number > Integer.MAX_VALUE) {
      throw thread.misuse("this joins something that is no thread");
    }
    return new Action.Join(thread.origin(), (int) number);
  }

  private @Nullable Action choose(Choose choose) {
    if (choose.liberty() != null && history.tookLiberty(thread)) {
      thread.frame.set(choose.to(), 0, Taint.CLEAN);
      return null;
    }
    if (choose.ordersOnly() && history.unsequenced == null) {
      Frame frame = thread.frame;
      history.unsequenced =
          new Unsequenced(
              thread.span(),
              history.events,
              frame.depth,
              frame.routine.function.joinAfter(frame.next));
    }
    return new Action.Choose(thread.span(), choose.count(), choose.ordersOnly(), choose.liberty());
  }

  private void print(Print print) {
    String text;
    try {
      text =
          Printf.format(
              print.format(), print.values().stream().mapToLong(thread::defined).toArray());
    } catch (IllegalArgumentException unknown) {
      throw thread.refusal(String.valueOf(unknown.getMessage()));
    }
    history.ordersAddresses |=
        print.values().stream().anyMatch(each -> Address.maker(thread.frame.value(each)) != NONE);
    history.printedLength += text.length();
    if (history.printedLength > LONGEST_OUTPUT) {
      throw thread.tooLarge(
          String.format("a thread may print %,d bytes", LONGEST_OUTPUT), "print less");
    }
    history.change();
    history.printed = new Chain<>(new ThreadState.Printed(history.events, text), history.printed);
  }
}
