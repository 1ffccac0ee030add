package rfx.explain.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.explain.text.Wording;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.program.Program;

/**
 * The other writes that a read could have seen, each with an execution in which it does.
 *
 * @param isComplete whether every complete execution is among the runs
 */
public record OtherWriters(List<Run> runs, boolean isComplete) {
  /** The most executions that are looked through. */
  public static final int MOST_RUNS = 400;

  /** An execution in which the read, which is this event of it, sees another write. */
  public record Choice(String text, Run run, int read) {}

  /** An event, as it is known from one execution to the next. */
  private record Key(String thread, int index, int line) {}

  /** Explores the program. Failing executions may be incomplete, so those known are given. */
  public static OtherWriters of(
      Program program, MemoryModel model, Limits limits, List<Run> failing) {
    Outcomes.Sample sample = Outcomes.sample(program, model, limits, MOST_RUNS);
    return new OtherWriters(
        Stream.concat(sample.runs().stream(), failing.stream()).toList(), sample.all());
  }

  /**
   * The thread has done just the same up to the read. Of the rest, as little as possible differs.
   */
  public List<Choice> at(Run run, int read) {
    List<List<Key>> past = pastOf(run, read);
    Set<List<Key>> edges = edgesOf(run);
    Map<Key, Choice> byWriter = new LinkedHashMap<>();
    Map<Long, List<Run>> closestFirst = new TreeMap<>(Comparator.reverseOrder());
    for (Run other : runs) {
      long shared = edgesOf(other).stream().filter(edges::contains).count();
      closestFirst.computeIfAbsent(shared, key -> new ArrayList<>()).add(other);
    }
    for (Run other : closestFirst.values().stream().flatMap(List::stream).toList()) {
      Execution graph = other.execution();
      for (int event = 0; event < graph.size(); event++) {
        if (graph.reads(event)
            && keyOf(other, event).equals(keyOf(run, read))
            && pastOf(other, event).equals(past)
            && !byWriter.containsKey(keyOf(other, graph.writerOf(event)))) {
          byWriter.put(keyOf(other, graph.writerOf(event)), choiceOf(other, event));
        }
      }
    }
    byWriter.remove(keyOf(run, run.execution().writerOf(read)));
    return List.copyOf(byWriter.values());
  }

  private static Choice choiceOf(Run run, int read) {
    int writer = run.execution().writerOf(read);
    return new Choice(Wording.of(run).say("{1.value}, from {1}", writer).text(), run, read);
  }

  private static List<List<Key>> pastOf(Run run, int event) {
    return IntStream.range(event - run.execution().indexInThread(event), event)
        .mapToObj(earlier -> edgeInto(run, earlier))
        .toList();
  }

  private static Set<List<Key>> edgesOf(Run run) {
    return IntStream.range(0, run.execution().size())
        .mapToObj(event -> edgeInto(run, event))
        .collect(Collectors.toSet());
  }

  private static List<Key> edgeInto(Run run, int event) {
    int writer = run.execution().writerOf(event);
    return writer == Execution.NONE
        ? List.of(keyOf(run, event))
        : List.of(keyOf(run, writer), keyOf(run, event));
  }

  private static Key keyOf(Run run, int event) {
    Execution graph = run.execution();
    return graph.isInit(event)
        ? new Key("", 0, 0)
        : new Key(
            graph.threadName(graph.threadOf(event)),
            graph.indexInThread(event),
            run.events().get(event).span().line());
  }
}
