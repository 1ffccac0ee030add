package rfx.explain.run;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.steps.Frame;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.model.MemoryModel;
import rfx.program.Program;
import rfx.program.run.Action;

/**
 * One execution as a debugger shows it: a step for each event, with every thread's stack, then one
 * for each thread that fails or is stuck, and one for the end.
 */
public final class Stepping {
  /** What a step is about. The event is one of the scene's, or NONE. */
  private record Stop(int thread, int event) {}

  private final Run run;
  private final Scene scene;
  private final Execution graph;
  private final Replay replay;
  private final List<Pair> races;

  /** The step at which each event of the scene happens. */
  private final int[] stepOf;

  private final List<Step> steps = new ArrayList<>();
  private final List<Stop> stops = new ArrayList<>();
  private final Map<Integer, List<Table>> stacks = new HashMap<>();
  private int raceStep = NONE;
  private int stopStep = NONE;

  /** If it folds, it leaves out set-up, tear-down and the insides of libraries. */
  public Stepping(Program program, MemoryModel model, Run run, boolean folds) {
    this.run = run;
    List<Integer> racing = firstRace(model);
    scene = Folding.forStepping(program, run, folds, racing);
    graph = scene.execution();
    replay = new Replay(program, run, scene);
    List<Integer> shown = racing.stream().map(scene.origins()::indexOf).toList();
    races = racing.isEmpty() ? List.of() : List.of(new Pair(shown.get(0), shown.get(1)));
    stepOf = new int[graph.size()];
    List<Integer> order =
        IntStream.range(0, graph.size())
            .boxed()
            .sorted(Comparator.comparingInt(event -> turnOf(originOf(event))))
            .toList();
    IntStream.range(0, order.size()).forEach(step -> stepOf[order.get(step)] = step);
    int[] next = new int[run.execution().threadCount()];
    Arrays.setAll(next, run.execution()::threadStart);
    order.forEach(event -> addEvent(event, next));
    // A thread that fails is the news, so it comes before those that merely wait for it.
    for (int thread : threads(each -> run.endings().get(each).next() instanceof Action.Failure)) {
      replay.stop(thread).ifPresent(text -> addEnding(thread, text));
    }
    Frame end = replay.ending("That is the whole execution.").frame();
    add(new Stop(NONE, NONE), scene.step("", end.withMarks(Marks.NONE.withRaces(races))));
  }

  /** All threads, and some of them first. */
  private List<Integer> threads(IntPredicate first) {
    return IntStream.range(0, run.endings().size())
        .boxed()
        .sorted(Comparator.comparing(thread -> !first.test(thread)))
        .toList();
  }

  /** The two events of the race that is complete first; empty if there is none. */
  private List<Integer> firstRace(MemoryModel model) {
    if (!(Checkers.check(run.execution(), model, Run.OPTIONS)
        instanceof Verdict.Consistent allowed)) {
      return List.of();
    }
    return allowed.races().stream()
        .min(Comparator.comparingInt(race -> Math.max(turnOf(race.first()), turnOf(race.second()))))
        .map(race -> List.of(race.first(), race.second()))
        .orElse(List.of());
  }

  private int originOf(int event) {
    return scene.origins().get(event);
  }

  private int turnOf(int origin) {
    return run.events().get(origin).turn();
  }

  /** {@code next} holds each thread's next event in the whole run, and is moved on. */
  private void addEvent(int event, int[] next) {
    int now = stepOf[event];
    int writer = graph.writerOf(event);
    IntPredicate present =
        other ->
            other == writer || (graph.isInit(other) ? isReadBy(other, now) : stepOf[other] <= now);
    Sentence text = replay.tell(event);
    if (writer != NONE && !graph.isInit(writer) && stepOf[writer] > now) {
      text = text.then("That write is still to come: this is load buffering.");
    }
    Marks marks = Marks.NONE.withEvents(List.of(event)).withPresent(present);
    for (Pair race : races) {
      int completed = Math.max(stepOf[race.from()], stepOf[race.to()]);
      marks = now >= completed ? marks.withRaces(races) : marks;
      if (now == completed) {
        int rival = race.from() == event ? race.to() : race.from();
        String pattern = "This is a data race with {1}: neither happens before the other.";
        text = text.then(scene.words().say(pattern, rival));
        marks = marks.withEvents(List.of(event, rival));
        raceStep = now;
      }
    }
    Execution whole = run.execution();
    int own = whole.threadOf(originOf(event));
    List<Table> tables = new ArrayList<>(stackBefore(originOf(event)));
    for (int thread = 0; thread < next.length; thread++) {
      while (next[thread] < whole.threadEnd(thread)
          && turnOf(next[thread]) <= turnOf(originOf(event))) {
        next[thread]++;
      }
      boolean started =
          next[thread] > whole.threadStart(thread)
              || whole.threadSize(thread) == 0
              || whole.threadOrderInto(next[thread]).isEmpty();
      if (thread != own && started) {
        tables.addAll(
            next[thread] < whole.threadEnd(thread)
                ? stackBefore(next[thread])
                : Stacks.atEnd(run, thread));
      }
    }
    Frame frame = Frame.of(Frame.Kind.EXECUTE, text, marks).withState(tables);
    add(new Stop(own, event), scene.step("", frame));
  }

