package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import rfx.check.online.Event;
import rfx.check.online.Location;
import rfx.check.online.Pruning;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Taint;

/**
 * Finds load-buffering races (Moiseenko et al., OOPSLA 2022): a read leads along po and rf to a
 * write of its location that neither depends on it nor happens after it. The read could have taken
 * that write, so it is contested, and its thread may run past it. A program without such a race has
 * no cycle of po and rf.
 */
final class Reorderings {
  private final Trace trace;
  private final Contests contests;
  private final Discoveries discoveries;
  private final Knowledge knowledge;

  private final BitSet reached = new BitSet();

  /** The loads that only a dependency keeps from such a write. */
  final Set<Span> held = new HashSet<>();

  Reorderings(Trace trace, Contests contests, Discoveries discoveries) {
    this.trace = trace;
    this.contests = contests;
    this.discoveries = discoveries;
    knowledge = trace.behaviours.knowledge;
  }

  void afterWrite(Event write) {
    Note note = trace.note(write);
    if (!knowledge.buffersLoads || note.undefined) {
      return;
    }
    if (note.node().kind == Node.Kind.EXCHANGE) {
      afterExchange(write, note.node());
    }
    Location location = write.location();
    for (int user = 0; user < location.userCount(); user++) {
      Event other = location.lastAccessOfUser(user);
      for (; !write.hasSeen(other) && !buildsOn(write, other); other = other.previousHere()) {
        if (other.op().reads()
            && write.follows(other)
            && !(other.op().writes() && location.hasOneChain())) {
          consider(other, write.thread(), note.node(), write.source());
        }
      }
    }
  }

  /**
   * Whether a write's thread has read another thread's write. By coherence, no earlier read of that
   * thread can then see it. What is merely known of mo will not do: it may rest on what such a read
   * has read.
   */
  private static boolean buildsOn(Event write, Event access) {
    return access.op().writes()
        && (write.descendsFrom(access) || write.previousHere().written().descendsFrom(access));
  }

  /**
   * An RMW is about to run that could have replaced what an earlier one did, and come before it.
   */
  void beforeClaim(int thread, Node node, Event claimant) {
    if (knowledge.buffersLoads) {
      consider(claimant, thread, node, NOTHING);
    }
  }

  /**
   * A compare-exchange whose result is not looked at could fail on another value, and its thread go
   * on regardless. It may then no longer order the very write that has that value.
   */
  private void afterExchange(Event exchange, Node node) {
    Taint data = originOf(node).data();
    if (data.isEmpty() || decidesAtOnce(exchange)) {
      return;
    }
    data.without(node.control)
        .forEach(position -> reorder(trace.eventAt(exchange.thread(), position)));
  }

  /** Likewise, with another value the store of its own that a thread reads could go elsewhere. */
  void afterAccess(Event access) {
    if (!knowledge.buffersLoads || access.source().thread() != access.thread()) {
      return;
    }
    Taint earlier = originOf(trace.note(access.source()).node()).address();
    Action.Origin origin = originOf(trace.note(access).node());
    if (earlier.isEmpty() || earlier == origin.address()) {
      return;
    }
    for (int position : earlier.without(origin.control())) {
      Event read = trace.eventAt(access.thread(), position);
      if (!isHeldBackBy(read, origin)) {
        reorder(read);
      }
    }
  }

  /**
   * Whether dependencies within its thread lead from a read to an access, whatever the values are.
   */
  private boolean isHeldBackBy(Event read, Action.Origin access) {
    reached.clear();
    reach(read.thread(), access.address(), read);
    reach(read.thread(), access.control(), read);
    for (int id = reached.length() - 1;
        id > read.id() && !reached.get(read.id());
        id = reached.previousSetBit(id - 1)) {
      reach(read.thread(), originOf(trace.note(trace.graph.event(id)).node()).address(), read);
    }
    return reached.get(read.id());
  }

  /** A plain read of a later write is a race, which in a whole program is a finding of its own. */
  private void reorder(Event read) {
    Note note = trace.note(read);
    if ((read.mode() == Mode.NA && note.node().state.isInWholeProgram()) || runsAlone(read)) {
      return;
    }
    contests.add(read);
    if (!note.node().reordered) {
      discoveries.need(new Knowledge.Reordered(note.node().span));
    }
  }

  /** Whether every other thread is joined before a read, or started after it. */
  private boolean runsAlone(Event read) {
    for (int thread = 0; thread < trace.threads(); thread++) {
      Event last = trace.graph.lastOf(thread);
      if (thread != read.thread()
          && (last == NOTHING
              || !(trace.graph.eventOf(thread, 0).hasSeen(read)
                  || (last.role() == Role.END && read.hasSeen(last))))) {
        return false;
      }
    }
    return true;
  }

