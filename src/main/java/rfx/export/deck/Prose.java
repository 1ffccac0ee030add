package rfx.export.deck;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import rfx.explain.text.Sentence;
import rfx.explain.text.Sentence.Style;
import rfx.explain.text.Wording;
import rfx.figure.Face;
import rfx.figure.Ink;
import rfx.figure.Point;
import rfx.figure.Shape;
import rfx.figure.Text;
import rfx.figure.Text.Level;

/** A sentence set in lines, in the type of the figures, which is also Beamer's. */
final class Prose {
  static final double LEADING = 1.3;

  /** TeX breaks lines by itself, with slightly wider letters, and must not need more of them. */
  private static final double FILL = 0.94;

  private static final double ON_ARROW = 0.66;
  private static final int LONGEST_WORD = 24;

  /** A word or a part of one. A line may break before it if it is {@code free}. */
  private record Piece(
      Text text, Ink ink, boolean arrow, boolean spaced, boolean free, double width) {
    Piece(Text text, Ink ink, boolean spaced, boolean free) {
      this(text, ink, false, spaced, free, text.width());
    }
  }

  private final double size;
  private final double space;
  private final List<Piece> pieces = new ArrayList<>();

  Prose(Sentence sentence, double size, Ink ink) {
    this.size = size;
    space = Face.SANS.width(" ") * size;
    boolean spaced = false;
    for (Sentence.Part part : sentence.parts()) {
      boolean arrow = part instanceof Sentence.RelationName name && name.arrow();
      String[] words = Typography.textOf(part).split("\\s+", arrow ? 1 : -1);
      for (int i = 0; i < words.length; i++) {
        spaced |= i > 0;
        if (!words[i].isEmpty()) {
          add(words[i], part, Typography.inkOf(part, ink), spaced);
          spaced = false;
        }
      }
    }
  }

  private void add(String word, Sentence.Part part, Ink ink, boolean spaced) {
    Optional<Text> formula = Typography.formula(part, size);
    if (part instanceof Sentence.RelationName relation && relation.arrow()) {
      Text name = Text.of(relation.name(), Face.SANS, size * ON_ARROW);
      pieces.add(new Piece(name, ink, true, spaced, spaced, name.width() + 0.75 * size));
    } else if (formula.isPresent()) {
      pieces.add(new Piece(formula.get(), ink, spaced, spaced));
    } else {
      int[] letters = word.replace(Typography.TIE, ' ').codePoints().toArray();
      for (int from = 0; from < letters.length; from += LONGEST_WORD) {
        String some = new String(letters, from, Math.min(LONGEST_WORD, letters.length - from));
        pieces.add(new Piece(set(some, part), ink, spaced && from == 0, spaced || from > 0));
      }
    }
  }

  private Text set(String word, Sentence.Part part) {
    Set<Style> styles = part.styles();
    boolean italic = Typography.isName(part) || styles.contains(Style.EMPHASIS);
    Face upright =
        styles.contains(Style.CODE) || styles.contains(Style.LINK) ? Face.MONO : Face.SANS;
    Level level =
        styles.contains(Style.SUB)
            ? Level.SUB
            : styles.contains(Style.SUPER) ? Level.SUPER : Level.BASE;
    // A word in another script keeps to one face. An accent alone does not change a name's.
    boolean foreign =
        word.length() > 1
            && word.codePoints().filter(Character::isLetter).noneMatch(Face.SANS::has)
            && word.codePoints().anyMatch(Character::isLetter);
    Text text = Text.empty(size);
    Level last = Level.BASE;
    for (int letter : word.codePoints().toArray()) {
      int lowered = Wording.SUBSCRIPTS.indexOf(letter);
      int raised = Wording.SUPERSCRIPTS.indexOf(letter);
      if (lowered >= 0 || raised >= 0) {
        last =
            lowered >= 0
                ? Level.SUB
                : last == Level.SUB || last == Level.ABOVE ? Level.ABOVE : Level.SUPER;
        text = text.joined(Integer.toString(Math.max(lowered, raised)), Face.ROMAN, last);
      } else {
        last = level;
        Face face = foreign ? Face.PLAIN : faceOf(letter, italic, upright);
        text = text.joined(Character.toString(letter), face, last);
      }
    }
    return text;
  }

  private static Face faceOf(int letter, boolean italic, Face upright) {
    if (Character.isLetter(letter)
        && (italic || (!upright.has(letter) && Face.ITALIC.has(letter)))) {
      return Face.ITALIC;
    }
    return upright.has(letter) ? upright : Face.ROMAN;
  }

  /** On one line. */
  double width() {
    return widthOf(pieces);
  }

  double height(double width) {
    return lines(width).size() * size * LEADING;
  }

  private double widthOf(List<Piece> some) {
    return some.stream().mapToDouble(piece -> piece.width() + (piece.spaced() ? space : 0)).sum();
  }

  private List<List<Piece>> lines(double width) {
    List<List<Piece>> lines = new ArrayList<>();
    int start = 0;
    double taken = 0;
    for (int from = 0, to; from < pieces.size(); from = to) {
      to = from + 1;
      while (to < pieces.size() && !pieces.get(to).free()) {
        to++;
      }
      double word = widthOf(pieces.subList(from, to));
      if (from > start && taken + word > FILL * width) {
        lines.add(pieces.subList(start, from));
        start = from;
        taken = 0;
      }
      taken += word;
    }
    if (start < pieces.size()) {
      lines.add(pieces.subList(start, pieces.size()));
    }
    return lines;
  }

  List<Shape> shapes(Point corner, double width) {
    List<Shape> shapes = new ArrayList<>();
    double y = corner.y() + size * LEADING / 2;
    for (List<Piece> line : lines(width)) {
      double x = corner.x();
      for (int i = 0; i < line.size(); i++) {
        Piece piece = line.get(i);
        x += i > 0 && piece.spaced() ? space : 0;
        if (piece.arrow()) {
          addArrow(piece, new Point(x, y), shapes);
        } else {
          // The space is set too, so that a reader can search and copy the words.
          Text text =
              i + 1 < line.size() && line.get(i + 1).spaced()
                  ? piece.text().joined(" ", Face.SANS, Level.BASE)
                  : piece.text();
          shapes.add(Shape.Label.startingAt(text, x, y, piece.ink()));
        }
        x += piece.width();
      }
      y += size * LEADING;
    }
    return shapes;
  }

  private void addArrow(Piece piece, Point left, List<Shape> shapes) {
    Point tail = left.plus(0, size * 0.12);
    Point tip = tail.plus(piece.width(), 0);
    double head = size * 0.3;
    shapes.add(Shape.Polygon.line(tail, tip.plus(-head / 2, 0), piece.ink(), size / 20));
    Point back = tip.plus(-head, 0);
    List<Point> barbs =
        List.of(
            tip, back.plus(0, -head * 0.45), tip.plus(-head * 0.65, 0), back.plus(0, head * 0.45));
    shapes.add(new Shape.Polygon(barbs, piece.ink(), 0));
    Point above = tail.plus((piece.width() - head / 2) / 2, -size * 0.38);
    shapes.add(Shape.Label.note(piece.text(), above, piece.ink()));
  }
}
