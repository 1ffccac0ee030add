package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Generics;
import rfx.lang.rust.ast.Path;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;

/** Reads types and paths. */
final class Types {
  private final Reader reader;

  /** Those of the function whose parameter is at hand: each {@code impl Trait} adds one. */
  private @Nullable Generics anonymous;

  Types(Reader reader) {
    this.reader = reader;
  }

  TypeExpr ofParameter(Node node, Generics generics) {
    anonymous = generics;
    try {
      return read(node);
    } finally {
      anonymous = null;
    }
  }

  TypeExpr optional(@Nullable Node node, TypeExpr otherwise) {
    return node == null ? otherwise : read(node);
  }

  TypeExpr read(Node node) {
    try {
      return form(node);
    } catch (Unsupported problem) {
      return new TypeExpr.Refused(problem.problem());
    }
  }

  private TypeExpr form(Node node) {
    return switch (node.kind()) {
      case "reference_type", "pointer_type" ->
          new TypeExpr.Pointer(
              node.is("pointer_type"), node.has("mutable_specifier"), read(node.get("type")));
      case "array_type" ->
          new TypeExpr.Array(
              read(node.get("element")), reader.expressions.optional(node, "length"));
      case "unit_type" -> TypeExpr.UNIT;
      case "tuple_type" -> node.has(",") ? new TypeExpr.Tuple(all(node)) : read(node.child(0));
      case "never_type" -> TypeExpr.Sign.NEVER;
      case "higher_ranked_trait_bound" -> read(node.get("type"));
      case "function_type" -> new TypeExpr.FnPointer(all(node.get("parameters")), resultOf(node));
      case "parameter" -> read(node.get("type"));
      case "dynamic_type", "abstract_type", "bounded_type" -> bounded(node);
      case "block", "integer_literal", "boolean_literal", "char_literal" ->
          new TypeExpr.Value(reader.expressions.read(node));
      default -> node.text().equals("_") ? TypeExpr.Sign.INFERRED : new TypeExpr.Named(path(node));
    };
  }

  private List<TypeExpr> all(Node list) {
    return list.children().stream().map(this::read).toList();
  }

  /** The grammar takes the bounds after {@code Fn() -> R} for a part of the result. */
  private TypeExpr resultOf(Node function) {
    Node result = function.find("return_type");
    while (result != null && result.is("bounded_type") && !result.text().startsWith("impl")) {
      result = result.child(0);
    }
    return optional(result, TypeExpr.UNIT);
  }

  private TypeExpr bounded(Node node) {
    Node first = node;
    while (first.is("bounded_type")) {
      first = first.child(0);
    }
    if (!first.is("dynamic_type", "abstract_type")) {
      throw Reader.unknown(node);
    }
    Generics generics = anonymous;
    List<Path> traits = traits(node);
    if (traits.isEmpty()) {
      throw Reader.unknown(node);
    } else if (generics == null || first.is("dynamic_type")) {
      return new TypeExpr.Bounded(first.is("dynamic_type"), traits);
    }
    String name = "impl#" + generics.parameters().size();
    generics.parameters().add(new Generics.Declared(name, null, null));
    traits.forEach(trait -> generics.bounds().add(new Generics.Bound(TypeExpr.named(name), trait)));
    return TypeExpr.named(name);
  }

  /** The traits among some bounds. */
  List<Path> traits(Node node) {
    return switch (node.kind()) {
      case "trait_bounds", "bounded_type", "tuple_type" ->
          node.children().stream().flatMap(each -> traits(each).stream()).toList();
      case "dynamic_type", "abstract_type", "higher_ranked_trait_bound" -> traits(node.lastChild());
      case "lifetime", "removed_trait_bound" -> List.of();
      default -> List.of(path(node));
    };
  }

  Path path(Node node) {
    return switch (node.kind()) {
      case "identifier", "type_identifier", "primitive_type", "self", "super", "crate" ->
          Path.of(Reader.name(node));
      case "scoped_identifier", "scoped_type_identifier" -> {
        Node parent = node.find("path");
        yield (parent == null ? Path.of("") : path(parent))
            .then(Path.Segment.of(Reader.name(node.get("name"))));
      }
      case "generic_type", "generic_type_with_turbofish", "generic_function" -> {
        Path bare = path(node.child(0));
        yield bare.withLast(segment(bare.last().name(), node.lastChild()));
      }
      case "function_type" -> {
        Path bare = path(node.get("trait"));
        List<TypeExpr> inputs = List.of(new TypeExpr.Tuple(all(node.get("parameters"))));
        yield bare.withLast(
            new Path.Segment(bare.last().name(), inputs, Map.of("Output", resultOf(node))));
      }
      case "bracketed_type" -> {
        Node inner = node.child(0);
        yield inner.is("qualified_type")
            ? new Path(read(inner.get("type")), path(inner.get("alias")), List.of())
            : new Path(read(inner), null, List.of());
      }
      default -> throw Reader.unknown(node);
    };
  }

  Path.Segment segment(String name, Node arguments) {
    List<TypeExpr> types = new ArrayList<>();
    Map<String, TypeExpr> bindings = new LinkedHashMap<>();
    for (Node argument : arguments.children()) {
      if (argument.is("type_binding")) {
        bindings.put(argument.get("name").text(), read(argument.get("type")));
      } else if (!argument.is("lifetime")) {
        types.add(read(argument));
      }
    }
    return new Path.Segment(name, types, bindings);
  }
}
