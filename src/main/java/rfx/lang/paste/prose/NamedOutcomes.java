package rfx.lang.paste.prose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rfx.lang.minic.condition.ConditionParser;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.Lexer;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.Words;
import rfx.program.Observable;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.program.Proposition.Comparison;
import rfx.program.Question;
import rfx.program.Question.Quantifier;
import rfx.program.SourceFile;

/** Finds the outcomes that a clause asks about, in signs or in words. */
final class NamedOutcomes {
  private static final String[] ASKING =
      "allow disallow forbid possible impossible outcome result exists forall observ question never always produce behavio guarantee"
          .split(" ");
  private static final String[] AND = {"and", "but", "yet", "while", "&&", "∧", "/\\", ",", ";"};
  private static final String[] OR = {"or", "||", "∨", "\\/"};
  private static final String[] IF =
      "if when whenever given suppose assume assuming once".split(" ");
  private static final String[] NOT = {"!", "~", "¬"};
  private static final String[] MODALS =
      "must can could may might will always never guaranteed".split(" ");

  private final Clause clause;
  private final Words words;
  private final Vocabulary vocabulary;
  private final List<Equation> equations;

  NamedOutcomes(Clause clause, Vocabulary vocabulary) {
    this.clause = clause;
    this.vocabulary = vocabulary;
    words = clause.words();
    Set<String> known =
        vocabulary.observables().stream()
            .map(each -> each.name().split("[.\\[]", 2)[0])
            .collect(Collectors.toSet());
    equations = Equation.allIn(words, known::contains);
  }

  /** Whether the clause is a question about values, whether or not rfx can tell which. */
  boolean asksAboutValues() {
    return words.has("?") && !equations.isEmpty();
  }

  private boolean asks() {
    boolean bare =
        (words.has("==") || !clause.commented())
            && words
                .indices()
                .allMatch(
                    at ->
                        Equation.covers(equations, at)
                            || !words.isName(at)
                            || words.says(at, AND)
                            || words.says(at, OR));
    boolean labelled =
        !clause.commented() && !equations.isEmpty() && words.is(equations.get(0).start() - 1, ":");
    return bare
        || labelled
        || words.mentions("?", "can", "could", "may", "must", "end")
        || clause.hasWordLike(ASKING);
  }

  /** None if it mentions a register that they would leave out. */
  List<Question> questions() {
    if (!asks()) {
      return List.of();
    }
    if (equations.isEmpty()) {
      return bothRead().map(this::question).stream().toList();
    }
    List<List<Equation>> runs = runs();
    List<Proposition> outcomes = runs.stream().flatMap(run -> proposition(run).stream()).toList();
    if (outcomes.size() < runs.size() || words.any(this::isLeftOut) || !isAboutEndings(outcomes)) {
      return List.of();
    }
    boolean leads = leadsWithIf();
    if (outcomes.size() == 2
        && Collections.disjoint(subjects(outcomes.get(0)), subjects(outcomes.get(1)))) {
      Words gap = between(runs.get(0).get(runs.get(0).size() - 1), runs.get(1).get(0));
      if (leads || gap.mentions(IF)) {
        return List.of(conditional(outcomes.get(leads ? 0 : 1), outcomes.get(leads ? 1 : 0)));
      }
      if (gap.mentions("and", "but", "while")
          && !gap.mentions("or", "not", "never", "nor")
          && words.has("?")) {
        return List.of(question(all(outcomes)));
      }
    }
    return leads && outcomes.size() == 1 && !words.has("?")
        ? List.of()
        : outcomes.stream().map(this::question).toList();
  }

  /** Whether the first equation is a premise, as in "Afterwards, if r1 == 1, …". */
  private boolean leadsWithIf() {
    int first = equations.get(0).start();
    return words.says(0, IF) || (words.says(first - 1, IF) && words.is(first - 2, ","));
  }

  private static Set<Observable> subjects(Proposition outcome) {
    return outcome.observables().collect(Collectors.toSet());
  }

  private Words between(Equation first, Equation second) {
    return words.part(first.end(), second.start());
  }

  /** The equations that only "and", "or" and their signs join. */
  private List<List<Equation>> runs() {
    List<List<Equation>> runs = new ArrayList<>();
    Equation last = null;
    for (Equation each : equations) {
      Words all = last == null ? Words.NONE : between(last, each);
      Words gap = all.says(0, "in") && all.says(1, "thread") ? all.from(3) : all;
      boolean concludes =
          leadsWithIf()
              && gap.toString().equals(",")
              && words.part(each.start(), each.end()).mentions(MODALS);
      if (last == null
          || concludes
          || gap.any(
              at ->
                  !gap.says(at, AND)
                      && !gap.says(at, OR)
                      && !gap.is(at, NOT)
                      && !gap.is(at, "(", ")"))) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(each);
      last = each;
    }
    return runs;
  }

