package rfx.explain.cat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import rfx.check.cat.evidence.Snapshot;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Given;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Relation;

/** A cat model's named relations as edges for a picture. */
record NamedRelations(Hops hops, Snapshot snapshot) implements Marks.Named {
  private static final int MOST_EDGES = 150;

  /** The legend has toggles for these already. */
  private static final Set<String> BASE = Set.of("co", "mo", "fr", "rf", "po");

  @Override
  public List<String> names() {
    return snapshot.names();
  }

  @Override
  public Set<String> shown() {
    return snapshot.names().stream()
        .filter(name -> snapshot.shown().contains(name) && !BASE.contains(name))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  @Override
  public List<Link> linksOf(String name, boolean implied) {
    if (!snapshot.defines(name)) {
      return List.of();
    }
    Execution graph = hops.words().execution();
    Bits all = snapshot.pairsOf(name);
    Bits pairs = all;
    if (!implied) {
      Bits steps = all.minus(Bits.emptyRelation(all.size()).reflexive());
      boolean isOrder = steps.then(steps).minus(steps).isEmpty();
      pairs = isOrder ? steps.minus(steps.then(steps)) : steps;
      Bits po = Given.PO.in(graph);
      pairs = po.minus(all).isEmpty() && !all.equals(po) ? pairs.minus(po) : pairs;
    }
    return pairs
        .pairs()
        .filter(pair -> pair.from() != pair.to())
        .filter(
            pair ->
                implied || !graph.isInit(pair.from()) || graph.writerOf(pair.to()) == pair.from())
        .limit(MOST_EDGES)
        .map(
            pair ->
                name.equals(hops.coName())
                    ? hops.coLink(pair.from(), pair.to())
                    : Link.named(name, pair))
        .toList();
  }

  @Override
  public List<Line> why(Link link) {
    String name =
        link.relation() == Relation.MO && link.name().isEmpty() ? hops.coName() : link.name();
    if (!snapshot.defines(name) || !snapshot.pairsOf(name).has(link.from(), link.to())) {
      return List.of();
    }
    return Unfolding.of(hops, snapshot.derive(name, new Pair(link.from(), link.to())));
  }
}
