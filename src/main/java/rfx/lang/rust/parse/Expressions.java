package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Identifier;
import rfx.lang.rust.ast.Path;
import rfx.lang.rust.ast.Pattern;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;
import rfx.program.Span;

/**
 * Reads expressions. One that rfx cannot run becomes a refusal, in case no execution reaches it.
 */
record Expressions(Reader reader) {
  static Identifier labelOf(Node node) {
    Node label = node.ofKind("label");
    return label == null ? Identifier.NONE : Reader.identifier(label);
  }

  @Nullable Expr optional(Node parent, String field) {
    return parent.find(field) == null ? null : read(parent, field);
  }

  List<Expr> all(Node list) {
    return reader.attributes.nodesOf(list).stream().map(this::read).toList();
  }

  private Expr read(Node parent, String field) {
    return read(parent.get(field));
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
      return Expr.refusal(problem.at(node.span()));
    }
  }

  private Expr.Form form(Node node) {
    return switch (node.kind()) {
      case "identifier", "self", "scoped_identifier", "generic_function" ->
          new Expr.Name(reader.types.path(node), RustText.markOf(node), RustText.isEditable(node));
      case "call_expression" -> call(node.get("function"), all(node.get("arguments")));
      case "field_expression" ->
          new Expr.Field(read(node, "value"), Reader.name(node.get("field")));
      case "index_expression" -> new Expr.Index(read(node.child(0)), read(node.child(1)));
      case "unary_expression", "negative_literal" ->
          new Expr.Unary(node.all().get(0).kind(), read(node.child(0)));
      case "reference_expression" -> {
        boolean raw = RustText.written(node).startsWith("&raw") && !node.text().startsWith("&raw");
        yield new Expr.Borrow(raw, node.has("mutable_specifier"), read(node, "value"));
      }
      case "binary_expression" ->
          new Expr.Binary(node.get("operator").kind(), read(node, "left"), read(node, "right"));
      case "assignment_expression" -> assign(read(node, "left"), read(node, "right"));
      case "compound_assignment_expr" -> {
        String operator = node.get("operator").kind().replace("=", "");
        yield new Expr.Assign(operator, read(node, "left"), read(node, "right"));
      }
      case "type_cast_expression" ->
          new Expr.Cast(read(node, "value"), reader.types.read(node.get("type")));
      case "unit_expression", "tuple_expression" -> new Expr.Tuple(all(node));
      case "array_expression" ->
          node.has(";")
              ? new Expr.Repeat(all(node).get(0), read(node, "length"))
              : new Expr.Array(all(node));
      case "struct_expression" -> struct(node);
      case "range_expression" -> range(node);
      case "closure_expression" -> closure(node);
      default -> node.kind().endsWith("_literal") ? Literals.read(node) : control(node);
    };
  }

  private Expr.Form control(Node node) {
    Span span = node.span();
    Identifier label = labelOf(node);
    return switch (node.kind()) {
      case "if_expression" ->
          new Expr.If(
              read(node, "condition"), read(node, "consequence"), optional(node, "alternative"));
      case "let_condition" -> new Expr.Matches(pattern(node), read(node, "value"));
      case "let_chain" ->
          all(node).stream()
              .reduce((left, right) -> new Expr(span, new Expr.Binary("&&", left, right)))
              .orElseThrow()
              .form();
      case "match_expression" -> new Expr.Match(read(node, "value"), arms(node.get("body")));
      case "loop_expression" -> new Expr.Loop(label, read(node, "body"));
      case "while_expression" -> {
        Expr leave = new Expr(span, new Expr.Break(Identifier.NONE, null));
        Expr.If round = new Expr.If(read(node, "condition"), read(node, "body"), leave);
        yield new Expr.Loop(label, new Expr(span, round));
      }
      case "for_expression" ->
          new Expr.For(label, pattern(node), read(node, "value"), read(node, "body"));
      case "break_expression" -> new Expr.Break(label, valueOf(node));
      case "yield_expression" -> disguisedBreak(node);
      case "continue_expression" -> new Expr.Continue(label);
      case "return_expression" -> new Expr.Return(valueOf(node));
      case "try_expression" -> attempt(span, read(node.child(0)));
      default -> throw Reader.unknown(node);
    };
  }

  private Pattern pattern(Node parent) {
    return reader.patterns.read(parent.get("pattern"));
  }

  private @Nullable Expr valueOf(Node jump) {
    return all(jump).stream().findFirst().orElse(null);
  }

  /** A {@link RustText} shows some breaks to the grammar as yields. */
  private Expr.Form disguisedBreak(Node node) {
    List<Token> words = Token.of(node);
    if (!words.get(0).is("break")) {
      throw Reader.unknown(node);
    }
    Token second = words.get(1);
    Identifier label =
        new Identifier(second.text(), second.code().markAt(second.start()), node.span());
    return new Expr.Break(label.name().startsWith("'") ? label : Identifier.NONE, valueOf(node));
  }

  private List<Expr.Arm> arms(Node list) {
    List<Expr.Arm> arms = new ArrayList<>();
    for (Node arm : reader.attributes.nodesOf(list)) {
      Node head = arm.get("pattern");
      Pattern pattern = reader.patterns.read(head.all().get(0));
      arms.add(new Expr.Arm(pattern, optional(head, "condition"), read(arm, "value")));
    }
    return arms;
  }

  /** The match that {@code ?} stands for. */
  private static Expr.Form attempt(Span span, Expr value) {
    Expr inner = Expr.name(span, "inner#");
    Expr failure = Expr.call(span, "::std::ops::FromResidual::from_residual", inner);
    List<Expr.Arm> arms =
        List.of(holding("Ok", inner), holding("Err", inner.with(new Expr.Return(failure))));
    return new Expr.Match(Expr.call(span, "::std::ops::Try::branch", value), arms);
  }

  private static Expr.Arm holding(String variant, Expr body) {
    Path path = Path.of("", "std", "result", "Result", variant);
    return new Expr.Arm(
        new Pattern.Tuple(path, List.of(Pattern.Name.hidden("inner#"))), null, body);
  }

  private Expr.Form call(Node callee, List<Expr> arguments) {
    Node named = callee.is("generic_function") ? callee.get("function") : callee;
    if (!named.is("field_expression") || named.get("field").is("integer_literal")) {
      return new Expr.Call(read(callee), arguments);
    }
    String name = Reader.name(named.get("field"));
    Path.Segment method =
        named == callee ? Path.Segment.of(name) : reader.types.segment(name, callee.lastChild());
    return new Expr.MethodCall(read(named, "value"), method, arguments);
  }

  /** An assignment to a tuple is a {@code let}, and then one to each part. */
  private static Expr.Form assign(Expr place, Expr value) {
    List<Expr> steps = new ArrayList<>();
    Pattern pattern = destination(place, steps);
    if (pattern instanceof Pattern.Name) {
      return new Expr.Assign("", place, value);
    }
    steps.add(0, place.with(new Expr.Let(pattern, TypeExpr.Sign.INFERRED, value, null)));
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
        Node name = field.is("field_initializer") ? field.get("field") : field.lastChild();
        fields.put(Reader.name(name), read(field.lastChild()));
      }
    }
    return new Expr.Struct(reader.types.path(node.get("name")), fields, rest);
  }

  private Expr.Form range(Node node) {
    Map<String, Expr> ends = new LinkedHashMap<>();
    for (Node end : node.children()) {
      ends.put(end.start() == node.start() ? "start" : "end", read(end));
    }
    if (RustText.isUpTo(node)) {
      ends.remove("start");
    }
    boolean inclusive = node.has("..=", "...") || RustText.isUpTo(node);
    String kind =
        ends.size() == 2 ? "" : ends.isEmpty() ? "Full" : ends.containsKey("end") ? "To" : "From";
    if (inclusive && ends.size() == 2) {
      ends.put("exhausted", new Expr(node.span(), new Expr.Literal("bool", 0)));
    }
    String name = "Range" + kind + (inclusive ? "Inclusive" : "");
    return new Expr.Struct(Path.of("", "std", "ops", name), ends, null);
  }

  private Expr.Form closure(Node node) {
    if (node.has("async", "static")) {
      throw new Unsupported("rfx cannot run async code; use threads");
    }
    List<Expr.Input> inputs = new ArrayList<>();
    for (Node each : node.get("parameters").all()) {
      if (each.is("parameter")) {
        inputs.add(
            new Expr.Input(reader.patterns.declared(each), reader.types.read(each.get("type"))));
      } else if (!each.is("|", ",")) {
        inputs.add(new Expr.Input(reader.patterns.read(each), TypeExpr.Sign.INFERRED));
      }
    }
    TypeExpr result = reader.types.optional(node.find("return_type"), TypeExpr.Sign.INFERRED);
    return new Expr.Lambda(node.has("move"), inputs, result, read(node, "body"));
  }
}
