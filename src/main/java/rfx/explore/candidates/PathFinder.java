package rfx.explore.candidates;

import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rfx.graph.Op;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.Span;

/** Runs a thread with its reads left unknown, and goes both ways wherever they decide. */
final class PathFinder {
  private static final int MOST_PATHS = 20_000;
  private static final int MOST_STEPS = 2_000_000;
  private static final int MOST_EVENTS = 500;
  private static final int DEEPEST_FORMULA = 300;

  private record Held(Formula value, Sources sources) {}

  /** What a branch depends on, which holds for the events before the instruction {@code end}. */
  private record Control(Sources sources, int end) {}

  /** How often a loop has gone round, and how much the path had assumed when it last did. */
  private record Rounds(int count, int forks) {}

  private static final class State {
    final Held[] registers;
    final List<Path.Step> steps = new ArrayList<>();
    final List<Formula> conditions = new ArrayList<>();
    final List<Control> controls = new ArrayList<>();
    final Set<Span> choices = new LinkedHashSet<>();
    final Map<Observable, Formula> observed = new HashMap<>();
    final Map<Integer, Rounds> loops = new HashMap<>();
    int next;
    int forks;

    State(Held[] registers) {
      this.registers = registers;
    }

    State copy() {
      State copy = new State(registers.clone());
      copy.steps.addAll(steps);
      copy.conditions.addAll(conditions);
      copy.controls.addAll(controls);
      copy.choices.addAll(choices);
      copy.observed.putAll(observed);
      copy.loops.putAll(loops);
      copy.next = next;
      copy.forks = forks + 1;
      return copy;
    }
  }

  private final Formulas formulas;
  private final Function function;
  private final int thread;
  private final int unroll;
  private final boolean controlEnds;
  private final Set<Span> mayWrite = new HashSet<>();
  private final Deque<State> open = new ArrayDeque<>();
  private final List<Path> paths = new ArrayList<>();

  private PathFinder(Program program, int thread, int unroll, Formulas formulas) {
    this.formulas = formulas;
    this.thread = thread;
    this.unroll = unroll;
    function = program.functions().get(program.threads().get(thread).function());
    controlEnds = program.style().machine().endsControlWithTheBranch();
    for (int index = 0; index < function.code().size(); index++) {
      if (function.code().get(index) instanceof Instruction.Tagged event && event.op().writes()) {
        mayWrite.add(function.spans().get(index));
      }
    }
  }

  static List<Path> pathsOf(Program program, int thread, int unroll, Formulas formulas) {
    return new PathFinder(program, thread, unroll, formulas).find();
  }

  private List<Path> find() {
    Held[] registers = new Held[function.registers()];
    Arrays.fill(registers, constant(0));
    open.push(new State(registers));
    for (int steps = 0; !open.isEmpty(); steps++) {
      State state = open.pop();
      Span span = function.spans().get(state.next);
      if (steps > MOST_STEPS || paths.size() > MOST_PATHS || state.steps.size() > MOST_EVENTS) {
        throw new ProgramError(
            span,
            String.format(
                "a thread may make %d events, and go %,d ways; end this loop sooner, or use fewer branches",
                MOST_EVENTS, MOST_PATHS));
      }
      try {
        step(state, function.code().get(state.next), span);
      } catch (ArithmeticException undefined) {
        throw new ProgramError(span, "this " + undefined.getMessage());
      }
    }
    return paths;
  }

  /** Runs one instruction, and leaves the states that follow from it open. */
  private void step(State state, Instruction instruction, Span span) {
    if (instruction instanceof Instruction.Jump jump) {
      goTo(state, jump.target(), span);
    } else if (instruction instanceof Instruction.Branch branch) {
      branch(state, branch, span);
    } else if (instruction instanceof Instruction.Choose choose) {
      for (int number = choose.count() - 1; number >= 0; number--) {
        State chosen = state.copy();
        chosen.choices.add(span);
        chosen.registers[choose.to().index()] = constant(number);
        goTo(chosen, state.next + 1, span);
      }
    } else if (instruction instanceof Instruction.Assume assume) {
      if (assume(state, held(state, assume.condition()).value())) {
        goTo(state, state.next + 1, span);
      }
    } else if (instruction instanceof Instruction.Return) {
      end(state, Optional.empty());
    } else {
      perform(state, instruction, span);
      goTo(state, state.next + 1, span);
    }
  }

