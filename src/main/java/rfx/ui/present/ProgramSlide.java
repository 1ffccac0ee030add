package rfx.ui.present;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import rfx.explain.run.Listing;
import rfx.explain.run.NarrowListing;
import rfx.figure.Rect;
import rfx.figure.panel.Panel;
import rfx.figure.panel.Story;
import rfx.ui.core.Controls;
import rfx.ui.core.Workspace;

/** A presentation's picture with the source beside or above it, and the cited lines lit. */
final class ProgramSlide {

  private static final double LETTER_WIDTH = 0.61;
  private static final double LINE_HEIGHT = 1.22;
  private static final double LINES_PER_SCREEN = 30;

  /**
   * A picture beside the source that is smaller than this, on a screen 720 high, is hard to read.
   */
  private static final double READABLE_SCALE = 0.85;

  /** How many lines are shown, and the shares of the screen for the source and the picture. */
  private enum Arrangement {
    BESIDE(22, 0.36, 0.62, 0.6, 0.62),
    ABOVE(7, 0.9, 0.26, 0.96, 0.36);

    final int lines;
    final double sourceWidth;
    final double sourceHeight;
    final double pictureWidth;
    final double pictureHeight;

    Arrangement(
        int lines,
        double sourceWidth,
        double sourceHeight,
        double pictureWidth,
        double pictureHeight) {
      this.lines = lines;
      this.sourceWidth = sourceWidth;
      this.sourceHeight = sourceHeight;
      this.pictureWidth = pictureWidth;
      this.pictureHeight = pictureHeight;
    }

    double scaleOf(Rect picture, double width, double height) {
      return Math.min(
          pictureWidth * width / picture.width(), pictureHeight * height / picture.height());
    }
  }

  private final VBox source = new VBox();
  private final BorderPane root;

  ProgramSlide(Node picture) {
    root = new BorderPane(picture);
    source.setId("program");
    source.getStyleClass().add("presentation-program");
    source.setMinSize(Region.USE_PREF_SIZE, 0);
    source.setMaxWidth(Region.USE_PREF_SIZE);
    BorderPane.setAlignment(source, Pos.CENTER);
  }

  Node node() {
    return root;
  }

  /** Without a problem there is only the picture. Without the answer, no line is lit. */
  void show(
      Optional<Workspace.Problem> problem,
      Story story,
      boolean answers,
      double width,
      double height) {
    root.setLeft(null);
    root.setTop(null);
    if (problem.isPresent()) {
      Arrangement chosen =
          answers && isTooWide(story, width, height) ? Arrangement.ABOVE : Arrangement.BESIDE;
      setLines(
          problem.get().listing().apply(chosen.lines),
          answers ? problem.get().lit() : Set.of(),
          chosen,
          width,
          height);
      (chosen == Arrangement.ABOVE ? root.topProperty() : root.leftProperty()).set(source);
    }
  }

  private static boolean isTooWide(Story story, double width, double height) {
    return story.panels().stream()
        .map(Panel::room)
        .anyMatch(
            picture -> {
              double beside = Arrangement.BESIDE.scaleOf(picture, width, height);
              return beside < READABLE_SCALE * height / 720
                  && Arrangement.ABOVE.scaleOf(picture, width, height) > 1.2 * beside;
            });
  }

  /** Sets the lines in the largest type at which they fit. */
  private void setLines(
      List<Listing.Entry> entries,
      Set<Integer> lit,
      Arrangement place,
      double width,
      double height) {
    List<Label> lines = new ArrayList<>();
    for (Listing.Entry entry :
        place == Arrangement.BESIDE ? NarrowListing.of(entries, line -> true) : entries) {
      Label line = new Label(entry.text());
      line.setMnemonicParsing(false);
      line.setMaxWidth(Double.MAX_VALUE);
      line.setMinHeight(Region.USE_PREF_SIZE);
      Controls.setState(line, "lit", lit.contains(entry.line()));
      lines.add(line);
    }
    List<String> rows = lines.stream().flatMap(line -> line.getText().lines()).toList();
    double wide =
        place.sourceWidth
            * width
            / LETTER_WIDTH
            / rows.stream().mapToInt(String::length).max().orElse(1);
    double high = place.sourceHeight * height / LINE_HEIGHT / Math.max(1, rows.size());
    source.setStyle(
        "-fx-font-size: "
            + Math.max(1, (int) Math.min(height / LINES_PER_SCREEN, Math.min(wide, high)))
            + "px");
    source.getChildren().setAll(lines);
  }
}
