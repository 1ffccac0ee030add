package rfx.reason;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import rfx.check.Refutation;
import rfx.explore.Finding;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Role;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.program.Span;
import rfx.program.run.Action;

/** Picks the events of a failing or surprising run that a reader needs. */
public final class Relevance {
  /** A run of up to this many events is no clearer for being cut. */
  private static final int SMALL = 10;

  /** In a run of more events, rf-chains are cut short unless the reason needs them. */
  private static final int LONG = 60;

  private static final int NEAREST_SOURCES = 2;
  private static final int LAST_READS = 3;
  private static final int MOST_RIVALS = 12;

  private final Run run;
  private final Execution execution;
  private final BitSet kept = new BitSet();

  /** How far up an rf-chain the writers are kept. */
  private int farthestSource = Integer.MAX_VALUE;

  private Relevance(Run run) {
    this.run = run;
    execution = run.execution();
  }

  /** A run with some outcome: all of a small one, else what touches its observed locations. */
  public static Slice ofOutcome(Run run, MemoryModel model) {
    Relevance relevance = new Relevance(run);
    Execution execution = run.execution();
    if (execution.size() <= 3 * SMALL) {
      IntStream.range(0, execution.size())
          .filter(relevance::isTheUsers)
          .filter(event -> !execution.role(event).ordersThreads())
          .forEach(relevance::keep);
    } else {
      execution.drawnMo().forEach(edge -> relevance.keep(edge.to()));
      IntStream.range(0, execution.threadCount()).forEach(relevance::keepLastReads);
    }
    relevance.keepCycle(model);
    return relevance.slice();
  }

  /** The events of a finding, with the writes and the missing order that lead to it. */
  public static Slice of(Finding finding, MemoryModel model) {
    Execution whole = finding.run().execution();
    if (whole.size() + finding.run().omitted() > LONG) {
      Slice brief = of(finding, model, NEAREST_SOURCES);
      if (finding.events().size() == 2
          || !Interleaving.gives(brief.execution())
          || Interleaving.gives(whole)) {
        return brief;
      }
    }
    return of(finding, model, Integer.MAX_VALUE);
  }

  private static Slice of(Finding finding, MemoryModel model, int farthestSource) {
    Relevance relevance = new Relevance(finding.run());
    relevance.farthestSource = farthestSource;
    return relevance.around(finding, model);
  }

  private Slice around(Finding finding, MemoryModel model) {
    List<Integer> events = finding.events().stream().filter(event -> event >= 0).toList();
    events.forEach(this::keep);
    if (finding.kind() == Finding.Kind.HANG) {
      keepAwaited(finding);
      keepCycle(model);
    } else if (events.size() == 2) {
      return around(events.get(0), events.get(1), model);
    } else {
      IntStream.range(0, execution.threadCount())
          .filter(thread -> finding.threads().isEmpty() || finding.threads().contains(thread))
          .forEach(this::keepLastReads);
      if (!keepCycle(model)) {
        keepRivals();
      }
    }
    return slice();
  }

  private Slice around(int first, int second, MemoryModel model) {
    Optional<NearestPath> path = NearestPath.between(execution, model, first, second);
    if (path.isPresent()) {
      keep(path.get());
      keepFences();
      return slice().withoutDependencies(); // They never order a race.
    }
    if (!keepCycle(Interleaving.obstacleApart(Slice.of(run), first, second, model))) {
      keepGuards(first);
      keepGuards(second);
      IntPredicate wanted = read -> execution.role(read) == Role.LOCK || isTheUsers(read);
      NearMiss.between(execution, first, second, wanted).ifPresent(miss -> keep(miss.read()));
    }
    return slice();
  }

  /** Two events, with whatever orders them or comes nearest to it. */
  public static Slice ofPair(Run run, MemoryModel model, int first, int second) {
    Relevance relevance = new Relevance(run);
    Execution execution = run.execution();
    for (Pair ends : List.of(new Pair(first, second), new Pair(second, first))) {
      relevance.keep(ends.from());
      NearestPath.from(execution, model, ends.from(), ends.to()).ifPresent(relevance::keep);
    }
    NearMiss.unread(execution, first, second, relevance::isTheUsers)
        .ifPresent(miss -> List.of(miss.from(), miss.to()).forEach(relevance::keep));
    relevance.keepFences();
    return relevance.slice().withoutDependencies();
  }

  /** A read, and where its value comes from. */
  public static Slice ofRead(Run run, int read) {
    Relevance relevance = new Relevance(run);
    relevance.keep(read);
    return relevance.slice().withoutDependencies();
  }

  /** A witness that also has what runs at a place. */
  public static Witness with(Witness witness, Span place) {
    Relevance relevance = new Relevance(witness.run());
    witness.slice().origins().forEach(relevance::keep);
    PlaceOrder.operationsAt(witness.run(), place).stream()
        .limit(MOST_RIVALS)
        .forEach(operation -> relevance.keep(operation.from()));
    return new Witness(witness.run(), relevance.slice(), witness.finding());
  }

  private void keep(NearestPath path) {
    Interleaving.unfolded(path.edges()).forEach(this::keep);
  }

