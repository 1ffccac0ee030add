package rfx.litmus;

import static rfx.graph.Execution.NONE;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.litmus.Machine.Code;

/** A compiled expression, with what the parser needs to know of it. */
final class Expr {
  private static final int DEEPEST = 400;

  /** What an expression stands for. */
  enum Form {
    VALUE,
    REGISTER,
    /** {@code &register}, which only compare-exchange can use. */
    REGISTER_ADDRESS,
    /** A location that has not been accessed yet; the code gives its address. */
    PLACE,
    /** As PLACE, for a C++ reference to an atomic, whose operators are seq_cst. */
    ATOMIC_PLACE
  }

  final Form form;
  final Code code;
  final CType type;
  int slot = NONE;

  /** The shared variable that it points to or lies in, if that is known. */
  Memory.@Nullable Variable variable;

  /** For {@code *p}, where the star and the end of {@code p} stand; else NONE. */
  int star = NONE;

  int end;
  Set<Integer> registers = Set.of();
  boolean touchesMemory;

  /** The operands of {@code &&}; otherwise empty. */
  List<Expr> conjuncts = List.of();

  private int depth;

  Expr(Form form, CType type, Code code) {
    this.form = form;
    this.type = type;
    this.code = code;
  }

  static Expr constant(long value, CType type) {
    return new Expr(Form.VALUE, type, machine -> value);
  }

  static Expr local(int slot, CType type) {
    Expr local = new Expr(Form.REGISTER, type, machine -> machine.registers[slot]);
    local.slot = slot;
    local.registers = Set.of(slot);
    return local;
  }

  /** A shared variable: its address if the type is a pointer, else the variable itself. */
  static Expr shared(Memory.Variable variable, CType type, boolean byReference) {
    long address = variable.address();
    Expr shared =
        new Expr(
            !byReference ? Form.VALUE : type.atomic() ? Form.ATOMIC_PLACE : Form.PLACE,
            type,
            machine -> address);
    shared.variable = variable;
    return shared;
  }

  /** A value computed from others. */
  static Expr from(int offset, CType type, Code code, Expr... operands) {
    return from(Form.VALUE, offset, type, code, operands);
  }

  static Expr from(Form form, int offset, CType type, Code code, Expr... operands) {
    Expr result = new Expr(form, type, code);
    result.registers = new HashSet<>();
    for (Expr operand : operands) {
      result.registers.addAll(operand.registers);
      result.touchesMemory |= operand.touchesMemory;
      result.depth = Math.max(result.depth, operand.depth + 1);
    }
    if (result.depth > DEEPEST) {
      throw new LitmusError(
          offset, "this expression has more than " + DEEPEST + " levels of operators");
    }
    return result;
  }

  Expr accessing() {
    touchesMemory = true;
    return this;
  }

  Expr pointingInto(Memory.@Nullable Variable target) {
    variable = target;
    return this;
  }

  boolean isPlace() {
    return form == Form.PLACE || form == Form.ATOMIC_PLACE;
  }

  int variableNumber() {
    return variable == null ? NONE : variable.number();
  }

  /** " to x", or nothing if the variable is not known. */
  String naming(String preposition) {
    return variable == null ? "" : " " + preposition + " " + variable.name();
  }
}
