package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.explore.Finding;
import rfx.explore.Findings;
import rfx.explore.trace.Restart;
import rfx.graph.Mode;
import rfx.graph.Role;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Question;
import rfx.program.run.Action;
import rfx.program.run.Block;
import rfx.program.run.Code;
import rfx.program.run.Printf;
import rfx.program.run.Rules;
import rfx.program.run.ThreadState;

/**
 * One execution, built in an order that extends po and rf. Threads take turns of random length. One
 * that goes round a wait sleeps until a value in that round changes, so a run in which all sleep
 * hangs.
 */
final class RandomRun {
  static final int LONGEST_OUTPUT = 1 << 16;
  private static final int STEPS_BETWEEN_REPORTS = 1 << 14;

  /**
   * How long the other threads run on, once nobody cares about them or an assumption has failed.
   */
  private static final int EVENTS_AFTER_THE_END = 10_000;

  /** How a run ends. */
  enum End {
    COMPLETE,
    FAILED,
    /** An assumption or the filter rules it out. */
    DROPPED,
    /** It was told to stop. */
    CUT
  }

  final long seed;
  final Rules rules;
  final Discipline discipline;
  private final Code code;
  private final Chance chance;
  private final Heap heap;
  private final Threads threads;
  private final Steps steps;
  private final @Nullable Recording recording;
  private final StringBuilder output = new StringBuilder();
  private final Map<Observable, Long> locals = new HashMap<>();
  private End end = End.CUT;
  private int status;
  private boolean exited;
  private boolean mainHasReturned;
  private int endsAt = Integer.MAX_VALUE;

  RandomRun(
      Code code, Rules rules, Discipline discipline, long seed, @Nullable Recording recording) {
    this.code = code;
    this.seed = seed;
    this.rules = rules;
    this.recording = recording;
    this.discipline = discipline;
    chance = new Chance(seed);
    threads = new Threads(chance);
    heap = new Heap(code, rules, threads);
    steps =
        new Steps(discipline, chance, heap, recording, !program().question().filter().isAlways());
  }

  /**
   * Throws a {@link Restart} if the rules turn out to be wrong.
   *
   * @param goOn is asked now and then, with the number of events so far
   */
  void run(IntPredicate goOn) {
    for (Program.Start start : code.program().threads()) {
      int number = threads.started();
      int place = threads.takePlace(Clocks.ZERO);
      heap.nowRunning(place, 0);
      add(number, place, start.name(), code.start(number, rules, heap));
    }
    int untilReport = 0;
    while (steps.mishap() == null && steps.events() < endsAt) {
      Strand thread = threads.pick(steps.events());
      if (thread == null) {
        break;
      }
      untilReport -= takeTurn(thread);
      if (untilReport < 0) {
        if (steps.mishap() == null && !goOn.test(steps.events())) {
          return;
        }
        untilReport = Math.min(STEPS_BETWEEN_REPORTS, steps.events());
      }
    }
    end = steps.mishap() == null ? atTheEnd() : End.FAILED;
  }

  private Strand add(int number, int place, String name, ThreadState state) {
    Strand thread = new Strand(number, name, state, new Observer(place, discipline));
    threads.add(thread);
    if (recording != null) {
      recording.start(thread);
    }
    collect(thread);
    return thread;
  }

  /**
   * Gives the number of steps. The turn after a wait is short, lest it keep a mutex from the
   * others.
   */
  private int takeTurn(Strand thread) {
    int length = thread.drowsy != null ? 1 : chance.turn(steps.events());
    thread.watched = null;
    thread.joins = null;
    int taken = 0;
    long updated = 0;
    boolean goesOn = true;
    while (goesOn) {
      Action action = thread.state.next();
      updated =
          action instanceof Action.Update update && update.origin().folded()
              ? update.target().address()
              : action instanceof Action.Choose ? updated : 0;
      goesOn = step(thread) && steps.mishap() == null && thread.watched == null;
      collect(thread);
      goesOn &= ++taken < length || isPartOfTheLastStep(thread.state.next(), updated);
    }
    thread.napsUntil = steps.events() + chance.nap();
    return taken;
  }

  /**
   * The head of a loop is no step of its own. Nor is the second of two updates with which a library
   * changes one word, since it assumes that nothing comes between them.
   */
  private static boolean isPartOfTheLastStep(Action next, long updated) {
    return next instanceof Action.Wait
        || (updated != 0
            && (next instanceof Action.Choose
                || (next instanceof Action.Update update
                    && update.origin().folded()
                    && update.target().address() == updated)));
  }

