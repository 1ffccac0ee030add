package rfx.answer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import rfx.answer.Possibilities.Possibility;
import rfx.explain.outline.Step;
import rfx.explain.program.Advisor;
import rfx.explain.program.Explanation;
import rfx.explain.program.Extent;
import rfx.explain.program.Neighbours;
import rfx.explain.program.Phrases;
import rfx.explain.program.Proofs;
import rfx.explain.program.RunTeller;
import rfx.explain.program.WaitEndings;
import rfx.explain.text.SiteNames;
import rfx.explain.text.Wording;
import rfx.explore.Coverage;
import rfx.explore.Finding;
import rfx.explore.Outcomes;
import rfx.explore.Run;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.reason.Interleaving;
import rfx.reason.Searches;
import rfx.reason.Witness;
import rfx.reason.fix.Fix;

/** Answers how a program can end, and what it can print. */
final class OutcomeAnswers {
  private static final long SIDE_SEARCH = 50_000;

  private final Searches searches;
  private final Phrases phrases;
  private final Supplier<Outcomes> outcomes;
  private final Supplier<Possibilities> states;

  OutcomeAnswers(Searches searches) {
    this.searches = searches;
    phrases = new Phrases(searches.program());
    outcomes = new Lazy<>(searches::outcomes);
    states = new Lazy<>(() -> Possibilities.ofStates(searches, outcomes));
  }

  Possibilities states() {
    return states.get();
  }

  Answer of(Question.Outcome question) {
    Proposition outcome = question.proposition();
    Outcomes.Search<Run> search = searches.find(outcome);
    Ruling ruling = question.ruled(Ruling.of(search), searches.program());
    Answer answer = new Answer(searches, question, ruling, search.coverage());
    if (!ruling.isDecided()) {
      return answer;
    }
    if (searches.isOfAMachine()) {
      return new MachineAnswers(searches).explained(answer, outcome);
    }
    if (!ruling.happens() && searches.find(Proposition.always()).provesAbsence()) {
      return answer.because(this::unfinished).vacuous("no execution runs to its end");
    }
    answer.advising(() -> new Advisor(searches).onOutcome(outcome, ruling.happens()));
    if (!ruling.happens()) {
      return answer.because(() -> forbidden(outcome, search.coverage()));
    }
    // An interleaving is the simplest witness, where there is one.
    Supplier<Outcomes.Search<Run>> interleaved =
        new Lazy<>(() -> searches.under(Usual.INTERLEAVING).aside(SIDE_SEARCH).find(outcome));
    Supplier<Witness> witness = new Lazy<>(() -> witnessOf(interleaved.get(), search.all().get(0)));
    return answer
        .because(() -> allowed(outcome, witness.get(), interleaved.get()))
        .shownBy(witness);
  }

  private Witness witnessOf(Outcomes.Search<Run> interleaved, Run otherwise) {
    Optional<Run> plain = interleaved.found().filter(run -> searches.allows(run.execution()));
    return Witness.ofOutcome(plain.orElse(otherwise), searches.model());
  }

  private Explanation allowed(
      Proposition outcome, Witness witness, Outcomes.Search<Run> interleaved) {
    String opening = "This execution ends with " + phrases.outcome(outcome) + ".";
    Explanation told = RunTeller.explain(searches, witness, opening);
    if (Interleaving.gives(witness.run().execution())) {
      return told;
    }
    String formally =
        interleaved.provesAbsence() && !interleaved.coverage().isBounded()
            ? "It could not happen if the threads simply took turns (an interleaving)."
            : "The execution that shows it is no interleaving of the threads.";
    return told.withSummary((told.summary() + " " + formally).strip())
        .then(new Neighbours(searches, outcome).ofAllowed(witness.slice()));
  }

  private Explanation forbidden(Proposition outcome, Coverage coverage) {
    Explanation proof =
        new Proofs(searches.program(), searches.model(), coverage).ofOutcome(outcome);
    return proof
        .withSummary(proof.summary() + stop().map(OutcomeAnswers::warning).orElse(""))
        .then(new Neighbours(searches, outcome).ofForbidden());
  }

  private static String warning(Finding stop) {
    return " Beware that the program can %s %s: such an execution never ends and has no outcome, even if its variables hold these values."
        .formatted(
            stop.kind() == Finding.Kind.HANG ? "hang" : "fail",
            SiteNames.place(stop.spans().get(0)));
  }

