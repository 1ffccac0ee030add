package rfx.lang.llvm.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.lang.c.object.Conversions;
import rfx.lang.llvm.ir.IrType;
import rfx.lang.llvm.ir.Statement;
import rfx.lang.llvm.ir.Value;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** The instructions that only compute. Those on constants are folded. */
record Arithmetic(Body body, FunctionBuilder code) {
  private static final Map<String, Operator> OPERATORS =
      Map.ofEntries(
          Map.entry("add", Operator.ADD),
          Map.entry("sub", Operator.SUBTRACT),
          Map.entry("mul", Operator.MULTIPLY),
          Map.entry("div", Operator.DIVIDE),
          Map.entry("rem", Operator.REMAINDER),
          Map.entry("and", Operator.AND),
          Map.entry("or", Operator.OR),
          Map.entry("xor", Operator.XOR),
          Map.entry("nand", Operator.NAND),
          Map.entry("shl", Operator.SHIFT_LEFT),
          Map.entry("shr", Operator.SHIFT_RIGHT),
          Map.entry("min", Operator.MIN),
          Map.entry("max", Operator.MAX),
          Map.entry("xchg", Operator.REPLACE),
          Map.entry("eq", Operator.EQUAL),
          Map.entry("ne", Operator.UNEQUAL),
          Map.entry("lt", Operator.LESS),
          Map.entry("le", Operator.AT_MOST),
          Map.entry("gt", Operator.GREATER),
          Map.entry("ge", Operator.AT_LEAST));
  private static final Operand ZERO = Operand.of(0);

  /** The operator of a word, which may start with a letter for its sign or its kind of number. */
  static Optional<Operator> operatorOf(String word) {
    return Optional.ofNullable(
        OPERATORS.getOrDefault(word, OPERATORS.get(word.replaceFirst("^[sufola]", ""))));
  }

  List<Operand> lower(Statement statement) {
    if (statement.isBinary()) {
      return isWide(statement.operand(0).type()) ? wide(statement) : List.of(binary(statement));
    }
    return switch (statement.opcode()) {
      case "fneg" ->
          List.of(
              signed(Operator.XOR, body.value(statement.operand(0)), Operand.of(Long.MIN_VALUE)));
      case "icmp", "fcmp" ->
          List.of(compare(predicateOf(statement), statement.operand(0), statement.operand(1)));
      case "trunc", "zext", "sext", "ptrtoint", "inttoptr" ->
          resize(statement.operand(0), statement.type(), statement.is("sext"));
      case "fptrunc", "fpext", "fptosi", "fptoui", "sitofp", "uitofp" ->
          List.of(convert(statement));
      case "bitcast" -> body.memory.reinterpret(statement.operand(0), statement.type());
      case "getelementptr" -> List.of(body.memory.address(statement));
      case "select" -> select(statement);
      case "freeze" -> body.values(statement.operand(0)).stream().map(this::frozen).toList();
      case "extractvalue", "insertvalue" -> member(statement);
      default ->
          throw body.error(
              "rfx cannot run the instruction " + statement.opcode() + " that this compiles to");
    };
  }

  Operand frozen(Operand value) {
    Register result = code.register();
    code.add(new Instruction.Freeze(result, value));
    return result;
  }

  private static boolean isWide(IrType type) {
    return bitsOf(type) > Long.SIZE;
  }

  private static int bitsOf(IrType type) {
    return type instanceof IrType.Whole whole ? whole.bits() : Long.SIZE;
  }

  private static boolean isUsual(int bits) {
    return bits >= Byte.SIZE && bits <= Long.SIZE && Integer.bitCount(bits) == 1;
  }

  /** The type in which to compute. An odd width counts as 64 bits, once {@link #prepared}. */
  Scalar scalarOf(IrType type, boolean signed) {
    if (type instanceof IrType.Real real) {
      return real.size() == Float.BYTES ? Scalar.F32 : Scalar.F64;
    }
    return Scalar.integer(isUsual(bitsOf(type)) ? bitsOf(type) / Byte.SIZE : Long.BYTES, signed);
  }

  private Operand prepared(Typed operand, boolean signed) {
    return isUsual(bitsOf(operand.type())) ? body.value(operand) : extended(operand, signed);
  }

