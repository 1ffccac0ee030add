package rfx.figure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.HorizontalMetricsTable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * The fonts of figures: KaTeX's cut of Computer Modern, as in the paper, and DejaVu for other
 * scripts and captions. They ship with rfx, so layout is the same on every machine.
 */
public enum Face {
  ROMAN("KaTeX_Main-Regular"),
  ITALIC("KaTeX_Math-Italic"),
  MONO("KaTeX_Typewriter-Regular"),
  SANS("KaTeX_SansSerif-Regular"),
  PLAIN("DejaVuSans");

  private record Metrics(CmapLookup glyphs, HorizontalMetricsTable advances, double unitsPerEm) {}

  private static final Map<Face, Metrics> METRICS = new ConcurrentHashMap<>();

  private final String file;

  Face(String file) {
    this.file = file;
  }

  public InputStream open() {
    return Objects.requireNonNull(Face.class.getResourceAsStream("/fonts/" + file + ".ttf"), file);
  }

  /** A copy of the font for one user, since reading its outlines is not thread-safe. */
  public TrueTypeFont parse() throws IOException {
    try (InputStream in = open()) {
      return new TTFParser().parse(new RandomAccessReadBuffer(in));
    }
  }

  public boolean has(int codePoint) {
    return metrics().glyphs().getGlyphId(codePoint) != 0;
  }

  /** The width of a text in ems. A letter that the font lacks gets a full em. */
  public double width(String text) {
    Metrics metrics = metrics();
    double width = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int glyph = metrics.glyphs().getGlyphId(text.codePointAt(i));
      width += glyph == 0 ? 1 : metrics.advances().getAdvanceWidth(glyph) / metrics.unitsPerEm();
    }
    return width;
  }

  private Metrics metrics() {
    return METRICS.computeIfAbsent(this, Face::load);
  }

  private Metrics load() {
    try (TrueTypeFont font = parse()) {
      return new Metrics(
          font.getUnicodeCmapLookup(), font.getHorizontalMetrics(), font.getUnitsPerEm());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
