package rfx.ui.program;

import rfx.answer.Question;
import rfx.explain.outline.Scene;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.ui.canvas.Pointer;
import rfx.ui.core.EventGestures;

/** Clicking two plain accesses to one location, one after the other, asks why they do not race. */
final class AccessGestures extends EventGestures {
  private final ProgramWorkspace workspace;

  AccessGestures(ProgramWorkspace workspace) {
    super(workspace);
    this.workspace = workspace;
  }

  @Override
  public void click(Pointer pointer) {
    int first = workspace.selected().orElse(Execution.NONE);
    super.click(pointer);
    Scene scene = workspace.scene().orElse(null);
    int second = pointer.node().orElse(Execution.NONE);
    if (scene == null
        || !isPlain(scene.execution(), second)
        || !workspace.model.get().reportsRaces()) {
      return;
    }
    Execution graph = scene.execution();
    if (isPlain(graph, first)
        && graph.sameLocation(first, second)
        && graph.threadOf(first) != graph.threadOf(second)) {
      workspace.services.say("");
      workspace.ask(new Question.Accesses(scene.spans().get(first), scene.spans().get(second)));
    } else {
      String location = graph.locationName(graph.locationOf(second));
      workspace.services.say(
          "Click another thread's plain access to "
              + location
              + " to ask whether the two can race.");
    }
  }

  private static boolean isPlain(Execution graph, int event) {
    return event != Execution.NONE && !graph.isInit(event) && graph.mode(event) == Mode.NA;
  }
}
