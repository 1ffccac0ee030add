package rfx.program.pass;

import static rfx.graph.Execution.NONE;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.program.Address;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.*;
import rfx.program.Instruction.Call;
import rfx.program.Instruction.CompareExchange;
import rfx.program.Instruction.Compute;
import rfx.program.Instruction.Convert;
import rfx.program.Instruction.Fail;
import rfx.program.Instruction.Fence;
import rfx.program.Instruction.Load;
import rfx.program.Instruction.Return;
import rfx.program.Instruction.Store;
import rfx.program.Instruction.Update;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;
import rfx.program.Program;

/**
 * Finds the functions that only pass their arguments on to one atomic operation, as a project's
 * portability layer does. What such a function does is its caller's doing, and a fix leaves it
 * alone, since other callers share it. None in the main file counts, where the user can see it.
 */
public final class Wrappers {
  private static final int LARGEST = 400;
  private static final int DEEPEST = 8;

  private final Program program;
  private final Passes passes;
  private final Map<Integer, Boolean> known = new HashMap<>();
  private int depth;

  public Wrappers(Program program, Passes passes) {
    this.program = program;
    this.passes = passes;
  }

  /** The knobs, by index, in wrappers and in helpers that never come to an atomic operation. */
  public static Set<Integer> knobsOf(Program program) {
    Wrappers wrappers = new Wrappers(program, new Passes(program, Set.of()));
    BitSet synchronising = synchronising(program.functions());
    return IntStream.range(0, program.functions().size())
        .filter(number -> !synchronising.get(number) || wrappers.includes(number))
        .boxed()
        .flatMap(number -> program.functions().get(number).code().stream())
        .flatMap(instruction -> Operands.readBy(instruction).stream())
        .filter(Operand.Order.class::isInstance)
        .map(order -> ((Operand.Order) order).knob())
        .collect(Collectors.toSet());
  }

  /** The functions that may come to an atomic operation, themselves or through a call. */
  private static BitSet synchronising(List<Function> functions) {
    BitSet found = new BitSet();
    for (int before = -1; before != found.cardinality(); ) {
      before = found.cardinality();
      for (int number = functions.size() - 1; number >= 0; number--) {
        if (!found.get(number)
            && functions.get(number).code().stream().anyMatch(step -> synchronises(step, found))) {
          found.set(number);
        }
      }
    }
    return found;
  }

  private static boolean synchronises(Instruction step, BitSet functions) {
    return step instanceof Call call
        ? !(call.callee() instanceof Operand.Constant address)
            || functions.get(Address.number(address.value()))
        : inputsOfOperation(step) != null;
  }

  /** Whether the function with a number is one. */
  public boolean includes(int number) {
    Boolean answer = known.get(number);
    if (answer == null) {
      known.put(number, false);
      Function written = program.functions().get(number);
      depth++;
      answer =
          depth <= DEEPEST
              && written.code().size() <= LARGEST
              && written.spans().stream().anyMatch(span -> !span.file().label().isEmpty())
              && forwards(passes.simplified(number));
      depth--;
      known.put(number, answer);
    }
    return answer;
  }

  /**
   * The operation may stand in several branches, as where it switches over the order, or in a loop
   * that waits for a value which the caller gives.
   */
  private boolean forwards(Function function) {
    List<Instruction> code = function.code();
    Set<Operand> given = new HashSet<>();
    IntStream.range(0, function.parameters()).mapToObj(Register::new).forEach(given::add);
    BitSet afterOperation = new BitSet();
    boolean found = false;
    boolean loops = false;
    boolean comparesWithGiven = false;
    for (int at = 0; at < code.size(); at++) {
      Instruction step = code.get(at);
      List<Operand> inputs = inputsOf(step);
      if (inputs != null) {
        if (afterOperation.get(at) || !given.containsAll(inputs)) {
          return false;
        }
        found = true;
      } else if (isCopy(step, given)) {
        given.addAll(Operands.setBy(step));
      } else if (!isLocal(step, given)) {
        return false;
      }
      comparesWithGiven |=
          step instanceof Compute test
              && afterOperation.get(at)
              && (given.contains(test.left()) || given.contains(test.right()));
      for (int next : Operands.successors(step, at)) {
        loops |= next <= at;
        afterOperation.set(
            next, afterOperation.get(next) || afterOperation.get(at) || inputs != null);
      }
    }
    return found && (!loops || comparesWithGiven);
  }

  /** What an atomic operation or a call of a wrapper works on, but for orders; else null. */
  private @Nullable List<Operand> inputsOf(Instruction step) {
    int callee = program.calleeOf(step);
    // A constant after the address may be an order.
    return callee != NONE && includes(callee)
        ? ((Call) step).arguments().stream().limit(1).toList()
        : inputsOfOperation(step);
  }

  private static @Nullable List<Operand> inputsOfOperation(Instruction step) {
    if (step instanceof Load load && !load.order().isPlain()) {
      return List.of(load.address());
    } else if (step instanceof Store store && !store.order().isPlain()) {
      return List.of(store.address(), store.value());
    } else if (step instanceof Update update) {
      return List.of(update.address(), update.operand());
    } else if (step instanceof CompareExchange exchange) {
      return List.of(exchange.address(), exchange.expected(), exchange.desired());
    }
    return step instanceof Fence && !step.isSilent() ? List.of() : null;
  }

  private static boolean isCopy(Instruction step, Set<Operand> given) {
    boolean keeps =
        step.isCopy()
            || step instanceof Convert
            || step instanceof Load
            || (step instanceof Compute sum && sum.right().equals(Operand.of(0)));
    return keeps && given.contains(Operands.readBy(step).get(0));
  }

  /**
   * A compare-exchange of C's writes back through a pointer that it was given, and a pause is a
   * call of a function that does nothing.
   */
  private boolean isLocal(Instruction step, Set<Operand> given) {
    int callee = program.calleeOf(step);
    return step.isSilent()
        || step instanceof Return
        || step instanceof Fail
        || (step instanceof Store store && given.contains(store.address()))
        || (callee != NONE
            && program.functions().get(callee).code().stream()
                .allMatch(
                    each -> each instanceof Return || (each instanceof Fence && each.isSilent())));
  }
}
