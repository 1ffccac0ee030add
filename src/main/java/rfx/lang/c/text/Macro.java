package rfx.lang.c.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import rfx.program.Span;

/** What a {@code #define} says. The last parameter of a variadic macro takes all the rest. */
record Macro(boolean takesArguments, List<String> parameters, boolean variadic, List<Word> body) {
  private static final int LONGEST_NAME = 10_000;

  /** Reads what follows the name in a {@code #define}. */
  static Macro of(Word name, List<Word> rest) {
    if (rest.isEmpty() || !rest.get(0).is("(") || rest.get(0).spaced()) {
      return new Macro(false, List.of(), false, rest);
    }
    List<String> parameters = new ArrayList<>();
    for (int at = 1; at < rest.size(); at++) {
      Word word = rest.get(at);
      if (word.is(")")) {
        return new Macro(
            true, parameters, rest.get(at - 1).is("..."), rest.subList(at + 1, rest.size()));
      } else if (word.isName()) {
        parameters.add(word.text());
      } else if (word.is("...") && !rest.get(at - 1).isName()) {
        parameters.add("__VA_ARGS__");
      } else if (!word.is(",", "...")) {
        break;
      }
    }
    throw name.error("expected the names of this macro's parameters, and then ')'");
  }

  /** The body with the arguments put in. Those that meet no {@code #} are expanded first. */
  List<Word> substitute(List<List<Word>> arguments, Span use, UnaryOperator<List<Word>> expansion) {
    List<Word> source = withOptions(arguments, expansion);
    List<Word> result = new ArrayList<>();
    boolean lastWasEmpty = true;
    for (int at = 0; at < source.size(); at++) {
      Word word = source.get(at).seenAt(use);
      if (word.is("##")) {
        continue;
      }
      boolean pastes = at > 0 && source.get(at - 1).is("##");
      boolean quotes = takesArguments && word.is("#") && at + 1 < source.size();
      int index = parameters.indexOf(source.get(quotes ? ++at : at).text());
      List<Word> next;
      if (quotes) {
        next = List.of(quoted(word, index < 0 ? List.of() : arguments.get(index)));
      } else if (index < 0) {
        next = List.of(word);
      } else {
        boolean raw = pastes || (at + 1 < source.size() && source.get(at + 1).is("##"));
        next = raw ? arguments.get(index) : expansion.apply(arguments.get(index));
      }
      boolean isRest = variadic && index == parameters.size() - 1;
      if (isRest && pastes && at > 1 && source.get(at - 2).is(",")) {
        // gcc drops the comma of `, ##__VA_ARGS__` if nothing follows.
        result.subList(result.size() - (next.isEmpty() ? 1 : 0), result.size()).clear();
        result.addAll(next);
      } else if (!next.isEmpty()) {
        result.add(
            pastes && !lastWasEmpty
                ? pasted(result.remove(result.size() - 1), next.get(0), use)
                : next.get(0).spacedLike(word));
        result.addAll(next.subList(1, next.size()));
      }
      lastWasEmpty = next.isEmpty() && (lastWasEmpty || !pastes);
    }
    return result;
  }

  /** The body, in which each {@code __VA_OPT__} has given way to its content or to nothing. */
  private List<Word> withOptions(List<List<Word>> arguments, UnaryOperator<List<Word>> expansion) {
    List<Word> kept = new ArrayList<>();
    for (int at = 0; at < body.size(); at++) {
      Word word = body.get(at);
      if (!variadic || !word.is("__VA_OPT__")) {
        kept.add(word);
        continue;
      }
      int start = at + 2;
      for (int depth = 0; ++at < body.size(); ) {
        depth += body.get(at).nesting();
        if (depth == 0) {
          break;
        }
      }
      boolean meetsSign =
          (start > 2 && body.get(start - 3).text().startsWith("#"))
              || (at + 1 < body.size() && body.get(at + 1).is("##"));
      if (at < start || at == body.size() || meetsSign) {
        throw word.error("rfx takes only a plain __VA_OPT__(…), with no # beside it");
      }
      if (!expansion.apply(arguments.get(arguments.size() - 1)).isEmpty()) {
        kept.addAll(body.subList(start, at));
      }
    }
    return kept;
  }

  private static Word quoted(Word sign, List<Word> argument) {
    return sign.as('"' + spelled(argument.stream().map(Macro::escaped).toList()) + '"');
  }

  private static Word escaped(Word word) {
    return word.text().matches("(?s).*[\"']")
        ? word.as(word.text().replaceAll("[\\\\\"]", "\\\\$0"))
        : word;
  }

  static String spelled(List<Word> words) {
    StringBuilder text = new StringBuilder();
    words.forEach(
        word -> text.append(word.spaced() && !text.isEmpty() ? " " : "").append(word.text()));
    return text.toString();
  }

  private static Word pasted(Word left, Word right, Span use) {
    Word joined = left.as(left.text() + right.text()).seenAt(use);
    if (joined.text().length() > LONGEST_NAME) {
      throw joined.error(
          String.format("a name may expand to %,d characters; simplify this macro", LONGEST_NAME));
    }
    if (!Lexer.isOneToken(joined.text())) {
      throw joined.error(
          "## makes no token of " + left.text() + " and " + right.text() + "; leave it out");
    }
    return joined;
  }
}
