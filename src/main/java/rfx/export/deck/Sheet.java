package rfx.export.deck;

import java.util.List;
import java.util.stream.IntStream;
import rfx.explain.text.Sentence;
import rfx.figure.Face;
import rfx.figure.Figure;
import rfx.figure.Ink;
import rfx.figure.Picture;
import rfx.figure.Point;
import rfx.figure.Rect;
import rfx.figure.Shape;
import rfx.figure.Surface;
import rfx.figure.Text;

/** One page of a deck: a title, pictures, words and a number. */
public record Sheet(
    String title,
    List<String> context,
    String number,
    SheetLayout layout,
    List<Figure> parts,
    Words words)
    implements Picture {
  public static final double TITLE_SIZE = 36;
  private static final double SMALLEST_TITLE = 20;
  private static final double NUMBER_SIZE = 18;
  private static final double LEGIBLE_SCALE = 0.5;

  @Override
  public Rect bounds() {
    return layout.page();
  }

  @Override
  public void paint(Surface surface) {

    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).paint(new ScaledSurface(surface, parts.get(i).bounds(), layout.places().get(i)));
    }
    frame().forEach(shape -> shape.paint(surface));
  }

  /** Whether the labels of its pictures are large enough to read from a seat. */
  public boolean isLegible() {
    return IntStream.range(0, parts.size())
        .allMatch(
            i -> layout.places().get(i).width() >= LEGIBLE_SCALE * parts.get(i).bounds().width());
  }

  /** The size at which the title takes one line. */
  public double titleSize() {
    double width = new Prose(Sentence.of(title), TITLE_SIZE, Ink.TEXT).width();
    return Math.max(SMALLEST_TITLE, Math.min(TITLE_SIZE, TITLE_SIZE * titleRoom() / width));
  }

  /** The title, cut short if even small type leaves it too long. */
  public String shownTitle() {
    double size = titleSize();
    String shown = title;
    for (int letters = title.codePointCount(0, title.length());
        new Prose(Sentence.of(shown), size, Ink.TEXT).width() > titleRoom() + 1; ) {
      letters = letters * 19 / 20;
      shown = title.substring(0, title.offsetByCodePoints(0, letters)) + "…";
    }
    return shown;
  }

  /** The cases that the slide lies inside, as many of the innermost as its foot has room for. */
  public String foot() {
    for (int first = 0; first < context.size(); first++) {
      String text =
          (first == 0 ? "" : "… > ") + String.join(" > ", context.subList(first, context.size()));
      if (new Prose(Sentence.of(text), NUMBER_SIZE, Ink.MUTED).width() < 0.85 * titleRoom()) {
        return text;
      }
    }
    return "";
  }

  public Point footCorner() {
    return new Point(
        SheetLayout.MARGIN,
        bounds().bottom() - (SheetLayout.FOOT_HEIGHT + NUMBER_SIZE * Prose.LEADING) / 2);
  }

  private double titleRoom() {
    return 0.92 * (bounds().width() - 2 * SheetLayout.MARGIN);
  }

  /** Everything but the pictures. */
  private List<Shape> frame() {
    double size = titleSize();
    double right = bounds().right() - SheetLayout.MARGIN;
    double rule = SheetLayout.TITLE_HEIGHT - 12;
    Point corner = new Point(SheetLayout.MARGIN, rule - 4 - size * Prose.LEADING);
    List<Shape> shapes = new Prose(Sentence.of(shownTitle()), size, Ink.PO).shapes(corner, right);
    if (!title.isEmpty()) {
      Point start = new Point(SheetLayout.MARGIN, rule);
      shapes.add(Shape.Polygon.line(start, new Point(right, rule), Ink.REGION, 2));
    }
    shapes.addAll(words.shapes(layout.words()));
    shapes.addAll(
        new Prose(Sentence.of(foot()), NUMBER_SIZE, Ink.MUTED).shapes(footCorner(), right));
    Text count = Text.of(number, Face.SANS, NUMBER_SIZE);
    double y = bounds().bottom() - SheetLayout.FOOT_HEIGHT / 2;
    shapes.add(Shape.Label.startingAt(count, right - count.width(), y, Ink.MUTED));
    return shapes;
  }
}
