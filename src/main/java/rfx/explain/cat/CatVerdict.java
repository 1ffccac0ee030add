package rfx.explain.cat;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    String text =
        sources.get(0).where() + " says: " + sources.get(0).brief(Unfolding.LONGEST_QUOTE);
    return new Line(Sentence.quoting(text), 0, List.of(), sources);
  }

  /** The check, and then its path unfolded. */
  List<Line> linesOf(Failure failure) {
    Stream<Line> opening = Stream.concat(quoteOf(failure), asCompiled(failure.path()));
    return Stream.concat(opening, Unfolding.of(hops, failure.path()).stream()).toList();
  }

  /** A line on a failure, with those under it. */
  List<Line> under(Sentence text, Failure failure) {
    Line head = new Line(text, 0, List.of(), List.of(failure.place()));
    return Stream.concat(Stream.of(head), linesOf(failure).stream().map(Line::deeper)).toList();
  }

  /** Where the barriers on a path come from, which the reader has not written. */
  private Stream<Line> asCompiled(List<Hop> path) {
    Execution execution = words.execution();
    Set<Integer> events = new LinkedHashSet<>();
    for (Hop hop : Hop.unfolded(path)) {
      if (hop.relation().filter(each -> each == Relation.PO || each.isDependency()).isPresent()) {
        events.addAll(List.of(hop.from(), hop.to()));
      }
    }
    List<Sentence> forms = new ArrayList<>();
    for (int event : events) {
      List<String> code = Definition.of(model, execution).compiled(execution, event);
      if (code.size() > (execution.op(event) == Op.R || execution.op(event) == Op.W ? 1 : 0)) {
        forms.add(words.say("{1} is “{2}”", event, String.join("; ", code)));
      }
    }
    return Stream.of(words.line("As compiled, {1}.", Sentence.listing(forms)))
        .filter(line -> !forms.isEmpty());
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
