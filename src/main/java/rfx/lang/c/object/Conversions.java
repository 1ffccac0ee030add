package rfx.lang.c.object;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.CType.Basic;
import rfx.lang.c.types.ClassType;
import rfx.lang.c.types.EnumType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Routine;
import rfx.lang.c.value.Ranks;
import rfx.lang.c.value.Value;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** Converts values. The input is taken to compile, so any scalar converts to any other. */
public record Conversions(Emitter out) {

  private static final String OUT_OF_RANGE =
      "in some execution this converts a number that the integer cannot hold, which C leaves undefined";

  /** Reads an object, or takes the address of an array or a function. A class stays in place. */
  public Value load(Value value) {
    CType type = value.type();
    if (value.braces() != null) {
      throw out.error("rfx cannot tell what these braces make; write the type before them");
    }
    if (type.withoutConst() instanceof CType.Array || type instanceof CType.Signature) {
      return Value.of(type.decayed(), value.operand());
    }
    if (!value.isInMemory() || (value.ownClass() != null && !type.isAtomic())) {
      return value;
    }
    if (value.known() != null) {
      return Value.of(type.plain(), requireNonNull(value.known()));
    }
    return out.from(
        value.span(),
        () ->
            type.isAtomic()
                ? out.atomics.load(value, out.unit.orders().implicit.of(value, true))
                : Value.of(type.plain(), out.code.load(value.operand(), type.scalar())));
  }

  /** As an operand of a built-in operator. */
  public Value scalar(Value value) {
    Value read = load(value);
    if (read.ownClass() == null && !read.type().isVoid()) {
      return read;
    }
    if (read.type() instanceof ClassType closure
        && closure.isClosure()
        && closure.members().isEmpty()) {
      return asFunction(closure);
    }
    Instance conversion = Ranks.conversion(read, null, false);
    if (conversion == null) {
      throw mismatch(read, "a number or a pointer");
    }
    return load(apply(conversion, read));
  }

  Value apply(Instance conversion, Value object) {
    List<Operand> order = new ArrayList<>();
    if (!conversion.parameters.isEmpty()) { // Only an atomic's has one.
      order.add(out.unit.orders().implicit.of(object, true));
    }
    return out.from(object.span(), () -> out.invocation.call(conversion, object, order, false));
  }

  ProgramError mismatch(Value value, Object wanted) {
    ClassType owner = value.ownClass();
    if (value.type().isVoid()) {
      return out.illFormed("this call gives no value; in rfx, printf and puts give none either");
    }
    String use = "use " + value.type() + " as " + wanted;
    return owner != null && owner.isLibrary()
        ? out.error("rfx knows no way to " + use)
        : out.illFormed("cannot " + use);
  }

  /** An operand that is 0 if a condition is false. */
  public Operand truth(Value value) {
    return value.ownClass() != null
        ? convert(value, Basic.BOOL, true).operand()
        : numeric(scalar(value), Basic.BOOL);
  }

  /** A scalar prvalue of a type. */
  public Value to(Value value, CType type) {
    return convert(value, type.plain(), false);
  }

  public Operand operand(Value value, CType type) {
    return to(value, type).operand();
  }

  Value convert(Value value, CType type, boolean explicitly) {
    Item braces = value.braces();
    if (braces != null) {
      return braces.node().children().isEmpty()
          ? Value.constant(type, 0)
          : convert(out.value(braces.child(0)), type, explicitly);
    }
    Value read = load(value);
    Instance conversion = Ranks.conversion(read, type, explicitly);
    if (conversion != null) {
      read = load(apply(conversion, read));
    } else if (read.type() instanceof ClassType closure
        && closure.isClosure()
        && type.isPointer()) {
      read = asFunction(closure);
    }
    if (!read.type().isScalar() || !type.isScalar()) {
      throw mismatch(read, type);
    }
    if (read.type() instanceof CType.Pointer from && type instanceof CType.Pointer to) {
      if (!isFresh(read.operand())) {
        out.unit.unchecked().converts(from.to(), to.to(), out);
      }
      return Value.of(type, adjusted(read.operand(), from.to(), to.to()));
    }
    if (read.type().equals(type)) {
      return Value.of(type, read.operand());
    }
    Operand number = numeric(read, type);
    if (explicitly && out.evaluated && type instanceof EnumType named) {
      named
          .bounds()
          .ifPresent(bounds -> requireWithin(bounds.least(), bounds.most(), number, named));
    }
    return Value.of(type, number);
  }

