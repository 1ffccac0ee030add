package rfx.check.online;

import static rfx.check.online.Event.NOTHING;

import java.util.Arrays;

/**
 * The partial mo of Algorithm 5, over rf-chains, with undo. Each chain keeps a vector clock of the
 * chains known to precede it, so asking about a pair takes O(1). Beside it stands a total order
 * that extends it, the witness.
 */
final class ChainOrder {
  private final Rows rows;

  /** Logs of overwritten clocks and ranks. They are apart, since a search keeps only its ranks. */
  private Chain[] edgeLog = new Chain[64];

  private int[][] oldClocks = new int[64][];
  int edges;
  private Chain[] rankLog = new Chain[64];
  private int[] oldRanks = new int[64];
  int ranks;
  private Chain[] moved = new Chain[16];

  ChainOrder(Rows rows) {
    this.rows = rows;
  }

  /** Whether one write is known to come before another. */
  static boolean isBefore(Event first, Event second) {
    return first.chain == second.chain
        ? first.depth < second.depth
        : first.chain.isBefore(second.chain);
  }

  /** The write just before another in the witness. */
  static Event predecessorOf(Event write) {
    if (write.depth > 0) {
      return write.source;
    }
    int rank = write.chain.rank;
    return rank == 0 ? NOTHING : write.location.witness[rank - 1].bottom;
  }

  static Event lastOf(Location location) {
    return location.witness[location.chains - 1].bottom;
  }

  /** Makes a write the top of a new chain, last in the witness. */
  void startChain(Event write) {
    Location location = write.location;
    int rank = location.chains++;
    if (rank == location.witness.length) {
      location.witness = Arrays.copyOf(location.witness, 2 * rank + 2);
      for (int spare = rank; spare < location.witness.length; spare++) {
        location.witness[spare] = new Chain(write);
      }
    }
    Chain chain = location.witness[rank];
    chain.top = write;
    chain.bottom = write;
    chain.before = rows.zero;
    chain.rank = rank;
    write.chain = chain;
    write.depth = 0;
  }

  static void extendChain(Event rmw) {
    rmw.chain = rmw.source.chain;
    rmw.depth = rmw.source.depth + 1;
    rmw.source.successor = rmw;
    rmw.chain.bottom = rmw;
  }

  static void remove(Event write) {
    if (write.depth == 0) {
      write.location.chains--;
    } else {
      write.source.successor = NOTHING;
      write.chain.bottom = write.source;
    }
  }

  /**
   * The chain rule: puts one write's whole chain before another's. The reverse must not be known.
   */
  void order(Event earlier, Event later) {
    Chain first = earlier.chain;
    Chain second = later.chain;
    if (first == second || first.isBefore(second)) {
      return;
    }
    Location location = earlier.location;
    for (int rank = second.rank; rank < location.chains; rank++) {
      Chain chain = location.witness[rank];
      if ((chain == second || second.isBefore(chain)) && !first.isBefore(chain)) {
        logEdge(chain);
        chain.before = rows.copyOf(chain.before);
        Rows.join(chain.before, first.before, first.top);
      }
    }
    if (first.rank > second.rank) {
      mendWitness(first, second.rank);
    }
  }

  /** Moves the chains that must now follow this one to just after it. */
  private void mendWitness(Chain first, int from) {
    Chain[] witness = first.top.location.witness;
    int end = first.rank;
    if (moved.length <= end - from) {
      moved = new Chain[2 * (end - from + 1)];
    }
    int count = 0;
    int next = from;
    for (int rank = from; rank <= end; rank++) {
      Chain chain = witness[rank];
      if (first.isBefore(chain)) {
        moved[count++] = chain;
      } else {
        place(chain, next++);
      }
    }
    for (int i = 0; i < count; i++) {
      place(moved[i], next++);
    }
  }

  private void place(Chain chain, int rank) {
    if (ranks == rankLog.length) {
      rankLog = Arrays.copyOf(rankLog, 2 * ranks);
      oldRanks = Arrays.copyOf(oldRanks, 2 * ranks);
    }
    rankLog[ranks] = chain;
    oldRanks[ranks++] = chain.rank;
    chain.rank = rank;
    chain.top.location.witness[rank] = chain;
  }

  private void logEdge(Chain chain) {
    if (edges == edgeLog.length) {
      edgeLog = Arrays.copyOf(edgeLog, 2 * edges);
      oldClocks = Arrays.copyOf(oldClocks, 2 * edges);
    }
    edgeLog[edges] = chain;
    oldClocks[edges++] = chain.before;
  }

  void undoEdges(int mark) {
    while (edges > mark) {
      edges--;
      edgeLog[edges].before = oldClocks[edges];
    }
  }

  void undoRanks(int mark) {
    while (ranks > mark) {
      Chain chain = rankLog[--ranks];
      chain.rank = oldRanks[ranks];
      chain.top.location.witness[chain.rank] = chain;
    }
  }
}
