package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.check.Race;
import rfx.check.Verdict;
import rfx.check.online.Event;
import rfx.check.online.Follower;
import rfx.check.online.GrowingGraph;
import rfx.check.online.Location;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.program.run.Action;
import rfx.program.run.Taint;

/**
 * The last word on a trace in which no thread can move. It finds last writes for locations, and
 * asks the model's own checker wherever the growing graph is not exact.
 */
public final class Judge {
  private static final CheckOptions OPTIONS =
      CheckOptions.DEFAULT.withFinalWrites().withoutCaseSplits();

  private final Trace trace;
  private final GrowingGraph graph;

  private final List<Event> lastWrites = new ArrayList<>();
  private @Nullable TraceGraph traceGraph;
  private List<Race> races = List.of();
  private boolean undecided;
  private String doubt = "";
  private List<String> flags = List.of();
  private boolean asksChecker;
  private @Nullable Follower follower;

  public Judge(Trace trace) {
    this.trace = trace;
    graph = trace.graph;
  }

  /** Whether the checker has run out of its budget on some graph. */
  public boolean wasUndecided() {
    return undecided || trace.openReads.hasOverlookedAStop();
  }

  /** Why the checker was last undecided; empty if it never was. */
  public String doubt() {
    return doubt;
  }

  /** Whether the model is sure to forbid every way of going on from here. */
  boolean isHopeless() {
    Follower.Outlook outlook = follower().outlook();
    return outlook == Follower.Outlook.UNKNOWN
        ? Definition.of(trace.model).rulesOutExtensions(new TraceGraph(trace).bare())
        : outlook == Follower.Outlook.HOPELESS;
  }

  private Follower follower() {
    follower =
        follower == null ? Definition.of(trace.model).follow(graph, this::forEachSource) : follower;
    return follower;
  }

  private void forEachSource(Relation relation, Event target, Consumer<Event> read) {
    Action cause = trace.note(target).node().action;
    for (Taint rest = Dependencies.sourcesOf(relation, target.op(), target.role(), cause);
        !rest.isEmpty();
        rest = rest.earlier()) {
      read.accept(trace.eventAt(target.thread(), rest.latest()));
    }
  }

  /** Whether the model allows the graph with the last writes now assumed. */
  private boolean passes(Supplier<List<Pair>> finalOrder) {
    Follower.Outlook outlook = follower().outlook();
    if (outlook == Follower.Outlook.UNKNOWN
        || (outlook == Follower.Outlook.PASSES && !follower().hasNoRemark())) {
      return check(finalOrder.get());
    }
    races = List.of();
    flags = List.of();
    return outlook == Follower.Outlook.PASSES;
  }

  /** The execution being visited, with the last writes now assumed. */
  public Transcript transcript() {
    return new DetailedTrace(trace).transcript(lastWrites);
  }

  /** Whether the model allows the trace. This comes before every other question about it. */
  public boolean isConsistent() {
    traceGraph = null;
    // Only the model can say whether two accesses that its known hb leaves unordered do race.
    asksChecker =
        !(trace.suspect() == NOTHING ? graph.isAllowed() : graph.isExact())
            || trace.openReads.hasGuess(Note.Guess.PROVEN);
    return !asksChecker || passes(List::of);
  }

  /** Whether a guess has come true only because a value is computed from itself. */
  boolean hasValueFromThinAir() {
    return trace.openReads.hasGuess(Note.Guess.PROVEN)
        && trace.openReads.areResolved()
        && new TraceGraph(trace).hasValueFromThinAir();
  }

  private boolean check(List<Pair> mo) {
    Execution execution = traceGraph().bare();
    return allows(mo.isEmpty() ? execution : execution.withDrawnMo(mo));
  }

  private boolean allows(Execution execution) {
    Verdict verdict = Checkers.check(execution, trace.model, OPTIONS);
    if (verdict instanceof Verdict.Undecided open) {
      undecided = true;
      doubt = open.reason();
    }
    races = verdict instanceof Verdict.Consistent consistent ? consistent.races() : List.of();
    flags = verdict instanceof Verdict.Consistent consistent ? consistent.flags() : List.of();
    return verdict instanceof Verdict.Consistent;
  }

  /** The flags that a cat model raises on the execution being visited. */
  public List<String> flags() {
    return flags;
  }

  private TraceGraph traceGraph() {
    traceGraph = traceGraph == null ? new TraceGraph(trace) : traceGraph;
    return traceGraph;
  }

  /**
   * Two accesses of the execution being visited that race, or an access and a free that it can
   * follow.
   */
  public List<Event> conflict() {
    if (trace.reportsRaces && asksChecker) {
      return races.isEmpty()
          ? List.of()
          : List.of(
              traceGraph().eventOf(races.get(0).first()),
              traceGraph().eventOf(races.get(0).second()));
    }
    if (trace.suspect() == NOTHING) {
      return List.of();
    }
    return trace.reportsRaces ? List.of(trace.rival(), trace.suspect()) : lateAccess();
  }

  /** Dependencies may keep some accesses before their frees, so each must be tried. */
  private List<Event> lateAccess() {
    for (int id = trace.suspect().id(); id < graph.size(); id++) {
      Event free = graph.event(id);
      for (int user = 0; free.role() == Role.FREE && user < free.location().userCount(); user++) {
        Location location = free.location();
        for (Event access :
            List.of(location.lastWriteOfUser(user), location.lastAccessOfUser(user))) {
          if (access.id() < id && !free.hasSeen(access) && mayFollow(access, free)) {
            return List.of(access, free);
          }
        }
      }
    }
    return List.of();
  }

  /** The search itself offers the free to a read, unless the read leads to it. */
  private boolean mayFollow(Event access, Event free) {
    Execution execution = traceGraph().bare();
    int late = traceGraph().idOf(access);
    int early = traceGraph().idOf(free);
    if (access.op().writes()) {
      return allows(execution.withDrawnMo(List.of(new Pair(early, late))));
    }
    int[] writers = new int[execution.size()];
    Arrays.setAll(writers, event -> event == late ? early : execution.writerOf(event));
    return free.follows(access) && allows(execution.withWriters(writers));
  }

  /**
   * Calls back with each write that can be a location's last, assuming so meanwhile. False stops
   * it.
   */
  public boolean forEachLastWrite(
      Location location, Predicate<Event> worthTrying, Predicate<Event> visitor) {
    for (Event assumed : lastWrites) {
      if (assumed.location() == location) {
        return !worthTrying.test(assumed) || visitor.test(assumed);
      }
    }
    for (Event write = location.latestWrite();
        write != NOTHING;
        write = write.latestWriteBefore()) {
      int size = graph.size();
      if (graph.coherence.mayBeLast(write) && worthTrying.test(write) && graph.assumeLast(write)) {
        lastWrites.add(write);
        boolean goOn = visitor.test(write);
        lastWrites.remove(lastWrites.size() - 1);
        graph.truncate(size);
        if (!goOn) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the model allows the last writes now assumed, all together. */
  public boolean allowsLastWrites() {
    if (!asksChecker && graph.isAllowed()) {
      return true;
    }
    return lastWrites.stream()
            .allMatch(write -> write.location().latestWrite().latestWriteBefore().isInit())
        || (trace.pruning.isCoherent() // Otherwise the graph does not note which are last.
            ? passes(() -> traceGraph().finalOrder(lastWrites))
            : check(traceGraph().finalOrder(lastWrites)));
  }
}
