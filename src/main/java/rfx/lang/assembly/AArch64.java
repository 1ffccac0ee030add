package rfx.lang.assembly;

import static rfx.lang.assembly.ThreadCode.NOTHING;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import rfx.graph.Machine;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.Words;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.Ladder;

/** User-level AArch64, with the exclusive pairs and the atomic instructions of Armv8.1. */
final class AArch64 extends InstructionSet {
  private static final Map<String, Operator> CONDITIONS =
      Map.of(
          "eq", Operator.EQUAL,
          "ne", Operator.UNEQUAL,
          "lt", Operator.LESS,
          "le", Operator.AT_MOST,
          "gt", Operator.GREATER,
          "ge", Operator.AT_LEAST);

  private static final Ladder BARRIERS =
      new Ladder(
          " 0",
          "DMB ISHLD 4: rr rw",
          "DMB ISHST 4: ww",
          "DMB ISH 8: rr rw wr ww",
          "ISB 3?: refetch",
          "DMB LD 4?: rr rw system",
          "DMB ST 4?: ww system",
          "DMB SY 8?: rr rw wr ww system",
          "DSB ISHLD 9?: rr rw wait",
          "DSB LD 9?: rr rw wait system",
          "DSB ISHST 9?: wr ww wait",
          "DSB ST 9?: wr ww wait system",
          "DSB ISH 12?: rr rw wr ww wait",
          "DSB SY 12?: rr rw wr ww wait system");

  AArch64() {
    super(Machine.AARCH64, BARRIERS);
    forms.add(new Ladder("LDR 0", "LDAPR 2", "LDAR 3"));
    forms.add(new Ladder("STR 0", "STLR 3"));
    forms.add(new Ladder("LDXR 0", "LDAXR 3"));
    forms.add(new Ladder("STXR 0", "STLXR 3"));
    for (String atomic : words("SWP CAS LDADD LDEOR LDSET LDCLR")) {
      forms.add(new Ladder(atomic + " 0", atomic + "A 3", atomic + "L 3", atomic + "AL 6"));
    }
    defineAccesses();
    defineAtomics();
    defineArithmetic();
    defineBranches();
    define("dmb", thread -> barrier(thread, "DMB."));
    define("dsb", thread -> barrier(thread, "DSB."));
    define(
        "isb",
        thread -> {
          thread.tokens().skipKeyword("sy");
          thread.fence("ISB");
        });
    describe("ldp.*|stn?p|ldnp|lda?xp|stl?xp|casp.*|stilp|ldiapp", "pair accesses");
    describe("(ld|st|swp|cas).*[bh]|ldrsw", Features.MIXED_SIZE);
    describe("adrp?|br|blr?|ret", Features.INDIRECT);
    describe("stz?2?g|ldg|irg|gmi", Features.TAGGING);
    describe("tlbi|at", Features.VIRTUAL_MEMORY);
    describe("dc|ic", "cache maintenance and instruction fetch");
    describe("udf|svc|eret|brk", Features.FAULTS);
    describe("(ld|st)[1-4]r?|movi|dup", "vector registers");
    describe("mrs|msr", "system registers");
  }

  @Override
  Optional<Register> numbered(String name) {
    Scalar width = name.startsWith("w") ? Scalar.U32 : Scalar.I64;
    if (name.matches("[wx]zr")) {
      return Optional.of(new Register("", width));
    }
    return name.matches("[wx](?:[12]?\\d|30|%\\w+)")
        ? Optional.of(new Register((name.charAt(1) == '%' ? "" : "X") + name.substring(1), width))
        : Optional.empty();
  }

  /** Only LDR and STR take an address with a second term. */
  @Override
  boolean hasOtherForms(Words instruction) {
    return !instruction.from(instruction.find(0, "[")).has(",");
  }

