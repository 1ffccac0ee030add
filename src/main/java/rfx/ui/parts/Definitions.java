package rfx.ui.parts;

import javafx.animation.PauseTransition;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.scene.shape.Line;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import rfx.explain.text.Terms;
import rfx.ui.core.Controls;

/** Text whose terms say what they mean under the mouse, or when the Tab key reaches them. */
public final class Definitions {
  private static final double WIDEST = 380;
  private static final String MEANING = "meaning";
  private static final Duration DELAY = Duration.millis(350);
  private static final PauseTransition REST = new PauseTransition(DELAY);
  private static @Nullable Tooltip tip;

  private Definitions() {}

  /** A paragraph. */
  public static TextFlow flow(String text, String styleClass) {
    TextFlow flow = Controls.styled(new TextFlow(), "sentence", styleClass);
    flow.setAccessibleText(text);
    append(flow, text);
    return flow;
  }

  /** Adds words to a paragraph. */
  public static void append(TextFlow flow, String text) {
    int at = 0;
    for (Terms.Use use : Terms.in(text)) {
      if (use.start() > at) {
        flow.getChildren().add(words(text.substring(at, use.start())));
      }
      appendTerm(flow, words(text.substring(use.start(), use.end())), use.term().meaning());
      at = use.end();
    }
    if (at < text.length()) {
      flow.getChildren().add(words(text.substring(at)));
    }
  }

  public static Text words(String text) {
    return Controls.styled(new Text(text), "words");
  }

  /** Only a term's first use in a paragraph is marked, and stops the Tab key. */
  static void appendTerm(TextFlow flow, Text term, String meaning) {
    boolean first =
        flow.getChildren().stream()
            .noneMatch(each -> meaning.equals(each.getProperties().get(MEANING)));
    term.setFocusTraversable(first);
    term.getStyleClass().add("defined");
    term.getProperties().put(MEANING, meaning);
    term.setAccessibleHelp(meaning);
    explain(term, meaning);
    flow.getChildren().add(term);
    if (first) {
      flow.getChildren().add(dotsUnder(term));
    }
  }

  /** Text has no dotted underline of its own. A term that is split over two lines gets none. */
  private static Line dotsUnder(Text term) {
    Line dots = Controls.styled(new Line(), "defined-mark");
    dots.setManaged(false);
    dots.setMouseTransparent(true);
    term.boundsInParentProperty()
        .subscribe(
            (old, box) -> {
              dots.setVisible(box.getHeight() < 2 * term.getFont().getSize());
              dots.setStartX(box.getMinX());
              dots.setEndX(box.getMaxX());
              dots.setStartY(Math.floor(box.getMaxY()) - 0.5);
              dots.setEndY(dots.getStartY());
            });
    return dots;
  }

  private static void explain(Node node, String meaning) {
    // A tooltip is a window, so one serves all terms.
    node.hoverProperty()
        .subscribe(
            (old, now) -> {
              show(node, meaning, false);
              if (now) {
                REST.setOnFinished(event -> show(node, meaning, node.isHover()));
                REST.playFromStart();
              }
            });
    node.focusVisibleProperty().addListener((property, old, now) -> show(node, meaning, now));
    node.sceneProperty().addListener((property, old, now) -> show(node, meaning, false));
  }

  private static void show(Node node, String meaning, boolean shown) {
    if (tip != null && (shown || node.equals(tip.getOwnerNode()))) {
      tip.hide();
    }
    Bounds bounds = shown ? node.localToScreen(node.getLayoutBounds()) : null;
    if (bounds != null) {
      if (tip == null || !node.getScene().getWindow().equals(tip.getOwnerWindow())) {
        tip = tooltip("");
        tip.setId("definition");
        tip.setHideOnEscape(false);
      }
      tip.setText(meaning);
      tip.show(node, bounds.getMinX(), bounds.getMaxY() + 10);
    }
  }

  /** A tooltip that wraps, and stays long enough to be read. */
  public static Tooltip tooltip(String text) {
    Tooltip tooltip = new Tooltip(text);
    tooltip.setWrapText(true);
    tooltip.setMaxWidth(WIDEST);
    tooltip.setShowDelay(DELAY);
    tooltip.setShowDuration(Duration.INDEFINITE);
    return tooltip;
  }
}
