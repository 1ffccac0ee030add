package rfx.program.pass;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.program.Instruction;
import rfx.program.Instruction.Branch;
import rfx.program.Instruction.Call;
import rfx.program.Instruction.Compute;
import rfx.program.Instruction.Convert;
import rfx.program.Instruction.Load;
import rfx.program.Instruction.Store;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;

/**
 * Tells whether a loop is counted: every way round it tests one counter against a limit, and steps
 * it towards that limit. It follows those ways with symbols for the values. The loop bound spares a
 * counted loop, so a wrong yes can cost an answer but never change one.
 */
final class Counting {
  private static final int MOST_STEPS = 200_000;

  private sealed interface Value {}

  private record Known(long value) implements Value {}

  /** What some instruction gave. Only its copies are equal to it. */
  private static final class Unknown implements Value {}

  /** The same in every round, unless plain memory changes. */
  private enum Steady implements Value {
    VALUE
  }

  /**
   * What a variable held when the round began, since then moved up (1), down (-1) or not at all.
   * The variable is a register, or the complement of one that points to a local.
   */
  private record Counter(int variable, int moved) implements Value {}

  /**
   * A condition. Each outcome shows that some counters have yet to get to a limit, by moving in the
   * given direction or, for 0, in either.
   */
  private record Test(Set<Counter> ifTrue, Set<Counter> ifFalse) implements Value {
    Test negated() {
      return new Test(/* ifTrue= */ ifFalse, /* ifFalse= */ ifTrue);
    }
  }

  /** A point on a way round. A variable without a value is steady or unknown. */
  private record Point(int index, Map<Integer, Value> values, Set<Counter> tested) {}

  private final Flow flow;
  private final List<Instruction> code;
  private final LoopShape loop;
  private final Liveness liveness;
  private final BitSet assigned;
  private final BitSet locals = new BitSet();
  private final Set<Point> met = new HashSet<>();
  private final Deque<Point> open = new ArrayDeque<>();

  /** The counters that every way so far has tested and stepped; null before the first. */
  private @Nullable Set<Counter> candidates;

  private int steps;

  private Counting(Flow flow, LoopShape loop, Liveness liveness) {
    this.flow = flow;
    this.loop = loop;
    this.liveness = liveness;
    code = flow.code;
    assigned = flow.setBy(loop.body());
    for (int index = 0; index < code.size(); index++) {
      if (flow.makesALocal(index)) {
        locals.set(flow.sets[index][0]);
      }
    }
    locals.andNot(assigned);
  }

  static boolean isCounted(Flow flow, LoopShape loop, Liveness liveness) {
    return new Counting(flow, loop, liveness).decide();
  }

  private boolean decide() {
    Map<Integer, Value> first = new HashMap<>();
    for (int register : liveness.at(loop.head())) {
      int variable = locals.get(register) ? ~register : register;
      if (variable < 0 || assigned.get(register)) {
        first.put(variable, new Counter(variable, 0));
      }
    }
    open.push(new Point(loop.head(), first, Set.of()));
    while (!open.isEmpty() && steps < MOST_STEPS && (candidates == null || !candidates.isEmpty())) {
      follow(open.pop());
    }
    return open.isEmpty() && candidates != null && !candidates.isEmpty();
  }

  /** Runs up to the next jump. */
  private void follow(Point from) {
    Map<Integer, Value> values = new HashMap<>(from.values());
    int index = from.index();
    for (; !Operands.jumps(code.get(index)); index++, steps++) {
      run(index, values);
    }
    steps++;
    int[] targets = Liveness.waysOn(code, index);
    Value condition =
        targets.length == 2 ? valueOf(((Branch) code.get(index)).condition(), values) : null;
    Test test = asTest(condition);
    for (int way = 0; way < targets.length; way++) {
      Known outcome = new Known(1 - way);
      if (condition instanceof Known known && (known.value() == 0) != (way == 1)) {
        continue;
      }
      Map<Integer, Value> after = new HashMap<>(values);
      if (condition instanceof Unknown || condition instanceof Test) {
        after.replaceAll((variable, value) -> value.equals(condition) ? outcome : value);
      }
      if (targets[way] <= index && targets[way] != loop.head()) {
        after.values().removeIf(Counting::isSteady); // An inner loop may step it.
      }
      after.values().removeIf(Unknown.class::isInstance);
      arrive(targets[way], after, union(from.tested(), way == 0 ? test.ifTrue : test.ifFalse));
    }
  }

  private void arrive(int target, Map<Integer, Value> values, Set<Counter> tested) {
    if (target == loop.head()) {
      Set<Counter> counting = new HashSet<>();
      for (Counter goal : tested) {
        if (values.get(goal.variable()) instanceof Counter now
            && now.variable() == goal.variable()
            && now.moved() != 0
            && now.moved() != -goal.moved()
            && (candidates == null || candidates.contains(now))) {
          counting.add(now);
        }
      }
      candidates = counting;
    } else if (loop.body().get(target)) {
      values.keySet().removeIf(variable -> variable >= 0 && !liveness.matters(variable, target));
      Point point = new Point(target, values, tested);
      if (met.add(point)) {
        open.push(point);
      }
    }
  }

