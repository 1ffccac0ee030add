package rfx.ui.lesson;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import rfx.lesson.Exercise;
import rfx.lesson.Exercise.Judgement;
import rfx.lesson.Exhibit;
import rfx.lesson.Lesson;
import rfx.lesson.Markdown;
import rfx.lesson.Mend;
import rfx.lesson.Pick;
import rfx.lesson.Reach;
import rfx.lesson.RunExhibit;
import rfx.lesson.Score;
import rfx.lesson.Slot;
import rfx.model.MemoryModel;
import rfx.play.Playthrough;
import rfx.ui.core.Job;

/**
 * A student's way through a lesson: the step, the answer being made, the score, and what the
 * checkers said of the last answer.
 */
final class Quiz {
  /** How far the user has got with a step. */
  enum Stage {
    ASKING,
    WRONG,
    /** The picture is still of a wrong answer, but the remark is a hint. */
    REMINDED,
    RIGHT,
    /** The user asked for the answer, or the step has no question. */
    TOLD
  }

  /**
   * What the page shows of a step.
   *
   * @param remark what the checkers said of the last answer
   * @param exhibit the one in the picture, which may hold that answer
   * @param model the one that the remark is about
   */
  record State(int index, Stage stage, String remark, Exhibit exhibit, MemoryModel model) {
    boolean isOver() {
      return stage == Stage.RIGHT || stage == Stage.TOLD;
    }

    /** The same picture with another remark, which is no longer about a wrong answer. */
    State saying(String other) {
      return new State(index, stage == Stage.WRONG ? Stage.REMINDED : stage, other, exhibit, model);
    }

    State after(Judgement judgement, Stage next) {
      return new State(index, next, judgement.reason(), judgement.evidence(), judgement.model());
    }
  }

  /** A step as the user left it. */
  private record Visit(State state, String draft) {}

  final Lesson lesson;
  final ObjectProperty<State> state;

  /** The answer that is being put together. */
  final StringProperty draft = new SimpleStringProperty(Exercise.NOTHING);

  final ObjectProperty<Score> score;

  private final Job judging;
  private final Runnable onEnter;
  private final Map<Integer, Visit> visits = new HashMap<>();
  private final Set<String> hinted = new HashSet<>();

  /** {@code onEnter} runs whenever the state has another picture, and not just another remark. */
  Quiz(Lesson lesson, Score before, Job judging, Runnable onEnter) {
    this.lesson = lesson;
    this.judging = judging;
    this.onEnter = onEnter;
    score = new SimpleObjectProperty<>(before);
    state = new SimpleObjectProperty<>(start(0));
  }

  /** Goes to the first question that has not been answered yet. */
  void resume() {
    Set<String> solved = score.get().solved();
    List<String> headings = lesson.steps().stream().map(Lesson.Step::heading).toList();
    arrive(
        lesson.questions().stream()
            .filter(heading -> !solved.isEmpty() && !solved.contains(heading))
            .findFirst()
            .map(headings::indexOf)
            .orElse(0));
  }

  Lesson.Step step() {
    return lesson.steps().get(state.get().index());
  }

  <Q extends Exercise> Optional<Q> question(Class<Q> kind) {
    return step().question().filter(kind::isInstance).map(kind::cast);
  }

  private State start(int index) {
    Lesson.Step step = lesson.steps().get(index);
    Stage stage = step.question().isPresent() ? Stage.ASKING : Stage.TOLD;
    Exhibit shown =
        step.question().orElse(null) instanceof Reach reach ? reach.start() : step.exhibit();
    return new State(index, stage, "", shown, step.model());
  }

  /** Goes a step on; a negative direction goes back. */
  void turn(int direction) {
    turnTo(state.get().index() + direction);
  }

  void turnTo(int index) {
    if (index >= 0 && index < lesson.steps().size()) {
      visits.put(state.get().index(), new Visit(state.get(), draft.get()));
      arrive(index);
    }
  }

  /** A step is as it was left. One that was solved another day shows its answer. */
  private void arrive(int index) {
    Visit visit = visits.get(index);
    open(visit == null ? new Visit(start(index), Exercise.NOTHING) : visit);
    String noted = score.get().answers().get(step().heading());
    if (state.get().stage() == Stage.ASKING && score.get().solved().contains(step().heading())) {
      reveal(Stage.RIGHT);
    } else if (lesson.isHomework() && noted != null) {
      note(noted);
    }
  }

  private void open(Visit visit) {
    judging.stop();
    draft.set(Exercise.NOTHING); // First, or its ticks would be put on the next step's graph.

    enter(visit.state());
    draft.set(visit.draft());
  }

  /** Asks the step's question afresh. */
  void askAgain() {
    open(new Visit(start(state.get().index()), Exercise.NOTHING));
  }

  /** Forgets the whole lesson's score, and goes back to its first step. */
  void startAgain() {
    visits.clear();
    hinted.clear();
    score.set(Score.NONE);
    arrive(0);
  }

  private void enter(State next) {
    state.set(next);
    onEnter.run();
  }

