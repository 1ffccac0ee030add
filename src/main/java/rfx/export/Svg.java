package rfx.export;

import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.fontbox.ttf.TTFSubsetter;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.jspecify.annotations.Nullable;
import rfx.figure.Face;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.Surface;
import rfx.figure.Text;

/** Figures as SVG. Text stays text, and the letters that it uses are embedded as fonts. */
final class Svg implements Surface {
  private static final Pattern FORBIDDEN =
      Pattern.compile("[^\\t\\n -\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  /** For each kind of piece of a path, in the order in which {@link PathIterator} numbers them. */
  private static final List<String> COMMANDS = List.of("M", "L", "Q", "C", "Z");

  private static final int[] COORDINATES = {2, 2, 4, 6, 0};

  private final StringBuilder body = new StringBuilder();
  private final @Nullable Outlines outlines;
  private final Map<Face, Set<Integer>> used = new EnumMap<>(Face.class);

  /** Whether it writes for an HTML page, whose styles can name each font once. */
  private final boolean inPage;

  private Svg(@Nullable Outlines outlines, boolean inPage) {
    this.outlines = outlines;
    this.inPage = inPage;
  }

  static Svg inPage() {
    return new Svg(null, true);
  }

  /** With outlines, letters are shapes, which every viewer shows alike but none can edit. */
  static Export document(Figure figure, String title, boolean transparent, boolean outlined) {
    Outlines outlines = new Outlines();
    Svg svg = new Svg(outlined ? outlines : null, false);
    Rect bounds = figure.bounds();
    if (!transparent) {
      new Shape.Box(bounds, 0, Ink.PAPER, null).paint(svg);
    }
    figure.paint(svg);
    String text =
        Numbers.format(
            """
        <?xml version="1.0" encoding="UTF-8"?>
        <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="%s">
        <title>%s</title>
        <style>
        %s</style>
        %s</svg>
        """,
            bounds.width(),
            bounds.height(),
            viewBox(bounds),
            escaped(title),
            svg.styles(),
            svg.body);
    return new Export.Document(text, outlines.notices());
  }

  /** An element for an HTML page, whose head must hold {@link #styles}. */
  String element(Figure figure) {
    body.setLength(0);
    figure.paint(this);
    return "<svg role=\"img\" style=\"--width:%d\" viewBox=\"%s\">\n%s</svg>"
        .formatted(Math.round(figure.bounds().width()), viewBox(figure.bounds()), body);
  }

  private static String viewBox(Rect area) {
    return Numbers.format("%s %s %s %s", area.left(), area.top(), area.width(), area.height());
  }

  /** The faces used so far. */
  String styles() {
    StringBuilder css = new StringBuilder("text { white-space: pre }\n");
    for (Map.Entry<Face, Set<Integer>> entry : used.entrySet()) {
      Face face = entry.getKey();
      boolean italic = face == Face.ITALIC;
      css.append(
          "@font-face { font-family: %s; font-style: %s; src: url(data:font/ttf;base64,%s) }\n"
              .formatted(
                  familyOf(face), italic ? "italic" : "normal", subset(face, entry.getValue())));
      if (inPage) {
        String slant = italic ? "; font-style: italic" : "";
        css.append(
            ".%s { font-family: %s%s }\n".formatted(familyOf(face), familiesOf(face), slant));
      }
    }
    return css.toString();
  }

  /** Attributes, not classes, since a viewer that ignores embedded fonts may ignore all CSS. */
  private String fontOf(Face face) {
    String slant = face == Face.ITALIC ? attribute("font-style", "italic") : "";
    return inPage
        ? attribute("class", familyOf(face))
        : attribute("font-family", familiesOf(face)) + slant;
  }

  private static String familiesOf(Face face) {
    String standIns =
        switch (face) {
          case ROMAN, ITALIC -> "Latin Modern Roman, CMU Serif, Times New Roman, Times, serif";
          case MONO -> "Latin Modern Mono, CMU Typewriter Text, Consolas, Courier New, monospace";
          case SANS -> "Latin Modern Sans, CMU Sans Serif, Arial, Helvetica, sans-serif";
          case PLAIN -> "DejaVu Sans, sans-serif";
        };
    return familyOf(face) + ", " + standIns;
  }

  private static String subset(Face face, Set<Integer> letters) {
    try (TrueTypeFont font = face.parse()) {
      TTFSubsetter subsetter = new TTFSubsetter(font);
      subsetter.add(' ');
      letters.stream().filter(Character::isBmpCodePoint).forEach(subsetter::add);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      subsetter.writeToStream(bytes);
      return Base64.getEncoder().encodeToString(bytes.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Text for an XML or HTML element or attribute. What XML forbids becomes U+FFFD. */
  static String escaped(String text) {
    return FORBIDDEN
        .matcher(text)
        .replaceAll("\uFFFD")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public void fill(Path2D path, Ink ink, double opacity) {
    print("<path d=\"%s\" fill=\"#%s\"%s/>\n", data(path), ink.hex(), opacity(opacity));
  }

  @Override
  public void stroke(Path2D path, Stroke stroke, double opacity) {
    print("<path d=\"%s\" fill=\"none\"", data(path));
    print(" stroke=\"#%s\" stroke-width=\"%s\"", stroke.ink().hex(), stroke.width());
    if (stroke.dash() != 0) {
      print(" stroke-dasharray=\"%s %s\"", stroke.dash(), stroke.gap());
    }
    print("%s/>\n", opacity(opacity));
  }

  @Override
  public void text(String text, Face face, double size, Point origin, Ink ink, double opacity) {
    if (outlines == null) {
      line(Text.of(text, face, size), origin, ink, opacity);
    } else {
      fill(outlines.of(text, face, size, origin), ink, opacity);
    }
  }

  /**
   * One element, centred, whose runs follow each other. In a stand-in font with other widths they
   * neither collide nor drift from their edges.
   */
  @Override
  public void line(Text text, Point origin, Ink ink, double opacity) {
    if (outlines != null) {
      Surface.super.line(text, origin, ink, opacity);
      return;
    }
    print("<text x=\"%s\" y=\"%s\"", origin.x() + text.width() / 2, origin.y());
    print(
        " text-anchor=\"middle\" xml:space=\"preserve\" fill=\"#%s\"%s>",
        ink.hex(), opacity(opacity));
    Point pen = new Point(0, 0);
    for (Text.Placed placed : text.placed()) {
      Face face = placed.run().face();
      String words = placed.run().text();
      words.codePoints().forEach(used.computeIfAbsent(face, key -> new TreeSet<>())::add);
      String shifts = shift("dx", placed.x() - pen.x()) + shift("dy", placed.y() - pen.y());
      print(
          "<tspan%s font-size=\"%s\"%s>%s</tspan>",
          fontOf(face), placed.size(), shifts, escaped(words));
      pen = new Point(placed.x() + face.width(words) * placed.size(), placed.y());
    }
    body.append("</text>\n");
  }

  private void print(String pattern, Object... values) {
    body.append(Numbers.format(pattern, values));
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + value + "\"";
  }

  private static String shift(String name, double by) {
    return Math.abs(by) < 0.01 ? "" : attribute(name, Numbers.of(by));
  }

  private static String opacity(double opacity) {
    return opacity < 1 ? attribute("opacity", Numbers.of(opacity)) : "";
  }

  private static String familyOf(Face face) {
    return "rfx-" + face.name().toLowerCase(Locale.ROOT);
  }

  private static String data(Path2D path) {
    StringJoiner data = new StringJoiner(" ");
    double[] at = new double[6];
    for (PathIterator pieces = path.getPathIterator(null); !pieces.isDone(); pieces.next()) {
      int kind = pieces.currentSegment(at);
      data.add(COMMANDS.get(kind));
      Arrays.stream(at, 0, COORDINATES[kind]).forEach(number -> data.add(Numbers.of(number)));
    }
    return data.toString();
  }
}
