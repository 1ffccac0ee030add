package rfx.lesson;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import rfx.answer.Question;
import rfx.explain.program.Phrases;
import rfx.format.rfx.RfxWriter;
import rfx.graph.Drawing;
import rfx.lesson.Display.View;
import rfx.play.Playthrough;
import rfx.program.Program;
import rfx.program.Proposition;

/** What a tab explains, in the lines with which a step of a talk would tell it. */
public record Clip(List<String> lines) {
  static Clip of(String kind, String name, String text) {
    List<String> lines = new ArrayList<>(List.of(("begin " + kind + " " + name).strip()));
    text.stripTrailing().lines().forEach(line -> lines.add(line.isBlank() ? "" : "  " + line));
    return new Clip(lines).plus(List.of("end"));
  }

  public static Clip of(Drawing drawing) {
    return of("graph", "", RfxWriter.text(drawing));
  }

  public static Clip ofGadget(String edges) {
    return of("gadget", "", edges);
  }

  public static Clip of(Program program, Question question) {
    String name = program.source().name().replaceFirst(".*[/\\\\]", "");
    Clip clip = of("program", name, program.source().text());
    Proposition outcome =
        question instanceof Question.Before before
            ? before.ending()
            : question.about() instanceof Question.Outcome asked && !asked.isOwn(program)
                ? asked.proposition()
                : Proposition.always();
    return clip.with(
            "outcome",
            outcome.equals(Proposition.always()) ? "" : new Phrases(program).source(outcome))
        .with("about", wordsFor(question));
  }

  public static Clip of(Playthrough run) {
    return of(run.simulator().program(), ProgramExhibit.questionOf(run.simulator().outcome()))
        .with("moves", run.moves().isEmpty() ? Exercise.NOTHING : run.line());
  }

  /** A lesson's exhibit, as a right or wrong answer has left it. */
  public static Clip of(Exhibit exhibit) {
    if (exhibit instanceof RunExhibit played) {
      return of(played.run());
    }
    if (exhibit instanceof ProgramExhibit program) {
      return of("program", exhibit.name(), exhibit.text())
          .with("outcome", program.asked())
          .with("about", program.outcome().isEmpty() ? "failure" : "");
    }
    return of(exhibit instanceof GadgetExhibit ? "gadget" : "graph", "", exhibit.text());
  }

  /** What follows the keyword about; nothing for an outcome. */
  private static String wordsFor(Question question) {
    if (question instanceof Question.Effect effect) {
      String about = wordsFor(effect.about());
      return "line " + effect.place().line() + (about.isEmpty() ? "" : " for " + about);
    } else if (question instanceof Question.Before before) {
      return "before " + before.first().line() + "," + before.second().line();
    } else if (question instanceof Question.Accesses race) {
      return "race " + race.first().line() + "," + race.second().line();
    } else if (question instanceof Question.Failure failure) {
      return failure.kind().name().toLowerCase(Locale.ROOT);
    } else if (question instanceof Question.Output output) {
      return "output \"" + output.printed().replace("\n", "\\n") + "\"";
    }
    return question instanceof Question.Outcome
        ? ""
        : question instanceof Question.Endings ? "endings" : "failure";
  }

  /** With some more views, in the one line that a step may have for them. */
  public Clip viewed(List<View> views) {
    String last = lines.get(lines.size() - 1);
    boolean extend = last.startsWith("view ");
    Clip before = new Clip(lines.subList(0, lines.size() - (extend ? 1 : 0)));
    String old = extend ? last.substring("view ".length()) : "";
    return before.with(
        "view", (old + " " + views.stream().map(View::id).collect(joining(" "))).strip());
  }

  Clip with(String keyword, String text) {
    return text.isEmpty() ? this : plus(List.of(keyword + " " + text));
  }

  Clip plus(List<String> more) {
    return new Clip(Stream.concat(lines.stream(), more.stream()).toList());
  }
}
