package rfx.lang.paste.pseudo;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Implied;
import rfx.lang.minic.syntax.Statement;
import rfx.lang.minic.syntax.Statement.Evaluate;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Proposition.Comparison;
import rfx.program.Span;

/**
 * Parses events with their values, as textbooks print them: {@code W(x)1}, {@code R(y, 0)}, {@code
 * Ry=0} and {@code Read y = 0}.
 */
final class Histories {
  private static final String FUSED = "Wx|Wy|Wz|Rx|Ry|Rz";

  /** The value that each read is said to give, by the register that was made for it. */
  private final Map<String, Long> values = new LinkedHashMap<>();

  private int reads;

  static boolean isAhead(Tokens tokens) {
    return tokens.at(FUSED + " = <number>", "W|R|w|r ( <name> )|,")
        || (tokens.says("r|w|read|ld|load <name> =|==|->|=> <number>")
            && !tokens.peek(1).startsLine());
  }

  Statement event(Tokens tokens) {
    boolean fused = tokens.at(FUSED);
    boolean writes = tokens.says("w*");
    Token first = tokens.take();
    boolean bracket = tokens.skip("(");
    Token word = fused ? first : tokens.take();
    Name location = new Name(word.implying(word.text().substring(fused ? 1 : 0)));
    boolean inside = bracket && tokens.take().is(",");
    boolean valued =
        inside
            || tokens.skip("=|:|->|=>|==")
            || (tokens.at("<number>") && !tokens.peek().startsLine());
    long value = valued || writes ? tokens.number("the event's value") : 0;
    if (inside) {
      tokens.expect(")", "after the value");
    }
    Span span = tokens.since(first);
    tokens.skip(";|,");
    if (writes) {
      return new Evaluate(Implied.assign(span, first, location, Implied.number(first, value)));
    }
    Token register = first.implying("read" + ++reads);
    if (valued) {
      values.put(register.text(), value);
    }
    return new Evaluate(Implied.assign(span, first, new Name(register), location));
  }

  /** The values that the reads are said to give. */
  List<Comparison> outcome(Vocabulary vocabulary) {
    return values.entrySet().stream()
        .map(read -> Comparison.equal(vocabulary.named(read.getKey()).get(0), read.getValue()))
        .toList();
  }
}
