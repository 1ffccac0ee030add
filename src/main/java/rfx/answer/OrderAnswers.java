package rfx.answer;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rfx.explain.outline.Step;
import rfx.explain.program.Explanation;
import rfx.explain.program.OrderTeller;
import rfx.explore.Coverage;
import rfx.explore.Finding;
import rfx.explore.Outcomes;
import rfx.explore.Run;
import rfx.graph.Pair;
import rfx.model.MemoryModel;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.reason.NearestPath;
import rfx.reason.PlaceOrder;
import rfx.reason.Searches;

/** Answers whether one place happens before another: always, sometimes or never. */
record OrderAnswers(Searches searches, Question.Before question) {
  Answer answer() {
    Outcomes.Search<Run> ordered = find(true);
    Outcomes.Search<Run> unordered = find(false);
    boolean sometimes = ordered.found().isPresent();
    boolean notAlways = unordered.found().isPresent();
    // The search that found nothing is the one that had to see everything.
    Coverage coverage = (sometimes ? unordered : ordered).coverage();
    if (!(sometimes && notAlways) && !coverage.isComplete()) {
      return new Answer(searches, question, Ruling.UNDECIDED, coverage);
    }
    if (!sometimes && !notAlways) {
      return withoutBoth(coverage);
    }
    Ruling ruling = !sometimes ? Ruling.NEVER : notAlways ? Ruling.SOMETIMES : Ruling.ALWAYS;
    return new Answer(searches, question, ruling, coverage)
        .because(() -> explain(ruling, ordered.found(), unordered.found()));
  }

  /** Events of the two places that are in that order in a run, or else that are not. */
  private Optional<Pair> pairIn(Run run, boolean ordered) {
    return PlaceOrder.pairIn(run, searches.model(), question.first(), question.second(), ordered);
  }

  /** Among the complete executions, and then those in which the program was seen to fail. */
  private Outcomes.Search<Run> find(boolean ordered) {
    Predicate<Run> shows = run -> pairIn(run, ordered).isPresent();
    Outcomes.Search<Run> search = searches.find(question.ending(), shows);
    if (!search.provesAbsence() || isNarrowed()) {
      return search;
    }
    List<Run> failing = failures().map(Finding::run).filter(shows).toList();
    return new Outcomes.Search<>(failing, search.coverage());
  }

  private boolean isNarrowed() {
    return !question.ending().equals(Proposition.always());
  }

  private Stream<Finding> failures() {
    return searches.verification().findings().stream();
  }

  private Answer withoutBoth(Coverage coverage) {
    for (Span place : question.places()) {
      Predicate<Run> runs = run -> !PlaceOrder.operationsAt(run, place).isEmpty();
      if (searches.find(Proposition.always(), runs).found().isEmpty()) {
        String pattern =
            "In no complete execution does %s do anything that another thread could see. Ask about a line with a shared access, a lock, a spawn or a join.";
        return new Answer(searches, question, Ruling.UNDECIDED, coverage)
            .because(pattern.formatted(place.where()));
      }
    }
    String subject = isNarrowed() ? "No execution that ends so" : "No complete execution";
    String lines = question.first().equals(question.second()) ? "that line twice." : "both lines.";
    return new Answer(searches, question, Ruling.NEVER, coverage)
        .because(subject + " runs " + lines)
        .vacuous("the two never both run");
  }

  private Explanation explain(Ruling ruling, Optional<Run> ordered, Optional<Run> unordered) {
    MemoryModel model = searches.model();
    Run last = unordered.or(() -> ordered).orElseThrow();
    String summary =
        switch (ruling) {
          case ALWAYS -> "It does whenever both lines run.";
          case NEVER ->
              PlaceOrder.pairIn(last, model, question.second(), question.first(), true).isPresent()
                  ? "It can even be the other way round."
                  : "One line may run earlier by the clock, but it happens before another only if something orders the two.";
          default ->
              pairIn(ordered.orElseThrow(), false).isPresent()
                  ? "The lines run more than once, or do several things, and only some of those are in that order."
                  : "It does in some executions, and not in others.";
        };
    if (ruling != Ruling.SOMETIMES
        && !isNarrowed()
        && failures().anyMatch(finding -> finding.kind() != Finding.Kind.RACE)) {
      summary += " The program can fail, and of the executions that do, only one was looked at.";
    }
    Set<Integer> firsts = threadsAt(last, question.first());
    Set<Integer> seconds = threadsAt(last, question.second());
    if (firsts.size() + seconds.size() > 2 && !Collections.disjoint(firsts, seconds)) {
      summary +=
          " Several threads run these lines, so only pairs from different threads are compared.";
    }
    MemoryModel source = NearestPath.modelOfHb(model);
    if (!source.equals(model)) {
      summary +=
          " Happens-before is here that of %s, on the executions that %s allows."
              .formatted(source.label(), model.label());
    }
    return new Explanation(summary, tell(ordered, true)).then(tell(unordered, false));
  }

  private static Set<Integer> threadsAt(Run run, Span place) {
    return PlaceOrder.operationsAt(run, place).stream()
        .map(operation -> run.execution().threadOf(operation.from()))
        .collect(Collectors.toSet());
  }

  private List<Step> tell(Optional<Run> run, boolean ordered) {
    return run.isEmpty()
        ? List.of()
        : OrderTeller.tell(searches, run.get(), pairIn(run.get(), ordered).orElseThrow());
  }
}
