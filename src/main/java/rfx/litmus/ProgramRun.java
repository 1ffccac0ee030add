package rfx.litmus;

import java.util.List;
import rfx.check.CheckOptions;
import rfx.graph.Drawing;
import rfx.graph.Execution;

/**
 * An execution of a test. Its drawn mo edges say which writes give the final values.
 *
 * @param lines the source line of each event
 */
public record ProgramRun(Drawing drawing, List<Integer> lines) {
  /** How such graphs are checked. */
  public static final CheckOptions OPTIONS = CheckOptions.DEFAULT.withFinalWrites();

  public Execution execution() {
    return drawing.execution();
  }
}