  private void requireWithin(long least, long most, Operand number, EnumType type) {
    Operand below = out.code.calculate(Operator.LESS, type.scalar(), number, Operand.of(least));
    Operand above = out.code.calculate(Operator.GREATER, type.scalar(), number, Operand.of(most));
    out.failIf(
        out.code.calculate(Operator.OR, Scalar.BOOL, below, above),
        "this casts a number to " + type + ", which holds only " + least + " to " + most);
  }

  /** C leaves it undefined to convert a floating-point number to an integer that cannot hold it. */
  public static void requireRange(FunctionBuilder code, Operand real, Scalar from, Scalar target) {
    double half = Math.scalb(1.0, Byte.SIZE * target.size() - 1);
    Operand wide = code.convert(Scalar.F64, real, from);
    double floor = target.isSigned() ? Math.min(-half - 1, Math.nextDown(-half)) : -1;
    Operand above = code.calculate(Operator.GREATER, Scalar.F64, wide, bits(floor));
    Operand below =
        code.calculate(Operator.LESS, Scalar.F64, wide, bits(target.isSigned() ? half : 2 * half));
    Operand fits = code.calculate(Operator.AND, Scalar.BOOL, above, below);
    if (!fits.equals(Operand.of(1))) {
      code.unless(fits, () -> code.add(new Instruction.Refuse(OUT_OF_RANGE)));
    }
  }

  private static Operand bits(double real) {
    return Operand.of(Double.doubleToRawLongBits(real));
  }

  Operand numeric(Value value, CType type) {
    Scalar from = value.type().scalar();
    if (from.isFloat() && !type.scalar().isFloat() && type.plain() != Basic.BOOL) {
      requireRange(out.code, value.operand(), from, type.scalar());
    }
    OptionalLong number = value.number();
    return number.isPresent()
        ? Value.constant(type, type.scalar().convert(number.getAsLong(), from)).operand()
        : out.code.convert(type.scalar(), value.operand(), from);
  }

  /** A pointer moved between a class and its base; null stays null. */
  Operand adjusted(Operand pointer, CType from, CType to) {
    if (!(from.plain() instanceof ClassType a && to.plain() instanceof ClassType b)) {
      return pointer;
    }
    int bytes = a.derivesFrom(b) ? a.offsetOf(b) : b.derivesFrom(a) ? -b.offsetOf(a) : 0;
    if (bytes == 0) {
      return pointer;
    }
    Operand.Register result = out.code.copyOf(pointer);
    out.code.when(pointer, () -> out.code.move(result, out.code.offset(pointer, bytes)));
    return result;
  }

  /** The pointer that a lambda without captures converts to. */
  private Value asFunction(ClassType closure) {
    Routine call = closure.own("operator()").get(0);
    if (call.isTemplate()) {
      throw out.error("rfx cannot point to a generic lambda; give its parameters types");
    }
    Instance instance = call.instance();
    Operand target = instance.address();
    FunctionBuilder code = new FunctionBuilder(closure.name(), instance.parameters.size() + 1);
    List<Operand> operands = new ArrayList<>(List.of(Operand.of(0)));
    operands.addAll(code.parameters());
    code.add(new Instruction.Return(List.of(code.call(target, operands))));
    CType type = new CType.Signature(instance.result(), instance.parameterTypes(), false, null);
    return Value.of(type.decayed(), out.unit.program().add(code.build()));
  }

  /** Memory that has just been allocated may be taken as any type. */
  private boolean isFresh(Operand pointer) {
    return out.code.between(Math.max(0, out.code.size() - 1), out.code.size()).stream()
        .anyMatch(last -> last instanceof Instruction.Allocate made && made.to().equals(pointer));
  }
}
