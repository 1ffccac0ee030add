package rfx.lang.minic.lower;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.minic.lower.Term.Local;
import rfx.lang.minic.lower.Term.Place;
import rfx.lang.minic.lower.Term.Value;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Binary;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Operation;
import rfx.program.Operand;
import rfx.program.Operand.Constant;
import rfx.program.Operand.Order;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/** Lowers reading, assigning and modifying variables. */
final class Accesses {
  private static final Map<String, String> UPDATES =
      Map.of("+", "add", "-", "sub", "&", "and", "|", "or", "^", "xor");

  private final ExpressionLowering thread;
  private final TranslationUnit unit;
  private final FunctionBuilder code;

  /** The expression of the statement being lowered, whose value nothing uses. */
  private @Nullable Expression statement;

  private boolean keeping;

  Accesses(ExpressionLowering thread) {
    this.thread = thread;
    unit = thread.unit;
    code = thread.code;
  }

  /** A call's arguments may be lowered again in other orders, so all of it keeps its reads. */
  void evaluate(Expression expression) {
    statement = expression;
    Expression read =
        expression instanceof Call call && call.name().is("readsvalue")
            ? call.arguments().get(0)
            : expression;
    boolean shows =
        read instanceof Call call
            && ((call.name().text().contains("load") && !CallLowering.byAddress(call))
                || Operation.kindOf(call, unit.dialect) == Operation.Kind.PRINT);
    full(expression, read instanceof Name || shows);
  }

  boolean isUnused(Expression expression) {
    Expression steps = statement;
    while (steps instanceof Binary both && both.sign().is(",") && both.right() != expression) {
      steps = both.left();
    }
    return steps == expression || (steps instanceof Binary both && both.sign().is(","));
  }

  /**
   * The value of an expression between two sequence points.
   *
   * @param keeps whether its reads go to no variable, so that outcomes must name them otherwise
   */
  Value full(Expression expression, boolean keeps) {
    boolean before = keeping;
    keeping |= keeps && unit.dialect != Dialect.LITMUS;
    Value value = thread.sequencing.full(expression);
    keeping = before;
    return value;
  }

  /** What a read of a place has given. */
  Value kept(Operand read, Place place) {
    Location location = place.within();
    if (keeping && location != null) {
      code.move(
          thread.registers.keeping(
              code.span(), location.name(), place.type(), thread.isConditional()),
          read);
    }
    return Value.of(read, place.type());
  }

  /** A term's value, which for a place means reading it. */
  Value read(Term term, Expression written) {
    if (term instanceof Value value) {
      return value;
    } else if (term instanceof Local local) {
      return Value.of(local.register(), local.type());
    } else if (term instanceof Place place) {
      noteIfAtomic(place, written);
      return load(place, thread.orders.read(written, place), written.span());
    }
    throw written.error(
        "the address of a local variable can only be compare-exchange's expected value");
  }

  private void noteIfAtomic(Place place, Expression written) {
    if (unit.dialect == Dialect.LITMUS
        && unit.kernel.isEmpty()
        && place.plain() == Mode.NA
        && place.type().kind() == CType.Kind.ATOMIC) {
      unit.notice(
          written.span(),
          "this access"
              + place.naming("to")
              + " is non-atomic, as in herd7. In C it would be seq_cst, since its type is atomic.");
    }
  }

  Value load(Place place, Order order, Span span) {
    code.at(span);
    if (unit.kernel.isPresent()) {
      return thread.kernel.load(place, "");
    }
    thread.sequencing.noteAccess();
    return kept(code.load(place.address(), unit.scalar(place.type()), order), place);
  }

  /** Gives the value that is stored. */
  Value store(Place place, Value value, Order order, Span span) {
    code.at(span);
    Value stored = thread.arithmetic.convert(value, place.type());
    if (unit.kernel.isPresent()) {
      thread.kernel.store(place, stored.operand(), "");
    } else {
      thread.sequencing.noteAccess();
      code.store(place.address(), stored.operand(), unit.scalar(place.type()), order);
    }
    return stored;
  }

