package rfx.lang.paste.prose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import rfx.lang.minic.condition.Asking;
import rfx.lang.minic.condition.ConditionParser;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.infer.Variables;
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
  private static final String ASKING =
      "?|can|could|may|must|end|allow*|disallow*|forbid*|possible*|impossible*|outcome*|result*|exists*|forall*"
          + "|observ*|question*|never*|always*|produce*|behavio*|guarantee*";
  private static final String AND = "and|but|yet|while|&&|∧|/\\|,|;";
  private static final String OR = "or|∨|\\/";
  private static final String IF = "if|when|whenever|given|suppose|assume|assuming|once";
  private static final String NOT = "!|~|¬";
  private static final String MODALS = "must|can|could|may|might|will|always|never|guaranteed";
  private static final String READING =
      "see|sees|seen|seeing|saw|read|reads|reading|print|prints|printing|printed|load|loads|loading|loaded";

  private final Clause clause;
  private final Words words;
  private final Vocabulary vocabulary;
  private final List<Equation> equations;

  NamedOutcomes(Clause clause, Vocabulary vocabulary) {
    this.clause = clause;
    this.vocabulary = vocabulary;
    words = clause.words();
    Set<String> known =
        vocabulary.observables().stream().map(Vocabulary::rootOf).collect(Collectors.toSet());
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
                .where("<name>")
                .allMatch(at -> Equation.covers(equations, at) || words.says(at, AND, OR));
    boolean labelled =
        !clause.commented() && !equations.isEmpty() && words.is(equations.get(0).start() - 1, ":");
    return bare || labelled || words.mentions(ASKING);
  }

  /** None if it mentions a register that they would leave out. */
  List<Question> questions() {
    if (!asks()) {
      return List.of();
    }
    if (equations.isEmpty()) {
      return bothRead();
    }
    List<List<Equation>> runs = runs();
    List<Proposition> outcomes = runs.stream().flatMap(run -> proposition(run).stream()).toList();
    if (outcomes.size() < runs.size() || words.any(this::isLeftOut) || !isAboutEndings(outcomes)) {
      return List.of();
    }
    boolean leads = leadsWithIf();
    if (outcomes.size() == 2
        && Collections.disjoint(
            outcomes.get(0).observables().toList(), outcomes.get(1).observables().toList())) {
      Words gap = gapBefore(runs.get(0).size());
      if (leads || gap.mentions(IF)) {
        return List.of(conditional(outcomes.get(leads ? 0 : 1), outcomes.get(leads ? 1 : 0)));
      }
      if (gap.mentions("and|but|while") && !gap.mentions("or|not|never|nor") && words.has("?")) {
        return List.of(Asking.about(quantifier(), outcomes));
      }
    }
    return leads && outcomes.size() == 1 && !words.has("?")
        ? List.of()
        : outcomes.stream().map(each -> Asking.about(quantifier(), List.of(each))).toList();
  }

  /** Whether the first equation is a premise, as in "Afterwards, if r1 == 1, …". */
  private boolean leadsWithIf() {
    return words.says(0, IF) || words.says(equations.get(0).start() - 2, ", " + IF);
  }

  private Words gapBefore(int equation) {
    return words.part(equations.get(equation - 1).end(), equations.get(equation).start());
  }

  /** The equations that only "and", "or" and their signs join. */
  private List<List<Equation>> runs() {
    List<List<Equation>> runs = new ArrayList<>();
    for (int start = 0, next = 1; next <= equations.size(); next++) {
      if (next == equations.size() || !isJoined(next)) {
        runs.add(equations.subList(start, next));
        start = next;
      }
    }
    return runs;
  }

  private boolean isJoined(int index) {
    Words gap = gapBefore(index).from(gapBefore(index).says(0, "in thread") ? 3 : 0);
    Equation next = equations.get(index);
    boolean concludes =
        leadsWithIf()
            && gap.toString().equals(",")
            && words.part(next.start(), next.end()).mentions(MODALS);
    return !concludes && gap.all(at -> gap.says(at, AND, OR, "||", NOT, "(|)"));
  }

  /** A run in the syntax of conditions, whose parser knows the precedence and the names. */
  private Optional<Proposition> proposition(List<Equation> run) {
    int start = run.get(0).start();
    while (words.is(start - 1, "(", NOT)) {
      start--;
    }
    StringBuilder text = new StringBuilder();
    int depth = 0;
    for (Equation each : run) {
      Words gap = words.part(start, each.start());
      String joint = text.isEmpty() ? "" : gap.mentions(OR, "||") ? " || " : " && ";
      for (int at = 0; at < gap.size(); at++) {
        if (gap.is(at, ")") && depth > 0) {
          depth--;
          text.append(')');
        } else if (gap.is(at, "(", NOT)) {
          depth += gap.is(at, "(") ? 1 : 0;
          text.append(joint).append(gap.text(at));
          joint = "";
        }
      }
      StringJoiner comparisons = new StringJoiner(" && ", joint + "(", ")");
      each.subjects()
          .forEach(
              subject -> comparisons.add(nameOf(subject) + each.sign() + " " + each.written()));
      text.append(comparisons);
      start = each.end();
    }
    try {
      Tokens tokens = Tokens.of(new SourceFile("question", text + ")".repeat(depth)));
      return Optional.of(new ConditionParser(tokens, vocabulary, null).proposition());
    } catch (ProgramError notAnOutcome) {
      return Optional.empty();
    }
  }

  /** What a thread "sees" of a location is what it reads, and not the final value. */
  private String nameOf(Words subject) {
    String name = subject.toString().replace(" ", "");
    boolean once =
        vocabulary.named(name + "_read").size() == 1 && vocabulary.named(name + "_read2").isEmpty();
    return speaksOfReads() && once ? name + "_read" : name;
  }

  private boolean speaksOfReads() {
    return words.any(at -> words.says(at, READING) && !words.is(at - 1, "."))
        || (words.mentions("observ*") && words.mentions("thread*"));
  }

  /** A write such as x = 1 is often named in passing, so memory alone needs a real question. */
  private boolean isAboutEndings(List<Proposition> outcomes) {
    List<Boolean> registers =
        outcomes.stream().flatMap(Proposition::observables).map(NamedOutcomes::isRegister).toList();
    return !registers.contains(false)
        || words.mentions("exists|forall|end|final*|result*|outcome*")
        || (!speaksOfReads() && (registers.contains(true) || words.has("==|?")));
  }

  private static boolean isRegister(Observable variable) {
    return !variable.isMemory() || Variables.looksLikeRegister(variable.name());
  }

  /** The word "a" is a register only where no noun follows it. */
  private boolean isLeftOut(int at) {
    boolean article =
        words.says(at, "a|i <name>") && !words.says(at + 1, "is|be|and|or|are|equal|equals");
    return !article
        && vocabulary.named(words.text(at)).stream().anyMatch(NamedOutcomes::isRegister)
        && equations.stream()
            .flatMap(each -> each.subjects().stream())
            .noneMatch(each -> each.has(words.text(at)));
  }

  /** As in "both threads read 0" of two registers, or "can it print 0?" of one. */
  private List<Question> bothRead() {
    List<Observable> registers =
        vocabulary.observables().stream().filter(NamedOutcomes::isRegister).toList();
    String both = "both threads|loads|reads|registers|processors|cores";
    for (int at = 0; at < words.size(); at++) {
      boolean read =
          registers.size() == 2
              && (words.says(at - 3, both) || words.says(at - 4, both + " to"))
              && words.says(at - 1, "read|return|see|get|load|be|print|observe");
      boolean printed =
          registers.size() == 1 && words.says(at - 1, "print|output") && words.has("?");
      if ((read || printed) && Equation.isValue(words, at)) {
        long number = Equation.numberAt(words, at);
        return List.of(
            Asking.about(
                quantifier(),
                registers.stream().map(each -> Comparison.equal(each, number)).toList()));
      }
    }
    return List.of();
  }

  private boolean denies() {
    return words.mentions(
        "forbid*|disallow*|impossible*|never*|cannot*",
        "not|~|t exists|allowed|possible|be",
        "not|~|t <any> exists|allowed|possible|be");
  }

  private Quantifier quantifier() {
    if (!denies() && words.mentions("always|must|guaranteed|guarantee|forall")) {
      return Quantifier.FORALL;
    }
    return denies() && !words.has("?") ? Quantifier.NOT_EXISTS : Quantifier.EXISTS;
  }

  /** "If a, can b?" asks for both, and "if a, must b?" whether a can come without b. */
  private Question conditional(Proposition premise, Proposition conclusion) {
    boolean possibly = denies() || words.mentions("can|could|may|might|possible");
    return possibly && quantifier() != Quantifier.FORALL
        ? Asking.about(quantifier(), List.of(premise, conclusion))
        : Asking.about(
            Quantifier.NOT_EXISTS, List.of(premise, Asking.all(List.of(conclusion)).opposite()));
  }
}
