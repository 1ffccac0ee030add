package rfx.lang.rust.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Identifier;
import rfx.lang.rust.ast.Path;
import rfx.lang.rust.ast.Pattern;
import rfx.lang.syntax.Node;
import rfx.program.Span;

/** Reads branches, loops and jumps. */
record Control(Reader reader) {

  static Identifier labelOf(Node node) {
    Node label = node.ofKind("label");
    return label == null ? Identifier.NONE : Reader.identifier(label);
  }

  private Expr read(Node node, String field) {
    return reader.expressions.read(node.get(field));
  }

  Expr.Form form(Node node) {
    Span span = node.span();
    return switch (node.kind()) {
      case "if_expression" ->
          new Expr.If(
              read(node, "condition"),
              read(node, "consequence"),
              reader.expressions.optional(node.find("alternative")));
      case "let_condition" ->
          new Expr.Matches(reader.patterns.read(node.get("pattern")), read(node, "value"));
      case "let_chain" ->
          reader.expressions.all(node).stream()
              .reduce((left, right) -> new Expr(span, new Expr.Binary("&&", left, right)))
              .orElseThrow()
              .form();
      case "match_expression" ->
          new Expr.Match(
              read(node, "value"),
              reader.attributes.nodesOf(node.get("body")).stream().map(this::arm).toList());
      case "loop_expression" -> new Expr.Loop(labelOf(node), read(node, "body"));
      case "while_expression" -> {
        Expr leave = new Expr(span, new Expr.Break(Identifier.NONE, null));
        yield new Expr.Loop(
            labelOf(node),
            new Expr(span, new Expr.If(read(node, "condition"), read(node, "body"), leave)));
      }
      case "for_expression" ->
          new Expr.For(
              labelOf(node),
              reader.patterns.read(node.get("pattern")),
              read(node, "value"),
              read(node, "body"));
      case "break_expression" -> new Expr.Break(labelOf(node), valueOf(node));
      case "yield_expression" -> {
        List<Token> words = Token.of(node);
        if (!words.get(0).is("break")) {
          throw Reader.unknown(node);
        }
        Token second = words.get(1);
        Identifier label =
            new Identifier(second.text(), second.snippet().markAt(second.start()), span);
        yield new Expr.Break(label.name().startsWith("'") ? label : Identifier.NONE, valueOf(node));
      }
      case "continue_expression" -> new Expr.Continue(labelOf(node));
      case "return_expression" -> new Expr.Return(valueOf(node));
      case "try_expression" -> attempt(span, reader.expressions.read(node.child(0)));
      default -> throw Reader.unknown(node);
    };
  }

  private @Nullable Expr valueOf(Node jump) {
    return reader.expressions.all(jump).stream().findFirst().orElse(null);
  }

  private Expr.Arm arm(Node arm) {
    Node pattern = arm.get("pattern");
    return new Expr.Arm(
        reader.patterns.read(pattern.all().get(0)),
        reader.expressions.optional(pattern.find("condition")),
        read(arm, "value"));
  }

  /** The match that {@code ?} stands for. */
  private static Expr.Form attempt(Span span, Expr value) {
    Expr inner = Expr.name(span, "inner#");
    Expr leave =
        new Expr(
            span,
            new Expr.Return(Expr.call(span, "::std::ops::FromResidual::from_residual", inner)));
    return new Expr.Match(
        Expr.call(span, "::std::ops::Try::branch", value),
        List.of(
            new Expr.Arm(holding("Ok"), null, inner), new Expr.Arm(holding("Err"), null, leave)));
  }

  private static Pattern holding(String variant) {
    return new Pattern.Tuple(
        Path.of("", "std", "result", "Result", variant), List.of(Pattern.Name.hidden("inner#")));
  }
}
