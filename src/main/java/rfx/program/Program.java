package rfx.program;

import static rfx.graph.Execution.NONE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.graph.Machine;
import rfx.graph.Mode;

/**
 * A concurrent program, whatever language it was in.
 *
 * @param source the main file, which fixes edit
 * @param threads those that run from the start: a litmus test's, or {@code main} alone
 * @param observables all that an outcome may name
 * @param description a title and notes, if the file has any
 * @param notices what the front end assumed
 * @param edits what fixes can change in a kernel or assembly test, which has no knobs
 * @param reading what each part of a pasted text was taken to be
 */
public record Program(
    String name,
    SourceFile source,
    Style style,
    List<Function> functions,
    List<Global> globals,
    List<Start> threads,
    List<Knob> knobs,
    List<Observable> observables,
    Question question,
    List<String> description,
    List<String> notices,
    Reading reading,
    List<Edit> edits) {
  /**
   * A thread, and the number of its function.
   *
   * @param number what conditions call it, as in {@code 1:r0}
   */
  public record Start(String name, int function, int number) {}

  /** What the user expects of a file, which decides the defaults. */
  public enum Form {
    /** A herd7 test: outcomes, with loops cut at the bound. */
    LITMUS,
    /** A few threads with no main: outcomes. */
    FRAGMENT,
    /** A whole program: whether it can fail. */
    PROGRAM
  }

  /**
   * How the program's author speaks.
   *
   * @param language as in "C++" or "Rust"
   * @param orders each mode's name, as in {@code Ordering::Acquire}; C's word where one is missing
   * @param machine C11, unless its events are {@link Instruction.Tagged}
   * @param macros for the kernel, the def file that says what its primitives do
   * @param registers what the condition calls a register, by its name in a log: a0 for x10
   */
  public record Style(
      Form form,
      String language,
      Map<Mode, String> orders,
      Machine machine,
      Optional<SourceFile> macros,
      Map<String, String> registers) {
    public Style(Form form, String language, Map<Mode, String> orders) {
      this(form, language, orders, Machine.C11, Optional.empty(), Map.of());
    }

    public Style(
        Form form, Machine machine, Optional<SourceFile> macros, Map<String, String> registers) {
      this(form, machine.id(), Map.of(), machine, macros, registers);
    }

    public String nameOf(Mode mode) {
      return orders.getOrDefault(mode, mode.longName());
    }
  }

  /** The files that its code comes from, the main one first. */
  public List<SourceFile> files() {
    return Stream.concat(
            Stream.of(source),
            functions.stream()
                .flatMap(function -> function.spans().stream())
                .map(Span::file)
                .filter(file -> !file.label().isEmpty()))
        .distinct()
        .toList();
  }

  /** What rfx would refuse in the user's code if an execution got there, each problem once. */
  public List<ProgramError> refusals() {
    Map<String, ProgramError> found = new LinkedHashMap<>();
    for (Function function : functions) {
      for (int at = 0; at < function.code().size(); at++) {
        Span span = function.spans().get(at);
        if (function.code().get(at) instanceof Instruction.Refuse refuse
            && !refuse.isGuard()
            && !span.isLibrary()) {
          found.putIfAbsent(refuse.problem(), new ProgramError(span, refuse.problem()));
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** Whether some order is written as this mode. */
  public boolean mentions(Mode mode) {
    return has(each -> Operands.readBy(each).stream().anyMatch(operand -> operand.is(mode)));
  }

  /** Whether the code has an instruction that writes to standard output. */
  public boolean prints() {
    return has(Instruction.Print.class::isInstance);
  }

  /** Whether some access has no order, or in the kernel no tag, so that it can race. */
  public boolean hasPlainAccess() {
    return mentions(Mode.NA)
        || has(each -> each instanceof Instruction.Tagged event && event.tags().isEmpty());
  }

  /** Whether any of its instructions passes a test. */
  public boolean has(Predicate<Instruction> test) {
    for (Function function : functions) {
      for (Instruction each : function.code()) {
        if (test.test(each)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The number of the function at an address, or NONE. */
  public int functionAt(long address) {
    return Address.isFunction(address) && Address.number(address) < functions.size()
        ? Address.number(address)
        : NONE;
  }

  /** The number of the function that an instruction calls; NONE unless its code says. */
  public int calleeOf(Instruction instruction) {
    return instruction instanceof Instruction.Call call
            && call.callee() instanceof Operand.Constant address
        ? functionAt(address.value())
        : NONE;
  }

  /** The global that an address lies in or beside, if there is one. */
  public @Nullable Global globalAt(long address) {
    return Address.isGlobal(address) && Address.number(address) < globals.size()
        ? globals.get(Address.number(address))
        : null;
  }

  /** What an observable in memory holds until something writes to it. */
  public long initialValueOf(Observable observable) {
    Global global = globals.get(Address.number(observable.address()));
    Scalar type = observable.type();
    return type.fromBits(global.initialBits(Address.offset(observable.address()), type.size()));
  }

  /** The first of the {@link #threads} that has code which starts within a span; else 0. */
  public int threadAt(Span place) {
    return IntStream.range(0, threads.size())
        .filter(
            thread ->
                functions.get(threads.get(thread).function()).spans().stream()
                    .anyMatch(place::holdsStartOf))
        .findFirst()
        .orElse(0);
  }

  /** The program as it would run with some knobs, by index, turned. Its source stays as it is. */
  public Program withModes(Map<Integer, Mode> turned) {
    UnaryOperator<Operand> turn =
        operand ->
            operand instanceof Operand.Order order && turned.containsKey(order.knob())
                ? new Operand.Order(turned.getOrDefault(order.knob(), order.mode()), order.knob())
                : operand;
    return withCode(each -> Operands.withReads(each, turn));
  }

  /** The program as it would run with a library that takes no {@link Liberty}. */
  public Program withoutLiberties() {
    return withCode(
        each ->
            each instanceof Instruction.Choose choose && choose.liberty() != null
                ? new Instruction.Move(choose.to(), Operand.of(0))
                : each);
  }

  private Program withCode(UnaryOperator<Instruction> change) {
    List<Function> changed =
        functions.stream()
            .map(old -> old.withCode(old.code().stream().map(change).toList()))
            .toList();
    return new Program(
        name,
        source,
        style,
        changed,
        globals,
        threads,
        knobs,
        observables,
        question,
        description,
        notices,
        reading,
        edits);
  }

  public Program withNotice(String notice) {
    return asPasted(question, Stream.concat(Stream.of(notice), notices.stream()).toList(), reading);
  }

  /** The program with what the text round its code adds. */
  public Program asPasted(Question asked, List<String> allNotices, Reading parts) {
    return new Program(
        name,
        source,
        style,
        functions,
        globals,
        threads,
        knobs,
        observables,
        asked,
        description,
        allNotices,
        parts,
        edits);
  }

  /** A value as text. The address of a global is its name, and of an element {@code a+1}. */
  public String show(long value, Scalar type) {
    Global global = globalAt(value);
    if (type.isFloat() || global == null) {
      return type.show(value);
    }
    int offset = Address.offset(value);
    int step = global.type() instanceof Type.Array array ? Math.max(1, array.element().size()) : 1;
    return global.name() + (offset == 0 ? "" : "+" + offset / step);
  }
}
