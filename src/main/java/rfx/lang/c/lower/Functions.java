package rfx.lang.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.object.Unit;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.Instance;
import rfx.lang.c.types.Routine;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.ProgramError;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/** Lowers each function once, when something first needs its address or its result's type. */
final class Functions {
  private static final int MOST_INSTRUCTIONS = 2_000_000;
  private static final int DEEPEST_USES = 300;

  private final Lowering lowering;
  private final Unit unit;
  private final Map<Instance, Operand.Constant> addresses = new HashMap<>();
  private final Map<Operand, Function> finished = new HashMap<>();

  private final Set<Operand> onlyAtRunTime = new HashSet<>();
  private long instructions;
  private int depth;

  Functions(Lowering lowering, Unit unit) {
    this.lowering = lowering;
    this.unit = unit;
  }

  /** The last is the place for the result, which only a result of a class needs. */
  static int parameterCount(Instance instance) {
    return (instance.routine.isMethod() ? 1 : 0) + instance.parameters.size() + 1;
  }

  @Nullable Function at(Operand address) {
    return finished.get(address);
  }

  /** Null for a function of the user's that a compiler would leave until the program runs. */
  @Nullable Function constexprAt(Operand address) {
    return onlyAtRunTime.contains(address) ? null : at(address);
  }

  CType resultOf(Instance instance) {
    if (instance.result().isDependent()) {
      Function lowered = finished.get(addressOf(instance));
      if (instance.result().isDependent()) {
        throw firstRefusal(lowered)
            .orElseGet(
                () ->
                    instance
                        .routine
                        .node()
                        .error(
                            "rfx needs the result's type before this calls itself; write it out"));
      }
    }
    return instance.result();
  }

  private static Optional<ProgramError> firstRefusal(@Nullable Function function) {
    return function == null
        ? Optional.empty()
        : IntStream.range(0, function.code().size())
            .filter(i -> function.code().get(i) instanceof Instruction.Refuse)
            .mapToObj(
                i ->
                    new ProgramError(
                        function.spans().get(i),
                        ((Instruction.Refuse) function.code().get(i)).problem()))
            .findFirst();
  }

  Operand.Constant addressOf(Instance instance) {
    Operand.Constant address = addresses.get(instance);
    if (address == null) {
      address = unit.program().declare();
      addresses.put(instance, address);
      Routine routine = instance.routine;
      if (!instance.scope.isLibrary()
          && !routine.isDefaulted()
          && !routine.says("constexpr")
          && !routine.node().is("lambda_expression")) {
        onlyAtRunTime.add(address);
      }
      Body body =
          new Body(
              lowering,
              unit,
              new FunctionBuilder(routine.title(), parameterCount(instance)),
              true,
              instance.scope.inner(),
              instance);
      Span place = routine.isDefaulted() ? Span.LIBRARY : routine.declaration().span();
      depth++;
      body.guarded(
          place,
          () -> {
            if (depth > DEEPEST_USES) {
              throw body.out.error(
                  "rfx follows functions that use others "
                      + DEEPEST_USES
                      + " deep; does this template's recursion end?");
            }
            new Definition(lowering, body, instance).lower();
          });
      depth--;
      define(address, body);
      boolean givesNothing =
          routine.body() != null
              && !requireNonNull(routine.body())
                  .contains(node -> node.is("return_statement") && !node.children().isEmpty());
      if (instance.result().isDependent()
          && (givesNothing || firstRefusal(finished.get(address)).isEmpty())) {
        instance.settleResult(CType.Basic.VOID);
      }
    }
    return address;
  }

  Operand.Constant add(Body body) {
    Operand.Constant address = unit.program().declare();
    define(address, body);
    return address;
  }

  void define(Operand.Constant address, Body body) {
    Function function = body.code.build();
    unit.program().define(address, function);
    finished.put(address, function);
    unit.callees().add(address, function);
    instructions += function.code().size();
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    if (instructions > MOST_INSTRUCTIONS) {
      throw body.out.error(
          String.format(
              "rfx takes a program of %,d instructions, and this one has more; cut it down",
              MOST_INSTRUCTIONS));
    }
  }
}
