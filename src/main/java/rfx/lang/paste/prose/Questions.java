package rfx.lang.paste.prose;

import static rfx.graph.Execution.NONE;
import static rfx.lang.paste.prose.NamedOutcomes.all;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import rfx.lang.minic.condition.ConditionParser;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.outline.FinalAssertions;
import rfx.lang.paste.outline.Item;
import rfx.lang.paste.outline.Members;
import rfx.lang.paste.outline.Outline;
import rfx.lang.paste.outline.PastedThread;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Stretch;
import rfx.program.Observable;
import rfx.program.Proposition;
import rfx.program.Proposition.Comparison;
import rfx.program.Question;
import rfx.program.Question.Quantifier;
import rfx.program.Reading.Role;
import rfx.program.Span;

/**
 * Finds what a paste asks: in its final assertions, else in its prose, else in the values that
 * comments give its reads. Where the prose names several outcomes, it picks none.
 */
public final class Questions {
  private static final String WHY = "This is taken to be the question.";

  private record Asked(Question question, Clause clause) {}

  private final Layout layout;
  private final Outline outline;
  private final Setup setup;
  private final Vocabulary vocabulary;
  private final Assumptions assumptions;

  public Questions(
      Layout layout, Outline outline, Setup setup, Vocabulary vocabulary, Assumptions assumptions) {
    this.layout = layout;
    this.outline = outline;
    this.setup = setup;
    this.vocabulary = vocabulary;
    this.assumptions = assumptions;
  }

  public Optional<Question> find() {
    if (!outline.claims().isEmpty()) {
      return Optional.of(asserted());
    }
    // An execution whose assertion fails has no final state, so an outcome would hide it.
    Words code = outline.code();
    if (code.any(at -> code.text(at).matches("(debug_)?assert(_eq|_ne)?"))) {
      return Optional.empty();
    }
    return named(setup.rest(), vocabulary, assumptions, this::annotated);
  }

  static Optional<Question> named(
      List<Clause> clauses,
      Vocabulary vocabulary,
      Assumptions assumptions,
      Supplier<Optional<Question>> otherwise) {
    List<Asked> asked = new ArrayList<>();
    for (Clause clause : clauses) {
      NamedOutcomes named = new NamedOutcomes(clause, vocabulary);
      List<Question> found = named.questions();
      found.forEach(each -> asked.add(new Asked(each, clause)));
      if (found.isEmpty() && named.asksAboutValues()) {
        assumptions.notice(
            clause.words().span(),
            "rfx cannot tell which outcome this asks about; name one as in: Can r1 == 0 && r2 == 0?");
      }
    }
    // What is put as a question outranks what is only mentioned.
    List<Asked> direct = asked.stream().filter(each -> each.clause.isQuestion()).toList();
    return asked.isEmpty()
        ? otherwise.get()
        : inProse(direct.isEmpty() ? asked : direct, assumptions);
  }

  private Question asserted() {
    Members members = new Members(outline.code());
    List<Proposition> claims = new ArrayList<>();
    for (Item assertion : outline.claims()) {
      Words claim = members.flatten(FinalAssertions.claim(assertion));
      Tokens tokens = new Tokens(claim.list(), claim.span());
      claims.add(new ConditionParser(tokens, vocabulary, null).proposition());
      if (!tokens.atEnd()) {
        throw tokens.expected("&& or ||, since a final assertion can only compare variables");
      }
      assumptions.mark(
          assertion.words().span(), Role.QUESTION, "This is checked when all threads have ended.");
    }
    Words first = outline.claims().get(0).words();
    assumptions.notice(
        first.span(), "this assertion is taken to be about the state when all threads have ended.");
    return Question.asserting(all(claims), first.part(0, first.find(0, ";")).span());
  }