  private void defineAccesses() {
    Map.of("ldr", "", "ldar", "A", "ldapr", "Q", "ldxr", "X", "ldaxr", "A X")
        .forEach((mnemonic, tags) -> define(mnemonic, thread -> load(thread, tags)));
    Map.of("str", "", "stlr", "L")
        .forEach((mnemonic, tags) -> define(mnemonic, thread -> store(thread, tags)));
    Map.of("stxr", "X", "stlxr", "L X")
        .forEach((mnemonic, tags) -> define(mnemonic, thread -> storeExclusive(thread, tags)));
  }

  private static void load(ThreadCode thread, String tags) {
    Register to = thread.register();
    thread.set(
        to,
        tags.contains("X")
            ? thread.loadLinked(address(thread), to.width(), tags)
            : thread.load(address(thread), to.width(), tags));
  }

  private static void store(ThreadCode thread, String tags) {
    Register from = thread.register();
    thread.store(address(thread), thread.get(from), from.width(), tags);
  }

  private static void storeExclusive(ThreadCode thread, String tags) {
    Register status = thread.register();
    Register from = thread.then().register();
    Operand failed = thread.storeConditional(address(thread), thread.get(from), from.width(), tags);
    thread.set(status, thread.independent(failed));
  }

  /** The last operand: {@code [Xn]}, or with a second term as in {@code [Xn,Wm,SXTW]}. */
  private static Operand address(ThreadCode thread) {
    Tokens tokens = thread.then().tokens();
    tokens.expect("[", "and the register that holds the address");
    Operand address = thread.base();
    if (tokens.skip(",")) {
      address = thread.compute(Operator.ADD, address, flexible(thread));
    }
    tokens.expect("]", "after the address");
    if (tokens.at("!", ",")) {
      throw tokens.error("rfx does not read pre-indexed and post-indexed addresses");
    }
    return address;
  }

  /** A number or a register, perhaps extended or shifted. */
  private static Operand flexible(ThreadCode thread) {
    Operand value = thread.sourceOrImmediate();
    Tokens tokens = thread.tokens();
    if (!tokens.skip(",")) {
      return value;
    }
    if (tokens.skipKeyword("sxtw")) {
      value = thread.narrow(Scalar.I32, value);
    } else if (tokens.skipKeyword("uxtw")) {
      value = thread.narrow(Scalar.U32, value);
    } else if (!tokens.skipKeyword("lsl")) {
      throw tokens.expected("SXTW, UXTW or LSL");
    }
    return tokens.atEnd() || tokens.at("]")
        ? value
        : thread.compute(Operator.SHIFT_LEFT, value, thread.immediate());
  }

  private void defineAtomics() {
    for (String order : List.of("", "a", "l", "al")) {
      define("swp" + order, thread -> atomic(thread, "swp", order, true));
      define("cas" + order, thread -> compareAndSwap(thread, order));
      for (String operation : words("add eor set clr")) {
        define("ld" + operation + order, thread -> atomic(thread, operation, order, true));
        if (!order.startsWith("a")) {
          define("st" + operation + order, thread -> atomic(thread, operation, order, false));
        }
      }
    }
  }

  /** A read into the zero register does not acquire, whatever the mnemonic says. */
  private static String readTags(Register to, String order) {
    return to.isZero() ? "NoRet" : order.startsWith("a") ? "A X" : "X";
  }

  private static String writeTags(String order) {
    return order.endsWith("l") ? "L X" : "X";
  }

  private static void atomic(ThreadCode thread, String operation, String order, boolean returns) {
    Register from = thread.register();
    Register to = returns ? thread.then().register() : Register.ZERO;
    Operand address = address(thread);
    Operand operand = thread.get(from);
    Operand old = thread.load(address, from.width(), readTags(to, order));
    Operand stored =
        switch (operation) {
          case "add" -> thread.compute(Operator.ADD, old, operand);
          case "eor" -> thread.compute(Operator.XOR, old, operand);
          case "set" -> thread.compute(Operator.OR, old, operand);
          case "clr" ->
              thread.compute(
                  Operator.AND, old, thread.compute(Operator.XOR, operand, Operand.of(-1)));
          default -> operand;
        };
    thread.storeAfter(old, address, stored, from.width(), writeTags(order));
    thread.set(to, old);
  }

