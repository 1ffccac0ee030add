package rfx.lang.c.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.c.types.Template.Parameter;
import rfx.lang.syntax.Node;

/** Enters what a namespace, a class or a block declares into its scope. */
public final class Declarations {
  private Declarations() {}

  public static void declareAll(Node list, Scope scope) {
    for (Node each : list.children()) {
      if (isOrdered(scope)) {
        scope.declareAt(each.start() + 1);
      }
      declare(each, scope);
    }
  }

  /** In C a function may be called before it is declared, and a class sees all its members. */
  private static boolean isOrdered(Scope scope) {
    return scope.isCpp() && !scope.isLibrary() && scope.owner() == null;
  }

  /** A scope without what is declared after a node. A block's never has more. */
  static Scope asOf(Node node, Scope scope) {
    return isOrdered(scope) && scope.namespace() == scope
        ? scope.inner().endingAt(node.end())
        : scope;
  }

  public static void declare(Node node, Scope scope) {
    declare(node, scope, scope, List.of());
  }

  /** Declares in {@code home} what is written in {@code scope}, under a template's heading. */
  static void declare(Node node, Scope home, Scope scope, List<Parameter> heading) {
    switch (node.kind()) {
      case "declaration", "field_declaration", "function_definition" ->
          declareNames(node, home, scope, heading);
      case "struct_specifier", "class_specifier", "union_specifier", "enum_specifier" ->
          Tags.declare(node, scope);
      case "type_definition" -> declareTypedefs(node, scope);
      case "alias_declaration" -> {
        Lazy<CType> type =
            new Lazy<>(node, () -> TypeReader.of(node.get("type"), asOf(node, scope)));
        scope.put(node.get("name").text(), new Symbol.Alias(type));
      }
      case "template_declaration" -> Templates.declare(node, home, scope);
      case "namespace_definition" -> declareAll(node.get("body"), namespace(node, scope));
      case "namespace_alias_definition" ->
          scope.put(node.get("name").text(), new Symbol.Namespace(named(node.lastChild(), scope)));
      case "using_declaration" -> use(node, scope);
      case "linkage_specification" -> declare(node.get("body"), scope);
      case "declaration_list" -> declareAll(node, scope);
      case "friend_declaration" -> befriend(Declaration.of(node.lastChild(), scope), home, heading);
      case "static_assert_declaration" ->
          scope.semantics.addAssertion(new Item(node.get("condition"), scope));
      case "access_specifier", "template_instantiation" -> {}
      default -> {
        if (!node.text().equals(";")) {
          throw node.error("expected a declaration here; statements belong in a function");
        }
      }
    }
  }

  private static Scope namespace(Node node, Scope outer) {
    Node name = node.find("name");
    Scope scope = outer;
    for (String part : (name == null ? "" : name.text()).replace(" ", "").split("::", -1)) {
      Scope parent = scope;
      Symbol known = part.equals("std") ? parent.lookUp(part) : parent.own(part);
      scope =
          known instanceof Symbol.Namespace existing
              ? existing.members()
              : parent.named(part, null).asNamespace();
      parent.put(part, new Symbol.Namespace(scope));
      if (known == null && (name == null || node.has("inline"))) {
        parent.use(scope);
      }
    }
    return scope;
  }

  /** The members of a namespace or an enum. */
  private static Scope named(Node name, Scope scope) {
    Scope found = null;
    for (String part : name.text().replace(" ", "").replaceFirst("^::", "").split("::", -1)) {
      Symbol symbol = found == null ? scope.lookUp(part) : found.find(part);
      // An unknown namespace adds no names, and those that are then missing are refused.
      found = symbol == null ? new Scope(scope.semantics) : Names.membersOf(symbol, name);
    }
    return requireNonNull(found);
  }

