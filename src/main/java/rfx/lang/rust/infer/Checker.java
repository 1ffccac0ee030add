package rfx.lang.rust.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.types.Closure;
import rfx.lang.rust.types.Context;
import rfx.lang.rust.types.Crate;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Solver;
import rfx.lang.rust.types.Ty;
import rfx.lang.rust.types.TypeReader;
import rfx.program.Span;

/** Types one function. The kinds of expression are shared out among its helpers. */
final class Checker {
  final Fn function;
  final Crate crate;
  final Solver solver;
  final WrittenOrders orders;
  final Coercions coercions = new Coercions(this);
  final Members members = new Members(this);
  final Names names = new Names(this);
  final Calls calls = new Calls(this);
  final Operators operators = new Operators(this);
  final Patterns patterns = new Patterns(this);
  final Control control = new Control(this);

  /** The variables in scope, the innermost last. */
  final List<Local> locals = new ArrayList<>();

  private final Map<Closure, Body> closures;
  Context context;
  Ty result = Ty.unit();
  int depth;

  /** The first thing that was refused, which is the likely cause if a type stays unknown. */
  @Nullable Unsupported firstProblem;

  Checker(Fn function, Solver solver, WrittenOrders orders, Map<Closure, Body> closures) {
    this.function = function;
    this.solver = solver;
    this.orders = orders;
    this.closures = closures;
    context = function.context();
    crate = context.scope().crate();
  }

  TypeReader reader() {
    return new TypeReader(context, solver::fresh);
  }

  Ty read(TypeExpr type) {
    return solver.normalise(reader().read(type));
  }

  /** A type of which at least the outermost part has to be known by now. */
  Ty known(Ty type) {
    solver.solve();
    if (type.isOpen()) {
      throw firstProblem != null
          ? firstProblem
          : new Unsupported("rfx cannot work out a type here; write it out");
    }
    return type;
  }

  /** Runs something whose variables then go out of scope. */
  <T> T scoped(Supplier<T> work) {
    int size = locals.size();
    Context outer = context;
    try {
      return work.get();
    } finally {
      locals.subList(size, locals.size()).clear();
      context = outer;
    }
  }

  /** Types something, or gives its refusal. */
  Typed orRefusal(Span span, Supplier<Typed> work) {
    try {
      return work.get();
    } catch (Unsupported problem) {
      firstProblem = firstProblem == null ? problem : firstProblem;
      return Typed.refusal(problem.at(span));
    }
  }

  Body body(List<Expr.Input> inputs, Head.Signature signature, Expr code, boolean moves) {
    Ty outer = result;
    result = signature.result();
    try {
      return scoped(
          () -> {
            List<Test> tests = new ArrayList<>();
            for (Expr.Input input : inputs) {
              tests.add(patterns.check(input.pattern(), signature.parameters().get(tests.size())));
            }
            Typed typed = orRefusal(code.span(), () -> as(code, result));
            return new Body(tests, typed, moves, new ArrayList<>());
          });
    } finally {
      result = outer;
    }
  }

  /** Types an expression and converts it to a type. */
  Typed as(Expr expr, Ty type) {
    return coercions.coerce(check(expr, type), type);
  }

  Typed check(Expr expr) {
    return check(expr, solver.fresh());
  }

  /** Types an expression. The hint is what its place expects, which it need not be exactly. */
  Typed check(Expr expr, Ty hint) {
    try {
      return dispatch(expr, expr.form(), hint);
    } catch (Unsupported problem) {
      throw problem.at(expr.span());
    }
  }

  private Typed dispatch(Expr expr, Expr.Form form, Ty hint) {
    Span span = expr.span();
    if (form instanceof Expr.Literal literal) {
      return new Typed(typeOf(literal), span, new Typed.Literal(literal.bits()));
    } else if (form instanceof Expr.Text text) {
      return new Typed(
          Ty.reference(false, Ty.of(Primitive.STR)), span, new Typed.Text(text.value()));
    } else if (form instanceof Expr.Name name) {
      return names.value(span, name);
    } else if (form instanceof Expr.Call call) {
      return calls.call(span, call, hint);
    } else if (form instanceof Expr.MethodCall call) {
      return calls.method(span, call, hint);
    } else if (form instanceof Expr.Field field) {
      return members.field(span, check(field.base()), field.name());
    } else if (form instanceof Expr.Index index) {
      return members.index(span, check(index.base()), check(index.index()));
    } else if (form instanceof Expr.Unary unary) {
      return operators.unary(span, unary, hint);
    } else if (form instanceof Expr.Binary binary) {
      return operators.binary(span, binary);
    } else if (form instanceof Expr.Assign assign) {
      return operators.assign(span, assign);
    } else if (form instanceof Expr.Cast cast) {
      return coercions.cast(span, cast, hint);
    } else if (form instanceof Expr.Borrow borrow) {
      Typed place = check(borrow.place(), hint.isPointer() ? hint.argument(0) : solver.fresh());
      Typed reference = place.borrow(borrow.mutable());
      return borrow.raw() ? reference.cast(Ty.pointer(borrow.mutable(), place.type())) : reference;
    } else if (form instanceof Expr.Lambda lambda) {
      return lambda(span, lambda, hint);
    } else if (form instanceof Expr.Panic panic) {
      return new Typed(
          Ty.of(Primitive.NEVER),
          span,
          new Typed.Panic(panic.clause(), panic.asserted(), borrowed(panic.shown())));
    } else if (form instanceof Expr.Format format) {
      return format(span, format);
    } else if (form instanceof Expr.Refused refused) {
      throw new Unsupported(refused.problem());
    }
    return new Aggregates(this, solver).check(span, form, hint);
  }

  private Ty typeOf(Expr.Literal literal) {
    return switch (literal.type()) {
      case Expr.Literal.INTEGER -> solver.fresh(Ty.Range.INTEGER);
      case Expr.Literal.FLOAT -> solver.fresh(Ty.Range.FLOAT);
      default -> Objects.requireNonNull(Primitive.named(literal.type()));
    };
  }

  private List<Typed> borrowed(List<Expr> values) {
    return values.stream().map(each -> check(each).borrow(false)).toList();
  }

  private Typed format(Span span, Expr.Format format) {
    List<Typed> arguments = borrowed(format.arguments());
    for (Expr.Piece piece : format.pieces()) {
      for (int count : List.of(piece.width(), piece.precision())) {
        if (count >= 0) {
          solver.equate(Ty.of(Primitive.USIZE), arguments.get(count).type().argument(0));
        }
      }
    }
    return new Typed(
        format.prints() ? Ty.unit() : Ty.of(crate.type("String")),
        span,
        new Typed.Format(format.prints(), arguments, format.pieces()));
  }

  private Typed lambda(Span span, Expr.Lambda lambda, Ty hint) {
    List<Ty> parameters = lambda.parameters().stream().map(each -> read(each.type())).toList();
    Head.Signature signature = new Head.Signature(parameters, read(lambda.result()));
    Head.Signature expected = calls.expectedOf(hint);
    if (expected != null) {
      solver.unify(Ty.tuple(parameters), Ty.tuple(expected.parameters()));
      solver.unify(signature.result(), expected.result());
    }
    Closure closure = new Closure(function.context(), signature);
    depth++;
    try {
      Body body = body(lambda.parameters(), signature, lambda.body(), lambda.moves());
      closures.put(closure, body);
      return new Typed(Ty.of(closure, function.context().identity()), span, new Typed.Lambda(body));
    } finally {
      depth--;
    }
  }
}
