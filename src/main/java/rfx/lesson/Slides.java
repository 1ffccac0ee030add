package rfx.lesson;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import rfx.explain.text.Paragraph;
import rfx.explain.text.Sentence;
import rfx.export.Export;
import rfx.export.Exporter;
import rfx.export.deck.Aspect;
import rfx.export.deck.Deck;
import rfx.export.deck.DeckPage;
import rfx.figure.layout.Legend;
import rfx.figure.panel.Story;
import rfx.figure.panel.Story.Slide;
import rfx.format.source.InputException;
import rfx.graph.Execution;
import rfx.lesson.Display.View;
import rfx.lesson.Lesson.Step;
import rfx.play.Playthrough;
import rfx.program.ProgramError;

/**
 * A talk or a lesson as slides, for the editor's preview, the full screen and every export. A
 * question has one slide to ask it and one to answer it.
 */
public final class Slides {
  /** The slides of one step, with the answer if it has a question. */
  private record Drawn(List<Slide> slides, String answer) {}

  private final Aspect aspect;
  private final List<DeckPage> pages = new ArrayList<>();
  private final List<Integer> steps = new ArrayList<>();

  /** By all that they depend on, so that typing a caption runs no checker. */
  private final Map<List<Object>, List<Drawn>> drawn = new HashMap<>();

  private final Lesson lesson;

  private Slides(Lesson lesson, Aspect aspect) {
    this.lesson = lesson;

    this.aspect = aspect;
  }

  /** Checks the lesson's answers too. What earlier slides have in common with it is reused. */
  public static Slides of(Lesson lesson, Aspect aspect, Optional<Slides> earlier)
      throws InputException {
    Slides slides = new Slides(lesson, aspect);
    List<Step> all = lesson.steps();
    List<List<Object>> keys = all.stream().map(slides::keyOf).toList();
    for (int from = 0, to = 0; from < all.size(); from = to) {
      while (to < all.size() && keys.get(to).equals(keys.get(from))) {
        to++;
      }
      List<Step> run = all.subList(from, to);
      List<Object> key =
          List.of(keys.get(from), run.stream().map(step -> step.display().show()).toList());
      List<Drawn> known = earlier.map(each -> each.drawn.get(key)).orElse(null);
      List<Drawn> pictures = known == null ? slides.draw(run) : known;
      slides.drawn.put(key, pictures);
      for (int i = from; i < to; i++) {
        slides.add(i, pictures.get(i - from), from);
      }
    }
    return slides;
  }

  public static Export export(Lesson lesson, Aspect aspect, Exporter.Format format, boolean snippet)
      throws InputException {
    return new Exporter(lesson.title(), List.of(), Exporter.DEFAULT_SCALE, false, false, snippet)
        .slides(of(lesson, aspect, Optional.empty()).deck(), format);
  }

  public Lesson lesson() {
    return lesson;
  }

  public Deck deck() {
    return new Deck(lesson.title(), List.copyOf(pages), aspect);
  }

  /** For each page, the index of its step. */
  public List<Integer> steps() {
    return List.copyOf(steps);
  }

  /** Equal for neighbours that tell one story, whose pictures must then hold still. */
  private List<Object> keyOf(Step step) {
    Exhibit exhibit = step.exhibit();
    Display display = step.display();
    List<Object> key =
        new ArrayList<>(List.of(aspect, exhibit.name(), exhibit.text(), step.model()));
    key.addAll(List.of(display.views(), display.edges(), display.lit(), display.isBare()));
    key.add(display.equals(Display.USUAL));
    if (exhibit instanceof ProgramExhibit program) {
      key.add(program.asked());
      key.add(display.run().map(Playthrough::line));
      key.add(display.about().map(about -> about.text(program.program(), "it")));
    }
    if (exhibit instanceof Blank) {
      key.add(step.claim().line());
    }
    step.question()
        .ifPresent(
            question ->
                key.addAll(List.of(question.prompt(), question.form(), step.claim().answer())));
    return key;
  }

  private List<Drawn> draw(List<Step> run) throws InputException {
    Step first = run.get(0);
    try {
      if (first.question().isEmpty()) {
        return tell(run);
      }
      List<Drawn> asked = new ArrayList<>();
      for (Step step : run) {
        asked.add(ask(step, step.question().orElseThrow()));
      }
      return asked;
    } catch (ProgramError error) {
      throw first.claim().locate(error);
    }
  }

