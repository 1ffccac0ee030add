package rfx.figure;

import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.List;

/** A piece of a path, named as in SVG: M moves, L draws a line, Q and C curves, and Z closes. */
public record Segment(char command, List<Point> points) {
  /** The pieces of a path. Only the outlines of letters have quadratic ones. */
  public static List<Segment> of(Path2D path) {
    List<Segment> segments = new ArrayList<>();
    double[] at = new double[6];
    for (PathIterator pieces = path.getPathIterator(null); !pieces.isDone(); pieces.next()) {
      int kind = pieces.currentSegment(at);
      Point first = new Point(at[0], at[1]);
      segments.add(
          switch (kind) {
            case PathIterator.SEG_MOVETO -> new Segment('M', List.of(first));
            case PathIterator.SEG_LINETO -> new Segment('L', List.of(first));
            case PathIterator.SEG_QUADTO ->
                new Segment('Q', List.of(first, new Point(at[2], at[3])));
            case PathIterator.SEG_CUBICTO ->
                new Segment('C', List.of(first, new Point(at[2], at[3]), new Point(at[4], at[5])));
            default -> new Segment('Z', List.of());
          });
    }
    return segments;
  }
}
