package rfx.cli;

import static rfx.cli.UsageError.require;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rfx.export.Export;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lesson.LessonReader;
import rfx.lesson.handout.MarkSheet;

/** {@code rfx grade}: marks homework. The lesson is the first of its files. */
@Command(
    description = {
      "Mark hand-ins with the checkers, and write the marks as CSV.",
      "%nEach hand-in gets a row: its name, 1 or 0 for each question, and the total."
    },
    footer = {"%nExample:", "  rfx grade week-3.lesson hand-ins -o marks.csv"})
final class GradeCommand extends FileCommand {
  @Parameters(index = "0", paramLabel = "LESSON", description = "The lesson that was set.")
  private Path lesson = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "HANDIN",
      description = "Hand-ins, or folders of them.")
  private List<Path> handIns = List.of();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MARKS.csv",
      description = "The file to write; by default, standard output.")
  private @Nullable Path output;

  private @Nullable MarkSheet marks;

  @Override
  List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(lesson));
    handIns.forEach(each -> files.addAll(Files.isDirectory(each) ? within(each) : List.of(each)));
    files.forEach(file -> requireOther(output, file));
    return files;
  }

  /** A folder's files at any depth, but for hidden ones, the lesson, and earlier marks. */
  private List<Path> within(Path folder) {
    try (Stream<Path> all = Files.walk(folder.resolve("."))) {
      List<Path> found =
          all.filter(Files::isRegularFile)
              .map(Path::normalize)
              .filter(file -> !isHidden(folder.normalize().relativize(file)))
              .filter(file -> !isSame(file, lesson))
              .filter(file -> !(isSame(file, output) && file.toString().endsWith(".csv")))
              .sorted()
              .toList();
      require(!found.isEmpty(), "there is no hand-in in " + folder);
      return found;
    } catch (IOException | UncheckedIOException e) {
      throw new UsageError("cannot list " + folder + ": " + e.getMessage());
    }
  }

  private static boolean isHidden(Path file) {
    return StreamSupport.stream(file.spliterator(), false)
        .anyMatch(part -> part.toString().startsWith("."));
  }

  private static boolean isSame(Path file, @Nullable Path other) {
    return other != null
        && file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  @Override
  Status process(Source source) throws InputException {
    if (marks != null) {
      marks.add(source).forEach(err()::println);
    } else if (source.name().equals(lesson.toString())) {
      marks = new MarkSheet(LessonReader.read(source));
    }
    return Status.DONE;
  }

  @Override
  void finish() throws InputException {
    MarkSheet sheet = marks;
    if (sheet != null && output != null) {
      new Export.Document(sheet.csv()).saveAs(output);
    } else if (sheet != null) {
      out().print(sheet.csv());
    }
  }
}
