package rfx.lang.minic.condition;

import java.util.List;
import java.util.stream.Stream;
import rfx.program.Observable;
import rfx.program.Proposition;
import rfx.program.Proposition.Comparison;
import rfx.program.Question;
import rfx.program.Question.Quantifier;

/** Makes the questions that a text asks in other words than herd7's. */
public final class Asking {
  private Asking() {}

  /** A conjunction with none inside it. */
  public static Proposition all(List<? extends Proposition> parts) {
    List<Proposition> flat = parts.stream().flatMap(Asking::conjuncts).toList();
    return flat.size() == 1 ? flat.get(0) : new Proposition.All(flat);
  }

  private static Stream<Proposition> conjuncts(Proposition whole) {
    return whole instanceof Proposition.All all
        ? all.operands().stream().flatMap(Asking::conjuncts)
        : Stream.of(whole);
  }

  /** Whether, never or always: all of some things at once. */
  public static Question about(Quantifier quantifier, List<? extends Proposition> parts) {
    return new Question(quantifier, all(parts), Proposition.always(), List.of());
  }

  /** As in "the question is taken to be whether r1 == 0 can happen." */
  public static String describe(Question question) {
    return "the question is taken to be whether "
        + show(question.condition())
        + (question.quantifier() == Quantifier.FORALL ? " always holds." : " can happen.");
  }

  /** An outcome as C writes it. */
  public static String show(Proposition outcome) {
    return outcome.show(new Proposition.Notation(Asking::written, " && ", " || ", "!"));
  }

  private static String written(Comparison each) {
    String other =
        each.other().map(Observable::label).orElse(each.subject().type().show(each.value()));
    return each.subject().label()
        + (each.sign().equals("=") ? " == " : " " + each.sign() + " ")
        + other;
  }
}
