package rfx.lang.c.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;

/** Allocation and the block operations, which work member by member where the type is known. */
final class MemoryCalls {
  private static final CType ANY = new CType.Pointer(Basic.VOID);
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final Call call;
  private final Body body;
  private final FunctionBuilder code;

  MemoryCalls(Call call) {
    this.call = call;
    body = call.body();
    code = body.code;
  }

  /** Hands any other name on to the builtins of threads. */
  @Nullable Value lower() {
    if (call.name().equals("operatornew") && call.node().get("arguments").children().size() > 1) {
      throw call.node().error("rfx takes only a size here; leave the rest out");
    }
    FreeStore store = new FreeStore(body);
    return switch (call.name()) {
      case "operatornew" ->
          Value.of(
              ANY,
              store.allocate(measured(), call.scalars(1).get(0), false, Instruction.Storage.NEW));
      case "operatordelete" ->
          call.emit(new Instruction.Free(call.scalars(1).get(0), Instruction.Storage.NEW));
      case "malloc" -> Value.of(ANY, store.allocate(measured(), call.scalars(1).get(0), false));
      case "aligned_alloc" ->
          Value.of(ANY, store.allocate(measured(), call.scalars(2).get(1), false));
      case "calloc" -> {
        List<Operand> sizes = call.scalars(2);
        yield Value.of(
            ANY,
            store.allocate(
                measured(),
                code.calculate(Operator.MULTIPLY, Scalar.I64, sizes.get(0), sizes.get(1)),
                true));
      }
      case "__allocate" -> {
        CType.Pointer pointer = new CType.Pointer(call.type(0));
        yield Value.of(
            pointer,
            store.allocate(
                pointer.to(),
                body.arithmetic.scaled(call.arguments().get(0), pointer.to()),
                false));
      }
      case "__free" ->
          call.emit(new Instruction.Free(call.scalars(1).get(0), Instruction.Storage.HEAP));
      default ->
          call.name().matches("(__builtin_)?mem(set|cpy|move)")
              ? fill()
              : new ThreadCalls(call).lower();
    };
  }

  /** The type in the first sizeof among the arguments, after which the block's parts are named. */
  private CType measured() {
    List<Node> sizes = new ArrayList<>();
    call.node().contains(node -> node.is("sizeof_expression") && sizes.add(node));
    return sizes.isEmpty() ? Basic.UNSIGNED_CHAR : body.expressions.measured(sizes.get(0));
  }

  private Value fill() {
    Arguments arguments = call.arguments();
    Value to = arguments.scalar(0);
    Value from = arguments.scalar(1);
    Operand bytes = arguments.as(2, Basic.LONG);
    arguments.finish();
    if (call.name().endsWith("memcpy")) {
      body.invocation.library("__check_apart", to, from, Value.of(Basic.LONG, bytes));
    }
    for (Value end : arguments.values().subList(0, 2)) {
      CType object =
          end.type().plain() instanceof CType.Pointer pointer ? pointer.to() : end.type();
      if (end.type().decayed().isPointer()
          && bytes.known().orElse(Long.MAX_VALUE) > object.size()) {
        body.unit.unchecked().moves(object, code.span());
      }
    }
    if (call.name().equals("memset")
        && to.type().equals(new CType.Pointer(Basic.BOOL))
        && (from.number().orElse(-1) & ~1) != 0) {
      body.out.notice(
          "A bool that line %d sets to neither 0 nor 1 is undefined; rfx takes it for true.");
    }
    Type element = elementOf(to, from);
    Operand whole = code.calculate(Operator.DIVIDE, Scalar.I64, bytes, Operand.of(element.size()));
    Operand done = code.calculate(Operator.MULTIPLY, Scalar.I64, whole, Operand.of(element.size()));
    Operand rest = code.calculate(Operator.SUBTRACT, Scalar.I64, bytes, done);
    Runnable forwards =
        () -> {
          each(whole, element, Operand.of(0), false, to, from);
          each(rest, Scalar.U8, done, false, to, from);
        };
    if (call.name().endsWith("memmove")) {
      Operand backwards = code.compute(Operator.GREATER, Scalar.U64, to.operand(), from.operand());
      code.when(
          backwards,
          () -> {
            each(rest, Scalar.U8, done, true, to, from);
            each(whole, element, Operand.of(0), true, to, from);
          });
      code.unless(backwards, forwards);
    } else {
      forwards.run();
    }
    return Value.of(ANY, to.operand());
  }

  private static Type elementOf(Value to, Value from) {
    return Stream.of(to, from)
        .map(Value::type)
        .filter(CType.Pointer.class::isInstance)
        .map(type -> ((CType.Pointer) type).to().shape())
        .filter(type -> type.size() > 1)
        .findFirst()
        .orElse(Scalar.U8);
  }

  private void each(
      Operand count, Type element, Operand start, boolean backwards, Value to, Value from) {
    Consumer<Operand> one =
        index -> {
          Operand position =
              backwards
                  ? code.compute(Operator.SUBTRACT, Scalar.I64, code.offset(count, -1), index)
                  : index;
          Operand offset = code.element(start, position, element.size());
          Operand target = code.calculate(Operator.ADD, Scalar.POINTER, to.operand(), offset);
          if (call.name().endsWith("memset")) {
            set(target, element, from.operand());
          } else {
            code.copy(
                target,
                code.calculate(Operator.ADD, Scalar.POINTER, from.operand(), offset),
                element);
          }
        };
    if (count.equals(Operand.of(1))) {
      one.accept(Operand.of(0));
    } else if (!count.equals(Operand.of(0))) {
      code.repeat(count, one::accept);
    }
  }

  private void set(Operand address, Type type, Operand value) {
    if (type instanceof Type.Array array) {
      code.repeat(
          Operand.of(array.length()),
          index ->
              set(code.element(address, index, array.element().size()), array.element(), value));
    } else if (type instanceof Type.Struct struct) {
      struct
          .fields()
          .forEach(field -> set(code.offset(address, field.offset()), field.type(), value));
    } else {
      Operand pattern =
          code.calculate(
              Operator.MULTIPLY,
              Scalar.U64,
              code.calculate(Operator.AND, Scalar.U64, value, Operand.of(0xFF)),
              Operand.of(EACH_BYTE));
      code.store(address, pattern, Scalar.integer(type.size(), false));
    }
  }
}
