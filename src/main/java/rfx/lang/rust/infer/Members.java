package rfx.lang.rust.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.ast.Visibility;
import rfx.lang.rust.parse.Unit;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Context;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Goal;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Impl;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Solver;
import rfx.lang.rust.types.Trait;
import rfx.lang.rust.types.Ty;
import rfx.program.Span;

/** Finds fields, elements and methods, through as many pointers as it takes. */
record Members(Checker checker) {
  private static final int MOST_STEPS = 30;

  /** A method, and the value that its {@code self} gets. */
  record Method(Ty callee, Typed receiver) {}

  /** What {@code *} gives, or null. */
  @Nullable Typed target(Typed pointer) {
    Ty type = pointer.type();
    if (type.isPointer() || type.is("Box")) {
      return pointer.target();
    }
    Goal deref = Goal.of(checker.crate.trait("Deref"), type);
    if (type.isOpen() || type.head() instanceof Primitive || !checker.solver.mayHold(deref)) {
      return null;
    }
    Ty target = checker.solver.fresh();
    checker.solver.require(deref.binding("Target", target));
    return pointer.with(target, new Typed.Overloaded(pointer, null));
  }

  /** A value, what it points to, and so on; an array ends as a slice. */
  List<Typed> steps(Typed start) {
    List<Typed> steps = new ArrayList<>();
    for (Typed at = start; at != null && steps.size() < MOST_STEPS; ) {
      steps.add(at);
      Ty type = at.type();
      if (type.is(Primitive.ARRAY)) {
        at = at.with(Ty.of(Primitive.SLICE, type.argument(0)), new Typed.Field(at, Typed.WHOLE));
      } else {
        at = type.isRawPointer() ? null : target(at);
      }
    }
    return steps;
  }

  static int positionOf(Adt.Variant variant, String field) {
    int position = variant.field(field);
    if (position < 0) {
      throw new Unsupported(variant + " has no field " + field + " that rfx knows");
    }
    return position;
  }

  Typed field(Span span, Typed base, String name) {
    checker.known(base.type());
    for (Typed step : steps(base)) {
      Ty type = checker.known(step.type());
      if (type.is(Primitive.TUPLE) && name.matches("\\d{1,3}")) {
        int position = Integer.parseInt(name);
        if (position < type.arguments().size()) {
          return new Typed(type.argument(position), span, new Typed.Field(step, position));
        }
      } else if (type.head() instanceof Adt adt && !adt.isEnum()) {
        Adt.Variant variant = adt.variants().get(0);
        int position = variant.field(name);
        if (position >= 0
            && sees(variant.syntax().fields().get(position).visibility(), adt.context())) {
          Ty part = checker.solver.normalise(variant.fieldsIn(type).get(position));
          return new Typed(part, span, new Typed.Field(step, position));
        }
      }
    }
    throw new Unsupported(base.type() + " has no field " + name + " that rfx knows");
  }

  private boolean sees(Visibility visibility, Context owner) {
    return checker.context.scope().sees(visibility, owner.scope());
  }

  Typed index(Span span, Typed base, Typed index) {
    Solver solver = checker.solver;
    checker.known(base.type());
    for (Typed step : steps(base)) {
      Ty type = step.type();
      if ((type.is(Primitive.ARRAY) || type.is(Primitive.SLICE))
          && solver.unify(index.type(), Ty.of(Primitive.USIZE))) {
        return new Typed(type.argument(0), span, new Typed.Element(step, index));
      }
      Ty key = solver.fresh();
      Goal goal = Goal.of(checker.crate.trait("Index"), type, key);
      if (solver.mayHold(goal)) {
        Ty element = solver.fresh();
        solver.require(goal.binding("Output", element));
        Typed converted = checker.coercions.coerce(index, key);
        solver.solve();
        return new Typed(element, span, new Typed.Overloaded(step, converted));
      }
    }
    throw new Unsupported("rfx cannot index " + base.type());
  }

  Method method(Typed receiver, String name) {
    checker.known(receiver.type());
    List<Typed> steps = steps(receiver);
    List<Impl> impls = new ArrayList<>(checker.crate.inherentWith(name));
    impls.removeIf(impl -> steps.stream().noneMatch(step -> impl.couldBeFor(step.type())));
    for (List<Trait> traits : traitsWith(name, steps.stream().map(Typed::type).toList())) {
      Method found = method(steps, impls, traits, name);
      if (found != null) {
        requireCertain(found.callee, steps, impls, traits);
        return found;
      }
    }
    throw missing(steps.get(steps.get(0).type().isReference() ? 1 : 0).type(), name);
  }

