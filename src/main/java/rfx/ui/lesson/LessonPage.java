package rfx.ui.lesson;

import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.scene.layout.VBox;
import rfx.explain.steps.Pseudocode;
import rfx.lesson.Exhibit;
import rfx.model.MemoryModel;
import rfx.ui.canvas.Gestures;
import rfx.ui.core.Binder;
import rfx.ui.core.Command;
import rfx.ui.core.Page;
import rfx.ui.core.Page.Area;
import rfx.ui.core.Workspace;

/** The page of a lesson: its card on the left, and the exhibit with the checker's words. */
public final class LessonPage extends Page {
  private static final int ONE_LINE = 100;

  private final LessonWorkspace workspace;
  private final LessonCard card;
  private final VBox tools;
  private final Caption caption;

  /**
   * @param nextLesson opens the lesson that follows, if any does
   * @param explore opens an exhibit as a document of its own
   */
  public LessonPage(
      LessonWorkspace workspace,
      Optional<Runnable> nextLesson,
      BiConsumer<Exhibit, MemoryModel> explore) {
    super(workspace, "Lesson", 400);
    this.workspace = workspace;
    card = new LessonCard(workspace, nextLesson, binder);
    tools = new VBox(new ListingView(workspace, binder).node());
    caption = captionOf(workspace, binder);
    put(Area.TOOLS, tools);
    put(Area.EDITOR, card.node());
    put(Area.FOOTER, caption.node());

    on(Command.PREVIOUS_GRAPH, () -> workspace.turnTo(workspace.state.get().index() - 1));
    on(Command.NEXT_GRAPH, () -> workspace.turnTo(workspace.state.get().index() + 1));
    on(Command.HINT, workspace::hint);
    on(Command.UNDO, workspace::undo);
    on(
        Command.OPEN_AS_GRAPH,
        () -> explore.accept(workspace.state.get().exhibit(), workspace.model.get()));
    Runnable lecture = () -> new Lecture(workspace, tools.getScene().getWindow()).show();
    on(Command.PRESENT, lecture);
    on(Command.PRESENT_ASKING, lecture);
  }

  static Caption captionOf(LessonWorkspace workspace, Binder binder) {
    Caption caption = new Caption(workspace, "reasons");
    binder.follow(
        () ->
            caption.show(
                workspace.view().frame(),
                workspace.showsProblem()
                    ? "This is the program before any change."
                    : workspace.whereaboutsInRun().orElseGet(() -> whereabouts(workspace.view()))),
        workspace.viewProperty());
    binder.follow(
        () -> caption.setBrief(workspace.run.get().isPresent() || isBrief(workspace.view())),
        workspace.viewProperty());
    return caption;
  }

  private static boolean isBrief(Workspace.View view) {
    return view.story().script().size() == 1
        && view.frame().details().isEmpty()
        && view.frame().text().text().length() < ONE_LINE;
  }

  @Override
  public Gestures gestures(int panel) {
    return new LessonGestures(workspace, panel);
  }

  private static String whereabouts(Workspace.View view) {
    Pseudocode code = view.story().script().code();
    int current = code.currentLine(view.frame());
    if (view.isAtEnd() && (view.step() == 0 || !code.lines().isEmpty())) {
      return "";
    }
    return current < 0
        ? (view.step() > 0 ? "← and → walk through the whole argument." : "Press → to go on.")
        : code.title() + ": " + code.lines().get(current).text().strip();
  }
}
