package rfx.ui.canvas;

import java.util.Objects;
import java.util.Optional;
import javafx.scene.input.MouseEvent;
import rfx.figure.Figure;
import rfx.figure.Point;
import rfx.figure.Shape;
import rfx.graph.Link;

/** The mouse, in the terms of the figure under it. */
public record Pointer(FigureCanvas canvas, Figure figure, Point at, MouseEvent event) {
  private static final double REACH_IN_PIXELS = 6;

  /** The event, or other node, under the mouse. */
  public Optional<Integer> node() {
    return figure.nodeAt(at).map(Shape.Label::subject);
  }

  /** The edge under the mouse, if no node is. */
  public Optional<Shape.Arrow> arrow() {
    return node().isPresent()
        ? Optional.empty()
        : figure.arrowAt(at, REACH_IN_PIXELS / canvas.viewport().scale());
  }

  public Optional<Link> link() {
    return arrow().map(arrow -> Objects.requireNonNull(arrow.link()));
  }

  public boolean isDouble() {
    return event.getClickCount() == 2;
  }

  /** Whether a key is held that adds to a selection. */
  public boolean adds() {
    return event.isShiftDown() || event.isShortcutDown();
  }
}