  /** Why no execution has any outcome at all. */
  private Explanation unfinished() {
    Optional<Finding> stop = stop();
    if (stop.isEmpty()) {
      return Explanation.of(
          "None meets the program's assumptions, so every other outcome is forbidden too.");
    }
    return RunTeller.explain(searches, Witness.of(stop.get(), searches.model()), "")
        .withSummary("So every other outcome is forbidden too. Here is what stops one of them.");
  }

  /** A failure that keeps an execution from ending. A race does not. */
  private Optional<Finding> stop() {
    try {
      return searches.aside(SIDE_SEARCH).pastFailures().findings().stream()
          .filter(finding -> finding.kind() != Finding.Kind.RACE && !finding.threads().isEmpty())
          .findFirst();
    } catch (ProgramError beyondAFailure) {
      return Optional.empty();
    }
  }

  /** Explains the most surprising ending, or else one that only the program's orders keep out. */
  Answer ofEndings() {
    Optional<Answer> telling =
        states().firstWeak().or(this::keptOut).map(each -> of((Question.Outcome) each));
    Ruling ruling = states().complete() ? Ruling.ALLOWED : Ruling.UNDECIDED;
    return new Answer(searches, new Question.Endings(), ruling, outcomes.get().coverage())
        .because(() -> endings(telling))
        .advising(() -> telling.map(Answer::advice).orElse(List.of()));
  }

  private Optional<Question> keptOut() {
    return keptOutBy(IntStream.range(0, searches.program().knobs().size()).boxed().toList());
  }

  /** A final state that the program would have only if some of its orders were relaxed. */
  Optional<Question> keptOutBy(Collection<Integer> knobs) {
    if (searches.isOfAMachine() || !states().complete()) {
      return Optional.empty();
    }

    List<Question> own = states().all().stream().map(Possibility::question).toList();
    return withRelaxed(knobs).states().stream()
        .<Question>map(state -> Question.Outcome.of(searches.program(), state))
        .filter(state -> !own.contains(state))
        .findFirst();
  }

  Outcomes withRelaxed(Collection<Integer> knobs) {
    Program weaker = Fix.relaxing(searches.program(), knobs).applied();
    return searches.of(weaker).aside(SIDE_SEARCH).outcomes();
  }

  private Explanation endings(Optional<Answer> telling) {
    List<Step> steps = new ArrayList<>();
    if (telling.isPresent() && !telling.get().ruling().happens()) {
      String absent = phrases.outcome(((Question.Outcome) telling.get().question()).proposition());
      String text =
          "It cannot end with " + absent + ", although it could if every order were relaxed. ";
      steps.add(Step.remark("What cannot happen", text + telling.get().explanation().summary()));
    }
    telling.ifPresent(answer -> steps.addAll(answer.explanation().steps()));
    if (!searches.isOfAMachine() && searches.verification().findings().isEmpty()) {
      steps.addAll(new WaitEndings(searches).ofLoopsAndCalls());
    }
    int ways = states().all().size();
    if (!states().complete()) {
      return new Explanation(
          "The search did not finish. It found "
              + Wording.count(ways, "way")
              + " to end, and there may be more.",
          steps);
    }
    long weak = states().all().stream().filter(Possibility::weak).count();
    String some =
        weak == 0 ? "none of them needs" : weak == 1 ? "one of them needs" : weak + " of them need";
    String summary =
        "It can end in " + Wording.count(ways, "way") + ", and " + some + " weak memory.";
    return new Explanation(ways == 1 ? "It always ends in the same way." : summary, steps);
  }

  Answer of(Question.Output question) {
    Outcomes.Search<Run> search = searches.printing(question.printed());
    Optional<Run> run = search.found();
    Ruling ruling = Ruling.ofOutcome(run.isPresent(), search.provesAbsence());
    Answer answer = new Answer(searches, question, ruling, search.coverage());
    String prints = " prints " + Phrases.printed(question.printed()) + ".";
    if (run.isEmpty()) {
      return answer.because(
          ruling.isDecided() ? "No execution" + prints : Extent.limit(search.coverage()));
    }
    return answer.because(
        () ->
            RunTeller.explain(
                searches,
                Witness.ofOutcome(run.get(), searches.model()),
                "This execution" + prints));
  }
}
