package rfx.lang.minic.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.program.Span;

/** The macros that {@code #define} has named so far, with or without parameters. */
final class Macros {
  private static final int MOST_TOKENS = 500_000;

  private record Macro(@Nullable List<String> parameters, Words body) {}

  private final Map<String, Macro> macros = new HashMap<>();
  private final Set<String> active = new HashSet<>();
  private int produced;
  private int depth;

  /** Takes the tokens of a {@code #define} or an {@code #undef}, without the #. */
  void declare(Words line) {
    if (!line.isName(1)) {
      throw line.get(0).error("expected a macro's name, as in: #define READY 1");
    }
    if (line.is(0, "undef")) {
      macros.remove(line.text(1));
    } else if (line.is(2, "(") && line.touches(2)) {
      List<String> parameters =
          line.inside(2).stream().filter(Token::isWord).map(Token::text).toList();
      macros.put(line.text(1), new Macro(parameters, line.from(closing(line, 2) + 1)));
    } else {
      macros.put(line.text(1), new Macro(null, line.from(2)));
    }
  }

  List<Token> expand(Words words) {
    List<Token> result = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      Token name = words.get(i);
      Macro macro = active.contains(name.text()) ? null : macros.get(name.text());
      if (macro == null || (macro.parameters() != null && !words.is(i + 1, "("))) {
        result.add(name);
        continue;
      }
      if (++depth > Tokens.DEEPEST) {
        throw name.error("these macros are nested more than " + Tokens.DEEPEST + " levels deep");
      }
      List<Token> body = macro.body().list();
      if (macro.parameters() != null) {
        int close = closing(words, i + 1);
        body = substitute(name, macro.parameters(), body, words.part(i + 2, close));
        i = close;
      }
      count(name, body.size() + 1);
      // A macro for one token can be edited as if that were written out.
      boolean expanded = name.expanded() || macro.parameters() != null || body.size() > 1;
      Span use = name.through(words.get(i));
      List<Token> moved = new ArrayList<>();
      for (Token each : body) {
        moved.add(
            new Token(
                each.kind(), each.text(), use, moved.isEmpty() && name.startsLine(), expanded));
      }
      active.add(name.text());
      result.addAll(expand(new Words(moved)));
      active.remove(name.text());
      depth--;
    }
    return result;
  }

  private void count(Token at, int more) {
    produced += more;
    if (produced > MOST_TOKENS) {
      throw at.error(String.format("macros may expand to %,d tokens", MOST_TOKENS));
    }
  }

  private List<Token> substitute(
      Token name, List<String> parameters, List<Token> body, Words inside) {
    List<List<Token>> arguments =
        new ArrayList<>(inside.items().stream().map(this::expand).toList());
    if (inside.last().is(",")) {
      arguments.add(List.of());
    }
    if (arguments.size() != parameters.size()) {
      throw name.error(
          "the macro " + name.text() + " takes (" + String.join(", ", parameters) + ")");
    }
    List<Token> result = new ArrayList<>();
    for (Token each : body) {
      int parameter = parameters.indexOf(each.text());
      List<Token> replacement = parameter < 0 ? List.of(each) : arguments.get(parameter);
      count(name, replacement.size());
      result.addAll(replacement);
    }
    return result;
  }

  private static int closing(Words words, int open) {
    if (words.closing(open) == words.size()) {
      throw words.get(open).error("this ( is never closed");
    }
    return words.closing(open);
  }
}
