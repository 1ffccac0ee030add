package rfx.explore.trace;

import static rfx.check.online.Event.NOTHING;
import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import rfx.check.online.Event;
import rfx.check.online.Location;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Address;
import rfx.program.Span;
import rfx.program.TooLarge;
import rfx.program.run.Action;
import rfx.program.run.Loop;

/** Makes the moves of a trace, whichever strategy picks them. */
final class Runner {
  private final Trace trace;

  Runner(Trace trace) {
    this.trace = trace;
  }

  /** Runs all that needs no choice, after a thread has moved; or from the start, for NONE. */
  void settle(int moved) {
    int known = moved == NONE ? 0 : trace.threads();
    boolean ended = moved != NONE && run(moved);
    for (int thread = known; thread < trace.threads(); thread++) {
      ended |= run(thread);
    }
    while (ended) {
      ended = false;
      known = trace.threads();
      for (int thread = 0; thread < trace.threads(); thread++) {
        ended |= (trace.at(thread).kind == Node.Kind.JOIN || thread >= known) && run(thread);
      }
    }
  }

  /**
   * Runs a thread up to a read, a choice, a join that must wait, or a stop. True if it has ended.
   */
  private boolean run(int thread) {
    while (trace.faultOf(thread) == null && !trace.openReads.blocks(thread)) {
      Node node = trace.at(thread);
      if (trace.openReads.leavesOut(thread, node)) {
        leaveOut(thread, node);
        continue;
      }
      switch (node.kind) {
        case WRITE -> write(thread, node, (Action.Write) node.action);
        case FENCE -> {
          trace.begin(thread);
          trace.added(
              trace.graph.fence(
                  thread, ((Action.Fence) node.action).ordering().mode(), Role.PLAIN, NOTHING),
              node);
          trace.move(thread, trace.behaviours.after(node));
        }
        case FREE -> trace.heap.free(thread, node, (Action.Free) node.action);
        case CHOOSE -> {
          if (node.inOneOrder == null || !((Action.Choose) node.action).ordersOnly()) {
            return false;
          }
          choose(thread, 0);
        }
        case SPAWN -> spawn(thread, node);
        case JOIN -> {
          if (!join(thread, node, ((Action.Join) node.action).thread())) {
            return false;
          }
        }
        case SHARE -> throw Restart.sharing(((Action.Share) node.action).site());
        case CUT -> {
          Loop loop = ((Action.Cut) node.action).loop();
          if (!trace.behaviours.rules.hasBound(loop)) {
            throw new Restart(rules -> rules.bounding(loop), false);
          }
          return false;
        }
        default -> {
          if (node.reads) {
            trace.heap.open(thread, node);
          }
          return node.kind == Node.Kind.END;
        }
      }
    }
    return false;
  }

  void choose(int thread, int value) {
    trace.begin(thread);
    trace.move(thread, trace.behaviours.after(trace.at(thread), value, false, false));
  }

  /**
   * Has a read take a write with some bits, or for NOTHING leaves it open. False if the model
   * forbids that; the step must then be undone.
   */
  boolean read(int thread, Event source, long bits, boolean replaces) {
    Node node = trace.at(thread);
    Op op = replaces ? Op.RMW : Op.R;
    Mode mode = replaces ? node.mode : node.readMode;
    Role role = replaces ? node.replaceRole : node.readRole;
    trace.begin(thread);
    Location location = trace.locationOf(node);
    Event event =
        source == NOTHING
            ? trace.graph.leaveOpen(thread, location, op, mode, role)
            : trace.graph.read(thread, location, op, mode, role, source);
    if (event == NOTHING) {
      return false;
    }
    Note note = trace.added(event, node);
    note.read = bits;

    note.written = replaces ? node.written(bits) : 0;
    trace.accessed(event);
    if (trace.heap.isAlive(thread, event, node)) {
      if (source == NOTHING || trace.openReads.count() > 0) {
        trace.openReads.added(event, node);
      }
      trace.move(
          thread,
          trace.behaviours.after(node, note.read, trace.openReads.readsUndefined(event), replaces));
    }
    return true;
  }

  /** A relaxed fence, which does nothing, keeps the place of the access. */
  private void leaveOut(int thread, Node node) {
    trace.begin(thread);
    trace.added(trace.graph.fence(thread, Mode.RLX, Role.PLAIN, NOTHING), node).read = 0;
    trace.move(
        thread,
        node.reads ? trace.behaviours.after(node, 0, false, true) : trace.behaviours.after(node));
  }

  private void write(int thread, Node node, Action.Write write) {
    if (trace.heap.open(thread, node)) {
      trace.begin(thread);
      Event event = trace.graph.write(thread, trace.locationOf(node), node.mode, write.role(Op.W));
      Note note = trace.added(event, node);
      note.written = write.bits();
      note.undefined = write.undefined();
      trace.accessed(event);
      if (trace.heap.isAlive(thread, event, node)) {
        if (trace.openReads.count() > 0) {
          trace.openReads.added(event, node);
        }
        trace.move(thread, trace.behaviours.after(node));
      }
    }
  }

  private void spawn(int thread, Node node) {
    if (trace.threads() == Address.MOST_THREADS) {
      throw new TooLarge(
          node.span,
          "this starts more than " + Address.MOST_THREADS + " threads",
          "a few threads and one round are enough");
    }
    if (!trace.hasRoomForAThread()) {
      throw new Restart(UnaryOperator.identity(), true);
    }
    trace.begin(thread);
    Event spawn = trace.graph.fence(thread, Mode.RLX, Role.SPAWN, NOTHING);
    trace.added(spawn, node);
    int child = trace.threads();
    Node next = trace.behaviours.after(node, child, false, false);
    trace.move(thread, next);
    trace.start(child, Objects.requireNonNull(next.spawned));

    trace.noted(trace.graph.fence(child, Mode.RLX, Role.START, spawn), node);
  }

  private boolean join(int thread, Node node, int other) {
    if (other >= trace.threads()) {
      trace.fail(thread, "this joins something that is no thread", Span.LIBRARY, List.of());
      return false;
    }
    if (!(trace.at(other).action instanceof Action.End end)
        || end.wholeProcess()
        || trace.openReads.blocks(other)) {
      return false;
    }
    trace.begin(thread);
    if (trace.graph.lastOf(other).role() != Role.END) {
      trace.noted(trace.graph.fence(other, Mode.RLX, Role.END, NOTHING), trace.at(other));
    }
    trace.added(trace.graph.fence(thread, Mode.RLX, Role.JOIN, trace.graph.lastOf(other)), node);
    trace.move(thread, trace.behaviours.after(node, end.result(), end.undefined(), false));
    return true;
  }
}
