package rfx.check.cat.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.check.CustomModel;
import rfx.check.ModificationOrder;
import rfx.check.Race;
import rfx.check.Verdict;
import rfx.check.cat.compile.Check;
import rfx.check.cat.search.Search;
import rfx.check.cat.search.Stage;
import rfx.check.cat.syntax.CatError;
import rfx.check.cat.syntax.Statement;
import rfx.check.cat.syntax.Statement.Stake;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Order;
import rfx.check.cat.term.Term;
import rfx.check.cat.term.Valuation;
import rfx.check.core.Budget;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.model.Edge;

/**
 * Orders under which a cat model allows a graph, and the flags and races that some such orders
 * give.
 */
public final class CatWitness implements CustomModel.Remarks {
  private static final int MOST_RACES = 100;

  /** A flag or an {@code undefined_unless} that fires under a stage's complete orders. */
  private record Raised(Check check, Stage stage) {
    Bits held() {
      return stage.values().surely(check.subject());
    }
  }

  private final Deriver deriver;
  private final Stage stage;

  /** The first of each name and stake. */
  private final List<Raised> raised = new ArrayList<>();

  /**
   * As in herd7, a race or a flag counts if any orders that pass the checks give it. So this
   * searches on from the root for each of the stakes, and prefers a witness with a race.
   */
  public CatWitness(
      Stage root, Stage witness, Set<Stake> stakes, Budget budget, SourceEvents origins) {
    deriver = new Deriver(origins);
    Stage shown = witness;
    if (!stakes.isEmpty()) {
      noteRaised(shown);
    }
    if (stakes.contains(Stake.UNDEFINED) && raised(Stake.UNDEFINED).findAny().isEmpty()) {
      shown =
          new Search(budget, check -> check.stake() == Stake.UNDEFINED).from(root).orElse(shown);
      noteRaised(shown);
    }
    stage = shown;
    Predicate<Check> isNews =
        check -> (check.stake() == Stake.FLAG || check.stake() == Stake.ASSERTED) && isNew(check);
    for (boolean more = stakes.contains(Stake.FLAG) || stakes.contains(Stake.ASSERTED); more; ) {
      more = new Search(budget, isNews).from(root).map(this::noteRaised).orElse(false);
    }
  }

  /** Whether anything new fires under these orders. */
  private boolean noteRaised(Stage orders) {
    int before = raised.size();
    for (Check check : orders.plan().checks()) {
      if (check.stake() != Stake.REQUIRED && isNew(check) && check.surelyFires(orders.values())) {
        if (check.stake() == Stake.ASSERTED) {
          throw CatError.refusal(
              check.place(), "this assertion fails on an execution that the checks allow");
        }
        raised.add(new Raised(check, orders));
      }
    }
    return raised.size() > before;
  }

  private boolean isNew(Check check) {
    return raised(check.stake()).noneMatch(each -> each.check().name().equals(check.name()));
  }

  private Stream<Raised> raised(Stake stake) {
    return raised.stream().filter(each -> each.check().stake() == stake);
  }

  public Verdict verdict() {
    return new Verdict.Consistent(
        stage.plan().co().map(this::mo), races(), List.of(), Optional.of(this));
  }

  private ModificationOrder mo(Term co) {
    Execution graph = stage.graph();
    Valuation values = stage.values();
    Bits order =
        stage.plan().coIsMo() ? values.surely(stage.plan().mo()) : values.surely(co).closure();
    int[] writes = sorted(order, IntStream.range(0, graph.size()).filter(graph::writes));
    Arrays.setAll(writes, i -> deriver.origins.of(writes[i]));
    return new ModificationOrder(deriver.origins.source(), writes);
  }

