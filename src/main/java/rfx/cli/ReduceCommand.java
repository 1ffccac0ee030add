package rfx.cli;

import static rfx.cli.UsageError.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rfx.export.Export;
import rfx.format.GraphFiles;
import rfx.format.UndirectedFiles;
import rfx.format.foreign.EdgeList;
import rfx.format.rfx.RfxWriter;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.Drawing;
import rfx.reduction.ScToSra;
import rfx.reduction.TriangleGadget;

@Command(
    description = "Apply one of the paper's reductions, and write the result as a graph.",
    footer = {
      "%nExamples:",
      "  rfx reduce triangle samples/triangle.edges -o gadget.rfx",
      "  rfx reduce sc-to-sra samples/single-reader.rfx -o rmws.rfx"
    })
final class ReduceCommand extends FileCommand {
  @Parameters(index = "0", paramLabel = "REDUCTION", description = "triangle or sc-to-sra.")
  private String reduction = "";

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "For triangle: an edge list, DOT, GraphML, DIMACS or graph6. For sc-to-sra: a graph file.")
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.rfx",
      description = "Standard output by default.")
  private @Nullable Path output;

  @Option(names = "--graph", paramLabel = "N", description = "The Nth graph of the file.")
  private int graph;

  @Override
  List<Path> files() {
    require(
        List.of("triangle", "sc-to-sra").contains(reduction),
        "there is no reduction '" + reduction + "'; use triangle or sc-to-sra");
    requireOther(output, file);
    return List.of(file);
  }

  @Override
  Status process(Source source) throws InputException, IOException {
    Drawing result =
        reduction.equals("triangle")
            ? triangle(source)
            : scToSra(pick(GraphFiles.read(source), graph));
    if (output == null) {
      RfxWriter.write(result, out());
    } else {
      Export graph = bytes -> GraphFiles.write(result, "rfx", bytes);
      graph.saveAs(output);
    }
    return Status.DONE;
  }

  private Drawing triangle(Source source) throws InputException {
    EdgeList input = UndirectedFiles.read(source);
    input.notices().forEach(this::notice);
    if (input.graph().vertices().isEmpty()) {
      throw source.error(1, 1, "the graph is empty; write two vertex names on each line");
    }
    return new TriangleGadget(input.graph()).drawing();
  }

  static Drawing scToSra(LoadedGraph input) throws InputException {
    Optional<ScToSra.Objection> objection = ScToSra.objection(input.finished());
    if (objection.isPresent()) {
      throw input
          .source()
          .error(input.lineOf(objection.get().event()), 1, objection.get().reason());
    }
    return ScToSra.reduce(input.drawing());
  }
}
