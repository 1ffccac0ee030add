package rfx.lang.paste.pseudo;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Binary;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Implied;
import rfx.lang.minic.syntax.Statement;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.lang.minic.syntax.Statement.Declaration;
import rfx.lang.minic.syntax.Statement.Evaluate;
import rfx.lang.minic.syntax.Statement.Loop;
import rfx.lang.minic.syntax.StatementParser;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.text.Assumptions;
import rfx.program.Span;

/** C's statements without the need for semicolons, and those of pseudo-code. */
final class LooseStatements extends StatementParser {
  static final String CLOSERS = "end|fi|od|done|endif|endwhile";

  private final LooseExpressions loose;
  private final Histories histories;
  private final Mnemonics mnemonics;
  private final Shorthands shorthands;

  /** Whether blocks end with a word such as {@code done}, which is then no variable. */
  private final boolean closed;

  LooseStatements(
      Tokens tokens, LooseExpressions expressions, Histories histories, Assumptions assumptions) {
    super(tokens, expressions);
    this.histories = histories;
    loose = expressions;
    mnemonics = new Mnemonics(tokens);
    shorthands = new Shorthands(tokens, expressions, assumptions);
    Words code = tokens.ahead();
    closed =
        code.has("then|do")
            && code.has(CLOSERS)
            && !code.has(CLOSERS + " =|.|==|)", "!|=|while|if|not " + CLOSERS);
  }

  /** Whether any of the instructions so far was x86's own, other than a fence. */
  boolean sawX86() {
    return mnemonics.sawX86();
  }

  @Override
  protected boolean atEnd() {
    return tokens.at(";|}|else|until", CLOSERS) || tokens.peek().startsLine();
  }

  @Override
  protected boolean atLabel() {
    return super.atLabel() || tokens.at("<number> :");
  }

  @Override
  protected Statement anyStatement() {
    Token first = tokens.peek();
    if (tokens.skip("loop {")) {
      return loop(first, Implied.number(first, 1), block(), false);
    }
    if (tokens.skip("repeat")) {
      Statement body = statementsUpTo(first, true, "until");
      Expression done = condition(tokens.expect("until", "after the body of repeat"));
      end("after the condition");
      return loop(first, Implied.unary(first, "!", done), body, true);
    }
    if (Histories.isAhead(tokens)) {
      return histories.event(tokens);
    }
    Statement special =
        tokens.at("let|var <name>")
            ? declaration()
            : mnemonics.isAhead() ? new Evaluate(mnemonics.instruction()) : shorthands.statement();
    if (special != null) {
      end("after this statement");
      return special;
    }
    Statement plain = super.anyStatement();
    if (plain instanceof Evaluate evaluate) {
      refuseIfIdle(evaluate.expression());
    }
    return plain;
  }

  /** Before a brace it may be the value of a block. */
  private void refuseIfIdle(Expression statement) {
    if (statement.bare() instanceof Binary test
        && test.sign().is("==", "!=", "<", "<=", ">", ">=")
        && !test.hasCall()
        && !(tokens.at("}") && !tokens.previous().is(";"))) {
      throw test.sign()
          .error(
              "this comparison does nothing; write = to assign, assert(…) to check, or Initially before a first value");
    }
    if (statement instanceof Literal && !tokens.at("}")) {
      throw statement.error(
          "this number is no statement; delete it, or put a colon after it if it is a label");
    }
  }

  private Statement declaration() {
    Token first = tokens.take();
    tokens.skip("mut");
    Token name = tokens.word("a variable's name");
    List<Expression> value = tokens.skip("=") ? List.of(expressions.single()) : List.of();
    return new Declaration(tokens.since(first), CType.INT.as(CType.Kind.OPEN), name, NONE, value);
  }

  @Override
  protected Expression condition(Token keyword) {
    boolean bracketed =
        !tokens.afterBrackets(0).is("&&", "||", "==", "!=", "<", "<=", ">", ">=", "=")
            && tokens.skip("(");
    Expression test = loose.condition();
    if (bracketed) {
      tokens.expect(")", "after the condition");
    }
    return test;
  }

  @Override
  protected Statement body(Token keyword) {
    int margin = margin(keyword);
    boolean worded = !keyword.is("do") && !tokens.peek().startsLine() && tokens.skip("then|do|:");
    if (closed && (worded || (keyword.is("else") && !tokens.at("if|{")))) {
      Block body = statementsUpTo(keyword, true, CLOSERS, "else");
      if (tokens.skip(CLOSERS) && !tokens.peek().startsLine()) {
        tokens.skip("if|while|for");
      }
      return body;
    }
    boolean python = worded && tokens.previous().is(":");
    if (tokens.at("{") || !(python || tokens.peek().startsLine())) {
      return statement();
    }
    List<Statement> indented = new ArrayList<>();
    while (!tokens.atEnd()
        && !tokens.at(indented.isEmpty() ? "}" : "}|else")
        && (!tokens.peek().startsLine() || tokens.peek().span().column() > margin)) {
      if (!worded && indented.size() == 1 && tokens.previous().is(";")) {
        throw tokens.error(
            "by its indentation this belongs to the %s above, and by C's rules it does not; put braces round what does"
                .formatted(keyword.text()));
      }
      indented.add(statement());
    }
    if (!indented.isEmpty()) {
      return new Block(tokens.since(keyword), indented, !tokens.previous().is(";") || worded);
    }
    if (keyword.is("while") && !tokens.atEnd() && !tokens.at("}")) {
      throw tokens.error(
          "this could be the body of the loop above, or come after it; indent it, or end the loop with {}");
    }
    return keyword.is("while") ? Block.empty(keyword.span()) : statement();
  }

  /** The column at which the line or the cell of a token that has been taken starts. */
  private int margin(Token token) {
    Words taken = tokens.taken();
    int at = taken.size() - 1;
    while (at > 0 && (taken.get(at).start() > token.start() || !taken.startsLine(at))) {
      at--;
    }
    return taken.get(at).span().column();
  }

  @Override
  protected boolean ownsElse(Token word) {
    boolean outdented = tokens.peek().startsLine() && tokens.peek().span().column() < margin(word);
    Words taken = tokens.taken();
    return closed ? !taken.is(taken.size() - 1, CLOSERS) : !outdented || taken.last().is(";", "}");
  }

  @Override
  protected Statement forLoop() {
    if (!tokens.at("for <any> in")) {
      return super.forLoop();
    }
    Token word = tokens.take();
    Name counter = new Name(tokens.word("the loop's variable"));
    tokens.take();
    Expression low = loose.arithmetic();
    Token range =
        tokens.at("..=") ? tokens.take() : tokens.expect("..", "between the bounds of the range");
    Expression high = loose.arithmetic();
    if (high.hasCall()) {
      throw range.error("put the bound of this range in a variable first");
    }
    Span head = tokens.since(word);
    Statement start = new Declaration(head, CType.INT, counter.word(), NONE, List.of(low));
    Expression test = new Binary(head, range.implying(range.is("..") ? "<" : "<="), counter, high);
    Assign step =
        new Assign(head, range.implying("+="), "+", counter, Implied.number(range, 1), false);
    Statement body = body(word);
    return new Loop(tokens.since(word), start, test, new Evaluate(step), body, false);
  }
}
