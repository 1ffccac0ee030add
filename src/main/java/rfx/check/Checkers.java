package rfx.check;

import rfx.check.core.Budget;
import rfx.graph.Execution;
import rfx.graph.LimitException;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Usual;

/** Decides whether a memory model allows an execution. Safe to call from several threads. */
public final class Checkers {
  private Checkers() {}

  public static Verdict check(Execution execution, Model model) {
    return check(execution, model, CheckOptions.DEFAULT);
  }

  public static Verdict check(Execution execution, Model model, CheckOptions options) {
    return check(execution, (MemoryModel) model, options);
  }

  public static Verdict check(Execution execution, MemoryModel model) {
    return check(execution, model, CheckOptions.DEFAULT);
  }

  /**
   * Checks a graph in which every read has a writer.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static Verdict check(Execution execution, MemoryModel model, CheckOptions options) {
    if (execution.firstOpenRead() != Execution.NONE
        && !(options.isOfPart()
            && Definition.of(model).parts() == Definition.Parts.WITH_OPEN_READS)) {
      throw new IllegalArgumentException(
          execution.name(execution.firstOpenRead()) + " has no writer");
    }
    if (!model.judges(execution.machine())) {
      return new Verdict.Undecided(0, "it does not judge " + execution.machine().id() + " events");
    }
    try {
      return Definition.of(model, execution).check(execution, options);
    } catch (Budget.Spent e) {
      return new Verdict.Undecided(
          options.budget(),
          String.format("the search used its budget of %,d states", options.budget()));
    } catch (LimitException e) {
      return new Verdict.Undecided(0, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      // Everything that the check allocated is garbage by now, so going on is safe.
      return new Verdict.Undecided(
          0, "the heap is too small for this graph; raise it with RFX_JAVA_OPTS=-Xmx8g");
    }
  }

  /** The model whose hb a checker gets. Coherence on a processor goes by program order alone. */
  public static Model hbModelOf(Model model) {
    return model.family() == MemoryModel.Family.PROCESSOR ? Usual.WITHOUT_SYNC : model;
  }
}
