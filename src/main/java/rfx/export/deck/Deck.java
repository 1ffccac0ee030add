package rfx.export.deck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.explain.text.Paragraph;
import rfx.explain.text.Sentence;
import rfx.figure.Rect;
import rfx.figure.panel.Story.Slide;

/** Slides, as every format and the full screen get them. */
public record Deck(String title, List<DeckPage> pages, Aspect aspect) {
  private static final double CRAMPED = 0.95;

  /**
   * Some steps of one story.
   *
   * @param captions the speaker's own words for some of them, with a reason on each further line
   */
  public static Deck of(
      String title,
      List<Slide> slides,
      Aspect aspect,
      boolean reasons,
      Map<Integer, String> captions) {
    List<DeckPage> pages = new ArrayList<>();
    for (Slide slide : slides) {
      String own = captions.get(slide.step());
      pages.add(new DeckPage(title, slide, own == null ? List.of() : Captions.of(own), reasons, 0));
    }
    return new Deck(title, pages, aspect);
  }

  /** Whether a page is the title page: a speaker's words alone, under the deck's own title. */
  public boolean isCover(DeckPage page) {
    return page.title().equals(title)
        && page.slide().parts().isEmpty()
        && page.slide().frame().text().text().isEmpty();
  }

  /** A sheet for each page. */
  public List<Sheet> sheets() {
    List<Sheet> sheets = new ArrayList<>();
    for (int from = 0, to; from < pages.size(); from = to) {
      List<Rect> areas = areasOf(pages.get(from));
      for (to = from + 1;
          to < pages.size()
              && pages.get(to).scene() == pages.get(from).scene()
              && areasOf(pages.get(to)).size() == areas.size();
          to++) {
        areas = enclosing(areas, areasOf(pages.get(to)));
      }
      List<DeckPage> scene = pages.subList(from, to);
      List<Words> words = scene.stream().map(this::spoken).toList();
      SheetLayout layout = SheetLayout.best(aspect, areas, words);
      if (layout.leastScale(areas) < CRAMPED) {
        words = words.stream().map(Words::modest).toList();
        layout = SheetLayout.best(aspect, areas, words);
      }
      for (int i = 0; i < scene.size(); i++) {
        DeckPage page = scene.get(i);
        sheets.add(
            new Sheet(
                isCover(page) ? "" : page.title(),
                page.slide().context(),
                (from + i + 1) + " / " + pages.size(),
                layout.holding(areasOf(page), areas),
                page.slide().parts(),
                layout.fitted(words.get(i))));
      }
    }
    return sheets;
  }

  private static List<Rect> enclosing(List<Rect> some, List<Rect> others) {
    return IntStream.range(0, some.size()).mapToObj(i -> some.get(i).union(others.get(i))).toList();
  }

  private Words spoken(DeckPage page) {
    if (isCover(page)) {
      Sentence heading =
          new Sentence(List.of(new Sentence.Styled(title, Set.of(Sentence.Style.STRONG))));
      return new Words(
          Stream.concat(Stream.of(Paragraph.of(heading)), page.spoken().stream()).toList(),
          Words.ALONE,
          Words.Voice.COVER);
    }
    boolean own = !page.own().isEmpty();
    double size = own && page.slide().parts().isEmpty() ? Words.ALONE : Words.LARGE;
    return new Words(page.spoken(), size, own ? Words.Voice.SPEAKER : Words.Voice.RFX);
  }

  /** The sizes of its pictures. */
  private static List<Rect> areasOf(DeckPage page) {
    return page.slide().parts().stream()
        .map(part -> new Rect(0, 0, part.bounds().width(), part.bounds().height()))
        .toList();
  }
}
