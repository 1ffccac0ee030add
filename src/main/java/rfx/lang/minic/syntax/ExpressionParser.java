package rfx.lang.minic.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Binary;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Cast;
import rfx.lang.minic.syntax.Expression.Conditional;
import rfx.lang.minic.syntax.Expression.Group;
import rfx.lang.minic.syntax.Expression.Index;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Text;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.lang.minic.syntax.Token.Kind;
import rfx.program.Scalar;
import rfx.program.Span;

/** Parses C's integer expressions, with calls of functions and methods. */
public class ExpressionParser {
  private static final int MOST_OPERATORS = 400;

  /** The binary operators, from the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      Stream.of("||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %")
          .map(level -> List.of(level.split(" ")))
          .toList();

  private static final Pattern UNSIGNED = Pattern.compile("(?i)\\d.*ul*");
  private static final Pattern LONG = Pattern.compile("(?i)\\d.*l.?");

  protected final Tokens tokens;
  private int operators;

  public ExpressionParser(Tokens tokens) {
    this.tokens = tokens;
  }

  /** An expression that is part of no other, commas included. */
  public Expression full() {
    operators = 0;
    return withCommas();
  }

  /** An expression that is part of no other, up to a comma. */
  public Expression single() {
    operators = 0;
    return assignment();
  }

  protected Token operator() {
    if (++operators > MOST_OPERATORS) {
      throw tokens.error(
          "this expression has more than " + MOST_OPERATORS + " levels of operators");
    }
    return tokens.take();
  }

  private Expression withCommas() {
    Token first = tokens.peek();
    Expression result = assignment();
    while (tokens.at(",")) {
      Token sign = operator();
      Expression next = assignment();
      result = new Binary(tokens.since(first), sign, result, next);
    }
    return result;
  }

  protected Expression assignment() {
    return tokens.nested(
        () -> {
          Token first = tokens.peek();
          Expression left = binary(0);
          if (tokens.skip("?")) {
            Expression yes = withCommas();
            tokens.expect(":", "between the two values of ?:");
            Expression no = assignment();
            return new Conditional(tokens.since(first), left, yes, no);
          }
          if (!tokens.at("=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=")) {
            return left;
          }
          return assigned(first, left, operator());
        });
  }

  /** What follows the sign of an assignment. */
  protected Expression assigned(Token first, Expression target, Token sign) {
    Expression value = assignment();
    return new Assign(
        tokens.since(first), sign, sign.text().replace("=", ""), target, value, false);
  }

  /** Whether the next token, if it is an operator, belongs to the expression so far. */
  protected boolean continues() {
    return true;
  }

  /** The next token as a binary operator. */
  protected String sign() {
    return tokens.peek().text();
  }

  private int level() {
    for (int level = 0; level < LEVELS.size() && continues(); level++) {
      if (LEVELS.get(level).contains(sign())) {
        return level;
      }
    }
    return -1;
  }

  /** A sum or anything tighter, such as an operand of a shift. */
  public Expression arithmetic() {
    return binary(LEVELS.size() - 2);
  }

  /** A comparison or anything tighter. */
  protected Expression comparison() {
    return binary(LEVELS.indexOf(List.of("==", "!=")));
  }

  private Expression binary(int loosest) {
    Token first = tokens.peek();
    Expression left = unary();
    for (int level = level(); level >= loosest; level = level()) {
      String meaning = sign();
      Token sign = operator().as(Kind.SIGN, meaning);
      Expression right = binary(level + 1);
      left = new Binary(tokens.since(first), sign, left, right);
    }
    return left;
  }

  protected Expression unary() {
    Token sign = tokens.peek();
    if (tokens.at("(") && TypeParser.startsAt(tokens, 1)) {
      tokens.take();
      CType type = TypeParser.whole(tokens);
      tokens.expect(")", "after the type of a cast");
      Expression operand = tokens.nested(this::unary);
      return new Cast(tokens.since(sign), type, operand);
    }
    if (!tokens.skip("-", "+", "!", "~", "*", "&", "++", "--", "not")) {
      return postfix();
    }
    Expression operand = tokens.nested(this::unary);
    return sign.is("++", "--")
        ? step(tokens.since(sign), sign, operand, false)
        : new Unary(tokens.since(sign), sign.is("not") ? sign.as(Kind.SIGN, "!") : sign, operand);
  }

