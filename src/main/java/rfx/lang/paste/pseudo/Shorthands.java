package rfx.lang.paste.pseudo;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Implied;
import rfx.lang.minic.syntax.Operation;
import rfx.lang.minic.syntax.Statement;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.lang.minic.syntax.Statement.Evaluate;
import rfx.lang.minic.syntax.Statement.Loop;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.CriticalSections;

/** Parses the simple statements that are no C expression: bare fences, waits and printing. */
record Shorthands(Tokens tokens, LooseExpressions expressions, Assumptions assumptions) {
  /** The kernel's barrier() is none, since it orders nothing on the processor. */
  private static final Pattern FENCE =
      Pattern.compile(
          "(?!barrier \\()(?i)(?:(?<full>((full|general) )?(memory )?(fence|barrier)|(membar )?storeload( fence| barrier)?|mem(ory)?_?(bar|barrier|fence)|(full|sc|seq_cst)[ _](fence|barrier)|fence (sc|seq_cst)|mfence|(hw)?sync|mb|dmb( ish| sy)?)"
              + "|(?<acquire>(membar )?load(load|store)( fence| barrier)?|acq(uire)?[ _]?(fence|barrier)|fence acq(uire)?)"
              + "|(?<release>(membar )?storestore( fence| barrier)?|rel(ease)?[ _]?(fence|barrier)|fence rel(ease)?)"
              + "|lwsync|acq_rel[ _]?(fence|barrier)|fence acq_rel)( \\( \\))?");

  private static final int LONGEST = 6;

  /** The statement that starts here, without its semicolon, if it is one of these. */
  @Nullable Statement statement() {
    Token first = tokens.peek();
    int length = 1;
    while (length < LONGEST && !endsAt(tokens, length)) {
      length++;
    }
    Words all = tokens.ahead().part(0, length);
    boolean enclosed = (all.is(0, "<") && all.last().is(">")) || all.isEnclosedBy("(|[");
    Words words = enclosed ? all.part(1, length - 1) : all;
    Matcher fence = FENCE.matcher(words.toString());
    if (words.size() == 1 && words.says(0, "skip|nop|pause|pass")) {
      tokens.advance(length);
      return Block.empty(first.span());
    } else if (length == 1 && tokens.skip(CriticalSections.STATEMENT)) {
      return criticalSection(first);
    } else if (fence.matches()) {
      tokens.advance(length);
      Mode weak =
          fence.group("acquire") != null
              ? Mode.ACQ
              : fence.group("release") != null ? Mode.REL : Mode.ACQ_REL;
      Mode mode = fence.group("full") != null ? Mode.SC : weak;
      assumptions.notice(
          all.span().text() + " is taken to be a fence with the order " + mode.longName() + ".");
      return new Evaluate(Implied.fence(all.span(), first, mode));
    } else if (tokens.says("st|store|write @") && !tokens.peek(3).is("(")) {
      return store(tokens.take());
    } else if (tokens.at("System <any> out")) {
      tokens.advance(4);
      return new Evaluate(expressions.single());
    } else if (tokens.skip("asm|__asm__")) {
      return inlineAssembly(first);
    } else if (tokens.at("cout|cerr", "std <any> cout|cerr")) {
      return output(first);
    } else if (isBareRead(tokens)) {
      return call(tokens.take(), "print", List.of(expressions.arithmetic()));
    } else if (!tokens.at("<any> (|!|=|.") && tokens.skip("print|assert")) {
      List<Expression> arguments = new ArrayList<>();
      do {
        arguments.add(expressions.condition());
      } while (tokens.skip(","));
      return call(first, first.text(), arguments);
    } else if (tokens.skip("await|wait_until", "wait|spin until")) {
      tokens.skip("until");
      Expression again = Implied.unary(first, "!", expressions.condition());
      Block nothing = Block.empty(first.span());
      return new Loop(tokens.since(first), nothing, again, nothing, nothing, false);
    }
    return null;
  }

  /** Whether a read that names no register starts here, as in {@code read x}. */
  static boolean isBareRead(Tokens tokens) {
    return tokens.says("read|load <name>")
        && !endsAt(tokens, 1)
        && (endsAt(tokens, 2) || tokens.at("<any> <any> . load"));
  }

  /** Whether the statement that starts here has no token this far ahead. */
  private static boolean endsAt(Tokens tokens, int ahead) {
    return tokens.peek(ahead).startsLine()
        || tokens.ahead().is(ahead, ";|}|else", LooseStatements.CLOSERS);
  }

  /** The call that a statement stands for, once it has been taken. */
  private Statement call(Token first, String function, List<Expression> arguments) {
    return new Evaluate(
        Implied.function(
            tokens.since(first), first, function, arguments.toArray(Expression[]::new)));
  }

  private Statement store(Token first) {
    Name order = expressions.order();
    Expression place = expressions.arithmetic();
    tokens.skip(",|=");
    Expression value = expressions.single();
    return new Evaluate(Implied.method(tokens.since(first), first, "store", place, value, order));
  }

  /** It counts the threads inside, so that it fails under any model if two can be there at once. */
  private Statement criticalSection(Token at) {
    assumptions.notice(
        "The question is taken to be whether two threads can be in their critical sections at once. Each counts itself in and out, in a location called inside.");
    Statement enter =
        call(at, Operation.ALONE, List.of(Implied.unary(at, "!", count(at, "fetch_add"))));
    return new Block(at.span(), List.of(enter, new Evaluate(count(at, "fetch_sub"))), false);
  }

  private static Expression count(Token at, String way) {
    Name inside = new Name(at.implying("inside"));
    return Implied.method(
        at.span(), at, way, inside, Implied.number(at, 1), Implied.order(at, Mode.RLX));
  }

  private Statement inlineAssembly(Token first) {
    tokens.skip("volatile|__volatile__");
    String instruction = tokens.peek(1).text().replaceAll("[\"\\s;]|\\\\[nt]", "");
    if (!tokens.at("( \"* )|:|::") || !instruction.matches("|pause|mfence|dmbish|dmbsy")) {
      throw first.error(
          "of inline assembly rfx reads only mfence, dmb ish, pause and the empty barrier");
    }
    tokens.takeBrackets();
    return instruction.matches("|pause")
        ? Block.empty(first.span())
        : new Evaluate(Implied.fence(tokens.since(first), first, Mode.SC));
  }

  private Statement output(Token first) {
    tokens.advance(tokens.at("std") ? 3 : 1);
    List<Expression> shown = new ArrayList<>();
    while (tokens.skip("<<")) {
      shown.add(expressions.arithmetic());
    }
    shown.removeIf(
        each -> each instanceof Name name && name.word().is("endl", "flush", "boolalpha"));
    return call(first, "cout", shown);
  }
}
