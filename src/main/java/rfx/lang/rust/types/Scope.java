package rfx.lang.rust.types;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Lazy;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.ast.Visibility;
import rfx.lang.rust.library.Derives;
import rfx.lang.rust.parse.Unit;

/** The items of a module, or of a block. */
public final class Scope implements Definition {
  private final Crate crate;
  private final String name;
  private final @Nullable Scope outer;
  private final boolean isBlock;

  /** Null in the library. */
  private final @Nullable Unit unit;

  private final Map<String, Declared> types = new HashMap<>();
  private final Map<String, Declared> values = new LinkedHashMap<>();
  private final Map<String, List<Item.Use>> imports = new HashMap<>();
  private final List<Trait> traits = new ArrayList<>();
  private final IdentityHashMap<List<Item>, Scope> blocks = new IdentityHashMap<>();

  /** The imports that are being followed, which cannot help to follow themselves. */
  private final Set<String> sought = new HashSet<>();

  private @Nullable Set<Trait> traitsInScope;

  /** An item, and what it is once something has asked. */
  private record Declared(Item.Header header, Lazy<Definition> definition) {}

  Scope(Crate crate, String name, @Nullable Scope outer, boolean isBlock, @Nullable Unit unit) {
    this.crate = crate;
    this.name = name;
    this.outer = outer;
    this.isBlock = isBlock;
    this.unit = unit;
  }

  /** The scope of a block inside this one. */
  public Scope block(List<Item> items) {
    Scope block = items.isEmpty() ? this : blocks.get(items);
    if (block == null) {
      block = new Scope(crate, name, this, true, unit);
      blocks.put(items, block);
      block.declare(items);
    }
    return block;
  }

  public Crate crate() {
    return crate;
  }

  public boolean isLibrary() {
    return unit == null;
  }

  /** The crate that it is in; null in the library. */
  public @Nullable Unit unit() {
    return unit;
  }

  public int edition() {
    return unit == null ? 2021 : unit.build().edition();
  }

  /** Whether its code may name what is in std without importing it. */
  private boolean mayLackImports() {
    return unit == null || unit.build().pasted();
  }

  void declare(List<Item> items) {
    for (Item item : items) {
      if (item instanceof Item.Use use) {
        imports.computeIfAbsent(use.name(), key -> new ArrayList<>()).add(use);
      } else if (item instanceof Item.Implementation implementation) {
        crate.add(implementation, this);
      } else if (item instanceof Item.Inner inner) {
        block(inner.items());
      } else if (item instanceof Item.Named named) {
        Lazy<Definition> definition = new Lazy<>(() -> define(named));
        (named.isType() ? types : values)
            .put(named.header().name(), new Declared(named.header(), definition));
        // A module's impls and a trait's methods count whether or not anything names them.
        if (crate.isNeededAtOnce(named, this)) {
          definition.get();
        }
      }
    }
  }

  private Definition define(Item.Named named) {
    Item.Header header = named.header();
    Item.Declaration declaration = named.declaration().get();
    if (declaration instanceof Item.Module module) {
      Scope inner = new Scope(crate, header.name(), this, false, unit);
      inner.declare(module.items());
      crate.addModule(inner);
      return inner;
    }
    if (declaration instanceof Item.Data data) {
      if (unit != null) {
        unit.requireWhole(header.name());
      }
      Derives.of(header, data).forEach(each -> crate.add(each, this));
      return new Adt(header, data, this);
    }
    if (declaration instanceof Item.Interface syntax) {
      Trait trait = new Trait(header, syntax, this);
      crate.add(trait, syntax.members().keySet());
      traits.add(trait);
      return trait;
    }
    if (declaration instanceof Item.Alias alias && alias.type() != null) {
      return new TypeAlias(new Context(this, null, alias.generics(), null), alias.type());
    }
    if (declaration instanceof Item.Alias) {
      throw new Unsupported("the type " + header.name() + " needs a definition");
    }
    return new Fn(named, this, null, null);
  }

