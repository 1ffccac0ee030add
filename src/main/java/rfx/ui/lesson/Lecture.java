package rfx.ui.lesson;

import java.util.Optional;
import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.parts.FullScreen;
import rfx.ui.parts.PanelsView;
import rfx.ui.parts.VerdictStrip;

/** A lesson on the full screen, in large type. Questions are answered as in the window. */
final class Lecture {
  private static final double LARGEST_FIT = 2.4;
  private static final double EMS_ACROSS = 66;
  private static final double EMS_DOWN = 45;
  private static final double CARD_SHARE = 0.41;

  @FXML private Pane top;
  @FXML private Label title;
  @FXML private Pane centre;

  private final LessonWorkspace workspace;
  private final Quiz quiz;

  Lecture(LessonWorkspace workspace) {
    this.workspace = workspace;
    quiz = workspace.quiz;
  }

  void show(Window owner) {
    BorderPane frame = (BorderPane) Controls.load("lecture", this);
    FullScreen screen = new FullScreen(owner, frame, this::pressed);
    Binder binder = screen.binder;
    PanelsView panels = new PanelsView(LARGEST_FIT);
    VerdictStrip strip = new VerdictStrip(null);
    LessonCard card = new LessonCard(workspace, Optional.empty(), binder);
    binder.onClear(strip::unbind, panels::unbind);
    title.setText(quiz.lesson.title());
    top.getChildren().add(strip);
    frame.setLeft(card);
    centre
        .getChildren()
        .setAll(
            new ListingView(workspace, binder), panels, LessonPage.captionOf(workspace, binder));
    VBox.setVgrow(panels, Priority.ALWAYS);
    panels.setPrefHeight(0);
    card.prefWidthProperty().bind(screen.scene().widthProperty().multiply(CARD_SHARE));
    screen.scaleType(EMS_ACROSS, EMS_DOWN);
    strip.bind(workspace);
    panels.bind(workspace, panel -> new LessonGestures(workspace, panel));
    screen.show();
    panels.first().requestFocus();
  }

  /** A clicker's forward button reveals the answer first, and then turns the step. */
  private void pressed(KeyEvent key) {

    switch (key.getCode()) {
      case PAGE_DOWN -> {
        if (quiz.state.get().isOver()) {
          quiz.turn(1);
        } else {
          quiz.giveUp();
        }
      }
      case PAGE_UP -> quiz.turn(-1);
      case RIGHT -> workspace.step(1);
      case LEFT -> workspace.step(-1);
      case HOME -> workspace.goTo(0);
      case END -> workspace.goTo(Integer.MAX_VALUE);
      case H -> quiz.hint();
      default -> {
        return;
      }
    }
    key.consume();
  }
}
