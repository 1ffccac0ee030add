package rfx.program.run;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rfx.program.Address;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Program;
import rfx.program.Span;
import rfx.program.TooLarge;

/**
 * A thread, paused at its next {@link Action}. What it does from here depends on nothing but the
 * answers that it is given.
 */
public final class ThreadState {
  /** Output, a char for each byte, and how many events the thread had made before it. */
  public record Printed(int events, String text) {}

  final Code code;
  final Rules rules;
  final int thread;
  final OwnMemory memory;
  final History history;
  final @Nullable Allocator allocator;
  Frame frame;
  private @Nullable Interpreter interpreter;
  private Action next = new Action.Dropped(Span.LIBRARY);

  /** What follows the next action, if that is already settled. */
  private History.@Nullable Chain<Action> settled;

  private ThreadState(
      Code code,
      Rules rules,
      int thread,
      Frame frame,
      OwnMemory memory,
      History history,
      @Nullable Allocator allocator) {
    this.allocator = allocator;
    this.code = code;
    this.rules = rules;
    this.thread = thread;
    this.frame = frame;
    this.memory = memory;
    this.history = history;
  }

  static ThreadState start(
      Code code, Rules rules, int thread, Frame frame, @Nullable Allocator allocator) {
    ThreadState state =
        new ThreadState(code, rules, thread, frame, new OwnMemory(), new History(), allocator);
    state.next = state.interpreter().run();
    return state;
  }

  /** Only a long run keeps one, since a search keeps very many states. */
  private Interpreter interpreter() {
    Interpreter known = interpreter == null ? new Interpreter(this) : interpreter;
    interpreter = isInALongRun() ? known : null;
    return known;
  }

  boolean isInALongRun() {
    return allocator != null;
  }

  public Action next() {
    return next;
  }

  /** How many events the thread has made. */
  public int events() {
    return history.events;
  }

  /** The outermost such expression that the next action is part of, or null. */
  public @Nullable Unsequenced unsequenced() {
    return history.unsequenced;
  }

  boolean isInLitmusTest() {
    return code.program().style().form() == Program.Form.LITMUS;
  }

  public boolean isInWholeProgram() {
    return code.program().style().form() == Program.Form.PROGRAM;
  }

  /** The reads that have decided what the thread does next. */
  public Taint control() {
    return history.control;
  }

  public ThreadState copy() {
    return copyUnder(rules);
  }

  /** A copy that no loop bound stops. */
  public ThreadState withoutBounds() {
    return copyUnder(rules.withBounds(Integer.MAX_VALUE, Integer.MAX_VALUE));
  }

  private ThreadState copyUnder(Rules newRules) {
    ThreadState copy =
        new ThreadState(
            code, newRules, thread, new Frame(frame), memory.copy(), history.copy(), allocator);
    copy.next = next;
    copy.settled = settled;
    return copy;
  }

  /**
   * Does the next action, and runs on to the one after it.
   *
   * @param answer what a read sees, or what the action's kind says; else ignored
   * @param undefined whether that is uninitialised memory
   * @param replaced whether an {@link Action.Exchange} succeeds
   */
  public void advance(long answer, boolean undefined, boolean replaced) {
    if (next instanceof Action.Stop) {
      throw new IllegalStateException("the thread has stopped");
    }
    if (settled == null) {
      next = interpreter().resume(next, answer, undefined, replaced);
    } else {
      history.events++;
      next = settled.latest();
      settled = settled.earlier();
    }
  }

  /** In a long run, starts the round after a wait. */
  public void goOn() {
    next = interpreter().goOn();
  }

  /** In a long run, whether a read or an update would fail an assumption if it saw some bits. */
  public boolean wouldBeDropped(long bits) {
    if (!frame.routine.feedsAnAssumption[frame.next]) {
      return false;
    }
    ThreadState copy = copy();
    copy.advance(bits, false, next instanceof Action.Update);
    return copy.next instanceof Action.Dropped;
  }

  /** In a long run, hands over what it has printed since this was last called. */
  public List<Printed> takePrinted() {
    List<Printed> all = history.printed == null ? List.of() : printed();
    history.printed = null;
    history.printedLength = 0;
    return all;
  }

  /** Likewise, the threads that it has detached. */
  public List<Integer> takeDetached() {
    List<Integer> all = detached();
    history.detached = null;
    return all;
  }

  public boolean holds(long mutex) {
    return history.holds(mutex);
  }

  /** The objects on the heap that no other thread has been found to reach. */
  public List<Block> ownHeap() {
    return memory.objects().stream()
        .map(held -> held.block)
        .filter(block -> block.kind() == Block.Kind.HEAP && !block.shared())
        .toList();
  }

  /** A thread that would repeat a round does not keep the mutexes that each round gives back. */
  Action unlockAndStop(Action.Looping stop) {
    Action first = stop;
    for (History.Hold hold :
        history.heldSince(stop.since() == NONE ? history.events : stop.since())) {
      Action.Origin lock = hold.lock().origin();
      settled = new History.Chain<>(first, settled);
      first =
          Accesses.unlock(
              new Action.Origin(
                  lock.span(), lock.folded(), Taint.CLEAN, lock.address(), history.control),
              hold.lock().target());
    }
    return first;
  }

