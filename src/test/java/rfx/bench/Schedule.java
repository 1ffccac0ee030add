package rfx.bench;

import static rfx.graph.ExecutionBuilder.INIT;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import rfx.check.IncrementalChecker;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Groups;
import rfx.graph.IntList;
import rfx.graph.Mode;
import rfx.graph.Op;

/** Events in their order of arrival, and generators of them. */
public final class Schedule {
  private static final List<Op> OPS = List.of(Op.W, Op.R, Op.RMW);
  private static final int X = 0;
  private static final int Y = 1;

  private final int threadCount;
  private final IntList threads = new IntList();
  private final IntList ops = new IntList();
  private final IntList locations = new IntList();
  private final IntList writers = new IntList();
  private boolean someRelaxed;

  private Schedule(int threadCount) {
    this.threadCount = threadCount;
  }

  /** A random interleaving on 16 locations, so every model allows it. 30% are plain writes. */
  public static Schedule random(int events, int threads, double rmwShare, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Schedule schedule = new Schedule(threads);
    schedule.someRelaxed = true;
    int[] latest = new int[16];
    Arrays.fill(latest, INIT);
    for (int i = 0; i < events; i++) {
      int location = random.nextInt(latest.length);
      double draw = random.nextDouble();
      Op op = draw < rmwShare ? Op.RMW : draw < rmwShare + 0.3 ? Op.W : Op.R;
      schedule.add(random.nextInt(threads), op, location, latest[location]);
      latest[location] = op.writes() ? i : latest[location];
    }
    return schedule;
  }

  /** The paper's "fixed rf-chain, read-write": k threads read a top and write, then it grows. */
  static Schedule chainReadWrite(int length, int k) {
    Schedule schedule = new Schedule(k + 1);
    int top = schedule.add(0, Op.W, X, INIT);
    for (int thread = 1; thread <= k; thread++) {
      schedule.add(thread, Op.R, X, top);
      schedule.add(thread, Op.W, X, INIT);
    }
    schedule.chain(top, length);
    return schedule;
  }

  /** "Fixed rf-chain, write-read": k threads write, then read the end of a long chain. */
  static Schedule chainWriteRead(int length, int k) {
    Schedule schedule = new Schedule(k + 1);
    int last = schedule.chain(schedule.add(0, Op.W, X, INIT), length);
    for (int thread = 1; thread <= k; thread++) {
      schedule.add(thread, Op.W, X, INIT);
      schedule.add(thread, Op.R, X, last);
    }
    return schedule;
  }

  /** "New read events": k threads order themselves before a write that many writes follow. */
  static Schedule newReads(int length, int k) {
    Schedule schedule = new Schedule(k + 2);
    int first = schedule.add(1, Op.W, X, INIT);
    schedule.add(0, Op.R, Y, schedule.add(1, Op.W, Y, INIT));
    schedule.writes(0, length);
    for (int thread = 2; thread < k + 2; thread++) {
      schedule.add(thread, Op.W, X, INIT);
      schedule.add(thread, Op.R, X, first);
    }
    return schedule;
  }

  /** "New write events": two threads synchronise once, then only write. */
  static Schedule newWrites(int length) {
    Schedule schedule = new Schedule(2);
    schedule.add(0, Op.W, X, INIT);
    int flag = schedule.add(0, Op.W, Y, INIT);
    schedule.writes(0, length / 2);
    schedule.add(1, Op.R, Y, flag);
    schedule.writes(1, length / 2);
    return schedule;
  }

  /** "HB-aware": one thread reads k writes, then starts a long chain. */
  static Schedule hbAware(int length, int k) {
    Schedule schedule = new Schedule(k + 1);
    for (int thread = 1; thread <= k; thread++) {
      schedule.add(thread, Op.W, X, INIT);
    }
    for (int write = k - 1; write >= 0; write--) {
      schedule.add(0, Op.R, X, write);
    }
    schedule.chain(schedule.add(0, Op.W, X, INIT), length);
    return schedule;
  }

  /** Adds a read that no model allows. */
  public Schedule spoiled() {
    int old = add(0, Op.W, X, INIT);
    add(0, Op.W, X, INIT);
    add(0, Op.R, X, old);
    return this;
  }

  private int chain(int top, int length) {
    int last = top;
    for (int i = 0; i < length; i++) {
      last = add(0, Op.RMW, X, last);
    }
    return last;
  }

  private void writes(int thread, int count) {
    for (int i = 0; i < count; i++) {
      add(thread, Op.W, X, INIT);
    }
  }

  private int add(int thread, Op op, int location, int writer) {
    threads.add(thread);
    ops.add(OPS.indexOf(op));
    locations.add(location);
    writers.add(writer);
    return threads.size() - 1;
  }

  public Execution execution() {
    Groups byThread = new Groups(threads.size(), threadCount, threads::get);
    SplittableRandom random = new SplittableRandom(threads.size());
    ExecutionBuilder builder = new ExecutionBuilder();
    int[] ids = new int[threads.size()];
    for (int thread = 0; thread < threadCount; thread++) {
      builder.thread("t" + thread);
      for (int i : byThread.of(thread)) {
        Op op = OPS.get(ops.get(i));
        ids[i] =
            builder.add(
                op,
                "x" + locations.get(i),
                someRelaxed && random.nextInt(3) == 0 ? Mode.RLX : op.defaultMode());
      }
    }
    for (int i = 0; i < ids.length; i++) {
      if (OPS.get(ops.get(i)).reads()) {
        builder.readsFrom(ids[i], writers.get(i) == INIT ? INIT : ids[writers.get(i)]);
      }
    }
    return builder.build();
  }

  /** Feeds the events to Algorithm 5, and says whether it accepted them all. */
  boolean runOnline() {
    IncrementalChecker checker = new IncrementalChecker(threadCount);
    for (int i = 0; i < threads.size(); i++) {
      int writer = writers.get(i) == INIT ? IncrementalChecker.INIT : writers.get(i);
      int answer =
          switch (OPS.get(ops.get(i))) {
            case W -> checker.write(threads.get(i), locations.get(i));
            case R -> checker.read(threads.get(i), locations.get(i), writer);
            default -> checker.rmw(threads.get(i), locations.get(i), writer);
          };
      if (answer == IncrementalChecker.REFUSED) {
        return false;
      }
    }
    return true;
  }
}
