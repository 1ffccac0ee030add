package rfx.lang.assembly;

import static rfx.program.Scalar.I64;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.graph.Op;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** One column as it is lowered: what the tables of all architectures are written with. */
final class ThreadCode {
  static final Operand NOTHING = Operand.of(0);
  private static final int INSTRUCTION_BYTES = 4;

  final FunctionBuilder code;
  private final InstructionSet set;
  private final ToLongFunction<String> locations;
  private final Map<String, Operand.Register> registers = new HashMap<>();
  private final Map<String, Integer> labels;
  private final List<Integer> starts;
  private final List<Table.Cell> cells;

  /** It lets the code be as loose as a manual's. Without it, a register starts at 0. */
  private final @Nullable Assumption assumption;

  /** The two values that were compared last, which stand for the condition flags. */
  private final Operand.Register left;

  private final Operand.Register right;

  /** The address of the latest load-linked, or 0, and what it read. */
  private final Operand.Register reserved;

  private final Operand.Register linked;

  /** The registers that accesses set, each with its name as the first of them writes it. */
  private final Map<String, String> loaded = new LinkedHashMap<>();

  private Tokens tokens;
  private int index;

  /** Whether the instruction in hand has made an event. */
  private boolean accesses;

  /** Gives the first value of a register that is read before it is set. */
  interface Assumption {
    long valueOf(Register register, String written, boolean isAddress);
  }

  /** The function gives the address of a location, which it declares if need be. */
  ThreadCode(
      InstructionSet set,
      Table.Column column,
      ToLongFunction<String> locations,
      @Nullable Assumption assumption) {
    this.assumption = assumption;
    this.set = set;
    this.locations = locations;
    code = new FunctionBuilder(column.name(), 0).at(column.heading());
    cells = column.cells();
    tokens = new Tokens(List.of(), column.heading());
    starts = Stream.generate(code::label).limit(cells.size() + 1L).toList();
    labels = column.labels();
    left = code.copyOf(Operand.of(1));
    right = code.copyOf(NOTHING);
    reserved = code.copyOf(NOTHING);
    linked = code.copyOf(NOTHING);
  }

  void lower() {
    for (index = 0; index < cells.size(); index++) {
      Table.Cell cell = cells.get(index);
      code.at(cell.span()).place(starts.get(index));
      tokens = new Tokens(cell.words().list(), cell.span());
      accesses = false;
      set.meaningOf(tokens.take()).accept(this);
      tokens.expectEnd("the end of the instruction");
    }
    code.place(starts.get(cells.size()));
  }

  Map<String, String> loaded() {
    return loaded;
  }

  /** The registers that the thread names, under the names that herd7 prints. */
  Set<String> registers() {
    return registers.keySet();
  }

  /** Lets outcomes name a register, once the code has been lowered. */
  void show(String register, Observable as) {
    code.add(new Instruction.Observe(as, variable(register)));
  }

  /** An error in the operands that have been taken. */
  ProgramError error(String problem) {
    return tokens.previous().error(problem);
  }

  /** What is left of the instruction in hand. */
  Tokens tokens() {
    return tokens;
  }

  /** Takes the comma before a further operand. */
  ThreadCode then() {
    tokens.expect(",", "and another operand");
    return this;
  }

  boolean atRegister() {
    return tokens.peek().isWord() && set.register(tokens.peek().text()).isPresent();
  }

  Register register() {
    if (!atRegister()) {
      throw tokens.expected("a general-purpose register of " + set.machine.id());
    }
    return set.register(tokens.take().text()).orElseThrow();
  }

  /** The value of the register that is named next. */
  Operand source() {
    return get(register());
  }

  /** The address in the register that is named next. Loose code may name the location itself. */
  Operand base() {
    return assumption != null && !atRegister() ? location() : get(register(), true);
  }

  Operand immediate() {
    tokens.skip("#", "$");
    return Operand.of(tokens.signedNumber("a number"));
  }

  Operand sourceOrImmediate() {
    return atRegister() ? source() : immediate();
  }

  /** The address of the location that is named next. */
  Operand location() {
    return Operand.of(locations.applyAsLong(tokens.word("a location or a register").text()));
  }

  /** An address written as in {@code 0(x5)}. */
  Operand displaced() {
    Operand offset = tokens.at("(") ? NOTHING : immediate();
    if (tokens.skip(",")) {
      return compute(Operator.ADD, base(), offset);
    }
    tokens.expect("(", "and the register that holds the address");
    Operand base = base();
    tokens.expect(")", "after the register");
    return compute(Operator.ADD, base, offset);
  }

  /** A label, or a distance in bytes as in {@code .+8}. */
  int target() {
    Token first = tokens.peek();
    if (tokens.skip(".")) {
      tokens.skip("+");
      long bytes = ((Operand.Constant) immediate()).value();
      long position = index + bytes / INSTRUCTION_BYTES;
      if (bytes % INSTRUCTION_BYTES != 0 || position < 0 || position > cells.size()) {
        throw first.error("this leads to no instruction of the thread");
      }
      return starts.get((int) position);
    }
    Integer label = labels.get(tokens.word("a label").text());
    if (label == null) {
      throw first.error("there is no label " + first.text() + " in this thread");
    }
    return starts.get(label);
  }