  /** The threads that this one has detached. */
  public List<Integer> detached() {
    return history.detached == null ? List.of() : History.Chain.inOrder(history.detached);
  }

  /** The ways out of loops that it has taken, under rules that give some loop a bound. */
  public List<Loop.Exit> exits() {
    return history.exits;
  }

  /** The thread that the next action spawns, if it gets this number. */
  public ThreadState child(int number) {
    Instruction.Spawn spawn = (Instruction.Spawn) frame.instruction();
    Frame first = new Frame(spawned(), null, span());
    int given = Math.min(spawn.arguments().size(), first.routine.function.parameters());
    for (int i = 0; i < given; i++) {
      Operand argument = spawn.arguments().get(i);
      first.set(new Operand.Register(i), frame.value(argument), taint(argument).abroad());
    }
    return start(code, rules, number, first, allocator);
  }

  /**
   * Whether its next action starts a thread just as it did in an earlier state, with no output
   * since.
   */
  public boolean spawnsLike(ThreadState earlier) {
    Routine own = spawned();
    Routine other = earlier.spawned();
    // Two functions may have been found to need other rules.
    boolean sameCode =
        own == other
            || (rules.endless().isEmpty()
                && rules.seen().isEmpty()
                && rules.seams().isEmpty()
                && own.isACopyOf(other));
    return sameCode
        && spawnArguments().equals(earlier.spawnArguments())
        && hasPrintedAsMuchAs(earlier);
  }

  public boolean hasPrintedAsMuchAs(ThreadState earlier) {
    return history.printedLength == earlier.history.printedLength;
  }

  private Routine spawned() {
    return code.routine(
        Address.number(frame.value(((Instruction.Spawn) frame.instruction()).callee())));
  }

  private List<Long> spawnArguments() {
    return ((Instruction.Spawn) frame.instruction())
        .arguments().stream().map(frame::value).toList();
  }

  public boolean knowsItsId() {
    return history.knowsItsId;
  }

  /** Whether it has computed or printed anything that depends on which thread made an object. */
  public boolean ordersAddresses() {
    return history.ordersAddresses;
  }

  /** The object that this thread made at an address, alive or not. */
  public @Nullable Block blockAt(long address) {
    OwnMemory.Held held = memory.find(address);
    OwnMemory.Dead dead = held == null ? memory.findDead(address) : null;
    return held != null ? held.block : dead != null ? dead.block() : null;
  }

  /** Its output, in pieces that each end at a line's end or an event. */
  public List<Printed> printed() {
    List<Printed> all = History.Chain.inOrder(history.printed);
    List<Printed> pieces = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    for (int i = 0; i < all.size(); i++) {
      Printed each = all.get(i);
      piece.append(each.text);
      if (i + 1 == all.size() || all.get(i + 1).events != each.events || each.text.endsWith("\n")) {
        pieces.add(new Printed(each.events, piece.toString()));
        piece.setLength(0);
      }
    }
    return pieces;
  }

  /** All of its output, as text. */
  public String output() {
    return Printf.decode(printed().stream().map(Printed::text).collect(Collectors.joining()));
  }

  /** The final values that the thread has given to observables. */
  public Map<Observable, Long> observed() {
    Map<Observable, Long> values = new HashMap<>();
    History.Chain.inOrder(history.observed)
        .forEach(each -> values.put(each.getKey(), each.getValue()));
    return values;
  }

  /** Roughly how many bytes this holds that the state it was copied from does not. */
  public long weight() {
    return 400 + 12L * frame.values.length + memory.weight();
  }

  Span span() {
    return frame.span();
  }

  Taint taint(Operand operand) {
    if (operand instanceof Operand.Register register) {
      return frame.taints[register.index()];
    }
    return operand instanceof Operand.Order order ? code.taintOf(order) : Taint.CLEAN;
  }

  /** A value that decides something, which an undefined one cannot. */
  long defined(Operand operand) {
    if (taint(operand) == Taint.UNDEFINED) {
      throw misuse("this uses a value that was never initialised");
    }
    return frame.value(operand);
  }

  /** Everything after this has a control dependency on what a value was computed from. */
  void dependOn(Taint taint) {
    history.control = taint.isEmpty() ? history.control : history.control.and(taint);
  }

  Halt uninitialised(String what) {
    return new Halt(new Action.Failure(span(), true, what, Span.LIBRARY, true));
  }

  Halt misuse(String what) {
    return new Halt(new Action.Failure(span(), true, what, Span.LIBRARY));
  }

  Halt refusal(String problem) {
    return new Halt(new Action.Refusal(span(), problem));
  }

  /** For a limit that only a long run is free of, or has a higher one for. */
  Halt tooLarge(String problem, String remedy) {
    return isInALongRun()
        ? refusal(problem + "; " + remedy)
        : new Halt(new Action.Refusal(new TooLarge(span(), problem, remedy)));
  }

  /** Where an event of the current instruction comes from, if it has no operands. */
  Action.Origin origin() {
    return origin(Taint.CLEAN, Taint.CLEAN);
  }

  Action.Origin origin(Taint data, Taint address) {
    return new Action.Origin(
        span(), frame.folded && frame.isInLibrary(), data, address, history.control);
  }
}
