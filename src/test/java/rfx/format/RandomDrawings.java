package rfx.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import rfx.check.RandomGraphs;
import rfx.edit.DraftGraph;
import rfx.graph.Cell;
import rfx.graph.Comment;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;

/** Random documents whose every text is awkward, and a description that tells two apart. */
final class RandomDrawings {
  private static final List<String> PIECES =
      List.of(
          "a_b",
          "50%",
          "\\input{x}",
          "</svg>",
          "=1+1",
          "\"",
          "'",
          "#",
          "\\",
          ":",
          "<-",
          " ",
          "λ",
          "Ж",
          "中",
          "😀",
          "mo",
          "init",
          "&amp;",
          "(",
          "@",
          ";",
          "\\n",
          "x");

  private RandomDrawings() {}

  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(3); i >= 0; i--) {
      text.append(PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString().isBlank() ? "y" : text.toString().strip();
  }

  static Drawing of(long seed, boolean withOpenReads) {
    Random random = new Random(seed);
    DraftGraph draft =
        new DraftGraph(
            Drawing.of(seed % 2 == 0 ? RandomGraphs.small(seed) : RandomGraphs.ofProgram(seed)));
    String suffix = text(random);
    Map<String, DraftGraph.Event> inits = new HashMap<>();
    for (DraftGraph.Event event : draft.events()) {
      event.name = text(random) + event.name;
      event.value = random.nextBoolean() ? text(random) : "";
      event.place =
          random.nextInt(3) == 0
              ? new Cell(random.nextInt(80) / 20.0 - 1, random.nextInt(80) / 20.0)
              : null;
      event.location = event.op == Op.F ? "" : event.location + suffix;
      if (event.writer != null && event.writer.isInitial()) {
        event.writer = inits.computeIfAbsent(event.location, draft::init);
        event.writer.value = text(random);
      }
      event.writer = withOpenReads && random.nextInt(6) == 0 ? null : event.writer;
    }
    draft.threads().forEach(thread -> thread.name = text(random) + thread.name);
    Drawing bare = draft.toDrawing();
    Execution graph = bare.execution();
    Map<Comment.Anchor, Comment> comments = new HashMap<>();
    for (Comment.Anchor anchor :
        List.of(
            Comment.Once.VERSION,
            Comment.Once.TITLE,
            new Comment.OfNote(1),
            new Comment.OfThread(1),
            new Comment.OfEvent(random.nextInt(graph.size())))) {
      comments.put(anchor, new Comment(List.of("# " + text(random)), List.of("#" + text(random))));
    }
    Map<Link, Double> bends =
        Map.of(new Link(Relation.HB, 0, graph.size() - 1), random.nextInt(160) - 80.0);
    return new Drawing(
        graph,
        text(random),
        List.of(text(random), text(random)),
        bare.places(),
        bends,
        Set.of(random.nextInt(graph.size())),
        comments);
  }

  /** Threads, events, modes, roles, values, and every edge that a file gives. */
  static List<String> describe(Execution graph) {
    List<String> lines = new ArrayList<>();
    for (int thread = 0; thread < graph.threadCount(); thread++) {
      lines.add("thread " + graph.threadName(thread));
      for (int event = graph.threadStart(thread); event < graph.threadEnd(thread); event++) {
        int writer = graph.writerOf(event);
        lines.add(
            String.join(
                " | ",
                graph.name(event),
                graph.op(event).name(),
                graph.mode(event).id(),
                graph.role(event).id(),
                graph.value(event),
                graph.op(event) == Op.F ? "" : graph.locationName(graph.locationOf(event)),
                writer < 0 ? "" : graph.name(writer) + " = " + graph.value(writer)));
      }
    }
    lines.addAll(
        new TreeSet<>(
            graph.drawnMo().stream()
                .map(edge -> graph.name(edge.from()) + " < " + graph.name(edge.to()))
                .toList()));
    graph.programLinks().forEach(link -> lines.add(link.toString()));
    return lines;
  }
}
