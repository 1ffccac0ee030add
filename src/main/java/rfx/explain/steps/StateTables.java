package rfx.explain.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.Step;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.model.HappensBefore;
import rfx.model.RfChains;

/** The checkers' state as tables. */
public record StateTables(Wording words) {
  private static final int WIDEST_CLOCK = 16;

  /** An event's HB timestamp, as in {@code [2, 0, 1]}. */
  public static String clockText(HappensBefore hb, int event) {
    int[] clock = new int[hb.execution().threadCount()];
    Arrays.setAll(clock, thread -> hb.clock(event, thread));
    return clockText(clock);
  }

  static String clockText(int[] clock) {
    return IntStream.of(clock)
        .limit(WIDEST_CLOCK)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", ", "[", clock.length > WIDEST_CLOCK ? ", …]" : "]"));
  }

  Table ofClocks(HappensBefore hb) {
    Stream<Integer> events = IntStream.range(0, words.execution().size()).boxed();
    return Table.of(
        "Timestamps", events.map(event -> words.row(event, clockText(hb, event))), "event", "HB");
  }

  Table ofChains(List<Integer> writes, RfChains chains) {
    Function<Integer, List<Sentence>> row =
        write -> words.row(write, chains.top(write), String.valueOf(chains.position(write)));
    return Table.of("rf-chains", writes.stream().distinct().map(row), "", "TC", "PC");
  }

  List<Table> ofVisit(Step.Visit visit, HappensBefore hb, @Nullable RfChains chains) {
    Execution execution = words.execution();
    Map<Integer, Sentence> writes = byThread(visit.lastWrites());
    Map<Integer, Sentence> reads = byThread(visit.lastReads());
    int columns = reads.isEmpty() ? 3 : 4;
    List<List<Sentence>> rows = new ArrayList<>();
    for (int thread = 0;
        thread < execution.threadCount() && rows.size() < Table.MOST_ROWS;
        thread++) {
      if (execution.threadCount() <= WIDEST_CLOCK
          || writes.containsKey(thread)
          || reads.containsKey(thread)) {
        String clock = String.valueOf(hb.clock(visit.read(), thread));
        Sentence write = writes.getOrDefault(thread, Sentence.of("–"));
        Sentence read = reads.getOrDefault(thread, Sentence.of("–"));
        rows.add(words.row(execution.threadName(thread), clock, write, read).subList(0, columns));
      }
    }
    List<String> header = List.of("thread", "HB", "last write", "last read").subList(0, columns);
    Table seen =
        new Table(
            words.say("What {1} has seen of {1.location}", visit.read()).text(), header, rows);
    List<Integer> involved = new ArrayList<>(visit.lastWrites());
    involved.add(0, execution.writerOf(visit.read()));
    return chains == null ? List.of(seen) : List.of(seen, ofChains(involved, chains));
  }

  List<Table> ofAdvance(Step.Advance step, @Nullable RfChains chains) {
    Sentence place = words.say("{1.thread}, {1.location}", step.event());
    Stream<List<Sentence>> row = Stream.of(words.row(place, step.before(), step.after()));
    Table last = Table.of("Last write LW", row, "thread, location", "before", "after");
    int writer = words.execution().writerOf(step.event());
    return chains == null || writer == Execution.NONE
        ? List.of(last)
        : List.of(last, ofChains(List.of(writer, step.before()), chains));
  }

  private Map<Integer, Sentence> byThread(List<Integer> events) {
    Map<Integer, Sentence> names = new HashMap<>();
    events.forEach(event -> names.put(words.execution().threadOf(event), words.name(event)));
    return names;
  }
}
