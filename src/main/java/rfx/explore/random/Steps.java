package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.explore.Finding;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Misuse;

/** Makes the events of a random run, and notices races and misuses of memory. */
final class Steps {
  private final Discipline discipline;
  private final Chance chance;
  private final Memory memory;
  private final Heap heap;

  private final @Nullable Recording recording;
  private int events;
  private @Nullable Mishap mishap;

  /** Under a filter, a race counts only once the run has ended in a state that passes it. */
  private final boolean filtered;

  private @Nullable Mishap heldRace;

  Steps(
      Discipline discipline,
      Chance chance,
      Heap heap,
      @Nullable Recording recording,
      boolean filtered) {
    this.discipline = discipline;
    this.chance = chance;
    this.heap = heap;
    this.filtered = filtered;

    this.recording = recording;
    memory = new Memory(discipline, chance);
  }

  int events() {
    return events;
  }

  /** What has ended the run, if anything has. */
  @Nullable Mishap mishap() {
    return mishap;
  }

  void fail(Mishap first) {
    mishap = mishap == null ? first : mishap;
  }

  /** Fails by the race that was held back, and gives false if there is none. */
  boolean failByHeldRace() {
    if (heldRace != null) {
      fail(heldRace);
    }
    return heldRace != null;
  }

  void misuse(Strand thread, String what) {
    misuse(thread, what, Span.LIBRARY);
  }

  /** An event that is NONE is left out. */
  private void misuse(Strand thread, String what, Span related, int... events) {
    Action.Failure failure = new Action.Failure(thread.state.next().span(), true, what, related);
    fail(
        Mishap.of(
            thread, failure, IntStream.of(events).filter(each -> each != NONE).boxed().toList()));
  }

  /**
   * Numbers a thread's next event. The source is that of the write or the event that it follows.
   */
  private int begin(
      Strand thread, Op op, Mode mode, Role role, @Nullable Cell cell, int source, long bits) {
    int event = events++;
    if (!thread.ended) { // Its place may be another's by then.
      thread.observer.begin(event, thread.state.events());
    }
    if (recording != null) {
      recording.add(thread, op, mode, role, cell, source, bits);
    }
    return event;
  }

  void advance(Strand thread, long answer, boolean undefined, boolean replaced) {
    heap.nowRunning(thread.place(), thread.lastEvent() + 1);
    thread.state.advance(answer, undefined, replaced);
  }

  /** A fence, or an end of a spawn or a join with the event that it follows. */
  int fence(Strand thread, Mode mode, Role role, int link) {
    int event = begin(thread, Op.F, mode, role, null, link, 0);
    if (role != Role.START && role != Role.END) {
      memory.fence(thread.observer, mode, role);
      thread.rounds.add(thread.state.events(), event, null, 0, false);
    }
    return event;
  }

  /** Makes an access, unless the thread must wait for another value. */
  void access(Strand thread, Action.Access access) {
    Cell cell = cellOf(thread, access);
    if (cell == null) {
      return;
    }
    if (access instanceof Action.Write store) {
      begin(thread, Op.W, store.mode(Op.W), store.role(Op.W), cell, NONE, store.bits());
      memory.write(thread.observer, cell, store);
      finish(thread, store, Op.W, cell, store.bits(), false);
      return;
    }
    boolean locks = locks(access);
    Write source = locks ? cell.last : memory.pick(thread.observer, cell, access);
    if (source != cell.last
        && (thread.state.wouldBeDropped(source.bits)
            || (canReplace(access, source) && !memory.hasRoomAfter(source, access.mode(Op.RMW))))) {
      source = cell.last;
    }
    boolean replaces = canReplace(access, source);
    thread.assuming = !source.undefined && !locks && thread.state.wouldBeDropped(source.bits);
    if (thread.assuming || (locks && !replaces && !source.undefined)) {
      thread.watched = List.of(new Rounds.Met(NONE, cell, source.bits, true));
      thread.wait = null;
      return;
    }
    boolean weak =
        access instanceof Action.Exchange exchange
            && exchange.manner() == Action.Exchange.Manner.WEAK;
    read(
        thread, access, cell, source, replaces && !(weak && chance.takesLiberty()) ? Op.RMW : Op.R);
  }

  private static boolean locks(Action.Access access) {
    return access instanceof Action.Exchange exchange
        && exchange.manner() == Action.Exchange.Manner.LOCK;
  }

