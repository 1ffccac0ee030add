package rfx.lang.paste.complete;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.paste.outline.Item;
import rfx.lang.paste.outline.Outline;
import rfx.lang.paste.outline.PastedThread;
import rfx.program.Address;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Knob;
import rfx.program.Knob.Splice;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Order;
import rfx.program.Operands;
import rfx.program.Program;
import rfx.program.Span;
import rfx.program.build.FixEditor;
import rfx.program.pass.Rewrite;

/**
 * Gives the plain accesses to an undeclared location their order, and lets a fix make those to a
 * declared integer atomic.
 */
final class PlainAccesses {
  private final Program whole;
  private final Outline outline;
  private final Declarations declarations;
  private final Relocation relocation;

  PlainAccesses(Program whole, Outline outline, Declarations declarations, Relocation relocation) {
    this.whole = whole;
    this.outline = outline;
    this.declarations = declarations;
    this.relocation = relocation;
  }

  /** Takes a function whose spans lie in the paste. */
  Function ordered(Function function) {
    Rewrite rewrite = new Rewrite(function);
    return rewrite.by(
        at -> {
          Instruction access = function.code().get(at);
          List<Operand> operands = Operands.readBy(access);
          if (!operands.contains(Order.PLAIN)
              || !(operands.get(0) instanceof Constant address)
              || !Address.isGlobal(address.value())) {
            return false;
          }
          String name =
              declarations.pasted(whole.globals().get(Address.number(address.value())).name());
          Mode given = declarations.plainOrders().get(name);
          Order order =
              given != null
                  ? Order.of(given)
                  : knob(name, access instanceof Instruction.Store, function.spans().get(at))
                      .map(relocation::order)
                      .orElse(Order.PLAIN);
          rewrite.add(
              Operands.map(
                  access,
                  each -> each.equals(Order.PLAIN) ? order : each,
                  UnaryOperator.identity(),
                  IntUnaryOperator.identity()));
          return true;
        });
  }

  private Optional<Knob> knob(String name, boolean writes, Span access) {
    Optional<Token> type = soleType(name);
    for (Words body : outline.threads().stream().map(PastedThread::body).toList()) {
      int[] uses =
          body.indices()
              .filter(at -> body.is(at, name) && access.holdsStartOf(body.get(at).span()))
              .toArray();
      if (type.isEmpty() || uses.length != 1 || body.is(uses[0] - 1, "++", "--", "&")) {
        continue;
      }
      int at = uses[0];
      int end = writes ? body.find(at, ";") : at + 1;
      boolean simple =
          writes
              ? body.startsStatement(at)
                  && body.is(at + 1, "=")
                  && body.is(end, ";")
                  && body.part(at, end).items().size() == 1
              : !body.text(at + 1).matches("\\+\\+|--|[-+*/%&|^]?=|<<");
      if (simple) {
        return Optional.of(
            Knob.of(
                body.get(at).span(),
                writes ? Op.W : Op.R,
                Mode.NA,
                FixEditor.describe(writes ? "store" : "load", name, false),
                mode -> edits(type.get(), body.part(at, end), mode)));
      }
    }
    return Optional.empty();
  }

  /** The type of a declaration that has only this variable, so that a fix may change it. */
  private Optional<Token> soleType(String name) {
    return outline.preamble().stream()
        .map(Item::words)
        .filter(
            each ->
                each.is(0, "int", "bool", "long")
                    && each.is(1, name)
                    && each.is(2, "=", ";", "{")
                    && each.items().size() == 1)
        .map(each -> each.get(0))
        .findFirst();
  }

  /** The access is the variable's name, with the value that is assigned to it, if any. */
  private List<Splice> edits(Token type, Words access, Mode mode) {
    boolean cpp = outline.language() == CodeLanguage.CPP;
    String std = outline.code().has("std") ? "std::" : "";
    String order = std + Spelling.C.write(mode) + ")";
    String operation = access.size() > 1 ? "store" : "load";
    Token name = access.get(0);
    String call =
        cpp
            ? name.text() + "." + operation + "("
            : "atomic_" + operation + "_explicit(&" + name.text() + ", ";
    List<Splice> edits =
        new ArrayList<>(List.of(new Splice(type.start(), type.start(), std + "atomic_")));
    if (access.size() > 1) {
      edits.add(new Splice(name.start(), access.get(2).start(), call));
      edits.add(new Splice(access.last().end(), access.last().end(), ", " + order));
    } else {
      edits.add(new Splice(name.start(), name.end(), call + order));
    }
    return relocation.keepingColumns(edits, name.span());
  }
}
