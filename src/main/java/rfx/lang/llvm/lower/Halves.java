package rfx.lang.llvm.lower;

import rfx.graph.Mode;
import rfx.lang.llvm.ir.Statement;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Order;
import rfx.program.Operand.Register;
import rfx.program.Scalar;

/**
 * Lets a program use the halves of an atomic of 16 bytes, which the runtime packs into one word.
 * That costs a test at each access to a word, so it is done only where such an object is a plain
 * struct, as for gcc's builtins.
 */
final class Halves {
  private final boolean areUnpacked;
  private boolean areReachable;

  Halves(boolean areUnpacked) {
    this.areUnpacked = areUnpacked;
  }

  /** Whether the program has to be lowered again, with halves unpacked. */
  boolean wereMissed() {
    return areReachable && !areUnpacked;
  }

  /** To go before an atomic write of 16 bytes. */
  void beforeWrite(Body body, Statement write, Operand address) {
    boolean isDeclaredAtomic =
        body.callAt(write).filter(call -> call.name().text().startsWith("atomic_")).isPresent();
    if (!isDeclaredAtomic
        && (body.pointOf(write).isPresent() || body.linker.hasOnlyIr(body.owner))) {
      areReachable = true;
      body.runtime("__mark_halves", address);
    }
  }

  /** To go before a write of some bytes. A plain one to a half first takes the two apart again. */
  void beforeWriteOfWord(Body body, Typed place, long bytes, boolean isPlain) {
    if (bytes != Long.BYTES || !mayLieAt(body, place, bytes)) {
      return;
    }
    Operand address = body.value(place);
    Register old = body.code.register();
    body.code.add(
        new Instruction.Load(
            old, address, Scalar.I64, isPlain ? Order.PLAIN : Order.of(Mode.RLX), true));
    Operand bits = body.arithmetic.frozen(old);
    if (isPlain) {
      body.code.when(
          body.runtime("__is_half", bits, address), () -> body.runtime("__take_apart", address));
    } else {
      refuseUpdate(body, bits, address);
    }
  }

  /** Whether an access to some bytes at an address could be of a half. */
  boolean mayLieAt(Body body, Typed address, long bytes) {
    return areUnpacked
        && bytes >= Long.BYTES
        && body.definitionOf(address)
            .filter(each -> each.is("alloca") && each.type().size() == Long.BYTES)
            .isEmpty();
  }

  /** Replaces a word that was just read, if it stands for a half. */
  static void unpack(Body body, Register word, Operand address, Operand order) {
    Operand bits = body.arithmetic.frozen(word);
    Operand plain = Operand.of(order.isPlain() ? 1 : 0);
    Operand given = order.isPlain() ? Operand.of(0) : order;
    body.code.when(
        body.runtime("__is_half", bits, address),
        () -> body.code.move(word, body.runtime("__half", bits, address, plain, given)));
  }

  static void refuseUpdate(Body body, Operand old, Operand address) {
    String problem =
        "this updates half of an atomic of 16 bytes. The models know no mixed sizes; update all of it";
    body.code.when(
        body.runtime("__is_half", old, address),
        () -> body.code.add(new Instruction.Refuse(problem, true)));
  }
}
