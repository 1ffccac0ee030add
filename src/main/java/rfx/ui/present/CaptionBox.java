package rfx.ui.present;

import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.ui.core.Controls;
import rfx.ui.parts.Sentences;

/** The words under a presented picture. Its height is fixed, so long words get smaller type. */
final class CaptionBox extends Region {
  private static final double SMALLEST = 0.6;
  private static final double SMALLEST_WITH_REASONS = 0.8;
  private static final double STEP = 0.08;

  private final VBox lines = new VBox();
  private double fittedWidth;
  private double fittedHeight;

  CaptionBox() {
    setId("caption-box");
    getStyleClass().add("caption-box");
    lines.setManaged(false);
    lines.getStyleClass().add("caption-lines");
    getChildren().add(lines);
  }

  void show(Sentences sentences, Sentence caption, List<Line> reasons) {
    lines.getChildren().setAll(sentences.flow(caption, "caption"));
    lines.getChildren().get(0).setId("caption");
    reasons.stream()
        .filter(reason -> reason.depth() == 0)
        .forEach(reason -> lines.getChildren().add(sentences.flow(reason.sentence(), "reason")));
    fittedWidth = 0;
    requestLayout();
  }

  @Override
  protected void layoutChildren() {
    if (fittedWidth != getWidth() || fittedHeight != getHeight()) {
      fittedWidth = getWidth();
      fittedHeight = getHeight();
      fit();
    }
    lines.resizeRelocate(0, 0, getWidth(), getHeight());
  }

  /** The type shrinks a little, then the last reasons go, and then it shrinks further. */
  private void fit() {
    List<Node> all = lines.getChildren();
    all.forEach(line -> Controls.setShown(line, true));
    double size = 1;
    while (!fitsAt(size) && size - STEP >= SMALLEST_WITH_REASONS) {
      size -= STEP;
    }
    for (int last = all.size() - 1; last > 0 && !fitsAt(size); last--) {
      Controls.setShown(all.get(last), false);
    }
    while (!fitsAt(size) && size > SMALLEST) {
      size -= STEP;
    }
  }

  private boolean fitsAt(double size) {
    lines.setStyle(String.format(Locale.ROOT, "-fx-font-size: %.2fem", size));
    lines.applyCss();
    return lines.prefHeight(getWidth()) <= getHeight();
  }
}
