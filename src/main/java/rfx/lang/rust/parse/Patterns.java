package rfx.lang.rust.parse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Pattern;
import rfx.lang.syntax.Node;

/** Reads patterns. */
record Patterns(Reader reader) {

  /** That of a {@code let} or a parameter, whose {@code mut} the grammar keeps apart. */
  Pattern declared(Node declaration) {
    return modified(read(declaration.get("pattern")), false, declaration.has("mutable_specifier"));
  }

  private static Pattern modified(Pattern pattern, boolean byReference, boolean mutable) {
    if (!(pattern instanceof Pattern.Name name)) {
      return pattern;
    }
    return new Pattern.Name(
        name.id(), byReference || name.byReference(), mutable || name.mutable(), name.inner());
  }

  Pattern read(Node node) {
    return switch (node.kind()) {
      case "_" -> Pattern.Wild.ANY;
      case "remaining_field_pattern" -> Pattern.Wild.REST;
      case "identifier", "self", "shorthand_field_identifier" ->
          Pattern.Name.of(Reader.identifier(node));
      case "captured_pattern" ->
          RustText.written(node).startsWith("..")
              ? new Pattern.Range(
                  null, reader.expressions.read(node.lastChild()), RustText.isUpTo(node))
              : new Pattern.Name(Reader.identifier(node.child(0)), false, false, last(node));
      case "mut_pattern", "ref_pattern" ->
          modified(last(node), node.is("ref_pattern"), node.is("mut_pattern"));
      case "reference_pattern" -> new Pattern.Reference(last(node));
      case "or_pattern" -> new Pattern.Or(parts(node));
      case "slice_pattern" -> new Pattern.Slice(parts(node));
      case "tuple_pattern" -> {
        List<Pattern> parts = parts(node);
        boolean bracketed =
            parts.size() == 1 && !node.has(",") && parts.get(0) != Pattern.Wild.REST;
        yield bracketed ? parts.get(0) : new Pattern.Tuple(null, parts);
      }
      case "tuple_struct_pattern" ->
          new Pattern.Tuple(reader.types.path(node.get("type")), parts(node));
      case "struct_pattern" -> fields(node);
      case "range_pattern" -> range(node);
      default -> new Pattern.Equal(reader.expressions.read(node));
    };
  }

  private Pattern last(Node node) {
    return read(node.all().get(node.all().size() - 1));
  }

  private List<Pattern> parts(Node node) {
    return node.all().stream()
        .filter(each -> (each.isNamed() || each.is("_")) && !each.role().equals("type"))
        .map(this::read)
        .toList();
  }

  private Pattern fields(Node node) {
    Map<String, Pattern> fields = new LinkedHashMap<>();
    for (Node field : node.children()) {
      if (field.is("field_pattern")) {
        fields.put(
            Reader.name(field.get("name")),
            modified(last(field), field.has("ref"), field.has("mutable_specifier")));
      }
    }
    return new Pattern.Fields(reader.types.path(node.get("type")), fields);
  }

  private Pattern range(Node node) {
    Expr to = node.children().size() > 1 ? reader.expressions.read(node.child(1)) : null;
    Expr from = RustText.isUpTo(node) ? null : reader.expressions.read(node.child(0));
    return new Pattern.Range(from, to, from == null || !node.has(".."));
  }
}
