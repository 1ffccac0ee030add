package rfx.lang.c.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.value.Literals;
import rfx.lang.c.value.Value;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Scalar;
import rfx.program.build.PrintFormat;

/** printf and fprintf. They give no count, and what goes to stderr is read but not shown. */
record Printing(Body body, List<Value> values) implements PrintFormat.Arguments {
  static Value lower(Builtin call) {
    Body body = call.body();
    int first = call.name().equals("fprintf") ? 1 : 0;
    if (!Literals.isString(call.written(first))) {
      throw call.node().error("rfx needs the format to be a string literal; use \"%s\"");
    }
    String stream = first == 0 ? "stdout" : call.written(0).text();
    if (!stream.matches("stdout|stderr")) {
      throw call.node().error("rfx prints only to stdout and stderr; name one of them");
    }
    Arguments arguments = call.arguments();
    List<Value> given =
        IntStream.range(first + 1, arguments.size()).mapToObj(arguments::scalar).toList();
    arguments.finish();
    body.out.at(call.node().span());
    PrintFormat.print(
        body.code, call.text(first), stream.equals("stdout"), new Printing(body, given));
    return Value.VOID;
  }

  @Override
  public int count() {
    return values.size();
  }

  @Override
  public Operand get(int index, Scalar type) {
    CType given = values.get(index).type();
    if (given.scalar().isFloat() != type.isFloat()) {
      body.code.add(
          new Instruction.Fail(
              "this format does not suit the " + given + " that it is given", true));
    } else if (!type.isFloat()
        && (given.scalar().size() == Long.BYTES) != (type.size() == Long.BYTES)) {
      body.out.notice(
          "A value on line %d has another size than its conversion takes, which C leaves undefined. rfx converts it.");
    }
    CType widest = type.isFloat() ? Basic.DOUBLE : Basic.LONG;
    return body.code.convert(
        type, body.conversions.operand(values.get(index), widest), widest.scalar());
  }

  @Override
  public void call(String function, int index, List<Long> numbers) {
    List<Value> all = new ArrayList<>(List.of(values.get(index)));
    numbers.forEach(number -> all.add(Value.constant(Basic.LONG, number)));
    body.invocation.library(function, all.toArray(Value[]::new));
  }
}
