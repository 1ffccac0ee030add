package rfx.format;

import java.util.List;
import rfx.litmus.LitmusTest;
import rfx.litmus.LitmusTest.Quantifier;
import rfx.litmus.Observable;
import rfx.litmus.Outcomes;
import rfx.litmus.Proposition;

/** A test's outcomes in the layout of herd7's log. */
public final class HerdLog {
  private HerdLog() {}

  public static String block(LitmusTest test, Outcomes outcomes) {
    Quantifier quantifier = test.quantifier();
    long positive = outcomes.positive();
    long negative = outcomes.negative();
    StringBuilder log = new StringBuilder("Test ").append(test.name());
    log.append(pick(quantifier, " Allowed\n", " Forbidden\n", " Required\n"));
    log.append("States ").append(outcomes.states().size()).append('\n');
    for (List<Long> state : outcomes.states()) {
      for (int i = 0; i < state.size(); i++) {
        log.append(i == 0 ? "" : " ")
            .append(nameOf(test.shown().get(i)))
            .append('=')
            .append(test.memory().show(state.get(i)))
            .append(';');
      }
      log.append('\n');
    }
    boolean ok = pick(quantifier, positive > 0, positive == 0, negative == 0);
    log.append(outcomes.isRacy() ? "Undef" : ok ? "Ok" : "No").append("\nWitnesses\n");
    // herd7 counts the witnesses of the whole condition here, and of the proposition further down.
    boolean swapped = quantifier == Quantifier.NOT_EXISTS;
    log.append("Positive: ")
        .append(swapped ? negative : positive)
        .append(" Negative: ")
        .append(swapped ? positive : negative)
        .append('\n');
    log.append(outcomes.isRacy() ? "Flag *undef*\n" : "");
    log.append(outcomes.hitBound() ? "Flag loop-bound\n" : "");
    log.append("Condition ").append(pick(quantifier, "exists", "~exists", "forall"));
    log.append(" (")
        .append(
            test.condition()
                .show(
                    new Proposition.Notation(
                        each -> comparison(test, each), " /\\ ", " \\/ ", "not ")))
        .append(")\n");
    log.append("Observation ")
        .append(test.name())
        .append(positive == 0 ? " Never " : negative == 0 ? " Always " : " Sometimes ");
    return log.append(positive).append(' ').append(negative).append("\n\n").toString();
  }

  private static <T> T pick(Quantifier quantifier, T exists, T notExists, T forall) {
    return switch (quantifier) {
      case EXISTS -> exists;
      case NOT_EXISTS -> notExists;
      case FORALL -> forall;
    };
  }

  private static String comparison(LitmusTest test, Proposition.Comparison each) {
    return nameOf(each.subject())
        + each.sign()
        + each.other().map(HerdLog::nameOf).orElse(test.memory().show(each.value()));
  }

  private static String nameOf(Observable observable) {
    return observable.isMemory() && !observable.name().endsWith("]")
        ? "[" + observable.name() + "]"
        : observable.label();
  }
}
