package rfx.lang.rust.infer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import rfx.graph.Mode;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Lazy;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.types.Closure;
import rfx.lang.rust.types.Crate;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Goal;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Scope;
import rfx.lang.rust.types.Solver;
import rfx.lang.rust.types.Ty;

/** Types functions as they are asked for. */
public final class Bodies implements Solver.Revealer {
  private final Crate crate;
  private final WrittenOrders orders;
  private final Map<Fn, Lazy<Body>> functions = new HashMap<>();
  private final Map<Closure, Body> closures = new HashMap<>();
  private final Map<Head.Opaque, Ty> hidden = new HashMap<>();

  public Bodies(Crate crate) {
    this.crate = crate;
    orders = new WrittenOrders(crate);
  }

  /** The body of a function that has one. */
  public Body of(Fn function) {
    return functions.computeIfAbsent(function, key -> new Lazy<>(() -> check(key))).get();
  }

  public Body of(Closure closure) {
    return Objects.requireNonNull(closures.get(closure));
  }

  @Override
  public Ty hiddenBy(Head.Opaque opaque) {
    Body body = of(opaque.function());
    Ty type = hidden.get(opaque);
    if (type == null || body.code().type().is(Primitive.NEVER)) {
      throw new Unsupported("rfx cannot work out which type " + opaque.function() + " returns");
    }
    return type;
  }

  private Body check(Fn function) {
    Solver solver = new Solver(crate, this);
    solver.assume(function.context().bounds());
    Checker checker = new Checker(function, solver, orders, closures);
    Head.Signature signature = function.signature();
    Ty result = solver.normalise(open(signature.result(), function, solver));
    for (Goal promise : function.resultBounds()) {
      solver.require(promise.map(each -> open(each, function, solver)));
    }
    List<Ty> parameters = signature.parameters().stream().map(solver::normalise).toList();
    Expr code = Objects.requireNonNull(function.syntax().body());
    Body body =
        checker.body(
            function.syntax().parameters(), new Head.Signature(parameters, result), code, false);
    solver.finish();
    new Captures(solver, function.context().scope()).value(body.code());
    return body;
  }

  /** A type with variables for what a function's own {@code impl Trait}s hide. */
  private Ty open(Ty type, Fn function, Solver solver) {
    return type.head() instanceof Head.Opaque opaque && opaque.function() == function
        ? hidden.computeIfAbsent(opaque, key -> solver.fresh())
        : type.map(each -> open(each, function, solver));
  }

  /** How the file spells each order. */
  public Map<Mode, String> orderNames(Scope root) {
    return orders.orderNames(root);
  }
}
