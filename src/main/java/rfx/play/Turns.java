package rfx.play;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
    Event event = eventOf(write, Op.W, write.bits(), null);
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
    for (Event source : memory.readable(thread, location)) {
      boolean isFree = memory.places(thread, location).contains(source);
      if (read instanceof Action.Update update && isFree) {
        addRead(eventOf(read, Op.RMW, update.after(source.written()), source), false);
      } else if (read instanceof Action.Exchange exchange) {
        boolean matches = source.written() == exchange.expected();
        if (matches && isFree) {
          addRead(eventOf(read, Op.RMW, exchange.desired(), source), false);
        }
        if (exchange.manner() == Manner.WEAK || (!matches && exchange.manner() != Manner.LOCK)) {
          addRead(eventOf(read, Op.R, 0, source), matches);
        }
      } else if (read instanceof Action.Read) {
        addRead(eventOf(read, Op.R, 0, source), false);
      }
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

  private Event eventOf(Action.Access access, Op op, long written, @Nullable Event source) {
    return new Event(
        thread,
        state.positionOf(thread),
        op,
        access.role(op),
        access.mode(op),
        source == null ? state.locationOf(access.target()) : source.target(),
        written,
        access instanceof Action.Write write && write.undefined(),
        source,
        access.span(),
        access.origin().folded());
  }
}
