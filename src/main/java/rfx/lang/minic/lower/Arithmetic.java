package rfx.lang.minic.lower;

import rfx.lang.minic.lower.Term.Value;
import rfx.lang.minic.syntax.CType;
import rfx.program.Address;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** Lowers C's conversions and binary operators. */
record Arithmetic(TranslationUnit unit, FunctionBuilder code) {

  /** A value as a variable of a type would hold it. */
  Value convert(Value value, CType type) {
    if (value.type().isPointer()) {
      unit.noteEscape();
    }
    Operand operand = value.operand();
    if (operand instanceof Constant constant) {
      return Value.of(Operand.of(unit.constant(constant.value(), type)), type);
    }
    if (!unit.isWidened(type)) {
      return Value.of(code.convert(type.scalar(), operand, unit.scalar(value.type())), type);
    }
    boolean fits = value.type().isPointer() || value.type().common(type).scalar() == Scalar.I32;
    return Value.of(fits ? operand : narrow(operand), type);
  }

  /** Wraps a number to 32 bits and leaves an address alone, with no branch to add a dependency. */
  private Operand narrow(Operand wide) {
    Operand wrapped = code.convert(Scalar.I32, wide, Scalar.I64);
    Operand distance = wide(Operator.SUBTRACT, wide, Operand.of(Address.ofGlobal(0)));
    long room = Address.ofGlobal(Address.MOST_OBJECTS - 1) - Address.ofGlobal(0);
    Operand isAddress = code.compute(Operator.LESS, Scalar.U64, distance, Operand.of(room));
    Operand lost = wide(Operator.SUBTRACT, wide, wrapped);
    return wide(Operator.ADD, wrapped, wide(Operator.MULTIPLY, isAddress, lost));
  }

  Operand wide(Operator operator, Operand left, Operand right) {
    return code.compute(operator, Scalar.I64, left, right);
  }

  Value not(Value value) {
    return apply("==", value, Value.ZERO);
  }

  Value apply(String sign, Value left, Value right) {
    Operator operator = Operator.of(sign).orElseThrow();
    if (operator == Operator.ADD && right.type().isPointer() && !left.type().isPointer()) {
      return apply(sign, right, left);
    }
    if (left.type().isPointer() && (operator == Operator.ADD || operator == Operator.SUBTRACT)) {
      return onPointer(operator, left, right);
    }
    boolean shift = operator == Operator.SHIFT_LEFT || operator == Operator.SHIFT_RIGHT;
    boolean comparison = operator.compareTo(Operator.EQUAL) >= 0;
    CType type = left.type().common(shift ? CType.INT : right.type());
    Scalar scalar = shift ? type.scalar() : unit.scalar(type);
    Operand result = code.calculate(operator, scalar, left.operand(), right.operand());
    if (comparison) {
      return Value.of(result, CType.INT);
    }
    boolean mayOverflow = operator.compareTo(Operator.MULTIPLY) <= 0 && unit.isWidened(type);
    return mayOverflow
        ? convert(Value.of(result, CType.of(Scalar.I64)), type)
        : Value.of(result, type);
  }

  private Value onPointer(Operator operator, Value pointer, Value other) {
    Location into = pointer.into();
    int stride = unit.scalar(into == null ? pointer.type().pointee() : into.type()).size();
    if (other.type().isPointer()) {
      Operand bytes = wide(operator, pointer.operand(), other.operand());
      return Value.of(wide(Operator.DIVIDE, bytes, Operand.of(stride)), CType.of(Scalar.I64));
    }
    Operand address =
        code.element(
            pointer.operand(), other.operand(), operator == Operator.ADD ? stride : -stride);
    return new Value(address, pointer.type(), pointer.into());
  }
}
