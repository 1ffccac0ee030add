package rfx.figure.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.layout.Slack;
import rfx.figure.layout.Spacing;

/** Pictures on one grid, which take turns within the bounds of them all. */
final class GridPanel implements Panel {
  private final List<? extends Panel> pictures;
  private final IntUnaryOperator pictureOfStep;
  private final Rect bounds;

  GridPanel(List<? extends Panel> pictures, IntUnaryOperator pictureOfStep) {
    this.pictures = pictures;
    this.pictureOfStep = pictureOfStep;
    bounds = pictures.stream().map(Panel::bounds).reduce(Rect::union).orElseThrow();
  }

  @Override
  public int eventCount() {
    return pictures.stream().mapToInt(Panel::eventCount).max().orElseThrow();
  }

  @Override
  public Optional<Slack> slack() {
    return pictures.stream().flatMap(picture -> picture.slack().stream()).reduce(Slack::union);
  }

  @Override
  public Panel spaced(Spacing spacing) {
    return new GridPanel(
        pictures.stream().map(picture -> picture.spaced(spacing)).toList(), pictureOfStep);
  }

  @Override
  public Rect bounds() {
    return bounds;
  }

  @Override
  public Figure figure(int step, Frame frame, Rect window) {
    int now = pictureOfStep.applyAsInt(step);
    Figure figure = pictures.get(now).figure(step, frame, window);
    int fullest = now;
    while (fullest + 1 < pictures.size()
        && pictures.get(fullest + 1).eventCount() >= pictures.get(fullest).eventCount()) {
      fullest++;
    }
    return pictures.get(fullest).eventCount() <= pictures.get(now).eventCount()
            || frame.kind() == Frame.Kind.VERDICT
        ? figure
        : foreshadowed(
            figure, pictures.get(fullest).figure(step, frame.withMarks(Marks.NONE), window));
  }

  /** A proof starts from an event or two. Those that it is about to bring in are shown faintly. */
  private static Figure foreshadowed(Figure figure, Figure later) {
    List<Shape> shapes = new ArrayList<>(figure.shapes());
    for (Shape.Label label : later.nodes().toList()) {
      Rect place = label.bounds().grown(4);
      if (!label.caption().plain().isEmpty() && isFree(place, figure)) {
        shapes.add(Shape.Box.filled(place, Ink.PAPER));
        shapes.add(label.faint());
      }
    }
    return Figure.of(shapes);
  }

  private static boolean isFree(Rect place, Figure figure) {
    return figure.all(Shape.Label.class).noneMatch(label -> label.bounds().overlaps(place))
        && figure
            .all(Shape.Arrow.class)
            .flatMap(arrow -> arrow.route().curve().samples(3).stream())
            .noneMatch(place::contains);
  }
}
