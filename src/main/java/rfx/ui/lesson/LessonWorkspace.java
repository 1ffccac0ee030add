package rfx.ui.lesson;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import rfx.answer.Ruling;
import rfx.explain.text.Marks;
import rfx.figure.layout.Legend;
import rfx.format.source.Source;
import rfx.lesson.Account;
import rfx.lesson.Blank;
import rfx.lesson.Clip;
import rfx.lesson.Display;
import rfx.lesson.Exercise;
import rfx.lesson.Exercise.Judgement;
import rfx.lesson.Exhibit;
import rfx.lesson.Lesson;
import rfx.lesson.Markdown;
import rfx.lesson.Mend;
import rfx.lesson.Pick;
import rfx.lesson.ProgramExhibit;
import rfx.lesson.Reach;
import rfx.lesson.RunExhibit;
import rfx.lesson.Score;
import rfx.lesson.Slot;
import rfx.lesson.StepWriter;
import rfx.model.MemoryModel;
import rfx.play.Playthrough;
import rfx.ui.core.Job;
import rfx.ui.core.ModelCatalog;
import rfx.ui.core.Services;

/**
 * A lesson in progress: the step, the answer being made, and what the checkers said of the last.
 */
public final class LessonWorkspace extends ExhibitWorkspace {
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

  private final Job judging = newJob();
  private final Map<Integer, Visit> visits = new HashMap<>();
  private final Set<String> hinted = new HashSet<>();
  private boolean entering;

  /** Starts at the first question that has not been answered yet. */
  public LessonWorkspace(Services services, Lesson lesson, Score before, Consumer<Score> remember) {
    super(services);
    this.lesson = lesson;
    score = new SimpleObjectProperty<>(before);
    score.addListener((property, old, now) -> remember.accept(now));
    name.set(lesson.title());
    List<String> headings = lesson.steps().stream().map(Lesson.Step::heading).toList();
    int first =
        lesson.questions().stream()
            .filter(heading -> !before.solved().isEmpty() && !before.solved().contains(heading))
            .findFirst()
            .map(headings::indexOf)
            .orElse(0);
    state = new SimpleObjectProperty<>(start(first));
    draft.addListener((property, old, now) -> list());
    model.addListener((property, old, now) -> changeModel());
    arrive(first);
  }

  /** The user's own answers, by the steps' headings: the first, or in homework the last. */
  public Map<String, String> answers() {
    return score.get().answers();
  }

  @Override
  public Optional<Lesson> lesson() {
    return Optional.of(lesson);
  }

  @Override
  public StepWriter stepWriter(String heading, List<Display.View> views) {
    Optional<Clip> clip =
        Optional.of(state.get().exhibit()).filter(each -> !(each instanceof Blank)).map(Clip::of);
    return new StepWriter(step().heading(), clip, model.get(), services.legend().get(), views);
  }

  /** The author's words for a step whose verdict is not on show, such as an open question. */
  public Optional<List<String>> openWords() {
    Lesson.Step step = step();
    return step.question().isPresent()
        ? Optional.of(Stream.concat(step.intro().stream(), Stream.of(step.prompt())).toList())
            .filter(words -> state.get().stage() == Stage.ASKING)
            .filter(words -> run.get().filter(made -> !made.moves().isEmpty()).isEmpty())
        : Optional.of(step.intro()).filter(words -> !step.tellsVerdict());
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
    if (state.get().stage() == Stage.ASKING && score.get().solved().contains(step().heading())) {
      reveal(Stage.RIGHT);
    } else if (lesson.isHomework() && answers().containsKey(step().heading())) {
      note(answers().getOrDefault(step().heading(), ""));
    }
  }

