package rfx.ui.program;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import rfx.explain.run.OtherWriters;
import rfx.explain.run.Stepping;
import rfx.ui.core.Binder;
import rfx.ui.core.Command;
import rfx.ui.core.Controls;
import rfx.ui.core.Page;

/** The controls of Step through: jumps, and at a read the other writes that it could have seen. */
final class Debugger extends FlowPane {
  @FXML private Pane jumps;
  @FXML private CheckBox everything;

  private final ProgramWorkspace workspace;
  private final Inquiry inquiry;
  private final VBox writers = Controls.styled(new VBox(), "advice");

  /** It gives a page the commands that its buttons name. */
  Debugger(ProgramWorkspace workspace, Page page) {
    this.workspace = workspace;
    inquiry = workspace.inquiry;
    Controls.load("debugger", this);
    everything.selectedProperty().bindBidirectional(inquiry.showsEverything);
    Controls.commandsIn(jumps)
        .keySet()
        .forEach(jump -> page.on(jump, () -> targetOf(jump).ifPresent(workspace::goTo)));
    new Binder().follow(this::update, workspace.viewProperty(), inquiry.otherWriters);
  }

  Node writers() {
    return writers;
  }

  private OptionalInt targetOf(Command jump) {
    Stepping steps = workspace.stepping().orElse(null);
    int now = workspace.view().step();
    if (steps == null) {
      return OptionalInt.empty();
    }
    return switch (jump) {
      case BACK_IN_THREAD -> steps.inThread(now, -1);
      case NEXT_IN_THREAD -> steps.inThread(now, 1);
      case PREVIOUS_SYNC -> steps.synchronising(now, -1);
      case NEXT_SYNC -> steps.synchronising(now, 1);
      default -> inquiry.failureIn(steps);
    };
  }

  private void update() {
    Optional<Stepping> steps = workspace.stepping();
    boolean foldable = workspace.showing().filter(shown -> shown.content.foldable()).isPresent();
    Controls.setShown(jumps, steps.isPresent());
    Controls.setShown(everything, foldable);
    Controls.setShown(this, steps.isPresent() || foldable);
    Controls.commandsIn(jumps)
        .forEach(
            (jump, button) -> {
              button.setDisable(targetOf(jump).isEmpty());
              button.setVisible(!button.isDisable() || jump != Command.TO_FAILURE);
            });
    writers.getChildren().clear();
    Optional<OtherWriters> others = inquiry.otherWriters.get();
    if (steps.isPresent() && others.isPresent()) {
      steps
          .get()
          .readAt(workspace.view().step())
          .ifPresent(read -> offer(others.get(), steps.get(), read));
    }
  }

  private void offer(OtherWriters others, Stepping steps, int read) {
    List<OtherWriters.Choice> choices = others.at(steps.run(), read);
    String scope =
        others.isComplete() ? "" : ", among the first " + OtherWriters.MOST_RUNS + " executions";
    String heading =
        choices.isEmpty()
            ? "It sees no other write when the program runs to its end" + scope + "."
            : "It could also have read" + scope + ":";
    writers.getChildren().add(Controls.label(heading, "section-title"));
    for (OtherWriters.Choice choice : choices) {
      Button button = Controls.button(choice.text(), () -> inquiry.stepThrough(choice), "offer");
      writers.getChildren().add(Controls.named("writer-" + choices.indexOf(choice), button));
    }
  }
}
