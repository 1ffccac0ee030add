package rfx.lang.rust.infer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.types.Closure;
import rfx.lang.rust.types.Crate;
import rfx.lang.rust.types.Goal;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Scope;
import rfx.lang.rust.types.Solver;
import rfx.lang.rust.types.Ty;

/** Works out what each closure captures, and which variables are borrowed. */
final class Captures {
  private final Solver solver;
  private final Crate crate;

  /** Whether closures capture whole variables, as they did before edition 2021. */
  private final boolean whole;

  private final Map<Closure, Body> closures;

  /** The closures around the code at hand, the innermost first. */
  private final Deque<Body> open = new ArrayDeque<>();

  /** What is done with a place, from the least to the most. */
  private enum Use {
    COPY,
    BORROW,
    ASSIGN,
    BORROW_MUTABLY,
    MOVE
  }

  Captures(Solver solver, Scope scope, Map<Closure, Body> closures) {
    this.solver = solver;
    crate = scope.crate();
    whole = scope.edition() < 2021;
    this.closures = closures;
  }

  void walk(Body body) {
    value(body.code());
  }

  private void value(@Nullable Typed expr) {
    if (expr == null) {
      return;
    }
    if (expr.isPlace()) {
      // Only a closure cares whether this moves, and the answer takes some work.
      place(expr, open.isEmpty() || solver.isCopy(expr.type()) ? Use.COPY : Use.MOVE);
    } else if (!operation(expr, expr.form())) {
      control(expr.form());
    }
  }

  private boolean operation(Typed expr, Typed.Form form) {
    if (form instanceof Typed.Borrow borrow) {
      place(borrow.place(), borrow.mutable() ? Use.BORROW_MUTABLY : Use.BORROW);
    } else if (form instanceof Typed.Call call) {
      call.arguments().forEach(this::value);
    } else if (form instanceof Typed.Invoke call) {
      invoke(call.callee());
      call.arguments().forEach(this::value);
    } else if (form instanceof Typed.Construct construct) {
      construct.parts().values().forEach(this::value);
      rest(construct, expr.type());
    } else if (form instanceof Typed.Repeat repeat) {
      value(repeat.element());
    } else if (form instanceof Typed.Unary unary) {
      value(unary.operand());
    } else if (form instanceof Typed.Binary binary) {
      value(binary.left());
      value(binary.right());
    } else if (form instanceof Typed.Assign assign) {
      value(assign.value());
      place(assign.place(), Use.ASSIGN);
    } else if (form instanceof Typed.Cast cast) {
      value(cast.value());
    } else if (form instanceof Typed.Panic panic) {
      panic.shown().forEach(this::value);
    } else if (form instanceof Typed.Format format) {
      format.arguments().forEach(this::value);
    } else if (form instanceof Typed.Lambda lambda) {
      closure((Closure) expr.type().head(), lambda.body());
    } else {
      return false;
    }
    return true;
  }

  private void invoke(Typed callee) {
    if (callee.type().head() instanceof Closure closure && !bodyOf(closure).consumes) {
      place(callee, Use.BORROW);
    } else {
      value(callee);
    }
  }

  private Body bodyOf(Closure closure) {
    return Objects.requireNonNull(closures.get(closure));
  }

  private void rest(Typed.Construct construct, Ty type) {
    Typed rest = construct.rest();
    if (rest != null && construct.variant() != null) {
      List<Ty> fields = construct.variant().fieldsIn(type);
      for (int at = 0; at < fields.size(); at++) {
        if (!construct.parts().containsKey(at)) {
          value(rest.with(solver.normalise(fields.get(at)), new Typed.Field(rest, at)));
        }
      }
    }
  }

  private void control(Typed.Form form) {
    if (form instanceof Typed.Block block) {
      block.statements().forEach(statement -> value(statement.code()));
    } else if (form instanceof Typed.Let let && let.value() != null) {
      examine(let.value(), List.of(let.test()));
      value(let.otherwise());
    } else if (form instanceof Typed.If branch) {
      List.of(branch.condition(), branch.yes(), branch.no()).forEach(this::value);
    } else if (form instanceof Typed.Matches matches) {
      examine(matches.value(), List.of(matches.test()));
    } else if (form instanceof Typed.Match match) {
      examine(match.value(), match.arms().stream().map(Typed.Arm::test).toList());
      for (Typed.Arm arm : match.arms()) {
        value(arm.guard());
        value(arm.body());
      }
    } else if (form instanceof Typed.Loop loop) {
      value(loop.body());
    } else if (form instanceof Typed.For loop) {
      value(loop.values());
      value(loop.body());
    } else if (form instanceof Typed.Break jump) {
      value(jump.value());
    } else if (form instanceof Typed.Return jump) {
      value(jump.value());
    }
  }

  private void examine(Typed value, List<Test> tests) {
    if (routeOf(value) == null) {
      boolean mutates =
          tests.stream()
              .flatMap(test -> test.bindings().stream())
              .anyMatch(bind -> bind.by() == Test.By.MUTABLE_REFERENCE);
      place(value, mutates ? Use.BORROW_MUTABLY : Use.BORROW);
    } else {
      if (whole && !open.isEmpty()) {
        place(value, Use.COPY);
      }
      tests.forEach(test -> examine(value, test));
    }
  }