  private static void use(Node node, Scope scope) {
    Node name = node.lastChild();
    String key = Names.last(name);
    ClassType owner = scope.owner();
    if (node.has("enum")) {
      Scope members = named(name, scope);
      members.ownNames().forEach(each -> scope.put(each, requireNonNull(members.own(each))));
    } else if (node.has("namespace")) {
      scope.use(named(name, scope));
    } else if (owner != null && owner.bases.stream().anyMatch(base -> base.name().equals(key))) {
      throw node.error("rfx cannot inherit constructors; write them out");
    } else if (owner != null && Names.find(name, scope) instanceof Symbol.Functions functions) {
      functions.declared().forEach(each -> scope.add(key, each));
    } else {
      Symbol earlier = scope.unresolved(key);
      Lazy<Symbol> target = new Lazy<>(node, () -> imported(name, asOf(node, scope), earlier));
      scope.put(key, new Symbol.Imported(target));
    }
  }

  /** The functions that a using-declaration can see join those that are there already. */
  private static Symbol imported(Node name, Scope scope, @Nullable Symbol earlier) {
    Symbol target = Names.require(name, scope);
    if (!(target instanceof Symbol.Functions functions)) {
      return target;
    }
    Set<Routine> all = new LinkedHashSet<>(Signatures.inSight(functions.declared(), scope));
    all.addAll(
        Symbol.routines(earlier instanceof Symbol.Imported other ? other.target().get() : earlier));
    return all.isEmpty() ? target : new Symbol.Functions(List.copyOf(all));
  }

  private static void befriend(Declaration friend, Scope home, List<Parameter> heading) {
    ClassType owner = home.owner();
    if (owner != null && friend.whole().is("function_definition")) {
      owner.friends.add(new Routine(friend.name(), friend, null, heading));
    } else if (owner != null) {
      owner.befriended.add(friend.name());
    }
  }

  private static void declareTypedefs(Node node, Scope scope) {
    CType defined = declareTag(node, scope);
    if (!Expansion.alignmentsOf(node, null).isEmpty()) {
      scope.notice(node, "rfx ignores the alignment of the typedef on line %d.");
    }
    for (Node declarator : node.every("declarator")) {
      Declaration declaration = Declaration.of(node, declarator, null, asOf(node, scope));
      String name = declaration.name();
      if (defined instanceof ClassType type) {
        type.nameIfAnonymous(name);
      }
      // In `typedef T T`, as after a struct of that name, the type must be read first.
      boolean shadows = Names.isName(node.get("type")) && node.get("type").text().equals(name);
      Lazy<CType> type = new Lazy<>(node, declaration::type);
      scope.put(name, shadows ? new Symbol.Known(type.get()) : new Symbol.Alias(type));
    }
  }

  /** Declares the struct or enum that a declaration's specifiers hold, if they do. */
  public static @Nullable CType declareTag(Node node, Scope scope) {
    Node type = node.find("type");
    return type != null && Tags.isTag(type) ? Tags.read(type, scope) : null;
  }

  /** Each name that a declaration declares, with its initialiser. */
  public static List<Declaration> split(Node node, Scope scope, boolean inBlock) {
    List<Declaration> all = new ArrayList<>();
    for (Node child : node.children()) {
      if (child.role().equals("declarator") && child.is("init_declarator")) {
        all.add(Declaration.of(node, child.get("declarator"), child.get("value"), scope));
      } else if (child.role().equals("declarator")) {
        all.add(Declaration.of(node, child, null, scope));
      } else if (child.role().endsWith("value") && !all.isEmpty()) {
        all.add(Declaration.of(node, all.remove(all.size() - 1).declarator(), child, scope));
      }
    }
    if (node.is("declaration") && scope.owner() == null && scope.semantics.cpp) {
      all.replaceAll(each -> withArguments(each, inBlock));
    }
    return all;
  }

