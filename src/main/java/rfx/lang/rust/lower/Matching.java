package rfx.lang.rust.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.infer.Local;
import rfx.lang.rust.infer.Test;
import rfx.lang.rust.infer.Typed;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Ty;
import rfx.program.Operand;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** Lowers patterns: their tests, and then their bindings. */
record Matching(Emitter emitter, FunctionBuilder code) {
  private static final int MOST_ALTERNATIVES = 256;

  /** A variable, and the place that it takes or borrows. */
  private record Bound(Test.Bind bind, Place place) {}

  /** What some patterns need of the place that they examine. */
  static Places.Access accessFor(List<Test> tests) {
    Places.Access most = Places.Access.READ;
    for (Test test : tests) {
      Places.Access own = accessFor(test.children());
      if (test instanceof Test.Bind bind && bind.by() == Test.By.MUTABLE_REFERENCE) {
        own = Places.Access.MUTATE;
      } else if (test instanceof Test.Bind bind && bind.by() == Test.By.REFERENCE) {
        own = Places.Access.BORROW;
      }
      most = own.compareTo(most) > 0 ? own : most;
    }
    return most;
  }

  /** The variable of a pattern that is nothing but its name; else null. */
  static @Nullable Local nameOf(Test test) {
    return test instanceof Test.Bind bind
            && bind.by() == Test.By.VALUE
            && bind.inner() instanceof Test.Any
        ? bind.local()
        : null;
  }

  /** Binds a value that is handed over, as to a parameter, in the innermost scope. */
  void receive(Test test, Ty type, List<Operand> value) {
    List<Slot> scope = emitter.scopes.innermost();
    Local plain = nameOf(test);
    if (plain != null) {
      define(scope, plain, value);
      return;
    }
    boolean inMemory = accessFor(List.of(test)) != Places.Access.READ;
    surely(test, emitter.scopes.hold(scope, type, value, inMemory), scope);
  }

  /** Matches a pattern that cannot fail. */
  void surely(Test test, Place place, List<Slot> scope) {
    int after = code.label();
    match(test, place, null, after, scope);
    code.place(after);
  }

  void define(List<Slot> scope, Local local, List<Operand> value) {
    if (local.name().isEmpty() && !local.isBorrowed() && !local.isAssigned()) {
      Ty type = emitter.concrete(local.type);
      emitter.places.locals.put(local, emitter.scopes.hold(scope, type, value, false));
    } else {
      emitter.places.fill(declare(scope, local), value);
    }
  }

  Place declare(List<Slot> scope, Local local) {
    Ty type = emitter.concrete(local.type);
    String name = local.name();
    Place place = emitter.scopes.declare(scope, type, name, local.isBorrowed());
    if (local.isAssigned() && place.where() instanceof Place.Registers registers) {
      emitter.mayChange.addAll(registers.values());
    }
    if (emitter.observed && !name.isEmpty() && (type.isInteger() || type.is(Primitive.BOOL))) {
      scope.get(scope.size() - 1).observable =
          emitter.instances.observable(name, Layouts.scalarOf(type));
    }
    emitter.places.locals.put(local, place);
    return place;
  }

  /** Goes on with the pattern's variables in a scope if it matches, and else to a label. */
  void match(Test test, Place place, @Nullable Typed guard, int otherwise, List<Slot> scope) {
    List<Test> alternatives = alternatives(test, guard != null);
    if (alternatives.size() == 1 && guard == null) {
      for (Bound bound : examine(test, place, otherwise)) {
        define(scope, bound.bind.local(), valueOf(bound));
        commit(bound);
      }
      return;
    }
    List<Slot> own = new ArrayList<>();
    test.bindings().stream().map(Test.Bind::local).distinct().forEach(local -> declare(own, local));
    scope.addAll(own);
    int matched = code.label();
    for (Test alternative : alternatives) {
      int next = code.label();
      emitter.scopes.perhaps(() -> attempt(alternative, place, guard, next));
      code.jump(matched);
      code.place(next);
    }
    own.stream().map(slot -> slot.allocation).filter(Objects::nonNull).forEach(code::release);
    code.jump(otherwise);
    code.place(matched);
  }

  /** The guard sees copies of the variables, which become theirs only if it holds. */
  private void attempt(Test test, Place place, @Nullable Typed guard, int otherwise) {
    List<Bound> all = examine(test, place, otherwise);
    all.forEach(bound -> emitter.places.write(variableOf(bound), valueOf(bound)));
    if (guard != null) {
      emitter.flow.require(guard, otherwise, emitter.scopes.depth());
    }
    for (Bound bound : all) {
      emitter.scopes.noteFilled(variableOf(bound));
      commit(bound);
    }
  }

  private Place variableOf(Bound bound) {
    return Objects.requireNonNull(emitter.places.locals.get(bound.bind.local()));
  }

  private List<Operand> valueOf(Bound bound) {
    return bound.bind.by() == Test.By.VALUE
        ? emitter.places.read(bound.place)
        : emitter.places.addressOf(bound.place);
  }

  private void commit(Bound bound) {
    if (bound.bind.by() == Test.By.VALUE) {
      emitter.scopes.noteMoved(bound.place);
    }
  }