  /** A run in the syntax of conditions, whose parser knows the precedence and the names. */
  private Optional<Proposition> proposition(List<Equation> run) {
    int start = run.get(0).start();
    while (words.is(start - 1, "(") || words.is(start - 1, NOT)) {
      start--;
    }
    StringBuilder text = new StringBuilder();
    int depth = 0;
    for (Equation each : run) {
      Words gap = words.part(start, each.start());
      String joint = text.isEmpty() ? "" : gap.mentions(OR) ? " || " : " && ";
      for (Token sign : gap.list()) {
        if (sign.is(")") && depth > 0) {
          depth--;
          text.append(')');
        } else if (sign.is("(") || sign.is(NOT)) {
          depth += sign.is("(") ? 1 : 0;
          text.append(joint).append(sign.text());
          joint = "";
        }
      }
      String value =
          each.address() == null ? String.valueOf(each.value()) : "&" + each.address().text();
      text.append(joint)
          .append(
              each.subjects().stream()
                  .map(subject -> nameOf(subject) + each.sign() + " " + value)
                  .collect(Collectors.joining(" && ", "(", ")")));
      start = each.end();
    }
    SourceFile condition = new SourceFile("question", text + ")".repeat(depth));
    try {
      return Optional.of(
          all(
              List.of(
                  new ConditionParser(
                          Tokens.from(condition, new Lexer(condition), 0), vocabulary, null)
                      .proposition())));
    } catch (ProgramError notAnOutcome) {
      return Optional.empty();
    }
  }

  /** A conjunction with none inside it. */
  static Proposition all(List<Proposition> parts) {
    List<Proposition> flat = parts.stream().flatMap(NamedOutcomes::conjuncts).toList();
    return flat.size() == 1 ? flat.get(0) : new Proposition.All(flat);
  }

  private static Stream<Proposition> conjuncts(Proposition whole) {
    return whole instanceof Proposition.All all
        ? all.operands().stream().flatMap(NamedOutcomes::conjuncts)
        : Stream.of(whole);
  }

  /** What a thread "sees" of a location is what it reads, and not the final value. */
  private String nameOf(Words subject) {
    String name = subject.toString().replace(" ", "");
    boolean once =
        vocabulary.named(name + "_read").size() == 1 && vocabulary.named(name + "_read2").isEmpty();
    return speaksOfReads() && once ? name + "_read" : name;
  }

  private boolean speaksOfReads() {
    return words.any(
            at ->
                words.get(at).lowerCase().matches("(see|read|print|load)(s|n|ing|ed)?|saw")
                    && !words.is(at - 1, "."))
        || (clause.hasWordLike("observ") && clause.hasWordLike("thread"));
  }

  /** A write such as x = 1 is often named in passing, so memory alone needs a real question. */
  private boolean isAboutEndings(List<Proposition> outcomes) {
    List<Observable> named = outcomes.stream().flatMap(Proposition::observables).toList();
    boolean ends =
        words.mentions("exists", "forall", "end")
            || clause.hasWordLike("final", "result", "outcome");
    return named.stream().allMatch(NamedOutcomes::isRegister)
        || ends
        || (!speaksOfReads()
            && (named.stream().anyMatch(NamedOutcomes::isRegister) || words.has("==", "?")));
  }

  private static boolean isRegister(Observable variable) {
    return !variable.isMemory() || Variables.looksLikeRegister(variable.name());
  }

  /** The word "a" is a register only where no noun follows it. */
  private boolean isLeftOut(int at) {
    boolean article =
        words.says(at, "a", "i")
            && words.isName(at + 1)
            && !words.says(at + 1, "is", "be", "and", "or", "are", "equal", "equals");
    return !article
        && vocabulary.named(words.text(at)).stream().anyMatch(NamedOutcomes::isRegister)
        && equations.stream()
            .flatMap(each -> each.subjects().stream())
            .noneMatch(each -> each.has(words.text(at)));
  }

  /** As in "both threads read 0" of two registers, or "can it print 0?" of one. */
  private Optional<Proposition> bothRead() {
    List<Observable> registers =
        vocabulary.observables().stream().filter(NamedOutcomes::isRegister).toList();
    for (int at = 0; at < words.size(); at++) {
      int value = words.says(at + 2, "to") ? at + 4 : at + 3;
      boolean both =
          registers.size() == 2
              && words.says(at, "both")
              && words.says(at + 1, "threads", "loads", "reads", "registers", "processors", "cores")
              && words.says(
                  value - 1, "read", "return", "see", "get", "load", "be", "print", "observe");
      boolean prints = registers.size() == 1 && words.has("?") && words.says(at, "print", "output");
      value = prints ? at + 1 : value;
      if ((both || prints) && Equation.isValue(words, value)) {
        long number = Equation.numberAt(words, value);
        return Optional.of(
            all(
                registers.stream()
                    .<Proposition>map(each -> Comparison.equal(each, number))
                    .toList()));
      }
    }
    return Optional.empty();
  }

  private boolean denies() {
    return clause.hasWordLike("forbid", "disallow", "impossible", "never", "cannot")
        || words.any(
            at ->
                words.says(at, "not", "~", "t")
                    && words.part(at + 1, at + 3).mentions("exists", "allowed", "possible", "be"));
  }

  private Quantifier quantifier() {
    if (!denies() && words.mentions("always", "must", "guaranteed", "guarantee", "forall")) {
      return Quantifier.FORALL;
    }
    return denies() && !words.has("?") ? Quantifier.NOT_EXISTS : Quantifier.EXISTS;
  }

  private Question question(Proposition outcome) {
    return new Question(quantifier(), outcome, Proposition.always(), List.of());
  }

  /** "If a, can b?" asks for both, and "if a, must b?" whether a can come without b. */
  private Question conditional(Proposition premise, Proposition conclusion) {
    boolean possibly = denies() || words.mentions("can", "could", "may", "might", "possible");
    return possibly && quantifier() != Quantifier.FORALL
        ? question(all(List.of(premise, conclusion)))
        : new Question(
            Quantifier.NOT_EXISTS,
            all(List.of(premise, conclusion.opposite())),
            Proposition.always(),
            List.of());
  }
}
