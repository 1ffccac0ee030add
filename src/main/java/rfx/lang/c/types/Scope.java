package rfx.lang.c.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.lang.syntax.Node;

/** The names of a namespace, a class, a block or a template's parameters. */
public final class Scope {
  private static final int ANYWHERE = Integer.MAX_VALUE;

  /** A base class or a namespace, whose names are found here from a position in the text on. */
  private record Used(Scope scope, int since) {}

  public final Semantics semantics;
  private final @Nullable Scope parent;
  private final String prefix;
  private final boolean library;
  private final @Nullable ClassType owner;
  private final Map<String, Symbol> symbols = new HashMap<>(4);
  private final List<Used> used = new ArrayList<>(0);
  private final Map<String, Integer> since = new HashMap<>(0);
  private final Map<Node, CType> definitions = new HashMap<>(0);
  private int position;
  private int horizon = ANYWHERE;
  private boolean holdsTemplateParameters;
  private boolean isNamespace;
  private boolean searching;

  /** An outermost scope of the library. */
  Scope(Semantics semantics) {
    this(semantics, null, "", true, null);
  }

  private Scope(
      Semantics semantics,
      @Nullable Scope parent,
      String prefix,
      boolean library,
      @Nullable ClassType owner) {
    this.semantics = semantics;
    this.parent = parent;
    this.prefix = prefix;
    this.library = library;
    this.owner = owner;
  }

  Scope outermostOfUser() {
    return new Scope(semantics, this, "", false, null).asNamespace();
  }

  public Scope inner() {
    return named("", null);
  }

  Scope asNamespace() {
    isNamespace = true;
    return this;
  }

  Scope named(String name, @Nullable ClassType of) {
    return new Scope(semantics, this, name.isEmpty() ? prefix : prefix + name + "::", library, of);
  }

  /** Says where in the text the names that this namespace gets next are declared. */
  void declareAt(int offset) {
    position = offset;
  }

  /** Hides from code in this scope what namespaces declare after an offset. */
  Scope endingAt(int offset) {
    horizon = offset;
    return this;
  }

  /** The last offset whose declarations code in this scope can see. */
  int horizon() {
    return horizon != ANYWHERE || parent == null ? horizon : parent.horizon();
  }

  void putTemplateParameter(String name, Symbol symbol) {
    holdsTemplateParameters = true;
    put(name, symbol);
  }

  public boolean isInTemplate() {
    return holdsTemplateParameters || (parent != null && parent.isInTemplate());
  }

  /** The namespace that holds it. */
  public Scope namespace() {
    return parent == null || isNamespace ? this : parent.namespace();
  }

  /** A name with its namespaces and classes. */
  public String qualify(String name) {
    return prefix + name;
  }

  /** Whether the code here is C++, as the library's always is. */
  public boolean isCpp() {
    return library || semantics.cpp;
  }

  /** The value of a constant that is written here. */
  public long constant(Node expression) {
    return semantics.evaluator.constant(expression, this);
  }

  public CType typeOf(Node expression) {
    return semantics.evaluator.typeOf(expression, this);
  }

  /** Says what rfx assumes at a node, whose line {@code %d} stands for. */
  void notice(Node at, String text) {
    semantics.evaluator.notice(text.replace("%d", String.valueOf(at.span().line())));
  }

  public boolean isLibrary() {
    return library;
  }

  /** The class whose members these are. */
  public @Nullable ClassType owner() {
    return owner;
  }

  /** The struct or enum that a specifier has defined here or further out. */
  @Nullable CType definedBy(Node specifier) {
    CType type = definitions.get(specifier);
    return type != null || parent == null ? type : parent.definedBy(specifier);
  }

  void noteDefinition(Node specifier, CType type) {
    definitions.put(specifier, type);
  }

  /** The nearest scope that is not a class's. */
  Scope outsideClasses() {
    return (owner == null && horizon == ANYWHERE) || parent == null
        ? this
        : parent.outsideClasses();
  }

