package rfx.lang.paste.outline;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.outline.Names.Use;
import rfx.program.ProgramError;

/** Tells an assertion about the final state from one that is the last thread's last statement. */
public final class FinalAssertions {
  private FinalAssertions() {}

  /** Moves those about the final state from the thread under whose heading they stand. */
  static void detach(List<PastedThread> threads, List<Item> epilogue, Layout layout) {
    PastedThread last =
        Collections.max(threads, Comparator.comparingInt(each -> each.body().span().end()));
    List<Item> statements = last.statements();
    int first = statements.size();
    while (first > 1 && statements.get(first - 1).isAssertion()) {
      first--;
    }
    List<Names> others =
        threads.stream()
            .filter(each -> each.number() != last.number())
            .map(each -> new Names(each.body()))
            .toList();
    for (int i = first; i < statements.size(); i++) {
      List<Item> rest = statements.subList(0, i);
      if (isFinal(statements.get(i).words(), rest, others, last.name(), layout)) {
        epilogue.addAll(0, statements.subList(i, statements.size()));
        threads.replaceAll(
            each ->
                each.statements().equals(statements)
                    ? PastedThread.of(each.name(), each.number(), rest)
                    : each);
        return;
      }
    }
  }

  private static boolean isFinal(
      Words assertion, List<Item> rest, List<Names> others, String thread, Layout layout) {
    Words before = Item.wordsOf(rest);
    Names own = new Names(before);
    boolean shared = false;
    boolean results = false;
    for (String name : new Names(assertion).all()) {
      for (Names other : others) {
        boolean foreign = !own.mentions(name);
        if (foreign
            && (other.declares(name)
                || (Variables.looksLikeRegister(name) && other.has(name, Use.ASSIGNED)))) {
          return true;
        }
        shared |= !own.declares(name) && other.has(name, Use.WRITTEN);
        results |= foreign && other.has(name, Use.ASSIGNED) && other.has(name, Use.COMPUTED);
      }
    }
    if (!shared || !layout.page().followsGap(assertion.span().start())) {
      return false;
    }
    boolean waits = before.has("while", "for", "loop", "until", "await", "wait");
    if (assertion.span().column() < rest.get(rest.size() - 1).words().span().column()
        || (results && !waits)) {
      return true;
    }
    if (waits) {
      return false;
    }
    throw new ProgramError(
        assertion.span(),
        "this assertion could be the last statement of "
            + thread
            + ", or be about the state when all threads have ended; delete the empty line above it, or put Finally: there");
  }

  /** Moves the assertions that end some code, if it has plainly joined each of its threads. */
  static void detachAfterJoins(List<Item> code, List<Item> claims) {
    int first = code.size();
    while (first > 0 && code.get(first - 1).isAssertion()) {
      first--;
    }
    List<Item> rest = code.subList(0, first);
    List<Item> assertions = code.subList(first, code.size());
    if (rest.stream().filter(Item::spawns).allMatch(each -> Spawn.isJoined(each, rest))
        && onlyCompare(assertions, Item.wordsOf(rest))) {
      claims.addAll(assertions);
      assertions.clear();
    }
  }

  /** Whether what follows the threads only compares their variables, as an outcome does. */
  static boolean onlyCompare(List<Item> epilogue, Words threads) {
    Names used = new Names(threads);
    return epilogue.stream().allMatch(each -> each.isAssertion() && compares(claim(each), used));
  }

  private static boolean compares(Words claim, Names used) {
    for (int at = 0; at < claim.size(); at++) {
      if (claim.is(at, ".") && claim.is(at + 1, "load")) {
        at = claim.closing(at + 2);
      } else if (!isOperand(claim, at, used)
          && !claim.is(at, "==", "=", "!=", "<", "<=", ">", ">=", "&&", "||", "(", ")", "and", "or")
          && !(claim.is(at, "!", "not")
              && (claim.is(at + 1, "(") || !claim.is(at + 2, "==", "!=")))) {
        return false;
      }
    }
    return !claim.isEmpty();
  }

  private static boolean isOperand(Words claim, int at, Names used) {
    return claim.is(at, "<number>")
        || claim.is(at, "true", "false")
        || (claim.is(at, "-") && claim.is(at + 1, "<number>") && !claim.canEndStatement(at - 1))
        || (claim.is(at, "[") && claim.is(at + 1, "<number>"))
        || (claim.is(at, "]") && claim.is(at - 1, "<number>"))
        || used.has(claim.text(at), Use.WRITTEN)
        || (used.mentions(claim.text(at)) && claim.is(at + 1, "["));
  }

  /** What an assertion claims, without its message. */
  public static Words claim(Item assertion) {
    Words words = assertion.words();
    int open = words.is(1, "!") ? 2 : 1;
    int end = words.find(0, ";");
    Words inside =
        words.is(open, "(") && words.closing(open) == end - 1
            ? words.inside(open)
            : words.part(1, end);
    List<Words> arguments = inside.items();
    if (words.text(0).endsWith("assert") || arguments.size() < 2) {
      return arguments.isEmpty() ? inside : arguments.get(0);
    }
    Token sign = words.get(0).implying(words.text(0).endsWith("eq") ? "==" : "!=");
    return Words.joined(Stream.of(arguments.get(0), new Words(List.of(sign)), arguments.get(1)));
  }
}
