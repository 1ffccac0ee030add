package rfx.ui.lesson;

import java.util.Optional;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.ui.canvas.Gestures;
import rfx.ui.core.Command;
import rfx.ui.core.Controls;
import rfx.ui.core.Page;
import rfx.ui.core.Page.Area;
import rfx.ui.core.Services;

/** The page on which the user runs a program: its moves and text, the machine, and the graph. */
public final class MachinePage extends Page {
  @FXML private Pane question;
  @FXML private Label goal;
  @FXML private Pane feedback;
  @FXML private Label remark;

  private final MachineWorkspace workspace;

  /** Without an outcome, a hint leads to a failure. A model without a machine gives way to SC. */
  public MachinePage(
      Services services, Program program, Optional<Proposition> outcome, MemoryModel model) {
    this(new MachineWorkspace(services, program, outcome, model));
  }

  private MachinePage(MachineWorkspace workspace) {
    super(workspace, "Moves", 440);
    this.workspace = workspace;
    on(Command.UNDO, workspace::undo);
    on(Command.HINT, workspace::hint);
    Pane moves = (Pane) Controls.load("machine", this);
    Button hint = Controls.named("machine-hint", Controls.button("Hint", workspace::hint, "flat"));
    goal.setText(workspace.goal());
    question.getChildren().add(new MoveControls(workspace, hint, binder));
    Node listing = new ListingView(workspace, binder);
    VBox.setVgrow(listing, Priority.ALWAYS);
    moves.getChildren().add(listing);
    remark.textProperty().bind(workspace.remark);
    binder.follow(
        () -> Controls.setShown(feedback, !remark.getText().isEmpty()), remark.textProperty());
    binder.follow(
        () -> Controls.setShown(question, workspace.run.get().isPresent()), workspace.run);
    Caption caption = new Caption(workspace, "reasons");
    caption.setBrief(true);
    put(Area.EDITOR, moves);
    put(Area.FOOTER, caption);

    binder.follow(
        () -> caption.show(workspace.view().frame(), workspace.whereaboutsInRun()),
        workspace.viewProperty());
  }

  @Override
  public Gestures gestures(int panel) {
    return new MachineGestures(workspace, panel);
  }
}