  private static boolean canReplace(Action.Access access, Write source) {
    return !source.undefined
        && (access instanceof Action.Update
            || (access instanceof Action.Exchange exchange && exchange.expected() == source.bits));
  }

  private void read(Strand thread, Action.Access access, Cell cell, Write source, Op op) {
    long bits =
        op == Op.R
            ? source.bits
            : access instanceof Action.Update update
                ? update.after(source.bits)
                : ((Action.Exchange) access).desired();
    begin(thread, op, access.mode(op), access.role(op), cell, source.number, bits);
    memory.read(thread.observer, cell, access, op, source);
    if (op == Op.RMW) {
      memory.update(thread.observer, cell, access, source, bits);
    }
    finish(thread, access, op, cell, source.bits, source.undefined);
  }

  private void finish(
      Strand thread, Action.Access access, Op op, Cell cell, long met, boolean undefined) {
    int event = thread.lastEvent();
    SharedObject object = cell.object;
    thread.rounds.add(thread.state.events(), event, cell, met, op.reads() && !locks(access));
    String verb = op == Op.R ? "reads" : "writes";
    boolean plain = access.mode(op) == Mode.NA;
    int rival = discipline.races() ? cell.access(thread.observer, op.writes(), plain) : NONE;
    if (rival != NONE && filtered && heldRace == null) {
      heldRace = new Mishap(Finding.Kind.RACE, List.of(), List.of(rival, event), null);
    }
    if (object.end != null) {
      int free =
          cell.last.undefined && cell.last.number != NONE ? cell.last.number : object.endEvent;
      misuse(thread, Misuse.afterItsEnd(verb, object.block, object.end), object.end, event, free);
    } else if (rival != NONE && !filtered) {
      fail(new Mishap(Finding.Kind.RACE, List.of(), List.of(rival, event), null));
    } else if (discipline.races()
        && object.maker != NONE
        && !Clocks.happensBefore(thread.observer.clock, object.maker, object.bornAt)) {
      misuse(thread, Misuse.beforeItsStart(verb, object.block), object.block.span(), event);
    } else {
      advance(thread, op.reads() ? met : 0, undefined, op == Op.RMW);
      if (undefined
          && thread.state.next() instanceof Action.Failure failure
          && failure.uninitialised()) {
        fail(Mishap.of(thread, failure, List.of(event)));
      }
    }
  }

  /** Null if the access is invalid, which ends the run. */
  private @Nullable Cell cellOf(Strand thread, Action.Access access) {
    long address = access.target().address();
    SharedObject object = heap.reach(address);
    if (object != null && object.block.holds(address, access.target().type().size())) {
      return object.cellOf(access);
    }
    String verb = access instanceof Action.Read ? "reads" : "writes";
    misuse(
        thread,
        object != null
            ? Misuse.outside(verb, object.block, address)
            : heap.wasGiven(address) ? longDead(verb) : Misuse.wild(verb, address));
    return null;
  }

  private static String longDead(String verb) {
    return "this " + verb + " an object whose life ended long ago";
  }

  /** A free is a plain write to each location that the object has so far. */
  void free(Strand thread, Action.Free free) {
    SharedObject object = heap.reach(free.address());
    String wrong =
        object != null
            ? Misuse.wrongFree(free.how(), object.block)
            : heap.wasGiven(free.address()) ? longDead("frees") : Misuse.NEVER_ALLOCATED;
    if (object == null || wrong != null) {
      misuse(thread, String.valueOf(wrong));
      return;
    }
    if (object.end != null) {
      misuse(
          thread,
          Misuse.afterItsEnd("frees", object.block, object.end),
          object.end,
          object.endEvent);
      return;
    }
    object.end = free.span();
    heap.bury(object);
    for (Cell cell : object.takeCells()) {
      int event = begin(thread, Op.W, Mode.NA, Role.FREE, cell, NONE, 0);
      cell.replaceAll(new Write(event, thread.place(), 0, true));
      object.endEvent = object.endEvent == NONE ? event : object.endEvent;
      int rival = discipline.races() ? cell.access(thread.observer, true, true) : NONE;
      if (rival != NONE) {
        fail(new Mishap(Finding.Kind.MEMORY, List.of(), List.of(rival, event), null));
        return;
      }
    }
    thread.rounds.add(thread.state.events(), NONE, null, 0, false);
    advance(thread, 0, false, false);
  }
}
