package rfx.figure.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rfx.explain.reduction.HardnessScript;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Walkthrough;
import rfx.figure.Face;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.Text;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Legend;
import rfx.figure.layout.Slack;
import rfx.figure.layout.Spacing;
import rfx.graph.Drawing;
import rfx.model.Usual;
import rfx.reduction.ScToSra;

/**
 * One side of the SC to SRA reduction, under its title.
 *
 * @param twin the other side, whose spacing and area it shares so that both get one scale
 */
public record ReducedPanel(
    String title, GraphPanel own, GraphPanel twin, ReducedPanel.Stages stages) implements Panel {
  private static final double SIZE = 20;

  /** How a side looks at each step, given its finished picture. */
  public interface Stages {
    Figure figure(GraphPanel finished, int step, Frame frame, Rect window);
  }

  /** The whole reduction, for an input to which it applies. On the right, reads turn into RMWs. */
  public static Story story(Drawing input, Legend legend) {
    Drawing output = ScToSra.reduce(input);
    Walkthrough sc = Walkthrough.of(input.execution(), Usual.INTERLEAVING);
    Walkthrough sra = Walkthrough.of(output.execution(), Usual.FOR_HARDNESS);
    HardnessScript told = HardnessScript.of(input.execution(), sc, sra);
    GraphPanel right = new GraphPanel(new GraphLayout(output), legend, null, List.of());
    GraphPanel left = partly(input, 0, right, legend);
    Stages converting =
        (finished, step, frame, window) -> {
          HardnessScript.Side side = told.right().get(step);
          return partly(input, side.convertedBelow(), finished, legend)
              .figure(side.marks(), window);
        };
    return new Story(
        "SC to SRA",
        told.script(),
        List.of(
            new ReducedPanel("The input, under SC", left, right, Panel::figure),
            new ReducedPanel("With RMWs, under SRA", right, left, converting)));
  }

  private static GraphPanel partly(Drawing input, int below, GraphPanel finished, Legend legend) {
    GraphLayout layout = new GraphLayout(ScToSra.partly(input, below));
    return new GraphPanel(layout.spaced(finished.layout().slack().now()), legend, null, List.of());
  }

  private Rect below() {
    return own.bounds().union(twin.bounds());
  }

  private Shape.Label label() {
    Point centre = new Point(below().centre().x(), below().top() - 1.4 * SIZE);
    return Shape.Label.note(Text.of(title, Face.SANS, SIZE), centre, Ink.TEXT);
  }

  @Override
  public Rect bounds() {
    return below().union(label().bounds());
  }

  @Override
  public Optional<Slack> slack() {
    return own.slack().flatMap(slack -> twin.slack().map(slack::union));
  }

  @Override
  public Panel spaced(Spacing spacing) {
    return new ReducedPanel(title, own.spaced(spacing), twin.spaced(spacing), stages);
  }

  @Override
  public Figure figure(int step, Frame frame, Rect window) {
    List<Shape> shapes = new ArrayList<>(stages.figure(own, step, frame, window).shapes());
    Point rule = new Point(bounds().left(), label().bounds().bottom() + 3);
    shapes.add(label());
    shapes.add(Shape.Polygon.line(rule, rule.plus(bounds().width(), 0), Ink.FAINT, 1));
    return Figure.of(shapes);
  }

  @Override
  public boolean isLarge() {
    return own.isLarge();
  }

  @Override
  public int eventCount() {
    return own.eventCount();
  }

  @Override
  public @Nullable Point locate(int event) {
    return own.locate(event);
  }
}
