package rfx.ui.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import rfx.edit.DraftGraph;
import rfx.edit.Edits;
import rfx.edit.Refusal;
import rfx.figure.Point;
import rfx.figure.layout.GraphLayout;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.ui.canvas.FigureCanvas;
import rfx.ui.core.Controls;

/** The small form that edits an event, or a thread's name, right where it stands. */
final class EventForm extends Pane {
  @FXML private Region box;
  @FXML private Node eventFields;
  @FXML private TextField name;
  @FXML private ChoiceBox<Op> op;
  @FXML private TextField place;
  @FXML private ChoiceBox<String> mode;
  @FXML private TextField value;

  private final GraphWorkspace workspace;
  private final GraphEditor editor;

  /** Makes the edit, and says whether it could. */
  private BooleanSupplier commit = () -> true;

  EventForm(GraphWorkspace workspace, GraphEditor editor) {
    this.workspace = workspace;
    this.editor = editor;
    Controls.load("event-form", this);

    op.getItems().setAll(Op.values());
    op.valueProperty().addListener((property, old, now) -> offerModes(now));
    box.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
    workspace
        .document()
        .ifPresent(document -> document.textProperty().subscribe((old, now) -> close()));
  }

  private void pressed(KeyEvent key) {
    if (key.getCode() == KeyCode.ENTER) {
      key.consume();
      accept();
    } else if (key.getCode() == KeyCode.ESCAPE) {
      key.consume();
      close();
    }
  }

  @FXML
  void accept() {
    if (commit.getAsBoolean()) {
      close();
    }
  }

  private void offerModes(Op chosen) {
    Mode before =
        mode.getValue() == null ? chosen.defaultMode() : Mode.parse(mode.getValue()).orElseThrow();
    mode.getItems()
        .setAll(Arrays.stream(Mode.values()).filter(chosen::allows).map(Mode::id).toList());
    mode.setValue((chosen.allows(before) ? before : chosen.defaultMode()).id());
    place.setDisable(chosen == Op.F);
    value.setDisable(chosen == Op.F);
  }

  void editEvent() {
    GraphLayout layout = workspace.layout().orElse(null);
    int event = editor.single();
    if (layout == null || event == Execution.NONE) {
      editor.say("Select one event first.");
      return;
    }

    Execution graph = workspace.execution();
    name.setText(graph.isNamed(event) ? graph.name(event) : "");
    op.setValue(graph.op(event));
    mode.setValue(graph.mode(event).id());
    place.setText(graph.op(event) == Op.F ? "x" : graph.locationName(graph.locationOf(event)));
    value.setText(graph.value(event));
    commit = () -> editor.apply(draft -> change(draft, draft.event(event)));
    open(layout.centreOf(event), true, graph.op(event) == Op.F ? mode : place);
  }

  private List<DraftGraph.Event> change(DraftGraph draft, DraftGraph.Event event) {
    if (place.getText().isBlank() && op.getValue() != Op.F) {
      throw new Refusal("An access needs a location, such as x.");
    }
    Edits.rename(draft, event, name.getText().strip());
    event.op = op.getValue();
    event.location = op.getValue() == Op.F ? "" : place.getText().strip();
    event.changeMode(Mode.parse(mode.getValue()).orElseThrow());
    event.value = value.getText().strip();
    return List.of(event);
  }

  void editThread() {
    int thread = editor.thread();
    GraphLayout layout = workspace.layout().orElse(null);
    if (layout != null && thread != Execution.NONE) {
      name.setText(workspace.execution().threadName(thread));
      commit = () -> editor.change(draft -> Edits.renameThread(draft, thread, name.getText()));
      open(layout.header(thread).centre(), false, name);
    }
  }

  private void open(Point anchor, boolean ofEvent, Node focused) {
    Controls.setShown(eventFields, ofEvent);
    box.setVisible(true);
    box.applyCss();
    box.autosize();
    Point at = canvas().viewport().toScreen(anchor);

    box.relocate(
        Math.max(4, Math.min(getWidth() - box.getWidth() - 4, at.x() - box.getWidth() / 2)),
        at.y() + 24 + box.getHeight() < getHeight()
            ? Math.max(4, at.y() + 24)
            : at.y() - 24 - box.getHeight());
    focused.requestFocus();
    if (focused instanceof TextField field) {
      field.selectAll();
    }
  }

  private FigureCanvas canvas() {
    return (FigureCanvas) getScene().lookup("#canvas");
  }

  void close() {
    if (box.isVisible() && getScene() != null) {
      canvas().requestFocus();
    }
    box.setVisible(false);
  }
}
