package rfx.lang.minic.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.lang.minic.syntax.Statement.Evaluate;
import rfx.lang.minic.syntax.Statement.Goto;
import rfx.lang.minic.syntax.Statement.If;
import rfx.lang.minic.syntax.Statement.Label;
import rfx.lang.minic.syntax.Statement.Leave;
import rfx.lang.minic.syntax.Statement.Loop;

/** Parses C's statements. The dialects that are not C extend it. */
public class StatementParser {
  protected final Tokens tokens;
  protected final ExpressionParser expressions;

  public StatementParser(Tokens tokens) {
    this(tokens, new ExpressionParser(tokens));
  }

  protected StatementParser(Tokens tokens, ExpressionParser expressions) {
    this.tokens = tokens;
    this.expressions = expressions;
  }

  /** The function whose definition starts here, if one does. */
  public Optional<Routine> routine() {
    int start = tokens.taken().size();
    CType result =
        TypeParser.startsAt(tokens, 0) ? TypeParser.whole(tokens) : CType.INT.as(CType.Kind.OPEN);
    if (!tokens.at("<name> (")
        || tokens.at("if|while|for|switch|until")
        || !tokens.afterBrackets(1).is("{")) {
      tokens.advance(start - tokens.taken().size());
      return Optional.empty();
    }
    Token name = tokens.take();
    tokens.take();
    return Optional.of(new Routine(name, result, DeclarationParser.parameters(tokens), block()));
  }

  public Block block() {
    Token open = tokens.expect("{", "to begin the thread's body");
    List<Statement> statements = new ArrayList<>();
    while (!tokens.skip("}")) {
      if (tokens.atEnd()
          || (tokens.at("P*|exists|forall (") && tokens.peek().text().matches("P\\d+|[ef].*"))) {
        throw tokens.expected("} to close the { on line " + open.span().line());
      }
      if (tokens.at("static|extern") && !tokens.at("static const|constexpr")) {
        throw tokens.error(
            "rfx reads a static or extern variable of a function only in C and C++ proper; declare it before the threads");
      }
      statements.add(statement());
    }
    return new Block(tokens.since(open), statements, !open.expanded());
  }

  /** The statements from a token that has been taken up to some word, or to the end. */
  protected final Block statementsUpTo(Token first, boolean braced, String... ends) {
    List<Statement> statements = new ArrayList<>();
    while (!tokens.atEnd() && !tokens.at(ends)) {
      statements.add(statement());
    }
    return new Block(tokens.since(first), statements, braced);
  }

  public final Statement statement() {
    return tokens.nested(this::anyStatement);
  }

  protected Statement anyStatement() {
    Token first = tokens.peek();
    // To herd7, continue is a name like any other.
    return switch (TypeParser.startsAt(tokens, 0) || tokens.peek(1).is("=") ? "" : first.text()) {
      case "{" -> block();
      case "if" -> branch();
      case "while" -> whileLoop();
      case "do" -> doLoop();
      case "for" -> forLoop();
      case "break", "continue", "return" -> leave();
      case "goto" -> jump();
      case "else" -> throw first.error("this else has no if");
      case "switch", "struct", "class", "union", "enum", "typedef", "template", "asm" ->
          throw first.error(
              "rfx does not read " + first.text() + " here; use if, while, do and for on integers");
      default -> atLabel() ? labelled() : simple();
    };
  }

  protected boolean atLabel() {
    return tokens.at("<name> :") && !tokens.at("constvar|codevar");
  }

  private Statement labelled() {
    Token name = tokens.take();
    tokens.take();
    Statement next = tokens.at("}") || tokens.atEnd() ? Block.empty(name.span()) : statement();
    return new Block(tokens.since(name), List.of(new Label(name.span(), name), next), false);
  }

  private Statement jump() {
    Token word = tokens.take();
    Token label = tokens.atEnd() ? tokens.word("a label") : tokens.take();
    end("after the label");
    return new Goto(tokens.since(word), label);
  }

  /** Whether the statement so far is over. */
  protected boolean atEnd() {
    return tokens.at(";");
  }

  /** Takes the semicolon, where the dialect needs one. */
  protected final void end(String purpose) {
    if (tokens.at(";") || !atEnd()) {
      tokens.expect(";", purpose);
    }
  }

  /** A declaration, an expression or nothing, with its semicolon. */
  private Statement simple() {
    Token first = tokens.peek();
    Statement result =
        tokens.at(";")
            ? Block.empty(first.span())
            : TypeParser.startsAt(tokens, 0)
                ? new DeclarationParser(tokens, expressions).variables()
                : new Evaluate(expressions.full());
    if (!atEnd()
        && tokens.peek().isWord()
        && result instanceof Evaluate only
        && only.expression() instanceof Name name) {
      throw first.error("there is no type " + name.text() + "; use an integer type such as int");
    }
    end("after this statement");
    return result;
  }

  private Statement leave() {
    Token word = tokens.take();
    Optional<Expression> value =
        word.is("return") && !atEnd() ? Optional.of(expressions.full()) : Optional.empty();
    end("after " + word.text());
    return new Leave(tokens.since(word), word, value);
  }

  protected Expression condition(Token keyword) {
    if (keyword.is("while") && !tokens.at("(")) { // herd7 reads: while *x { … }
      return expressions.single();
    }
    tokens.expect("(", "after " + keyword.text());
    Expression condition = expressions.full();
    tokens.expect(")", "after the condition");
    return condition;
  }

  /** What a keyword such as {@code if} governs. */
  protected Statement body(Token keyword) {
    return statement();
  }

  /** Whether an else that comes now belongs to an if, and not to one further out. */
  protected boolean ownsElse(Token word) {
    return true;
  }

  private Statement branch() {
    Token word = tokens.take();
    Expression test = condition(word);
    Statement yes = body(word);
    Statement no =
        ownsElse(word) && tokens.skip("else") ? body(tokens.previous()) : Block.empty(word.span());
    return new If(tokens.since(word), test, yes, no);
  }

  private Statement whileLoop() {
    Token word = tokens.take();
    Expression test = condition(word);
    return loop(word, test, body(word), false);
  }

  private Statement doLoop() {
    Token word = tokens.take();
    Statement body = body(word);
    Expression test = condition(tokens.expect("while", "after the body of do"));
    end("after do … while");
    return loop(word, test, body, true);
  }

  /** A loop that has just been read, from its keyword on. */
  protected final Loop loop(Token word, Expression test, Statement body, boolean bodyFirst) {
    Block nothing = Block.empty(word.span());
    return new Loop(tokens.since(word), nothing, test, nothing, body, bodyFirst);
  }

  protected Statement forLoop() {
    Token word = tokens.take();
    tokens.expect("(", "after for");
    Statement start = simple();
    Expression test = tokens.at(";") ? Implied.number(word, 1) : expressions.full();
    tokens.expect(";", "after the loop's condition");
    Statement step = tokens.at(")") ? Block.empty(word.span()) : new Evaluate(expressions.full());
    tokens.expect(")", "before the loop's body");
    Statement body = body(word);
    return new Loop(tokens.since(word), start, test, step, body, false);
  }
}