  private void run(int index, Map<Integer, Value> values) {
    Instruction instruction = code.get(index);
    if (instruction instanceof Store store && isLocal(store.address())) {
      Value stored = valueOf(store.value(), values);
      values.compute(~flow.reads[index][0], (variable, old) -> stored);
    }
    Value result = Objects.requireNonNullElse(resultOf(instruction, values), new Unknown());
    for (int register : flow.sets[index]) {
      values.put(register, result);
    }
  }

  private @Nullable Value resultOf(Instruction instruction, Map<Integer, Value> values) {
    if (instruction.isCopy()) {
      return valueOf(Operands.readBy(instruction).get(0), values);
    }
    if (instruction instanceof Convert convert) {
      Value value = valueOf(convert.from(), values);
      return value instanceof Known known
          ? new Known(convert.type().convert(known.value(), convert.fromType()))
          : value;
    }
    if (instruction instanceof Compute compute) {
      return resultOf(compute, valueOf(compute.left(), values), valueOf(compute.right(), values));
    }
    if (instruction instanceof Load load && isLocal(load.address())) {
      Value value = values.get(~((Register) load.address()).index());
      return value instanceof Counter counter && counter.moved() == 0 && !isStoredTo(load.address())
          ? Steady.VALUE
          : value;
    }
    boolean looksUp =
        instruction instanceof Call
            || (instruction instanceof Load load && load.order().is(Mode.NA));
    return looksUp
            && Operands.readBy(instruction).stream()
                .allMatch(each -> isSteady(valueOf(each, values)))
        ? Steady.VALUE
        : null;
  }

  private static @Nullable Value resultOf(
      Compute compute, @Nullable Value left, @Nullable Value right) {
    if (isSteady(left) && isSteady(right)) {
      return left instanceof Known first
              && right instanceof Known second
              && compute.operator().decides()
              && !compute.type().isFloat()
          ? new Known(compute.operator().apply(compute.type(), first.value(), second.value()))
          : Steady.VALUE;
    }
    if (left instanceof Test || right instanceof Test) {
      return combined(compute, asTest(left), right);
    }
    boolean counterFirst = left instanceof Counter;
    Value other = counterFirst ? right : left;
    if (!((counterFirst ? left : right) instanceof Counter counter) || !isSteady(other)) {
      return null;
    }
    int side = counterFirst ? 1 : -1;
    Set<Counter> either = Set.of(new Counter(counter.variable(), 0));
    Test below =
        new Test(
            Set.of(new Counter(counter.variable(), side)),
            Set.of(new Counter(counter.variable(), -side)));
    int step = other instanceof Known known ? signOf(compute, known) : 0;
    return switch (compute.operator()) {
      case ADD -> stepped(counter, step);
      case SUBTRACT -> counterFirst ? stepped(counter, -step) : null;
      case LESS, AT_MOST -> below;
      case GREATER, AT_LEAST -> below.negated();
      case UNEQUAL -> new Test(either, Set.of());
      case EQUAL -> new Test(Set.of(), either);
      default -> null;
    };
  }

  private static int signOf(Compute compute, Known step) {
    return Long.signum(
        compute.type().isFloat() ? step.value() : step.value() << (64 - 8 * compute.type().size()));
  }

  private static @Nullable Counter stepped(Counter counter, int step) {
    return step == 0 || step == -counter.moved() ? null : new Counter(counter.variable(), step);
  }

  /** An operator on truth values. */
  private static @Nullable Value combined(Compute compute, Test left, @Nullable Value right) {
    long constant = right instanceof Known known ? known.value() : -1;
    return switch (compute.operator()) {
      case AND -> new Test(union(left.ifTrue, asTest(right).ifTrue), Set.of());
      case OR -> new Test(Set.of(), union(left.ifFalse, asTest(right).ifFalse));
      case GREATER -> new Test(left.ifTrue, Set.of());
      case EQUAL -> constant == 0 ? left.negated() : constant == 1 ? left : null;
      case UNEQUAL, XOR -> constant == 0 ? left : constant == 1 ? left.negated() : null;
      default -> null;
    };
  }

  private static Test asTest(@Nullable Value value) {
    return value instanceof Test test
        ? test
        : new Test(
            value instanceof Counter counter
                ? Set.of(new Counter(counter.variable(), 0))
                : Set.of(),
            Set.of());
  }

  private @Nullable Value valueOf(Operand operand, Map<Integer, Value> values) {
    if (operand instanceof Register register && assigned.get(register.index())) {
      return values.get(register.index());
    }
    return operand instanceof Operand.Constant constant
        ? new Known(constant.value())
        : Steady.VALUE;
  }

  private static boolean isSteady(@Nullable Value value) {
    return value instanceof Known || value instanceof Steady;
  }

  private boolean isLocal(Operand address) {
    return address instanceof Register register && locals.get(register.index());
  }

  private boolean isStoredTo(Operand address) {
    return loop.body().stream()
        .anyMatch(
            index -> code.get(index) instanceof Store store && store.address().equals(address));
  }

  private static Set<Counter> union(Set<Counter> first, Set<Counter> second) {
    Set<Counter> both = new HashSet<>(first);
    both.addAll(second);
    return both;
  }
}
