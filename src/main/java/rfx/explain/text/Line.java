package rfx.explain.text;

import java.util.List;
import rfx.check.cat.syntax.Place;
import rfx.graph.Link;

/**
 * A line of an explanation.
 *
 * @param depth 0 for a claim, and one more for each level of reasons below it
 * @param links the edges that the line is about
 * @param sources the check or definition of a cat file that it rests on, and then the parts of it
 *     that apply
 */
public record Line(Sentence sentence, int depth, List<Link> links, List<Place> sources) {
  public Line(Sentence sentence, int depth, List<Link> links) {
    this(sentence, depth, links, List.of());
  }

  public static Line of(Sentence sentence, Link... links) {
    return new Line(sentence, 0, List.of(links));
  }

  public Line deeper() {
    return new Line(sentence, depth + 1, links, sources);
  }

  public Line shallower() {
    return new Line(sentence, Math.max(0, depth - 1), links, sources);
  }
}
