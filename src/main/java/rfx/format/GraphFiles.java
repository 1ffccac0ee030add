package rfx.format;

import java.util.List;

/** Reads every graph format, told apart by content. */
public final class GraphFiles {
  private GraphFiles() {}

  /** The graphs of a file; at least one. */
  public static List<LoadedGraph> read(Source source) throws InputException {
    return List.of(RfxReader.read(source));
  }
}