  /** False if that ends the thread's turn. */
  private boolean step(Strand thread) {
    Action action = thread.state.next();
    if (!thread.lines.isEmpty()) {
      print(thread, thread.lines.remove());
    } else if (action instanceof Action.Access access) {
      steps.access(thread, access);
      if (thread.drowsy != null) {
        sleepIfUnlocked(thread, thread.drowsy, access);
      }
    } else if (action instanceof Action.Wait wait) {
      await(thread, wait);
      return false;
    } else if (action instanceof Action.Fence fence) {
      steps.fence(thread, fence.ordering().mode(), Role.PLAIN, NONE);
      steps.advance(thread, 0, false, false);
    } else if (action instanceof Action.Free free) {
      steps.free(thread, free);
    } else if (action instanceof Action.Spawn spawn) {
      spawn(thread, spawn);
    } else if (action instanceof Action.Join join) {
      return join(thread, join);
    } else if (action instanceof Action.Choose choose) {
      choose(thread, choose);
    } else {
      stop(thread, action);
      return false;
    }
    return true;
  }

  /** Takes over what a thread has printed and detached on its way to its next action. */
  private void collect(Strand thread) {
    List<ThreadState.Printed> printed = thread.state.takePrinted();
    for (int at = 0; at < printed.size(); at++) {
      thread.lines.add(printed.get(at).text());
    }
    List<Integer> detached = thread.state.takeDetached();
    for (int at = 0; at < detached.size(); at++) {
      threads.detach(detached.get(at));
    }
  }

  private void print(Strand thread, String line) {
    if (output.length() < LONGEST_OUTPUT) {
      output.append(line);
      if (recording != null) {
        recording.print(thread, line);
      }
    }
  }

  private void await(Strand thread, Action.Wait wait) {
    List<Rounds.Met> round = thread.rounds.between(wait.since(), thread.state.events());
    if (recording != null && round != null && !wait.rewrites()) {
      round.forEach(met -> recording.leaveOut(met.event()));
    }
    thread.wait = wait;
    thread.drowsy = null;
    if (round != null
        && wait.rewrites()
        && round.stream().anyMatch(met -> thread.state.holds(met.cell().footprint.address()))) {
      thread.drowsy = round;
    } else if (!wait.excused()) {
      thread.watched = round;
    }
    heap.nowRunning(thread.place(), thread.lastEvent() + 1);
    thread.state.goOn();
  }

  /**
   * A round that starts under a mutex sleeps where it has given that back, if it is the same so
   * far.
   */
  private static void sleepIfUnlocked(Strand thread, List<Rounds.Met> round, Action.Access done) {
    List<Rounds.Met> latest =
        thread.rounds.between(thread.state.events() - 1, thread.state.events());
    boolean same =
        thread.watched == null
            && thread.wait != null
            && !thread.wait.excused()
            && latest != null
            && latest.stream()
                .allMatch(
                    now ->
                        round.stream()
                            .anyMatch(met -> met.cell() == now.cell() && met.bits() == now.bits()));
    boolean unlocked = done instanceof Action.Write write && write.unlocks();
    thread.drowsy = same && !unlocked ? round : null;
    thread.watched = same && unlocked ? round : thread.watched;
  }

  private void spawn(Strand parent, Action.Spawn spawn) {
    int event = steps.fence(parent, Mode.RLX, Role.SPAWN, NONE);
    int number = threads.started();
    int place = threads.takePlace(parent.observer.clock);
    heap.nowRunning(place, steps.events());
    Strand child = add(number, place, spawn.name(), parent.state.child(number));
    child.observer.follow(parent.observer);
    steps.fence(child, Mode.RLX, Role.START, event);
    steps.advance(parent, number, false, false);
  }

  private boolean join(Strand thread, Action.Join join) {
    Strand other = threads.numbered(join.thread());
    if (other == null) {
      steps.misuse(thread, "this joins something that is no thread, or was joined long ago");
    } else if (!other.canBeJoined()) {
      thread.joins = other;
    } else {
      Action.End ending = (Action.End) other.state.next();
      if (other.endEvent == NONE) {
        other.endEvent = steps.fence(other, Mode.RLX, Role.END, NONE);
        threads.join(other);
      }
      thread.observer.follow(other.observer);
      steps.fence(thread, Mode.RLX, Role.JOIN, other.endEvent);
      steps.advance(thread, ending.result(), ending.undefined(), false);
    }
    return thread.joins == null;
  }

  private void choose(Strand thread, Action.Choose choose) {
    int answer =
        choose.liberty() == null ? chance.below(choose.count()) : chance.takesLiberty() ? 1 : 0;
    if (recording != null && choose.liberty() != null && answer != 0) {
      recording.takeLiberty(thread, choose.liberty(), choose.span());
    }
    steps.advance(thread, answer, false, false);
  }