  /** The models whose verdict on this exhibit would answer a question that is still open. */
  Set<MemoryModel> withheld() {
    State now = state.get();
    String text = step().exhibit().text();
    Set<MemoryModel> asked = new HashSet<>();
    for (int index = now.index(); index < lesson.steps().size(); index++) {
      Lesson.Step other = lesson.steps().get(index);
      Visit visit = visits.get(index);
      boolean over =
          index == now.index()
              ? now.isOver()
              : score.get().solved().contains(other.heading())
                  || (visit != null && visit.state().isOver());
      if (!over && other.question().isPresent() && other.exhibit().text().equals(text)) {
        asked.add(other.model());
        if (other.question().get() instanceof Pick pick) {
          pick.options().forEach(option -> asked.add(option.model()));
        }
      }
    }
    asked.remove(now.model());
    return asked;
  }

  /** The run of a machine, if that is what the step has come to. */
  Optional<Playthrough> run() {
    return state.get().exhibit() instanceof RunExhibit played
        ? Optional.of(played.run())
        : Optional.empty();
  }

  /** A run that ends in another way is no wrong answer: trying runs is how one finds out. */
  void play(Playthrough next) {
    judging.stop();
    State now = state.get();
    Exhibit played = new RunExhibit(question(Reach.class).orElseThrow().exhibit(), next);
    String ending = next.ending().isPresent() ? "That is not it. Undo, or start again." : "";
    boolean answers = lesson.isHomework() ? !ending.isEmpty() : next.state().isGoal();
    enter(new State(now.index(), Stage.ASKING, answers ? "" : ending, played, now.model()));
    if (answers) {
      submit(next.line());
    }
  }

  /** Whether there is a hint to ask for. */
  boolean hasHint() {
    return !state.get().isOver()
        && (!step().hint().isEmpty() || (run().isPresent() && !lesson.isHomework()));
  }

  /** The author's hint, and after that the machine's, which tells enough to cost the tick. */
  void hint() {
    if (!hasHint()) {
      return;
    }
    Playthrough now = run().filter(each -> !lesson.isHomework()).orElse(null);
    if (now == null || (!step().hint().isEmpty() && hinted.add(step().heading()))) {
      remind("**Hint.** " + step().hint());
      return;
    }
    score.set(score.get().missing(step().heading()));
    judging.start(
        "Looking for a way", now::hint, hint -> remind("**Hint.** " + Markdown.literal(hint)));
  }

  Map<Slot, Slot.Setting> changes(Mend mend) {
    return mend.changesIn(draft.get()).orElse(Map.of());
  }

  /** The tokens of the options that the draft has. */
  List<String> chosen() {
    return step().question().map(asked -> asked.form().tokensIn(draft.get())).orElse(List.of());
  }

  /** Picks an option or drops it. Once the question is over, shows that option's case. */
  void touch(Pick.Option option) {
    Pick pick = question(Pick.class).orElseThrow();
    State now = state.get();
    if (now.isOver()) {
      judging.start(
          "Explaining", () -> pick.showing(option), other -> enter(now.after(other, now.stage())));
    } else {
      boolean picked = chosen().contains(option.name());
      swap(List.of(option.name()), picked ? "" : option.name());
    }
  }

  /** Drops some options from the draft, and chooses one. */
  void swap(List<String> dropped, String token) {
    Set<String> tokens = new HashSet<>(chosen());
    dropped.forEach(tokens::remove);
    tokens.add(token);
    judging.stop();
    draft.set(step().question().orElseThrow().form().lineOf(tokens));
    // What was said of the last answer does not hold for a changed one.
    if (state.get().stage() == Stage.ASKING) {
      state.set(state.get().saying(""));
    } else {
      enter(start(state.get().index()));
    }
  }

  /** Says something under the question, such as how to answer it. */
  void remind(String remark) {
    if (!state.get().isOver()) {
      state.set(state.get().saying(remark));
    }
  }

  private void note(String answer) {
    draft.set(answer);
    remind("Your answer is noted: `" + answer + "`. You can change it until you hand it in.");
  }

  /** Has an answer judged or, in homework, only noted. */
  void submit(String answer) {
    if (state.get().isOver()) {
      return;
    }
    String heading = step().heading();
    Exercise question = step().question().orElseThrow();
    if (lesson.isHomework()) {
      score.set(score.get().noting(heading, answer));
      note(answer);
      return;
    }
    draft.set(answer);
    judging.start(
        "Checking the answer",
        () -> question.judge(answer).orElseThrow(),
        judgement -> {
          boolean right = judgement.right();
          score.set(score.get().after(heading, answer, right));
          enter(state.get().after(judgement, right ? Stage.RIGHT : Stage.WRONG));
        });
  }

  /** Shows a right answer, which does not count as the user's own. Homework has none to show. */
  void giveUp() {
    if (lesson.isHomework()) {
      turn(1);
      return;
    }
    score.set(score.get().missing(step().heading()));
    reveal(Stage.TOLD);
  }

  private void reveal(Stage stage) {
    Exercise question = step().question().orElseThrow();
    Optional<String> stated = step().claim().answer();
    judging.start(
        "Finding the answer",
        publisher -> {
          String answer = stated.or(question::solution).orElseThrow();
          Judgement judgement = question.judge(answer).orElseThrow();
          publisher.later(
              () -> {
                draft.set(answer);
                enter(state.get().after(judgement, stage));
              });
        });
  }
}