  private boolean isReadBy(int init, int step) {
    return IntStream.range(0, graph.size())
        .anyMatch(event -> graph.writerOf(event) == init && stepOf[event] <= step);
  }

  private List<Table> stackBefore(int origin) {
    return stacks.computeIfAbsent(origin, each -> Stacks.before(run, each));
  }

  private void addEnding(int thread, Sentence text) {
    stopStep = stopStep == NONE ? steps.size() : stopStep;
    OptionalInt last =
        IntStream.range(0, graph.size())
            .filter(event -> run.execution().threadOf(originOf(event)) == thread)
            .max();
    Marks marks = Marks.NONE.withEvents(last.stream().boxed().toList()).withRaces(races);
    List<Table> tables = new ArrayList<>();
    threads(each -> each == thread).forEach(each -> tables.addAll(Stacks.atEnd(run, each)));
    Step step = scene.step("", Frame.of(Frame.Kind.STUCK, text, marks).withState(tables));
    add(new Stop(thread, NONE), step.citing(List.of(run.endings().get(thread).next().span())));
  }

  private void add(Stop stop, Step step) {
    stops.add(stop);
    steps.add(step);
  }

  public Run run() {
    return run;
  }

  public List<Step> steps() {
    return steps;
  }

  /** Whether folding changes what is shown. */
  public static boolean canFold(Program program, Run run) {
    return Folding.forStepping(program, run, true, List.of()).origins().size()
        < run.events().size();
  }

  /**
   * The step at which the execution goes wrong. Where it does so twice, a race may be preferred.
   */
  public OptionalInt failure(boolean raceFirst) {
    return (raceFirst ? IntStream.of(raceStep, stopStep) : IntStream.of(stopStep, raceStep))
        .filter(step -> step != NONE)
        .findFirst();
  }

  /** The nearest step of the same thread, in a direction. */
  public OptionalInt inThread(int step, int direction) {
    return nearest(step, direction, other -> stops.get(other).thread() == stops.get(step).thread());
  }

  /** The nearest step that acquires or releases, in a direction. */
  public OptionalInt synchronising(int step, int direction) {
    return nearest(step, direction, other -> synchronises(stops.get(other).event()));
  }

  private boolean synchronises(int event) {
    return event != NONE
        && (graph.op(event) == Op.F
            || graph.mode(event).acquires()
            || graph.mode(event).releases());
  }

  private OptionalInt nearest(int step, int direction, IntPredicate wanted) {
    for (int other = step + direction; other >= 0 && other < steps.size(); other += direction) {
      if (wanted.test(other)) {
        return OptionalInt.of(other);
      }
    }
    return OptionalInt.empty();
  }

  /** The event of the whole run that a step is about. */
  public OptionalInt eventAt(int step) {
    int event = step < stops.size() ? stops.get(step).event() : NONE;
    return event == NONE ? OptionalInt.empty() : OptionalInt.of(originOf(event));
  }

  /** The same, if it reads. */
  public OptionalInt readAt(int step) {
    return eventAt(step).stream().filter(run.execution()::reads).findFirst();
  }

  /** The step of an event of the whole run, unless that is folded away. */
  public OptionalInt stepOf(int origin) {
    int event = scene.origins().indexOf(origin);
    return event < 0 ? OptionalInt.empty() : OptionalInt.of(stepOf[event]);
  }
}
