package rfx.lang.rust.infer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Identifier;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Path;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Definition;
import rfx.lang.rust.types.Fn;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Scope;
import rfx.lang.rust.types.Trait;
import rfx.lang.rust.types.Ty;
import rfx.program.Span;

/** Finds what the paths in expressions and patterns stand for. */
record Names(Checker checker) {

  Typed value(Span span, Expr.Name name) {
    Path path = name.path();
    if (path.isSimple()) {
      Local local = local(new Identifier(path.last().name(), name.mark(), span));
      if (local != null) {
        return new Typed(local.type, span, new Typed.Variable(local));
      }
      Head.Parameter parameter = checker.context.parameter(path.last().name());
      TypeExpr type = parameter == null ? null : parameter.constType();
      if (parameter != null && type != null) {
        return new Typed(checker.read(type), span, new Typed.Constant(parameter.type()));
      }
    }
    Ty item = item(path);
    Head.Callable head = (Head.Callable) item.head();
    checker.solver.require(head.context(), item.arguments());
    if (head instanceof Adt.Variant variant && variant.syntax().shape() == Item.Shape.UNIT) {
      Typed.Form form =
          variant.owner().isMarked("orders")
              ? checker.orders.passed(span, name, variant, checker.context.scope())
              : Typed.Construct.of(variant, List.of());
      return new Typed(Ty.of(variant.owner(), item.arguments()), span, form);
    }
    if (head instanceof Fn constant && !constant.isFunction()) {
      boolean isStatic = constant.syntax().sort() == Item.Sort.STATIC;
      return new Typed(
          checker.calls.signatureOf(item).result(),
          span,
          isStatic ? new Typed.Static(constant) : new Typed.Constant(item));
    }
    return new Typed(item, span, new Typed.Item());
  }

  /** A block's functions and constants hide the outer variables of their names. */
  void hideVariables(List<Item> items) {
    for (Item item : items) {
      if (item instanceof Item.Named named && !named.isType()) {
        Identifier name = new Identifier(named.header().name(), 0, named.header().span());
        checker.locals.add(new Local(name, Ty.unit(), Local.ITEM));
      }
    }
  }

  private @Nullable Local local(Identifier use) {
    for (int i = checker.locals.size() - 1; i >= 0; i--) {
      Local local = checker.locals.get(i);
      if (use.means(local.id)) {
        return local.depth == Local.ITEM ? null : local;
      }
    }
    return null;
  }

  /** A function, a constant or a constructor, with its type arguments. */
  Ty item(Path path) {
    Scope scope = checker.context.scope();
    Definition found = path.owner() == null ? scope.resolve(path.names(), false) : null;
    if (found instanceof Fn function) {
      return withOwn(Ty.of(function, checker.solver.freshFor(function.context())), path.last());
    }
    if (found instanceof Adt.Variant variant) {
      boolean onEnum = !path.isSimple() && path.last().arguments().isEmpty();
      Ty owner = onEnum ? checker.reader().find(path.parent()) : null;
      return owner != null
          ? Ty.of(variant, checker.solver.normalise(owner).arguments())
          : Ty.of(variant, checker.reader().arguments(variant.context(), List.of(), path.last()));
    }
    if (path.isSimple() && path.last().name().equals("Self")) {
      return constructor(path);
    }
    Ty member = path.isSimple() ? null : member(path);
    if (member == null) {
      throw scope.unknown(path.names());
    }
    return member;
  }

  private @Nullable Ty member(Path path) {
    Path parent = path.parent();
    String name = path.last().name();
    Path trait = parent.segments().isEmpty() ? path.trait() : parent;
    if (trait != null
        && trait.owner() == null
        && checker.context.scope().resolve(trait.names(), true) instanceof Trait known) {
      Fn function = known.function(name);
      Ty self = path.owner() == null ? checker.solver.fresh() : checker.read(path.owner());
      if (function == null) {
        return checker.members.associated(self, name);
      }
      List<Ty> arguments = checker.solver.freshFor(function.context());
      List<Ty> given = checker.reader().goal(self, trait).arguments();
      checker.solver.equate(Ty.tuple(arguments.subList(0, given.size())), Ty.tuple(given));
      return withOwn(Ty.of(function, arguments), path.last());
    }
    Ty written = checker.reader().find(parent);
    if (written == null) {
      return null;
    }
    Ty owner = checker.solver.normalise(written);
    Adt.Variant variant = owner.head() instanceof Adt adt ? adt.variant(name) : null;
    return variant != null
        ? Ty.of(variant, owner.arguments())
        : withOwn(checker.members.associated(owner, name), path.last());
  }

  /** Applies the arguments after a function's name, as in {@code collect::<Vec<_>>}. */
  Ty withOwn(Ty function, Path.Segment written) {
    int at = ((Fn) function.head()).inherited();
    for (TypeExpr argument : written.arguments()) {
      if (at == function.arguments().size()) {
        throw new Unsupported(written.name() + " is given more type arguments than rfx's takes");
      }
      checker.solver.equate(function.argument(at++), checker.read(argument));
    }
    return function;
  }

  /** The struct or variant that is named before braces, or in a pattern. */
  Ty constructor(Path path) {
    Ty written = checker.reader().find(path);
    Ty type = written == null ? item(path) : checker.solver.normalise(written);
    if (type.head() instanceof Adt adt && !adt.isEnum()) {
      return Ty.of(adt.variants().get(0), type.arguments());
    }
    if (!(type.head() instanceof Adt.Variant)) {
      type = path.isSimple() && path.last().name().equals("Self") ? type : item(path);
    }
    if (!(type.head() instanceof Adt.Variant)) {
      throw new Unsupported(path + " is no struct and no variant");
    }
    return type;
  }
}
