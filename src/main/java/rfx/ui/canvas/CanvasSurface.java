package rfx.ui.canvas;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.text.Font;
import rfx.figure.Face;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Surface;

/** Paints on a JavaFX canvas. It converts coordinates itself, since the canvas has only floats. */
record CanvasSurface(GraphicsContext graphics, Viewport viewport, Palette palette)
    implements Surface {
  private static final double SMALLEST_TEXT = 3;
  private static final Map<Face, String> FONT_NAMES = new EnumMap<>(Face.class);
  private static final Map<String, Font> FONTS = new HashMap<>();

  @Override
  public void fill(Path2D path, Ink ink, double opacity) {
    trace(path);
    graphics.setGlobalAlpha(opacity);
    graphics.setFill(palette.of(ink));
    graphics.fill();
  }

  @Override
  public void stroke(Path2D path, Stroke stroke, double opacity) {
    double scale = viewport.scale();
    trace(path);
    graphics.setGlobalAlpha(opacity);
    graphics.setStroke(palette.of(stroke.ink()));
    graphics.setLineWidth(Math.max(0.6, stroke.width() * scale));
    graphics.setLineCap(StrokeLineCap.BUTT);
    // Dashes too small to see would only cost time.
    graphics.setLineDashes(
        stroke.dash() == 0 || scale < 0.3
            ? new double[0]
            : new double[] {stroke.dash() * scale, stroke.gap() * scale});
    graphics.stroke();
  }

  @Override
  public void text(String text, Face face, double size, Point origin, Ink ink, double opacity) {
    double points = Math.round(size * viewport.scale() * 8) / 8.0;
    if (points >= SMALLEST_TEXT) {
      Point at = viewport.toScreen(origin);
      graphics.setGlobalAlpha(opacity);
      graphics.setFill(palette.of(ink));
      graphics.setFont(
          FONTS.computeIfAbsent(
              face + " " + points,
              key -> new Font(FONT_NAMES.computeIfAbsent(face, CanvasSurface::load), points)));
      graphics.fillText(text, at.x(), at.y());
    }
  }

  private static String load(Face face) {
    try (InputStream file = face.open()) {
      Font font = Font.loadFont(file, 12);
      return (font == null ? Font.getDefault() : font).getName();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void trace(Path2D path) {
    graphics.beginPath();
    Point origin = viewport.toScreen(new Point(0, 0));
    AffineTransform toScreen =
        new AffineTransform(viewport.scale(), 0, 0, viewport.scale(), origin.x(), origin.y());
    double[] at = new double[6];
    for (PathIterator pieces = path.getPathIterator(toScreen); !pieces.isDone(); pieces.next()) {
      switch (pieces.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> graphics.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> graphics.lineTo(at[0], at[1]);
        case PathIterator.SEG_CUBICTO ->
            graphics.bezierCurveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        default -> graphics.closePath();
      }
    }
  }
}
