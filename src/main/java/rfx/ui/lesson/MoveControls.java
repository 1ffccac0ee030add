package rfx.ui.lesson;

import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import rfx.play.Move;
import rfx.play.Playthrough;
import rfx.play.State;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;

/** A button for each move of a machine, a row to a thread, so that the keyboard can run it too. */
final class MoveControls extends VBox {
  @FXML private GridPane threads;
  @FXML private Pane actions;
  @FXML private Button undo;
  @FXML private Button restart;

  private final ExhibitWorkspace workspace;

  /** Another button stands beside those that take moves back. */
  MoveControls(ExhibitWorkspace workspace, Button another, Binder binder) {
    this.workspace = workspace;
    Controls.load("moves", this);
    actions.getChildren().add(another);
    Controls.wired(undo, workspace::undo);
    Controls.wired(
        restart, () -> workspace.play(Playthrough.from(workspace.run.get().orElseThrow().start())));
    binder.follow(() -> workspace.run.get().ifPresent(this::show), workspace.run);
  }

  private void show(Playthrough run) {
    boolean hadFocus = threads.isFocusWithin();
    State state = run.state();
    List<Move> moves = state.moves();
    threads.getChildren().clear();
    for (int thread = 0; thread < state.threadCount(); thread++) {
      Label name = Controls.label(state.threadName(thread), "knob");
      name.setMinWidth(Label.USE_PREF_SIZE);
      FlowPane row = Controls.styled(new FlowPane(), "answers");
      GridPane.setHgrow(row, Priority.ALWAYS);
      for (Move move : moves) {
        if (move.thread() == thread) {
          row.getChildren().add(buttonOf(move, run));
        }
      }
      if (row.getChildren().isEmpty()) {
        row.getChildren().add(Controls.label(state.idlenessOf(thread), "how"));
      }
      threads.addRow(thread, name, row);
    }
    undo.setDisable(run.moves().isEmpty());
    restart.setDisable(run.moves().isEmpty());
    if (hadFocus) {
      Node first = threads.lookup(".button");
      (first == null ? undo : first).requestFocus();
    }
  }

  private Button buttonOf(Move move, Playthrough run) {
    Button button = Controls.button(move.label(), () -> workspace.play(run.plus(move)));
    button.setId("move-" + move.name().replace(':', '-'));

    button.setAccessibleText(run.state().threadName(move.thread()) + ": " + move.label());

    return button;
  }
}
