package rfx.explore.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rfx.graph.Mode;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.run.Action;
import rfx.program.run.Futures;
import rfx.program.run.ThreadState;

/**
 * Finds out when an addition to a counter is an attempt that fails: its thread takes it back, at
 * most watches the counter, and is then as good as where it was. It runs copies of the thread on
 * every value that the counter can show.
 */
final class Attempts {
  private static final int MOST_STATES = 8;

  /**
   * The rest of a failed round.
   *
   * @param retries the additions that it can end at
   * @param stuckOn the lasting values that keep it from getting to one
   */
  private record Round(List<ThreadState> retries, Set<Long> stuckOn) {}

  private final Set<Long> lasting;
  private final Set<Long> shown;
  private final Map<Long, Optional<Round>> rounds = new HashMap<>();

  /** The first values are the counter's with no round under way, and the others all its values. */
  Attempts(Set<Long> lasting, Set<Long> shown) {
    this.lasting = lasting;
    this.shown = shown;
  }

  /** What an action adds to an integer, as bits; 0 if it is no addition. */
  static long amountOf(Action action) {
    return action instanceof Action.Update update
            && (update.operator() == Operator.ADD || update.operator() == Operator.SUBTRACT)
            && !update.target().type().isFloat()
            && update.target().type() != Scalar.BOOL
        ? update.after(0)
        : 0;
  }

  static boolean takesBack(Action action, Action addition) {
    return amountOf(addition) != 0
        && amountOf(action) != 0
        && sameTarget(action, addition)
        && ((Action.Update) action).after(amountOf(addition)) == 0;
  }

  private static boolean sameTarget(Action action, Action addition) {
    Action.Target target = ((Action.Access) addition).target();
    return action instanceof Action.Access access
        && access.target().address() == target.address()
        && access.target().type().size() == target.type().size();
  }

  static ThreadState after(ThreadState state, long bits, boolean replaces) {
    ThreadState copy = state.withoutBounds();
    copy.advance(bits, false, replaces);
    return copy;
  }

  static boolean goOnAlike(ThreadState first, ThreadState second) {
    return first.next().getClass() == second.next().getClass()
        && Futures.prospects(first) == Futures.prospects(second);
  }

  /** Whether the thread has gone round a loop that reads, and does nothing else. */
  static boolean hasOnlyWatched(ThreadState state) {
    return state.next() instanceof Action.Wait wait
        && !wait.rewrites()
        && wait.since() < state.events();
  }

  /** Whether what follows an addition that reads some bits has the shape of a failed round. */
  boolean mayFail(ThreadState addition, long bits) {
    return roundAfter(addition, bits).isPresent();
  }

  /** The values on which an addition fails. None unless each retry does just what it does. */
  Set<Long> failuresOf(ThreadState addition) {
    Set<Long> failures = new HashSet<>(shown);
    failures.removeIf(bits -> !mayFail(addition, bits));
    Set<Long> met = new HashSet<>(Set.of(Futures.prospects(addition)));
    Deque<ThreadState> open = new ArrayDeque<>(List.of(addition));
    boolean loops = false;
    while (!open.isEmpty() && !failures.isEmpty()) {
      ThreadState retry = open.pop();
      if (met.size() > MOST_STATES || modeOf(retry) != modeOf(addition)) {
        return Set.of();
      }
      for (long bits : shown) {
        if (failures.contains(bits)) {
          Round round = roundAfter(retry, bits).orElse(null);
          // To be stuck on a value that would do is a hang, which only the real round shows.
          if (round == null || !failures.containsAll(round.stuckOn)) {
            return Set.of();
          }
          loops |= !round.retries.isEmpty();
          round.retries.stream()
              .filter(next -> met.add(Futures.prospects(next)))
              .forEach(open::add);
        } else if (retry != addition
            && !goOnAlike(after(retry, bits, true), after(addition, bits, true))) {
          return Set.of();
        }
      }
    }
    return loops ? failures : Set.of();
  }

  private static Mode modeOf(ThreadState access) {
    return ((Action.Access) access.next()).ordering().mode();
  }

  private Optional<Round> roundAfter(ThreadState addition, long bits) {
    ThreadState undoing = after(addition, bits, true);
    return takesBack(undoing.next(), addition.next())
        ? rounds.computeIfAbsent(Futures.prospects(undoing), key -> roundFrom(undoing))
        : Optional.empty();
  }

  private Optional<Round> roundFrom(ThreadState undoing) {
    Round round = new Round(new ArrayList<>(), new HashSet<>());
    Set<Long> met = new HashSet<>();
    for (Deque<ThreadState> open = new ArrayDeque<>(List.of(undoing)); !open.isEmpty(); ) {
      ThreadState state = open.pop();
      for (long bits : shown) {
        ThreadState next = after(state, bits, state == undoing);
        if (hasOnlyWatched(next) || !met.add(Futures.prospects(next))) {
          continue;
        }
        if (takesBack(undoing.next(), next.next())) {
          round.retries.add(next);
        } else if (next.next() instanceof Action.Read
            && sameTarget(next.next(), undoing.next())
            && modeOf(next) != Mode.NA) {
          open.add(next);
        } else {
          return Optional.empty();
        }
        if (met.size() > MOST_STATES) {
          return Optional.empty();
        }
      }
      if (state != undoing) {
        lasting.stream().filter(bits -> isStuck(state, bits)).forEach(round.stuckOn::add);
      }
    }
    return Optional.of(round);
  }

  private static boolean isStuck(ThreadState load, long bits) {
    ThreadState state = load;
    for (int i = 0; i < MOST_STATES && state.next() instanceof Action.Read; i++) {
      state = after(state, bits, false);
    }
    return !(state.next() instanceof Action.Update);
  }
}
