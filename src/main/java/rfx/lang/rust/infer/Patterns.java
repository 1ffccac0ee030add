package rfx.lang.rust.infer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Identifier;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Path;
import rfx.lang.rust.ast.Pattern;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Definition;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Solver;
import rfx.lang.rust.types.Ty;

/** Types patterns, and brings their variables into scope. */
final class Patterns {
  private final Checker checker;

  /** Those of the pattern at hand, which its alternatives share. */
  private final Map<String, Local> bound = new LinkedHashMap<>();

  Patterns(Checker checker) {
    this.checker = checker;
  }

  Test check(Pattern pattern, Ty type) {
    bound.clear();
    Test test = check(pattern, type, Test.By.VALUE);
    checker.locals.addAll(bound.values());
    return test;
  }

  private Test check(Pattern pattern, Ty type, Test.By by) {
    Solver solver = checker.solver;
    if (pattern instanceof Pattern.Wild) {
      return new Test.Any();
    } else if (pattern instanceof Pattern.Name name) {
      return isConstant(name.id())
          ? check(new Pattern.Equal(Expr.name(name.id().span(), name.id().name())), type, by)
          : bind(name, type, by);
    } else if (pattern instanceof Pattern.Or or) {
      return new Test.Either(or.choices().stream().map(each -> check(each, type, by)).toList());
    }
    solver.solve();
    if (pattern instanceof Pattern.Reference reference) {
      if (!type.isReference()) {
        solver.equate(type, Ty.reference(false, solver.fresh()));
      }
      return new Test.Through(check(reference.target(), type.argument(0), Test.By.VALUE));
    }
    if (type.isReference() && !type.argument(0).is(Primitive.STR)) {
      boolean shared = by == Test.By.REFERENCE || type.is(Primitive.REFERENCE);
      return new Test.Through(
          check(pattern, type.argument(0), shared ? Test.By.REFERENCE : Test.By.MUTABLE_REFERENCE));
    }
    return structure(pattern, type, by);
  }

  private boolean isConstant(Identifier name) {
    if (!Character.isUpperCase(name.name().charAt(0)) && name.span().isLibrary()) {
      return false;
    }
    Definition found = checker.context.scope().resolve(List.of(name.name()), false);
    if (found == null
        && Character.isUpperCase(name.name().charAt(0))
        && checker.context.scope().importsTheUnknown(name.name())) {
      // Taken for a variable, another crate's constant would match everything.
      throw checker.context.scope().unknown(List.of(name.name()));
    }
    return (found instanceof Fn constant && constant.syntax().sort() == Item.Sort.CONST)
        || (found instanceof Adt.Variant variant && variant.syntax().shape() == Item.Shape.UNIT);
  }

  private Test bind(Pattern.Name name, Ty type, Test.By usual) {
    Test.By by = name.mutable() ? Test.By.VALUE : usual;
    if (name.byReference()) {
      by = name.mutable() ? Test.By.MUTABLE_REFERENCE : Test.By.REFERENCE;
    }
    Ty own = by == Test.By.VALUE ? type : Ty.reference(by == Test.By.MUTABLE_REFERENCE, type);
    String key = name.id().name() + " " + name.id().mark();
    Local local = bound.computeIfAbsent(key, any -> new Local(name.id(), own, checker.depth));
    checker.solver.equate(local.type, own);
    return new Test.Bind(local, by, check(name.inner(), type, usual));
  }

