package rfx.explain.cat;

import java.util.ArrayList;
import java.util.List;
import rfx.check.cat.evidence.CatRefutation;
import rfx.check.cat.evidence.CatRefutation.Branch;
import rfx.check.cat.evidence.Failure;
import rfx.check.cat.evidence.Hop;
import rfx.check.cat.search.Search.Supposition;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.model.MemoryModel;

/** Why a cat model forbids a graph: the check that fails, or one for each case. */
public final class CatForbids extends CatVerdict {
  private static final int MOST_CASES = 8;
  private static final int MOST_SUPPOSED = 5;

  private final CatRefutation refutation;

  CatForbids(Wording words, MemoryModel model, CatRefutation refutation) {
    super(words, model, refutation.branches().get(0).relations());
    this.refutation = refutation;
  }

  /** The cases that are kept. */
  public List<Branch> branches() {
    return refutation.branches();
  }

  private Supposition firstSplit() {
    return branches().get(0).supposed().get(0);
  }

  @Override
  public Sentence clause() {
    if (refutation.branchCount() == 1) {
      return hops.failure(refutation.first());
    }
    Pair pair = firstSplit().pair().orElse(null);
    return pair == null
        ? words.say("every choice of {1} fails", firstSplit().order())
        : words.say(
            "{1} and {2} must come in one order or the other in {3}, and both fail",
            pair.from(), pair.to(), firstSplit().order());
  }

  @Override
  public List<Line> evidence() {
    if (refutation.branchCount() == 1) {
      return linesOf(refutation.first());
    }
    List<Line> lines = new ArrayList<>();
    for (Branch branch : branches().stream().limit(MOST_CASES).toList()) {
      lines.addAll(under(textOf(branch), branch.failure().get()));
    }
    lines.addAll(Wording.more(refutation.branchCount() - MOST_CASES, "case"));
    return lines;
  }

  @Override
  public Marks marks() {
    return refutation.branchCount() == 1
        ? marksOf(branches().get(0))
        : bare()
            .withEvents(
                firstSplit().pair().map(pair -> List.of(pair.from(), pair.to())).orElse(List.of()));
  }

  /** The path in the author's names, over the base edges that it unfolds to. */
  private Marks marksOf(Branch branch) {
    Failure failure = branch.failure().get();
    Marks marks = Marks.NONE.withNamed(new NamedRelations(hops, branch.relations()));
    if (failure.path().isEmpty()) {
      return marks.withEvents(failure.events());
    }
    List<Hop> base =
        Hop.unfolded(failure.path()).stream()
            .filter(hop -> hop.relation().isPresent() && !doubles(hop, failure.path()))
            .toList();
    return marks.lighting(hops.linksOf(failure.path()), hops.linksOf(base));
  }

  /** Whether an edge of the path is this co or fr edge under another name, and is drawn like it. */
  private static boolean doubles(Hop base, List<Hop> path) {
    return base.basis() != Hop.Basis.GIVEN
        && path.stream().anyMatch(hop -> hop.from() == base.from() && hop.to() == base.to());
  }

  public Point caseOf(Branch branch) {
    List<Link> supposed =
        branch.supposed().stream()
            .filter(each -> each.order().equals(hops.coName()))
            .flatMap(each -> each.pair().stream())
            .map(pair -> hops.coLink(pair.from(), pair.to()))
            .toList();
    return new Point(
        textOf(branch), linesOf(branch.failure().get()), marksOf(branch).withChosen(supposed));
  }

  private Sentence textOf(Branch branch) {
    List<Supposition> all = branch.supposed();
    List<Sentence> items =
        new ArrayList<>(all.stream().limit(MOST_SUPPOSED).map(this::supposition).toList());
    if (all.size() > MOST_SUPPOSED) {
      items.add(Sentence.of("so on for " + Wording.count(all.size() - MOST_SUPPOSED, "more pair")));
    }
    Sentence failure = hops.failure(branch.failure().get());
    return words.say(all.isEmpty() ? "Now {2}." : "If {1}, {2}.", Sentence.listing(items), failure);
  }

  /** "a comes before b in co". */
  public Sentence supposition(Supposition supposed) {
    Pair pair = supposed.pair().orElse(null);
    return pair == null
        ? Sentence.of(supposed.order() + " takes its choice " + supposed.number())
        : words.say("{1} comes before {2} in {3}", pair.from(), pair.to(), supposed.order());
  }
}
