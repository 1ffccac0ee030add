package rfx.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lesson.AnswerKey;
import rfx.lesson.Lesson;
import rfx.lesson.LessonReader;
import rfx.lesson.Markdown;

/** {@code rfx lesson}: checks lessons before they are handed out. */
@Command(
    name = "lesson",
    description = "Check lessons against the checkers, and print their answers.")
final class LessonCommand extends FileCommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Lessons; - is standard input.")
  private List<Path> files = List.of();

  @Override
  List<Path> files() {
    return files;
  }

  @Override
  Status process(Source source) throws InputException {
    Lesson lesson = LessonReader.read(source);
    Map<String, String> key = AnswerKey.of(lesson);
    out().println(lesson.title());
    for (Lesson.Step step : lesson.steps()) {
      if (key.containsKey(step.heading())) {
        out().println("  " + step.heading() + ": " + Markdown.plain(step.prompt()));
        out().println("    " + key.get(step.heading()));
        String caveat = step.question().orElseThrow().caveat(step.model());
        if (!caveat.isEmpty()) {
          notice("mind the answer to \"" + step.heading() + "\"." + caveat);
        }
      }
    }
    return Status.DONE;
  }
}
