package rfx.reduction;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.ExecutionBuilder;
import rfx.graph.Op;

/**
 * The hardness reduction of section 4.2. If no write is read twice, turning each read into an RMW
 * gives a graph that SRA allows exactly if SC allows the original.
 */
public final class ScToSra {
  private static final String NOTE =
      "SRA allows this execution exactly if SC allows the one with reads in place of the RMWs.";

  private ScToSra() {}

  /** Why the reduction does not apply, and the event at which that shows. */
  public record Objection(int event, String reason) {}

  public static Optional<Objection> objection(Execution graph) {
    int[] reader = new int[graph.sizeWithInits()];
    for (int event = 0; event < graph.size(); event++) {
      Op op = graph.op(event);
      int writer = graph.writerOf(event);
      String reason = null;
      if (op == Op.F || op == Op.RMW) {
        String kind = op == Op.F ? " is a fence" : " is an RMW";
        reason = graph.name(event) + kind + ", but the reduction takes only reads and writes";
      } else if (op == Op.R && writer == NONE) {
        reason = "the read " + graph.name(event) + " has no writer";
      } else if (op == Op.R && reader[writer] != 0) {
        reason =
            String.format(
                "the write %s to %s is read by both %s and %s, but the reduction needs each write to be read at most once",
                graph.name(writer),
                graph.locationName(graph.locationOf(event)),
                graph.name(reader[writer] - 1),
                graph.name(event));
      } else if (op == Op.R) {
        reader[writer] = event + 1;
      }
      if (reason != null) {
        return Optional.of(new Objection(event, reason));
      }
    }
    return Optional.empty();
  }

  public static Drawing reduce(Drawing input) {
    return partly(input, input.execution().size());
  }

  /** Turns the reads below a number into RMWs. Events keep their numbers, and lose their modes. */
  public static Drawing partly(Drawing input, int below) {
    Execution graph = input.execution();
    ExecutionBuilder builder = new ExecutionBuilder();
    IntStream.range(0, graph.locationCount())
        .forEach(x -> builder.initialValue(graph.locationName(x), graph.value(graph.initOf(x))));
    for (int thread = 0; thread < graph.threadCount(); thread++) {
      builder.thread(graph.threadName(thread));
      for (int event = graph.threadStart(thread); event < graph.threadEnd(thread); event++) {
        Op op = graph.reads(event) && event < below ? Op.RMW : graph.op(event);
        String location = graph.locationName(graph.locationOf(event));
        String name = graph.isNamed(event) ? graph.name(event) : "";
        builder.addLabelled(op, location, op.defaultMode(), name, graph.value(event));
      }
    }
    for (int event = 0; event < graph.size(); event++) {
      int writer = graph.writerOf(event);
      if (writer != NONE) {
        builder.readsFrom(event, graph.isInit(writer) ? ExecutionBuilder.INIT : writer);
      }
    }
    builder.copyOrigins(graph, event -> event);
    String title = (input.title().isEmpty() ? "Reads" : input.title() + ", reads") + " as RMWs";
    Execution reduced = builder.build().withDrawnMo(graph.drawnMo());
    return Drawing.of(reduced, title, List.of(NOTE)).withPlaces(input.places());
  }
}
