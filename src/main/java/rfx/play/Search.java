package rfx.play;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import rfx.check.core.Budget;
import rfx.program.run.Action;

/** Looks for moves that lead from a state to one that is wanted. */
public final class Search {
  private static final int MOST_STATES = 50_000;

  /**
   * What a search has found.
   *
   * @param complete whether it has tried every run, so that finding none proves that there is none
   */
  public record Result(Optional<List<Move>> moves, boolean complete) {}

  private final State start;
  private final Predicate<State> wanted;
  private final int mostStates;
  private final Set<String> seen = new HashSet<>();
  private final Deque<Move> path = new ArrayDeque<>();
  private boolean complete = true;

  private Search(State start, Predicate<State> wanted, int mostStates) {
    this.start = start;
    this.wanted = wanted;
    this.mostStates = mostStates;
  }

  /** For the machine's own goal. */
  public static Result toGoal(State start) {
    return of(start, State::isGoal, MOST_STATES);
  }

  static Result of(State start, Predicate<State> wanted, int mostStates) {
    Search search = new Search(start, wanted, mostStates);
    boolean found = search.reaches(start);
    return new Result(
        found ? Optional.of(List.copyOf(search.path)) : Optional.empty(), search.complete);
  }

  private boolean reaches(State state) {
    Budget.stopIfCancelled();
    if (wanted.test(state)) {
      return true;
    }
    complete &= !isCutShort(state);
    for (Move move : state.moves()) {
      if (seen.size() >= mostStates) {
        complete = false;
        return false;
      }
      if (!idles(start, move) && seen.add(move.after().key())) {
        path.addLast(move);
        if (reaches(move.after())) {
          return true;
        }
        path.removeLast();
      }
    }
    return false;
  }

  /** Whether some thread could go on in the program, but not on the machine. */
  static boolean isCutShort(State state) {
    return (state.isFull() && !state.isFinished())
        || state.threads().stream().map(ThreadRun::next).anyMatch(Search::isBeyondMachines);
  }

  private static boolean isBeyondMachines(Action next) {
    return next instanceof Action.Cut
        || next instanceof Action.Refusal
        || next instanceof Action.Share
        || (next instanceof Action.Wait wait && wait.rewrites())
        || (next instanceof Action.Choose choose && choose.count() > Simulator.MOST_WAYS);
  }

  /**
   * Whether a move ends a round of a loop that a run could do without. A round that was under way
   * at the start has to be finished.
   */
  static boolean idles(State start, Move move) {
    int thread = move.thread();
    ThreadRun now = move.after().threads().get(thread);
    if (now.idled() == move.before().threads().get(thread).idled()) {
      return false;
    }
    ThreadRun then = thread < start.threadCount() ? start.threads().get(thread) : null;
    return then == null
        || now.idled() > then.idled() + 1
        || now.state().events() >= then.state().events();
  }
}
