package rfx.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.explain.outline.Step;
import rfx.explain.program.Advice;
import rfx.explain.program.Explanation;
import rfx.explain.program.Extent;
import rfx.explain.program.Phrases;
import rfx.explore.Coverage;
import rfx.explore.Finding;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Reading;
import rfx.program.Span;
import rfx.reason.Searches;
import rfx.reason.Witness;

/**
 * A model's ruling on a question. The reasons and the advice explore the program again, so each is
 * worked out when it is first wanted, and kept.
 */
public final class Answer {
  private final Searches searches;
  private final Question question;
  private final Ruling ruling;
  private final Coverage coverage;
  private final Supplier<List<String>> hardware;
  private Supplier<Explanation> explanation;
  private Supplier<List<Advice>> advice = List::of;
  private @Nullable Supplier<Witness> witness;
  private String vacuity = "";

  /** Until it is given other reasons, it says why the search did not finish. */
  Answer(Searches searches, Question question, Ruling ruling, Coverage coverage) {
    this.searches = searches;
    this.question = question;
    this.ruling = ruling;
    this.coverage = coverage;
    explanation = () -> Explanation.of(Extent.limit(coverage));
    hardware = new Lazy<>(() -> Hardware.notices(searches, this));
  }

  /** This and the next four complete an answer, before it is given out. */
  Answer because(Supplier<Explanation> reasons) {
    explanation = new Lazy<>(reasons);
    return this;
  }

  Answer because(String summary) {
    return because(() -> Explanation.of(summary));
  }

  Answer advising(Supplier<List<Advice>> edits) {
    advice = new Lazy<>(edits);
    return this;
  }

  Answer shownBy(Supplier<Witness> execution) {
    witness = execution;
    return this;
  }

  /** Takes a clause for the idle reason by which it holds. */
  Answer vacuous(String reason) {
    vacuity = reason;
    return this;
  }

  /** The same ruling and advice, as the answer to a question that wants other reasons. */
  Answer retold(Question other, Supplier<Explanation> reasons) {
    Answer answer = new Answer(searches, other, ruling, coverage);
    answer.witness = witness;
    return answer.because(reasons).advising(advice).vacuous(vacuity);
  }

  public Program program() {
    return searches.program();
  }

  public MemoryModel model() {
    return searches.model();
  }

  public Question question() {
    return question;
  }

  public Ruling ruling() {
    return ruling;
  }

  /** How far the search behind the ruling went. */
  public Coverage coverage() {
    return coverage;
  }

  /** Whether an execution past the loop bound could overturn it. One that was found stays found. */
  public boolean isBounded() {
    return coverage.isBounded()
        && ruling.isDecided()
        && (!ruling.happens() || ruling == Ruling.ALWAYS || question instanceof Question.Endings);
  }

  /** Whether it holds only because nothing gets as far as what was asked about. */
  public boolean isVacuous() {
    return !vacuity.isEmpty();
  }

  /** The execution that shows an outcome or a failure. Slow the first time. */
  public Optional<Witness> witness() {
    return Optional.ofNullable(witness).map(Supplier::get);
  }

  /** Slow the first time. */
  public Explanation explanation() {
    return explanation.get();
  }

  /** Fixes, or what the answer rests on. Slow the first time. */
  public List<Advice> advice() {
    return advice.get();
  }

  /** What to know about how the model treats this program. As slow as the explanation. */
  public List<String> notices() {
    return Stream.of(explanation().notices(model()), hardwareNotices(), gaps())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Those of the notices that say what a search which found nothing has not tried. */
  public List<String> gaps() {
    List<String> gaps = new ArrayList<>();
    if (ruling != Ruling.FAILS && ruling != Ruling.ALLOWED) {
      Extent.guesses(coverage).ifPresent(gaps::add);
    }
    if (ruling == Ruling.SAFE && program().reading().byClang()) {
      gaps.add(
          "Through clang, rfx tries only clang's order of operands and this standard library's own implementation.");
    }
    return gaps;
  }

  /** Those of the notices that need no explanation. */
  public List<String> hardwareNotices() {
    return hardware.get();
  }

  /** "Forbidden under RC11", or "Safe up to 2 rounds of the loop on line 4, under C++20". */
  public String headline() {
    boolean ofRaces =
        question.about() instanceof Question.Accesses
            || question.about().equals(new Question.Failure(Finding.Kind.RACE));
    String verdict =
        switch (ruling) {
          case SAFE -> ofRaces ? "No race" : ruling.word();
          case FAILS ->
              question instanceof Question.Accesses ? "The program has a race" : ruling.word();
          case MASKED -> "No " + question.label(program()) + " found";
          default -> ruling.word();
        };
    return verdict + " " + scope();
  }

  /** What follows the ruling's word: the model, and whatever takes from its worth. */
  public String scope() {
    List<Span> leftOut =
        program().reading().with(Reading.Role.LOCAL_WORK).stream().map(Reading.Part::span).toList();
    String condition =
        ", if the code left out on " + Phrases.places(leftOut) + " touches no shared memory";
    return (isBounded() ? Extent.bound(coverage) + ", " : "")
        + ("under " + model().label())
        + (isVacuous() ? ", but only because " + vacuity : "")
        + (leftOut.isEmpty() ? "" : condition);
  }

  /** The steps after one with the question and the answer, as a talk would have it. */
  public List<Step> slides() {
    String opening =
        question.text(program(), "it") + " " + headline() + ". " + explanation().summary();
    Step first = Step.remark(headline(), opening.strip());
    return Stream.concat(Stream.of(first), explanation().steps().stream()).toList();
  }
}
