package rfx.explore.trace;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Observable;
import rfx.program.Operator;
import rfx.program.Span;
import rfx.program.run.Action;
import rfx.program.run.Futures;
import rfx.program.run.Loop;
import rfx.program.run.Outlook;
import rfx.program.run.Probe;
import rfx.program.run.Taint;
import rfx.program.run.ThreadState;
import rfx.program.run.Unsequenced;

/**
 * A point in one thread's run. {@link Behaviours} works out what follows it once for each answer.
 */
public final class Node {
  /** The class of the action, for a switch. */
  public enum Kind {
    READ(Action.Read.class),
    UPDATE(Action.Update.class),
    EXCHANGE(Action.Exchange.class),
    WRITE(Action.Write.class),
    FENCE(Action.Fence.class),
    FREE(Action.Free.class),
    SPAWN(Action.Spawn.class),
    JOIN(Action.Join.class),
    CHOOSE(Action.Choose.class),
    END(Action.End.class),
    WAIT(Action.Wait.class),
    CUT(Action.Cut.class),
    DROPPED(Action.Dropped.class),
    FAILURE(Action.Failure.class),
    REFUSAL(Action.Refusal.class),
    SHARE(Action.Share.class);

    private static final Kind[] ALL = values();
    private final Class<? extends Action> type;

    Kind(Class<? extends Action> type) {
      this.type = type;
    }

    static Kind of(Action action) {
      int index = 0;
      while (ALL[index].type != action.getClass()) {
        index++;
      }
      return ALL[index];
    }
  }

  private static final Node[] NO_NODES = {};
  private static final int UNKNOWN = -1;

  public final Action action;
  public final Span span;
  public final Kind kind;
  public final boolean reads;

  /** Whether its thread has ended, alone, with status 0 and with nothing printed. */
  public final boolean endsQuietly;

  /** Whether the thread has gone round a wait, or in a whole program failed an assumption. */
  final boolean idles;

  /** That of an access, and of its success. */
  final Mode mode;

  /** The labels of its event, if that only reads and if it replaces. Asking the action is slow. */
  final Mode readMode;

  final Role readRole;
  final Role replaceRole;

  /** How many events its thread has made, as the thread counts them. */
  final int position;

  /** Where only one thing can follow, this moves on to the next node and must not be looked at. */
  final ThreadState state;

  /** What it accesses. */
  final Cell cell;

  /** Whether it reads, and its thread may run past it. */
  final boolean reordered;

  /** The reads that have decided that the thread gets here. */
  final Taint control;

  /** The expression that it is part of, if only one order of its accesses is tried. */
  final @Nullable Unsequenced inOneOrder;

  /** The ways out of bounded loops that its thread has taken. */
  public final List<Loop.Exit> exits;

  /** What its thread has done so far that tells {@link Twins} apart. */
  final boolean knowsItsId;

  final boolean ordersAddresses;

  /** The answer that led here. */
  final long answer;

  final boolean undefined;
  final boolean replaced;

  /** What follows, by a hash of the answer. */
  @Nullable Node[] successors = NO_NODES;

  int successorCount;
  @Nullable Node only;

  /** After a spawn, the new thread's start. */
  @Nullable Node spawned;

  /** Where its thread last read something, other than to take a mutex. */
  Span lastRead = Span.LIBRARY;

  /**
   * Whether it has been found to undo the addition before it for some other reason than a retry.
   */
  boolean endsNoRound;

  private long prospects;
  private int idleSince = UNKNOWN;
  private @Nullable Boolean refreshes;
  private @Nullable Outlook outlook;
  private @Nullable Map<Observable, Long> observed;
  private @Nullable List<ThreadState.Printed> printed;

  Node(
      ThreadState state,
      Cell cell,
      Knowledge knowledge,
      long answer,
      boolean undefined,
      boolean replaced) {
    this.state = state;
    this.cell = cell;

    this.answer = answer;
    this.undefined = undefined;
    this.replaced = replaced;
    action = state.next();
    span = action.span();
    kind = Kind.of(action);
    reads = kind == Kind.READ || kind == Kind.UPDATE || kind == Kind.EXCHANGE;
    Action.Access access = action instanceof Action.Access it ? it : null;
    mode = access == null ? Mode.RLX : access.ordering().mode();
    readMode = access == null ? mode : access.mode(Op.R);
    readRole = access == null ? Role.PLAIN : access.role(Op.R);
    replaceRole = access == null ? Role.PLAIN : access.role(Op.RMW);
    endsQuietly =
        action instanceof Action.End end
            && !end.wholeProcess()
            && end.result() == 0
            && printed().isEmpty();
    position = state.events();
    Unsequenced expression = state.unsequenced();
    inOneOrder =
        expression != null && state.isInWholeProgram() && !knowledge.ordersMatter(expression.span())
            ? expression
            : null;
    idles = idles(action, position, state);
    control = state.control();
    exits = state.exits();
    knowsItsId = state.knowsItsId();
    ordersAddresses = state.ordersAddresses();
    reordered = reads && knowledge.reorders(action.span());
  }

