package rfx.lesson;

import rfx.answer.Ruling;
import rfx.figure.layout.Legend;
import rfx.graph.Machine;
import rfx.model.MemoryModel;

/** What a step is about. Its methods run checkers, so a window calls them in the background. */
public sealed interface Exhibit
    permits GraphExhibit, GadgetExhibit, ProgramExhibit, RunExhibit, Blank {
  /** The file's name, or one made up for a text inside the lesson. */
  String name();

  String text();

  /** Whose instructions it holds. */
  default Machine machine() {
    return Machine.C11;
  }

  /** What a question asks of it, to follow "Can". */
  default String happening() {
    return "this execution happen";
  }

  Ruling ruling(MemoryModel model);

  /** " That holds only up to …", if the ruling rests on the loop bound; else empty. */
  default String caveat(MemoryModel model) {
    return "";
  }

  /** Whether the question about it is whether it can fail, rather than whether it can happen. */
  default boolean asksAboutFailure() {
    return false;
  }

  /** Whether it has accesses that could race. */
  default boolean hasPlainAccess() {
    return false;
  }

  /** The picture that gives nothing away. */
  Account still(MemoryModel model, Legend legend);

  /** The checker's or the explorer's reasons, step by step. */
  Account explained(MemoryModel model, Legend legend);

  /** In the steps that its own tab has, so that a talk can name any of them. */
  default Account told(Display display, MemoryModel model, Legend legend) {
    return display.isBare() ? still(model, legend) : explained(model, legend);
  }
}