  private void open(Visit visit) {
    judging.stop();
    draft.set(Exercise.NOTHING); // First, or its ticks would be put on the next step's graph.
    showAccount(Account.saying(""), 0);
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
    entering = true;
    state.set(next);
    selection.set(List.of());
    verdicts.setAll(Ruling.PENDING);
    verdicts.withheld.set(any -> true);
    verdicts.suit(ModelCatalog.Kind.LESSON, next.exhibit().machine(), lesson.models());
    model.set(next.model());
    entering = false;
    list();
    if (next.stage() != Stage.ASKING && (step().question().isPresent() || step().tellsVerdict())) {
      verdicts.withheld.set(withheld()::contains);
      verdicts.decide(next.exhibit()::ruling);
    }
    draw(Account::opening);
  }

  /** The models whose verdict on this exhibit would answer a question that is still open. */
  private Set<MemoryModel> withheld() {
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

  private void changeModel() {
    State now = state.get();
    if (entering) {
      return;
    }
    boolean isOther = !model.get().equals(now.model());
    if (isOther && (now.stage() == Stage.ASKING || withheld().contains(model.get()))) {
      services.say(
          now.isOver()
              ? "A later step asks about " + model.get().label() + "."
              : "Answer first. Then you can compare the models.");
      model.set(now.model());
    } else {
      draw(Account::opening);
    }
  }

  /** Whether the picture is of what goes wrong in a program that is still to be mended. */
  boolean showsProblem() {
    return state.get().stage() == Stage.ASKING && question(Mend.class).isPresent();
  }

  @Override
  void draw(ToIntFunction<Account> frame) {
    State now = state.get();
    MemoryModel under = model.get();
    Legend legend = services.legend().get();
    boolean problem = showsProblem();
    Lesson.Step step = step();
    run.set(
        now.exhibit() instanceof RunExhibit played && under.equals(now.model())
            ? Optional.of(played.run())
            : Optional.empty());
    draw(
        () -> {
          if (now.stage() == Stage.ASKING) {
            return problem
                ? now.exhibit().explained(under, legend).upToOpening()
                : now.exhibit().still(under, legend);
          }
          return step.question().isEmpty()
              ? step.told(under, legend)
              : now.exhibit().explained(under, legend);
        },
        frame);
  }

  @Override
  public void goTo(int wanted) {
    super.goTo(wanted);
    showBadges();
  }

  /** Ticks the picked writes, which after a right answer are those that the read may see. */
  private void showBadges() {
    State now = state.get();
    Map<Integer, Marks.Badge> shown = new HashMap<>();
    if (now.stage() == Stage.ASKING
        || (now.isOver() && model.get().equals(now.model()) && view().isAtEnd())) {
      question(Pick.class).filter(Pick::isOfWrites).stream()
          .flatMap(pick -> pick.options().stream())
          .filter(option -> chosen().contains(option.name()))
          .forEach(option -> shown.put(option.write(), Marks.Badge.YES));
    }
    card.set(new Card(List.of(), List.of(), shown, Map.of()));
  }

  /** A fence that is being tried moves the lines. */
  @Override
  Set<Integer> litLines() {
    return showsProblem() && source.get().filter(Source::isChanged).isPresent()
        ? Set.of()
        : super.litLines();
  }

  private void list() {
    String text =
        question(Mend.class)
            .map(mend -> mend.textWith(changes(mend)))
            .orElseGet(step().exhibit()::text);
    source.set(
        step().exhibit() instanceof ProgramExhibit shown
            ? Optional.of(new Source(shown.program(), text))
            : Optional.empty());
  }

  @Override
  boolean isPlaying() {
    return !state.get().isOver();
  }

  /** A run that ends in another way is no wrong answer: trying runs is how one finds out. */
  @Override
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
        && (!step().hint().isEmpty() || (run.get().isPresent() && !lesson.isHomework()));
  }

  /** The author's hint, and after that the machine's, which tells enough to cost the tick. */
  void hint() {
    if (!hasHint()) {
      return;
    }
    Playthrough now = run.get().filter(each -> !lesson.isHomework()).orElse(null);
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
      showBadges();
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
      turnTo(state.get().index() + 1);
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
