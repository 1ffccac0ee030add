package rfx.answer;

import java.util.List;
import java.util.Optional;
import rfx.explain.machine.Forbidden;
import rfx.explain.outline.Step;
import rfx.explain.program.OutlineText;
import rfx.explain.program.Proofs;
import rfx.explain.run.Replay;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Progress;
import rfx.explore.Verification;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.reason.Searches;
import rfx.reason.Slice;
import rfx.reason.proof.Claim;

/**
 * Answers questions about a program under a model. Each call may explore it, so each throws a
 * {@link ProgramError} if an execution reaches something that rfx cannot run.
 */
public final class Answerer {
  private final Searches searches;
  private final OutcomeAnswers outcomes;
  private final FailureAnswers failures;

  public Answerer(Program program, MemoryModel model, Limits limits, Progress progress) {
    this(new Searches(program, model, limits, progress));
  }

  Answerer(Searches searches) {
    this.searches = searches;
    outcomes = new OutcomeAnswers(searches);
    failures = new FailureAnswers(searches);
  }

  public Answer ask(Question question) {
    if (question instanceof Question.Effect effect) {
      return new EffectAnswers(searches, this, effect.place()).about(effect.about());
    }

    if (question instanceof Question.Outcome outcome) {
      return outcomes.of(outcome);
    }
    if (question instanceof Question.Endings) {
      return outcomes.ofEndings();
    }
    if (question instanceof Question.Safety) {
      return failures.ofSafety();
    }
    if (searches.isOfAMachine()) {
      return new MachineAnswers(searches).ofFailure(question);
    }
    if (question instanceof Question.Output output) {
      return outcomes.of(output);
    }
    if (question instanceof Question.Failure failure) {
      return failures.of(failure);
    }
    if (question instanceof Question.Accesses accesses) {
      return failures.of(accesses);
    }
    return new OrderAnswers(searches, (Question.Before) question).answer();
  }

  /**
   * What the file is taken to ask: its own condition; else whether a litmus test races, or a
   * program can fail; and of a fragment that asserts nothing and cannot fail, how it can end.
   */
  public Question usualQuestion() {
    Program program = searches.program();
    if (program.question().hasCondition()) {
      return new Question.Outcome(program.question().outcome());
    }
    if (searches.isOfAMachine()) {
      if (races().filter(answer -> answer.ruling().isWrong()).isPresent()) {
        return new Question.Failure(Finding.Kind.RACE);
      }
      return outcomes.states().all().isEmpty()
          ? new Question.Outcome(Proposition.always())
          : new Question.Endings();
    }
    if (program.style().form() == Program.Form.LITMUS) {
      return new Question.Failure(Finding.Kind.RACE);
    }
    boolean onlyEnds =
        program.style().form() == Program.Form.FRAGMENT
            && !program.question().shown().isEmpty()
            && Proofs.assertionsOf(program).isEmpty()
            && failures.ofSafety().ruling() == Ruling.SAFE
            && verification().executions() > 0;
    return onlyEnds ? new Question.Endings() : new Question.Safety();
  }

  /** The answer about races, unless there can be none. A race makes any other answer moot. */
  public Optional<Answer> races() {
    return searches.model().reportsRaces() && searches.program().hasPlainAccess()
        ? Optional.of(ask(new Question.Failure(Finding.Kind.RACE)))
        : Optional.empty();
  }

  /** The search behind {@link Question.Safety}, with its counts and outputs. */
  public Verification verification() {
    return searches.verification();
  }

  /** The final states and the outputs that are worth listing beside an answer. */
  public List<Possibilities> possibilities(Answer answer) {
    Question question = answer.question();
    if (question.equals(new Question.Failure(Finding.Kind.RACE))) {
      return List.of(outcomes.states());
    }
    if (!(question instanceof Question.Safety || question instanceof Question.Endings)) {
      return List.of();
    }
    Possibilities outputs = Possibilities.ofOutputs(searches);
    boolean outputsSuffice =
        searches.program().style().form() == Program.Form.PROGRAM
            && (answer.ruling() != Ruling.SAFE || !outputs.all().isEmpty());
    boolean statesTell =
        !outputsSuffice
            && (question instanceof Question.Endings
                || (Proofs.assertionsOf(searches.program()).isEmpty()
                    && outcomes.states().all().size() > 1));
    return statesTell ? List.of(outcomes.states(), outputs) : List.of(outputs);
  }

  /** Every graph that would give a forbidden outcome, with the reason why it fails. */
  public List<String> candidates(Answer answer, Proposition outcome) {
    return searches.isOfAMachine()
        ? OutlineText.steps(new Forbidden(searches).all(outcome))
        : proofs(answer).candidates(outcome);
  }

  /** The graphs that {@link #candidates} lists, in the same order. */
  public List<Slice> candidateGraphs(Answer answer, Proposition outcome) {
    return searches.isOfAMachine()
        ? new Forbidden(searches).graphs(outcome)
        : proofs(answer).candidateGraphs(outcome);
  }

  private Proofs proofs(Answer answer) {
    return new Proofs(searches.program(), searches.model(), answer.coverage());
  }

  /** The pairs of places whose accesses only synchronisation keeps from racing. */
  public List<Claim.Race> conflicts() {
    return searches.isOfAMachine() ? List.of() : failures.conflicts();
  }

  /** Any one execution, for an answer that has no picture of its own. */
  public Optional<Step> example(boolean folds) {
    return searches
        .find(Proposition.always())
        .found()
        .map(run -> Replay.whole(searches.program(), run, folds, "Here is one of its executions."))
        .map(step -> new Step(0, "An execution", step.frame(), step.scene()));
  }
}
