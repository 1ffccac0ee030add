package rfx.lang.c.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.Instruction.Storage;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Type;
import rfx.program.build.FunctionBuilder;

/** Allocation and the block operations, which work member by member where the type is known. */
record MemoryCalls(Builtin call, Body body) {
  private static final CType ANY = new CType.Pointer(Basic.VOID);
  private static final long EACH_BYTE = 0x0101010101010101L;

  /** Hands any other name on to the builtins of threads. */
  @Nullable Value lower() {
    if (call.name().equals("operatornew") && call.node().childrenOf("arguments").size() > 1) {
      throw call.node().error("rfx takes only a size here; leave the rest out");
    }
    return switch (call.name()) {
      case "operatornew" -> allocate(call.scalars(1).get(0), Storage.NEW);
      case "operatordelete" -> call.emit(new Instruction.Free(call.scalars(1).get(0), Storage.NEW));
      case "malloc" -> allocate(call.scalars(1).get(0), Storage.HEAP);
      case "aligned_alloc" -> allocate(call.scalars(2).get(1), Storage.HEAP);
      case "calloc" -> {
        List<Operand> sizes = call.scalars(2);
        yield allocate(calculate(Operator.MULTIPLY, sizes.get(0), sizes.get(1)), Storage.HEAP);
      }
      case "__allocate" -> {
        CType type = call.type(0);
        Operand bytes = body.out.arithmetic.scaled(call.first(), type);
        yield Value.at(type, new FreeStore(body).allocate(type, bytes, false, Storage.HEAP))
            .address();
      }
      case "__free" -> call.emit(new Instruction.Free(call.scalars(1).get(0), Storage.HEAP));
      case "memset",
          "memcpy",
          "memmove",
          "__builtin_memset",
          "__builtin_memcpy",
          "__builtin_memmove" ->
          fill(call.arguments());
      default -> new ThreadCalls(call, body).lower();
    };
  }

  private Operand calculate(Operator operator, Operand left, Operand right) {
    return body.code.calculate(operator, Scalar.I64, left, right);
  }

  /** The block's parts are named after the type in the first sizeof among the arguments. */
  private Value allocate(Operand bytes, Storage storage) {
    List<Node> sizes = new ArrayList<>();
    call.node().contains(node -> node.is("sizeof_expression") && sizes.add(node));
    CType type =
        sizes.isEmpty() ? Basic.UNSIGNED_CHAR : new Expressions(body).measured(sizes.get(0));
    boolean zeroed = call.name().equals("calloc");
    return Value.of(ANY, new FreeStore(body).allocate(type, bytes, zeroed, storage));
  }

  private Value fill(Arguments arguments) {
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
        body.unit.unchecked().moves(object, body.code.span());
      }
    }
    if (call.name().equals("memset")
        && to.type().pointee() == Basic.BOOL
        && (from.number().orElse(-1) & ~1) != 0) {
      body.out.notice(
          "A bool that line %d sets to neither 0 nor 1 is undefined; rfx takes it for true.");
    }
    Type element = elementOf(to).size() > 1 ? elementOf(to) : elementOf(from);
    Operand whole = calculate(Operator.DIVIDE, bytes, Operand.of(element.size()));
    Operand done = calculate(Operator.MULTIPLY, whole, Operand.of(element.size()));
    Operand rest = calculate(Operator.SUBTRACT, bytes, done);
    Runnable forwards =
        () -> {
          each(whole, element, Operand.of(0), false, to, from);
          each(rest, Scalar.U8, done, false, to, from);
        };
    if (call.name().endsWith("memmove")) {
      Operand backwards =
          body.code.compute(Operator.GREATER, Scalar.U64, to.operand(), from.operand());
      body.code.when(
          backwards,
          () -> {
            each(rest, Scalar.U8, done, true, to, from);
            each(whole, element, Operand.of(0), true, to, from);
          });
      body.code.unless(backwards, forwards);
    } else {
      forwards.run();
    }
    return Value.of(ANY, to.operand());
  }

  private static Type elementOf(Value end) {
    return end.type() instanceof CType.Pointer pointer && pointer.to().size() > 1
        ? pointer.to().shape()
        : Scalar.U8;
  }

  private void each(
      Operand count, Type element, Operand start, boolean backwards, Value to, Value from) {
    FunctionBuilder code = body.code;
    Consumer<Operand> one =
        index -> {
          Operand position =
              backwards
                  ? code.compute(Operator.SUBTRACT, Scalar.I64, code.offset(count, -1), index)
                  : index;
          Operand offset = code.element(start, position, element.size());
          if (call.name().endsWith("memset")) {
            set(moved(to, offset), element, from.operand());
          } else {
            code.copy(moved(to, offset), moved(from, offset), element);
          }
        };
    if (count.equals(Operand.of(1))) {
      one.accept(Operand.of(0));
    } else if (!count.equals(Operand.of(0))) {
      code.repeat(count, one::accept);
    }
  }

  private Operand moved(Value pointer, Operand bytes) {
    return body.code.calculate(Operator.ADD, Scalar.POINTER, pointer.operand(), bytes);
  }

  private void set(Operand address, Type type, Operand value) {
    FunctionBuilder code = body.code;
    if (type instanceof Type.Array array) {
      Type element = array.element();
      code.repeat(
          Operand.of(array.length()),
          index -> set(code.element(address, index, element.size()), element, value));
    } else if (type instanceof Type.Struct struct) {
      for (Type.Field field : struct.fields()) {
        set(code.offset(address, field.offset()), field.type(), value);
      }
    } else {
      Operand low = code.calculate(Operator.AND, Scalar.U64, value, Operand.of(0xFF));
      Operand pattern = code.calculate(Operator.MULTIPLY, Scalar.U64, low, Operand.of(EACH_BYTE));
      code.store(address, pattern, Scalar.integer(type.size(), false));
    }
  }
}
