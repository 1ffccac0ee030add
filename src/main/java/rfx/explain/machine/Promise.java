package rfx.explain.machine;

import java.util.ArrayList;
import java.util.List;
import rfx.explain.program.Phrases;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.model.MemoryModel;
import rfx.reason.machine.LocalOrder;

/**
 * What one instruction orders wherever it stands. The model is asked, on a thread that has only the
 * instruction's events and an access on each side.
 */
record Promise(MemoryModel model, Execution graph, List<Integer> events) {
  private static final List<Op> KINDS = List.of(Op.R, Op.W);

  static String noun(Op op) {
    return op == Op.R ? "load" : op == Op.W ? "store" : "atomic";
  }

  /** Whether an access before the instruction stays ahead of one after it. */
  boolean keeps(Op before, Op after) {
    return keeps(before, after, 0, events.size() + 1);
  }

  private boolean keeps(Op before, Op after, int from, int to) {
    return LocalOrder.around(model, graph, before, events, after)
        .filter(order -> order.keeps(from, to))
        .isPresent();
  }

  private boolean isKeptAnyway(Op before, Op after) {
    return new Promise(model, graph, List.of()).keeps(before, after);
  }

  /** As in "a store before a later store"; empty if it keeps no pair. */
  String kinds() {
    List<String> kinds = new ArrayList<>();
    int pairs = 0;
    for (Op from : KINDS) {
      List<Op> later = KINDS.stream().filter(to -> keeps(from, to)).toList();
      pairs += later.size();
      if (!later.isEmpty()) {
        String second = later.size() == 2 ? "access" : noun(later.get(0));
        kinds.add("a " + noun(from) + " before a later " + second);
      }
    }
    return pairs == 4 ? "every earlier access before every later one" : Phrases.listing(kinds);
  }

  private boolean isBarrier() {
    return KINDS.stream()
        .anyMatch(
            from -> KINDS.stream().anyMatch(to -> keeps(from, to) && !isKeptAnyway(from, to)));
  }

  boolean acquires() {
    return keeps(Op.W, Op.R, 1, events.size() + 1) && !isKeptAnyway(graph.op(events.get(0)), Op.R);
  }

  boolean releases() {
    return keeps(Op.W, Op.R, 0, events.size())
        && !isKeptAnyway(Op.W, graph.op(events.get(events.size() - 1)));
  }

  /** Whether it is there for the sake of order. */
  boolean isForOrder() {
    return graph.op(events.get(0)) == Op.F || isBarrier() || acquires() || releases();
  }

  /** What follows the instruction's name in a sentence. */
  String predicate() {
    if (isBarrier()) {
      return "keeps " + kinds();
    }
    if (graph.op(events.get(0)) == Op.F) {
      return "orders no accesses by itself";
    }
    if (acquires()) {
      return "is an acquire: it stays before every later access";
    }
    return releases()
        ? "is a release: it stays behind every earlier access"
        : "is no barrier, acquire or release";
  }
}
