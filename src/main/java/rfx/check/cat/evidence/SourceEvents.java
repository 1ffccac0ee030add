package rfx.check.cat.evidence;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.search.Search;
import rfx.check.cat.term.Bits;
import rfx.graph.Execution;
import rfx.graph.Pair;

/**
 * The events in which evidence is told. A model judges a graph as compiled for its machine, where
 * one of the reader's events may have become several, with barriers of their own.
 */
public final class SourceEvents {
  private final Execution source;
  private final int @Nullable [] origins;

  /** For a graph that is judged as it is. */
  public SourceEvents(Execution graph) {
    source = graph;
    origins = null;
  }

  /** For each compiled event, initial writes too, the event of the source that it stands for. */
  public SourceEvents(Execution source, int[] origins) {
    this.source = source;
    this.origins = origins.clone();
  }

  Execution source() {
    return source;
  }

  int of(int event) {
    return origins == null ? event : origins[event];
  }

  Pair of(Pair pair) {
    return new Pair(of(pair.from()), of(pair.to()));
  }

  Search.Supposition of(Search.Supposition supposed) {
    return new Search.Supposition(
        supposed.order(), supposed.pair().map(this::of), supposed.number());
  }

  Bits of(Bits relation) {
    if (origins == null) {
      return relation;
    }
    Bits pairs = Bits.emptyRelation(source.sizeWithInits());
    relation
        .pairs()
        .map(this::of)
        .filter(pair -> pair.from() != pair.to())
        .forEach(pair -> pairs.add(pair.from(), pair.to()));
    return pairs;
  }

  /** A path without the steps inside one event of the source. */
  List<Hop> of(List<Hop> path) {
    return origins == null ? path : of(path, new IdentityHashMap<>());
  }

  private List<Hop> of(List<Hop> path, Map<Hop, Hop> known) {
    List<Hop> told = new ArrayList<>();
    for (Hop hop : path) {
      Hop same = known.get(hop);
      if (same == null) {
        same = hop.between(of(new Pair(hop.from(), hop.to())), of(hop.parts(), known));
        known.put(hop, same);
      }
      if (same.from() != same.to() || !same.parts().isEmpty()) {
        told.add(same);
      }
    }
    return told;
  }
}
