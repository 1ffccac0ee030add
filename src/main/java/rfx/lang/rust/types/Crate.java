package rfx.lang.rust.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Generics;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Lazy;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Visibility;
import rfx.lang.rust.library.Derives;
import rfx.lang.rust.library.Library;
import rfx.lang.rust.parse.Unit;

/** The items of a program's crates together with the library's, and the impls of both. */
public final class Crate {
  private final Scope externals = new Scope(this, "", null, false, null);
  private final Map<Unit, Scope> roots = new HashMap<>();
  private final List<Scope> libraryModules = new ArrayList<>();
  private final List<Scope> modules = new ArrayList<>();
  private final Map<String, List<Impl>> inherent = new HashMap<>();
  private final Map<String, List<Impl>> libraryImpls = new HashMap<>();
  private final List<Impl> ownImpls = new ArrayList<>();
  private final Map<String, List<Trait>> traits = new HashMap<>();
  private final Map<String, Definition> known = new HashMap<>();
  private final Set<Integer> tuples = new HashSet<>();
  private final Scope prelude;

  private final IdentityHashMap<Expr, Lazy<Long>> counts = new IdentityHashMap<>();
  private final ToLongFunction<Fn> constants;

  /** The function gives the value of an integer constant, which takes typing and lowering. */
  public Crate(ToLongFunction<Fn> constants) {
    this.constants = constants;
    externals.declare(Library.crates());
    prelude = (Scope) Objects.requireNonNull(externals.find("prelude", true, externals));
  }

  /** The outermost module of one of the program's crates, whose impls count from now on. */
  public Scope rootOf(Unit unit) {
    Scope root = roots.get(unit);
    if (root == null) {
      root = new Scope(this, "crate", null, false, unit);
      roots.put(unit, root);
      modules.add(root);
      root.declare(unit.items());
    }
    return root;
  }

  /** The modules of one of the program's crates. */
  public List<Scope> modulesOf(Unit unit) {
    rootOf(unit);
    return modules.stream().filter(module -> module.unit() == unit).toList();
  }

  Scope externals() {
    return externals;
  }

  boolean isNeededAtOnce(Item.Named item, Scope scope) {
    if (scope.isLibrary()) {
      return item.header().attributes().contains(Library.EAGER);
    }
    Item.Declaration declaration = item.declaration().get();
    return declaration instanceof Item.Module || declaration instanceof Item.Interface;
  }

  void addModule(Scope module) {
    (module.isLibrary() ? libraryModules : modules).add(module);
  }

  void add(Item.Implementation syntax, Scope scope) {
    Impl impl = new Impl(syntax, scope);
    if (syntax.trait().isEmpty()) {
      syntax.members().keySet().forEach(name -> listOf(inherent, name).add(impl));
    } else {
      (scope.isLibrary() ? listOf(libraryImpls, syntax.trait()) : ownImpls).add(impl);
    }
  }

  void add(Trait trait, Set<String> members) {
    for (String member : members) {
      List<Trait> others = listOf(traits, member);
      others.add(trait.libraryName().isEmpty() ? 0 : others.size(), trait);
    }
  }

  private static <T> List<T> listOf(Map<String, List<T>> lists, String name) {
    return lists.computeIfAbsent(name, key -> new ArrayList<>());
  }

  /** The impls without a trait that have a member of this name. */
  public List<Impl> inherentWith(String member) {
    return List.copyOf(listOf(inherent, member));
  }

  /** The traits that have a member of this name, the user's first. */
  public List<Trait> traitsWith(String member) {
    return List.copyOf(listOf(traits, member));
  }

  /** The impls of a trait that could be for a type. */
  List<Impl> implsOf(Trait trait, Ty subject) {
    if (subject.is(Primitive.TUPLE) && tuples.add(subject.arguments().size())) {
      Derives.ofTuple(subject.arguments().size()).forEach(each -> add(each, prelude));
    }
    List<Impl> all = new ArrayList<>(ownImpls);
    all.addAll(listOf(libraryImpls, trait.libraryName()));
    all.removeIf(
        impl ->
            !impl.couldBeFor(subject) || impl.goal().filter(it -> it.trait() == trait).isEmpty());
    return all;
  }

  @Nullable Definition prelude(String name, boolean isType) {
    return prelude.find(name, isType, prelude);
  }

  /** Something of the library's that was not imported, as posts leave out their {@code use}s. */
  @Nullable Definition anywhere(String name, boolean isType, Scope asker) {
    for (Scope module : libraryModules) {
      Definition found = module.find(name, isType, asker);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** One of the library's items, by a path such as {@code ops::Deref}. */
  private Definition library(String path, boolean isType) {
    Definition found = known.get(path);
    if (found == null) {
      found = Objects.requireNonNull(prelude.resolve(List.of(path.split("::", -1)), isType), path);
      known.put(path, found);
    }
    return found;
  }

  public Trait trait(String path) {
    return (Trait) library(path, true);
  }

  public Adt type(String path) {
    return (Adt) library(path, true);
  }

  public Fn function(String path) {
    return (Fn) library(path, false);
  }

  /** A method of one of the library's traits, as a type. */
  public Ty method(String trait, String name, Ty... arguments) {
    return Ty.of(Objects.requireNonNull(trait(trait).function(name)), arguments);
  }

  /** Whether a trait's methods can be called without importing it. */
  public boolean isInPrelude(Trait trait) {
    return prelude(trait.libraryName(), true) == trait;
  }

  /** The value of a length, a discriminant or a const argument. */
  long count(Expr value, TypeExpr type, Context context) {
    if (value.form() instanceof Expr.Literal literal) {
      return literal.bits();
    }
    if (!counts.containsKey(value)) {
      // A const argument's type is not known here, but any scalar can be cast.
      TypeExpr result = type == TypeExpr.Sign.INFERRED ? TypeExpr.named("u64") : type;
      Expr body = type == TypeExpr.Sign.INFERRED ? value.with(new Expr.Cast(value, result)) : value;
      Item.Named item =
          Item.Named.of(
              new Item.Header("a constant", Visibility.PRIVATE, List.of(), value.span()),
              new Item.Routine(Item.Sort.CONST, Generics.NONE, List.of(), result, body));
      Fn constant = new Fn(item, context.scope(), context.withoutBounds(), null);
      counts.put(value, new Lazy<>(() -> constants.applyAsLong(constant)));
    }
    return Objects.requireNonNull(counts.get(value)).get();
  }
}
