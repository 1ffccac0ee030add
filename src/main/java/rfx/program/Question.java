package rfx.program;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a file asks about its final states.
 *
 * @param condition the proposition inside the quantifier
 * @param filter only executions that end so count
 * @param shown what a state lists, in order
 * @param wholeArrays the arrays that it names as a whole, which herd7's log then lists so
 * @param assertion where the text asserts the condition, so that a state without it is a failure
 */
public record Question(
    Quantifier quantifier,
    Proposition condition,
    Proposition filter,
    List<Observable> shown,
    Set<String> wholeArrays,
    Optional<Span> assertion) {
  /** That of a file which asks nothing. */
  public static final Question NOTHING = listing(List.of());

  /** What is asked of the condition. */
  public enum Quantifier {
    EXISTS,
    NOT_EXISTS,
    FORALL
  }

  public Question(
      Quantifier quantifier, Proposition condition, Proposition filter, List<Observable> shown) {
    this(quantifier, condition, filter, shown, Set.of(), Optional.empty());
  }

  /** That of an assertion which is checked when all threads have ended. */
  public static Question asserting(Proposition claim, Span place) {
    return new Question(
        Quantifier.FORALL, claim, Proposition.always(), List.of(), Set.of(), Optional.of(place));
  }

  /** The variables that its assertion names, if it is one. */
  public Stream<Observable> asserted() {
    return assertion.isPresent() ? condition.observables() : Stream.empty();
  }

  /** The same question, whose states list other variables. */
  public Question showing(List<Observable> others) {
    return new Question(quantifier, condition, filter, others, wholeArrays, assertion);
  }

  /** No condition, only a list of states. */
  public static Question listing(List<Observable> shown) {
    return new Question(Quantifier.FORALL, Proposition.always(), Proposition.always(), shown);
  }

  public boolean hasCondition() {
    return !condition.isAlways();
  }

  /** The outcome that it is about: for {@code forall}, a counterexample. */
  public Proposition outcome() {
    return quantifier == Quantifier.FORALL && hasCondition()
        ? condition instanceof Proposition.Not not ? not.operand() : new Proposition.Not(condition)
        : condition;
  }
}
