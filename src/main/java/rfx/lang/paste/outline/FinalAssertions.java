package rfx.lang.paste.outline;

import java.util.List;
import java.util.stream.Stream;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Lines;
import rfx.lang.paste.outline.Names.Use;

/** Tells an assertion about the final state from one that is the last thread's last statement. */
public final class FinalAssertions {
  private FinalAssertions() {}

  /** The index from which some items are all assertions. */
  static int startIn(List<Item> items) {
    int first = items.size();
    while (first > 0 && items.get(first - 1).isAssertion()) {
      first--;
    }
    return first;
  }

  /** Those that stand under the heading of the last thread, but are about the final state. */
  static List<Item> under(PastedThread last, List<PastedThread> others, Lines page) {
    List<Item> statements = last.statements();
    int first = Math.min(statements.size(), Math.max(1, startIn(statements)));
    while (first < statements.size() && !isFinal(last, first, others, page)) {
      first++;
    }
    return statements.subList(first, statements.size());
  }

  private static boolean isFinal(
      PastedThread last, int index, List<PastedThread> others, Lines page) {
    Words assertion = last.statements().get(index).words();
    Words before = Item.wordsOf(last.statements().subList(0, index));
    Names own = new Names(before);
    boolean shared = false;
    boolean results = false;
    for (String name : new Names(assertion).all()) {
      for (PastedThread thread : others) {
        Names other = thread.names();
        boolean foreign = !own.mentions(name);
        boolean assigned = foreign && other.has(name, Use.ASSIGNED);
        if ((foreign && other.declares(name)) || (assigned && Variables.looksLikeRegister(name))) {
          return true;
        }
        shared |= !own.declares(name) && other.has(name, Use.WRITTEN);
        results |= assigned && other.has(name, Use.COMPUTED);
      }
    }
    if (!shared || !page.followsGap(assertion.start())) {
      return false;
    }
    boolean waits = before.has("while|for|loop|until|await|wait");
    boolean outdented =
        assertion.span().column() < last.statements().get(index - 1).words().span().column();
    if (!outdented && !results && !waits) {
      throw assertion.error(
          "this assertion could be the last statement of %s, or be about the state when all threads have ended; delete the empty line above it, or put Finally: there"
              .formatted(last.name()));
    }
    return outdented || !waits;
  }

  /** Whether what follows the threads only compares their variables, as an outcome does. */
  static boolean onlyCompare(List<Item> epilogue, Words threads) {
    Names used = new Names(threads);
    return epilogue.stream().allMatch(each -> each.isAssertion() && compares(claim(each), used));
  }

  private static boolean compares(Words claim, Names used) {
    for (int at = 0; at < claim.size(); at++) {
      if (claim.is(at, ". load")) {
        at = claim.closing(at + 2);
      } else if (!isOperand(claim, at, used)
          && !claim.is(at, "==|=|!=|<|<=|>|>=|&&|(|)|and|or", "||", "!|not (")
          && !(claim.is(at, "!|not") && !claim.is(at + 2, "==|!="))) {
        return false;
      }
    }
    return !claim.isEmpty();
  }

  private static boolean isOperand(Words claim, int at, Names used) {
    return claim.is(at, "<number>|true|false", "[ <number>")
        || claim.is(at - 1, "<number> ]")
        || (claim.is(at, "- <number>") && !claim.canEndStatement(at - 1))
        || used.has(claim.text(at), Use.WRITTEN)
        || (used.mentions(claim.text(at)) && claim.is(at + 1, "["));
  }

  /** What an assertion claims, without its message. */
  public static Words claim(Item assertion) {
    Token word = assertion.words().get(0);
    Words rest = assertion.words().before(";").from(1);
    Words bracketed = rest.is(0, "!") ? rest.from(1) : rest;
    List<Words> arguments = (bracketed.isEnclosedBy("(") ? bracketed.inside(0) : rest).items();
    if (word.text().endsWith("assert") || arguments.size() < 2) {
      return arguments.isEmpty() ? Words.NONE : arguments.get(0);
    }
    Words sign = new Words(List.of(word.implying(word.text().endsWith("eq") ? "==" : "!=")));
    return Words.joined(Stream.of(arguments.get(0), sign, arguments.get(1)));
  }
}
