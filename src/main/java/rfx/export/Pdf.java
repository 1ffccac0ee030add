package rfx.export;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;
import rfx.figure.Face;
import rfx.figure.Ink;
import rfx.figure.Picture;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Surface;

/** Figures as the pages of a PDF: vectors with embedded fonts, each page cropped to its figure. */
final class Pdf {
  /** Labels come out at about 11 points, the size of a paper's text. */
  private static final float POINTS_PER_UNIT = 0.6f;

  /** PDF readers refuse larger pages. */
  private static final float LARGEST_PAGE = 14_000;

  private final PDDocument document;
  private final Map<Face, PDFont> fonts = new EnumMap<>(Face.class);
  private final Map<Double, PDExtendedGraphicsState> opacities = new HashMap<>();
  private final Glyphs glyphs = new Glyphs();

  private Pdf(PDDocument document) {
    this.document = document;
  }

  static List<String> write(List<? extends Picture> pages, String title, OutputStream out)
      throws IOException {
    try (PDDocument document = new PDDocument()) {
      document.getDocumentInformation().setTitle(title);
      document.getDocumentInformation().setCreator("rfx");
      Pdf pdf = new Pdf(document);
      for (Picture page : pages) {
        pdf.addPage(page);
      }
      document.save(out);
      return pdf.glyphs.notices("The figure's fonts", "a box");
    }
  }

  private void addPage(Picture figure) throws IOException {
    Rect bounds = figure.bounds();
    float scale =
        (float) Math.min(POINTS_PER_UNIT, LARGEST_PAGE / Math.max(bounds.width(), bounds.height()));
    PDPage page =
        new PDPage(
            new PDRectangle((float) bounds.width() * scale, (float) bounds.height() * scale));
    document.addPage(page);
    try (PDPageContentStream content = new PDPageContentStream(document, page)) {
      float left = (float) -bounds.left() * scale;
      content.transform(new Matrix(scale, 0, 0, -scale, left, (float) bounds.bottom() * scale));
      figure.paint(new Painter(content));
    }
  }

  private PDFont font(Face face) throws IOException {
    PDFont font = fonts.get(face);
    if (font == null) {
      try (InputStream file = face.open()) {
        font = PDType0Font.load(document, file);
      }
      fonts.put(face, font);
    }
    return font;
  }

  private static PDExtendedGraphicsState stateOf(double opacity) {
    PDExtendedGraphicsState state = new PDExtendedGraphicsState();
    state.setStrokingAlphaConstant((float) opacity);
    state.setNonStrokingAlphaConstant((float) opacity);
    return state;
  }

  private interface Painting {
    void run() throws IOException;
  }

  private final class Painter implements Surface {
    private final PDPageContentStream content;
    private double currentOpacity = 1;

    Painter(PDPageContentStream content) {
      this.content = content;
    }

    @Override
    public void fill(Path2D path, Ink ink, double opacity) {
      with(ink, opacity, () -> trace(path).fill());
    }

    @Override
    public void stroke(Path2D path, Stroke stroke, double opacity) {
      float[] dashes = {(float) stroke.dash(), (float) stroke.gap()};
      with(
          stroke.ink(),
          opacity,
          () -> {
            content.setLineWidth((float) stroke.width());
            content.setLineDashPattern(stroke.dash() == 0 ? new float[0] : dashes, 0);
            trace(path).stroke();
          });
    }

    @Override
    public void text(String text, Face face, double size, Point origin, Ink ink, double opacity) {
      with(
          ink,
          opacity,
          () -> {
            content.beginText();
            content.setFont(font(face), (float) size);
            content.setTextMatrix(new Matrix(1, 0, 0, -1, (float) origin.x(), (float) origin.y()));
            content.showText(glyphs.settable(text, face));
            content.endText();
          });
    }

    private void with(Ink ink, double opacity, Painting painting) {
      float[] rgb = new Color(ink.rgb()).getRGBColorComponents(null);
      try {
        if (opacity != currentOpacity) {
          content.setGraphicsStateParameters(opacities.computeIfAbsent(opacity, Pdf::stateOf));
          currentOpacity = opacity;
        }
        content.setStrokingColor(rgb[0], rgb[1], rgb[2]);
        content.setNonStrokingColor(rgb[0], rgb[1], rgb[2]);
        painting.run();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private PDPageContentStream trace(Path2D path) throws IOException {
      float[] at = new float[6];
      for (PathIterator pieces = path.getPathIterator(null); !pieces.isDone(); pieces.next()) {
        switch (pieces.currentSegment(at)) {
          case PathIterator.SEG_MOVETO -> content.moveTo(at[0], at[1]);
          case PathIterator.SEG_LINETO -> content.lineTo(at[0], at[1]);
          case PathIterator.SEG_CUBICTO ->
              content.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
          default -> content.closePath();
        }
      }
      return content;
    }
  }
}
