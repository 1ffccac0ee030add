package rfx.lang.c.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.types.Template.Parameter;
import rfx.lang.syntax.Node;
import rfx.program.ProgramError;

/** Enters what a namespace, a class or a block declares into its scope. */
public final class Declarations {
  private final Semantics semantics;
  private final List<Variable> variables = new ArrayList<>();
  private final Deque<Declaration> assertions = new ArrayDeque<>();

  Declarations(Semantics semantics) {
    this.semantics = semantics;
  }

  /** The user's variables outside functions, in the order of their definitions. */
  public List<Variable> variables() {
    return List.copyOf(variables);
  }

  public void declareAll(Node list, Scope scope) {
    for (Node each : list.children()) {
      if (isOrdered(scope)) {
        scope.declareAt(each.start() + 1);
      }
      declare(each, scope);
    }
  }

  /** In C a function may be called before it is declared, and a class sees all its members. */
  private boolean isOrdered(Scope scope) {
    return semantics.cpp && !scope.isLibrary() && scope.owner() == null;
  }

  /** A scope without what is declared after a node. A block's never has more. */
  Scope asOf(Node node, Scope scope) {
    return isOrdered(scope) && scope.namespace() == scope
        ? scope.inner().endingAt(node.end())
        : scope;
  }

  /** Evaluates each static_assert that has been declared, once all types are complete. */
  public void checkAssertions() {
    while (!assertions.isEmpty()) {
      Declaration each = assertions.remove();
      Node condition = each.whole().get("condition");
      long holds = 1;
      try {
        holds = semantics.evaluator.constant(condition, each.scope());
      } catch (ProgramError unknown) {
        semantics.evaluator.notice(
            "rfx cannot work out the static assertion on line "
                + condition.span().line()
                + ", and takes it to hold.");
      }
      if (holds == 0) {
        throw condition.error(
            "this static assertion fails in rfx, where the library's types have sizes of their own; correct it, or take it out");
      }
    }
  }

  public void declare(Node node, Scope scope) {
    declare(node, scope, scope, List.of());
  }

  /** Declares in {@code home} what is written in {@code scope}, under a template's heading. */
  void declare(Node node, Scope home, Scope scope, List<Parameter> heading) {
    switch (node.kind()) {
      case "declaration", "field_declaration", "function_definition" ->
          declareNames(node, home, scope, heading);
      case "struct_specifier", "class_specifier", "union_specifier", "enum_specifier" -> {
        if (node.find("body") == null) {
          semantics.tags.declare(node, scope);
        } else {
          semantics.tags.read(node, scope);
        }
      }
      case "type_definition" -> declareTypedefs(node, scope);
      case "alias_declaration" ->
          scope.put(
              node.get("name").text(),
              new Symbol.Alias(
                  new Lazy<>(node, () -> semantics.types.of(node.get("type"), asOf(node, scope)))));
      case "template_declaration" -> semantics.templates.declare(node, home, scope);
      case "namespace_definition" -> declareAll(node.get("body"), namespace(node, scope));
      case "namespace_alias_definition" ->
          scope.put(
              node.get("name").text(),
              new Symbol.Namespace(namespaceNamed(node.lastChild(), scope)));
      case "using_declaration" -> use(node, scope);
      case "linkage_specification" -> declare(node.get("body"), scope);
      case "declaration_list" -> declareAll(node, scope);
      case "friend_declaration" -> befriend(node.lastChild(), home, scope, heading);
      case "static_assert_declaration" -> assertions.add(Declaration.of(node, scope));
      case "access_specifier", "template_instantiation" -> {}
      default -> {
        if (!node.text().equals(";")) {
          throw node.error("expected a declaration here; statements belong in a function");
        }
      }
    }
  }

