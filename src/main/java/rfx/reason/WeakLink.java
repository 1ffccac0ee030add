package rfx.reason;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.model.Edge;
import rfx.model.MemoryModel;
import rfx.model.Precedence;

/** What a language's model does not enforce on a cycle that no interleaving can have. */
public sealed interface WeakLink {
  /**
   * Reads that do not synchronise. If they did, the model would forbid the cycle.
   *
   * @param buffersLoads whether the cycle is one of po and rf alone
   */
  record Unsynchronised(List<Handover> reads, boolean buffersLoads) implements WeakLink {}

  /**
   * No release or acquire could forbid the cycle, which needs one order of all its accesses.
   *
   * @param order its po edges between different locations
   * @param weak its atomic accesses that are not seq_cst
   */
  record NoSingleOrder(List<Edge> order, List<Integer> weak) implements WeakLink {}

  /** An rf edge that should make what comes before its write visible after its read. */
  record Handover(Edge rf, End writer, End reader) {
    public static Handover of(Execution execution, Edge rf, List<Edge> path) {
      int write = rf.from();
      int read = rf.to();
      int published = before(rf, path);
      int seeing = after(rf, path);
      OptionalInt release =
          fences(execution, write)
              .filter(f -> execution.mode(f).releases() && execution.isPoBefore(f, write))
              .max();
      OptionalInt acquire =
          fences(execution, read)
              .filter(f -> execution.mode(f).acquires() && execution.isPoBefore(read, f))
              .min();
      boolean releases =
          execution.mode(write).releases() || release.stream().anyMatch(f -> published <= f);
      boolean acquires =
          execution.mode(read).acquires() || acquire.stream().anyMatch(f -> f <= seeing);
      return new Handover(
          rf,
          new End(write, published, release, releases),
          new End(read, seeing, acquire, acquires));
    }

    /** The fences that could work for an access; none for a plain one. */
    private static IntStream fences(Execution execution, int access) {
      int thread = execution.threadOf(access);
      return IntStream.range(execution.threadStart(thread), execution.threadEnd(thread))
          .filter(event -> execution.op(event) == Op.F && execution.mode(access) != Mode.NA);
    }
  }

  /**
   * One end of a handover.
   *
   * @param guarded the event that it should publish, or hold back
   * @param fence the nearest one of the right kind. If the end does not hold, that stands on the
   *     wrong side of the guarded event
   */
  record End(int access, int guarded, OptionalInt fence, boolean holds) {}

  static WeakLink of(Slice slice, MemoryModel model, List<Edge> cycle) {
    Execution execution = slice.execution();
    List<Edge> edges = ReadChains.joined(execution, Interleaving.unfolded(cycle));
    Optional<Precedence> hb = NearestPath.hbOf(execution, model);
    BiPredicate<Integer, Integer> ordered =
        (from, to) -> hb.filter(known -> known.ordered(from, to)).isPresent();
    // Only coherence orders the ends of these.
    List<Edge> overtaken =
        edges.stream()
            .filter(TrueCycles::isCoherence)
            .filter(edge -> !ordered.test(edge.from(), edge.to()))
            .toList();
    // A write with nothing to publish needs no order: coherence binds whoever has read it.
    List<Handover> loose =
        edges.stream()
            .filter(edge -> edge.relation() == Relation.RF)
            .filter(rf -> execution.threadOf(rf.from()) != execution.threadOf(rf.to()))
            .filter(rf -> overtaken.stream().noneMatch(edge -> edge.to() == rf.from()))
            .filter(rf -> !ordered.test(before(rf, edges), after(rf, edges)))
            .map(rf -> Handover.of(execution, rf, edges))
            .toList();
    // With seq_cst elsewhere on it, even a cycle with two stale reads may lack only a release.
    if (!loose.isEmpty() && (overtaken.size() < 2 || wouldRuleOut(slice, model, cycle, loose))) {
      return new Unsynchronised(loose, overtaken.isEmpty());
    }
    return new NoSingleOrder(
        edges.stream()
            .filter(edge -> edge.relation() == Relation.PO)
            .filter(edge -> execution.isPoBefore(edge.from(), edge.to()))
            .filter(edge -> !execution.sameLocation(edge.from(), edge.to()))
            .toList(),
        Interleaving.unfolded(cycle).stream()
            .map(Edge::from)
            .filter(event -> !execution.isInit(event) && execution.op(event) != Op.F)
            .filter(event -> execution.mode(event) != Mode.SC && execution.mode(event) != Mode.NA)
            .distinct()
            .sorted()
            .toList());
  }

  private static boolean wouldRuleOut(
      Slice slice, MemoryModel model, List<Edge> cycle, List<Handover> loose) {
    Slice part = slice.around(Interleaving.unfolded(cycle));
    Amendment mended = new Amendment(part.execution());
    loose.stream()
        .flatMap(handover -> Stream.of(handover.writer, handover.reader))
        .filter(end -> !end.holds && slice.execution().mode(end.access) != Mode.SC)
        .forEach(end -> mended.setMode(part.find(slice.origins().get(end.access)), Mode.ACQ_REL));
    return Checkers.check(mended.build(), model, Run.OPTIONS) instanceof Verdict.Inconsistent;
  }

  /** The event that the writer of an rf edge on a path or a cycle should publish. */
  private static int before(Edge rf, List<Edge> edges) {
    return edges.stream()
        .filter(edge -> edge.relation() == Relation.PO && edge.to() == rf.from())
        .mapToInt(Edge::from)
        .findFirst()
        .orElse(rf.from());
  }

  /** The event that should see it. */
  private static int after(Edge rf, List<Edge> edges) {
    return edges.stream()
        .filter(edge -> edge.relation() == Relation.PO && edge.from() == rf.to())
        .mapToInt(Edge::to)
        .findFirst()
        .orElse(rf.to());
  }
}
