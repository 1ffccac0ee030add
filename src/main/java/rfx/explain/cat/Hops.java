package rfx.explain.cat;

import java.util.List;
import rfx.check.cat.evidence.Failure;
import rfx.check.cat.evidence.Hop;
import rfx.check.cat.syntax.Place;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Relation;

/**
 * The edges of a cat model as words and as links in a picture.
 *
 * @param quotes whether the reader has the model's file, so that its definitions are worth quoting
 */
record Hops(Wording words, String coName, boolean quotes) {

  static Hop withoutAliases(Hop hop) {
    return hop.isAlias() ? withoutAliases(hop.parts().get(0)) : hop;
  }

  Link linkOf(Hop named) {
    Hop hop = withoutAliases(named);
    Relation relation = hop.relation().orElse(null);
    if (relation == Relation.MO) {
      return coLink(hop.from(), hop.to());
    }
    if (relation != null) {
      return new Link(relation, hop.from(), hop.to());
    }
    Relation like =
        hop.core()
            .relation()
            .filter(core -> core == Relation.MO || core == Relation.FR)
            .orElse(Relation.like(hop.name()));
    return new Link(like, hop.from(), hop.to(), hop.name());
  }

  /** A drawn edge keeps the label that it has under every model. */
  Link coLink(int from, int to) {
    boolean plain = coName.equals("mo") || words.execution().drawnMo().contains(new Pair(from, to));
    return new Link(Relation.MO, from, to, plain ? "" : coName);
  }

  /** The links of those hops that can be drawn. */
  List<Link> linksOf(List<Hop> path) {
    return path.stream()
        .filter(hop -> hop.from() != hop.to())
        .map(this::linkOf)
        .distinct()
        .toList();
  }

  /** A hop with "hb" on its arrow, or followed backwards, with "rf⁻¹". */
  private Link arrow(Hop hop, boolean backwards) {
    String name = hop.name().contains(" ") ? "(" + hop.name() + ")" : hop.name();
    Relation like = linkOf(hop).relation();
    return backwards
        ? new Link(like, hop.to(), hop.from(), name + "⁻¹")
        : new Link(like, hop.from(), hop.to(), name);
  }

  /** An author's sentence, where no one edge is meant. */
  private static Sentence said(String sentence) {
    String text = sentence.replace("{1}", "one event").replace("{2}", "another");
    return Sentence.of(sentence.startsWith("{") ? Wording.capitalised(text) : text);
  }

  /** An author's sentence on an edge, with the names of its ends filled in. */
  Sentence said(String sentence, Hop hop) {
    return words.say(sentence, hop.from(), hop.to());
  }

  /** "a -hb→ b", the way that the edge itself points. */
  Sentence edge(Hop hop) {
    return words.arrows(List.of(arrow(hop, false)));
  }

  /** "a -hb→ b -rf⁻¹→ c", cut short in the middle if it is long. */
  Sentence path(List<Hop> path) {
    return words.arrows(path.stream().map(hop -> arrow(hop, hop.isBackwards())).toList());
  }

  /** "on the cycle ...", or whatever else shows a failure. */
  Sentence where(Failure failure) {
    return switch (failure.shape()) {
      case CYCLE -> words.say(" on the cycle {1}", path(failure.path()));
      case PAIR ->
          words.say(
              " on {1}{2}",
              path(failure.path()),
              failure.missing().isEmpty()
                  ? ""
                  : ", which is not in " + String.join(" or ", failure.missing()));
      case EVENT -> words.say(" on {1}", failure.events().get(0));
      case LACK -> Sentence.of(", since the graph has nothing that it asks for");
      case NO_CHOICE -> Sentence.EMPTY;
    };
  }

  /** "the check ... fails on ...". */
  Sentence failure(Failure failure) {
    if (failure.shape() == Failure.Shape.NO_CHOICE) {
      return words.say("{1} has nothing to choose from", failure.check());
    }
    return failure.extended().isPresent()
        ? words.say("{1} cannot extend its base{2}", failure.extended().get(), where(failure))
        : words.say("the check {1} fails{2}", failure.check(), where(failure));
  }

  /** The author's sentence on a check or a definition, and then its text: one line, or none. */
  List<Line> cite(Place place) {
    Sentence sentence = place.sentence().map(Hops::said).orElse(Sentence.EMPTY);
    if (!quotes) {
      return sentence.parts().isEmpty() ? List.of() : List.of(Line.of(sentence));
    }
    Sentence quote = CatVerdict.quote(List.of(place)).sentence();
    return List.of(new Line(sentence.then(quote), 0, List.of(), List.of(place)));
  }
}
