package rfx.explain.cat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import rfx.check.cat.evidence.Failure;
import rfx.check.cat.evidence.Hop;
import rfx.check.cat.syntax.Lexer;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.syntax.Token;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Link;
import rfx.graph.Relation;

/**
 * Unfolds a path through a model's definitions, a line for each edge. A line's first link is its
 * edge, and the others are what a picture shows instead once the edge is unfolded.
 */
final class Unfolding {
  private static final int MOST_LINES = 80;
  private static final int DEEPEST = 16;
  static final int LONGEST_QUOTE = 180;

  /** Of a longer union, only the alternative that applies is quoted. */
  private static final int LONGEST_UNION = 55;

  private final Hops hops;
  private final Wording words;
  private final int deepest;
  private final List<Line> lines = new ArrayList<>();
  private final Set<Object> told = new HashSet<>();
  private boolean cut;

  private Unfolding(Hops hops, int deepest) {
    this.hops = hops;
    this.deepest = deepest;
    words = hops.words();
  }

  /** As many levels as fit, so that a long first edge does not crowd out the others. */
  static List<Line> of(Hops hops, List<Hop> path) {
    List<Line> best = List.of();
    for (int deepest = 0; deepest <= DEEPEST; deepest++) {
      Unfolding attempt = new Unfolding(hops, deepest);
      attempt.explainAll(path, 0);
      if (attempt.lines.size() > MOST_LINES && deepest > 0) {
        break;
      }
      best = attempt.lines;
      if (!attempt.cut) {
        return best;
      }
    }
    return Stream.concat(
            best.stream(),
            Stream.of(Line.of(Sentence.of("… and deeper definitions, which are left out."))))
        .toList();
  }

  private void explainAll(List<Hop> path, int depth) {
    for (Hop hop : path) {
      if (lines.size() <= MOST_LINES) {
        explain(hop, depth);
      }
    }
  }

  private void explain(Hop named, int depth) {
    if (!hops.quotes() && named.basis() == Hop.Basis.DEFINED) {
      explainPlainly(named, depth);
      return;
    }
    Hop hop = Hops.withoutAliases(named);
    if (named.isAlias()
        && depth <= deepest
        && !named.name().equals(hop.name())
        && told.add(named.name())) {
      Place place = named.definition().orElseThrow();
      Sentence where = Sentence.quoting(" (" + place.where() + ")");
      Sentence alias =
          words.say("{1} is another name for {2}{3}.", named.name(), hop.name(), where);
      Sentence said = place.sentence().map(each -> hops.said(each, named)).orElse(Sentence.EMPTY);
      lines.add(new Line(alias.then(said), depth, List.of(), List.of(place)));
    }
    if (EnumSet.of(Hop.Basis.GIVEN, Hop.Basis.FACT, Hop.Basis.ASSUMED).contains(hop.basis())) {
      return;
    }
    if (depth > deepest) {
      cut = true;
    } else if (told.add(List.of(hop.name(), hop.from(), hop.to()))) {
      tell(hop, hops.edge(named), depth);
    }
  }

  /** By the model's sentences alone. Names that stand for just one other edge are passed over. */
  private void explainPlainly(Hop hop, int depth) {
    Hop core = hop.core();
    List<Hop> parts = core.basis() == Hop.Basis.DEFINED ? core.parts() : List.of();
    if (parts.isEmpty()
        && core.relation()
            .filter(Set.of(Relation.RF, Relation.MO, Relation.FR)::contains)
            .isPresent()) {
      explain(core, depth);
    } else if (depth > deepest) {
      cut = true;
    } else if (told.add(List.of(hop.name(), hop.from(), hop.to()))) {
      Sentence text;
      if (parts.isEmpty()) {
        text =
            hop.sentence()
                .map(each -> words.say("{3}: " + each, hop.from(), hop.to(), hops.edge(hop)))
                .orElse(words.say("{1} holds of these two events.", hops.edge(hop)));
      } else {
        Sentence path = words.say("{1} is {2}.", hops.edge(hop), hops.path(parts));
        text = hop.sentence().map(each -> path.then(hops.said(each, hop))).orElse(path);
      }
      add(text, depth, hop, parts.isEmpty() ? List.of(hop) : parts, List.of());
      explainAll(parts, depth + 1);
    }
  }

