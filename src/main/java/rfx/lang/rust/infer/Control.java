package rfx.lang.rust.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Identifier;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Pattern;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.types.Goal;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Ty;
import rfx.program.Knob;
import rfx.program.Span;

/** Types blocks, branches, loops and jumps. */
final class Control {
  private final Checker checker;
  private final List<Enclosing> enclosing = new ArrayList<>();

  /** A loop or a labelled block around the code at hand. */
  private record Enclosing(
      Identifier label, boolean loops, int depth, Typed.Exit exit, Coercions.Join value) {}

  Control(Checker checker) {
    this.checker = checker;
  }

  Typed check(Span span, Expr.Form form, Ty hint) {
    Ty never = Ty.of(Primitive.NEVER);
    if (form instanceof Expr.Block block) {
      return checker.scoped(() -> block(span, block, hint));
    } else if (form instanceof Expr.Let let) {
      return let(span, let);
    } else if (form instanceof Expr.If branch) {
      return branch(span, branch, hint);
    } else if (form instanceof Expr.Matches matches) {
      Typed value = checker.check(matches.value());
      Test test = checker.patterns.check(matches.pattern(), value.type());
      return new Typed(Ty.of(Primitive.BOOL), span, new Typed.Matches(test, value));
    } else if (form instanceof Expr.Match match) {
      return match(span, match, hint);
    } else if (form instanceof Expr.Loop loop) {
      Enclosing own = enclosure(loop.label(), true, hint);
      Typed body = inside(own, () -> checker.as(loop.body(), Ty.unit()));
      return new Typed(own.value.type(), span, new Typed.Loop(own.exit, body));
    } else if (form instanceof Expr.For loop) {
      return checker.scoped(() -> forEach(span, loop));
    } else if (form instanceof Expr.Break jump) {
      Enclosing left = find(jump.label());
      Typed value = left.value.add(jump.value() == null ? Expr.unit(span) : jump.value());
      return new Typed(never, span, new Typed.Break(left.exit, value));
    } else if (form instanceof Expr.Continue jump) {
      Enclosing again = find(jump.label());
      if (!again.loops) {
        throw new Unsupported("only a loop can be continued");
      }
      return new Typed(never, span, new Typed.Continue(again.exit));
    }
    Expr given = ((Expr.Return) form).value();
    Typed value = checker.as(given == null ? Expr.unit(span) : given, checker.result);
    return new Typed(never, span, new Typed.Return(value));
  }

  private Enclosing enclosure(Identifier label, boolean loops, Ty hint) {
    return new Enclosing(
        label, loops, checker.depth, new Typed.Exit(), checker.coercions.join(hint));
  }

  private Typed inside(Enclosing own, Supplier<Typed> work) {
    enclosing.add(own);
    try {
      return work.get();
    } finally {
      enclosing.remove(own);
    }
  }

  private Enclosing find(Identifier label) {
    for (int i = enclosing.size() - 1; i >= 0; i--) {
      Enclosing each = enclosing.get(i);
      if (each.depth == checker.depth
          && (label.name().isEmpty() ? each.loops : label.means(each.label))) {
        return each;
      }
    }
    throw new Unsupported("this jump is in no such loop");
  }

  private Typed block(Span span, Expr.Block block, Ty hint) {
    if (!block.items().isEmpty()) {
      checker.context = checker.context.within(checker.context.scope().block(block.items()));
      checker.names.hideVariables(block.items());
    }
    if (block.label().name().isEmpty()) {
      return statements(span, block.statements(), hint);
    }
    Enclosing own = enclosure(block.label(), false, hint);
    Typed inner = own.value.add(inside(own, () -> statements(span, block.statements(), hint)));
    List<Typed.Statement> only = List.of(new Typed.Statement(inner, null));
    return new Typed(own.value.type(), span, new Typed.Block(own.exit, only, true));
  }

  private Typed statements(Span span, List<Expr.Statement> statements, Ty hint) {
    List<Typed.Statement> typed = new ArrayList<>();
    Ty type = Ty.unit();
    boolean value = false;
    for (Expr.Statement statement : statements) {
      Expr expr = statement.expr();
      boolean last = typed.size() == statements.size() - 1 && !statement.semicolon();
      Ty wanted = last ? hint : checker.solver.fresh();
      Knob gap =
          statement.editable() && checker.function.syntax().sort() == Item.Sort.FUNCTION
              ? checker.orders.gap(expr.span(), checker.context.scope())
              : null;
      Typed code = checker.orRefusal(expr.span(), () -> checker.coercions.towards(expr, wanted));
      typed.add(new Typed.Statement(code, gap));
      value = last;
      type = last || code.type().is(Primitive.NEVER) ? code.type() : type;
      if (code.form() instanceof Typed.Refused) {
        // Nothing after it can run, and it may have declared what the rest needs.
        break;
      }
    }
    return new Typed(type, span, new Typed.Block(null, typed, value));
  }

  private Typed let(Span span, Expr.Let let) {
    Ty type = checker.read(let.type());
    Typed value = null;
    if (let.value() != null) {
      value = checker.check(let.value(), type);
      boolean plain = let.pattern() instanceof Pattern.Name name && !name.byReference();
      value =
          (plain || !value.isPlace() || !checker.solver.unify(type, value.type()))
              ? checker.coercions.coerce(value, type)
              : value;
    }
    Typed otherwise = let.otherwise() == null ? null : checker.check(let.otherwise());
    Test test = checker.patterns.check(let.pattern(), type);
    return new Typed(Ty.unit(), span, new Typed.Let(test, value, otherwise));
  }

  private Typed branch(Span span, Expr.If branch, Ty hint) {
    Coercions.Join join = checker.coercions.join(hint);
    Expr.Arm first = new Expr.Arm(Pattern.Wild.ANY, branch.condition(), branch.yes());
    Typed.Arm yes = checker.scoped(() -> arm(first, Ty.unit(), join));
    Typed no = join.add(branch.no() == null ? Expr.unit(span) : branch.no());
    return new Typed(
        join.type(), span, new Typed.If(Objects.requireNonNull(yes.guard()), yes.body(), no));
  }

  private Typed.Arm arm(Expr.Arm arm, Ty examined, Coercions.Join join) {
    Test test = checker.patterns.check(arm.pattern(), examined);
    Typed guard = arm.guard() == null ? null : checker.as(arm.guard(), Ty.of(Primitive.BOOL));
    return new Typed.Arm(test, guard, join.add(Expr.block(arm.body().span(), List.of(arm.body()))));
  }

  private Typed match(Span span, Expr.Match match, Ty hint) {
    Typed value = checker.check(match.value());
    Coercions.Join join = checker.coercions.join(hint);
    List<Typed.Arm> arms = new ArrayList<>();
    for (Expr.Arm arm : match.arms()) {
      arms.add(checker.scoped(() -> arm(arm, value.type(), join)));
    }
    return new Typed(join.type(), span, new Typed.Match(value, arms));
  }

  private Typed forEach(Span span, Expr.For loop) {
    Typed values = checker.check(loop.values());
    Ty item = checker.solver.fresh();
    checker.solver.require(
        Goal.of(checker.crate.trait("IntoIterator"), values.type()).binding("Item", item));
    Test test = checker.patterns.check(loop.pattern(), item);
    Enclosing own = enclosure(loop.label(), true, Ty.unit());
    Typed body = inside(own, () -> checker.as(loop.body(), Ty.unit()));
    return new Typed(Ty.unit(), span, new Typed.For(own.exit, test, values, body));
  }
}
