package rfx.export.deck;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import rfx.figure.Point;
import rfx.figure.Rect;

/**
 * Where the pictures and the words of some slides stand.
 *
 * @param places the part of the page that each picture takes, from left to right
 */
public record SheetLayout(Rect page, List<Rect> places, Rect words) {
  static final double MARGIN = 40;
  static final double TITLE_HEIGHT = 88;
  static final double FOOT_HEIGHT = 44;
  private static final double GAP = 32;
  private static final double AIR = 12;
  private static final double LARGEST_SCALE = 2;
  private static final double USUAL_SCALE = 1.25;

  /** How much larger one picture may be than another on the same slide. */
  private static final double MOST_UNEVEN = 1.5;

  private static final double MOST_FOR_WORDS = 0.4;
  private static final double NARROWEST_COLUMN = 0.38;

  /** Words read best across the page, so less room for them must gain the pictures this much. */
  private static final double WORTHWHILE = 1.15;

  /** The arrangement in which the smallest picture is largest. */
  static SheetLayout best(Aspect aspect, List<Rect> areas, List<Words> said) {
    Rect page = aspect.page();
    Rect body = new Rect(MARGIN, TITLE_HEIGHT, page.right() - MARGIN, page.bottom() - FOOT_HEIGHT);
    if (areas.isEmpty()) {
      Rect inner = body.grown(-MARGIN, 0);
      return beside(page, inner, inner.width(), areas, said);
    }
    SheetLayout below = below(page, body, areas, said);
    List<SheetLayout> others =
        new ArrayList<>(List.of(beside(page, body, body.width() * NARROWEST_COLUMN, areas, said)));
    if (areas.size() > 1) {
      others.add(tucked(page, body, areas, said));
      stacked(page, body, areas, said).ifPresent(others::add);
      List<Rect> backwards = new ArrayList<>(areas);
      Collections.reverse(backwards);
      others.add(tucked(page, body, backwards, said).mirrored());
    }
    return others.stream()
        .filter(other -> other.leastScale(areas) > WORTHWHILE * below.leastScale(areas))
        .max(Comparator.comparingDouble(other -> other.leastScale(areas)))
        .orElse(below);
  }

  private static SheetLayout below(Rect page, Rect body, List<Rect> areas, List<Words> said) {
    double line = body.bottom() - tallest(said, body.width(), body.height() * MOST_FOR_WORDS);
    return new SheetLayout(
        page,
        row(new Rect(body.left(), body.top(), body.right(), line - AIR), areas),
        new Rect(body.left(), line, body.right(), body.bottom()));
  }

  private static SheetLayout beside(
      Rect page, Rect body, double width, List<Rect> areas, List<Words> said) {
    double top = body.top() + (body.height() - tallest(said, width, body.height())) * 0.4;
    return new SheetLayout(
        page,
        row(new Rect(body.left(), body.top(), body.right() - width - GAP, body.bottom()), areas),
        new Rect(body.right() - width, top, body.right(), body.bottom()));
  }

  /** The last picture takes the whole height, and the words go under the others. */
  private static SheetLayout tucked(Rect page, Rect body, List<Rect> areas, List<Words> said) {
    int last = areas.size() - 1;
    double width =
        Math.min(row(body, areas).get(last).width(), body.width() * (1 - NARROWEST_COLUMN) - GAP);
    Rect column = new Rect(body.right() - width, body.top(), body.right(), body.bottom());
    Rect left = new Rect(body.left(), body.top(), column.left() - GAP, body.bottom());
    SheetLayout rest = below(page, left, areas.subList(0, last), said);
    List<Rect> places = new ArrayList<>(rest.places);
    places.addAll(row(column, areas.subList(last, last + 1)));
    return new SheetLayout(page, places, rest.words);
  }

  /** The second of two pictures takes the whole width, over the first and the words. */
  private static Optional<SheetLayout> stacked(
      Rect page, Rect body, List<Rect> areas, List<Words> said) {
    Rect first = areas.get(0);
    Rect second = areas.get(1);
    double both = first.height() + second.height();
    double scale = Math.min(body.width() / second.width(), (body.height() - AIR) / both);
    double line = body.top() + scale * second.height();
    double width = Math.min(body.width() / 2, Math.max(1, scale) * first.width());
    Rect corner = new Rect(body.left(), line + AIR, body.left() + width, body.bottom());
    Rect words = new Rect(corner.right() + GAP, corner.top() + AIR, body.right(), body.bottom());
    if (areas.size() > 2
        || words.height() < Words.LARGE * 4
        || tallest(said, words.width(), body.height()) > 1.2 * words.height()) {
      return Optional.empty();
    }
    Rect top = row(new Rect(body.left(), body.top(), body.right(), line), List.of(second)).get(0);
    return Optional.of(
        new SheetLayout(page, List.of(row(corner, List.of(first)).get(0), top), words));
  }

  private SheetLayout mirrored() {
    UnaryOperator<Rect> mirror = area -> area.moved(page.right() - area.right() - area.left(), 0);
    List<Rect> others = new ArrayList<>(places.stream().map(mirror).toList());
    Collections.reverse(others);
    return new SheetLayout(page, others, mirror.apply(words));
  }

  private static double tallest(List<Words> said, double width, double most) {
    return said.stream()
        .mapToDouble(words -> words.within(width, most).height(width))
        .max()
        .orElse(0);
  }

  /** All pictures get one scale, and then each grows into the width that is left. */
  private static List<Rect> row(Rect room, List<Rect> areas) {
    double across = room.width() - GAP * (areas.size() - 1);
    double width = areas.stream().mapToDouble(Rect::width).sum();
    double height = areas.stream().mapToDouble(Rect::height).max().orElse(1);
    double common = Math.min(LARGEST_SCALE, Math.min(across / width, room.height() / height));
    double uneven = Math.min(LARGEST_SCALE, Math.max(1, MOST_UNEVEN * common));
    double spare = across - common * width;
    double left = room.left();
    List<Rect> places = new ArrayList<>();
    for (Rect area : areas) {
      double most = Math.min(uneven, room.height() / area.height());
      double scale = Math.min(most, common + spare / area.width());
      spare -= (scale - common) * area.width();
      Point centre = new Point(left + scale * area.width() / 2, room.centre().y());
      places.add(Rect.around(centre, scale * area.width(), scale * area.height()));
      left += scale * area.width() + GAP;
    }
    double inset = spare / 2;
    return places.stream().map(place -> place.moved(inset, 0)).toList();
  }

  double leastScale(List<Rect> areas) {
    return IntStream.range(0, areas.size())
        .mapToDouble(i -> places.get(i).width() / areas.get(i).width())
        .min()
        .orElse(1);
  }

  /** For pictures smaller than those it was made for. They grow, but only to a usual size. */
  SheetLayout holding(List<Rect> areas, List<Rect> largest) {
    List<Rect> smaller = new ArrayList<>();
    for (int i = 0; i < areas.size(); i++) {
      Rect place = places.get(i);
      Rect area = areas.get(i);
      double fitting = Math.min(place.width() / area.width(), place.height() / area.height());
      double scale =
          Math.min(fitting, Math.max(USUAL_SCALE, place.width() / largest.get(i).width()));
      smaller.add(Rect.around(place.centre(), scale * area.width(), scale * area.height()));
    }
    return new SheetLayout(page, smaller, words);
  }

  Words fitted(Words said) {
    return said.within(words.width(), words.height() + 1);
  }
}
