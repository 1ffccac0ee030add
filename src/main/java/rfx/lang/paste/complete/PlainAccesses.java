package rfx.lang.paste.complete;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.minic.lower.Idiom.Access;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.paste.outline.Item;
import rfx.lang.paste.outline.Names;
import rfx.lang.paste.outline.Outline;
import rfx.lang.paste.outline.PastedThread;
import rfx.program.Address;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Knob;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Order;
import rfx.program.Operands;
import rfx.program.Program;
import rfx.program.Span;
import rfx.program.build.FixEditor;

/**
 * Gives the plain accesses to an undeclared location their order, and lets a fix make those to a
 * declared integer atomic.
 */
record PlainAccesses(
    Program whole, Outline outline, Declarations declarations, Relocation relocation) {
  /** Takes a function whose spans lie in the paste. */
  Function ordered(Function function) {
    List<Instruction> code = new ArrayList<>(function.code());
    for (int at = 0; at < code.size(); at++) {
      List<Operand> operands = Operands.readBy(code.get(at));
      if (operands.contains(Order.PLAIN)
          && operands.get(0) instanceof Constant address
          && Address.isGlobal(address.value())) {
        String name =
            declarations.pasted(whole.globals().get(Address.number(address.value())).name());
        Optional<Knob> knob =
            knob(name, code.get(at) instanceof Instruction.Store, function.spans().get(at));
        Order order =
            declarations
                .plainOrderOf(name)
                .map(Order::of)
                .or(() -> knob.map(relocation::order))
                .orElse(Order.PLAIN);
        code.set(
            at, Relocation.withOrders(code.get(at), old -> old.equals(Order.PLAIN) ? order : old));
      }
    }
    return function.withCode(code);
  }

  private Optional<Knob> knob(String name, boolean writes, Span access) {
    Span type = soleType(name);
    for (PastedThread thread : outline.threads()) {
      Words body = thread.body();
      int[] uses =
          body.where(name).filter(at -> access.holdsStartOf(body.get(at).span())).toArray();
      if (type == null || uses.length != 1 || body.is(uses[0] - 1, "++|--|&")) {
        continue;
      }
      int at = uses[0];
      Words written = body.part(at, writes ? body.find(at, ";") : at + 1);
      if (writes
          ? body.startsStatement(at)
              && written.is(1, "=")
              && body.is(at + written.size(), ";")
              && written.items().size() == 1
          : !body.is(at + 1, Names.UPDATES, "|=", "=|<<")) {
        String operation = writes ? "store" : "load";
        Span variable = body.get(at).span();
        int value = writes ? written.get(2).start() : variable.end();
        Access call = new Access(operation, written.span(), variable, value, type);
        String what = FixEditor.describe(operation, name, false);
        return Optional.of(
            Knob.of(
                variable, writes ? Op.W : Op.R, Mode.NA, what, mode -> idiom().asCall(call, mode)));
      }
    }
    return Optional.empty();
  }

  /** The type of a declaration that has only this variable, so that a fix may change it. */
  private @Nullable Span soleType(String name) {
    for (Item item : outline.preamble()) {
      Words words = item.words();
      if (words.is(0, "int|bool|long <name> =|;|{")
          && words.is(1, name)
          && words.items().size() == 1) {
        return words.get(0).span();
      }
    }
    return null;
  }

  private Idiom idiom() {
    boolean cpp = outline.language() == CodeLanguage.CPP;
    return new Idiom(
        Spelling.C, outline.code().has("std") ? "std::" : "", "", cpp, outline.layout().tables());
  }
}
