package rfx.explain.steps;

import java.util.ArrayList;
import java.util.List;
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
record CatNarrator(Wording words, CatVerdict told, Script script) {
  private static final int MOST_UNFOLDED = 24;

  static Script tell(
      Wording words, MemoryModel model, CatVerdict told, Frame last, long mostSteps) {
    Script script = new Script(Pseudocode.NONE);
    String opening =
        "Does {1} allow this execution? It does if the orders that it chooses can pass its checks.";
    script.add(Frame.of(Kind.START, words.say(opening, model.label()), told.bare()));
    CatNarrator narrator = new CatNarrator(words, told, script);
    narrator.addForced(mostSteps);
    if (told instanceof CatAllows allows) {
      allows.passes().stream()
          .limit(mostSteps)
          .forEach(point -> script.add(frameOf(Kind.CHECK, point)));
    } else if (told instanceof CatForbids forbids) {
      narrator.addCases(forbids);
    }
    script.add(last);
    return script;
  }

  private static Frame frameOf(Kind kind, Point point) {
    return Frame.of(kind, point.text(), point.marks()).withDetails(point.lines());
  }

  private void addForced(long mostSteps) {
    List<Link> inferred = new ArrayList<>();
    for (Hop hop : told.forced().stream().limit(mostSteps).toList()) {
      if (told.linkOf(hop).relation() == Relation.MO) {
        inferred.add(told.linkOf(hop));
      }
      int standing = inferred.size();
      script.add(Kind.FORCE, () -> forcing(hop, inferred.subList(0, standing)));
    }
    if (told.forced().size() > mostSteps) {
      Sentence text = Sentence.of("More edges are forced, but only the first are kept.");
      script.add(Frame.of(Kind.OMITTED, text, told.bare()));
    }
  }

  private Frame forcing(Hop hop, List<Link> standing) {
    Frame frame = frameOf(Kind.FORCE, told.reasonFor(hop));
    return frame
        .withMarks(frame.marks().withInferred(standing))
        .with("from", words.execution().name(hop.from()))
        .with("to", words.execution().name(hop.to()))
        .with("rel", hop.name());
  }

  /** The failure, and then one more of its edges unfolded at each step. */
  private void addUnfolding(Point failure) {
    List<Line> check =
        failure.lines().stream().filter(line -> line.links().isEmpty()).limit(1).toList();
    script.add(frameOf(Kind.CHECK, failure).withDetails(check));
    Folds folds = Folds.closed(failure.lines());
    for (int i = 0; i < failure.lines().size() && folds.open().size() < MOST_UNFOLDED; i++) {
      Line line = failure.lines().get(i);
      if (!line.links().isEmpty()) {
        folds = folds.opening(i);
        Marks sofar = folds.applyTo(failure.marks());
        Marks marks = sofar.lighting(line.links().subList(1, line.links().size()), sofar.lit());
        boolean quotes = !line.sources().isEmpty() && !line.sources().get(0).file().builtIn();
        Frame frame = Frame.of(Kind.UNFOLD, line.sentence().withoutQuotes(), marks);
        script.add(quotes ? frame.withDetails(List.of(CatVerdict.quote(line.sources()))) : frame);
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
      script.add(Kind.CASE, () -> frameOf(Kind.CASE, forbids.caseOf(branch)));
    }
    script.heading(0, "So every case fails");
  }
}
