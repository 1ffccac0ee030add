package rfx.explore;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import rfx.check.core.Budget;
import rfx.explore.trace.Behaviours;

/**
 * The Java threads of one pass. An idle one asks for work, and a busy one gives it a subtree, whose
 * result it adds where its own search would have. So the answer is that of a single thread.
 */
final class Workers {
  /** Smaller explorations are over before a second thread would help. */
  private static final long EXECUTIONS_ALONE = 2_000;

  private static final long NANOS_BETWEEN_REPORTS = 200_000_000L;

  private final Pass pass;
  private final Thread caller = Thread.currentThread();
  private final Deque<Share> offered = new ArrayDeque<>();
  private final List<Thread> helpers = new ArrayList<>();
  private int idle;
  private long tried;
  private long completed;
  private long lastReport = System.nanoTime();
  private volatile boolean hungry;
  private volatile boolean over;
  private volatile Coverage.End end = Coverage.End.FINISHED;

  Workers(Pass pass) {
    this.pass = pass;
  }

  Tally explore() {
    try {
      Tally tally = new Explorer(pass, this, new Share(), newBehaviours()).run();
      Budget.stopIfCancelled();
      return tally;
    } finally {
      synchronized (this) {
        over = true;
        helpers.forEach(Thread::interrupt);
      }
    }
  }

  private Behaviours newBehaviours() {
    return new Behaviours(
        pass.code(), pass.rules(), pass.knowledge(), pass.width(), pass.of().limits().cores());
  }

  Coverage.End end() {
    return end;
  }

  synchronized long tried() {
    return tried;
  }

  boolean isHungry() {
    return hungry;
  }

  boolean isStopped() {
    return over || end != Coverage.End.FINISHED;
  }

  synchronized void report(long moreTried, long moreCompleted) {
    tried += moreTried;
    completed += moreCompleted;
    if (over) {
      return;
    }
    if (caller.isInterrupted()) {
      end = Coverage.End.STOPPED;
    } else if (tried > pass.executions()) {
      end = Coverage.End.TOO_MANY;
    } else if (System.nanoTime() - lastReport > NANOS_BETWEEN_REPORTS) {
      lastReport = System.nanoTime();
      end = pass.of().progress().keepGoing(completed) ? end : Coverage.End.STOPPED;
    }
    while (tried >= EXECUTIONS_ALONE && helpers.size() + 1 < pass.of().limits().cores()) {
      Thread helper = new Thread(null, this::help, "rfx explorer", 16 << 20);
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
  }

  synchronized void offer(Share share) {
    offered.add(share);
    hungry = idle > offered.size();
    notifyAll();
  }

  /** Works on other shares until one that was given away is done. */
  Tally await(Share given, Share giver, Behaviours behaviours) {
    for (Share next = nextShare(given, giver); next != null; next = nextShare(given, giver)) {
      perform(next, behaviours);
    }
    synchronized (this) {
      return Objects.requireNonNull(given.result);
    }
  }

  private void help() {
    try {
      Share never = new Share();
      await(never, never, newBehaviours());
    } catch (CancellationException | OutOfMemoryError ended) {
      // The pass is over, or this thread could not start; the others take any share that is left.
    }
  }

  private void perform(Share share, Behaviours behaviours) {
    Tally tally;
    try {
      tally = new Explorer(pass, this, share, behaviours).run();
    } catch (OutOfMemoryError error) {
      tally = new Tally();
      tally.thrown = error;
      tally.done = true;
    }
    synchronized (this) {
      share.result = tally;
      notifyAll();
    }
  }

  /** A share to do, or null once the awaited one is done. */
  private synchronized @Nullable Share nextShare(Share awaited, Share giver) {
    idle++;
    try {
      while (awaited.result == null && offered.isEmpty()) {
        if (giver.cancelled) {
          awaited.cancelled = true;
        }
        hungry = true;
        wait(100);
      }
      return awaited.result == null ? offered.poll() : null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      idle--;
      hungry = idle > offered.size();
    }
  }
}
