package rfx.litmus;

import static rfx.litmus.Machine.BREAK;
import static rfx.litmus.Machine.CONTINUE;
import static rfx.litmus.Machine.NEXT;
import static rfx.litmus.Machine.RETURN;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.litmus.Accesses.Assignment;
import rfx.litmus.Knob.Splice;
import rfx.litmus.Lexer.Token;
import rfx.litmus.Machine.Code;

/** Parses a thread's body into code. */
final class StatementParser {
  private static final Code NOTHING = machine -> NEXT;

  private final Unit unit;
  private final Tokens tokens;
  private final ThreadCode thread;
  private final Accesses accesses;
  private final ExpressionParser expressions;

  StatementParser(Unit unit, Tokens tokens, ThreadCode thread) {
    this.unit = unit;
    this.tokens = tokens;
    this.thread = thread;
    accesses = new Accesses(unit, thread);
    expressions = new ExpressionParser(unit, tokens, thread, accesses);
  }

  Code block() {
    Token open = tokens.expect("{", "to begin the thread's body");
    thread.openScope();
    List<Code> statements = new ArrayList<>();
    int sitesAtGap = 0;
    while (!tokens.skip("}")) {
      if (tokens.atEnd()
          || (tokens.peek().text().matches("P\\d+|exists|forall")
              && tokens.peek(1).text().equals("("))) {
        throw tokens.expected("} to close the { on line " + unit.lineAt(open.start()));
      }
      int start = tokens.peek().start();
      int sites = thread.siteCount();
      statements.add(statement());
      if (sites > sitesAtGap && thread.siteCount() > sites) {
        addGap(start);
        sitesAtGap = sites;
      }
    }
    thread.closeScope();
    return sequence(statements);
  }

  /** Notes that a fence could go before a statement. */
  private void addGap(int start) {
    int blank = start;
    while (blank > 0 && " \t".indexOf(unit.text.charAt(blank - 1)) >= 0) {
      blank--;
    }
    String separator =
        unit.text.startsWith("\n", blank - 1) ? unit.text.substring(blank - 1, start) : " ";
    unit.knobs.add(
        new Knob(
            start,
            start,
            Op.F,
            Mode.RLX,
            "",
            mode ->
                List.of(
                    new Splice(
                        start,
                        start,
                        "atomic_thread_fence(memory_order_"
                            + mode.longName()
                            + ");"
                            + separator))));
  }

  private static Code sequence(List<Code> statements) {
    return machine -> {
      for (Code statement : statements) {
        long signal = statement.run(machine);
        if (signal != NEXT) {
          return signal;
        }
      }
      return NEXT;
    };
  }

  private Code statement() {
    return tokens.nested(
        () -> {
          Token first = tokens.peek();
          return switch (first.text()) {
            case "{" -> block();
            case "if" -> branch();
            case "while", "do", "for" -> loop();
            case "break", "continue", "return" -> jump();
            case "else" -> throw new LitmusError(first.start(), "this else has no if");
            case "goto", "switch", "struct", "asm" ->
                throw new LitmusError(
                    first.start(),
                    "rfx does not read "
                        + first.text()
                        + "; use if, while, do and for on integers");
            default -> simple();
          };
        });
  }

  /** A declaration, an expression or nothing, with its semicolon. */
  private Code simple() {
    Code code =
        tokens.at(";")
            ? NOTHING
            : CType.startsAt(tokens, 0) ? declaration() : effectOf(expressions.expression());
    tokens.expect(";", "after this statement");
    return code;
  }

  private static Code effectOf(Expr expr) {
    return machine -> {
      expr.code.run(machine);
      return NEXT;
    };
  }

  private Code declaration() {
    CType base = CType.parse(tokens);
    List<Code> initialisers = new ArrayList<>();
    do {
      CType type = base.withStars(tokens);
      Token name = tokens.word("a variable's name");
      if (tokens.at("[")) {
        throw new LitmusError(
            name.start(), "a local variable cannot be an array; declare it in the initial state");
      }
      Token sign = tokens.peek();
      if (tokens.skip("=", "{")) {
        Expr value = expressions.value();
        if (sign.text().equals("{")) {
          tokens.expect("}", "after the initial value");
        }
        Expr local = thread.declare(name.text(), type.equals(CType.AUTO) ? value.type : type);
        initialisers.add(effectOf(accesses.assign(local, sign, value, sign.end())));
      } else {
        thread.declare(name.text(), type.equals(CType.AUTO) ? CType.INT : type);
      }
    } while (tokens.skip(","));
    return sequence(initialisers);
  }

