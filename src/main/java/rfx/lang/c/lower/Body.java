package rfx.lang.c.lower;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.object.Cleanups;
import rfx.lang.c.object.Construction;
import rfx.lang.c.object.Conversions;
import rfx.lang.c.object.Emitter;
import rfx.lang.c.object.Invocation;
import rfx.lang.c.object.Unit;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Scope;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.TypeReader;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Instruction;
import rfx.program.ProgramError;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/**
 * Where code is lowered: in which function, and in which scope. It never changes. A declaration
 * gives another, with the same code and the same live objects.
 */
final class Body {
  final Lowering lowering;
  final Scope scope;

  /** Null in an initialiser or a constant. */
  final @Nullable Instance instance;

  final Emitter out;
  final Jumps jumps;
  final Unit unit;
  final FunctionBuilder code;
  final Cleanups cleanups;
  final Conversions conversions;
  final Construction construction;
  final Invocation invocation;
  final Operators operators = new Operators(this);

  /** The start of a function. */
  Body(
      Lowering lowering,
      Scope scope,
      @Nullable Instance instance,
      FunctionBuilder code,
      boolean evaluated) {
    this.lowering = lowering;
    this.scope = scope;
    this.instance = instance;
    this.code = code;
    unit = lowering.unit;
    out = new Emitter(unit, code, evaluated, item -> in(item.scope()).value(item.node()));
    jumps = new Jumps(out);
    cleanups = out.cleanups;
    conversions = out.conversions;
    construction = out.construction;
    invocation = out.invocation;
  }

  private Body(Body outer, Scope scope) {
    this.scope = scope;
    lowering = outer.lowering;
    instance = outer.instance;
    code = outer.code;
    unit = outer.unit;
    out = outer.out;
    jumps = outer.jumps;
    cleanups = out.cleanups;
    conversions = out.conversions;
    construction = out.construction;
    invocation = out.invocation;
  }

  private Body in(Scope other) {
    return other == scope ? this : new Body(this, other);
  }

  /** The same place, with a scope of its own for the next declaration. */
  Body inner() {
    return in(scope.inner());
  }

  Value value(Node expression) {
    return new Expressions(this).value(expression);
  }

  /** The value of an operand, after which code is again blamed on the expression that holds it. */
  Value operand(Node whole, String field) {
    Value value = value(whole.get(field));
    out.at(whole.span());
    return value;
  }

  /** Lowers a full expression for its effects. */
  void evaluate(Node expression) {
    cleanups.statement(() -> new Expressions(this).discard(expression));
  }

  CType type(Node descriptor) {
    return TypeReader.of(descriptor, scope);
  }

  Item item(Node node) {
    return new Item(node, scope);
  }

  /** Evaluates what stands between brackets. */
  Arguments arguments(Node list) {
    return out.evaluate(item(list).items());
  }

  /** Evaluates the two operands of an operator. */
  Arguments operands(Node first, Node second) {
    return out.evaluate(List.of(item(first), item(second))).ofOperator();
  }

  /** Gives a name in this scope to an object of this function. */
  void name(String name, Value place) {
    scope.put(name, new Symbol.Local(place.type(), place.operand(), out, null));
  }

  /** Lowers some code, or else a refusal that matters only if an execution reaches it. */
  void guarded(Span place, Runnable lowering) {
    int size = code.size();
    int depth = cleanups.depth();
    try {
      out.at(place);
      lowering.run();
    } catch (ProgramError error) {
      code.truncate(size);
      cleanups.take(depth);
      out.at(error.span());
      code.add(new Instruction.Refuse(String.valueOf(error.getMessage())));
    }
  }
}