  private void consider(Event read, int thread, Node write, Event source) {
    Note note = trace.note(read);
    Node reader = note.node();
    boolean mayContest = knowledge.reordersAny() && !contests.isAnswered(read);
    boolean isNews = !reader.reordered && leadsOnInItsThread(read, thread);
    if (!mayContest && !isNews) {
      return;
    }
    if (dependsOn(thread, write, source, read)) {
      if (isNews && read.op() == Op.R && read.mode() != Mode.NA) {
        held.add(reader.span);
      }
      return;
    }
    if (mayContest) {
      contests.add(read);
    }
    if (isNews && !decidesAtOnce(read)) {
      discoveries.need(new Knowledge.Reordered(reader.action.span()));
    }
  }

  /**
   * Running past a read is of no use if only its own write, and nothing after it, leads to a
   * thread.
   */
  private boolean leadsOnInItsThread(Event read, int thread) {
    return read.index() + 1 < trace.graph.lengthOf(read.thread())
        && trace.graph.lastOf(thread).follows(trace.graph.eventOf(read.thread(), read.index() + 1));
  }

  /** The values that a read may guess. */
  long[] valuesFor(Event read) {
    long address = trace.addressOf(read);
    if (!knowledge.listsValuesOf(address)) {
      discoveries.need(new Knowledge.Guessed(address));
    }
    return knowledge.valuesOf(address);
  }

  /** Notes the values written so far, unless they may rest on a guess that has not come true. */
  void listValues() {
    if (!knowledge.listsAnyValues() || trace.openReads.restsOnGuess()) {
      return;
    }
    boolean scouting = trace.openReads.hasGuess(Note.Guess.SCOUTING);
    for (int id = 0; id < trace.graph.size(); id++) {
      Event write = trace.graph.event(id);
      if (write.op().writes()
          && !trace.note(write).undefined
          && !trace.note(write).writtenIsUnknown) {
        long address = trace.addressOf(write);
        long bits = trace.written(write);
        if (!write.isInit()
            && knowledge.listsValuesOf(address)
            && !knowledge.isWritten(address, bits)) {
          discoveries.need(
              scouting
                  ? new Knowledge.Scouted(address, bits)
                  : new Knowledge.Written(address, bits));
        }
      }
    }
  }

  /** Whether dependencies and rf lead from a read to an action, or to the write that it reads. */
  private boolean dependsOn(int thread, Node node, Event source, Event read) {
    reached.clear();
    reach(thread, node, source, read);
    reach(thread, originOf(node).data(), read);
    for (int id = reached.length() - 1;
        id > read.id() && !reached.get(read.id());
        id = reached.previousSetBit(id - 1)) {
      Event event = trace.graph.event(id);
      reach(event.thread(), trace.note(event).node(), event.source(), read);
    }
    return reached.get(read.id());
  }

  private void reach(int thread, Node node, Event source, Event read) {
    if (!source.isInit() && source.follows(read) && !mayVanish(source, thread, read)) {
      Node writer = trace.note(source).node();
      // A processor may hand what a swap writes to its own thread before the swap has read.
      if (trace.pruning.cycles() == Pruning.Cycles.WITH_FORWARDED_SWAPS
          && source.thread() == thread
          && !writer.computesFromOld()) {
        reach(thread, writer, NOTHING, read);
      } else {
        reached.set(source.id());
      }
      // Data counts only on the way to a reader: a compare-exchange reads even if it then fails.
      reach(source.thread(), originOf(writer).data(), read);
    }
    reach(thread, originOf(node).address(), read);
    reach(thread, originOf(node).control(), read);
  }

  /** The two cases above: a dependency through such a write need not hold for other values. */
  private boolean mayVanish(Event write, int reader, Event read) {
    Node node = trace.note(write).node();
    Action.Origin origin = originOf(node);
    return write != read
        && ((reader == write.thread() && !origin.address().isEmpty())
            || (node.kind == Node.Kind.EXCHANGE
                && !origin.data().isEmpty()
                && !decidesAtOnce(write)));
  }

  private static Action.Origin originOf(Node node) {
    return ((Action.Event) node.action).origin();
  }

  private void reach(int thread, Taint taint, Event read) {
    for (Taint rest = taint;
        !rest.isEmpty() && trace.eventAt(thread, rest.latest()).follows(read);
        rest = rest.earlier()) {
      reached.set(trace.eventAt(thread, rest.latest()).id());
    }
  }

  /** Whether a read's thread branches on it before it does anything else. */
  private boolean decidesAtOnce(Event read) {
    Node node = trace.note(read).node();
    return trace
        .behaviours
        .after(node, trace.read(read), trace.openReads.readsUndefined(read), read.op().writes())
        .control
        .dependsOn(node.position);
  }
}
