package rfx.lang.rust.infer;

import java.util.ArrayDeque;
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

  /** The closures around the code at hand, the innermost first. */
  private final Deque<Body> open = new ArrayDeque<>();

  /** Whether the innermost closure gives away something that it holds. */
  private boolean consumes;

  /** What is done with a place, from the least to the most. */
  private enum Use {
    COPY,
    BORROW,
    ASSIGN,
    BORROW_MUTABLY,
    MOVE
  }

  Captures(Solver solver, Scope scope) {
    this.solver = solver;
    crate = scope.crate();
    whole = scope.edition() < 2021;
  }

  /** Goes through an expression whose value is wanted. */
  void value(@Nullable Typed expr) {
    if (expr == null) {
      return;
    }
    Typed.Form form = expr.form();
    if (expr.isPlace()) {
      place(expr, useOf(expr.type()));
    } else if (form instanceof Typed.Borrow borrow) {
      place(borrow.place(), borrow.mutable() ? Use.BORROW_MUTABLY : Use.BORROW);
    } else if (form instanceof Typed.Invoke call) {
      boolean lent = call.callee().type().head() instanceof Closure closure && !closure.consumes();
      place(call.callee(), lent ? Use.BORROW : useOf(call.callee().type()));
      call.arguments().forEach(this::value);
    } else if (form instanceof Typed.Construct construct) {
      construct.parts().values().forEach(this::value);
      rest(construct, expr.type());
    } else if (form instanceof Typed.Assign assign) {
      value(assign.value());
      place(assign.place(), Use.ASSIGN);
    } else if (form instanceof Typed.Lambda lambda) {
      closure((Closure) expr.type().head(), lambda.body());
    } else if (form instanceof Typed.Let let && let.value() != null) {
      examine(let.value(), List.of(let.test()));
      value(let.otherwise());
    } else if (form instanceof Typed.Matches matches) {
      examine(matches.value(), List.of(matches.test()));
    } else if (form instanceof Typed.Match match) {
      examine(match.value(), match.arms().stream().map(Typed.Arm::test).toList());
      for (Typed.Arm arm : match.arms()) {
        value(arm.guard());
        value(arm.body());
      }
    } else {
      operandsOf(form).forEach(this::value);
    }
  }

  /** The parts of a form that does nothing with them but take their values. */
  private static List<Typed> operandsOf(Typed.Form form) {
    if (form instanceof Typed.Call call) {
      return call.arguments();
    } else if (form instanceof Typed.Repeat repeat) {
      return List.of(repeat.element());
    } else if (form instanceof Typed.Unary unary) {
      return List.of(unary.operand());
    } else if (form instanceof Typed.Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (form instanceof Typed.Cast cast) {
      return List.of(cast.value());
    } else if (form instanceof Typed.Panic panic) {
      return panic.shown();
    } else if (form instanceof Typed.Format format) {
      return format.arguments();
    } else if (form instanceof Typed.Block block) {
      return block.statements().stream().map(Typed.Statement::code).toList();
    } else if (form instanceof Typed.If branch) {
      return List.of(branch.condition(), branch.yes(), branch.no());
    } else if (form instanceof Typed.Loop loop) {
      return List.of(loop.body());
    } else if (form instanceof Typed.For loop) {
      return List.of(loop.values(), loop.body());
    } else if (form instanceof Typed.Break jump) {
      return List.of(jump.value());
    }
    return form instanceof Typed.Return jump ? List.of(jump.value()) : List.of();
  }

  /** Only a closure cares whether a value moves, and the answer takes some work. */
  private Use useOf(Ty type) {
    return open.isEmpty() || solver.isCopy(type) ? Use.COPY : Use.MOVE;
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
      for (Map.Entry<Integer, Test> part : parts.parts().entrySet()) {
        int at = part.getKey();
        examine(place.with(parts.types().get(at), new Typed.Field(place, at)), part.getValue());
      }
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
      case VALUE -> useOf(bind.local().type);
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
    consumes |= use == Use.MOVE;
    boolean byValue = closure.moves() || use == Use.MOVE;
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
    List<Body.Capture> all = closure.captures();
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
    boolean outer = consumes;
    consumes = false;
    open.push(body);
    value(body.code());
    open.pop();
    List<Typed> taken = body.captures().stream().map(Body.Capture::taken).toList();
    closure.capture(taken.stream().map(Typed::type).toList(), consumes);
    consumes = outer;
    taken.forEach(this::value);
  }
}
