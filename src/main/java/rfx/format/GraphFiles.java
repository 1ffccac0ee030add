package rfx.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import rfx.format.foreign.GenMcReader;
import rfx.format.foreign.HerdReader;
import rfx.format.foreign.Interchange;
import rfx.format.foreign.InterchangeReader;
import rfx.format.foreign.InterchangeWriter;
import rfx.format.rfx.RfxReader;
import rfx.format.rfx.RfxWriter;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.Drawing;

/** Reads and writes execution graphs in every format. */
public final class GraphFiles {
  private GraphFiles() {}

  /** Writes a graph in the format of an extension, and says what that format leaves out. */
  public static List<String> write(Drawing drawing, String extension, OutputStream out)
      throws IOException {
    Optional<Interchange> format = Interchange.of(extension);
    if (format.isEmpty()) {
      RfxWriter.writeBytes(drawing, out);
      return List.of();
    }
    out.write(InterchangeWriter.text(drawing, format.get()).getBytes(StandardCharsets.UTF_8));
    return InterchangeWriter.notices(drawing);
  }

  /** The graphs of a file; at least one. */
  public static List<LoadedGraph> read(Source source) throws InputException {
    String head = source.head();
    if (head.isBlank()
        && !source.name().toLowerCase(Locale.ROOT).endsWith(".rfx")
        && source.text().isBlank()) {
      throw source.error(
          1,
          "this file is empty. herd7 writes no graph where no execution fits its -show option; try -show all");
    }
    if (head.matches("(?s)Test \\S+ \\w+\\s+States \\d.*") && !head.contains("digraph")) {
      throw source.error(
          1,
          "this is herd7's log, which holds no graph; run herd7 with -show prop -o FOLDER, and open the .dot file");
    }
    return switch (FileKind.of(source)) {
      case RFX -> List.of(RfxReader.read(source));
      case HERD_DOT -> HerdReader.read(source);
      case GENMC -> GenMcReader.read(source);
      case DOT -> List.of(InterchangeReader.read(source, Interchange.DOT));
      case GRAPHML -> List.of(InterchangeReader.read(source, Interchange.GRAPHML));
      case JSON -> List.of(InterchangeReader.read(source, Interchange.JSON));
      case CAT -> throw CatFiles.misplaced(source);
      case LITMUS ->
          throw source.error(1, "this is a litmus test, not a graph; use rfx litmus or rfx why");
      case PROGRAM ->
          throw source.error(1, "this is a program, not a graph; use rfx verify or rfx why");
      case LESSON ->
          throw source.error(
              1, "this is a lesson, not a graph; open it in the window, or use rfx lesson");
      case UNDIRECTED ->
          throw source.error(
              1, "this is an undirected graph, not an execution; use rfx reduce triangle");
    };
  }
}
