package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import rfx.check.online.Event;
import rfx.check.online.GrowingGraph;
import rfx.check.online.Pruning;
import rfx.graph.Op;
import rfx.program.Span;

/**
 * The moves that give an execution a cycle of po and rf. When no thread can move, one runs past its
 * read, which later takes a write. If even that is not enough, a read guesses its value.
 */
final class LateReads {
  private final Trace trace;
  private final GrowingGraph graph;
  private final OpenReads open;
  private final Reads reads;
  private final Learning learning;
  private final Hangs hangs;
  private final boolean anyModel;
  private final boolean ignoresControl;

  /** The loads that guessed at a branch, where only some values can be tried. */
  final Set<Span> guessed = new HashSet<>();

  LateReads(Trace trace, Reads reads, Learning learning) {
    this.learning = learning;
    hangs = new Hangs(trace);
    this.trace = trace;
    this.reads = reads;
    graph = trace.graph;
    open = trace.openReads;
    anyModel = trace.behaviours.knowledge.reordersEveryRead;
    ignoresControl = trace.pruning.cycles() == Pruning.Cycles.ANY;
  }

  /** Lists the ways for a waiting thread to run past its read. False if it has none. */
  boolean listPasses(int thread, Options options) {
    Node node = trace.at(thread);
    if (!node.reordered
        || node.locks()
        || trace.faultOf(thread) != null
        || trace.offeredTo(thread) == Trace.FOR_EVER
        || open.blocks(thread)
        || trace.heap.isFreed(node.cell)) {
      return false;
    }
    options.clear();
    trace.reserve(graph.size(), node);
    if (node.kind != Node.Kind.READ) {
      addPass(node, true, options);
    }
    if (node.kind != Node.Kind.UPDATE) {
      addPass(node, false, options);
    }
    options.mustWait = options.count() > 0 && hangs.maySpin(thread);
    return options.count() > 0;
  }

  private void addPass(Node node, boolean replaces, Options options) {
    long bits = OpenReads.standIn(node, replaces);
    if (ignoresControl
        || !trace.behaviours.after(node, bits, false, replaces).control.dependsOn(node.position)) {
      options.add(NOTHING, bits, replaces);
    }
  }

  /** The first open read with a write that it has not turned down, or NOTHING. */
  Event nextWithOffer() {
    for (int i = 0; i < open.count(); i++) {
      Event read = open.get(i);
      if (read.op().reads()
          && read.source() == NOTHING
          && read.location().latestWrite().id() > trace.note(read).offered) {
        return read;
      }
    }
    return NOTHING;
  }

  void listWrites(Event read, Options options) {
    options.clear();
    Node node = trace.note(read).node();
    trace.reserve(graph.size(), node);
    int since = trace.note(read).offered;
    boolean blind = open.hasUnknownData(read.thread(), node);
    for (Event write = read.location().latestWrite();
        write.id() > since;
        write = write.latestWriteBefore()) {
      Note note = trace.note(write);
      boolean fits =
          blind
              || note.writtenIsUnknown
              || (read.op() == Op.RMW ? node.replaces(note.written) : node.passes(note.written));
      if (!fits || note.undefined || !graph.coherence.mayLaterRead(read, write)) {
        continue;
      }
      if (read.op() == Op.R || graph.isUnclaimed(write)) {
        options.add(write, note.written, read.op() == Op.RMW);
      } else {
        learning.contests.add(write.successor());
      }
    }
    options.mustWait =
        anyModel
            || (read.op() == Op.R
                ? reads.mayEndWithOldWrite(read.location(), since)
                : !read.location().hasOneChain());
  }

  /** False if the model or the values forbid it; the step must then be undone. */
  boolean take(Event read, Options options, int option) {
    trace.begin(read.thread());
    learning.contests.reset(read.id());
    if (graph.bind(read, options.source(option)) && open.spread()) {
      return true;
    }
    learning.contests.add(read);
    return false;
  }

  /** Turns down every write so far. */
  void await(Event read) {
    trace.begin(read.thread());
    open.change(read).offered = graph.size() - 1;
  }

  /**
   * The read whose value keeps a thread from going on, if the model may let it go on regardless;
   * else NOTHING. The built-in ones respect control dependencies.
   */
  Event worthGuessing(int thread) {
    // With any value, a loop that is cut would be cut or wait.
    return trace.faultOf(thread) == null
            && (ignoresControl || trace.at(thread).kind != Node.Kind.CUT)
            && (ignoresControl || open.unknownIn(thread, trace.at(thread).control) == NOTHING)
        ? open.obstacleOf(thread)
        : NOTHING;
  }

  /** The options that are marked as replacing only scout. */
  void listGuesses(Event read, Options options) {
    options.clear();
    if (trace.behaviours.knowledge.mayLackValues()
        && open.unknownIn(read.thread(), trace.at(read.thread()).control) != NOTHING) {
      guessed.add(trace.spanOf(read));
    }
    learning.reorderings.listValues();
    for (long bits : learning.reorderings.valuesFor(read)) {
      options.add(NOTHING, bits, false);
    }

    for (long bits : valuesToScoutWith(read)) {
      options.add(NOTHING, bits, /* replacing= */ true);
    }
  }

  /**
   * A value that closes a cycle may be written in no other execution: a write may hide it unless
   * the cycle sends that elsewhere, or only a branch on the cycle may compute it.
   */
  private long[] valuesToScoutWith(Event read) {
    Node node = trace.at(read.thread());
    if (trace.openReads.unknownIn(read.thread(), node.control) != NOTHING) {
      return trace.behaviours.knowledge.comparedValues();
    }
    return LongStream.concat(
            Stream.iterate(
                    read.location().latestWrite(),
                    write -> write != NOTHING,
                    Event::latestWriteBefore)
                .filter(
                    write -> !trace.note(write).writtenIsUnknown && !trace.note(write).undefined)
                .mapToLong(trace::written),
            // Scouting with what scouting has found would raise a counter for ever.
            Arrays.stream(learning.reorderings.valuesFor(read))
                .filter(bits -> trace.behaviours.knowledge.isWritten(trace.addressOf(read), bits)))
        .distinct()
        .toArray();
  }

  boolean guess(Event read, Options options, int option) {
    return open.guess(read, options.bits(option), options.replaces(option));
  }
}
