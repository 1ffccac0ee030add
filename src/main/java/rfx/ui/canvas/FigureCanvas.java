package rfx.ui.canvas;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.animation.KeyFrame;
import javafx.animation.KeyValue;
import javafx.animation.Timeline;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.geometry.Point2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.Tone;
import rfx.figure.layout.EventLabels;
import rfx.figure.layout.Slack;
import rfx.figure.panel.Panel;
import rfx.figure.panel.Story;
import rfx.graph.Link;

/**
 * Lays a panel out for the room that it has, paints it, and lets the user pan and zoom. Of a large
 * one it builds only what is near.
 */
public final class FigureCanvas extends Region {
  private static final double SMALLEST_SCALE_IF_LARGE = 0.25;
  private static final double EDGE_TOLERANCE = 16;
  private static final int MOST_IN_OVERVIEW = 1500;
  private static final Duration DRAWING_TIME = Duration.millis(450);

  private final Canvas canvas = new Canvas();
  private final Palette palette = new Palette(this::recolour);
  private final DoubleProperty drawn = new SimpleDoubleProperty(1);
  private final Timeline drawing =
      new Timeline(
          new KeyFrame(Duration.ZERO, new KeyValue(drawn, 0)),
          new KeyFrame(DRAWING_TIME, new KeyValue(drawn, 1)));
  private final Camera camera;
  private final Overview overview = new Overview(palette, this::lookAt);
  private final ReadOnlyObjectWrapper<Figure> figure = new ReadOnlyObjectWrapper<>(Figure.EMPTY);
  private Gestures gestures = new Gestures() {};
  private @Nullable Shot shot;

  /** The shot's panel, at the spacing that suits this canvas. */
  private @Nullable Panel panel;

  private List<Rect> shapeBounds = List.of();
  private Rect built = Rect.EVERYWHERE;
  private Set<Link> oldLinks = Set.of();
  private List<Shape> feedback = List.of();

  /** Where the canvas was in the scene when an edit under the mouse left the view alone. */
  private @Nullable Point2D heldAt;

  /** One panel of a story, at one step. */
  public record Shot(Story story, int index, int step, Frame frame) {
    Panel panel() {
      return story.panels().get(index).at(step);
    }

    Rect room(Panel laidOut) {
      return story.room(laidOut, story.fullestSteps(index, step));
    }

    /** The events that the step is about. */
    Stream<Integer> subjects() {
      Marks marks = frame.marks();
      return marks.events().isEmpty()
          ? marks.lit().stream().flatMap(link -> Stream.of(link.to(), link.from()))
          : marks.events().stream().sorted();
    }
  }

  /** A canvas that enlarges a small figure by at most a factor. */
  public FigureCanvas(double largestFit) {
    camera = new Camera(largestFit);
    getStyleClass().add("figure-canvas");
    canvas.setManaged(false);
    getChildren().addAll(canvas, palette.node(), overview.node());
    setMinSize(60, 60);
    setFocusTraversable(true);
    drawn.addListener(property -> repaint());
    new MouseControl(this).install();
  }

  public void setGestures(Gestures other) {
    gestures = other;
  }

  Gestures gestures() {
    return gestures;
  }

  public Figure figure() {
    return figure.get();
  }

  public ReadOnlyObjectProperty<Figure> figureProperty() {
    return figure.getReadOnlyProperty();
  }

  public Viewport viewport() {
    return camera.viewport();
  }

  /** Forgets its picture, so that the next one starts afresh. */
  public void clear() {
    shot = null;
    panel = null;
    figure.set(Figure.EMPTY);
    shapeBounds = List.of();
    repaint();
  }

  /**
   * Shows a step.
   *
   * @param steady whether to leave the view alone for as long as a new panel is in it
   * @param animated whether new edges draw themselves in
   */
  public void show(Shot next, boolean steady, boolean animated) {
    Shot before = shot;
    shot = next;
    overview.outdate();
    oldLinks = figure().links().collect(Collectors.toSet());
    if (before != null && before.panel().equals(next.panel())) {
      build();
      keepInView(before.step() != next.step());
    } else if (!steady || !holdView(next)) {
      camera.takeOver(false);
      layOut();
    }
    drawing.stop();
    drawn.set(1);
    if (animated) {
      drawing.playFromStart();
    }
    repaint();
  }

