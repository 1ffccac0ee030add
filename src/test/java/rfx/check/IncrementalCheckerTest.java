package rfx.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Op;
import rfx.model.Model;

class IncrementalCheckerTest {
  private record Event(int thread, Op op, int location, int writer) {}

  @Property(tries = 400, seed = "3", shrinking = ShrinkingMode.OFF)
  void answersAsAlgorithm3AfterEveryEvent(@ForAll long seed) {
    Random random = new Random(seed);
    int threads = 2 + random.nextInt(5);
    int locations = 1 + random.nextInt(2);
    IncrementalChecker checker = new IncrementalChecker(threads);
    List<Event> history = new ArrayList<>();
    for (int step = 0; step < 40; step++) {
      int thread = random.nextInt(threads);
      int location = random.nextInt(locations);
      Op op = List.of(Op.W, Op.R, Op.RMW).get(random.nextInt(3));
      if (op == Op.W) {
        assertThat(checker.write(thread, location)).isEqualTo(history.size());
        history.add(new Event(thread, op, location, 0));
        continue;
      }
      List<Integer> writers = new ArrayList<>(List.of(IncrementalChecker.INIT));
      for (int i = 0; i < history.size(); i++) {
        if (history.get(i).op().writes() && history.get(i).location() == location) {
          writers.add(i);
        }
      }
      List<Integer> legal =
          writers.stream()
              .filter(writer -> allowed(history, new Event(thread, op, location, writer), threads))
              .toList();
      assertThat(checker.legalWriters(thread, location, op == Op.RMW)).isEqualTo(legal);
      List<Integer> pool = random.nextInt(4) == 0 ? writers : legal;
      int writer = pool.get(random.nextInt(pool.size()));
      String before = state(checker, history, threads);
      int answer =
          op == Op.R
              ? checker.read(thread, location, writer)
              : checker.rmw(thread, location, writer);
      if (legal.contains(writer)) {
        assertThat(answer).isEqualTo(history.size());
        history.add(new Event(thread, op, location, writer));
      } else {
        assertThat(answer).isEqualTo(IncrementalChecker.REFUSED);
        assertThat(state(checker, history, threads)).isEqualTo(before);
      }
    }
  }

  private static String state(IncrementalChecker checker, List<Event> history, int threads) {
    StringBuilder state = new StringBuilder();
    for (int thread = 0; thread < threads; thread++) {
      state.append(Arrays.toString(checker.threadClock(thread)));
    }
    for (int i = 0; i < history.size(); i++) {
      state.append(history.get(i).op().writes() ? Arrays.toString(checker.hbmoClock(i)) : "");
    }
    return state.toString();
  }

  private static boolean allowed(List<Event> history, Event next, int threads) {
    List<Event> events = new ArrayList<>(history);
    events.add(next);
    ExecutionBuilder builder = new ExecutionBuilder();
    int[] ids = new int[events.size()];
    for (int thread = 0; thread < threads; thread++) {
      builder.thread("t" + thread);
      for (int i = 0; i < ids.length; i++) {
        Event event = events.get(i);
        if (event.thread() == thread) {
          ids[i] = builder.add(event.op(), "x" + event.location(), event.op().defaultMode());
        }
      }
    }
    for (int i = 0; i < ids.length; i++) {
      int writer = events.get(i).writer();
      if (events.get(i).op().reads()) {
        builder.readsFrom(ids[i], writer < 0 ? ExecutionBuilder.INIT : ids[writer]);
      }
    }
    return Checkers.check(builder.build(), Model.RA) instanceof Verdict.Consistent;
  }
}
