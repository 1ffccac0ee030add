package rfx.explore.random;

import static rfx.graph.Execution.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The few hundred events of a long run from which its failure can be explained: the latest, those
 * round the ones that it names, a path of po and rf between those, and the writes that all these
 * read.
 */
final class Neighbourhood {
  private static final int LATEST = 160;
  private static final int ROUND_A_NAMED_EVENT = 24;
  private static final int ROUND_A_WRITE = 3;
  private static final int MOST_HOPS = 12;
  private static final int MOST_NAMED = 16;

  /** How far to look for the next event of a thread. */
  private static final int FARTHEST = 1 << 20;

  private final Recording run;
  private final BitSet kept = new BitSet();

  private Neighbourhood(Recording run) {
    this.run = run;
  }

  /** The last writes that matter count as named too. */
  static BitSet of(Recording run, Mishap mishap, List<Integer> lastWrites) {
    mishap.events().forEach(run::show);
    List<Integer> named = Stream.concat(mishap.events().stream(), lastWrites.stream()).toList();
    Neighbourhood near = new Neighbourhood(run);
    for (int event = run.size() - 1, left = LATEST; event >= 0 && left > 0; event--) {
      near.kept.set(event, run.isShown(event));
      left -= run.isShown(event) ? 1 : 0;
    }
    int reach = named.size() > 2 ? ROUND_A_WRITE : ROUND_A_NAMED_EVENT;
    named.stream().limit(MOST_NAMED).forEach(event -> near.keepRound(event, reach));
    named.forEach(near.kept::set);
    mishap.threads().stream()
        .limit(MOST_NAMED)
        .filter(thread -> thread.lastEvent() != NONE)
        .forEach(
            thread ->
                near.keepRound(
                    thread.lastEvent(),
                    ROUND_A_NAMED_EVENT / Math.min(4, mishap.threads().size())));
    List<Integer> pair = mishap.events();
    if (pair.size() == 2) {
      near.keepPath(Math.min(pair.get(0), pair.get(1)), Math.max(pair.get(0), pair.get(1)));
    }
    near.keepSources(ROUND_A_WRITE);
    near.keepSources(0);
    return near.kept;
  }

  private void keepSources(int reach) {
    for (int event : kept.stream().toArray()) {
      int source = run.sourceOf(event);
      if (source != NONE && !kept.get(source)) {
        keepRound(source, reach);
      }
    }
  }

  /** An event with its neighbours in its thread. */
  private void keepRound(int event, int reach) {
    kept.set(event, run.isShown(event));
    for (int step = -1; step <= 1; step += 2) {
      int left = reach;
      for (int at = event + step;
          left > 0 && at >= 0 && at < run.size() && Math.abs(at - event) < FARTHEST;
          at += step) {
        if (run.threadOf(at) == run.threadOf(event) && run.isShown(at)) {
          kept.set(at);
          left--;
        }
      }
    }
  }

  /** The reads by which an event first leads to each thread on the way to another. */
  private void keepPath(int from, int to) {
    int[] reachedAt = new int[run.threadCount()];
    Arrays.fill(reachedAt, Integer.MAX_VALUE);
    reachedAt[run.threadOf(from)] = from;
    for (int event = from; event <= to; event++) {
      int source = run.isShown(event) ? run.sourceOf(event) : NONE;
      if (source != NONE
          && source >= reachedAt[run.threadOf(source)]
          && event < reachedAt[run.threadOf(event)]) {
        reachedAt[run.threadOf(event)] = event;
      }
    }
    int read = reachedAt[run.threadOf(to)];
    for (int hops = 0; hops < MOST_HOPS && read > from && read <= to; hops++) {
      keepRound(read, ROUND_A_WRITE);
      keepRound(run.sourceOf(read), ROUND_A_WRITE);
      read = reachedAt[run.threadOf(run.sourceOf(read))];
    }
  }
}