  private Scope namespace(Node node, Scope outer) {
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

  private Scope namespaceNamed(Node name, Scope scope) {
    Scope found = null;
    for (String part : name.text().replace(" ", "").replaceFirst("^::", "").split("::", -1)) {
      Symbol symbol = found == null ? scope.lookUp(part) : found.find(part);
      // An unknown namespace adds no names, and those that are then missing are refused.
      found = symbol == null ? new Scope(null, "", true, null) : Names.membersOf(symbol, name);
    }
    return requireNonNull(found);
  }

  private void use(Node node, Scope scope) {
    Node name = node.lastChild();
    ClassType owner = scope.owner();
    if (node.has("enum")) {
      Scope members = namespaceNamed(name, scope);
      members.ownNames().forEach(each -> scope.put(each, requireNonNull(members.own(each))));
    } else if (node.has("namespace")) {
      scope.use(namespaceNamed(name, scope));
    } else if (owner != null
        && owner.bases.stream().anyMatch(base -> base.name().equals(Names.last(name)))) {
      throw node.error("rfx cannot inherit constructors; write them out");
    } else if (owner != null
        && semantics.names.find(name, scope) instanceof Symbol.Functions functions) {
      functions.declared().forEach(each -> scope.add(Names.last(name), each));
    } else {
      Symbol earlier = scope.unresolved(Names.last(name));
      scope.put(
          Names.last(name),
          new Symbol.Imported(new Lazy<>(node, () -> imported(name, asOf(node, scope), earlier))));
    }
  }

  /** The functions that a using-declaration can see join those that are there already. */
  private Symbol imported(Node name, Scope scope, @Nullable Symbol earlier) {
    Symbol target = semantics.names.require(name, scope);
    if (!(target instanceof Symbol.Functions functions)) {
      return target;
    }
    Set<Routine> all =
        new LinkedHashSet<>(semantics.signatures.inSight(functions.declared(), scope));
    Symbol before = earlier instanceof Symbol.Imported other ? other.target().get() : earlier;
    all.addAll(before instanceof Symbol.Functions others ? others.declared() : List.of());
    return all.isEmpty() ? target : new Symbol.Functions(List.copyOf(all));
  }

  private void befriend(Node node, Scope home, Scope scope, List<Parameter> heading) {
    ClassType owner = home.owner();
    if (owner != null && node.is("function_definition")) {
      Declaration declaration = Declaration.of(node, scope);
      owner.friends.add(
          semantics.signatures.routine(declaration.name(), declaration, null, heading));
    } else if (owner != null) {
      owner.befriended.add(Declaration.of(node, scope).name());
    }
  }

  private void declareTypedefs(Node node, Scope scope) {
    CType defined = declareTag(node, scope);

    if (!Expansion.alignmentsOf(node, null).isEmpty()) {
      semantics.evaluator.notice(
          "rfx ignores the alignment of the typedef on line " + node.span().line() + ".");
    }
    for (Node declarator : node.every("declarator")) {
      Declaration declaration = new Declaration(node, declarator, null, null, asOf(node, scope));
      String name = declaration.name();
      if (defined instanceof ClassType type) {
        type.nameIfAnonymous(name);
      }
      // In `typedef T T`, as after a struct of that name, the type must be read first.
      boolean shadows = Names.isName(node.get("type")) && node.get("type").text().equals(name);
      scope.put(
          name,
          shadows
              ? new Symbol.Known(semantics.types.of(declaration))
              : new Symbol.Alias(new Lazy<>(node, () -> semantics.types.of(declaration))));
    }
  }

  /** Declares the struct or enum that a declaration's specifiers hold, if they do. */
  public @Nullable CType declareTag(Node node, Scope scope) {
    Node type = node.find("type");
    return type != null
            && type.is("struct_specifier", "class_specifier", "union_specifier", "enum_specifier")
        ? semantics.tags.read(type, scope)
        : null;
  }

  /** Each name that a declaration declares, with its initialiser. */
  public List<Declaration> split(Node node, Scope scope, boolean inBlock) {
    List<Declaration> all = new ArrayList<>();
    for (Node child : node.children()) {
      if (child.role().equals("declarator")) {
        boolean initialised = child.is("init_declarator");
        all.add(
            new Declaration(
                node,
                initialised ? child.get("declarator") : child,
                initialised ? child.get("value") : null,
                null,
                scope));
      } else if ((child.role().equals("default_value") || child.role().equals("value"))
          && !all.isEmpty()) {
        all.add(new Declaration(node, all.remove(all.size() - 1).declarator(), child, null, scope));
      }
    }
    if (node.is("declaration") && scope.owner() == null) {
      all.replaceAll(each -> withArguments(each, inBlock));
    }
    return all;
  }

  /** Tells {@code thread t(f)} from a function's declaration. */
  private Declaration withArguments(Declaration declaration, boolean inBlock) {
    Node function = declaration.function();
    if (function == null || !semantics.cpp || declaration.whole().find("type") == null) {
      return declaration;
    }
    Node list = function.get("parameters");
    for (Node parameter : list.children()) {
      Node type = parameter.find("type");
      boolean isUnknown =
          inBlock
              && type != null
              && Names.isName(type)
              && semantics.names.find(type, declaration.scope()) == null;
      if (isUnknown
          || (!isTemplated(declaration) && semantics.names.isValue(type, declaration.scope()))) {
        return new Declaration(
            declaration.whole(),
            declaration.declarator(),
            semantics.rereading.asArguments(list),
            function,
            declaration.scope());
      }
    }
    return declaration;
  }

  private static boolean isTemplated(Declaration declaration) {
    Node parent = declaration.whole().parent();
    return parent != null && parent.is("template_declaration");
  }

  private void declareNames(Node node, Scope home, Scope scope, List<Parameter> heading) {
    Node type = node.find("type");
    List<Declaration> declarations = split(node, scope, false);
    ClassType owner = home.owner();
    if (declarations.isEmpty()
        && type != null
        && type.find("body") == null
        && type.kind().endsWith("_specifier")) {
      declare(type, scope);
    } else if (declareTag(node, scope) instanceof ClassType anonymous
        && declarations.isEmpty()
        && owner != null
        && anonymous.name().isEmpty()) {
      owner.fields.add(Declaration.of(node, scope));
      declareFieldsOf(anonymous, owner);
    }
    for (Declaration declaration : declarations) {
      Node name = declaration.nameNode();
      Scope qualified =
          name != null && name.is("qualified_identifier") && owner == null
              ? semantics.names.qualifier(name, scope)
              : null;
      Scope target = qualified == null ? home : qualified;
      Declaration placed = qualified == null ? declaration : declaration.in(qualified);
      placed = isOrdered(scope) ? placed.in(placed.scope().inner().endingAt(node.end())) : placed;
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
    for (ClassType.Member member : anonymous.layout().members()) {
      if (member.name().isEmpty() && member.type() instanceof ClassType deeper) {
        declareFieldsOf(deeper, owner);
      } else {
        owner.scope.put(member.name(), new Symbol.Field(owner, member.name()));
      }
    }
  }

  private void declareFunction(Declaration declaration, Scope home, List<Parameter> heading) {
    ClassType owner = home.owner();
    String name = declaration.name();
    if (name.startsWith("operatornew") || name.startsWith("operatordelete")) {
      throw declaration
          .whole()
          .error("rfx cannot replace new and delete; call a function of your own");
    }
    if (name.matches("operator(&&|\\|\\||,)")) {
      throw declaration.whole().error("rfx cannot overload " + name + "; give the function a name");
    }
    if (declaration.whole().find("type") == null
        && owner == null
        && home.find(name) instanceof Template template) {
      template.guides.add(semantics.signatures.routine(name, declaration, null, heading));
      return;
    }
    String key = owner != null && name.equals(owner.name()) ? Routine.CONSTRUCTOR : name;
    Routine routine = semantics.signatures.routine(key, declaration, owner, heading);
    home.add(key, routine);
    if (owner != null) {
      owner.methods.add(routine);
    }
  }

  private void declareVariable(Declaration declaration, Scope home) {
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
    if (defines
        && !home.isLibrary()
        && (owner == null || owner.template() == null)
        && !variables.contains(variable)) {
      variables.add(variable);
    }
  }
}