  private Test structure(Pattern pattern, Ty type, Test.By by) {
    if (pattern instanceof Pattern.Equal equal) {
      return equal(checker.check(equal.value()), type);
    } else if (pattern instanceof Pattern.Range range) {
      Map<String, Typed> bounds = new LinkedHashMap<>();
      if (range.from() != null) {
        bounds.put(">=", checker.as(range.from(), type));
      }
      if (range.to() != null) {
        bounds.put(range.inclusive() ? "<=" : "<", checker.as(range.to(), type));
      }
      return new Test.Compare(bounds);
    } else if (pattern instanceof Pattern.Tuple tuple) {
      return tuple(tuple, type, by);
    } else if (pattern instanceof Pattern.Fields fields) {
      Adt.Variant variant = variant(fields.path(), type);
      Map<Integer, Pattern> parts = new LinkedHashMap<>();
      fields.fields().forEach((name, part) -> parts.put(Members.positionOf(variant, name), part));
      return parts(variant, fieldsOf(variant, type), parts, by);
    }
    return slice(((Pattern.Slice) pattern).parts(), checker.known(type), by);
  }

  private Test equal(Typed value, Ty type) {
    checker.solver.equate(type, value.type());
    if (value.form() instanceof Typed.Construct unit) {
      return new Test.Parts(unit.variant(), List.of(), Map.of());
    }
    return new Test.Compare(Map.of("==", value));
  }

  private Adt.Variant variant(Path path, Ty type) {
    Ty constructor = checker.names.constructor(path);
    Adt.Variant variant = (Adt.Variant) constructor.head();
    checker.solver.equate(type, Ty.of(variant.owner(), constructor.arguments()));
    return variant;
  }

  private List<Ty> fieldsOf(Adt.Variant variant, Ty type) {
    return variant.fieldsIn(type).stream().map(checker.solver::normalise).toList();
  }

  private Test tuple(Pattern.Tuple tuple, Ty type, Test.By by) {
    List<Pattern> given = tuple.parts();
    int rest = given.indexOf(Pattern.Wild.REST);
    Adt.Variant variant = tuple.path() == null ? null : variant(tuple.path(), type);
    if (variant == null && rest < 0) {
      checker.solver.equate(
          type, Ty.tuple(given.stream().map(it -> checker.solver.fresh()).toList()));
    }
    List<Ty> types = variant == null ? checker.known(type).arguments() : fieldsOf(variant, type);
    if (rest < 0 ? given.size() != types.size() : given.size() > types.size() + 1) {
      throw new Unsupported("this pattern should have " + types.size() + " parts");
    }
    Map<Integer, Pattern> parts = new LinkedHashMap<>();
    for (int i = 0; i < given.size(); i++) {
      if (i != rest) {
        parts.put(i < rest ? i : i + types.size() - given.size(), given.get(i));
      }
    }
    return parts(variant, types, parts, by);
  }

  private Test parts(
      Adt.@Nullable Variant variant, List<Ty> types, Map<Integer, Pattern> parts, Test.By by) {
    Map<Integer, Test> tests = new LinkedHashMap<>();
    parts.forEach((at, part) -> tests.put(at, check(part, types.get(at), by)));
    return new Test.Parts(variant, types, tests);
  }

  private Test slice(List<Pattern> parts, Ty type, Test.By by) {
    if (!type.is(Primitive.ARRAY) && !type.is(Primitive.SLICE)) {
      throw new Unsupported("this pattern is for an array or a slice, and rfx finds " + type);
    }
    List<Test> first = new ArrayList<>();
    List<Test> last = new ArrayList<>();
    Test middle = null;
    for (Pattern part : parts) {
      if ((part instanceof Pattern.Name name ? name.inner() : part) == Pattern.Wild.REST) {
        Ty rest =
            type.is(Primitive.ARRAY) && type.argument(1).head() instanceof Head.Count length
                ? Ty.array(type.argument(0), length.value() - parts.size() + 1)
                : Ty.of(Primitive.SLICE, type.argument(0));
        middle = check(part, rest, by);
      } else {
        (middle == null ? first : last).add(check(part, type.argument(0), by));
      }
    }
    if (middle == null && type.is(Primitive.ARRAY)) {
      checker.solver.equate(type, Ty.array(type.argument(0), parts.size()));
    }
    return new Test.Elements(first, middle, last);
  }
}
