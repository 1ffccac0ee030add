package rfx.format.source;

import java.util.List;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.IntList;

/**
 * A graph as a reader found it.
 *
 * @param lines the line of each event; empty where the format does not tell
 * @param notices what was dropped or could not be determined
 */
public record LoadedGraph(Source source, Drawing drawing, IntList lines, List<String> notices) {
  public Execution execution() {
    return drawing.execution();
  }

  /** The line on which an event stands, or 0. */
  public int lineOf(int event) {
    return event < lines.size() ? lines.get(event) : 0;
  }

  /** The execution, provided that every read has a writer. */
  public Execution finished() throws InputException {
    int open = execution().firstOpenRead();
    if (open == Execution.NONE) {
      return execution();
    }
    String line = source.lineAt(lineOf(open));
    int column = line.length() - line.stripLeading().length() + 1;
    String problem = " has no writer; add <- and the name of a write, or <- init";
    throw source.error(lineOf(open), column, "the read " + execution().name(open) + problem);
  }
}
