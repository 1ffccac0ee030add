package rfx.explore.trace;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import rfx.check.online.Event;
import rfx.check.online.Location;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Address;
import rfx.program.run.Action;

/**
 * Threads that one parent starts in a row, with the same code and arguments. Swapping two of them
 * turns an execution into another, so only one of each such family is explored, and counted for
 * all.
 *
 * <p>Until a twin does something that others can see, its reads say all about it. The twins are
 * kept in the order of those: where two have read the same so far, the younger takes no older write
 * than the elder did. If the program turns out to tell twins apart, the exploration starts again
 * without any.
 */
final class Twins {
  private static final int LONGEST_ROW = 10_000;

  private final Trace trace;
  private final Discoveries discoveries;
  private final boolean wanted;

  /** By thread: whether it is a twin of the one before it, and its join if it has been joined. */
  private final BitSet younger = new BitSet();

  private Event[] joins = {};

  Twins(Trace trace, Discoveries discoveries) {
    this.trace = trace;
    this.discoveries = discoveries;
    wanted = trace.behaviours.knowledge.allowsTwins() && trace.pruning.isCoherent();
  }

  void added(Event event, Node node) {
    if (wanted && event.role() == Role.START) {
      younger.set(event.thread(), followsItsTwin(event, node));
    } else if (wanted && event.role() == Role.JOIN) {
      int joined = event.link().thread();
      joins = joined < joins.length ? joins : Arrays.copyOf(joins, 2 * joined + 2);
      joins[joined] = event;
    }
  }

  private boolean followsItsTwin(Event start, Node spawn) {
    Event before = start.link().previous();
    while (before.mode() == Mode.NA) {
      before = before.previous();
    }
    return before.role() == Role.SPAWN
        && spawnOf(start.thread() - 1) == before
        && spawn.state.spawnsLike(trace.note(before).node().state);
  }

  private Event spawnOf(int thread) {
    return trace.graph.lengthOf(thread) == 0
        ? Event.NOTHING
        : trace.graph.eventOf(thread, 0).link();
  }

  private boolean isYounger(int thread) {
    return thread < trace.threads() && younger.get(thread);
  }

  /** Takes away the options of a read that would put its thread ahead of its elder. */
  void keepInOrder(int thread, Options options) {
    if (!isUnseenTwin(thread) || isOwn(trace.at(thread), thread)) {
      return;
    }
    int length = trace.graph.lengthOf(thread);
    if (isYounger(thread) && agreeUpTo(thread) >= length) {
      long least =
          trace.graph.lengthOf(thread - 1) == length
              ? Long.MAX_VALUE
              : rankOf(trace.graph.eventOf(thread - 1, length));
      options.keep(option -> rankOf(options.source(option), options.replaces(option)) >= least);
    }
    // The writes that it could wait for may turn up only in the executions that are left out.
    options.mustWait |= options.confirmed == Event.NOTHING;
  }

  /** A free choice would make a twin differ in more than its reads. */
  void beforeChoice(int thread) {
    if (isUnseenTwin(thread)) {
      giveUp();
    }
  }

  private boolean isUnseenTwin(int thread) {
    if (!isYounger(thread) && !isYounger(thread + 1)) {
      return false;
    }
    for (int index = 0; index < trace.graph.lengthOf(thread); index++) {
      if (canBeSeen(trace.graph.eventOf(thread, index))) {
        return false;
      }
    }
    return true;
  }

  private boolean canBeSeen(Event event) {
    return event.op() == Op.F
        ? event.role().ordersThreads() && event.role() != Role.START
        : event.op().writes() && !isOwn(trace.note(event).node(), event.thread());
  }

  /** Whether it loads or stores an object of its thread's own, which no other can have heard of. */
  private static boolean isOwn(Node node, int thread) {
    return (node.kind == Node.Kind.READ || node.kind == Node.Kind.WRITE)
        && Address.thread(node.cell.address) == thread;
  }

  private static long rankOf(Event source, boolean replaces) {
    return 2L * source.id() + (replaces ? 0 : 1);
  }

  private static long rankOf(Event read) {
    return rankOf(read.source(), read.op().writes());
  }

  /**
   * The index of the first event at which a twin differs from its elder, or which only one has; the
   * largest int if they are alike for as long as they are unseen.
   */
  private int agreeUpTo(int thread) {
    int common = Math.min(trace.graph.lengthOf(thread), trace.graph.lengthOf(thread - 1));
    for (int index = 0; index < common; index++) {
      Event own = trace.graph.eventOf(thread, index);
      if (own.op().reads()
          && !isOwn(trace.note(own).node(), thread)
          && rankOf(own) != rankOf(trace.graph.eventOf(thread - 1, index))) {
        return index;
      }
      if (canBeSeen(own)) {
        return Integer.MAX_VALUE;
      }
    }
    return trace.at(thread).position == trace.at(thread - 1).position ? Integer.MAX_VALUE : common;
  }

