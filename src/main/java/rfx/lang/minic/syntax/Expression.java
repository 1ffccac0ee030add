package rfx.lang.minic.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rfx.program.ProgramError;
import rfx.program.Span;

/** An expression as written, with no name resolved. */
public sealed interface Expression {
  Span span();

  record Literal(Span span, long value, CType type) implements Expression {}

  /** A string, which only printing and assertions take. */
  record Text(Span span) implements Expression {}

  /** A name, of which only the part after the last {@code ::} matters. */
  record Name(Span span, Token word) implements Expression {
    public Name(Token word) {
      this(word.span(), word);
    }

    public String text() {
      return word.text();
    }
  }

  record Group(Span span, Expression inner) implements Expression {}

  /** One of {@code + - ! ~ * &}, or the {@code [} of a paper's {@code [x]}. */
  record Unary(Span span, Token sign, Expression operand) implements Expression {}

  /** Any other operator, with {@code &&}, {@code ||} and the comma. */
  record Binary(Span span, Token sign, Expression left, Expression right) implements Expression {}

  /**
   * An assignment, {@code ++} or {@code --}.
   *
   * @param operator as in {@code +} for {@code +=}; empty for {@code =}
   */
  record Assign(
      Span span, Token sign, String operator, Expression target, Expression value, boolean givesOld)
      implements Expression {}

  record Conditional(Span span, Expression test, Expression yes, Expression no)
      implements Expression {}

  record Cast(Span span, CType type, Expression operand) implements Expression {}

  record Index(Span span, Expression base, Expression index) implements Expression {}

  /** A call. A method's first argument is its receiver. */
  record Call(Span span, Token name, boolean method, List<Expression> arguments, Token close)
      implements Expression {
    /** With one more argument. */
    public Call plus(Expression last) {
      return new Call(
          span, name, method, Stream.concat(arguments.stream(), Stream.of(last)).toList(), close);
    }
  }

  /** The expression without the brackets round it. */
  default Expression bare() {
    return this instanceof Group group ? group.inner().bare() : this;
  }

  default boolean isUnary(String... signs) {
    return this instanceof Unary unary && unary.sign().is(signs);
  }

  default boolean hasCall() {
    return parts().stream().anyMatch(Call.class::isInstance);
  }

  default ProgramError error(String problem) {
    return new ProgramError(span(), problem);
  }

  default List<Expression> operands() {
    if (this instanceof Group group) {
      return List.of(group.inner());
    } else if (this instanceof Unary unary) {
      return List.of(unary.operand());
    } else if (this instanceof Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (this instanceof Assign assign) {
      return List.of(assign.target(), assign.value());
    } else if (this instanceof Conditional choice) {
      return List.of(choice.test(), choice.yes(), choice.no());
    } else if (this instanceof Cast cast) {
      return List.of(cast.operand());
    } else if (this instanceof Index index) {
      return List.of(index.base(), index.index());
    }
    return this instanceof Call call ? call.arguments() : List.of();
  }

  /** This expression and all those inside it. */
  default List<Expression> parts() {
    List<Expression> parts = new ArrayList<>(List.of(this));
    for (int i = 0; i < parts.size(); i++) {
      parts.addAll(parts.get(i).operands());
    }
    return parts;
  }
}