  /** Where it succeeds, its result may as well be the register that it compared. */
  private static void compareAndSwap(ThreadCode thread, String order) {
    Register compared = thread.register();
    Operand desired = thread.then().source();
    Operand address = address(thread);
    Operand expected = thread.get(compared);
    Operand old = thread.load(address, compared.width(), readTags(compared, order));
    Operand equal = thread.compute(Operator.EQUAL, old, expected);
    thread.select(
        equal,
        () -> {
          thread.storeAfter(
              old, address, thread.picked(desired, equal), compared.width(), writeTags(order));
          thread.code.either(
              () -> thread.set(compared, old),
              () -> thread.set(compared, thread.picked(expected, equal)));
        },
        () -> thread.set(compared, old));
  }

  private static void barrier(ThreadCode thread, String kind) {
    Token option = thread.tokens().word("an option such as SY");
    String tag = kind + option.text().toUpperCase(Locale.ROOT);
    if (!Machine.AARCH64.tags().contains(tag)) {
      throw option.error(
          "rfx does not read the barrier option %s; use SY, LD or ST, or their ISH and OSH forms"
              .formatted(option.text()));
    }
    thread.fence(tag);
  }

  private void defineArithmetic() {
    Map.of(
            "add", Operator.ADD,
            "sub", Operator.SUBTRACT,
            "and", Operator.AND,
            "orr", Operator.OR,
            "eor", Operator.XOR)
        .forEach((mnemonic, operator) -> computing(mnemonic, operator, AArch64::flexible));
    assigning("mov", AArch64::flexible);
    assigning("sxtw", thread -> thread.narrow(Scalar.I32, thread.source()));
    define("cmp", thread -> subtract(Register.ZERO, thread));
    define("subs", thread -> subtract(thread.register(), thread.then()));
    define("csel", select(0));
    define("csinc", select(1));
    define("cset", thread -> select(thread, thread.register(), Operand.of(1), NOTHING));
  }

  private static void subtract(Register to, ThreadCode thread) {
    Register first = thread.register();
    Operand second = flexible(thread.then());
    thread.compare(Scalar.integer(first.width().size(), true), thread.get(first), second);
    thread.set(to, thread.compute(Operator.SUBTRACT, thread.get(first), second));
  }

  private static Consumer<ThreadCode> select(int increment) {
    return thread ->
        select(
            thread,
            thread.register(),
            thread.then().source(),
            thread.compute(Operator.ADD, thread.then().source(), Operand.of(increment)));
  }

  /** The result depends truly on the chosen operand alone, and by pick on the flags. */
  private static void select(ThreadCode thread, Register to, Operand yes, Operand no) {
    Token name = thread.then().tokens().word("a condition such as EQ");
    Operator comparison = CONDITIONS.get(name.lowerCase());
    if (comparison == null) {
      throw name.error(
          "rfx does not read the condition " + name.text() + "; use EQ, NE, LT, LE, GT or GE");
    }
    Operand holds = thread.flag(comparison);
    thread.select(
        holds,
        () -> thread.set(to, thread.picked(yes, holds)),
        () -> thread.set(to, thread.picked(no, holds)));
  }

  private void defineBranches() {
    define("b", thread -> thread.code.jump(thread.target()));
    CONDITIONS.forEach(
        (name, comparison) ->
            define("b." + name, thread -> thread.branch(thread.flag(comparison))));
    Map.of("z", Operator.EQUAL, "nz", Operator.UNEQUAL)
        .forEach(
            (ending, comparison) -> {
              define("cb" + ending, thread -> branchOn(thread, comparison, thread.source()));
              define("tb" + ending, thread -> branchOn(thread, comparison, bit(thread)));
            });
  }

  private static Operand bit(ThreadCode thread) {
    Operand value = thread.source();
    Operand mask = thread.compute(Operator.SHIFT_LEFT, Operand.of(1), thread.then().immediate());
    return thread.compute(Operator.AND, value, mask);
  }

  private static void branchOn(ThreadCode thread, Operator comparison, Operand value) {
    thread.then().branch(thread.compute(comparison, value, NOTHING));
  }
}
