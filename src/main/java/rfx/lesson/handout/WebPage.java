package rfx.lesson.handout;

import static java.util.stream.Collectors.joining;
import static rfx.export.Html.escaped;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.export.Export;
import rfx.export.Html;
import rfx.format.source.InputException;
import rfx.lesson.AnswerKey;
import rfx.lesson.Exercise;
import rfx.lesson.Exercise.Judgement;
import rfx.lesson.Form;
import rfx.lesson.Lesson;
import rfx.lesson.Pick;
import rfx.lesson.Reach;
import rfx.lesson.RunExhibit;
import rfx.lesson.Slides;
import rfx.play.StateGraph;
import rfx.program.ProgramError;

/**
 * A lesson as one offline page. The page holds no checker: every answer is judged here, and its
 * script only looks the verdicts up. For homework, nothing is judged and there is nothing to look
 * up.
 */
public final class WebPage {
  /** Each choice among these costs one look at a graph or a program, whose ruling is then known. */
  private static final int MOST_CHOICES = 4096;

  /** Each of these is another program, to explore and to draw. */
  private static final int MOST_PROGRAMS = 1024;

  /** Each state of a machine has two pictures. */
  private static final int MOST_STATES = 400;

  private final Lesson lesson;
  private final Html html = new Html();
  private final Figures figures;

  private final List<String> notices = new ArrayList<>();

  private WebPage(Lesson lesson) {
    this.lesson = lesson;
    figures = new Figures(html, lesson.isHomework());
  }

  /** A page to practise with or, for homework, to save a hand-in from. */
  public static Export of(Lesson lesson) throws InputException {
    return new WebPage(lesson).write(AnswerKey.of(lesson));
  }

  private Export write(Map<String, String> key) throws InputException {
    StringBuilder sections = new StringBuilder();
    for (Lesson.Step step : lesson.steps()) {
      try {
        sections.append(section(step, key.getOrDefault(step.heading(), "")));
      } catch (ProgramError error) {
        throw step.claim().locate(error);
      }
    }
    Map<String, String> parts =
        Map.of(
            "title", escaped(lesson.title()),
            "kind", lesson.isHomework() ? "homework" : "practice",
            "steps", sections.toString(),
            "templates", figures.templates(),
            "style", Html.read(WebPage.class, "lesson.css"),
            "script", Html.read(WebPage.class, "lesson.js"));
    return new Export.Document(html.fill(Html.read(WebPage.class, "lesson.html"), parts), notices);
  }

  private String section(Lesson.Step step, String solution) throws InputException {
    Optional<Exercise> question = step.question();
    return """
        <section class="step"><div class="words">
        <div class="intro"><h2 tabindex="-1">%s</h2>
        %s</div>
        %s<div class="moral"%s>%s</div>
        </div><div class="exhibit">
        %s<div class="evidence"%s></div>
        </div></section>
        """
        .formatted(
            escaped(step.heading()),
            prose(step.intro(), step),
            question.map(asked -> form(step, asked, solution)).orElse(""),
            question.isPresent() ? " hidden" : "",
            prose(step.moral(), step),
            question.isPresent() ? figures.still(step) : "",
            question.isPresent() ? "" : " data-account=\"" + figures.told(step) + "\"");
  }

  private static String prose(List<String> markdown, Lesson.Step step) {
    return Html.prose(Slides.proseOf(markdown, step));
  }

  private String form(Lesson.Step step, Exercise question, String solution) {
    Form form = question.form();
    String hint =
        step.hint().isEmpty()
            ? ""
            : "<details><summary>Hint</summary>" + prose(List.of(step.hint()), step) + "</details>";
    return """
        <form data-step="%s" data-style="%s" data-separator="%s" data-nothing="%s">
        <div class="prompt">%s</div>
        %s%s</form>
        <div class="feedback" role="status"></div>
        """
        .formatted(
            escaped(step.heading()),
            form.style().name().toLowerCase(Locale.ROOT),
            form.separator(),
            Exercise.NOTHING,
            prose(List.of(step.prompt()), step),
            question instanceof Reach reach
                ? machine(step, reach, solution)
                : choices(step, question, solution),
            hint);
  }

  private static String controls(Form form) {
    StringBuilder controls = new StringBuilder();
    for (Form.Field field : form.fields()) {
      String option =
          switch (form.style()) {
            case EACH -> "<option value=\"%s\">%s</option>";
            case SOME -> "<label><input type=\"checkbox\" value=\"%s\">%s</label>";
            default -> "<label><input type=\"radio\" name=\"choice\" value=\"%s\">%s</label>";
          };
      String options =
          field.options().stream()
              .map(each -> option.formatted(escaped(each.token()), escaped(each.label())))
              .collect(joining());
      controls.append(
          form.style() == Form.Style.EACH
              ? "<label class=\"slot\">%s<select>%s</select></label>\n"
                  .formatted(escaped(field.label()), options)
              : "<div class=\"choices\">" + options + "</div>\n");
    }
    return form.style() == Form.Style.SOME
        ? "<p class=\"how\">Tick all that apply.</p>" + controls
        : controls.toString();
  }

