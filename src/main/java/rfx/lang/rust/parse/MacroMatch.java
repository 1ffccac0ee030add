package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Unsupported;

/** Matches a macro's arguments against the left side of one of its rules. */
final class MacroMatch {

  /** The grammar takes one of these by itself for a name. */
  private static final String[] KEYWORDS = {
    "let", "mut", "ref", "pub", "fn", "struct", "enum", "impl", "type", "else", "in", "as"
  };

  private MacroMatch() {}

  /** What a variable stands for: some tokens, or inside a repetition a binding for each round. */
  record Binding(String kind, List<Token> tokens, @Nullable List<Binding> rounds) {
    /**
     * Whether the grammar takes it for what it should be. Its end was found without the grammar.
     */
    boolean parses() {
      if (rounds != null) {
        return rounds.stream().allMatch(Binding::parses);
      }
      // An item in which the fragment can stand.
      String frame =
          switch (kind) {
            case "expr" -> "fn f() { g($) }";
            case "ty", "path" -> "type T = $;";
            case "pat" -> "fn f() { match 0 { $ => 0 } }";
            default -> "";
          };
      if (frame.isEmpty()) {
        return true;
      } else if (tokens.size() == 1 && tokens.get(0).is(KEYWORDS)) {
        return false;
      }
      Token first = tokens.get(0);
      String text =
          first.code().written().substring(first.start(), tokens.get(tokens.size() - 1).end());
      return !RustText.ofLibrary(frame.replace("$", text)).parse().hasSyntaxError();
    }

    /**
     * Whether another macro, to which it is passed on, sees it as a whole and not as its tokens.
     */
    boolean isOpaque() {
      return !List.of("tt", "ident", "lifetime").contains(kind);
    }
  }

  /**
   * A {@code $(...)*}.
   *
   * @param length how many tokens it takes to write
   */
  record Repetition(List<Token> body, @Nullable Token separator, String operator, int length) {
    static @Nullable Repetition at(List<Token> tokens, int at) {
      if (at + 2 >= tokens.size() || !tokens.get(at).is("$") || !tokens.get(at + 1).is("(")) {
        return null;
      }
      boolean bare = tokens.get(at + 2).is("*", "+", "?") || at + 3 == tokens.size();
      Token operator = tokens.get(at + (bare ? 2 : 3));
      Token separator = bare ? null : tokens.get(at + 2);
      return new Repetition(tokens.get(at + 1).inside(), separator, operator.text(), bare ? 3 : 4);
    }
  }

  /** The bindings, or null if the rule does not fit. */
  static @Nullable Map<String, Binding> of(List<Token> rule, List<Token> given) {
    Map<String, Binding> bound = new HashMap<>();
    return match(rule, given, 0, bound) == given.size() ? bound : null;
  }

  /** The names that follow a dollar sign. */
  static Set<String> variablesIn(List<Token> tokens) {
    Set<String> names = new LinkedHashSet<>();
    for (int i = 0; i < tokens.size(); i++) {
      names.addAll(variablesIn(tokens.get(i).inside()));
      if (i > 0 && tokens.get(i - 1).is("$") && tokens.get(i).isWord()) {
        names.add(tokens.get(i).text());
      }
    }
    return names;
  }

  /** Where the match ends; negative if there is none. */
  private static int match(
      List<Token> rule, List<Token> given, int start, Map<String, Binding> bound) {
    int at = start;
    for (int i = 0; i < rule.size() && at >= 0; ) {
      Token wanted = rule.get(i);
      Repetition repetition = Repetition.at(rule, i);
      if (repetition != null) {
        at = repeat(repetition, given, at, bound);
        i += repetition.length;
      } else if (wanted.is("$") && i + 3 < rule.size()) {
        String kind = rule.get(i + 3).text();
        int end = fragment(kind, given, at);
        if (end >= 0) {
          bound.put(rule.get(i + 1).text(), new Binding(kind, given.subList(at, end), null));
        }
        at = end;
        i += 4;
      } else {
        boolean same =
            at < given.size()
                && given.get(at).is(wanted.text())
                && !given.get(at).isOpaque()
                && match(wanted.inside(), given.get(at).inside(), 0, bound)
                    == given.get(at).inside().size();
        at = same ? at + 1 : -1;
        i++;
      }
    }
    return at;
  }

