package rfx.play;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.play.Move.Kind;
import rfx.program.run.Action;
import rfx.program.run.Action.Exchange.Manner;

/** Works out the moves of one thread in a state. */
final class Turns {
  private final State state;
  private final Memory memory;
  private final int thread;
  private final ThreadRun running;
  private final List<Move> moves = new ArrayList<>();

  Turns(State state, int thread) {
    this.state = state;
    this.thread = thread;
    memory = state.memory();
    running = state.threads().get(thread);
  }

  List<Move> all() {
    Action next = running.next();
    if (next instanceof Action.Write write) {
      addWrites(write);
    } else if (next instanceof Action.Access read) {
      addReads(read);
    } else if (next instanceof Action.Fence fence) {
      Event event = state.fence(thread, Role.PLAIN, fence.ordering().mode(), null, next.span());
      if (!memory.holdsBack(event)) {
        add(Kind.TURN, event, 0, false, state.plus(event).with(thread, running.advanced()));
      }
    } else if (next instanceof Action.Choose choose) {
      for (int way = 0; way < Math.min(choose.count(), Simulator.MOST_WAYS); way++) {
        add(Kind.CHOICE, null, way, false, state.with(thread, running.answered(way, false)));
      }
    } else if (next instanceof Action.Free free) {
      add(Kind.FREE, null, 0, false, SilentSteps.free(state, thread, free));
    }
    if (memory instanceof StoreBuffers buffers && !buffers.buffered(thread).isEmpty()) {
      Event oldest = buffers.buffered(thread).get(0);
      add(Kind.DRAIN, oldest, 0, false, state.with(buffers.draining(oldest)));
    }
    return moves;
  }

  private void add(Kind kind, @Nullable Event event, int option, boolean spurious, State after) {
    moves.add(new Move(kind, state, thread, event, option, spurious, SilentSteps.after(after)));
  }

  private void addWrites(Action.Write write) {
    Role role = write.unlocks() ? Role.UNLOCK : Role.PLAIN;
    Event event = eventOf(write, Op.W, role, write.ordering().mode(), write.bits(), null);
    if (!memory.holdsBack(event)) {
      State advanced = state.with(thread, running.advanced());
      for (Event place : memory.places(thread, event.target())) {
        State after = advanced.plus(event, memory.after(event, place));
        add(Kind.TURN, event, memory.lines().placeOf(place), false, after);
      }
    }
  }

  private void addReads(Action.Access read) {
    Location location = state.locationOf(read.target());
    Mode mode = read.ordering().mode();
    for (Event source : memory.readable(thread, location)) {
      boolean isFree = memory.places(thread, location).contains(source);
      if (read instanceof Action.Update update && isFree) {
        Role role =
            switch (update.operator()) {
              case REPLACE -> Role.SWAP;
              case ADD, SUBTRACT -> Role.FETCH_ADD;
              default -> Role.PLAIN;
            };
        addRead(eventOf(read, Op.RMW, role, mode, update.after(source.written()), source), false);
      } else if (read instanceof Action.Exchange exchange) {
        addExchanges(exchange, source, isFree);
      } else if (read instanceof Action.Read) {
        addRead(eventOf(read, Op.R, Role.PLAIN, mode, 0, source), false);
      }
    }
  }

  private void addExchanges(Action.Exchange exchange, Event source, boolean isFree) {
    Manner manner = exchange.manner();
    boolean matches = source.written() == exchange.expected();
    if (matches && isFree) {
      Role role =
          manner == Manner.LOCK || manner == Manner.TRY_LOCK ? Role.LOCK : Role.COMPARE_EXCHANGE;
      Mode mode = exchange.ordering().mode();
      addRead(eventOf(exchange, Op.RMW, role, mode, exchange.desired(), source), false);
    }
    if (manner == Manner.WEAK || (!matches && manner != Manner.LOCK)) {
      Mode mode = exchange.onFailure().mode();
      addRead(eventOf(exchange, Op.R, Role.FAILED_EXCHANGE, mode, 0, source), matches);
    }
  }

  private void addRead(Event read, boolean spurious) {
    if (!memory.holdsBack(read)) {
      Event source = read.writer();
      boolean updates = read.op() == Op.RMW;
      ThreadRun advanced =
          running.advanced(source.written(), source.undefined(), updates, read.op() + source.id());
      State after =
          state
              .with(thread, advanced)
              .plus(read, updates ? memory.after(read, source) : memory.after(read));
      add(Kind.TURN, read, memory.lines().placeOf(source), spurious, after);
    }
  }

  private Event eventOf(
      Action.Access access, Op op, Role role, Mode mode, long written, @Nullable Event source) {
    return new Event(
        thread,
        state.positionOf(thread),
        op,
        role,
        source == null ? mode : op.fit(mode),
        source == null ? state.locationOf(access.target()) : source.target(),
        written,
        access instanceof Action.Write write && write.undefined(),
        source,
        access.span(),
        access.origin().folded());
  }
}