  private String choices(Lesson.Step step, Exercise question, String solution) {
    Form form = question.form();
    if (lesson.isHomework()) {
      return controls(form);
    }
    // The author may have spelt the answer in a way that the controls do not.
    String own =
        Optional.of(form.lineOf(form.tokensIn(solution)))
            .filter(line -> question.judge(line).filter(Judgement::right).isPresent())
            .or(question::solution)
            .orElseThrow();
    int most = form.style() == Form.Style.EACH ? MOST_PROGRAMS : MOST_CHOICES;
    Optional<List<String>> all = form.answers(most);
    return controls(form)
        + (all.isPresent() ? "" : tooMany(step, most, "answers"))
        + actions("<button class=\"main\">Check</button>", own)
        + verdicts(step, all.orElse(List.of(own)), true)
        + (question instanceof Pick pick ? cases(step, pick) : "");
  }

  /** What each option means, for a student who has answered and wants to compare them. */
  private String cases(Lesson.Step step, Pick pick) {
    StringBuilder out = new StringBuilder();
    for (Pick.Option option : pick.options()) {
      Judgement shown = pick.showing(option);
      out.append(
          "<div hidden class=\"case\" data-token=\"%s\" data-account=\"%s\">%s</div>\n"
              .formatted(
                  escaped(option.name()),
                  figures.evidence(shown, step, true),
                  prose(List.of(shown.reason()), step)));
    }
    return out.toString();
  }

  private String machine(Lesson.Step step, Reach reach, String solution) {
    Optional<StateGraph> states = StateGraph.of(reach.simulator(), MOST_STATES);
    String impossible =
        "<button type=\"button\" class=\"impossible\" value=\"%s\">It cannot be done</button>"
            .formatted(Reach.IMPOSSIBLE);
    String controls =
        states
            .map(graph -> new MachineStates(graph, figures, !lesson.isHomework()).html())
            .orElseGet(() -> tooMany(step, MOST_STATES, "states"));
    if (lesson.isHomework()) {
      String typed =
          "<p><label>Its moves <input class=\"typed\" autocapitalize=\"none\"></label></p>";
      return controls
          + (states.isEmpty() ? typed : "")
          + "<p class=\"actions\">"
          + impossible
          + "</p>";
    }
    // The page plays a run itself, so only a run that it cannot play needs a picture.
    List<String> answers =
        Stream.of(Reach.IMPOSSIBLE, states.isEmpty() ? solution : Reach.IMPOSSIBLE)
            .distinct()
            .toList();
    String own = states.isEmpty() ? solution : reach.solution().orElseThrow();
    return controls + actions(impossible, own) + verdicts(step, answers, states.isEmpty());
  }

  private String tooMany(Lesson.Step step, int most, String things) {
    notices.add(
        "\"%s\" has more than %,d %s, so the page sends the student to rfx for it."
            .formatted(step.heading(), most, things));
    return "<p class=\"how unchecked\">This question has too many %s for a page. Open the lesson in rfx to %s.</p>\n"
        .formatted(
            things,
            lesson.isHomework()
                ? "run the machine, and type its moves here"
                : "have your answer checked, or compare yours with the one that is shown on request");
  }

  private static String actions(String button, String solution) {
    return """
        <p class="actions open">%s<button type="button" class="reveal" data-solution="%s">Show the answer</button></p>
        <p class="actions over"><button type="button" class="again">Try it again</button></p>
        """
        .formatted(button, escaped(solution));
  }

  /** What the checkers say of some answers, with those that they say the same of together. */
  private String verdicts(Lesson.Step step, List<String> answers, boolean drawsRuns) {
    Exercise question = step.question().orElseThrow();
    Map<String, List<String>> answersByVerdict = new LinkedHashMap<>();
    for (String answer : answers) {
      Judgement judged = question.judge(answer).orElseThrow();
      boolean inFull = judged.right() || question.form().style() != Form.Style.EACH;
      String evidence =
          judged.evidence() instanceof RunExhibit && !drawsRuns
              ? figures.template("")
              : figures.evidence(judged, step, inFull);
      String verdict =
          "data-right=\"%s\" data-account=\"%s\">%s"
              .formatted(judged.right(), evidence, prose(List.of(judged.reason()), step));
      answersByVerdict.computeIfAbsent(verdict, key -> new ArrayList<>()).add(answer);
    }
    StringBuilder out = new StringBuilder();
    answersByVerdict.forEach(
        (verdict, same) ->
            out.append("<div hidden class=\"verdict\" data-answers=\"")
                .append(escaped(String.join("\n", same)) + "\" " + verdict + "</div>\n"));
    return out.toString();
  }
}
