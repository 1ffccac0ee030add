package rfx.explain.cat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.check.Algorithm;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Race;
import rfx.check.Verdict;
import rfx.check.cat.compile.Check;
import rfx.check.cat.evidence.CatWitness;
import rfx.check.cat.evidence.Failure;
import rfx.check.cat.syntax.Statement.Stake;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Machine;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.reason.Interleaving;

/** How a cat model allows a graph: its orders, the checks that hold, and any flag or race. */
public final class CatAllows extends CatVerdict {

  private static final int MOST_NAMED_CHECKS = 6;

  private final Verdict.Consistent verdict;
  private final CatWitness witness;

  CatAllows(Wording words, MemoryModel model, Verdict.Consistent verdict, CatWitness witness) {
    super(words, model, witness.relations());
    this.verdict = verdict;
    this.witness = witness;
  }

  /** Checks a graph of a program; empty unless the model is a cat model, and allows it. */
  public static Optional<CatAllows> onRun(Wording words, MemoryModel model) {
    return Definition.of(model, words.execution()).algorithm() == Algorithm.OWN_CHECKS
            && words.execution().firstOpenRead() == Execution.NONE
            && of(words, model, Checkers.check(words.execution(), model)).orElse(null)
                instanceof CatAllows allows
        ? Optional.of(allows)
        : Optional.empty();
  }

  @Override
  public Sentence clause() {
    List<String> names = witness.passed().stream().map(Check::name).distinct().toList();
    String checks =
        names.size() > MOST_NAMED_CHECKS
            ? "all " + names.size() + " checks"
            : (names.size() == 1 ? "the check " : "the checks ") + listing(names);
    String text =
        names.isEmpty() ? "the model has no check that could forbid it" : "it passes " + checks;
    if (!undefined().isEmpty()) {
      String verb = undefined().size() == 1 ? " fails" : " fail";
      text += ". But " + listing(undefined()) + verb + ", so its behaviour is undefined";
    }
    return Sentence.of(text);
  }

  private static String listing(List<String> names) {
    return Sentence.listing(names.stream().map(Sentence::of).toList()).text();
  }

  /** The names of the {@code undefined_unless} checks that fail. */
  public List<String> undefined() {
    return witness.failures(Stake.UNDEFINED).stream().map(Failure::check).toList();
  }

  /**
   * The remarks that an excerpt shares with its whole execution. It may lack what orders two other
   * accesses, and so seem to have more.
   *
   * @param races those of the whole, in the excerpt's events
   */
  public List<Line> remarksOfTheWhole(Verdict.Consistent whole, List<Race> races) {
    List<Failure> undefined =
        races.stream().flatMap(race -> witness.raceOn(race).stream()).limit(1).toList();
    if (undefined.isEmpty() && !whole.races().isEmpty()) {
      undefined =
          witness.failures(Stake.UNDEFINED).stream()
              .filter(failure -> failure.shape() != Failure.Shape.PAIR)
              .toList();
    }
    return remarks(
        undefined,
        witness.failures(Stake.FLAG).stream()
            .filter(flag -> whole.flags().contains(flag.check()))
            .toList());
  }

  private List<Line> remarks(List<Failure> undefined, List<Failure> flags) {
    List<Line> lines = new ArrayList<>();
    for (Failure failure : undefined) {
      lines.addAll(
          under(words.say("Undefined, as for a data race: {1}.", hops.failure(failure)), failure));
    }
    for (Failure flag : flags) {
      Sentence where = flag.shape() == Failure.Shape.LACK ? Sentence.EMPTY : hops.where(flag);
      lines.addAll(under(words.say("The flag {1} is raised{2}.", flag.check(), where), flag));
    }
    return lines;
  }

  @Override
  public List<Line> evidence() {
    List<Line> lines =
        new ArrayList<>(remarks(witness.failures(Stake.UNDEFINED), witness.failures(Stake.FLAG)));
    if (model.isBuiltIn() && words.execution().machine() == Machine.C11) {
      Interleaving.obstacle(words.execution(), model)
          .flatMap(cycle -> gapIn(Interleaving.unfolded(cycle.edges())))
          .ifPresent(gap -> lines.add(new Line(gap.text(), 0, gap.marks().lit())));
    }
    verdict.witness().ifPresent(co -> lines.addAll(words.orders(co, hops.coName())));
    witness
        .otherOrders()
        .forEach((order, events) -> lines.add(words.line("{1}: {2}", order, words.order(events))));
    return lines;
  }

  @Override
  public Marks marks() {
    List<Link> order =
        verdict.witness().stream()
            .flatMap(mo -> mo.neighbours().stream())
            .map(pair -> hops.coLink(pair.from(), pair.to()))
            .toList();
    return Marks.ofWitness(order, hops.linksOf(forced()), verdict.races())
        .withNamed(new NamedRelations(hops, snapshot));
  }

  /** For each check, that it holds. */
  public List<Point> passes() {
    Marks marks = marks();
    List<Point> points = new ArrayList<>();
    for (Check check : witness.passed()) {
      points.add(
          new Point(
              words.say("The check {1} holds.", check.name()), hops.cite(check.place()), marks));
    }
    return points;
  }

  /** Why the model lets through a cycle that no interleaving has, with the edges to blame. */
  public Optional<Point> gapIn(List<Edge> cycle) {
    return witness.nearestTo(cycle).map(this::gap);
  }

  private Point gap(CatWitness.NearMiss miss) {
    if (model.isBuiltIn()) {
      return plainGap(miss.lacking());
    }
    Sentence lacking =
        Sentence.listing(miss.lacking().stream().map(edge -> words.path(List.of(edge))).toList());
    return new Point(
        words.say(
            "No check of {1} fails on this cycle. The relation of {2} has its other edges, but not {3}.",
            model.label(), miss.check().name(), lacking),
        hops.cite(miss.check().place()),
        bare().lighting(miss.lacking().stream().map(Edge::link).toList()));
  }

  /** For a reader who has no file to look the check up in. */
  private Point plainGap(List<Edge> lacking) {
    List<Edge> loose = lacking.stream().filter(edge -> edge.relation() == Relation.PO).toList();
    String pattern =
        loose.isEmpty()
            ? "Each thread keeps its own accesses in order, but that is not enough."
            : "Nothing keeps {1}.";
    Sentence text = words.say(pattern, words.orders(loose, ", or "));
    String summary = Definition.of(model).summary();
    return new Point(
        summary.isEmpty() ? text : text.then(summary),
        List.of(),
        bare().lighting(loose.stream().map(Edge::link).toList()));
  }
}