  /** Takes an edited picture at the spacing and place of the last, if it can be seen so. */
  private boolean holdView(Shot next) {
    if (panel == null) {
      return false;
    }
    Panel edited =
        panel.slack().map(slack -> next.panel().spaced(slack.now())).orElse(next.panel());
    Rect room = next.room(edited);
    // Under the mouse, only what would be lost from sight may move the picture.
    Rect vital = isHover() ? edited.bounds().grown(-EDGE_TOLERANCE) : room;
    if (!camera.isUsers() && !edited.isLarge() && !camera.visible().contains(vital)) {
      return false;
    }
    heldAt = isHover() ? localToScene(0, 0) : null;
    take(edited, room);
    return true;
  }

  private void layOut() {
    if (shot == null) {
      return;
    }
    Panel usual = shot.panel();
    Rect usualRoom = shot.room(usual);
    Panel filling =
        usual
            .slack()
            .filter(slack -> getWidth() > 0 && getHeight() > 0)
            .map(
                slack ->
                    usual.spaced(
                        slack.toFill(usualRoom, getWidth(), getHeight(), camera.largestFit)))
            .orElse(usual);
    heldAt = null;
    take(filling, filling.equals(usual) ? usualRoom : shot.room(filling));
    camera.frame(subject());
    keepInView(false);
  }

  private void take(Panel other, Rect room) {
    panel = other;
    overview.outdate();
    camera.setArea(room);
    build();
    gestures.laidOut(other);
  }

  private void keepInView(boolean stepped) {
    if (panel == null) {
      return;
    }
    Rect area = camera.area();
    Rect needed = figure().bounds();
    if (panel.wanders()) {
      camera.setArea(needed.grown(12));
    } else if (!panel.isLarge()
        && !isPressed()
        && !area.contains(needed)
        && !camera.visible().contains(needed)) {
      camera.setArea(area.union(needed)); // An initial write has appeared, or an edge swings wide.
    }
    if (!camera.isUsers() && !camera.area().equals(area)) {
      camera.frame(subject());
    } else if (stepped && !subjects().isEmpty()) {
      camera.reveal(subject());
    }
  }

  /** Where the step's marks are. Of a large panel, the figure may not hold them yet. */
  private List<Point> subjects() {
    List<Point> marked =
        figure()
            .all(Shape.Box.class)
            .filter(box -> box.fill() == Ink.HIGHLIGHT)
            .map(box -> box.bounds().centre())
            .toList();
    return shot == null || (!marked.isEmpty() && !isLarge())
        ? marked
        : shot.subjects().limit(MOST_IN_OVERVIEW).flatMap(event -> locate(event).stream()).toList();
  }

  /** What the step is about, as far as one view can hold it; else the start of the picture. */
  private Rect subject() {
    Rect view = new Rect(0, 0, getWidth() / Slack.LEGIBLE, getHeight() / Slack.LEGIBLE);
    return subjects().stream()
        .map(FigureCanvas::around)
        .reduce(
            (held, more) -> {
              Rect both = held.union(more);
              return both.width() < view.width() && both.height() < view.height() ? both : held;
            })
        .orElseGet(() -> Rect.around(new Point(camera.area().left(), camera.area().top()), 0, 0));
  }

  private static Rect around(Point event) {
    return Rect.around(event, 150, 60);
  }

  private Optional<Point> locate(int event) {
    return Optional.ofNullable(panel == null ? null : panel.locate(event))
        .or(() -> figure().nodeOf(event).map(Shape.Label::centre));
  }

  private void build() {
    if (shot != null && panel != null) {
      Rect view = camera.visible();
      built = isLarge() ? view.grown(view.width() / 3, view.height() / 3) : Rect.EVERYWHERE;
      figure.set(panel.figure(shot.step(), shot.frame(), built));
      shapeBounds = figure().shapes().stream().map(Shape::bounds).toList();
    }
  }

  private boolean isLarge() {
    return panel != null && panel.isLarge();
  }

  /** Shows everything, or the part that matters of a graph too large to draw at once. */
  public void fit() {
    camera.takeOver(!isLarge());
    layOut();
    repaint();
  }

  public void zoom(double factor) {
    zoom(factor, getWidth() / 2, getHeight() / 2);
  }

  void zoom(double factor, double x, double y) {
    camera.zoom(factor, isLarge() ? SMALLEST_SCALE_IF_LARGE : 0, x, y);
    repaint();
  }

