package rfx.format;

import java.util.List;

/** Reads execution graphs in every format. */
public final class GraphFiles {
  private GraphFiles() {}

  /** The graphs of a file; at least one. */
  public static List<LoadedGraph> read(Source source) throws InputException {
    return switch (FileKind.of(source)) {
      case RFX -> List.of(RfxReader.read(source));
      case HERD_DOT -> HerdReader.read(source);
      case GENMC -> GenMcReader.read(source);
      case DOT -> List.of(InterchangeReader.read(source, Interchange.DOT));
      case GRAPHML -> List.of(InterchangeReader.read(source, Interchange.GRAPHML));
      case JSON -> List.of(InterchangeReader.read(source, Interchange.JSON));
      case LITMUS -> throw source.error(1, 1, "this is a litmus test, not a graph; use rfx litmus or rfx why");
      case UNDIRECTED ->
          throw source.error(1, 1, "this is an undirected graph, not an execution; use rfx reduce triangle");
    };
  }
}
