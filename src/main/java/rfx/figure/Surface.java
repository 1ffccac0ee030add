package rfx.figure;

import java.awt.geom.Path2D;

/** What a figure is painted on: the window's canvas, SVG, PDF or PNG. */
public interface Surface {
  /** A line's look. A dash of 0 is a solid line. */
  record Stroke(Ink ink, double width, double dash, double gap) {
    public static Stroke solid(Ink ink, double width) {
      return new Stroke(ink, width, 0, 0);
    }
  }

  void fill(Path2D path, Ink ink, double opacity);

  void stroke(Path2D path, Stroke stroke, double opacity);

  /** Sets text from the start of its baseline. */
  void text(String text, Face face, double size, Point origin, Ink ink, double opacity);

  /** Sets a line of several runs, from the start of its baseline. */
  default void line(Text text, Point origin, Ink ink, double opacity) {
    for (Text.Placed run : text.placed()) {
      Point start = origin.plus(run.x(), run.y());
      text(run.run().text(), run.run().face(), run.size(), start, ink, opacity);
    }
  }
}
