package rfx.litmus;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.litmus.Expr.Form;
import rfx.litmus.Knob.Splice;
import rfx.litmus.Lexer.Token;

/** Compiles the uses of registers and of plain memory: reading, assigning and modifying. */
final class Accesses {
  /** An assignment to a register; {@code depth} counts the branches and loops round it. */
  record Assignment(int slot, Expr value, int depth) {}

  final List<Assignment> assignments = new ArrayList<>();
  int depth;

  private final Unit unit;
  private final ThreadCode thread;

  Accesses(Unit unit, ThreadCode thread) {
    this.unit = unit;
    this.thread = thread;
  }

  private static Mode modeOf(Expr place) {
    return place.form == Form.ATOMIC_PLACE ? Mode.SC : Mode.NA;
  }

  /** An expression's value, which for a place means reading it. */
  Expr value(Expr expr, int offset) {
    if (expr.form == Form.REGISTER_ADDRESS) {
      throw new LitmusError(
          offset, "the address of a local variable can only be compare-exchange's expected value");
    }
    if (!expr.isPlace()) {
      return expr;
    }
    Site site = thread.site(offset, Op.R, modeOf(expr), NONE);
    if (expr.star != NONE) {
      unit.knobs.add(
          new Knob(
              expr.star,
              expr.end,
              Op.R,
              Mode.NA,
              "load" + expr.naming("of"),
              mode ->
                  List.of(
                      new Splice(expr.star, expr.star + 1, "atomic_load_explicit("),
                      closing(expr.end, mode))));
    }
    return Expr.from(offset, expr.type, machine -> machine.load(site, expr.code.run(machine)), expr)
        .accessing();
  }

  private static Splice closing(int at, Mode mode) {
    return new Splice(at, at, ", memory_order_" + mode.longName() + ")");
  }

  /** {@code target = value}, whose text ends at {@code end}. */
  Expr assign(Expr target, Token sign, Expr value, int end) {
    if (target.form == Form.REGISTER) {
      assignments.add(new Assignment(target.slot, value, depth));
      return Expr.from(
          sign.start(),
          target.type,
          machine -> machine.registers[target.slot] = target.type.convert(value.code.run(machine)),
          value,
          target);
    }
    requirePlace(target, sign);
    Site site = thread.site(sign.start(), Op.W, modeOf(target), target.variableNumber());
    if (target.star != NONE) {
      unit.knobs.add(
          new Knob(
              target.star,
              target.end,
              Op.W,
              Mode.NA,
              "store" + target.naming("to"),
              mode ->
                  List.of(
                      new Splice(target.star, target.star + 1, "atomic_store_explicit("),
                      new Splice(target.end, sign.end(), ","),
                      closing(end, mode))));
    }
    return Expr.from(
            sign.start(),
            value.type,
            machine -> machine.store(site, target.code.run(machine), value.code.run(machine)),
            target,
            value)
        .accessing();
  }

  /** {@code +=} and its like, {@code ++} and {@code --}. */
  Expr modify(Expr target, Token sign, String operator, Expr operand, boolean givesOld) {
    int offset = sign.start();
    CType type = Arithmetic.operandType(operator, target.type, operand.type);
    Machine.Code code;
    if (target.form == Form.REGISTER) {
      assignments.add(new Assignment(target.slot, operand, depth));
      code =
          machine -> {
            long old = machine.registers[target.slot];
            long changed =
                target.type.convert(
                    Arithmetic.apply(operator, type, old, operand.code.run(machine), offset));
            machine.registers[target.slot] = changed;
            return givesOld ? old : changed;
          };
      return Expr.from(offset, target.type, code, target, operand);
    }
    requirePlace(target, sign);
    if (target.form == Form.ATOMIC_PLACE) {
      if (!"+-&|^".contains(operator)) {
        throw new LitmusError(offset, "an atomic has no operator " + sign.text());
      }
      return update(
          target,
          operator,
          operand,
          thread.site(offset, Op.RMW, Mode.SC, target.variableNumber()),
          givesOld);
    }
    // The operand's sites were made first, but run between these two.
    Site read = new Site(offset, 0, Op.R, Mode.NA);
    Site write = thread.site(offset, Op.W, Mode.NA, target.variableNumber());
    code =
        machine -> {
          long address = target.code.run(machine);
          long old = machine.load(read, address);
          long changed =
              machine.store(
                  write,
                  address,
                  Arithmetic.apply(operator, type, old, operand.code.run(machine), offset));
          return givesOld ? old : changed;
        };
    return Expr.from(offset, target.type, code, target, operand).accessing();
  }

  /** An RMW on a place; an exchange if the operator is empty. */
  static Expr update(Expr place, String operator, Expr operand, Site site, boolean givesOld) {
    CType type = place.type.common(place.type);
    Machine.Code code =
        machine -> {
          int cell = machine.cell(place.code.run(machine), site);
          long amount = operand.code.run(machine);
          Action.Update update =
              new Action.Update(
                  site,
                  cell,
                  old ->
                      operator.isEmpty()
                          ? amount
                          : Arithmetic.apply(operator, type, old, amount, site.offset()));
          long old = machine.perform(update).value();
          return givesOld ? old : update.change().applyAsLong(old);
        };
    return Expr.from(site.offset(), place.type, code, place, operand).accessing();
  }

  private static void requirePlace(Expr target, Token sign) {
    if (!target.isPlace()) {
      String hint =
          target.variable == null
              ? ""
              : "; "
                  + target.variable.name()
                  + " is a pointer, so write *"
                  + target.variable.name();
      throw new LitmusError(sign.start(), sign.text() + " needs a variable or a location" + hint);
    }
  }
}