  private void perform(State state, Instruction instruction, Span span) {
    if (instruction instanceof Instruction.Move move) {
      state.registers[move.to().index()] = held(state, move.from());
    } else if (instruction instanceof Instruction.Compute compute) {
      Held left = held(state, compute.left());
      Held right = held(state, compute.right());
      Formula value =
          formulas.applied(compute.operator(), compute.type(), left.value(), right.value());
      set(state, compute.to(), value, left.sources().and(right.sources()), span);
    } else if (instruction instanceof Instruction.Convert convert) {
      Held from = held(state, convert.from());
      set(
          state,
          convert.to(),
          formulas.narrowed(convert.type(), from.value()),
          from.sources(),
          span);
    } else if (instruction instanceof Instruction.Pick pick) {
      Held from = held(state, pick.from());
      Sources sources = from.sources().and(held(state, pick.by()).sources().asPick());
      set(state, pick.to(), from.value(), sources, span);
    } else if (instruction instanceof Instruction.Tagged event) {
      add(state, event, span);
    } else if (instruction instanceof Instruction.Observe observe) {
      state.observed.put(observe.observable(), held(state, observe.value()).value());
    } else {
      throw new ProgramError(span, "rfx cannot run this in a kernel or assembly test");
    }
  }

  private static void set(
      State state, Operand.Register to, Formula value, Sources from, Span span) {
    if (value.depth > DEEPEST_FORMULA) {
      throw new ProgramError(
          span, "a value may be computed from a read in " + DEEPEST_FORMULA + " steps");
    }
    state.registers[to.index()] = new Held(value, from);
  }

  private void add(State state, Instruction.Tagged event, Span span) {
    int position = state.steps.size();
    Held address = held(state, event.address());
    Held operand = held(state, event.value());
    Formula result = event.op().reads() ? formulas.read(thread, position) : formulas.constant(0);
    Formula written =
        event.op() == Op.RMW
            ? formulas.applied(event.operator(), event.type(), result, operand.value())
            : formulas.narrowed(event.type(), operand.value());
    state.steps.add(
        new Path.Step(
            span,
            event,
            address.value(),
            written,
            held(state, event.partner()).value().form instanceof Formula.Read read
                ? read.position()
                : NONE,
            address.sources(),
            operand.sources(),
            state.controls.stream().map(Control::sources).reduce(Sources.NONE, Sources::and)));
    state.registers[event.result().index()] = new Held(result, Sources.of(position));
  }

  private void branch(State state, Instruction.Branch branch, Span span) {
    Held condition = held(state, branch.condition());
    state.controls.add(
        new Control(
            condition.sources(), controlEnds ? function.joinAfter(state.next) : Integer.MAX_VALUE));
    if (branch.yes() == branch.no() || condition.value().constant() != null) {
      goTo(state, condition.value().is(0) ? branch.no() : branch.yes(), span);
      return;
    }
    State no = state.copy();
    assume(
        no, formulas.applied(Operator.EQUAL, Scalar.I64, condition.value(), constant(0).value()));
    goTo(no, branch.no(), span);
    State yes = state.copy();
    assume(yes, condition.value());
    goTo(yes, branch.yes(), span);
  }

  /** False if the condition is 0 whatever is read. */
  private static boolean assume(State state, Formula condition) {
    if (condition.constant() == null) {
      state.conditions.add(condition);
    }
    return !condition.is(0);
  }

  /** A round in which nothing was read or chosen to decide it does not count against the bound. */
  private void goTo(State state, int target, Span span) {
    if (target <= state.next) {
      Rounds before = state.loops.getOrDefault(target, new Rounds(0, NONE));
      int count = before.count() + (before.forks() == state.forks ? 0 : 1);
      if (count > unroll) {
        end(state, Optional.of(span));
        return;
      }
      state.loops.put(target, new Rounds(count, state.forks));
    }
    state.controls.removeIf(control -> control.end() <= target);
    state.next = target;
    open.push(state);
  }

  private void end(State state, Optional<Span> cut) {
    List<Span> failed =
        state.choices.stream()
            .filter(mayWrite::contains)
            .filter(
                span ->
                    state.steps.stream()
                        .noneMatch(
                            step -> step.instruction().op().writes() && step.span().equals(span)))
            .toList();
    paths.add(new Path(state.steps, state.conditions, state.observed, failed, cut));
  }

  private Held held(State state, Operand operand) {
    return operand instanceof Operand.Register register
        ? state.registers[register.index()]
        : constant(((Operand.Constant) operand).value());
  }

  private Held constant(long value) {
    return new Held(formulas.constant(value), Sources.NONE);
  }
}
