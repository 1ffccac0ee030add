package rfx.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rfx.cli.json.Json;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Walkthrough;
import rfx.explain.verdict.Notices;
import rfx.format.GraphFiles;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.model.Usual;

@Command(
    description = "List the steps that a model's checker takes on a graph.",
    footer = {
      "%nExamples:",
      "  rfx steps samples/fig-9.rfx --model rc20",
      "  rfx steps samples/fig-6.rfx --model sra --method plain --json"
    })
final class StepsCommand extends FileCommand {
  @Parameters(paramLabel = "FILE", description = "A graph file; - is standard input.")
  private Path file = Path.of("");

  @Option(
      names = {"-m", "--model"},
      paramLabel = "M",
      required = true,
      description = "The model.")
  private MemoryModel model = Usual.FOR_GRAPHS;

  @Option(names = "--json", description = "One JSON object a line.")
  private boolean json;

  @Option(names = "--graph", paramLabel = "N", description = "The Nth graph of the file.")
  private int graph;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Steps to list before the verdict (default ${DEFAULT-VALUE}).")
  private long mostSteps = Walkthrough.DEFAULT_STEPS;

  @Mixin private final MethodOption method = new MethodOption();

  @Override
  List<Path> files() {
    return List.of(file);
  }

  @Override
  Status process(Source source) throws InputException, IOException {
    Execution execution = pick(GraphFiles.read(source), graph).finished();
    Notices.of(execution, model).forEach(this::notice);
    Walkthrough run = method.run(execution, model, mostSteps);
    for (int i = 0; i < run.script().size(); i++) {
      Frame frame = run.script().frame(i);
      if (frame.kind() == Frame.Kind.OMITTED) {
        notice("the list of steps is cut short; raise --max-steps for more.");
      }
      if (json) {
        Json line = Json.of("step", frame.kind());
        frame.facts().forEach(line::put);
        line.put("text", frame.text().text()).writeLine(out());
      } else {
        out().printf("%4d  %s%n", i + 1, frame.text().text());
        print(" ".repeat(8), frame.details());
        printAxioms(" ".repeat(8), frame.axioms());
      }
    }
    return Status.of(run.verdict());
  }
}
