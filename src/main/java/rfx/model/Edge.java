package rfx.model;

import static rfx.graph.Execution.NONE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.graph.Link;
import rfx.graph.Relation;

/**
 * An edge with the reason why it exists.
 *
 * @param via the third event that the {@link Basis} speaks of, or {@code Execution.NONE}
 * @param support the path that the {@link Basis} speaks of
 */
public record Edge(
    int from,
    int to,
    Relation relation,
    Basis basis,
    int via,
    List<Edge> support,
    @Nullable KeptRule rule) {

  /** Why an edge exists. */
  public enum Basis {
    /** A po, rf or dependency edge of the graph, or a spawn or join. */
    GIVEN,
    /** An mo edge that the graph draws. */
    DRAWN,
    /** The case that a search is trying: an mo edge, or the order of two sc fences. */
    ASSUMED,
    /** An initial write comes before everything. */
    INIT_FIRST,
    /** sw: the support leads from a release to an acquire. */
    SYNC,
    /** hb or mo: the support leads from one end to the other. */
    PATH,
    /** mo: the support leads to the read {@code via}, which reads the target or its rf-chain. */
    SEEN,
    /** mo: the support orders members of two rf-chains, and nothing comes inside a chain. */
    CHAIN,
    /** fr: the source reads from {@code via}, and the support puts that before the target. */
    OVERWRITTEN,
    /** fr: both ends are RMWs that read from {@code via}. */
    SHARED_WRITER,
    /** po: a processor keeps it, by the {@code rule}. */
    KEPT;

    /** Whether this is a reason for which a processor keeps two events in program order. */
    public boolean isKeptOrder() {
      return this == KEPT;
    }
  }

  public Edge(int from, int to, Relation relation, Basis basis, int via, List<Edge> support) {
    this(from, to, relation, basis, via, support, null);
  }

  /** Whether it is a dependency, or program order that a processor keeps. */
  public boolean holdsAThread() {
    return basis.isKeptOrder() || relation.isDependency();
  }

  public static Edge given(Relation relation, int from, int to) {
    return of(relation, from, to, Basis.GIVEN);
  }

  public static Edge of(Relation relation, int from, int to, Basis basis) {
    return new Edge(from, to, relation, basis, NONE, List.of());
  }

  public static Edge of(Relation relation, int from, int to, Basis basis, List<Edge> support) {
    return new Edge(from, to, relation, basis, NONE, List.copyOf(support));
  }

  /** The fr edge from a read to a write that {@code order} puts after the read's writer. */
  public static Edge overwritten(int read, int writer, int later, List<Edge> order) {
    return new Edge(read, later, Relation.FR, Basis.OVERWRITTEN, writer, List.copyOf(order));
  }

  public Link link() {
    return new Link(relation, from, to);
  }
}
