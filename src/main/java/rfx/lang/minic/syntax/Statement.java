package rfx.lang.minic.syntax;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.program.Span;

/** A statement as written. */
public sealed interface Statement {
  Span span();

  /**
   * Statements in a row.
   *
   * @param braced whether it is a scope, and a fence could be written between its statements
   */
  record Block(Span span, List<Statement> statements, boolean braced) implements Statement {
    public static Block empty(Span span) {
      return new Block(span, List.of(), false);
    }
  }

  /**
   * One variable. Its span starts at its type.
   *
   * @param length an array's; else NONE
   * @param values its initial value, if it has one; an array's may be many
   */
  record Declaration(Span span, CType type, Token name, int length, List<Expression> values)
      implements Statement {
    /** One that the text only implies. */
    public Declaration(CType type, Token name) {
      this(name.span(), type, name, NONE, List.of());
    }
  }

  record Evaluate(Expression expression) implements Statement {
    @Override
    public Span span() {
      return expression.span();
    }
  }

  record If(Span span, Expression test, Statement yes, Statement no) implements Statement {}

  record Loop(
      Span span,
      Statement start,
      Expression test,
      Statement step,
      Statement body,
      boolean bodyFirst)
      implements Statement {}

  /** {@code break}, {@code continue} or {@code return}. */
  record Leave(Span span, Token word, Optional<Expression> value) implements Statement {}

  record Label(Span span, Token name) implements Statement {}

  record Goto(Span span, Token label) implements Statement {}

  /** Threads that start here, and are all joined. They are not among its {@link #parts}. */
  record Parallel(Span span, List<Block> threads) implements Statement {}

  default List<Statement> children() {
    if (this instanceof Block block) {
      return block.statements();
    } else if (this instanceof If branch) {
      return List.of(branch.yes(), branch.no());
    }
    return this instanceof Loop loop ? List.of(loop.start(), loop.body(), loop.step()) : List.of();
  }

  /** This statement and all those inside it, in order. */
  default Stream<Statement> parts() {
    return Stream.concat(Stream.of(this), children().stream().flatMap(Statement::parts));
  }

  /** The expression that it holds itself, if any. */
  default Optional<Expression> own() {
    if (this instanceof Declaration declaration) {
      return declaration.values().stream().findFirst();
    } else if (this instanceof Leave leave) {
      return leave.value();
    } else if (this instanceof Evaluate evaluate) {
      return Optional.of(evaluate.expression());
    } else if (this instanceof If branch) {
      return Optional.of(branch.test());
    }
    return this instanceof Loop loop ? Optional.of(loop.test()) : Optional.empty();
  }

  /** Every expression inside it, at any depth. */
  default Stream<Expression> expressions() {
    return parts().flatMap(each -> each.own().stream()).flatMap(each -> each.parts().stream());
  }
}
