package rfx.ui.talk;

import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import rfx.ui.canvas.Gestures;
import rfx.ui.canvas.PictureView;
import rfx.ui.core.Command;
import rfx.ui.core.Controls;
import rfx.ui.core.Page;
import rfx.ui.core.Page.Area;
import rfx.ui.parts.CodeEditor;
import rfx.ui.present.SlideShow;

/**
 * The page on which a lesson or a talk is written: its text, and the slide that the caret is in.
 */
public final class EditorPage extends Page {
  private static final String STATEMENT =
      """
      step A statement
      statement
      say What to **remember**:
        - one thing
        - and another
      """;

  @FXML private Node trial;

  private final EditorWorkspace workspace;
  private final CodeEditor code;

  private final PictureView preview = new PictureView();
  private final Label remark = Controls.label("", "editor-remark");

  public EditorPage(EditorWorkspace workspace) {
    super(workspace, "Text", 480);
    this.workspace = workspace;
    code = new CodeEditor(workspace);
    code.wrapLines();
    code.onCaretLine(workspace.line::set);
    preview.setId("slide-preview");
    remark.setId("editor-remark");
    put(Area.TOOLS, Controls.load("editor-tools", this));
    put(Area.EDITOR, code);
    put(Area.OVERLAY, preview);
    put(Area.FOOTER, remark);

    on(Command.ADD_STATEMENT, () -> typeAfter(() -> workspace.insert(STATEMENT)));
    on(Command.REWORD, () -> typeAfter(workspace::reword));
    on(Command.STEP_EARLIER, () -> workspace.move(-1));
    on(Command.STEP_LATER, () -> workspace.move(1));
    on(Command.DELETE_STEP, workspace::delete);
    on(Command.PRESENT, this::present);
    on(Command.PRESENT_ASKING, this::present);
    binder.follow(() -> code.goToLine(workspace.line.get()), workspace.line);
    binder.follow(this::update, workspace.viewProperty(), workspace.error);
  }

  private void typeAfter(Runnable edit) {
    edit.run();
    code.focus();
  }

  private void present() {
    new SlideShow(preview.getScene().getWindow(), workspace, workspace::sheet).show();
  }

  private void update() {

    workspace.sheet().ifPresent(preview::show);
    preview.setDisable(workspace.error.get().isPresent());
    Controls.setShown(
        trial, workspace.lesson().filter(each -> each.questions().isEmpty()).isEmpty());
    remark.setText(remarkOnSlide());
  }

  private String remarkOnSlide() {
    if (workspace.error.get().isPresent()) {
      return "The preview waits until the mistake is mended.";
    }
    if (workspace.sheet().filter(sheet -> !sheet.isLegible()).isPresent()) {
      return "This picture is too small for a projector. Try fewer words, or fewer events.";
    }
    return workspace.hintOfStep().isEmpty()
        ? "File ▸ Add to talk brings in the step that any other tab shows."
        : "Hint: " + workspace.hintOfStep();
  }

  @Override
  public Gestures gestures(int panel) {
    return new Gestures() {};
  }

  @Override
  public boolean followsLegend() {
    return false;
  }

  @Override
  public boolean showsStory() {
    return false;
  }
}
