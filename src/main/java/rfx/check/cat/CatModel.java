package rfx.check.cat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import rfx.check.CheckOptions;
import rfx.check.CustomModel;
import rfx.check.Definition;
import rfx.check.Verdict;
import rfx.check.cat.compile.Plan;
import rfx.check.cat.evidence.CatRefutation;
import rfx.check.cat.evidence.CatWitness;
import rfx.check.cat.evidence.RaceOrder;
import rfx.check.cat.evidence.SourceEvents;
import rfx.check.cat.growing.GrowingChecks;
import rfx.check.cat.implied.Consequences;
import rfx.check.cat.search.Search;
import rfx.check.cat.search.Stage;
import rfx.check.cat.syntax.CatError;
import rfx.check.cat.syntax.CatFile;
import rfx.check.cat.syntax.Includes;
import rfx.check.cat.syntax.ModelText;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.syntax.Statement.Stake;
import rfx.check.cat.term.Term;
import rfx.check.cat.term.Valuation;
import rfx.check.core.Budget;
import rfx.check.online.Follower;
import rfx.check.online.GrowingGraph;
import rfx.check.online.Pruning;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.LimitException;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.model.Model;
import rfx.model.Precedence;

/** A memory model read from a cat file. Immutable, and safe to use from several threads. */
public final class CatModel implements CustomModel {
  /** A relation takes a bit for each pair of events, and a model has hundreds of relations. */
  public static final int MOST_EVENTS = 1_500;

  private static final long BUDGET_OF_A_PREFIX = 200_000;

  private final @Nullable Model registered;
  private final ModelText text;
  private final Plan plan;

  /** The kinds of check that it has, or may have once it has seen a graph. */
  private final Set<Stake> stakes = EnumSet.noneOf(Stake.class);

  private final boolean forgiving;

  private final Machine machine;
  private final Map<Machine, CatModel> onOtherMachines = new ConcurrentHashMap<>();
  private volatile @Nullable Consequences consequences;
  private volatile @Nullable CatModel withoutFlags;

  /** The model that is registered under the name of a built-in cat file. */
  public CatModel(Model registered) {
    this(registered, ModelText.ofBuiltIn(registered.id() + ".cat"));
  }

  private CatModel(Model registered, ModelText text) {
    this(registered, text, registered.machine(), Plan.of(text, registered.machine()), false);
  }

  private CatModel(
      @Nullable Model registered, ModelText text, Machine machine, Plan plan, boolean forgiving) {
    this.registered = registered;
    this.machine = machine;
    this.text = text;
    this.plan = plan;
    this.forgiving = forgiving;
    plan.checks().forEach(check -> stakes.add(check.stake()));
    plan.fork().ifPresent(fork -> stakes.addAll(text.stakes()));
  }

  /**
   * Reads a model.
   *
   * @throws CatError for a mistake in it or in a file that it includes
   */
  public static CatModel of(CatFile file, Includes includes) {
    try {
      return onItsOwnMachine(ModelText.parse(file, includes));
    } catch (StackOverflowError | Budget.Spent | LimitException e) {
      throw CatError.refusal(
          new Place(file, 0, 0),
          "this model is too large or too deeply nested to run on even two events");
    }
  }

  /** That is the first one that has every name on which a check rests. */
  private static CatModel onItsOwnMachine(ModelText text) {
    List<CatError> mistakes = new ArrayList<>();
    for (Machine machine : Machine.values()) {
      try {
        return compiled(null, text, machine, false);
      } catch (CatError e) {
        mistakes.add(e);
      }
    }
    // The machine on which it got furthest is the one that it was written for.
    throw mistakes.stream()
        .reduce((first, later) -> isAfter(later.place(), first.place()) ? later : first)
        .orElseThrow();
  }

  private static boolean isAfter(Place one, Place other) {
    return one.file().equals(other.file()) && one.start() > other.start();
  }

