package rfx.reason;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Relation;
import rfx.model.Edge;

/** Treats a write, the updates that follow it and their reader as one rf edge. */
public final class ReadChains {
  private static final int LONGEST_CHAIN = 16;

  private ReadChains() {}

  /** The writes of other threads that an atomic read could synchronise with. */
  static List<Edge> sourcesOf(Execution execution, int read) {
    List<Edge> sources = new ArrayList<>();
    List<Edge> chain = new ArrayList<>();
    for (int at = read; execution.mode(read) != Mode.NA && chain.size() < LONGEST_CHAIN; ) {
      int writer = execution.writerOf(at);
      if (writer == Execution.NONE
          || execution.isInit(writer)
          || execution.mode(writer) == Mode.NA) {
        break;
      }
      chain.add(0, Edge.given(Relation.RF, writer, at));
      if (execution.threadOf(writer) != execution.threadOf(read)) {
        sources.add(through(chain));
      }
      at = writer;
    }
    return sources;
  }

  /**
   * One edge for a chain of rf edges, which are its support. The updates along it pass a release on
   * whatever their own orders are, so only its ends can be to blame.
   */
  private static Edge through(List<Edge> chain) {
    int read = chain.get(chain.size() - 1).to();
    return chain.size() == 1
        ? chain.get(0)
        : Edge.of(Relation.RF, chain.get(0).from(), read, Edge.Basis.GIVEN, chain);
  }

  /** A cycle with one edge for each chain of updates that read one another. */
  public static List<Edge> joined(Execution execution, List<Edge> cycle) {
    Predicate<Edge> reads =
        edge -> edge.relation() != Relation.PO && execution.writerOf(edge.to()) == edge.from();
    List<Edge> turned = new ArrayList<>(cycle);
    for (int i = 0;
        i < cycle.size() && reads.test(turned.get(turned.size() - 1)) && reads.test(turned.get(0));
        i++) {
      Collections.rotate(turned, 1);
    }
    List<Edge> joined = new ArrayList<>();
    List<Edge> chain = new ArrayList<>();
    for (int i = 0; i < turned.size(); i++) {
      Edge edge = turned.get(i);
      if (!reads.test(edge)) {
        joined.add(edge);
        continue;
      }
      chain.add(Edge.given(Relation.RF, edge.from(), edge.to()));
      if (i + 1 == turned.size() || !reads.test(turned.get(i + 1))) {
        joined.add(through(chain));
        chain.clear();
      }
    }
    return joined;
  }

  /** The arrows of some edges; for a chain, those that it is made of. */
  public static List<Link> drawn(List<Edge> edges) {
    List<Edge> plain = new ArrayList<>();
    for (Edge edge : edges) {
      boolean chain = edge.relation() == Relation.RF && !edge.support().isEmpty();
      plain.addAll(chain ? edge.support() : List.of(edge));
    }
    return plain.stream().map(Edge::link).toList();
  }
}