  private void examine(Typed place, Test test) {
    if (test instanceof Test.Through through) {
      examine(place.target(), through.target());
    } else if (test instanceof Test.Parts parts
        && (parts.variant() == null || !parts.variant().owner().isEnum())) {
      parts
          .parts()
          .forEach(
              (at, part) ->
                  examine(place.with(parts.types().get(at), new Typed.Field(place, at)), part));
    } else if (test instanceof Test.Either either) {
      either.choices().forEach(choice -> examine(place, choice));
    } else if (!(test instanceof Test.Any)) {
      place(place, test instanceof Test.Elements ? Use.BORROW : Use.COPY);
      for (Test.Bind bind : test.bindings()) {
        place(place, useBy(bind));
      }
    }
  }

  private Use useBy(Test.Bind bind) {
    return switch (bind.by()) {
      case VALUE -> open.isEmpty() || solver.isCopy(bind.local().type) ? Use.COPY : Use.MOVE;
      case REFERENCE -> Use.BORROW;
      case MUTABLE_REFERENCE -> Use.BORROW_MUTABLY;
    };
  }

  /** The place that another is a part of, or that points to it; else null. */
  private static @Nullable Typed baseOf(Typed place) {
    if (place.form() instanceof Typed.Field field && field.position() != Typed.WHOLE) {
      return field.base();
    }
    return place.form() instanceof Typed.Target target ? target.pointer() : null;
  }

  private static @Nullable Route routeOf(Typed place) {
    if (place.form() instanceof Typed.Variable variable) {
      return new Route(variable.local(), List.of());
    }
    Typed base = baseOf(place);
    Route before = base == null ? null : routeOf(base);
    return before == null
        ? null
        : before.then(place.form() instanceof Typed.Field field ? field.position() : Route.THROUGH);
  }

  private void place(Typed place, Use use) {
    Route route = routeOf(place);
    Use indirect = use == Use.ASSIGN || use == Use.BORROW_MUTABLY ? Use.BORROW_MUTABLY : Use.BORROW;
    Typed.Form form = place.form();
    if (route != null) {
      if (route.root().depth < open.size()) {
        capture(Objects.requireNonNull(open.peek()), place, use);
      } else if (!route.steps().contains(Route.THROUGH)) {
        route.root().borrowed |= use == indirect;
        route.root().assigned |= use == Use.ASSIGN;
      }
    } else if (form instanceof Typed.Field field) {
      place(field.base(), indirect);
    } else if (form instanceof Typed.Target target) {
      place(target.pointer(), indirect);
    } else if (form instanceof Typed.Element element) {
      place(element.base(), indirect);
      value(element.index());
    } else if (form instanceof Typed.Overloaded overloaded) {
      place(overloaded.base(), indirect);
      value(overloaded.index());
    } else if (!place.isPlace()) {
      value(place);
    }
  }

  private void capture(Body closure, Typed used, Use use) {
    closure.consumes |= use == Use.MOVE;
    boolean byValue = closure.moves || use == Use.MOVE;
    boolean mutable = use == Use.ASSIGN || use == Use.BORROW_MUTABLY;
    Typed place = used;
    boolean trimmed = false;
    for (Typed at = used, base = baseOf(at); base != null; at = base, base = baseOf(at)) {
      boolean through = at.form() instanceof Typed.Target;
      if (whole || (through && (byValue || base.type().isRawPointer()))) {
        place = base;
        mutable &= !base.type().isRawPointer();
        trimmed = false;
      } else if (through && base.type().is(Primitive.REFERENCE) && !trimmed) {
        place = at;
        trimmed = true;
      } else if (!through && byValue && hasDrop(base.type()) && !solver.isCopy(place.type())) {
        place = base;
      }
    }
    Test.By by = mutable ? Test.By.MUTABLE_REFERENCE : Test.By.REFERENCE;
    add(
        closure,
        new Body.Capture(
            Objects.requireNonNull(routeOf(place)), place, byValue ? Test.By.VALUE : by));
  }

  private boolean hasDrop(Ty type) {
    return solver.mayHold(Goal.of(crate.trait("Drop"), type));
  }

  /** Adds a capture. Of two that overlap, the outer one stays, in the stronger of their ways. */
  private static void add(Body closure, Body.Capture capture) {
    List<Body.Capture> all = closure.captures;
    Body.Capture merged = capture;
    int position = all.size();
    for (int i = all.size() - 1; i >= 0; i--) {
      Body.Capture other = all.get(i);
      boolean covers = other.route().leadsTo(merged.route());
      if (covers || merged.route().leadsTo(other.route())) {
        Body.Capture outer = covers ? other : merged;
        boolean first = other.by() == Test.By.VALUE || merged.by() == Test.By.REFERENCE;
        Test.By by = merged.by() != Test.By.VALUE && first ? other.by() : merged.by();
        merged = new Body.Capture(outer.route(), outer.place(), by);
        all.remove(i);
        position = i;
      }
    }
    all.add(position, merged);
  }

  private void closure(Closure closure, Body body) {
    open.push(body);
    value(body.code());
    open.pop();
    List<Ty> held = new ArrayList<>();
    for (Body.Capture capture : body.captures) {
      Typed taken = capture.taken();
      value(taken);
      held.add(taken.type());
    }
    closure.capture(held);
  }
}
