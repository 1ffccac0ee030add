package rfx.ui.lesson;

import java.util.Optional;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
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

  private final FullScreen screen;
  private final LessonWorkspace workspace;
  private final LessonCard card;
  private final PanelsView panels = new PanelsView(LARGEST_FIT);
  private final VerdictStrip strip = new VerdictStrip(null);
  private final Binder binder = new Binder();

  Lecture(LessonWorkspace workspace, Window owner) {
    this.workspace = workspace;

    card = new LessonCard(workspace, Optional.empty(), binder);
    screen = new FullScreen(owner, layout(), this::pressed, this::unbind);
    screen.scaleType(EMS_ACROSS, EMS_DOWN);
    ((Region) card.node())
        .prefWidthProperty()
        .bind(screen.scene().widthProperty().multiply(CARD_SHARE));
  }

  private void unbind() {
    binder.clear();
    card.unbind();
    strip.unbind();
    panels.unbind();
  }

  private BorderPane layout() {
    Region title = Controls.label(workspace.lesson.title(), "lecture-title");
    HBox.setHgrow(title, Priority.ALWAYS);
    HBox top = new HBox(title, strip.node());
    top.getStyleClass().add("lecture-top");
    VBox.setVgrow(panels.node(), Priority.ALWAYS);
    panels.node().setPrefHeight(0);
    VBox centre =
        new VBox(
            new ListingView(workspace, binder).node(),
            panels.node(),
            LessonPage.captionOf(workspace, binder).node());
    centre.setMinWidth(0);
    centre.getStyleClass().add("centre");
    BorderPane frame = new BorderPane(centre, top, null, null, card.node());
    frame.getStyleClass().add("lecture");
    return frame;
  }

  void show() {
    strip.bind(workspace);
    panels.bind(workspace, panel -> new LessonGestures(workspace, panel));
    screen.show();
    panels.first().requestFocus();
  }

  /** A clicker's forward button reveals the answer first, and then turns the step. */
  private void pressed(KeyEvent key) {
    LessonWorkspace.State state = workspace.state.get();
    switch (key.getCode()) {
      case PAGE_DOWN -> {
        if (state.isOver()) {
          workspace.turnTo(state.index() + 1);
        } else {
          workspace.giveUp();
        }
      }
      case PAGE_UP -> workspace.turnTo(state.index() - 1);
      case RIGHT -> workspace.step(1);
      case LEFT -> workspace.step(-1);
      case HOME -> workspace.goTo(0);
      case END -> workspace.goTo(Integer.MAX_VALUE);
      case H -> workspace.hint();
      default -> {
        return;
      }
    }
    key.consume();
  }
}