  private static CatModel compiled(
      @Nullable Model registered, ModelText text, Machine machine, boolean forgiving) {
    CatModel model = new CatModel(registered, text, machine, Plan.of(text, machine), forgiving);
    if (model.plan.fork().isPresent()) { // The rest is read only on a graph, so try a small one.
      ExecutionBuilder probe = new ExecutionBuilder();
      probe.thread("t");
      int write = probe.add(Op.W, "x", Mode.RLX);
      probe.readsFrom(probe.add(Op.R, "x", Mode.RLX), write);
      new Search(new Budget(BUDGET_OF_A_PREFIX), null)
          .from(model.start(probe.build(), Valuation.Extent.WHOLE));
    }
    return model;
  }

  /**
   * The model with the names that a machine's graphs give it, as herd7 reads a file anew for each
   * architecture.
   *
   * @throws CatError if it uses a name that the machine lacks
   */
  public CatModel on(Machine other) {
    return other == machine
        ? this
        : onOtherMachines.computeIfAbsent(other, key -> compiled(registered, text, key, forgiving));
  }

  /** Reads a model that includes only built-in files. */
  public static CatModel of(String name, String text) {
    return of(new CatFile(name, text), Includes.NONE);
  }

  /**
   * The same model, which is undecided on a graph that brings out a mistake in it, instead of
   * throwing.
   */
  public CatModel forgiving() {
    return new CatModel(registered, text, machine, plan, true);
  }

  /** The first machine that has every name which it uses. */
  public Machine machine() {
    return machine;
  }

  /** The model's own files, the main one first. */
  public List<CatFile> files() {
    return text.files();
  }

  /** What a user should know of how its files were read. */
  public List<String> notices() {
    return text.notices();
  }

  /** Mistakes in the main file on which no check rests. herd7 does not notice them. */
  public List<CatError> warnings() {
    return plan.unused().stream()
        .filter(error -> error.place().file().equals(text.main()))
        .toList();
  }

  /** The names of its relations, as far as they stand before any part that looks inside a graph. */
  public List<String> relationNames() {
    return List.copyOf(plan.relations().keySet());
  }

  /** Whether no part of it looks inside a graph. */
  public boolean isTheSameOnEveryGraph() {
    return plan.fork().isEmpty();
  }

  public boolean checksNothing() {
    return isTheSameOnEveryGraph()
        && plan.checks().stream().allMatch(check -> check.extended().isPresent());
  }

  /** Whether the mo edges that a graph draws can change a verdict. */
  @Override
  public boolean hasMo() {
    return plan.readsDrawnMo();
  }

  @Override
  public String id() {
    return registered == null ? text.main().name() : registered.id();
  }

  @Override
  public String label() {
    return registered == null ? text.main().shortName() : registered.label();
  }

  @Override
  public Family family() {
    return registered == null ? Family.CUSTOM : registered.family();
  }

  @Override
  public boolean judges(Machine other) {
    return registered == null || other == machine;
  }

  @Override
  public String fullName() {
    return text.title().isBlank() ? label() : text.title().strip().replaceAll("\\s+", " ");
  }

  @Override
  public boolean reportsRaces() {
    return stakes.contains(Stake.UNDEFINED)
        || plan.checks().stream().anyMatch(check -> check.isOfRaces(machine));
  }

  /** Only programs in C11's terms are explored by growing a graph. */
  @Override
  public Pruning pruning() {
    return machine == Machine.C11 ? consequences().pruning() : Pruning.NOTHING_KNOWN;
  }

  @Override
  public Follower follow(GrowingGraph graph, Follower.Dependencies dependencies) {
    return GrowingChecks.canFollow(plan)
        ? new GrowingChecks(plan, graph, dependencies, MOST_EVENTS)
        : Follower.NONE;
  }

  private Consequences consequences() {
    Consequences known = consequences;
    if (known == null) {
      known = new Consequences(plan, stakes);
      consequences = known;
    }
    return known;
  }

  @Override
  public Parts parts() {
    return isTheSameOnEveryGraph() ? Parts.WITH_OPEN_READS : Parts.NOT_JUDGED;
  }

  @Override
  public boolean hasRaceOrder() {
    return machine == Machine.C11 && consequences().raceOrder().isPresent();
  }

