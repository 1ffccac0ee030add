package rfx.lang.rust.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Goal;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Solver;
import rfx.lang.rust.types.Ty;
import rfx.program.Span;

/** Types calls. */
record Calls(Checker checker) {
  private static final List<String> FN_TRAITS = List.of("Fn", "FnMut", "FnOnce");
  private static final List<String> FN_METHODS = List.of("call", "call_mut", "call_once");

  Head.Signature signatureOf(Ty callable) {
    return Objects.requireNonNull(Head.Signature.of(callable)).map(checker.solver::normalise);
  }

  Typed call(Span span, Expr.Call call, Ty hint) {
    Typed callee = checker.check(call.callee());
    if (callee.form() instanceof Typed.Item) {
      return direct(span, callee.type(), null, call.arguments(), hint, call.arguments());
    }
    checker.known(callee.type());
    for (Typed step : checker.members.steps(callee)) {
      if (Head.Signature.of(step.type()) != null) {
        Head.Signature signature = signatureOf(step.type());
        List<Typed> arguments = arguments(signature, call.arguments(), hint);
        return new Typed(signature.result(), span, new Typed.Invoke(step, arguments));
      }
      Goal bound = fnBound(checker.solver.facts(step.type()));
      if (bound != null) {
        return bounded(span, step, bound, call.arguments(), hint);
      }
    }
    throw new Unsupported("rfx cannot call " + callee.type());
  }

  /** The strongest of the {@code Fn} bounds among some goals, or null. */
  private static @Nullable Goal fnBound(List<Goal> goals) {
    return goals.stream()
        .filter(goal -> FN_TRAITS.contains(goal.trait().libraryName()))
        .min(Comparator.comparing(goal -> FN_TRAITS.indexOf(goal.trait().libraryName())))
        .orElse(null);
  }

  private Typed bounded(Span span, Typed callee, Goal bound, List<Expr> given, Ty hint) {
    int kind = FN_TRAITS.indexOf(bound.trait().libraryName());
    Typed self = kind < 2 ? callee.borrow(kind == 1) : callee;
    if (callee.form() instanceof Typed.Target box && self.type().isUnsized()) {
      self = box.pointer();
    }
    Ty inputs = checker.solver.normalise(bound.arguments().get(1));
    Ty subject = kind < 2 ? callee.type() : self.type();
    Ty method = checker.crate.method(FN_TRAITS.get(kind), FN_METHODS.get(kind), subject, inputs);
    Ty result = signatureOf(method).result();
    List<Typed> arguments = arguments(new Head.Signature(inputs.arguments(), result), given, hint);
    return new Typed(
        result, span, new Typed.Call(method, List.of(self, Typed.tuple(span, arguments))));
  }

  /** The signature that a closure must have to be of some type, or null if nothing is known. */
  Head.@Nullable Signature expectedOf(Ty type) {
    if (type.is(Primitive.FUNCTION)) {
      return Head.Signature.of(type);
    }
    List<Goal> goals = new ArrayList<>(checker.solver.pending());
    goals.removeIf(goal -> goal.subject().solved() != type.solved());
    Goal bound = fnBound(type.isOpen() ? goals : checker.solver.facts(type));
    return bound == null
        ? null
        : new Head.Signature(
            bound.arguments().get(1).arguments(),
            bound.bindings().getOrDefault("Output", checker.solver.fresh()));
  }

  Typed method(Span span, Expr.MethodCall call, Ty hint) {
    Members.Method method =
        checker.members.method(checker.check(call.receiver()), call.method().name());
    Ty callee = checker.names.withOwn(method.callee(), call.method());
    checker.solver.require(((Fn) callee.head()).context(), callee.arguments());
    return direct(
        span, callee, method.receiver(), call.arguments(), hint, List.of(call.receiver()));
  }

  private Typed direct(
      Span span, Ty callee, @Nullable Typed receiver, List<Expr> given, Ty hint, List<Expr> on) {
    Head.Signature signature = signatureOf(callee);
    List<Ty> rest = signature.parameters();
    List<Typed> arguments = new ArrayList<>();
    if (receiver != null) {
      arguments.add(receiver);
      rest = rest.subList(1, rest.size());
    }
    int first = arguments.size();
    arguments.addAll(arguments(new Head.Signature(rest, signature.result()), given, hint));
    if (callee.head() instanceof Adt.Variant variant) {
      return new Typed(signature.result(), span, Typed.Construct.of(variant, arguments));
    }
    if (callee.head() instanceof Fn function && function.isLibrary() && !span.isLibrary()) {
      checker.orders.fit(
          function, on, given, arguments.subList(first, arguments.size()), checker.context.scope());
    }
    return new Typed(signature.result(), span, new Typed.Call(callee, arguments));
  }

  /** What the parameters would be if the result were as hinted. */
  List<Ty> hints(Head.Signature signature, Ty hint) {
    Solver solver = checker.solver;
    Supplier<Head.Signature> fitted =
        () -> solver.unify(signature.result(), hint) ? signature.map(Ty::settled) : signature;
    return (hint.isOpen() ? signature : solver.trial(fitted)).parameters();
  }

  /** Closures come last, since the other arguments may say what they take. */
  private List<Typed> arguments(Head.Signature signature, List<Expr> given, Ty hint) {
    List<Ty> formal = signature.parameters();
    if (formal.size() != given.size()) {
      throw new Unsupported(
          "this call has " + given.size() + " arguments, and rfx expects " + formal.size());
    }
    List<Ty> hints = hints(signature, hint);
    Map<Integer, Typed> typed = new TreeMap<>();
    for (boolean closures : List.of(false, true)) {
      for (int i = 0; i < given.size(); i++) {
        if (given.get(i).form() instanceof Expr.Lambda == closures) {
          checker.solver.solve();
          Typed argument = checker.coercions.towards(given.get(i), hints.get(i));
          typed.put(i, checker.coercions.coerce(argument, formal.get(i)));
        }
      }
    }
    return List.copyOf(typed.values());
  }

  /** A call of a method of one of the library's traits, with arguments that fit already. */
  Typed ofTrait(Span span, String trait, String name, List<Ty> types, List<Typed> arguments) {
    Ty callee = checker.crate.method(trait, name, types.toArray(Ty[]::new));
    checker.solver.require(new Goal(checker.crate.trait(trait), types, Map.of()));
    return new Typed(signatureOf(callee).result(), span, new Typed.Call(callee, arguments));
  }
}
