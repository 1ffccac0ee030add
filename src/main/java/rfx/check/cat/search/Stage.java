package rfx.check.cat.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.compile.Check;
import rfx.check.cat.compile.Plan;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Choices;
import rfx.check.cat.term.Order;
import rfx.check.cat.term.Term;
import rfx.check.cat.term.Valuation;
import rfx.graph.Execution;

/** A stage of a model on one graph, with its orders as far as they are chosen. */
public record Stage(Plan plan, Valuation values, @Nullable Stage earlier) {
  /** The stage with only the given edges: initial writes first, and the drawn mo. */
  public static Stage start(Plan plan, Valuation values, @Nullable Stage earlier) {
    Execution graph = values.graph();
    List<Bits> comparable = new ArrayList<>();
    List<Bits> given = new ArrayList<>();
    for (Order order : plan.orders()) {
      Bits members = values.surely(order.members());
      Bits pairs = Bits.emptyRelation(members.size());
      Bits known = Bits.emptyRelation(members.size());
      for (int from = members.next(0, 0); from >= 0; from = members.next(0, from + 1)) {
        for (int to = members.next(0, 0); to >= 0; to = members.next(0, to + 1)) {
          if (from != to && (!order.byLocation() || graph.sameLocation(from, to))) {
            pairs.add(from, to);
            if (order.isMo() && graph.isInit(from)) {
              known.add(from, to);
            }
          }
        }
      }
      if (order.isMo()) {
        graph.drawnMo().forEach(edge -> known.add(edge.from(), edge.to()));
      }
      comparable.add(pairs);
      given.add(known);
    }
    return new Stage(plan, values.under(Choices.start(comparable, given)), earlier);
  }

  public Execution graph() {
    return values.graph();
  }

  public Choices choices() {
    return values.choices();
  }

  public Stage under(Choices other) {
    return new Stage(plan, values.under(other), earlier);
  }

  /** The stage that made a term. */
  public Stage ownerOf(Term term) {
    return earlier != null && term.id() < earlier.plan.end() ? earlier.ownerOf(term) : this;
  }

  public Stage first() {
    return earlier == null ? this : earlier.first();
  }

  /** The first check that forbids the graph however the orders are completed. */
  public Optional<Check> violated() {
    for (Check check : plan.checks()) {
      if (check.forbids(values)) {
        return Optional.of(check);
      }
    }
    return Optional.empty();
  }
}
