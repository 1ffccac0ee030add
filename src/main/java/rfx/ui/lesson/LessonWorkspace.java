package rfx.ui.lesson;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rfx.answer.Ruling;
import rfx.explain.text.Marks;
import rfx.figure.layout.Legend;
import rfx.lesson.Account;
import rfx.lesson.Blank;
import rfx.lesson.Clip;
import rfx.lesson.Display;
import rfx.lesson.Exhibit;
import rfx.lesson.Lesson;
import rfx.lesson.Mend;
import rfx.lesson.Pick;
import rfx.lesson.ProgramExhibit;
import rfx.lesson.Score;
import rfx.lesson.StepWriter;
import rfx.model.MemoryModel;
import rfx.play.Playthrough;
import rfx.ui.core.Job;
import rfx.ui.core.ModelCatalog;
import rfx.ui.core.Services;
import rfx.ui.lesson.Quiz.Stage;
import rfx.ui.lesson.Quiz.State;

/** The picture, the listing and the verdicts of a lesson, which follow its {@link Quiz}. */
public final class LessonWorkspace extends ExhibitWorkspace {
  final Quiz quiz;

  private boolean entering;

  public LessonWorkspace(Services services, Lesson lesson, Score before, Consumer<Score> remember) {
    super(services);
    name.set(lesson.title());
    quiz = new Quiz(lesson, before, newJob(), this::enter);
    quiz.score.addListener((property, old, now) -> remember.accept(now));
    quiz.state.addListener(
        (property, old, now) -> {
          if (old.index() != now.index()) {
            showAccount(Account.saying(""), 0);
          }
        });
    quiz.draft.addListener((property, old, now) -> showDraft());
    model.addListener((property, old, now) -> changeModel());
    quiz.resume();
  }

  /** The user's own answers, by the steps' headings: the first, or in homework the last. */
  public Map<String, String> answers() {
    return quiz.score.get().answers();
  }

  @Override
  public Optional<Lesson> lesson() {
    return Optional.of(quiz.lesson);
  }

  @Override
  public StepWriter stepWriter(String heading, List<Display.View> views) {
    Exhibit exhibit = quiz.state.get().exhibit();
    Optional<Clip> clip =
        exhibit instanceof Blank ? Optional.empty() : Optional.of(Clip.of(exhibit));
    return new StepWriter(quiz.step().heading(), clip, model.get(), services.legend().get(), views);
  }

  /** The author's words for a step whose verdict is not on show, such as an open question. */
  public Optional<List<String>> openWords() {
    Lesson.Step step = quiz.step();
    if (step.question().isEmpty()) {
      return step.tellsVerdict() ? Optional.empty() : Optional.of(step.intro());
    }
    boolean moved = run.get().filter(made -> !made.moves().isEmpty()).isPresent();
    return isAsking() && !moved
        ? Optional.of(Stream.concat(step.intro().stream(), Stream.of(step.prompt())).toList())
        : Optional.empty();
  }

  private boolean isAsking() {
    return quiz.state.get().stage() == Stage.ASKING;
  }

  /** Whether the picture is of what goes wrong in a program that is still to be mended. */
  boolean showsProblem() {
    return isAsking() && quiz.question(Mend.class).isPresent();
  }

  private void enter() {
    State now = quiz.state.get();
    boolean told =
        !isAsking() && (quiz.step().question().isPresent() || quiz.step().tellsVerdict());
    entering = true;
    selection.set(List.of());
    verdicts.setAll(Ruling.PENDING);
    verdicts.withheld.set(told ? quiz.withheld()::contains : any -> true);
    verdicts.suit(ModelCatalog.Kind.LESSON, now.exhibit().machine(), quiz.lesson.models());
    model.set(now.model());
    entering = false;
    list();
    if (told) {
      verdicts.decide(now.exhibit()::ruling);
    }
    draw(Account::opening);
  }

  private void changeModel() {
    State now = quiz.state.get();
    if (entering) {
      return;
    }
    if (!model.get().equals(now.model()) && (isAsking() || quiz.withheld().contains(model.get()))) {
      services.say(
          now.isOver()
              ? "A later step asks about " + model.get().label() + "."
              : "Answer first. Then you can compare the models.");
      model.set(now.model());
    } else {
      draw(Account::opening);
    }
  }

  @Override
  Job.Slow<Account> account(Legend legend) {
    Exhibit exhibit = quiz.state.get().exhibit();
    MemoryModel under = model.get();
    Lesson.Step step = quiz.step();
    run.set(quiz.run().filter(any -> under.equals(quiz.state.get().model())));
    if (showsProblem()) {
      return () -> exhibit.explained(under, legend).upToOpening();
    }
    if (isAsking()) {
      return () -> exhibit.still(under, legend);
    }
    return () ->
        step.question().isEmpty() ? step.told(under, legend) : exhibit.explained(under, legend);
  }

  @Override
  public void goTo(int wanted) {
    super.goTo(wanted);
    showBadges();
  }

  private void showDraft() {
    list();
    showBadges();
  }

  /** Ticks the picked writes, which after a right answer are those that the read may see. */
  private void showBadges() {
    State now = quiz.state.get();
    Map<Integer, Marks.Badge> shown = new HashMap<>();
    if (isAsking() || (now.isOver() && model.get().equals(now.model()) && view().isAtEnd())) {
      quiz.question(Pick.class).filter(Pick::isOfWrites).stream()
          .flatMap(pick -> pick.options().stream())
          .filter(option -> quiz.chosen().contains(option.name()))
          .forEach(option -> shown.put(option.write(), Marks.Badge.YES));
    }
    card.set(new Card(List.of(), List.of(), shown, Map.of()));
  }

  private void list() {
    Exhibit exhibit = quiz.step().exhibit();
    String text =
        quiz.question(Mend.class)
            .map(mend -> mend.textWith(quiz.changes(mend)))
            .orElseGet(exhibit::text);
    source.set(
        exhibit instanceof ProgramExhibit shown
            ? Optional.of(new Source(shown.program(), text))
            : Optional.empty());
  }

  /** A fence that is being tried moves the lines. */
  @Override
  Set<Integer> litLines() {
    return showsProblem() && source.get().filter(Source::isChanged).isPresent()
        ? Set.of()
        : super.litLines();
  }

  @Override
  boolean isPlaying() {
    return !quiz.state.get().isOver();
  }

  @Override
  void play(Playthrough next) {
    quiz.play(next);
  }
}
