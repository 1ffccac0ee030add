package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;

/** Finds the rules that the name of a macro stands for, at the place that has been read up to. */
final class MacroNames {
  private final Unit unit;
  private final Function<String, @Nullable MacroRules> library;
  private final List<MacroRules> defined = new ArrayList<>();
  private final List<Item.Use> imports = new ArrayList<>();
  private final Set<String> missed = new HashSet<>();

  /** Where the imports of the module at hand start. */
  private int moduleStart;

  MacroNames(Unit unit, Function<String, @Nullable MacroRules> library) {
    this.unit = unit;
    this.library = library;
  }

  void define(Attributes.Marked definition) {
    MacroRules rules = MacroRules.of(definition.node(), unit.ownName());
    defined.add(rules);
    if (definition.has("macro_export")) {
      unit.exported.put(definition.node().span(), rules);
    }
  }

  /** Notes an import, which counts in all of its block or module. */
  void note(Item.Use use) {
    imports.add(use);
  }

  /** Gives a path to the macro that an import names, if it names one. */
  void export(Item.Use use) {
    MacroRules rules = use.path().size() == 1 ? inScope(use.path().get(0)) : null;
    if (rules != null) {
      unit.exported.put(rules.span(), rules.renamed(use.name()));
    }
  }

  /** Reads a block, whose macros and imports end with it. */
  <T> T inBlock(Supplier<T> work) {
    return scoped(moduleStart, false, work);
  }

  /** Reads a module, whose macros outlast it under {@code #[macro_use]}. */
  <T> T inModule(boolean keepsMacros, Supplier<T> work) {
    return scoped(imports.size(), keepsMacros, work);
  }

  private <T> T scoped(int firstImport, boolean keepsMacros, Supplier<T> work) {
    int macros = defined.size();
    int uses = imports.size();
    int outer = moduleStart;
    moduleStart = firstImport;
    try {
      return work.get();
    } finally {
      moduleStart = outer;
      imports.subList(uses, imports.size()).clear();
      defined.subList(keepsMacros ? defined.size() : macros, defined.size()).clear();
    }
  }

  private @Nullable MacroRules inScope(String name) {
    return defined.stream()
        .filter(each -> each.name().equals(name))
        .reduce((older, newer) -> newer)
        .orElse(null);
  }

  /** The path of a use of a macro, with what an import says of its first name. */
  List<String> pathOf(Node use) {
    List<String> path = new ArrayList<>(Token.words(Token.of(use.get("macro"))).toList());
    for (int i = imports.size() - 1; i >= moduleStart && !path.isEmpty(); i--) {
      if (imports.get(i).name().equals(path.get(0)) && !use.span().isLibrary()) {
        path.remove(0);
        path.addAll(0, imports.get(i).path());
        path.remove("");
        break;
      }
    }
    return path.isEmpty() ? List.of("") : path;
  }

  /** Null for a macro that is built in, or unknown. */
  @Nullable MacroRules rulesOf(Node use) {
    List<String> path = pathOf(use);
    String name = path.get(path.size() - 1);
    Node written = use.get("macro");
    MacroRules own =
        written.is("identifier") && !use.span().isLibrary() ? inScope(written.text()) : null;
    if (own != null) {
      return own;
    }
    if (use.span().isLibrary() || (path.size() > 1 && Unit.BUILT_IN.contains(path.get(0)))) {
      return library.apply(name);
    }
    // The library's cfg_if! stands for the crate of that name, but no other for one that is
    // missing.
    if (path.size() > 1 && unit.problemWith(path.get(0)) != null && !path.get(0).equals(name)) {
      return null;
    }
    boolean standard = library.apply(name) != null || Macros.isBuiltIn(name);
    MacroRules found = path.size() == 1 && standard ? null : exported(path.get(0), name, standard);
    if (found == null && (path.size() > 1 || !standard)) {
      missed.add(name);
    }
    return found != null ? found : library.apply(name);
  }

  /** A macro of the crate that a path starts in, or else of one that it depends on. */
  private @Nullable MacroRules exported(String first, String name, boolean standard) {
    Unit named = unit.writerOf(first) != null ? unit.writerOf(first) : unit.dependency(first);
    if (named == null && unit.problemWith(first) != null) {
      return null;
    }
    Unit home = named == null ? unit : named;
    MacroRules own = only(Set.of(home), name);
    return own != null || standard ? own : only(home.withDependencies(true), name);
  }

  private static @Nullable MacroRules only(Set<Unit> units, String name) {
    List<MacroRules> found =
        units.stream()
            .flatMap(each -> each.exported.values().stream())
            .filter(each -> each.name().equals(name))
            .toList();
    if (found.stream().map(MacroRules::span).distinct().count() > 1) {
      throw new Unsupported(
          "rfx cannot tell which of the macros called " + name + " this is; rename one");
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** Whether a macro was looked for in vain. */
  boolean wasMissed(MacroRules rules) {
    return missed.contains(rules.name());
  }
}
