package rfx.graph;

/** Two events, the first ordered before the second. */
public record Pair(int from, int to) {
  public Pair reversed() {
    return new Pair(to, from);
  }
}