  void forgetSuccessors() {
    successors = NO_NODES;
    successorCount = 0;
  }

  /** What an update or an exchange writes if it reads these bits. */
  long written(long bits) {
    return action instanceof Action.Update update
        ? update.after(bits)
        : ((Action.Exchange) action).desired();
  }

  /** Whether it can be an RMW of a write of these bits. */
  boolean replaces(long bits) {
    return kind == Kind.UPDATE
        || (action instanceof Action.Exchange exchange && exchange.expected() == bits);
  }

  /** Whether it can be a mere read of them. */
  boolean passes(long bits) {
    return kind == Kind.READ
        || (action instanceof Action.Exchange exchange
            && (exchange.manner() == Action.Exchange.Manner.WEAK
                || (exchange.expected() != bits && !locks())));
  }

  /** Only for one that reads. */
  long prospects() {
    prospects = prospects == 0 ? Futures.prospects(state) : prospects;
    return prospects;
  }

  /** Whether it is an addition that its thread would take back, if it read these bits. */
  boolean failsOn(long bits) {
    return cell.counter != null && cell.counter.failuresOf(this).contains(bits);
  }

  boolean computesFromOld() {
    return action instanceof Action.Update update && update.operator() != Operator.REPLACE;
  }

  /**
   * Whether a compare-exchange that fails leaves its thread idle, whatever it has seen. Its round
   * must include an earlier load: a loop that never loads again can fail for ever.
   */
  boolean failsToNoEffect(Node load) {
    if (idleSince == UNKNOWN) {
      Action next = Probe.afterBlindFailure(state).orElse(action);
      idleSince =
          !idles(next, position + 1, state)
              ? Integer.MAX_VALUE
              : next instanceof Action.Wait wait ? wait.since() : 0;
    }
    return idleSince <= load.position;
  }

  /** Whether a compare-exchange that fails only does again what the load just before it did. */
  boolean refreshes(Node load) {
    if (refreshes == null) {
      Mode failure = ((Action.Exchange) action).onFailure().mode();
      refreshes =
          state.isInWholeProgram()
              && (load.mode == Mode.RLX
                  || load.mode == failure
                  || (load.mode == Mode.ACQ && failure == Mode.SC))
              && Probe.refreshes(load.state, state);
    }
    return refreshes;
  }

  /** A loop with no event in its round is stuck for good, whatever was read before it. */
  private static boolean idles(Action action, int position, ThreadState state) {
    return action instanceof Action.Wait wait
        ? wait.since() < position
        : action instanceof Action.Dropped && state.isInWholeProgram();
  }

  /**
   * Whether its thread may write to a cell after this action. The flag must be the same each time.
   */
  boolean mayLaterWrite(Cell target, boolean evenPlainly) {
    if (!reads && kind != Kind.JOIN) {
      return kind != Kind.END;
    }
    outlook = outlook == null ? new Outlook(state, evenPlainly) : outlook;
    return outlook.mayWrite(target.address) || !target.overlapping.isEmpty();
  }

  boolean locks() {
    return action instanceof Action.Exchange exchange
        && exchange.manner() == Action.Exchange.Manner.LOCK;
  }

  /** Whether the thread has failed by reading uninitialised shared memory. */
  public boolean readUndefined() {
    return undefined && action instanceof Action.Failure failure && failure.uninitialised();
  }

  /** The threads that a thread which has stopped or waits has detached. */
  public List<Integer> detached() {
    return state.detached();
  }

  /** The final values that a thread which has ended gave to observables. */
  public Map<Observable, Long> observed() {
    observed = observed == null ? state.observed() : observed;
    return observed;
  }

  /** The output of a thread that has stopped. */
  public List<ThreadState.Printed> printed() {
    printed = printed == null ? state.printed() : printed;
    return printed;
  }

  public String output() {
    return state.output();
  }
}
