package rfx.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import rfx.explore.Finding;
import rfx.explore.Outcomes;
import rfx.graph.Machine;
import rfx.program.Address;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Question.Quantifier;
import rfx.program.Scalar;

/** A test's outcomes in the layout of herd7's log. */
public final class HerdLog {
  private HerdLog() {}

  public static String block(Program test, Outcomes outcomes) {
    Quantifier quantifier = test.question().quantifier();
    long positive = outcomes.positive();
    long negative = outcomes.negative();
    StringJoiner log = new StringJoiner("\n", "", "\n\n");
    log.add("Test " + test.name() + pick(quantifier, " Allowed", " Forbidden", " Required"));
    log.add("States " + outcomes.states().size());
    outcomes.states().stream()
        .sorted((first, second) -> compare(test, first, second))
        .forEach(state -> log.add(line(test, state)));
    boolean ok = pick(quantifier, positive > 0, positive == 0, negative == 0);
    boolean bounded = outcomes.coverage().isBounded();
    // The kernel's model raises a flag of its own for a race.
    boolean undefined =
        outcomes.isRacy()
            && !(test.style().machine() == Machine.KERNEL
                && outcomes.flags().contains("data-race"));
    log.add((bounded ? "Loop " : "") + (undefined ? "Undef" : ok ? "Ok" : "No")).add("Witnesses");
    // herd7 counts the witnesses of the whole condition here, and of the proposition further down.
    long witnesses = pick(quantifier, positive, negative, positive);
    log.add("Positive: " + witnesses + " Negative: " + (positive + negative - witnesses));
    if (undefined) {
      log.add("Flag *undef*");
    }
    outcomes.flags().forEach(flag -> log.add("Flag " + flag));
    if (bounded) {
      log.add("Flag loop-bound");
    }
    outcomes.finding(Finding.Kind.ASSERTION).ifPresent(any -> log.add("Flag assertion-fails"));
    Proposition.Notation notation =
        new Proposition.Notation(each -> comparison(test, each), " /\\ ", " \\/ ", "not ");
    String condition = test.question().condition().show(notation);
    log.add(
        "Condition " + pick(quantifier, "exists", "~exists", "forall") + " (" + condition + ")");
    String often = positive == 0 ? " Never " : negative == 0 ? " Always " : " Sometimes ";
    return log.add("Observation " + test.name() + often + positive + " " + negative).toString();
  }

  /** By values, but addresses by their names. */
  private static int compare(Program test, List<Long> first, List<Long> second) {
    for (int i = 0; i < first.size(); i++) {
      long left = first.get(i);
      long right = second.get(i);
      if (left != right) {
        return Address.isGlobal(left) && Address.isGlobal(right)
            ? test.show(left, Scalar.POINTER).compareTo(test.show(right, Scalar.POINTER))
            : Long.compare(left, right);
      }
    }
    return 0;
  }

  private static String line(Program test, List<Long> state) {
    Set<String> arrays = test.question().wholeArrays();
    Map<String, List<String>> values = new LinkedHashMap<>();
    Outcomes.stateOf(test, state)
        .forEach(
            (each, value) -> {
              int bracket = each.label().indexOf('[');
              String stem = bracket < 0 ? each.label() : each.label().substring(0, bracket);
              values
                  .computeIfAbsent(
                      arrays.contains(stem) ? stem : nameOf(each), key -> new ArrayList<>())
                  .add(test.show(value, each.type()));
            });
    StringJoiner line = new StringJoiner(" ");
    values.forEach(
        (name, own) -> {
          String list = String.join(",", own);
          line.add(name + "=" + (arrays.contains(name) ? "{" + list + "}" : list) + ";");
        });
    return line.toString();
  }

  private static <T> T pick(Quantifier quantifier, T exists, T notExists, T forall) {
    return switch (quantifier) {
      case EXISTS -> exists;
      case NOT_EXISTS -> notExists;
      case FORALL -> forall;
    };
  }

  private static String comparison(Program test, Proposition.Comparison each) {
    return nameOf(each.subject())
        + each.sign()
        + each.other().map(HerdLog::nameOf).orElse(test.show(each.value(), each.subject().type()));
  }

  private static String nameOf(Observable observable) {
    return observable.isMemory() && !observable.name().endsWith("]")
        ? "[" + observable.name() + "]"
        : observable.label();
  }
}
