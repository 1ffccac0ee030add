package rfx.explain.cat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.check.Definition;
import rfx.check.Verdict;
import rfx.check.cat.evidence.CatRefutation;
import rfx.check.cat.evidence.CatWitness;
import rfx.check.cat.evidence.Failure;
import rfx.check.cat.evidence.Hop;
import rfx.check.cat.evidence.Snapshot;
import rfx.check.cat.syntax.Place;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.model.MemoryModel;

/** A cat model's verdict and its evidence, in words and in marks. */
public abstract sealed class CatVerdict permits CatAllows, CatForbids {
  private static final int LONGEST_QUOTE = 180;

  final Wording words;
  final MemoryModel model;
  final Snapshot snapshot;
  final Hops hops;

  CatVerdict(Wording words, MemoryModel model, Snapshot snapshot) {
    this.words = words;
    this.model = model;
    this.snapshot = snapshot;
    hops = new Hops(words, snapshot.coName(), !model.isBuiltIn());
  }

  /** Empty unless a cat model has decided. */
  public static Optional<CatVerdict> of(Wording words, MemoryModel model, Verdict verdict) {
    if (verdict instanceof Verdict.Inconsistent failed
        && failed.reason() instanceof CatRefutation reason) {
      return Optional.of(new CatForbids(words, model, reason));
    }
    return verdict instanceof Verdict.Consistent allowed
            && allowed.remarks().orElse(null) instanceof CatWitness witness
        ? Optional.of(new CatAllows(words, model, allowed, witness))
        : Optional.empty();
  }

  public Sentence headline() {
    return words.say(
        "{1} {2} this execution: {3}.",
        model.label(), this instanceof CatAllows ? "allows" : "forbids", clause());
  }

  /** The reason for the verdict, to follow a colon. */
  public abstract Sentence clause();

  public abstract List<Line> evidence();

  /** The picture of the verdict. */
  public abstract Marks marks();

  /** No marks, but the model's relations are there to be shown. */
  public Marks bare() {
    return Marks.NONE.withNamed(new NamedRelations(hops, snapshot));
  }

  /** A line that only quotes a check or a definition. */
  public static Line quote(List<Place> sources) {
    Place place = sources.get(0);
    return new Line(
        Sentence.quoting(place.where() + " says: " + place.brief(LONGEST_QUOTE)),
        0,
        List.of(),
        sources);
  }

  /** The check, and then its path unfolded. */
  List<Line> linesOf(Failure failure) {
    return Stream.of(
            quoteOf(failure),
            asCompiled(failure.path()).stream(),
            Unfolding.of(hops, failure.path()).stream())
        .flatMap(lines -> lines)
        .toList();
  }

  /** Where the barriers on a path come from, which the reader has not written. */
  private Optional<Line> asCompiled(List<Hop> path) {
    Execution execution = words.execution();
    List<Sentence> events = new ArrayList<>();
    Hop.unfolded(path).stream()
        .filter(
            hop ->
                hop.relation()
                    .filter(each -> each == Relation.PO || each.isDependency())
                    .isPresent())
        .flatMap(hop -> Stream.of(hop.from(), hop.to()))
        .distinct()
        .forEach(
            event -> {
              List<String> code = Definition.of(model, execution).compiled(execution, event);
              if (code.size()
                  > (execution.op(event) == Op.R || execution.op(event) == Op.W ? 1 : 0)) {
                events.add(words.say("{1} is “{2}”", event, String.join("; ", code)));
              }
            });
    return events.isEmpty()
        ? Optional.empty()
        : Optional.of(Line.of(words.say("As compiled, {1}.", Sentence.listing(events))));
  }

  private Stream<Line> quoteOf(Failure failure) {
    return failure.place().file().builtIn() ? Stream.empty() : hops.cite(failure.place()).stream();
  }

  /** The edges that the checks force before anything is supposed. */
  public List<Hop> forced() {
    return snapshot.forced();
  }

  public Link linkOf(Hop hop) {
    return hops.linkOf(hop);
  }

  /** Why one of the {@link #forced} edges is. */
  public Point reasonFor(Hop forced) {
    List<Line> lines = Unfolding.of(hops, List.of(forced));
    Line first = lines.get(0);
    return new Point(
        first.sentence(),
        Stream.concat(
                quoteOf(forced.otherwise().orElseThrow()),
                lines.stream().skip(1).map(Line::shallower))
            .toList(),
        bare().lighting(List.of(hops.linkOf(forced)), first.links()));
  }
}
