package rfx.lang.c.lower;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.types.CType;
import rfx.lang.c.value.Literals;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.build.FunctionBuilder;

/** A call of a builtin. */
record Call(Body body, String name, Node node) {
  FunctionBuilder code() {
    return body.code;
  }

  Node written(int index) {
    return node.get("arguments").child(index);
  }

  Arguments arguments() {
    return body.arguments(node.get("arguments"));
  }

  /** The arguments, each as a scalar. */
  List<Operand> scalars(int least) {
    Arguments arguments = arguments();
    List<Operand> operands =
        IntStream.range(0, Math.max(least, arguments.size()))
            .mapToObj(i -> arguments.scalar(i).operand())
            .toList();
    arguments.finish();
    return operands;
  }

  List<CType> types() {
    return new Calls(body).explicit(node.get("function"));
  }

  CType type(int index) {
    List<CType> types = types();
    if (index >= types.size()) {
      throw node.error(name + " needs a type in angle brackets");
    }
    return types.get(index);
  }

  String text(int index) {
    return new String(Literals.bytes(written(index)), UTF_8);
  }

  Value emit(Instruction instruction) {
    body.code.add(instruction);
    return Value.VOID;
  }

  /** Adds an instruction that sets a register, and gives that. */
  Value emit(CType type, java.util.function.Function<Operand.Register, Instruction> instruction) {
    Operand.Register result = body.code.register();
    body.code.add(instruction.apply(result));
    return Value.of(type, result);
  }
}
