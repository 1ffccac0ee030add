package rfx.litmus;

import java.util.List;
import rfx.model.Model;

/** A parsed C litmus test. */
public final class LitmusTest {
  public static final int DEFAULT_UNROLL = 2;

  /** What a test asks of its condition. */
  public enum Quantifier {
    EXISTS,
    NOT_EXISTS,
    FORALL
  }

  final Unit unit;
  private final String name;
  private final List<String> description;
  private final Quantifier quantifier;
  private final Proposition condition;
  private final Proposition filter;
  private final List<Observable> shown;

  LitmusTest(
      Unit unit,
      String name,
      List<String> description,
      Quantifier quantifier,
      Proposition condition,
      Proposition filter,
      List<Observable> shown) {
    this.unit = unit;
    this.name = name;
    this.description = List.copyOf(description);
    this.quantifier = quantifier;
    this.condition = condition;
    this.filter = filter;
    this.shown = shown;
  }

  /** Reads a test, or throws a {@link LitmusError}. */
  public static LitmusTest parse(String text) {
    return new TestParser(text).parse();
  }

  /**
   * Reads an outcome of this test, such as {@code 1:r0=1 /\ x=2}, or throws a {@link LitmusError}.
   */
  public Proposition outcome(String text) {
    Tokens tokens = new Tokens(new Lexer(text).rest());
    tokens.skipKeyword("exists");
    Proposition outcome = new ConditionParser(unit, tokens, true).proposition();
    if (!tokens.atEnd()) {
      throw tokens.expected("an operator such as /\\");
    }
    return outcome;
  }

  public String text() {
    return unit.text;
  }

  public String name() {
    return name;
  }

  /** The quoted texts of the header. */
  public List<String> description() {
    return description;
  }

  public Quantifier quantifier() {
    return quantifier;
  }

  /** The proposition inside the quantifier. */
  public Proposition condition() {
    return condition;
  }

  /** The outcome that the test is about: for {@code forall}, a counterexample. */
  public Proposition question() {
    return quantifier == Quantifier.FORALL && !condition.equals(Proposition.always())
        ? new Proposition.Not(condition)
        : condition;
  }

  public Proposition filter() {
    return filter;
  }

  /** What a state lists, in order. */
  public List<Observable> shown() {
    return shown;
  }

  public Memory memory() {
    return unit.memory;
  }

  public List<String> notices() {
    return List.copyOf(unit.notices);
  }

  public int lineAt(int offset) {
    return unit.lineAt(offset);
  }

  /** RC11 for a test with seq_cst accesses, else RC20. */
  public Model usualModel() {
    return unit.threads.stream().anyMatch(ThreadCode::hasScAccess) ? Model.RC11 : Model.RC20;
  }
}