  private static Optional<Question> inProse(List<Asked> mentions, Assumptions assumptions) {
    Map<Set<Comparison>, Question> distinct = new LinkedHashMap<>();
    mentions.forEach(
        each ->
            distinct.putIfAbsent(
                each.question.condition().comparisons().collect(Collectors.toSet()),
                each.question));
    List<Question> asked = List.copyOf(distinct.values());
    List<Span> places = mentions.stream().map(each -> each.clause.words().span()).toList();
    if (asked.size() > 1) {
      assumptions.notice(
          places.get(0),
          "the text names several outcomes ("
              + asked.stream()
                  .limit(3)
                  .map(each -> show(each.condition()))
                  .collect(Collectors.joining("; "))
              + "), so none is taken as its question.");
      return Optional.empty();
    }
    Question question = asked.get(0);
    assumptions.notice(
        places.get(0),
        "the question is taken to be whether "
            + show(question.condition())
            + (question.quantifier() == Quantifier.FORALL ? " always holds." : " can happen."));
    places.forEach(place -> assumptions.mark(place, Role.QUESTION, WHY));
    return Optional.of(question);
  }

  /** Papers write the value of a read after it. Numbers after other lines too only label them. */
  private Optional<Question> annotated() {
    List<Proposition> values = new ArrayList<>();
    List<Span> places = new ArrayList<>();
    for (Stretch line : layout.threads().stream().flatMap(part -> part.code().stream()).toList()) {
      Words comment = line.comment().map(Stretch::asProse).orElse(Words.NONE);
      int value = comment.size() - (comment.last().is(";", "?", ".", "!") ? 2 : 1);
      Optional<Observable> register = registerSetBy(line.words());
      String name = register.map(Observable::name).orElse("");
      if (!Equation.isValue(comment, value)
          || comment
              .part(0, value)
              .any(
                  at ->
                      !Equation.isVerb(comment, at)
                          && !comment.is(at, name, "-", "->", "=>", "observes", "loads", "yields"))
          || comment.mentions("not", "never", "!=", "<", ">", "must", "always")) {
        continue;
      }
      if (register.isEmpty() && value == 0) {
        return Optional.empty();
      }
      if (register.isPresent()) {
        values.add(Comparison.equal(register.get(), Equation.numberAt(comment, value)));
        places.add(comment.span());
      }
    }
    if (values.isEmpty() || all(values).observables().distinct().count() < values.size()) {
      return Optional.empty();
    }
    assumptions.notice(
        "From the comments on the reads, the question is taken to be whether "
            + show(all(values))
            + " can happen.");
    places.forEach(place -> assumptions.mark(place, Role.QUESTION, WHY));
    return Optional.of(
        new Question(Quantifier.EXISTS, all(values), Proposition.always(), List.of()));
  }

  /** The register into which a line reads. */
  private Optional<Observable> registerSetBy(Words line) {
    int sign = line.find(0, "=", ":=", "←", "<-");
    if (line.isEmpty()
        || line.is(sign + 1, "<number>")
        || (sign == line.size() && !line.says(0, "mov"))) {
      return Optional.empty();
    }
    int thread =
        outline.threads().stream()
            .filter(each -> each.body().list().contains(line.get(0)))
            .mapToInt(PastedThread::number)
            .findFirst()
            .orElse(NONE);
    return vocabulary.named(line.text(line.says(0, "mov") ? 1 : sign - 1)).stream()
        .filter(
            each ->
                each.isMemory()
                    ? isResult(each.name())
                    : each.thread() == NONE || each.thread() == thread)
        .findFirst();
  }

  private boolean isResult(String global) {
    return outline.threads().stream().filter(each -> each.body().has(global)).count() == 1;
  }

  /** An outcome as C writes it. */
  public static String show(Proposition outcome) {
    return outcome.show(
        new Proposition.Notation(
            each ->
                each.subject().label()
                    + (each.sign().equals("=") ? " == " : " " + each.sign() + " ")
                    + each.other()
                        .map(Observable::label)
                        .orElse(each.subject().type().show(each.value())),
            " && ",
            " || ",
            "!"));
  }
}
