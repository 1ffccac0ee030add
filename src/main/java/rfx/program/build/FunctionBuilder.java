package rfx.program.build;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import rfx.program.Address;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Allocate;
import rfx.program.Instruction.Branch;
import rfx.program.Instruction.Call;
import rfx.program.Instruction.Compute;
import rfx.program.Instruction.Convert;
import rfx.program.Instruction.Free;
import rfx.program.Instruction.Jump;
import rfx.program.Instruction.Load;
import rfx.program.Instruction.Move;
import rfx.program.Instruction.Return;
import rfx.program.Instruction.Storage;
import rfx.program.Instruction.Store;
import rfx.program.Instruction.Update;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Operands;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.Type;

/**
 * Builds a function. Lay code out in source order: any jump to an earlier label counts as a round
 * of a loop. Until {@link #build}, targets are labels.
 */
public final class FunctionBuilder {
  private static final int LONGEST_UNROLLED_COPY = 32;

  /** A point in the code so far. */
  public record Mark(int index, int labels) {}

  /** A copy of the code between two marks, with the places of its own labels. */
  public record Stretch(List<Instruction> code, List<Span> spans, Map<Integer, Integer> labels) {}

  private final String name;
  private final int parameters;
  private final List<Instruction> code = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>();
  private final List<Integer> labels = new ArrayList<>();
  private final List<Function.Variable> variables = new ArrayList<>();
  private final List<Instruction> prologue = new ArrayList<>();
  private final List<Span> prologueSpans = new ArrayList<>();
  private int registers;
  private Span span = Span.LIBRARY;
  private boolean folded;

  public FunctionBuilder(String name, int parameters) {
    this.name = name;
    this.parameters = parameters;
    registers = parameters;
  }

  /** See {@link Function#folded}. */
  public void fold() {
    folded = true;
  }

  /** Says where the next instructions come from. */
  public FunctionBuilder at(Span place) {
    span = place;
    return this;
  }

  public Span span() {
    return span;
  }

  public Register parameter(int index) {
    return new Register(Objects.checkIndex(index, parameters));
  }

  public List<Operand> parameters() {
    return IntStream.range(0, parameters).<Operand>mapToObj(Register::new).toList();
  }

  public Register register() {
    return new Register(registers++);
  }

  /** A register that stands for a variable of the source. */
  public Register variable(String called, Scalar type) {
    variables.add(new Function.Variable(called, registers, type));
    return register();
  }

  public void add(Instruction instruction) {
    code.add(instruction);
    spans.add(span);
  }

  /** The number of instructions so far. */
  public int size() {
    return code.size();
  }

  /** Takes back all but the first instructions. Labels placed among them move to the new end. */
  public void truncate(int size) {
    code.subList(size, code.size()).clear();
    spans.subList(size, spans.size()).clear();
    labels.replaceAll(index -> Math.min(index, size));
  }

  /** Swaps an instruction for another. */
  public void replace(int index, Instruction instruction) {
    code.set(index, instruction);
  }

  /** Keeps a place for {@link #replace}. It leaves no trace if nothing is put there. */
  public int reserve() {
    add(new Instruction.Forget(new Register(NONE)));
    return code.size() - 1;
  }

  /** Adds an instruction that runs before all others. */
  public void addToPrologue(Instruction instruction) {
    prologue.add(instruction);
    prologueSpans.add(span);
  }

  /** The instructions from one index up to another. */
  public List<Instruction> between(int from, int to) {
    return Collections.unmodifiableList(code.subList(from, to));
  }

  public Mark mark() {
    return new Mark(code.size(), labels.size());
  }

  public Stretch stretch(Mark from, Mark to) {
    Map<Integer, Integer> own = new LinkedHashMap<>();
    for (int label = from.labels(); label < to.labels(); label++) {
      if (labels.get(label) >= from.index() && labels.get(label) <= to.index()) {
        own.put(label, labels.get(label) - from.index());
      }
    }
    return new Stretch(
        List.copyOf(between(from.index(), to.index())),
        List.copyOf(spans.subList(from.index(), to.index())),
        own);
  }

