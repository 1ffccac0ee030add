package rfx.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rfx.cli.json.Sarif;
import rfx.explain.program.Advice;
import rfx.explain.program.FindingWords;
import rfx.explain.text.Wording;
import rfx.explore.Finding;
import rfx.format.source.InputException;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Span;

/** The log that {@code --sarif} asks for. */
final class SarifOption {
  @Option(
      names = "--sarif",
      paramLabel = "FILE",
      description = "Also write the findings and fixes as SARIF 2.1.0.")
  private @Nullable Path output;

  private final Sarif log = new Sarif();
  private int answered;

  private final FileCommand command;

  SarifOption(FileCommand command) {
    this.command = command;
  }

  /** Keeps the log from replacing any file of a program. */
  void requireApartFrom(Program program) {
    if (output != null) {
      program.functions().stream()
          .flatMap(function -> function.spans().stream())
          .map(Span::file)
          .distinct()
          .filter(file -> !file.label().isEmpty())
          .forEach(file -> command.requireOther(output, Path.of(file.name())));
    }
  }

  void add(Program program, MemoryModel model, List<Finding> findings, List<Advice> advice) {
    answered++;
    for (Finding finding : output == null ? List.<Finding>of() : findings) {
      log.add(finding, FindingWords.of(model, finding), advice);
    }
  }

  /** For an answer that does not hold for every execution. */
  void addGap(Program program, String headline, boolean undecided) {
    if (output != null) {
      log.addGap(program.source().name() + ": " + headline + ".", undecided);
    }
  }

  /** Writes it once all the files have been dealt with. */
  void write() throws InputException {
    if (output != null) {
      command.files().forEach(file -> command.requireOther(output, file));
      int lost = command.files().size() - answered;
      if (lost > 0) {
        String some = Wording.count(lost, "program");
        log.addGap(some + " could not be checked; standard error says why.", true);
      }
      log.saveAs(output);
    }
  }
}