  private List<Drawn> tell(List<Step> run) throws InputException {
    Step first = run.get(0);
    Account account = first.told();
    List<List<Integer>> chosen = new ArrayList<>();
    for (Step step : run) {
      chosen.add(step.shownOf(account));
    }
    List<Slide> all =
        slidesOf(
            account,
            !first.display().has(View.NO_SOURCE),
            chosen.stream().flatMap(List::stream).toList());
    List<Drawn> told = new ArrayList<>();
    int start = 0;
    for (List<Integer> some : chosen) {
      told.add(new Drawn(all.subList(start, start + some.size()), ""));
      start += some.size();
    }
    return told;
  }

  private List<Slide> slidesOf(Account account, boolean withSource, List<Integer> chosen) {
    Story story = account.story().forSlides(withSource, aspect.roomForPictures());
    return story.slides(chosen);
  }

  private Drawn ask(Step step, Exercise question) throws InputException {
    String answer = AnswerKey.answerOf(question, step.claim());
    Exercise.Judgement right = question.judge(answer).orElseThrow();
    Account before =
        step.exhibit() instanceof ProgramExhibit
            ? step.exhibit().told(Display.BARE, step.model(), Legend.DEFAULT)
            : step.exhibit().still(step.model(), Legend.DEFAULT);
    Account after = right.evidence().explained(right.model(), Legend.DEFAULT);
    return new Drawn(
        Stream.of(before, after)
            .map(account -> slidesOf(account, true, List.of(account.opening())).get(0))
            .toList(),
        question.form().wordsFor(answer));
  }

  private void add(int index, Drawn pictures, int scene) {
    Step step = lesson.steps().get(index);
    List<Slide> slides = pictures.slides();
    if (step.question().isEmpty()) {
      // The speaker's words open the step, and what follows from it closes it.
      for (int i = 0; i < slides.size(); i++) {
        List<Paragraph> own = new ArrayList<>(proseOf(i == 0 ? step.intro() : List.of(), step));
        own.addAll(proseOf(i == slides.size() - 1 ? step.moral() : List.of(), step));
        add(index, slides.get(i), own, scene);
      }
      return;
    }
    List<Paragraph> asking = new ArrayList<>(proseOf(step.intro(), step));
    proseOf(List.of(step.prompt()), step).forEach(each -> asking.add(strong(each)));
    Form form = step.question().orElseThrow().form();
    if (form.style() == Form.Style.ONE || form.style() == Form.Style.SOME) {
      String choices =
          form.fields().get(0).options().stream().map(Form.Option::label).collect(joining("  |  "));
      asking.add(new Paragraph(Sentence.of(choices), 1, ""));
    }
    add(index, slides.get(0), asking, -1 - pages.size());
    if (!lesson.isHomework()) {
      List<Paragraph> answering = new ArrayList<>();
      answering.add(strong(Paragraph.of(Sentence.of(pictures.answer()))));
      answering.add(Paragraph.of(slides.get(1).frame().text()));
      answering.addAll(proseOf(step.moral(), step));
      add(index, slides.get(1), answering, -1 - pages.size());
    }
  }

  private void add(int index, Slide slide, List<Paragraph> own, int scene) {
    Step step = lesson.steps().get(index);
    boolean reasons = !step.display().has(View.NO_REASONS);
    pages.add(new DeckPage(step.heading(), slide, own, reasons, scene));
    steps.add(index);
  }

  private static Paragraph strong(Paragraph paragraph) {
    Set<Sentence.Style> strong = Set.of(Sentence.Style.STRONG);
    return changed(
        paragraph,
        part -> part instanceof Sentence.Words ? new Sentence.Styled(part.text(), strong) : part);
  }

  private static Paragraph changed(Paragraph paragraph, UnaryOperator<Sentence.Part> change) {
    return paragraph.with(new Sentence(paragraph.sentence().parts().stream().map(change).toList()));
  }

  /**
   * Markdown in which code that names an event of the step's graph is set as the picture has it.
   */
  public static List<Paragraph> proseOf(List<String> texts, Step step) {
    return texts.stream()
        .flatMap(text -> Markdown.parse(text).stream())
        .map(paragraph -> changed(paragraph, part -> named(part, step.exhibit())))
        .toList();
  }

  private static Sentence.Part named(Sentence.Part part, Exhibit exhibit) {
    int event =
        part.styles().contains(Sentence.Style.CODE) && exhibit instanceof GraphExhibit graph
            ? graph.execution().find(part.text())
            : Execution.NONE;
    return event == Execution.NONE ? part : new Sentence.EventName(part.text(), event);
  }
}
