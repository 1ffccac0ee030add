package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Generics;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Path;
import rfx.lang.rust.ast.Pattern;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;

/** Reads functions, constants and statics, and the generic parameters of any item. */
record Signatures(Reader reader) {

  Item.Routine routine(Node node) {
    Node modifiers = node.ofKind("function_modifiers");
    if (node.is("const_item", "static_item")) {
      Item.Sort sort = node.is("const_item") ? Item.Sort.CONST : Item.Sort.STATIC;
      TypeExpr type = reader.types.read(node.get("type"));
      return new Item.Routine(
          sort, Generics.NONE, List.of(), type, reader.expressions.optional(node, "value"));
    } else if (modifiers != null && modifiers.has("async")) {
      throw new Unsupported("rfx cannot run async code; use threads");
    }
    Generics generics = generics(node);
    List<Expr.Input> inputs = new ArrayList<>();
    reader
        .attributes
        .nodesOf(node.get("parameters"))
        .forEach(each -> inputs.add(input(each, generics)));
    return new Item.Routine(
        modifiers != null && modifiers.has("const") ? Item.Sort.CONST_FUNCTION : Item.Sort.FUNCTION,
        generics,
        inputs,
        reader.types.optional(node.find("return_type"), TypeExpr.UNIT),
        reader.expressions.optional(node, "body"));
  }

  private Expr.Input input(Node parameter, Generics generics) {
    if (parameter.is("parameter")) {
      return new Expr.Input(
          reader.patterns.declared(parameter),
          reader.types.ofParameter(parameter.get("type"), generics));
    } else if (!parameter.is("self_parameter")) {
      throw Reader.unknown(parameter);
    }
    TypeExpr self = TypeExpr.named("Self");
    TypeExpr reference = new TypeExpr.Pointer(false, parameter.has("mutable_specifier"), self);
    Pattern name = Pattern.Name.of(Reader.identifier(parameter.lastChild()));
    return new Expr.Input(name, parameter.has("&") ? reference : self);
  }

  Generics generics(Node item) {
    Generics generics = new Generics(new ArrayList<>(), new ArrayList<>());
    Node parameters = item.find("type_parameters");
    for (Node parameter :
        parameters == null ? List.<Node>of() : reader.attributes.nodesOf(parameters)) {
      declare(parameter, null, generics);
    }
    Node own = item.find("bounds");
    if (own != null) {
      bound(
          TypeExpr.named(item.is("trait_item") ? "Self" : item.get("name").text()), own, generics);
    }
    Node clause = item.ofKind("where_clause");
    for (Node predicate : clause == null ? List.<Node>of() : clause.children()) {
      if (!predicate.get("left").is("lifetime")) {
        bound(reader.types.read(predicate.get("left")), predicate.get("bounds"), generics);
      }
    }
    return generics;
  }

  private void declare(Node parameter, @Nullable TypeExpr fallback, Generics generics) {
    if (parameter.is("optional_type_parameter")) {
      declare(parameter.get("name"), reader.types.read(parameter.get("default_type")), generics);
    } else if (parameter.is("const_parameter")) {
      TypeExpr type = reader.types.read(parameter.get("type"));
      generics.parameters().add(new Generics.Declared(parameter.get("name").text(), type, null));
    } else if (parameter.is("constrained_type_parameter")
        && !parameter.get("left").is("lifetime")) {
      declare(parameter.get("left"), fallback, generics);
      bound(TypeExpr.named(parameter.get("left").text()), parameter.get("bounds"), generics);
    } else if (parameter.is("type_identifier")) {
      generics.parameters().add(new Generics.Declared(parameter.text(), null, fallback));
    } else if (!parameter.is("lifetime", "constrained_type_parameter")) {
      throw Reader.unknown(parameter);
    }
  }

  private void bound(TypeExpr subject, Node bounds, Generics generics) {
    for (Path trait : reader.types.traits(bounds)) {
      generics.bounds().add(new Generics.Bound(subject, trait));
    }
  }
}