  /** An integer in 64 bits. */
  Operand extended(Typed operand, boolean signed) {
    Operand value = body.value(operand);
    int bits = bitsOf(operand.type());
    if (bits == Long.SIZE || (bits == 1 && !signed)) {
      return value;
    }
    if (isUsual(bits)) {
      return code.convert(scalarOf(operand.type(), signed), value, Scalar.I64);
    }
    Operand spare = Operand.of(Long.SIZE - bits);
    Operand atTop = signed(Operator.SHIFT_LEFT, value, spare);
    return code.calculate(Operator.SHIFT_RIGHT, Scalar.integer(Long.BYTES, signed), atTop, spare);
  }

  private Operand binary(Statement statement) {
    IrType type = statement.operand(0).type();
    Operator operator = operatorOf(statement.opcode()).orElseThrow();
    boolean signed = !statement.is("udiv", "urem", "lshr") && bitsOf(type) > 1;
    Operand left = prepared(statement.operand(0), signed);
    Operand right = prepared(statement.operand(1), signed);
    Scalar scalar = scalarOf(type, signed);
    if ((statement.is("sdiv", "srem") || (statement.says("nsw") && !statement.is("shl")))
        && (left.known().isEmpty() || right.known().isEmpty())) {
      Register result = code.register();
      code.add(new Instruction.Compute(result, operator, scalar, left, right, true));
      return result;
    }
    Operand result = code.calculate(operator, scalar, left, right);
    return bitsOf(type) == 1 && !statement.is("and", "or", "xor") ? lowestBit(result) : result;
  }

  private Operand lowestBit(Operand value) {
    return signed(Operator.AND, value, Operand.of(1));
  }

  /** An integer of 128 bits can be put together, added, multiplied and taken apart. */
  private List<Operand> wide(Statement statement) {
    List<Operand> left = body.values(statement.operand(0));
    List<Operand> right = body.values(statement.operand(1));
    Operator operator = operatorOf(statement.opcode()).orElseThrow();
    if (statement.is("and", "or", "xor")) {
      return IntStream.range(0, left.size())
          .mapToObj(i -> signed(operator, left.get(i), right.get(i)))
          .toList();
    }
    long count = right.get(0).known().orElse(0);
    if (left.size() == 2 && statement.is("shl", "lshr") && count >= Long.SIZE) {
      Operand by = Operand.of(count - Long.SIZE);
      return statement.is("shl")
          ? List.of(ZERO, word(Operator.SHIFT_LEFT, left.get(0), by))
          : List.of(word(Operator.SHIFT_RIGHT, left.get(1), by), ZERO);
    }
    if (left.size() != 2 || !statement.is("add", "sub", "mul")) {
      throw body.error("rfx cannot do this with more than 64 bits; use a smaller type");
    }
    Operand low = word(operator, left.get(0), right.get(0));
    if (statement.is("mul")) {
      Operand first = word(operator, left.get(0), right.get(1));
      Operand crossed = word(Operator.ADD, first, word(operator, left.get(1), right.get(0)));
      Operand carried = body.runtime("__high_product", left.get(0), right.get(0));
      return List.of(low, word(Operator.ADD, crossed, carried));
    }
    Operand carry = word(statement.is("add") ? Operator.LESS : Operator.GREATER, low, left.get(0));
    return List.of(low, word(operator, word(operator, left.get(1), right.get(1)), carry));
  }

  Operand signed(Operator operator, Operand left, Operand right) {
    return code.calculate(operator, Scalar.I64, left, right);
  }

  private Operand word(Operator operator, Operand left, Operand right) {
    return code.calculate(operator, Scalar.U64, left, right);
  }

  private String predicateOf(Statement comparison) {
    return comparison.words().stream()
        .filter(word -> word.matches("[suo]?(eq|ne|[lg][te])|ord|uno"))
        .findFirst()
        .orElseThrow(() -> body.error("rfx does not know this kind of comparison"));
  }

