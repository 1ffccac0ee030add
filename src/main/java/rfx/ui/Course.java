package rfx.ui;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lesson.AnswerKey;
import rfx.lesson.Exhibit;
import rfx.lesson.GadgetExhibit;
import rfx.lesson.GraphExhibit;
import rfx.lesson.Lesson;
import rfx.lesson.LessonReader;
import rfx.lesson.MapLink;
import rfx.lesson.Score;
import rfx.model.MemoryModel;
import rfx.ui.Samples.Sample;
import rfx.ui.core.Page;
import rfx.ui.doc.Settings;
import rfx.ui.doc.TextDocument;
import rfx.ui.lesson.LessonPage;
import rfx.ui.lesson.LessonWorkspace;
import rfx.ui.lesson.MapPage;
import rfx.ui.lesson.MapWorkspace;

/** The lessons and the map in the window: their pages, the user's progress, and the first offer. */
final class Course {
  private final MainWindow window;
  private final List<Sample> lessons = Samples.all().stream().filter(Course::isLesson).toList();
  private final Map<Sample, String> badges = new HashMap<>();
  private Runnable withdrawOffer = () -> {};

  Course(MainWindow window) {
    this.window = window;
  }

  private static boolean isLesson(Sample sample) {
    return sample.path().startsWith("lessons/");
  }

  /** Offers the first lesson, until the user has said yes or no. */
  void offer(Banner banner) {
    if (!window.settings.knowsCourse()) {
      withdrawOffer =
          banner.offer(
              "course",
              "New to weak memory? "
                  + lessons.size()
                  + " short lessons lead from two threads to the paper's algorithms.",
              new Banner.Choice("Start the course", this::resume),
              new Banner.Choice("No, thanks", window.settings::setKnowsCourse));
    }
  }

  /** Opens the first lesson that is not finished. */
  void resume() {
    window.openSample(
        lessons.stream().filter(each -> !isFinished(each)).findFirst().orElse(lessons.get(0)),
        false);
  }

  private boolean isFinished(Sample lesson) {
    return window
        .settings
        .solved(lesson.title())
        .filter(solved -> solved.headings().size() >= solved.questions())
        .isPresent();
  }

  /** How many questions of a sample were right at the first try; empty if none is solved. */
  String badgeOf(Sample sample) {
    return isLesson(sample) ? badges.computeIfAbsent(sample, each -> badgeOf(each.title())) : "";
  }

  private String badgeOf(String title) {
    Score score = window.settings.score(title);
    int questions = window.settings.solved(title).map(Settings.Solved::questions).orElse(0);
    if (score.solved().isEmpty()) {
      return "";
    }
    return score.rightFirstTime() >= questions ? "✓" : score.rightFirstTime() + "/" + questions;
  }

  /** The page of a sample that belongs to the course. */
  Optional<Page> pageOf(Sample sample) {
    if (sample.path().equals(MapLink.MAP)) {
      return Optional.of(new MapPage(new MapWorkspace(window.services)));
    }
    if (!isLesson(sample)) {
      return Optional.empty();
    }
    int following = lessons.indexOf(sample) + 1;
    Sample after = following < lessons.size() ? lessons.get(following) : Samples.named(MapLink.MAP);
    Optional<Runnable> next = Optional.of(() -> window.openSample(after, false));
    try {
      return Optional.of(
          pageOf(
              LessonReader.read(Source.of(sample.path(), sample.text()), Optional.empty()), next));
    } catch (InputException e) {
      throw new IllegalStateException(e.report(), e);
    }
  }

  /** Reads and checks a user's lesson, which is slow. A talk, or a mistake, is for the editor. */
  Optional<Supplier<Page>> read(Source source, @Nullable Path file) {
    try {
      Lesson lesson =
          LessonReader.read(
              source, Optional.ofNullable(file).map(each -> each.toAbsolutePath().getParent()));
      if (lesson.isTalk()) {
        return Optional.empty();
      }
      AnswerKey.of(lesson);
      return Optional.of(() -> pageOf(lesson, Optional.empty()));
    } catch (InputException shownInTheEditor) {
      return Optional.empty();
    }
  }

  /** Opens a lesson as a student would meet it. The answers count for nothing. */
  void tryOut(Lesson lesson) {
    LessonWorkspace trial = new LessonWorkspace(window.services, lesson, Score.NONE, score -> {});
    window.open(new LessonPage(trial, Optional.empty(), this::explore));
  }

  private Page pageOf(Lesson lesson, Optional<Runnable> next) {
    withdrawOffer.run();
    window.settings.setKnowsCourse();
    Score kept = window.settings.score(keyOf(lesson));
    Set<String> solved =
        kept.solved().stream().filter(lesson.questions()::contains).collect(Collectors.toSet());
    Score before = new Score(solved, kept.missed(), kept.answers());
    return new LessonPage(
        new LessonWorkspace(window.services, lesson, before, now -> remember(lesson, now)),
        next,
        this::explore);
  }

  /** Homework is kept apart from a lesson of the same title to practise with. */
  private static String keyOf(Lesson lesson) {
    return lesson.title() + (lesson.isHomework() ? " (homework)" : "");
  }

  private void remember(Lesson lesson, Score score) {
    window.settings.setScore(keyOf(lesson), score, lesson.questions().size());
    badges.clear();
    window.gallery.refresh();
  }

  private void explore(Exhibit exhibit, MemoryModel model) {
    TextDocument.Kind kind =
        exhibit instanceof GraphExhibit
            ? TextDocument.Kind.GRAPH
            : exhibit instanceof GadgetExhibit
                ? TextDocument.Kind.EDGES
                : TextDocument.Kind.PROGRAM;
    Page page = window.opener.pageOf(new TextDocument(kind, exhibit.name(), exhibit.text()));
    page.workspace().model.set(model);
    window.open(page);
  }
}