  Operand get(Register register) {
    return get(register, false);
  }

  private Operand get(Register register, boolean isAddress) {
    if (assumption != null && !register.isZero() && !registers.containsKey(register.name())) {
      Operand value = Operand.of(assumption.valueOf(register, writtenName(register), isAddress));
      code.addToPrologue(new Instruction.Move(variable(register.name()), value));
    }
    return register.isZero() ? NOTHING : narrow(register.width(), variable(register.name()));
  }

  private String writtenName(Register register) {
    return cells.get(index).words().stream()
        .map(Token::text)
        .filter(word -> set.register(word).equals(Optional.of(register)))
        .findFirst()
        .orElse(register.name());
  }

  void set(Register register, Operand value) {
    if (!register.isZero()) {
      code.move(variable(register.name()), narrow(register.width(), value));
      if (accesses) {
        loaded.putIfAbsent(register.name(), writtenName(register));
      }
    }
  }

  private Operand.Register variable(String name) {
    return registers.computeIfAbsent(name, key -> code.variable(key, I64));
  }

  /** Always a copy, so that the value outlives a later write to its register. */
  Operand narrow(Scalar type, Operand value) {
    Operand.Register narrowed = code.register();
    code.add(new Instruction.Convert(narrowed, type, value, I64));
    return narrowed;
  }

  Operand compute(Operator operator, Operand first, Operand second) {
    return code.compute(operator, I64, first, second);
  }

  /** A value, which depends by pick on another. */
  Operand picked(Operand value, Operand by) {
    Operand.Register result = code.register();
    code.add(new Instruction.Pick(result, value, by));
    return result;
  }

  /** Sets the condition flags. */
  void compare(Scalar type, Operand first, Operand second) {
    code.move(left, narrow(type, first));
    code.move(right, narrow(type, second));
  }

  Operand flag(Operator comparison) {
    return compute(comparison, left, right);
  }

  /** Branches to the label that is named next. */
  void branch(Operand condition) {
    code.branch(condition, target(), starts.get(index + 1));
  }

  /** Goes one of two ways by a condition. Unlike a branch, that makes no control dependency. */
  void select(Operand condition, Runnable yes, Runnable no) {
    code.either(
        () -> {
          code.add(new Instruction.Assume(condition));
          yes.run();
        },
        () -> {
          code.add(new Instruction.Assume(compute(Operator.EQUAL, condition, NOTHING)));
          no.run();
        });
  }

  void fence(String tag) {
    event(Op.F, NOTHING, Operator.REPLACE, NOTHING, I64, tag, NOTHING);
  }

  /** The tags are separated by spaces. */
  Operand load(Operand address, Scalar type, String tags) {
    return event(Op.R, address, Operator.REPLACE, NOTHING, type, tags, NOTHING);
  }

  void store(Operand address, Operand value, Scalar type, String tags) {
    storeAfter(NOTHING, address, value, type, tags);
  }

  /** The write of an RMW, after the read that returned {@code read}. */
  Operand storeAfter(Operand read, Operand address, Operand value, Scalar type, String tags) {
    return event(Op.W, address, Operator.REPLACE, value, type, tags, read);
  }

  /** An RMW that is one event. It gives the old value. */
  Operand update(Operand address, Operator operator, Operand operand, Scalar type, String tags) {
    return event(Op.RMW, address, operator, operand, type, tags, NOTHING);
  }

  Operand loadLinked(Operand address, Scalar type, String tags) {
    code.move(reserved, address);
    code.move(linked, load(address, type, tags));
    return linked;
  }

  /** Whether an address is the reserved one. */
  Operand isReserved(Operand address) {
    return compute(Operator.EQUAL, reserved, address);
  }

  /** Gives 1 where it fails, which it always may, and else a 0 that depends on its write. */
  Operand storeConditional(Operand address, Operand value, Scalar type, String tags) {
    Operand.Register status = code.register();
    code.either(
        () -> {
          code.add(new Instruction.Assume(isReserved(address)));
          code.move(status, storeAfter(linked, address, value, type, tags));
        },
        () -> code.move(status, Operand.of(1)));
    code.move(reserved, NOTHING);
    return status;
  }

  /** The same status, which depends on nothing. */
  Operand independent(Operand status) {
    Operand.Register copy = code.register();
    select(status, () -> code.move(copy, Operand.of(1)), () -> code.move(copy, NOTHING));
    return copy;
  }

  private Operand event(
      Op op,
      Operand address,
      Operator operator,
      Operand value,
      Scalar type,
      String tags,
      Operand partner) {
    accesses = true;
    Operand.Register result = code.register();
    code.add(
        new Instruction.Tagged(
            result, op, address, operator, value, type, InstructionSet.words(tags), partner));
    return result;
  }
}
