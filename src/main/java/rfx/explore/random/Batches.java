package rfx.explore.random;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/**
 * Shares the runs of a plan among the cores, a batch at a time. The failure that counts is that of
 * the first failing seed, as on one core.
 */
final class Batches {
  private static final int EVENTS_IN_A_BATCH = 10_000;
  private static final long MILLIS_BETWEEN_REPORTS = 100;

  private final Tester tester;
  private final Plan plan;

  private final int runsInABatch;
  private final AtomicLong taken = new AtomicLong();

  /** The events of the runs that are under way. */
  private final AtomicLong underWay = new AtomicLong();

  private final Counts total = new Counts();

  /** Those that are done, but come after one that is not. */
  private final Map<Long, Counts> early = new TreeMap<>();

  private long added;
  private int working;

  /** The batches from this one on are not wanted. */
  private volatile long end = Long.MAX_VALUE;

  Batches(Tester tester, Plan plan) {
    this.tester = tester;
    this.plan = plan;

    runsInABatch = Math.max(1, EVENTS_IN_A_BATCH / (tester.typicalLength + 10));
  }

  /** The listener hears the result so far, several times a second, and gives false to stop. */
  Counts run(Predicate<Testing> listener) {
    long start = System.nanoTime();
    int count = (int) Math.min(plan.cores(), (plan.runs() - 1) / runsInABatch + 1);
    synchronized (this) {
      working = count;
    }
    for (int each = 0; each < count; each++) {
      Thread worker = new Thread(null, this::work, "rfx tester", 16 << 20);
      worker.setDaemon(true);
      worker.start();
    }
    try {
      while (!isDoneSoon()) {
        if (!listener.test(soFar()) || System.nanoTime() - start > plan.seconds() * 1e9) {
          end = 0;
        }
      }
      return total;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      end = 0;
    }
  }

  private synchronized boolean isDoneSoon() throws InterruptedException {
    for (long until = System.nanoTime() + MILLIS_BETWEEN_REPORTS * 1_000_000;
        working > 0 && System.nanoTime() < until; ) {
      wait(MILLIS_BETWEEN_REPORTS);
    }
    return working == 0;
  }

  private synchronized Testing soFar() {
    return Testing.of(total, total.events + underWay.get(), Optional.empty());
  }

  private void work() {
    try {
      for (long batch = taken.getAndIncrement();
          batch <= (plan.runs() - 1) / runsInABatch;
          batch = taken.getAndIncrement()) {
        add(batch, perform(batch));
        if (batch >= end) {
          break;
        }
      }
    } finally {
      synchronized (this) {
        working--;
        notifyAll();
      }
    }
  }

  private Counts perform(long batch) {
    Counts counts = new Counts();
    long last = Math.min(plan.runs(), (batch + 1) * runsInABatch);
    try {
      for (long run = batch * runsInABatch; run < last && batch < end && !counts.isFinal(); run++) {
        perform(plan.seedOf(run), batch, counts);
      }
    } catch (RuntimeException | Error thrown) {
      counts.thrown = thrown;
    }
    return counts;
  }

  private void perform(long seed, long batch, Counts counts) {
    int[] reported = {0};
    RandomRun run =
        tester.run(
            seed,
            events -> {
              if (events > EVENTS_IN_A_BATCH) {
                underWay.addAndGet(events - reported[0]);
                reported[0] = events;
              }
              return batch < end;
            });

    if (reported[0] > 0) {
      underWay.addAndGet(-reported[0]);
    }
    counts.events += run.events();
    if (run.end() == RandomRun.End.CUT && run.events() < Tester.MOST_EVENTS) {
      return; // It was stopped, and is no run.
    }
    counts.runs++;
    switch (run.end()) {
      case FAILED -> counts.failed = run;
      case DROPPED -> counts.dropped++;
      case CUT -> counts.cut++;
      case COMPLETE -> {
        Counts.count(counts.outputs, run.output(), 1);
        Counts.count(counts.states, run.shownState(), 1);
        if (run.status() != 0) {
          counts.statuses.add(run.status());
        }
      }
    }
  }

  private synchronized void add(long batch, Counts counts) {
    end = counts.isFinal() ? Math.min(end, batch + 1) : end;
    early.put(batch, counts);
    while (early.containsKey(added) && !total.isFinal()) {
      total.add(early.remove(added++));
    }
  }
}
