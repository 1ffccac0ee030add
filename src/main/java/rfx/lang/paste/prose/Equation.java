package rfx.lang.paste.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;

/**
 * A phrase that relates variables to a value, in signs or in words: {@code r1 == r2 == 0}, "x and y
 * start at 1", "a is not zero".
 *
 * @param subjects the words of each variable, as in {@code 1 : r0} or {@code a [ 2 ]}
 * @param address the location whose address the value is, if it is no number
 * @param start the index of its first word in its clause
 */
record Equation(
    List<Words> subjects, String sign, long value, @Nullable Token address, int start, int end) {
  static final String SIGNS = "=|==|:=|←|!=|≠|<|<=|>|>=";
  static final String VERBS =
      "is|are|be|being|was|were|both|all|to|end|ends|up|as|equal|equals|read|reads|see|sees"
          + "|hold|holds|return|returns|get|gets|become|becomes|have|has|the|value|of"
          + "|initial|initially|initialised|initialized|set|start|starts|begin|begins"
          + "|out|off|at|with|still|also|ever|never|always|must|can|could|may|might|will|guaranteed|not";
  private static final int MOST_VERBS = 6;
  private static final Map<String, Long> NAMED_VALUES =
      Map.of("zero", 0L, "false", 0L, "null", 0L, "nullptr", 0L, "one", 1L, "true", 1L, "two", 2L);

  /** Those of a clause, in order, whose subjects are all known names. */
  static List<Equation> allIn(Words words, Predicate<String> known) {
    List<Equation> found = new ArrayList<>();
    for (int at = 0; at < words.size(); at++) {
      if (words.is(at - 2, ") =|== (")) {
        found.addAll(tuple(words, at, known));
      } else if (isValue(words, at)) {
        endingAt(words, at, known).ifPresent(found::add);
      }
    }
    return found;
  }

  static boolean covers(List<Equation> equations, int at) {
    return equations.stream().anyMatch(each -> each.start <= at && at < each.end);
  }

  static boolean isValue(Words words, int at) {
    if (words.is(at, "<number>")) {
      return words.text(at).matches("\\d{1,18}|0[xX]\\p{XDigit}{1,15}")
          && !(words.is(at + 1, ":") && words.touches(at + 2));
    }
    return (NAMED_VALUES.containsKey(words.get(at).lowerCase()) && !words.says(at + 1, "of"))
        || words.is(at - 2, SIGNS + " & <name>");
  }

  /** The number that a value stands for, with the minus before it. An address counts as 1. */
  static long numberAt(Words words, int at) {
    String text = words.get(at).lowerCase();
    long number =
        !words.is(at, "<number>")
            ? NAMED_VALUES.getOrDefault(text, 1L)
            : text.startsWith("0x") ? Long.decode(text) : Long.parseLong(text);
    return words.is(at - 1, "-") && words.touches(at) ? -number : number;
  }

  /** The index of the sign or the verb before a value. */
  static int linkTo(Words words, int value) {
    return words.is(value - 1, "-|&") ? value - 2 : value - 1;
  }

  /** The value as C writes it. */
  String written() {
    return address == null ? String.valueOf(value) : "&" + address.text();
  }

  private static Optional<Equation> endingAt(Words words, int value, Predicate<String> known) {
    int last = linkTo(words, value);
    int verb = words.is(last, SIGNS) ? last : last + 1;
    while (last - verb < MOST_VERBS
        && words.says(verb - 1, VERBS)
        && !known.test(words.text(verb - 1))) {
      verb--;
    }
    List<Words> subjects = subjectsBefore(words, verb, known);
    Words verbs = words.part(verb, value);
    boolean denied =
        words.is(last, "!=|≠") || (verbs.mentions("not") && !verbs.mentions("can|could|must|may"));
    boolean orders = words.is(last, "<|<=|>|>=");
    if (verb > last || subjects.isEmpty() || goesOn(words, value) || (denied && orders)) {
      return Optional.empty();
    }
    String sign = denied ? "!=" : orders ? words.text(last) : "==";
    Token address = words.is(value - 1, "&") ? words.get(value) : null;
    int start = words.list().indexOf(subjects.get(0).get(0));
    return Optional.of(
        new Equation(subjects, sign, numberAt(words, value), address, start, value + 1));
  }

  /** Whether a number is only the start of a value, as in 2 - 1, 1.5 or 1,000. */
  private static boolean goesOn(Words words, int value) {
    boolean fraction =
        words.is(value + 1, ".|, <number>")
            && words.touches(value + 2)
            && !words.is(value + 3, ":");
    return fraction || words.is(value + 1, "+|*", "-|/ <number>");
  }

  /** The variables that stand in a row before an index, as in "x, y and z" or {@code x = y}. */
  static List<Words> subjectsBefore(Words words, int index, Predicate<String> known) {
    List<Words> subjects = new ArrayList<>();
    int end = words.says(index - 3, "in thread") ? index - 3 : index;
    for (int start; (start = startOfVariable(words, end, known)) < end; ) {
      subjects.add(0, words.part(start, end));
      if (!words.is(start - 1, "=|==|&|and|,")) {
        break;
      }
      end = start - (words.is(start - 2, ",") ? 2 : 1);
    }
    return subjects;
  }

  /** Where the variable that ends before an index starts; that index if there is none. */
  private static int startOfVariable(Words words, int end, Predicate<String> known) {
    int start = end - 1;
    if (words.is(start, ")") && words.is(words.opening(start) - 1, "load")) {
      start = words.opening(start) - 3;
    }
    if (words.is(start - 1, "<name> ]")) {
      return known.test(words.text(start - 1)) && words.is(start - 2, "[") ? start - 2 : end;
    }
    start -= words.is(start, "]") ? 3 : 0;
    while (words.is(start - 2, "<name> .") && words.touches(start)) {
      start -= 2;
    }
    if (!known.test(words.text(start)) || words.says(start - 1, "thread|cpu|core|processor")) {
      return end;
    }
    boolean numbered =
        words.is(start - 1, ":")
            && words.touches(start)
            && words.text(start - 2).matches("[PT]?\\d");
    return numbered ? start - 2 : start;
  }

  /** As in {@code (r1, r2) = (0, 1)}. */
  private static List<Equation> tuple(Words words, int open, Predicate<String> known) {
    int start = words.opening(open - 2);
    int end = words.closing(open) + 1;
    List<Words> names = words.inside(start).items();
    List<Words> values = words.inside(open).items();
    List<Equation> found = new ArrayList<>();
    for (int i = 0; i < names.size() && names.size() == values.size(); i++) {
      Words name = names.get(i);
      Words value = values.get(i);
      if (name.size() != 1 || !known.test(name.text(0)) || !isValue(value, value.size() - 1)) {
        return List.of();
      }
      long number = numberAt(value, value.size() - 1);
      found.add(new Equation(List.of(name), "==", number, null, i == 0 ? start : end, end));
    }
    return found;
  }
}
