package rfx.lang.assembly;

import static rfx.lang.assembly.ThreadCode.NOTHING;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import rfx.graph.Machine;
import rfx.lang.minic.syntax.Words;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.Ladder;

/** The instructions of Power that litmus tests use. */
final class Power extends InstructionSet {
  Power() {
    super(
        Machine.POWER,
        new Ladder(
            " 0",
            "isync 2: branch",
            "eieio 3?: ww devices",
            "lwsync 4: rr rw ww branch",
            "sync 8: rr rw wr ww branch devices",
            "hwsync 8?: rr rw wr ww branch devices"));
    defineAccesses("lwz", "stw", Scalar.U32, ThreadCode::displaced);
    defineAccesses("lwzx", "stwx", Scalar.U32, Power::indexed);
    defineAccesses("ld", "std", Scalar.I64, ThreadCode::displaced);
    defineAccesses("ldx", "stdx", Scalar.I64, Power::indexed);
    assigning("lwarx", thread -> thread.loadLinked(indexed(thread), Scalar.U32, "X"));
    define("stwcx.", Power::storeConditional);
    for (String barrier : words("sync lwsync eieio isync")) {
      define(barrier, thread -> thread.fence(barrier.toUpperCase(Locale.ROOT)));
    }
    define("hwsync", thread -> thread.fence("SYNC"));
    assigning("li", ThreadCode::immediate);
    assigning("mr", ThreadCode::source);
    assigning(
        "addi", thread -> thread.compute(Operator.ADD, orZero(thread), thread.then().immediate()));
    computing("add", Operator.ADD, ThreadCode::source);
    computing("xor", Operator.XOR, ThreadCode::source);
    define("cmpw", thread -> thread.compare(Scalar.I32, thread.source(), thread.then().source()));
    define(
        "cmpwi", thread -> thread.compare(Scalar.I32, thread.source(), thread.then().immediate()));
    define("b", thread -> thread.code.jump(thread.target()));
    define("beq", thread -> thread.branch(thread.flag(Operator.EQUAL)));
    define("bne", thread -> thread.branch(thread.flag(Operator.UNEQUAL)));
    describe("l[bh][za]x?|st[bh]x?", Features.MIXED_SIZE);
    describe("bl|blr|bctrl?|m[ft]lr|mtctr", Features.INDIRECT);
  }

  @Override
  Optional<Register> numbered(String name) {
    return name.matches("(?:gp)?r(?:[12]?\\d|3[01])")
        ? Optional.of(Register.whole(name.substring(name.indexOf('r'))))
        : Optional.empty();
  }

  @Override
  boolean mayAccess(Words instruction) {
    return instruction.says(0, "lw*|ld*|st*");
  }

  private void defineAccesses(
      String load, String store, Scalar type, Function<ThreadCode, Operand> address) {
    assigning(load, thread -> thread.load(address.apply(thread), type, ""));
    storing(store, type, "", address);
  }

  /** Here r0 stands for the number 0. */
  private static Operand orZero(ThreadCode thread) {
    return thread.tokens().skipKeyword("0|r0") ? NOTHING : thread.source();
  }

  private static Operand indexed(ThreadCode thread) {
    return thread.compute(Operator.ADD, orZero(thread), thread.then().base());
  }

  /** It sets "equal" on success. The flags depend on its registers, and not on its write. */
  private static void storeConditional(ThreadCode thread) {
    Operand value = thread.source();
    Operand address = indexed(thread.then());
    Operand inputs = thread.compute(Operator.REPLACE, value, thread.isReserved(address));
    Operand status = thread.independent(thread.storeConditional(address, value, Scalar.U32, "X"));
    thread.compare(Scalar.I32, thread.compute(Operator.REPLACE, inputs, status), NOTHING);
  }
}
