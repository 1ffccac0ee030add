package rfx.export.deck;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rfx.explain.steps.Frame;
import rfx.explain.text.Line;
import rfx.explain.text.Paragraph;
import rfx.explain.text.Sentence;
import rfx.figure.panel.Story.Slide;

/**
 * What one slide holds, before it is laid out.
 *
 * @param own the speaker's words, which take the place of rfx's unless they are empty
 * @param reasons whether rfx's caption has its reasons under it
 * @param scene neighbours with the same number keep their pictures and words in one place
 */
public record DeckPage(String title, Slide slide, List<Paragraph> own, boolean reasons, int scene) {
  /** The words that a slide has room for. */
  public List<Paragraph> spoken() {
    return wordsWith(slide.frame().reasons());
  }

  /** All the words, for a page that scrolls. */
  public List<Paragraph> written() {
    Frame frame = slide.frame();
    Stream<Line> axioms =
        frame.axioms().stream()
            .map(axiom -> Line.of(Sentence.of(axiom.formula() + ": " + axiom.meaning())));
    return wordsWith(Stream.concat(frame.details().stream(), axioms).toList());
  }

  private List<Paragraph> wordsWith(List<Line> details) {
    if (!own.isEmpty()) {
      return own.stream()
          .map(each -> each.with(Captions.marked(each.sentence(), slide.frame())))
          .toList();
    }
    return wordsOf(slide.frame().text(), reasons ? details : List.of());
  }

  /** A caption, over its reasons as a list. */
  public static List<Paragraph> wordsOf(Sentence caption, List<Line> reasons) {
    List<Paragraph> words = new ArrayList<>(List.of(Paragraph.of(caption)));
    for (Line line : reasons) {
      words.add(new Paragraph(line.sentence(), line.depth() + 1, Paragraph.BULLET));
    }
    return words;
  }
}