  private void stop(Strand thread, Action action) {
    if (action instanceof Action.End ending) {
      end(thread, ending);
    } else if (action instanceof Action.Failure failure) {
      steps.fail(Mishap.of(thread, failure, List.of()));
    } else if (action instanceof Action.Share share) {
      throw Restart.sharing(share.site());
    } else if (action instanceof Action.Refusal refusal) {
      throw refusal.error();
    } else {
      thread.assuming = true;
      thread.watched = List.of();
      endSoon();
    }
  }

  private void end(Strand thread, Action.End ending) {
    threads.end(thread);
    locals.putAll(thread.state.observed());
    thread.state.ownHeap().forEach(heap::inherit);
    boolean ofMain =
        thread.number == 0
            && ending.way() == Action.End.Way.RETURN
            && thread.state.isInWholeProgram();
    if ((ofMain || ending.wholeProcess()) && !exited) {
      status = (int) ending.result() & 0xFF;
    }
    exited |= ending.wholeProcess();
    mainHasReturned |= ofMain;
    if (isOver()) {
      endSoon();
    }
  }

  private void endSoon() {
    endsAt = Math.min(endsAt, steps.events() + EVENTS_AFTER_THE_END);
  }

  /** Whether nobody cares about the threads that have not ended. */
  private boolean isOver() {
    return exited
        || threads.live().isEmpty()
        || (mainHasReturned && threads.live().stream().allMatch(each -> each.detached));
  }

  private End atTheEnd() {
    if (threads.live().stream().anyMatch(each -> each.assuming)) {
      return End.DROPPED;
    }
    if (isOver()) {
      return judgeFinalState();
    }
    List<Strand> waiting = new ArrayList<>(threads.live());
    waiting.sort(Comparator.comparing(each -> each.joins != null));
    List<Integer> reads =
        watched().stream()
            .filter(met -> met.read() && met.event() != NONE)
            .map(Rounds.Met::event)
            .toList();
    steps.fail(new Mishap(Finding.Kind.HANG, waiting, reads, null));
    return End.FAILED;
  }

  private End judgeFinalState() {
    Question question = program().question();
    Map<Observable, Long> state = new HashMap<>();
    code.observed().forEach(each -> state.put(each, finalValue(each)));
    if (!question.filter().holds(state)) {
      return End.DROPPED;
    }
    if (steps.failByHeldRace()) {
      return End.FAILED;
    }
    if (question.assertion().isEmpty() || !question.outcome().holds(state)) {
      return End.COMPLETE;
    }
    Action.Failure failure = Findings.ofTheFinalState(question);
    steps.fail(new Mishap(Finding.Kind.ASSERTION, List.of(), List.of(), failure));
    return End.FAILED;
  }

  /** The numbers of the last writes, where it matters which are. */
  List<Integer> lastWrites() {
    Mishap mishap = mishap();
    Stream<Cell> cells = Stream.empty();
    if (mishap != null && mishap.kind() == Finding.Kind.HANG) {
      cells = watched().stream().map(Rounds.Met::cell);
    } else if (mishap == null || (mishap.threads().isEmpty() && mishap.events().isEmpty())) {
      cells = code.observed().stream().flatMap(each -> heap.cellsOf(each).stream());
    }
    return cells.map(cell -> cell.last.number).filter(write -> write != NONE).toList();
  }

  /** What the sleeping threads have met. */
  private List<Rounds.Met> watched() {
    return threads.live().stream()
        .flatMap(each -> each.watched == null ? Stream.empty() : each.watched.stream())
        .toList();
  }

  int events() {
    return steps.events();
  }

  @Nullable Mishap mishap() {
    return steps.mishap();
  }

  /** CUT until it has ended. */
  End end() {
    return end;
  }

  Program program() {
    return code.program();
  }

  /** For a run that has one. */
  Recording recording() {
    return Objects.requireNonNull(recording);
  }

  int status() {
    return status;
  }

  String output() {
    return Printf.decode(output.toString());
  }

  @Nullable Block blockAt(long address) {
    return heap.blockAt(address);
  }

  /** The final values of what the program's question shows. */
  List<Long> shownState() {
    return program().question().shown().stream().map(this::finalValue).toList();
  }

  private long finalValue(Observable observable) {
    if (!observable.isMemory()) {
      return locals.getOrDefault(observable, 0L);
    }
    long value = program().initialValueOf(observable);
    for (Cell cell : heap.cellsOf(observable)) {
      value = cell.footprint.overlay(cell.last.bits, observable, value);
    }
    return value;
  }
}
