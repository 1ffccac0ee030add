package rfx.lang.minic.condition;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Observable;
import rfx.program.Operator;
import rfx.program.Proposition;
import rfx.program.Proposition.Comparison;
import rfx.program.Scalar;
import rfx.program.Span;

/** Parses propositions about final states, in herd7's syntax or C's. */
public final class ConditionParser {
  private static final String[] SIGNS = {"=", "==", "!=", "<>", "<", "<=", ">", ">="};
  private static final Map<String, String> MIRRORED =
      Map.of("<", ">", "<=", ">=", ">", "<", ">=", "<=");

  /** One side of a comparison: variables, or if there are none, a number. */
  private record Side(Token first, List<Observable> variables, long number) {}

  private final Tokens tokens;
  private final Vocabulary vocabulary;
  private final Set<String> wholeArrays = new HashSet<>();
  private final @Nullable BiConsumer<Span, String> notices;

  /**
   * herd7 takes a name that nothing sets as 0, so a test may too, with a notice. With nowhere to
   * send notices, such a name is an error.
   */
  public ConditionParser(
      Tokens tokens, Vocabulary vocabulary, @Nullable BiConsumer<Span, String> notices) {
    this.tokens = tokens;
    this.vocabulary = vocabulary;
    this.notices = notices;
  }

  /** The arrays that were named without an index. */
  public Set<String> wholeArrays() {
    return Set.copyOf(wholeArrays);
  }

  public Proposition proposition() {
    return tokens.nested(() -> junction(false));
  }

  private Proposition junction(boolean and) {
    List<Proposition> operands = new ArrayList<>();
    do {
      operands.add(and ? implication() : junction(true));
    } while (and ? skipAnd() : tokens.skip("\\/", "||", "∨") || tokens.skipKeyword("or"));
    return operands.size() == 1
        ? operands.get(0)
        : and ? new Proposition.All(operands) : new Proposition.Any(operands);
  }

  /** An outcome may be pasted from a list of states, with its semicolons. */
  private boolean skipAnd() {
    boolean listed = notices == null && tokens.skip(";", ",") && !tokens.atEnd();
    return tokens.skip("/\\", "&&", "∧") || tokens.skipKeyword("and") || listed;
  }

  /** As in herd7, it binds tighter than a conjunction. */
  private Proposition implication() {
    Proposition premise = operand();
    return tokens.skip("=>")
        ? new Proposition.Any(
            List.of(new Proposition.Not(premise), tokens.nested(this::implication)))
        : premise;
  }

  private Proposition operand() {
    if (tokens.skip("~", "!", "¬", "not")) {
      return new Proposition.Not(tokens.nested(this::operand));
    }
    if (tokens.skip("(")) {
      Proposition inner = proposition();
      tokens.expect(")", "or an operator such as /\\");
      return inner;
    }
    if (tokens.at("true", "false") && !tokens.peek(1).is(SIGNS)) {
      return tokens.take().is("true") ? Proposition.always() : new Proposition.Any(List.of());
    }
    return comparison();
  }

  /** A comparison, a chain of them as in {@code r1 = r2 = 0}, or a variable that is not 0. */
  public Proposition comparison() {
    Token first = tokens.peek();
    Side left =
        atNumber() ? new Side(first, List.of(), value()) : new Side(first, observables(), 0);
    if (!tokens.at(SIGNS)) {
      if (notices != null || left.variables().size() != 1 || !atBoundary()) {
        throw tokens.expected(
            "= and a value, as in " + (vocabulary.litmus() ? "1:r0=1" : "r1 == 1"));
      }
      return new Comparison(left.variables().get(0), "!=", 0, Optional.empty());
    }
    List<Side> sides = new ArrayList<>(List.of(left));
    List<String> signs = new ArrayList<>();
    while (tokens.skip(SIGNS)) {
      Token sign = tokens.previous();
      signs.add(sign.is("==") ? "=" : sign.is("<>") ? "!=" : sign.text());
      if (left.variables().size() > 1 || tokens.at("{")) {
        return wholeArray(left.variables(), signs.get(0));
      }
      sides.add(right(left));
    }
    Side last = sides.get(signs.size());
    boolean allEqual = signs.stream().allMatch("="::equals) && last.variables().isEmpty();
    List<Proposition> links = new ArrayList<>();
    for (int i = 0; i < signs.size(); i++) {
      links.add(compare(sides.get(i), signs.get(i), allEqual ? last : sides.get(i + 1)));
    }
    return links.size() == 1 ? links.get(0) : new Proposition.All(links);
  }

