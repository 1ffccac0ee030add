package rfx.format.rfx;

import static rfx.graph.Execution.NONE;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import rfx.graph.Cell;
import rfx.graph.Comment;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Machine;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Role;

/** Writes a drawing as {@code .rfx} text. */
public final class RfxWriter {
  private final Drawing drawing;
  private final Execution execution;
  private final Appendable out;
  private final BitSet mentioned = new BitSet();
  private final List<Link> links = new ArrayList<>();
  private boolean gapDue;

  private RfxWriter(Drawing drawing, Appendable out) {
    this.drawing = drawing;
    this.out = out;
    execution = drawing.execution();
    for (int event = 0; event < execution.size(); event++) {
      if (execution.writerOf(event) != NONE) {
        mentioned.set(execution.writerOf(event));
      }
    }
    execution.drawnMo().forEach(edge -> mention(edge.from(), edge.to()));
    drawing.bends().keySet().forEach(edge -> mention(edge.from(), edge.to()));
    links.addAll(execution.programLinks());
    for (String name : execution.relationNames()) {
      execution.relation(name).forEach(edge -> links.add(Link.named(name, edge)));
    }
    links.forEach(edge -> mention(edge.from(), edge.to()));
    drawing.marked().forEach(mentioned::set);
  }

  public static String text(Drawing drawing) {
    StringBuilder text = new StringBuilder();
    try {
      write(drawing, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public static void write(Drawing drawing, Appendable out) throws IOException {
    new RfxWriter(drawing, out).writeAll();
  }

  public static void writeBytes(Drawing drawing, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    write(drawing, text);
    text.flush();
  }

  private void mention(int first, int second) {
    mentioned.set(first);
    mentioned.set(second);
  }

  /** The oldest version that can say it all, so that older releases open whatever they can. */
  private int version() {
    if (execution.isAnnotated() || drawing.comments().containsKey(Comment.Once.MACHINE)) {
      return 3;
    }
    return execution.isPlain()
            && drawing.bends().keySet().stream().noneMatch(edge -> edge.relation().isDependency())
        ? 1
        : 2;
  }

  private void writeAll() throws IOException {
    line("rfx " + version(), Comment.Once.VERSION);
    if (!drawing.title().isEmpty() || drawing.comments().containsKey(Comment.Once.TITLE)) {
      line("title " + RfxLine.escaped(drawing.title()), Comment.Once.TITLE);
    }
    for (int i = 0; i < drawing.notes().size(); i++) {
      line("note " + RfxLine.escaped(drawing.notes().get(i)), new Comment.OfNote(i));
    }
    if (execution.machine() != Machine.C11
        || drawing.comments().containsKey(Comment.Once.MACHINE)) {
      line("machine " + execution.machine().id(), Comment.Once.MACHINE);
    }
    gapDue = true;
    for (int thread = 0; thread < execution.threadCount(); thread++) {
      line(
          "thread " + RfxLine.escapedName(execution.threadName(thread)),
          new Comment.OfThread(thread));
      for (int event = execution.threadStart(thread);
          event < execution.threadEnd(thread);
          event++) {
        write("  ", eventText(event), commentOf(new Comment.OfEvent(event)));
      }
    }
    gapDue = true;
    for (Link edge : links) {
      String keyword =
          edge.name().isEmpty() ? edge.relation().id() : "edge " + RfxLine.quoted(edge.name());
      line(keyword + " " + name(edge.from()) + " < " + name(edge.to()), new Comment.OfLink(edge));
    }
    writeMo();
    writeInits();
    writeDecoration();
  }

  private String eventText(int event) {
    Op op = execution.op(event);
    StringBuilder text = new StringBuilder();
    if (execution.isNamed(event) || mentioned.get(event)) {
      text.append(name(event)).append(": ");
    }
    text.append(op).append('(');
    if (op == Op.F) {
      text.append(execution.mode(event).id());
    } else {
      text.append(RfxLine.quoted(execution.locationName(execution.locationOf(event))));
      if (execution.mode(event) != op.defaultMode()) {
        text.append(", ").append(execution.mode(event).id());
      }
    }
    text.append(')').append(value(event));
    if (execution.writerOf(event) != NONE) {
      text.append(" <- ").append(name(execution.writerOf(event)));
    }
    if (execution.role(event) != Role.PLAIN) {
      text.append(" as ").append(execution.role(event).id());
    }
    if (!execution.tags(event).isEmpty()) {
      text.append(
          execution.tags(event).stream()
              .map(RfxLine::quoted)
              .collect(Collectors.joining(", ", " tags(", ")")));
    }
    if (!execution.instruction(event).isEmpty()) {
      text.append(" code ").append(RfxLine.quoted(execution.instruction(event)));
    }
    return text.append(place(event)).toString();
  }

  private void writeMo() throws IOException {
    List<Pair> edges = execution.drawnMo().stream().distinct().toList();
    int next = 0;
    while (next < edges.size()) {
      Pair first = edges.get(next);
      StringBuilder chain = new StringBuilder("mo ").append(name(first.from()));
      do {
        chain.append(" < ").append(name(edges.get(next++).to()));
      } while (next < edges.size()
          && edges.get(next).from() == edges.get(next - 1).to()
          && !drawing.comments().containsKey(new Comment.OfMo(edges.get(next))));
      line(chain.toString(), new Comment.OfMo(first));
    }
  }

  private void writeInits() throws IOException {
    for (int init = execution.size(); init < execution.sizeWithInits(); init++) {
      String details = value(init) + place(init);
      Comment.Anchor anchor = new Comment.OfEvent(init);
      if (!details.isEmpty() || drawing.comments().containsKey(anchor)) {
        String location = execution.locationName(execution.locationOf(init));
        line("init " + RfxLine.quoted(location) + details, anchor);
      }
    }
  }

  private void writeDecoration() throws IOException {
    for (int event : new TreeSet<>(drawing.marked())) {
      write("", "mark " + name(event), Comment.NONE);
    }
    Comparator<Link> order =
        Comparator.comparing(Link::relation).thenComparing(Link::from).thenComparing(Link::to);
    for (Map.Entry<Link, Double> bend :
        drawing.bends().entrySet().stream().sorted(Map.Entry.comparingByKey(order)).toList()) {
      Link edge = bend.getKey();
      String ends = name(edge.from()) + " " + name(edge.to());
      write(
          "",
          "bend " + edge.relation().id() + " " + ends + " " + number(bend.getValue()),
          Comment.NONE);
    }
    Comment end = commentOf(Comment.Once.END);
    for (List<String> comments : List.of(end.above(), end.beside())) {
      for (String comment : comments) {
        write("", comment, Comment.NONE);
      }
    }
  }

  private String name(int event) {
    return RfxLine.quoted(execution.name(event));
  }

  private String value(int event) {
    return execution.value(event).isEmpty() ? "" : " = " + RfxLine.quoted(execution.value(event));
  }

  private String place(int event) {
    Cell cell = drawing.places().get(event);
    return cell == null ? "" : " @ " + number(cell.column()) + ", " + number(cell.row());
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private Comment commentOf(Comment.Anchor anchor) {
    return drawing.comments().getOrDefault(anchor, Comment.NONE);
  }

  private void line(String text, Comment.Anchor anchor) throws IOException {
    write("", text, commentOf(anchor));
  }

  private void write(String indent, String text, Comment comment) throws IOException {
    if (gapDue) {
      out.append('\n');
      gapDue = false;
    }
    for (String above : comment.above()) {
      out.append(indent).append(above).append('\n');
    }
    out.append(indent).append(text.stripTrailing());
    for (String beside : comment.beside()) {
      out.append("  ").append(beside);
    }
    out.append('\n');
  }
}
