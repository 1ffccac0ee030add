package rfx.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.format.HerdLog;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Machine;
import rfx.model.MemoryModel;
import rfx.program.Program;

@Command(
    description = "List the outcomes of litmus tests, in the layout of herd7's log.",
    footer = {
      "%nExamples:",
      "  rfx litmus samples/litmus/mp.litmus",
      "  rfx litmus --model sc --unroll 3 tests/*.litmus"
    })
final class LitmusCommand extends FileCommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Litmus tests; - is standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-m", "--model"},
      paramLabel = "M",
      description =
          "By default a kernel or assembly test's own; else rc11 with anything seq_cst, and rc20 without.")
  private @Nullable MemoryModel model;

  @Mixin private final ProgramOptions options = new ProgramOptions(this);

  @Override
  List<Path> files() {
    return files;
  }

  @Override
  Status process(Source source) throws InputException {
    Limits limits = options.limits();
    Program test = options.read(source, model);
    Outcomes outcomes = Outcomes.of(test, modelFor(test), limits, options.deadline());
    Status status = options.report(outcomes.coverage());
    if (status == Status.DONE) {
      outcomes.findings().forEach(this::report);
      out().print(HerdLog.block(test, outcomes));
    }
    return status;
  }

  private MemoryModel modelFor(Program test) throws InputException {
    MemoryModel chosen = options.modelFor(test, model);
    if (model == null
        && test.style().form() != Program.Form.LITMUS
        && test.style().machine() == Machine.C11) {
      notice("using " + chosen.id() + ", since this is not a litmus test.");
    }
    return chosen;
  }

  /** An execution that fails or hangs has no final state, which the log alone would not show. */
  private void report(Finding finding) {
    if (finding.kind() != Finding.Kind.RACE) {
      notice(
          String.format(
              "line %d: in some executions %s. They have no final state, and the log leaves them out.",
              finding.spans().get(0).line(),
              finding.kind() == Finding.Kind.HANG ? "this waits for ever" : finding.what()));
    }
  }
}