  /** Tells {@code thread t(f)} from a function's declaration. */
  private static Declaration withArguments(Declaration declaration, boolean inBlock) {
    Node function = declaration.function();
    Node whole = declaration.whole();
    Scope scope = declaration.scope();
    if (function == null || whole.find("type") == null) {
      return declaration;
    }
    for (Node parameter : function.childrenOf("parameters")) {
      Node type = parameter.find("type");
      if ((inBlock && type != null && Names.isName(type) && Names.find(type, scope) == null)
          || (!whole.isIn("template_declaration") && Names.isValue(type, scope))) {
        Node arguments = scope.semantics.rereading.asArguments(function.get("parameters"));
        return new Declaration(whole, declaration.declarator(), arguments, function, scope);
      }
    }
    return declaration;
  }

  private static void declareNames(Node node, Scope home, Scope scope, List<Parameter> heading) {
    Node type = node.find("type");
    List<Declaration> declarations = split(node, scope, false);
    ClassType owner = home.owner();
    boolean onlyTag = declarations.isEmpty() && type != null;
    if (onlyTag
        && requireNonNull(type).find("body") == null
        && type.kind().endsWith("_specifier")) {
      declare(type, scope);
    } else if (declareTag(node, scope) instanceof ClassType inner
        && onlyTag
        && owner != null
        && inner.name().isEmpty()) {
      owner.fields.add(Declaration.of(node, scope));
      declareFieldsOf(inner, owner);
    }
    for (Declaration declaration : declarations) {
      Node name = declaration.nameNode();
      Scope qualified = name != null && owner == null ? Names.qualifier(name, scope) : null;
      Scope target = qualified == null ? home : qualified;
      Scope written = qualified == null ? scope : qualified;
      Declaration placed =
          declaration.in(isOrdered(scope) ? written.inner().endingAt(node.end()) : written);
      if (declaration.function() != null) {
        declareFunction(placed, target, heading);
      } else if (owner != null && node.is("field_declaration") && !declaration.says("static")) {
        owner.fields.add(declaration);
        home.put(declaration.name(), new Symbol.Field(owner, declaration.name()));
      } else {
        declareVariable(placed, target);
      }
    }
  }

  private static void declareFieldsOf(ClassType anonymous, ClassType owner) {
    for (Member member : anonymous.members()) {
      if (member.name().isEmpty() && member.type() instanceof ClassType deeper) {
        declareFieldsOf(deeper, owner);
      } else {
        owner.scope.put(member.name(), new Symbol.Field(owner, member.name()));
      }
    }
  }

  private static void declareFunction(
      Declaration declaration, Scope home, List<Parameter> heading) {
    ClassType owner = home.owner();
    String name = declaration.name();
    Node whole = declaration.whole();
    if (name.startsWith("operatornew") || name.startsWith("operatordelete")) {
      throw whole.error("rfx cannot replace new and delete; call a function of your own");
    } else if (List.of("operator&&", "operator||", "operator,").contains(name)) {
      throw whole.error("rfx cannot overload " + name + "; give the function a name");
    }
    String key = owner != null && name.equals(owner.name()) ? Routine.CONSTRUCTOR : name;
    Routine routine = new Routine(key, declaration, owner, heading);
    if (whole.find("type") == null && owner == null && home.find(name) instanceof Template guided) {
      guided.guides.add(routine);
      return;
    }
    home.add(key, routine);
    if (owner != null) {
      owner.methods.add(routine);
    }
  }

  private static void declareVariable(Declaration declaration, Scope home) {
    boolean onlyDeclares =
        declaration.says("extern")
            || (declaration.whole().is("field_declaration") && !declaration.says("inline"));
    boolean defines = declaration.initialiser() != null || !onlyDeclares;
    Variable variable;
    if (home.own(declaration.name()) instanceof Variable earlier) {
      variable = earlier;
      variable.redeclare(declaration, defines);
    } else {
      variable = new Variable(home.qualify(declaration.name()), declaration, false, defines);
      home.put(declaration.name(), variable);
    }
    ClassType owner = home.owner();
    // A template's static members exist only if something uses them.
    if (defines && !home.isLibrary() && (owner == null || owner.template() == null)) {
      home.semantics.add(variable);
    }
  }
}
