package rfx.check;

import java.util.List;
import rfx.check.online.Pruning;
import rfx.graph.Execution;

/** A model of the user's, such as one read from a cat file. It needs only its names and a check. */
public interface CustomModel extends Definition {
  /** What such a model has to say of a graph that it allows. */
  interface Remarks {
    /** The names of the flags that the graph raises. */
    List<String> flags();
  }

  @Override
  Verdict check(Execution execution, CheckOptions options);

  /** Whether the model is sure to forbid every cycle of dependencies and rf. */
  default boolean forbidsThinAir() {
    return pruning().cycles() != Pruning.Cycles.ANY;
  }
}