  /**
   * The traits that may supply a member to some types: those in scope, and failing that the
   * library's others, since posts leave out their imports.
   */
  private List<List<Trait>> traitsWith(String name, List<Ty> owners) {
    Set<Trait> inScope = new HashSet<>(checker.context.scope().traitsInScope());
    owners.forEach(owner -> checker.solver.facts(owner).forEach(fact -> inScope.add(fact.trait())));
    List<Trait> all = new ArrayList<>(checker.crate.traitsWith(name));
    if (all.size() > 1) {
      all.sort(Comparator.comparing(trait -> !checker.context.speaksOf(trait)));
    }
    List<Trait> standard = all.stream().filter(trait -> !trait.libraryName().isEmpty()).toList();
    if (checker.function.isLibrary()) {
      return List.of(standard);
    }
    all.removeIf(
        trait ->
            !inScope.contains(trait)
                && !checker.crate.isInPrelude(trait)
                && !checker.context.implementsTrait(trait));
    return List.of(all, standard);
  }

  /** Refuses a method, or gives a notice, where rustc might call another of its name. */
  private void requireCertain(Ty callee, List<Typed> steps, List<Impl> impls, List<Trait> traits) {
    Fn chosen = (Fn) callee.head();
    Trait trait = chosen.trait();
    if (chosen.isLibrary()) {
      return;
    }
    if (trait == null) {
      if (checker.solver.mayHide(chosen.context().self().head(), chosen.toString())) {
        throw new Unsupported(
            "rfx cannot tell whether this calls the type's "
                + chosen
                + " or that of an impl Trait; name the type or the trait");
      }
      return;
    }
    Unit unit = checker.context.scope().unit();
    Head self = callee.argument(0).head();
    if (unit != null
        && (self instanceof Primitive
            || (self instanceof Adt adt && adt.context().scope().isLibrary()))) {
      unit.notice(
          "The types of std are taken to have no methods of their own that hide those of "
              + trait
              + ".");
    }
    if (!checker.solver.restsOnTrust(
        new Goal(trait, callee.arguments().subList(0, chosen.inherited()), Map.of()))) {
      return;
    }
    List<Trait> others = traits.stream().filter(other -> other != trait).toList();
    if (checker.solver.trial(() -> method(steps, impls, others, chosen.toString()) != null)) {
      throw new Unsupported(
          "which "
              + chosen
              + " this calls depends on a bound that rfx does not check, such as Send; name the trait");
    }
  }

  private @Nullable Method method(
      List<Typed> steps, List<Impl> impls, List<Trait> traits, String name) {
    for (Typed step : steps) {
      Ty type = checker.known(step.type());
      List<Typed> ways = new ArrayList<>(List.of(step, step.borrow(false), step.borrow(true)));
      if (type.isReference()) {
        ways.set(0, step.target().borrow(type.is(Primitive.MUTABLE_REFERENCE)));
      } else if (type.is(Primitive.MUTABLE_POINTER)) {
        ways.add(step.cast(Ty.pointer(false, type.argument(0))));
      }
      for (Typed way : ways) {
        Ty callee = find(impls, traits, name, way.type(), true);
        if (callee != null) {
          return new Method(callee, way);
        }
      }
    }
    return null;
  }

  /** A function or a constant that belongs to a type. */
  Ty associated(Ty owner, String name) {
    List<Impl> impls = new ArrayList<>(checker.crate.inherentWith(name));
    impls.removeIf(impl -> !impl.couldBeFor(owner));
    for (List<Trait> traits : traitsWith(name, List.of(owner))) {
      Ty found = find(impls, traits, name, owner, false);
      if (found != null) {
        return found;
      }
    }
    throw missing(owner, name);
  }

  private static Unsupported missing(Ty owner, String name) {
    return new Unsupported(
        "rfx does not know %s of %s; write it out, or use what the manual lists"
            .formatted(name, owner));
  }

  /** The member whose {@code self}, or else whose {@code Self}, is of some type; or null. */
  private @Nullable Ty find(
      List<Impl> impls, List<Trait> traits, String name, Ty wanted, boolean receives) {
    List<Fn> candidates = new ArrayList<>();
    for (Impl impl : impls) {
      Fn member = impl.self().isPresent() ? impl.function(name) : null;
      if (member != null && sees(member.header().visibility(), member.context())) {
        candidates.add(member);
      }
    }
    traits.stream()
        .map(trait -> trait.function(name))
        .filter(Objects::nonNull)
        .forEach(candidates::add);
    for (Fn member : candidates) {
      if (!receives || member.syntax().takesSelf()) {
        List<Ty> arguments = checker.solver.freshFor(member.context());
        Ty own = receives ? member.signature().parameters().get(0) : member.context().self();
        Ty offered = own.with(member.context().bind(arguments));
        if (checker.solver.trial(() -> fits(member, arguments, offered, wanted))) {
          checker.solver.equate(offered, wanted);
          return Ty.of(member, arguments);
        }
      }
    }
    return null;
  }

  private boolean fits(Fn member, List<Ty> arguments, Ty offered, Ty wanted) {
    return checker.solver.unify(offered, wanted)
        && checker.solver.mayHold(member.owner(), arguments.subList(0, member.inherited()));
  }
}
