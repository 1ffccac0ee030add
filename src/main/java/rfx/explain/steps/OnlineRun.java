package rfx.explain.steps;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import rfx.check.IncrementalChecker;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.IntList;
import rfx.graph.Op;

/** Feeds a graph's events to Algorithm 5, translating between the two numberings. */
public final class OnlineRun {
  private final Execution execution;
  private final IncrementalChecker checker;
  private final int[] numbers;
  private final List<Integer> accepted = new ArrayList<>();

  public OnlineRun(Execution execution) {
    this.execution = execution;
    checker = new IncrementalChecker(execution.threadCount());
    numbers = new int[execution.sizeWithInits()];
    Arrays.fill(numbers, IncrementalChecker.INIT);
  }

  /**
   * An order of arrival: first the given threads' turns, as far as they are possible, and then all
   * threads in turn. A po-rf cycle leaves events out.
   */
  public static int[] arrivalOrder(Execution execution, List<Integer> firstTurns) {
    IntList order = new IntList();
    int[] next = new int[execution.threadCount()];
    Arrays.setAll(next, execution::threadStart);
    IntConsumer turn =
        thread -> {
          if (next[thread] < execution.threadEnd(thread)
              && canArrive(execution, next[thread], next)) {
            order.add(next[thread]++);
          }
        };
    firstTurns.stream().filter(thread -> thread < next.length).forEach(turn::accept);
    for (int before = -1; before < order.size(); ) {
      before = order.size();
      IntStream.range(0, next.length).forEach(turn);
    }
    return order.toArray();
  }

  /** Whether its writer has arrived, and whatever spawns or joins put before it. */
  private static boolean canArrive(Execution execution, int event, int[] next) {
    Predicate<Integer> arrived =
        other ->
            other == NONE || execution.isInit(other) || other < next[execution.threadOf(other)];
    return arrived.test(execution.writerOf(event))
        && execution.threadOrderInto(event).stream().allMatch(arrived);
  }

  /** Appends an event whose predecessors have arrived, and says whether RA allows it. */
  public boolean append(int event) {
    Op op = execution.op(event);
    if (op == Op.F) {
      return true;
    }
    int thread = execution.threadOf(event);
    int location = execution.locationOf(event);
    int number =
        switch (op) {
          case W -> checker.write(thread, location);
          case R -> checker.read(thread, location, numbers[execution.writerOf(event)]);
          default -> checker.rmw(thread, location, numbers[execution.writerOf(event)]);
        };
    if (number == IncrementalChecker.REFUSED) {
      return false;
    }
    numbers[event] = number;
    accepted.add(event);
    return true;
  }

  /** The writes that a thread's next read or RMW of a location may take. */
  public List<Integer> legalWriters(int thread, int location, boolean rmw) {
    return checker.legalWriters(thread, location, rmw).stream()
        .map(
            number ->
                number == IncrementalChecker.INIT
                    ? execution.initOf(location)
                    : accepted.get(number))
        .toList();
  }

  /** The threads' HB clocks, and the HBMO clocks of the latest writes to a location. */
  List<Table> tables(Wording words, int location) {
    List<List<Sentence>> threads = new ArrayList<>();
    for (int thread = 0; thread < Math.min(Table.MOST_ROWS, execution.threadCount()); thread++) {
      String clock = StateTables.clockText(checker.threadClock(thread));
      threads.add(words.row(execution.threadName(thread), clock));
    }
    Table clocks = new Table("Thread clocks", List.of("thread", "HB"), threads);
    List<List<Sentence>> writes = new ArrayList<>();
    for (int i = accepted.size() - 1; i >= 0 && writes.size() < Table.MOST_ROWS; i--) {
      int event = accepted.get(i);
      if (execution.writes(event) && execution.locationOf(event) == location) {
        writes.add(0, words.row(event, StateTables.clockText(checker.hbmoClock(i))));
      }
    }
    if (writes.isEmpty()) {
      return List.of(clocks);
    }
    String title =
        "Each thread's writes to " + execution.locationName(location) + " at or before a chain";
    return List.of(new Table(title, List.of("write", "HBMO"), writes), clocks);
  }
}
