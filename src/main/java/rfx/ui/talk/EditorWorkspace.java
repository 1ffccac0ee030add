package rfx.ui.talk;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import rfx.answer.Ruling;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Pseudocode;
import rfx.explain.steps.Script;
import rfx.export.deck.Aspect;
import rfx.export.deck.DeckPage;
import rfx.export.deck.Sheet;
import rfx.figure.panel.Story;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Drawing;
import rfx.graph.LimitException;
import rfx.lesson.Lesson;
import rfx.lesson.LessonReader;
import rfx.lesson.LessonText;
import rfx.lesson.Markdown;
import rfx.lesson.Slides;
import rfx.lesson.StepWriter;
import rfx.lesson.Versions;
import rfx.ui.core.Job;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;

/** The text of a lesson or a talk, and its slides, which follow the typing. */
public final class EditorWorkspace extends Workspace {
  /** The last text without a mistake, played. */
  private record Played(Slides slides, List<Sheet> sheets) {}

  /** A change of the steps, which gives the new text. */
  private interface Edit {
    String of(LessonText text) throws InputException;
  }

  /** The line of the caret. The slide on show is one of that line's step. */
  final IntegerProperty line = new SimpleIntegerProperty(1);

  private final TextDocument document;
  private final Job playing = newJob();

  private Optional<Played> played = Optional.empty();

  /** Whether the slides are those of the text as it is now. */
  private boolean current;

  public EditorWorkspace(Services services, TextDocument document) {
    super(services);
    this.document = document;
    hold(document);
    verdicts.setAll(Ruling.SILENT);
    playing.on(InputException.class, this::showMistake);
    playing.on(
        LimitException.class,
        limit -> showMistake(new InputException(name.get(), String.valueOf(limit.getMessage()))));
    document.textProperty().addListener((property, old, now) -> expire());
    name.addListener((property, old, now) -> expire()); // Its files may be others now.
    line.addListener((property, old, now) -> followCaret());
    redraw();
  }

  @Override
  public Optional<Drawing> drawing() {
    return Optional.empty();
  }

  @Override
  public Optional<Lesson> lesson() {
    return played.filter(any -> current).map(each -> each.slides().lesson());
  }

  @Override
  public boolean infersMo() {
    return false;
  }

  /** The slide on show. */
  Optional<Sheet> sheet() {
    return played.map(each -> each.sheets().get(view().step()));
  }

  /** The hint of the step on show, for which a slide has no place. */
  String hintOfStep() {
    return played
        .map(Played::slides)
        .map(slides -> slides.lesson().steps().get(slides.steps().get(view().step())).hint())
        .map(Markdown::plain)
        .orElse("");
  }

  private void expire() {
    current = false;
    playing.restartSoon(this::redraw);
  }

  @Override
  protected void redraw() {
    Source source = Source.of(name.get(), document.stored());
    Optional<Path> folder = document.file().map(Path::getParent);
    Optional<Slides> earlier = played.map(Played::slides);
    playing.start(
        "Drawing the slides",
        () -> {
          Slides slides = Slides.of(LessonReader.read(source, folder), Aspect.WIDE, earlier);
          return new Played(slides, slides.deck().sheets());
        },
        this::take);
  }

  /** The view is shown anew, since the commands that need a lesson no longer apply. */
  @Override
  protected void showMistake(InputException mistake) {
    super.showMistake(mistake);
    show(view().story(), view().step(), Optional.empty());
  }

  private void take(Played now) {
    played = Optional.of(now);
    current = true;
    Script script = new Script(Pseudocode.NONE);
    for (DeckPage page : now.slides().deck().pages()) {
      script.add(Frame.Kind.CASE, page.slide()::frame);
    }
    Story story = new Story(now.slides().lesson().title(), script, List.of());
    show(story, view().step(), Optional.empty());
    clearMistake();
    followCaret();
  }

  private Optional<LessonText> text() {
    try {
      return Optional.of(new LessonText(document.source())).filter(text -> text.size() > 0);
    } catch (InputException unclosed) {
      return Optional.empty();
    }
  }

  private void followCaret() {
    if (current) {
      List<Integer> steps = played.orElseThrow().slides().steps();
      LessonText text = text().orElseThrow();
      int step = text.stepAt(line.get());
      switch (text.keywordAt(line.get())) {
        case "answer", "then" -> super.goTo(steps.lastIndexOf(step));
        case "say", "ask", "hint" -> super.goTo(steps.indexOf(step));
        default ->
            super.goTo(steps.get(view().step()) == step ? view().step() : steps.indexOf(step));
      }
    }
  }

  @Override
  public void goTo(int slide) {
    super.goTo(slide);
    if (current) {
      LessonText text = text().orElseThrow();
      int step = played.orElseThrow().slides().steps().get(view().step());
      if (text.stepAt(line.get()) != step) {
        line.set(text.lineOf(step));
      }
    }
  }

  private int step() {
    return text().map(text -> text.stepAt(line.get())).orElse(0);
  }

  /** Makes one change that can be undone, and then goes to a step. */
  private boolean edit(String before, Edit edit, int step) {
    try {
      String changed = edit.of(new LessonText(Source.of(name.get(), before)));
      document.edit(Versions.settled(changed, document.asOpened()));
      text().ifPresent(text -> line.set(text.lineOf(Math.min(step, text.size() - 1))));
      return true;
    } catch (InputException unclosed) {
      services.say("Mend line " + unclosed.line() + " of " + name.get() + " first.");
      return false;
    }
  }

  private String raised() {
    return Versions.raised(document.text(), document.asOpened());
  }

  /** Adds the text of some steps at the end, and says whether it could. */
  public boolean append(String steps) {
    return edit(raised(), text -> text.inserting(text.size(), steps), Integer.MAX_VALUE);
  }

  /** Adds a step after the one that has the caret. */
  void insert(String steps) {
    int index = text().isEmpty() ? 0 : step() + 1;
    edit(raised(), text -> text.inserting(index, steps), index);
  }

  void move(int direction) {
    int step = step();
    int other = step + direction;
    if (other >= 0 && other < text().map(LessonText::size).orElse(0)) {
      edit(document.text(), text -> text.swapping(step, other), other);
    }
  }

  void delete() {
    int step = step();
    if (text().isPresent()) {
      edit(document.text(), text -> text.deleting(step), step);
    }
  }

  /** Goes to the step's own words. If it has none, it gets rfx's, to be changed. */
  void reword() {
    int step = step();
    if (lesson().filter(lesson -> lesson.steps().get(step).intro().isEmpty()).isPresent()) {
      Slides slides = played.orElseThrow().slides();
      DeckPage page = slides.deck().pages().get(slides.steps().indexOf(step));
      List<String> words = page.own().isEmpty() ? StepWriter.said(page.spoken()) : List.of();
      edit(
          raised(), text -> text.extending(step, words.isEmpty() ? List.of("say …") : words), step);
    }
    text().ifPresent(text -> line.set(text.lineOfWords(step)));
  }
}