  private Code jump() {
    Token word = tokens.take();
    if (!word.text().equals("return") && !thread.inLoop()) {
      throw new LitmusError(word.start(), word.text() + " must be inside a loop");
    }
    long signal =
        word.text().equals("break") ? BREAK : word.text().equals("continue") ? CONTINUE : RETURN;
    if (signal != RETURN) {
      tokens.expect(";", "after " + word.text());
    }
    return sequence(List.of(signal == RETURN ? simple() : NOTHING, machine -> signal));
  }

  private Expr condition(String keyword) {
    tokens.expect("(", "after " + keyword);
    Expr condition = expressions.expression();
    tokens.expect(")", "after the condition");
    return condition;
  }

  private Code branch() {
    Expr test = condition(tokens.take().text());
    accesses.depth++;
    Code yes = statement();
    Code no = tokens.skip("else") ? statement() : NOTHING;
    accesses.depth--;
    return machine -> (test.code.run(machine) != 0 ? yes : no).run(machine);
  }

  private Code loop() {
    String keyword = tokens.take().text();
    thread.openScope();
    Code start = NOTHING;
    if (keyword.equals("for")) {
      tokens.expect("(", "after for");
      start = simple();
    }
    thread.openLoop();
    accesses.depth++;
    int assignments = accesses.assignments.size();
    int sites = thread.siteCount();
    Expr test = Expr.constant(1, CType.INT);
    Code update = NOTHING;
    if (keyword.equals("for")) {
      test = tokens.at(";") ? test : expressions.expression();
      tokens.expect(";", "after the loop's condition");
      update = tokens.at(")") ? NOTHING : effectOf(expressions.expression());
      tokens.expect(")", "before the loop's body");
    } else if (keyword.equals("while")) {
      test = condition(keyword);
    }
    Code body = statement();
    if (keyword.equals("do")) {
      test = condition(tokens.expect("while", "after the body of do").text());
      tokens.expect(";", "after do … while");
    }
    boolean counted =
        thread.siteCount() == sites
            || isCounted(
                test, accesses.assignments.subList(assignments, accesses.assignments.size()));
    accesses.depth--;
    thread.closeLoop();
    thread.closeScope();
    return sequence(List.of(start, repeat(test, body, update, keyword.equals("do"), counted)));
  }

  /** Whether part of a loop's condition rests on counters that each round steps without memory. */
  private boolean isCounted(Expr test, List<Assignment> inLoop) {
    Set<Integer> changed = new HashSet<>();
    Set<Integer> unsteady = new HashSet<>();
    for (int known = -1; known < unsteady.size(); ) {
      known = unsteady.size();
      for (Assignment each : inLoop) {
        changed.add(each.slot());
        if (each.depth() > accesses.depth
            || each.value().touchesMemory
            || each.value().registers.stream().anyMatch(unsteady::contains)) {
          unsteady.add(each.slot());
        }
      }
    }
    return (test.conjuncts.isEmpty() ? List.of(test) : test.conjuncts)
        .stream()
            .anyMatch(
                part ->
                    !part.touchesMemory
                        && part.registers.stream().noneMatch(unsteady::contains)
                        && part.registers.stream().anyMatch(changed::contains));
  }

  private static Code repeat(
      Expr test, Code body, Code update, boolean bodyFirst, boolean counted) {
    return machine -> {
      for (int round = 1; (bodyFirst && round == 1) || test.code.run(machine) != 0; round++) {
        machine.enterLoop(round, counted || (bodyFirst && round == 1));
        long signal = body.run(machine);
        if (signal == BREAK || signal == RETURN) {
          return signal == RETURN ? RETURN : NEXT;
        }
        update.run(machine);
      }
      return NEXT;
    };
  }
}