  private static int repeat(
      Repetition repetition, List<Token> given, int start, Map<String, Binding> bound) {
    List<Map<String, Binding>> rounds = new ArrayList<>();
    int at = start;
    while (at < given.size() && (rounds.isEmpty() || !repetition.operator.equals("?"))) {
      Token separator = rounds.isEmpty() ? null : repetition.separator;
      if (separator != null && !given.get(at).is(separator.text())) {
        break;
      }
      Map<String, Binding> round = new HashMap<>();
      int end = match(repetition.body, given, separator == null ? at : at + 1, round);
      if (end <= at) {
        break;
      }
      rounds.add(round);
      at = end;
    }
    for (String name : variablesIn(repetition.body)) {
      List<Binding> each =
          rounds.stream().map(round -> round.get(name)).filter(Objects::nonNull).toList();
      bound.put(name, new Binding("", List.of(), each));
    }
    return rounds.isEmpty() && repetition.operator.equals("+") ? -1 : at;
  }

  /** Rust lets only a few tokens follow each kind of fragment, so its end is found unparsed. */
  private static int fragment(String kind, List<Token> given, int at) {
    if (at == given.size()) {
      return kind.equals("vis") ? at : -1;
    }
    Token first = given.get(at);
    boolean more = at + 1 < given.size();
    return switch (kind) {
      case "tt" -> at + 1;
      case "ident" ->
          (first.isWord() || first.is("true", "false")) && !first.isOpaque() ? at + 1 : -1;
      case "lifetime" -> first.text().startsWith("'") && !first.isLiteral() ? at + 1 : -1;
      case "block" -> first.is("{") ? at + 1 : -1;
      case "literal" ->
          first.isLiteral()
                  || (first.isOpaque()
                      && fragment(kind, first.inside(), 0) == 2
                      && first.inside().size() == 2)
              ? at + 1
              : first.is("-") && more && given.get(at + 1).isLiteral() ? at + 2 : -1;
      case "vis" -> !first.is("pub") ? at : more && given.get(at + 1).is("(") ? at + 2 : at + 1;
      case "item" -> endOfItem(given, at);
      case "ty", "path" ->
          until(given, at, true, ",", ";", "=>", "=", "|", ":", ">", "{", "as", "where");
      case "pat" -> until(given, at, false, ",", "=>", "=", "if", "in");
      case "pat_param" -> until(given, at, false, ",", "=>", "=", "if", "in", "|");
      case "expr", "expr_2021", "stmt", "meta" ->
          first.is("@", "+", "=", "/", "%") ? -1 : until(given, at, false, ",", ";", "=>");
      default -> throw new Unsupported("rfx does not know fragments of the kind " + kind);
    };
  }

  private static int endOfItem(List<Token> given, int start) {
    int at = start;
    while (at < given.size() - 1
        && !given.get(at).is(";")
        && !(given.get(at).is("{") && !given.get(at + 1).is(";"))) {
      at++;
    }
    return at + 1;
  }

  private static int until(List<Token> given, int start, boolean isType, String... followers) {
    int angles = 0;
    boolean parameters = false;
    int at = start;
    for (; at < given.size() && (angles > 0 || parameters || !given.get(at).is(followers)); at++) {
      Token token = given.get(at);
      if (token.is("<") && (isType || angles > 0 || at == start || given.get(at - 1).is("::"))) {
        angles++;
      } else if (angles > 0 && token.is(">", ">>")) {
        angles -= token.text().length();
      } else if (token.is("|")) {
        parameters = !parameters && (at == start || given.get(at - 1).is("move", "="));
      }
    }
    return at == start ? -1 : at;
  }
}
