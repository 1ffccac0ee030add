package rfx.graph;

/** Names one edge of a graph. */
public record Link(Relation relation, int from, int to) {}
