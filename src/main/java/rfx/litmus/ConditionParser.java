package rfx.litmus;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.litmus.Lexer.Kind;
import rfx.litmus.Lexer.Token;
import rfx.litmus.Proposition.Comparison;

/** Parses propositions about final states, and the values and names that they hold. */
final class ConditionParser {
  private final Unit unit;
  private final Tokens tokens;
  private final boolean strict;

  /** A strict parser refuses names that nothing sets. herd7 takes them as 0, so tests may too. */
  ConditionParser(Unit unit, Tokens tokens, boolean strict) {
    this.unit = unit;
    this.tokens = tokens;
    this.strict = strict;
  }

  Proposition proposition() {
    return tokens.nested(
        () -> {
          Proposition left = junction(false);
          return tokens.skip("=>")
              ? new Proposition.Any(List.of(new Proposition.Not(left), proposition()))
              : left;
        });
  }

  private Proposition junction(boolean and) {
    List<Proposition> operands = new ArrayList<>();
    do {
      operands.add(and ? operand() : junction(true));
    } while (and ? skipAnd() : tokens.skip("\\/", "||", "∨", "or"));
    return operands.size() == 1
        ? operands.get(0)
        : and ? new Proposition.All(operands) : new Proposition.Any(operands);
  }

  /** An outcome may be pasted from a list of states, with its semicolons. */
  private boolean skipAnd() {
    return tokens.skip("/\\", "&&", "∧", "and")
        || (strict && tokens.skip(";", ",") && !tokens.atEnd());
  }

  private Proposition operand() {
    if (tokens.skip("~", "!", "¬", "not")) {
      return new Proposition.Not(tokens.nested(this::operand));
    }
    if (tokens.skip("(")) {
      Proposition inner = proposition();
      tokens.expect(")", "or an operator such as /\\");
      return inner;
    }
    if (tokens.skip("true", "false")) {
      return tokens.previous().text().equals("true")
          ? Proposition.always()
          : new Proposition.Any(List.of());
    }
    List<Observable> subjects = observables();
    if (!tokens.skip("=", "==", "!=", "<", "<=", ">", ">=")) {
      throw tokens.expected("= and a value, as in 1:r0=1");
    }
    String sign = tokens.previous().text().equals("==") ? "=" : tokens.previous().text();
    if (subjects.size() > 1 || tokens.at("{")) {
      return wholeArray(subjects, sign);
    }
    if (tokens.peek(1).text().equals(":") || tokens.at("[")) {
      return new Comparison(subjects.get(0), sign, 0, Optional.of(observables().get(0)));
    }
    return new Comparison(subjects.get(0), sign, value(), Optional.empty());
  }

  private Proposition wholeArray(List<Observable> cells, String sign) {
    tokens.expect("{", "and a value for each element of the array");
    List<Proposition> each = new ArrayList<>();
    for (Observable cell : cells) {
      if (!each.isEmpty()) {
        tokens.expect(",", "and the array's next value");
      }
      each.add(Comparison.equal(cell, value()));
    }
    tokens.expect("}", "after the array's last value");
    return sign.equals("!=")
        ? new Proposition.Not(new Proposition.All(each))
        : new Proposition.All(each);
  }

  /** A register, a location, or all the cells of an array. */
  List<Observable> observables() {
    if (tokens.peek(1).text().equals(":")) {
      Token start = tokens.peek();
      int thread = threadNumber(tokens);
      if (thread >= unit.threads.size()) {
        throw new LitmusError(
            start.start(),
            "there is no thread "
                + thread
                + "; this test has P0"
                + (unit.threads.size() > 1 ? " to P" + (unit.threads.size() - 1) : " only"));
      }
      Token name = tokens.word("a register's name");
      int slot = unit.threads.get(thread).slotOf(name.text());
      if (slot == NONE) {
        unknown(name, "P" + thread + " has no register " + name.text());
      }
      return List.of(new Observable(thread, name.text(), slot));
    }
    boolean bracket = tokens.skip("[");
    tokens.skip("*");
    List<Observable> cells = cells(tokens.word("a register such as 1:r0, or a location such as x"));
    if (bracket) {
      tokens.expect("]", "after the location");
    }
    return cells;
  }

  private List<Observable> cells(Token name) {
    Memory.Variable variable = unit.memory.find(name.text());
    if (variable == null) {
      int owner =
          IntStream.range(0, unit.threads.size())
              .filter(t -> unit.threads.get(t).slotOf(name.text()) != NONE)
              .findFirst()
              .orElse(NONE);
      unknown(
          name,
          "there is no location "
              + name.text()
              + (owner == NONE ? "" : " (the register is " + owner + ":" + name.text() + ")"));
      return List.of(new Observable(NONE, name.text(), NONE));
    }
    IntStream indices = IntStream.range(0, variable.length());
    if (tokens.skip("[")) {
      indices = IntStream.of(index(tokens, variable));
    }
    return indices
        .map(i -> variable.firstCell() + i)
        .mapToObj(cell -> new Observable(NONE, unit.memory.nameOf(cell), cell))
        .toList();
  }

  /** An index into a variable, and its closing bracket. */
  static int index(Tokens tokens, Memory.Variable variable) {
    int offset = tokens.peek().start();
    long index = tokens.number("an index");
    if (index < 0 || index >= variable.length()) {
      throw new LitmusError(
          offset,
          variable.name()
              + " has no element "
              + index
              + "; declare it as in: int "
              + variable.name()
              + "[4];");
    }
    tokens.expect("]", "after the index");
    return (int) index;
  }

  /** Reads {@code 1:} or {@code P1:}. */
  static int threadNumber(Tokens tokens) {
    Token token = tokens.take();
    if (!token.text().matches("P?\\d{1,6}")) {
      throw new LitmusError(
          token.start(), "expected a thread's number before the colon, as in 1:r0");
    }
    tokens.take();
    return Integer.parseInt(token.text().replace("P", ""));
  }

  private void unknown(Token name, String problem) {
    if (strict) {
      throw new LitmusError(name.start(), problem);
    }
    unit.notices.add("line " + unit.lineAt(name.start()) + ": " + problem + ", so it counts as 0.");
  }

  /** An integer, or a variable's address. */
  long value() {
    if (tokens.skip("true", "false", "NULL", "nullptr")) {
      return tokens.previous().text().equals("true") ? 1 : 0;
    }
    if (tokens.skip("&") || tokens.peek().kind() == Kind.WORD) {
      Token name = tokens.word("a location");
      Memory.Variable variable = unit.memory.find(name.text());
      if (variable == null) {
        throw new LitmusError(
            name.start(),
            "expected a number, or the name of a location, but found '" + name.text() + "'");
      }
      return variable.address();
    }
    return tokens.skip("-") ? -tokens.number("a number") : tokens.number("a value");
  }
}