  private static Assign step(Span span, Token sign, Expression target, boolean givesOld) {
    return new Assign(
        span, sign, sign.text().substring(1), target, Implied.number(sign, 1), givesOld);
  }

  private Expression postfix() {
    Token first = tokens.peek();
    Expression result = primary();
    while (continues() && tokens.at("++", "--", "[", ".", "->")) {
      Token sign = operator();
      if (sign.is("++", "--")) {
        result = step(tokens.since(first), sign, result, true);
      } else if (sign.is("[")) {
        Expression index = withCommas();
        tokens.expect("]", "after the index");
        result = new Index(tokens.since(first), result, index);
      } else {
        result = member(first, result);
      }
    }
    return result;
  }

  /** What follows the dot or the arrow after an operand. */
  protected Expression member(Token first, Expression owner) {
    Token name = tokens.word("a method such as load");
    if (!tokens.at("(")) {
      throw name.error(
          "rfx reads members such as %s only in a whole program, with its types and a main"
              .formatted(name.text()));
    }
    return call(first, name, List.of(owner));
  }

  protected Call call(Token first, Token name, List<Expression> receiver) {
    tokens.expect("(", "after " + name.text());
    List<Expression> arguments = new ArrayList<>(receiver);
    arguments.addAll(tokens.listUpTo(")", this::assignment));
    Token close = tokens.expect(")", "to end the call of " + name.text());
    return new Call(tokens.since(first), name, !receiver.isEmpty(), arguments, close);
  }

  protected Expression primary() {
    Token first = tokens.peek();
    if (first.kind() == Kind.NUMBER) {
      long value = tokens.number("a number");
      return new Literal(first.span(), value, CType.of(typeOf(first.text(), value)));
    }
    if (first.kind() == Kind.STRING) {
      return new Text(tokens.take().span());
    }
    if (tokens.skip("(")) {
      Expression inner = withCommas();
      tokens.expect(")", "to close the bracket");
      return new Group(tokens.since(first), inner);
    }
    if (tokens.skip("true", "false", "NULL", "nullptr")) {
      CType type = first.is("true", "false") ? CType.BOOL : CType.INT;
      return new Literal(first.span(), first.is("true") ? 1 : 0, type);
    }
    if (tokens.skip("static_cast", "reinterpret_cast")) {
      tokens.expect("<", "before the type");
      CType type = TypeParser.whole(tokens);
      tokens.expect(">", "after the type");
      Expression operand = tokens.nested(this::primary);
      return new Cast(tokens.since(first), type, operand);
    }
    if (tokens.at("constvar :")) {
      throw first.error("constvar: marks a pattern for herd7's translator; write a number");
    }
    Token name = tokens.word("an expression");
    while (tokens.skip("::")) {
      name = tokens.word("a name after ::");
    }
    if (name.text().startsWith("__") && tokens.at("{")) { // A kernel's operation with its tag.
      name = name.as(Kind.WORD, name.text() + tokens.takeBrackets().toString().replace(" ", ""));
      if (!tokens.at("(")) {
        return new Call(tokens.since(first), name, false, List.of(), tokens.previous());
      }
    }
    if (name.is("sizeof") || (name.is("new", "delete") && tokens.at("<name>|["))) {
      throw name.error("rfx reads " + name.text() + " only in a whole program, with a main");
    }
    return tokens.at("(") && continues()
        ? call(first, name, List.of())
        : new Name(tokens.since(first), name);
  }

  private static Scalar typeOf(String written, long value) {
    boolean unsigned = UNSIGNED.matcher(written).matches() || value < 0;
    boolean isLong = LONG.matcher(written).matches();
    boolean mayBeUnsigned = unsigned || written.startsWith("0");
    if (!isLong && value >>> (mayBeUnsigned ? 32 : 31) == 0) {
      return unsigned || value != (int) value ? Scalar.U32 : Scalar.I32;
    }
    return unsigned ? Scalar.U64 : Scalar.I64;
  }
}
