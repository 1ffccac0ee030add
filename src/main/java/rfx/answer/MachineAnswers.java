package rfx.answer;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import rfx.explain.machine.Allowed;
import rfx.explain.machine.EditAdvisor;
import rfx.explain.machine.Forbidden;
import rfx.explain.machine.Racy;
import rfx.explain.outline.Step;
import rfx.explain.program.Advice;
import rfx.explain.program.Explanation;
import rfx.explore.Coverage;
import rfx.explore.Finding;
import rfx.explore.Outcomes;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.reason.Searches;

/** Answers questions about a kernel or assembly test. */
record MachineAnswers(Searches searches) {
  /** Gives a decided answer about an outcome its reasons and its advice. */
  Answer explained(Answer answer, Proposition outcome) {
    EditAdvisor advisor = new EditAdvisor(searches);
    if (!answer.ruling().happens()) {
      return answer
          .because(() -> new Forbidden(searches).of(outcome))
          .advising(() -> advisor.weakenings(outcome));
    }
    Supplier<Allowed> allowed = new Lazy<>(() -> Allowed.of(searches, outcome));
    Advice none = Advice.noFix("No barrier can forbid it, since it needs no weak memory.");
    return answer
        .because(() -> allowed.get().explanation())
        .advising(() -> allowed.get().interleaves() ? List.of(none) : advisor.fixes(outcome));
  }

  /** What a line orders, and why the outcome or the race that is asked about happens anyway. */
  Optional<String> despite(Span place, Question question) {
    if (question instanceof Question.Outcome outcome) {
      return Allowed.of(searches, outcome.proposition()).despite(place);
    }
    return isOfRaces(question)
        ? Racy.first(searches).flatMap(race -> race.despite(place))
        : Optional.empty();
  }

  private static boolean isOfRaces(Question question) {
    return question instanceof Question.Safety
        || question.equals(new Question.Failure(Finding.Kind.RACE));
  }

  Answer ofFailure(Question question) {

    if (question instanceof Question.Failure failure && failure.kind() != Finding.Kind.HANG) {
      return of(question, failure.kind());
    }
    throw new ProgramError(
        Span.LIBRARY,
        "of a kernel or assembly test, rfx explains only outcomes, data races and what a line does for them");
  }

  private Answer of(Question question, Finding.Kind kind) {
    boolean races = kind == Finding.Kind.RACE;
    Outcomes.Search<Finding> search = searches.find(kind);
    if (races && !searches.model().reportsRaces()) {
      return new Answer(searches, question, Ruling.SILENT, search.coverage())
          .because(
              searches.model().label() + " knows no data races: it gives every access a meaning.");
    }
    if (search.found().isPresent()) {
      return fails(question, search.found().get(), search.coverage());
    }
    Answer answer =
        new Answer(searches, question, Ruling.of(search).asFailure(), search.coverage());
    String summary =
        switch (kind) {
          case RACE -> "No execution has a data race.";
          case ASSERTION -> "No execution fails an assertion.";
          default -> "No execution uses an address that is no location's.";
        };
    return search.provesAbsence() ? answer.because(summary) : answer;
  }

  Answer fails(Question question, Finding found, Coverage coverage) {
    Answer answer = new Answer(searches, question, Ruling.FAILS, coverage);
    return switch (found.kind()) {
      case RACE -> answer.because(this::race).advising(new EditAdvisor(searches)::fixesOfRaces);
      case ASSERTION -> explained(answer, searches.program().question().outcome());
      default ->
          answer.because("On line " + found.spans().get(0).line() + ", " + found.what() + ".");
    };
  }

  private Explanation race() {
    Step otherwise = Step.remark("The race", "It lies too deep in the search to show.");
    return Explanation.of(
        "There is a data race, so the model promises nothing about the outcomes.",
        Racy.first(searches).map(Racy::step).orElse(otherwise));
  }
}
