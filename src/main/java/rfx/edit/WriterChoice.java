package rfx.edit;

import static rfx.graph.Execution.NONE;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.model.MemoryModel;

/**
 * One answer to "what may this read see?".
 *
 * @param graph the graph with that writer, whose events keep their numbers
 */
public record WriterChoice(int writer, Execution graph) {
  private static final CheckOptions OPTIONS = CheckOptions.DEFAULT.withBudget(500_000);

  /** A choice for each write to the read's location, or for the nearest {@code most} of them. */
  public static List<WriterChoice> of(Execution graph, int read, int most) {
    int init = graph.initOf(graph.locationOf(read));
    return IntStream.concat(IntStream.of(init), IntStream.range(0, graph.size()))
        .filter(write -> write != read && graph.writes(write) && graph.sameLocation(write, read))
        .boxed()
        .sorted(Comparator.comparingInt(write -> write == init ? 0 : distance(graph, write, read)))
        .limit(most)
        .sorted(Comparator.comparingInt(write -> write == init ? -1 : write))
        .map(write -> new WriterChoice(write, rewired(graph, read, write)))
        .toList();
  }

  private static int distance(Execution graph, int one, int other) {
    return Math.abs(graph.indexInThread(one) - graph.indexInThread(other));
  }

  public Verdict verdict(MemoryModel model) {
    return Checkers.check(graph, model, OPTIONS);
  }

  /** Other reads without a writer constrain nothing: they stop reading, but keep their place. */
  private static Execution rewired(Execution graph, int read, int writer) {
    ExecutionBuilder builder = new ExecutionBuilder();
    IntStream.range(0, graph.locationCount()).forEach(x -> builder.location(graph.locationName(x)));
    for (int thread = 0; thread < graph.threadCount(); thread++) {
      builder.thread(graph.threadName(thread));
      for (int event = graph.threadStart(thread); event < graph.threadEnd(thread); event++) {
        boolean open = event != read && graph.reads(event) && graph.writerOf(event) == NONE;
        Op op = !open ? graph.op(event) : graph.writes(event) ? Op.W : Op.F;
        String location = op == Op.F ? "" : graph.locationName(graph.locationOf(event));
        Mode mode = open && op == Op.F ? Mode.RLX : graph.mode(event);
        builder.addLabelled(op, location, mode, graph.name(event), "");
      }
    }
    for (int event = 0; event < graph.size(); event++) {
      int source = event == read ? writer : graph.writerOf(event);
      if (source != NONE) {
        builder.readsFrom(event, graph.isInit(source) ? ExecutionBuilder.INIT : source);
      }
    }
    builder.copyOrigins(graph, event -> event);
    return builder.build().withDrawnMo(graph.drawnMo());
  }
}
