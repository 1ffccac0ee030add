package rfx.ui.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.control.ChoiceBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import rfx.edit.DraftGraph;
import rfx.edit.Edits;
import rfx.explain.steps.OnlineRun;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;

/** Lets the user take over an online run: choose the next event, and one of its legal writers. */
final class OnlineBar extends HBox {
  private static final int MOST_WRITERS = 12;

  @FXML private ChoiceBox<String> thread;
  @FXML private ChoiceBox<Op> op;
  @FXML private ChoiceBox<String> place;
  @FXML private Pane writers;

  private final GraphWorkspace workspace;
  private final GraphEditor editor;
  private final List<Integer> accepted = new ArrayList<>();

  OnlineBar(GraphWorkspace workspace, GraphEditor editor) {
    this.workspace = workspace;
    this.editor = editor;
    Controls.load("online", this);
    op.getItems().setAll(Op.W, Op.R, Op.RMW);
    op.setValue(Op.R);
    Binder binder = new Binder();
    binder.follow(this::offerEvents, workspace.viewProperty(), workspace.mode);
    binder.follow(
        this::offerWriters, thread.valueProperty(), op.valueProperty(), place.valueProperty());
  }

  private boolean isActive() {
    return workspace.mode.get() == RunMode.ONLINE
        && workspace.layout().isPresent()
        && workspace.document().isPresent();
  }

  private void offerEvents() {
    Controls.setShown(
        this, workspace.mode.get() == RunMode.ONLINE && workspace.document().isPresent());
    if (isActive()) {
      Execution graph = workspace.execution();
      Stream<String> places =
          IntStream.range(0, graph.locationCount()).mapToObj(graph::locationName);
      offer(thread, IntStream.range(0, graph.threadCount()).mapToObj(graph::threadName).toList());
      offer(place, Stream.concat(places, Stream.of("x", "y")).distinct().toList());
    }
    offerWriters();
  }

  private static void offer(ChoiceBox<String> box, List<String> items) {
    String chosen = box.getValue();
    if (!box.getItems().equals(items)) {
      box.getItems().setAll(items);
      box.getSelectionModel().select(chosen == null ? 0 : Math.max(0, items.indexOf(chosen)));
    }
  }

  private void offerWriters() {
    writers.getChildren().clear();
    Execution graph = workspace.execution();
    int column = thread.getItems().indexOf(thread.getValue());
    if (!isActive() || column < 0 || column >= graph.threadCount() || place.getValue() == null) {
      return;
    }
    OnlineRun run = new OnlineRun(graph);
    accepted.clear();
    workspace.analysis.get().map(Analysis::arrival).orElse(List.of()).stream()
        .limit(workspace.view().step())
        .takeWhile(run::append)
        .forEach(accepted::add);
    int location =
        IntStream.range(0, graph.locationCount())
            .filter(x -> graph.locationName(x).equals(place.getValue()))
            .findFirst()
            .orElse(graph.locationCount());
    if (op.getValue() == Op.W) {
      addButton("Append", column, Execution.NONE);
      return;
    }
    List<Integer> legal = run.legalWriters(column, location, op.getValue() == Op.RMW);
    for (int writer : legal.subList(Math.max(0, legal.size() - MOST_WRITERS), legal.size())) {
      addButton("← " + (graph.isInit(writer) ? "init" : graph.name(writer)), column, writer);
    }
  }

  private void addButton(String text, int column, int writer) {
    writers
        .getChildren()
        .add(Controls.button(text, () -> append(column, writer), "small", "accent"));
  }

  /** Drops the events that have not arrived, and appends the chosen one. */
  private void append(int column, int writer) {
    Execution graph = workspace.execution();
    List<Integer> turns = new ArrayList<>(accepted.stream().map(graph::threadOf).toList());
    turns.add(column);
    Set<Integer> kept = Set.copyOf(accepted);
    List<Integer> dropped =
        IntStream.range(0, graph.size()).filter(event -> !kept.contains(event)).boxed().toList();
    workspace.setArrivals(turns);
    boolean made =
        editor.change(
            draft -> {
              draft.remove(dropped.stream().map(draft::event).toList());
              int end = draft.threads().get(column).events.size();
              DraftGraph.Event event = Edits.add(draft, column, end, op.getValue());
              boolean initial = writer == Execution.NONE || graph.isInit(writer);
              event.location = place.getValue();
              event.writer = initial ? draft.init(event.location) : draft.event(writer);
            });
    if (made) {
      workspace.analyse(true, turns.size());
    }
    if (made && !dropped.isEmpty()) {
      workspace.services.say(
          "You took over, so the %d events still to come were dropped. Undo brings them back."
              .formatted(dropped.size()));
    }
  }
}
