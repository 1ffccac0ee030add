package rfx.lang.c.types;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import rfx.lang.c.types.CType.Unknown;
import rfx.lang.c.types.Template.Form;
import rfx.lang.c.types.Template.Parameter;
import rfx.lang.syntax.Node;

/** Reads the declarations of templates, and the arguments that they are given. */
public final class Templates {
  private Templates() {}

  static void declare(Node node, Scope home, Scope scope) {
    List<Parameter> heading = Parameter.listOf(node.get("parameters").children());
    Node inner = node.lastChild();
    Form form = new Form(heading, inner, Declarations.asOf(node, scope));
    Declaration declaration =
        Declaration.of(inner.is("template_declaration") ? inner.lastChild() : inner, scope);
    Node name = declaration.nameNode();
    Node owner = name != null && name.is("qualified_identifier") ? name.find("scope") : null;
    if (inner.is("field_declaration", "declaration") && inner.find("declarator") == null) {
      Node type = inner.get("type");
      declareForm(new Form(heading, type, form.scope()), type.get("name"), home);
    } else if (inner.kind().endsWith("_specifier")
        || inner.is("alias_declaration", "concept_definition")) {
      declareForm(form, inner.get("name"), home);
    } else if (owner != null
        && owner.is("template_type")
        && scope.lookUp(Names.last(owner)) instanceof Template template
        && !heading.isEmpty()
        && home.owner() == null) {
      // A partial specialisation's member stays undefined, and is refused if it is called.
      List<String> given = owner.childrenOf("arguments").stream().map(Templates::bare).toList();
      if (given.equals(heading.stream().map(Parameter::name).toList())) {
        template.outsideMembers.add(form);
      }
    } else if (declaration.function() == null && name != null && !inner.is("friend_declaration")) {
      declareForm(form, name, home);
    } else {
      Declarations.declare(inner, home, scope, heading);
    }
  }

  /** A parameter's name without its ellipsis. */
  static String bare(Node name) {
    return name.text().replace("...", "").strip();
  }

  private static void declareForm(Form form, Node name, Scope home) {
    String key = Names.last(name);
    if (Names.templateArguments(name) != null) {
      Scope where = name.is("qualified_identifier") ? Names.qualifier(name, home) : home;
      if (where != null && where.lookUp(key) instanceof Template template) {
        template.specialisations.add(form);
      }
    } else if (name.is("qualified_identifier")) {
      throw name.error(
          "rfx cannot define or specialise this part of a template outside it; move it inside");
    } else if (!(home.own(key) instanceof Template earlier)) {
      home.put(key, new Template(key, form));
    } else if (form.node().find("body") != null) {
      earlier.define(form);
    }
  }

  /** The arguments between the angle brackets of a name, if it has any, with packs spread out. */
  public static List<CType> arguments(Node name, Scope scope) {
    List<CType> arguments = new ArrayList<>();
    for (Node each : Names.unqualified(name).childrenOf("arguments")) {
      if (each.is("type_descriptor") && Declaration.says(each, "volatile")) {
        scope.notice(
            each, "rfx takes the template argument on line %d to be the same without volatile.");
      }
      if (each.is("parameter_pack_expansion")) {
        arguments.addAll(spread(each.child(0), scope, Templates::argument));
      } else {
        arguments.add(argument(each, scope));
      }
    }
    return arguments;
  }

  static List<CType> spread(Node pattern, Scope scope, BiFunction<Node, Scope, CType> item) {
    return isDependent(pattern, scope)
        ? List.of(new CType.Spread(item.apply(pattern, scope)))
        : Names.expand(pattern, scope).stream().map(one -> item.apply(pattern, one)).toList();
  }

  private static CType argument(Node node, Scope scope) {
    if (!node.is("type_descriptor")) {
      return Names.isType(node, scope) ? TypeReader.of(node, scope) : number(node, scope);
    } else if (!Names.isValue(node.get("type"), scope)) {
      return TypeReader.of(node, scope);
    }
    boolean isName = node.find("declarator") == null;
    return number(isName ? node.get("type") : scope.semantics.rereading.asExpression(node), scope);
  }

  static CType number(Node expression, Scope scope) {
    if (!isDependent(expression, scope)) {
      return new CType.Count(scope.constant(expression));
    }
    return expression.children().isEmpty()
            && scope.lookUp(expression.text()) instanceof Symbol.Known known
        ? known.type()
        : Unknown.OPAQUE;
  }

  static boolean isDependent(Node node, Scope scope) {
    return scope.lookUp(Deduction.UNDER_WAY) != null
        && node.contains(each -> isUnknown(Names.parameterNamedBy(each), scope));
  }

  private static boolean isUnknown(String name, Scope scope) {
    return !name.isEmpty()
        && scope.lookUp(name) instanceof Symbol.Known known
        && known.type().isDependent();
  }
}
