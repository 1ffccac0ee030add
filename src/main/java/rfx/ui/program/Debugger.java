package rfx.ui.program;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import rfx.explain.run.OtherWriters;
import rfx.explain.run.Stepping;
import rfx.ui.core.Binder;
import rfx.ui.core.Command;
import rfx.ui.core.Controls;
import rfx.ui.core.Page;

/** The controls of Step through: jumps, and at a read the other writes that it could have seen. */
final class Debugger {
  @FXML private Pane jumps;
  @FXML private CheckBox everything;

  private final ProgramWorkspace workspace;
  private final Inquiry inquiry;
  private final Node bar;
  private final VBox writers = new VBox();
  private final Map<Command, BiFunction<Stepping, Integer, OptionalInt>> targets =
      new EnumMap<>(Command.class);

  Debugger(ProgramWorkspace workspace) {
    this.workspace = workspace;
    inquiry = workspace.inquiry;
    bar = Controls.load("debugger", this);
    writers.getStyleClass().add("advice");
    everything.selectedProperty().bindBidirectional(inquiry.showsEverything);
    targets.put(Command.BACK_IN_THREAD, (steps, now) -> steps.inThread(now, -1));
    targets.put(Command.NEXT_IN_THREAD, (steps, now) -> steps.inThread(now, 1));
    targets.put(Command.PREVIOUS_SYNC, (steps, now) -> steps.synchronising(now, -1));
    targets.put(Command.NEXT_SYNC, (steps, now) -> steps.synchronising(now, 1));
    targets.put(Command.TO_FAILURE, (steps, now) -> inquiry.failureIn(steps));
    new Binder()
        .follow(
            this::update,
            workspace.viewProperty(),
            inquiry.stepping,
            inquiry.canFold,
            inquiry.otherWriters);
  }

  Node bar() {
    return bar;
  }

  Node writers() {
    return writers;
  }

  void addCommands(Page page) {
    targets
        .keySet()
        .forEach(command -> page.on(command, () -> targetOf(command).ifPresent(workspace::goTo)));
  }

  /** Empty unless it is what the window shows. */
  private Optional<Stepping> shown() {
    return inquiry
        .stepping
        .get()
        .filter(
            steps ->
                workspace
                    .exhibit()
                    .filter(exhibit -> exhibit.steps() == steps.steps())
                    .isPresent());
  }

  private OptionalInt targetOf(Command command) {
    BiFunction<Stepping, Integer, OptionalInt> target =
        Objects.requireNonNull(targets.get(command));
    return shown()
        .map(steps -> target.apply(steps, workspace.view().step()))
        .orElse(OptionalInt.empty());
  }

  private void update() {
    Controls.setShown(jumps, shown().isPresent());
    Controls.setShown(everything, inquiry.canFold.get());
    Controls.setShown(bar, shown().isPresent() || inquiry.canFold.get());
    for (Node control : jumps.getChildren()) {
      if (control.getUserData() instanceof String name) {
        boolean nowhere = targetOf(Command.valueOf(name)).isEmpty();
        control.setDisable(nowhere);
        control.setVisible(!nowhere || Command.valueOf(name) != Command.TO_FAILURE);
      }
    }
    writers.getChildren().clear();
    shown()
        .ifPresent(
            steps ->
                steps
                    .readAt(workspace.view().step())
                    .ifPresent(
                        read ->
                            inquiry
                                .otherWriters
                                .get()
                                .ifPresent(others -> offer(others, steps, read))));
  }

  private void offer(OtherWriters others, Stepping steps, int read) {
    List<OtherWriters.Choice> choices = others.at(steps.run(), read);
    String scope =
        others.isComplete() ? "" : ", among the first " + OtherWriters.MOST_RUNS + " executions";
    writers
        .getChildren()
        .add(
            Controls.label(
                choices.isEmpty()
                    ? "It sees no other write when the program runs to its end" + scope + "."
                    : "It could also have read" + scope + ":",
                "section-title"));
    for (OtherWriters.Choice choice : choices) {
      Button button = new Button(choice.text());
      button.setId("writer-" + (writers.getChildren().size() - 1));
      button.getStyleClass().add("offer");
      button.setMnemonicParsing(false);
      button.setMaxWidth(Double.MAX_VALUE);
      button.setOnAction(event -> inquiry.stepThrough(choice));
      writers.getChildren().add(button);
    }
  }
}