  public void pan(double dx, double dy) {
    camera.pan(dx, dy);
    repaint();
  }

  private void lookAt(Point point) {
    camera.lookAt(point);
    repaint();
  }

  /** Brings an event into view, if it is not. */
  public void reveal(int event) {
    locate(event)
        .filter(point -> !camera.visible().grown(-EDGE_TOLERANCE).contains(point))
        .map(FigureCanvas::around)
        .ifPresent(camera::reveal);
    repaint();
  }

  void setFeedback(List<Shape> shapes) {
    feedback = shapes;
    repaint();
  }

  private void recolour() {
    overview.outdate();
    repaint();
  }

  /** Paints again at the next pulse, however often this is called before. */
  public void repaint() {
    requestLayout();
  }

  @Override
  protected void layoutChildren() {
    if (canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
      boolean held = heldAt != null && isHover() && canvas.getWidth() == getWidth();
      canvas.setWidth(getWidth());
      canvas.setHeight(getHeight());
      camera.resize(getWidth(), getHeight());
      if (held) {
        // The text above has gained or lost a line.
        Point2D now = localToScene(0, 0);
        camera.shift(0, Objects.requireNonNull(heldAt).getY() - now.getY());
        heldAt = now;
      } else if (!camera.isUsers()) {
        layOut();
      }
    }
    paintNow();
    showOverview();
  }

  private void showOverview() {
    if (panel == null
        || camera
            .visible()
            .grown(EDGE_TOLERANCE / 2)
            .contains(isLarge() ? panel.bounds() : figure().bounds())) {
      overview.hide();
      return;
    }
    if (!overview.maps(camera.area())) {
      overview.map(camera.area(), someEvents(panel), subjects());
    }
    overview.show(camera.visible(), new Point(getWidth(), getHeight()));
  }

  /** Where the events are: all of them, or an even sample from a large panel. */
  private List<Point> someEvents(Panel shown) {
    if (!shown.isLarge()) {
      return figure().nodes().map(Shape.Label::centre).toList();
    }
    int count = shown.eventCount();
    return IntStream.iterate(
            0, event -> event < count, event -> event + 1 + count / MOST_IN_OVERVIEW)
        .boxed()
        .flatMap(event -> locate(event).stream())
        .toList();
  }

  private void paintNow() {
    Rect view = camera.visible();
    if (isLarge() && (built.equals(Rect.EVERYWHERE) || !built.contains(view))) {
      build();
    }
    GraphicsContext graphics = canvas.getGraphicsContext2D();
    graphics.clearRect(0, 0, getWidth(), getHeight());
    CanvasSurface surface = new CanvasSurface(graphics, viewport(), palette);
    boolean underlaid = false;
    for (int i = 0; i < shapeBounds.size(); i++) {
      Shape shape = figure().shapes().get(i);
      if (!underlaid && !(shape instanceof Shape.Polygon) && !(shape instanceof Shape.Box)) {
        underlaid = true;
        gestures.underlay(figure()).forEach(each -> each.paint(surface));
      }
      if (shapeBounds.get(i).overlaps(view)) {
        paint(shape, surface);
      }
    }
    if (!underlaid) {
      gestures.underlay(figure()).forEach(each -> each.paint(surface));
    }
    pinHeaders(view, surface);
    feedback.forEach(shape -> shape.paint(surface));
  }

  private void pinHeaders(Rect view, CanvasSurface surface) {
    List<Shape.Label> headers = panel == null ? List.of() : panel.headers(view);
    if (!headers.isEmpty() && headers.get(0).bounds().top() < view.top()) {
      Rect band =
          new Rect(view.left(), view.top(), view.right(), view.top() + 1.5 * EventLabels.SIZE);
      new Shape.Box(band, 0, Ink.PAPER, null).paint(surface);
      headers.forEach(
          name -> name.moved(0, band.centre().y() - name.centre().y(), "").paint(surface));
    }
  }

  private void paint(Shape shape, CanvasSurface surface) {
    boolean animating = drawn.get() < 1;
    if (animating
        && shape instanceof Shape.Arrow arrow
        && (arrow.pen().ink() == Ink.HIGHLIGHT
            || (arrow.link() != null
                && arrow.tone() != Tone.DIM
                && !oldLinks.contains(arrow.link())))) {
      arrow.paint(surface, drawn.get());
    } else {
      shape.paint(surface);
    }
  }
}
