package rfx.ui.program;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lang.Languages;
import rfx.lang.ReadOptions;
import rfx.program.Program;
import rfx.program.Reading;
import rfx.program.SourceFile;
import rfx.ui.core.Job;

/** Reads a project's program in the background, whenever the typing pauses. */
final class Reader {
  /** How the text was read, if it is a paste. */
  final ObjectProperty<Reading> reading = new SimpleObjectProperty<>(Reading.PLAIN);

  /** Threads to put after code that has none. */
  final ObjectProperty<Optional<String>> harness = new SimpleObjectProperty<>(Optional.empty());

  private final Project project;
  private final Job job;
  private final Consumer<Program> onProgram;
  private final Consumer<InputException> onMistake;
  private boolean upToDate;

  Reader(
      Project project, Job job, Consumer<Program> onProgram, Consumer<InputException> onMistake) {
    this.project = project;
    this.job = job;
    this.onProgram = onProgram;
    this.onMistake = onMistake;
    project.revision.addListener((property, old, now) -> expire());
  }

  /** Whether the last program that was read is that of the text as it is now. */
  boolean isUpToDate() {
    return upToDate;
  }

  private void expire() {
    upToDate = false;
    job.restartSoon(this::read);
  }

  void read() {
    Source source = project.main.source();
    String text = project.main.text();
    Job.Slow<ReadOptions> options = project.options();
    job.start(
        "Reading",
        publisher -> {
          try {
            Program found = ProgramFiles.read(source, options.get());
            publisher.later(() -> take(found));
          } catch (InputException mistake) {
            Optional<String> threads = Languages.harness(new SourceFile(source.name(), text));
            publisher.later(() -> refuse(mistake, threads));
          }
        });
  }

  private void take(Program found) {
    upToDate = true;
    reading.set(found.reading());
    harness.set(Optional.empty());
    onProgram.accept(found);
  }

  private void refuse(InputException mistake, Optional<String> threads) {
    reading.set(Reading.PLAIN);
    harness.set(threads);
    onMistake.accept(mistake);
  }
}
