package rfx.explain.steps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import rfx.check.cat.evidence.CatRefutation.Branch;
import rfx.check.cat.evidence.Hop;
import rfx.explain.cat.CatAllows;
import rfx.explain.cat.CatForbids;
import rfx.explain.cat.CatVerdict;
import rfx.explain.cat.Folds;
import rfx.explain.cat.Point;
import rfx.explain.steps.Frame.Kind;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.model.MemoryModel;

/**
 * A cat model's verdict as steps: the forced edges, then each check or case, then the edges
 * unfolded.
 */
final class CatNarrator {
  private static final int MOST_UNFOLDED = 24;

  private final Wording words;
  private final CatVerdict told;
  private final Script script = new Script(Pseudocode.NONE);

  private CatNarrator(Wording words, CatVerdict told) {
    this.words = words;
    this.told = told;
  }

  static Script tell(
      Wording words, MemoryModel model, CatVerdict told, Frame last, long mostSteps) {
    CatNarrator narrator = new CatNarrator(words, told);
    Sentence opening =
        words.say(
            "Does {1} allow this execution? It does if the orders that it chooses can pass its checks.",
            model.label());
    narrator.add(Kind.START, () -> new Point(opening, List.of(), told.bare()));
    narrator.addForced(mostSteps);
    if (told instanceof CatAllows allows) {
      allows.passes().stream()
          .limit(mostSteps)
          .forEach(point -> narrator.add(Kind.CHECK, () -> point));
    } else if (told instanceof CatForbids forbids) {
      narrator.addCases(forbids);
    }
    narrator.script.add(Kind.VERDICT, () -> last);
    return narrator.script;
  }

  private void add(Kind kind, Supplier<Point> point) {
    script.add(kind, () -> frameOf(kind, point.get()));
  }

  private static Frame frameOf(Kind kind, Point point) {
    return Frame.of(kind, point.text(), point.marks()).withDetails(point.lines());
  }

  private void addForced(long mostSteps) {
    List<Hop> forced = told.forced();
    List<Link> links = forced.stream().map(told::linkOf).toList();
    for (int i = 0; i < Math.min(forced.size(), mostSteps); i++) {
      Hop hop = forced.get(i);
      List<Link> standing =
          links.subList(0, i + 1).stream().filter(link -> link.relation() == Relation.MO).toList();
      script.add(
          Kind.FORCE,
          () -> {
            Frame frame = frameOf(Kind.FORCE, told.reasonFor(hop));
            Map<String, String> facts = new LinkedHashMap<>();
            facts.put("from", words.execution().name(hop.from()));
            facts.put("to", words.execution().name(hop.to()));
            facts.put("rel", hop.name());
            return frame.withMarks(frame.marks().withInferred(standing)).withFacts(facts);
          });
    }
    if (forced.size() > mostSteps) {
      add(
          Kind.OMITTED,
          () ->
              new Point(
                  Sentence.of("More edges are forced, but only the first are kept."),
                  List.of(),
                  told.bare()));
    }
  }

  /** The failure, and then one more of its edges unfolded at each step. */
  private void addUnfolding(Point failure) {
    add(
        Kind.CHECK,
        () ->
            new Point(
                failure.text(),
                failure.lines().stream().filter(line -> line.links().isEmpty()).limit(1).toList(),
                failure.marks()));
    Folds folds = Folds.closed(failure.lines());
    for (int i = 0; i < failure.lines().size() && folds.open().size() < MOST_UNFOLDED; i++) {
      Line line = failure.lines().get(i);
      if (!line.links().isEmpty()) {
        folds = folds.opening(i);
        Marks sofar = folds.applyTo(failure.marks());
        Marks marks = sofar.lighting(line.links().subList(1, line.links().size()), sofar.lit());
        List<Line> quoted =
            line.sources().stream()
                .limit(1)
                .filter(place -> !place.file().builtIn())
                .map(place -> CatVerdict.quote(line.sources()))
                .toList();
        add(Kind.UNFOLD, () -> new Point(line.sentence().withoutQuotes(), quoted, marks));
      }
    }
  }

  private void addCases(CatForbids forbids) {
    if (forbids.branches().size() == 1) {
      addUnfolding(forbids.caseOf(forbids.branches().get(0)));
      return;
    }
    for (Branch branch : forbids.branches()) {
      script.openCase(
          branch.supposed().stream()
              .map(each -> "If " + forbids.supposition(each).text())
              .toList());
      add(Kind.CASE, () -> forbids.caseOf(branch));
    }
    script.heading(0, "So every case fails");
  }
}