  /** Adds a stretch once more. It sets the same registers. */
  public void paste(Stretch stretch) {
    Map<Integer, Integer> fresh = new HashMap<>();
    for (Map.Entry<Integer, Integer> label : stretch.labels().entrySet()) {
      fresh.put(label.getKey(), labels.size());
      labels.add(code.size() + label.getValue());
    }
    for (Instruction each : stretch.code()) {
      code.add(Operands.withTargets(each, label -> fresh.getOrDefault(label, label)));
    }
    spans.addAll(stretch.spans());
  }

  /** A label that is yet to be placed. */
  public int label() {
    labels.add(NONE);
    return labels.size() - 1;
  }

  public void place(int label) {
    labels.set(label, code.size());
  }

  /** A label at the next instruction. */
  public int here() {
    labels.add(code.size());
    return labels.size() - 1;
  }

  public void jump(int label) {
    add(new Jump(label));
  }

  public void branch(Operand condition, int yes, int no) {
    add(new Branch(condition, yes, no));
  }

  /** Adds code that runs only if a condition is not 0. */
  public void when(Operand condition, Runnable body) {
    int yes = label();
    int end = label();
    branch(condition, yes, end);
    place(yes);
    try {
      body.run();
    } finally {
      place(end); // A reader may go on after refusing the body.
    }
  }

  /** Adds code that runs only if a value is 0. */
  public void unless(Operand value, Runnable body) {
    when(isZero(value), body);
  }

  public Operand isZero(Operand value) {
    return calculate(Operator.EQUAL, Scalar.I64, value, Operand.of(0));
  }

  /** Adds a check, which is for a misuse of memory or else a panic. */
  public void failIf(Operand condition, String what, boolean memory) {
    if (!condition.equals(Operand.of(0))) {
      when(condition, () -> add(new Instruction.Fail(what, memory)));
    }
  }

  /** Adds code of which some executions run the first part, and the others the second. */
  public void either(Runnable first, Runnable second) {
    Register choice = register();
    add(new Instruction.Choose(choice, 2, false));
    unless(choice, first);
    when(choice, second);
  }

  /** Adds a counted loop whose body is given 0, 1 and so on below a count. */
  public void repeat(Operand count, Consumer<Register> body) {
    Register index = copyOf(Operand.of(0));
    int top = here();

    when(
        compute(Operator.LESS, Scalar.I64, index, count),
        () -> {
          body.accept(index);
          add(new Compute(index, Operator.ADD, Scalar.I64, index, Operand.of(1)));
          jump(top);
        });
  }

  public void move(Register to, Operand from) {
    add(new Move(to, from));
  }

  public Register copyOf(Operand value) {
    Register to = register();
    move(to, value);
    return to;
  }

  public Register compute(Operator operator, Scalar type, Operand left, Operand right) {
    Register to = register();
    add(new Compute(to, operator, type, left, right));
    return to;
  }

  /** As {@link #compute}, but constants are worked out at once. */
  public Operand calculate(Operator operator, Scalar type, Operand left, Operand right) {
    try {
      if (left.known().isPresent() && right.known().isPresent()) {
        return Operand.of(
            operator.apply(type, left.known().getAsLong(), right.known().getAsLong()));
      }
    } catch (ArithmeticException undefined) {
      // It matters only if an execution gets here.
    }
    return compute(operator, type, left, right);
  }

  public Operand convert(Scalar type, Operand value, Scalar from) {
    if (type == from) {
      return value;
    }
    if (value instanceof Operand.Constant constant) {
      return Operand.of(type.convert(constant.value(), from));
    }
    Register to = register();
    add(new Convert(to, type, value, from));
    return to;
  }

  /** An address some bytes further on. */
  public Operand offset(Operand address, long bytes) {
    return bytes == 0
        ? address
        : calculate(Operator.ADD, Scalar.POINTER, address, Operand.of(bytes));
  }

