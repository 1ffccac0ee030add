package rfx.lang.rust.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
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

  /** What is left to do at a place once the tests have passed: a binding, or an {@code |}. */
  private record Open(Test test, Place place) {
    Test.Bind bind() {
      return (Test.Bind) test;
    }
  }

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
    if (guard == null && !bindsInAlternatives(test)) {
      for (Open open : examine(test, place, otherwise, false)) {
        define(scope, open.bind().local(), valueOf(open));
        commit(open);
      }
      return;
    }
    List<Slot> own = new ArrayList<>();
    test.bindings().stream().map(Test.Bind::local).distinct().forEach(local -> declare(own, local));
    scope.addAll(own);
    int fails = code.label();
    int matched = code.label();
    attempt(examine(test, place, fails, guard != null), guard, fails, matched);
    code.place(fails);
    own.stream().map(slot -> slot.allocation).filter(Objects::nonNull).forEach(code::release);
    code.jump(otherwise);
    code.place(matched);
  }

  private static boolean bindsInAlternatives(Test test) {
    return test instanceof Test.Either
        ? !test.bindings().isEmpty()
        : test.children().stream().anyMatch(Matching::bindsInAlternatives);
  }

  /** Tries each choice of the first {@code |} with all choices of the later ones, as rustc does. */
  private void attempt(List<Open> all, @Nullable Typed guard, int otherwise, int matched) {
    for (int at = 0; at < all.size(); at++) {
      if (all.get(at).test instanceof Test.Either either) {
        for (Test choice : either.choices()) {
          int next = code.label();
          List<Open> chosen = new ArrayList<>(all);
          chosen.addAll(at, examine(choice, chosen.remove(at).place, next, guard != null));
          attempt(chosen, guard, next, matched);
          code.place(next);
        }
        code.jump(otherwise);
        return;
      }
    }
    emitter.instances.checkSize(code.size());
    emitter.scopes.perhaps(() -> bind(all, guard, otherwise));
    code.jump(matched);
  }

  /** The guard sees copies of the variables, which become theirs only if it holds. */
  private void bind(List<Open> all, @Nullable Typed guard, int otherwise) {
    for (Open open : all) {
      emitter.places.write(variableOf(open), valueOf(open));
    }
    if (guard != null) {
      emitter.flow.require(guard, otherwise, emitter.scopes.depth());
    }
    for (Open open : all) {
      emitter.scopes.noteFilled(variableOf(open));
      commit(open);
    }
  }

  private Place variableOf(Open open) {
    return Objects.requireNonNull(emitter.places.locals.get(open.bind().local()));
  }

  private List<Operand> valueOf(Open open) {
    return open.bind().by() == Test.By.VALUE
        ? emitter.places.read(open.place)
        : emitter.places.addressOf(open.place);
  }

  private void commit(Open open) {
    if (open.bind().by() == Test.By.VALUE) {
      emitter.scopes.noteMoved(open.place);
    }
  }

  /**
   * Adds the tests. It leaves an {@code |} open if that binds, or if a guard is to run for each
   * choice.
   */
  private List<Open> examine(Test test, Place place, int otherwise, boolean isGuarded) {
    List<Open> open = new ArrayList<>();
    BiConsumer<Test, Place> inner =
        (part, at) -> open.addAll(examine(part, at, otherwise, isGuarded));
    Places places = emitter.places;
    if (test instanceof Test.Bind bind) {
      open.add(new Open(bind, place));
      inner.accept(bind.inner(), place);
    } else if (test instanceof Test.Through through) {
      inner.accept(through.target(), places.target(place));
    } else if (test instanceof Test.Parts parts) {
      Adt.Variant variant = parts.variant();
      if (variant != null && variant.owner().variants().size() > 1) {
        Operand wanted = Operand.of(variant.discriminant());
        unless(code.calculate(Operator.EQUAL, Layout.TAG, places.peek(place), wanted), otherwise);
      }
      for (Map.Entry<Integer, Test> part : parts.parts().entrySet()) {
        inner.accept(part.getValue(), places.field(place, Layout.indexOf(variant, part.getKey())));
      }
    } else if (test instanceof Test.Compare compare) {
      compare.bounds().forEach((sign, value) -> unless(holds(place, sign, value), otherwise));
    } else if (test instanceof Test.Elements elements) {
      elements(elements, place, otherwise, inner);
    } else if (test instanceof Test.Either && (isGuarded || !test.bindings().isEmpty())) {
      open.add(new Open(test, place));
    } else if (test instanceof Test.Either either) {
      int matched = code.label();
      for (Test choice : either.choices()) {
        int next = code.label();
        examine(choice, place, next, false);
        code.jump(matched);
        code.place(next);
      }
      code.jump(otherwise);
      code.place(matched);
    }
    return open;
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
    boolean isTag = value.size() == 1 && type.head() instanceof Adt adt && adt.isEnum();
    if (type.isScalar() || type.isRawPointer() || isTag) {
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

  private void elements(
      Test.Elements test, Place place, int otherwise, BiConsumer<Test, Place> inner) {
    Places places = emitter.places;
    boolean isArray = place.type().is(Primitive.ARRAY);
    Operand length = places.lengthOf(place);
    int first = test.first().size();
    int fixed = first + test.last().size();
    Operator enough = test.middle() == null ? Operator.EQUAL : Operator.AT_LEAST;
    unless(code.calculate(enough, Scalar.U64, length, Operand.of(fixed)), otherwise);
    for (int i = 0; i < fixed; i++) {
      Operand index =
          i < first
              ? Operand.of(i)
              : code.calculate(Operator.ADD, Scalar.U64, length, Operand.of(i - fixed));
      Place element =
          isArray && index instanceof Operand.Constant at
              ? places.field(place, (int) at.value())
              : places.element(place, index);
      inner.accept(i < first ? test.first().get(i) : test.last().get(i - first), element);
    }
    if (test.middle() instanceof Test.Bind middle) {
      if (middle.by() == Test.By.VALUE && emitter.layouts.needsDrop(place.type())) {
        throw new Unsupported("rfx cannot move the middle out of an array; bind each element");
      }
      Operand start = places.addressOf(places.element(place, Operand.of(first))).get(0);
      Operand count = code.calculate(Operator.SUBTRACT, Scalar.U64, length, Operand.of(fixed));
      Ty type =
          isArray
              ? Ty.array(place.type().argument(0), Layouts.lengthOf(place.type()) - fixed)
              : place.type();
      inner.accept(middle, Place.at(type, isArray ? List.of(start) : List.of(start, count)));
    }
  }
}