  Operand compare(String predicate, Typed left, Typed right) {
    Operator operator = operatorOf(predicate).orElse(Operator.EQUAL);
    if (left.type() instanceof IrType.Real) {
      return compareReals(predicate, operator, body.value(left), body.value(right));
    }
    if (isWide(left.type()) && predicate.matches("eq|ne")) {
      List<Operand> first = body.values(left);
      List<Operand> second = body.values(right);
      Operand differences = ZERO;
      for (int i = 0; i < first.size(); i++) {
        differences =
            signed(Operator.OR, differences, signed(Operator.XOR, first.get(i), second.get(i)));
      }
      return signed(operator, differences, ZERO);
    }
    boolean signed = predicate.startsWith("s");
    return code.calculate(
        operator, scalarOf(left.type(), signed), prepared(left, signed), prepared(right, signed));
  }

  /** A predicate that starts with u also holds if either is a NaN, and one with o does not. */
  private Operand compareReals(String predicate, Operator operator, Operand left, Operand right) {
    Operand plain = code.calculate(operator, Scalar.F64, left, right);
    if (predicate.matches("o(eq|[lg][te])|une")) {
      return plain;
    }
    Operand leftIsNan = code.calculate(Operator.UNEQUAL, Scalar.F64, left, left);
    Operand rightIsNan = code.calculate(Operator.UNEQUAL, Scalar.F64, right, right);
    Operand unordered = signed(Operator.OR, leftIsNan, rightIsNan);
    return switch (predicate) {
      case "uno" -> unordered;
      case "ord" -> signed(Operator.EQUAL, unordered, ZERO);
      case "one" -> signed(Operator.XOR, unordered, plain);
      default -> signed(Operator.OR, unordered, plain);
    };
  }

  private List<Operand> resize(Typed from, IrType to, boolean signed) {
    if (to instanceof IrType.Sequence) {
      throw body.error("rfx cannot compute with vectors of numbers; use a loop");
    }
    int words = body.count(to);
    if (bitsOf(to) <= bitsOf(from.type())) {
      List<Operand> low = body.values(from).stream().limit(words).toList();
      return bitsOf(to) == 1 ? low.stream().map(this::lowestBit).toList() : low;
    }
    Operand low = extended(from, signed);
    List<Operand> all = new ArrayList<>(List.of(low));
    while (all.size() < words) {
      all.add(signed ? signed(Operator.SHIFT_RIGHT, low, Operand.of(Long.SIZE - 1)) : ZERO);
    }
    return all;
  }

  private Operand convert(Statement statement) {
    Typed from = statement.operand(0);
    boolean signed = !statement.opcode().contains("ui");
    body.value(new Typed(statement.type(), new Value.Undefined()));
    boolean isReal = from.type() instanceof IrType.Real;
    Scalar source = isReal ? scalarOf(from.type(), true) : Scalar.integer(Long.BYTES, signed);
    Operand value = isReal ? body.value(from) : extended(from, signed);
    Scalar target = scalarOf(statement.type(), signed || !isReal);
    if (!target.isFloat()) {
      Conversions.requireRange(code, value, source, target);
    }
    return code.convert(target, value, source);
  }

  private List<Operand> select(Statement statement) {
    Operand condition = body.value(statement.operand(0));
    List<Operand> yes = body.values(statement.operand(1));
    List<Operand> no = body.values(statement.operand(2));
    if (condition.known().isPresent() || yes.size() != no.size()) {
      return condition.equals(ZERO) ? no : yes;
    }
    List<Register> results = no.stream().map(code::copyOf).toList();
    code.when(
        condition,
        () -> IntStream.range(0, yes.size()).forEach(i -> code.move(results.get(i), yes.get(i))));
    return List.copyOf(results);
  }

  private List<Operand> member(Statement statement) {
    IrType whole = statement.operand(0).type();
    IrType type = whole;
    long offset = 0;
    for (long index : statement.indices()) {
      Leaves.Member member = Leaves.member(type, index, body);
      offset += member.offset();
      type = member.type();
    }
    long start = offset;
    int first = (int) Leaves.of(whole, body).stream().filter(leaf -> leaf.offset() < start).count();
    List<Operand> values = new ArrayList<>(body.values(statement.operand(0)));
    List<Operand> part = values.subList(first, first + body.count(type));
    if (statement.is("extractvalue")) {
      return part;
    }
    part.clear();
    part.addAll(body.values(statement.operand(1)));
    return values;
  }
}
