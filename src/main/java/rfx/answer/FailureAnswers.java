package rfx.answer;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import rfx.explain.outline.Step;
import rfx.explain.program.Advisor;
import rfx.explain.program.Explanation;
import rfx.explain.program.Extent;
import rfx.explain.program.RunTeller;
import rfx.explain.program.SafetyProofs;
import rfx.explain.program.WaitEndings;
import rfx.explore.Coverage;
import rfx.explore.Finding;
import rfx.explore.Outcomes;
import rfx.explore.Verification;
import rfx.explore.random.Plan;
import rfx.explore.random.Testing;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.Span;
import rfx.reason.Excerpt;
import rfx.reason.Interleaving;
import rfx.reason.Searches;
import rfx.reason.Witness;
import rfx.reason.proof.Claim;

/** Answers whether a program can fail: at all, in one way, or by a race at two places. */
record FailureAnswers(Searches searches) {
  private static final long SIDE_SEARCH = 2_000;

  Answer ofSafety() {
    Verification result = searches.verification();
    Question question = new Question.Safety();
    if (!result.findings().isEmpty()) {
      return fails(question, result.findings().get(0), result.coverage());
    }
    return result.coverage().isComplete() ? safe(question) : undecided(question);
  }

  Answer of(Question.Failure question) {
    if (question.kind() == Finding.Kind.RACE) {
      return ofRaces(question, pair -> true);
    }
    Outcomes.Search<Finding> search = find(question.kind());
    if (search.found().isPresent()) {
      return fails(question, search.found().get(), search.coverage());
    }
    if (!search.provesAbsence()) {
      return new Answer(searches, question, Ruling.UNDECIDED, search.coverage());
    }
    Verification result = searches.verification();
    if (result.findings().stream().anyMatch(finding -> !finding.threads().isEmpty())) {
      return masked(question);
    }
    Answer answer = new Answer(searches, question, Ruling.SAFE, search.coverage());
    if (question.kind() == Finding.Kind.HANG && result.executions() > 0) {
      return answer.because(this::neverHangs);
    }
    // What is left to fail is an assertion at the very end, which hides nothing.
    return result.findings().isEmpty()
        ? safe(question)
        : answer.because("No execution fails in this way.");
  }

  /** A program that has a race anywhere gets that instead. */
  Answer of(Question.Accesses question) {
    Span one = question.first();
    Span other = question.second();
    return ofRaces(
        question,
        pair ->
            (one.holdsStartOf(pair.first()) && other.holdsStartOf(pair.second()))
                || (other.holdsStartOf(pair.first()) && one.holdsStartOf(pair.second())));
  }

  /** The verification tells, unless it stopped at a failure of another kind. */
  private Outcomes.Search<Finding> find(Finding.Kind kind) {
    Verification result = searches.verification();
    List<Finding> found = result.findings().stream().filter(each -> each.kind() == kind).toList();
    return found.isEmpty() && !result.findings().isEmpty()
        ? searches.find(kind)
        : new Outcomes.Search<>(found, result.coverage());
  }

  private Answer ofRaces(Question question, Predicate<Claim.Race> wanted) {
    if (!searches.model().reportsRaces()) {
      String reason =
          " knows no data races: it gives a plain access a meaning too. Ask under cpp20 or rc11.";
      return new Answer(searches, question, Ruling.SILENT, unexplored())
          .because(searches.model().label() + reason);
    }
    Outcomes.Search<Finding> search = find(Finding.Kind.RACE);
    Coverage coverage = search.coverage();
    Advisor advisor = new Advisor(searches);
    if (search.found().isPresent()) {
      Answer answer = fails(question, search.found().get(), coverage);
      // A whole program must be safe after a fix; in a test, other outcomes are no fault.
      return searches.program().style().form() == Program.Form.PROGRAM
          ? answer
          : answer.advising(advisor::onRace);
    }
    if (!coverage.isComplete()) {
      return new Answer(searches, question, Ruling.UNDECIDED, coverage);
    }
    Answer answer = new Answer(searches, question, Ruling.SAFE, coverage).vacuous(vacuity());
    String summary = "No execution has a data race.";
    return answer
        .because(
            () -> new Explanation(summary, new SafetyProofs(searches, coverage).ofNoRace(wanted)))
        .advising(() -> answer.explanation().pictures().isEmpty() ? List.of() : advisor.onNoRace());
  }

