package rfx.lang.c.lower;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Arguments;
import rfx.lang.c.object.Arithmetic;
import rfx.lang.c.object.AtomicObjects;
import rfx.lang.c.object.Binding;
import rfx.lang.c.object.Cleanups;
import rfx.lang.c.object.Construction;
import rfx.lang.c.object.Conversions;
import rfx.lang.c.object.Defaults;
import rfx.lang.c.object.Destruction;
import rfx.lang.c.object.Emitter;
import rfx.lang.c.object.Invocation;
import rfx.lang.c.object.Parts;
import rfx.lang.c.object.Unit;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Item;
import rfx.lang.c.types.Scope;
import rfx.lang.c.types.Semantics;
import rfx.lang.c.types.TypeReader;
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
  final Emitter out;
  final Scope scope;

  /** Null in an initialiser or a constant. */
  final @Nullable Instance instance;

  final Unit unit;
  final Semantics semantics;
  final FunctionBuilder code;
  final Cleanups cleanups;
  final Parts parts;
  final Destruction destruction;
  final AtomicObjects atomics;
  final Conversions conversions;
  final Arithmetic arithmetic;
  final Construction construction;
  final Binding binding;
  final Invocation invocation;
  final Defaults defaults;
  final Expressions expressions = new Expressions(this);
  final Operators operators = new Operators(this);

  /** The start of a function. */
  Body(
      Lowering lowering,
      Unit unit,
      FunctionBuilder code,
      boolean evaluated,
      Scope scope,
      @Nullable Instance instance) {
    this(
        lowering,
        scope,
        instance,
        self -> new Emitter(unit, code, evaluated, self.expressions::value));
  }

  private Body(
      Lowering lowering,
      Scope scope,
      @Nullable Instance instance,
      Function<Body, Emitter> emitter) {
    this.lowering = lowering;
    this.scope = scope;
    this.instance = instance;
    out = emitter.apply(this);
    unit = out.unit;
    semantics = unit.semantics();
    code = out.code;
    cleanups = out.cleanups;
    parts = out.parts;
    destruction = out.destruction;
    atomics = out.atomics;
    conversions = out.conversions;
    arithmetic = out.arithmetic;
    construction = out.construction;
    binding = out.binding;
    invocation = out.invocation;
    defaults = out.defaults;
  }

  Body in(Scope other) {
    return other == scope ? this : new Body(lowering, other, instance, self -> out);
  }

  /** The same place, with a scope of its own for the next declaration. */
  Body inner() {
    return in(scope.inner());
  }

  /** The start of another function, which sees the same names. */
  Body function(String name, int parameters, boolean evaluated) {
    return new Body(lowering, unit, new FunctionBuilder(name, parameters), evaluated, scope, null);
  }

  CType type(Node descriptor) {
    return TypeReader.of(descriptor, scope);
  }

  CType typeOf(Node expression) {
    return scope.typeOf(expression);
  }

  long constant(Node expression) {
    return scope.constant(expression);
  }

  Item item(Node node) {
    return new Item(node, scope);
  }

  /** Evaluates what stands between brackets. */
  Arguments arguments(Node list) {
    return out.evaluate(item(list).items());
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
