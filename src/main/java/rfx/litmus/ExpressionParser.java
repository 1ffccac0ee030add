package rfx.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import rfx.litmus.Expr.Form;
import rfx.litmus.Lexer.Kind;
import rfx.litmus.Lexer.Token;

/** Parses C's integer expressions into code. Operands run from left to right. */
final class ExpressionParser {
  private final Unit unit;
  private final Tokens tokens;
  private final ThreadCode thread;
  private final Accesses accesses;
  private final Calls calls;

  ExpressionParser(Unit unit, Tokens tokens, ThreadCode thread, Accesses accesses) {
    this.unit = unit;
    this.tokens = tokens;
    this.thread = thread;
    this.accesses = accesses;
    calls = new Calls(unit, tokens, thread, accesses, this);
  }

  /** An expression, commas included. */
  Expr expression() {
    return followedByCommas(value());
  }

  private Expr followedByCommas(Expr start) {
    Expr result = start;
    while (tokens.at(",")) {
      Expr first = result;
      int offset = tokens.take().start();
      Expr second = value();
      Machine.Code both =
          machine -> {
            first.code.run(machine);
            return second.code.run(machine);
          };
      result = Expr.from(offset, second.type, both, first, second);
    }
    return result;
  }

  /** An expression without commas, as a value. */
  Expr value() {
    return valueOf(this::assignment);
  }

  private Expr valueOf(Supplier<Expr> parser) {
    int offset = tokens.peek().start();
    return accesses.value(parser.get(), offset);
  }

  /** An expression without commas, which may still be a place or a register's address. */
  Expr assignment() {
    return tokens.nested(
        () -> {
          int offset = tokens.peek().start();
          Expr left = binary(0);
          if (tokens.at("?")) {
            return conditional(accesses.value(left, offset));
          }
          if (!tokens.at("=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=")) {
            return left;
          }
          Token sign = tokens.take();
          Expr right = value();
          return sign.text().equals("=")
              ? accesses.assign(left, sign, right, tokens.previous().end())
              : accesses.modify(left, sign, sign.text().replace("=", ""), right, false);
        });
  }

  private Expr conditional(Expr test) {
    int offset = tokens.take().start();
    accesses.depth++;
    Expr yes = expression();
    tokens.expect(":", "between the two values of ?:");
    Expr no = value();
    accesses.depth--;
    CType type = yes.type.common(no.type);
    return Expr.from(
        offset,
        type,
        machine -> type.convert((test.code.run(machine) != 0 ? yes : no).code.run(machine)),
        test,
        yes,
        no);
  }

  private Expr binary(int loosest) {
    int offset = tokens.peek().start();
    Expr left = unary();
    for (int level; (level = Arithmetic.precedence(tokens.peek().text())) >= loosest; ) {
      Token sign = tokens.take();
      Expr first = accesses.value(left, offset);
      int tighter = level + 1;
      boolean lazy = sign.text().equals("&&") || sign.text().equals("||");
      accesses.depth += lazy ? 1 : 0;
      Expr second = valueOf(() -> binary(tighter));
      accesses.depth -= lazy ? 1 : 0;
      left =
          lazy ? logic(sign, first, second) : arithmetic(sign.text(), sign.start(), first, second);
    }
    return left;
  }

  private static Expr logic(Token sign, Expr left, Expr right) {
    boolean and = sign.text().equals("&&");
    Machine.Code code =
        machine ->
            (left.code.run(machine) != 0) == and
                ? (right.code.run(machine) != 0 ? 1 : 0)
                : and ? 0 : 1;
    Expr result = Expr.from(sign.start(), CType.INT, code, left, right);
    if (and) {
      result.conjuncts = new ArrayList<>(left.conjuncts.isEmpty() ? List.of(left) : left.conjuncts);
      result.conjuncts.addAll(right.conjuncts.isEmpty() ? List.of(right) : right.conjuncts);
    }
    return result;
  }

  private static Expr arithmetic(String sign, int offset, Expr left, Expr right) {
    CType type = Arithmetic.operandType(sign, left.type, right.type);
    Machine.Code code =
        machine ->
            Arithmetic.apply(sign, type, left.code.run(machine), right.code.run(machine), offset);
    return Expr.from(offset, Arithmetic.resultType(sign, type), code, left, right)
        .pointingInto(sign.equals("+") && right.variable == null ? left.variable : null);
  }

  private Expr unary() {
    Token sign = tokens.peek();
    if (tokens.at("(") && CType.startsAt(tokens, 1)) {
      tokens.take();
      CType type = CType.parse(tokens).withStars(tokens);
      tokens.expect(")", "after the type of a cast");
      return cast(type, sign.start(), tokens.nested(this::unary));
    }
    if (!tokens.skip("-", "+", "!", "~", "*", "&", "++", "--", "not")) {
      return postfix();
    }
    Expr operand = tokens.nested(this::unary);
    if (sign.text().length() == 2) {
      return accesses.modify(
          operand, sign, sign.text().substring(1), Expr.constant(1, CType.INT), false);
    }
    if (sign.text().equals("&")) {
      return addressOf(operand, sign);
    }
    Expr value = accesses.value(operand, sign.start());
    return switch (sign.text()) {
      case "*" -> {
        Expr place = placeAt(value, sign.start());
        place.star = sign.start();
        place.end = tokens.previous().end();
        yield place;
      }
      case "-", "+" -> arithmetic(sign.text(), sign.start(), Expr.constant(0, CType.INT), value);
      case "~" ->
          arithmetic("^", sign.start(), value, Expr.constant(-1, value.type.common(CType.INT)));
      default -> arithmetic("==", sign.start(), value, Expr.constant(0, CType.INT));
    };
  }