  private boolean atBoundary() {
    return tokens.atEnd()
        || tokens.at(")", "&&", "||", "/\\", "\\/", "∧", "∨", "and", "or", "=>", ",", ";");
  }

  private boolean atNumber() {
    return tokens.at("-", "&", "true", "false", "NULL", "nullptr", "null")
        || (tokens.peek().kind() == Token.Kind.NUMBER && !tokens.peek(1).is(":"));
  }

  private Side right(Side left) {
    Token first = tokens.peek();
    boolean address =
        vocabulary.globals().containsKey(first.text())
            && !tokens.peek(1).is(SIGNS)
            && (vocabulary.litmus()
                || left.variables().stream().anyMatch(each -> each.type() == Scalar.POINTER));
    boolean variable =
        tokens.at("[", "*")
            || tokens.peek(1).is(":")
            || (first.isWord()
                && (!vocabulary.litmus() || !vocabulary.named(first.text()).isEmpty()));
    return atNumber() || address || !variable
        ? new Side(first, List.of(), value())
        : new Side(first, observables(), 0);
  }

  private static Proposition compare(Side left, String sign, Side right) {
    if (left.variables().isEmpty() && right.variables().isEmpty()) {
      boolean holds =
          Operator.of(sign.equals("=") ? "==" : sign)
                  .orElseThrow()
                  .apply(Scalar.I64, left.number(), right.number())
              != 0;
      return holds ? Proposition.always() : new Proposition.Any(List.of());
    }
    if (left.variables().isEmpty()) {
      return compare(right, MIRRORED.getOrDefault(sign, sign), left);
    }
    if (left.variables().size() > 1 || right.variables().size() > 1) {
      throw right.first().error("name one element of the array, as in a[0]");
    }
    Observable subject = left.variables().get(0);
    return new Comparison(
        subject,
        sign,
        asHeld(right.number(), subject.type()),
        right.variables().stream().findFirst());
  }

  /** C compares -1 with an unsigned int as its largest value. */
  private static long asHeld(long number, Scalar type) {
    return type.isFloat() || (type == Scalar.U32 && number == (int) number)
        ? type.convert(number, Scalar.I64)
        : number;
  }

  private Proposition wholeArray(List<Observable> cells, String sign) {
    tokens.expect("{", "and a value for each element of the array");
    List<Proposition> each = new ArrayList<>();
    for (Observable cell : cells) {
      if (!each.isEmpty()) {
        tokens.expect(",", "and the array's next value");
      }
      each.add(Comparison.equal(cell, asHeld(value(), cell.type())));
    }
    Token close = tokens.expect("}", "after the array's last value");
    if (!sign.endsWith("=") || sign.matches("[<>]=")) {
      throw close.error("arrays are compared with = and != only");
    }
    return sign.equals("!=")
        ? new Proposition.Not(new Proposition.All(each))
        : new Proposition.All(each);
  }

  /** A register, a location, or all the elements of an array. */
  public List<Observable> observables() {
    boolean bracket = tokens.skip("[");
    tokens.skip("*");
    List<Observable> found = tokens.peek(1).is(":") ? List.of(register()) : unnumbered(bracket);
    if (bracket) {
      tokens.expect("]", "after the location");
    }
    return found;
  }

  private Observable register() {
    Token start = tokens.peek();
    int thread = threadNumber(tokens);
    int threads = vocabulary.threads();
    if (threads != NONE && thread >= threads) {
      throw start.error(
          "there is no thread %d; this test has P0%s"
              .formatted(thread, threads > 1 ? " to P" + (threads - 1) : " only"));
    }
    Token name = tokens.word("a register's name");
    return vocabulary.named(name.text()).stream()
        .filter(each -> !each.isMemory() && (each.thread() == thread || each.thread() == NONE))
        .findFirst()
        .orElseGet(
            () ->
                unknown(
                    name,
                    thread,
                    (vocabulary.litmus() ? "P" : "thread ")
                        + thread
                        + " has no register "
                        + name.text()));
  }

