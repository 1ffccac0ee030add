package rfx.lang.llvm.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.lang.llvm.debug.Shapes;
import rfx.lang.llvm.ir.IrType;
import rfx.lang.llvm.ir.Metadata;
import rfx.lang.llvm.ir.Statement;
import rfx.lang.llvm.ir.Value;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.Instruction;
import rfx.program.Instruction.Storage;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.build.FunctionBuilder;

/** A function's variables. Each lives between its markers if it has them, and else for the call. */
final class Locals {
  private static final String START = "llvm.lifetime.start";
  private static final String END = "llvm.lifetime.end";

  private final Body body;
  private final Map<String, Instruction.Allocate> marked = new HashMap<>();
  private final List<Operand> forTheCall = new ArrayList<>();

  Locals(Body body) {
    this.body = body;
  }

  Operand declare(Statement alloca, boolean inEntry) {
    FunctionBuilder code = body.code;
    Metadata variable =
        body.variableAt(new Typed(IrType.Pointer.ANY, new Value.Local(alloca.result())));
    long size = Math.min(alloca.type().size(), Integer.MAX_VALUE);
    boolean isUsers =
        body.linker.places.hasTextOf(variable) && !variable.text("flags").contains("Artificial");
    String name =
        isUsers ? variable.text("name") : body.linker.hasOnlyIr(body.owner) ? alloca.result() : "";
    Operand bytes = Operand.of(size);
    Metadata type = variable.get("type");
    if (!alloca.operands().isEmpty()) {
      Operand count = body.arithmetic.extended(alloca.operand(0), false);
      bytes = body.arithmetic.signed(Operator.MULTIPLY, count, bytes);
      type = Shapes.plain(type).get("baseType");
    }
    Instruction.Allocate allocation =
        new Instruction.Allocate(
            code.register(), bytes, body.linker.shapes.of(type, size), name, Storage.STACK, false);
    List<Statement> uses = body.usesOf(alloca);
    if (!uses.isEmpty()
        && uses.get(0).callee().startsWith(START)
        && uses.stream().filter(each -> each.callee().startsWith(START)).count() == 1) {
      marked.put(alloca.result(), allocation);
    } else {
      code.add(allocation);
      if (inEntry) {
        forTheCall.add(allocation.to());
      }
    }
    return allocation.to();
  }

  /** Lowers a call if it starts or ends a variable's life. */
  boolean marksLifetime(Statement call) {
    boolean starts = call.callee().startsWith(START);
    if (!starts && !call.callee().startsWith(END)) {
      return false;
    }
    Value place = call.operand(call.operands().size() - 1).value();
    Instruction.Allocate made =
        place instanceof Value.Local local ? marked.get(local.name()) : null;
    if (made != null) {
      body.code.add(starts ? made : new Instruction.Free(made.to(), Storage.STACK));
    }
    return true;
  }

  void releaseAll() {
    forTheCall.forEach(body.code::release);
  }
}
