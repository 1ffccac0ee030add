package rfx.lesson.handout;

import static rfx.export.Html.escaped;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rfx.export.Html;
import rfx.export.deck.DeckPage;
import rfx.figure.Rect;
import rfx.figure.layout.Legend;
import rfx.figure.panel.Story;
import rfx.format.source.InputException;
import rfx.lesson.Account;
import rfx.lesson.Blank;
import rfx.lesson.Exercise.Judgement;
import rfx.lesson.Exhibit;
import rfx.lesson.Homework;
import rfx.lesson.Lesson;
import rfx.lesson.ProgramExhibit;
import rfx.lesson.RunExhibit;

/** The pictures, listings and explanations of a page. Each is written once, as a template. */
final class Figures {
  /** The most steps of one explanation that a student can walk through. */
  private static final int MOST_FRAMES = 12;

  private static final double WIDTH = 420;
  private static final double HEIGHT = 360;

  private final Html html;
  private final boolean forHomework;
  private final Map<String, String> idByContent = new LinkedHashMap<>();
  private final Map<List<Object>, String> idByEvidence = new HashMap<>();

  Figures(Html html, boolean forHomework) {
    this.html = html;
    this.forHomework = forHomework;
  }

  String templates() {
    StringBuilder out = new StringBuilder(html.sharedShapes());
    idByContent.forEach(
        (content, id) -> out.append("<template id=\"" + id + "\">" + content + "</template>\n"));
    return out.toString();
  }

  /** The id of a template with some content. */
  String template(String content) {
    return idByContent.computeIfAbsent(content, key -> "t" + idByContent.size());
  }

  /**
   * The template of a slide's pictures. Hundreds may differ in a few shapes, so they share those.
   */
  String pictures(Story.Slide slide) {
    return template(html.sharing(slide.parts()));
  }

  /** What a question shows while it is open. */
  String still(Lesson.Step step) {
    Story story = step.exhibit().still(step.model(), Legend.DEFAULT).story();
    return "<div class=\"still\">"
        + listing(step.exhibit())
        + html.pictures(firstOf(story).parts())
        + "</div>";
  }

  /** The template of a step without a question. */
  String told(Lesson.Step step) throws InputException {
    Account account = step.told();
    List<Integer> frames =
        step.display().show().isEmpty() ? keyFrames(account) : step.shownOf(account);
    return template(
        step.exhibit() instanceof Blank ? "" : listing(step.exhibit()) + frames(account, frames));
  }

  /** The template that bears a verdict out: the whole argument, or its one telling step. */
  String evidence(Judgement judged, Lesson.Step step, boolean inFull) {
    Exhibit exhibit = judged.evidence();
    String outcome = exhibit instanceof ProgramExhibit program ? program.asked() : "";
    return idByEvidence.computeIfAbsent(
        List.of(
            exhibit.text(),
            outcome,
            exhibit instanceof RunExhibit played ? played.run().line() : 0,
            judged.model(),
            step.exhibit().text(),
            inFull),
        key -> {
          Account account = exhibit.explained(judged.model(), Legend.DEFAULT);
          return template(
              (exhibit.text().equals(step.exhibit().text()) ? "" : listing(exhibit))
                  + frames(account, inFull ? keyFrames(account) : List.of(account.opening())));
        });
  }

  /** A phone shrinks a picture less if its threads stand close. */
  private static Story narrow(Story story) {
    return story.forSlides(false, new Rect(0, 0, WIDTH * story.panels().size(), HEIGHT));
  }

  static Story.Slide firstOf(Story story) {
    return narrow(story).slide(0, story.script().frame(0));
  }

  private static List<Integer> keyFrames(Account account) {
    List<Integer> key = account.story().steps(true);
    return Stream.concat(
            Stream.of(account.opening()), key.size() > MOST_FRAMES ? Stream.empty() : key.stream())
        .distinct()
        .sorted()
        .toList();
  }

  private String frames(Account account, List<Integer> steps) {
    StringBuilder out = new StringBuilder();
    for (Story.Slide slide : narrow(account.story()).slides(steps)) {
      out.append(
          "<div class=\"frame\" data-pictures=\"%s\"%s><div class=\"told\">%s</div></div>"
              .formatted(
                  pictures(slide),
                  slide.step() == account.opening() ? "" : " hidden",
                  Html.prose(new DeckPage("", slide, List.of(), true, 0).written())));
    }
    return out.toString();
  }

  private String listing(Exhibit exhibit) {
    if (!(exhibit instanceof ProgramExhibit program)) {
      return "";
    }
    StringBuilder out = new StringBuilder("<pre>");
    (forHomework ? Homework.listingOf(program) : program.text())
        .lines()
        .forEach(line -> out.append("<span>" + escaped(line) + "\n</span>"));
    return out + "</pre>";
  }
}
