package rfx.ui.parts;

import java.util.List;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.core.Workspace;

/** Steps, plays and scrubs through a workspace's story. */
public final class StepperBar extends HBox {
  private static final Duration STEP_TIME = Duration.seconds(1.6);
  private static final List<Double> SPEEDS = List.of(0.5, 1.0, 2.0, 4.0, 10.0);

  @FXML private Button first;
  @FXML private Button back;

  @FXML private Button forward;
  @FXML private Button nextEdge;
  @FXML private Button last;
  @FXML private FontIcon playIcon;
  @FXML private Slider slider;
  @FXML private Label position;
  @FXML private ChoiceBox<String> speed;

  private final Binder binder = new Binder();
  private final Timeline player = new Timeline(new KeyFrame(STEP_TIME, event -> tick()));
  private @Nullable Workspace workspace;
  private boolean updating;

  public StepperBar() {
    Controls.load("stepper", this);
    player.setCycleCount(Animation.INDEFINITE);
    player.statusProperty().subscribe(this::showStatus);
    SPEEDS.forEach(rate -> speed.getItems().add((rate < 1 ? "½" : Math.round(rate)) + "×"));
    speed.getSelectionModel().select(1);
    speed.setOnAction(event -> setRate());
    slider.valueProperty().subscribe(value -> scrub((int) Math.round(value.doubleValue())));
  }

  private void showStatus(Animation.Status status) {
    playIcon.setIconCode(status == Animation.Status.RUNNING ? Feather.PAUSE : Feather.PLAY);
  }

  private void setRate() {
    player.setRate(SPEEDS.get(speed.getSelectionModel().getSelectedIndex()));
  }

  public void bind(Workspace other) {
    binder.clear();
    player.stop();
    workspace = other;
    Controls.setShown(nextEdge, other.infersMo());
    binder.follow(() -> update(other.view()), other.viewProperty());
  }

  public void togglePlay() {
    if (player.getStatus() == Animation.Status.RUNNING || workspace == null) {
      player.stop();
      return;
    }
    player.playFromStart();
    setRate();
    workspace.goTo(workspace.view().isAtEnd() ? 0 : workspace.view().step() + 1);
  }

  public void stop() {
    player.stop();
  }

  private void tick() {
    if (workspace != null) {
      workspace.step(1);
    }
  }

  private void scrub(int step) {
    if (!updating && workspace != null && step != workspace.view().step()) {
      workspace.goTo(step);
    }
  }

  private void update(Workspace.View view) {
    int size = view.story().script().size();
    updating = true;
    slider.setMax(Math.max(1, size - 1));
    if (!slider.isValueChanging()) {
      slider.setValue(view.step());
    }
    updating = false;
    position.setText(String.format("step %,d of %,d", view.step() + 1, size));
    List.of(first, back).forEach(button -> button.setDisable(view.step() == 0));
    List.of(forward, nextEdge, last).forEach(button -> button.setDisable(view.isAtEnd()));
    Controls.setShown(this, workspace != null && workspace.hasSteps());
    if (view.isAtEnd()) {
      player.stop();
    }
  }
}
