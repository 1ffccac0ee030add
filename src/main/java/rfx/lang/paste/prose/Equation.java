package rfx.lang.paste.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
  private static final String[] SIGNS = {"=", "==", ":=", "←", "!=", "≠", "<", "<=", ">", ">="};
  private static final Set<String> VERBS =
      Set.of(
          ("is are be being was were both all to end ends up as equal equals read reads see sees"
                  + " hold holds return returns get gets become becomes have has the value of"
                  + " initial initially initialised initialized set start starts begin begins"
                  + " out off at with still also ever never always must can could may might will"
                  + " guaranteed not")
              .split(" "));
  private static final int MOST_VERBS = 6;
  private static final Map<String, Long> NAMED_VALUES =
      Map.of("zero", 0L, "false", 0L, "null", 0L, "nullptr", 0L, "one", 1L, "true", 1L, "two", 2L);

  /** Those of a clause, in order, whose subjects are all known names. */
  static List<Equation> allIn(Words words, Predicate<String> known) {
    List<Equation> found = new ArrayList<>();
    for (int at = 0; at < words.size(); at++) {
      if (words.is(at, "(") && words.is(at - 1, "=", "==") && words.is(at - 2, ")")) {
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

  static boolean isVerb(Words words, int at) {
    return VERBS.contains(words.get(at).lowerCase()) || words.is(at, SIGNS);
  }

  static boolean isValue(Words words, int at) {
    return (words.text(at).matches("\\d{1,18}|0[xX]\\p{XDigit}{1,15}")
            && !(words.is(at + 1, ":") && words.touches(at + 2)))
        || (NAMED_VALUES.containsKey(words.get(at).lowerCase()) && !words.says(at + 1, "of"))
        || (words.isName(at) && words.is(at - 1, "&") && words.is(at - 2, SIGNS));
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

  private static Optional<Equation> endingAt(Words words, int value, Predicate<String> known) {
    int last = words.is(value - 1, "-", "&") ? value - 2 : value - 1;
    boolean signed = words.is(last, SIGNS);
    int verb = signed ? last : last + 1;
    while (last - verb < MOST_VERBS
        && VERBS.contains(words.get(verb - 1).lowerCase())
        && !known.test(words.text(verb - 1))) {
      verb--;
    }
    List<Words> subjects = subjectsBefore(words, verb, known);
    if (verb > last || subjects.isEmpty() || words.is(value + 1, "+", "*")) {
      return Optional.empty();
    }
    Words verbs = words.part(verb, value);
    boolean denied =
        words.is(last, "!=", "≠")
            || (verbs.mentions("not") && !verbs.mentions("can", "could", "must", "may"));
    return Optional.of(
        new Equation(
            subjects,
            denied ? "!=" : words.is(last, "<", "<=", ">", ">=") ? words.text(last) : "==",
            numberAt(words, value),
            words.is(value - 1, "&") ? words.get(value) : null,
            words.list().indexOf(subjects.get(0).get(0)),
            value + 1));
  }

  /** The variables that stand in a row before an index, as in "x, y and z" or {@code x = y}. */
  static List<Words> subjectsBefore(Words words, int index, Predicate<String> known) {
    List<Words> subjects = new ArrayList<>();
    int end = words.says(index - 3, "in") && words.says(index - 2, "thread") ? index - 3 : index;
    for (int start = startOfVariable(words, end, known);
        start < end;
        start = startOfVariable(words, end, known)) {
      subjects.add(0, words.part(start, end));
      if (!words.is(start - 1, "=", "==", "&", "and", ",")) {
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
    if (words.is(start, "]") && words.isName(start - 1)) {
      return known.test(words.text(start - 1)) && words.is(start - 2, "[") ? start - 2 : end;
    }
    start -= words.is(start, "]") ? 3 : 0;
    while (words.is(start - 1, ".") && words.touches(start) && words.isName(start - 2)) {
      start -= 2;
    }
    if (!known.test(words.text(start))
        || words.says(start - 1, "thread", "cpu", "core", "processor")) {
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
    List<Words> names = words.inside(start).items();
    List<Words> values = words.inside(open).items();
    if (names.size() != values.size()
        || !names.stream().allMatch(name -> name.size() == 1 && known.test(name.text(0)))
        || !values.stream().allMatch(value -> isValue(value, value.size() - 1))) {
      return List.of();
    }
    int end = words.closing(open) + 1;
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                new Equation(
                    List.of(names.get(i)),
                    "==",
                    numberAt(values.get(i), values.get(i).size() - 1),
                    null,
                    i == 0 ? start : end,
                    end))
        .toList();
  }
}
