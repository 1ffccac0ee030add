package rfx.play;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.run.Action;
import rfx.program.run.Action.Exchange.Manner;

/** Works out the moves of a state. */
final class Turns {
  private final State state;
  private final Memory memory;
  private final List<Move> moves = new ArrayList<>();

  Turns(State state) {
    this.state = state;
    memory = state.memory();
  }

  List<Move> all() {
    for (int thread = 0; thread < state.threadCount(); thread++) {
      addTurns(thread, state.threads().get(thread));
      if (memory instanceof StoreBuffers buffers && !buffers.buffered(thread).isEmpty()) {
        State after = state.with(buffers.draining(thread));
        add(Move.Kind.DRAIN, thread, buffers.buffered(thread).get(0), 0, false, after);
      }
    }
    return moves;
  }

  private void add(
      Move.Kind kind,
      int thread,
      @Nullable Event event,
      int option,
      boolean spurious,
      State after) {
    moves.add(new Move(kind, state, thread, event, option, spurious, SilentSteps.after(after)));
  }

  private void addTurns(int thread, ThreadRun running) {
    Action next = running.next();
    if (next instanceof Action.Write write) {
      addWrites(thread, write);
    } else if (next instanceof Action.Access read) {
      addReads(thread, read);
    } else if (next instanceof Action.Fence fence) {
      Event event =
          Event.fence(
              thread,
              state.positionOf(thread),
              Role.PLAIN,
              fence.ordering().mode(),
              null,
              next.span());
      if (!memory.holdsBack(event)) {
        add(
            Move.Kind.TURN,
            thread,
            event,
            0,
            false,
            state.plus(event).with(thread, running.advanced()));
      }
    } else if (next instanceof Action.Choose choose) {
      for (int way = 0; way < Math.min(choose.count(), Simulator.MOST_WAYS); way++) {
        ThreadRun after = running.advanced(way, false, false, Integer.toString(way));
        add(Move.Kind.CHOICE, thread, null, way, false, state.with(thread, after));
      }
    } else if (next instanceof Action.Free free) {
      add(Move.Kind.FREE, thread, null, 0, false, SilentSteps.free(state, thread, free));
    }
  }

  private void addWrites(int thread, Action.Write write) {
    Location location = SilentSteps.locationOf(state, write.target());
    Event event =
        new Event(
            thread,
            state.positionOf(thread),
            Op.W,
            write.unlocks() ? Role.UNLOCK : Role.PLAIN,
            write.ordering().mode(),
            location,
            write.bits(),
            write.undefined(),
            null,
            write.span(),
            write.origin().folded());
    if (!memory.holdsBack(event)) {
      State advanced = state.with(thread, state.threads().get(thread).advanced());
      for (Event place : memory.places(thread, location)) {
        State after = advanced.plus(event, memory.after(event, place));
        add(Move.Kind.TURN, thread, event, memory.lines().placeOf(place), false, after);
      }
    }
  }

  private void addReads(int thread, Action.Access read) {
    Location location = SilentSteps.locationOf(state, read.target());
    for (Event source : memory.readable(thread, location)) {
      boolean isFree = memory.places(thread, location).contains(source);
      if (read instanceof Action.Update update && isFree) {
        Role role =
            switch (update.operator()) {
              case REPLACE -> Role.SWAP;
              case ADD, SUBTRACT -> Role.FETCH_ADD;
              default -> Role.PLAIN;
            };
        addRead(thread, read, source, role, update.after(source.written()));
      } else if (read instanceof Action.Exchange exchange) {
        addExchanges(thread, exchange, source, isFree);
      } else if (read instanceof Action.Read) {
        addRead(thread, read, source, Role.PLAIN, 0);
      }
    }
  }

  private void addExchanges(int thread, Action.Exchange exchange, Event source, boolean isFree) {
    Manner manner = exchange.manner();
    boolean matches = source.written() == exchange.expected();
    if (matches && isFree) {
      boolean mutex = manner == Manner.LOCK || manner == Manner.TRY_LOCK;
      addRead(
          thread, exchange, source, mutex ? Role.LOCK : Role.COMPARE_EXCHANGE, exchange.desired());
    }
    if (manner == Manner.WEAK || (!matches && manner != Manner.LOCK)) {
      addRead(thread, exchange, source, Role.FAILED_EXCHANGE, 0);
    }
  }

  private void addRead(int thread, Action.Access read, Event source, Role role, long written) {
    Action.@Nullable Exchange failed = role == Role.FAILED_EXCHANGE ? (Action.Exchange) read : null;
    Op op = failed != null || read instanceof Action.Read ? Op.R : Op.RMW;
    Event event =
        new Event(
            thread,
            state.positionOf(thread),
            op,
            role,
            op.fit((failed == null ? read.ordering() : failed.onFailure()).mode()),
            source.target(),
            written,
            false,
            source,
            read.span(),
            read.origin().folded());
    if (!memory.holdsBack(event)) {
      ThreadRun advanced =
          state
              .threads()
              .get(thread)
              .advanced(source.written(), source.undefined(), op == Op.RMW, op + source.id());
      add(
          Move.Kind.TURN,
          thread,
          event,
          memory.lines().placeOf(source),
          failed != null && failed.expected() == source.written(),
          state
              .with(thread, advanced)
              .plus(event, op == Op.R ? memory.after(event) : memory.after(event, source)));
    }
  }
}
