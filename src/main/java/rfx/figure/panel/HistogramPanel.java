package rfx.figure.panel;

import java.util.ArrayList;
import java.util.List;
import rfx.answer.Histogram;
import rfx.explain.steps.Frame;
import rfx.figure.Face;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.Text;

/** A bar for each way in which random runs have ended. Its width holds still while it fills. */
public final class HistogramPanel implements Panel {
  private static final int MOST_BARS = 16;

  private static final int LONGEST_LABEL = 64;
  private static final double SIZE = 17;
  private static final double SMALL = 14;
  private static final double ROW = 34;
  private static final double THICKNESS = 22;
  private static final double LONGEST_BAR = 230;
  private static final double ROOM_FOR_A_COUNT = 150;
  private static final double GAP = 12;

  private final List<Shape> shapes = new ArrayList<>();
  private final Figure figure;

  public HistogramPanel(Histogram histogram) {
    List<Histogram.Bar> bars = histogram.upTo(MOST_BARS);
    double highest = bars.stream().mapToLong(Histogram.Bar::count).max().orElse(1);
    double y = 0;
    for (Histogram.Bar bar : bars) {
      addLabel(bar, histogram.ofOutputs() ? Face.MONO : Face.ROMAN, y);
      double length = Math.max(1.5, LONGEST_BAR * (double) bar.count() / highest);
      Rect area = new Rect(0, y, length, y).grown(0, THICKNESS / 2);
      shapes.add(new Shape.Box(area, 0, bar.weak() ? Ink.RACE : Ink.FAINT, null));
      double percent = 100.0 * (double) bar.count() / (double) histogram.runs();
      String count =
          String.format(percent < 1 ? "%,d (%.2f%%)" : "%,d (%.0f%%)", bar.count(), percent);
      write(count, length + GAP / 2, y, bar.weak() ? Ink.RACE : Ink.MUTED);
      y += ROW;
    }
    if (!histogram.rest(bars).isEmpty()) {
      write(histogram.rest(bars), 0, y, Ink.MUTED);
      y += ROW;
    }
    if (bars.stream().anyMatch(Histogram.Bar::weak)) {
      y = key(Ink.RACE, histogram.weakMark(), y);
    }
    if (bars.stream().anyMatch(Histogram.Bar::asked)) {
      y = key(Ink.HIGHLIGHT, "the file asks about this", y);
    }
    Figure drawn = Figure.of(shapes);
    figure =
        drawn.withBounds(
            drawn.bounds().union(new Rect(0, 0, LONGEST_BAR + ROOM_FOR_A_COUNT, y - ROW / 2)));
  }

  /** Gives the height of the next line. */
  private double key(Ink ink, String meaning, double y) {
    shapes.add(new Shape.Box(Rect.around(new Point(SMALL / 2, y), SMALL, SMALL), 0, ink, null));
    write(meaning, SMALL + GAP / 2, y, Ink.MUTED);
    return y + THICKNESS;
  }

  private void addLabel(Histogram.Bar bar, Face face, double y) {
    String text = bar.text();
    Text label =
        Text.of(
            text.length() > LONGEST_LABEL ? text.substring(0, LONGEST_LABEL) + "…" : text,
            face,
            SIZE);
    Rect place = new Rect(-GAP - label.width(), y, -GAP, y);
    if (bar.asked()) {
      shapes.add(Shape.Box.filled(place.grown(6, THICKNESS / 2 + 2), Ink.HIGHLIGHT));
    }
    shapes.add(Shape.Label.note(label, place.centre(), Ink.TEXT));
  }

  private void write(String note, double left, double y, Ink ink) {
    shapes.add(Shape.Label.startingAt(Text.of(note, Face.SANS, SMALL), left, y, ink));
  }

  @Override
  public Rect bounds() {
    return figure.bounds();
  }

  @Override
  public Figure figure(int step, Frame frame, Rect window) {
    return figure;
  }
}
