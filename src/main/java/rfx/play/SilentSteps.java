package rfx.play;

import static rfx.graph.Execution.NONE;

import java.util.Optional;
import java.util.stream.Stream;
import rfx.graph.Mode;
import rfx.graph.Role;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Block;
import rfx.program.run.Misuse;

/**
 * What a machine does by itself after each move, since nothing is gained by putting it off: it
 * starts and joins threads, does a library's own bookkeeping, and stops one that is about to misuse
 * memory.
 */
final class SilentSteps {
  private SilentSteps() {}

  static State after(State start) {
    State state = start;
    for (int thread = 0; thread < state.threadCount() && !state.isFull(); thread++) {
      Optional<State> next = step(state, thread);
      if (next.isPresent()) {
        state = next.get();
        thread = NONE; // An earlier thread may have waited for this one.
      }
    }
    return state;
  }

  private static Optional<State> step(State state, int thread) {
    ThreadRun running = state.threads().get(thread);
    Action next = running.next();
    if (next instanceof Action.Access access) {
      return faultOf(state, access)
          .map(stop -> state.with(thread, running.stopped(stop)))
          .or(() -> unseen(state, thread, access));
    }
    if (!state.memory().buffered(thread).isEmpty()) {
      return Optional.empty();
    }
    if (next instanceof Action.Spawn spawn) {
      return Optional.of(spawn(state, thread, spawn));
    }
    if (next instanceof Action.Join join) {
      return join(state, thread, join);
    }
    boolean alone = state.threads().stream().filter(each -> !each.hasEnded()).count() == 1;
    return next instanceof Action.Free free && alone
        ? Optional.of(free(state, thread, free))
        : Optional.empty();
  }

  /** A library's plain accesses to its own data do not race, so their moment does not matter. */
  private static Optional<State> unseen(State state, int thread, Action.Access access) {
    if (!access.origin().folded() || access.ordering().mode() != Mode.NA) {
      return Optional.empty();
    }
    ThreadRun running = state.threads().get(thread);
    Location old = state.locationOf(access.target());
    if (state.locations().anyMatch(old::equals)) {
      return Optional.empty();
    }
    if (access instanceof Action.Write write) {
      Location written =
          new Location(old.address(), old.type(), old.name(), write.bits(), write.undefined());
      return Optional.of(state.with(thread, running.advanced()).hiding(written));
    }
    ThreadRun after = running.answered(old.initial(), old.undefined());
    // A thread that waits on such data must leave the others their turn.
    return after.idled() > running.idled()
        ? Optional.empty()
        : Optional.of(state.with(thread, after));
  }

  private static State spawn(State state, int thread, Action.Spawn spawn) {
    ThreadRun parent = state.threads().get(thread);
    int child = state.threadCount();
    Event event = state.fence(thread, Role.SPAWN, Mode.RLX, null, spawn.span());
    return state
        .with(thread, parent.answered(child, false))
        .with(child, new ThreadRun(spawn.name(), parent.state().child(child)))
        .plus(event)
        .plus(state.fence(child, Role.START, Mode.RLX, event, spawn.span()));
  }

  private static Optional<State> join(State state, int thread, Action.Join join) {
    ThreadRun running = state.threads().get(thread);
    int other = join.thread();
    if (other >= state.threadCount()) {
      Action.Stop stop = misuse(join, "this joins something that is no thread");
      return Optional.of(state.with(thread, running.stopped(stop)));
    }
    if (!(state.nextOf(other) instanceof Action.End end)
        || end.wholeProcess()
        || !state.memory().buffered(other).isEmpty()) {
      return Optional.empty();
    }
    Event last = state.fence(other, Role.END, Mode.RLX, null, end.span());
    return Optional.of(
        state
            .with(thread, running.advanced(end.result(), end.undefined(), false, ""))
            .plus(last)
            .plus(state.fence(thread, Role.JOIN, Mode.RLX, last, join.span())));
  }

  /** A free makes no event. An access that comes after it fails. */
  static State free(State state, int thread, Action.Free free) {
    ThreadRun running = state.threads().get(thread);
    Block block = state.blockAt(free.address(), free.block());
    String wrong = block == null ? Misuse.NEVER_ALLOCATED : Misuse.wrongFree(free.how(), block);
    Optional<Action.Stop> fault =
        block == null || wrong != null
            ? Optional.of(misuse(free, String.valueOf(wrong)))
            : faultOf(state, free, "frees", block);
    return fault.isPresent()
        ? state.with(thread, running.stopped(fault.get()))
        : state.with(thread, running.advanced()).freeing(free.address(), free.span());
  }

  private static Optional<Action.Stop> faultOf(State state, Action.Access access) {
    long address = access.target().address();
    int size = access.target().type().size();
    String verb = access instanceof Action.Read ? "reads" : "writes";
    Block block = state.blockAt(address, access.target().block());
    if (block == null || !block.holds(address, size)) {
      String what =
          block == null ? Misuse.wild(verb, address) : Misuse.outside(verb, block, address);
      return Optional.of(misuse(access, what));
    }
    boolean mixesSizes =
        Stream.concat(state.locations(), state.hidden().values().stream())
            .filter(other -> other.address() != address || other.type().size() != size)
            .anyMatch(
                other ->
                    other.address() < address + size
                        && address < other.address() + other.type().size());
    if (mixesSizes) {
      String problem =
          "this accesses %s in pieces of another size than before, which the machines cannot show";
      return Optional.of(new Action.Refusal(access.span(), problem.formatted(block.describe())));
    }
    return faultOf(state, access, verb, block);
  }

  private static Optional<Action.Stop> faultOf(
      State state, Action action, String verb, Block block) {
    if (!block.shared()) {
      return Optional.of(new Action.Share(action.span(), block.site()));
    }
    return Optional.ofNullable(state.freed().get(block.address()))
        .map(end -> misuse(action, Misuse.afterItsEnd(verb, block, end)));
  }

  private static Action.Stop misuse(Action action, String what) {
    return new Action.Failure(action.span(), true, what, Span.LIBRARY);
  }
}