  private void tell(Hop hop, Sentence edge, int depth) {
    List<Place> sources =
        Stream.concat(hop.definition().stream(), hop.alternatives().stream()).toList();
    List<Hop> reasons = hop.parts();
    List<Hop> drawn = List.of(hop);
    Sentence text;
    switch (hop.basis()) {
      case DEFINED -> {
        Sentence rule = Sentence.quoting(", by " + rule(hop));
        if (reasons.size() == 1 && reasons.get(0).basis() == Hop.Basis.FACT) {
          text = words.say("{1} holds of these two events{2}.", edge, rule);
        } else {
          drawn = reasons;
          text = words.say("{1} is {2}{3}.", edge, hops.path(reasons), rule);
        }
      }
      case TRANSITIVE -> {
        drawn = reasons;
        text = words.say("{1} follows from {2}.", edge, hops.path(reasons));
      }
      case OVERWRITTEN -> {
        Hop order = reasons.get(1);
        drawn = List.of(hop, reasons.get(0), order);
        boolean initial = order.basis() == Hop.Basis.INIT_FIRST;
        reasons = initial ? List.of() : reasons;
        Sentence why =
            initial
                ? Sentence.of("initial writes come first in " + hops.coName())
                : hops.edge(order);
        text =
            words.say(
                "{1}, since {2} reads from {3}, and {4}.", edge, hop.from(), order.from(), why);
      }
      case FORCED -> {
        Failure failure = hop.otherwise().orElseThrow();
        reasons = failure.path();
        Link link = hops.linkOf(hop);
        Link supposed = new Link(link.relation(), hop.to(), hop.from(), link.name());
        Stream<Hop> others = reasons.stream().filter(each -> !hops.linkOf(each).equals(supposed));
        drawn = Stream.concat(Stream.of(hop), others).toList();
        sources = List.of(failure.place());
        text = words.say("{1}, since {2}.", edge, forcing(failure));
      }
      case INIT_FIRST -> text = words.say("{1}, since initial writes come first.", edge);
      default -> {
        String reason = words.isOfProgram() ? "the outcome needs this order" : "the graph draws it";
        text = words.say("{1}, since {2}.", edge, reason);
      }
    }
    if (hop.sentence().isPresent()
        && told.add(List.of(hop.sentence().get(), hop.from(), hop.to()))) {
      text = text.then(hops.said(hop.sentence().get(), hop));
    }
    add(text, depth, hop, drawn, sources);
    explainAll(reasons, depth + 1);
  }

  private void add(Sentence text, int depth, Hop hop, List<Hop> drawn, List<Place> sources) {
    List<Link> links = new ArrayList<>(hops.linksOf(drawn));
    links.add(0, hops.linkOf(hop));
    lines.add(new Line(text, depth, links, sources));
  }

  private Sentence forcing(Failure failure) {
    if (failure.extended().isEmpty() || failure.path().size() != 2) {
      return words.say("otherwise {1}", hops.failure(failure));
    }
    Sentence base = hops.edge(failure.path().get(0));
    return words.say(
        "{1} extends {2} ({3})", failure.extended().get(), base, failure.place().where());
  }

  /** The definition; of one too long to quote, the alternative that applies. */
  private static String rule(Hop hop) {
    Place definition = hop.definition().orElseThrow();
    boolean oneOfMany =
        definition.brief(LONGEST_QUOTE).length() > LONGEST_UNION
            && !hop.alternatives().isEmpty()
            && isAlternativeOf(definition, hop.alternatives().get(0));
    Place quoted = oneOfMany ? hop.alternatives().get(0) : definition;
    String text = quoted.brief(LONGEST_QUOTE) + " (" + quoted.where() + ")";
    return oneOfMany ? hop.name() + " ⊇ " + text : text;
  }

  /** Whether a part stands outside all brackets, so that the name includes all of it. */
  private static boolean isAlternativeOf(Place definition, Place part) {
    if (!definition.contains(part)) {
      return false;
    }
    List<Token> before =
        Lexer.scan(new Place(part.file(), definition.start(), part.start()).text());
    return before.stream().noneMatch(token -> token.is("let"))
        && before.stream().filter(token -> token.is("(") || token.is("[")).count()
            == before.stream().filter(token -> token.is(")") || token.is("]")).count();
  }
}