  private Answer fails(Question question, Finding finding, Coverage coverage) {
    return searches.isOfAMachine()
        ? new MachineAnswers(searches).fails(question, finding, coverage)
        : fails(question, () -> plainest(Excerpt.of(finding)), coverage);
  }

  private Answer fails(Question question, Supplier<Finding> shown, Coverage coverage) {
    Supplier<Witness> witness = new Lazy<>(() -> Witness.of(shown.get(), searches.model()));
    return new Answer(searches, question, Ruling.FAILS, coverage)
        .because(() -> RunTeller.explain(searches, witness.get(), ""))
        .advising(new Advisor(searches)::onFailure)
        .shownBy(witness);
  }

  /**
   * The failure of a random run.
   *
   * @param interleaved the same failure in a run without weak memory, if there is one
   * @param plan one whose first run fails
   */
  Answer ofRandomRun(
      Finding finding, Supplier<Optional<Finding>> interleaved, Plan plan, Testing testing) {
    Question question = new Question.Safety();
    Answer answer =
        fails(question, () -> Excerpt.of(interleaved.get().orElse(finding)), unexplored());
    String summary =
        "Weak memory is not to blame: it also fails when the threads only take turns, as they do here.";
    Supplier<Explanation> why =
        () ->
            interleaved.get().filter(run -> run.run().omitted() > 0).isEmpty()
                ? answer.explanation()
                : answer.explanation().withSummary(summary);
    Advisor advisor = new Advisor(searches);
    return answer
        .retold(question, why)
        .advising(() -> advisor.onRandomFailure(plan, testing, interleaved.get().isPresent()));
  }

  /** The same failure in an interleaving, if one is near, so that weak memory is not blamed. */
  private Finding plainest(Finding found) {
    if (found.kind() == Finding.Kind.RACE || Interleaving.gives(found.run().execution())) {
      return found;
    }
    Searches interleavings = searches.under(Usual.INTERLEAVING).aside(SIDE_SEARCH);
    return interleavings
        .find(found.kind())
        .found()
        .filter(other -> other.spans().equals(found.spans()) && other.what().equals(found.what()))
        .filter(other -> other.threads().equals(found.threads()))
        .filter(other -> searches.allows(other.run().execution()))
        .orElse(found);
  }

  private Answer safe(Question question) {
    Verification result = searches.verification();
    Answer answer = new Answer(searches, question, Ruling.SAFE, result.coverage());
    return result.executions() == 0 || searches.isOfAMachine()
        ? answer
            .because(Extent.safe(searches.program(), result, searches.model()))
            .vacuous(vacuity())
        : answer.because(() -> whySafe(result)).advising(new Advisor(searches)::onSafety);
  }

  /** Why nothing can fail, if that is just for want of executions. */
  private String vacuity() {
    Verification result = searches.verification();
    String lack = searches.isOfAMachine() ? "runs to its end" : "meets the program's assumptions";
    return result.executions() == 0 && result.findings().isEmpty() ? "no execution " + lack : "";
  }

  private Explanation whySafe(Verification result) {
    List<Step> proofs = new SafetyProofs(searches, result.coverage()).ofSafety();
    return new Explanation(Extent.safe(searches.program(), result, searches.model()), proofs)
        .then(new WaitEndings(searches).ofLoopsAndCalls());
  }

  private Explanation neverHangs() {
    List<Step> steps = new WaitEndings(searches).ofAll();
    String remark = steps.isEmpty() ? " rfx met no loop, lock or call that waits." : "";
    return new Explanation("No execution leaves a thread waiting for ever." + remark, steps);
  }

  Answer masked(Question question) {
    String summary =
        "No execution fails in this way. But the program can fail in another way, which may hide this one, so mend that first.";
    boolean ofHang = question.equals(new Question.Failure(Finding.Kind.HANG));
    return new Answer(searches, question, Ruling.MASKED, searches.verification().coverage())
        .because(
            () -> new Explanation(summary, ofHang ? new WaitEndings(searches).ofAll() : List.of()));
  }

  Answer undecided(Question question) {
    Verification result = searches.verification();
    return new Answer(searches, question, Ruling.UNDECIDED, result.coverage())
        .because(Extent.soFar(result));
  }

  List<Claim.Race> conflicts() {
    return new SafetyProofs(searches, unexplored()).conflicts();
  }

  private Coverage unexplored() {
    return new Coverage(Coverage.End.FINISHED, searches.unroll(), List.of(), 0);
  }
}
