package rfx.lang.minic.condition;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Address;
import rfx.program.Observable;
import rfx.program.Operator;
import rfx.program.Proposition;
import rfx.program.Proposition.All;
import rfx.program.Proposition.Any;
import rfx.program.Proposition.Comparison;
import rfx.program.Proposition.Not;
import rfx.program.Scalar;
import rfx.program.Span;

/** Parses propositions about final states, in herd7's syntax or C's. */
public final class ConditionParser {
  private static final String SIGNS = "=|==|!=|<>|<|<=|>|>=";
  private static final String NAMED_VALUES = "true|false|NULL|nullptr|null";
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
    } while (and ? skipAnd() : tokens.skipKeyword("\\/|∨|or") || tokens.skip("||"));
    return operands.size() == 1 ? operands.get(0) : and ? new All(operands) : new Any(operands);
  }

  /** An outcome may be pasted from a list of states, with its semicolons. */
  private boolean skipAnd() {
    boolean listed = notices == null && tokens.skip(";|,") && !tokens.atEnd();
    return tokens.skipKeyword("/\\|&&|∧|and") || listed;
  }

  /** As in herd7, it binds tighter than a conjunction. */
  private Proposition implication() {
    Proposition premise = operand();
    return tokens.skip("=>")
        ? new Any(List.of(new Not(premise), tokens.nested(this::implication)))
        : premise;
  }

  private Proposition operand() {
    if (tokens.skip("~|!|¬|not")) {
      return new Not(tokens.nested(this::operand));
    }
    if (tokens.skip("(")) {
      Proposition inner = proposition();
      tokens.expect(")", "or an operator such as /\\");
      return inner;
    }
    return tokens.at("true|false") && !tokens.at("<any> " + SIGNS)
        ? truth(tokens.take().is("true"))
        : comparison();
  }

  private static Proposition truth(boolean holds) {
    return holds ? Proposition.always() : new Any(List.of());
  }

  /** A comparison, a chain of them as in {@code r1 = r2 = 0}, or a variable that is not 0. */
  public Proposition comparison() {
    Side left = side(!atNumber());
    if (!tokens.at(SIGNS)) {
      boolean ends = tokens.atEnd() || tokens.at(")|&&|/\\|\\/|∧|∨|and|or|=>|,|;", "||");
      if (notices != null || left.variables().size() != 1 || !ends) {
        throw tokens.expected(
            "= and a value, as in " + (vocabulary.litmus() ? "1:r0=1" : "r1 == 1"));
      }
      return new Comparison(left.variables().get(0), "!=", 0, Optional.empty());
    }
    List<Side> sides = new ArrayList<>(List.of(left));
    List<String> signs = new ArrayList<>();
    while (tokens.skip(SIGNS)) {
      signs.add(tokens.previous().text().replace("==", "=").replace("<>", "!="));
      if (left.variables().size() > 1 || tokens.at("{")) {
        return wholeArray(left.variables(), signs.get(0));
      }
      sides.add(side(atVariableAfter(left)));
    }
    Side last = sides.get(signs.size());
    boolean allEqual = signs.stream().allMatch("="::equals) && last.variables().isEmpty();
    List<Proposition> links = new ArrayList<>();
    for (int i = 0; i < signs.size(); i++) {
      links.add(compare(sides.get(i), signs.get(i), allEqual ? last : sides.get(i + 1)));
    }
    return links.size() == 1 ? links.get(0) : new All(links);
  }

  private Side side(boolean variable) {
    return new Side(tokens.peek(), variable ? observables() : List.of(), variable ? 0 : value());
  }

  private boolean atNumber() {
    return tokens.at("-|&|<number>", NAMED_VALUES) && !tokens.at("<number> :");
  }

  private boolean atVariableAfter(Side left) {
    String name = tokens.peek().text();
    boolean address =
        vocabulary.globals().containsKey(name)
            && !tokens.at("<any> " + SIGNS)
            && (vocabulary.litmus()
                || left.variables().stream().anyMatch(each -> each.type() == Scalar.POINTER));
    boolean known = !vocabulary.litmus() || !vocabulary.named(name).isEmpty();
    return !atNumber()
        && !address
        && (tokens.at("[|*", "<any> :") || (tokens.at("<name>") && known));
  }

  private Proposition compare(Side left, String sign, Side right) {
    if (left.variables().isEmpty() && right.variables().isEmpty()) {
      Operator operator = Operator.of(sign.equals("=") ? "==" : sign).orElseThrow();
      return truth(operator.apply(Scalar.I64, left.number(), right.number()) != 0);
    }
    if (left.variables().isEmpty()) {
      return compare(right, MIRRORED.getOrDefault(sign, sign), left);
    }
    if (left.variables().size() > 1 || right.variables().size() > 1) {
      throw right.first().error("name one element of the array, as in a[0]");
    }
    Observable subject = left.variables().get(0);
    Optional<Observable> other = right.variables().stream().findFirst();
    return new Comparison(subject, sign, asHeld(right.number(), subject.type()), other);
  }

  /** C compares -1 with an unsigned int as its largest value, and herd7 cuts a number to an int. */
  private long asHeld(long number, Scalar type) {
    boolean converts =
        type.isFloat()
            || (type == Scalar.U32 && number == (int) number)
            || (type == Scalar.I32 && vocabulary.litmus() && !Address.isGlobal(number));
    return converts ? type.convert(number, Scalar.I64) : number;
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
    if (MIRRORED.containsKey(sign)) {
      throw close.error("arrays are compared with = and != only");
    }
    return sign.equals("!=") ? new Not(new All(each)) : new All(each);
  }

  /** A register, a location, or all the elements of an array. */
  public List<Observable> observables() {
    boolean bracket = tokens.skip("[");
    tokens.skip("*");
    List<Observable> found = tokens.at("<any> :") ? List.of(register()) : unnumbered(bracket);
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
      String others = threads > 1 ? " to P" + (threads - 1) : " only";
      throw start.error("there is no thread " + thread + "; this test has P0" + others);
    }
    Token name = tokens.word("a register's name");
    for (Observable each : vocabulary.named(name.text())) {
      if (!each.isMemory() && (each.thread() == thread || each.thread() == NONE)) {
        return each;
      }
    }
    String owner = (vocabulary.litmus() ? "P" : "thread ") + thread;
    return unknown(name, thread, owner + " has no register " + name.text());
  }

  private List<Observable> unnumbered(boolean bracket) {
    boolean litmus = vocabulary.litmus();
    Token first =
        tokens.word(litmus ? "a register such as 1:r0, or a location such as x" : "a variable");
    String name = path(first);
    List<Observable> named = vocabulary.named(name);
    if (named.stream().anyMatch(Observable::isMemory)) {
      return named.stream().filter(Observable::isMemory).limit(1).toList();
    }
    if (!vocabulary.elementsOf(name).isEmpty()) {
      wholeArrays.add(name);
      return vocabulary.elementsOf(name);
    }
    if (name.equals(first.text() + "[0]") && !vocabulary.named(first.text()).isEmpty()) {
      return vocabulary.named(first.text()).subList(0, 1);
    }
    if (name.endsWith("]") && vocabulary.globals().containsKey(first.text())) {
      throw first.error(
          "%s has no element %s; declare it as in: int %1$s[4];"
              .formatted(first.text(), name.replaceAll(".*\\[|]", "")));
    }
    if (notices != null || bracket || named.isEmpty()) {
      String hint = named.isEmpty() ? "" : " (the register is " + named.get(0).label() + ")";
      return List.of(
          unknown(
              first, NONE, "there is no " + (litmus ? "location " : "variable ") + name + hint));
    }
    // Main's variable needs no number, even where a thread has one of the same name.
    List<Observable> bare = named.stream().filter(each -> each.thread() == NONE).toList();
    List<String> labels = named.stream().map(Observable::label).distinct().toList();
    if (bare.isEmpty() && labels.size() > 1) {
      throw first.error("several threads have " + name + "; write " + String.join(" or ", labels));
    }
    return (bare.isEmpty() ? named : bare).subList(0, 1);
  }

  /** A name with its members and indices, as in {@code queue.slots[1]}. */
  private String path(Token first) {
    StringBuilder name = new StringBuilder(first.text());
    while (tokens.at("[|::") || (tokens.at(".") && tokens.ahead().touches(1))) {
      Token sign = tokens.take();
      if (sign.is("[")) {
        name.append('[').append(index()).append(']');
      } else if (tokens.skip("load (")) {
        tokens.takeBrackets(); // A final value has no order.
      } else {
        name.append(sign.text()).append(tokens.take().text());
      }
    }
    return name.toString();
  }

  /** It takes the closing bracket too. */
  private long index() {
    long index = tokens.number("an index");
    tokens.expect("]", "after the index");
    return index;
  }

  /** Reads {@code 1:}, {@code P1:} or {@code T1:}. */
  public static int threadNumber(Tokens tokens) {
    Token token = tokens.take();
    if (!token.text().matches("[PTt]?\\d{1,6}")) {
      throw token.error("expected a thread's number before the colon, as in 1:r0");
    }
    tokens.take();
    return Integer.parseInt(token.text().substring(token.isWord() ? 1 : 0));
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
    if (!vocabulary.globals().containsKey(tokens.peek().text()) && tokens.skip(NAMED_VALUES)) {
      return tokens.previous().is("true") ? 1 : 0;
    }
    if (!tokens.skip("&") && !tokens.at("<name>")) {
      return tokens.signedNumber("a value");
    }
    Token name = tokens.word("a location");
    Vocabulary.Extent extent = vocabulary.globals().get(name.text());
    if (extent == null) {
      throw name.error(
          "expected a number, or the name of a location, but found '" + name.text() + "'");
    }
    long index = tokens.skip("[") ? index() : tokens.skip("+") ? tokens.number("an index") : 0;
    return extent.address() + index * extent.stride();
  }
}
