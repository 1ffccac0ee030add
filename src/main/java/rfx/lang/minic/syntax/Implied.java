package rfx.lang.minic.syntax;

import java.util.List;
import rfx.graph.Mode;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.program.Span;

/**
 * Builds the C++ that another notation stands for. Only what the text really holds can be fixed.
 */
public final class Implied {
  private Implied() {}

  public static Call method(Span span, Token at, String name, Expression... arguments) {
    return new Call(span, at.implying(name), true, List.of(arguments), at.implying(")"));
  }

  public static Call function(Span span, Token at, String name, Expression... arguments) {
    return new Call(span, at.implying(name), false, List.of(arguments), at.implying(")"));
  }

  public static Name order(Token at, Mode mode) {
    return new Name(at.implying(mode.id()));
  }

  public static Call fence(Span span, Token at, Mode mode) {
    return function(span, at, "fence", order(at, mode));
  }

  public static Literal number(Token at, long value) {
    return new Literal(at.span(), value, CType.INT);
  }

  public static Unary unary(Token at, String sign, Expression operand) {
    return new Unary(operand.span(), at.implying(sign), operand);
  }

  public static Assign assign(Span span, Token at, Expression target, Expression value) {
    return new Assign(span, at.implying("="), "", target, value, false);
  }
}