  /** How many executions the trace stands for, up to the largest long. */
  long familySize() {
    long size = 1;
    int twins = 1;
    int alike = 1;
    for (int thread = 1; thread < trace.threads() && !younger.isEmpty(); thread++) {
      twins = isYounger(thread) ? twins + 1 : 1;
      alike = isYounger(thread) && agreeUpTo(thread) == Integer.MAX_VALUE ? alike + 1 : 1;
      if (size > Long.MAX_VALUE / twins) {
        return Long.MAX_VALUE;
      }
      size = size * twins / alike;
    }
    return size;
  }

  /** For a trace in which no thread can move. */
  void requireAlike(boolean hasChosenAnOrder) {
    for (int second = younger.nextSetBit(0); second != NONE && second < trace.threads(); ) {
      int end = Math.min(younger.nextClearBit(second), trace.threads());
      if (hasChosenAnOrder || !areAlike(second - 1, end) || !areJoinedAlike(second - 1, end)) {
        giveUp();
      }
      second = younger.nextSetBit(end);
    }
  }

  private void giveUp() {
    discoveries.need(Knowledge.Unlike.THREADS);
  }

  private boolean areAlike(int first, int end) {
    Action.End result = null;
    boolean allEnded = true;
    for (int thread = 0; thread < trace.threads(); thread++) {
      Node node = trace.at(thread);
      boolean twin = thread >= first && thread < end;
      if (node.ordersAddresses || (twin && node.knowsItsId)) {
        return false;
      }
      if (twin && node.action instanceof Action.End own) {
        if (result != null
            && (result.result() != own.result() || result.undefined() != own.undefined())) {
          return false;
        }
        result = own;
      }
      allEnded &= !twin || node.kind == Node.Kind.END;
    }
    for (Event event = spawnOf(end - 1); event != spawnOf(first); event = event.previous()) {
      if (event.op() != Op.F && event.location().userCount() > 1) {
        return false;
      }
    }
    return allEnded || areDetachedAlike(first, end);
  }

  private boolean areDetachedAlike(int first, int end) {
    int count = 0;
    for (int thread = 0; thread < trace.threads(); thread++) {
      for (int detached : trace.at(thread).detached()) {
        count += detached >= first && detached < end ? 1 : 0;
      }
    }
    return count == 0 || count == end - first;
  }

  /** Whether nobody joins them, or one thread does with nothing in between. */
  private boolean areJoinedAlike(int first, int end) {
    Event earliest = Event.NOTHING;
    Action.End result = null;
    for (int twin = first; twin < end; twin++) {
      result = trace.at(twin).action instanceof Action.End own ? own : result;
      if (trace.graph.lastOf(twin).role() == Role.END) {
        if (joins[twin].thread() != spawnOf(first).thread()) {
          return false;
        }
        earliest =
            earliest == Event.NOTHING || joins[twin].index() < earliest.index()
                ? joins[twin]
                : earliest;
      }
    }
    Node join = earliest == Event.NOTHING ? null : trace.note(earliest).node();
    for (int thread = 0; thread < trace.threads(); thread++) {
      if (trace.at(thread).action instanceof Action.Join waiting
          && waiting.thread() >= first
          && waiting.thread() < end) {
        if (thread != spawnOf(first).thread()) {
          return false;
        }
        join = join == null ? trace.at(thread) : join;
      }
    }
    return join == null
        || result == null
        || joinsInARow(spawnOf(first).thread(), join, first, end, result);
  }

  /** Runs the parent ahead, past its accesses to what no other thread touches. */
  private boolean joinsInARow(int parent, Node start, int first, int end, Action.End result) {
    BitSet joined = new BitSet();
    Map<Cell, Long> stored = new HashMap<>();
    for (Node node = start; node.position - start.position < LONGEST_ROW; ) {
      if (node.action instanceof Action.Join join
          && join.thread() >= first
          && join.thread() < end) {
        joined.set(join.thread());
        if (joined.cardinality() == end - first) {
          return node.state.hasPrintedAsMuchAs(start.state);
        }
        node = trace.behaviours.after(node, result.result(), result.undefined(), false);
      } else if (!isPrivate(node, parent)) {
        return false;
      } else if (node.action instanceof Action.Write write) {
        stored.put(node.cell, write.bits());
        node = trace.behaviours.after(node);
      } else {
        node =
            trace.behaviours.after(
                node, stored.getOrDefault(node.cell, valueAt(node, parent)), false, false);
      }
    }
    return false;
  }

  private boolean isPrivate(Node node, int thread) {
    if (node.mode != Mode.NA
        || !(node.action instanceof Action.Access access)
        || access.target().block() == null) {
      return false;
    }
    Location location = trace.locationOf(node);
    return node.cell.overlapping.isEmpty()
        && location.userCount() == (location.lastAccessOf(thread) == Event.NOTHING ? 0 : 1);
  }

  /** What a private read has read, or would now. */
  private long valueAt(Node read, int thread) {
    if (read.position < trace.at(thread).position) {
      return trace.read(trace.eventAt(thread, read.position));
    }
    Location location = trace.locationOf(read);
    return location.isOpen()
        ? trace.written(location.latestWrite())
        : read.cell.initialBits(
            Objects.requireNonNull(((Action.Access) read.action).target().block()));
  }
}
