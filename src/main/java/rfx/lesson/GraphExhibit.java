package rfx.lesson;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import rfx.answer.Ruling;
import rfx.check.Algorithm;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Definition;
import rfx.explain.steps.Walkthrough;
import rfx.explain.steps.Walkthrough.Method;
import rfx.explain.text.Marks;
import rfx.explain.text.Wording;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Legend;
import rfx.figure.panel.ReducedPanel;
import rfx.figure.panel.Story;
import rfx.format.rfx.RfxWriter;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.lesson.Display.View;
import rfx.model.MemoryModel;

/** An execution graph. One of its reads may be open, for a question to ask about. */
public record GraphExhibit(String name, Drawing drawing) implements Exhibit {
  private static final int MOST_BESIDE_A_SEARCH = 10;

  public Execution execution() {
    return drawing.execution();
  }

  @Override
  public String text() {
    return RfxWriter.text(drawing);
  }

  @Override
  public Machine machine() {
    return execution().machine();
  }

  /** An event's name in an answer. */
  String nameOf(int event) {
    return execution().isInit(event) ? "init" : execution().name(event);
  }

  /** The same picture with other edges. */
  GraphExhibit with(Execution other) {
    return new GraphExhibit(
        name,
        new Drawing(
            other, drawing.title(), List.of(), drawing.places(), Map.of(), Set.of(), Map.of()));
  }

  /** The graph in which a read takes another write, or none. */
  GraphExhibit reading(int read, int writer) {
    Execution graph = execution();
    int[] writers = IntStream.range(0, graph.size()).map(graph::writerOf).toArray();
    writers[read] = writer;
    return with(
        graph
            .withWriters(writers)
            .withValues(event -> event == read ? valueRead(read, writer) : graph.value(event)));
  }

  /** A read is labelled with its writer's value. That of an RMW is the one that it writes. */
  private String valueRead(int read, int writer) {
    return writer == Execution.NONE || execution().writes(read) ? "" : execution().value(writer);
  }

  /** The writes that a read could name, with the initial one first. */
  List<Integer> writersFor(int read) {
    Execution graph = execution();
    return IntStream.concat(
            IntStream.of(graph.initOf(graph.locationOf(read))), IntStream.range(0, graph.size()))
        .filter(write -> write != read && graph.writes(write) && graph.sameLocation(write, read))
        .boxed()
        .toList();
  }

  @Override
  public Ruling ruling(MemoryModel model) {
    return execution().firstOpenRead() == Execution.NONE
        ? Ruling.of(Checkers.check(execution(), model))
        : Ruling.UNDECIDED;
  }

  @Override
  public boolean hasPlainAccess() {
    return execution().count(Mode.NA) > 0;
  }

  @Override
  public Account still(MemoryModel model, Legend legend) {
    Story bare = Story.still(new GraphLayout(drawing), legend, model, "");
    int open = execution().firstOpenRead();
    Marks marks = open == Execution.NONE ? Marks.NONE : Marks.NONE.withEvents(writersFor(open));
    return account(bare, model).bare(marks);
  }

  @Override
  public Account explained(MemoryModel model, Legend legend) {
    Wording words = new Wording(execution());
    Walkthrough run = Walkthrough.of(words, model);
    Story story = Story.of(new GraphLayout(drawing), legend, run);
    // SC's search would only distract from its cycle, and a large one leaves the graph no room.
    boolean showsSearch =
        Definition.of(model).algorithm() == Algorithm.DOWNWARD_SEARCH
            && execution().size() <= MOST_BESIDE_A_SEARCH;
    Story shown = showsSearch ? story : story.withPanels(story.panels().subList(0, 1));
    return Account.of(shown, drawing, words, run.hb());
  }

  @Override
  public Account told(Display display, MemoryModel model, Legend legend) {
    if (display.equals(Display.USUAL)) {
      return explained(model, legend);
    }
    if (display.isBare()) {
      List<Link> lit = display.lit();
      return still(model, legend)
          .bare(lit.isEmpty() ? Marks.NONE : Marks.NONE.lighting(lit, List.of()));
    }
    if (display.has(View.SC_TO_SRA)) {
      return account(ReducedPanel.story(drawing, legend), model);
    }
    Walkthrough run =
        Walkthrough.of(
            new Wording(execution()),
            model,
            methodOf(display),
            CheckOptions.DEFAULT,
            Walkthrough.DEFAULT_STEPS);
    return account(Story.of(new GraphLayout(drawing), legend, run), model);
  }

  private static Method methodOf(Display display) {
    Method searching =
        display.has(View.PLAIN_SEARCH)
            ? Method.PLAIN_SEARCH
            : display.has(View.SEARCH) ? Method.PRUNED_SEARCH : Method.CHECKER;
    return display.has(View.ONLINE) ? Method.ONLINE : searching;
  }

  private Account account(Story story, MemoryModel model) {
    return Account.of(
        story, drawing, new Wording(execution()), Walkthrough.hbOf(execution(), model));
  }
}
