package rfx.answer;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import rfx.explain.outline.Step;
import rfx.explain.program.Advice;
import rfx.explain.program.Explanation;
import rfx.explain.program.Phrases;
import rfx.explain.program.RunTeller;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.lang.Languages;
import rfx.program.Knob;
import rfx.program.Program;
import rfx.program.Span;
import rfx.reason.Searches;
import rfx.reason.Witness;
import rfx.reason.fix.Fix;

/** Answers what a line's fence or memory order does for another answer. */
record EffectAnswers(Searches searches, Answerer answerer, Span place) {
  private static final int SAMPLE = 20;

  Answer about(Question asked) {
    Question about = asked instanceof Question.Endings ? outcomeAtStake().orElse(asked) : asked;
    Answer base = answerer.ask(about);
    return base.retold(new Question.Effect(place, about), () -> explain(base));
  }

  /** An outcome that the line keeps out; else one that needs weak memory. */
  private Optional<Question> outcomeAtStake() {
    OutcomeAnswers outcomes = new OutcomeAnswers(searches);
    return outcomes.keptOutBy(knobs()).or(() -> outcomes.states().firstWeak());
  }

  private Explanation explain(Answer base) {
    if (searches.isOfAMachine() && base.ruling().isDecided()) {
      return ofInstructions(base);
    }
    if (base.question() instanceof Question.Endings && base.ruling().isDecided()) {
      String pattern =
          new OutcomeAnswers(searches).withRelaxed(knobs()).coverage().isComplete()
              ? "It makes no difference: the program has the same outcomes with %s relaxed."
              : "With %s relaxed, a short search finds no other outcome, but it does not finish.";
      return Explanation.of(say(pattern));
    }
    Optional<Witness> witness = base.witness();
    if (witness.isPresent()) {
      return RunTeller.onLine(searches, witness.get(), place);
    }
    return base.ruling().isDecided() && !base.isVacuous() ? holding(base) : base.explanation();
  }

  /** A sentence about the line. */
  private String say(String pattern) {
    return pattern.formatted(place.where());
  }

  /** An instruction has no order to turn down, so the edits of the advice stand in for that. */
  private Explanation ofInstructions(Answer base) {
    Explanation why = base.explanation();
    if (base.ruling().happens()) {
      Optional<String> effect = new MachineAnswers(searches).despite(place, base.question());
      return why.withSummary(
          effect.orElse(say("This happens with %s as it is written. ") + why.summary()));
    }
    for (Advice.Offer offer :
        base.advice().stream().flatMap(each -> each.offers().stream()).toList()) {
      if (offer.spans().stream().allMatch(place::holdsStartOf)) {
        Program changed = Languages.readAgain(searches.program(), offer.source());
        Answer weaker = new Answerer(searches.of(changed)).ask(base.question());
        if (weaker.ruling().happens()) {
          return restsOn(offer.text(), weaker, base, "");
        }
      }
    }
    return why.withSummary(
        say("rfx finds no weaker form of %s that changes the answer. Here is why it holds."));
  }

  /** Where nothing goes wrong: whether that is thanks to the line. */
  private Explanation holding(Answer base) {
    Set<Integer> knobs = knobs();
    Fix relaxed = Fix.relaxing(searches.program(), knobs);
    if (relaxed.modes().isEmpty()) {
      String pattern =
          knobs.isEmpty()
              ? "There is no fence or memory order on %s that could be weakened."
              : "The answer does not rest on an order on %s, which is as weak as it can be.";
      return base.explanation().withSummary(say(pattern));
    }
    String change = new Phrases(searches.program()).fix(relaxed);
    Answer weaker = after(relaxed, base);
    if (weaker.ruling().happens()) {
      return restsOn(change, weaker, base, enough(relaxed, base));
    }
    if (!weaker.ruling().isDecided()) {
      return Explanation.of(change + ", and rfx cannot tell. " + weaker.explanation().summary());
    }
    String same = change + ", and it stays the same, for the reason below.";
    return weaker.explanation().withSummary(say("The answer does not rest on %s. ") + same);
  }

  private Explanation restsOn(String change, Answer broken, Answer base, String remark) {
    Explanation why = broken.explanation();
    if (!broken.question().equals(base.question())) {
      String opening = say("The answer does not rest on %s, but the program needs it. ");
      return why.withSummary(opening + change + ", and a data race appears." + remark);
    }
    if (!base.explanation().steps().isEmpty()) {
      Step turn =
          Step.remark("As it is written", say("With %s as it is written, that cannot happen."));
      why = why.then(List.of(turn)).then(base.explanation().steps());
    }
    return why.withSummary(
        say("The answer rests on %s. ") + change + ", and the execution below appears." + remark);
  }

  /** The answer after a weakening; or if that stays and a race appears, the answer about races. */
  private Answer after(Fix weakening, Answer base) {
    Answerer weaker = new Answerer(searches.of(weakening.applied()));
    Answer answer = weaker.ask(base.question());
    if (answer.ruling().happens()) {
      return answer;
    }
    return weaker
        .races()
        .filter(races -> races.ruling().isWrong())
        .filter(races -> answerer.races().orElseThrow().ruling() == Ruling.SAFE)
        .orElse(answer);
  }

  /** Names a weaker order that would do, if the line has just one order. */
  private String enough(Fix relaxed, Answer base) {
    for (Fix fix : relaxed.milder()) {
      Ruling ruling = after(fix, base).ruling();
      if (ruling.isDecided() && !ruling.happens()) {
        String order = searches.program().style().nameOf(fix.changes().get(0).mode());
        return " For this answer, " + order + " would be enough.";
      }
    }
    return "";
  }

  /** The orders written on the line, and those of accesses that start there. */
  private Set<Integer> knobs() {
    Set<Integer> knobs = new TreeSet<>();
    List<Knob> all = searches.program().knobs();
    IntStream.range(0, all.size())
        .filter(knob -> !all.get(knob).isGap() && place.holdsStartOf(all.get(knob).span()))
        .forEach(knobs::add);
    for (Run run : searches.sample(SAMPLE).runs()) {
      run.events().stream()
          .filter(event -> event.knob() != Execution.NONE && place.holdsStartOf(event.span()))
          .forEach(event -> knobs.add(event.knob()));
    }
    return knobs;
  }
}
