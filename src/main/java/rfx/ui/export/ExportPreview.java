package rfx.ui.export;

import java.io.ByteArrayInputStream;
import java.util.function.Supplier;
import javafx.animation.PauseTransition;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.StackPane;
import javafx.util.Duration;
import rfx.export.Exporter;
import rfx.figure.Picture;
import rfx.graph.LimitException;
import rfx.ui.core.Controls;
import rfx.ui.core.Job;
import rfx.ui.core.Job.Slow;

/** Shows what an export will hold. The exporter paints it, in the background, on white paper. */
final class ExportPreview {
  /** Twice the size of the preview on most screens, for those with dense pixels. */
  private static final double PIXELS = 1300;

  private static final double AIR = 16;
  private static final int LONGEST_TEXT = 20_000;

  @FXML private StackPane frame;
  @FXML private ImageView image;
  @FXML private TextArea text;
  @FXML private Label note;

  private final Job job;
  private final PauseTransition pause = new PauseTransition(Duration.millis(60));

  ExportPreview(Job job) {
    this.job = job;
    Controls.load("preview", this);
    image.fitWidthProperty().bind(frame.widthProperty().subtract(AIR));
    image.fitHeightProperty().bind(frame.heightProperty().subtract(AIR));
  }

  Node node() {
    return frame;
  }

  /** Shows a picture, with a remark if that is not empty. */
  void showPicture(Slow<Picture> picture, String remark) {
    start(
        () -> {
          Image painted =
              new Image(
                  new ByteArrayInputStream(Exporter.preview(picture.get(), PIXELS, PIXELS * 0.75)));
          return () -> {
            image.setImage(painted);
            reveal(image, remark);
          };
        });
  }

  void showText(Supplier<String> source) {
    start(
        () -> {
          String whole = source.get();
          return () -> {
            text.setText(
                whole.length() > LONGEST_TEXT ? whole.substring(0, LONGEST_TEXT) + "…" : whole);
            reveal(text, "");
          };
        });
  }

  void stop() {
    pause.stop();
    job.stop();
  }

  /**
   * Waits for a pause in typing, works, and then runs what the work gives on the window's thread.
   */
  private void start(Slow<Runnable> work) {
    pause.setOnFinished(
        event ->
            job.start(
                "Previewing",
                publisher -> {
                  try {
                    publisher.later(work.get());
                  } catch (LimitException e) {
                    publisher.later(
                        () -> reveal(note, "This cannot be exported: " + e.getMessage() + "."));
                  }
                }));
    pause.playFromStart();
  }

  private void reveal(Node shown, String remark) {
    image.setVisible(shown == image);
    text.setVisible(shown == text);
    note.setText(remark);
    note.setVisible(!remark.isEmpty());
  }
}
