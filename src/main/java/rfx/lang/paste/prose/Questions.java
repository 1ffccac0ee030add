package rfx.lang.paste.prose;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import rfx.lang.minic.condition.Asking;
import rfx.lang.minic.condition.ConditionParser;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.outline.FinalAssertions;
import rfx.lang.paste.outline.Item;
import rfx.lang.paste.outline.Members;
import rfx.lang.paste.outline.Names;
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
public record Questions(Vocabulary vocabulary, Assumptions assumptions) {
  private record Asked(Question question, Clause clause) {}

  public Question find(Outline outline, Setup setup) {
    if (!outline.claims().isEmpty()) {
      return asserted(outline);
    }
    // An execution whose assertion fails has no final state, so an outcome would hide it.
    return outline.code().has(Item.ASSERTION)
        ? Question.NOTHING
        : named(setup.rest()).orElseGet(() -> annotated(outline));
  }

  private Question asserted(Outline outline) {
    Members members = new Members(outline.code());
    List<Proposition> claims = new ArrayList<>();
    for (Item assertion : outline.claims()) {
      Words claim = members.flatten(FinalAssertions.claim(assertion));
      Tokens tokens = new Tokens(claim.list(), claim.span());
      claims.add(new ConditionParser(tokens, vocabulary, null).proposition());
      tokens.expectEnd("&& or ||, since a final assertion can only compare variables");
      assumptions.mark(
          assertion.words().span(), Role.QUESTION, "This is checked when all threads have ended.");
    }
    Span first = outline.claims().get(0).words().before(";").span();
    assumptions.notice(
        first, "this assertion is taken to be about the state when all threads have ended.");
    return Question.asserting(Asking.all(claims), first);
  }

  /** Empty if the clauses name no outcome. */
  Optional<Question> named(List<Clause> clauses) {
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
        ? Optional.empty()
        : Optional.of(theOne(direct.isEmpty() ? asked : direct));
  }

  private Question theOne(List<Asked> mentions) {
    Map<Set<Comparison>, String> distinct = new LinkedHashMap<>();
    for (Asked each : mentions) {
      Proposition outcome = each.question.condition();
      distinct.putIfAbsent(outcome.comparisons().collect(Collectors.toSet()), Asking.show(outcome));
    }
    Asked first = mentions.get(0);
    if (distinct.size() > 1) {
      assumptions.notice(
          first.clause.words().span(),
          "the text names several outcomes (%s), so none is taken as its question."
              .formatted(String.join("; ", distinct.values().stream().limit(3).toList())));
      return Question.NOTHING;
    }
    assumptions.notice(first.clause.words().span(), Asking.describe(first.question));
    mentions.forEach(each -> mark(each.clause.words()));
    return first.question;
  }

  private void mark(Words question) {
    assumptions.mark(question.span(), Role.QUESTION, "This is taken to be the question.");
  }

  /** Papers write the value of a read after it. Numbers after other lines too only label them. */
  private Question annotated(Outline outline) {
    Map<Observable, Comparison> values = new LinkedHashMap<>();
    List<Words> comments = new ArrayList<>();
    for (Stretch line : outline.layout().threadLines().toList()) {
      Words comment = line.comment().map(Stretch::asProse).orElse(Words.NONE);
      int value = comment.size() - (comment.last().is(";", "?", ".", "!") ? 2 : 1);
      if (!Equation.isValue(comment, value) || comment.mentions("not|never|!=|<|>|must|always")) {
        continue;
      }
      Optional<Observable> register = registerSetBy(line.words(), outline.threads());
      if (register.isEmpty() && value == 0) {
        return Question.NOTHING;
      }
      if (register.isPresent() && onlyLinks(comment.part(0, value), register.get().name())) {
        values.put(
            register.get(), Comparison.equal(register.get(), Equation.numberAt(comment, value)));
        comments.add(comment);
      }
    }
    if (values.isEmpty() || values.size() < comments.size()) {
      return Question.NOTHING;
    }
    Question question = Asking.about(Quantifier.EXISTS, List.copyOf(values.values()));
    assumptions.notice("From the comments on the reads, " + Asking.describe(question));
    comments.forEach(this::mark);
    return question;
  }

  /** As in "r1 reads" or "=>". */
  private static boolean onlyLinks(Words words, String register) {
    return words.all(
        at ->
            words.says(at, Equation.VERBS, Equation.SIGNS)
                || words.is(at, register, "-|->|=>|observes|loads|yields"));
  }

  /** The register into which a line reads, or the global that only its thread uses. */
  private Optional<Observable> registerSetBy(Words line, List<PastedThread> threads) {
    int sign = line.find(0, Names.ASSIGNS);
    if (line.is(sign + 1, "<number>") || (sign == line.size() && !line.says(0, "mov"))) {
      return Optional.empty();
    }
    String name = line.text(line.says(0, "mov") ? 1 : sign - 1);
    List<PastedThread> users = threads.stream().filter(each -> each.body().has(name)).toList();
    int thread =
        users.stream()
            .filter(each -> each.body().list().contains(line.get(0)))
            .mapToInt(PastedThread::number)
            .findFirst()
            .orElse(NONE);
    List<Integer> own = List.of(NONE, thread);
    return vocabulary.named(name).stream()
        .filter(each -> each.isMemory() ? users.size() == 1 : own.contains(each.thread()))
        .findFirst();
  }
}