  public void put(String name, Symbol symbol) {
    symbols.put(name, symbol);
    if (position > 0) {
      since.putIfAbsent(name, position);
    }
  }

  public void add(String name, Routine routine) {
    List<Routine> all = new ArrayList<>(Symbol.routines(own(name)));
    all.add(routine);
    put(name, new Symbol.Functions(all));
  }

  /** Makes the names of a namespace visible here. */
  void use(Scope other) {
    used.add(new Used(other, position));
  }

  /** As {@link #use}. Plain names pass by a base that depends on a template's parameter. */
  void inherit(Scope base, boolean dependent) {
    used.add(new Used(base, dependent ? ANYWHERE : 0));
  }

  /** As {@link #own}, but a using-declaration is left as it is. */
  @Nullable Symbol unresolved(String name) {
    return symbols.get(name);
  }

  @Nullable Symbol own(String name) {
    Symbol symbol = symbols.get(name);
    return symbol instanceof Symbol.Imported imported ? imported.target().get() : symbol;
  }

  /** A name declared here, or in what this uses. */
  public @Nullable Symbol find(String name) {
    return find(name, ANYWHERE);
  }

  private @Nullable Symbol find(String name, int upTo) {
    Symbol found = declared(name, upTo);
    if (searching) {
      return found;
    }
    searching = true;
    try {
      for (Used use : used) {
        if (use.since() <= upTo && (found == null || (owner == null && !library))) {
          // What a base has from its own bases does not depend on where the derived class stands.
          found = joined(found, use.scope(), name, owner == null ? upTo : ANYWHERE);
        }
      }
    } finally {
      searching = false;
    }
    return found;
  }

  private @Nullable Symbol declared(String name, int upTo) {
    if (library) {
      semantics.library.load(name, this);
    }
    return since.getOrDefault(name, 0) > upTo ? null : own(name);
  }

  /** Functions of one name from two namespaces overload each other. */
  private static @Nullable Symbol joined(
      @Nullable Symbol found, Scope other, String name, int upTo) {
    if (found instanceof Symbol.Functions here
        && other.find(name, upTo) instanceof Symbol.Functions there) {
      return new Symbol.Functions(
          Stream.concat(here.declared().stream(), there.declared().stream()).distinct().toList());
    }
    return found == null ? other.find(name, upTo) : found;
  }

  /** The library's namespaces count as lying in the user's outermost one. */
  private boolean encloses(Scope other) {
    return other == this
        || (!library && parent != null && parent.library)
        || (other.parent != null && encloses(other.parent));
  }

  /** A name declared here or further out. */
  public @Nullable Symbol lookUp(String name) {
    return lookUp(name, symbol -> true);
  }

  /** If nothing in sight suits, which a compiler would reject, what comes later is taken. */
  public @Nullable Symbol lookUp(String name, Predicate<Symbol> suits) {
    int upTo = horizon();
    Symbol found = lookUp(name, suits, upTo);
    return found != null || upTo == ANYWHERE ? found : lookUp(name, suits, ANYWHERE);
  }

  private @Nullable Symbol lookUp(String name, Predicate<Symbol> suits, int upTo) {
    List<Used> nominated = new ArrayList<>(0);
    for (Scope scope = this; scope != null; scope = scope.parent) {
      boolean isPlain = scope.owner == null && !scope.library;
      Symbol found = isPlain ? scope.declared(name, upTo) : scope.find(name, upTo);
      nominated.addAll(isPlain ? scope.used : List.of());
      // The names of `using namespace` appear in the nearest namespace that holds them too.
      for (Used use : isPlain ? nominated : List.<Used>of()) {
        found =
            use.since() <= upTo && scope.encloses(use.scope())
                ? joined(found, use.scope(), name, upTo)
                : found;
      }
      if (found != null && suits.test(found)) {
        return found;
      }
    }
    return null;
  }

  Set<String> ownNames() {
    return symbols.keySet();
  }
}
