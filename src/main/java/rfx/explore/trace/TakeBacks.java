package rfx.explore.trace;

import java.util.Set;
import rfx.check.online.Event;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;

/**
 * Rounds that add to a counter and take it back. They are left out for as long as no access could
 * tell that the {@link Counter} is off. Then any execution with such rounds is one without them
 * once they are erased, and has no more order than before: the RMWs around them close up.
 *
 * <p>Whatever is learnt starts the exploration again at once, since a thread that is left waiting
 * is a hang only if nobody could have seen it try.
 */
final class TakeBacks {
  private final Trace trace;
  private final Discoveries discoveries;
  private final boolean wanted;

  TakeBacks(Trace trace, Discoveries discoveries) {
    this.trace = trace;
    this.discoveries = discoveries;
    wanted =
        trace.pruning.isCoherent() && trace.at(0).state.isInWholeProgram() && !trace.hasOwnChecks;
  }

  /** Comes before a thread's read is given the option of some bits. */
  void beforeRead(int thread, Node node, long bits) {
    Counter counter = node.cell.counter;
    if (counter == null) {
      return;
    }
    requireKnown(node.cell, counter, bits);
    long amount = Attempts.amountOf(node.action);
    if (!counter.failuresOf(node).isEmpty() && !counter.amounts.contains(amount)) {
      throw learn(new Knowledge.TakenBack(node.cell.address, amount));
    }
    if ((node.mode == Mode.NA || counter.canTell(node, bits)) && !isAlone(thread)) {
      throw learn(new Knowledge.Noticed(node.cell.address));
    }
  }

  /** Looks for the first sign of a counter, in what follows a read of some bits. */
  void afterRead(Node node, long bits, Node next) {
    if (next.cell == node.cell
        && wanted
        && node.cell.counter == null
        && !next.endsNoRound
        && Attempts.takesBack(next.action, node.action)) {
      if (trace.behaviours.knowledge.allowsTakeBacks(node.cell.address)
          && new Attempts(Set.of(), Set.of(bits, node.written(bits))).mayFail(node.state, bits)) {
        throw learn(new Knowledge.TakenBack(node.cell.address, Attempts.amountOf(node.action)));
      }
      next.endsNoRound = true;
    }
  }

  /** A store would lose what a round has added, and the round would still take it back. */
  void afterWrite(Event write) {
    Note note = trace.note(write);
    Cell cell = note.node().cell;
    if (cell.counter == null || write.role() == Role.FREE) {
      return;
    }
    if (write.op() == Op.W && !isAlone(write.thread())) {
      throw learn(new Knowledge.Noticed(cell.address));
    }
    requireKnown(cell, cell.counter, note.written);
  }

  private void requireKnown(Cell cell, Counter counter, long bits) {
    if (counter.isTooLarge()) {
      throw learn(new Knowledge.Noticed(cell.address));
    }
    if (!counter.values.contains(bits)) {
      throw learn(new Knowledge.Counted(cell.address, bits));
    }
  }

  /** Whether all other threads have ended before what a thread does next. */
  private boolean isAlone(int thread) {
    for (int other = 0; other < trace.threads(); other++) {
      Event last = trace.graph.lastOf(other);
      if (other != thread
          && !(last.role() == Role.END && trace.graph.lastOf(thread).hasSeen(last))) {
        return false;
      }
    }
    return true;
  }

  private Restart learn(Knowledge.Entry entry) {
    discoveries.need(entry);
    return Restart.withSameRules();
  }
}