  /** Some of the functions that it declares. */
  public List<Fn> functions(Predicate<Item.Header> wanted) {
    List<Fn> found = new ArrayList<>();
    for (Declared each : values.values()) {
      if (wanted.test(each.header)) {
        try {
          found.add((Fn) each.definition.get());
        } catch (Unsupported problem) {
          throw problem.at(each.header.span());
        }
      }
    }
    return found;
  }

  private Scope module() {
    return isBlock && outer != null ? outer.module() : this;
  }

  /** Whether code here may name something that another scope declares. */
  public boolean sees(Visibility visibility, Scope owner) {
    if (visibility.within().isEmpty() || owner == this || (isLibrary() && owner.isLibrary())) {
      return true;
    }
    Scope within = owner.module();
    // The path can only lead outwards, so its length says where to.
    List<String> path = visibility.within();
    int depth =
        List.of("self", "super").contains(path.get(0))
            ? within.depth() - Collections.frequency(path, "super")
            : path.size() - 1;
    while (within.depth() > depth && within.outer != null) {
      within = within.outer.module();
    }
    return isInside(within);
  }

  private int depth() {
    return outer == null ? 0 : outer.depth() + (isBlock ? 0 : 1);
  }

  private boolean isInside(Scope module) {
    return this == module || (outer != null && outer.isInside(module));
  }

  /** The traits whose methods code here can call on any value, but for the prelude's. */
  public Set<Trait> traitsInScope() {
    if (traitsInScope == null) {
      Set<Trait> found = new HashSet<>(isBlock && outer != null ? outer.traitsInScope() : Set.of());
      offerTraits(this, found, new HashSet<>());
      traitsInScope = found;
    }
    return traitsInScope;
  }

  private void offerTraits(Scope asker, Set<Trait> found, Set<Scope> visited) {
    if (!visited.add(this)) {
      return;
    }
    traits.stream().filter(trait -> asker.sees(trait.visibility(), this)).forEach(found::add);
    for (Item.Use use : imports.values().stream().flatMap(List::stream).toList()) {
      Definition named = asker.sees(use.visibility(), this) ? resolveIfRunnable(use.path()) : null;
      if (named instanceof Trait trait) {
        found.add(trait);
      } else if (named instanceof Scope module && use.name().equals("*")) {
        module.offerTraits(asker, found, visited);
      }
    }
  }

  private @Nullable Definition resolveIfRunnable(List<String> path) {
    try {
      return resolve(path, true);
    } catch (Unsupported refusedIfUsed) {
      return null;
    }
  }

  /** What a path of modules, and perhaps an enum, leads to from here; else null. */
  public @Nullable Definition resolve(List<String> path, boolean isType) {
    Definition found = lookUp(path.get(0), isType || path.size() > 1);
    for (int i = 1; i < path.size() && found != null; i++) {
      found = member(found, path.get(i), isType || i < path.size() - 1);
    }
    return found;
  }

  private @Nullable Definition member(Definition parent, String called, boolean isType) {
    if (parent == crate.externals()) {
      Definition own = edition() == 2015 ? root().find(called, isType, this) : null;
      return own == null && isType ? external(called) : own;
    }
    if (parent instanceof Scope scope) {
      return called.equals("super") ? scope.lookUp(called, true) : scope.find(called, isType, this);
    }
    return parent instanceof Adt adt ? adt.variant(called) : null;
  }

  private @Nullable Definition lookUp(String called, boolean isType) {
    Scope above = module().outer;
    if (isType && called.equals("self")) {
      return module();
    } else if (called.equals("super")) {
      return above == null ? null : above.module();
    } else if (called.equals("crate")) {
      return root();
    } else if (called.isEmpty()) {
      return crate.externals();
    }
    Definition found = imported(called, isType);
    if (found == null && isType) {
      found = external(called);
    }
    Definition usual = found != null ? found : crate.prelude(called, isType);
    return usual != null || !mayLackImports() || importsTheUnknown(called)
        ? usual
        : crate.anywhere(called, isType, this);
  }