  /** An RMW, which gives the old value or the new. */
  Value update(
      Place place, Operator operator, Value operand, Order order, boolean givesOld, Span span) {
    code.at(span);
    Scalar scalar = unit.scalar(place.type());
    Operand amount =
        place.type().isPointer() && (operator == Operator.ADD || operator == Operator.SUBTRACT)
            ? code.element(
                Operand.of(0), operand.operand(), unit.scalar(place.type().pointee()).size())
            : thread.arithmetic.convert(operand, place.type()).operand();
    thread.sequencing.noteAccess();
    Value old = kept(code.update(place.address(), operator, amount, scalar, order), place);
    return givesOld
        ? old
        : Value.of(code.compute(operator, scalar, old.operand(), amount), place.type());
  }

  /** Sets a register. */
  Value set(Local local, Value value) {
    code.move(local.register(), thread.arithmetic.convert(value, local.type()).operand());
    return Value.of(local.register(), local.type());
  }

  Value assign(Assign assign) {
    // herd7 needs no declaration of a register.
    if (assign.target() instanceof Name name && !thread.registers.isKnown(name.text())) {
      if (assign.value().parts().stream()
          .anyMatch(part -> part instanceof Name same && same.word().is(name.text()))) {
        thread.registers.preset(name.text(), CType.INT, 0);
      } else if (assign.operator().isEmpty()) {
        Value value = operandOf(assign);
        CType type = value.type().common(CType.INT).as(CType.Kind.PLAIN);
        return set(thread.registers.lasting(name.text(), type, 0), value);
      }
    }
    Term target = thread.term(assign.target());
    if (target instanceof Local local) {
      return assignRegister(assign, local, operandOf(assign));
    }
    if (!(target instanceof Place place)) {
      String hint =
          target instanceof Value value && value.into() != null
              ? "; %s is a pointer, so write *%<s".formatted(value.into().name())
              : "";
      throw assign.sign().error(assign.sign().text() + " needs a variable or a location" + hint);
    }
    noteIfAtomic(place, assign);
    if (!assign.operator().isEmpty()) {
      return place.plain() == Mode.SC && place.type().kind() == CType.Kind.ATOMIC
          ? modifyAtomic(assign, place)
          : modifyPlain(assign, place);
    }
    Value value = operandOf(assign);
    Order order = isUnused(assign) ? thread.orders.write(assign, place) : Order.of(place.plain());
    return store(place, value, order, assign.span());
  }

  private Value operandOf(Assign assign) {
    Value value = thread.value(assign.value());
    code.at(assign.span());
    return value;
  }

  private Value assignRegister(Assign assign, Local local, Value value) {
    if (assign.operator().isEmpty()) {
      return set(local, value);
    }
    Value old = Value.of(code.copyOf(local.register()), local.type());
    Value changed = set(local, thread.arithmetic.apply(assign.operator(), old, value));
    return assign.givesOld() ? old : changed;
  }

  private Value modifyAtomic(Assign assign, Place place) {
    String name = UPDATES.get(assign.operator());
    if (name == null) {
      throw assign.sign().error("an atomic has no operator " + assign.sign().text());
    }
    Value operand = operandOf(assign);
    Order order =
        isUnused(assign) ? thread.orders.update(assign, place, "fetch_" + name) : Order.of(Mode.SC);
    Operator operator = Operator.of(assign.operator()).orElseThrow();
    return update(place, operator, operand, order, assign.givesOld(), assign.span());
  }

  /** The read is unsequenced with the other operand's accesses, like any operand's. */
  private Value modifyPlain(Assign assign, Place place) {
    Order order = Order.of(place.plain());
    if (place.plain() != Mode.NA) {
      unit.notice(
          assign.span(),
          assign.sign().text()
              + " is a read and then a write. For one atomic step, write fetch_add or its like.");
    }
    Supplier<Value> read = () -> load(place, order, assign.target().span());
    Value old =
        place.address() instanceof Constant
            ? thread.sequencing.step(assign.target(), read)
            : read.get();
    Value changed =
        store(
            place,
            thread.arithmetic.apply(assign.operator(), old, operandOf(assign)),
            order,
            assign.span());
    return assign.givesOld() ? old : changed;
  }
}
