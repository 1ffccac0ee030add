package rfx.explain.run;

import static rfx.graph.Execution.NONE;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rfx.explain.outline.Scene;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.graph.Role;
import rfx.program.Program;
import rfx.reason.Slice;

/** Leaves out of the picture of a run the events that tell a reader nothing. */
final class Folding {
  private Folding() {}

  /** The user's events, the writes to what a thread waits at, and every write that those read. */
  static Slice of(Run run) {
    return of(run, event -> !run.events().get(event).folded());
  }

  private static Slice of(Run run, IntPredicate wanted) {
    Execution graph = run.execution();
    BitSet shown = new BitSet();
    List<String> targets = run.endings().stream().map(Run.Ending::target).toList();
    for (int event = 0; event < graph.size(); event++) {
      boolean awaited =
          graph.writes(event) && targets.contains(graph.locationName(graph.locationOf(event)));
      int next = wanted.test(event) || awaited ? event : NONE;
      for (; next != NONE && !graph.isInit(next) && !shown.get(next); next = graph.writerOf(next)) {
        shown.set(next);
      }
    }
    // A thread's start and end are only the far ends of a spawn and a join.
    for (Pair edge : graph.threadOrder()) {
      if (graph.role(edge.to()) == Role.START) {
        shown.set(edge.to(), shown.get(edge.from()));
      } else if (graph.role(edge.from()) == Role.END) {
        shown.set(edge.from(), shown.get(edge.to()));
      }
    }
    return shown.cardinality() == graph.size() ? Slice.of(run) : Slice.of(run).keeping(shown::get);
  }

  /** Dependencies are left to the explanations that use them. */
  static Scene scene(Program program, Run run, boolean folds) {
    return sceneOf(program, run, folds ? of(run) : Slice.of(run));
  }

  /** As {@link #scene}, but folding takes set-up and tear-down too. Racing events stay, marked. */
  static Scene forStepping(Program program, Run run, boolean folds, List<Integer> racing) {
    IntPredicate routine = routine(run.execution());
    IntPredicate wanted =
        event ->
            racing.contains(event) || !(run.events().get(event).folded() || routine.test(event));
    Slice slice = folds ? of(run, wanted) : Slice.of(run);
    Scene scene = sceneOf(program, run, slice.origins().isEmpty() ? Slice.of(run) : slice);
    return scene.marking(racing.stream().map(scene.origins()::indexOf).collect(Collectors.toSet()));
  }

  /**
   * Spawns and joins, what comes before the first spawn, and all but the reads after the last join.
   */
  private static IntPredicate routine(Execution graph) {
    int spawn = withRole(graph, Role.SPAWN).findFirst().orElse(NONE);
    int join =
        withRole(graph, Role.JOIN)
            .filter(event -> spawn != NONE && graph.isPoBefore(spawn, event))
            .max()
            .orElse(NONE);
    return event ->
        graph.role(event).ordersThreads()
            || (spawn != NONE && graph.isPoBefore(event, spawn))
            || (join != NONE && graph.isPoBefore(join, event) && !graph.reads(event));
  }

  private static IntStream withRole(Execution graph, Role role) {
    return IntStream.range(0, graph.size()).filter(event -> graph.role(event) == role);
  }

  private static Scene sceneOf(Program program, Run run, Slice slice) {
    return Scene.of(program.name(), slice.withoutDependencies(), Optional.of(run));
  }
}