  @Override
  public Optional<Precedence> raceOrder(Execution execution) {
    if (!hasRaceOrder() || execution.sizeWithInits() > MOST_EVENTS) {
      return Optional.empty();
    }
    Term bare = consequences().raceOrder().orElseThrow();
    Term named =
        plan.relations().values().stream()
            .filter(each -> each.bare().equals(bare))
            .findFirst()
            .orElse(bare);
    RaceOrder order = new RaceOrder(start(execution, Valuation.Extent.PART), named);
    return order.hasCycle() ? Optional.empty() : Optional.of(order);
  }

  @Override
  public Definition withoutFlags() {
    if (machine != Machine.C11 || !isTheSameOnEveryGraph() || !stakes.contains(Stake.FLAG)) {
      return this;
    }
    CatModel known = withoutFlags;
    if (known == null) {
      known = new CatModel(registered, text, machine, plan.without(Stake.FLAG), forgiving);
      withoutFlags = known;
    }
    return known;
  }

  /**
   * {@inheritDoc}
   *
   * @throws CatError if this graph brings out a mistake in the model, or fails an {@code assert}
   */
  @Override
  public Verdict check(Execution execution, CheckOptions options) {
    return check(execution, options, new SourceEvents(execution));
  }

  /** Judges a compiled graph, and gives the evidence in the events of its source. */
  public Verdict check(Execution execution, CheckOptions options, SourceEvents origins) {
    if (execution.sizeWithInits() > MOST_EVENTS) {
      return new Verdict.Undecided(
          0,
          String.format("a cat model takes graphs of up to %,d events and locations", MOST_EVENTS));
    }
    Budget budget = new Budget(options.budget());
    try {
      CatModel model = on(execution.machine());
      if (options.isOfPart() && !model.isTheSameOnEveryGraph()) {
        return new Verdict.Undecided(0, "this model judges only whole executions");
      }
      Valuation.Extent extent = options.isOfPart() ? Valuation.Extent.PART : Valuation.Extent.WHOLE;
      return model.decide(execution, extent, budget, origins);
    } catch (Budget.Spent e) {
      return new Verdict.Undecided(
          budget.spent(),
          String.format(
              "the search over %s used its budget of %,d states", plan.coName(), budget.spent()));
    } catch (CatError e) {
      if (!forgiving) {
        throw e;
      }
      return new Verdict.Undecided(budget.spent(), e.place().where() + ": " + e.problem());
    }
  }

  private Stage start(Execution graph, Valuation.Extent extent) {
    return Stage.start(plan, Valuation.of(graph, extent), null);
  }

  private Verdict decide(
      Execution graph, Valuation.Extent extent, Budget budget, SourceEvents origins) {
    Stage start = start(graph, extent);
    if (!start.values().surely(plan.mo()).isIrreflexive()) {
      if (!hasMo()) {
        return decide(graph.withDrawnMo(List.of()), extent, budget, origins);
      }
      Search.DeadEnds drawn =
          new Search.DeadEnds(List.of(), start, Optional.of(plan.moIsAnOrder()));
      return new Verdict.Inconsistent(new CatRefutation(drawn, origins));
    }
    Search search = new Search(budget, null);
    Stage root = search.propagated(start);
    Optional<Stage> witness = search.from(root);
    if (witness.isEmpty()) {
      return new Verdict.Inconsistent(new CatRefutation(search.deadEnds(), origins));
    }
    Set<Stake> sought = extent == Valuation.Extent.WHOLE ? stakes : Set.of();
    return new CatWitness(root, witness.get(), sought, budget, origins).verdict();
  }

  @Override
  public boolean rulesOutExtensions(Execution prefix) {
    if (prefix.sizeWithInits() > MOST_EVENTS) {
      return false;
    }
    try {
      return new Search(new Budget(BUDGET_OF_A_PREFIX), null)
          .propagated(on(prefix.machine()).start(prefix, Valuation.Extent.PREFIX))
          .violated()
          .isPresent();
    } catch (Budget.Spent | CatError e) {
      return false; // The whole execution gets its own check.
    }
  }

  @Override
  public String toString() {
    return id();
  }
}
