package rfx.lang.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import rfx.lang.minic.condition.ConditionParser;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.TypeParser;
import rfx.program.Observable;
import rfx.program.Proposition;
import rfx.program.Question;
import rfx.program.Question.Quantifier;
import rfx.program.build.ProgramBuilder;

/** Parses what follows a test's threads: what a state lists, the filter and the condition. */
public final class Clauses {
  private final Tokens tokens;
  private final ConditionParser conditions;

  private Clauses(Tokens tokens, ProgramBuilder program) {
    this.tokens = tokens;
    conditions =
        new ConditionParser(
            tokens,
            Vocabulary.of(program),
            (span, text) -> program.notice(span.where() + ": " + text));
  }

  /**
   * The question of a program that has all its threads. It is given the names that nothing sets.
   */
  public static Question read(Tokens tokens, ProgramBuilder program) {
    Question question = new Clauses(tokens, program).question();
    Stream.concat(question.shown().stream(), question.filter().observables())
        .forEach(program::observable);
    return question;
  }

  private Question question() {
    TreeSet<Observable> shown = new TreeSet<>();
    List<Proposition> filters = new ArrayList<>();
    Proposition condition = Proposition.always();
    Quantifier quantifier = null;
    while (!tokens.atEnd()) {
      if (tokens.at("regions|scopes|levels :")) {
        skipToNextClause();
      } else if (tokens.skipKeyword("locations")) {
        locations(shown);
      } else if (tokens.skipKeyword("filter")) {
        filters.add(conditions.proposition());
      } else if (quantifier == null && tokens.skipKeyword("observed")) {
        quantifier = Quantifier.EXISTS;
        condition = observed();
      } else if (quantifier == null) {
        quantifier = quantifier();
        condition = conditions.proposition();
      } else if (tokens.skip("with")) {
        expectations();
      } else {
        throw tokens.expected("the end of the test, or an operator such as /\\");
      }
      tokens.skip(";");
    }
    condition.observables().forEach(shown::add);
    Proposition filter = filters.stream().reduce(Proposition::and).orElse(Proposition.always());
    quantifier = quantifier == null ? Quantifier.FORALL : quantifier;
    return new Question(
        quantifier,
        condition,
        filter,
        List.copyOf(shown),
        conditions.wholeArrays(),
        Optional.empty());
  }

  /** Regions and scopes mean something only to models of GPUs. */
  private void skipToNextClause() {
    do {
      tokens.take();
    } while (!tokens.atEnd()
        && !tokens.at("locations", "filter", "exists", "forall", "final", "observed", "~", "not")
        && !(tokens.at("(") && tokens.peek().startsLine() && tokens.peek(2).is(":", "=")));
  }

  private void locations(Set<Observable> shown) {
    tokens.expect("[", "after locations");
    while (!tokens.skip("]")) {
      shown.addAll(conditions.observables());
      if (TypeParser.startsAt(tokens, 0)) {
        TypeParser.base(tokens);
      }
      tokens.skip("*");
      tokens.skip(";", ",");
    }
  }

  private Quantifier quantifier() {
    boolean negated = tokens.skip("~", "!", "not");
    if (tokens.skipKeyword("exists")) {
      return negated ? Quantifier.NOT_EXISTS : Quantifier.EXISTS;
    }
    if (!negated && (tokens.skipKeyword("final") || tokens.at("("))) {
      return Quantifier.EXISTS;
    }
    if (negated || !tokens.skipKeyword("forall")) {
      throw tokens.expected(
          "another thread, or one of locations, filter, exists, ~exists and forall");
    }
    return Quantifier.FORALL;
  }

  /** States with {@code and} between them, of which any will do. */
  private Proposition observed() {
    List<Proposition> states = new ArrayList<>();
    do {
      List<Proposition> values = new ArrayList<>();
      while (!tokens.atEnd() && !tokens.at("and", "with")) {
        values.add(conditions.comparison());
        tokens.expect(";", "after each value of an observed state");
      }
      states.add(new Proposition.All(values));
    } while (tokens.skip("and"));
    return new Proposition.Any(states);
  }

  /** What each model is expected to say, which herd7 ignores too. */
  private void expectations() {
    do {
      do {
        tokens.word("a model's name");
      } while (tokens.skip("-", ".", "/"));
      tokens.expect(":", "after the model's name");
      quantifier();
    } while (tokens.skip(";") && !tokens.atEnd());
  }
}
