package rfx.lang.paste.pseudo;

import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.DeclarationParser;
import rfx.lang.minic.syntax.Dialect;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Binary;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Index;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.lang.minic.syntax.Operation;
import rfx.lang.minic.syntax.Statement;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.lang.minic.syntax.Statement.Declaration;
import rfx.lang.minic.syntax.Statement.Evaluate;
import rfx.lang.minic.syntax.Statement.Label;
import rfx.program.ProgramError;

/** The statements of pseudo-code that come before its threads: declarations and first values. */
record Preamble(Variables variables) {
  void add(Statement statement) {
    if (statement instanceof Block block) {
      block.statements().forEach(this::add);
    } else if (statement instanceof Declaration declaration) {
      variables.declare(declaration);
    } else if (!(statement instanceof Label)
        && !(statement instanceof Evaluate evaluate && initialises(evaluate.expression()))) {
      throw new ProgramError(
          statement.span(),
          "this is in no thread; outside them rfx reads declarations, initial values, and assertions at the end");
    }
  }

  private boolean initialises(Expression expression) {
    if (expression instanceof Binary both && both.sign().is(",", "&&")) {
      return initialises(both.left()) && initialises(both.right());
    }
    if (expression instanceof Assign assign && assign.operator().isEmpty()) {
      Expression value = assign.value();
      while (value instanceof Assign inner) {
        value = inner.value();
      }
      return (!(assign.value() instanceof Assign) || initialises(assign.value()))
          && initialises(assign.target(), value);
    }
    return expression instanceof Call call
        && call.arguments().size() > 1
        && Operation.kindOf(call, Dialect.FRAGMENT) == Operation.Kind.STORE
        && initialises(call.arguments().get(0), call.arguments().get(1));
  }

  private boolean initialises(Expression target, Expression value) {
    Expression variable = target instanceof Unary unary ? unary.operand() : target;
    if (variable instanceof Index element
        && element.base() instanceof Name array
        && element.index() instanceof Literal index
        && index.value() >= 0
        && index.value() < DeclarationParser.LONGEST_ARRAY) {
      variables.initialise(array.word(), (int) index.value(), value);
      return true;
    }
    if (variable instanceof Name name) {
      variables.initialise(name.word(), 0, value);
    }
    return variable instanceof Name;
  }
}
