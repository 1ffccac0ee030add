package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Path;
import rfx.lang.rust.ast.Pattern;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;

/**
 * Reads expressions. One that rfx cannot run becomes a refusal, in case no execution reaches it.
 */
record Expressions(Reader reader) {

  @Nullable Expr optional(@Nullable Node node) {
    return node == null ? null : read(node);
  }

  List<Expr> all(Node list) {
    return reader.attributes.nodesOf(list).stream().map(this::read).toList();
  }

  Expr read(Node node) {
    try {
      return switch (node.kind()) {
        case "parenthesized_expression", "unsafe_block", "const_block", "else_clause" ->
            read(node.child(0));
        case "block" -> reader.blocks.block(node);
        case "macro_invocation" -> reader.macros.expression(node);
        default -> new Expr(node.span(), form(node));
      };
    } catch (Unsupported problem) {
      return new Expr(problem.at(node.span()).span(), new Expr.Refused(problem.problem()));
    }
  }

  private Expr.Form form(Node node) {
    return switch (node.kind()) {
      case "integer_literal",
          "float_literal",
          "boolean_literal",
          "char_literal",
          "string_literal",
          "raw_string_literal" ->
          Literals.read(node);
      case "identifier", "self", "scoped_identifier", "generic_function" ->
          new Expr.Name(reader.types.path(node), Snippet.markOf(node), Snippet.isEditable(node));
      case "call_expression" -> call(node.get("function"), all(node.get("arguments")));
      case "field_expression" ->
          new Expr.Field(read(node.get("value")), Reader.name(node.get("field")));
      case "index_expression" -> new Expr.Index(read(node.child(0)), read(node.child(1)));
      case "unary_expression", "negative_literal" ->
          new Expr.Unary(node.all().get(0).kind(), read(node.child(0)));
      case "reference_expression" -> {
        Node place = node.get("value");
        boolean raw =
            Snippet.around(node)
                .written()
                .substring(node.start(), place.start())
                .startsWith("&raw");
        yield new Expr.Borrow(raw, node.has("mutable_specifier"), read(place));
      }
      case "binary_expression" ->
          new Expr.Binary(
              node.get("operator").kind(), read(node.get("left")), read(node.get("right")));
      case "assignment_expression" -> assign(read(node.get("left")), read(node.get("right")));
      case "compound_assignment_expr" ->
          new Expr.Assign(
              node.get("operator").kind().replace("=", ""),
              read(node.get("left")),
              read(node.get("right")));
      case "type_cast_expression" ->
          new Expr.Cast(read(node.get("value")), reader.types.read(node.get("type")));
      case "unit_expression", "tuple_expression" -> new Expr.Tuple(all(node));
      case "array_expression" ->
          node.has(";")
              ? new Expr.Repeat(all(node).get(0), read(node.get("length")))
              : new Expr.Array(all(node));
      case "struct_expression" -> struct(node);
      case "range_expression" -> range(node);
      case "closure_expression" -> closure(node);
      default -> reader.control.form(node);
    };
  }

  private Expr.Form call(Node callee, List<Expr> arguments) {
    Node named = callee.is("generic_function") ? callee.get("function") : callee;
    if (!named.is("field_expression") || named.get("field").is("integer_literal")) {
      return new Expr.Call(read(callee), arguments);
    }
    String name = Reader.name(named.get("field"));
    Path.Segment method =
        callee.is("generic_function")
            ? reader.types.segment(name, callee.lastChild())
            : Path.Segment.of(name);
    return new Expr.MethodCall(read(named.get("value")), method, arguments);
  }

  /** An assignment to a tuple is a {@code let}, and then one to each part. */
  private static Expr.Form assign(Expr place, Expr value) {
    List<Expr> steps = new ArrayList<>();
    Pattern pattern = destination(place, steps);
    if (pattern instanceof Pattern.Name) {
      return new Expr.Assign("", place, value);
    }
    steps.add(0, place.with(new Expr.Let(pattern, new TypeExpr.Inferred(), value, null)));
    steps.add(Expr.unit(place.span()));
    return Expr.block(place.span(), steps).form();
  }

  private static Pattern destination(Expr place, List<Expr> steps) {
    if (place.form() instanceof Expr.Tuple tuple) {
      return new Pattern.Tuple(
          null, tuple.parts().stream().map(each -> destination(each, steps)).toList());
    } else if (place.form() instanceof Expr.Name name && name.path().toString().equals("_")) {
      return Pattern.Wild.ANY;
    }
    String hidden = "part#" + steps.size();
    steps.add(place.with(new Expr.Assign("", place, Expr.name(place.span(), hidden))));
    return Pattern.Name.hidden(hidden);
  }

  private Expr.Form struct(Node node) {
    Map<String, Expr> fields = new LinkedHashMap<>();
    Expr rest = null;
    for (Node field : reader.attributes.nodesOf(node.get("body"))) {
      if (field.is("base_field_initializer")) {
        rest = read(field.lastChild());
      } else {
        fields.put(
            Reader.name(field.is("field_initializer") ? field.get("field") : field.lastChild()),
            read(field.lastChild()));
      }
    }
    return new Expr.Struct(reader.types.path(node.get("name")), fields, rest);
  }

  private Expr.Form range(Node node) {
    Map<String, Expr> ends = new LinkedHashMap<>();
    for (Node end : node.children()) {
      ends.put(end.start() == node.start() ? "start" : "end", read(end));
    }
    boolean inclusive = node.has("..=", "...") || Snippet.written(node).startsWith("..=");
    String name =
        ends.size() == 2
            ? "Range"
            : ends.isEmpty() ? "RangeFull" : ends.containsKey("end") ? "RangeTo" : "RangeFrom";
    if (inclusive && ends.size() == 2) {
      ends.put("exhausted", new Expr(node.span(), new Expr.Literal("bool", 0)));
    }
    return new Expr.Struct(
        Path.of("", "std", "ops", inclusive ? name + "Inclusive" : name), ends, null);
  }

  private Expr.Form closure(Node node) {
    if (node.has("async", "static")) {
      throw new Unsupported("rfx cannot run async code; use threads");
    }
    List<Expr.Input> inputs = new ArrayList<>();
    for (Node parameter : node.get("parameters").all()) {
      if (parameter.is("parameter")) {
        inputs.add(
            new Expr.Input(
                reader.patterns.declared(parameter), reader.types.read(parameter.get("type"))));
      } else if (!parameter.is("|", ",")) {
        inputs.add(new Expr.Input(reader.patterns.read(parameter), new TypeExpr.Inferred()));
      }
    }
    Node result = node.find("return_type");
    return new Expr.Lambda(
        node.has("move"),
        inputs,
        result == null ? new TypeExpr.Inferred() : reader.types.read(result),
        read(node.get("body")));
  }
}