  private List<Observable> unnumbered(boolean bracket) {
    Token first =
        tokens.word(
            vocabulary.litmus()
                ? "a register such as 1:r0, or a location such as x"
                : "a variable");
    String name = path(first);
    List<Observable> named = vocabulary.named(name);
    List<Observable> memory = named.stream().filter(Observable::isMemory).toList();
    if (!memory.isEmpty()) {
      return List.of(memory.get(0));
    }
    List<Observable> elements = vocabulary.elementsOf(name);
    if (!elements.isEmpty()) {
      wholeArrays.add(name);
      return elements;
    }
    if (name.equals(first.text() + "[0]") && !vocabulary.named(first.text()).isEmpty()) {
      return List.of(vocabulary.named(first.text()).get(0));
    }
    if (name.endsWith("]") && vocabulary.globals().containsKey(first.text())) {
      throw first.error(
          "%s has no element %s; declare it as in: int %1$s[4];"
              .formatted(first.text(), name.replaceAll(".*\\[|]", "")));
    }
    if (notices != null || bracket || named.isEmpty()) {
      String hint = named.isEmpty() ? "" : " (the register is " + named.get(0).label() + ")";
      String noun = vocabulary.litmus() ? "location " : "variable ";
      return List.of(unknown(first, NONE, "there is no " + noun + name + hint));
    }
    // Main's variable needs no number, even where a thread has one of the same name.
    List<Observable> bare = named.stream().filter(each -> each.thread() == NONE).toList();
    if (!bare.isEmpty()) {
      return List.of(bare.get(0));
    }
    if (named.stream().map(Observable::label).distinct().count() > 1) {
      throw first.error(
          "several threads have %s; write %s"
              .formatted(
                  name, named.stream().map(Observable::label).collect(Collectors.joining(" or "))));
    }
    return List.of(named.get(0));
  }

  /** A name with its members and indices, as in {@code queue.slots[1]}. */
  private String path(Token first) {
    StringBuilder name = new StringBuilder(first.text());
    while (tokens.at("[", "::")
        || (tokens.at(".")
            && tokens.peek(1).start() == tokens.peek().end()
            && tokens.peek(1).kind() != Token.Kind.END)) {
      Token sign = tokens.take();
      if (sign.is("[")) {
        name.append('[').append(tokens.number("an index")).append(']');
        tokens.expect("]", "after the index");
      } else if (tokens.at("load") && tokens.peek(1).is("(")) {
        while (!tokens.atEnd() && !tokens.skip(")")) { // A final value has no order.
          tokens.take();
        }
      } else {
        name.append(sign.text()).append(tokens.take().text());
      }
    }
    return name.toString();
  }

  /** Reads {@code 1:}, {@code P1:} or {@code T1:}. */
  public static int threadNumber(Tokens tokens) {
    Token token = tokens.take();
    if (!token.text().matches("[PTt]?\\d{1,6}")) {
      throw token.error("expected a thread's number before the colon, as in 1:r0");
    }
    tokens.take();
    return Integer.parseInt(token.text().replaceFirst("\\D", ""));
  }

  private Observable unknown(Token name, int thread, String problem) {
    if (notices == null) {
      throw name.error(problem + vocabulary.hint());
    }
    notices.accept(name.span(), problem + ", so it counts as 0.");
    return new Observable(thread, name.text(), Scalar.I32, 0);
  }

  /** An integer, or the address of a global or of one of its elements. */
  private long value() {
    if (!vocabulary.globals().containsKey(tokens.peek().text())
        && tokens.skip("true", "false", "NULL", "nullptr", "null")) {
      return tokens.previous().is("true") ? 1 : 0;
    }
    if (!tokens.skip("&") && !tokens.peek().isWord()) {
      return tokens.skip("-") ? -tokens.number("a number") : tokens.number("a value");
    }
    Token name = tokens.word("a location");
    Vocabulary.Extent extent = vocabulary.globals().get(name.text());
    if (extent == null) {
      throw name.error(
          "expected a number, or the name of a location, but found '" + name.text() + "'");
    }
    long index = tokens.at("[", "+") ? elementIndex() : 0;
    return extent.address() + index * extent.stride();
  }

  private long elementIndex() {
    boolean bracket = tokens.take().is("[");
    long index = tokens.number("an index");
    if (bracket) {
      tokens.expect("]", "after the index");
    }
    return index;
  }
}