  /** Patterns that together are this one, and in which no {@code |} binds or repeats a guard. */
  private static List<Test> alternatives(Test test, boolean isGuarded) {
    if (!isGuarded && test.bindings().isEmpty()) {
      return List.of(test);
    }
    if (test instanceof Test.Either either) {
      return either.choices().stream()
          .flatMap(each -> alternatives(each, isGuarded).stream())
          .toList();
    }
    List<List<Test>> ways = List.of(List.of());
    for (Test child : test.children()) {
      List<List<Test>> longer = new ArrayList<>();
      for (Test choice : alternatives(child, isGuarded)) {
        ways.forEach(way -> longer.add(Stream.concat(way.stream(), Stream.of(choice)).toList()));
      }
      if (longer.size() > MOST_ALTERNATIVES) {
        throw new Unsupported(
            "a pattern may have " + MOST_ALTERNATIVES + " alternatives; split it");
      }
      ways = longer;
    }
    return ways.stream().map(test::withChildren).toList();
  }

  private List<Bound> examine(Test test, Place place, int otherwise) {
    Places places = emitter.places;
    List<Bound> bound = new ArrayList<>();
    if (test instanceof Test.Bind bind) {
      bound.add(new Bound(bind, place));
      bound.addAll(examine(bind.inner(), place, otherwise));
    } else if (test instanceof Test.Through through) {
      bound.addAll(examine(through.target(), places.target(place), otherwise));
    } else if (test instanceof Test.Parts parts) {
      Adt.Variant variant = parts.variant();
      if (variant != null && variant.owner().variants().size() > 1) {
        Operand wanted = Operand.of(variant.discriminant());
        unless(code.calculate(Operator.EQUAL, Layout.TAG, places.peek(place), wanted), otherwise);
      }
      parts
          .parts()
          .forEach(
              (at, part) ->
                  bound.addAll(
                      examine(part, places.field(place, Layout.indexOf(variant, at)), otherwise)));
    } else if (test instanceof Test.Compare compare) {
      compare
          .bounds()
          .forEach((relation, value) -> unless(holds(place, relation, value), otherwise));
    } else if (test instanceof Test.Elements elements) {
      bound.addAll(elements(elements, place, otherwise));
    } else if (test instanceof Test.Either either) {
      int matched = code.label();
      for (Test choice : either.choices()) {
        int next = code.label();
        examine(choice, place, next);
        code.jump(matched);
        code.place(next);
      }
      code.jump(otherwise);
      code.place(matched);
    }
    return bound;
  }

  void unless(Operand condition, int otherwise) {
    if (!condition.equals(Operand.of(1))) {
      int next = code.label();
      code.branch(condition, next, otherwise);
      code.place(next);
    }
  }

  private Operand holds(Place place, String relation, Typed constant) {
    Ty type = place.type();
    List<Operand> value = emitter.values.of(constant);
    if (value.size() == 1 && !type.isReference()) {
      return emitter.arithmetic.apply(relation, type, emitter.places.peek(place), value.get(0));
    }
    Ty equal = emitter.crate.method("PartialEq", "eq", type, type);
    UnaryOperator<List<Operand>> compare =
        left ->
            emitter.places.lend(
                Place.of(type, value),
                right -> emitter.calls.call(equal, List.of(left.get(0), right.get(0))));
    return emitter.places.lend(place, compare).get(0);
  }

  private List<Bound> elements(Test.Elements test, Place place, int otherwise) {
    Places places = emitter.places;
    Operand length = places.lengthOf(place);
    int first = test.first().size();
    int fixed = first + test.last().size();
    Operator enough = test.middle() == null ? Operator.EQUAL : Operator.AT_LEAST;
    unless(code.calculate(enough, Scalar.U64, length, Operand.of(fixed)), otherwise);
    List<Bound> bound = new ArrayList<>();
    for (int i = 0; i < fixed; i++) {
      Operand index =
          i < first
              ? Operand.of(i)
              : code.calculate(Operator.ADD, Scalar.U64, length, Operand.of(i - fixed));
      Place element =
          place.type().is(Primitive.ARRAY) && index instanceof Operand.Constant at
              ? places.field(place, (int) at.value())
              : places.element(place, index);
      bound.addAll(
          examine(
              i < first ? test.first().get(i) : test.last().get(i - first), element, otherwise));
    }
    if (test.middle() instanceof Test.Bind middle) {
      if (middle.by() == Test.By.VALUE && emitter.layouts.needsDrop(place.type())) {
        throw new Unsupported("rfx cannot move the middle out of an array; bind each element");
      }
      Operand start = places.addressOf(places.element(place, Operand.of(first))).get(0);
      Operand count = code.calculate(Operator.SUBTRACT, Scalar.U64, length, Operand.of(fixed));
      Ty element = place.type().argument(0);
      bound.add(
          new Bound(
              middle,
              place.type().is(Primitive.ARRAY)
                  ? Place.at(
                      Ty.array(element, Layouts.lengthOf(place.type()) - fixed), List.of(start))
                  : Place.at(place.type(), List.of(start, count))));
    }
    return bound;
  }
}
