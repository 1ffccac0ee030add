package rfx.lang.paste.pseudo;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import rfx.graph.Mode;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Assign;
import rfx.lang.minic.syntax.Expression.Binary;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.lang.minic.syntax.ExpressionParser;
import rfx.lang.minic.syntax.Implied;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Span;

/** C's expressions, with those of papers. Notation has put an {@code @} before attached orders. */
final class LooseExpressions extends ExpressionParser {
  private final boolean assignsWithColon;
  private boolean inCondition;

  /** The flag says whether the text assigns with {@code :=}, so that {@code =} may compare. */
  LooseExpressions(Tokens tokens, boolean assignsWithColon) {
    super(tokens);
    this.assignsWithColon = assignsWithColon;
  }

  /** An expression in which {@code r = 1} compares. */
  Expression condition() {
    return asCondition(this::single);
  }

  private <T> T asCondition(Supplier<T> parser) {
    boolean before = inCondition;
    inCondition = true;
    T condition = parser.get();
    inCondition = before;
    return condition;
  }

  /** Takes an {@code @} and the order after it. */
  Name order() {
    tokens.take();
    return new Name(tokens.word("a memory order"));
  }

  @Override
  protected boolean continues() {
    return !(tokens.peek().startsLine() && tokens.at("*|&|++|--|[|(|-|<"));
  }

  @Override
  protected String sign() {
    boolean compares =
        inCondition
            && tokens.at(assignsWithColon ? "=" : "= <number>|true|false")
            && tokens.peek().span().text().equals("=");
    return compares ? "==" : super.sign();
  }

  /** As in logic and Python, these deny a whole comparison. */
  @Override
  protected Expression unary() {
    if (!tokens.at("not") && !tokens.peek().span().text().equals("¬")) {
      return super.unary();
    }
    Token sign = tokens.take();
    Expression denied = tokens.nested(this::comparison);
    return new Unary(tokens.since(sign), sign.as(Token.Kind.SIGN, "!"), denied);
  }

  @Override
  protected Expression primary() {
    Token first = tokens.peek();
    if (tokens.at("<name> ! (") && tokens.peek(1).start() == first.end()) {
      tokens.advance(2);
      return call(first, first, List.of());
    }
    boolean ordered = tokens.at("<any> @");
    Token operand = tokens.peek(ordered ? 3 : 1);
    if (tokens.says("ld|load|read")
        && !operand.startsLine()
        && (operand.isWord() || operand.is("["))) {
      tokens.take();
      Name order = ordered ? order() : null;
      Expression place =
          tokens.at("[") ? bracketed() : new Name(first.implying(tokens.take().text()));
      return order == null
          ? place
          : Implied.method(tokens.since(first), first, "load", place, order);
    }
    Expression result = tokens.at("[") ? bracketed() : super.primary();
    return tokens.at("@") ? withOrder(first, result, order()) : result;
  }

  private Expression bracketed() {
    Token open = tokens.take();
    Expression address = assignment();
    tokens.expect("]", "after the location");
    return new Unary(tokens.since(open), open, address);
  }

  /** An access or a call to which an order is attached. */
  private Expression withOrder(Token first, Expression subject, Name order) {
    if (subject instanceof Name name && tokens.at("(") && continues()) {
      return call(first, name.word(), List.of()).plus(order);
    }
    boolean fence =
        subject instanceof Name name
            && (name.text().equalsIgnoreCase("fence")
                || (name.text().equals("F") && first.startsLine() && !tokens.at("=")));
    return fence
        ? Implied.function(tokens.since(first), first, "fence", order)
        : Implied.method(tokens.since(first), first, "load", subject, order);
  }

  @Override
  protected Expression assigned(Token first, Expression target, Token sign) {
    Name onSign = tokens.at("@") ? order() : null;
    Assign assign = (Assign) super.assigned(first, target, sign);
    Name order = tokens.at(Notation.TRAILING) ? order() : onSign;
    boolean annotated =
        target instanceof Call load && load.name().expanded() && load.name().is("load");
    if (order == null && !annotated) {
      return assign;
    }
    if (!assign.operator().isEmpty()) {
      throw sign.error("an order needs a plain assignment; for an atomic update, write fetch_add");
    }
    Expression value = assign.value();
    if (order == null) {
      List<Expression> load = target.operands();
      return Implied.method(assign.span(), first, "store", load.get(0), value, load.get(1));
    }
    Mode mode = Spelling.mode(order.text()).orElse(Mode.SC);
    if (target instanceof Name name) {
      if ((value instanceof Name || value.isUnary("[", "*"))
          && (mode == Mode.ACQ || Variables.looksLikeRegister(name.text()))) {
        return Implied.assign(
            assign.span(), sign, target, Implied.method(value.span(), sign, "load", value, order));
      }
      if (mode != Mode.REL
          && value instanceof Name read
          && !Variables.looksLikeRegister(read.text())) {
        throw order.error(
            "this order could be that of a store to %s, or of a load of %s; write %1$s.store(…) or %2$s.load(…)"
                .formatted(target.span().text(), read.text()));
      }
    }
    return Implied.method(assign.span(), first, "store", target, value, order);
  }

  @Override
  protected Expression member(Token first, Expression owner) {
    if (tokens.at("<name> @")) { // As in x.load_acquire().
      Token name = tokens.take();
      Name order = order();
      return call(first, name, List.of(owner)).plus(order);
    }
    Token sign = tokens.previous();
    return super.member(first, sign.is("->") ? Implied.unary(sign, "*", owner) : owner);
  }

  @Override
  protected Call call(Token first, Token name, List<Expression> receiver) {
    if (name.is("sleep", "usleep", "sleep_for", "sleep_ms", "Sleep") && tokens.at("(")) {
      tokens.takeBrackets();
      return Implied.function(tokens.since(first), name, "yield");
    }
    boolean attached = tokens.peek(-2).is("@");
    Supplier<Call> plain = () -> super.call(first, name, receiver);
    Call call = name.is("assert", "await", "assume") ? asCondition(plain) : plain.get();
    List<Expression> arguments = call.arguments();
    String word = name.text().replaceFirst("^debug_", "");
    int least = word.equalsIgnoreCase("read") ? 1 : word.equalsIgnoreCase("write") ? 2 : NONE;
    if (least != NONE && arguments.size() >= least) {
      word = least == 1 ? "load" : "store";
      if (!attached && arguments.size() == least) { // It is as plain as x = 1, which is relaxed.
        return new Call(
                call.span(), name.implying(word), call.method(), arguments, name.implying(")"))
            .plus(Implied.order(name, Mode.RLX));
      }
    } else if (name.is("acquire", "release")
        && arguments.size() == 1
        && arguments.get(0) instanceof Name mutex
        && Spelling.mode(mutex.text()).isEmpty()) {
      word = name.is("acquire") ? "lock" : "unlock";
    } else if (word.matches("assert_(eq|ne)") && arguments.size() > 1) {
      Span left = arguments.get(0).span();
      Span both =
          left.file().span(left.start(), Math.max(left.end(), arguments.get(1).span().end()));
      Token sign = name.implying(word.endsWith("eq") ? "==" : "!=");
      return Implied.function(
          call.span(), name, "assert", new Binary(both, sign, arguments.get(0), arguments.get(1)));
    } else if (word.matches("(?i)fai|fetch_and_inc(rement)?") && !arguments.isEmpty()) {
      arguments = new ArrayList<>(arguments);
      arguments.add(1, Implied.number(name, 1));
      word = "faa";
    }
    return new Call(
        call.span(), name.as(Token.Kind.WORD, word), call.method(), arguments, call.close());
  }
}