  private Expr cast(CType type, int offset, Expr operand) {
    if (operand.form == Form.REGISTER_ADDRESS) {
      return operand;
    }
    Expr value = accesses.value(operand, offset);
    return Expr.from(offset, type, machine -> type.convert(value.code.run(machine)), value)
        .pointingInto(value.variable);
  }

  private static Expr placeAt(Expr pointer, int offset) {
    return Expr.from(Form.PLACE, offset, pointer.type.pointee(), pointer.code, pointer)
        .pointingInto(pointer.variable);
  }

  /** The location that a call's argument names: by a pointer, or by a reference to it. */
  Expr placeNamedBy(Expr argument, int offset) {
    return argument.isPlace() && argument.type.stars() == 0
        ? argument
        : placeAt(accesses.value(argument, offset), offset);
  }

  private static Expr addressOf(Expr operand, Token sign) {
    if (operand.form == Form.REGISTER) {
      Expr address = new Expr(Form.REGISTER_ADDRESS, operand.type, operand.code);
      address.slot = operand.slot;
      return address;
    }
    if (operand.isPlace()) {
      return Expr.from(sign.start(), operand.type.pointer(), operand.code, operand)
          .pointingInto(operand.variable);
    }
    if (operand.variable == null) {
      throw new LitmusError(sign.start(), "& needs a variable or a location");
    }
    return operand; // People write &x out of habit, although the parameter x is a pointer already.
  }

  private Expr postfix() {
    int offset = tokens.peek().start();
    Expr result = primary();
    while (true) {
      Token sign = tokens.peek();
      if (tokens.skip("++", "--")) {
        result =
            accesses.modify(
                result, sign, sign.text().substring(1), Expr.constant(1, CType.INT), true);
      } else if (tokens.skip("[")) {
        Expr base = accesses.value(result, offset);
        Expr index = expression();
        tokens.expect("]", "after the index");
        result = placeAt(arithmetic("+", sign.start(), base, index), offset);
      } else if (tokens.skip(".", "->")) {
        boolean itself = sign.text().equals(".") && result.isPlace();
        result =
            calls.method(
                itself ? result : placeNamedBy(result, offset),
                tokens.word("a method such as load"));
      } else {
        return result;
      }
    }
  }

  private Expr primary() {
    Token token = tokens.peek();
    if (token.kind() == Kind.NUMBER) {
      long value = tokens.number("a number");
      unit.literals.add(value);
      boolean wide = token.text().matches("(?i)\\d.*l.?") || value != (int) value;
      boolean unsigned = token.text().matches("(?i)\\d.*ul*");
      boolean hexInt =
          token.text().startsWith("0") && value >>> 32 == 0 && !token.text().matches("(?i).*l.?");
      return Expr.constant(
          value,
          wide && hexInt
              ? new CType(32, false, false, 0)
              : new CType(wide ? 64 : 32, !unsigned, false, 0));
    }
    if (tokens.skip("(")) {
      Expr inner = assignment();
      if (tokens.at(",")) {
        inner = followedByCommas(accesses.value(inner, token.start()));
      }
      tokens.expect(")", "to close the bracket");
      if (inner.isPlace()
          && inner.star >= 0) { // Rewriting a place in brackets could change the code.
        return Expr.from(inner.form, token.start(), inner.type, inner.code, inner)
            .pointingInto(inner.variable);
      }
      return inner;
    }
    if (tokens.skip("true", "false", "NULL", "nullptr")) {
      return Expr.constant(token.text().equals("true") ? 1 : 0, CType.INT);
    }
    if (tokens.skip("static_cast", "reinterpret_cast")) {
      tokens.expect("<", "before the type");
      CType type = CType.parse(tokens).withStars(tokens);
      tokens.expect(">", "after the type");
      return cast(type, token.start(), tokens.nested(this::primary));
    }
    if (tokens.skip("std")) {
      tokens.expect("::", "after std");
    }
    Token name = tokens.word("an expression");
    return tokens.at("(") ? calls.function(name) : variable(name);
  }

  private Expr variable(Token name) {
    Expr known = thread.lookUp(name.text());
    Memory.Variable shared = unit.memory.find(name.text());
    if (known != null) {
      return known;
    }
    if (shared != null) {
      CType type = shared.declared();
      return type == null || shared.array()
          ? Expr.shared(shared, (type == null ? CType.INT : type).pointer(), false)
          : Expr.shared(shared, type, true);
    }
    if (tokens.at("=") && !tokens.peek(-2).text().equals("*")) { // herd7 needs no declaration.
      return thread.declare(name.text(), CType.INT);
    }
    Calls.refuseKernel(name);
    throw new LitmusError(
        name.start(),
        tokens.peek().kind() == Kind.WORD
            ? "there is no type " + name.text() + "; use an integer type such as int"
            : name.text()
                + " is not declared; make it a parameter of this thread, or a local variable");
  }
}