  private static int[] sorted(Bits order, IntStream events) {
    int[] rank = order.predecessorCounts();
    return events
        .boxed()
        .sorted(Comparator.comparingInt(event -> rank[event]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The pairs at fault. A check that blames one event, or none, gives an event twice. */
  private List<Race> races() {
    Execution graph = stage.graph();
    Set<Race> races = new LinkedHashSet<>();
    for (Raised each : raised) {
      if (each.check().isOfRaces(graph.machine())) {
        boolean set = each.check().subject().isSet();
        each.held()
            .pairs()
            .map(pair -> set ? new Pair(pair.to(), pair.to()) : pair)
            .filter(pair -> !graph.isInit(pair.from()) && !graph.isInit(pair.to()))
            .limit(MOST_RACES)
            .map(pair -> pair.from() < pair.to() ? pair : pair.reversed())
            .forEach(pair -> races.add(new Race(pair.from(), pair.to())));
        if (races.isEmpty() && graph.size() > 0) {
          races.add(new Race(0, 0));
        }
      }
    }
    return races.stream().limit(MOST_RACES).toList();
  }

  @Override
  public List<String> flags() {
    return raised(Stake.FLAG).map(each -> each.check().name()).toList();
  }

  /** How each flag is raised, or how each {@code undefined_unless} fails. */
  public List<Failure> failures(Stake stake) {
    return deriver.now(
        () -> raised(stake).map(each -> deriver.failure(each.stage(), each.check())).toList());
  }

  /** How an {@code undefined_unless} fails on two given events, if one does. */
  public Optional<Failure> raceOn(Race race) {
    for (Raised each : raised(Stake.UNDEFINED).toList()) {
      Check check = each.check();
      if (!check.subject().isSet() && check.property() == Statement.Property.EMPTY) {
        Bits held = deriver.now(each::held);
        List<List<Integer>> pairs =
            Stream.of(List.of(race.first(), race.second()), List.of(race.second(), race.first()))
                .filter(pair -> held.has(pair.get(0), pair.get(1)))
                .toList();
        if (!pairs.isEmpty()) {
          return Optional.of(deriver.now(() -> deriver.failure(each.stage(), check, pairs)));
        }
      }
    }
    return Optional.empty();
  }

  /** The checks that could have forbidden the graph. */
  public List<Check> passed() {
    return stage.plan().checks().stream()
        .filter(check -> check.stake() == Stake.REQUIRED && check.extended().isEmpty())
        .toList();
  }

  /**
   * The model's total orders other than co, by name; those of fewer than two events are left out.
   */
  public Map<String, int[]> otherOrders() {
    Map<String, int[]> orders = new LinkedHashMap<>();
    for (Stage each = stage; each != null; each = each.earlier()) {
      for (Order order : each.plan().orders()) {
        Bits members = each.choices().comparable(order).domain();
        if (!order.byLocation() && !members.isEmpty()) {
          orders.put(order.name(), sorted(each.choices().decided(order), members.successors(0)));
        }
      }
    }
    return orders;
  }

  public Snapshot relations() {
    return new Snapshot(deriver, stage);
  }

  /** A check that would fail on a cycle if its relation had these edges too. */
  public record NearMiss(Check check, List<Edge> lacking) {}

  /** The acyclicity check on po that has most of a cycle's edges, if any has some. */
  public Optional<NearMiss> nearestTo(List<Edge> cycle) {
    NearMiss nearest = null;
    for (Check check : passed()) {
      if (check.property() == Statement.Property.ACYCLIC
          && !check.negated()
          && check.subject().mentions(Given.PO)) {
        Bits held =
            deriver.origins.of(deriver.now(() -> stage.values().surely(check.subject())).closure());
        List<Edge> lacking =
            cycle.stream().filter(edge -> !held.has(edge.from(), edge.to())).toList();
        if (!lacking.isEmpty()
            && lacking.size() <= (nearest == null ? cycle.size() - 1 : nearest.lacking().size())) {
          nearest = new NearMiss(check, lacking);
        }
      }
    }
    return Optional.ofNullable(nearest);
  }
}
