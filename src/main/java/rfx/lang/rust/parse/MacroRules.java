package rfx.lang.rust.parse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.parse.MacroMatch.Binding;
import rfx.lang.rust.parse.MacroMatch.Repetition;
import rfx.lang.syntax.Node;
import rfx.program.Span;

/**
 * A {@code macro_rules!} macro.
 *
 * @param crate what {@code $crate} stands for
 */
public record MacroRules(String name, List<Token> rules, Span span, String crate) {
  static MacroRules of(Node definition, String crate) {
    List<Token> rules =
        Token.of(definition).stream()
            .filter(Token::isBracket)
            .flatMap(body -> body.inside().stream())
            .toList();
    return new MacroRules(definition.get("name").text(), rules, definition.span(), crate);
  }

  MacroRules renamed(String other) {
    return new MacroRules(other, rules, span, crate);
  }

  /** One of the library's. */
  public static MacroRules parse(String text) {
    return of(RustText.ofLibrary(text).parse().child(0), "std");
  }

  /** What a use stands for, in braces. It gives up once that is longer than some limit. */
  RustText expand(Node use, int mark, int limit) {
    List<Token> given = Token.of(use.lastChild()).get(0).inside();
    for (int at = 0; at + 2 < rules.size(); at += 4) {
      Map<String, Binding> bound = MacroMatch.of(rules.get(at).inside(), given);
      // Only a later rule makes it matter whether the fragments are what they should be.
      boolean last = at + 6 >= rules.size() || span.isLibrary();
      if (bound != null && (last || bound.values().stream().allMatch(Binding::parses))) {
        Expansion expansion = new Expansion(use, mark, limit);
        expansion.text.invent("{", use.span(), mark);
        expansion.write(rules.get(at + 2).inside(), bound);
        return expansion.text.invent("}", use.span(), mark).build();
      }
    }
    throw new Unsupported(
        "no rule of " + name + "! fits these arguments, as rfx reads them; write it out");
  }

  private final class Expansion {
    private final RustText.Builder text = new RustText.Builder();
    private final Span use;
    private final int mark;
    private final int limit;

    Expansion(Node use, int mark, int limit) {
      this.use = use.span();
      this.mark = mark;
      this.limit = limit;
    }

    void write(List<Token> tokens, Map<String, Binding> bound) {
      for (int i = 0; i < tokens.size() && text.length() <= limit; i++) {
        Token token = tokens.get(i);
        Repetition repetition = Repetition.at(tokens, i);
        Token next = i + 1 < tokens.size() ? tokens.get(i + 1) : token;
        Binding binding = token.is("$") ? bound.get(next.text()) : null;
        if (repetition != null) {
          repeat(repetition, bound);
          i += repetition.length() - 1;
        } else if (binding != null) {
          substitute(binding, placeOf(token.code(), token.start(), next.end()));
          i++;
        } else if (token.isBracket()) {
          own(token, token.start(), token.start() + 1);
          write(token.inside(), bound);
          own(token, token.end() - 1, token.end());
        } else if (token.is("$") && next.is("crate")) {
          text.invent(crate, placeOf(token.code(), token.start(), next.end()), mark);
          i++;
        } else {
          own(token, token.start(), token.end());
        }
        if (!(next.is(".") && next.start() == token.end())) {
          text.invent(" ", use, mark);
        }
      }
    }

    /** The library's macros have no lines of their own, so all they write stands at the use. */
    private Span placeOf(RustText code, int start, int end) {
      Span span = code.span(start, end);
      return span.isLibrary() ? use : span;
    }

    private void own(Token token, int start, int end) {
      if (token.code().span(start, end).isLibrary()) {
        text.invent(token.code().written().substring(start, end), use, mark);
      } else {
        text.copy(token.code(), start, end, mark);
      }
    }

    private void substitute(Binding binding, Span place) {
      List<Token> tokens = binding.tokens();
      if (binding.rounds() != null) {
        throw new Unsupported("a variable of this macro still repeats here; put it inside $(...)*");
      }
      if (!tokens.isEmpty()) {
        boolean wrapped = binding.kind().matches("expr.*|literal|pat.*") && tokens.size() > 1;
        Token first = tokens.get(0);
        if (binding.isOpaque()) {
          text.startOpaque();
        }
        text.invent(wrapped ? "(" : "", place, mark);
        text.copy(first.code(), first.start(), tokens.get(tokens.size() - 1).end(), 0)
            .invent(wrapped ? ")" : "", place, mark);
      }
    }

    private void repeat(Repetition repetition, Map<String, Binding> bound) {
      Map<String, List<Binding>> repeating = new HashMap<>();
      for (String name : MacroMatch.variablesIn(repetition.body())) {
        Binding binding = bound.get(name);
        if (binding != null && binding.rounds() != null) {
          repeating.put(name, binding.rounds());
        }
      }
      int rounds = repeating.values().stream().mapToInt(List::size).min().orElse(0);
      for (int round = 0; round < rounds; round++) {
        Map<String, Binding> inner = new HashMap<>(bound);
        for (Map.Entry<String, List<Binding>> each : repeating.entrySet()) {
          inner.put(each.getKey(), each.getValue().get(round));
        }
        if (round > 0 && repetition.separator() != null) {
          write(List.of(repetition.separator()), Map.of());
        }
        write(repetition.body(), inner);
      }
    }
  }
}
