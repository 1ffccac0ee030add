package rfx.lesson;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.export.Export;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Drawing;
import rfx.program.Program;

/** Writes a lesson for students: one file, with neither answers nor the author's comments. */
public final class Homework {
  private Homework() {}

  public static Export of(Lesson lesson) throws InputException {
    AnswerKey.of(lesson); // Students must not get a question that has no answer.
    Source source =
        Source.of(
            lesson.source().name(),
            Versions.raised(lesson.source().text(), lesson.source().text()));
    List<String> lines = source.text().lines().toList();
    List<Lesson.Step> steps = lesson.asHomework().steps();
    List<String> kept = new ArrayList<>();
    int step = -1;
    for (Entry entry : Entry.of(source)) {
      List<String> own = lines.subList(entry.line() - 1, entry.last());
      switch (entry.keyword()) {
        case "answer", "homework" -> {}
        case "lesson" -> kept.add("lesson 2");
        case "title" -> kept.addAll(List.of(own.get(0), "homework"));
        case "step" -> {
          kept.addAll(List.of("", own.get(0)));
          step++;
        }
        case "graph", "program", "gadget", "begin" ->
            kept.addAll(writtenOut(new ExhibitReader(lesson.folder()).read(entry)).lines());
        case "say", "ask", "hint", "then" -> {
          if (!entry.keyword().equals("then") || !steps.get(step).moral().isEmpty()) {
            kept.add(entry.keyword() + " " + entry.markdown().replace("\n", "\n  "));
          }
        }
        default -> kept.addAll(own);
      }
    }
    String text = String.join("\n", kept) + "\n";
    // A program that includes another file cannot stand alone.
    LessonReader.read(Source.of("the homework made of " + source.name(), text), Optional.empty());
    return new Export.Document(text);
  }

  /** A graph's title and notes often give its verdict away. */
  private static Clip writtenOut(Exhibit exhibit) {
    if (exhibit instanceof GraphExhibit graph) {
      Drawing drawing = graph.drawing();
      return Clip.of(Drawing.of(drawing.execution()).withPlaces(drawing.places()));
    }
    return exhibit instanceof ProgramExhibit program
        ? Clip.of("program", program.name(), listingOf(program))
        : Clip.of(exhibit);
  }

  /** A program's text, with a litmus test's description blanked, since that often does too. */
  public static String listingOf(ProgramExhibit exhibit) {
    String text = exhibit.text();
    if (exhibit.program().style().form() == Program.Form.LITMUS) {
      for (String line : exhibit.program().description()) {
        text = text.replace('"' + line + '"', "");
      }
    }
    return text;
  }
}
