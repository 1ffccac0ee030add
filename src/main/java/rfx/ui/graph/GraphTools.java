package rfx.ui.graph;

import java.util.List;
import java.util.Objects;
import javafx.beans.Observable;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Toggle;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Pane;
import rfx.check.Algorithm;
import rfx.check.Definition;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.model.MemoryModel;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;

/** Above a graph: the ways to run it and an import's pager, and a row of whichever tools apply. */
final class GraphTools extends FlowPane {
  @FXML private Node controls;
  @FXML private ToggleButton draw;
  @FXML private Node palette;
  @FXML private Node pager;
  @FXML private Label page;
  @FXML private Node runBar;
  @FXML private ToggleButton checker;
  @FXML private Node gameButtons;
  @FXML private CheckBox whole;
  @FXML private Label sizes;
  @FXML private Pane modes;

  private final GraphWorkspace workspace;
  private final GraphEditor editor;

  GraphTools(GraphWorkspace workspace, GraphEditor editor) {
    this.workspace = workspace;
    this.editor = editor;
    Controls.load("graph-tools", this);
    getChildren().add(new OnlineBar(workspace, editor));
    for (Mode mode : Mode.values()) {
      modes.getChildren().add(buttonOf(mode, modes.getChildren().size() + 1));
    }
    whole.selectedProperty().bindBidirectional(workspace.wholeSearchGraph);
    Controls.setShown(draw, workspace.document().isPresent());
    showPage(0, 1);
    Binder binder = new Binder();
    binder.follow(this::showRuns, workspace.model, workspace.mode, workspace.analysis);
    binder.follow(
        this::showEditing, workspace.selection, workspace.viewProperty(), workspace.editing);
    binder.follow(
        () -> Controls.setShown(this, getChildren().stream().anyMatch(Node::isManaged)),
        getChildren().stream().map(Node::managedProperty).toArray(Observable[]::new));
  }

  Node controls() {
    return controls;
  }

  void showPage(int index, int count) {
    Controls.setShown(pager, count > 1);
    page.setText("graph " + (index + 1) + " of " + count);
  }

  private Node buttonOf(Mode mode, int key) {
    ToggleButton button =
        new ToggleButton(mode.id(), Controls.styled(new Label(Integer.toString(key)), "key-hint"));
    button.setId("mode-" + mode.id());
    button.setUserData(mode);
    button.setTooltip(new Tooltip("Make it " + mode.longName() + " (" + key + ")"));
    return Controls.chip(button, () -> editor.setMode(mode), "mode-toggle");
  }

  private void showEditing() {
    boolean editing = workspace.editing.get();
    Execution graph = workspace.execution();
    List<Integer> events =
        editor.selected().stream().filter(event -> !graph.role(event).ordersThreads()).toList();
    draw.setSelected(editing);
    Controls.setShown(palette, editing);
    // The modes keep their place with nothing selected, so that the picture does not move.
    modes.setManaged(editing);
    modes.setVisible(editing && !events.isEmpty());
    for (Node button : modes.getChildren()) {
      Mode mode = (Mode) button.getUserData();
      button.setDisable(events.stream().noneMatch(event -> graph.op(event).allows(mode)));
      ((Toggle) button).setSelected(events.stream().anyMatch(event -> graph.mode(event) == mode));
    }
  }

  private void showRuns() {
    MemoryModel model = workspace.model.get();
    RunMode mode = workspace.mode.get();
    boolean searches = RunMode.PLAIN.suits(model);
    // Where the checker is the pruned search, one button serves for both.
    boolean checkerSearches =
        Definition.of(model).algorithm() == Algorithm.INTERLEAVING_SEARCH
            || (searches && workspace.execution().count(Op.RMW) > 0);
    RunMode pressed = mode == RunMode.PRUNED && checkerSearches ? RunMode.CHECKER : mode;
    Controls.setShown(runBar, searches || RunMode.ONLINE.suits(model));
    checker.setText(checkerSearches ? "Pruned search" : searches ? "Algorithm 2" : "Algorithm 3");
    for (RunMode each : RunMode.values()) {
      Node button = Objects.requireNonNull(Controls.commandsIn(runBar).get(each.command));
      Controls.setShown(button, each.suits(model) && !(each == RunMode.PRUNED && checkerSearches));
      ((Toggle) button).setSelected(each == pressed);
    }
    Controls.setShown(gameButtons, workspace.game().isPresent());
    sizes.setText(workspace.analysis.get().map(Analysis::searchSizes).orElse(""));
    Controls.setShown(whole, searches && (checkerSearches || mode != RunMode.CHECKER));
    Controls.setShown(sizes, whole.isVisible());
  }
}
