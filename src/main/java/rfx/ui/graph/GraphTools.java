package rfx.ui.graph;

import java.util.List;
import java.util.Map;
import javafx.beans.Observable;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Pane;
import rfx.check.Algorithm;
import rfx.check.Definition;
import rfx.graph.Op;
import rfx.model.MemoryModel;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;

/** Above a graph: the ways to run it and an import's pager, and a row of whichever tools apply. */
final class GraphTools {
  @FXML private Node controls;
  @FXML private ToggleButton draw;
  @FXML private Node palette;
  @FXML private Node pager;
  @FXML private Label page;
  @FXML private Node runBar;
  @FXML private ToggleButton checker;
  @FXML private ToggleButton pruned;
  @FXML private ToggleButton plain;
  @FXML private ToggleButton game;
  @FXML private ToggleButton online;
  @FXML private Node gameButtons;
  @FXML private CheckBox whole;
  @FXML private Label sizes;

  private final GraphWorkspace workspace;
  private final Pane root;
  private final Map<RunMode, ToggleButton> toggles;

  GraphTools(GraphWorkspace workspace, GraphEditor editor) {
    this.workspace = workspace;
    root = (Pane) Controls.load("graph-tools", this);
    root.getChildren().add(new ModeBar(workspace, editor).node());
    root.getChildren().add(new OnlineBar(workspace, editor).node());
    toggles =
        Map.of(
            RunMode.CHECKER,
            checker,
            RunMode.PRUNED,
            pruned,
            RunMode.PLAIN,
            plain,
            RunMode.GAME,
            game,
            RunMode.ONLINE,
            online);
    whole.selectedProperty().bindBidirectional(workspace.wholeSearchGraph);
    Controls.setShown(draw, workspace.document().isPresent());
    showPage(0, 1);
    Binder binder = new Binder();
    binder.follow(
        this::update, workspace.model, workspace.mode, workspace.analysis, workspace.editing);
    binder.follow(
        () -> Controls.setShown(root, root.getChildren().stream().anyMatch(Node::isManaged)),
        root.getChildren().stream().map(Node::managedProperty).toArray(Observable[]::new));
  }

  Node controls() {
    return controls;
  }

  Parent node() {
    return root;
  }

  void showPage(int index, int count) {
    Controls.setShown(pager, count > 1);
    page.setText("graph " + (index + 1) + " of " + count);
  }

  private void update() {
    MemoryModel model = workspace.model.get();
    RunMode mode = workspace.mode.get();
    draw.setSelected(workspace.editing.get());
    Controls.setShown(palette, workspace.editing.get());
    boolean searches = RunMode.PLAIN.suits(model);
    // Where the checker is the pruned search, one button serves for both.
    boolean checkerSearches =
        Definition.of(model).algorithm() == Algorithm.INTERLEAVING_SEARCH
            || (searches && workspace.execution().count(Op.RMW) > 0);
    Controls.setShown(runBar, searches || RunMode.ONLINE.suits(model));
    checker.setText(checkerSearches ? "Pruned search" : searches ? "Algorithm 2" : "Algorithm 3");
    toggles.forEach(
        (each, toggle) -> {
          Controls.setShown(
              toggle, each.suits(model) && !(each == RunMode.PRUNED && checkerSearches));
          toggle.setSelected(
              each == mode
                  || (each == RunMode.CHECKER && mode == RunMode.PRUNED && checkerSearches));
        });
    Controls.setShown(gameButtons, workspace.game().isPresent());
    sizes.setText(workspace.analysis.get().map(Analysis::searchSizes).orElse(""));
    List.of(whole, sizes)
        .forEach(
            node ->
                Controls.setShown(node, searches && (checkerSearches || mode != RunMode.CHECKER)));
  }
}
