package rfx.lang.c.object;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import rfx.lang.c.effect.Footprints;
import rfx.lang.c.types.IllFormed;
import rfx.lang.c.types.Item;
import rfx.lang.c.value.Value;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/** The code of one function as it grows, and the parts that add to it. */
public final class Emitter {
  private static final int LONGEST_UNROLLED = 8;

  public final Unit unit;
  public final FunctionBuilder code;
  public final Footprints footprints;
  public final boolean cpp;

  /** False where only types matter, as in sizeof. */
  public final boolean evaluated;

  public final Cleanups cleanups = new Cleanups(this);
  public final Parts parts = new Parts(this);
  public final AtomicObjects atomics = new AtomicObjects(this);
  public final Conversions conversions = new Conversions(this);
  public final Arithmetic arithmetic = new Arithmetic(this);
  public final Binding binding = new Binding(this);
  public final Invocation invocation = new Invocation(this);
  public final Construction construction = new Construction(this);
  public final Defaults defaults = new Defaults(this);
  public final Destruction destruction = new Destruction(this);

  private final Function<Item, Value> expressions;

  /** It is told how to lower the expressions that come up, such as default arguments. */
  public Emitter(
      Unit unit, FunctionBuilder code, boolean evaluated, Function<Item, Value> expressions) {
    this.unit = unit;
    this.code = code;
    this.evaluated = evaluated;
    this.expressions = expressions;
    cpp = unit.semantics().cpp;
    footprints = new Footprints(unit.callees());
  }

  public Value value(Item expression) {
    return expressions.apply(expression);
  }

  /** Operands that have been evaluated. */
  public Arguments given(List<Value> values) {
    return new Arguments(this, values, List.of());
  }

  public Arguments evaluate(List<Item> items) {
    return new Arguments(this, List.of(), items);
  }

  /** Library code that is lowered in place, such as a default argument, keeps its user's span. */
  public void at(Span span) {
    if (!span.isLibrary()) {
      code.at(span);
    }
  }

  /** Emits some code at another place of the source. */
  <T> T from(Span span, Supplier<T> lowering) {
    Span outer = code.span();
    at(span);
    T result = lowering.get();
    at(outer);
    return result;
  }

  public ProgramError error(String problem) {
    return new ProgramError(code.span(), problem);
  }

  public IllFormed illFormed(String problem) {
    return new IllFormed(code.span(), problem);
  }

  /** Adds a check for a misuse of memory. */
  public void failIf(Operand condition, String what) {
    code.failIf(condition, what, true);
  }

  /** Says what rfx assumes or leaves unchecked at the user's line, which {@code %d} stands for. */
  public void notice(String text) {
    if (evaluated && !code.span().isLibrary()) {
      unit.program().notice(text.replace("%d", String.valueOf(code.span().line())));
    }
  }

  /** Emits a statement for each index of a range: as a loop, unless the range is short. */
  public void forEach(int from, int to, Consumer<Operand> action) {
    Consumer<Operand> round = index -> cleanups.statement(() -> action.accept(index));
    if (to - from > LONGEST_UNROLLED) {
      code.repeat(
          Operand.of(to - from),
          index -> round.accept(code.compute(Operator.ADD, Scalar.I64, index, Operand.of(from))));
    } else {
      for (int index = from; index < to; index++) {
        round.accept(Operand.of(index));
      }
    }
  }
}
