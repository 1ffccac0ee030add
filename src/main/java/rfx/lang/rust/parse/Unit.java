package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Lazy;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/** One crate as a compiler would be given it. Its files are read when something first names it. */
public final class Unit {
  /** The crates that the library stands for, whatever Cargo says. */
  public static final Set<String> BUILT_IN = Set.of("std", "core", "alloc", "loom", "lazy_static");

  private final Build build;
  private final Function<String, @Nullable MacroRules> library;
  private final Lazy<List<Item>> items = new Lazy<>(this::read);
  private final Map<String, Unsupported> unavailable = new HashMap<>();
  private final Map<String, Unit> dependencies = new HashMap<>();

  /** The macros that a path can name, by where they are defined. */
  final Map<Span, MacroRules> exported = new LinkedHashMap<>();

  /** Why some types cannot be used: a macro that rfx lacks may have given them a destructor. */
  final Map<String, String> withheld = new HashMap<>();

  /** The crate through which it reaches atomics. */
  String home = "std";

  /**
   * How a crate is built.
   *
   * @param number tells it from the program's other crates
   * @param pasted whether it is a file by itself, which may lack its imports or its main
   * @param dependencies each gives its crate, or throws the reason why rfx cannot have it
   */
  public record Build(
      int number,
      SourceFile root,
      Sources sources,
      int edition,
      boolean pasted,
      Set<String> options,
      Map<String, Supplier<Unit>> dependencies,
      Consumer<String> notices) {}

  /** The library's macros are given by name. */
  public Unit(Build build, Function<String, @Nullable MacroRules> library) {
    this.build = build;
    this.library = library;
  }

  public Build build() {
    return build;
  }

  /** Says what was assumed. */
  public void notice(String text) {
    build.notices.accept(text);
  }

  public List<Item> items() {
    return items.get();
  }

  /** An exported macro may be used before it is defined, which takes a second reading. */
  private List<Item> read() {
    Node root = RustText.of(build.root).parse();
    root.requireWellFormed();
    Reader reader = new Reader(this, library, root);
    List<Item> found = reader.crate(root);
    if (exported.values().stream().anyMatch(reader.macroNames::wasMissed)) {
      reader = new Reader(this, library, root);
      found = reader.crate(root);
    }
    reader.blocks.requireNoStray();
    return found;
  }

  /** The crate that it knows by a name; null if there is none, or rfx cannot have it. */
  public @Nullable Unit dependency(String name) {
    Supplier<Unit> maker = build.dependencies.get(name);
    if (maker != null && !dependencies.containsKey(name) && !unavailable.containsKey(name)) {
      try {
        Unit unit = maker.get();
        unit.items();
        dependencies.put(name, unit);
      } catch (Unsupported problem) {
        unavailable.put(name, problem);
      } catch (ProgramError error) {
        unavailable.put(name, new Unsupported(String.valueOf(error.getMessage())).at(error.span()));
      }
    }
    return dependencies.get(name);
  }

  /** Why rfx cannot have a dependency; null if it can, or if there is none of the name. */
  public @Nullable Unsupported problemWith(String name) {
    Unsupported problem = dependency(name) == null ? unavailable.get(name) : null;
    return problem == null ? null : new Unsupported(problem.problem()).at(problem.span());
  }

  /** What {@code $crate} stands for in its macros. */
  String ownName() {
    return "__crate" + build.number;
  }

  /** The crate whose macro wrote a name for {@code $crate}, or null. */
  public @Nullable Unit writerOf(String name) {
    if (!name.startsWith("__crate")) {
      return null;
    }
    return withDependencies(false).stream()
        .filter(each -> each.ownName().equals(name))
        .findFirst()
        .orElse(null);
  }

  /** It and the crates below it: all that rfx can have, or else those read so far. */
  Set<Unit> withDependencies(boolean reading) {
    List<Unit> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      Unit each = all.get(i);
      if (reading) {
        each.build.dependencies.keySet().forEach(each::dependency);
      }
      each.dependencies.values().stream().filter(other -> !all.contains(other)).forEach(all::add);
    }
    return new LinkedHashSet<>(all);
  }

  /** Refuses a type that may have a destructor that rfx has not seen. */
  public void requireWhole(String type) {
    String problem = withheld.get(type);
    if (problem != null) {
      throw new Unsupported(problem);
    }
  }

  /** The first name in the path of its atomics: {@code std}, {@code core} or {@code loom}. */
  public String home() {
    return home;
  }
}
