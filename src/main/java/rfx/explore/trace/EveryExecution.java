package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;
import static rfx.graph.Execution.NONE;

import java.util.Set;
import rfx.check.online.Event;
import rfx.explore.trace.Fork.Kind;
import rfx.program.Span;
import rfx.program.run.Action;

/**
 * The strategy whose forks lead to each consistent execution once, up to reads-from.
 *
 * <p>Every execution is built in one order. Writes, fences, spawns and joins run as soon as they
 * can. Otherwise the lowest thread goes whose read has a write that it has not turned down: it
 * takes one, or waits for a later one. Waiting is tried only if, while the read had taken a write,
 * some other write to its location turned up that does not follow from it. When all threads wait,
 * and the model allows cycles of po and rf, {@link LateReads} takes over.
 */
public final class EveryExecution {
  private final Trace trace;
  private final Judge judge;
  private final Runner runner;
  private final Learning learning;
  private final Reads reads;
  private final LateReads lateReads;
  private final Starvation starvation;
  private final boolean guessing;

  public EveryExecution(Trace trace, Judge judge) {
    this.trace = trace;
    this.judge = judge;
    runner = new Runner(trace);
    learning = new Learning(trace);
    trace.listen(learning);
    reads = new Reads(trace, runner, learning);
    lateReads = new LateReads(trace, reads, learning);
    starvation = new Starvation(trace, learning.contests);
    guessing = trace.model.allowsPoRfCycles();
  }

  /** Makes the moves that come before the first fork. */
  public void start() {
    runner.settle(NONE);
  }

  /** Lists the options of the next fork. False if no thread can move. */
  public boolean next(Fork fork) {
    for (Event read = lateReads.nextWithOffer();
        read != NOTHING;
        read = lateReads.nextWithOffer()) {
      lateReads.listWrites(read, fork.options);
      if (fork.options.count() > 0) {
        return open(fork, Kind.LATE_WRITES, read);
      }
      lateReads.await(read);
    }
    for (int thread = 0; thread < trace.threads(); thread++) {
      Node node = trace.at(thread);
      if (node.kind == Node.Kind.CHOOSE
          && node.action instanceof Action.Choose choose
          && !trace.openReads.blocks(thread)) {
        learning.twins.beforeChoice(thread);
        open(fork, Kind.NUMBERS, thread);
        fork.count = choose.count();
        fork.picksAnOrder = choose.ordersOnly();
        return true;
      }
      if (node.reads && reads.hasOffer(thread)) {
        reads.listWrites(thread, fork.options);
        learning.twins.keepInOrder(thread, fork.options);
        if (fork.options.count() > 0 || fork.options.isDoomed()) {
          return open(fork, Kind.WRITES, thread);
        }
        trace.await(thread, trace.graph.size());
      }
    }
    return guessing && breakDeadlock(fork);
  }

  private boolean breakDeadlock(Fork fork) {
    for (int thread = 0; thread < trace.threads(); thread++) {
      if (lateReads.listPasses(thread, fork.options)) {
        return open(fork, Kind.PASSES, thread);
      }
    }
    for (int thread = 0; trace.openReads.count() > 0 && thread < trace.threads(); thread++) {
      Event read = lateReads.worthGuessing(thread);
      if (read != NOTHING) {
        lateReads.listGuesses(read, fork.options);
        return fork.options.count() > 0 && open(fork, Kind.GUESSES, read);
      }
    }
    return false;
  }

  private boolean open(Fork fork, Kind kind, Event read) {
    open(fork, kind, read.thread());
    fork.event = read.id();
    return true;
  }

  private boolean open(Fork fork, Kind kind, int thread) {
    fork.kind = kind;
    fork.thread = thread;
    fork.span = trace.at(thread).span;
    fork.mark = trace.mark();
    fork.event = trace.graph.size();
    fork.count = fork.options.count();
    fork.picksAnOrder = false;
    return true;
  }

  /** Takes an option, or waits for the one after the last. False if that leads nowhere. */
  public boolean take(Fork fork, int option) {
    if (option == fork.count) {
      if (fork.kind == Kind.LATE_WRITES) {
        lateReads.await(trace.graph.event(fork.event));
      } else {
        trace.await(fork.thread, fork.kind == Kind.WRITES ? trace.graph.size() : Trace.FOR_EVER);
      }
      return !starvation.endsTheTrace();
    }
    boolean allowed =
        switch (fork.kind) {
          case NUMBERS -> {
            runner.choose(fork.thread, option);
            yield true;
          }
          case WRITES, PASSES -> reads.take(fork.thread, fork.options, option);
          case LATE_WRITES -> lateReads.take(trace.graph.event(fork.event), fork.options, option);
          case GUESSES -> lateReads.guess(trace.graph.event(fork.event), fork.options, option);
        };
    if (!allowed
        || (trace.hasOwnChecks
            && fork.kind != Kind.NUMBERS
            && trace.graph.isInDoubt()
            && judge.isHopeless())) {
      return false;
    }
    runner.settle(fork.kind == Kind.LATE_WRITES || fork.kind == Kind.GUESSES ? NONE : fork.thread);
    return !reads.isFutile() && !starvation.endsTheTrace();
  }

  /** Whether a write has turned up, since an option was taken, that the read could wait for. */
  public boolean isContested(Fork fork, int taken) {
    return (fork.kind == Kind.WRITES || fork.kind == Kind.LATE_WRITES)
        && taken != NONE
        && taken < fork.count
        && learning.contests.has(fork.event);
  }

  /** Takes back all that has happened since a fork. */
  public void returnTo(Fork fork) {
    trace.undo(fork.mark);
  }

  /** Learns from a trace in which no thread can move. False if it is only a dead end. */
  public boolean endsInAnExecution(boolean afterOrderChoice) {
    if (judge.hasValueFromThinAir()) {
      return false;
    }
    learning.reorderings.listValues();
    if (!trace.openReads.areResolved()) {
      return false;
    }
    learning.rewrites.requireUnseen();
    learning.twins.requireAlike(afterOrderChoice);
    return true;
  }

  /** How many executions the trace stands for, with its twins swapped in every way. */
  public long familySize() {
    return learning.twins.familySize();
  }

  public Discoveries discoveries() {
    return learning.discoveries;
  }

  /** The loads that could have read a later write, but for dependencies that lead to it. */
  public Set<Span> heldByDependencies() {
    return learning.reorderings.held;
  }

  /** The loads that may have a value which justifies itself, and which no guess has hit. */
  public Set<Span> guessedLoads() {
    return lateReads.guessed;
  }
}
