package rfx.lang.assembly;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import rfx.graph.Machine;
import rfx.lang.minic.syntax.Token;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.Ladder;

/** RISC-V's base integer instructions and its atomic ones. */
final class RiscV extends InstructionSet {
  /** The names that the ABI gives x0 to x31. */
  private static final List<String> ABI =
      words(
          "zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7"
              + " s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t3 t4 t5 t6");

  private static final Map<String, String> ANNOTATIONS =
      Map.of("", "", ".aq", "Acq", ".rl", "Rel", ".aq.rl", "AcqRel", ".aqrl", "AcqRel");
  private static final Map<String, Operator> OPERATORS =
      Map.of("add", Operator.ADD, "and", Operator.AND, "or", Operator.OR, "xor", Operator.XOR);

  private static final Ladder BARRIERS =
      new Ladder(
          " 0",
          "fence r,r 3: rr",
          "fence w,w 3: ww",
          "fence r,rw 4: rr rw",
          "fence rw,w 4: rw ww",
          "fence.tso 5: rr rw ww",
          "fence w,r 7: wr",
          "fence rw,rw 8: rr rw wr ww",
          "fence r,w 3?: rw",
          "fence rw,r 7?: rr wr",
          "fence w,rw 7?: wr ww",
          "fence 8?: rr rw wr ww",
          "fence iorw,iorw 8?: rr rw wr ww");

  RiscV() {
    super(Machine.RISCV, BARRIERS);
    for (String access : words("lw ld sw sd")) { // Few processors have these with an annotation.
      forms.add(new Ladder(access + " 0", access + ".aq 2?", access + ".rl 2?"));
    }
    for (String name : words("lr sc amoswap amoadd amoand amoor amoxor")) {
      for (String atomic : List.of(name + ".w", name + ".d")) {
        forms.add(
            new Ladder(
                atomic + " 0",
                atomic + (name.equals("sc") ? ".aq 2?" : ".aq 2"),
                atomic + (name.equals("lr") ? ".rl 2?" : ".rl 2"),
                atomic + ".aq.rl 5"));
      }
    }
    ANNOTATIONS.forEach(
        (ending, tag) -> {
          defineAccesses("w" + ending, Scalar.I32, tag);
          defineAccesses("d" + ending, Scalar.I64, tag);
        });
    OPERATORS.forEach(
        (name, operator) -> {
          computing(name, operator, ThreadCode::source);
          computing(name + "i", operator, ThreadCode::immediate);
        });
    computing("sub", Operator.SUBTRACT, ThreadCode::source);
    assigning("li", ThreadCode::immediate);
    assigning("mv", ThreadCode::source);
    define("fence", RiscV::fence);
    define("fence.tso", thread -> thread.fence("Fence.tso"));
    define("fence.i", thread -> thread.fence("Fence.i"));
    define("j", thread -> thread.code.jump(thread.target()));
    define("beq", thread -> branch(thread, Operator.EQUAL));
    define("bne", thread -> branch(thread, Operator.UNEQUAL));
    describe("[ls][bh]u?(\\..*)?", Features.MIXED_SIZE);
    describe("jalr?|jr|ret|la|auipc", Features.INDIRECT);
  }

  @Override
  Optional<Register> numbered(String name) {
    int number =
        name.matches("x(?:[12]?\\d|3[01])")
            ? Integer.parseInt(name.substring(1))
            : ABI.indexOf(name.equals("fp") ? "s0" : name);
    return number < 0
        ? Optional.empty()
        : Optional.of(number == 0 ? Register.ZERO : Register.whole("x" + number));
  }

  private void defineAccesses(String ending, Scalar type, String tag) {
    assigning("l" + ending, thread -> thread.load(thread.displaced(), type, tag));
    storing("s" + ending, type, tag, ThreadCode::displaced);
    // The manual promises nothing for lr with only .rl, or for sc with only .aq.
    String linked = tag.equals("Rel") ? "X" : "X " + tag;
    String conditional = tag.equals("Acq") ? "X" : "X " + tag;
    assigning("lr." + ending, thread -> thread.loadLinked(thread.displaced(), type, linked));
    assigning(
        "sc." + ending,
        thread -> {
          Operand value = thread.source();
          return thread.storeConditional(thread.then().displaced(), value, type, conditional);
        });
    defineAtomic("amoswap." + ending, Operator.REPLACE, type, tag);
    OPERATORS.forEach(
        (name, operator) -> defineAtomic("amo" + name + "." + ending, operator, type, tag));
  }

  private void defineAtomic(String mnemonic, Operator operator, Scalar type, String tag) {
    assigning(
        mnemonic,
        thread -> {
          Operand operand = thread.source();
          return thread.update(thread.then().displaced(), operator, operand, type, "AMO X " + tag);
        });
  }

  private static void fence(ThreadCode thread) {
    thread.fence(
        thread.tokens().atEnd()
            ? "Fence.rw.rw"
            : "Fence." + accesses(thread) + "." + accesses(thread.then()));
  }

  /** No test has devices, so i and o add nothing. */
  private static String accesses(ThreadCode thread) {
    Token word = thread.tokens().word("r, w or rw");
    String kinds = word.lowerCase().replaceFirst("^i?o?", "");
    if (!List.of("r", "w", "rw").contains(kinds)) {
      throw word.error("rfx reads fences of r, w and rw, not of " + word.text());
    }
    return kinds;
  }

  private static void branch(ThreadCode thread, Operator comparison) {
    Operand holds = thread.compute(comparison, thread.source(), thread.then().source());
    thread.then().branch(holds);
  }
}
