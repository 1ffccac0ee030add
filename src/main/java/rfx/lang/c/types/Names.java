package rfx.lang.c.types;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType.Unknown;
import rfx.lang.syntax.Node;
import rfx.program.ProgramError;

/** Looks up names as they are written: qualified, and with template arguments. */
public final class Names {
  private static final Set<String> KINDS =
      Set.of(
          "identifier",
          "type_identifier",
          "namespace_identifier",
          "field_identifier",
          "qualified_identifier",
          "template_type",
          "template_function",
          "template_method",
          "dependent_name",
          "operator_name");

  private Names() {}

  public static boolean isName(Node node) {
    return KINDS.contains(node.kind());
  }

  /** Whether it is one word. */
  static boolean isPlain(Node node) {
    return node.kind().endsWith("identifier") && node.children().isEmpty();
  }

  /** The part after the last {@code ::}. */
  public static Node unqualified(Node name) {
    return name.is("qualified_identifier", "dependent_name") ? unqualified(name.lastChild()) : name;
  }

  /** The key under which a name is declared. */
  public static String last(Node name) {
    Node end = unqualified(name);
    return switch (end.kind()) {
      case "template_type", "template_function", "template_method" -> last(end.get("name"));
      case "destructor_name" -> Routine.DESTRUCTOR;
      case "operator_cast" -> Routine.CONVERSION;
      default -> end.text().replace(" ", "");
    };
  }

  public static @Nullable Node templateArguments(Node name) {
    return unqualified(name).find("arguments");
  }

  public static Symbol require(Node name, Scope scope) {
    Symbol found = find(name, scope);
    if (found != null) {
      return found;
    }
    Scope home = qualifier(name, scope);
    ClassType owner = home == null ? null : home.owner();
    throw owner == null ? unknown(name) : noMember(name, owner, last(name));
  }

  public static ProgramError noMember(Node at, ClassType owner, String member) {
    boolean mayBeGap = owner.isLibrary() && !member.equals("type");
    return mayBeGap
        ? at.error(
            "rfx does not know %s of std::%s; docs/languages.md lists what it does"
                .formatted(member, owner.name()))
        : new IllFormed(at.span(), owner + " has no member " + member);
  }

  public static ProgramError unknown(Node name) {
    String written = name.text().replace(" ", "").replaceFirst("(?s)(?<=.)<.*", "");
    return name.error("rfx does not know " + written + "; " + Advice.on(last(name)));
  }

  /** Null if nothing declares it. A function's template arguments are left to the call. */
  public static @Nullable Symbol find(Node name, Scope scope) {
    if (!name.is("qualified_identifier")) {
      return withArguments(scope.lookUp(last(name)), name, scope);
    }
    Scope home = qualifier(name, scope);
    if (home == null) {
      return new Symbol.Known(Unknown.OPAQUE);
    }
    boolean isGlobal = home == scope.semantics.global;
    return withArguments(isGlobal ? home.lookUp(last(name)) : home.find(last(name)), name, scope);
  }

  private static @Nullable Symbol withArguments(@Nullable Symbol found, Node name, Scope scope) {
    Symbol named =
        found instanceof Symbol.Known known && known.type() instanceof ClassType self
            ? self.template()
            : found;
    return named instanceof Template template && templateArguments(name) != null
        ? template.instantiate(Templates.arguments(name, scope), name)
        : found;
  }

  /** The scope before the last {@code ::}; null if there is none, or it depends on an unknown. */
  public static @Nullable Scope qualifier(Node name, Scope scope) {
    Scope home = null;
    for (Node at = name; at.is("qualified_identifier"); at = at.lastChild()) {
      Node part = at.find("scope");
      home = part == null ? scope.semantics.global : membersOf(owner(part, home, scope), part);
      if (home == null) {
        break;
      }
    }
    return home;
  }

  /** What a name before a {@code ::} stands for, in the scope that those before it give. */
  private static Symbol owner(Node part, @Nullable Scope home, Scope scope) {
    if (part.is("decltype")) {
      return new Symbol.Known(TypeReader.specifier(part, scope));
    }
    Symbol found =
        home == null || home == scope.semantics.global
            ? requireNonNullElse(home, scope).lookUp(last(part), Names::hasMembers)
            : home.find(last(part));
    if (found == null) {
      throw unknown(part);
    }
    return requireNonNull(withArguments(found, part, scope));
  }

  private static boolean hasMembers(Symbol symbol) {
    return symbol instanceof Symbol.Namespace || symbol.namesType();
  }

  static @Nullable Scope membersOf(Symbol symbol, Node name) {
    if (symbol instanceof Symbol.Namespace namespace) {
      return namespace.members();
    }
    CType type = symbol.asType();
    if (type != null && type.isDependent()) {
      return null;
    }
    if (type != null && type.plain() instanceof ClassType owner) {
      return owner.scope();
    }
    if (type != null && type.plain() instanceof EnumType named) {
      return named.scope();
    }
    throw new IllFormed(name.span(), name.text() + " has no members");
  }

  /** Whether a node that the grammar took for an expression names a type. */
  public static boolean isType(Node node, Scope scope) {
    Symbol found = isName(node) ? find(node, scope) : null;
    return found != null && found.namesType();
  }

  /** Whether a node that the grammar took for a type names something else. */
  public static boolean isValue(@Nullable Node type, Scope scope) {
    if (type == null || !isName(type)) {
      return false;
    }
    Symbol found = type.is("template_type") ? scope.lookUp(last(type)) : find(type, scope);
    if (found instanceof Symbol.Several several) {
      return several.items().stream().anyMatch(item -> !item.namesType());
    }
    boolean isConcept = found instanceof Template template && template.isConcept();
    return found != null && !found.namesType() && !(isConcept && type.is("type_identifier"));
  }

  /** A scope for each item of the packs that a pattern names, in which those are that item. */
  public static List<Scope> expand(Node pattern, Scope scope) {
    Map<String, List<Symbol>> packs = new LinkedHashMap<>();
    collectPacks(pattern, scope, packs);
    if (packs.isEmpty()) {
      throw pattern.error("rfx finds no parameter pack here");
    }
    List<Scope> scopes = new ArrayList<>();
    while (packs.values().stream().allMatch(items -> items.size() > scopes.size())) {
      Scope one = scope.inner();
      packs.forEach((name, items) -> one.put(name, items.get(scopes.size())));
      scopes.add(one);
    }
    return scopes;
  }

  private static void collectPacks(Node node, Scope scope, Map<String, List<Symbol>> packs) {
    String name = parameterNamedBy(node);
    if (!name.isEmpty()
        && !node.is("field_identifier")
        && scope.lookUp(name) instanceof Symbol.Several pack) {
      packs.put(name, pack.items());
    }
    for (Node child : node.children()) {
      if (!child.is("parameter_pack_expansion", "fold_expression", "variadic_declarator")
          && !(child.is("sizeof_expression") && child.has("..."))) {
        collectPacks(child, scope, packs);
      }
    }
  }

  /** The name of the template's parameter that a node may be; an {@code auto} goes by its place. */
  static String parameterNamedBy(Node node) {
    return node.is("placeholder_type_specifier")
        ? "auto@" + node.start()
        : isPlain(node) ? node.text() : "";
  }
}
