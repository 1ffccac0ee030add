package rfx.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.graph.Role;
import rfx.model.MemoryModel;
import rfx.model.Precedence;
import rfx.program.Span;

/** Whether, in one execution, what runs at one place happens before what runs at another. */
public final class PlaceOrder {
  private PlaceOrder() {}

  /**
   * A pair of their events of which the first happens before the second, or else of which it does
   * not. Where different threads run the two places, only such pairs count.
   */
  public static Optional<Pair> pairIn(
      Run run, MemoryModel model, Span from, Span to, boolean ordered) {
    Execution execution = run.execution();
    List<Pair> within = new ArrayList<>();
    List<Pair> across = new ArrayList<>();
    List<Pair> seconds = operationsAt(run, to);
    for (Pair one : operationsAt(run, from)) {
      for (Pair other : seconds) {
        if (!other.equals(one)) {
          boolean crosses = execution.threadOf(one.from()) != execution.threadOf(other.to());
          (crosses ? across : within).add(new Pair(one.from(), other.to()));
        }
      }
    }
    List<Pair> pairs = across.isEmpty() ? within : across;
    Precedence hb = pairs.isEmpty() ? null : NearestPath.hbOf(execution, model).orElse(null);
    return pairs.stream()
        .filter(pair -> ordered == (hb != null && hb.ordered(pair.from(), pair.to())))
        .findFirst();
  }

  /**
   * The first and the last event of each operation. A library's call is one, however many it makes.
   */
  public static List<Pair> operationsAt(Run run, Span place) {
    Execution execution = run.execution();
    List<Pair> operations = new ArrayList<>();
    for (int event = 0; event < execution.size(); event++) {
      Run.Event facts = run.events().get(event);
      Role role = execution.role(event);
      if (place.holdsStartOf(facts.span()) && role != Role.START && role != Role.END) {
        int last = operations.size() - 1;
        boolean continues =
            last >= 0
                && operations.get(last).to() == event - 1
                && execution.isPoBefore(event - 1, event)
                && run.events().get(event - 1).span().equals(facts.span())
                && (facts.folded() || run.events().get(event - 1).folded());
        operations.add(new Pair(continues ? operations.remove(last).from() : event, event));
      }
    }
    return operations;
  }
}
