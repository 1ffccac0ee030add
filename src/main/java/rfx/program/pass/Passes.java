package rfx.program.pass;

import static rfx.graph.Execution.NONE;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Instruction.Call;
import rfx.program.Instruction.Load;
import rfx.program.Instruction.Store;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Program;

/**
 * Prepares a program's functions for running, each when it is first asked for. The library's
 * functions are inlined, and beside a loop the user's <i>helpers</i> too: those that only compute,
 * as {@code backoff.pause()} does. A loop's counter may hide in an object that a helper is lent.
 */
public final class Passes {
  private static final int DEEPEST_INLINING = 40;

  private final Program program;
  private final Set<Observable> observed;
  private final Map<Integer, Function> simplified = new HashMap<>();
  private final Map<Integer, @Nullable Function> helpers = new HashMap<>();
  private final BitSet underWay = new BitSet();

  public Passes(Program program, Set<Observable> observed) {
    this.program = program;
    this.observed = observed;
  }

  public Function prepared(int number) {
    Function function = simplified(number);
    if (!LoopShape.headsIn(function.code()).isEmpty()) {
      BitSet locals = new Flow(function.code()).pointersToLocals();
      function = withHelpers(function, (call, helper) -> staysLocal(call, helper, locals));
      function = SpinCounters.guarded(SafeChecks.without(function));
    }
    return Packing.of(function);
  }

  /** With the library's functions inlined, and its locals in registers. */
  Function simplified(int number) {
    Function known = simplified.get(number);
    if (known == null) {
      underWay.set(number);
      Function asked = withoutUnasked(program.functions().get(number));
      known = Promotion.of(Inlining.of(asked, this::libraryFunction));
      underWay.clear(number);
      simplified.put(number, known);
    }
    return known;
  }

  private boolean isReady(int number) {
    return number != NONE && !underWay.get(number) && underWay.cardinality() < DEEPEST_INLINING;
  }

  private @Nullable Function libraryFunction(Call call) {
    int number = program.calleeOf(call);
    return isReady(number) && program.functions().get(number).isLibrary()
        ? simplified(number)
        : null;
  }

  /** Inlines the calls of helpers that pass a test, in a function that is simplified. */
  private Function withHelpers(Function function, BiPredicate<Call, Function> wanted) {
    Function inlined =
        Inlining.of(
            function,
            call -> {
              Function helper = helper(program.calleeOf(call));
              return helper != null && wanted.test(call, helper) ? helper : null;
            });
    return Promotion.of(References.resolved(Promotion.of(inlined), program));
  }

  /** A function with its own helpers inlined, if it is a helper. */
  private @Nullable Function helper(int number) {
    if (!helpers.containsKey(number)
        && isReady(number)
        && program.functions().get(number).code().stream().noneMatch(Passes::isPlainlyMore)) {
      Function function = simplified(number);
      underWay.set(number);
      Function whole = withHelpers(function, (call, helper) -> true);
      underWay.clear(number);
      helpers.put(number, onlyComputes(whole) ? whole : null);
    }
    return helpers.get(number);
  }

  /** Whether it shows at once, before any pass, that its function does more than compute. */
  private static boolean isPlainlyMore(Instruction each) {
    return each instanceof Instruction.Spawn
        || each instanceof Instruction.Print
        || each instanceof Instruction.Update
        || each instanceof Instruction.CompareExchange;
  }

  /** Whether a function has no atomics, calls or output, and no assertion of its own. */
  private static boolean onlyComputes(Function function) {
    boolean fails = false;
    boolean checks = false;
    for (int index : function.reachableFrom(0).stream().toArray()) {
      Instruction each = function.code().get(index);
      fails |= each instanceof Instruction.Fail;
      checks |= each instanceof Instruction.Compute sum && sum.operator().isChecked();
      if (!(each.isSilent()
          || each instanceof Instruction.Return
          || each instanceof Instruction.Fail
          || (each instanceof Load load && load.order().is(Mode.NA))
          || (each instanceof Store store && store.order().is(Mode.NA)))) {
        return false;
      }
    }
    return checks || !fails;
  }

  /** Whether a helper touches no memory, or is lent one of some registers. */
  private static boolean staysLocal(Call call, Function helper, BitSet locals) {
    return call.arguments().stream()
            .anyMatch(each -> each instanceof Register register && locals.get(register.index()))
        || helper.code().stream().noneMatch(each -> each instanceof Load || each instanceof Store);
  }

  /** Drops the observations that no question needs, with the loads that only feed them. */
  private Function withoutUnasked(Function function) {
    List<Instruction> code = function.code();
    return new Rewrite(function)
        .by(
            index ->
                unaskedValue(code.get(index)) != null
                    || (code.get(index) instanceof Load load
                        && load.copying()
                        && unaskedValue(code.get(index + 1)) instanceof Register value
                        && value.index() == load.to().index()));
  }

  private @Nullable Operand unaskedValue(Instruction instruction) {
    return instruction instanceof Instruction.Observe observe
            && !observed.contains(observe.observable())
        ? observe.value()
        : null;
  }
}
