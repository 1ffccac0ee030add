package rfx.explain.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rfx.check.Step;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.model.HappensBefore;
import rfx.model.RfChains;

/** The checkers' state as tables. */
public final class StateTables {
  private static final int WIDEST_CLOCK = 16;
  private static final Sentence NOTHING = Sentence.of("–");

  private final Wording words;
  private final Execution execution;

  public StateTables(Wording words) {
    this.words = words;
    execution = words.execution();
  }

  /** An event's HB timestamp, as in {@code [2, 0, 1]}. */
  public static String clockText(HappensBefore hb, int event) {
    return clockText(
        IntStream.range(0, hb.execution().threadCount())
            .map(thread -> hb.clock(event, thread))
            .toArray());
  }

  static String clockText(int[] clock) {
    return IntStream.of(clock)
        .limit(WIDEST_CLOCK)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", ", "[", clock.length > WIDEST_CLOCK ? ", …]" : "]"));
  }

  Table ofClocks(HappensBefore hb) {
    List<List<Sentence>> rows = new ArrayList<>();
    for (int event = 0; event < Math.min(execution.size(), Table.MOST_ROWS); event++) {
      rows.add(List.of(words.name(event), Sentence.of(clockText(hb, event))));
    }
    return new Table("Timestamps", List.of("event", "HB"), rows);
  }

  Table ofChains(List<Integer> writes, RfChains chains) {
    List<List<Sentence>> rows =
        writes.stream()
            .distinct()
            .limit(Table.MOST_ROWS)
            .map(
                write ->
                    List.of(
                        words.name(write),
                        words.name(chains.top(write)),
                        Sentence.of(Integer.toString(chains.position(write)))))
            .toList();
    return new Table("rf-chains", List.of("", "TC", "PC"), rows);
  }

  List<Table> ofVisit(Step.Visit visit, HappensBefore hb, @Nullable RfChains chains) {
    Map<Integer, Integer> writes = byThread(visit.lastWrites());
    Map<Integer, Integer> reads = byThread(visit.lastReads());
    boolean few = execution.threadCount() <= WIDEST_CLOCK;
    List<List<Sentence>> rows = new ArrayList<>();
    for (int thread = 0;
        thread < execution.threadCount() && rows.size() < Table.MOST_ROWS;
        thread++) {
      if (few || writes.containsKey(thread) || reads.containsKey(thread)) {
        List<Sentence> row = new ArrayList<>();
        row.add(Sentence.of(execution.threadName(thread)));
        row.add(Sentence.of(Integer.toString(hb.clock(visit.read(), thread))));
        row.add(nameOrDash(writes.get(thread)));
        if (!reads.isEmpty()) {
          row.add(nameOrDash(reads.get(thread)));
        }
        rows.add(row);
      }
    }
    List<String> header = List.of("thread", "HB", "last write", "last read");
    String title = words.say("What {1} has seen of {1.location}", visit.read()).text();
    Table seen = new Table(title, header.subList(0, reads.isEmpty() ? 3 : 4), rows);
    List<Integer> involved = new ArrayList<>(List.of(execution.writerOf(visit.read())));
    involved.addAll(visit.lastWrites());
    return chains == null ? List.of(seen) : List.of(seen, ofChains(involved, chains));
  }

  List<Table> ofAdvance(Step.Advance step, @Nullable RfChains chains) {
    int event = step.event();
    List<Sentence> row =
        List.of(
            words.say("{1.thread}, {1.location}", event),
            words.name(step.before()),
            words.name(step.after()));
    Table lastWrite =
        new Table("Last write LW", List.of("thread, location", "before", "after"), List.of(row));
    return chains == null || !execution.reads(event)
        ? List.of(lastWrite)
        : List.of(lastWrite, ofChains(List.of(execution.writerOf(event), step.before()), chains));
  }

  private Map<Integer, Integer> byThread(List<Integer> events) {
    Map<Integer, Integer> map = new TreeMap<>();
    events.forEach(event -> map.put(execution.threadOf(event), event));
    return map;
  }

  private Sentence nameOrDash(@Nullable Integer event) {
    return event == null ? NOTHING : words.name(event);
  }
}
