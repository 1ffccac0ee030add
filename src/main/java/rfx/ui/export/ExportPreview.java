package rfx.ui.export;

import java.io.ByteArrayInputStream;
import java.util.function.Consumer;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.StackPane;
import rfx.export.Exporter;
import rfx.figure.Picture;
import rfx.graph.LimitException;
import rfx.ui.core.Controls;
import rfx.ui.core.Job;
import rfx.ui.core.Job.Slow;

/** Shows what an export will hold. The exporter paints it, in the background, on white paper. */
final class ExportPreview extends StackPane {
  /** Twice the size of the preview on most screens, for those with dense pixels. */
  private static final double PIXELS = 1300;

  private static final double AIR = 16;
  private static final int LONGEST_TEXT = 20_000;

  @FXML private ImageView image;
  @FXML private TextArea text;
  @FXML private Label note;

  private final Job job;

  ExportPreview(Job job) {
    this.job = job;
    job.on(
        LimitException.class,
        limit -> reveal(note, "This cannot be exported: " + limit.getMessage() + "."));
    Controls.load("preview", this);
    image.fitWidthProperty().bind(widthProperty().subtract(AIR));
    image.fitHeightProperty().bind(heightProperty().subtract(AIR));
  }

  /** Shows a picture, with a remark if that is not empty. */
  void showPicture(Slow<Picture> picture, String remark) {
    start(
        () ->
            new Image(
                new ByteArrayInputStream(Exporter.preview(picture.get(), PIXELS, PIXELS * 0.75))),
        painted -> {
          image.setImage(painted);
          reveal(image, remark);
        });
  }

  void showText(Slow<String> source) {
    start(
        source,
        whole -> {
          text.setText(
              whole.length() > LONGEST_TEXT ? whole.substring(0, LONGEST_TEXT) + "…" : whole);
          reveal(text, "");
        });
  }

  /** One choice may change several others, so the work waits for the last. */
  private <T> void start(Slow<T> work, Consumer<T> use) {
    job.restartSoon(() -> job.start("Previewing", work, use));
  }

  private void reveal(Node shown, String remark) {
    image.setVisible(shown == image);
    text.setVisible(shown == text);
    note.setText(remark);
    note.setVisible(!remark.isEmpty());
  }
}
