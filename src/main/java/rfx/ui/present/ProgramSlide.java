package rfx.ui.present;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Scene;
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
final class ProgramSlide extends BorderPane {

  private static final double LETTER_WIDTH = 0.61;
  private static final double LINE_HEIGHT = 1.22;
  private static final double LINES_PER_SCREEN = 30;

  /**
   * A picture beside the source that is smaller than this, on a screen 720 high, is hard to read.
   */
  private static final double READABLE_SCALE = 0.85;

  /** How many lines are shown, and the shares of the screen for the source and the picture. */
  private record Arrangement(
      int lines,
      double sourceWidth,
      double sourceHeight,
      double pictureWidth,
      double pictureHeight) {
    static final Arrangement BESIDE = new Arrangement(22, 0.36, 0.62, 0.6, 0.62);
    static final Arrangement ABOVE = new Arrangement(7, 0.9, 0.26, 0.96, 0.36);

    double scaleOf(Rect picture, Scene screen) {
      return Math.min(
          pictureWidth * screen.getWidth() / picture.width(),
          pictureHeight * screen.getHeight() / picture.height());
    }
  }

  private final VBox source = new VBox();

  ProgramSlide(Node picture) {
    super(picture);
    source.setId("program");
    source.getStyleClass().add("presentation-program");
    source.setMinSize(Region.USE_PREF_SIZE, 0);
    source.setMaxWidth(Region.USE_PREF_SIZE);
    BorderPane.setAlignment(source, Pos.CENTER);
  }

  /** Without a problem there is only the picture. Without the answer, no line is lit. */
  void show(Optional<Workspace.Problem> problem, Story story, boolean answers) {
    setLeft(null);
    setTop(null);
    if (problem.isPresent()) {
      boolean above = answers && story.panels().stream().map(Panel::room).anyMatch(this::isTooWide);
      Arrangement place = above ? Arrangement.ABOVE : Arrangement.BESIDE;
      List<Listing.Entry> entries = problem.get().listing().apply(place.lines);
      setLines(
          above ? entries : NarrowListing.of(entries, line -> true),
          answers ? problem.get().lit() : Set.of(),
          place);
      (above ? topProperty() : leftProperty()).set(source);
    }
  }

  private boolean isTooWide(Rect picture) {
    Scene screen = getScene();
    double beside = Arrangement.BESIDE.scaleOf(picture, screen);
    return beside < READABLE_SCALE * screen.getHeight() / 720
        && Arrangement.ABOVE.scaleOf(picture, screen) > 1.2 * beside;
  }

  /** Sets the lines in the largest type at which they fit. */
  private void setLines(List<Listing.Entry> entries, Set<Integer> lit, Arrangement place) {
    List<Label> lines = new ArrayList<>();
    for (Listing.Entry entry : entries) {
      Label line = new Label(entry.text());

      line.setMaxWidth(Double.MAX_VALUE);
      line.setMinHeight(Region.USE_PREF_SIZE);
      Controls.setState(line, "lit", lit.contains(entry.line()));
      lines.add(line);
    }
    List<String> rows = lines.stream().flatMap(line -> line.getText().lines()).toList();
    int letters = rows.stream().mapToInt(String::length).max().orElse(1);
    double height = getScene().getHeight();
    double wide = place.sourceWidth * getScene().getWidth() / LETTER_WIDTH / letters;
    double high = place.sourceHeight * height / LINE_HEIGHT / Math.max(1, rows.size());
    int size = (int) Math.min(height / LINES_PER_SCREEN, Math.min(wide, high));
    source.setStyle("-fx-font-size: " + Math.max(1, size) + "px");
    source.getChildren().setAll(lines);
  }
}
