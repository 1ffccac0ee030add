package rfx.ui.lesson;

import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.scene.Node;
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
    Quiz quiz = workspace.quiz;
    Node listing = new ListingView(workspace, binder);
    put(Area.TOOLS, listing);
    put(Area.EDITOR, new LessonCard(workspace, nextLesson, binder));
    put(Area.FOOTER, captionOf(workspace, binder));
    on(Command.PREVIOUS_GRAPH, () -> quiz.turn(-1));
    on(Command.NEXT_GRAPH, () -> quiz.turn(1));
    on(Command.HINT, quiz::hint);
    on(Command.UNDO, workspace::undo);
    on(
        Command.OPEN_AS_GRAPH,
        () -> explore.accept(quiz.state.get().exhibit(), workspace.model.get()));
    Runnable lecture = () -> new Lecture(workspace).show(listing.getScene().getWindow());
    on(Command.PRESENT, lecture);
    on(Command.PRESENT_ASKING, lecture);
  }

  static Caption captionOf(LessonWorkspace workspace, Binder binder) {
    Caption caption = new Caption(workspace, "reasons");
    binder.follow(
        () -> {
          caption.show(workspace.view().frame(), whereabouts(workspace));
          caption.setBrief(workspace.run.get().isPresent() || isBrief(workspace.view()));
        },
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

  private static String whereabouts(LessonWorkspace workspace) {
    if (workspace.showsProblem()) {
      return "This is the program before any change.";
    }
    if (workspace.run.get().isPresent()) {
      return workspace.whereaboutsInRun();
    }
    Workspace.View view = workspace.view();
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