  /** The address of an array's element. */
  public Operand element(Operand array, Operand index, int elementBytes) {
    if (index instanceof Operand.Constant constant) {
      return offset(array, constant.value() * elementBytes);
    }
    return compute(
        Operator.ADD,
        Scalar.POINTER,
        array,
        compute(Operator.MULTIPLY, Scalar.I64, index, Operand.of(elementBytes)));
  }

  /**
   * The address of a new, uninitialised local variable. {@link #release} it where its scope ends.
   */
  public Register local(String called, Type type) {
    Register to = register();
    add(new Allocate(to, Operand.of(type.size()), type, called, Storage.STACK, false));
    return to;
  }

  public void release(Operand local) {
    add(new Free(local, Storage.STACK));
  }

  public Register load(Operand address, Scalar type, Operand order) {
    Register to = register();
    add(new Load(to, address, type, order, false));
    return to;
  }

  /** A plain read. */
  public Register load(Operand address, Scalar type) {
    return load(address, type, Order.PLAIN);
  }

  /** A plain read of what need not be initialised. */
  public Register loadToCopy(Operand address, Scalar type) {
    Register to = register();
    add(new Load(to, address, type, Order.PLAIN, true));
    return to;
  }

  /** The address of this thread's copy of a global. */
  public Register ownCopy(Operand.Constant global) {
    Register to = register();
    add(new Instruction.OwnCopy(to, Address.number(global.value())));
    return to;
  }

  /** A plain write. */
  public void store(Operand address, Operand value, Scalar type) {
    store(address, value, type, Order.PLAIN);
  }

  public void store(Operand address, Operand value, Scalar type, Operand order) {
    add(new Store(address, value, type, order));
  }

  public Register update(
      Operand address, Operator operator, Operand operand, Scalar type, Operand order) {
    Register old = register();
    add(new Update(old, address, operator, operand, type, order));
    return old;
  }

  /** Copies an object scalar by scalar, with plain accesses. What is uninitialised stays so. */
  public void copy(Operand to, Operand from, Type type) {
    if (type instanceof Scalar scalar) {
      store(to, loadToCopy(from, scalar), scalar);
    } else if (type instanceof Type.Struct struct) {
      for (Type.Field field : struct.fields()) {
        copy(offset(to, field.offset()), offset(from, field.offset()), field.type());
      }
    } else if (type instanceof Type.Array array) {
      int step = array.element().size();
      Consumer<Operand> one =
          index -> copy(element(to, index, step), element(from, index, step), array.element());
      if (array.size() > LONGEST_UNROLLED_COPY) {
        repeat(Operand.of(array.length()), one::accept);
      } else {
        IntStream.range(0, array.length()).mapToObj(Operand::of).forEach(one);
      }
    }
  }

  /** Calls a function, and gives its first result. */
  public Register call(Operand callee, List<Operand> arguments) {
    Register result = register();
    add(new Call(List.of(result), callee, List.copyOf(arguments)));
    return result;
  }

  /** The function, with a return added at its end. */
  public Function build() {
    add(new Return(List.of()));
    int[] moved = new int[code.size()];
    for (int i = 0, kept = prologue.size(); i < code.size(); i++) {
      moved[i] = kept;
      kept += isReserved(code.get(i)) ? 0 : 1;
    }
    IntUnaryOperator resolve =
        label -> {
          if (labels.get(label) == NONE) {
            throw new IllegalStateException("a label of " + name + " was never placed");
          }
          return moved[labels.get(label)];
        };
    List<Instruction> resolved = new ArrayList<>(prologue);
    List<Span> places = new ArrayList<>(prologueSpans);
    for (int i = 0; i < code.size(); i++) {
      if (!isReserved(code.get(i))) {
        resolved.add(Operands.withTargets(code.get(i), resolve));
        places.add(spans.get(i));
      }
    }
    return new Function(
        name,
        parameters,
        registers,
        List.copyOf(resolved),
        List.copyOf(places),
        List.copyOf(variables),
        folded);
  }

  private static boolean isReserved(Instruction instruction) {
    return instruction instanceof Instruction.Forget place && place.register().index() == NONE;
  }
}
