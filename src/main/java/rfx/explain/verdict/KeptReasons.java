package rfx.explain.verdict;

import java.util.List;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.model.Edge;
import rfx.model.KeptRule;

/** Says why a processor keeps two events in order, in its own terms. */
public final class KeptReasons {
  private final Wording words;
  private final Execution execution;

  public KeptReasons(Wording words) {
    this.words = words;
    execution = words.execution();
  }

  /** The reason for an edge that {@link Edge#holdsAThread}. */
  public Sentence why(Edge edge) {
    KeptRule rule = edge.rule();
    if (rule == null) {
      return dependency(edge);
    }
    return rule.isBarrier() && execution.role(edge.via()).ordersThreads()
        ? words.say(
            "Starting or joining a thread is a full barrier, so {1} comes before {2}.",
            edge.from(), edge.to())
        : words.say(rule.why(execution, edge));
  }

  private Sentence dependency(Edge edge) {
    String pattern =
        switch (edge.relation()) {
          case DATA -> "The value that {1} writes depends on what {2} reads.";
          case ADDR -> "The address of {1} depends on what {2} reads.";
          default -> "Whether {1} runs depends on what {2} reads.";
        };
    return words.say(pattern, edge.to(), edge.from());
  }

  /** What keeps the threads of a cycle in order, such as "a barrier and a dependency". */
  public static Sentence mechanisms(List<Edge> cycle) {
    return Sentence.listing(
        cycle.stream()
            .filter(Edge::holdsAThread)
            .map(edge -> edge.rule() == null ? "a dependency" : edge.rule().mechanism())
            .distinct()
            .map(Sentence::of)
            .toList());
  }
}
