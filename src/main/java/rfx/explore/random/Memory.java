package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.model.Sync;
import rfx.program.run.Action;

/**
 * Gives each read a writer and each write a place in mo, at random among those that a {@link
 * Discipline} allows. As in Algorithm 5, a write is hidden once a later one, or a read of that,
 * happens before the reader. Since mo is settled as the writes come, old ones can be forgotten.
 */
final class Memory {
  private final Discipline discipline;
  private final Chance chance;

  /** What the sc fences so far have had in view, and that together with the sc writes. */
  private int[] fences = Clocks.ZERO;

  private int[] seqCst = Clocks.ZERO;

  Memory(Discipline discipline, Chance chance) {
    this.discipline = discipline;
    this.chance = chance;
  }

  /** A write that a thread's access may read without replacing it. */
  Write pick(Observer reader, Cell cell, Action.Access access) {
    Write write = cell.last;
    int depth = write.earlier == null || discipline.fresh() ? 0 : chance.staleness();
    if (depth == 0) {
      return write;
    }
    boolean ordered = discipline.ordersSeqCst() && access.mode(Op.R) == Mode.SC;
    long earliest = discipline.timed() ? earliest(reader, access, Op.R) : NONE;
    for (; depth > 0 && write.earlier != null; depth--) {
      if (hides(write, reader)
          || (ordered && (write.seqCst || write.isInViewOf(fences)))
          || write.time <= earliest) {
        break;
      }
      write = write.earlier;
    }
    return write;
  }

  private boolean hides(Write write, Observer thread) {
    return discipline.coherent() && write.isInViewOf(thread.clock);
  }

  /** Whether a write of some mode can come straight after one that its thread may read. */
  boolean hasRoomAfter(Write write, Mode mode) {
    return !write.claimed && (write.later == null || !mustBeLast(mode));
  }

  private boolean mustBeLast(Mode mode) {
    return discipline.appends() || (discipline.ordersSeqCst() && mode == Mode.SC);
  }

  private static long earliest(Observer thread, Action.Access access, Op op) {
    return thread.timing.earliest(
        op, access.mode(op), access.role(op), access.origin().address().latest());
  }

  /** The read of a load, of a failed compare-exchange, or of an RMW. */
  void read(Observer reader, Cell cell, Action.Access access, Op op, Write source) {
    Mode mode = access.mode(op);
    if (op == Op.R && !source.isInViewOf(reader.clock)) {
      source.addReader(reader.thread, reader.event);
    }
    if (discipline.sync() == Sync.EVERY_RF || mode.acquires()) {
      reader.clock = Clocks.join(reader.clock, source.released);
    } else if (mode != Mode.NA) {
      reader.pending = Clocks.join(reader.pending, source.released);
    }
    if (discipline.timed() && op == Op.R) {
      boolean forwarded = source.thread == reader.thread && !source.updates;
      long time =
          Math.max(
              earliest(reader, access, op),
              forwarded ? Math.min(source.time, reader.timing.lastRead()) : source.time);
      cell.readUntil = Math.max(cell.readUntil, time);
      reader.timing.add(reader.position, op, mode, access.role(op), time);
    }
  }

  /** Adds a store. */
  void write(Observer writer, Cell cell, Action.Write store) {
    Mode mode = store.mode(Op.W);
    Write write = new Write(writer.event, writer.thread, store.bits(), store.undefined());
    if (mode == Mode.NA && discipline.races()) {
      cell.replaceAll(write);
      return;
    }
    Write before = cell.last;
    int depth =
        before.earlier == null || store.unlocks() || mustBeLast(mode) ? 0 : chance.overtaking();
    for (Write each = before; depth > 0 && each.earlier != null && !hides(each, writer); depth--) {
      each = each.earlier;
      before = each.claimed && discipline.coherent() ? before : each;
    }
    add(writer, cell, store, Op.W, before, write);
  }

  /** Adds the write of an RMW, after its {@link #read}. */
  void update(Observer writer, Cell cell, Action.Access access, Write source, long bits) {
    Write write = new Write(writer.event, writer.thread, bits, false);
    write.updates = true;
    source.claimed = true;
    write.released = source.released;
    // Without coherence there is no mo, and the list only says which write is taken for the last.
    Write before = discipline.coherent() || chance.below(2) == 0 ? source : cell.last;
    add(writer, cell, access, Op.RMW, before, write);
  }

  private void add(
      Observer writer, Cell cell, Action.Access access, Op op, Write before, Write write) {
    Mode mode = access.mode(op);
    boolean knowsItAll = discipline.sync() == Sync.EVERY_RF || (mode.acquires() && mode.releases());
    write.released =
        Clocks.union(released(writer, cell, mode), knowsItAll ? Clocks.ZERO : write.released);
    if (discipline.ordersSeqCst() && mode == Mode.SC) {
      write.seqCst = true;
      seqCst = Clocks.withRoom(seqCst, writer.thread);
      Clocks.tick(seqCst, writer.thread, write.number);
    }
    if (discipline.timed()) {
      long free = Math.max(Math.max(before.time, cell.readUntil), write.number) + 1;
      write.time = Math.max(free, earliest(writer, access, op)) + chance.delay();
      writer.timing.add(writer.position, op, mode, access.role(op), write.time);
    }
    cell.insertAfter(before, write);
  }

  private int[] released(Observer writer, Cell cell, Mode mode) {
    Sync sync = discipline.sync();
    if (sync == Sync.NEVER || (sync.readsModes() && mode == Mode.NA)) {
      return Clocks.ZERO;
    }
    if (sync.readsModes() && !mode.releases()) {
      return sync == Sync.THREAD_SEQUENCES
          ? Clocks.union(writer.fenced, cell.releaseOf(writer))
          : writer.fenced;
    }
    int[] clock = writer.clock.clone();
    if (sync == Sync.THREAD_SEQUENCES) {
      cell.noteRelease(writer, clock);
    }
    return clock;
  }

  void fence(Observer thread, Mode mode, Role role) {
    if (mode.acquires()) {
      thread.clock = Clocks.join(thread.clock, thread.pending);
    }
    if (mode == Mode.SC && discipline.chainsFences()) {
      thread.clock = Clocks.join(thread.clock, fences);
      fences = Clocks.join(fences, thread.clock);
    } else if (mode == Mode.SC && discipline.ordersSeqCst()) {
      thread.clock = Clocks.joinViews(Clocks.joinViews(thread.clock, fences), seqCst);
      fences = Clocks.joinViews(fences, thread.clock);
    }
    if (mode.releases()) {
      thread.fenced = thread.clock.clone();
    }
    if (discipline.timed()) {
      long time = thread.timing.earliest(Op.F, mode, role, NONE);
      thread.timing.add(thread.position, Op.F, mode, role, time);
    }
  }
}