  private Scope root() {
    return outer == null ? this : outer.root();
  }

  /** The crate that code here knows by a name, or null. */
  private @Nullable Definition external(String called) {
    Unit other = unit == null ? null : unit.writerOf(called);
    if (other == null && unit != null) {
      other = unit.dependency(called);
    }
    if (other != null) {
      return crate.rootOf(other);
    }
    return isLibrary() || Unit.BUILT_IN.contains(called)
        ? crate.externals().find(called, true, this)
        : null;
  }

  /** What a name means by the file's own declarations and imports, or null. */
  public @Nullable Definition imported(String called, boolean isType) {
    Definition found = find(called, isType, this);
    return found == null && isBlock && outer != null ? outer.imported(called, isType) : found;
  }

  /** Whether a name may well come from a crate that rfx does not have. */
  public boolean importsTheUnknown(String called) {
    return Boolean.TRUE.equals(
        once(
            "*",
            () ->
                (imports.containsKey(called) && origin(called) != null)
                    || pathsOf("*", this).stream().anyMatch(it -> resolve(it, true) == null)
                    || (isBlock && outer != null && outer.importsTheUnknown(called))));
  }

  /** Follows an import; null if that is under way already. */
  private <T> @Nullable T once(String key, Supplier<@Nullable T> search) {
    if (!sought.add(key)) {
      return null;
    }
    try {
      return search.get();
    } finally {
      sought.remove(key);
    }
  }

  /** The path that a name is imported from, if that leads nowhere; else null. */
  public @Nullable List<String> origin(String called) {
    for (List<String> path : pathsOf(called, this)) {
      if (path.size() > 1 && resolve(path, true) == null && resolve(path, false) == null) {
        return path;
      }
    }
    return isBlock && outer != null ? outer.origin(called) : null;
  }

  @Nullable Definition find(String called, boolean isType, Scope asker) {
    Declared declared = (isType ? types : values).get(called);
    if (declared != null && asker.sees(declared.header.visibility(), this)) {
      return declared.definition.get();
    }
    if (!isType
        && types.containsKey(called)
        && find(called, true, asker) instanceof Adt adt
        && !adt.isEnum()
        && adt.variants().get(0).syntax().shape() != Item.Shape.RECORD) {
      return adt.variants().get(0);
    }
    return imports.containsKey(called) || imports.containsKey("*")
        ? once((isType ? "type " : "value ") + called, () -> followImports(called, isType, asker))
        : null;
  }

  private List<List<String>> pathsOf(String called, Scope asker) {
    return imports.getOrDefault(called, List.of()).stream()
        .filter(use -> asker.sees(use.visibility(), this))
        .map(Item.Use::path)
        .toList();
  }

  private @Nullable Definition followImports(String called, boolean isType, Scope asker) {
    for (List<String> path : pathsOf(called, asker)) {
      Definition found = resolve(path, isType);
      if (found != null) {
        return found;
      }
    }
    if (imports.containsKey(called) && origin(called) != null) {
      // An import of something that rfx lacks hides what a glob has.
      return null;
    }
    for (List<String> path : pathsOf("*", asker)) {
      Definition parent = once("glob " + String.join("::", path), () -> resolve(path, true));
      Scope viewer = asker.isLibrary() || isLibrary() ? this : asker;
      Definition found = parent == null ? null : viewer.member(parent, called, isType);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The refusal for a path that leads nowhere. */
  public Unsupported unknown(List<String> path) {
    List<String> origin = origin(path.get(0));
    List<String> whole = origin == null ? path : origin;
    Unsupported lack =
        unit == null
            ? null
            : unit.problemWith(whole.get(whole.get(0).isEmpty() && whole.size() > 1 ? 1 : 0));
    String known =
        mayLackImports()
            ? "this file and the part of std that the manual lists, so define it here"
            : "the part of std that the manual lists";
    String problem = "rfx does not know " + String.join("::", whole) + "; it has only " + known;
    return lack != null ? lack : new Unsupported(problem);
  }

  @Override
  public String toString() {
    return name;
  }
}