  /** Keeps an event, and where its value comes from. */
  private void keep(int first) {
    int event = first;
    for (int hops = 0;
        hops <= farthestSource && event != Execution.NONE && !execution.isInit(event);
        hops++) {
      if (kept.get(event) && hops > 0) {
        return;
      }
      kept.set(event);
      event = execution.writerOf(event);
    }
  }

  private void keep(Edge edge) {
    keep(edge.from());
    keep(edge.to());
    keep(edge.via());
  }

  private boolean isTheUsers(int event) {
    return !run.events().get(event).folded();
  }

  private boolean isFence(int event) {
    return execution.op(event) == Op.F && execution.role(event) == Role.PLAIN;
  }

  private IntStream backwards(int thread) {
    return IntStream.iterate(
        execution.threadEnd(thread) - 1,
        event -> event >= execution.threadStart(thread),
        e -> e - 1);
  }

  private void keepLastReads(int thread) {
    backwards(thread)
        .filter(event -> execution.reads(event) && isTheUsers(event))
        .limit(LAST_READS)
        .forEach(this::keep);
  }

  /** The last atomic accesses before a racing one, which were presumably meant to protect it. */
  private void keepGuards(int access) {
    backwards(execution.threadOf(access))
        .filter(event -> event < access && execution.op(event) != Op.F)
        .filter(event -> execution.mode(event) != Mode.NA && isTheUsers(event))
        .limit(LAST_READS)
        .forEach(this::keep);
  }

  /** The last writes of each thread to what the hung threads wait for. */
  private void keepAwaited(Finding finding) {
    Set<String> awaited = new HashSet<>();
    for (int thread : finding.threads()) {
      Run.Ending ending = run.endings().get(thread);
      // A sleeper is woken through the queue in which its call has enlisted it.
      awaited.add(
          backwards(thread)
              .takeWhile(event -> run.events().get(event).span().equals(ending.next().span()))
              .filter(
                  event -> execution.op(event) == Op.RMW && !execution.role(event).namesTheEvent())
              .mapToObj(this::locationOf)
              .findFirst()
              .orElse(ending.target()));
    }
    kept.stream().filter(execution::reads).forEach(read -> awaited.add(locationOf(read)));
    for (int thread = 0; thread < execution.threadCount(); thread++) {
      Set<String> open = new HashSet<>(awaited);
      backwards(thread)
          .filter(event -> execution.writes(event) && open.remove(locationOf(event)))
          .filter(event -> execution.mode(event) != Mode.NA)
          .forEach(this::keep);
      if (finding.threads().contains(thread)
          && !(run.endings().get(thread).next() instanceof Action.Join)
          && backwards(thread).noneMatch(kept::get)) {
        backwards(thread).limit(1).forEach(this::keep); // Something to show its wait beside.
      }
    }
  }

  private String locationOf(int event) {
    return execution.locationName(execution.locationOf(event));
  }

  /** Other threads' accesses to the same locations, which show an update being lost. */
  private void keepRivals() {
    Set<Integer> locations = new HashSet<>();
    kept.stream().forEach(event -> locations.add(execution.locationOf(event)));
    int[] rivals =
        IntStream.range(0, execution.size())
            .filter(event -> !kept.get(event) && execution.op(event) != Op.F)
            .filter(event -> locations.contains(execution.locationOf(event)))
            .toArray();
    if (rivals.length <= MOST_RIVALS) {
      IntStream.of(rivals).forEach(this::keep);
    }
  }

  private boolean keepCycle(MemoryModel model) {
    return keepCycle(Interleaving.obstacle(execution, model));
  }

  private boolean keepCycle(Optional<Refutation.Cycle> cycle) {
    if (cycle.isPresent()) {
      cycle.get().allEdges().forEach(this::keep);
      keepFences();
    }
    return cycle.isPresent();
  }

  /** The user's nearest fence on each side of an atomic access, and any between kept events. */
  private void keepFences() {
    IntPredicate isFence = event -> isFence(event) && isTheUsers(event);
    int previous = Execution.NONE;
    for (int access : kept.stream().toArray()) {
      if (previous != Execution.NONE && execution.isPoBefore(previous, access)) {
        IntStream.range(previous, access).filter(isFence).limit(LAST_READS).forEach(kept::set);
      }
      previous = access;
      if (execution.op(access) != Op.F && execution.mode(access) != Mode.NA) {
        int thread = execution.threadOf(access);
        int end = execution.threadEnd(thread);
        IntStream.range(execution.writes(access) ? execution.threadStart(thread) : access, access)
            .filter(isFence)
            .max()
            .ifPresent(kept::set);
        IntStream.range(access, execution.reads(access) ? end : kept.previousSetBit(end - 1))
            .filter(isFence)
            .min()
            .ifPresent(kept::set);
      }
    }
  }

  private Slice slice() {
    // A fence that a weakening has dropped is still an event.
    IntPredicate dropped = event -> isFence(event) && execution.mode(event) == Mode.RLX;
    boolean whole =
        execution.size() <= SMALL
            && execution.isPlain()
            && run.events().stream().noneMatch(Run.Event::folded);
    return whole && IntStream.range(0, execution.size()).noneMatch(dropped)
        ? Slice.of(run)
        : Slice.of(run).keeping(event -> (whole || kept.get(event)) && !dropped.test(event));
  }
}
